"""Words what is wrong with a file's rows and header."""

import re
from collections.abc import Iterable, Iterator

import polars as pl

from pandalus.flows.reading.parsing.cells import Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.fixes import row_keys
from pandalus.flows.reading.parsing.header import ExpectedColumns, unit_in
from pandalus.flows.reading.parsing.layout import odd_repeats
from pandalus.flows.reading.parsing.numbers import as_written
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.flows.reading.parsing.values import unreadable_remedy, vocabulary_of
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import FINDINGS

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
_REJECTED_ROWS_SEARCHED = 1000
_CONTINUATION = bytes(range(0x80, 0xC0)).decode("cp1252", errors="ignore")
_GARBLED = f"\ufffd|[ÂÃÄÅ][{_CONTINUATION}]|[áâï][{_CONTINUATION}]{{2}}|[a-z]Ã$"
"""A byte that fitted no character, or UTF-8 that was read as Windows-1252: `Ã©` for `é`."""
_GARBLED_REMEDY = (
    "Its accents are garbled, so it would match nothing. The file may mix two encodings: save it again as UTF-8, "
    "or set `encoding` under [reading] or [sources.<name>], or in a layout."
)
_MISSING_WORD = (
    " This word is read as a blank: if it is a name, set `missing_values` under [sources.{}] or in a layout."
)


def findings_of(is_found: pl.Series, column: str, rule: str, remedy: str, effect: str) -> pl.DataFrame:
    if not is_found.any():
        return FINDINGS.to_frame()
    constants = {"column_name": column, "rule": rule, "remedy": remedy, "effect": effect}
    found = is_found.arg_true().to_frame("row")
    return found.with_columns(**{name: pl.lit(value) for name, value in constants.items()}).cast(FINDINGS)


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
            yield findings_of(text[name].str.contains(_GARBLED), name, "garbled", _GARBLED_REMEDY, effect)
        yield findings_of(
            text[name].is_not_null() & values[name].is_null(),
            name,
            "unknown_code" if column.kind == "code" else "unreadable",
            unreadable_remedy(column, options),
            effect,
        )
        if vocabulary and vocabulary.is_open:
            is_new = ~values[name].is_in(list(set(vocabulary.codes.values()))) & values[name].is_first_distinct()
            remedy = (
                "This name is not in the settings, so its rows keep it. "
                f"If it is another spelling of a known one, add it as an alias under `{vocabulary.setting}`."
            )
            yield findings_of(is_new, name, "unknown_name", remedy, "flag")
            remedy = (
                "This number and a commoner one are both read as one species. Lists of codes differ, as 702 is shrimp "
                "in ZIFF and wolffish in the survey. If it is another species, rename it with `codes` in a layout."
            )
            yield findings_of(_is_second_code(text[name], values[name]), name, "second_code", remedy, "flag")


def layout_findings(cells: Cells, text: pl.DataFrame, expected: ExpectedColumns) -> Iterator[pl.DataFrame]:
    for name, given in expected.options.layout.columns.items():
        if given.once:
            remedy = "The row is not marked as a new effort, so its own value is not counted. Check the mark."
            yield findings_of(
                odd_repeats(cells, expected.source.column(name), expected), name, "odd_repeat", remedy, "flag"
            )
        for rule in expected.source.rules:
            if (rule.name, rule.column) == ("all_nines", name) and given.unit:
                yield findings_of((text[name] == "9999").fill_null(False), name, rule.name, rule.remedy, "flag")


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


def worded(
    findings: pl.DataFrame, cells: Cells, text: pl.DataFrame, values: pl.DataFrame, expected: ExpectedColumns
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

    value = pl.coalesce(
        pl.when(pl.col("column_name") == name).then(pl.lit(written(name))) for name in source.column_names
    )
    emptied = pl.when(pl.col("effect") == "null").then(pl.lit(" The value is left empty."))
    is_word = (pl.col("rule") == "missing") & pl.col("value").is_not_null()
    note = emptied.when(is_word).then(pl.lit(_MISSING_WORD.format(source.name))).otherwise(pl.lit(""))
    found = findings.with_columns(text["line"].gather(rows), value=value).select(
        "line", "column_name", "value", "rule", message=pl.col("remedy") + note, rejects=pl.col("effect") == "reject"
    )
    faults = cells.faults.select("line", "column_name", "value", "rule", message="remedy", rejects=pl.lit(True))
    # A row that is broken as a whole has its values in the wrong columns: their own faults would mislead.
    problems = pl.concat([faults, found.join(faults, on="line", how="anti")])
    problems = problems.filter(pl.col("rejects") | ~pl.col("rejects").any().over("line"))
    at = text["line"].search_sorted(problems["line"])
    return (
        problems.with_columns(row_keys(text[at], values[at], source))
        .select(PROBLEMS.names())
        .sort("line", maintain_order=True)
    )


def header_flags(header: Header, expected: ExpectedColumns) -> Iterator[Flag]:
    """Flags for headers that look like a misspelt or garbled optional column, whose values would be lost unseen."""
    for name in header.ignored:
        column = expected.likely_column(name, list(header.positions))
        if re.search(_GARBLED, name):
            yield Flag(header.line, name, rule="garbled", remedy=_GARBLED_REMEDY, column=column)
        elif column:
            unit = unit_in(name, column)
            action = f'give it unit = "{unit}" in a layout' if unit else "rename it, or name it in a layout"
            remedy = f"It is not read. If it is {column}, {action}."
            yield Flag(header.line, name, rule="unknown_column", remedy=remedy, column=column)


def as_problems(flags: Iterable[Flag]) -> pl.DataFrame:
    rows = [(flag.line, None, flag.column, flag.value, flag.rule, flag.remedy, False) for flag in flags]
    return pl.DataFrame(rows, PROBLEMS, orient="row")
