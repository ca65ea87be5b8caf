"""Puts a report together: the author's text and our sections, in the plan's order, with their numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pandalus.common.text import did_you_mean
from pandalus.report import headlines
from pandalus.report.author.faults import LookupFailedError, TextFault
from pandalus.report.author.markdown import TextFile
from pandalus.report.author.plan import PLAN_FILE, Plan, text_files
from pandalus.report.blocks import Block, Figure, Paragraph, Table, Text
from pandalus.report.language import capital
from pandalus.report.results import Report
from pandalus.report.sections import SECTIONS, ReportSection, sentences
from pandalus.workspace import TEXT_FOLDER

SUMMARY = "summary"
"""The section of the stocks' cards. On a web page it always comes first."""
OUR_SECTIONS = [SUMMARY, *(section.name for section in SECTIONS)]
Key = tuple[str, str]
"""A block's kind and name."""


@dataclass(frozen=True)
class Chapter:
    name: str
    title: str
    blocks: list[Block]


@dataclass(frozen=True)
class Document:
    report: Report
    title: str
    authors: list[str]
    warnings: list[str]
    headlines: headlines.Headlines
    chapters: list[Chapter]
    numbers: dict[Key, int]
    untranslated: list[str]
    """The files that it lacks, though the other language has their text."""

    def numbered(self) -> Iterator[tuple[int, Figure | Table]]:
        for chapter in self.chapters:
            for block in chapter.blocks:
                if isinstance(block, Figure | Table) and block.caption:
                    yield self.numbers[key_of(block)], block


def key_of(block: Block) -> Key:
    if isinstance(block, Text):
        return "results", block.name
    return block.kind, block.name if isinstance(block, Figure | Table) else ""


@dataclass
class Generated:
    """Our sections' blocks. A section is made when it is first wanted."""

    report: Report
    shown: set[Key] = field(default_factory=set)
    """Those that the author's text has taken."""
    _made: dict[str, list[Block]] = field(default_factory=dict)

    def of(self, section: ReportSection) -> list[Block]:
        if section.name not in self._made:
            self._made[section.name] = [
                block for block in (*sentences.blocks(self.report, section.name), *section.blocks(self.report)) if block
            ]
        return self._made[section.name]

    def homes(self) -> Iterator[tuple[Key, ReportSection]]:
        return ((key_of(block), section) for section in SECTIONS for block in self.of(section))

    def unknown(self, key: Key, others: Sequence[Key] = ()) -> str:
        kind, name = key
        names = [each for its_kind, each in [*(known for known, _ in self.homes()), *others] if its_kind == kind]
        return f"These data give no {kind} {name!r}.{did_you_mean(name, names)} `pandalus report --names` lists them."

    def show(self, kind: str, name: str) -> list[Block]:
        if kind not in ("figure", "table", "results") or not name:
            raise LookupFailedError("Follow `show` with figure.NAME, table.NAME or results.NAME.")
        if kind == "results" and name not in sentences.SUBJECTS:
            raise LookupFailedError(f"There are results of: {', '.join(sentences.SUBJECTS)}.")
        if (key := (kind, name)) in self.shown:
            raise LookupFailedError("It is already shown. Remove one of the two.")
        homes = (
            (each for each in SECTIONS if each.name == name)
            if kind == "results"
            else (section for known, section in self.homes() if known == key)
        )
        if (home := next(homes, None)) is None:
            raise LookupFailedError(self.unknown(key))
        self.shown.add(key)
        return [block for block in self.of(home) if key_of(block) == key]


def _nothing_to_show(report: Report, section: ReportSection) -> Text:
    t = report.t
    if section.mart and report.n_withheld(section.mart)[0]:
        least = report.privacy.min_vessels
        return Text(
            t(
                f"All of this is withheld: it comes from under {least} vessels.",
                f"Tout est masqué ici : les données proviennent de moins de {least} navires.",
            )
        )
    sources = ", ".join(f"{t.word(name, 'source')} (data/raw/{name})" for name in section.needs.split())
    return Text(
        t(
            f"No data. To fill this section, supply: {sources}.",
            f"Aucune donnée. Pour remplir cette section, fournir : {sources}.",
        )
    )


