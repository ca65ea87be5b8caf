"""The mistakes, by kind. Each is what a real delivery could suffer, whether or not a check can see it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import polars as pl

from benchmarks.mistakes import special
from benchmarks.mistakes.edits import (
    DATES,
    IDS,
    IS_TARGET,
    Edit,
    again,
    both,
    changed,
    cut_after,
    cut_before,
    dropped,
    from_last_year,
    number,
    of_next_stock,
    recoded,
    redated,
    rounded,
    swapped,
    text,
    times,
    totalled,
    where,
)
from benchmarks.mistakes.fishery import (
    RECORDED_YEARS,
    REFERENCE_YEARS,
    SAMPLES,
    SUPPLIED_YEARS,
    SURVEY,
    TRIPS,
)
from benchmarks.mistakes.scope import Extent
from pandalus.simulation.dimensions import FIRST_SURVEY_YEAR, SPECIES
from pandalus.simulation.navigation import KM_PER_NMI
from pandalus.simulation.survey import WEIGHED_YEARS

LOGBOOKS, SLIPS = TRIPS
SAMPLE_WEIGHTS, SAMPLE_LENGTHS = SAMPLES
TOWS, CATCHES, LENGTHS = SURVEY
INDICES, OFFICIAL, GRID = "supplied_indices", "official_landings", "survey_grid"

_ANY: Sequence[Extent] = ("year", "year", "file", "scattered", "stretch")
_IN_A_YEAR: Sequence[Extent] = ("year", "scattered", "stretch")
_SOME: Sequence[Extent] = ("scattered", "stretch")
_WHOLE: Sequence[Extent] = ("year",)
_ONE: Sequence[Extent] = ("one",)


@dataclass(frozen=True)
class Mistake:
    name: str
    edits: Mapping[str, Edit]
    """By source."""
    extents: Sequence[Extent] = _ANY
    years: Sequence[int] = RECORDED_YEARS
    settings: Mapping[str, str] = field(default_factory=dict)


def _in_indices(name: str, edit: Edit, extents: Sequence[Extent] = ("year", "year", "file", "one")) -> Mistake:
    return Mistake(name, {INDICES: edit}, extents, SUPPLIED_YEARS)


def _in_abundance(name: str, edit: Edit, extents: Sequence[Extent] = ("year", "year", "file", "one")) -> Mistake:
    return Mistake(name, {INDICES: edit}, extents, range(FIRST_SURVEY_YEAR, SUPPLIED_YEARS[-1] + 1))


def _in_weighed(name: str, edit: Edit) -> Mistake:
    years = [year for year in RECORDED_YEARS if year in WEIGHED_YEARS]
    return Mistake(name, {LENGTHS: where(pl.col("weight_g").is_not_null(), edit)}, _IN_A_YEAR, years)


def _every(nth: int, edit: Edit) -> Edit:
    return where(pl.int_range(pl.len()) % nth == 0, edit)


LB_PER_KG, FT_PER_M, G_PER_OZ = 2.20462, 3.28084, 28.3495
_SLIPS_IN_LB, _ESTIMATES_IN_LB = times(LB_PER_KG, "landed_kg"), times(LB_PER_KG, "estimated_kg")
_NEW_IDS = changed(IDS + "b")
_DAY_FOR_MONTH = changed(DATES.str.replace(r"-(\d\d)-(0\d|1[012])$", "-$2-$1"))
_SEXES_SWAPPED = recoded("sex", {"male": "female", "female": "male"})
_STAGES_SWAPPED = recoded("stage", {"male": "female"} | dict.fromkeys(("female", "primiparous", "multiparous"), "male"))
_IS_STAGED_FEMALE = pl.col("stage").is_in(["primiparous", "multiparous"])
_NO_PLACE = changed(latitude_deg=None, longitude_deg=None, square=None, nafo_unit=None)


def _catch_times(factor: float | tuple[float, float]) -> Edit:
    return where(IS_TARGET, both(times(factor, "catch_kg", "catch_n"), rounded("catch_n", 0)))


_WRONG_UNIT = [
    Mistake("survey catches in pounds", {CATCHES: times(LB_PER_KG, "catch_kg")}),
    Mistake(
        "survey catches in pounds, with no count", {CATCHES: both(times(LB_PER_KG, "catch_kg"), changed(catch_n=None))}
    ),
    Mistake("survey catches in grams", {CATCHES: times(1000, "catch_kg")}),
    Mistake("survey catches in tonnes", {CATCHES: times(0.001, "catch_kg")}),
    Mistake("survey catches per hour", {CATCHES: times(4, "catch_kg", "catch_n")}),
    Mistake("distance in kilometres", {TOWS: times(KM_PER_NMI, "distance_nmi")}),
    Mistake("distance and speed in kilometres", {TOWS: times(KM_PER_NMI, "distance_nmi", "speed_kn")}),
    Mistake("wing spread in feet", {TOWS: times(FT_PER_M, "wing_spread_m")}),
    Mistake("slips in pounds", {SLIPS: _SLIPS_IN_LB}),
    Mistake("slips and estimates in pounds", {SLIPS: _SLIPS_IN_LB, LOGBOOKS: _ESTIMATES_IN_LB}),
    Mistake(
        "slips and estimates in pounds, before the official landing",
        {SLIPS: _SLIPS_IN_LB, LOGBOOKS: _ESTIMATES_IN_LB, OFFICIAL: changed(landing_t=None)},
        _WHOLE,
    ),
    Mistake("slips in tonnes", {SLIPS: times(0.001, "landed_kg")}),
    Mistake("estimates in pounds", {LOGBOOKS: _ESTIMATES_IN_LB}),
    Mistake("effort in minutes", {LOGBOOKS: times(60, "effort_h")}),
    Mistake("effort in days", {LOGBOOKS: times(1 / 24, "effort_h")}),
    Mistake("samples in pounds", {SAMPLE_WEIGHTS: times(LB_PER_KG, "weight_kg")}),
    Mistake("official landing in kilograms", {OFFICIAL: times(1000, "landing_t")}, ("year", "file")),
    Mistake("grid in square miles", {GRID: times(KM_PER_NMI**-2, "area_km2")}, _WHOLE),
    _in_indices("supplied NPUE in thousands", times(0.001, "npue_n_h")),
    _in_abundance("supplied abundance in thousands", times(1000, "abundance_million")),
]
_COUNTED_TWICE = [
    Mistake("catch rows pasted twice", {CATCHES: again()}),
    Mistake("catch rows pasted again, rounded", {CATCHES: again(rounded("catch_kg", 1))}),
    Mistake("catch rows sent again in another file", {CATCHES: again(file="update.csv")}),
    Mistake("a tow's weight on each length row", {CATCHES: special.on_each_length_row}, _IN_A_YEAR),
    Mistake("tows entered again under new numbers", dict.fromkeys(SURVEY, again(_NEW_IDS))),
    Mistake("slips sent again without their number", {SLIPS: again(changed(slip_id=None), "update.csv")}),
    Mistake("slips sent again under new numbers", {SLIPS: again(changed(pl.col("slip_id") + "b"), "update.csv")}),
    Mistake("slips pasted twice", {SLIPS: again()}),
    Mistake("slips under two trips", {SLIPS: again(special.under_next_unit("trip_id", "vessel_id"))}),
    Mistake("logbook rows pasted twice", {LOGBOOKS: again()}),
    Mistake("trips entered again under new numbers", dict.fromkeys(TRIPS, again(_NEW_IDS))),
    Mistake("males' lengths pasted twice", {SAMPLE_LENGTHS: where(pl.col("stage") == "male", again())}),
    Mistake("nodes listed again, rounded", {GRID: again(rounded("latitude_deg", 3))}, ("year", "stretch")),
]
_TOTAL_AMONG_PARTS = [
    Mistake("a total with no sex", {CATCHES: where(IS_TARGET, totalled(["tow_id"], "catch_kg", "catch_n", sex=None))}),
    Mistake(
        "a total with no sex, rounded like its parts",
        {
            CATCHES: where(
                IS_TARGET, both(totalled(["tow_id"], "catch_kg", sex=None, catch_n=None), rounded("catch_kg", 1))
            )
        },
    ),
    Mistake("a sex named total", {CATCHES: where(IS_TARGET, totalled(["tow_id"], "catch_kg", "catch_n", sex="Total"))}),
    Mistake("a trip's total among its slips", {SLIPS: totalled(["trip_id"], "landed_kg", slip_id="TOTAL")}),
    Mistake("a trip's total with no slip number", {SLIPS: totalled(["trip_id"], "landed_kg", slip_id=None)}),
    Mistake("a vessel's total among its slips", {SLIPS: totalled(["_year", "vessel_id"], "landed_kg", slip_id=None)}),
    Mistake("a trip's total among its days", {LOGBOOKS: totalled(["trip_id"], "estimated_kg", "effort_h")}),
    Mistake(
        "all females beside their stages, in samples",
        {SAMPLE_LENGTHS: where(_IS_STAGED_FEMALE, totalled(["sample_id", "length_mm"], "count", stage="female"))},
    ),
    Mistake(
        "all females beside their stages, in the survey",
        {LENGTHS: where(_IS_STAGED_FEMALE, totalled(["tow_id", "length_mm"], "count", stage="female"))},
    ),
    _in_indices(
        "both sexes' total supplied as males",
        where(pl.col("sex") == "male", changed(text(number("npue_n_h").sum().over("stock", "year")))),
    ),
]
_MISSING_AS_ZERO = [
    Mistake("tows with no catch row", {CATCHES: dropped}, _IN_A_YEAR),
    Mistake("tows with no catch row or length", {CATCHES: dropped, LENGTHS: dropped}, _IN_A_YEAR),
    Mistake("tows with no row of the target", {CATCHES: where(IS_TARGET, dropped)}, _IN_A_YEAR),
    Mistake("the catches' file cut short", {CATCHES: cut_after("_season", 0.3, 0.85)}, _WHOLE),
    Mistake("the target under a new name", {CATCHES: recoded("species", {SPECIES: '"Shrimp, northern"'})}, _IN_A_YEAR),
    Mistake(
        "the target under a new name, in lengths too",
        dict.fromkeys((CATCHES, LENGTHS), recoded("species", {SPECIES: "PANBOR"})),
        _IN_A_YEAR,
    ),
    Mistake("unweighed catches as zero", {CATCHES: where(IS_TARGET, changed(catch_kg="0", catch_n=None))}, _SOME),
    Mistake("no catch row of females", {CATCHES: where(pl.col("sex") == "female", dropped)}, _IN_A_YEAR),
    Mistake("no lengths of males in samples", {SAMPLE_LENGTHS: where(pl.col("stage") == "male", dropped)}, _IN_A_YEAR),
    Mistake("unweighed slips as zero", {SLIPS: changed(landed_kg="0")}, _SOME),
    Mistake("unknown effort as zero", {LOGBOOKS: changed(effort_h="0")}, _SOME),
    Mistake("days missing from logbooks", {LOGBOOKS: _every(2, dropped)}, _IN_A_YEAR),
    Mistake("nodes missing from the grid", {GRID: dropped}, _SOME),
    _in_indices("an unknown supplied index as zero", changed(npue_n_h="0"), ("year", "one")),
]
_BROKEN_KEYS = [
    Mistake("logbooks' trips lose their prefix", {LOGBOOKS: changed(pl.col("trip_id").str.strip_prefix("T"))}),
    Mistake("slips' trips lose their zeros", {SLIPS: changed(pl.col("trip_id").str.replace("^T0+", "T"))}),
    Mistake(
        "an accent garbled in logbooks' trips",
        {LOGBOOKS: changed(pl.col("trip_id") + "-Ã®"), SLIPS: changed(pl.col("trip_id") + "-î")},
    ),
    Mistake("slips under the vessel's next trip", {SLIPS: special.under_next_unit("trip_id", "vessel_id")}),
    Mistake("logbooks' vessels lose their prefix", {LOGBOOKS: changed(pl.col("vessel_id").str.strip_prefix("SIM"))}),
    Mistake("catches' tows lose their zeros", {CATCHES: changed(pl.col("tow_id").str.replace("-0+", "-"))}),
    Mistake("catches' tows lose their year", {CATCHES: changed(pl.col("tow_id").str.slice(5))}, _IN_A_YEAR),
    Mistake("tows numbered another way", {TOWS: changed(pl.col("tow_id").str.replace("-", "_"))}),
    Mistake("catches under the next tow", {CATCHES: special.under_next_unit("tow_id")}),
    Mistake("lengths' tows lose their zeros", {LENGTHS: changed(pl.col("tow_id").str.replace("-0+", "-"))}),
    Mistake("lengths' samples lose their prefix", {SAMPLE_LENGTHS: changed(pl.col("sample_id").str.strip_prefix("S"))}),
]
_AFTER_MIDSUMMER = cut_after("_day", 155, 215)
_PART_OF_A_YEAR = [
    Mistake("logbooks and slips cut in summer", dict.fromkeys(TRIPS, _AFTER_MIDSUMMER), _WHOLE),
    Mistake("all the fishery's files cut in summer", dict.fromkeys((*TRIPS, *SAMPLES), _AFTER_MIDSUMMER), _WHOLE),
    Mistake("logbooks and slips start in summer", dict.fromkeys(TRIPS, cut_before("_day", 180, 235)), _WHOLE),
    Mistake("logbooks cut in summer", {LOGBOOKS: _AFTER_MIDSUMMER}, _WHOLE),
    Mistake("slips cut in summer", {SLIPS: _AFTER_MIDSUMMER}, _WHOLE),
    Mistake("no slips", {SLIPS: dropped}, _WHOLE),
    Mistake("no logbooks", {LOGBOOKS: dropped}, _WHOLE),
    Mistake("samples cut in spring", dict.fromkeys(SAMPLES, cut_after("_day", 120, 180)), _WHOLE),
    Mistake("a leg of the survey missing", dict.fromkeys(SURVEY, dropped), ("stretch",)),
    Mistake("the survey's lengths cut short", {LENGTHS: cut_after("_season", 0.3, 0.85)}, _WHOLE),
]
_WRONG_TIME_OR_PLACE = [
    Mistake(
        "a winter survey pooled with summer's",
        {
            TOWS: again(both(_NEW_IDS, both(redated("-6mo"), changed(text(number("latitude_deg") + 0.02))))),
            CATCHES: again(both(_NEW_IDS, _catch_times((0.1, 0.5)))),
            LENGTHS: again(_NEW_IDS),
        },
        _IN_A_YEAR,
    ),
    Mistake("a survey cut in two by New Year", {TOWS: redated("137d")}, _WHOLE),
    Mistake("tows dated a year early", {TOWS: redated("-1y")}, _IN_A_YEAR),
    Mistake("trips dated a year early", dict.fromkeys(TRIPS, redated("-1y")), _IN_A_YEAR),
    Mistake("samples dated a year early", {SAMPLE_WEIGHTS: redated("-1y")}, _IN_A_YEAR),
    Mistake("logbooks dated a day late, as by UTC", {LOGBOOKS: redated("1d")}),
    Mistake("day for month in logbooks and slips", dict.fromkeys(TRIPS, _DAY_FOR_MONTH)),
    Mistake("day for month in samples", {SAMPLE_WEIGHTS: _DAY_FOR_MONTH}),
    Mistake("day for month in tows", {TOWS: _DAY_FOR_MONTH}),
    Mistake(
        "tows' minutes as decimals",
        {TOWS: changed(*map(special.minutes_as_decimals, ("latitude_deg", "longitude_deg")))},
    ),
    Mistake("tows two degrees to the west", {TOWS: changed(text(number("longitude_deg") - 2))}, _IN_A_YEAR),
    Mistake("days in a distant square", {LOGBOOKS: _every(3, both(_NO_PLACE, changed(square="Q14-19", stock=None)))}),
    Mistake("trips under the next stock", {LOGBOOKS: both(_NO_PLACE, of_next_stock), SLIPS: of_next_stock}),
    Mistake("samples under the next stock", {SAMPLE_WEIGHTS: of_next_stock}),
    _in_indices(
        "supplied indices a year late",
        changed(text(number("npue_n_h").shift().over("stock", "sex").fill_null(number("npue_n_h")))),
        ("file",),
    ),
]
_TWO_ACCOUNTS = [
    Mistake("an official landing under the slips", {OFFICIAL: times((0.3, 0.8), "landing_t")}, _WHOLE),
    Mistake("slips of processed weight", {SLIPS: times((0.35, 0.75), "landed_kg")}),
    Mistake(
        "a supplied NPUE over the records'", {INDICES: special.supplied_too(INDICES, (1.3, 2), "npue_n_h")}, _WHOLE
    ),
    Mistake(
        "a supplied abundance under the survey's",
        {INDICES: special.supplied_too(INDICES, (0.4, 0.75), "abundance_million")},
        _WHOLE,
    ),
    Mistake(
        "unconverted catches beside a supplied biomass",
        {
            CATCHES: _catch_times((1.3, 2)),
            "supplied_biomass": special.supplied_too("supplied_biomass", (1, 1), "biomass_t"),
        },
        _WHOLE,
    ),
    Mistake("borders moved while the grid stayed", {"areas": special.with_borders_moved}, _WHOLE),
    Mistake("nodes under the next stock", {GRID: of_next_stock}, ("stretch",)),
    Mistake(
        "survey polygons that are no stratum",
        {"areas": special.with_loose_survey_polygons, GRID: lambda rows, draw: rows.clear()},
        _WHOLE,
    ),
]
_ANOTHERS_DATA = [
    Mistake("the target changed to halibut", {}, _WHOLE, settings={"target_species": "greenland_halibut"}),
    Mistake("redfish catches as the target's", {CATCHES: special.labelled_as_target("redfish")}),
    Mistake("halibut catches as the target's", {CATCHES: special.labelled_as_target("greenland_halibut")}),
    Mistake(
        "another species' slips as the target's",
        {SLIPS: again(both(times((0.2, 0.8), "landed_kg"), changed(pl.col("slip_id") + "b")))},
    ),
    Mistake(
        "a smaller species' lengths in samples",
        {SAMPLE_LENGTHS: both(times((0.7, 0.85), "length_mm"), rounded("length_mm", 1))},
    ),
    Mistake(
        "another stock's official landing", {OFFICIAL: special.of_another_stock("landing_t", "tac_t")}, ("year", "file")
    ),
    _in_indices(
        "another stock's supplied indices", special.of_another_stock("npue_n_h", "abundance_million"), ("year", "file")
    ),
    _in_indices("another species' supplied indices", times((0.05, 0.5), "npue_n_h", "abundance_million"), ("file",)),
]
_OUTLIERS_IN_A_FIT = [
    _in_weighed("one weight in a hundred is tenfold", _every(100, times(10, "weight_g"))),
    _in_weighed("one weight in ten is tenfold", _every(10, times(10, "weight_g"))),
    _in_weighed("one weight in ten is a tenth", _every(10, times(0.1, "weight_g"))),
    _in_weighed("weighed lengths lose their first digit", _every(10, changed(pl.col("length_mm").str.slice(1)))),
    _in_weighed("a wild weight with a count of zero", _every(20, again(changed(count="0", weight_g="45")))),
    _in_weighed("unweighed shrimp as a tenth of a gram", _every(5, changed(weight_g="0.1"))),
]
_SWAPPED = [
    Mistake("sexes swapped in catches", {CATCHES: _SEXES_SWAPPED}),
    Mistake("sexes swapped in catches and lengths", {CATCHES: _SEXES_SWAPPED, LENGTHS: _STAGES_SWAPPED}),
    Mistake("sexes swapped in the survey's lengths", {LENGTHS: _STAGES_SWAPPED}),
    Mistake("sexes swapped in samples", {SAMPLE_LENGTHS: _STAGES_SWAPPED}),
    Mistake("weight swapped with number", {CATCHES: where(IS_TARGET, swapped("catch_kg", "catch_n"))}),
    Mistake("distance swapped with speed", {TOWS: swapped("distance_nmi", "speed_kn")}),
    Mistake("duration swapped with wing spread", {TOWS: swapped("duration_min", "wing_spread_m")}),
    Mistake("estimate swapped with effort", {LOGBOOKS: swapped("estimated_kg", "effort_h")}),
    Mistake("length swapped with count", {SAMPLE_LENGTHS: swapped("length_mm", "count")}),
    Mistake("landing swapped with TAC", {OFFICIAL: swapped("landing_t", "tac_t")}, ("year", "file")),
    _in_indices("sexes swapped in supplied indices", _SEXES_SWAPPED, ("year", "file")),
    _in_abundance("supplied NPUE swapped with abundance", swapped("npue_n_h", "abundance_million"), _WHOLE),
]
_LAST_YEARS_FILE = [
    Mistake("last year's survey", dict.fromkeys(SURVEY, from_last_year), _WHOLE, RECORDED_YEARS[1:]),
    Mistake("last year's logbooks and slips", dict.fromkeys(TRIPS, from_last_year), _WHOLE, RECORDED_YEARS[1:]),
    Mistake("last year's samples", dict.fromkeys(SAMPLES, from_last_year), _WHOLE, RECORDED_YEARS[1:]),
    Mistake("last year's supplied indices", {INDICES: from_last_year}, _WHOLE, SUPPLIED_YEARS[1:]),
]
_SLIPPED_DECIMAL = [
    _in_indices("a supplied NPUE tenfold", times(10, "npue_n_h"), _ONE),
    _in_indices("a supplied NPUE a tenth", times(0.1, "npue_n_h"), _ONE),
    _in_abundance("a supplied abundance tenfold", times(10, "abundance_million"), _ONE),
    _in_abundance("a supplied abundance a tenth", times(0.1, "abundance_million"), _ONE),
    Mistake("an official landing tenfold", {OFFICIAL: times(10, "landing_t")}, _ONE),
    Mistake("a tow's catch a hundredfold", {CATCHES: where(IS_TARGET, times(100, "catch_kg"))}, _ONE),
    Mistake("a tow's distance a tenth", {TOWS: times(0.1, "distance_nmi")}, _ONE),
    Mistake("a trip's slips tenfold", {SLIPS: times(10, "landed_kg")}, _ONE),
    Mistake("effort a tenth", {LOGBOOKS: times(0.1, "effort_h")}, _SOME),
]
_SUBSAMPLE = [
    Mistake("the measured shrimp as the whole catch", {CATCHES: special.of_subsample}),
    Mistake("a sorted fraction not raised", {CATCHES: _catch_times((0.2, 0.5))}),
    Mistake("a sorted fraction raised twice", {CATCHES: _catch_times((2, 5))}),
    Mistake("a number raised, but not its weight", {CATCHES: where(IS_TARGET, times((0.2, 0.5), "catch_kg"))}),
    Mistake(
        "males subsampled in samples, and not raised",
        {SAMPLE_LENGTHS: where(pl.col("stage") == "male", _every(2, dropped))},
    ),
]
_WRONG_MEASURE = [
    Mistake("the survey's lengths in centimetres", {LENGTHS: times(0.1, "length_mm")}),
    Mistake("the survey's lengths in tenths of a millimetre", {LENGTHS: times(10, "length_mm")}),
    Mistake(
        "the survey's lengths with the rostrum",
        {LENGTHS: both(times((1.3, 1.7), "length_mm"), rounded("length_mm", 1))},
    ),
    Mistake("samples' lengths in centimetres", {SAMPLE_LENGTHS: times(0.1, "length_mm")}),
    Mistake("samples' lengths in half millimetres", {SAMPLE_LENGTHS: times(2, "length_mm")}),
    Mistake("samples' calipers off by 3 mm", {SAMPLE_LENGTHS: changed(text(number("length_mm") - 3))}),
    _in_weighed("shrimp weighed in ounces", times(1 / G_PER_OZ, "weight_g")),
    Mistake("the doors' spread as the wings'", {TOWS: times((2.5, 3.2), "wing_spread_m")}),
    Mistake("hours at sea as hours trawled", {LOGBOOKS: changed(effort_h="24")}),
]


def _in_reference_years(mistakes: Sequence[Mistake]) -> list[Mistake]:
    return [
        replace(mistake, extents=_WHOLE, years=[year for year in mistake.years if year in REFERENCE_YEARS])
        for mistake in mistakes
        if "year" in mistake.extents and GRID not in mistake.edits
    ]


KINDS: Mapping[str, Sequence[Mistake]] = {
    "wrong_unit": _WRONG_UNIT,
    "counted_twice": _COUNTED_TWICE,
    "total_among_parts": _TOTAL_AMONG_PARTS,
    "missing_as_zero": _MISSING_AS_ZERO,
    "broken_keys": _BROKEN_KEYS,
    "part_of_a_year": _PART_OF_A_YEAR,
    "wrong_time_or_place": _WRONG_TIME_OR_PLACE,
    "two_accounts": _TWO_ACCOUNTS,
    "anothers_data": _ANOTHERS_DATA,
    "outliers_in_a_fit": _OUTLIERS_IN_A_FIT,
    "bad_reference_year": _in_reference_years([*_WRONG_UNIT, *_COUNTED_TWICE, *_MISSING_AS_ZERO]),
    "swapped": _SWAPPED,
    "last_years_file": _LAST_YEARS_FILE,
    "slipped_decimal": _SLIPPED_DECIMAL,
    "subsample": _SUBSAMPLE,
    "wrong_measure": _WRONG_MEASURE,
}
