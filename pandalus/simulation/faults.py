"""The faults that are planted, and what should become of each. `planting.py` puts them in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import polars as pl

from pandalus.simulation.dimensions import SPECIES
from pandalus.simulation.files import as_label

Edit = Mapping[str, pl.Expr | str | None]
"""New text for columns: an expression of the row, a constant, or None for a blank."""


def as_expressions(edit: Edit) -> dict[str, pl.Expr]:
    return {name: value if isinstance(value, pl.Expr) else pl.lit(value) for name, value in edit.items()}


@dataclass(frozen=True)
class Fault:
    name: str
    fate: Literal["rejected", "duplicate", "flagged", "excluded"]
    rule: str
    edit: Edit = field(default_factory=dict)
    reach: Literal["row", "whole", "resent"] = "row"
    """One row; all rows of a trip, sample or tow; or a copy of them all, in a later file."""
    where: pl.Expr | None = None
    """The rows that can take the fault."""
    also: Mapping[str, Edit | None] = field(default_factory=dict)
    """What becomes of the same trip, sample or tow in other sources. None removes it."""

    @property
    def label(self) -> dict[str, pl.Expr]:
        return {"_fault": as_label(self.name), "_fate": as_label(self.fate), "_rule": as_label(self.rule)}


@dataclass(frozen=True)
class Family:
    """Sources that describe the same trips, samples or tows. The first says which of them `_may_take_fault`."""

    unit: str
    faults: Mapping[str, list[Fault]]
    stream_prefix: str = ""
    """Tells its random stream from that of another family with the same unit."""


def _times(column: str, factor: float) -> Edit:
    # Through text, since an earlier fault may have left words in the column.
    return {column: (pl.col(column).cast(pl.Float64, strict=False) * factor).round(3)}


def _redated(column: str, pattern: str, replacement: str) -> Edit:
    return {column: pl.col(column).cast(pl.String).str.replace(pattern, replacement)}


def _bad_dates(column: str, where: pl.Expr | None = None) -> list[Fault]:
    return [
        Fault("no_such_date", "rejected", "unreadable", _redated(column, "-..-..", "-06-31"), where=where),
        Fault("mistyped_year", "rejected", "future_date", _redated(column, "^....", "2099"), where=where),
    ]


def _extra_cell(last_column: str) -> Fault:
    text = pl.col(last_column).cast(pl.String).fill_null("")
    return Fault("extra_cell", "rejected", "cell_count", {last_column: text + ",see note"})


def _resent_changed(column: str) -> Fault:
    changed = (pl.col(column).cast(pl.Float64, strict=False) + 1.5).round(3)
    return Fault("resent_with_changes", "rejected", "key_conflict", {column: changed}, "resent")


_RESENT = Fault("resent", "duplicate", "duplicate", reach="resent")
_HAS_BOTH = pl.col("stock").is_not_null() & pl.col("latitude_deg").is_not_null()
_IS_TARGET = pl.col("species") == SPECIES
_IN_ANOTHER_STOCK: Edit = {
    "latitude_deg": pl.lit(49.75),
    "longitude_deg": pl.when(stock="esquiman").then(-65.75).otherwise(-59.25),
}
_UNLISTED_VESSEL: Edit = {"vessel_id": pl.col("vessel_id").str.replace("SIM", "UNLISTED")}


def logbook_entry_faults(last_column: str) -> list[Fault]:
    """The faults that any fishery's logbooks can take."""
    return [
        Fault("blank_vessel", "rejected", "missing", {"vessel_id": None}),
        *_bad_dates("date"),
        _extra_cell(last_column),
        _RESENT,
        _resent_changed("estimated_kg"),
        Fault("estimate_9999", "flagged", "sentinel", {"estimated_kg": "9999"}),
        Fault("estimate_in_words", "flagged", "unreadable", {"estimated_kg": "good day"}),
    ]


def no_place(*place_columns: str) -> Fault:
    blanks = dict.fromkeys(place_columns)
    return Fault("no_place", "excluded", "no_stock", blanks, "whole", also={"dockside_weights": {"stock": None}})


