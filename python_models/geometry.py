"""Positions: their projection, the polygon that holds them, and a grid over polygons."""

import numpy as np
import polars as pl
import shapely
from numpy.typing import ArrayLike, NDArray
from pyproj import CRS, Proj, Transformer
from scipy.spatial import KDTree

from pandalus.python_models.frames import Floats, takes_pandas

EARTH_RADIUS_KM = 6371.0088

# About 0.1 mm: far above rounding error, far below the precision of any position.
_NUDGE_DEG = 1e-9
_NEXT_NODE_SPACINGS = 1.5


def _plane_transformer(projection: str) -> tuple[Transformer, float]:
    """The transformer from degrees to the projection's plane, and the kilometres in one unit of that plane."""
    crs = CRS(projection)
    transformer = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    return transformer, crs.axis_info[0].unit_conversion_factor / 1000


def _transform(transformer: Transformer, x: ArrayLike, y: ArrayLike, direction: str = "FORWARD") -> Floats:
    # As lists, since pyproj takes an array of one value for a scalar.
    return np.array(transformer.transform(np.ravel(x).tolist(), np.ravel(y).tolist(), direction=direction))


@takes_pandas
def project(positions: pl.DataFrame, projection: str) -> pl.DataFrame:
    """Add `x_km` and `y_km` to a frame with `longitude_deg` and `latitude_deg`."""
    transformer, km_per_unit = _plane_transformer(projection)
    x, y = _transform(transformer, positions["longitude_deg"], positions["latitude_deg"]) * km_per_unit
    return positions.with_columns(x_km=x, y_km=y)


@takes_pandas
def points_km(positions: pl.DataFrame) -> Floats:
    """The `x_km` and `y_km` of a frame, as an array with a row for each point."""
    return np.stack([positions["x_km"].to_numpy(), positions["y_km"].to_numpy()], axis=1, dtype=np.float64)


@takes_pandas
def is_near(
    latitude_deg: ArrayLike, longitude_deg: ArrayLike, places: pl.DataFrame, radius_km: float
) -> NDArray[np.bool]:
    """Whether each position is within this great-circle distance of a place. A missing position is not."""

    def on_sphere(latitude_deg: ArrayLike, longitude_deg: ArrayLike) -> Floats:
        north, east = np.radians(latitude_deg), np.radians(longitude_deg)
        point: Floats = np.nan_to_num(
            np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
        )
        return point

    chord = 2 * np.sin(radius_km / EARTH_RADIUS_KM / 2)
    tree = KDTree(on_sphere(places["latitude_deg"], places["longitude_deg"]))
    return np.asarray(tree.query(on_sphere(latitude_deg, longitude_deg), distance_upper_bound=chord)[0] <= chord)


@takes_pandas
def locate(positions: pl.DataFrame, polygons: pl.DataFrame, label: str) -> pl.DataFrame:
    """Add the `label` of the polygon that holds each position, or null.

    `polygons` has `label` and `geometry` (well-known text); where they overlap, the first wins. A position on
    a border belongs to the polygon to its east, or to its north if the border runs east and west.
    """
    x, y = positions["longitude_deg"].to_numpy(), positions["latitude_deg"].to_numpy()
    shapes = shapely.from_wkt(polygons["geometry"].to_list())
    shapely.prepare(shapes)
    polygon_numbers = np.full(positions.height, -1)
    # The second pass keeps positions on an outer edge, where the nudge leaves every polygon.
    for east_deg, north_deg in ((_NUDGE_DEG, _NUDGE_DEG / 1000), (0, 0)):
        for number, shape in enumerate(shapes):
            unlocated = np.flatnonzero(polygon_numbers < 0)
            inside = shapely.intersects_xy(shape, x[unlocated] + east_deg, y[unlocated] + north_deg)
            polygon_numbers[unlocated[inside]] = number
    return positions.with_columns(polygons[label].gather(pl.Series(polygon_numbers).replace(-1, None)))


@takes_pandas
def build_grid(survey: pl.DataFrame, land: pl.DataFrame, projection: str, spacing_km: float) -> pl.DataFrame:
    """Nodes on multiples of the spacing that lie in a `survey` polygon and on no `land`.

    `survey` has `polygon_id` and `geometry`, and `land` has `geometry`. Each node has its position, its
    true `area_km2`, whatever the projection's scale there, and its `polygon_id`.
    """
    transformer, km_per_unit = _plane_transformer(projection)
    step = spacing_km / km_per_unit
    longitudes = latitudes = np.empty(0)
    if survey.height:
        # Edges that are straight in degrees bend on the plane, so they get points along them.
        outline = shapely.get_coordinates(shapely.segmentize(shapely.from_wkt(survey["geometry"].to_list()), 0.05))
        corners = _transform(transformer, *outline.T) / step
        axes = [np.arange(np.floor(axis.min()), np.ceil(axis.max()) + 1) * step for axis in corners]
        x, y = np.meshgrid(*axes)
        longitudes, latitudes = _transform(transformer, x, y, "INVERSE")
    nodes = pl.DataFrame({"latitude_deg": latitudes, "longitude_deg": longitudes})
    nodes = locate(nodes, survey, "polygon_id").drop_nulls("polygon_id")
    at_sea = locate(nodes, land.with_row_index("land"), "land").filter(pl.col("land").is_null())
    east, north = at_sea["longitude_deg"].to_list(), at_sea["latitude_deg"].to_list()
    # PROJ finds the scale by finite differences, so its last digits are noise.
    scale = np.round(Proj(projection).get_factors(east, north).areal_scale, 6) if at_sea.height else np.empty(0)
    return at_sea.drop("land").with_columns(area_km2=pl.Series(spacing_km**2 / scale))


@takes_pandas
def locate_subareas(nodes: pl.DataFrame, polygons: pl.DataFrame) -> pl.DataFrame:
    """Add the `subarea` of each node, from `polygons` with `subarea` and `geometry`; where they overlap, the smallest.

    Outlines of one coast seldom agree, so a node in none takes that of a node next to it in its stock, if there is one.
    A stock with no node in any is left out.
    """
    size = pl.Series(shapely.area(shapely.from_wkt(polygons["geometry"].to_list())), dtype=pl.Float64)
    nodes = locate(nodes, polygons.with_columns(size=size).sort("size", "subarea"), "subarea")
    located = [nodes.clear()]
    for stock_nodes in nodes.sort("node_id").partition_by("stock"):
        if (inside := stock_nodes.drop_nulls("subarea")).height:
            distance_km, nearest = KDTree(points_km(inside)).query(points_km(stock_nodes))
            is_adjacent = pl.lit(distance_km) <= _NEXT_NODE_SPACINGS * pl.col("area_km2").sqrt()
            located.append(
                stock_nodes.with_columns(subarea=pl.when(is_adjacent).then(inside["subarea"].gather(nearest)))
            )
    return pl.concat(located)
