"""Kriging of a whole survey series: one surface for each year, coverage and sex that has a variogram.

`tows` has `year`, `coverage`, `sex`, `tow_id`, `stock`, `x_km`, `y_km` and `density_kg_km2`.
`grid` has `coverage`, `node_id`, `stock`, `x_km`, `y_km` and `area_km2`. For a drift, both have `depth_m`.
`variograms` has `sex`, `year`, `nugget`, `sill` and `range_km`, and may have a `model`.
A tow or node is listed once for each coverage that uses it.
"""

from collections.abc import Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import chain, groupby

import numpy as np
import polars as pl
from scipy.interpolate import griddata

from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.geometry import points_km
from pandalus.python_models.kriging import krige, leave_one_out
from pandalus.python_models.kriging_blocks import KrigingBlock
from pandalus.python_models.variograms import Variogram

_N_THREADS = 2
"""The number of years kriged at once. Only the search for neighbours releases the GIL, so more would gain nothing."""
_MAX_BORROWING_FACTOR = 2
"""The factor by which borrowed tows may raise or lower a stock's estimate."""
_SURFACE = {"year": pl.Int64(), "coverage": pl.String(), "sex": pl.String()}


@dataclass(frozen=True)
class KrigingMethod:
    """The options of kriging, as in the section `[kriging]` of the settings."""

    search: str = "nearest"
    drift: str = "none"
    negative_nodes: str = "keep"
    within_stock: bool = False

    def join_keys(self, *others: str) -> list[str]:
        """The columns on which a tow must match a node to be used for it."""
        return [*others, "stock"] if self.within_stock else list(others)

    def clip_negatives(self, density: Floats) -> Floats:
        return np.maximum(density, 0) if self.negative_nodes == "zero" else density


_ORDINARY = KrigingMethod()


def _tows_and_variograms(
    tows: pl.DataFrame, variograms: pl.DataFrame, keys: list[str]
) -> Iterator[tuple[pl.DataFrame, Variogram]]:
    """The tows of each surface that has a variogram, with that variogram."""
    rows = variograms.select("sex", "year", "nugget", "sill", "range_km", "^model$").drop_nulls().rows()
    models = {(sex, year): Variogram(*parameters) for sex, year, *parameters in rows}
    for surface in tows.sort(*_SURFACE, "tow_id").partition_by("year", "sex", *keys):
        if variogram := models.get(surface.select("sex", "year").row(0)):
            yield surface, variogram


def _densities(tows: pl.DataFrame) -> Floats:
    return tows["density_kg_km2"].to_numpy()


def _depths_m(positions: pl.DataFrame) -> Floats:
    return positions["depth_m"].cast(pl.Float64).to_numpy()


@takes_pandas
def with_drift_depths(tows: pl.DataFrame, grid: pl.DataFrame, method: KrigingMethod) -> pl.DataFrame:
    """Set the tows' `depth_m` to the depth that the drift uses.

    The grid's depth at a tow is interpolated linearly between nodes, and is that of the nearest node outside them.
    """
    nodes = grid.drop_nulls("depth_m").unique("node_id").sort("node_id")
    if method.drift == "none" or nodes.is_empty() or tows.is_empty():
        return tows
    nodes_km, tows_km = points_km(nodes), points_km(tows)
    depth_m = griddata(nodes_km, _depths_m(nodes), tows_km, "nearest")
    # Nodes on one line have no triangle.
    if np.linalg.matrix_rank(nodes_km - nodes_km[0], tol=1e-6) == 2:
        between_m = griddata(nodes_km, _depths_m(nodes), tows_km, "linear")
        depth_m = np.where(np.isnan(between_m), depth_m, between_m)
    logged = pl.when(method.drift == "logged_depth").then("depth_m")
    return tows.with_columns(depth_m=logged.fill_null(pl.lit(depth_m)))


@takes_pandas
def krige_surfaces(
    tows: pl.DataFrame,
    grid: pl.DataFrame,
    variograms: pl.DataFrame,
    *,
    neighbours: int,
    radius_km: float,
    method: KrigingMethod = _ORDINARY,
) -> pl.DataFrame:
    """The density at every node of every surface, and whether it was kriged under zero. Null with no tow in range."""
    columns = {"node_id": grid["node_id"].dtype, "density_kg_km2": pl.Float64(), "is_negative": pl.Boolean()}
    keys = method.join_keys("coverage")
    grids = grid.partition_by(keys, as_dict=True)

    def krige_surface(surface: pl.DataFrame, variogram: Variogram) -> Iterator[pl.DataFrame]:
        if (nodes := grids.get(surface.select(keys).row(0))) is not None:
            density = krige(
                points_km(surface),
                _densities(surface),
                points_km(nodes),
                variogram,
                neighbours,
                radius_km,
                by_quadrant=method.search == "quadrant",
                drift=None if method.drift == "none" else (_depths_m(surface), _depths_m(nodes)),
            )
            labels = [surface[name].new_from_index(0, nodes.height) for name in _SURFACE]
            densities = pl.Series("density_kg_km2", method.clip_negatives(density), nan_to_null=True)
            yield pl.DataFrame([*labels, nodes["node_id"], densities, pl.Series("is_negative", density < 0)])

    years = [
        list(year_surfaces)
        for _, year_surfaces in groupby(_tows_and_variograms(tows, variograms, keys), lambda pair: pair[0]["year"][0])
    ]
    with ThreadPoolExecutor(_N_THREADS) as pool:
        parts = pool.map(lambda year: [table for pair in year for table in krige_surface(*pair)], years)
        return pl.concat([pl.DataFrame(schema=_SURFACE | columns), *chain.from_iterable(parts)])


