"""The time and path of each tow of a year, and the vessels' drift between days."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import Array
from pandalus.simulation.lanes import OUTLINE_KM, PERIMETER_KM, Lanes
from pandalus.simulation.navigation import (
    DRIFTING_KM_H,
    KM_PER_NMI,
    STEAMING_KM_H,
    TRAWLING_KM_H,
    Waypoints,
    displace,
    displacement_km,
)
from pandalus.simulation.randomness import lognormal_noise

TIME_ZONE = "America/Toronto"
_SPEED_SD_KM_H = 0.12 * KM_PER_NMI
_HAUL_BACK_H = (0.2, 0.35)
_HAUL_BACK_KM_H = 1.5 * KM_PER_NMI
_CHANGE_OF_PLACE_H = 1.5
_MAX_PAUSED_SHARE = 0.8
"""The largest share of a day's spare hours that pauses may take. On the longest days, they are shortened."""
_OFF_LANE_SD_KM, _LANE_SIZE_LOG_SD = 0.4, 0.05
_LEGS_PER_TOW = 12


@dataclass(frozen=True)
class TrawlPaths:
    tows: pl.DataFrame
    """The tows in order of vessel and time, with `start_h`."""
    paths: Waypoints
    """The path of each tow, by tow and point. The net fishes from the first point to the last."""
    nights: Waypoints
    """The points at which a vessel stops drifting, and steams to its next tow."""


def _midnight_h(days_later: int) -> pl.Expr:
    """The local midnight that starts the day `days_later` after each date, in hours since the start of the year."""
    local = (pl.col("date") + pl.duration(days=days_later)).cast(pl.Datetime).dt.replace_time_zone(TIME_ZONE)
    return (local.dt.epoch("s") - pl.col("date").dt.truncate("1y").dt.epoch("s")) / 3600


def _sum_before(amount: pl.Expr, *within: str) -> pl.Expr:
    """The sum of the amount over the earlier rows of each group."""
    return amount.cum_sum().over(within) - amount


def _schedule_tows(rng: Generator, tows: pl.DataFrame) -> pl.DataFrame:
    """Give each tow its start time. A date's tows follow one another around noon, with a haul-back between them."""
    date = ("vessel", "date")
    duration_h, pause_h = pl.col("duration_h"), pl.col("pause_h")
    spare_h = _midnight_h(1) - _midnight_h(0) - duration_h.sum().over(date)
    stays = ~pl.col("day").is_last_distinct()
    return (
        tows.with_columns(
            pause_h=pl.when(stays)
            .then(rng.uniform(*_HAUL_BACK_H, len(tows)))
            .otherwise(_CHANGE_OF_PLACE_H * ~pl.struct(date).is_last_distinct()),
            spare_h=spare_h,
            morning_share=rng.uniform(0.3, 0.7, len(tows)),
            tow_km=duration_h * pl.Series(rng.normal(TRAWLING_KM_H, _SPEED_SD_KM_H, len(tows))),
        )
        .with_columns(pause_h * (_MAX_PAUSED_SHARE * pl.col("spare_h") / pause_h.sum().over(date)).clip(0, 1))
        .with_columns(
            start_h=_midnight_h(0)
            + (pl.col("morning_share").first() * (pl.col("spare_h") - pause_h.sum())).over(date)
            + _sum_before(duration_h + pause_h, *date),
            along_km=_sum_before(pl.col("tow_km") + pause_h * _HAUL_BACK_KM_H, "day"),
        )
    )


def _draw_courses(rng: Generator, spells: pl.DataFrame, lanes: Lanes) -> tuple[Lanes, Array]:
    """Draw the course of each spell of tows at one place, which is a variation on its lane.

    Also return the point at which the vessel joins the course, as a share of a lap.
    """
    lane, length_km, rest_h, rank = (spells[name].to_numpy() for name in ("lane", "length_km", "rest_h", "rank"))
    courses = Lanes(
        displace(lanes.centre[lane], rng.normal(0, _OFF_LANE_SD_KM, (len(spells), 2)) @ [1, 1j]),
        lanes.axis[lane] * lognormal_noise(rng, _LANE_SIZE_LOG_SD, len(spells)),
    )
    first_lap = rng.random(len(spells))
    for turn in range(1, rank.max() + 1):
        current = np.flatnonzero(rank == turn)
        previous = current - 1
        previous_lap = first_lap[previous] + length_km[previous] / (PERIMETER_KM * abs(courses.axis[previous]))
        left_at = courses.place_at(previous, previous_lap)
        offset_km = displacement_km(courses.centre[current], left_at) / courses.axis[current]
        first_lap[current] = abs(offset_km[:, None] - OUTLINE_KM).argmin(axis=1) / (len(OUTLINE_KM) - 1)
        # A vessel that cannot reach the new lane in time carries on along the old one.
        stays = (
            abs(displacement_km(left_at, courses.place_at(current, first_lap[current])))
            > STEAMING_KM_H * rest_h[current]
        )
        courses.centre[current[stays]], courses.axis[current[stays]] = (
            courses.centre[previous[stays]],
            courses.axis[previous[stays]],
        )
        first_lap[current[stays]] = previous_lap[stays]
    return courses, first_lap


def _draw_drifts(rng: Generator, paths: Waypoints, after: Array) -> Waypoints:
    """Draw the end of the drift that follows each of the tows `after`."""
    left_at, left_h = paths.place[after, -1], paths.time_h[after, -1]
    rest_h = paths.time_h[after + 1, 0] - left_h
    farthest_km = abs(displacement_km(left_at, paths.place[after + 1, 0])) + DRIFTING_KM_H * rest_h
    drift_h = (rest_h - farthest_km / STEAMING_KM_H).clip(0)
    drift_km = DRIFTING_KM_H * drift_h * np.exp(2j * np.pi * rng.random(len(after)))
    return Waypoints(paths.vessel[after, 0], left_h + drift_h, displace(left_at, drift_km))


def make_trawling(rng: Generator, tows: pl.DataFrame, lanes: Lanes) -> TrawlPaths:
    """Draw the paths of a year's tows.

    The tows are in order of vessel and time, each with its `vessel`, `trip`, `date`, `day` and `lane`.
    """
    tows = _schedule_tows(rng, tows)
    spells = (
        tows.group_by("day", maintain_order=True)
        .agg(
            pl.col("trip", "lane", "start_h").first(),
            end_h=(pl.col("start_h") + pl.col("duration_h")).last(),
            length_km=(pl.col("along_km") + pl.col("tow_km")).last(),
        )
        .with_columns(rest_h=pl.col("start_h") - pl.col("end_h").shift(), rank=pl.int_range(pl.len()).over("trip"))
    )
    courses, first_lap = _draw_courses(rng, spells, lanes)

    columns = tows.with_columns(spell=pl.col("day").rle_id())
    vessel, spell, start_h, duration_h, along_km, tow_km = (
        columns[name].to_numpy()[:, None] for name in ("vessel", "spell", "start_h", "duration_h", "along_km", "tow_km")
    )
    share_done = np.linspace(0, 1, _LEGS_PER_TOW + 1)
    laps = first_lap[spell] + (along_km + share_done * tow_km) / (PERIMETER_KM * abs(courses.axis[spell]))
    paths = Waypoints(
        np.broadcast_to(vessel, laps.shape), start_h + share_done * duration_h, courses.place_at(spell, laps)
    )
    rests = tows.select((pl.col("day").is_last_distinct() & ~pl.col("trip").is_last_distinct()).arg_true())
    return TrawlPaths(tows, paths, _draw_drifts(rng, paths, rests.to_series().to_numpy()))