def _chosen(plan: Plan, own: Sequence[str], faults: list[TextFault]) -> list[str]:
    known = [SUMMARY, *(name for name in own if name not in OUR_SECTIONS), *OUR_SECTIONS[1:]]
    if plan.sections is None:
        return known
    for name, count in Counter(plan.sections).items():
        if name not in known:
            hint = did_you_mean(name, known) or f" There are: {', '.join(known)}."
            faults.append(TextFault(PLAN_FILE, None, f"There is no section {name!r}.{hint}"))
        elif count > 1:
            faults.append(TextFault(PLAN_FILE, None, f"The section {name} is listed {count} times."))
    return [name for name in dict.fromkeys(plan.sections) if name in known]


def _titled(name: str, title: str, blocks: list[Block]) -> Chapter:
    """A text's first heading is the title of its section, and the others come under that."""
    if blocks and isinstance(blocks[0], Paragraph) and blocks[0].level == 1:
        title, blocks = blocks[0].text, blocks[1:]
    return Chapter(
        name,
        title,
        [replace(each, level=2) if isinstance(each, Paragraph) and each.level == 1 else each for each in blocks],
    )


def _numbers(chapters: list[Chapter], texts: dict[str, TextFile], faults: list[TextFault]) -> dict[Key, int]:
    numbers: dict[Key, int] = {}
    homes: dict[Key, str] = {}
    for chapter in chapters:
        for place, block in enumerate(chapter.blocks):
            if isinstance(block, Figure | Table) and block.caption:
                if (key := key_of(block)) in numbers:
                    text = texts.get(homes[key]) or texts[chapter.name]
                    faults.append(
                        TextFault(text.path.name, None, f"Two {key[0]}s are called {key[1]}. Give yours another name.")
                    )
                    key = key_of(block := replace(block, name=f"{block.name}-{len(numbers)}"))
                    chapter.blocks[place] = block
                numbers[key], homes[key] = sum(kind == block.kind for kind, _ in numbers) + 1, chapter.name
    return numbers


def _check_references(text: TextFile, numbers: dict[Key, int], generated: Generated) -> None:
    for key, line in text.references:
        if key not in numbers:
            home = next((section.name for known, section in generated.homes() if known == key), None)
            why = generated.unknown(key, list(numbers))
            if home:
                why = f"Its section, {home}, is left out. List that, or add {{{{ show {'.'.join(key)} }}}} to the text."
            text.faults.append(TextFault(text.path.name, line, f"{{{{ {'.'.join(key)} }}}}: {why}"))


def assemble(report: Report, folder: Path, plan: Plan, faults: list[TextFault]) -> Document:
    """What is wrong in the author's `folder` is added to `faults`, and marked in the document."""
    t, generated, first_screen = report.t, Generated(report), headlines.headlines(report)
    files, ours = text_files(folder, faults), {section.name: section for section in SECTIONS}
    names = _chosen(plan, list(files), faults)
    texts = {
        name: TextFile(files[name][t.code], report, first_screen.year, generated.show, faults)
        for name in names
        if t.code in files.get(name, {})
    }
    written = {name: text.read() for name, text in texts.items()}
    untranslated = {name: f"{TEXT_FOLDER}/{name}.{t.code}.md" for name in names if name in files and name not in texts}
    chapters = []
    for name in names:
        section = ours.get(name)
        title = (
            t(*section.title) if section else first_screen.title if name == SUMMARY else capital(name.replace("-", " "))
        )
        chapter = _titled(name, title, written.get(name, []))
        if name in untranslated:
            chapter.blocks.append(
                Text(
                    t(
                        f"This text has no English version: {untranslated[name]}.",
                        f"Ce texte n'a pas de version française : {untranslated[name]}.",
                    )
                )
            )
        made = generated.of(section) if section else []
        if plan.leave_out_empty:
            made = [block for block in made if not (isinstance(block, Text) and block.is_filler)]
        chapter.blocks.extend(block for block in made if key_of(block) not in generated.shown)
        if not chapter.blocks and name != SUMMARY:
            if plan.leave_out_empty or made or (section and section.is_optional):
                continue
            chapter.blocks.append(
                _nothing_to_show(report, section) if section else Text(t("No text yet.", "Texte à venir."))
            )
        chapters.append(chapter)
    numbers = _numbers(chapters, texts, faults)
    for text in texts.values():
        _check_references(text, numbers, generated)

    warnings = headlines.warnings(report, first_screen)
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
    species = report.species(report.facts.setting("target_species"))
    title = (plan.title_fr if t.code == "fr" else plan.title) or t.labelled(
        t("Stock assessment", "Évaluation des stocks"), species
    )
    return Document(report, title, plan.authors, warnings, first_screen, chapters, numbers, list(untranslated.values()))
