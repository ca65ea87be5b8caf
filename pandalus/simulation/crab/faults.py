"""The faults that are planted in the crab fishery's records."""

import polars as pl

from pandalus.simulation.faults import (
    DOCKSIDE_FAULTS,
    LOST_SLIPS,
    Fault,
    SourceGroup,
    logbook_entry_faults,
    no_place_fault,
)

_LOGBOOKS = [
    *logbook_entry_faults("soak_days"),
    Fault("negative_traps", "flagged", "negative", edit={"traps": -pl.col("traps").cast(pl.Int64)}),
    LOST_SLIPS,
    Fault("blank_traps", "excluded", "no_effort", edit={"traps": None}),
    Fault("trawl_gear", "excluded", "other_trap_type", edit={"gear": "19"}),
    no_place_fault("stock"),
]

TRIPS = SourceGroup("trip_id", {"logbooks": _LOGBOOKS, "dockside_weights": DOCKSIDE_FAULTS})
