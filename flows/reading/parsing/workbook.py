"""Reads a sheet of an xlsx workbook. A row's number is its line.

calamine gives the values and the merged cells. It shows no formula, error or number format, so openpyxl gives those.
"""

import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from datetime import date, datetime, time, timedelta
from itertools import chain, islice, repeat
from typing import IO, Any

import polars as pl
from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from pandalus.common.text import fold
from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import BATCH_ROWS, Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.header import SEARCH_LINES, ExpectedColumns
from pandalus.flows.reading.parsing.numbers import as_clock, without_mark
from pandalus.notes.data import note

_EXACT_DIGITS = 15


def _text(value: Any, number_format: str | None = None) -> str:
    """A cell as the sheet shows it, without its rounding."""
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return str(value if isinstance(value, datetime) else datetime.combine(value, time()))
    if isinstance(value, timedelta):
        return as_clock(value)
    if isinstance(value, bool | time):
        return str(value)
    shown = "" if number_format in (None, "General") else re.sub(r'"[^"]*"|\\.', "", number_format)
    if "%" in shown:
        return f"{100 * value:.{_EXACT_DIGITS}g}%"
    text = f"{value:.{_EXACT_DIGITS}g}"
    return text.zfill(len(shown)) if set(shown) == {"0"} and text.isdigit() else text


def _rows(sheet: CalamineSheet) -> Iterator[list[Any]]:
    """The rows from cell A1 on, without the values that a merged cell hides."""
    if sheet.start is None:
        return
    merged = sorted(sheet.merged_cell_ranges or [], reverse=True)
    current: list[tuple[tuple[int, int], tuple[int, int]]] = []
    for at, values in enumerate(sheet.iter_rows()):
        row = [""] * sheet.start[1] + values
        while merged and merged[-1][0][0] <= at:
            current.append(merged.pop())
        current = [(first, last) for first, last in current if last[0] >= at]
        for (top, left), (_, right) in current:
            hidden = slice(left + (at == top), right + 1)
            row[hidden] = [""] * len(row[hidden])
        yield row


def _choose(book: CalamineWorkbook, expected: ExpectedColumns) -> tuple[CalamineSheet, Header, list[Flag]]:
    """The layout's sheet, else the only visible one that has the source's columns."""
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names, name = [each.name for each in sheets], expected.options.layout.sheet
    if name is None:
        eligible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    else:
        eligible = [name] if name in names else [each for each in names if fold(each) == fold(name)]
    found, errors, filled = [], [], []
    for sheet in map(book.get_sheet_by_name, eligible if name else names):
        rows = [[_text(value) for value in row] for row in islice(_rows(sheet), SEARCH_LINES)]
        # One far cell makes every row as wide.
        rows = [row[: max((at for at, text in enumerate(row, start=1) if text), default=0)] for row in rows]
        filled += [sheet.name] if sheet.height else []
        try:
            if sheet.name in eligible:
                at, flags = expected.find(rows)
                found.append((sheet, expected.match(rows[at], at + 1), flags))
        except UnreadableFileError as error:
            errors.append(error)
    if len(found) > 1:
        raise UnreadableFileError(
            f"has several sheets that could be read: {', '.join(repr(each[0].name) for each in found)}. "
            "Name one with `sheet` in a layout, or save each as a file."
        )
    if not found:
        lacking = f"has no {'visible sheet' if name is None else f'sheet {name!r}'}. It has: {str(names)[1:-1]}."
        raise max(errors, key=lambda error: len(getattr(error, "headers", ())), default=UnreadableFileError(lacking))
    sheet, header, flags = found[0]
    unread = [
        Flag(header.line, each, rule="unread_sheet", remedy=note("unread_sheet"))
        for each in filled
        if each != sheet.name
    ]
    return sheet, header, flags + unread


def _open(file: IO[bytes], *, saved_values: bool) -> Any:
    import openpyxl  # Slow to import, and seldom needed.

    return openpyxl.load_workbook(file, read_only=True, data_only=saved_values, keep_links=False)


def _cell_finder(book: Any, name: str) -> Callable[[int, int], Any]:
    """A function that gives openpyxl's cell at a line and a position, or None. Lines must not go backward."""
    if name not in book.sheetnames:
        return lambda line, position: None  # It sees no sheet in Strict Open XML.
    # A sheet may state a wrong size, and would then be cut or padded to it.
    book[name].reset_dimensions()
    rows, current_line, row = chain(book[name].iter_rows(), repeat(())), 0, ()

    def cell_at(line: int, position: int) -> Any:
        nonlocal current_line, row
        while current_line < line:
            current_line, row = current_line + 1, next(rows)
        return row[position] if position < len(row) else None

    return cell_at


