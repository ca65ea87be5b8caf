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
_COLUMNS = ("reference", "line", "column_name", "value", "wrong", *ANSWER_COLUMNS)
_HEADER_SEARCH_ROWS = 20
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


def _header_of(sheet: CalamineSheet) -> tuple[int, dict[str, int]] | None:
    """The line of a sheet's headings and the position of each, or None if it is no sheet of answers."""
    for line, row in enumerate(islice(visible_rows(sheet), _HEADER_SEARCH_ROWS), start=1):
        # Ours come first, so a supplier's header of the same name does not take their place.
        positions = {_codes_by_label(_COLUMNS).get(fold(str(cell))): at for at, cell in reversed(list(enumerate(row)))}
        if {"wrong", "answered_by"} <= positions.keys():
            return line, {code: at for code, at in positions.items() if code}
    return None


def sheets_of_answers(file: IO[bytes], limits: Limits) -> list[str]:
    """The names of the sheets that take answers. A file of any other kind has none, and is left to the usual reader."""
    # A damaged workbook makes the libraries raise errors of every kind.
    with suppress(Exception):
        require_safe_size(file, file.seek(0, os.SEEK_END), limits)
        book = CalamineWorkbook.from_filelike(file)
        return [name for name in book.sheet_names if _header_of(_open_sheet(book, name))]
    return []


def _read_number(typed: str, cell: AnsweredCell) -> str:
    typed = typed.removesuffix(cell.unit or "").strip()
    if re.fullmatch(r"[0-9]+ ?[:°].*", typed):  # A duration such as 5:30, or a position in degrees and minutes.
        return typed
    number = as_decimal(typed.replace(",", "") if "." in typed.rpartition(",")[2] else typed)
    if number is None or has_ambiguous_comma(typed):
        raise _UnfinishedError(note("answer_number", value=typed))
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


def _touched_lines(sheet: CalamineSheet) -> Iterator[tuple[int, Line]]:
    header_line, positions = _header_of(sheet) or (sheet.height, {})
    for number, row in islice(enumerate(visible_rows(sheet), start=1), header_line, None):
        line = {code: cell_text(row[positions[code]]).strip() if code in positions else "" for code in _COLUMNS}
        if any(line[code] for code in ANSWER_COLUMNS):
            yield number, line


def read_answers(file: IO[bytes], sheet_name: str, schema: pl.Schema) -> tuple[pl.DataFrame, list[Flag]]:
    """The finished answers of a sheet, as rows of corrections with this schema, and a flag for each unfinished one."""
    file.seek(0)
    rows, flags = [], []
    for number, line in _touched_lines(_open_sheet(CalamineWorkbook.from_filelike(file), sheet_name)):
        try:
            rows.append(_as_correction(_read_answer(line), line) | {"line": number, "is_rejected": False})
        except _UnfinishedError as error:
            flags.append(Flag(number, line["corrected"] or line["action"], "unfinished_answer", remedy=error.notes))
    return pl.DataFrame(rows, schema), flags
