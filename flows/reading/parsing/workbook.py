"""Reads a sheet of a workbook: xlsx, xls or ods. A row's number is its line.

calamine gives the values, errors and merged cells. It shows no formula or number format, so openpyxl gives those of
xlsx.
"""

import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import islice
from typing import IO, Any

import polars as pl
from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    CellError,
    MergedCellsNotLoaded,
    MergedCellsNotSupported,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from pandalus.common.text import fold
from pandalus.flows.reading.parsing import limits, ods
from pandalus.flows.reading.parsing.cells import BATCH_ROWS, Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.header import SEARCH_LINES, ExpectedColumns, is_copy_field
from pandalus.flows.reading.parsing.numbers import format_duration, to_exponent_form
from pandalus.settings.intake import Limits

_EXACT_DIGITS = 15
_CALCULATION_CHAIN = "xl/calcChain.xml"
_ODS_CELLS = "content.xml"


def cell_text(value: Any, number_format: str | None = None) -> str:
    """A cell's value as the sheet shows it, but without the rounding of its number format."""
    if isinstance(value, str):
        return value
    if type(value) in (float, int) and number_format in (None, "General"):
        return f"{value:.{_EXACT_DIGITS}g}"
    if isinstance(value, date):
        return str(value if isinstance(value, datetime) else datetime.combine(value, time()))
    if isinstance(value, timedelta):
        return format_duration(value)
    if isinstance(value, bool | time):
        return str(value)
    shown = re.sub(r'"[^"]*"|\\.', "", number_format or "")
    if "%" in shown:
        return f"{100 * value:.{_EXACT_DIGITS}g}%"
    text = f"{value:.{_EXACT_DIGITS}g}"
    return text.zfill(len(shown)) if set(shown) == {"0"} and text.isdigit() else text


def _merged_ranges(sheet: CalamineSheet) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    try:
        return sheet.merged_cell_ranges
    except (MergedCellsNotLoaded, MergedCellsNotSupported):  # They were not asked for, or it is an ods workbook.
        return []


def visible_rows(sheet: CalamineSheet) -> Iterator[list[Any]]:
    """The rows from cell A1 on, without the values that a merged cell hides."""
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]
    merged = sorted(_merged_ranges(sheet), reverse=True)
    current: list[tuple[tuple[int, int], tuple[int, int]]] = []
    rows: Iterator[list[Any]] = sheet.iter_rows(preserve_errors=True)
    for index, values in enumerate(rows):
        row = margin + [each.value if isinstance(each, CellError) else each for each in values]
        while merged and merged[-1][0][0] <= index:
            current.append(merged.pop())
        current = [(first, last) for first, last in current if last[0] >= index]
        for (top, left), (_, right) in current:
            hidden = slice(left + (index == top), right + 1)
            row[hidden] = [""] * len(row[hidden])
        yield row


def _choose_sheet(
    book: CalamineWorkbook, expected: ExpectedColumns, *, is_ods: bool
) -> tuple[CalamineSheet, Header, list[Flag]]:
    """Choose the layout's sheet, or else the only visible one that has the source's columns.

    Returns the sheet, its header, and flags for the rows above the header and the sheets that are not read.
    """
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names, name = [each.name for each in sheets], expected.options.layout.sheet
    if name is None:
        eligible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    else:
        eligible = [name] if name in names else [each for each in names if fold(each) == fold(name)]
    found, errors, filled_sheets = [], [], []
    for sheet in (book.get_sheet_by_name(each, load_merged_cells=not is_ods) for each in (eligible if name else names)):
        rows = [[cell_text(value) for value in row] for row in islice(visible_rows(sheet), SEARCH_LINES)]
        # One far cell makes every row as wide.
        rows = [row[: max((index for index, text in enumerate(row, start=1) if text), default=0)] for row in rows]
        filled_sheets += [sheet.name] if sheet.height else []
        try:
            if sheet.name in eligible:
                index, flags = expected.find_header(rows)
                found.append((sheet, expected.match(rows[index], index + 1), flags))
        except UnreadableFileError as error:
            errors.append(error)
    if len(found) > 1:
        raise UnreadableFileError(
            f"has several sheets that could be read: {', '.join(repr(each[0].name) for each in found)}. "
            "Name one with `sheet` in a layout, or save each as a file."
        )
    if not found:
        message = f"has no {'visible sheet' if name is None else f'sheet {name!r}'}. It has: {str(names)[1:-1]}."
        raise max(errors, key=lambda error: len(getattr(error, "headers", ())), default=UnreadableFileError(message))
    sheet, header, flags = found[0]
    unread = [Flag(header.line, each, rule="unread_sheet") for each in filled_sheets if each != sheet.name]
    return sheet, header, flags + unread


