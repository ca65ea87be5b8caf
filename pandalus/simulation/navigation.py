"""Plane sailing with complex numbers. A place is longitude + i latitude, and a displacement east + i north in km."""

from typing import NamedTuple

import numpy as np
import polars as pl

from pandalus.simulation.dimensions import Array
from pandalus.simulation.grounds import KM_PER_DEG

KM_PER_NMI = 1.852
STEAMING_KM_H, TRAWLING_KM_H, DRIFTING_KM_H = (KM_PER_NMI * speed_kn for speed_kn in (9, 2.2, 0.4))


class Waypoints(NamedTuple):
    """Points on vessels' tracks. A vessel goes straight, at a steady speed, from each point to its next."""

    vessel: Array
    time_h: Array
    """Hours since the start of the year, in UTC."""
    place: Array


def places_of(rows: pl.DataFrame) -> Array:
    """The position of each row, as longitude + i latitude."""
    return np.asarray(rows["longitude_deg"].to_numpy() + 1j * rows["latitude_deg"].to_numpy())


def displace(place: Array, by_km: Array) -> Array:
    """The place that is reached from `place` by this displacement."""
    north_deg = by_km.imag / KM_PER_DEG
    east_deg = by_km.real / KM_PER_DEG / np.cos(np.radians(place.imag + north_deg / 2))
    return np.asarray(place + east_deg + 1j * north_deg)


def displacement_km(start: Array, end: Array) -> Array:
    """The displacement from one place to another.

    >>> displacement_km(np.array(-60 + 49j), np.array(-60 + 50j)).item()
    111.2j
    """
    step = end - start
    return np.asarray(KM_PER_DEG * (step.real * np.cos(np.radians(start.imag + step.imag / 2)) + 1j * step.imag))