@takes_pandas
def krige_stocks(
    tows: pl.DataFrame,
    grid: pl.DataFrame,
    variograms: pl.DataFrame,
    *,
    neighbours: int,
    radius_km: float,
    method: KrigingMethod = _ORDINARY,
    small_stocks: Collection[str] = (),
    as_published: bool = False,
) -> pl.DataFrame:
    """Krige as `krige_surfaces` does, and decide for each stock whether it borrows other stocks' tows.

    It borrows only if that at most doubles or halves its estimate. `is_borrowing` says whether it did; if so,
    `own_density_kg_km2` is what its own tows alone give at the node. With `as_published`, every stock borrows and that
    column is null.
    """

    def krige_nodes(nodes: pl.DataFrame, *, within_stock: bool) -> pl.DataFrame:
        chosen = replace(method, within_stock=within_stock)
        return krige_surfaces(tows, nodes, variograms, neighbours=neighbours, radius_km=radius_km, method=chosen)

    unknown = pl.lit(None, pl.Float64)
    if as_published:
        return krige_nodes(grid, within_stock=False).with_columns(is_borrowing=True, own_density_kg_km2=unknown)
    from_own_tows, keys = krige_nodes(grid, within_stock=True), [*_SURFACE, "node_id"]
    may_borrow = grid.filter(~pl.col("stock").is_in(list(small_stocks)) & (not method.within_stock))
    both = (
        krige_nodes(may_borrow, within_stock=False)
        .join(from_own_tows.select(*keys, own_density_kg_km2="density_kg_km2"), on=keys, maintain_order="left")
        .join(
            grid.select("coverage", "node_id", "stock", "area_km2"), on=["coverage", "node_id"], maintain_order="left"
        )
    )
    ratio = _area_mean("density_kg_km2") / _area_mean("own_density_kg_km2")
    borrowing = both.filter(ratio.over(*_SURFACE, "stock").is_between(1 / _MAX_BORROWING_FACTOR, _MAX_BORROWING_FACTOR))
    return pl.concat(
        [
            borrowing.select(*from_own_tows.columns, is_borrowing=True, own_density_kg_km2="own_density_kg_km2"),
            from_own_tows.join(borrowing, on=keys, how="anti", maintain_order="left").with_columns(
                is_borrowing=False, own_density_kg_km2=unknown
            ),
        ]
    )


def _area_mean(density: str) -> pl.Expr:
    return (pl.col(density) * pl.col("area_km2")).sum() / pl.col("area_km2").filter(pl.col(density).is_not_null()).sum()


@takes_pandas
def stock_variances(
    tows: pl.DataFrame, grid: pl.DataFrame, variograms: pl.DataFrame, *, part: str | None = None
) -> pl.DataFrame:
    """The variance of each stock's mean density, from all the tows inside that stock and no others.

    With `part`, a column of the grid, it is that of each part of a stock, from the same tows. The variogram is scaled
    by the variance of those tows, so a stock whose tows are all equal has no row: zero would claim certainty.
    """
    keys, parts = ["coverage", "stock"], [part] if part else []
    blocks: dict[tuple[object, ...], list[tuple[list[str], KrigingBlock]]] = {}
    for (coverage, stock, *names), nodes in grid.sort("node_id").partition_by(*keys, *parts, as_dict=True).items():
        blocks.setdefault((coverage, stock), []).append(
            (names, KrigingBlock(points_km(nodes), nodes["area_km2"].to_numpy()))
        )
    rows = [
        (
            *inside.select(*_SURFACE, "stock").row(0),
            *names,
            _densities(inside).var(ddof=1) * block.variance(points_km(inside), variogram),
        )
        for inside, variogram in _tows_and_variograms(tows, variograms, keys)
        if inside["density_kg_km2"].n_unique() > 1
        for names, block in blocks.get(inside.select(keys).row(0), [])
    ]
    labels = dict.fromkeys(["stock", *parts], pl.String)
    return pl.DataFrame(rows, {**_SURFACE, **labels, "variance_kg2_km4": pl.Float64}, orient="row")


@takes_pandas
def cross_validate(
    tows: pl.DataFrame,
    variograms: pl.DataFrame,
    *,
    neighbours: int,
    radius_km: float,
    method: KrigingMethod = _ORDINARY,
) -> pl.DataFrame:
    """Each tow, with the density kriged at its position from the others, as `predicted_kg_km2`."""
    predicted = [tows.clear().with_columns(predicted_kg_km2=pl.lit(None, pl.Float64))]
    for surface, variogram in _tows_and_variograms(tows, variograms, method.join_keys("coverage")):
        density = leave_one_out(
            points_km(surface),
            _densities(surface),
            variogram,
            neighbours,
            radius_km,
            by_quadrant=method.search == "quadrant",
            drift=None if method.drift == "none" else _depths_m(surface),
        )
        predicted.append(
            surface.with_columns(predicted_kg_km2=pl.Series(method.clip_negatives(density), nan_to_null=True))
        )
    return pl.concat(predicted)