class _CellFinder:
    """Looks up a sheet's cells with openpyxl, for their formulas or saved values. Lines must be asked for in order."""

    def __init__(self, file: IO[bytes] | None, name: str, *, saved_values: bool) -> None:
        """Open the named sheet. If `file` is None, every lookup gives None."""
        self._rows: Iterator[Any] = iter(())
        self._line, self._row = 0, ()
        self.sees_sheet, self.day_count = False, "excel"
        if file:
            import openpyxl  # Slow to import, and seldom needed.

            book: Any = openpyxl.load_workbook(file, read_only=True, data_only=saved_values, keep_links=False)
            self.day_count = "excel_1904" if book.epoch.year == 1904 else "excel"
            # openpyxl sees no sheet in Strict Open XML.
            self.sees_sheet = name in book.sheetnames
            if self.sees_sheet:
                # A sheet may state a wrong size, and would then be cut or padded to it.
                book[name].reset_dimensions()
                self._rows = iter(book[name].iter_rows())

    def at(self, line: int, position: int) -> Any:
        while self._line < line:
            self._line, self._row = self._line + 1, next(self._rows, ())
        return self._row[position] if position < len(self._row) else None


class _SheetReader:
    """Reads the rows under the header of a workbook's chosen sheet."""

    def __init__(self, file: IO[bytes], parts: Collection[str], expected: ExpectedColumns) -> None:
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
        is_xlsx = any(name.endswith("workbook.xml") for name in parts)
        self._file, self._expected = file, expected
        self._sheet, self._header, self._flags = _choose_sheet(book, expected, is_ods=_ODS_CELLS in parts)
        self._formulas = _CellFinder(file if is_xlsx else None, self._sheet.name, saved_values=False)
        # Libraries that write formulas sign as Excel, and save a blank or a zero. Excel itself lists what it computed.
        self._is_from_library = (
            is_xlsx and "Excel" in (book.workbook_properties.application or "") and _CALCULATION_CHAIN not in parts
        )
        fields = {field: index for field, index in self._header.positions.items() if not is_copy_field(field)}
        self._number_positions = {field: index for field, index in fields.items() if field in expected.number_fields}
        weights = [name for name in expected.source.column_names if name.endswith(("_kg", "_t"))]
        self._weight_positions = {
            fields[each] for name in weights for each in expected.fields_of_column(name) if each in fields
        }
        # openpyxl is slow, so a number's format is asked for only where it matters: in 007, and in 55%.
        percent_fields = [
            each
            for column in expected.source.column_names
            if "_pct" in column
            for each in expected.fields_of_column(column)
        ]
        if not self._formulas.sees_sheet and fields.keys() & percent_fields:
            raise UnreadableFileError(
                f"is {'in Strict Open XML' if is_xlsx else 'an xls or ods workbook'}, in which 55% cannot be told "
                "from 0.55. Save it as an ordinary xlsx workbook."
            )
        self._formatted_positions = {
            index for field, index in fields.items() if field not in self._number_positions or field in percent_fields
        }

    @cached_property
    def _saved_values(self) -> _CellFinder:
        return _CellFinder(self._file, self._sheet.name, saved_values=True)

    def _displayed_text(self, value: Any, line: int, position: int) -> str:
        """A cell's text under its number format. Refuses the file if the cell's formula was never computed."""
        if value and (position not in self._formatted_positions or not isinstance(value, float)):
            return cell_text(value)
        cell = self._formulas.at(line, position)
        if cell and cell.data_type == "f" and not value:
            if value == "" and not self._is_from_library:
                cell = self._saved_values.at(line, position)
            if self._is_from_library or cell.data_type == "n":
                raise UnreadableFileError(
                    f"line {line}: the formula in {cell.coordinate} was never computed. "
                    "Open the workbook in a spreadsheet, and save it."
                )
        return cell_text(value, cell and cell.number_format)

    def _records(self) -> Iterator[tuple[Any, ...]]:
        """Each filled row: its line, the text of each field, and whether each numeric field holds a number."""
        header, positions, numbers = (
            self._header,
            list(self._header.positions.values()),
            self._number_positions.values(),
        )
        merges: dict[int, list[tuple[int, int, list[int]]]] = {}
        for (top, left), (bottom, right) in _merged_ranges(self._sheet):
            if covered := [index for index in positions if left <= index <= right]:
                merges.setdefault(top + 1, []).append((left, bottom + 1, covered))
        covering: dict[int, tuple[int, Any, str]] = {}
        for line, row in islice(enumerate(visible_rows(self._sheet), start=1), header.line, None):
            texts = [self._displayed_text(row[index], line, index) for index in positions]
            is_filled = any(map(str.strip, texts)) or any(str(value).strip() for value in row[: len(header.names)])
            for left, last_line, covered in merges.get(line, ()):
                text = self._displayed_text(row[left], line, left)
                covering |= dict.fromkeys(covered, (last_line, row[left], text))
                if row[left] and last_line > line and self._weight_positions.intersection(covered):
                    raise UnreadableFileError(
                        f"line {line}: the weight {text} is merged over several rows, and could be their total or "
                        "that of each. Unmerge it, and give each row its own weight."
                    )
                if row[left] and any(index in numbers for index in covered):
                    self._flags.append(Flag(line, text, rule="merged_number"))
            for number, index in enumerate(positions):
                if index in covering and line <= covering[index][0]:
                    _, row[index], texts[number] = covering[index]
            if is_filled:
                limits.check_line(line, sum(map(len, texts)), self._expected.options.limits)
                yield line, *texts, *[type(row[index]) in (float, int) for index in numbers]

    def batches(self) -> Iterator[Cells]:
        fields = {"line": pl.Int64, **dict.fromkeys(self._header.positions, pl.String)}
        schema = {**fields, **{f"#{field}": pl.Boolean for field in self._number_positions}}
        form = f"the sheet {self._sheet.name!r} of a workbook"
        day_count = self._formulas.day_count
        records, text = self._records(), None
        while text is None or text.height == BATCH_ROWS:
            read = pl.DataFrame(list(islice(records, BATCH_ROWS)), schema, orient="row")
            unmarked = (
                to_exponent_form(read[field]).zip_with(read[f"#{field}"], read[field])
                for field in self._number_positions
            )
            text = read.with_columns(unmarked).select(list(fields))
            yield Cells(text, self._header, form=form, separator="", day_count=day_count, flags=self._flags.copy())


