"""Finds the rows that a workbook's answers are for, and corrects their cells before the layout converts them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

import polars as pl

from pandalus.flows.reading.parsing.answers import Answer
from pandalus.flows.reading.parsing.cells import Cells
from pandalus.flows.reading.parsing.header import header_key, is_copy_field
from pandalus.flows.reading.parsing.numbers import to_exponent_form

WRONG_CELL_COUNT = "cell_count"
"""The one rejection that a clerk can overrule, on seeing that the row's cells are under the right headers."""


def comparable(text: pl.Expr) -> pl.Expr:
    """A cell's text without what a spreadsheet changes on saving: outer spaces, and the zeros of 9800.0."""
    return text.fill_null("").str.strip_chars().str.replace(r"^(-?[0-9]+)[.,]0{1,2}$", "${1}")


def _with_unit(text: str | None, unit: str | None) -> str | None:
    return f"{text} {unit}" if text and unit else text or None


class AnswerFinder:
    """Applies answers to the batches of one file, in their order."""

    def __init__(self, answers: tuple[Answer, ...], batches: Callable[[], Iterable[Cells]]) -> None:
        by_headers = defaultdict(list)
        for answer in answers:
            by_headers[tuple(map(header_key, answer.required_cells))].append(answer)
        self._wanted = {
            headers: pl.DataFrame(
                [list(each.required_cells.values()) for each in alike],
                dict.fromkeys(map(str, range(len(headers))), pl.String),
                orient="row",
            ).select(comparable(pl.all()))
            for headers, alike in by_headers.items()
        }
        self._answers: dict[tuple[Any, ...], list[Answer]] = defaultdict(list)
        for headers, alike in by_headers.items():
            for answer, cells in zip(alike, self._wanted[headers].rows(), strict=True):
                self._answers[headers, cells, answer.row.nth].append(answer)
        self._n_seen: Counter[object] = Counter()
        # Identical rows are known only by their order, which says nothing once one of them has come or gone.
        has_twins = any(answer.row.n_alike > 1 for answer in answers)
        self._n_alike = Counter(
            kind for cells in (batches() if has_twins else ()) for _, kind in self._candidates(cells)
        )

    def _candidates(self, cells: Cells) -> Iterator[tuple[int, tuple[Any, ...]]]:
        """The index of each row that has the cells which some answer requires, with their headers and texts."""
        positions = cells.header.positions.items()
        copies = {header_key(cells.header.names[at]): field for field, at in positions if is_copy_field(field)}
        for headers, wanted in self._wanted.items():
            if copies.keys() >= set(headers):
                texts = (comparable(pl.col(copies[each])).alias(str(number)) for number, each in enumerate(headers))
                rows = cells.text.select(texts).with_row_index()
                for index, *found in rows.join(wanted, wanted.columns, "semi", maintain_order="left").rows():
                    yield index, (headers, tuple(found))

    def _matches(self, cells: Cells) -> Iterator[tuple[int, Answer]]:
        """Each answer that is for a row of this batch, with the row's index."""
        for index, kind in self._candidates(cells):
            self._n_seen[kind] += 1
            for answer in self._answers.get((*kind, self._n_seen[kind]), ()):
                if answer.row.n_alike in (1, self._n_alike[kind]):
                    yield index, answer

    def apply(self, cells: Cells) -> tuple[Cells, list[dict[str, Any]]]:
        """The corrected batch, and a record of each answer that was for one of its rows."""
        edits: dict[str, dict[int, str | None]] = defaultdict(dict)
        applied, accepted_lines = [], []
        for index, answer in self._matches(cells):
            line = cells.text["line"][index]
            record = {"index": index, "line": line, "answer_id": answer.question_id, "action": answer.action}
            if answer.header:
                cell, new = answer.row.cells[answer.header], pl.Series([answer.new_text], dtype=pl.String)
                for field, position in cells.header.positions.items():
                    if not is_copy_field(field) and header_key(cells.header.names[position]) == header_key(
                        answer.header
                    ):
                        edits[field][index] = (to_exponent_form(new) if cell.kind == "number" else new).item()
                record |= {"column_name": cell.column, "old_value": _with_unit(cell.text, cell.unit)}
                record |= {"new_value": _with_unit(answer.new_text, cell.unit)}
            elif answer.action == "confirm":
                record |= {"rule": answer.row.rule}
                accepted_lines += [line] if answer.row.rule == WRONG_CELL_COUNT else []
            applied.append(record)
        if not applied:
            return cells, []
        text = cells.text.with_columns(
            cells.text[field]
            .clone()
            .scatter(sorted(new), pl.Series([new[each] for each in sorted(new)], dtype=pl.String))
            for field, new in edits.items()
        )
        return replace(cells, text=text, faults=cells.faults.filter(~pl.col("line").is_in(accepted_lines))), applied
