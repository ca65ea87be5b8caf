"""The answers that come back in a workbook of problems. Warehouses and users' workbooks store them as JSON."""

import hashlib
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from pandalus.schemas.declaration import Kind

Action = Literal["correct", "void", "confirm", "accept"]


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


class AnsweredCell(_Frozen):
    """One cell of a supplier's row, and what Pandalus reads it as."""

    text: str
    column: str | None = None
    """The source's column. None for a cell that the layout only selects rows by."""
    kind: Kind = "text"
    unit: str | None = None
    has_three_decimals: bool = False
    """Whether its column has numbers such as 16.059."""


class AnsweredRow(_Frozen):
    """A row as its supplier wrote it, by which an answer finds it again whatever its file and line."""

    sources: list[str] = Field(min_length=1)
    """The sources that its file feeds, starting with the one that has the problem."""
    row_key: str
    cells: dict[str, AnsweredCell] = Field(min_length=1)
    """The cells that are read, by header."""
    key_headers: list[str] = []
    """The headers of its key, if that is complete and no other row of the file has it."""
    nth: int = 1
    n_alike: int = 1
    """Its place among the identical rows of its file, and their number."""
    only_in: str | None = None
    """The name of its file, if the same cells in another file could be another record."""
    rule: str
    is_rejected: bool


class AnsweredFinding(_Frozen):
    """A finding, as an entry of `accepted_findings` names it."""

    code: str
    about: str | None
    source: str | None
    stock: str | None
    year: int | None
    size: float | None


class Reference(_Frozen):
    """What one line of a workbook is about. The workbook keeps it in a hidden column."""

    issued_utc: str
    """The time of the results that the line is about. Of two answers to one question, that to the later ones holds."""
    copied_from: str | None = None
    """The name of the returned workbook whose answer this line repeats, in case it is saved over that one."""
    line: int | None = None
    """The row's line at that time, which the workbook also shows."""
    row: AnsweredRow | None = None
    finding: AnsweredFinding | None = None


class Answer(_Frozen):
    """A finished answer to one line of a workbook."""

    reference: Reference
    action: Action
    header: str | None = None
    """The header of the cell to correct."""
    new_text: str | None = None
    """The corrected value, in the unit of the file. A number has a decimal point, and None empties the cell."""

    @property
    def row(self) -> AnsweredRow:
        assert self.reference.row
        return self.reference.row

    @property
    def required_cells(self) -> dict[str, str]:
        """The cells that a row must still have for the answer to hold, by header.

        A correction of a row that has a key of its own outlasts a change to the row's other values.
        """
        is_by_key = self.header and self.row.key_headers
        headers = {*self.row.key_headers, self.header} if is_by_key else self.row.cells.keys()
        return {header: cell.text for header, cell in sorted(self.row.cells.items()) if header in headers}

    @property
    def question_id(self) -> str:
        """A hash that is the same for every answer to the same question, from any workbook."""
        if finding := self.reference.finding:
            question: object = finding.model_dump(exclude={"size"})
        else:
            rule = self.row.rule if self.action == "confirm" else None
            place = self.row.nth, self.row.n_alike, self.row.only_in
            question = self.action, self.header, rule, self.required_cells, place
        return hashlib.sha256(repr(question).encode(errors="backslashreplace")).hexdigest()[:12]
