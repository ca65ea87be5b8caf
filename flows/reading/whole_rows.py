"""Reads the rows that have problems again, whole and as their supplier wrote them, for the workbook of problems."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from pandalus.errors import PandalusError
from pandalus.flows.loading.fates import CONFLICT
from pandalus.flows.reading.parsing import ReadOptions
from pandalus.flows.reading.parsing.answered_rows import comparable
from pandalus.flows.reading.parsing.answers import AnsweredCell, AnsweredRow
from pandalus.flows.reading.parsing.cells import Header
from pandalus.flows.reading.parsing.formats import read_cells
from pandalus.flows.reading.parsing.header import ExpectedColumns, copy_field
from pandalus.flows.reading.parsing.stated_units import unit_as_written, warehouse_unit
from pandalus.flows.reading.parts import open_raw, parts_of
from pandalus.flows.reading.reader import Feed
from pandalus.notes.problems import Problem
from pandalus.schemas.declaration import Column
from pandalus.settings import Settings


@dataclass(frozen=True)
class WholeRow:
    """A row that has a problem, in its supplier's own terms."""

    headers: tuple[str, ...]
    cells: tuple[str, ...]
    key: str
    header_at_fault: str | None
    identity: AnsweredRow


def _positions_of(column: Column, expected: ExpectedColumns, header: Header) -> list[int]:
    return [header.positions[field] for field in expected.fields_of_column(column.name) if field in header.positions]


def _describe_cell(column: Column, expected: ExpectedColumns) -> dict[str, str | None]:
    layout = expected.options.column_layout(column.name)
    if layout.computation:
        # A cell that an expression reads has neither the column's kind nor its unit.
        is_number = layout.computation.headers == layout.computation.number_headers
        return {"column": column.name, "kind": "number" if is_number else "text", "unit": None}
    unit = unit_as_written(column, layout) or warehouse_unit(column) if column.kind == "number" else None
    # A part of a joined value is not a whole date or number, and a layout's own code may stand for one.
    kind = "date" if layout.dates and not layout.join else "text" if layout.join or layout.codes else column.kind
    return {"column": column.name, "kind": kind, "unit": None if unit == "x 1" else unit}


def _has_three_decimals(text: pl.Expr) -> pl.Expr:
    """Whether a column has numbers such as 16.059, and others which show that its points do not part thousands."""
    return text.str.contains(r"\.[0-9]{3}").any() & text.str.contains(r"^-?0\.|\.([0-9]{1,2}|[0-9]{4,})$").any()


def _read_rows(
    path: Path, expected: ExpectedColumns, lines: Collection[int], key: Sequence[int], read: Sequence[int]
) -> pl.DataFrame:
    """These lines of a file, each with the number of rows that have its key, and its place among identical rows.

    The column `with_three_decimals` lists the positions of the file's columns that have such numbers.
    """

    def digest(positions: Sequence[int]) -> pl.Expr:
        return pl.struct(pl.lit(0), *(comparable(pl.col(copy_field(at))) for at in sorted(set(positions)))).hash()

    wanted, digests, with_three_decimals = [], [], set()
    with open_raw(path) as file:
        for cells in read_cells(file, expected):
            wanted.append(cells.text.filter(pl.col("line").is_in(list(lines))).select("line", "^&.*$"))
            digests.append(cells.text.select("line", key=digest(key), whole=digest(read)))
            with_three_decimals |= {
                at for at in read if cells.text.select(_has_three_decimals(pl.col(copy_field(at)))).item()
            }
    counts = pl.concat(digests).select(
        "line",
        n_with_key=pl.len().over("key"),
        nth=pl.col("line").cum_count().over("whole"),
        n_alike=pl.len().over("whole"),
        with_three_decimals=pl.lit(sorted(with_three_decimals), pl.List(pl.Int64)),
    )
    return pl.concat(wanted).join(counts, on="line")


