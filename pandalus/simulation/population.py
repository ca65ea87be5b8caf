"""The true population: each stock's abundance, length distribution and weight at length."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from pandalus.simulation.dimensions import SEXES, STOCK_YEAR_SHAPE, Array
from pandalus.simulation.lengths import LENGTHS_MM, normal_at_length, normalize, stage_weights_g, tilt_to_mean_weight
from pandalus.simulation.published import Published, fill_gaps
from pandalus.simulation.randomness import lognormal_noise

_MALE_COHORTS = ((10.5, 1.1, 0.07), (15.0, 1.3, 0.25), (18.5, 1.4, 0.38), (21.0, 1.4, 0.30))
"""Each male cohort's mean length and its standard deviation in mm, and its usual share. The first is the juveniles."""
_FEMALE_MODES_MM = ((23.5, 1.5), (25.2, 1.7))
_COHORT_LOG_SD = 0.5
# Some published estimates for the extended area are below those for the core, which is impossible.
_MIN_SHALLOW_SHARE = 0.05
"""The least abundance in the extended strata, as a share of that in the core."""


@dataclass(frozen=True)
class Population:
    """The true population. Each array is indexed by stock and year, and then by the axes that it names."""

    a: Array
    b: Array
    weight_at_length_g: Array
    """The weight at each length, a x length^b."""
    at_length: Array
    """The length distribution of each stage, by stage and length."""
    primiparous_share: Array
    """The share of the females that are primiparous."""
    mean_weight_g: Array
    """The mean weight of a shrimp, by sex."""
    core_million: Array
    """The abundance in the core strata, by sex. It is NaN before the first survey."""
    shallow_million: Array
    """The abundance in the extended strata alone, by sex. It is zero where there are none."""


def make_population(rng: Generator, published: Published) -> Population:
    def by_sex(column: str) -> Array:
        return np.stack([published[f"{sex}_{column}"] for sex in SEXES], axis=-1)

    a, b = np.exp(fill_gaps(np.log(published["a"]))), fill_gaps(published["b"])
    weight_at_length_g = a[..., None] * LENGTHS_MM ** b[..., None]
    primiparous_share = fill_gaps(published["primiparous_npue_n_h"] / published["female_npue_n_h"])
    female_shares = np.stack([primiparous_share, 1 - primiparous_share], axis=-1)

    cohorts = [
        share * lognormal_noise(rng, _COHORT_LOG_SD, (*STOCK_YEAR_SHAPE, 1, 1)) * normal_at_length(mean_mm, sd_mm)
        for mean_mm, sd_mm, share in _MALE_COHORTS
    ]
    female_modes = np.array([normal_at_length(*each) for each in _FEMALE_MODES_MM])
    core_million = by_sex("million")
    target_g = by_sex("biomass_t") / core_million
    males = tilt_to_mean_weight(
        normalize(np.sum(cohorts, axis=0)),
        np.ones(1),
        weight_at_length_g,
        target_g=fill_gaps(target_g[..., 0]),
        max_per_mm=1,
    )
    females = tilt_to_mean_weight(
        female_modes, female_shares, weight_at_length_g, target_g=fill_gaps(target_g[..., 1]), max_per_mm=1
    )
    male_g = stage_weights_g(males, weight_at_length_g)[..., 0]
    female_g = (stage_weights_g(females, weight_at_length_g) * female_shares).sum(axis=-1)

    shallow_million = np.maximum(by_sex("extended_million") - core_million, _MIN_SHALLOW_SHARE * core_million)
    return Population(
        a=a,
        b=b,
        weight_at_length_g=weight_at_length_g,
        at_length=np.concatenate([males, females], axis=2),
        primiparous_share=primiparous_share,
        mean_weight_g=np.stack([male_g, female_g], axis=-1),
        core_million=core_million,
        shallow_million=np.nan_to_num(shallow_million),
    )
