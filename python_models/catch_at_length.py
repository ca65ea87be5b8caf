"""The sampling error of the numbers that a fishery caught, from trips that are resampled within their strata."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.python_models.frames import Floats
from pandalus.python_models.length_matrix import length_matrix
from pandalus.python_models.randomness import bootstrap_weights, random_generator

_ERRORS = pl.Schema(
    {"stock": pl.String, "year": pl.Int64, "stage": pl.String, "length_mm": pl.Float64, "se_million": pl.Float64}
)


def catch_at_length_errors(
    samples: pl.DataFrame, classes: pl.DataFrame, donors: pl.DataFrame, *, draws: int, seed: int
) -> pl.DataFrame:
    """The standard error of each stage and length class, and of each whole stage, whose `length_mm` is null.

    `samples` has `sample_id`, `stock`, `year`, its `group_id` and `trip`, the `measured_g` of its animals, and its
    `target_kg` and `weight_kg` if it was weighed. `classes` has the `n_in_sample` of each `sample_id`, `stage` and
    `length_mm`. `donors` has each `stratum_id` with its `landing_t`, once for each `group_id` that it is raised by.
    A year with one sampled trip has no row.
    """
    measured = samples.filter(pl.col("measured_g") > 0).sort("stock", "year", "group_id", "trip", "sample_id")
    classes_by_year = (
        classes.select("sample_id", "stage", "length_mm", "n_in_sample")
        .join(measured.select("sample_id", "stock", "year"), on="sample_id")
        .partition_by("stock", "year", as_dict=True)
    )
    tables = [_ERRORS.to_frame()]
    for (stock, year), rows in measured.partition_by("stock", "year", as_dict=True).items():
        used = donors.filter(pl.col("landing_t") > 0, pl.col("group_id").is_in(rows["group_id"].implode()))
        if rows["trip"].n_unique() < 2 or used.is_empty():
            continue
        rows = rows.with_columns(unit=pl.struct("group_id", "trip").rle_id())
        factors = _resampled_factors(random_generator(seed, stock, year), rows, used, draws)
        counts = classes_by_year[stock, year].join(rows.select("sample_id", "unit"), on="sample_id")
        for keys in (["stage", "length_mm"], ["stage"]):
            labels, numbers = length_matrix(counts, factors.shape[1], keys, "n_in_sample")
            se_million = (factors @ numbers).std(axis=0, ddof=1)
            tables.append(labels.with_columns(stock=pl.lit(stock), year=year, se_million=se_million))
    return pl.concat(tables, how="diagonal_relaxed").cast(_ERRORS)


def _resampled_factors(rng: Generator, samples: pl.DataFrame, donors: pl.DataFrame, draws: int) -> Floats:
    """For each draw and each numbered `unit` of the samples, the millions that one of its animals stands for."""
    measured_g, target_kg, weight_kg = (
        np.bincount(samples["unit"], samples[name].fill_null(0)) for name in ("measured_g", "target_kg", "weight_kg")
    )
    group_of_unit = samples.unique("unit", keep="first", maintain_order=True)["group_id"].to_numpy()
    drawn = {}
    for group in np.unique(group_of_unit):
        if len(units := np.flatnonzero(group_of_unit == group)) > 1:
            drawn[group] = units, bootstrap_weights(rng, len(units), draws)
        else:
            # One trip gives no variance, so each draw takes one trip from the whole year.
            units = np.arange(len(group_of_unit))
            drawn[group] = units, (rng.integers(len(units), size=(draws, 1)) == units).astype(float)
    factors = np.zeros((draws, len(group_of_unit)))
    for stratum in donors.sort("stratum_id", "group_id").partition_by("stratum_id"):
        parts = [drawn[group] for group in stratum["group_id"]]
        all_g, of_target_kg, all_kg = (
            sum(weights @ amount[units] for units, weights in parts) for amount in (measured_g, target_kg, weight_kg)
        )
        target_ratio = np.divide(of_target_kg, all_kg, out=np.ones(draws), where=all_kg > 0)
        for units, weights in parts:
            factors[:, units] += weights * (stratum["landing_t"][0] * target_ratio / all_g)[:, np.newaxis]
    return factors
