"""Words what is wrong with a file's rows and header."""

import re
from collections.abc import Iterable, Iterator

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.fixes import row_keys
from pandalus.flows.reading.parsing.header import ExpectedColumns, unit_in
from pandalus.flows.reading.parsing.layout import IS_ODD, marked
from pandalus.flows.reading.parsing.numbers import as_written
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.stated_units import own_unit, unit_as_written
from pandalus.flows.reading.parsing.values import unreadable_remedy, vocabulary_of
from pandalus.notes.data import note
from pandalus.notes.frames import NOTES, in_english, merged, note_column
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import findings_of

PROBLEMS = pl.Schema(
    {
        "line": pl.Int64,
        "row_key": pl.String,
        "column_name": pl.String,
        "value": pl.String,
        "rule": pl.String,
        "message": pl.String,
        "notes": pl.String,
        "rejects": pl.Boolean,
    }
)
_REJECTED_ROWS_SEARCHED = 1000
_CONTINUATION = bytes(range(0x80, 0xC0)).decode("cp1252", errors="ignore")
_GARBLED = f"\ufffd|[ÂÃÄÅÐÑ][{_CONTINUATION}]|[á-çê-ï][{_CONTINUATION}]{{2}}|[a-z]Ã$|Â$"
"""A byte that fitted no character, or UTF-8 that was read as Windows-1252: `Ã©` for `é`.

At the end of a value, the no-break space that follows `Ã` or `Â` has been trimmed."""


def _is_second_code(text: pl.Series, codes: pl.Series) -> pl.Series:
    """The first row of each number that gives the same code as a commoner number."""
    counts = (
        pl.DataFrame({"number": text.cast(pl.Int64, strict=False), "code": codes}).with_row_index("row").drop_nulls()
    )
    ranked = counts.group_by("code", "number").agg(pl.min("row"), pl.len()).sort(-pl.col("len").cast(pl.Int64), "row")
    return pl.int_range(len(text), eager=True).is_in(
        ranked.filter(~pl.col("code").is_first_distinct())["row"].to_list()
    )


def reading_findings(
    text: pl.DataFrame, values: pl.DataFrame, source: Source, options: ReadOptions
) -> Iterator[pl.DataFrame]:
    for column in source.columns:
        name, vocabulary = column.name, vocabulary_of(column, options)
        effect = "reject" if column.required or column.strict else "null"
        if column.kind in ("id", "code") and (text[name].str.len_bytes() > text[name].str.len_chars()).any():
            yield findings_of(text[name].str.contains(_GARBLED), name, "garbled", note("garbled"), effect)
        yield findings_of(
            text[name].is_not_null() & values[name].is_null(),
            name,
            "unknown_code" if column.kind == "code" else "unreadable",
            unreadable_remedy(column, options),
            effect,
        )
        if vocabulary and vocabulary.is_open:
            is_new = ~values[name].is_in(list(set(vocabulary.codes.values()))) & values[name].is_first_distinct()
            yield findings_of(is_new, name, "unknown_name", note("unknown_name", setting=vocabulary.setting), "flag")
            is_second = _is_second_code(text[name], values[name])
            yield findings_of(is_second, name, "second_code", note("second_code"), "flag")


def layout_findings(cells: Cells, text: pl.DataFrame, expected: ExpectedColumns) -> Iterator[pl.DataFrame]:
    for name, given in expected.options.layout.columns.items():
        if given.once:
            is_odd = marked(cells, IS_ODD, name, expected)
            yield findings_of(is_odd, name, "odd_repeat", note("odd_repeat"), "flag")
        for rule in expected.source.rules:
            if (rule.name, rule.column) == ("all_nines", name) and (given.unit or given.factor):
                yield findings_of((text[name] == "9999").fill_null(False), name, rule.name, rule.notes, "flag")


def refuse_second_header(cells: Cells, problems: pl.DataFrame, expected: ExpectedColumns) -> None:
    """Files that were pasted together may have their columns in different orders."""
    if problems.is_empty():
        return
    lines = problems.filter("rejects")["line"].unique(maintain_order=True).head(_REJECTED_ROWS_SEARCHED)
    fields = list(cells.header.positions)
    for line, *row in cells.text.filter(pl.col("line").is_in(lines.implode())).select("line", *fields).rows():
        named = {
            field: found for field, cell in zip(fields, row, strict=True) if cell and (found := expected.fields(cell))
        }
        if len(named) > 1 and any(field not in found for field, found in named.items()):
            raise UnreadableFileError(
                f"line {line}: a second header has its columns in another order. Split the file there."
            )


