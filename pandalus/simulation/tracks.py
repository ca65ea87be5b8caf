"""The true track of each vessel through a year, and the area that its net swept."""

from dataclasses import dataclass

import numpy as np
import polars as pl
import shapely
from numpy.random import Generator

from pandalus.simulation.closures import CLOSED_FROM, Closures, choose_lanes
from pandalus.simulation.dimensions import YEARS, Array
from pandalus.simulation.lanes import Lanes
from pandalus.simulation.navigation import Waypoints, displacement_km
from pandalus.simulation.passages import Passages, make_passages
from pandalus.simulation.trawling import TrawlPaths, make_trawling

_TRAWL_WIDTH_KM = 0.02
_YEAR_H = 366 * 24


@dataclass(frozen=True)
class Tracks:
    year: int
    vessel_ids: pl.Series
    """The identifier of each `vessel` index. It is the same in every year."""
    trawling: TrawlPaths
    passages: Passages

    def place_at(self, vessel: Array, time_h: Array) -> Array:
        """The place of each vessel at each time, in hours since the start of the year."""
        outbound, arrivals = self.passages.outbound, self.passages.arrivals
        vessels, first = np.unique(arrivals.vessel, return_index=True)
        last = np.append(first[1:], len(arrivals.vessel)) - 1
        in_port_at_year_ends = (
            Waypoints(vessels, np.zeros(len(vessels)), outbound.place[first, 0]),
            Waypoints(vessels, np.full(len(vessels), _YEAR_H - 1), arrivals.place[last]),
        )
        parts = (self.trawling.paths, self.trawling.nights, outbound, arrivals, *in_port_at_year_ends)
        # The vessels' years are laid end to end, so that one interpolation serves them all.
        clock_h = np.concatenate([(part.vessel * _YEAR_H + part.time_h).ravel() for part in parts])
        order = clock_h.argsort(kind="stable")
        places = np.concatenate([part.place.ravel() for part in parts])
        return np.asarray(np.interp(vessel * _YEAR_H + time_h, clock_h[order], places[order]))


def make_tracks(
    rng: Generator, year: int, days: pl.DataFrame, tows: pl.DataFrame, lanes: Lanes, closures: Closures
) -> Tracks:
    vessel_ids = days["vessel_id"].unique().sort()
    days = (
        days.with_columns(day=pl.int_range(pl.len()))
        .filter(year=YEARS.index(year))
        .sort("vessel_id", maintain_order=True)
    )
    days = days.select(
        *("day", "trip", "date"),
        vessel=vessel_ids.search_sorted(days["vessel_id"]).cast(pl.Int64),
        lane=choose_lanes(rng, days, lanes, closures),
    )
    trawling = make_trawling(rng, days.join(tows, on="day", maintain_order="left_right"), lanes)
    return Tracks(year, vessel_ids, trawling, make_passages(rng, trawling))


def _closure_effort_h(trawling: TrawlPaths, closures: Closures) -> list[tuple[str, float]]:
    """The hours trawled inside each closure since it closed."""
    is_closed = (trawling.tows["date"] >= CLOSED_FROM).to_numpy()
    place, duration_h = trawling.paths.place[is_closed], trawling.tows["duration_h"].to_numpy()[is_closed]
    lines = shapely.linestrings(np.stack([place.real, place.imag], axis=-1))
    effort = []
    for name, polygon in closures.items():
        enters = shapely.intersects(lines, polygon)
        points = np.stack([place[enters].real, place[enters].imag], axis=-1)
        # Leg by leg, since a tow's legs take equal times but do not span equal degrees.
        legs = shapely.linestrings(np.stack([points[:, :-1], points[:, 1:]], axis=2))
        inside = shapely.length(shapely.intersection(legs, polygon)) / shapely.length(legs)
        effort.append((name, float(inside.mean(axis=1) @ duration_h[enters])))
    return effort


def track_truth(tracks: Tracks, closures: Closures) -> dict[str, pl.DataFrame]:
    """The year's rows of the true tables of trawling effort and footprint."""
    year, (_, time_h, place) = tracks.year, tracks.trawling.paths
    trawling_h = (time_h[:, -1] - time_h[:, 0]).sum()
    swept_km2 = _TRAWL_WIDTH_KM * abs(displacement_km(place[:, :-1], place[:, 1:])).sum()
    truth = {
        "vms_effort": pl.select(year=year, trawling_h=trawling_h),
        "trawl_footprint": pl.select(
            period_start=year, period_end=year, intensity_above_pct=0, effort_h=trawling_h, swept_area_km2=swept_km2
        ),
    }
    if year >= CLOSED_FROM.year:
        rows = [(name, year, hours) for name, hours in _closure_effort_h(tracks.trawling, closures)]
        truth["closure_effort"] = pl.DataFrame(rows, ["closure", "year", "trawling_h"], orient="row")
    return truth
