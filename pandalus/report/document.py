"""Assembles a report from the author's text and the generated sections, and numbers its figures and tables."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pandalus.common.text import did_you_mean
from pandalus.report import headlines
from pandalus.report.author.faults import PlaceholderError, TextFault, name_in_folder
from pandalus.report.author.markdown import AuthorText
from pandalus.report.author.plan import PLAN_FILE, ReportPlan, text_files
from pandalus.report.blocks import Block, Figure, Paragraph, Span, Table, Text, spans_of
from pandalus.report.language import capitalize_first
from pandalus.report.numbered_notes import NOTES_TABLE, NumberedNotes, other_findings
from pandalus.report.results import Report
from pandalus.report.sections import SECTIONS, ReportSection, sentences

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
    small_print: list[Block]
    """The paragraphs that are on the first page, whichever sections are chosen."""
    chapters: list[Chapter]
    numbers: dict[BlockKey, int]
    notes: NumberedNotes
    is_advisory: bool
    untranslated: Sequence[str] = ()
    """The text files that are missing in this language, though the other language has them."""
    n_words: dict[str, int] = field(default_factory=dict)
    """The number of words in each part that has a limit."""
    data: Table | None = None
    """The data of the figures, if they are written to a file of their own."""

    @property
    def has_summary(self) -> bool:
        return self.is_advisory or any(chapter.name == SUMMARY for chapter in self.chapters)

    def caption_spans(self, block: Figure | Table) -> list[Span]:
        """A block's caption, followed by the marks of its notes."""
        return [*spans_of(block.caption), *([Span(" "), *self.notes.marks(block.notes)] if block.notes else [])]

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
            if self.report.pictures:
                self.report.pictures.start_section()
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

    def unknown_reference_message(self, key: BlockKey, others: Sequence[BlockKey]) -> str:
        if section := next((section.name for known, section in self.keys_with_sections() if known == key), None):
            return f"Its section, {section}, is left out. List that, or add {{{{ show {'.'.join(key)} }}}} to the text."
        return self.unknown_block_message(key, others)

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
        title, min_vessels = t(*section.title), report.privacy.min_vessels
        return Text(
            t(
                f"{title}: all of this is withheld, since it comes from fewer than {min_vessels} vessels.",
                f"{title} : tout est masqué, car les données proviennent de moins de {min_vessels} navires.",
            )
        )
    sources = ", ".join(t.word(name, "source") for name in section.needs.split())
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
                    text = texts.get(chapter_of[key]) or texts.get(chapter.name) or next(iter(texts.values()))
                    faults.append(
                        TextFault(
                            name_in_folder(text.path),
                            None,
                            f"Two {key[0]}s are called {key[1]}. Give yours another name.",
                        )
                    )
                    key = key_of(block := replace(block, name=f"{block.name}-{len(numbers)}"))
                    chapter.blocks[position] = block
                numbers[key], chapter_of[key] = sum(kind == block.kind for kind, _ in numbers) + 1, chapter.name
    return numbers


def _number_notes(
    report: Report, summary: headlines.Headlines, chapters: list[Chapter], *, is_advisory: bool
) -> NumberedNotes:
    """Number the notes of these chapters, and put their table in its place."""
    names = [chapter.name for chapter in chapters]
    on_cards = [note for card in summary.cards for note in card.notes] if is_advisory or SUMMARY in names else []
    blocks = (block for chapter in chapters for block in chapter.blocks if isinstance(block, Figure | Table))
    notes = [*on_cards, *(note for block in blocks for note in block.notes)]
    notes += other_findings(report, notes, only_on_advice="quality" not in names)
    numbered = NumberedNotes.of(report, notes, in_summary=[note for note in on_cards if note.state == "blocking"])
    if (table := numbered.table()) is None:
        return numbered
    for chapter in chapters:
        for position, block in enumerate(chapter.blocks):
            if key_of(block) == key_of(table):
                chapter.blocks[position] = table
                return numbered
    if own := next(
        (chapter for chapter in chapters if chapter.name == ("uncertainty" if is_advisory else "quality")), None
    ):
        own.blocks.insert(len(own.blocks) if is_advisory else 0, table)
    else:
        chapters.append(Chapter("notes", "Notes", [table]))
    return numbered