def _with_units(problems: pl.DataFrame, changes: pl.DataFrame, expected: ExpectedColumns) -> pl.DataFrame:
    """A value that its layout converts is shown with its unit, unless a correction has replaced it."""
    for column in expected.source.columns:
        if unit := unit_as_written(column, expected.options.of_column(column.name)):
            is_corrected = pl.col("line").is_in(changes.filter(column_name=column.name)["line"].implode())
            is_as_written = (
                (pl.col("column_name") == column.name) & pl.col("value").str.contains("[0-9]") & ~is_corrected
            )
            reminder = note_column("correct_with_unit", unit=pl.lit(unit), own_unit=pl.lit(own_unit(column)))
            problems = problems.with_columns(
                value=pl.when(is_as_written).then(pl.col("value") + f" {unit}").otherwise("value"),
                message=merged(pl.col("message"), pl.when(is_as_written).then(reminder)),
            )
    return problems


def row_problems(
    findings: pl.DataFrame,
    cells: Cells,
    text: pl.DataFrame,
    values: pl.DataFrame,
    changes: pl.DataFrame,
    expected: ExpectedColumns,
) -> pl.DataFrame:
    """The findings as `PROBLEMS`, with each value as the file has it."""
    source, rows = expected.source, findings["row"]
    if findings.is_empty() and cells.faults.is_empty():
        return PROBLEMS.to_frame()

    def written(name: str) -> pl.Series:
        fields = [field for field in expected.fields_of_column(name) if field in cells.text]
        given = as_written(text[name].gather(rows))
        return (
            given.fill_null(cells.text[fields[0]].gather(rows).str.strip_chars().replace("", None))
            if len(fields) == 1
            else given
        )

    at_fault = set(findings["column_name"].unique()) & set(source.column_names)
    value = pl.coalesce(
        pl.lit(None, pl.String),
        *(pl.when(pl.col("column_name") == name).then(pl.lit(written(name))) for name in at_fault),
    )
    is_word = (pl.col("rule") == "missing") & pl.col("value").is_not_null()
    sequel = (
        pl.when(pl.col("effect") == "null")
        .then(note_column("value_left_empty"))
        .when(is_word)
        .then(note_column("word_for_missing", source=pl.lit(source.name)))
    )
    found = findings.with_columns(text["line"].gather(rows), value=value).select(
        "line",
        "column_name",
        "value",
        "rule",
        message=merged(pl.col("remedy"), sequel),
        rejects=pl.col("effect") == "reject",
    )
    found = _with_units(found, changes, expected)
    faults = cells.faults.select("line", "column_name", "value", "rule", message="remedy", rejects=pl.lit(True))
    # A row that is broken as a whole has its values in the wrong columns: their own faults would mislead.
    problems = pl.concat([faults, found.join(faults, on="line", how="anti")])
    problems = problems.filter(pl.col("rejects") | ~pl.col("rejects").any().over("line"))
    at = text["line"].search_sorted(problems["line"])
    keyed = problems.with_columns(row_keys(text[at], values[at], source))
    return _with_messages(keyed).sort("line", maintain_order=True)


def _with_messages(problems: pl.DataFrame) -> pl.DataFrame:
    """Word the notes of `message` in English, and keep them as JSON for other languages."""
    as_json = "[" + pl.col("message_notes").str.replace_all("\n", ",") + "]"
    return in_english(problems, "message").with_columns(notes=as_json).select(PROBLEMS.names())


def header_flags(header: Header, expected: ExpectedColumns) -> Iterator[Flag]:
    """Flags for headers that look like a misspelt or garbled optional column, whose values would be lost unseen."""
    for name in header.ignored:
        column = expected.likely_column(name, list(header.positions))
        if re.search(_GARBLED, name):
            yield Flag(header.line, name, rule="garbled", column=column)
        elif column:
            remedy = note("unknown_column", column=column)
            if unit := unit_in(name, column):
                remedy = note("unknown_column_in_unit", column=column, unit=unit)
            yield Flag(header.line, name, rule="unknown_column", remedy=remedy, column=column)


def as_problems(flags: Iterable[Flag]) -> pl.DataFrame:
    rows = [(f.line, None, f.column, f.value, f.rule, f.remedy or note(f.rule), None, False) for f in flags]
    if not rows:
        return PROBLEMS.to_frame()
    return _with_messages(pl.DataFrame(rows, {**PROBLEMS, "message": NOTES}, orient="row"))
