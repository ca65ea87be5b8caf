"""Reads the answers from a workbook of problems that has come back.

An untouched line is ignored, and an unfinished one is flagged. No line is rejected, so none can stop a run.
"""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import IO, Any

import polars as pl
from pydantic import ValidationError
from python_calamine import CalamineSheet, CalamineWorkbook

from pandalus.common.text import as_decimal, code_key, fold
from pandalus.flows.reading.parsing.answered_rows import WRONG_CELL_COUNT
from pandalus.flows.reading.parsing.answers import Answer, AnsweredCell, AnsweredRow, Reference
from pandalus.flows.reading.parsing.cells import Flag
from pandalus.flows.reading.parsing.header import header_key
from pandalus.flows.reading.parsing.numbers import has_ambiguous_comma
from pandalus.flows.reading.parsing.workbook import cell_text, require_safe_size, visible_rows
from pandalus.notes.catalogue import words
from pandalus.notes.data import Notes, note
from pandalus.settings.intake import Limits

ANSWER_COLUMNS = ("corrected", "action", "reason", "answered_by")
ACTIONS = ("void", "confirm", "clear", "accept")
_COLUMNS = ("reference", "line", "row_key", "column_name", "wrong", *ANSWER_COLUMNS, "file")
_UNFINISHED = "unfinished_answer"
_HEADER_SEARCH_ROWS = 20
_REFERENCE_START = '{"issued_utc"'
_ISO_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}([ T][0-9:.]+Z?)?"
Line = dict[str, str]
"""The text of a line's cells, under the codes of their headings."""


class _UnfinishedError(ValueError):
    def __init__(self, notes: Notes) -> None:
        self.notes = notes


@cache
def _codes_by_label(codes: tuple[str, ...]) -> dict[str, str]:
    return {fold(label): code for code in codes for label in words()["workbook"][code]}


def _open_sheet(book: CalamineWorkbook, name: str) -> CalamineSheet:
    return book.get_sheet_by_name(name, load_merged_cells=False)


def _top_rows(sheet: CalamineSheet) -> Iterator[list[str]]:
    return ([cell_text(value).strip() for value in row] for row in islice(visible_rows(sheet), _HEADER_SEARCH_ROWS))


def _header_of(sheet: CalamineSheet) -> tuple[int, list[str]] | None:
    """The line of a sheet's headings and their text, or None if it lacks those of a sheet of answers."""
    for line, row in enumerate(_top_rows(sheet), start=1):
        if {"wrong", "answered_by"} <= {_codes_by_label(_COLUMNS).get(fold(text)) for text in row}:
            return line, row
    return None


def _takes_answers(sheet: CalamineSheet) -> bool:
    """Whether a sheet is one of ours, by its headings or, if those were deleted, by its references."""
    return bool(_header_of(sheet)) or any(text.startswith(_REFERENCE_START) for row in _top_rows(sheet) for text in row)


def sheets_of_answers(file: IO[bytes], limits: Limits) -> list[str]:
    """The names of the sheets that take answers. A file of any other kind has none, and is left to the usual reader."""
    # A damaged workbook makes the libraries raise errors of every kind.
    with suppress(Exception):
        require_safe_size(file, file.seek(0, os.SEEK_END), limits)
        book = CalamineWorkbook.from_filelike(file)
        return [name for name in book.sheet_names if _takes_answers(_open_sheet(book, name))]
    return []


def _read_number(typed: str, cell: AnsweredCell) -> str:
    typed = re.sub(rf"(?i)\s*{re.escape(cell.unit)}s?$", "", typed) if cell.unit else typed
    if re.fullmatch(r"[0-9]+ ?[:°].*", typed):  # A duration such as 5:30, or a position in degrees and minutes.
        return typed
    number = as_decimal(typed.replace(",", "") if "." in typed.rpartition(",")[2] else typed)
    # A point may part thousands too, unless the file writes three decimals. No position has thousands.
    with_commas = typed if cell.has_three_decimals else typed.replace(".", ",")
    is_ambiguous = cell.unit != "deg" and has_ambiguous_comma(with_commas)
    if number is None or is_ambiguous:
        raise _UnfinishedError(note("answer_number", value=typed, unit=cell.unit))
    return f"{number:f}"


def _read_new_text(typed: str, cell: AnsweredCell) -> str:
    """A corrected value, in a form that means the same under any file's conventions."""
    if cell.kind in ("number", "integer"):
        return _read_number(typed, cell)
    is_like_the_file = re.sub("[0-9]+", "9", typed) == re.sub("[0-9]+", "9", cell.text)
    if cell.kind in ("date", "time") and not (is_like_the_file or re.fullmatch(_ISO_DATE, typed)):
        raise _UnfinishedError(note("answer_date", value=typed))
    return typed


