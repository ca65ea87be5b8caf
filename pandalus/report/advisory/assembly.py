"""Assembles the advisory report from the author's text and the standard sentences, and counts its words."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from pandalus.common.text import did_you_mean
from pandalus.report import headlines
from pandalus.report.advisory import bullets, panels
from pandalus.report.author.faults import PlaceholderError, TextFault, name_in_folder
from pandalus.report.author.markdown import AuthorText
from pandalus.report.author.plan import ReportPlan, text_files
from pandalus.report.blocks import Block, Blocks, Figure, ItemList, Paragraph, Quote, Span, Table, Text, spans_of
from pandalus.report.document import Chapter, Document, finish_document, key_of, untranslated_text
from pandalus.report.methods.advice import harvest_rule, latest_rules, reference_point_table
from pandalus.report.methods.passages import Passages
from pandalus.report.results import Report
from pandalus.report.sections.risk import signals_table

Title = tuple[str, str]
WORD_LIMITS = {
    "science advice": 500,
    "stock structure": 150,
    "data": 200,
    "ecosystem": 300,
    "sources of uncertainty": 500,
}
"""The most words that DFO allows in each part."""
_ADVICE, _BASIS = ("Science advice", "Avis scientifique"), ("Basis for assessment", "Base de l'évaluation")
_ECOSYSTEM = (
    "Ecosystem and climate change considerations",
    "Considérations relatives à l'écosystème et aux changements climatiques",
)
_UNCERTAINTY = ("Sources of uncertainty", "Sources d'incertitude")


@dataclass(frozen=True)
class AdvisorySection:
    """A part of the advisory report. The author's file of its name takes the place of its standard sentences."""

    name: str
    chapter: Title
    title: Title | None = None
    sentences: Callable[[Report], bullets.Bullets] | None = None
    limit: str | None = None
    """The key of `WORD_LIMITS` that its words count toward."""


SECTIONS = (
    AdvisorySection("context", ("Context", "Contexte")),
    AdvisorySection("status", _ADVICE, title=("Status", "État"), sentences=bullets.status, limit="science advice"),
    AdvisorySection("trends", _ADVICE, title=("Trends", "Tendances"), sentences=bullets.trends, limit="science advice"),
    AdvisorySection(
        "ecosystem-summary",
        _ADVICE,
        title=("Ecosystem and climate", "Écosystème et climat"),
        sentences=bullets.ecosystem,
        limit="science advice",
    ),
    AdvisorySection(
        "stock-advice",
        _ADVICE,
        title=("Stock advice", "Avis sur les stocks"),
        sentences=bullets.advice,
        limit="science advice",
    ),
    AdvisorySection(
        "details", _BASIS, title=("Assessment details", "Détails de l'évaluation"), sentences=bullets.details
    ),
    AdvisorySection(
        "stock-structure",
        _BASIS,
        title=("Stock structure", "Structure des stocks"),
        sentences=bullets.stock_structure,
        limit="stock structure",
    ),
    AdvisorySection(
        "reference-points",
        _BASIS,
        title=("Reference points and harvest rule", "Points de référence et règle de décision"),
    ),
    AdvisorySection("data", _BASIS, title=("Data", "Données"), sentences=bullets.data, limit="data"),
    AdvisorySection("assessment", ("Assessment", "Évaluation")),
    AdvisorySection("ecosystem", _ECOSYSTEM, limit="ecosystem"),
    AdvisorySection("uncertainty", _UNCERTAINTY, sentences=bullets.uncertainty, limit="sources of uncertainty"),
    AdvisorySection("references", ("References", "Références")),
)


def _count_words(blocks: Iterable[Block]) -> int:
    """The number of words of some text, without its headings, figures, tables and footnotes."""
    n_words = 0
    for block in blocks:
        match block:
            case Text():
                n_words += len(f"{block.lead} {block.text}".strip().split(" "))
            case Paragraph(level=0):
                n_words += len([word for word in block.text.replace("\n", " ").split(" ") if word])
            case Quote():
                n_words += _count_words(block.blocks)
            case ItemList():
                n_words += sum(map(_count_words, block.items))
    return n_words


def _bullet_list(report: Report, items: bullets.Bullets) -> list[Block]:
    colon = report.t(":", " :")
    paragraphs: list[list[Block]] = [
        [Paragraph([*([Span(f"{lead}{colon} ", frozenset({"strong"}))] if lead else []), *spans_of(text)])]
        for lead, text in items
    ]
    return [ItemList(paragraphs, None)] if paragraphs else []


