"""Kriging of a whole survey series: one surface for each year, coverage and sex that has a variogram.

`tows` has `year`, `coverage`, `sex`, `tow_id`, `stock`, `x_km`, `y_km` and `density_kg_km2`.
`grid` has `coverage`, `node_id`, `stock`, `x_km`, `y_km` and `area_km2`.
`variograms` has `sex`, `year`, `nugget`, `sill` and `range_km`.
A tow or node is listed once for each coverage that uses it.
"""

from collections.abc import Iterator

import polars as pl

from pandalus.python_models.frames import takes_pandas
from pandalus.python_models.geometry import Floats, points_km
from pandalus.python_models.kriging import Block, krige, leave_one_out
from pandalus.python_models.variograms import Variogram

__all__ = ["cross_validate", "krige_surfaces", "stock_variances"]

_SURFACE = {"year": pl.Int64(), "coverage": pl.String(), "sex": pl.String()}


def _surfaces(tows: pl.DataFrame, variograms: pl.DataFrame) -> Iterator[tuple[pl.DataFrame, Variogram]]:
    given = variograms.select("sex", "year", "nugget", "sill", "range_km").drop_nulls().rows()
    models = {(sex, year): Variogram(*parameters) for sex, year, *parameters in given}
    for (year, _, sex), surface in tows.sort(*_SURFACE, "tow_id").partition_by(*_SURFACE, as_dict=True).items():
        if (sex, year) in models:
            yield surface, models[sex, year]


def _densities(tows: pl.DataFrame) -> Floats:
    return tows["density_kg_km2"].to_numpy()


@takes_pandas
def krige_surfaces(
    tows: pl.DataFrame, grid: pl.DataFrame, variograms: pl.DataFrame, *, neighbours: int, radius_km: float
) -> pl.DataFrame:
    """The density at every node of every surface, from tows of any stock. Null where no tow is in range."""
    kriged = [pl.DataFrame(schema={**_SURFACE, "node_id": grid["node_id"].dtype, "density_kg_km2": pl.Float64})]
    grids = {
        coverage: (nodes["node_id"], points_km(nodes))
        for (coverage,), nodes in grid.partition_by("coverage", as_dict=True).items()
    }
    for surface, variogram in _surfaces(tows, variograms):
        if surface["coverage"][0] in grids:
            node_ids, nodes = grids[surface["coverage"][0]]
            density = krige(points_km(surface), _densities(surface), nodes, variogram, neighbours, radius_km)
            keys = [surface[name].new_from_index(0, len(nodes)) for name in _SURFACE]
            kriged.append(pl.DataFrame([*keys, node_ids, pl.Series("density_kg_km2", density, nan_to_null=True)]))
    return pl.concat(kriged)


@takes_pandas
def stock_variances(tows: pl.DataFrame, grid: pl.DataFrame, variograms: pl.DataFrame) -> pl.DataFrame:
    """The variance of each stock's mean density, from all the tows inside that stock and no others.

    The variogram is scaled by the variance of those tows, so a stock whose tows are all equal has no row: zero
    would claim certainty.
    """
    blocks = {
        key: Block(points_km(nodes), nodes["area_km2"].to_numpy())
        for key, nodes in grid.sort("node_id").partition_by("coverage", "stock", as_dict=True).items()
    }
    rows = []
    for surface, variogram in _surfaces(tows, variograms):
        for key, inside in surface.partition_by("coverage", "stock", as_dict=True).items():
            if key in blocks and inside["density_kg_km2"].n_unique() > 1:
                variance = _densities(inside).var(ddof=1) * blocks[key].variance(points_km(inside), variogram)
                rows.append((*inside.select(*_SURFACE, "stock").row(0), variance))
    return pl.DataFrame(rows, {**_SURFACE, "stock": pl.String, "variance_kg2_km4": pl.Float64}, orient="row")


@takes_pandas
def cross_validate(tows: pl.DataFrame, variograms: pl.DataFrame, *, neighbours: int, radius_km: float) -> pl.DataFrame:
    """Each tow, with the density kriged at its position from the others, as `predicted_kg_km2`."""
    predicted = [tows.clear().with_columns(predicted_kg_km2=pl.lit(None, pl.Float64))]
    for surface, variogram in _surfaces(tows, variograms):
        density = leave_one_out(points_km(surface), _densities(surface), variogram, neighbours, radius_km)
        predicted.append(surface.with_columns(predicted_kg_km2=pl.Series(density, nan_to_null=True)))
    return pl.concat(predicted)
