"""Writes tables to an xlsx file, row by row. Text is never taken for a formula, a number or a link."""

import math
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from itertools import chain, count, islice
from pathlib import Path
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from pandalus.common.folders import replacing_file
from pandalus.errors import PandalusError, UsageError

Cell = str | float | date | None
Row = Sequence[Cell]

MAX_SHEET_ROWS = 1_048_576
_MAX_CELL_CHARACTERS = 16_000
"""The length at which text is cut. Excel takes 32,767 characters in a cell, and counts some characters twice."""
_LINE_HEIGHT_PT, _MOST_LINES = 15, 25
_WRAPPED_SHARE = 0.9
"""The share of a column's width that wrapped text fills, since lines break between words."""
_HEADER_COLOUR = "#DDE5ED"
_TO_FILL = {"bg_color": "#FFF8D6", "border": 1, "border_color": "#D9D2B0"}
_FIRST_CONTROL_PICTURE = 0x2400
"""The start of the Unicode block that has a visible symbol for each control character."""
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Heading(NamedTuple):
    """A column of a table."""

    text: str
    width: int
    """In characters. A column of width 0 is hidden."""
    is_to_fill: bool = False
    choices: Sequence[str] = ()
    """The values that its drop-down list offers."""


def _cell_text(text: str) -> str:
    """The text as a cell can show it: cut to length, with a symbol for each control character."""
    if len(text) > _MAX_CELL_CHARACTERS:
        text = f"{text[:_MAX_CELL_CHARACTERS]}[…]"
    text = _UNPRINTABLE.sub(
        lambda match: chr(_FIRST_CONTROL_PICTURE + ord(match[0])) if match[0] < " " else "\ufffd", text
    )
    # XlsxWriter takes text between these tags for its own markup.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text


def _row_height_pt(row: Row, headings: Sequence[Heading]) -> float:
    """The height that shows all of a row's wrapped text. LibreOffice does not work it out on opening a workbook."""
    texts = ((value, heading.width) for value, heading in zip(row, headings, strict=False) if heading.width)
    n_lines = (
        sum(math.ceil(len(line) / (_WRAPPED_SHARE * width)) for line in value.splitlines())
        for value, width in texts
        if isinstance(value, str) and len(value) > width
    )
    return _LINE_HEIGHT_PT * min(max(n_lines, default=1), _MOST_LINES)


def add_table(
    book: Workbook,
    title: str,
    notes: Sequence[str],
    headings: Sequence[Heading],
    rows: Iterable[Row],
    *,
    is_data: bool = False,
) -> int:
    """Add a table under its notes, and return the number of sheets that it takes.

    It goes in the sheet `title`, which is added if it is missing, and continues in `<title> 2` if that is full.
    With `is_data`, numbers keep their decimals and text is not wrapped.
    """
    style = {} if is_data else {"valign": "top", "text_wrap": True}
    # The text format keeps it text when someone edits it.
    text_formats = [
        book.add_format({"num_format": "@", **(style if each.width else {}), **(_TO_FILL if each.is_to_fill else {})})
        for each in headings
    ]
    header_format = book.add_format({"bold": True, "bg_color": _HEADER_COLOUR, **style})
    number_format = None if is_data else book.add_format({"num_format": "0", "align": "center", **style})
    header_row, rows = len(notes), iter(rows)
    for sheet_index in count():
        first_rows = list(islice(rows, 1))
        if sheet_index and not first_rows:
            break
        name = f"{title} {sheet_index + 1}" if sheet_index else title
        sheet = book.get_worksheet_by_name(name) or book.add_worksheet(name)
        for column, heading in enumerate(headings):
            sheet.set_column(column, column, heading.width or None, options={"hidden": not heading.width})
        sheet.freeze_panes(header_row + 1, 0)
        for row_index, note in enumerate(notes):
            sheet.write_string(row_index, 0, note, book.add_format({"italic": True}))
        for column, heading in enumerate(headings):
            sheet.write_string(header_row, column, _cell_text(heading.text), header_format)
        row_index = header_row
        for row_index, row in enumerate(
            islice(chain(first_rows, rows), MAX_SHEET_ROWS - header_row - 1), start=header_row + 1
        ):
            if not is_data:
                sheet.set_row(row_index, _row_height_pt(row, headings))
            for column, value in enumerate(row):
                if isinstance(value, str):
                    sheet.write_string(row_index, column, _cell_text(value), text_formats[column])
                elif value is not None:
                    sheet.write(row_index, column, value, number_format)
                elif headings[column].is_to_fill:
                    sheet.write_blank(row_index, column, None, text_formats[column])
        sheet.autofilter(header_row, 0, row_index, len(headings) - 1)
        for column, heading in enumerate(headings):
            if heading.choices and row_index > header_row:
                sheet.data_validation(
                    header_row + 1, column, row_index, column, {"validate": "list", "source": list(heading.choices)}
                )
    return sheet_index


@contextmanager
def new_workbook(path: Path, *, is_confidential: bool = False) -> Iterator[Workbook]:
    """Yield an empty workbook to fill, which replaces `path` once it is complete."""
    if path.suffix.lower() != ".xlsx" or path.is_dir():
        raise UsageError(f"{path} cannot be a workbook. Name a file that ends in .xlsx.")
    options = {
        "constant_memory": True,
        "nan_inf_to_errors": True,
        "default_date_format": "yyyy-mm-dd",
        "use_zip64": True,
    }
    try:
        with (
            replacing_file(path, keep_access=is_confidential) as new,
            tempfile.TemporaryDirectory() as scratch,
            new.open("wb") as file,
            Workbook(file, options | {"tmpdir": scratch}) as book,
        ):
            yield book
    except (OSError, FileCreateError) as error:
        cause = getattr(error, "strerror", error)
        raise PandalusError(f"{path} cannot be written: {cause}. If it is open, close it.") from error