def is_workbook(archive: zipfile.ZipFile) -> bool:
    names = archive.namelist()
    return any(name.endswith("workbook.xml") for name in names) or {"mimetype", _ODS_CELLS} <= set(names)


def require_safe_size(file: IO[bytes], size_bytes: int, file_limits: Limits) -> Collection[str]:
    """Refuse a workbook that would unpack to more than the limits allow. Returns the names of its parts."""
    file.seek(0)
    archive = zipfile.ZipFile(file) if file.read(2) == b"PK" else None
    sizes = {part.filename: part.file_size for part in archive.infolist()} if archive else {"cells": size_bytes}
    limits.check_unpacked(sum(sizes.values()), size_bytes, file_limits)
    in_memory_sizes = (
        size for name, size in sizes.items() if not re.search("worksheets/|media/|pivotCache/|calcChain", name)
    )
    limits.check_in_memory(sum(in_memory_sizes), file_limits)
    if archive and _ODS_CELLS in sizes:
        ods.require_readable(archive.open(_ODS_CELLS), file_limits)
    file.seek(0)
    return sizes.keys()


def read_workbook(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    try:
        parts = require_safe_size(file, size_bytes, expected.options.limits)
        # openpyxl warns of every feature that it skips, such as a drop-down list.
        warnings.filterwarnings("ignore", module="openpyxl")
        yield from _SheetReader(file, parts, expected).batches()
    except UnreadableFileError:
        raise
    # A damaged workbook makes the libraries raise errors of every kind.
    except Exception as error:
        raise UnreadableFileError(
            f"is a damaged or cut workbook, or one that is too large or has a password ({error!s:.100}). "
            "Get a whole copy, or delete any stray cell that lies far from the table."
        ) from error
