"""Where each day was fished. Skippers go where shrimp are dense, and stay near there for the trip."""

import numpy as np
import polars as pl
from numpy.random import Generator
from scipy.spatial import KDTree

from pandalus.simulation.dimensions import STOCKS, Array
from pandalus.simulation.grounds import draw_positions
from pandalus.simulation.patches import Patches
from pandalus.simulation.randomness import draw_columns

_NEARBY_NODES = 16


def place_days(rng: Generator, days: pl.DataFrame, grounds: pl.DataFrame, patches: Patches) -> pl.DataFrame:
    """Add a position, square and NAFO unit to each day."""
    km = grounds.select("x_km", "y_km").to_numpy()
    is_fished = [((grounds["stock"] == stock) & grounds["is_core"]).to_numpy() for stock in range(len(STOCKS))]

    def nearest(stock: int, to: Array, count: int) -> Array:
        """The stock's `count` fished nodes that are nearest to each node of `to`."""
        return np.asarray(np.flatnonzero(is_fished[stock])[KDTree(km[is_fished[stock]]).query(km[to], count)[1]])

    trips = days.unique("trip", keep="first", maintain_order=True)
    centre = np.zeros(len(trips), dtype=int)
    for stock in range(len(STOCKS)):
        is_home = (trips["home_stock"] == stock).to_numpy()
        centre[is_home] = draw_columns(
            rng, patches.relative_density**2 * is_fished[stock], trips["year"].to_numpy()[is_home]
        )
        if (crosses := is_home & trips["crosses"].to_numpy()).any():
            # A trip to two stocks works their border.
            centre[crosses] = nearest(stock + 1, centre[crosses], 1)

    node = np.zeros(len(days), dtype=int)
    for stock in range(len(STOCKS)):
        is_here = (days["stock"] == stock).to_numpy()
        nearby = nearest(stock, np.arange(len(grounds)), _NEARBY_NODES)
        node[is_here] = nearby[centre[days["trip"].to_numpy()[is_here]], rng.integers(0, _NEARBY_NODES, is_here.sum())]
    nodes = grounds.select("latitude_deg", "longitude_deg", "square", "is_square_shared", "nafo_unit")[node]
    return days.hstack(nodes.with_columns(draw_positions(rng, nodes)))
