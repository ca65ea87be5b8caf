"""A survey's stratified mean numbers at length, with errors from tows that are resampled within their strata."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.length_matrix import length_matrix
from pandalus.python_models.randomness import bootstrap_weights, random_generator

_CLASS = ["sex", "length_mm"]
_ESTIMATES = pl.Schema(
    {
        **{"stock": pl.String, "year": pl.Int64, "sex": pl.String, "n_tows": pl.Int64},
        **dict.fromkeys(("length_mm", "density_n_km2", "density_se_n_km2", "area_km2", "n_measured"), pl.Float64),
    }
)


def stratified_lengths(tows: pl.DataFrame, lengths: pl.DataFrame, *, draws: int, seed: int) -> pl.DataFrame:
    """The mean density of each sex and length class over the sampled strata, whose `area_km2` is given with it.

    `tows` has `stock`, `year`, `tow_id`, `stratum`, the stratum's `area_km2`, the tow's `density_kg_km2` and whether it
    `is_measured`. The area may be null for a stock that is one stratum. `lengths` has the `density_n_km2` and
    `n_measured` of each `tow_id`, `year`, `sex` and `length_mm`.

    A tow that was not measured takes the numbers per kilogram of the others of its stratum, or else of its stock.
    """
    tables, lengths_by_year = [_ESTIMATES.to_frame()], lengths.partition_by("year", as_dict=True)
    ordered = tows.sort("stock", "year", "stratum", "tow_id")
    for (stock, year), rows in ordered.partition_by("stock", "year", as_dict=True).items():
        rows = rows.with_row_index("unit")
        measured = rows.filter("is_measured", pl.col("density_kg_km2") > 0).select("tow_id", "unit")
        if measured.is_empty():
            continue
        counts = lengths_by_year[year,].join(measured, on="tow_id")
        labels, densities = length_matrix(counts, rows.height, _CLASS, "density_n_km2")
        n_measured = length_matrix(counts, rows.height, _CLASS, "n_measured")[1]
        weights = _resampled_weights(random_generator(seed, stock, year), rows, draws)
        means = _shares_of_mean(rows, weights) @ densities
        areas_km2 = rows.unique("stratum", maintain_order=True)["area_km2"]
        tables.append(
            labels.with_columns(
                stock=pl.lit(stock),
                year=year,
                n_tows=(densities > 0).sum(axis=0),
                density_n_km2=means[0],
                density_se_n_km2=means[1:].std(axis=0, ddof=1),
                area_km2=None if areas_km2.has_nulls() else areas_km2.sum(),
                n_measured=n_measured.sum(axis=0),
            )
        )
    return pl.concat(tables, how="diagonal_relaxed").cast(_ESTIMATES).fill_nan(None)


def _resampled_weights(rng: Generator, tows: pl.DataFrame, draws: int) -> Floats:
    """How much each tow counts: 1 in the first row, and in each other row what one draw gives it."""
    strata = tows.partition_by("stratum")
    densities = [stratum["density_kg_km2"].to_numpy() for stratum in strata]
    cvs = [each.std(ddof=1) / each.mean() for each in densities if len(each) > 1 and each.any()]
    cv = max(float(np.mean(cvs)), 1e-9) if cvs else np.nan
    weights = np.ones((1 + draws, tows.height))
    for stratum, density in zip(strata, densities, strict=True):
        if stratum.height > 1:
            weights[1:, stratum["unit"].to_numpy()] = bootstrap_weights(rng, stratum.height, draws)
        elif density.any():
            # One tow says nothing of spread, so it takes the CV of the other strata, as the stratified biomass does.
            weights[1:, stratum["unit"][0]] = rng.gamma(cv**-2, cv**2, draws) if cvs else np.nan
    return weights


def _shares_of_mean(tows: pl.DataFrame, weights: Floats) -> Floats:
    """For each row of `weights`, what each tow's numbers are multiplied by in the stratified mean."""
    area_km2 = pl.col("area_km2").fill_null(1) / pl.len().over("stratum")
    share = tows.select(area_km2).to_series().to_numpy()
    share, kg_km2, is_measured = share / share.sum(), tows["density_kg_km2"].to_numpy(), tows["is_measured"].to_numpy()
    shares, unmeasured_kg_km2 = np.zeros_like(weights), np.zeros(len(weights))
    for stratum in tows.partition_by("stratum"):
        units = stratum["unit"].to_numpy()
        drawn = weights[:, units] * share[units]
        caught, measured = drawn @ kg_km2[units], drawn @ (kg_km2 * is_measured)[units]
        shares[:, units] = drawn * np.divide(caught, measured, out=np.zeros_like(caught), where=measured != 0)[:, None]
        unmeasured_kg_km2 += np.where(measured == 0, caught, 0)
    return shares + np.outer(unmeasured_kg_km2, share / (share @ (kg_km2 * is_measured)))
