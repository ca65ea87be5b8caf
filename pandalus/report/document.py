"""Assembles a report from the author's text and the generated sections, and numbers its figures and tables."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pandalus.common.text import did_you_mean
from pandalus.report import headlines
from pandalus.report.author.faults import PlaceholderError, TextFault
from pandalus.report.author.markdown import AuthorText
from pandalus.report.author.plan import PLAN_FILE, ReportPlan, text_files
from pandalus.report.blocks import Block, Figure, Paragraph, Table, Text
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report
from pandalus.report.sections import SECTIONS, ReportSection, sentences
from pandalus.workspace import TEXT_FOLDER

SUMMARY = "summary"
"""The name of the section that holds the stocks' cards. On a web page it always comes first."""
BUILT_IN_SECTIONS = [SUMMARY, *(section.name for section in SECTIONS)]
BlockKey = tuple[str, str]
"""A block's kind and name."""


@dataclass(frozen=True)
class Chapter:
    name: str
    title: str
    blocks: list[Block]


@dataclass(frozen=True)
class Document:
    """A whole report, ready to be written as a web page or for Word."""

    report: Report
    title: str
    authors: list[str]
    warnings: list[str]
    headlines: headlines.Headlines
    chapters: list[Chapter]
    numbers: dict[BlockKey, int]
    untranslated: list[str]
    """The text files that are missing in this language, though the other language has them."""

    def numbered_blocks(self) -> Iterator[tuple[int, Figure | Table]]:
        for chapter in self.chapters:
            for block in chapter.blocks:
                if isinstance(block, Figure | Table) and block.caption:
                    yield self.numbers[key_of(block)], block


def key_of(block: Block) -> BlockKey:
    if isinstance(block, Text):
        return "results", block.name
    return block.kind, block.name if isinstance(block, Figure | Table) else ""


@dataclass
class GeneratedBlocks:
    """The blocks of the built-in sections. Each section is generated when it is first needed."""

    report: Report
    shown: set[BlockKey] = field(default_factory=set)
    """The blocks that the author's text shows, which are then left out of their own section."""
    _by_section: dict[str, list[Block]] = field(default_factory=dict)

    def of_section(self, section: ReportSection) -> list[Block]:
        if section.name not in self._by_section:
            self._by_section[section.name] = [
                block for block in (*sentences.blocks(self.report, section.name), *section.blocks(self.report)) if block
            ]
        return self._by_section[section.name]

    def keys_with_sections(self) -> Iterator[tuple[BlockKey, ReportSection]]:
        return ((key_of(block), section) for section in SECTIONS for block in self.of_section(section))

    def unknown_block_message(self, key: BlockKey, others: Sequence[BlockKey] = ()) -> str:
        kind, name = key
        names = [
            each for its_kind, each in [*(known for known, _ in self.keys_with_sections()), *others] if its_kind == kind
        ]
        return f"These data give no {kind} {name!r}.{did_you_mean(name, names)} `pandalus report --names` lists them."

    def show(self, kind: str, name: str) -> list[Block]:
        """Return the blocks that a `show` placeholder names, and take them out of their own section."""
        if kind not in ("figure", "table", "results") or not name:
            raise PlaceholderError("Follow `show` with figure.NAME, table.NAME or results.NAME.")
        if kind == "results" and name not in sentences.SERIES_BY_SECTION:
            raise PlaceholderError(f"There are results of: {', '.join(sentences.SERIES_BY_SECTION)}.")
        if (key := (kind, name)) in self.shown:
            raise PlaceholderError("It is already shown. Remove one of the two.")
        sections = (
            (each for each in SECTIONS if each.name == name)
            if kind == "results"
            else (section for known, section in self.keys_with_sections() if known == key)
        )
        if (section_found := next(sections, None)) is None:
            raise PlaceholderError(self.unknown_block_message(key))
        self.shown.add(key)
        return [block for block in self.of_section(section_found) if key_of(block) == key]


def _empty_section_text(report: Report, section: ReportSection) -> Text:
    t = report.t
    if section.mart and report.withheld_counts(section.mart)[0]:
        min_vessels = report.privacy.min_vessels
        return Text(
            t(
                f"All of this is withheld: it comes from under {min_vessels} vessels.",
                f"Tout est masqué ici : les données proviennent de moins de {min_vessels} navires.",
            )
        )
    sources = ", ".join(f"{t.word(name, 'source')} (data/raw/{name})" for name in section.needs.split())
    return Text(
        t(
            f"No data. To fill this section, supply: {sources}.",
            f"Aucune donnée. Pour remplir cette section, fournir : {sources}.",
        )
    )


def _section_names(plan: ReportPlan, authored: Sequence[str], faults: list[TextFault]) -> list[str]:
    """The names of the report's sections, in order. A name that is unknown or repeated is added to `faults`."""
    known = [SUMMARY, *(name for name in authored if name not in BUILT_IN_SECTIONS), *BUILT_IN_SECTIONS[1:]]
    if plan.sections is None:
        return known
    for name, count in Counter(plan.sections).items():
        if name not in known:
            hint = did_you_mean(name, known) or f" There are: {', '.join(known)}."
            faults.append(TextFault(PLAN_FILE, None, f"There is no section {name!r}.{hint}"))
        elif count > 1:
            faults.append(TextFault(PLAN_FILE, None, f"The section {name} is listed {count} times."))
    return [name for name in dict.fromkeys(plan.sections) if name in known]