@dataclass
class StandardBlocks:
    """The standard sentences of each section, and the figures and tables that follow any text."""

    report: Report
    sentences: dict[str, list[Block]] = field(default_factory=dict)
    exhibits: dict[str, list[Block]] = field(default_factory=dict)
    data: Table | None = None

    def __post_init__(self) -> None:
        report = self.report
        self.sentences = {
            each.name: _bullet_list(report, each.sentences(report)) for each in SECTIONS if each.sentences
        }
        harvest_rule(rule_text := Passages(report))
        self.sentences["reference-points"] = rule_text.blocks
        exhibits: dict[str, Blocks] = {
            "reference-points": [reference_point_table(report)],
            "assessment": self._assessment(),
            "ecosystem": signals_table(report),
            "references": rule_text.reference_list(),
        }
        self.exhibits = {name: [block for block in blocks if block] for name, blocks in exhibits.items()}

    def _assessment(self) -> Iterator[Block]:
        report, rules = self.report, {rule["stock"]: rule for rule in latest_rules(self.report)}
        found = ((stock, panels.stock_panels(report, stock, rules.get(stock))) for stock in report.stocks)
        by_stock, described = {stock: own for stock, own in found if any(own.values())}, ""
        for stock, own in by_stock.items():
            is_repeated, described = panels.describe(report, own) == described, panels.describe(report, own)
            as_before = report.t(
                "The panels are those of the previous figure.", "Les panneaux sont ceux de la figure précédente."
            )
            yield panels.stock_figure(
                report, stock, own, f"{report.stocks[stock]}. {as_before if is_repeated else described}"
            )
        self.data = panels.long_table(report, by_stock)
        yield from [panels.recent_values(report, by_stock)] if by_stock else ()

    def numbered(self) -> Iterator[tuple[str, Figure | Table]]:
        """The figures and tables, each with the name of its section."""
        return ((name, each) for name, own in self.exhibits.items() for each in own if isinstance(each, Figure | Table))

    def unknown_block_message(self, key: tuple[str, str]) -> str:
        names = [block.name for _, block in self.numbered() if block.kind == key[0]]
        return f"The advisory report has no {key[0]} {key[1]!r}.{did_you_mean(key[1], names)} `pandalus report --kind advisory --names` lists them."

    def show(self, kind: str, name: str) -> list[Block]:
        """Return the blocks that a `show` placeholder names, and take them out of their own section."""
        if kind == "results":
            if name not in self.sentences:
                raise PlaceholderError(f"The results that are not yet shown are: {', '.join(self.sentences)}.")
            return self.sentences.pop(name)
        for section, block in self.numbered():
            if key_of(block) == (kind, name):
                self.exhibits[section] = [each for each in self.exhibits[section] if each is not block]
                return [block]
        raise PlaceholderError(self.unknown_block_message((kind, name)))


def outline() -> dict[str, str]:
    """The text with which each of the author's files starts, by its name."""
    hints = {
        "en": "Write this section here. Your text takes the place of the standard sentences, unless it shows them.",
        "fr": "Rédigez cette section ici. Votre texte remplace les phrases types, sauf s'il les affiche.",
    }
    return {
        f"{section.name}.{code}.md": f"<!-- {(section.title or section.chapter)[position]}. {hint} -->\n"
        + (
            f"\n{{{{ show results.{section.name} }}}}\n"
            if section.sentences or section.name == "reference-points"
            else ""
        )
        for section in SECTIONS
        for position, (code, hint) in enumerate(hints.items())
    }


def assemble(report: Report, folder: Path, plan: ReportPlan, faults: list[TextFault]) -> Document:
    """Assemble the advisory report. Faults in the author's `folder` are added to `faults`."""
    t, standard, summary = report.t, StandardBlocks(report), headlines.make_headlines(report)
    files, names = text_files(folder, faults), [section.name for section in SECTIONS]
    for name in files.keys() - set(names):
        hint = did_you_mean(name, names) or f" There are: {', '.join(names)}."
        faults += [
            TextFault(name_in_folder(path), None, f"The advisory report has no section {name!r}.{hint}")
            for path in files[name].values()
        ]
    texts = {
        name: AuthorText(files[name][t.code], report, summary.year, standard.show, faults)
        for name in names
        if t.code in files.get(name, {})
    }
    written = {name: text.read() for name, text in texts.items()}
    untranslated = [name for name in names if name in files and name not in texts]
    chapters: dict[Title, Chapter] = {}
    n_words: Counter[str] = Counter()
    for section in SECTIONS:
        level = 3 if section.title else 2
        blocks = [
            replace(each, level=max(each.level, level)) if isinstance(each, Paragraph) and each.level else each
            for each in written.get(section.name) or standard.sentences.get(section.name, [])
        ]
        if section.limit:
            n_words[section.limit] += _count_words(blocks)
        blocks += [untranslated_text(report, folder, section.name)] if section.name in untranslated else []
        if blocks := blocks + standard.exhibits.get(section.name, []):
            heading = [Paragraph([Span(t(*section.title))], level=2)] if section.title else []
            chapter = chapters.setdefault(section.chapter, Chapter(section.name, t(*section.chapter), []))
            chapter.blocks.extend([*heading, *blocks])
    document = finish_document(
        report,
        plan,
        summary,
        chapters=list(chapters.values()),
        texts=texts,
        faults=faults,
        unknown_block_message=lambda key, _: standard.unknown_block_message(key),
        is_advisory=True,
    )
    return replace(
        document,
        untranslated=[f"{name}.{t.code}.md" for name in untranslated],
        n_words=dict(n_words),
        data=standard.data,
    )
