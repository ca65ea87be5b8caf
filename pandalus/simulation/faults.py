"""Declares the faults that are planted in the records, and the fate that a run should give each."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import polars as pl

from pandalus.simulation.dimensions import SPECIES
from pandalus.simulation.files import as_label

CellEdit = Mapping[str, pl.Expr | str | None]
"""New text for columns: an expression of the row, a constant, or None for a blank."""


def as_expressions(edit: CellEdit) -> dict[str, pl.Expr]:
    return {name: value if isinstance(value, pl.Expr) else pl.lit(value) for name, value in edit.items()}


@dataclass(frozen=True)
class Fault:
    """A fault to plant, with the `fate` and `rule` that a run should give its rows."""

    name: str
    fate: Literal["rejected", "duplicate", "flagged", "excluded"]
    rule: str
    edit: CellEdit = field(default_factory=dict)
    reach: Literal["row", "whole", "resent"] = "row"
    """Whether it affects one row, all rows of a trip, sample or tow, or a copy of those rows in a later file."""
    where: pl.Expr | None = None
    """The condition that a row must meet to take the fault."""
    also: Mapping[str, CellEdit | None] = field(default_factory=dict)
    """The edits to the same trip, sample or tow in other sources. None removes its rows."""

    @property
    def label(self) -> dict[str, pl.Expr]:
        """The columns that mark a row as having this fault."""
        return {"_fault": as_label(self.name), "_fate": as_label(self.fate), "_rule": as_label(self.rule)}


@dataclass(frozen=True)
class SourceGroup:
    """Sources that describe the same trips, samples or tows, with the faults of each.

    The column `_may_take_fault` of the first source says which trips, samples or tows can take a fault.
    """

    unit: str
    """The column that identifies a trip, sample or tow."""
    faults: Mapping[str, list[Fault]]
    stream_prefix: str = ""
    """Separates its random stream from that of another group with the same `unit`."""


def _multiply(column: str, factor: float) -> CellEdit:
    # The cast is not strict, since an earlier fault may have left words in the column.
    return {column: (pl.col(column).cast(pl.Float64, strict=False) * factor).round(3)}


def _replace_text(column: str, pattern: str, replacement: str) -> CellEdit:
    return {column: pl.col(column).cast(pl.String).str.replace(pattern, replacement)}


def _date_faults(column: str, where: pl.Expr | None = None) -> list[Fault]:
    return [
        Fault("no_such_date", "rejected", "unreadable", edit=_replace_text(column, "-..-..", "-06-31"), where=where),
        Fault("mistyped_year", "rejected", "future_date", edit=_replace_text(column, "^....", "2099"), where=where),
    ]


def _extra_cell_fault(last_column: str) -> Fault:
    text = pl.col(last_column).cast(pl.String).fill_null("")
    return Fault("extra_cell", "rejected", "cell_count", edit={last_column: text + ",see note"})


def _conflict_fault(column: str) -> Fault:
    """The fault of rows that are sent again with another value in this column."""
    changed = (pl.col(column).cast(pl.Float64, strict=False) + 1.5).round(3)
    return Fault("resent_with_changes", "rejected", "key_conflict", edit={column: changed}, reach="resent")


_RESENT = Fault("resent", "duplicate", "duplicate", reach="resent")
_HAS_STOCK_AND_POSITION = pl.col("stock").is_not_null() & pl.col("latitude_deg").is_not_null()
_IS_TARGET = pl.col("species") == SPECIES
_IN_ANOTHER_STOCK: CellEdit = {
    "latitude_deg": pl.lit(49.75),
    "longitude_deg": pl.when(stock="esquiman").then(-65.75).otherwise(-59.25),
}
_UNLISTED_VESSEL: CellEdit = {"vessel_id": pl.col("vessel_id").str.replace("SIM", "UNLISTED")}


def logbook_entry_faults(last_column: str) -> list[Fault]:
    """The faults that any fishery's logbooks can take."""
    return [
        Fault("blank_vessel", "rejected", "missing", edit={"vessel_id": None}),
        *_date_faults("date"),
        _extra_cell_fault(last_column),
        _RESENT,
        _conflict_fault("estimated_kg"),
        Fault("estimate_9999", "flagged", "sentinel", edit={"estimated_kg": "9999"}),
        Fault("estimate_in_words", "flagged", "unreadable", edit={"estimated_kg": "good day"}),
    ]


