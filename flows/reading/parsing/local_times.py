"""Converts times in a layout's `time_zone` to UTC. Clocks skip an hour in spring, and repeat one in autumn."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Literal

import polars as pl

from pandalus.flows.reading.parsing.dates import states_zone
from pandalus.notes.data import note
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import failures_where

_NEARBY_OFFSETS = [timedelta(minutes=minutes) for minutes in range(-180, 181, 30)]
"""Offsets from a repeated hour. The rows this near to it show whether the file runs forward or backward."""


def _local_to_utc(clock: pl.Expr, zone: str, ambiguous: Literal["earliest", "latest", "null"]) -> pl.Expr:
    zoned = clock.dt.replace_time_zone(zone, ambiguous=ambiguous, non_existent="null")
    return zoned.dt.convert_time_zone("UTC").dt.replace_time_zone(None)


def _utc_candidates(text: pl.DataFrame, values: pl.DataFrame, time_column: str, zone: str) -> pl.DataFrame:
    """Each row's local `clock` time, and the `first` and `last` that it can be in UTC: null in a skipped hour."""
    clock, is_utc = pl.col(time_column), pl.lit(states_zone(text[time_column]))
    return values.select(
        text["line"],
        clock=clock,
        first=pl.when(is_utc).then(clock).otherwise(_local_to_utc(clock, zone, "earliest")),
        last=pl.when(is_utc).then(clock).otherwise(_local_to_utc(clock, zone, "latest")),
    )


def _increasing_sequences(first: list[datetime], last: list[datetime]) -> set[tuple[datetime, ...]]:
    """Every increasing sequence of UTC times that results from the clocks going back before some row, or after all."""
    n_rows = len(first)
    latest = min((index for index in range(1, n_rows) if first[index] <= first[index - 1]), default=n_rows)
    earliest = max((index for index in range(1, n_rows) if last[index] <= last[index - 1]), default=0)
    cuts = (index for index in range(earliest, latest + 1) if index == n_rows or first[index] != last[index])
    return {(*first[:index], *last[index:]) for index in cuts if index in (0, n_rows) or first[index - 1] < last[index]}


def _unique_sequence(first: list[datetime], last: list[datetime]) -> tuple[datetime, ...] | None:
    """The UTC times of a night's rows, or None unless exactly one reading of them runs forward or backward."""
    ambiguous = [one for one, other in zip(first, last, strict=True) if one != other]
    if len(ambiguous) > 2 and ambiguous in (sorted(ambiguous), sorted(ambiguous, reverse=True)):
        # The file may be sorted by the clock, which shuffles the two hours together.
        return None
    backward = {times[::-1] for times in _increasing_sequences(first[::-1], last[::-1])}
    fitting = _increasing_sequences(first, last) | backward
    return fitting.pop() if len(fitting) == 1 else None


def resolve_repeated_hours(
    batches: Iterable[tuple[pl.DataFrame, pl.DataFrame]], source: Source, time_column: str, zone: str
) -> dict[int, datetime]:
    """The UTC time, by line, of the rows in and near a repeated hour that each vessel's order of rows determines.

    Each of `batches` is its text and its values, and together they are the whole file.
    """
    nights = []
    for text, values in batches:
        rows = (
            _utc_candidates(text, values, time_column, zone).with_columns(whole=values.to_struct()).drop_nulls("first")
        )
        # Few days have a change of the clocks, and converting a time is slow.
        hours = rows.select(hour=pl.col("first").dt.truncate("1h").unique())
        local = pl.col("hour").dt.replace_time_zone("UTC").dt.convert_time_zone(zone).dt.replace_time_zone(None)
        clocks = [local + shift for shift in _NEARBY_OFFSETS]
        is_repeated = [_local_to_utc(each, zone, "earliest") != _local_to_utc(each, zone, "latest") for each in clocks]
        near = hours.filter(pl.any_horizontal(is_repeated))["hour"]
        nights.append(rows.filter(pl.col("first").dt.truncate("1h").is_in(near.implode())))
    track = [pl.col("whole").struct.field(key) for key in source.key if key != time_column]
    resolved: dict[int, datetime] = {}
    for _, rows in pl.concat(nights).group_by(*track, pl.col("first").dt.year()):
        # A row that is sent twice running is one position, and not one in each hour.
        rows = rows.with_columns(position=pl.col("whole").rle_id())
        positions = rows.unique("position", keep="first", maintain_order=True)
        if times := _unique_sequence(positions["first"].to_list(), positions["last"].to_list()):
            resolved |= {line: times[position] for line, position in rows.select("line", "position").rows()}
    return resolved


def convert_to_utc(
    text: pl.DataFrame, values: pl.DataFrame, time_column: str, zone: str, resolved: dict[int, datetime]
) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """The values with their times in UTC, and the failures for skipped or ambiguous times, which become null."""
    rows = _utc_candidates(text, values, time_column, zone)
    by_order = pl.col("line").replace_strict(resolved, default=None, return_dtype=pl.Datetime("us"))
    times = rows.select(pl.when(pl.col("first") == pl.col("last")).then("first").otherwise(by_order)).to_series()
    is_skipped = rows["clock"].is_not_null() & rows["first"].is_null()
    is_repeated = rows["first"].is_not_null() & times.is_null()
    return values.with_columns(times.alias(time_column)), [
        failures_where(
            is_skipped, column=time_column, rule="skipped_hour", remedy=note("skipped_hour", zone=zone), effect="reject"
        ),
        failures_where(
            is_repeated,
            column=time_column,
            rule="repeated_hour",
            remedy=note("repeated_hour", zone=zone),
            effect="reject",
        ),
    ]
