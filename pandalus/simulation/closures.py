"""Areas closed to trawling, and the lanes that skippers take because of them."""

from datetime import date

import numpy as np
import polars as pl
import shapely
from numpy.random import Generator

from pandalus.simulation.dimensions import FIRST_VMS_YEAR, STOCKS, Array
from pandalus.simulation.lanes import OUTLINE_KM, Lanes
from pandalus.simulation.navigation import displace, places_of

Closures = dict[str, shapely.Polygon]

CLOSED_FROM = date(2017, 12, 15)
_STOCKS_WITH_CLOSURE = STOCKS[1:]
_N_BUSIEST_LANES_LEFT_OPEN = 4
"""A closure covers the stock's busiest lane after this many."""
_HALF_SIZE_DEG = 0.15 + 0.1j
_CLEARANCE_FACTOR = 1.4
"""Skippers avoid a lane that would touch a closure if it were stretched by this factor."""
_TRESPASS_SHARE = 0.04


def make_closures(days: pl.DataFrame, lanes: Lanes) -> Closures:
    """One rectangular closure for each stock but the first, around a lane that was much fished before it closed."""
    before = days.filter(pl.col("date").is_between(date(FIRST_VMS_YEAR, 1, 1), CLOSED_FROM, closed="left"))
    closures = {}
    for stock in _STOCKS_WITH_CLOSURE:
        n_days = np.bincount(lanes.nearest(places_of(before.filter(stock=STOCKS.index(stock)))))
        busiest = np.argsort(-n_days, kind="stable")[: np.count_nonzero(n_days)]
        centre = lanes.centre[busiest[: _N_BUSIEST_LANES_LEFT_OPEN + 1][-1]]
        low, high = np.round([centre - _HALF_SIZE_DEG, centre + _HALF_SIZE_DEG], 2)
        closures[f"simulated_{stock}"] = shapely.box(low.real, low.imag, high.real, high.imag)
    return closures


def choose_lanes(rng: Generator, days: pl.DataFrame, lanes: Lanes, closures: Closures) -> Array:
    """The lane fished on each day and place: the nearest open one, or the nearest of all for a trespasser."""
    stretched_outlines = displace(lanes.centre[:, None], _CLEARANCE_FACTOR * lanes.axis[:, None] * OUTLINE_KM)
    outlines = shapely.polygons(np.stack([stretched_outlines.real, stretched_outlines.imag], axis=-1))
    is_open = ~shapely.intersects(outlines, shapely.union_all(list(closures.values())))
    complies = (days["date"] >= CLOSED_FROM).to_numpy() & (rng.random(len(days)) >= _TRESPASS_SHARE)
    places = places_of(days)
    return np.where(complies, lanes.nearest(places, is_open), lanes.nearest(places))
