"""Types and validates a file's cells, and gives each row its fate within that file."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import IO

import polars as pl

from pandalus.flows.reading.cells import Cells
from pandalus.flows.reading.conventions import settle_conventions
from pandalus.flows.reading.formats import read_cells
from pandalus.flows.reading.header import likely_column
from pandalus.flows.reading.options import ReadOptions
from pandalus.flows.reading.values import Conventions, blank_to_null, typed, unreadable_remedy, vocabulary_of
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import FINDINGS, Limits, polars_type, validate

PROBLEMS = pl.Schema(
    {
        "line": pl.Int64,
        "row_key": pl.String,
        "column_name": pl.String,
        "value": pl.String,
        "rule": pl.String,
        "message": pl.String,
        "rejects": pl.Boolean,
    }
)
KEY_SEPARATOR = "|"
_MISSING_WORD = " This word is read as a blank: if it is a name, set `missing_values` under [sources.{}]."


def rows_schema(source: Source) -> pl.Schema:
    columns = {column.name: polars_type(column) for column in source.columns}
    return pl.Schema({"line": pl.Int64(), "is_rejected": pl.Boolean(), **columns})


@dataclass(frozen=True)
class ParsedBatch:
    rows: pl.DataFrame
    """Every row, as `rows_schema`. A rejected one keeps the values that were sound."""
    problems: pl.DataFrame
    ignored_headers: list[str]


def parse_file(file: IO[bytes], source: Source, options: ReadOptions, today: date) -> Iterator[ParsedBatch]:
    """At least one batch. A file of several is read more than once, rather than held in memory."""

    def batches() -> Iterable[Cells]:
        return start if len(start) == 1 else read_cells(file, source, options)

    start = list(islice(read_cells(file, source, options), 2))
    conventions = settle_conventions(batches, source, options)
    problems = _header_problems(start[0], source)
    flagged_names: set[str] = set()
    for cells in batches():
        rows, found = _parse_batch(cells, source, options, conventions, today)
        is_name = pl.col("rule") == "unknown_name"
        found = found.filter(~(is_name & pl.col("value").is_in(list(flagged_names))))
        flagged_names.update(found.filter(is_name)["value"])
        yield ParsedBatch(rows, pl.concat([problems, found]), cells.ignored_headers)
        problems = problems.clear()


def _parse_batch(
    cells: Cells, source: Source, options: ReadOptions, conventions: Conventions, today: date
) -> tuple[pl.DataFrame, pl.DataFrame]:
    absent = pl.repeat(None, cells.text.height, dtype=pl.String, eager=True)
    text = pl.DataFrame(
        {c.name: blank_to_null(cells.text.get_column(c.name, default=absent), c, options) for c in source.columns}
    ).with_columns(cells.text["line"])
    values = pl.DataFrame({c.name: typed(text[c.name], c, options, conventions) for c in source.columns})
    values = values.cast({c.name: polars_type(c) for c in source.columns})
    values = values.with_columns(
        pl.when(text[c.name].is_null()).then(pl.lit(c.default)).otherwise(c.name).cast(polars_type(c)).alias(c.name)
        for c in source.columns
        if c.default is not None
    )

    findings = pl.concat(
        [*_reading_findings(text, values, source, options), validate(values, source, Limits(options.region, today))]
    ).unique(["row", "column_name"], keep="first", maintain_order=True)
    problems = _problems(findings, cells, text, values, source)
    rows = _without_bad_values(values, findings).with_columns(
        text["line"], is_rejected=text["line"].is_in(problems.filter("rejects")["line"].implode())
    )
    # In a broken row, values may have slipped a column. Its identifiers are kept, to tell what it affects.
    is_whole = ~pl.col("line").is_in(cells.faults["line"].implode())
    rows = rows.with_columns(pl.when(is_whole).then(c.name) for c in source.columns if c.kind != "id")
    return rows.select(rows_schema(source).names()), problems


def _findings(is_found: pl.Series, column: str, rule: str, remedy: str, effect: str) -> pl.DataFrame:
    constants = {"column_name": column, "rule": rule, "remedy": remedy, "effect": effect}
    found = is_found.arg_true().to_frame("row")
    return found.with_columns(**{name: pl.lit(value) for name, value in constants.items()}).cast(FINDINGS)


def _reading_findings(
    text: pl.DataFrame, values: pl.DataFrame, source: Source, options: ReadOptions
) -> Iterator[pl.DataFrame]:
    for column in source.columns:
        name, vocabulary = column.name, vocabulary_of(column, options)
        yield _findings(
            text[name].is_not_null() & values[name].is_null(),
            name,
            "unknown_code" if column.kind == "code" else "unreadable",
            unreadable_remedy(column, options),
            "reject" if column.required or column.strict else "null",
        )
        if vocabulary and vocabulary.is_open:
            is_new = ~values[name].is_in(list(set(vocabulary.codes.values()))) & values[name].is_first_distinct()
            remedy = (
                "This name is not in the settings, so its rows keep it. "
                f"If it is another spelling of a known one, add it as an alias under `{vocabulary.setting}`."
            )
            yield _findings(is_new, name, "unknown_name", remedy, "flag")


def _without_bad_values(values: pl.DataFrame, findings: pl.DataFrame) -> pl.DataFrame:
    bad = findings.filter(pl.col("effect") != "flag")
    return values.with_columns(
        values[name].clone().scatter(bad.filter(column_name=name)["row"], None) for name in bad["column_name"].unique()
    )


def _problems(
    findings: pl.DataFrame, cells: Cells, text: pl.DataFrame, values: pl.DataFrame, source: Source
) -> pl.DataFrame:
    """Word the findings, with each value as the file has it."""
    written = cells.text[findings["row"]].select(pl.exclude("line").str.strip_chars().replace("", None))
    given = text[findings["row"]].with_columns(*written, findings["column_name"])
    value = pl.coalesce(pl.when(pl.col("column_name") == name).then(name) for name in source.column_names)
    emptied = pl.when(pl.col("effect") == "null").then(pl.lit(" The value is left empty."))
    is_word = (pl.col("rule") == "missing") & pl.col("value").is_not_null()
    note = emptied.when(is_word).then(pl.lit(_MISSING_WORD.format(source.name))).otherwise(pl.lit(""))
    found = findings.with_columns(given["line"], given.select(value=value)["value"]).select(
        "line", "column_name", "value", "rule", message=pl.col("remedy") + note, rejects=pl.col("effect") == "reject"
    )
    faults = cells.faults.select("line", "column_name", "value", "rule", message="remedy", rejects=pl.lit(True))
    # A row that is broken as a whole has its values in the wrong columns: their own faults would mislead.
    problems = pl.concat([faults, found.join(faults, on="line", how="anti")])
    problems = problems.filter(pl.col("rejects") | ~pl.col("rejects").any().over("line"))

    at = text["line"].search_sorted(problems["line"])
    parts = [_as_text(values[name].gather(at)).fill_null(text[name].gather(at)).fill_null("") for name in source.key]
    keys = pl.DataFrame(parts).select(row_key=pl.concat_str(pl.all(), separator=KEY_SEPARATOR))
    return problems.hstack(keys).select(PROBLEMS.names()).sort("line", maintain_order=True)


def _as_text(values: pl.Series) -> pl.Series:
    """As DuckDB writes them, so that a row has one key in every audit table."""
    text = values.cast(pl.String)
    return text.str.replace(r"\.?0{1,6}$", "") if values.dtype == pl.Datetime else text


def _header_problems(cells: Cells, source: Source) -> pl.DataFrame:
    """Flag the headers that look like a misspelt optional column, whose values would otherwise be lost unseen."""
    problems = [
        (
            cells.header_line,
            None,
            column,
            header,
            "unknown_column",
            f"It is not read. If it is {column}, rename it.",
            False,
        )
        for header in cells.ignored_headers
        if (column := likely_column(header, source, cells.text.columns))
    ]
    return pl.DataFrame(problems, PROBLEMS, orient="row")