def _answer_to_row(line: Line, reference: Reference, row: AnsweredRow, action: str | None) -> Answer:
    if (line["corrected"] and action) or action == "accept":
        raise _UnfinishedError(note("answer_only_one"))
    if action == "void":
        return Answer(reference=reference, action="void")
    if action != "confirm":
        header = next((each for each in row.cells if header_key(each) == header_key(line["column_name"])), None)
        if header is None:
            raise _UnfinishedError(note("answer_column", headers=list(row.cells)))
        new_text = _read_new_text(line["corrected"], row.cells[header]) if line["corrected"] else None
        if code_key(new_text or "") != code_key(row.cells[header].text):
            return Answer(reference=reference, action="correct", header=header, new_text=new_text)
    if row.is_rejected and row.rule != WRONG_CELL_COUNT:
        raise _UnfinishedError(note("answer_rejected"))
    return Answer(reference=reference, action="confirm")


def _read_answer(line: Line) -> Answer:
    try:
        reference = Reference.model_validate_json(line["reference"])
    except ValidationError:
        raise _UnfinishedError(note("answer_unknown_line")) from None
    # Columns that were sorted apart from the hidden one would give an answer to another row.
    if reference.line is not None and line["line"] != str(reference.line):
        raise _UnfinishedError(note("answer_unknown_line"))
    action = _codes_by_label(ACTIONS).get(fold(line["action"]))
    if not action and (line["action"] or not line["corrected"]):
        raise _UnfinishedError(note("answer_missing"))
    if not (line["reason"] and line["answered_by"]):
        raise _UnfinishedError(note("answer_unsigned"))
    if reference.row:
        return _answer_to_row(line, reference, reference.row, action)
    if not reference.finding or action != "accept":
        raise _UnfinishedError(note("answer_missing"))
    return Answer(reference=reference, action="accept")


def _as_correction(answer: Answer, line: Line) -> dict[str, Any]:
    """An answer in the columns of the source `corrections`."""
    row = {"reason": line["reason"], "answered_by": line["answered_by"]}
    row |= {"answer_id": answer.question_id, "answer_json": answer.model_dump_json(exclude_defaults=True)}
    if finding := answer.reference.finding:
        key = "|".join(str(part or "") for part in (finding.code, finding.about, finding.stock, finding.year))
        return row | {"source": finding.source, "key": key, "new_value": (finding.size and f"{finding.size:g}") or None}
    cell = answer.row.cells[answer.header] if answer.header else AnsweredCell(text="")
    old_and_new = {"column": cell.column, "old_value": cell.text or None, "new_value": answer.new_text}
    return row | {"source": answer.row.sources[0], "key": answer.row.row_key, **old_and_new}


def _overtyped_value(reference_json: str, shown: list[tuple[str, str]]) -> str | None:
    """A value that was typed over one of the row's own, where it has no effect. `shown` has each header and cell."""
    with suppress(ValidationError):
        if row := Reference.model_validate_json(reference_json).row:
            # The workbook shows a very long or unprintable text otherwise than it is.
            plain = {
                header: cell.text
                for header, cell in row.cells.items()
                if cell.text.isprintable() and len(cell.text) < 1000
            }
            changed = (text for header, text in shown if header in plain and code_key(text) != code_key(plain[header]))
            return next(changed, None)
    return None


def read_answers(file: IO[bytes], sheet_name: str, schema: pl.Schema) -> tuple[pl.DataFrame, list[Flag]]:
    """The finished answers of a sheet, as rows of corrections with this schema, and a flag for each unfinished one."""
    file.seek(0)
    sheet = _open_sheet(CalamineWorkbook.from_filelike(file), sheet_name)
    header_line, headings = _header_of(sheet) or (0, [])
    # Ours come first, so a supplier's header of the same name does not take their place.
    positions = {_codes_by_label(_COLUMNS).get(fold(text)): at for at, text in reversed(list(enumerate(headings)))}
    # A sheet of findings has no value to correct.
    if not positions.keys() >= {*ANSWER_COLUMNS} - (set() if "column_name" in positions else {"corrected"}):
        return schema.to_frame(), [Flag(1, sheet_name, _UNFINISHED, remedy=note("answer_no_headings"))]
    first_of_row = positions.get("file", len(headings)) + 1
    rows, flags = [], []
    for number, values in islice(enumerate(visible_rows(sheet), start=1), header_line, None):
        texts = [cell_text(value).strip() for value in values]
        line = {code: texts[positions[code]] if code in positions else "" for code in _COLUMNS}
        typed = line["corrected"] or line["action"]
        try:
            if any(line[code] for code in ANSWER_COLUMNS):
                rows.append(_as_correction(_read_answer(line), line) | {"line": number, "is_rejected": False})
            elif (
                typed := _overtyped_value(line["reference"], list(zip(headings, texts, strict=False))[first_of_row:])
                or ""
            ):
                raise _UnfinishedError(note("answer_overtyped"))
        except _UnfinishedError as error:
            flags.append(
                Flag(number, ": ".join(filter(None, [line["row_key"], typed])), _UNFINISHED, remedy=error.notes)
            )
    return pl.DataFrame(rows, schema), flags
