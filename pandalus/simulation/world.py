"""Puts the pieces together: first what really happened, then what was recorded of it."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from pandalus.simulation.composition import Composition, make_composition
from pandalus.simulation.files import list_faults, with_file_names
from pandalus.simulation.fleet import make_fleet, record_vessels
from pandalus.simulation.grounds import make_grounds, record_grounds
from pandalus.simulation.logbooks import record_dockside_weights, record_logbooks
from pandalus.simulation.patches import Patches, make_patches
from pandalus.simulation.places import place_days
from pandalus.simulation.planting import Records, plant_faults
from pandalus.simulation.population import Population, make_population
from pandalus.simulation.published import Published, read_published
from pandalus.simulation.randomness import stream
from pandalus.simulation.samples import record_samples
from pandalus.simulation.survey import TOWS_PER_YEAR, record_survey
from pandalus.simulation.trips import make_days, needed_days
from pandalus.simulation.truth import advice_truth, fishery_truth, survey_truth

_SURVEY_SCALES = (0.5, 1)
"""With fewer tows the strata could not all be sampled, and a larger fishery gets no larger a survey."""


@dataclass(frozen=True)
class World:
    """The simulated reality, free of faults."""

    scale: float
    seed: int
    published: Published
    grounds: pl.DataFrame
    population: Population
    patches: Patches
    fleet: pl.DataFrame
    days: pl.DataFrame
    composition: Composition


def make_world(scale: float, seed: int) -> World:
    published, grounds = read_published(), make_grounds()
    landing_t, cpue_std_kg_h = scale * published["landing_t"], published["cpue_std_kg_h"]
    population = make_population(stream(seed, "population"), published)
    patches = make_patches(stream(seed, "patches"), grounds, population)
    fleet = make_fleet(stream(seed, "fleet"), needed_days(landing_t, cpue_std_kg_h))
    days = make_days(stream(seed, "trips"), fleet, landing_t, cpue_std_kg_h)
    days = place_days(stream(seed, "places"), days, grounds, patches)
    composition = make_composition(stream(seed, "composition"), published, population, days)
    return World(scale, seed, published, grounds, population, patches, fleet, days, composition)


def true_tables(world: World) -> dict[str, pl.DataFrame]:
    tac_t = world.scale * world.published["tac_t"]
    fishery = fishery_truth(world.days, world.composition, world.published["cpue_std_kg_h"], tac_t)
    survey = survey_truth(world.grounds, world.population, world.patches)
    return fishery | survey | advice_truth(fishery["summer_npue"], world.population)


def clean_records(world: World, landings: pl.DataFrame) -> Records:
    """Each source's rows, before any fault."""
    seed = world.seed
    n_samples = np.nan_to_num(world.scale * world.published["n_samples"]).round().astype(int)
    n_tows = round(TOWS_PER_YEAR * float(np.clip(world.scale, *_SURVEY_SCALES)))
    records = {
        "vessels": record_vessels(world.fleet),
        "logbooks": record_logbooks(stream(seed, "logbooks"), world.days),
        "dockside_weights": record_dockside_weights(stream(seed, "dockside"), world.days),
        "official_landings": landings.with_columns(pl.col("landing_t", "tac_t").round(3)),
        **record_samples(stream(seed, "samples"), world.days, world.population, world.composition, n_samples),
        **record_survey(stream(seed, "survey"), world.grounds, world.population, world.patches, n_tows),
        **record_grounds(world.grounds),
    }
    return {source: with_file_names(source, rows) for source, rows in records.items()}


def simulate(scale: float, seed: int) -> tuple[Records, dict[str, pl.DataFrame]]:
    """The records by source, with their faults; and the true tables by mart, with the list of `faults`."""
    world = make_world(scale, seed)
    truth = true_tables(world)
    records = plant_faults(seed, clean_records(world, truth["landings"]))
    return records, truth | {"faults": list_faults(records)}