LOST_SLIPS = Fault("lost_slips", "flagged", "no_dockside_weight", reach="whole", also={"dockside_weights": None})
_LOGBOOKS = [
    *logbook_entry_faults("gear"),
    Fault("negative_effort", "flagged", "negative", _times("effort_h", -1)),
    Fault("unknown_stock", "flagged", "unknown_code", {"stock": "99"}, where=_HAS_BOTH),
    Fault("longitude_east", "flagged", "outside_region", _times("longitude_deg", -1), where=_HAS_BOTH),
    Fault("wrong_position", "flagged", "stock_contradicts_position", _IN_ANOTHER_STOCK, where=_HAS_BOTH),
    LOST_SLIPS,
    Fault("effort_in_minutes", "excluded", "implausible_effort", _times("effort_h", 60)),
    Fault("blank_effort", "excluded", "no_effort", {"effort_h": None}),
    Fault("trap_gear", "excluded", "other_gear", {"gear": "66"}),
    no_place("stock", "latitude_deg", "longitude_deg", "square", "nafo_unit"),
    Fault(
        "unlisted_vessel",
        "excluded",
        "unknown_vessel",
        _UNLISTED_VESSEL,
        "whole",
        also={"dockside_weights": _UNLISTED_VESSEL},
    ),
]
DOCKSIDE_FAULTS = [
    Fault("blank_weight", "rejected", "missing", {"landed_kg": None}),
    Fault("negative_weight", "rejected", "negative", _times("landed_kg", -1)),
    Fault("weight_99999", "rejected", "sentinel", {"landed_kg": "99999"}),
    Fault(
        "weight_in_grams",
        "rejected",
        "out_of_range",
        _times("landed_kg", 1000),
        where=pl.col("landed_kg").cast(pl.Float64, strict=False) > 1000,
    ),
    *_bad_dates("landing_date"),
    _RESENT,
    _resent_changed("landed_kg"),
    Fault("lost_logbook", "excluded", "no_logbook", reach="whole", also={"logbooks": None}),
]
_COMMERCIAL_SAMPLES = [
    Fault("unknown_stock", "rejected", "unknown_code", {"stock": "99"}, "whole"),
    Fault("blank_weight", "rejected", "missing", {"weight_kg": None}, where=_IS_TARGET),
    Fault("negative_weight", "rejected", "negative", _times("weight_kg", -1), where=_IS_TARGET),
    Fault(
        "weight_in_grams",
        "rejected",
        "out_of_range",
        _times("weight_kg", 1000),
        where=pl.col("weight_kg").cast(pl.Float64, strict=False) > 1,
    ),
    *_bad_dates("date", _IS_TARGET),
    _RESENT,
    _resent_changed("weight_kg"),
]
_LENGTHS = [
    Fault("blank_length", "rejected", "missing", {"length_mm": None}),
    Fault("length_in_words", "rejected", "unreadable", {"length_mm": "broken"}),
    Fault("negative_length", "rejected", "negative", _times("length_mm", -1)),
    Fault("unknown_stage", "rejected", "unknown_code", {"stage": "x"}),
    Fault("count_9999", "flagged", "sentinel", {"count": "9999"}),
    Fault("lost_decimal_point", "excluded", "implausible_length", _times("length_mm", 10)),
    _RESENT,
]
_LOST_SAMPLE = Fault("lost_sample", "excluded", "no_parent_sample", reach="whole", also={"commercial_samples": None})
_SURVEY_TOWS = [
    Fault("blank_latitude", "rejected", "missing", {"latitude_deg": None}),
    Fault("longitude_east", "rejected", "outside_region", _times("longitude_deg", -1)),
    *_bad_dates("date"),
    _RESENT,
    _resent_changed("depth_m"),
    Fault("duration_tenfold", "flagged", "unusual", _times("duration_min", 10)),
    Fault("depth_9999", "flagged", "out_of_range", {"depth_m": "9999"}),
    Fault(
        "torn_net",
        "excluded",
        "failed_tow",
        {"valid": "false"},
        also={"survey_catches": {**_times("catch_kg", 0.1), "catch_n": None}},
    ),
    Fault("blank_wing_spread", "excluded", "no_swept_area", {"wing_spread_m": None}),
    Fault("catch_not_weighed", "excluded", "catch_not_weighed", also={"survey_catches": {"catch_kg": None}}),
]
_SURVEY_CATCHES = [
    Fault("negative_catch", "rejected", "negative", _times("catch_kg", -1)),
    Fault("catch_9999", "rejected", "sentinel", {"catch_kg": "9999"}),
    _extra_cell("catch_n"),
    _RESENT,
    _resent_changed("catch_kg"),
    Fault("negative_number", "flagged", "negative", _times("catch_n", -1)),
    Fault("number_in_words", "flagged", "unreadable", {"catch_n": "many"}),
]
_OBSERVERS = {
    "observer_tows": [Fault("blank_duration", "excluded", "no_duration", {"duration_h": None})],
    "observer_catches": [
        Fault("negative_catch", "rejected", "negative", _times("catch_kg", -1), where=pl.col("sample_kg").is_null()),
        Fault(
            "lost_tow",
            "excluded",
            "no_parent_tow",
            reach="whole",
            also={"observer_tows": None, "observer_lengths": None},
        ),
    ],
    "observer_lengths": [],
}

FAMILIES = (
    Family("trip_id", {"logbooks": _LOGBOOKS, "dockside_weights": DOCKSIDE_FAULTS}),
    Family("sample_id", {"commercial_samples": _COMMERCIAL_SAMPLES, "commercial_lengths": [*_LENGTHS, _LOST_SAMPLE]}),
    Family("tow_id", {"survey_tows": _SURVEY_TOWS, "survey_catches": _SURVEY_CATCHES, "survey_lengths": _LENGTHS}),
    Family("tow_id", _OBSERVERS, "observer "),
)

_LATITUDE_DEG = pl.col("latitude_deg")
POSITION_FAULTS = [
    _RESENT,
    Fault("resent_elsewhere", "rejected", "key_conflict", {"latitude_deg": _LATITUDE_DEG + 0.05}, "resent"),
    Fault("no_such_time", "rejected", "unreadable", _redated("time_utc", " ..:..", " 25:61")),
    Fault("longitude_east", "rejected", "outside_region", {"longitude_deg": -pl.col("longitude_deg")}),
    Fault(
        "spike",
        "flagged",
        "impossible_jump",
        # Towards the middle of the region, so that it stays inside.
        {"latitude_deg": _LATITUDE_DEG + pl.when(_LATITUDE_DEG < 49).then(1.2).otherwise(-1.2)},
    ),
]

FAULTY_SHARE = 0.01
FAULTY_SHARES = {
    # A sample or a tow has over a hundred rows of lengths, and takes one fault at most.
    "commercial_lengths": 0.001,
    "survey_lengths": 0.001,
    "observer_tows": 0.001,
    "observer_catches": 0.0006,
    "vms_positions": 0.0001,
}
"""The share of faulty rows in the sources that take fewer than `FAULTY_SHARE`."""
