"""The fishing grounds: a lattice of nodes, each with its stock, depth, stratum, square and NAFO unit."""

import json
from importlib.resources import files

import numpy as np
import polars as pl
import shapely
from numpy.random import Generator
from shapely.geometry import shape

from pandalus.simulation.dimensions import PRESET, STOCKS, Array, names_at

KM_PER_DEG = 111.2
SOUTH_DEG, WEST_DEG = 47.0, -70.0
LATITUDE_STEP_DEG, LONGITUDE_STEP_DEG = 2.5 / 60, 5 / 60
LATTICE_SHAPE = (108, 168)
_NODES_PER_SQUARE = (4, 2)
_KM_PER_DEG_EAST = KM_PER_DEG * float(np.cos(np.radians(49.3)))
STEPS_KM = (LATITUDE_STEP_DEG * KM_PER_DEG, LONGITUDE_STEP_DEG * _KM_PER_DEG_EAST)

# A rough outline of the water: clockwise from the head of the Estuary, some kilometres off the shore, and back along
# the southern edge of the Laurentian Channel.
_SHORE = (
    (-69.58, 48.16), (-69.32, 48.36), (-68.99, 48.62), (-68.58, 48.88), (-68.12, 49.05), (-68.00, 49.23),
    (-67.39, 49.28), (-67.15, 49.35), (-67.05, 49.65), (-66.87, 49.89), (-66.50, 50.04), (-65.90, 50.16),
    (-65.00, 50.21), (-64.20, 50.18), (-63.50, 50.12), (-62.80, 50.15), (-62.00, 50.10), (-61.70, 50.01),
    (-61.00, 50.06), (-60.20, 50.08), (-59.70, 50.20), (-59.20, 50.45), (-58.70, 50.70), (-58.30, 51.05),
    (-57.70, 51.28), (-57.20, 51.28), (-57.30, 51.00), (-57.55, 50.70), (-57.72, 50.25), (-58.00, 49.88),
    (-58.35, 49.45), (-58.60, 49.10), (-58.95, 48.78), (-59.40, 48.48), (-59.35, 48.20), (-59.55, 47.90),
    (-59.50, 47.62), (-60.30, 47.45), (-61.00, 47.95), (-62.00, 48.15), (-63.00, 48.35), (-63.85, 48.60),
    (-64.10, 48.91), (-64.35, 49.05), (-64.85, 49.23), (-65.35, 49.30), (-65.80, 49.28), (-66.50, 49.19),
    (-67.00, 49.06), (-67.39, 48.93), (-68.05, 48.72), (-68.55, 48.52), (-68.95, 48.35), (-69.35, 48.14),
)  # fmt: skip
_ANTICOSTI_ISLAND = (
    (-64.62, 49.88), (-64.15, 50.01), (-63.40, 49.90), (-62.80, 49.77), (-62.15, 49.52), (-61.70, 49.40),
    (-61.54, 49.12), (-61.65, 49.01), (-62.30, 49.00), (-63.10, 49.16), (-63.68, 49.35), (-63.96, 49.58),
    (-64.46, 49.75),
)  # fmt: skip
WATER = shapely.Polygon(_SHORE, [_ANTICOSTI_ISLAND])

_CORE_KM2 = np.array([4_000, 29_775, 46_400, 32_350])
_SURVEYED_KM2 = np.array([6_325, 29_775, 46_400, 32_350])
_SECTIONS = np.array([2, 4, 6, 4])
"""Each stock's core is cut into this many sections, and each section into a shallow and a deep stratum."""

SHARED_NAFO_UNITS = ("4Tq", "4Ss", "4Sy", "4Sv")
"""The NAFO units that span several stocks, and so do not identify a record's stock."""


def stock_polygons() -> list[shapely.Polygon]:
    text = files("pandalus").joinpath("presets", f"{PRESET}.geojson").read_text(encoding="utf-8")
    polygons = {feature["properties"]["name"]: shape(feature["geometry"]) for feature in json.loads(text)["features"]}
    return [polygons[stock] for stock in STOCKS]


def project_to_km(longitude_latitude_deg: Array) -> Array:
    """Project longitudes and latitudes onto a plane, as kilometres east and north."""
    return np.asarray(longitude_latitude_deg * [_KM_PER_DEG_EAST, KM_PER_DEG])


def _water_nodes() -> pl.DataFrame:
    """The nodes of the lattice that lie in the water and wholly within one stock."""
    row, column = np.indices(LATTICE_SHAPE).reshape(2, -1)
    south, west = SOUTH_DEG + row * LATITUDE_STEP_DEG, WEST_DEG + column * LONGITUDE_STEP_DEG
    latitude, longitude = south + LATITUDE_STEP_DEG / 2, west + LONGITUDE_STEP_DEG / 2
    # A node's whole cell lies in its stock, so that no position drawn in it falls in another.
    cells = shapely.box(west, south, west + LONGITUDE_STEP_DEG, south + LATITUDE_STEP_DEG).ravel()
    is_inside = np.array([shapely.covers(polygon.buffer(1e-6), cells) for polygon in stock_polygons()])
    km = project_to_km(np.column_stack([longitude, latitude]))
    return pl.DataFrame(
        {
            "row": row,
            "column": column,
            "latitude_deg": latitude,
            "longitude_deg": longitude,
            "x_km": km[:, 0],
            "y_km": km[:, 1],
            "stock": is_inside.argmax(axis=0),
            "area_km2": (LATITUDE_STEP_DEG * LONGITUDE_STEP_DEG * KM_PER_DEG**2 * np.cos(np.radians(latitude))).round(
                3
            ),
            "offshore_km": shapely.distance(shapely.transform(WATER, project_to_km).boundary, shapely.points(km)),
        }
    ).filter(is_inside.any(axis=0) & shapely.contains_xy(WATER, longitude, latitude))


