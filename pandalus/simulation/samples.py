"""Samples of the commercial catch. They follow the catch, so the ends of a season often have none."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.composition import Composition
from pandalus.simulation.dimensions import IS_SUMMER, SPECIES, STAGES, STOCKS, YEARS, Array, names_at
from pandalus.simulation.lengths import draw_shrimp, normalize
from pandalus.simulation.population import Population

_N_MEASURED_RANGE = (230, 271)
_STAGE_CONCENTRATION = 30
"""The Dirichlet concentration of the stage shares, which is about the effective size of a sample."""
_OTHER_SPECIES = ("pink_glass_shrimp", "striped_shrimp")
_MIXED_SHARE = 0.7


def _sampled_days(rng: Generator, days: pl.DataFrame, n_samples: Array) -> pl.DataFrame:
    """Draw the days that are sampled, in proportion to their catch.

    The first sample of each stock and year is in summer, and takes no fault.
    """
    days = days.select("trip_id", "stock", "year", "month", "date", "catch_kg", "crosses").filter(~pl.col("crosses"))
    parts = []
    for (stock, year), rows in days.group_by("stock", "year", maintain_order=True):
        catch_kg = rows["catch_kg"].to_numpy()
        in_summer = rng.choice(len(rows), 1, p=normalize(catch_kg * IS_SUMMER[rows["month"].to_numpy()]))
        others = rng.choice(len(rows), max(n_samples[stock, year] - 1, 0), p=normalize(catch_kg))
        parts.append(rows[np.concatenate([in_summer, others])].with_columns(_may_take_fault=pl.int_range(pl.len()) > 0))
    sample_id = pl.format("S{}", pl.int_range(1, pl.len() + 1).cast(pl.String).str.zfill(5))
    return pl.concat(parts).sort("date", "trip_id", maintain_order=True).with_columns(sample_id=sample_id)


def record_samples(
    rng: Generator, days: pl.DataFrame, population: Population, composition: Composition, n_samples: Array
) -> dict[str, pl.DataFrame]:
    """The sources `commercial_samples` and `commercial_lengths`."""
    samples = _sampled_days(rng, days, n_samples)
    cell = tuple(samples[axis].to_numpy() for axis in ("stock", "year", "month"))
    shares = normalize(rng.gamma(_STAGE_CONCENTRATION * composition.stage_shares[cell]))
    counts = rng.multinomial(rng.integers(*_N_MEASURED_RANGE, len(samples)), shares)
    shrimp = draw_shrimp(rng, samples, counts, composition.at_length, population.weight_at_length_g)

    target_kg = np.bincount(shrimp["haul"].to_numpy(), shrimp["weight_g"].to_numpy()) / 1000
    mixing = (rng.random(len(samples)) < _MIXED_SHARE) * rng.exponential(1 / _MIXED_SHARE, len(samples))
    other_kg = target_kg * (1 / composition.target_share[cell] - 1) * mixing
    other_species = names_at(_OTHER_SPECIES, rng.integers(0, len(_OTHER_SPECIES), len(samples)))
    samples = samples.with_columns(stock=names_at(STOCKS, samples["stock"]), _year=pl.col("year") + YEARS[0])
    weights = pl.concat(
        samples.with_columns(species=species, weight_kg=weight_kg.round(3))
        for species, weight_kg in ((pl.lit(SPECIES), target_kg), (other_species, other_kg))
    )
    lengths = shrimp.group_by("haul", "stage", "length_mm").len("count").sort("haul", "stage", "length_mm")
    return {
        "commercial_samples": weights.filter(pl.col("weight_kg") > 0)
        .sort("date", "sample_id", "species")
        .select("sample_id", "species", "stock", "date", "weight_kg", "trip_id", "_year", "_may_take_fault"),
        "commercial_lengths": samples.select("sample_id", "_year")[lengths["haul"]].with_columns(
            names_at(STAGES, lengths["stage"]).alias("stage"), lengths["length_mm"], lengths["count"]
        ),
    }
