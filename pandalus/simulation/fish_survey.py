"""The fishes' true biomass, and what the survey catches of it."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import FIRST_EXTENDED_YEAR, YEARS, Array, long_table
from pandalus.simulation.fishes import FISHES
from pandalus.simulation.patches import gaussian_fields
from pandalus.simulation.randomness import delta_lognormal_noise

_FIELD_LOG_SD, _TOW_LOG_SD = 0.7, 0.6
_OCCURRENCE = 0.85


def make_fish_density(rng: Generator, grounds: pl.DataFrame, abundance: dict[str, Array]) -> dict[str, Array]:
    """The density in kg/km² of each surveyed species, by year and node. Its spatial pattern is the same every year."""
    density_kg_km2 = {}
    for fish in FISHES:
        if fish.biomass_t:
            relative = np.exp(_FIELD_LOG_SD * gaussian_fields(rng, grounds, 1))
            biomass_kg = 1000 * fish.biomass_t * abundance[fish.species][:, None]
            density_kg_km2[fish.species] = biomass_kg * relative / (relative * grounds["area_km2"].to_numpy()).sum()
    return density_kg_km2


def surveyed_biomass(grounds: pl.DataFrame, density_kg_km2: dict[str, Array]) -> pl.DataFrame:
    """The biomass by species and year, over the strata surveyed that year."""
    is_surveyed = grounds["is_core"].to_numpy() | (np.array(YEARS)[:, None] >= FIRST_EXTENDED_YEAR)
    biomass_kg = np.stack(list(density_kg_km2.values())) * is_surveyed * grounds["area_km2"].to_numpy()
    return long_table({"species": list(density_kg_km2), "year": YEARS}, survey_biomass_t=biomass_kg.sum(axis=-1) / 1000)


def record_survey_fish(rng: Generator, tows: pl.DataFrame, density_kg_km2: dict[str, Array]) -> pl.DataFrame:
    """The survey's catches of fish, as rows of `survey_catches`, at the `survey_tows` before any fault."""
    year, node, swept_km2 = (tows[name].to_numpy() for name in ("_year", "_node", "_swept_km2"))
    catches = []
    for species, density in density_kg_km2.items():
        noise = delta_lognormal_noise(rng, _OCCURRENCE, _TOW_LOG_SD, len(tows))
        catch_kg = (density[year - YEARS[0], node] * swept_km2 * noise).round(3)
        catches.append(tows.select("tow_id", "_year", species=pl.lit(species), catch_kg=catch_kg))
    return pl.concat(catches).filter(pl.col("catch_kg") > 0).sort("tow_id", maintain_order=True)
