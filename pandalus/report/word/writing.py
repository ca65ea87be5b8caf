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
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.parts.story import StoryPart
from docx.shared import Emu, Pt, Twips
from docx.text.paragraph import Paragraph as WordParagraph

from pandalus.common.folders import explaining_file_in_use, replacing_file
from pandalus.flows.run import Progress
from pandalus.report import headlines
from pandalus.report.blocks import Block, Equation, Figure, ItemList, Paragraph, Quote, Span, Table, Text, spans_of
from pandalus.report.document import SUMMARY, BlockKey, Document, key_of
from pandalus.report.equations import to_office_math
from pandalus.report.language import xml_safe
from pandalus.report.word import markup
from pandalus.report.word.footnotes import add_footnote
from pandalus.report.word.tables import add_table
from pandalus.report.word.template import text_width

_WRITER = "Pandalus"
_MAX_FIGURE_HEIGHT_SHARE = 0.72
"""The largest share of a page's height that a figure takes, which leaves room for its caption."""
_SPACE_AROUND_CAPTION = Pt(12)
_AFTER_UPDATE_FIELDS = (
    *("hdrShapeDefaults", "footnotePr", "endnotePr", "compat", "docVars", "rsids", "mathPr", "attachedSchema"),
    *("themeFontLang", "clrSchemeMapping", "shapeDefaults", "decimalSymbol", "listSeparator"),
)
"""The settings that must come after `updateFields`, in the order that the file format requires."""


@dataclass
class _Writer:
    document: Document
    word: Word
    contents: list[tuple[int, str, str]] = field(default_factory=list)
    """Each heading's level, text and bookmark."""

    def add_paragraph(self, text: str = "", style: str | None = None) -> WordParagraph:
        return self.word.add_paragraph(xml_safe(text), style)

    def bookmark_of(self, key: BlockKey) -> str:
        return f"_Ref{900_000 + list(self.document.numbers).index(key)}"

    def add_heading(self, text: str, level: int) -> WordParagraph:
        paragraph, bookmark = self.add_paragraph(style=f"Heading {level}"), f"_Toc{800_000 + len(self.contents)}"
        with markup.bookmark_around(paragraph, bookmark):
            self.add_spans(paragraph, spans_of(text))
        self.contents.append((level, text, bookmark))
        return paragraph

    def element_of(self, span: Span) -> Any:
        """The element of an equation or of a footnote's mark, or None for any other span."""
        if span.footnote is None:
            return to_office_math(span.mathml) if span.mathml else None
        mark, paragraph = add_footnote(self.word)
        self.add_spans(paragraph, span.footnote)
        return mark

    def add_spans(self, paragraph: WordParagraph, spans: Sequence[Span]) -> None:
        for span in spans:
            if (element := self.element_of(span)) is not None:
                markup.append(paragraph, element)
                continue
            with markup.link_around(paragraph, address=span.link) if span.link else nullcontext():
                run = paragraph.add_run(xml_safe(span.text))
                run.bold, run.italic = ("strong" in span.styles) or None, ("em" in span.styles) or None
                run.underline = bool(span.link) or None
                if span.styles & {"sub", "sup"}:
                    setattr(run.font, "subscript" if "sub" in span.styles else "superscript", True)
                if "code" in span.styles:
                    run.font.name = "Courier New"
            if span.refers_to in self.document.numbers:
                number = self.document.numbers[span.refers_to]
                markup.add_field(paragraph, f"REF {self.bookmark_of(span.refers_to)} \\h \\* MERGEFORMAT", str(number))
            elif span.refers_to:
                paragraph.add_run("??")

    def add_caption(self, block: Figure | Table) -> WordParagraph:
        word = self.document.report.t.caption_label(block.kind)
        paragraph = self.add_paragraph(f"{word}\u00a0", "Caption")
        with markup.bookmark_around(paragraph, self.bookmark_of(key_of(block))):
            markup.add_field(paragraph, f"SEQ {word} \\* ARABIC", str(self.document.numbers[key_of(block)]))
        paragraph.add_run(". ")
        n_before, is_italic = len(paragraph.runs), self.word.styles["Caption"].font.italic
        self.add_spans(paragraph, self.document.caption_spans(block))
        for run in paragraph.runs[n_before:]:
            # In an italic caption, a name stands out by being upright.
            run.italic = False if run.italic and is_italic else run.italic
        paragraph.paragraph_format.keep_together = True
        paragraph.paragraph_format.keep_with_next = isinstance(block, Table)
        return paragraph

    def add_figure(self, figure: Figure) -> None:
        page: Any = self.word.sections[-1]
        picture: Any = (
            self.add_paragraph(style="Report Figure").add_run().add_picture(io.BytesIO(figure.picture.as_bitmap()))
        )
        max_height = _MAX_FIGURE_HEIGHT_SHARE * (page.page_height - page.top_margin - page.bottom_margin)
        scale = min(text_width(self.word) / picture.width, max_height / picture.height, 1)
        picture.width, picture.height = Emu(round(picture.width * scale)), Emu(round(picture.height * scale))
        # python-docx has no public way to give a picture its alternative text.
        picture._inline.docPr.set("descr", xml_safe(figure.description))
        self.add_caption(figure).paragraph_format.space_after = _SPACE_AROUND_CAPTION

    def add_table(self, table: Table) -> None:
        if table.caption:
            self.add_caption(table).paragraph_format.space_before = _SPACE_AROUND_CAPTION
        cells = [
            [self.document.report.format_cell(column, row[column.key]) for column in table.columns]
            for row in table.rows
        ]
        headings = [column.heading for column in table.columns]
        are_numbers = [column.decimals is not None for column in table.columns]
        add_table(
            self.word,
            [headings, *cells],
            are_numbers,
            table.caption or ", ".join(headings),
            element_of=self.element_of,
        )
        # Word would join two tables that have nothing between them.
        self.add_paragraph(style="Report Note")

    def add_list(self, items: ItemList, depth: int) -> None:
        number = markup.new_list(self.word.part, items.first_number, depth)
        for item in items.items:
            for position, block in enumerate(item or [Paragraph([])]):
                if not isinstance(block, Paragraph):
                    self.add_blocks([block], depth=depth + 1)
                    continue
                self.add_spans(paragraph := self.add_paragraph(style="List Paragraph"), block.spans)
                paragraph.paragraph_format.left_indent = Twips(markup.list_indent_twips(depth))
                if position == 0:
                    # python-docx has no public way to put a paragraph in a numbered list.
                    numbering: Any = paragraph._p.get_or_add_pPr().get_or_add_numPr()
                    numbering.get_or_add_ilvl().val, numbering.get_or_add_numId().val = 0, number

    def add_blocks(self, blocks: Sequence[Block], style: str | None = None, depth: int = 0) -> None:
        for block in blocks:
            match block:
                case Figure():
                    self.add_figure(block)
                case Table():
                    self.add_table(block)
                case Text():
                    lead = [Span(f"{block.lead}. ", frozenset({"strong"}))] if block.lead else []
                    self.add_spans(self.add_paragraph(style=style), [*lead, *spans_of(block.text)])
                case Paragraph(level=0):
                    self.add_spans(self.add_paragraph(style=style), block.spans)
                case Paragraph():
                    self.add_heading(block.text, block.level)
                case Equation():
                    (equation := OxmlElement("m:oMathPara")).append(to_office_math(block.mathml))
                    markup.append(self.add_paragraph(style=style), equation)
                case Quote():
                    self.add_blocks(block.blocks, "Quote", depth)
                case ItemList():
                    self.add_list(block, depth)

    def add_contents(self, first: WordParagraph) -> None:
        """Insert the table of contents before this paragraph. Word adds the page numbers, which only it can know."""
        entries = [entry for entry in self.contents if entry[0] <= 2]
        for position, (level, text, bookmark) in enumerate(entries):
            paragraph = first.insert_paragraph_before(style=f"toc {level}")
            if position == 0:
                markup.begin_field(paragraph, 'TOC \\o "1-2" \\h \\z \\u')
            with markup.link_around(paragraph, bookmark=bookmark):
                paragraph.add_run(f"{xml_safe(text)}\t")
                markup.add_field(paragraph, f"PAGEREF {bookmark} \\h", "")
            if position == len(entries) - 1:
                markup.end_field(paragraph)
        settings = self.word.settings.element
        if not settings.xpath("w:updateFields"):
            later = (child for child in settings if child.tag.rpartition("}")[2] in _AFTER_UPDATE_FIELDS)
            settings.insert(next(map(settings.index, later), len(settings)), markup.element("updateFields", val="true"))

    def write(self) -> None:
        document, report = self.document, self.document.report
        self.add_paragraph(document.title, "Title")
        if document.authors:
            self.add_paragraph(", ".join(document.authors), "Subtitle")
        for warning in document.warnings:
            self.add_paragraph(warning, "Report Warning")
        if document.has_summary:
            self.add_blocks(headlines.zone_table(report, document.headlines, document.notes))
        self.add_blocks(document.small_print)
        titles, has_contents = [], bool(document.chapters) and not document.is_advisory
        if has_contents:
            self.add_paragraph(report.t("Contents", "Table des matières"), "TOC Heading")
        for chapter in document.chapters:
            titles.append(self.add_heading(chapter.title, 1))
            self.add_blocks(chapter.blocks)
            if chapter.name == SUMMARY:
                self.add_blocks(headlines.cards_as_tables(report, document.headlines, document.notes))
        if has_contents:
            self.add_contents(titles[0])
        if report.is_simulated:
            page = self.word.sections[-1]
            has_even_header = self.word.settings.odd_and_even_pages_header_footer
            for header in (page.header, page.even_page_header) if has_even_header else (page.header,):
                mark = header.add_paragraph(report.t("SIMULATED DATA", "DONNÉES SIMULÉES"), "Report Warning")
                mark.alignment = WD_ALIGN_PARAGRAPH.RIGHT


