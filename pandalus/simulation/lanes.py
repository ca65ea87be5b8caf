"""The trawling lanes that the whole fleet uses year after year: ovals that lie along the shore."""

from dataclasses import dataclass

import numpy as np
import polars as pl
import shapely
from numpy.random import Generator
from scipy.spatial import KDTree

from pandalus.simulation.dimensions import Array
from pandalus.simulation.grounds import WATER, project_to_km
from pandalus.simulation.navigation import displace, places_of

_NODES_APART = 4
_MIN_OFFSHORE_KM = 6
_SCATTER_KM = 2
_HALF_LENGTH_KM, _HALF_WIDTH_KM = 7, 4
_OUTLINE_POINTS = 128


def _oval_outline() -> tuple[Array, float]:
    """Evenly spaced points on a lane's outline, as offsets in km from its centre, and its perimeter in km."""
    angle = np.linspace(0, 2 * np.pi, 8 * _OUTLINE_POINTS)
    points = _HALF_LENGTH_KM * np.cos(angle) + 1j * _HALF_WIDTH_KM * np.sin(angle)
    along_km = abs(np.diff(points, prepend=points[0])).cumsum()
    return np.interp(np.linspace(0, along_km[-1], _OUTLINE_POINTS + 1), along_km, points), float(along_km[-1])


OUTLINE_KM, PERIMETER_KM = _oval_outline()


@dataclass(frozen=True)
class Lanes:
    centre: Array
    """The centre of each lane, as longitude + i latitude."""
    axis: Array
    """The complex factor that rotates and stretches each lane's outline."""

    def place_at(self, lane: Array, laps: Array) -> Array:
        """The place that is reached after this many laps of each lane."""
        on_outline = np.interp(laps % 1 * _OUTLINE_POINTS, np.arange(len(OUTLINE_KM)), OUTLINE_KM)
        return displace(self.centre[lane], self.axis[lane] * on_outline)

    def nearest(self, places: Array, among: Array | None = None) -> Array:
        """The index of the lane nearest to each place. If `among` is given, only the lanes that it marks count."""
        lane = np.arange(len(self.centre)) if among is None else np.flatnonzero(among)
        centres_km, places_km = (
            project_to_km(np.column_stack([each.real, each.imag])) for each in (self.centre[lane], places)
        )
        return np.asarray(lane[KDTree(centres_km).query(places_km)[1]])


def make_lanes(rng: Generator, grounds: pl.DataFrame) -> Lanes:
    nodes = grounds.filter(
        "is_core",
        pl.col("offshore_km") > _MIN_OFFSHORE_KM,
        pl.col("row") % _NODES_APART == 0,
        pl.col("column") % _NODES_APART == 0,
    )
    points = shapely.points(nodes.select("x_km", "y_km").to_numpy())
    ends = shapely.get_coordinates(shapely.shortest_line(points, shapely.transform(WATER, project_to_km).boundary))
    shoreward = (ends[1::2] - ends[::2]) @ [1, 1j]
    along_shore = 1j * shoreward / abs(shoreward)
    return Lanes(displace(places_of(nodes), along_shore * rng.normal(0, _SCATTER_KM, len(nodes))), along_shore)
