"""How many shrimp each stock holds, and how long and heavy they are."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from pandalus.simulation.dimensions import SEXES, STOCK_YEARS, Array
from pandalus.simulation.lengths import LENGTHS_MM, mode, normalized, stage_weights_g, tilted
from pandalus.simulation.published import Published, filled
from pandalus.simulation.randomness import lognormal_noise

_MALE_COHORTS = ((10.5, 1.1, 0.07), (15.0, 1.3, 0.25), (18.5, 1.4, 0.38), (21.0, 1.4, 0.30))
"""Mean and SD in mm, and usual share. The first is the juveniles."""
_FEMALE_MODES_MM = ((23.5, 1.5), (25.2, 1.7))
_COHORT_LOG_SD = 0.5
_MIN_SHALLOW_SHARE = 0.05
"""The least share of the core's numbers. Some published extended estimates are impossibly below the core's."""


@dataclass(frozen=True)
class Population:
    """The true population. Each array is by stock and year, and then by the axes that it notes."""

    a: Array
    b: Array
    weight_at_length_g: Array
    """By length: a x length^b."""
    at_length: Array
    """By stage and length: shares that sum to 1 in each stage."""
    primiparous_share: Array
    """The share of the females that are primiparous."""
    mean_weight_g: Array
    """By sex."""
    core_million: Array
    """By sex. NaN before the survey."""
    shallow_million: Array
    """By sex, in the extended strata alone. Zero where there are none."""


def make_population(rng: Generator, published: Published) -> Population:
    def by_sex(column: str) -> Array:
        return np.stack([published[f"{sex}_{column}"] for sex in SEXES], axis=-1)

    a, b = np.exp(filled(np.log(published["a"]))), filled(published["b"])
    weight_at_length_g = a[..., None] * LENGTHS_MM ** b[..., None]
    primiparous_share = filled(published["primiparous_npue_n_h"] / published["female_npue_n_h"])
    female_shares = np.stack([primiparous_share, 1 - primiparous_share], axis=-1)

    cohorts = [
        share * lognormal_noise(rng, _COHORT_LOG_SD, (*STOCK_YEARS, 1, 1)) * mode(mean_mm, sd_mm)
        for mean_mm, sd_mm, share in _MALE_COHORTS
    ]
    female_modes = np.array([mode(*each) for each in _FEMALE_MODES_MM])
    core_million = by_sex("million")
    target_g = by_sex("biomass_t") / core_million
    males = tilted(normalized(np.sum(cohorts, axis=0)), np.ones(1), weight_at_length_g, filled(target_g[..., 0]), 1)
    females = tilted(female_modes, female_shares, weight_at_length_g, filled(target_g[..., 1]), 1)
    male_g = stage_weights_g(males, weight_at_length_g)[..., 0]
    female_g = (stage_weights_g(females, weight_at_length_g) * female_shares).sum(axis=-1)

    shallow_million = np.maximum(by_sex("extended_million") - core_million, _MIN_SHALLOW_SHARE * core_million)
    return Population(
        a,
        b,
        weight_at_length_g,
        at_length=np.concatenate([males, females], axis=2),
        primiparous_share=primiparous_share,
        mean_weight_g=np.stack([male_g, female_g], axis=-1),
        core_million=core_million,
        shallow_million=np.nan_to_num(shallow_million),
    )
