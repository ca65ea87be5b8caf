"""Lays a report out in a Word document."""

import io
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any

import docx
from docx.document import Document as Word
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.parts.story import StoryPart
from docx.shared import Emu, Pt, Twips
from docx.text.paragraph import Paragraph as WordParagraph

from pandalus.common.folders import unless_open_elsewhere
from pandalus.flows.run import Progress
from pandalus.report import headlines
from pandalus.report.blocks import Block, Figure, ItemList, Paragraph, Quote, Span, Table, Text, spans_of
from pandalus.report.document import SUMMARY, Document, Key, key_of
from pandalus.report.language import printable
from pandalus.report.word import markup
from pandalus.report.word.tables import add_table
from pandalus.report.word.template import text_width

_WRITER = "Pandalus"
_TALLEST_SHARE = 0.72
"""Of a page's text, which leaves room for a figure's caption and notes."""
_AFTER_NOTES = Pt(12)
_AFTER_UPDATE_FIELDS = (
    *("hdrShapeDefaults", "footnotePr", "endnotePr", "compat", "docVars", "rsids", "mathPr", "attachedSchema"),
    *("themeFontLang", "clrSchemeMapping", "shapeDefaults", "decimalSymbol", "listSeparator"),
)


@dataclass
class _Writer:
    document: Document
    word: Word
    contents: list[tuple[int, str, str]] = field(default_factory=list)
    """Each heading's level, text and bookmark."""

    def paragraph(self, text: str = "", style: str | None = None) -> WordParagraph:
        return self.word.add_paragraph(printable(text), style)

    def bookmark_of(self, key: Key) -> str:
        return f"_Ref{900_000 + list(self.document.numbers).index(key)}"

    def heading(self, text: str, level: int) -> WordParagraph:
        paragraph, bookmark = self.paragraph(style=f"Heading {level}"), f"_Toc{800_000 + len(self.contents)}"
        with markup.bookmarked(paragraph, bookmark):
            self.spans(paragraph, spans_of(text))
        self.contents.append((level, text, bookmark))
        return paragraph

    def spans(self, paragraph: WordParagraph, spans: Sequence[Span]) -> None:
        for span in spans:
            with markup.linked(paragraph, address=span.link) if span.link else nullcontext():
                run = paragraph.add_run(printable(span.text))
                run.bold, run.italic = ("strong" in span.styles) or None, ("em" in span.styles) or None
                run.underline = bool(span.link) or None
                if "code" in span.styles:
                    run.font.name = "Courier New"
            if span.refers_to in self.document.numbers:
                number = self.document.numbers[span.refers_to]
                markup.add_field(paragraph, f"REF {self.bookmark_of(span.refers_to)} \\h \\* MERGEFORMAT", str(number))
            elif span.refers_to:
                paragraph.add_run("??")

    def caption(self, block: Figure | Table) -> WordParagraph:
        word = self.document.report.t.name_of(block.kind)
        paragraph = self.paragraph(f"{word}\u00a0", "Caption")
        with markup.bookmarked(paragraph, self.bookmark_of(key_of(block))):
            markup.add_field(paragraph, f"SEQ {word} \\* ARABIC", str(self.document.numbers[key_of(block)]))
        paragraph.add_run(". ")
        n_before, is_italic = len(paragraph.runs), self.word.styles["Caption"].font.italic
        self.spans(paragraph, spans_of(block.caption))
        for run in paragraph.runs[n_before:]:
            # In an italic caption, a name stands out by being upright.
            run.italic = False if run.italic and is_italic else run.italic
        paragraph.paragraph_format.keep_together = True
        paragraph.paragraph_format.keep_with_next = isinstance(block, Table) or bool(block.notes)
        return paragraph

    def notes(self, notes: Sequence[str]) -> None:
        for place, note in enumerate(notes, start=1):
            layout = self.paragraph(note, "Report Note").paragraph_format
            layout.space_before = Pt(3) if place == 1 else None
            layout.space_after = _AFTER_NOTES if place == len(notes) else None
            layout.keep_with_next = place < min(len(notes), 4)

    def figure(self, figure: Figure) -> None:
        page: Any = self.word.sections[-1]
        picture: Any = (
            self.paragraph(style="Report Figure").add_run().add_picture(io.BytesIO(figure.picture.as_pixels()))
        )
        tallest = _TALLEST_SHARE * (page.page_height - page.top_margin - page.bottom_margin)
        scale = min(text_width(self.word) / picture.width, tallest / picture.height, 1)
        picture.width, picture.height = Emu(round(picture.width * scale)), Emu(round(picture.height * scale))
        picture._inline.docPr.set("descr", printable(figure.description))
        self.caption(figure).paragraph_format.space_after = None if figure.notes else _AFTER_NOTES
        self.notes(figure.notes)

    def table(self, table: Table) -> None:
        if table.caption:
            self.caption(table).paragraph_format.space_before = _AFTER_NOTES
        cells = [[self.document.report.cell(column, row[column.key]) for column in table.columns] for row in table.rows]
        headings = [column.heading for column in table.columns]
        are_numbers = [column.decimals is not None for column in table.columns]
        add_table(
            self.word,
            [headings, *cells],
            are_numbers,
            table.caption or ", ".join(headings),
            has_notes=bool(table.notes),
        )
        # Word would join two tables that have nothing between them.
        self.notes(table.notes) if table.notes else self.paragraph(style="Report Note")

    def items(self, items: ItemList, depth: int) -> None:
        number = markup.new_list(self.word.part, items.first_number, depth)
        for item in items.items:
            for place, block in enumerate(item or [Paragraph([])]):
                if not isinstance(block, Paragraph):
                    self.blocks([block], depth=depth + 1)
                    continue
                self.spans(paragraph := self.paragraph(style="List Paragraph"), block.spans)
                paragraph.paragraph_format.left_indent = Twips(markup.list_indent_twips(depth))
                if place == 0:
                    numbering: Any = paragraph._p.get_or_add_pPr().get_or_add_numPr()
                    numbering.get_or_add_ilvl().val, numbering.get_or_add_numId().val = 0, number

    def blocks(self, blocks: Sequence[Block], style: str | None = None, depth: int = 0) -> None:
        for block in blocks:
            match block:
                case Figure():
                    self.figure(block)
                case Table():
                    self.table(block)
                case Text():
                    lead = [Span(f"{block.lead}. ", frozenset({"strong"}))] if block.lead else []
                    self.spans(self.paragraph(style=style), [*lead, Span(block.text)])
                case Paragraph(level=0):
                    self.spans(self.paragraph(style=style), block.spans)
                case Paragraph():
                    self.heading(block.text, block.level)
                case Quote():
                    self.blocks(block.blocks, "Quote", depth)
                case ItemList():
                    self.items(block, depth)

    def list_contents(self, first: WordParagraph) -> None:
        """Put the headings before this paragraph. Word adds their pages, which only it can know."""
        entries = [entry for entry in self.contents if entry[0] <= 2]
        for place, (level, text, bookmark) in enumerate(entries):
            paragraph = first.insert_paragraph_before(style=f"toc {level}")
            if place == 0:
                markup.begin_field(paragraph, 'TOC \\o "1-2" \\h \\z \\u')
            with markup.linked(paragraph, bookmark=bookmark):
                paragraph.add_run(f"{printable(text)}\t")
                markup.add_field(paragraph, f"PAGEREF {bookmark} \\h", "")
            if place == len(entries) - 1:
                markup.end_field(paragraph)
        settings = self.word.settings.element
        if not settings.xpath("w:updateFields"):
            later = (child for child in settings if child.tag.rpartition("}")[2] in _AFTER_UPDATE_FIELDS)
            settings.insert(next(map(settings.index, later), len(settings)), markup.element("updateFields", val="true"))

    def write(self) -> None:
        document, report = self.document, self.document.report
        self.paragraph(document.title, "Title")
        if document.authors:
            self.paragraph(", ".join(document.authors), "Subtitle")
        for warning in document.warnings:
            self.paragraph(warning, "Report Warning")
        self.blocks(headlines.small_print(report, document.headlines))
        titles = []
        if document.chapters:
            self.paragraph(report.t("Contents", "Table des matières"), "TOC Heading")
        for chapter in document.chapters:
            titles.append(self.heading(chapter.title, 1))
            self.blocks(chapter.blocks)
            if chapter.name == SUMMARY:
                self.blocks(headlines.as_blocks(report, document.headlines))
        if titles:
            titles[0].paragraph_format.page_break_before = True
            self.list_contents(titles[0])
        if report.is_simulated:
            page = self.word.sections[-1]
            for header in (page.header, *[page.even_page_header] * self.word.settings.odd_and_even_pages_header_footer):
                mark = header.add_paragraph(report.t("SIMULATED DATA", "DONNÉES SIMULÉES"), "Report Warning")
                mark.alignment = WD_ALIGN_PARAGRAPH.RIGHT


