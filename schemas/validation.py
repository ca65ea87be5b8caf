"""A source's pandera schema, and the problems that it finds in typed rows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import TYPE_CHECKING

import polars as pl

from pandalus.common.text import did_you_mean
from pandalus.notes.data import Notes, note, note_from_code_or_text
from pandalus.notes.frames import NOTES
from pandalus.schemas.declaration import SQL_TYPES, Column, Range, Source
from pandalus.schemas.expressions import parse_sql

if TYPE_CHECKING:
    # Slow to import, and a night with no new file has no need of it.
    import pandera.polars as pa
    from pandera.errors import SchemaErrors

_POLARS_TYPES = {
    "varchar": pl.String(),
    "double": pl.Float64(),
    "bigint": pl.Int64(),
    "date": pl.Date(),
    "timestamp": pl.Datetime("us"),
    "boolean": pl.Boolean(),
}

FAILURES = pl.Schema(
    {"row": pl.Int64, "column_name": pl.String, "rule": pl.String, "remedy": NOTES, "effect": pl.String}
)
"""The schema of failed checks, by the position of the row. The effect is `reject`, `null` (the value) or `flag`."""

FUTURE_DATE = "future_date"

_OUTSIDE_REGION = {"latitude": "latitude_outside_region", "longitude": "longitude_outside_region"}


@dataclass(frozen=True)
class CheckContext:
    """What the checks need besides a source's declaration: the region's bounds, and today's date."""

    region: Mapping[str, Range]
    today: date


@dataclass(frozen=True)
class _Check:
    column: str
    rule: str
    holds: pl.Expr
    remedy: Notes
    effect: str

    @property
    def label(self) -> str:
        return f"{self.column}:{self.rule}"


def pandera_check(label: str, holds: pl.Expr) -> pa.Check:
    """A pandera check that a row passes where the expression is true or null."""
    import pandera.polars as pa

    return pa.Check(lambda data: data.lazyframe.select(holds.fill_null(True)), name=label, error=label)


def failures_where(is_found: pl.Series, column: str, rule: str, remedy: Notes, effect: str) -> pl.DataFrame:
    """One failure, as `FAILURES`, for each row where `is_found` is true."""
    if not is_found.any():
        return FAILURES.to_frame()
    found = is_found.arg_true().to_frame("row")
    return found.with_columns(
        column_name=pl.lit(column), rule=pl.lit(rule), remedy=pl.lit(remedy, NOTES), effect=pl.lit(effect)
    ).cast(FAILURES)


def failure_cases(errors: SchemaErrors) -> pl.DataFrame:
    """The table of failure cases in pandera's errors. Raises them again if a check could not run."""
    cases: pl.DataFrame = errors.failure_cases
    if cases["index"].has_nulls():
        raise errors  # A check that names no row did not run: that is our fault, not the data's.
    return cases


def polars_type(column: Column) -> pl.DataType:
    return _POLARS_TYPES[SQL_TYPES[column.kind]]


def _is_within(value: pl.Expr, bounds: Range) -> pl.Expr:
    return value.is_between(bounds.low, bounds.high, closed="both" if bounds.includes_low else "right")


def _likely_cause(column: Column, otherwise: str) -> Notes:
    """What to tell the user about a value that is out of range."""
    if not column.limit_setting:
        return note_from_code_or_text(column.hint or otherwise)
    return note_from_code_or_text(column.hint or "check_its_unit") + note(
        "over_size_limit", setting=column.limit_setting
    )


def _column_checks(column: Column, limits: CheckContext) -> Iterator[_Check]:
    """A column's checks, the most severe first. A value is reported for the first one that it fails."""
    name, value = column.name, pl.col(column.name)
    effect_if_bad = "reject" if column.required or column.decisive or column.strict else "null"
    if column.required:
        yield _Check(name, "missing", holds=value.is_not_null(), remedy=note("missing"), effect="reject")
    if column.kind == "number":
        yield _Check(name, "not_finite", holds=value.is_finite(), remedy=note("not_finite"), effect=effect_if_bad)
    if column.kind in ("date", "time"):
        # West of Greenwich, it is already tomorrow in UTC every evening.
        last_day = limits.today + timedelta(days=1 if column.kind == "time" else 0)
        if not column.may_be_future:
            yield _Check(
                name, FUTURE_DATE, holds=value.dt.date() <= last_day, remedy=note("future_date"), effect=effect_if_bad
            )
        yield _Check(
            name, "out_of_range", holds=value.dt.year() >= 1900, remedy=note("before_1900"), effect=effect_if_bad
        )
    if column.sentinels:
        yield _Check(
            name,
            "sentinel",
            holds=~value.is_in([float(sentinel) for sentinel in column.sentinels]),
            remedy=note("sentinel"),
            effect=effect_if_bad,
        )
    if column.axis:
        bounds = limits.region[column.axis]
        remedy = note(_OUTSIDE_REGION[column.axis], notes=bounds.notes)
        yield _Check(name, "outside_region", holds=_is_within(value, bounds), remedy=remedy, effect=effect_if_bad)
    if column.possible:
        remedy = note("must_be", notes=column.possible.notes)
        if column.possible.low >= 0:
            # Checked apart, since no mistake of unit makes a value negative: the hint would mislead.
            yield _Check(name, "negative", holds=value >= 0, remedy=remedy + note("correct_it"), effect=effect_if_bad)
        remedy += _likely_cause(column, "correct_it")
        yield _Check(
            name, "out_of_range", holds=_is_within(value, column.possible), remedy=remedy, effect=effect_if_bad
        )
    if column.is_past:
        yield _Check(
            name, FUTURE_DATE, holds=value <= limits.today.year, remedy=note("future_year"), effect=effect_if_bad
        )
    if column.usual:
        remedy = note("usually_is", notes=column.usual.notes) + _likely_cause(column, "check_it")
        yield _Check(name, "unusual", holds=_is_within(value, column.usual), remedy=remedy, effect="flag")


