"""Settings of the fishery's impacts: the trawl footprint, and bycatch."""

from collections import Counter
from typing import Annotated, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Minutes, NotNegative, Percent, Positive, Section, order_validator, unique_by


class Vms(Section):
    """Which intervals between a vessel's positions are trawling."""

    min_speed_kn: NotNegative = 1.8
    """The slowest trawling speed, included. `marts.vms_speeds` shows where the window falls."""
    max_speed_kn: Positive = 2.6
    """The fastest, included."""
    max_interval_h: Positive = 2
    """A longer interval is a gap in the track, and gives no effort."""
    needs_logbook: bool = True
    """Whether the vessel must have logged a catch of the target species on that local date."""
    port_radius_km: NotNegative = 0
    """An interval that starts or ends this near to one of the source `ports` is not trawling. 0 turns this off."""
    impossible_speed_kn: Positive = 30
    """A position that takes more than this to reach is flagged, and its neighbours are joined without it."""

    _check_speed = order_validator("min_speed_kn", "max_speed_kn", strictly=True)
    _check_impossible_speed = order_validator("max_speed_kn", "impossible_speed_kn", strictly=True)


class Footprint(Section):
    """The ground that trawling sweeps."""

    width_m: Positive = 20
    """The width that a trawl sweeps."""
    cell_minutes: Minutes = 1
    """The side of the cells, in minutes of arc."""
    intensities_pct: Annotated[list[NotNegative], Field(min_length=1)] = [0, 10, 25, 50, 100, 200]
    """The table has a row for the cells that are swept over each of these shares of their area in a year."""
    speed_class_kn: Annotated[float, Field(ge=0.01)] = 0.1
    """Width of the classes of the histogram of speeds."""
    mark_pct: Percent = 25
    """A year is marked when its hours and the logbooks' differ by over this share, or when this share of the
    tracked time at trawling speed is on days with no logbook."""
    rejected_mark_pct: Percent = 1
    """And when over this share of its positions is rejected."""
    min_year_pct: Percent = 5
    """A year with under this share of the median year's tracked time is left out of the mean footprint."""


class CellOfUnits(Section):
    stock: str
    units: Annotated[list[str], Field(min_length=1)]


class FishCurve(Section):
    species: str
    a: Positive
    b: Annotated[float, Field(ge=1, le=5)]


class Bycatch(Section):
    """Bycatch, from observed tows raised to the fleet's effort."""

    cells: list[CellOfUnits] = []
    """The NAFO units of a stock that are raised together. A unit that is not listed is a cell of its own."""
    target_coverage_pct: Percent = 5
    """The share of trips that should be observed."""
    fallback_years: Annotated[int, Field(ge=0)] = 2
    """A stock that has no observed tow in a year takes the mean tonnage of those of these earlier years that have."""
    recent_years: Annotated[int, Field(ge=0, le=100)] = 2
    """This many of the last final years are set beside the mean of the years before them."""
    mark_pct: Percent = 10
    """Estimates are marked when over this share of the effort is unobserved or in no known cell, or of the tows
    is left out or has no catch row."""
    ratio_mark_pct: Positive = 50
    """And when bycatch is over this share of the landing, as it is if the target species has an unknown name."""
    square_minutes: Minutes = 5
    """The side of the squares that catches are mapped on, in minutes of arc."""
    length_class_cm: Annotated[float, Field(ge=0.1)] = 1
    """Width of the length classes."""
    min_condition_g_cm3: Positive = 0.0002
    """A sample is left out if it weighs less than this times the sum of its lengths cubed. An eel has about 0.001."""
    surely_seen_tows: Positive = 5
    """A species that no tow of a year has is marked, if other years would lead one to expect it in this many."""
    curves: Annotated[list[FishCurve], unique_by("species")] = []
    """Weight = a x length^b, in grams and cm, for samples with no `sample_kg`, as
    `{ species = "redfish", a = 0.01, b = 3.1 }`."""

    @model_validator(mode="after")
    def _check_cells(self) -> Self:
        listed = Counter((cell.stock, unit.upper()) for cell in self.cells for unit in cell.units)
        for (stock, unit), count in listed.items():
            if count > 1:
                raise ValueError(f"cells lists the unit {unit} twice for {stock}: keep one")
        return self


class Resampling(Section):
    """Intervals that come from random draws."""

    draws: Annotated[int, Field(ge=100, le=100_000)] = 1000
    """Draws for each estimate."""
    seed: Annotated[int, Field(ge=0)] = 1
    """The same seed gives the same intervals."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """Level of the intervals."""
