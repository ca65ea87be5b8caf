"""Simulates the crab fishery: first what really happened, then what was recorded of it."""

from collections.abc import Callable

import polars as pl

from pandalus.simulation.crab.catch_rates import make_abundance_kg_trap
from pandalus.simulation.crab.dimensions import SPECIES
from pandalus.simulation.crab.faults import TRIPS
from pandalus.simulation.crab.fleet import assign_trips
from pandalus.simulation.crab.hauls import make_hauls
from pandalus.simulation.crab.logbooks import record_logbooks
from pandalus.simulation.crab.seasons import make_seasons
from pandalus.simulation.crab.truth import true_tables
from pandalus.simulation.files import list_faults, with_file_names
from pandalus.simulation.planting import Records, plant_faults
from pandalus.simulation.published import published_table
from pandalus.simulation.randomness import stream
from pandalus.simulation.weighing import weigh_trips

BASIS = "Landings by trap type follow Table 1 of DFO Can. Sci. Advis. Sec. Res. Doc. 2003/116. The rest is invented."


def make_world(scale: float, seed: int) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The quotas and the hauls, free of faults."""
    abundance_kg_trap = make_abundance_kg_trap(stream(seed, "crab abundance"))
    seasons = make_seasons(stream(seed, "crab seasons")).with_columns(abundance_kg_trap=abundance_kg_trap.ravel())
    quotas = (
        published_table("pandalus.simulation.crab")
        .filter(pl.col("landing_t") > 0)
        .select("stock", "year", gear="gear_code", landing_t=scale * pl.col("landing_t"))
        .join(seasons, on=["stock", "year"])
        .sort("stock", "year", "gear")
    )
    return quotas, assign_trips(stream(seed, "crab fleet"), make_hauls(stream(seed, "crab hauls"), quotas))


def clean_records(seed: int, hauls: pl.DataFrame, landings: pl.DataFrame) -> Records:
    landed = hauls.with_columns(landing_date="date", _year="year")
    records = {
        "logbooks": record_logbooks(stream(seed, "crab logbooks"), hauls),
        "dockside_weights": weigh_trips(stream(seed, "crab dockside"), landed, SPECIES),
        "official_landings": landings.with_columns(pl.col("landing_t").round(3)),
    }
    return {source: with_file_names(source, rows) for source, rows in records.items()}


def simulate(scale: float, seed: int, write: Callable[[Records], None], faults: bool = True) -> dict[str, pl.DataFrame]:
    """Simulate the fishery, pass its records to `write`, and return its true tables with the list of `faults`."""
    quotas, hauls = make_world(scale, seed)
    truth = true_tables(quotas, hauls)
    records = clean_records(seed, hauls, truth["landings"])
    if faults:
        records = plant_faults(seed, records, [TRIPS])
    write(records)
    return truth | {"faults": list_faults(records)}
