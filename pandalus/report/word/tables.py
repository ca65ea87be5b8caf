"""Adds tables to a Word document, sized to their text and to the page."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from docx.document import Document as Word
from docx.oxml.ns import qn

from pandalus.report.blocks import ZONE_COLOURS, Span, spans_of
from pandalus.report.language import xml_safe
from pandalus.report.word.markup import element
from pandalus.report.word.template import TABLE_STYLE, text_width

_SIZE_PT, _MIN_SIZE_PT = 8.5, 6
_CHARACTER_EM, _BOLD_WIDTH_FACTOR = 0.56, 1.08
_MARGINS_PT = 8
_GAP_TWIPS = 100
_LONGEST_WORD, _LONGEST_LINE = 18, 220
_LINES_KEPT_TOGETHER = 46
_ROWS_KEPT_AT_ENDS = 3


def _column_width_range(heading: str, cells: Sequence[str], is_number: bool) -> tuple[float, float]:
    """The minimum width of a column, and the width at which it need not wrap, both in characters."""
    cells = [line for cell in cells for line in cell.split("\n")]
    longest = max(map(len, cells), default=1)
    words = [min(len(word), _LONGEST_WORD) for cell in cells for word in cell.split(" ")]
    minimum = max(
        # A short word may be all of wide letters.
        0.7 + _BOLD_WIDTH_FACTOR * min(max(map(len, heading.split(" "))), _LONGEST_WORD),
        *(0.5 + each for each in words),
        min(longest, _LONGEST_WORD) if is_number else 0,
        2,
    )
    return minimum, max(minimum, min(longest, _LONGEST_LINE), _BOLD_WIDTH_FACTOR * len(heading) / 2)


def _fit_to_page(width_ranges: Sequence[tuple[float, float]], width_pt: float) -> tuple[float, list[float]]:
    """The font size, and each column's width in characters, at which the table fits the page."""
    available_pt, minimum = max(width_pt - _MARGINS_PT * len(width_ranges), 1), sum(each for each, _ in width_ranges)
    size_pt = max(min(_SIZE_PT, math.floor(2 * available_pt / (_CHARACTER_EM * minimum)) / 2), _MIN_SIZE_PT)
    available = available_pt / (_CHARACTER_EM * size_pt)
    share = min(max(available - minimum, 0) / (sum(preferred for _, preferred in width_ranges) - minimum or 1), 1)
    widths = [low + share * (preferred - low) for low, preferred in width_ranges]
    return size_pt, [each * available / sum(widths) for each in widths]


def _run(span: Span, size_pt: float, *, is_heading: bool) -> Any:
    properties = element("rPr")
    if is_heading or "strong" in span.styles:
        properties.append(element("b"))
    if "em" in span.styles:
        properties.append(element("i"))
    if size_pt < _SIZE_PT:
        properties.append(element("sz", val=round(2 * size_pt)))
    if span.styles & {"sub", "sup"}:
        properties.append(element("vertAlign", val="subscript" if "sub" in span.styles else "superscript"))
    run = element("r", properties)
    run.text = xml_safe(span.text)
    return run


def add_table(
    word: Word,
    rows: Sequence[Sequence[str]],
    are_numbers: Sequence[bool],
    description: str,
    *,
    element_of: Callable[[Span], Any],
) -> None:
    """Add a table whose first row is its header, which is repeated on each page.

    A short table stays on one page. `element_of` gives the element of a span that is not text, and None for others.
    """
    columns = list(zip(*rows, strict=True))
    width_ranges = [
        _column_width_range(each[0], each[1:], is_number) for each, is_number in zip(columns, are_numbers, strict=True)
    ]
    # Text that is set left would run into the number before it.
    follow_numbers = [before and not own for before, own in pairwise([False, *are_numbers])]
    width_ranges = [
        (minimum + gap, preferred + gap) for (minimum, preferred), gap in zip(width_ranges, follow_numbers, strict=True)
    ]
    size_pt, widths = _fit_to_page(width_ranges, text_width(word).pt)
    widths_twips = [round(20 * (each * _CHARACTER_EM * size_pt + _MARGINS_PT)) for each in widths]
    n_lines = sum(max(math.ceil(len(text) / width) for text, width in zip(row, widths, strict=True)) for row in rows)
    style = word.styles["Report Cell"].style_id

    table = word.add_table(0, len(columns), TABLE_STYLE)
    table.autofit = False
    # The table's private XML element is used, since python-docx has no call for a description, and adds cells slowly.
    table._tbl.tblPr.append(element("tblDescription", val=xml_safe(description)))
    for column, twips in zip(table._tbl.tblGrid, widths_twips, strict=True):
        column.set(qn("w:w"), str(twips))
    # python-docx looks over the whole table for each cell, which takes minutes on an appendix.
    for row_index, row in enumerate(rows):
        is_at_end = row_index < _ROWS_KEPT_AT_ENDS or row_index >= len(rows) - _ROWS_KEPT_AT_ENDS
        keep_with_next = (is_at_end or n_lines <= _LINES_KEPT_TOGETHER) and row_index < len(rows) - 1
        row_element = element(
            "tr", element("trPr", element("cantSplit"), *([element("tblHeader")] if row_index == 0 else []))
        )
        for text, twips, is_number, is_indented in zip(row, widths_twips, are_numbers, follow_numbers, strict=True):
            spans = spans_of(text)
            runs = [
                _run(span, size_pt, is_heading=row_index == 0) if (own := element_of(span)) is None else own
                for span in spans
            ]
            shading = [element("shd", val="clear", fill=ZONE_COLOURS[span.zone][1:]) for span in spans if span.zone]
            layout = [
                element("pStyle", val=style),
                *([element("keepNext")] if keep_with_next else []),
                *([element("ind", left=_GAP_TWIPS)] if is_indented else []),
                element("jc", val="right" if is_number else "left"),
            ]
            cell = [
                element("tcW", w=twips, type="dxa"),
                *shading,
                *([element("vAlign", val="bottom")] if row_index == 0 else []),
            ]
            row_element.append(element("tc", element("tcPr", *cell), element("p", element("pPr", *layout), *runs)))
        table._tbl.append(row_element)