def _warnings_on_text(report: Report, texts: dict[str, AuthorText], faults: list[TextFault]) -> Iterator[str]:
    t = report.t
    if places := "; ".join(dict.fromkeys(fault.place for fault in faults)):
        yield t(
            f"Parts of the author's text could not be used or filled in. Correct them before you share this: {places}.",
            f"Des parties du texte n'ont pu être utilisées ou complétées. Les corriger avant de diffuser ce document : {places.replace(', line', ', ligne')}.",
        )
    doubtful = (
        TextFault(name_in_folder(text.path), line, "").place for text in texts.values() for line in text.doubtful_lines
    )
    if places := "; ".join(dict.fromkeys(doubtful)):
        yield t(
            f"The text quotes values that are provisional, or that need review: {places}.",
            f"Le texte cite des valeurs provisoires ou à examiner : {places.replace(', line', ', ligne')}.",
        )


def finish_document(
    report: Report,
    plan: ReportPlan,
    summary: headlines.Headlines,
    *,
    chapters: list[Chapter],
    texts: dict[str, AuthorText],
    faults: list[TextFault],
    unknown_block_message: Callable[[BlockKey, Sequence[BlockKey]], str],
    is_advisory: bool = False,
) -> Document:
    """Number the notes, figures and tables of these chapters, check the author's references, and add the first page."""
    t, notes = report.t, _number_notes(report, summary, chapters, is_advisory=is_advisory)
    numbers = _number_blocks(chapters, texts, faults)
    for text in texts.values():
        faults += [
            TextFault(
                name_in_folder(text.path),
                line,
                f"{{{{ {'.'.join(key)} }}}}: {unknown_block_message(key, list(numbers))}",
            )
            for key, line in text.references
            if key not in numbers
        ]
    kind = (
        t("Science advisory report", "Avis scientifique")
        if is_advisory
        else t("Stock assessment", "Évaluation des stocks")
    )
    species = report.species_name(report.facts.setting("target_species"))
    return Document(
        report=report,
        title=(plan.title_fr if t.code == "fr" else plan.title) or t.labelled(kind, species),
        authors=plan.authors,
        warnings=[*headlines.list_warnings(report, summary), *_warnings_on_text(report, texts, faults)],
        headlines=summary,
        small_print=[
            *notes.summary_blocks(),
            *headlines.small_print(report, summary, has_notes=("table", NOTES_TABLE) in numbers),
        ],
        chapters=chapters,
        numbers=numbers,
        notes=notes,
        is_advisory=is_advisory,
    )


def untranslated_text(report: Report, folder: Path, section: str) -> Text:
    place = TextFault(name_in_folder(folder / f"{section}.{report.t.code}.md"), None, "").place
    return Text(
        report.t(f"This text has no English version: {place}.", f"Ce texte n'a pas de version française : {place}.")
    )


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
    untranslated = [name for name in names if name in files and name not in texts]
    chapters = []
    for name in names:
        section = built_in.get(name)
        own_title = summary.title if name == SUMMARY else capitalize_first(name.replace("-", " "))
        chapter = _make_chapter(name, t(*section.title) if section else own_title, written.get(name, []))
        if name in untranslated:
            chapter.blocks.append(untranslated_text(report, folder, name))
        generated_blocks = generated.of_section(section) if section else []
        if plan.leave_out_empty:
            generated_blocks = [
                block for block in generated_blocks if not (isinstance(block, Text) and block.is_filler)
            ]
        chapter.blocks.extend(block for block in generated_blocks if key_of(block) not in generated.shown)
        if not chapter.blocks and name != SUMMARY:
            # A section whose data are all withheld stays, since it is not empty.
            is_withheld = section and section.mart and report.withheld_counts(section.mart)[0]
            if (plan.leave_out_empty and not is_withheld) or generated_blocks or (section and section.is_optional):
                continue
            chapter.blocks.append(
                _empty_section_text(report, section) if section else Text(t("No text yet.", "Texte à venir."))
            )
        chapters.append(chapter)
    document = finish_document(
        report,
        plan,
        summary,
        chapters=chapters,
        texts=texts,
        faults=faults,
        unknown_block_message=generated.unknown_reference_message,
    )
    return replace(document, untranslated=[f"{name}.{t.code}.md" for name in untranslated])
