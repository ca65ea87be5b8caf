"""Settings of the fishery's impacts: the trawl footprint, and bycatch."""

from collections import Counter
from typing import Annotated, Self

from pydantic import Field, model_validator

from pandalus.settings.base import Minutes, NotNegative, Percent, Positive, Section, order_validator, unique_by


class Vms(Section):
    """The rules that decide whether a vessel was trawling in the interval between two of its positions from the vessel
    monitoring system (VMS)."""

    min_speed_kn: NotNegative = 1.8
    """The lowest speed that is classed as trawling, in knots. `marts.vms_speeds` has the histogram of speeds, to help
    you choose the range."""
    max_speed_kn: Positive = 2.6
    """The highest speed that is classed as trawling, in knots."""
    max_interval_h: Positive = 2
    """The longest interval between two positions, in hours, that can be classed as trawling. A longer interval is a gap
    in the track, and adds no effort."""
    min_interval_min: Annotated[float, Field(ge=0, le=60)] | None = None
    """Frequent positions are thinned to one in each interval of this many minutes, since rounding and noise make the
    speed over a shorter one meaningless. Set it to 0 to keep every position. If this key is left out, each vessel and
    year gets the interval that the rounding of its positions requires, up to 15 minutes."""
    needs_logbook: bool = True
    """Whether an interval is classed as trawling only if the vessel logged a catch of the target species on that local
    date."""
    port_radius_km: NotNegative = 0
    """An interval that starts or ends within this distance, in km, of a port in the source `ports` is not classed as
    trawling. Set it to 0 to turn this rule off."""
    impossible_speed_kn: Positive = 30
    """A position that the vessel could reach only at more than this speed, in knots, is flagged. The positions before
    and after it are joined without it."""

    _check_speed = order_validator("min_speed_kn", "max_speed_kn", strictly=True)
    _check_impossible_speed = order_validator("max_speed_kn", "impossible_speed_kn", strictly=True)


class Footprint(Section):
    """The trawl footprint, which is the area of seabed that trawling sweeps, as estimated from vessel positions."""

    width_m: Positive = 20
    """The width that a commercial trawl sweeps, in metres. Swept area is this width x the distance trawled."""
    cell_minutes: Minutes = 1
    """The size of the cells on which the footprint is computed, in minutes of latitude and longitude."""
    intensities_pct: Annotated[list[NotNegative], Field(min_length=1)] = [0, 10, 25, 50, 100, 200]
    """The thresholds of trawling intensity at which the footprint is reported. Intensity is the area swept in a cell in
    a year, in percent of the cell's area. Each threshold gives a row for the cells that exceed it."""
    speed_class_kn: Annotated[float, Field(ge=0.01)] = 0.1
    """The width of the classes in the histogram of vessel speeds, in knots."""
    mark_pct: Percent = 25
    """A year's footprint gets a caveat if its trawling hours differ from the logbooks' hours by more than this
    percentage, or if more than this percentage of the time at trawling speed is on days with no logbook."""
    rejected_mark_pct: Percent = 1
    """A year's footprint gets a caveat if more than this percentage of its positions was rejected."""
    min_year_pct: Percent = 5
    """A year is left out of the mean footprint if its tracked time is less than this percentage of the median
    year's."""


class CellOfUnits(Section):
    stock: str
    units: Annotated[list[str], Field(min_length=1)]


class FishCurve(Section):
    species: str
    a: Positive
    b: Annotated[float, Field(ge=1, le=5)]


class Bycatch(Section):
    """Bycatch, estimated by scaling the catches of observed tows up to the effort of the whole fleet."""

    cells: list[CellOfUnits] = []
    """The groups of NAFO unit areas (cells) within which observed tows are scaled up to the fleet's effort. Each entry
    has a `stock` and a list of `units`. A unit that is not listed is a cell of its own."""
    target_coverage_pct: Percent = 5
    """The target for observer coverage, in percent of trips, against which the actual coverage is reported."""
    fallback_years: Annotated[int, Field(ge=0)] = 2
    """If a stock has no observed tow in a year, its bycatch is the mean tonnage of the observed years among this many
    preceding years."""
    recent_years: Annotated[int, Field(ge=0, le=100)] = 2
    """The number of most recent final years whose bycatch is shown separately, beside the mean of all earlier years."""
    mark_pct: Percent = 10
    """Bycatch estimates get a caveat if more than this percentage of the effort is unobserved or in no known cell, or
    if more than this percentage of the observed tows is left out or has no catch row."""
    ratio_mark_pct: Positive = 50
    """Bycatch estimates get a caveat if the bycatch is more than this percentage of the landings. That happens when the
    observers' files give the target species a name that is not recognized."""
    square_minutes: Minutes = 5
    """The size of the squares on which observed catches are mapped, in minutes of latitude and longitude."""
    length_class_cm: Annotated[float, Field(ge=0.1)] = 1
    """The width of the length classes, in cm, for bycatch and for `marts.species_lengths`."""
    min_condition_g_cm3: Positive = 0.0002
    """The lowest plausible condition factor, in g/cm³. An observer's length sample is left out if its weight divided by
    the sum of its cubed lengths is lower. An eel has about 0.001."""
    surely_seen_tows: Positive = 5
    """A species' bycatch of zero in a year gets a caveat if, judging by other years, the species was expected in at
    least this many observed tows."""
    curves: Annotated[list[FishCurve], unique_by("species")] = []
    """The weight-length curves of bycatch species, which are used for length samples that have no `sample_kg`. Weight
    in grams is a x (length in cm)^b. An entry looks like `{ species = "redfish", a = 0.01, b = 3.1 }`."""

    @model_validator(mode="after")
    def _check_cells(self) -> Self:
        listed = Counter((cell.stock, unit.upper()) for cell in self.cells for unit in cell.units)
        for (stock, unit), count in listed.items():
            if count > 1:
                raise ValueError(f"cells lists the unit {unit} twice for {stock}: keep one")
        return self


class Resampling(Section):
    """The random draws behind the confidence intervals that are estimated by resampling, such as those of bycatch."""

    draws: Annotated[int, Field(ge=100, le=100_000)] = 1000
    """The number of random draws for each resampled estimate."""
    seed: Annotated[int, Field(ge=0)] = 1
    """The seed of the random number generator. The same seed and data give the same intervals."""
    confidence_pct: Annotated[float, Field(gt=0, lt=100)] = 95
    """The level of the intervals, in percent. It also applies to the risk analysis, the conditioning multiplier, the
    production model and the dates of reproduction."""
