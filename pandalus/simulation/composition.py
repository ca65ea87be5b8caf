"""What the commercial catch is made of: species, stages and lengths."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import IS_SUMMER, MONTHS, STOCK_YEARS, Array
from pandalus.simulation.lengths import LENGTHS_MM, normalized, stage_weights_g, tilted
from pandalus.simulation.population import Population
from pandalus.simulation.published import Published, filled
from pandalus.simulation.randomness import lognormal_noise
from pandalus.simulation.trips import monthly_sum

_HALF_RETAINED_MM, _SELECTION_SPREAD_MM = 17, 1.3
_OTHER_SPECIES_SHARE = 0.025
_MALE_ODDS = np.array([0.7, 0.7, 0.55, 0.6, 0.8, 1, 1, 1, 1.1, 1, 0.85, 0.7])
"""By month, relative to summer: the spring fishery seeks out gatherings of females."""
_MAX_LEAN_PER_MM = 0.5


@dataclass(frozen=True)
class Composition:
    """What the catch is made of. Each array is by stock and year, and then by the axes that it notes."""

    target_share: Array
    """By month: the target species' share of the weight."""
    stage_shares: Array
    """By month and stage: shares of the numbers."""
    at_length: Array
    """By stage and length."""
    per_kg: Array
    """By month and stage: shrimp of the target species in a kilogram of catch."""


def make_composition(rng: Generator, published: Published, population: Population, days: pl.DataFrame) -> Composition:
    """Lengths lean until the summer's numbers per hour are the published ones, as far as is credible."""
    target_share = 1 - _OTHER_SPECIES_SHARE * lognormal_noise(rng, 0.5, (*STOCK_YEARS, len(MONTHS)))
    # Gaps are filled relative to the catch rate, which is published for every year.
    cpue_std_kg_h = published["cpue_std_kg_h"]
    male_n_h, female_n_h = (
        cpue_std_kg_h * filled(published[column] / cpue_std_kg_h) for column in ("male_npue_n_h", "female_npue_n_h")
    )
    primiparous_n_h = female_n_h * population.primiparous_share
    npue_n_h = np.stack([male_n_h, primiparous_n_h, female_n_h - primiparous_n_h], axis=-1)

    summer_kg = (monthly_sum(days, "catch_kg") * target_share)[..., IS_SUMMER].sum(axis=-1)
    summer_h = monthly_sum(days, "effort_h")[..., IS_SUMMER].sum(axis=-1)
    target_g = 1000 * summer_kg / summer_h / npue_n_h.sum(axis=-1)
    retained = normalized(population.at_length / (1 + np.exp((_HALF_RETAINED_MM - LENGTHS_MM) / _SELECTION_SPREAD_MM)))
    at_length = tilted(retained, normalized(npue_n_h), population.weight_at_length_g, target_g, _MAX_LEAN_PER_MM)

    odds = np.column_stack([_MALE_ODDS, np.ones((len(MONTHS), 2))])
    stage_shares = normalized(npue_n_h[:, :, None] * odds)
    mean_g = (stage_shares * stage_weights_g(at_length, population.weight_at_length_g)[:, :, None]).sum(axis=-1)
    return Composition(target_share, stage_shares, at_length, stage_shares * (1000 * target_share / mean_g)[..., None])