def _whole_rows(
    path: Path, expected: ExpectedColumns, name: str, sources: Sequence[str], problems: Sequence[Problem]
) -> Iterator[tuple[int, WholeRow]]:
    source = expected.source
    with open_raw(path) as file:
        header = next(read_cells(file, expected)).header
    positions = {column.name: _positions_of(column, expected, header) for column in source.columns}
    # A cell that is also a part of an identifier or an expression is described by its own column, sorted last.
    columns = sorted(
        source.columns,
        key=lambda column: column.kind != "id" and not expected.options.column_layout(column.name).expression,
    )
    described = {at: _describe_cell(column, expected) for column in columns for at in positions[column.name]}
    key_columns = [
        each for column in source.key for each in ([column] if positions[column] else source.column(column).made_from)
    ]
    key = list(dict.fromkeys(at for column in key_columns for at in positions[column]))
    read, lines = sorted(set(header.positions.values())), {problem["line"] for problem in problems}

    def read_with(headers: Sequence[str]) -> pl.DataFrame:
        copying = replace(expected, options=replace(expected.options, copied_headers=tuple(headers)))
        return _read_rows(path, copying, lines, key, read)

    try:
        rows = read_with([each for each in header.names if each.strip()] + [header.names[at] for at in read])
    except PandalusError:
        # A column that no run reads may hold what cannot be read, such as a list or a formula with no value.
        rows = read_with([header.names[at] for at in read])
    shown = [at for at in range(len(header.names)) if copy_field(at) in rows.columns]
    headers, by_line = tuple(header.names[at] for at in shown), rows.rows_by_key("line", named=True, unique=True)
    has_constant = any(
        layout.constant is not None
        for column, layout in expected.options.layout.columns.items()
        if column in source.key
    )
    for number, problem in enumerate(problems):
        if not (row := by_line.get(problem["line"])):
            continue
        text = {at: (row[copy_field(at)] or "").strip() for at in shown}
        has_own_key = key and row["n_with_key"] == 1 and all(text[at] for at in key) and problem["rule"] != CONFLICT
        at_fault = positions.get(problem["column_name"], []) if problem["rule"] != CONFLICT else []
        at_fault = [at for at in at_fault if text[at]] or at_fault
        identity = AnsweredRow(
            sources=[source.name, *(each for each in sources if each != source.name)],
            row_key=problem["row_key"],
            cells={
                header.names[at]: AnsweredCell.model_validate(
                    {"text": text[at], "has_three_decimals": at in row["with_three_decimals"], **described.get(at, {})}
                )
                for at in read
            },
            key_headers=[header.names[at] for at in key] if has_own_key else [],
            nth=row["nth"],
            n_alike=row["n_alike"],
            only_in=Path(name).name if has_constant or problem["rule"] == CONFLICT else None,
            rule=problem["rule"],
            is_rejected=problem["is_rejected"],
        )
        whole_key = " | ".join(text[at] for at in key)
        yield (
            number,
            WholeRow(
                headers, tuple(text.values()), whole_key, header.names[at_fault[0]] if at_fault else None, identity
            ),
        )


def read_whole_rows(
    feed: Feed, sources: Sequence[str], settings: Settings, problems: Sequence[Problem]
) -> list[WholeRow | None]:
    """The row of each of these problems of one file, which feeds these sources.

    It is None for a problem of the header, and for any if the file can no longer be read.
    """
    path, name, source, layout = feed
    found: list[WholeRow | None] = [None] * len(problems)
    for column, options in parts_of(path, ReadOptions.of(source, settings, layout)):
        label = "#".join(filter(None, [name, options.member, column]))
        places = [
            at for at, problem in enumerate(problems) if problem["file"] == label and problem["row_key"] is not None
        ]
        if places:
            with suppress(PandalusError, OSError):
                own = [problems[at] for at in places]
                for number, row in _whole_rows(path, ExpectedColumns(source, options), name, sources, own):
                    found[places[number]] = row
    return found