def _keep_if_edited(path: Path, progress: Progress) -> None:
    """Rename the document at `path` if someone has saved it from Word, so that their work is not overwritten."""
    with suppress(Exception):
        if not path.exists() or docx.Document(str(path)).core_properties.last_modified_by == _WRITER:
            return
    kept = next(each for number in count(1) if not (each := path.with_stem(f"{path.stem}-edited-{number}")).exists())
    path.rename(kept)
    progress(f"{path.name} had been edited, and is kept as {kept.name}.")


def _number_drawings(word: Word) -> None:
    """Give each drawing an id that is unique in the whole file."""
    # Word requires that, but python-docx counts within each part.
    parts = [word.part, *(each for each in word.part.related_parts.values() if isinstance(each, StoryPart))]
    for number, drawing in enumerate((each for part in parts for each in part.element.iter(qn("wp:docPr"))), start=1):
        drawing.set("id", str(number))


def write_word(document: Document, word: Word, path: Path, progress: Progress) -> None:
    """Write into `word`, an empty document, and save it."""
    _Writer(document, word).write()
    _number_drawings(word)
    about = word.core_properties
    about.title, about.author = xml_safe(document.title)[:255], xml_safe(", ".join(document.authors))[:255]
    about.last_modified_by, about.comments = _WRITER, ""
    about.created = about.modified = datetime.now(UTC)
    with replacing_file(path, keep_access=False) as new:
        word.save(str(new))
        with explaining_file_in_use(path):
            _keep_if_edited(path, progress)
