"""The workbook of problems, in which a clerk can answer each rejected or flagged row and each finding."""

import json
import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pandalus.common.workbook import Cell, Heading, Row, add_table, new_workbook
from pandalus.flows.reading.parsing.answered_rows import WRONG_CELL_COUNT
from pandalus.flows.reading.parsing.answers import Answer, AnsweredFinding, Reference
from pandalus.flows.reading.parsing.returned_workbook import ACTIONS, ANSWER_COLUMNS
from pandalus.notes.data import Notes, note, with_stock_name
from pandalus.notes.problems import Problem
from pandalus.notes.wording import word, worded
from pandalus.older_formats import can_be_translated
from pandalus.settings.model import Stock
from pandalus.summary.problem_lines import ProblemLine
from pandalus.workspace import RAW_FOLDER

_WIDTHS = {
    **{"fate": 10, "reference": 0, "line": 8, "row_key": 26, "wrong": 58, "column_name": 14, "value": 16, "unit": 7},
    **{"corrected": 16, "action": 20, "reason": 24, "answered_by": 14, "file": 40},
    **{"source": 22, "stock": 14, "year": 7, "sheet": 28, "count": 10},
}
"""The width of each column, in characters."""
_ROW_COLUMNS = (
    "fate",
    "reference",
    "line",
    "row_key",
    "wrong",
    "column_name",
    "value",
    "unit",
    *ANSWER_COLUMNS,
    "file",
)
_COLUMNS_WITHOUT_ANSWER = ("fate", "line", "row_key", "wrong", "column_name", "value", "file")
_FINDING_COLUMNS = ("source", "reference", "stock", "year", "wrong", "action", "reason", "answered_by", "file")
_SUMMARY_COLUMNS = ("sheet", "fate", "count", "wrong")
_SUPPLIERS_WIDTH = 18
_LONGEST_TITLE = 24
"""A sheet's name has up to 31 characters, which leaves room to number it."""
_NOTES_FOR_ANSWERS = {
    WRONG_CELL_COUNT: "answer_cell_count",
    "key_conflict": "answer_conflict",
    "correct_with_unit": "answer_unit",
    "sentinel": "answer_sentinel",
}


@dataclass(frozen=True)
class Contents:
    """What a workbook of problems lists."""

    lines: Sequence[ProblemLine]
    findings: Sequence[Mapping[str, Any]] = ()
    """Rows of `audit.findings`."""
    stocks: Sequence[Stock] = ()
    is_simulated: bool = False
    results_utc: datetime = field(default_factory=lambda: datetime.now(UTC))
    """When the problems were found."""


def _sentence(phrase: str) -> str:
    return f"{phrase[0].upper()}{phrase[1:]}."


def _notes_of(problem: Problem, *, has_row: bool) -> Notes:
    """A problem's notes. If it can be answered here, those that tell how to mend it elsewhere are replaced."""
    notes = json.loads(problem["notes"])
    return [
        json.dumps(each | {"code": _NOTES_FOR_ANSWERS.get(each["code"], each["code"])} if has_row else each)
        for each in notes
    ]


@dataclass(frozen=True)
class _Wording:
    """Puts the contents of a workbook into the cells of one language."""

    language: str
    issued_utc: str

    def label(self, code: str) -> str:
        return word("workbook", code, self.language)

    def headings(self, codes: Sequence[str], actions: Sequence[str] = ()) -> list[Heading]:
        choices = [self.label(each) for each in actions]
        return [
            Heading(self.label(code), _WIDTHS[code], code in ANSWER_COLUMNS, choices if code == "action" else ())
            for code in codes
        ]

    def what_is_wrong(self, rule: str) -> str:
        return _sentence(word("problem", rule, self.language))

    def _explanation(self, line: ProblemLine) -> str:
        problem = line.problem
        notes = _notes_of(problem, has_row=bool(line.row)) if can_be_translated(problem) else None
        remedy = problem["message"] if notes is None else worded(notes, self.language)
        if problem.get("corrected_to"):
            remedy += " " + worded(note("already_corrected", value=problem["corrected_to"]), self.language)
        counts = Counter((flag["source"], flag["rule"]) for flag in line.knock_on_flags)
        effects = (
            worded(note("knock_on_flags", n_rows=n_rows, source=source, rule=rule), self.language)
            for (source, rule), n_rows in counts.items()
        )
        return "\n".join([f"{self.what_is_wrong(problem['rule'])} {remedy}", *effects])

    def problem_row(self, line: ProblemLine) -> Row:
        problem, row = line.problem, line.row
        cells: dict[str, Cell] = {
            "fate": self.label("rejected" if problem["is_rejected"] else "flagged"),
            "line": problem["line"],
            "wrong": self._explanation(line),
            "file": problem["file"].removeprefix(f"{RAW_FOLDER}/"),
        }
        if not row:
            return _in_order(
                cells | {name: problem[name] for name in ("row_key", "column_name", "value")}, _COLUMNS_WITHOUT_ANSWER
            )
        reference = Reference(issued_utc=self.issued_utc, line=problem["line"], row=row.identity)
        cells |= _reference_cells(reference, row.header_at_fault) | {"row_key": row.key}
        if problem["rule"] == WRONG_CELL_COUNT:
            cells["wrong"] = f"{cells['wrong']}\n{problem['value']}"
        return [*_in_order(cells), *(cell or None for cell in row.cells)]

    def finding_row(self, finding: Mapping[str, Any], stock_names: Mapping[str, str]) -> Row:
        reference = Reference(issued_utc=self.issued_utc, finding=AnsweredFinding.model_validate(finding))
        notes = (with_stock_name(json.dumps(each), stock_names) for each in json.loads(finding.get("notes") or "[]"))
        cells = {
            "source": word("source", finding["source"], self.language),
            "stock": stock_names.get(finding["stock"], finding["stock"]),
            "year": finding["year"],
            "wrong": worded(notes, self.language) or finding["message"],
            "file": (finding["file"] or "").removeprefix(f"{RAW_FOLDER}/") or None,
        }
        return _in_order(cells | _reference_cells(reference), _FINDING_COLUMNS)

    def earlier_answer_row(self, correction: Mapping[str, Any], file_name: str) -> Row:
        answer = Answer.model_validate_json(correction["answer_json"])
        row, finding = answer.reference.row, answer.reference.finding
        action = answer.action if answer.action != "correct" else None if answer.new_text else "clear"
        cells = {
            "fate": self.label("answered"),
            "line": answer.reference.line,
            "row_key": correction["key"],
            "wrong": self.what_is_wrong(row.rule if row else finding.code if finding else ""),
            "corrected": answer.new_text,
            "action": action and self.label(action),
            "reason": correction["reason"],
            "answered_by": correction["answered_by"],
        }
        reference = answer.reference.model_copy(update={"copied_from": file_name})
        return _in_order(cells | _reference_cells(reference, answer.header))


