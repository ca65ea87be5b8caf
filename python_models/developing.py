"""The formulas of a first assessment (Labonté 1980).

`Values` can be numbers, NumPy arrays or polars columns, but not lists. The formulas do not check their arguments: the
marts add those guards.
"""

from typing import Any

import numpy as np
from scipy.optimize import brentq

Values = Any
KM_PER_NMI = 1.852
_MAX_F_PER_YR = 50


def standard_effort_h(effort_h: Values, power: Values) -> Values:
    """The hours that the standard trawl would take for the same catch."""
    return 1.0 * effort_h * power


def swept_area_biomass_t(area: Values, density_t: Values, availability_factor: Values = 1) -> Values:
    """The biomass of an area, from a density in tonnes per unit of that area.

    `availability_factor` allows for the animals that the trawl cannot reach.
    """
    return 1.0 * area * density_t * availability_factor


def areal_expansion_t(area_km2: Values, cpue_kg_h: Values, speed_kn: Values, wing_spread_m: Values) -> Values:
    """The biomass, if the whole area is as dense as where the fleet fishes.

    >>> round(areal_expansion_t(1000, 55.56, 3, 10))
    1000
    """
    return area_km2 * cpue_kg_h / (speed_kn * KM_PER_NMI * wing_spread_m)


def combined_biomass_t(biomass_t: Values, caught_since_first_t: Values) -> Values:
    """The mean biomass of several surveys, after adding to each the catch taken since the first.

    >>> float(combined_biomass_t(np.array([100, 70]), np.array([0, 20])))
    95.0
    """
    return np.mean(np.asarray(biomass_t, float) + np.asarray(caught_since_first_t, float))


def number_million(weight_t: Values, mean_weight_g: Values) -> Values:
    """The number of animals in a weight, in millions."""
    return weight_t / mean_weight_g


def z_from_mean_length(linf_mm: Values, k_per_yr: Values, mean_length_mm: Values, lc_mm: Values) -> Values:
    """Total mortality per year, from the mean length of the animals from Lc up (Beverton and Holt 1956)."""
    return k_per_yr * (linf_mm - mean_length_mm) / (mean_length_mm - lc_mm)


def z_from_survivors(first_number: Values, surviving_number: Values, years: Values) -> Values:
    """Total mortality per year, from the numbers of a cohort at two times."""
    return np.log(first_number / surviving_number) / years


def f_from_catch(caught_number: Values, first_number: Values, z_per_yr: Values) -> Values:
    """Fishing mortality per year, from a year's catch in numbers (Baranov's equation)."""
    return caught_number * z_per_yr / (first_number * (1 - np.exp(-z_per_yr)))


def spawning_ratio(f_per_yr: Values, m_per_yr: Values, delay_yr: Values) -> Values:
    """The spawning stock as a share of the virgin one, if fishing starts `delay_yr` before the first spawning."""
    return np.exp(-f_per_yr * delay_yr) * (1 - np.exp(-m_per_yr)) / (1 - np.exp(-(f_per_yr + m_per_yr)))


def f_at_spawning_ratio(ratio: float, m_per_yr: float, delay_yr: float) -> float | None:
    """The fishing mortality that leaves this share of the virgin spawning stock.

    None if no F takes it that low, as when animals spawn before they are fished.

    >>> round(f_at_spawning_ratio(0.5, 0.63, 1.5), 2)
    0.29
    """
    if m_per_yr <= 0 or delay_yr < 0 or spawning_ratio(_MAX_F_PER_YR, m_per_yr, delay_yr) >= ratio:
        return None
    return float(brentq(lambda f: spawning_ratio(f, m_per_yr, delay_yr) - ratio, 0, _MAX_F_PER_YR))


def tac_options_t(
    b0_t: Values, m_per_yr: Values, f_per_yr: Values, msy_fraction: float = 0.5, biomass_fraction: float = 0.25
) -> tuple[Values, Values, Values]:
    """Three options for a first TAC, from the virgin biomass `b0_t`.

    They are an approximate maximum sustainable yield, the first year's catch at this F, and a share of the biomass.

    >>> [round(tac_t) for tac_t in tac_options_t(6127, 0.63, 0.3)]
    [1930, 1197, 1532]
    """
    z_per_yr = f_per_yr + m_per_yr
    return msy_fraction * m_per_yr * b0_t, b0_t * f_per_yr * (1 - np.exp(-z_per_yr)) / z_per_yr, biomass_fraction * b0_t
