"""Simulates the shrimp fishery: first what really happened, then what was recorded of it."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl

from pandalus.simulation.areas import record_areas
from pandalus.simulation.bycatch import SimulatedBycatch, make_bycatch
from pandalus.simulation.closures import Closures, make_closures
from pandalus.simulation.composition import Composition, make_composition
from pandalus.simulation.dimensions import FIRST_VMS_YEAR, YEARS, Array
from pandalus.simulation.files import list_faults, with_file_names
from pandalus.simulation.fish_survey import make_fish_density, record_survey_fish, surveyed_biomass
from pandalus.simulation.fishes import make_fish_abundance
from pandalus.simulation.fleet import make_fleet, record_vessels
from pandalus.simulation.grounds import make_grounds, record_grounds
from pandalus.simulation.lanes import Lanes, make_lanes
from pandalus.simulation.logbooks import record_dockside_weights, record_logbooks
from pandalus.simulation.observers import choose_observed, record_observers
from pandalus.simulation.passages import PORTS
from pandalus.simulation.patches import Patches, make_patches
from pandalus.simulation.places import place_days
from pandalus.simulation.planting import Records, plant_faults
from pandalus.simulation.population import Population, make_population
from pandalus.simulation.position_faults import plant_position_faults
from pandalus.simulation.published import Published, read_published
from pandalus.simulation.randomness import stream
from pandalus.simulation.reproduction import make_median_days, reproduction_truth, with_reproductive_states
from pandalus.simulation.samples import record_samples
from pandalus.simulation.stomachs import diet_truth, record_stomachs, with_stations
from pandalus.simulation.survey import TOWS_PER_YEAR, record_survey
from pandalus.simulation.tows import make_tows
from pandalus.simulation.tracks import Tracks, make_tracks, track_truth
from pandalus.simulation.trips import make_days, needed_days
from pandalus.simulation.truth import advice_truth, bycatch_truth, distribution_truth, fishery_truth, survey_truth
from pandalus.simulation.vms import draw_phases_min, record_positions
from pandalus.simulation.water import make_warming_c, record_covariates, record_temperatures, with_bottom_water
from pandalus.simulation.ziff import as_ziff

Tables = dict[str, pl.DataFrame]

_SURVEY_SCALES = (0.5, 1)
"""The least and greatest scale of the survey. With fewer tows, some strata could not be sampled."""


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
    tows: pl.DataFrame
    is_observed: Array
    """Whether an observer saw each tow."""
    bycatch: SimulatedBycatch
    fish_kg_km2: dict[str, Array]
    lanes: Lanes
    closures: Closures
    median_days: Array
    warming_c: Array


def make_world(scale: float, seed: int, vessel_effects: bool = False) -> World:
    published, grounds = read_published(), make_grounds()
    landing_t, cpue_std_kg_h = scale * published["landing_t"], published["cpue_std_kg_h"]
    population = make_population(stream(seed, "population"), published)
    patches = make_patches(stream(seed, "patches"), grounds, population)
    fleet = make_fleet(stream(seed, "fleet"), needed_days(landing_t, cpue_std_kg_h))
    days = make_days(
        stream(seed, "trips"),
        fleet,
        landing_t,
        cpue_std_kg_h,
        effects_rng=stream(seed, "vessel effects") if vessel_effects else None,
    )
    days = place_days(stream(seed, "places"), days, grounds, patches)
    composition = make_composition(stream(seed, "composition"), published, population, days)
    tows = make_tows(stream(seed, "tows"), days)
    is_observed = choose_observed(stream(seed, "observers"), days, tows)
    fish_abundance = make_fish_abundance(stream(seed, "fishes"))
    lanes = make_lanes(stream(seed, "lanes"), grounds)
    return World(
        scale=scale,
        seed=seed,
        published=published,
        grounds=grounds,
        population=population,
        patches=patches,
        fleet=fleet,
        days=days,
        composition=composition,
        tows=tows,
        is_observed=is_observed,
        bycatch=make_bycatch(stream(seed, "bycatch"), days, tows, is_observed, fish_abundance),
        fish_kg_km2=make_fish_density(stream(seed, "fish patches"), grounds, fish_abundance),
        lanes=lanes,
        closures=make_closures(days, lanes),
        median_days=make_median_days(stream(seed, "breeding")),
        warming_c=make_warming_c(stream(seed, "warming")),
    )


def tracks_of(world: World, year: int) -> Tracks:
    """Make one year's tracks. Those of all years would be too large to keep in memory."""
    return make_tracks(stream(world.seed, f"tracks {year}"), year, world.days, world.tows, world.lanes, world.closures)


