"""Word's own tables, sized to their text and to the page."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from docx.document import Document as Word
from docx.oxml.ns import qn

from pandalus.report.blocks import Span, spans_of
from pandalus.report.language import printable
from pandalus.report.word.markup import element
from pandalus.report.word.template import TABLE_STYLE, text_width

_SIZE_PT, _LEAST_SIZE_PT = 8.5, 6
_CHARACTER_EM, _BOLD = 0.56, 1.08
_MARGINS_PT = 8
_GAP_TWIPS = 100
_LONGEST_WORD, _LONGEST_LINE = 18, 110
_LINES_KEPT_TOGETHER = 46
_ROWS_KEPT_AT_ENDS = 3


def _lengths(heading: str, cells: Sequence[str], is_number: bool) -> tuple[float, float]:
    """In characters: the least width of a column, and that at which it need not wrap."""
    longest = max(map(len, cells), default=1)
    words = [min(len(word), _LONGEST_WORD) for cell in cells for word in cell.split(" ")]
    least = max(
        _BOLD * min(max(map(len, heading.split(" "))), _LONGEST_WORD),
        *words,
        min(longest, _LONGEST_WORD) * is_number,
        2,
    )
    return least, max(least, min(longest, _LONGEST_LINE), _BOLD * len(heading) / 2)


def _fitted(lengths: Sequence[tuple[float, float]], width_pt: float) -> tuple[float, list[float]]:
    """The size of the letters, and each column's width in characters."""
    room_pt, least = max(width_pt - _MARGINS_PT * len(lengths), 1), sum(each for each, _ in lengths)
    size_pt = max(min(_SIZE_PT, math.floor(2 * room_pt / (_CHARACTER_EM * least)) / 2), _LEAST_SIZE_PT)
    room = room_pt / (_CHARACTER_EM * size_pt)
    share = min(max(room - least, 0) / (sum(wanted for _, wanted in lengths) - least or 1), 1)
    widths = [low + share * (wanted - low) for low, wanted in lengths]
    return size_pt, [each * room / sum(widths) for each in widths]


def _run(span: Span, size_pt: float, *, is_heading: bool) -> Any:
    look = [element("b")] * (is_heading or "strong" in span.styles) + [element("i")] * ("em" in span.styles)
    run = element("r", element("rPr", *look, *[element("sz", val=round(2 * size_pt))] * (size_pt < _SIZE_PT)))
    run.text = printable(span.text)
    return run


def add_table(
    word: Word, rows: Sequence[Sequence[str]], are_numbers: Sequence[bool], description: str, *, has_notes: bool
) -> None:
    """The first row is the header, which is repeated on each page. A short table stays on one page, with its notes."""
    columns = list(zip(*rows, strict=True))
    lengths = [_lengths(each[0], each[1:], is_number) for each, is_number in zip(columns, are_numbers, strict=True)]
    # Text that is set left would run into the number before it.
    follow_numbers = [before and not own for before, own in pairwise([False, *are_numbers])]
    lengths = [(least + gap, wanted + gap) for (least, wanted), gap in zip(lengths, follow_numbers, strict=True)]
    size_pt, widths = _fitted(lengths, text_width(word).pt)
    widths_twips = [round(20 * (each * _CHARACTER_EM * size_pt + _MARGINS_PT)) for each in widths]
    n_lines = sum(max(math.ceil(len(text) / width) for text, width in zip(row, widths, strict=True)) for row in rows)
    style = word.styles["Report Cell"].style_id

    table = word.add_table(0, len(columns), TABLE_STYLE)
    table.autofit = False
    table._tbl.tblPr.append(element("tblDescription", val=printable(description)))
    for column, twips in zip(table._tbl.tblGrid, widths_twips, strict=True):
        column.set(qn("w:w"), str(twips))
    # python-docx looks over the whole table for each cell, which takes minutes on an appendix.
    for place, row in enumerate(rows):
        is_at_end = place < _ROWS_KEPT_AT_ENDS or place >= len(rows) - _ROWS_KEPT_AT_ENDS
        stays = (is_at_end or n_lines <= _LINES_KEPT_TOGETHER) and (has_notes or place < len(rows) - 1)
        line = element("tr", element("trPr", element("cantSplit"), *[element("tblHeader")] * (place == 0)))
        for text, twips, is_number, is_indented in zip(row, widths_twips, are_numbers, follow_numbers, strict=True):
            runs = [_run(span, size_pt, is_heading=place == 0) for span in spans_of(text)]
            layout = [
                element("pStyle", val=style),
                *[element("keepNext")] * stays,
                *[element("ind", left=_GAP_TWIPS)] * is_indented,
                element("jc", val="right" if is_number else "left"),
            ]
            cell = [element("tcW", w=twips, type="dxa"), *[element("vAlign", val="bottom")] * (place == 0)]
            line.append(element("tc", element("tcPr", *cell), element("p", element("pPr", *layout), *runs)))
        table._tbl.append(line)