def _checks(source: Source, limits: CheckContext) -> list[_Check]:
    return [check for column in source.columns for check in _column_checks(column, limits)] + [
        _Check(
            rule.column,
            rule.name,
            holds=pl.sql_expr(rule.holds),
            remedy=rule.notes,
            effect="reject" if rule.rejects else "flag",
        )
        for rule in source.rules
    ]


def columns_of_rule(holds: str, source: Source) -> list[str]:
    """The columns that a user's rule reads. Raises `ValueError` unless it is a true-or-false condition on one row."""
    try:
        condition = parse_sql(holds)
        names = condition.meta.root_names()
        if unknown := [name for name in names if name not in source.column_names]:
            raise ValueError(
                f"{source.name} has no column {unknown[0]!r}.{did_you_mean(unknown[0], source.column_names)}"
            )
        blank_row = pl.DataFrame(schema={column.name: polars_type(column) for column in source.columns}).clear(1)
        kinds = blank_row.select(condition).dtypes
    except pl.exceptions.PolarsError as error:
        cause = str(error).splitlines()[0].partition(" (")[0]
        raise ValueError(f"{holds!r} cannot be worked out: {cause}. Write a day as DATE '2021-06-03'") from None
    # A file is validated in batches, so a mean over its rows would depend on their size.
    if not names or kinds != [pl.Boolean] or not condition.meta.is_row_separable(schema=blank_row.schema):
        raise ValueError(f"{holds!r} must be a condition on one row's columns, such as `depth_m >= 100`")
    return names


def pandera_schema(source: Source, region: Mapping[str, Range]) -> pa.DataFrameSchema:
    """A source's pandera schema with all of its checks as of today, for validating typed frames outside a run.

    Under given settings, it is `pandera_schema(settings.declared_sources[name], settings.region.bounds)`.
    """
    return _build_schema(source, _checks(source, CheckContext(region, date.today())))


def _build_schema(source: Source, checks: list[_Check]) -> pa.DataFrameSchema:
    import pandera.polars as pa

    rules = {rule.name for rule in source.rules}
    columns = {
        column.name: pa.Column(
            polars_type(column),
            [
                pandera_check(check.label, check.holds)
                for check in checks
                if check.column == column.name and check.rule not in rules
            ],
            nullable=not column.required,
            description=column.description,
        )
        for column in source.columns
    }
    row_checks = [pandera_check(check.label, check.holds) for check in checks if check.rule in rules]
    return pa.DataFrameSchema(columns, row_checks, strict=True, name=source.name)


def failed_checks(rows: pl.DataFrame, source: Source, limits: CheckContext) -> pl.DataFrame:
    """Every check that the typed rows fail, as `FAILURES`, the most severe first."""
    from pandera.errors import SchemaErrors

    # pandera spends milliseconds on each check, so one query first tells which have a failure for it to find.
    all_checks = _checks(source, limits)
    is_passed = (
        rows.select(check.holds.all().alias(str(number)) for number, check in enumerate(all_checks)).row(0)
        if all_checks
        else ()
    )
    try:
        _build_schema(
            source, [check for check, passed in zip(all_checks, is_passed, strict=True) if not passed]
        ).validate(rows, lazy=True)
    except SchemaErrors as errors:
        failures = failure_cases(errors)
    else:
        return FAILURES.to_frame()
    checks = pl.DataFrame(
        [(check.label, check.column, check.rule, check.remedy, check.effect) for check in all_checks],
        schema=["check", "column_name", "rule", "remedy", "effect"],
        orient="row",
    )
    label = pl.when(pl.col("check") == "not_nullable").then(pl.col("column") + ":missing").otherwise("check")
    failed = failures.select(check=label, row=pl.col("index").cast(pl.Int64)).unique()
    return checks.join(failed, on="check", maintain_order="left").select(FAILURES.names())
