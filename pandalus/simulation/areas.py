"""The simulated source `areas`: the polygons of closures and NAFO units."""

import numpy as np
import polars as pl
import shapely
from scipy.spatial import KDTree

from pandalus.simulation.closures import CLOSED_FROM, Closures
from pandalus.simulation.grounds import (
    LATITUDE_STEP_DEG,
    LATTICE_SHAPE,
    LONGITUDE_STEP_DEG,
    SOUTH_DEG,
    STEPS_KM,
    WEST_DEG,
)

_BORDER_OFFSET_DEG = 1e-4
"""An offset that keeps borders off the centres of squares. No position lies this near the edge of its cell."""


def _nafo_polygons(grounds: pl.DataFrame) -> dict[str, shapely.Geometry]:
    """The polygon of each NAFO unit, by name."""
    # Every cell of the lattice takes the unit of the nearest node, so that a square on the shore has one too.
    cells = np.indices(LATTICE_SHAPE).reshape(2, -1).T
    nearest = KDTree(grounds.select("row", "column").to_numpy() * STEPS_KM).query(cells * STEPS_KM)[1]
    strips = (
        pl.DataFrame(cells, ["row", "column"])
        .with_columns(grounds["nafo_unit"].gather(nearest))
        .group_by("nafo_unit", "row", pl.col("nafo_unit").rle_id().alias("strip"), maintain_order=True)
        .agg(west=pl.col("column").min(), east=pl.col("column").max() + 1)
    )
    origin_deg, steps_deg = (
        np.array([WEST_DEG, SOUTH_DEG]) + _BORDER_OFFSET_DEG,
        (LONGITUDE_STEP_DEG, LATITUDE_STEP_DEG),
    )
    polygons = {}
    for (unit,), unit_strips in strips.sort("nafo_unit", maintain_order=True).group_by(
        "nafo_unit", maintain_order=True
    ):
        west, south, east = unit_strips.select("west", "row", "east").to_numpy().T
        in_cells = shapely.union_all(shapely.box(west, south, east, south + 1)).simplify(0)
        polygons[unit] = shapely.transform(in_cells, lambda corners: (origin_deg + corners * steps_deg).round(6))
    return polygons


def record_areas(grounds: pl.DataFrame, closures: Closures) -> pl.DataFrame:
    """The source `areas`: one row a feature, with its `geometry` as GeoJSON."""
    kinds = (("closure", closures, CLOSED_FROM.isoformat()), ("nafo_unit", _nafo_polygons(grounds), None))
    return pl.DataFrame(
        [
            (kind, name, closed_from, shapely.to_geojson(shapely.orient_polygons(polygon)))
            for kind, polygons, closed_from in kinds
            for name, polygon in polygons.items()
        ],
        ["kind", "name", "closed_from", "geometry"],
        orient="row",
    )
