"""The ports, and each trip's passages to the grounds and back."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import Array
from pandalus.simulation.navigation import (
    DRIFTING_KM_H,
    STEAMING_KM_H,
    TRAWLING_KM_H,
    Waypoints,
    displacement_km,
    places_of,
)
from pandalus.simulation.trawling import TrawlPaths

PORTS = pl.DataFrame(
    [
        ("Forestville", 48.74, -69.05),
        ("Matane", 48.85, -67.57),
        ("Sept-Îles", 50.19, -66.38),
        ("Rivière-au-Renard", 49.00, -64.39),
        ("Havre-Saint-Pierre", 50.24, -63.60),
        ("La Romaine", 50.21, -60.68),
        ("Port aux Basques", 47.57, -59.14),
        ("Port au Choix", 50.71, -57.35),
    ],
    ["port", "latitude_deg", "longitude_deg"],
    orient="row",
)

_UNLOADING_H = 3
_SLOW_EXIT_SHARE, _SLOW_EXIT_H = 0.5, (0.5, 1.5)
_STORM_SHARE, _DODGING_H, _HOVE_TO_H = 0.12, (3, 8), (6, 18)
_MIN_GAP_FOR_STORM_H = 96
"""A trip meets no storm unless it starts fishing at least this long after the vessel's previous trip."""
_OUTBOUND_KM_H = np.array([TRAWLING_KM_H, STEAMING_KM_H, TRAWLING_KM_H, DRIFTING_KM_H])
"""The speed on each leg of the outbound passage: leaving harbour, steaming, dodging a storm, and hove to."""
_MAX_SLOW_SHARE = 0.8


@dataclass(frozen=True)
class Passages:
    """Each trip's passages, in the order of the tows."""

    outbound: Waypoints
    """The passage from the quay to the grounds, by trip and point."""
    arrivals: Waypoints
    """The arrival in port at the end of each trip."""


def _outbound_h(rng: Generator, distance_km: Array, between_trips_h: Array) -> Array:
    """The duration of the outbound passage, by trip and leg."""
    count = len(distance_km)
    meets_storm = (rng.random(count) < _STORM_SHARE) & (between_trips_h > _MIN_GAP_FOR_STORM_H)
    hours = np.column_stack(
        [
            rng.uniform(*_SLOW_EXIT_H, count) * (rng.random(count) < _SLOW_EXIT_SHARE),
            np.zeros(count),
            *(rng.uniform(*span_h, count) * meets_storm for span_h in (_DODGING_H, _HOVE_TO_H)),
        ]
    )
    slow_km = _MAX_SLOW_SHARE * distance_km
    hours *= (slow_km / np.maximum(hours @ _OUTBOUND_KM_H, slow_km))[:, None]
    hours[:, 1] = (distance_km - hours @ _OUTBOUND_KM_H) / STEAMING_KM_H
    return hours


def make_passages(rng: Generator, trawling: TrawlPaths) -> Passages:
    trip, paths = trawling.tows["trip"], trawling.paths
    vessel, start_h, start = (each[trip.is_first_distinct().to_numpy(), 0] for each in paths)
    _, end_h, end = (each[trip.is_last_distinct().to_numpy(), -1] for each in paths)
    has_previous_trip = np.diff(vessel, prepend=-1) == 0

    # A vessel lands at the port that lies best on its way to the next trip.
    ports = places_of(PORTS)
    out_km, home_km = (abs(displacement_km(place[:, None], ports)) for place in (start, end))
    landing_port = (home_km + np.roll(out_km * has_previous_trip[:, None], -1, axis=0)).argmin(axis=1)
    quay = ports[np.where(has_previous_trip, np.roll(landing_port, 1), out_km.argmin(axis=1))]

    between_trips_h = np.where(has_previous_trip, start_h - np.roll(end_h, 1), np.inf)
    out_h = _outbound_h(rng, abs(displacement_km(quay, start)), between_trips_h)
    home_h = abs(displacement_km(end, ports[landing_port])) / STEAMING_KM_H
    # With little time between two trips, everything between them is done faster.
    time_factor = (between_trips_h / (np.roll(home_h, 1) + _UNLOADING_H + out_h.sum(axis=1))).clip(max=1)

    remaining_h, remaining_km = (each[:, ::-1].cumsum(axis=1)[:, ::-1] for each in (out_h, out_h * _OUTBOUND_KM_H))
    outbound = Waypoints(
        np.broadcast_to(vessel[:, None], out_h.shape),
        start_h[:, None] - time_factor[:, None] * remaining_h,
        start[:, None] + (quay - start)[:, None] * remaining_km / remaining_km[:, :1],
    )
    return Passages(outbound, Waypoints(vessel, end_h + np.roll(time_factor, -1) * home_h, ports[landing_port]))
