"""Turns times of a layout's `time_zone` into UTC. Clocks skip an hour in spring, and repeat one in autumn."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Literal

import polars as pl

from pandalus.flows.reading.parsing.dates import states_zone
from pandalus.notes.data import note
from pandalus.schemas.declaration import Source
from pandalus.schemas.validation import findings_of

_AROUND = [timedelta(minutes=minutes) for minutes in range(-180, 181, 30)]
"""Rows this near to a repeated hour show which way the file's order runs."""


def _utc(clock: pl.Expr, zone: str, ambiguous: Literal["earliest", "latest", "null"]) -> pl.Expr:
    zoned = clock.dt.replace_time_zone(zone, ambiguous=ambiguous, non_existent="null")
    return zoned.dt.convert_time_zone("UTC").dt.replace_time_zone(None)


def _readings(text: pl.DataFrame, values: pl.DataFrame, name: str, zone: str) -> pl.DataFrame:
    """Each row's `clock` time, and the `first` and `last` that it can be in UTC. They are null if it was skipped."""
    clock, is_utc = pl.col(name), pl.lit(states_zone(text[name]))
    return values.select(
        text["line"],
        clock=clock,
        first=pl.when(is_utc).then(clock).otherwise(_utc(clock, zone, "earliest")),
        last=pl.when(is_utc).then(clock).otherwise(_utc(clock, zone, "latest")),
    )


def _forward_readings(first: list[datetime], last: list[datetime]) -> set[tuple[datetime, ...]]:
    """Each way in which the times always increase, with the clocks going back just before some row, or after all."""
    n_rows = len(first)
    latest = min((at for at in range(1, n_rows) if first[at] <= first[at - 1]), default=n_rows)
    earliest = max((at for at in range(1, n_rows) if last[at] <= last[at - 1]), default=0)
    cuts = (at for at in range(earliest, latest + 1) if at == n_rows or first[at] != last[at])
    return {(*first[:at], *last[at:]) for at in cuts if at in (0, n_rows) or first[at - 1] < last[at]}


def _only_order(first: list[datetime], last: list[datetime]) -> tuple[datetime, ...] | None:
    """The times of a night's rows, if there is just one way to read them as running forward, or backward."""
    doubtful = [one for one, other in zip(first, last, strict=True) if one != other]
    if len(doubtful) > 2 and doubtful in (sorted(doubtful), sorted(doubtful, reverse=True)):
        # The file may be sorted by the clock, which shuffles the two hours together.
        return None
    backward = {times[::-1] for times in _forward_readings(first[::-1], last[::-1])}
    fitting = _forward_readings(first, last) | backward
    return fitting.pop() if len(fitting) == 1 else None


def settle_repeated_hours(
    batches: Iterable[tuple[pl.DataFrame, pl.DataFrame]], source: Source, name: str, zone: str
) -> dict[int, datetime]:
    """By line, the times in and near a repeated hour that the order of each vessel's rows settles.

    `batches` are the text and the values of the whole file, and `name` is its column of times.
    """
    nights = []
    for text, values in batches:
        rows = _readings(text, values, name, zone).with_columns(whole=values.to_struct()).drop_nulls("first")
        # Few days have a change of the clocks, and converting a time is slow.
        hours = rows.select(hour=pl.col("first").dt.truncate("1h").unique())
        local = pl.col("hour").dt.replace_time_zone("UTC").dt.convert_time_zone(zone).dt.replace_time_zone(None)
        clocks = [local + shift for shift in _AROUND]
        is_repeated = [_utc(each, zone, "earliest") != _utc(each, zone, "latest") for each in clocks]
        near = hours.filter(pl.any_horizontal(is_repeated))["hour"]
        nights.append(rows.filter(pl.col("first").dt.truncate("1h").is_in(near.implode())))
    track = [pl.col("whole").struct.field(key) for key in source.key if key != name]
    settled: dict[int, datetime] = {}
    for _, rows in pl.concat(nights).group_by(*track, pl.col("first").dt.year()):
        # A row that is sent twice running is one position, and not one in each hour.
        rows = rows.with_columns(position=pl.col("whole").rle_id())
        positions = rows.unique("position", keep="first", maintain_order=True)
        if times := _only_order(positions["first"].to_list(), positions["last"].to_list()):
            settled |= {line: times[position] for line, position in rows.select("line", "position").rows()}
    return settled


def in_utc(
    text: pl.DataFrame, values: pl.DataFrame, name: str, zone: str, settled: dict[int, datetime]
) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """The values with their times in UTC; and the findings for times that cannot be placed, which become null."""
    rows = _readings(text, values, name, zone)
    by_order = pl.col("line").replace_strict(settled, default=None, return_dtype=pl.Datetime("us"))
    times = rows.select(pl.when(pl.col("first") == pl.col("last")).then("first").otherwise(by_order)).to_series()
    is_skipped = rows["clock"].is_not_null() & rows["first"].is_null()
    is_repeated = rows["first"].is_not_null() & times.is_null()
    return values.with_columns(times.alias(name)), [
        findings_of(is_skipped, name, "skipped_hour", note("skipped_hour", zone=zone), "reject"),
        findings_of(is_repeated, name, "repeated_hour", note("repeated_hour", zone=zone), "reject"),
    ]
