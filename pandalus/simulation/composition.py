"""What the commercial catch is made of: species, stages and lengths."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import IS_SUMMER, MONTHS, STOCK_YEAR_SHAPE, Array
from pandalus.simulation.lengths import LENGTHS_MM, normalize, stage_weights_g, tilt_to_mean_weight
from pandalus.simulation.population import Population
from pandalus.simulation.published import Published, fill_gaps
from pandalus.simulation.randomness import lognormal_noise
from pandalus.simulation.trips import monthly_sum

_L50_MM, _SELECTIVITY_SCALE_MM = 17, 1.3
_OTHER_SPECIES_SHARE = 0.025
_MALE_ODDS = np.array([0.7, 0.7, 0.55, 0.6, 0.8, 1, 1, 1, 1.1, 1, 0.85, 0.7])
"""The odds that a shrimp is male, by month and relative to summer. The spring fishery targets females."""
_MAX_TILT_PER_MM = 0.5


@dataclass(frozen=True)
class Composition:
    """The composition of the catch. Each array is indexed by stock and year, and then by the axes that it names."""

    target_share: Array
    """The target species' share of the weight, by month."""
    stage_shares: Array
    """Each stage's share of the numbers, by month and stage."""
    at_length: Array
    """The length distribution of each stage, by stage and length."""
    n_per_kg: Array
    """The number of shrimp of the target species in a kilogram of catch, by month and stage."""


def make_composition(rng: Generator, published: Published, population: Population, days: pl.DataFrame) -> Composition:
    """Make the composition of the catch, so that the summer's numbers per hour follow the published ones.

    The length distributions are tilted to match them, up to a limit that keeps the lengths credible.
    """
    target_share = 1 - _OTHER_SPECIES_SHARE * lognormal_noise(rng, 0.5, (*STOCK_YEAR_SHAPE, len(MONTHS)))
    # Gaps are filled relative to the catch rate, which is published for every year.
    cpue_std_kg_h = published["cpue_std_kg_h"]
    male_n_h, female_n_h = (
        cpue_std_kg_h * fill_gaps(published[column] / cpue_std_kg_h) for column in ("male_npue_n_h", "female_npue_n_h")
    )
    primiparous_n_h = female_n_h * population.primiparous_share
    npue_n_h = np.stack([male_n_h, primiparous_n_h, female_n_h - primiparous_n_h], axis=-1)

    summer_kg = (monthly_sum(days, "catch_kg") * target_share)[..., IS_SUMMER].sum(axis=-1)
    summer_h = monthly_sum(days, "effort_h")[..., IS_SUMMER].sum(axis=-1)
    target_g = 1000 * summer_kg / summer_h / npue_n_h.sum(axis=-1)
    retained = normalize(population.at_length / (1 + np.exp((_L50_MM - LENGTHS_MM) / _SELECTIVITY_SCALE_MM)))
    at_length = tilt_to_mean_weight(
        retained, normalize(npue_n_h), population.weight_at_length_g, target_g=target_g, max_per_mm=_MAX_TILT_PER_MM
    )

    odds = np.column_stack([_MALE_ODDS, np.ones((len(MONTHS), 2))])
    stage_shares = normalize(npue_n_h[:, :, None] * odds)
    mean_g = (stage_shares * stage_weights_g(at_length, population.weight_at_length_g)[:, :, None]).sum(axis=-1)
    return Composition(target_share, stage_shares, at_length, stage_shares * (1000 * target_share / mean_g)[..., None])