def no_place_fault(*place_columns: str) -> Fault:
    """The fault of a trip that gives no place, because these columns are blank."""
    blanks = dict.fromkeys(place_columns)
    return Fault(
        "no_place", "excluded", "no_stock", edit=blanks, reach="whole", also={"dockside_weights": {"stock": None}}
    )


LOST_SLIPS = Fault("lost_slips", "flagged", "no_dockside_weight", reach="whole", also={"dockside_weights": None})
_LOGBOOKS = [
    *logbook_entry_faults("gear"),
    Fault("negative_effort", "flagged", "negative", edit=_multiply("effort_h", -1)),
    Fault("unknown_stock", "flagged", "unknown_code", edit={"stock": "99"}, where=_HAS_STOCK_AND_POSITION),
    Fault(
        "longitude_east",
        "flagged",
        "outside_region",
        edit=_multiply("longitude_deg", -1),
        where=_HAS_STOCK_AND_POSITION,
    ),
    Fault(
        "wrong_position", "flagged", "stock_contradicts_position", edit=_IN_ANOTHER_STOCK, where=_HAS_STOCK_AND_POSITION
    ),
    LOST_SLIPS,
    Fault("effort_in_minutes", "excluded", "implausible_effort", edit=_multiply("effort_h", 60)),
    Fault("blank_effort", "excluded", "no_effort", edit={"effort_h": None}),
    Fault("trap_gear", "excluded", "other_gear", edit={"gear": "66"}),
    no_place_fault("stock", "latitude_deg", "longitude_deg", "square", "nafo_unit"),
    Fault(
        "unlisted_vessel",
        "excluded",
        "unknown_vessel",
        edit=_UNLISTED_VESSEL,
        reach="whole",
        also={"dockside_weights": _UNLISTED_VESSEL},
    ),
]
DOCKSIDE_FAULTS = [
    Fault("blank_weight", "rejected", "missing", edit={"landed_kg": None}),
    Fault("negative_weight", "rejected", "negative", edit=_multiply("landed_kg", -1)),
    Fault("weight_99999", "rejected", "sentinel", edit={"landed_kg": "99999"}),
    Fault(
        "weight_in_grams",
        "rejected",
        "out_of_range",
        edit=_multiply("landed_kg", 1000),
        where=pl.col("landed_kg").cast(pl.Float64, strict=False) > 1000,
    ),
    *_date_faults("landing_date"),
    _RESENT,
    _conflict_fault("landed_kg"),
    Fault("lost_logbook", "excluded", "no_logbook", reach="whole", also={"logbooks": None}),
]
_COMMERCIAL_SAMPLES = [
    Fault("unknown_stock", "rejected", "unknown_code", edit={"stock": "99"}, reach="whole"),
    Fault("weight_in_words", "rejected", "unreadable", edit={"weight_kg": "full basket"}, where=_IS_TARGET),
    Fault("negative_weight", "rejected", "negative", edit=_multiply("weight_kg", -1), where=_IS_TARGET),
    Fault(
        "weight_in_grams",
        "rejected",
        "out_of_range",
        edit=_multiply("weight_kg", 1000),
        where=pl.col("weight_kg").cast(pl.Float64, strict=False) > 1,
    ),
    *_date_faults("date", _IS_TARGET),
    _RESENT,
    _conflict_fault("weight_kg"),
]
_LENGTHS = [
    Fault("blank_length", "rejected", "missing", edit={"length_mm": None}),
    Fault("length_in_words", "rejected", "unreadable", edit={"length_mm": "broken"}),
    Fault("negative_length", "rejected", "negative", edit=_multiply("length_mm", -1)),
    Fault("unknown_stage", "rejected", "unknown_code", edit={"stage": "x"}),
    Fault("count_9999", "flagged", "sentinel", edit={"count": "9999"}),
    Fault("lost_decimal_point", "excluded", "implausible_length", edit=_multiply("length_mm", 10)),
    _RESENT,
]
_LOST_SAMPLE = Fault("lost_sample", "excluded", "no_parent_sample", reach="whole", also={"commercial_samples": None})
_SURVEY_TOWS = [
    Fault("blank_latitude", "rejected", "missing", edit={"latitude_deg": None}),
    Fault("longitude_east", "rejected", "outside_region", edit=_multiply("longitude_deg", -1)),
    *_date_faults("date"),
    _RESENT,
    _conflict_fault("depth_m"),
    Fault("duration_tenfold", "flagged", "unusual", edit=_multiply("duration_min", 10)),
    Fault("depth_9999", "flagged", "out_of_range", edit={"depth_m": "9999"}),
    Fault(
        "torn_net",
        "excluded",
        "failed_tow",
        edit={"valid": "false"},
        also={"survey_catches": {**_multiply("catch_kg", 0.1), "catch_n": None}},
    ),
    Fault("blank_wing_spread", "excluded", "no_swept_area", edit={"wing_spread_m": None}),
    Fault("catch_not_weighed", "excluded", "catch_not_weighed", also={"survey_catches": {"catch_kg": None}}),
]
_SURVEY_CATCHES = [
    Fault("negative_catch", "rejected", "negative", edit=_multiply("catch_kg", -1)),
    Fault("catch_9999", "rejected", "sentinel", edit={"catch_kg": "9999"}),
    _extra_cell_fault("catch_n"),
    _RESENT,
    _conflict_fault("catch_kg"),
    Fault("negative_number", "flagged", "negative", edit=_multiply("catch_n", -1)),
    Fault("number_in_words", "flagged", "unreadable", edit={"catch_n": "many"}),
]
_OBSERVERS = {
    "observer_tows": [Fault("blank_duration", "excluded", "no_duration", edit={"duration_h": None})],
    "observer_catches": [
        Fault(
            "negative_catch",
            "rejected",
            "negative",
            edit=_multiply("catch_kg", -1),
            where=pl.col("sample_kg").is_null(),
        ),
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

SOURCE_GROUPS = (
    SourceGroup("trip_id", {"logbooks": _LOGBOOKS, "dockside_weights": DOCKSIDE_FAULTS}),
    SourceGroup(
        "sample_id", {"commercial_samples": _COMMERCIAL_SAMPLES, "commercial_lengths": [*_LENGTHS, _LOST_SAMPLE]}
    ),
    SourceGroup("tow_id", {"survey_tows": _SURVEY_TOWS, "survey_catches": _SURVEY_CATCHES, "survey_lengths": _LENGTHS}),
    SourceGroup("tow_id", _OBSERVERS, stream_prefix="observer "),
)

_LATITUDE_DEG = pl.col("latitude_deg")
POSITION_FAULTS = [
    _RESENT,
    Fault("resent_elsewhere", "rejected", "key_conflict", edit={"latitude_deg": _LATITUDE_DEG + 0.05}, reach="resent"),
    Fault("no_such_time", "rejected", "unreadable", edit=_replace_text("time_utc", " ..:..", " 25:61")),
    Fault("longitude_east", "rejected", "outside_region", edit={"longitude_deg": -pl.col("longitude_deg")}),
    Fault(
        "spike",
        "flagged",
        "impossible_jump",
        # Towards the middle of the region, so that it stays inside.
        edit={"latitude_deg": _LATITUDE_DEG + pl.when(_LATITUDE_DEG < 49).then(1.2).otherwise(-1.2)},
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
