"""The fish that a shrimp trawl also catches. Their figures are of the same order as the published ones."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from pandalus.simulation.dimensions import YEARS, Array
from pandalus.simulation.randomness import lognormal_noise


@dataclass(frozen=True)
class Fish:
    species: str
    rate_kg_h: float
    """The catch rate in a usual year, over all tows."""
    occurrence: float
    """The share of tows that catch it."""
    biomass_t: float | None = None
    """The biomass in a usual year. None if the survey does not record it."""
    weight_g: float | None = None
    """The mean weight of one fish. None if observers do not measure it."""


FISHES = (
    Fish("greenland_halibut", rate_kg_h=1.1, occurrence=0.91, biomass_t=26_000, weight_g=51),
    Fish("capelin", rate_kg_h=1.65, occurrence=0.83),
    Fish("redfish", rate_kg_h=0.6, occurrence=0.79, biomass_t=65_000, weight_g=22),
    Fish("atlantic_herring", rate_kg_h=0.55, occurrence=0.70),
    Fish("american_plaice", rate_kg_h=0.23, occurrence=0.59, biomass_t=16_500, weight_g=66),
    Fish("witch_flounder", rate_kg_h=0.22, occurrence=0.53),
    Fish("white_barracudina", rate_kg_h=0.18, occurrence=0.51),
    Fish("atlantic_cod", rate_kg_h=0.1, occurrence=0.21, biomass_t=10_000, weight_g=82),
    Fish("atlantic_halibut", rate_kg_h=0.055, occurrence=0.023),
)

_YEAR_LOG_SD = 0.3
_REDFISH_PULSE = {2013: 5, 2014: 9, 2015: 10, 2016: 14, 2017: 10, 2018: 8, 2019: 6, 2020: 3, 2021: 3}


def make_fish_abundance(rng: Generator) -> dict[str, Array]:
    """Abundance by species and year, relative to a usual year. Bycatch and the survey both follow it."""
    abundance = {fish.species: lognormal_noise(rng, _YEAR_LOG_SD, len(YEARS)) for fish in FISHES}
    abundance["redfish"] *= np.array([_REDFISH_PULSE.get(year, 1) for year in YEARS])
    return abundance