def _nafo_unit() -> pl.Expr:
    """The NAFO unit of each node, from rough boundaries."""
    north, east = pl.col("latitude_deg"), pl.col("longitude_deg")
    units: dict[str, list[tuple[str, pl.Expr | bool]]] = {
        "estuary": [("4Tp", east < -68.3), ("4Tq", True)],
        "sept_iles": [("4Ss", east > -64), ("4To", north < 49.4), ("4Sz", east < -65), ("4Si", True)],
        "anticosti": [("4Tf", north < 48.3), ("4Ss", north < 49.2), ("4Sy", east < -62.5), ("4Sx", True)],
        "esquiman": [("4Rc", north < 49.4), ("4Sv", east < -59.2), ("4Rb", north < 50.7), ("4Ra", True)],
    }
    return pl.coalesce(
        pl.when(pl.col("stock") == STOCKS.index(stock), condition).then(pl.lit(unit))
        for stock, rules in units.items()
        for unit, condition in rules
    )


def _quantile_class(column: str, classes: pl.Expr | int, *within: str) -> pl.Expr:
    """The class of each row, from 0, when each group is split by `column` into classes of equal size."""
    return (pl.col(column).rank("ordinal").over(within).cast(pl.Int64) - 1) * classes // pl.len().over(within)


def make_grounds() -> pl.DataFrame:
    """The grounds, with one row a node. They are the same for every seed.

    Each stock takes its deepest water, up to its published area.
    """
    nodes = _water_nodes().sort("stock", "offshore_km", descending=[False, True], maintain_order=True)
    stock = nodes["stock"].to_numpy()
    cumulative_km2 = pl.col("area_km2").cum_sum().over("stock")
    square_row, square_column = pl.col("row") // _NODES_PER_SQUARE[0], pl.col("column") // _NODES_PER_SQUARE[1]
    return (
        nodes.with_columns(is_core=cumulative_km2 <= pl.Series(_CORE_KM2[stock]), sections=pl.Series(_SECTIONS[stock]))
        .filter(cumulative_km2 <= pl.Series(_SURVEYED_KM2[stock]))
        .with_columns(section=_quantile_class("x_km", pl.col("sections"), "stock", "is_core"))
        .with_columns(band=_quantile_class("offshore_km", 2, "stock", "is_core", "section"))
        .with_columns(
            stratum=100 * (pl.col("stock") + 1)
            + pl.when("is_core").then(2 * pl.col("section") + pl.col("band") + 1).otherwise(pl.col("section") + 51),
            depth_m=60 + 340 * (1 - (-pl.col("offshore_km") / 18).exp()),
            square=pl.format("Q{}-{}", square_row, square_column),
            square_latitude_deg=SOUTH_DEG + (square_row + 0.5) * _NODES_PER_SQUARE[0] * LATITUDE_STEP_DEG,
            square_longitude_deg=WEST_DEG + (square_column + 0.5) * _NODES_PER_SQUARE[1] * LONGITUDE_STEP_DEG,
            nafo_unit=_nafo_unit(),
        )
        .sort("row", "column")
        .with_columns(is_square_shared=pl.col("stock").n_unique().over("square") > 1)
        .drop("sections", "section", "band")
    )


def draw_positions(rng: Generator, nodes: pl.DataFrame) -> list[pl.Series]:
    """Draw a latitude and a longitude in each node's cell, clear of its edges even when rounded."""
    steps = {"latitude_deg": LATITUDE_STEP_DEG, "longitude_deg": LONGITUDE_STEP_DEG}
    return [(nodes[name] + step * rng.uniform(-0.49, 0.49, len(nodes))).round(4) for name, step in steps.items()]


def record_grounds(grounds: pl.DataFrame) -> dict[str, pl.DataFrame]:
    """The sources `survey_grid`, `survey_strata` and `squares`."""
    nodes = grounds.with_columns(
        stock=names_at(STOCKS, grounds["stock"]),
        coverage=pl.when("is_core").then(pl.lit("core")).otherwise(pl.lit("extended")),
    )
    return {
        "survey_grid": nodes.select(pl.col("latitude_deg", "longitude_deg").round(5), "area_km2", "stock", "coverage"),
        "survey_strata": nodes.group_by("stratum", "stock", "coverage")
        .agg(pl.col("area_km2").sum().round(3))
        .sort("stratum"),
        "squares": nodes.unique("square", keep="first", maintain_order=True).select(
            "square",
            latitude_deg=pl.col("square_latitude_deg").round(5),
            longitude_deg=pl.col("square_longitude_deg").round(5),
            stock=pl.when(~pl.col("is_square_shared")).then("stock"),
        ),
    }
