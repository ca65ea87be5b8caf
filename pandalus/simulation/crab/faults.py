"""The faults that are planted in the crab fishery's records."""

import polars as pl

from pandalus.simulation.faults import DOCKSIDE_FAULTS, LOST_SLIPS, Family, Fault, logbook_entry_faults, no_place

_LOGBOOKS = [
    *logbook_entry_faults("soak_days"),
    Fault("negative_traps", "flagged", "negative", {"traps": -pl.col("traps").cast(pl.Int64)}),
    LOST_SLIPS,
    Fault("blank_traps", "excluded", "no_effort", {"traps": None}),
    Fault("trawl_gear", "excluded", "other_trap_type", {"gear": "19"}),
    no_place("stock"),
]

TRIPS = Family("trip_id", {"logbooks": _LOGBOOKS, "dockside_weights": DOCKSIDE_FAULTS})
