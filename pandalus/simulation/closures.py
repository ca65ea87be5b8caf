"""Areas closed to trawling, and the lanes that skippers take because of them."""

from datetime import date

import numpy as np
import polars as pl
import shapely
from numpy.random import Generator

from pandalus.simulation.dimensions import FIRST_VMS_YEAR, STOCKS, Array
from pandalus.simulation.lanes import OUTLINE_KM, Lanes
from pandalus.simulation.navigation import moved, places_of

Closures = dict[str, shapely.Polygon]

CLOSED_FROM = date(2017, 12, 15)
_CLOSING_STOCKS = STOCKS[1:]
_BUSIER_LANES = 4
"""A closure takes a well-used lane, but spares this many of the stock's best."""
_HALF_SIZE_DEG = 0.15 + 0.1j
_BERTH = 1.4
"""A lane is given up if it would touch a closure when stretched this much."""
_TRESPASS_SHARE = 0.04


def make_closures(days: pl.DataFrame, lanes: Lanes) -> Closures:
    before = days.filter(pl.col("date").is_between(date(FIRST_VMS_YEAR, 1, 1), CLOSED_FROM, closed="left"))
    closures = {}
    for stock in _CLOSING_STOCKS:
        n_days = np.bincount(lanes.nearest(places_of(before.filter(stock=STOCKS.index(stock)))))
        busiest = np.argsort(-n_days, kind="stable")[: np.count_nonzero(n_days)]
        centre = lanes.centre[busiest[: _BUSIER_LANES + 1][-1]]
        low, high = np.round([centre - _HALF_SIZE_DEG, centre + _HALF_SIZE_DEG], 2)
        closures[f"simulated_{stock}"] = shapely.box(low.real, low.imag, high.real, high.imag)
    return closures


def choose_lanes(rng: Generator, days: pl.DataFrame, lanes: Lanes, closures: Closures) -> Array:
    """For each day and place, the nearest lane: the nearest open one, unless the skipper trespasses."""
    reach = moved(lanes.centre[:, None], _BERTH * lanes.axis[:, None] * OUTLINE_KM)
    outlines = shapely.polygons(np.stack([reach.real, reach.imag], axis=-1))
    is_open = ~shapely.intersects(outlines, shapely.union_all(list(closures.values())))
    complies = (days["date"] >= CLOSED_FROM).to_numpy() & (rng.random(len(days)) >= _TRESPASS_SHARE)
    places = places_of(days)
    return np.where(complies, lanes.nearest(places, is_open), lanes.nearest(places))