def _reference_cells(reference: Reference, header: str | None = None) -> dict[str, Cell]:
    """The hidden reference of a line, and the cells that show the value under this header."""
    # In ASCII, so that no control character of a supplier's is changed on the way into the sheet.
    cells: dict[str, Cell] = {
        "reference": json.dumps(reference.model_dump(exclude_defaults=True), separators=(",", ":"))
    }
    if header and reference.row:
        cell = reference.row.cells[header]
        cells |= {"column_name": header, "value": cell.text or None, "unit": cell.unit}
    return cells


def _in_order(cells: Mapping[str, Cell], columns: Sequence[str] = _ROW_COLUMNS) -> list[Cell]:
    return [cells.get(code) for code in columns]


def _sheets_of_rows(lines: Iterable[ProblemLine], language: str) -> dict[str, list[ProblemLine]]:
    """The lines under the name of their sheet. A source has a sheet for each set of headers that its files have."""
    groups = defaultdict(list)
    for line in sorted(
        lines,
        key=lambda each: (
            each.problem["source"],
            not each.problem["is_rejected"],
            each.problem["file"],
            each.problem["line"],
        ),
    ):
        groups[line.problem["source"], line.row.headers if line.row else ()].append(line)
    sheets, n_named = {}, Counter[str]()
    for (source, _), group in groups.items():
        name = word("source", source, language)
        name = (
            textwrap.shorten(re.sub(r"[][:*?/\\']", " ", name.replace("_", " ")), _LONGEST_TITLE, placeholder="…")
            or name[:_LONGEST_TITLE]
        )
        n_named[name.lower()] += 1
        # Excel keeps the name History for itself, and ours must not be taken either.
        is_taken = name.lower() in {
            "history",
            *(word("workbook", code, language).lower() for code in ("summary", "findings", "earlier")),
        }
        number = f" ({n_named[name.lower()]})" if is_taken or n_named[name.lower()] > 1 else ""
        sheets[f"{name[0].upper()}{name[1:]}{number}"] = group
    return sheets


def write_problems(
    path: Path, contents: Contents, language: str = "en", earlier_answers: Sequence[Mapping[str, Any]] = ()
) -> None:
    """Write the workbook. `earlier_answers` are rows of `raw.corrections` that it is to carry back."""
    wording = _Wording(language, f"{contents.results_utc:%Y-%m-%d %H:%M:%S.%f}")
    label, row_actions = wording.label, [each for each in ACTIONS if each != "accept"]
    notes = [label("simulated"), label("confidential")] if contents.is_simulated else [label("confidential")]
    summary: list[Row] = []
    with new_workbook(path, is_confidential=True) as book:
        # The summary is the first sheet, and is filled last.
        book.add_worksheet(label("summary"))
        for title, lines in _sheets_of_rows(contents.lines, language).items():
            headings, instruction = wording.headings(_COLUMNS_WITHOUT_ANSWER), label("no_answer")
            if row := lines[0].row:
                headings = wording.headings(_ROW_COLUMNS, row_actions) + [
                    Heading(each, _SUPPLIERS_WIDTH) for each in row.headers
                ]
                instruction = label("how_to_answer_row")
            add_table(book, title, [*notes, instruction], headings, map(wording.problem_row, lines))
            counts = Counter((line.problem["is_rejected"], line.problem["rule"]) for line in lines)
            summary += [
                (title, label("rejected" if is_rejected else "flagged"), n_lines, wording.what_is_wrong(rule))
                for (is_rejected, rule), n_lines in counts.items()
            ]
        names = {each.code: each.name_fr or each.name if language == "fr" else each.name for each in contents.stocks}
        findings = (wording.finding_row(each, names) for each in contents.findings)
        headings = wording.headings(_FINDING_COLUMNS, ["accept"])
        add_table(book, label("findings"), [*notes, label("how_to_answer_finding")], headings, findings)
        counts_of_findings = Counter(each["code"] for each in contents.findings).items()
        summary += [
            (label("findings"), label("to_review"), n, wording.what_is_wrong(code)) for code, n in counts_of_findings
        ]
        if earlier_answers:
            rows = (wording.earlier_answer_row(each, path.name) for each in earlier_answers)
            add_table(
                book, label("earlier"), [*notes, label("about_earlier")], wording.headings(_ROW_COLUMNS, ACTIONS), rows
            )
        instructions = ("fates", "step_answer", "step_void", "step_sign", "step_save") if summary else ("none",)
        add_table(
            book, label("summary"), [*notes, *map(label, instructions)], wording.headings(_SUMMARY_COLUMNS), summary
        )
