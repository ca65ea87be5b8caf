"""The positions that the vessel monitoring system (VMS) reports of a year's tracks, before any fault."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import Array, dates_in_year, expand_counts
from pandalus.simulation.navigation import displace
from pandalus.simulation.tracks import Tracks

_FIRST_HALF_HOURLY_YEAR = 2016
_ON_BEFORE_SAILING_H, _ON_AFTER_LANDING_H = 24, 10 * 24
"""How long a beacon is on before sailing and after landing. It is off for the rest of a stay in port."""
_MEAN_BETWEEN_GAPS_H, _GAP_H = 40 * 24, (3, 8)
_ERROR_SD_KM = 0.005
_DAY_MIN = 24 * 60


def draw_phases_min(rng: Generator, n_vessels: int) -> Array:
    """The minute of the hour at which each vessel reports."""
    return rng.integers(0, 60, n_vessels)


def _report_times(tracks: Tracks, phases_min: Array, step_min: int) -> tuple[Array, Array]:
    """Each report's vessel, and its minute of the year."""
    vessel, landed_h, _ = tracks.passages.arrivals
    on_h = tracks.passages.outbound.time_h[:, 0] - _ON_BEFORE_SAILING_H
    next_on_h = np.where(np.diff(vessel, append=-1) == 0, np.roll(on_h, -1), np.inf)
    off_h = np.minimum(landed_h + _ON_AFTER_LANDING_H, next_on_h)
    first, stop = (np.ceil((60 * each - phases_min[vessel]) / step_min).astype(int) for each in (on_h, off_h))
    trip, number = expand_counts(stop - first)
    return vessel[trip], (first * step_min + phases_min[vessel])[trip] + number * step_min


def _is_received(rng: Generator, count: int, step_h: float) -> Array:
    """Whether each of `count` reports is received. Reports are lost in gaps of a few hours."""
    starts = rng.integers(0, count, rng.poisson(count * step_h / _MEAN_BETWEEN_GAPS_H))
    gap, number = expand_counts((rng.uniform(*_GAP_H, len(starts)) / step_h).astype(int))
    is_received = np.ones(count, dtype=bool)
    is_received[(starts[gap] + number).clip(max=count - 1)] = False
    return is_received


def _format_times(year: int, minute: Array) -> pl.Series:
    """Format minutes of the year as dates and times."""
    # Formatting each date and each time of day once is several times faster than formatting every row.
    day, minute_of_day = np.divmod(minute, _DAY_MIN)
    calendar = dates_in_year(np.array(year), np.arange(366)).cast(pl.String)
    clock = pl.Series([f" {each // 60:02}:{each % 60:02}:00" for each in range(_DAY_MIN)])
    return calendar.gather(day) + clock.gather(minute_of_day)


def record_positions(rng: Generator, tracks: Tracks, phases_min: Array) -> pl.DataFrame:
    """The source `vms_positions`, in order of vessel and time.

    A row is `_on_time` if it comes one step after the vessel's previous row.
    """
    step_min = 30 if tracks.year >= _FIRST_HALF_HOURLY_YEAR else 60
    vessel, minute = _report_times(tracks, phases_min, step_min)
    is_received = _is_received(rng, len(minute), step_min / 60)
    vessel, minute = vessel[is_received], minute[is_received]
    error_km = rng.normal(0, _ERROR_SD_KM, 2 * len(minute)).view(complex)
    place = displace(tracks.place_at(vessel, minute / 60), error_km)
    return pl.select(
        vessel_id=tracks.vessel_ids.gather(vessel),
        time_utc=_format_times(tracks.year, minute),
        latitude_deg=place.imag,
        longitude_deg=place.real,
        _year=tracks.year,
        _on_time=(np.diff(minute, prepend=0) == step_min) & (np.diff(vessel, prepend=-1) == 0),
    )