def _batches(file: IO[bytes], parts: list[str], expected: ExpectedColumns) -> Iterator[Cells]:
    file.seek(0)
    book = CalamineWorkbook.from_filelike(file)
    sheet, header, flags = _choose(book, expected)
    written = _open(file, saved_values=False)
    written_cell, saved_cell = _cell_finder(written, sheet.name), None
    # Libraries that write formulas sign as Excel, and save a blank or a zero. Excel itself lists what it computed.
    is_from_library = "Excel" in (book.workbook_properties.application or "") and "xl/calcChain.xml" not in parts
    positions = list(header.positions.values())
    numeric = {at for field, at in header.positions.items() if field in expected.number_fields}
    # openpyxl is slow, so a number's format is asked for only where it matters: in 007, and in 55%.
    shares = [
        field for name in expected.source.column_names if "_pct" in name for field in expected.fields_of_column(name)
    ]
    formatted = {at for field, at in header.positions.items() if at not in numeric or field in shares}
    merges: dict[int, list[tuple[int, int, int]]] = {}
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or []:
        merges.setdefault(top + 1, []).append((left, bottom + 1, right))

    def shown(value: Any, line: int, position: int) -> str:
        nonlocal saved_cell
        if value:
            cell = written_cell(line, position) if position in formatted and isinstance(value, float) else None
            return _text(value, cell and cell.number_format)
        cell = written_cell(line, position)
        if cell and cell.data_type == "f":
            if value == "" and not is_from_library:
                saved_cell = saved_cell or _cell_finder(_open(file, saved_values=True), sheet.name)
                cell = saved_cell(line, position)
            if is_from_library or cell.data_type == "n":
                raise UnreadableFileError(
                    f"line {line}: the formula in {cell.coordinate} was never computed. "
                    "Open the workbook in a spreadsheet, and save it."
                )
        return _text(cell.value if cell and cell.data_type == "e" else value, cell and cell.number_format)

    def records() -> Iterator[tuple[int, list[Any], list[str]]]:
        """Each row that holds anything: its line, its values, and the text of the cells that are read."""
        covering: dict[int, tuple[int, Any, str]] = {}
        for line, row in islice(enumerate(_rows(sheet), start=1), header.line, None):
            texts = [shown(row[at], line, at) for at in positions]
            is_filled = any(map(str.strip, texts)) or any(str(value).strip() for value in row[: len(header.names)])
            for left, last_line, right in merges.get(line, ()):
                if covered := [at for at in positions if left <= at <= right]:
                    text = shown(row[left], line, left)
                    covering |= dict.fromkeys(covered, (last_line, row[left], text))
                    if row[left] and numeric.intersection(covered):
                        flags.append(Flag(line, text, rule="merged_number", remedy=note("merged_number")))
            for number, at in enumerate(positions):
                if at in covering and line <= covering[at][0]:
                    _, row[at], texts[number] = covering[at]
            if is_filled:
                limits.check_line(line, sum(map(len, texts)), expected.options.limits)
                yield line, row, texts

    day_count = "excel_1904" if written.epoch.year == 1904 else "excel"
    remaining, batch = records(), None
    while batch is None or len(batch) == BATCH_ROWS:
        batch = list(islice(remaining, BATCH_ROWS))
        columns = [pl.Series("line", [line for line, _, _ in batch], pl.Int64)]
        for number, (field, at) in enumerate(header.positions.items()):
            text = pl.Series(field, [texts[number] for _, _, texts in batch], pl.String)
            if field in expected.number_fields:
                is_number = pl.Series([isinstance(row[at], float) for _, row, _ in batch], dtype=pl.Boolean)
                text = without_mark(text).zip_with(is_number, text)
            columns.append(text)
        form = f"the sheet {sheet.name!r} of a workbook"
        # Text such as 1,234 is as doubtful here as between semicolons.
        yield Cells(pl.DataFrame(columns), header, form, separator=";", day_count=day_count, flags=flags.copy())


def read_workbook(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    try:
        sizes = {part.filename: part.file_size for part in zipfile.ZipFile(file).infolist()}
        if not any(name.endswith("workbook.xml") for name in sizes):
            raise UnreadableFileError(
                "is a zip archive, or a workbook that is not xlsx. Unpack it, or save it as xlsx."
            )
        limits.check_unpacked(sum(sizes.values()), size_bytes, expected.options.limits)
        held = (size for name, size in sizes.items() if not re.search("worksheets/|media/|pivotCache/|calcChain", name))
        limits.check_in_memory(sum(held), expected.options.limits)
        batches = _batches(file, list(sizes), expected)
        while True:
            # openpyxl warns of every feature that it skips, such as a drop-down list.
            with warnings.catch_warnings(action="ignore"):
                if (cells := next(batches, None)) is None:
                    return
            yield cells
    except UnreadableFileError:
        raise
    # A damaged workbook makes the libraries raise errors of every kind.
    except Exception as error:
        raise UnreadableFileError(f"is a damaged or cut workbook ({error!s:.100}). Get a whole copy.") from error