def _make_chapter(name: str, title: str, blocks: list[Block]) -> Chapter:
    """Make a chapter of an author's blocks. An opening heading replaces the title, and later ones come under it."""
    if blocks and isinstance(blocks[0], Paragraph) and blocks[0].level == 1:
        title, blocks = blocks[0].text, blocks[1:]
    return Chapter(
        name,
        title,
        [replace(each, level=2) if isinstance(each, Paragraph) and each.level == 1 else each for each in blocks],
    )


def _number_blocks(
    chapters: list[Chapter], texts: dict[str, AuthorText], faults: list[TextFault]
) -> dict[BlockKey, int]:
    """Number the figures and the tables. A block with the name of an earlier one is renamed, and added to `faults`."""
    numbers: dict[BlockKey, int] = {}
    chapter_of: dict[BlockKey, str] = {}
    for chapter in chapters:
        for position, block in enumerate(chapter.blocks):
            if isinstance(block, Figure | Table) and block.caption:
                if (key := key_of(block)) in numbers:
                    text = texts.get(chapter_of[key]) or texts[chapter.name]
                    faults.append(
                        TextFault(text.path.name, None, f"Two {key[0]}s are called {key[1]}. Give yours another name.")
                    )
                    key = key_of(block := replace(block, name=f"{block.name}-{len(numbers)}"))
                    chapter.blocks[position] = block
                numbers[key], chapter_of[key] = sum(kind == block.kind for kind, _ in numbers) + 1, chapter.name
    return numbers


def _check_references(text: AuthorText, numbers: dict[BlockKey, int], generated: GeneratedBlocks) -> None:
    """Record a fault for each reference to a figure or table that is not in the report."""
    for key, line in text.references:
        if key not in numbers:
            section_name = next(
                (section.name for known, section in generated.keys_with_sections() if known == key), None
            )
            message = generated.unknown_block_message(key, list(numbers))
            if section_name:
                message = f"Its section, {section_name}, is left out. List that, or add {{{{ show {'.'.join(key)} }}}} to the text."
            text.faults.append(TextFault(text.path.name, line, f"{{{{ {'.'.join(key)} }}}}: {message}"))


def assemble(report: Report, folder: Path, plan: ReportPlan, faults: list[TextFault]) -> Document:
    """Assemble the report. Faults in the author's `folder` are added to `faults`, and marked in the document."""
    t, generated, summary = report.t, GeneratedBlocks(report), headlines.make_headlines(report)
    files, built_in = text_files(folder, faults), {section.name: section for section in SECTIONS}
    names = _section_names(plan, list(files), faults)
    texts = {
        name: AuthorText(files[name][t.code], report, summary.year, generated.show, faults)
        for name in names
        if t.code in files.get(name, {})
    }
    written = {name: text.read() for name, text in texts.items()}
    untranslated = {name: f"{TEXT_FOLDER}/{name}.{t.code}.md" for name in names if name in files and name not in texts}
    chapters = []
    for name in names:
        section = built_in.get(name)
        title = (
            t(*section.title)
            if section
            else summary.title
            if name == SUMMARY
            else capitalize_first(name.replace("-", " "))
        )
        chapter = _make_chapter(name, title, written.get(name, []))
        if name in untranslated:
            chapter.blocks.append(
                Text(
                    t(
                        f"This text has no English version: {untranslated[name]}.",
                        f"Ce texte n'a pas de version française : {untranslated[name]}.",
                    )
                )
            )
        generated_blocks = generated.of_section(section) if section else []
        if plan.leave_out_empty:
            generated_blocks = [
                block for block in generated_blocks if not (isinstance(block, Text) and block.is_filler)
            ]
        chapter.blocks.extend(block for block in generated_blocks if key_of(block) not in generated.shown)
        if not chapter.blocks and name != SUMMARY:
            if plan.leave_out_empty or generated_blocks or (section and section.is_optional):
                continue
            chapter.blocks.append(
                _empty_section_text(report, section) if section else Text(t("No text yet.", "Texte à venir."))
            )
        chapters.append(chapter)
    numbers = _number_blocks(chapters, texts, faults)
    for text in texts.values():
        _check_references(text, numbers, generated)

    warnings = headlines.list_warnings(report, summary)
    if places := "; ".join(dict.fromkeys(fault.place for fault in faults)):
        warnings.append(
            t(
                f"Parts of the author's text could not be used or filled in. Correct them before you share this: {places}.",
                f"Des parties du texte n'ont pu être utilisées ou complétées. Les corriger avant de diffuser ce document : {places.replace(', line', ', ligne')}.",
            )
        )
    doubtful = (TextFault(text.path.name, line, "").place for text in texts.values() for line in text.doubtful_lines)
    if places := "; ".join(dict.fromkeys(doubtful)):
        warnings.append(
            t(
                f"The text quotes values that are provisional, or that need review: {places}.",
                f"Le texte cite des valeurs provisoires ou à examiner : {places.replace(', line', ', ligne')}.",
            )
        )
    species = report.species_name(report.facts.setting("target_species"))
    title = (plan.title_fr if t.code == "fr" else plan.title) or t.labelled(
        t("Stock assessment", "Évaluation des stocks"), species
    )
    return Document(
        report=report,
        title=title,
        authors=plan.authors,
        warnings=warnings,
        headlines=summary,
        chapters=chapters,
        numbers=numbers,
        untranslated=list(untranslated.values()),
    )