def _keep_if_edited(path: Path, progress: Progress) -> None:
    """A document that someone has saved from Word holds their work."""
    with suppress(Exception):
        if not path.exists() or docx.Document(str(path)).core_properties.last_modified_by == _WRITER:
            return
    kept = next(each for number in count(1) if not (each := path.with_stem(f"{path.stem}-edited-{number}")).exists())
    path.rename(kept)
    progress(f"{path.name} had been edited, and is kept as {kept.name}.")


def _number_drawings(word: Word) -> None:
    """Word wants each id once in the whole file, and python-docx counts within each part."""
    parts = [word.part, *(each for each in word.part.related_parts.values() if isinstance(each, StoryPart))]
    for number, drawing in enumerate((each for part in parts for each in part.element.xpath("//wp:docPr")), start=1):
        drawing.set("id", str(number))


def write_word(document: Document, word: Word, path: Path, progress: Progress) -> None:
    """Write into `word`, an empty document, and save it."""
    _Writer(document, word).write()
    _number_drawings(word)
    about = word.core_properties
    about.title, about.author = printable(document.title)[:255], printable(", ".join(document.authors))[:255]
    about.last_modified_by, about.comments = _WRITER, ""
    about.created = about.modified = datetime.now(UTC)
    path.parent.mkdir(parents=True, exist_ok=True)
    new = path.with_name(f".{path.name}.new")
    try:
        word.save(str(new))
        with unless_open_elsewhere(path):
            _keep_if_edited(path, progress)
            new.replace(path)
    finally:
        new.unlink(missing_ok=True)
