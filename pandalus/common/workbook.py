"""Writes tables to an xlsx file, row by row, in which text is only ever text."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from pandalus.errors import PandalusError, UsageError

Cell = str | float | date | None
Row = Sequence[Cell]

MAX_SHEET_ROWS = 1_048_576
_MAX_CELL_CHARACTERS = 16_000
"""Excel takes 32,767, and counts some characters twice."""
_HEADER_COLOUR = "DDE5ED"
_CONTROL_PICTURES = 0x2400
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def _writable(text: str) -> str:
    r"""XML holds no control character, so each is shown as its symbol. Excel would read `_x0041_` as `A`.

    >>> _writable("a\x00b_x0041_")
    'a␀b_x005F_x0041_'
    """
    if len(text) > _MAX_CELL_CHARACTERS:
        text = f"{text[:_MAX_CELL_CHARACTERS]}[…]"
    text = _UNWRITABLE.sub(lambda c: chr(_CONTROL_PICTURES + ord(c[0])) if c[0] < " " else "\ufffd", text)
    return _LIKE_AN_ESCAPE.sub("_x005F_", text)


def _text_cell(sheet: Any, **style: Any) -> Any:
    cell = WriteOnlyCell(sheet)
    # The text format keeps it text when someone edits it.
    for name, value in {"number_format": "@", **style}.items():
        setattr(cell, name, value)
    return cell


def _append(sheet: Any, rows: Iterable[Row], **style: Any) -> int:
    """Returns the number of rows. Styling is slow, and each cell is written at once, so two cells serve for all."""
    text, number = _text_cell(sheet, **style), _text_cell(sheet, **style, number_format="0")

    def cell_of(value: Any) -> Any:
        if isinstance(value, str):
            text.value = _writable(value)
            # openpyxl has just taken `=1+1` for a formula, and `#N/A` for an error.
            text.data_type = "s"
            return text
        if value is None or not style:
            # openpyxl would pour a plain value into the cell before it, with that cell's style.
            return None if value is None else WriteOnlyCell(sheet, value)
        number.value = value
        return number

    n_rows = 0
    for row in rows:
        sheet.append(cell_of(value) for value in row)
        n_rows += 1
    return n_rows


def add_table(
    book: Workbook,
    title: str,
    notes: Sequence[str],
    widths: Mapping[str, int],
    rows: Iterable[Row],
    at: int | None = None,
    is_data: bool = False,
) -> int:
    """Add a table under its notes and its headings, the keys of `widths`. Returns the number of sheets that it takes.

    Rows that one sheet cannot hold go on in `<title> 2`, and so on. With `is_data`, numbers keep their decimals and
    text is not wrapped.
    """
    header_row, rows = len(notes) + 1, iter(rows)
    style = {} if is_data else {"alignment": Alignment(vertical="top", wrap_text=True)}
    for number in count():
        first = list(islice(rows, 1))
        if number and not first:
            break
        sheet = book.create_sheet(f"{title} {number + 1}" if number else title, None if at is None else at + number)
        for column, width in enumerate(widths.values(), start=1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.freeze_panes = f"A{header_row + 1}"
        _append(sheet, ([note] for note in notes), font=Font(name="Calibri", italic=True))
        _append(sheet, [list(widths)], font=Font(name="Calibri", bold=True), fill=PatternFill("solid", _HEADER_COLOUR))
        n_rows = _append(sheet, islice(chain(first, rows), MAX_SHEET_ROWS - header_row), **style)
        sheet.auto_filter.ref = f"A{header_row}:{get_column_letter(len(widths))}{header_row + n_rows}"
    return number


@contextmanager
def new_workbook(path: Path) -> Iterator[Workbook]:
    """A workbook that takes the place of `path` once it is whole."""
    if path.suffix.lower() != ".xlsx" or path.is_dir():
        raise UsageError(f"{path} cannot be a workbook. Name a file that ends in .xlsx.")
    book, draft = Workbook(write_only=True), path.with_name(f".{os.getpid()}.xlsx.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("wb") as file:
            yield book
            book.save(file)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise PandalusError(f"{path} cannot be written: {error.strerror}. If it is open, close it.") from error
    finally:
        if draft.exists():
            draft.unlink()
        for sheet in book.worksheets:
            # A sheet that is left open complains when it is collected.
            if not getattr(sheet, "closed", True):
                sheet.close()  # type: ignore[attr-defined, unused-ignore]