def true_tables(world: World) -> Tables:
    tac_t = world.scale * world.published["tac_t"]
    fishery = fishery_truth(world.days, world.composition, world.published["cpue_std_kg_h"], tac_t)
    survey = survey_truth(world.grounds, world.population, world.patches)
    bycatch = bycatch_truth(
        world.bycatch.totals, fishery["landings"], surveyed_biomass(world.grounds, world.fish_kg_km2)
    )
    ecosystem = {
        "reproduction_days": reproduction_truth(world.median_days),
        "predator_diet": diet_truth(),
        "spatial_indices": distribution_truth(world.grounds, world.patches),
    }
    return fishery | survey | bycatch | ecosystem | advice_truth(fishery["summer_npue"], world.population)


def clean_records(world: World, landings: pl.DataFrame) -> Records:
    """The records before any fault, except for vessel positions and the survey's catches of fish."""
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
        **record_observers(world.days, world.tows, world.is_observed, world.bycatch),
        "areas": record_areas(world.grounds, world.closures),
        "ports": PORTS,
        "temperatures": record_temperatures(world.warming_c),
        "covariates": record_covariates(stream(seed, "covariates"), world.population),
        "stomachs": record_stomachs(stream(seed, "stomachs")),
    }
    records["survey_tows"] = with_bottom_water(
        stream(seed, "bottom water"), records["survey_tows"], world.grounds, world.warming_c
    )
    records["stomachs"] = with_stations(stream(seed, "stomach stations"), records["stomachs"], records["survey_tows"])
    records["commercial_lengths"] = with_reproductive_states(
        stream(seed, "females"), records["commercial_lengths"], records["commercial_samples"], world.median_days
    )
    return {source: with_file_names(source, rows) for source, rows in records.items()}


def clean_positions(world: World, tracks: Tracks) -> pl.DataFrame:
    phases_min = draw_phases_min(stream(world.seed, "beacons"), len(tracks.vessel_ids))
    return record_positions(stream(world.seed, f"positions {tracks.year}"), tracks, phases_min)


def records_without_tracks(world: World, faults: bool, in_ziff: bool) -> tuple[Records, Tables]:
    """The records and true tables of everything except the vessels' tracks."""
    truth = true_tables(world)
    clean = clean_records(world, truth["landings"])
    if in_ziff:
        records = as_ziff(stream(world.seed, "ziff"), clean, world.days, world.fleet)
    else:
        records = plant_faults(world.seed, clean) if faults else clean
    # After the faults, which are meant for the shrimp's rows.
    fish = record_survey_fish(stream(world.seed, "survey fish"), clean["survey_tows"], world.fish_kg_km2)
    catches = [records["survey_catches"], with_file_names("survey_catches", fish)]
    return records | {"survey_catches": pl.concat(catches, how="diagonal_relaxed")}, truth


def _year_of_tracks(world: World, year: int, faults: bool) -> tuple[Records, Tables]:
    """One year's vessel positions, and its rows of the true tables of trawling."""
    tracks = tracks_of(world, year)
    positions = clean_positions(world, tracks)
    if faults:
        positions = plant_position_faults(stream(world.seed, f"position faults {year}"), positions)
    return {"vms_positions": with_file_names("vms_positions", positions)}, track_truth(tracks, world.closures)


def simulate(
    scale: float,
    seed: int,
    write: Callable[[Records], None],
    faults: bool = True,
    in_ziff: bool = False,
    vessel_effects: bool = False,
) -> Tables:
    """Simulate the fishery, and return its true tables by mart, with the list of `faults`.

    The records go to `write` in batches of whole files, so that memory holds one batch at a time.
    """
    world = make_world(scale, seed, vessel_effects=vessel_effects)
    parts = defaultdict(list)

    def deliver(records: Records, truth: Tables) -> None:
        write(records)
        for name, rows in (truth | {"faults": list_faults(records)}).items():
            parts[name].append(rows)

    deliver(*records_without_tracks(world, faults=faults, in_ziff=in_ziff))
    for year in range(FIRST_VMS_YEAR, YEARS[-1] + 1):
        deliver(*_year_of_tracks(world, year, faults))
    return {name: pl.concat(rows) for name, rows in parts.items()}
