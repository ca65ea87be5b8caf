"""Looks up the value that a placeholder names, in the public marts."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Any

import duckdb
from babel.dates import format_date

from pandalus.common.text import did_you_mean
from pandalus.flows.dbt.declarations import marts
from pandalus.notes.data import split_findings
from pandalus.report.author.faults import PlaceholderError
from pandalus.report.language import decimals_for
from pandalus.report.results import Report
from pandalus.warehouse import identifier, records

CURRENT_YEAR = re.compile(r"current_year([+-]\d{1,3})?")
_YEAR_COLUMN = re.compile(r"(^|_)year$|^period_(start|end)$|^decade$")
_PROBABILITY_COLUMN = re.compile(r"(critical|cautious|healthy|overfishing|(ever_)?below_limit|below_upper)_pct")
_CODED_COLUMNS = (
    "zone",
    "survey_zone",
    "stage",
    "tac_basis",
    "risk",
    "signal",
    "event",
    "productivity",
    "origin",
    "coverage",
)
_DIFFERENCES_SHOWN = 4


def resolve_year(text: str, current_year: int) -> int | None:
    """The year that a text such as `current_year-1` names, or None for any other text."""
    match = CURRENT_YEAR.fullmatch(text)
    return match and current_year + int(match[1] or 0)


def _column_types(report: Report, mart: str) -> dict[str, str]:
    """The type of each public column of a mart."""
    query = "select table_name, map(list(column_name), list(data_type)) from duckdb_columns() where schema_name = 'marts' group by all"
    public: dict[str, dict[str, str]] = dict(report.db.execute(query).fetchall())
    if mart in public:
        return public[mart]
    if mart in marts():
        raise PlaceholderError(f"The mart {mart} is confidential, so the report cannot quote it.")
    raise PlaceholderError(f"There is no mart {mart!r}.{did_you_mean(mart, [*public, 'figure', 'table'])}")


def _require_column(mart: str, columns: Mapping[str, str], name: str) -> None:
    if name not in columns:
        if mart in marts() and name in marts()[mart].units:
            raise PlaceholderError(f"The column {name} of {mart} is withheld from all that is public.")
        raise PlaceholderError(f"The mart {mart} has no column {name!r}.{did_you_mean(name, columns)}")


def _matching_rows(
    report: Report, mart: str, conditions: Mapping[str, str], columns: Mapping[str, str]
) -> list[dict[str, Any]]:
    # Numbers are compared as doubles, so that 2020.6 is not rounded to a year.
    kinds = {name: "double" if "INT" in columns[name] else columns[name] for name in conditions}
    tests = [f"{identifier(name)} is not distinct from ?::{kinds[name]}" for name in conditions]
    query = f"from {identifier('marts', mart)} where {' and '.join(tests) or 'true'} limit 1000"
    try:
        return records(report.db, query, [value or None for value in conditions.values()])
    except duckdb.ConversionException:
        return []


def _no_row_message(report: Report, mart: str, conditions: Mapping[str, str], columns: Mapping[str, str]) -> str:
    message = f"No public row of {mart} has {', '.join(f'{name} = {value}' for name, value in conditions.items()) or 'a value'}."
    for name, value in conditions.items():
        if columns[name] == "VARCHAR":
            known = report.rows(f"select distinct {identifier(name)} from {identifier('marts', mart)}")[
                name
            ].drop_nulls()
            if value not in known and (hint := did_you_mean(value, known)):
                return message + hint
    return message + (" It may be withheld, as some of its rows are." if report.withheld_counts(mart)[0] else "")


def _format_value(report: Report, column: str, value: Any, decimals: int | None) -> str:
    t = report.t
    if isinstance(value, bool):
        return t("yes", "oui") if value else t("no", "non")
    if isinstance(value, date):
        return format_date(value, "long", f"{t.code}_CA")
    if isinstance(value, list):
        return t.notes(value)
    if isinstance(value, str):
        if column in _CODED_COLUMNS:
            return t.word(value)
        if column in ("species", "predator"):
            return report.species_name(value)
        if column in ("sex", "advice_index"):
            return report.sex_name(value)
        return report.stocks.get(value, value) if column == "stock" else value
    if _YEAR_COLUMN.search(column) and isinstance(value, int):
        return str(value)
    if _PROBABILITY_COLUMN.fullmatch(column) and not (decimals is not None and 1 <= value <= 99):
        return t.probability(value).removesuffix("%").rstrip()
    if decimals is None:
        is_index = column.endswith("_indicator") and abs(value) < 100
        decimals = 0 if isinstance(value, int) else 3 if is_index else decimals_for(value, digits=3)
    return t.number(value, decimals)


def _needs_review(report: Report, mart: str, row: Mapping[str, Any]) -> bool:
    """Whether a row of a mart needs review.

    A mart with no caveats of its own is judged by the findings about its sources, in the row's stock and year.
    """
    if "caveats" in row:
        return bool(split_findings(row["caveats"] or [])[0])
    sources = {source for need in marts()[mart].meta.needs for source in need.split(" or ")} if mart in marts() else ()
    return any(
        finding["needs_review"]
        and finding["source"] in sources
        and all(None in (finding[key], row.get(key)) or finding[key] == row[key] for key in ("stock", "year"))
        for finding in report.facts.findings
    )


def look_up_value(
    report: Report, mart: str, column: str, given: Mapping[str, str], current_year: int
) -> tuple[str, bool]:
    """Look up a column in the one row that meets the conditions.

    Return the value as the language writes it, and whether the row is provisional or needs review.
    """
    conditions = {name: str(resolve_year(value, current_year) or value) for name, value in given.items()}
    decimals = conditions.pop("decimals", None)
    if decimals is not None and not re.fullmatch("[0-9]", decimals):
        raise PlaceholderError("Give `decimals` as a number from 0 to 9.")
    columns = _column_types(report, mart)
    for name in (column, *conditions):
        _require_column(mart, columns, name)
    rows = _matching_rows(report, mart, conditions, columns)
    if not rows:
        raise PlaceholderError(_no_row_message(report, mart, conditions, columns))
    if len(rows) > 1:
        keys = [
            name
            for name in rows[0]
            if len({str(row[name]) for row in rows}) > 1 and columns[name] in ("VARCHAR", "BIGINT")
        ]
        examples = f", such as {', '.join(keys[:_DIFFERENCES_SHOWN])}" if keys else ""
        raise PlaceholderError(
            f"Several rows of {mart} match. Add a condition on a column in which they differ{examples}."
        )
    if (value := rows[0][column]) is None:
        reason = report.t.notes(rows[0].get("reason") or []) or "It is unknown, or withheld."
        raise PlaceholderError(f"That row of {mart} has no {column}. {reason}")
    is_doubtful = bool(rows[0].get("is_provisional")) or _needs_review(report, mart, rows[0])
    return _format_value(report, column, value, None if decimals is None else int(decimals)), is_doubtful
