"""Reads a sheet of an xlsx workbook, row by row. A row's number is its line."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime
from itertools import islice
from typing import IO, Any

import polars as pl

from pandalus.common.text import fold
from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.blocks import BLOCK_BYTES
from pandalus.flows.reading.parsing.cells import BATCH_ROWS, Cells, Header, UnreadableFileError
from pandalus.flows.reading.parsing.header import SEARCH_LINES, Wanted
from pandalus.flows.reading.parsing.numbers import without_mark
from pandalus.settings.intake import Limits

_LAST_ROW = 2**20
_EXACT_DIGITS = 15
_XML_BYTES_A_BYTE = 50


def _text(cell: Any) -> str:
    """A cell as the sheet shows it, without its rounding."""
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, datetime):
        return value.isoformat(" ")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    shown = re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    if "%" in shown:
        return f"{100 * value:.{_EXACT_DIGITS}g}%"
    text = f"{value:.{_EXACT_DIGITS}g}"
    return text.zfill(len(shown)) if text.isdigit() and set(shown) == {"0"} else text


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # A sheet may state a wrong size, and would then be cut or padded to it.
    sheet.reset_dimensions()
    return islice(sheet.iter_rows(), _LAST_ROW + 1)


def _first_rows(sheet: Any) -> list[list[str]]:
    rows = [[_text(cell) for cell in row] for row in islice(_rows(sheet), SEARCH_LINES)]
    # Formatting alone can stretch a row to the last column.
    return [row[: max((at for at, text in enumerate(row, start=1) if text), default=0)] for row in rows]


def _choose(book: Any, wanted: Wanted) -> tuple[Any, Header]:
    """The layout's sheet; else the only one that has the source's columns."""
    names = ", ".join(repr(sheet.title) for sheet in book.worksheets)
    if (name := wanted.options.layout.sheet) is not None:
        sheets = [s for s in book.worksheets if s.title == name] or [
            s for s in book.worksheets if fold(s.title) == fold(name)
        ]
    else:
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    found, errors = [], []
    for sheet in sheets:
        rows = _first_rows(sheet)
        try:
            at = wanted.find(rows)
            found.append((sheet, wanted.match(rows[at], at + 1)))
        except UnreadableFileError as error:
            errors.append((len(getattr(error, "headers", ())), error))
    if len(found) > 1:
        raise UnreadableFileError(
            f"has several sheets that could be read: {', '.join(repr(sheet.title) for sheet, _ in found)}. "
            "Name one with `sheet` in a layout, or save each as a file."
        )
    if not found:
        lacking = UnreadableFileError(
            f"has no {'visible sheet' if name is None else f'sheet {name!r}'}. It has: {names}."
        )
        raise max(errors, key=lambda each: each[0])[1] if errors else lacking
    return found[0]


def _refuse_uncomputed(archive: zipfile.ZipFile, sheet: Any) -> None:
    """A library that writes formulas leaves their values blank or zero, and asks Excel to compute them."""
    books = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    if not any(re.search(rb'fullCalcOnLoad="(1|true)"', book) for book in books):
        return
    with archive.open(sheet._worksheet_path) as part:
        if any(re.search(rb"[<:/]f>", stretch) for stretch in iter(lambda: part.read(BLOCK_BYTES), b"")):
            raise UnreadableFileError("has formulas that were never computed. Open it in a spreadsheet, and save it.")


def _batches(book: Any, archive: zipfile.ZipFile, wanted: Wanted) -> Iterator[Cells]:
    sheet, header = _choose(book, wanted)
    _refuse_uncomputed(archive, sheet)
    others = [] if wanted.options.layout.sheet else [each for each in book.worksheets if each is not sheet]
    unread = [each.title for each in others if any(_first_rows(each))]
    rows = enumerate(islice(_rows(sheet), header.line, None), start=header.line + 1)
    while True:
        lines: list[int] = []
        size_bytes, is_last = 0, True
        texts: dict[str, list[str]] = {field: [] for field in header.positions}
        are_numbers: dict[str, list[bool]] = {field: [] for field in header.positions}
        for line, row in rows:
            if any(cell.value is not None and str(cell.value).strip() for cell in row[: len(header.names)]):
                lines.append(line)
                for field, at in header.positions.items():
                    texts[field].append(_text(row[at]) if at < len(row) else "")
                    are_numbers[field].append(at < len(row) and isinstance(row[at].value, float))
                row_bytes = sum(len(column[-1]) for column in texts.values())
                limits.check_line(line, row_bytes, wanted.options.limits)
                size_bytes += row_bytes
                if len(lines) == BATCH_ROWS or size_bytes > BLOCK_BYTES:
                    is_last = False
                    break
        text = pl.DataFrame({"line": lines, **texts}, {"line": pl.Int64, **dict.fromkeys(texts, pl.String)})
        text = text.with_columns(
            without_mark(text[field]).zip_with(pl.Series(are_numbers[field], dtype=pl.Boolean), text[field])
            for field in wanted.number_fields & texts.keys()
        )
        day_count = "excel_1904" if book.epoch.year == 1904 else "excel"
        # Text such as 1,234 is as doubtful here as between semicolons.
        yield Cells(
            text,
            header,
            f"the sheet {sheet.title!r} of a workbook",
            separator=";",
            day_count=day_count,
            unread_sheets=unread,
        )
        if is_last:
            return


def _check_archive(archive: zipfile.ZipFile, size_bytes: int, allowed: Limits) -> None:
    sizes = {part.filename: part.file_size for part in archive.infolist()}
    if not any(name.endswith("workbook.xml") for name in sizes):
        raise UnreadableFileError("is a zip archive, or a workbook that is not xlsx. Unpack it, or save it as xlsx.")
    limits.check_unpacked(sum(sizes.values()), size_bytes, allowed)
    sheets = [name for name in sizes if re.search("worksheets/[^/]*xml$", name)]
    held = (
        size
        for name, size in sizes.items()
        if name not in sheets and not re.search("media/|pivotCache/|calcChain", name)
    )
    limits.check_in_memory(sum(held), allowed)
    # A row is parsed whole, so a stretch of a sheet in which none ends is too long a line.
    stretch_bytes = _XML_BYTES_A_BYTE * 1000 * allowed.line_kb
    for name in sheets:
        with archive.open(name) as part:
            while len(stretch := part.read(stretch_bytes)) == stretch_bytes:
                if b"row>" not in stretch and b"<row" not in stretch:
                    raise UnreadableFileError(
                        f"has a row of over {stretch_bytes / 1e6:,.0f} MB, far past the limit `limits.line_kb` = "
                        f"{allowed.line_kb:,}. Check that it is sound, or raise that."
                    )


def read_workbook(file: IO[bytes], size_bytes: int, wanted: Wanted) -> Iterator[Cells]:
    import openpyxl  # Slow to import, and seldom needed.

    try:
        archive = zipfile.ZipFile(file)
        _check_archive(archive, size_bytes, wanted.options.limits)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            batches = _batches(book, archive, wanted)
            while True:
                # It warns of every feature that it skips, such as a drop-down list.
                with warnings.catch_warnings(action="ignore"):
                    if (cells := next(batches, None)) is None:
                        return
                yield cells
    except UnreadableFileError:
        raise
    # A damaged workbook makes openpyxl raise errors of every kind.
    except Exception as error:
        raise UnreadableFileError(f"is a damaged or cut workbook ({error!s:.100}). Get a whole copy.") from error
