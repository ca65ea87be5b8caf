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
    add_totals,
    as_number,
    as_text,
    assign_to_next_stock,
    chain,
    copy_previous_year,
    drop_after,
    drop_before,
    drop_rows,
    duplicate,
    multiply,
    recode,
    round_column,
    set_cells,
    shift_dates,
    swap_columns,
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

_ANY_EXTENT: Sequence[Extent] = ("year", "year", "file", "scattered", "stretch")
_WITHIN_A_YEAR: Sequence[Extent] = ("year", "scattered", "stretch")
_SOME_ROWS: Sequence[Extent] = ("scattered", "stretch")
_WHOLE_YEAR: Sequence[Extent] = ("year",)
_ONE_UNIT: Sequence[Extent] = ("one",)


@dataclass(frozen=True)
class Mistake:
    name: str
    edits: Mapping[str, Edit]
    """The edit to each source."""
    extents: Sequence[Extent] = _ANY_EXTENT
    years: Sequence[int] = RECORDED_YEARS
    settings: Mapping[str, str] = field(default_factory=dict)


def _index_mistake(name: str, edit: Edit, extents: Sequence[Extent] = ("year", "year", "file", "one")) -> Mistake:
    """A mistake in the supplied indices."""
    return Mistake(name, {INDICES: edit}, extents=extents, years=SUPPLIED_YEARS)


def _abundance_mistake(name: str, edit: Edit, extents: Sequence[Extent] = ("year", "year", "file", "one")) -> Mistake:
    """A mistake in the supplied indices, in a year that has a survey's abundance."""
    return Mistake(name, {INDICES: edit}, extents=extents, years=range(FIRST_SURVEY_YEAR, SUPPLIED_YEARS[-1] + 1))


def _weight_mistake(name: str, edit: Edit) -> Mistake:
    """A mistake in the survey's lengths, on the rows of shrimp that were weighed."""
    years = [year for year in RECORDED_YEARS if year in WEIGHED_YEARS]
    return Mistake(name, {LENGTHS: where(pl.col("weight_g").is_not_null(), edit)}, extents=_WITHIN_A_YEAR, years=years)


def _every_nth_row(nth: int, edit: Edit) -> Edit:
    return where(pl.int_range(pl.len()) % nth == 0, edit)


LB_PER_KG, FT_PER_M, G_PER_OZ = 2.20462, 3.28084, 28.3495
_SLIPS_IN_LB, _ESTIMATES_IN_LB = multiply(LB_PER_KG, "landed_kg"), multiply(LB_PER_KG, "estimated_kg")
_NEW_IDS = set_cells(IDS + "b")
_DAY_FOR_MONTH = set_cells(DATES.str.replace(r"-(\d\d)-(0\d|1[012])$", "-$2-$1"))
_SEXES_SWAPPED = recode("sex", {"male": "female", "female": "male"})
_STAGES_SWAPPED = recode("stage", {"male": "female"} | dict.fromkeys(("female", "primiparous", "multiparous"), "male"))
_IS_STAGED_FEMALE = pl.col("stage").is_in(["primiparous", "multiparous"])
_NO_PLACE = set_cells(latitude_deg=None, longitude_deg=None, square=None, nafo_unit=None)


def _multiply_catch(factor: float | tuple[float, float]) -> Edit:
    return where(IS_TARGET, chain(multiply(factor, "catch_kg", "catch_n"), round_column("catch_n", 0)))


_WRONG_UNIT = [
    Mistake("survey catches in pounds", {CATCHES: multiply(LB_PER_KG, "catch_kg")}),
    Mistake(
        "survey catches in pounds, with no count",
        {CATCHES: chain(multiply(LB_PER_KG, "catch_kg"), set_cells(catch_n=None))},
    ),
    Mistake("survey catches in grams", {CATCHES: multiply(1000, "catch_kg")}),
    Mistake("survey catches in tonnes", {CATCHES: multiply(0.001, "catch_kg")}),
    Mistake("survey catches per hour", {CATCHES: multiply(4, "catch_kg", "catch_n")}),
    Mistake("distance in kilometres", {TOWS: multiply(KM_PER_NMI, "distance_nmi")}),
    Mistake("distance and speed in kilometres", {TOWS: multiply(KM_PER_NMI, "distance_nmi", "speed_kn")}),
    Mistake("wing spread in feet", {TOWS: multiply(FT_PER_M, "wing_spread_m")}),
    Mistake("slips in pounds", {SLIPS: _SLIPS_IN_LB}),
    Mistake("slips and estimates in pounds", {SLIPS: _SLIPS_IN_LB, LOGBOOKS: _ESTIMATES_IN_LB}),
    Mistake(
        "slips and estimates in pounds, before the official landing",
        {SLIPS: _SLIPS_IN_LB, LOGBOOKS: _ESTIMATES_IN_LB, OFFICIAL: set_cells(landing_t=None)},
        extents=_WHOLE_YEAR,
    ),
    Mistake("slips in tonnes", {SLIPS: multiply(0.001, "landed_kg")}),
    Mistake("estimates in pounds", {LOGBOOKS: _ESTIMATES_IN_LB}),
    Mistake("effort in minutes", {LOGBOOKS: multiply(60, "effort_h")}),
    Mistake("effort in days", {LOGBOOKS: multiply(1 / 24, "effort_h")}),
    Mistake("samples in pounds", {SAMPLE_WEIGHTS: multiply(LB_PER_KG, "weight_kg")}),
    Mistake("official landing in kilograms", {OFFICIAL: multiply(1000, "landing_t")}, extents=("year", "file")),
    Mistake("grid in square miles", {GRID: multiply(KM_PER_NMI**-2, "area_km2")}, extents=_WHOLE_YEAR),
    _index_mistake("supplied NPUE in thousands", multiply(0.001, "npue_n_h")),
    _abundance_mistake("supplied abundance in thousands", multiply(1000, "abundance_million")),
]
_COUNTED_TWICE = [
    Mistake("catch rows pasted twice", {CATCHES: duplicate()}),
    Mistake("catch rows pasted again, rounded", {CATCHES: duplicate(round_column("catch_kg", 1))}),
    Mistake("catch rows sent again in another file", {CATCHES: duplicate(file="update.csv")}),
    Mistake("a tow's weight on each length row", {CATCHES: special.repeat_for_each_length_row}, extents=_WITHIN_A_YEAR),
    Mistake("tows entered again under new numbers", dict.fromkeys(SURVEY, duplicate(_NEW_IDS))),
    Mistake("slips sent again without their number", {SLIPS: duplicate(set_cells(slip_id=None), file="update.csv")}),
    Mistake(
        "slips sent again under new numbers", {SLIPS: duplicate(set_cells(pl.col("slip_id") + "b"), file="update.csv")}
    ),
    Mistake("slips pasted twice", {SLIPS: duplicate()}),
    Mistake("slips under two trips", {SLIPS: duplicate(special.assign_to_next_unit("trip_id", "vessel_id"))}),
    Mistake("logbook rows pasted twice", {LOGBOOKS: duplicate()}),
    Mistake("trips entered again under new numbers", dict.fromkeys(TRIPS, duplicate(_NEW_IDS))),
    Mistake("males' lengths pasted twice", {SAMPLE_LENGTHS: where(pl.col("stage") == "male", duplicate())}),
    Mistake(
        "nodes listed again, rounded", {GRID: duplicate(round_column("latitude_deg", 3))}, extents=("year", "stretch")
    ),
]
_TOTAL_AMONG_PARTS = [
    Mistake(
        "a total with no sex", {CATCHES: where(IS_TARGET, add_totals(["tow_id"], "catch_kg", "catch_n", sex=None))}
    ),
    Mistake(
        "a total with no sex, rounded like its parts",
        {
            CATCHES: where(
                IS_TARGET,
                chain(add_totals(["tow_id"], "catch_kg", sex=None, catch_n=None), round_column("catch_kg", 1)),
            )
        },
    ),
    Mistake(
        "a sex named total", {CATCHES: where(IS_TARGET, add_totals(["tow_id"], "catch_kg", "catch_n", sex="Total"))}
    ),
    Mistake("a trip's total among its slips", {SLIPS: add_totals(["trip_id"], "landed_kg", slip_id="TOTAL")}),
    Mistake("a trip's total with no slip number", {SLIPS: add_totals(["trip_id"], "landed_kg", slip_id=None)}),
    Mistake("a vessel's total among its slips", {SLIPS: add_totals(["_year", "vessel_id"], "landed_kg", slip_id=None)}),
    Mistake("a trip's total among its days", {LOGBOOKS: add_totals(["trip_id"], "estimated_kg", "effort_h")}),
    Mistake(
        "all females beside their stages, in samples",
        {SAMPLE_LENGTHS: where(_IS_STAGED_FEMALE, add_totals(["sample_id", "length_mm"], "count", stage="female"))},
    ),
    Mistake(
        "all females beside their stages, in the survey",
        {LENGTHS: where(_IS_STAGED_FEMALE, add_totals(["tow_id", "length_mm"], "count", stage="female"))},
    ),
    _index_mistake(
        "both sexes' total supplied as males",
        where(pl.col("sex") == "male", set_cells(as_text(as_number("npue_n_h").sum().over("stock", "year")))),
    ),
]
_MISSING_AS_ZERO = [
    Mistake("tows with no catch row", {CATCHES: drop_rows}, extents=_WITHIN_A_YEAR),
    Mistake("tows with no catch row or length", {CATCHES: drop_rows, LENGTHS: drop_rows}, extents=_WITHIN_A_YEAR),
    Mistake("tows with no row of the target", {CATCHES: where(IS_TARGET, drop_rows)}, extents=_WITHIN_A_YEAR),
    Mistake("the catches' file cut short", {CATCHES: drop_after("_season", 0.3, 0.85)}, extents=_WHOLE_YEAR),
    Mistake(
        "the target under a new name",
        {CATCHES: recode("species", {SPECIES: '"Shrimp, northern"'})},
        extents=_WITHIN_A_YEAR,
    ),
    Mistake(
        "the target under a new name, in lengths too",
        dict.fromkeys((CATCHES, LENGTHS), recode("species", {SPECIES: "PANBOR"})),
        extents=_WITHIN_A_YEAR,
    ),
    Mistake(
        "unweighed catches as zero",
        {CATCHES: where(IS_TARGET, set_cells(catch_kg="0", catch_n=None))},
        extents=_SOME_ROWS,
    ),
    Mistake("no catch row of females", {CATCHES: where(pl.col("sex") == "female", drop_rows)}, extents=_WITHIN_A_YEAR),
    Mistake(
        "no lengths of males in samples",
        {SAMPLE_LENGTHS: where(pl.col("stage") == "male", drop_rows)},
        extents=_WITHIN_A_YEAR,
    ),
    Mistake("unweighed slips as zero", {SLIPS: set_cells(landed_kg="0")}, extents=_SOME_ROWS),
    Mistake("unknown effort as zero", {LOGBOOKS: set_cells(effort_h="0")}, extents=_SOME_ROWS),
    Mistake("days missing from logbooks", {LOGBOOKS: _every_nth_row(2, drop_rows)}, extents=_WITHIN_A_YEAR),
    Mistake("nodes missing from the grid", {GRID: drop_rows}, extents=_SOME_ROWS),
    _index_mistake("an unknown supplied index as zero", set_cells(npue_n_h="0"), extents=("year", "one")),
]
_BROKEN_KEYS = [
    Mistake("logbooks' trips lose their prefix", {LOGBOOKS: set_cells(pl.col("trip_id").str.strip_prefix("T"))}),
    Mistake("slips' trips lose their zeros", {SLIPS: set_cells(pl.col("trip_id").str.replace("^T0+", "T"))}),
    Mistake(
        "an accent garbled in logbooks' trips",
        {LOGBOOKS: set_cells(pl.col("trip_id") + "-Ã®"), SLIPS: set_cells(pl.col("trip_id") + "-î")},
    ),
    Mistake("slips under the vessel's next trip", {SLIPS: special.assign_to_next_unit("trip_id", "vessel_id")}),
    Mistake("logbooks' vessels lose their prefix", {LOGBOOKS: set_cells(pl.col("vessel_id").str.strip_prefix("SIM"))}),
    Mistake("catches' tows lose their zeros", {CATCHES: set_cells(pl.col("tow_id").str.replace("-0+", "-"))}),
    Mistake(
        "catches' tows lose their year", {CATCHES: set_cells(pl.col("tow_id").str.slice(5))}, extents=_WITHIN_A_YEAR
    ),
    Mistake("tows numbered another way", {TOWS: set_cells(pl.col("tow_id").str.replace("-", "_"))}),
    Mistake("catches under the next tow", {CATCHES: special.assign_to_next_unit("tow_id")}),
    Mistake("lengths' tows lose their zeros", {LENGTHS: set_cells(pl.col("tow_id").str.replace("-0+", "-"))}),
    Mistake(
        "lengths' samples lose their prefix", {SAMPLE_LENGTHS: set_cells(pl.col("sample_id").str.strip_prefix("S"))}
    ),
]
_AFTER_MIDSUMMER = drop_after("_day", 155, 215)
_PART_OF_A_YEAR = [
    Mistake("logbooks and slips cut in summer", dict.fromkeys(TRIPS, _AFTER_MIDSUMMER), extents=_WHOLE_YEAR),
    Mistake(
        "all the fishery's files cut in summer",
        dict.fromkeys((*TRIPS, *SAMPLES), _AFTER_MIDSUMMER),
        extents=_WHOLE_YEAR,
    ),
    Mistake(
        "logbooks and slips start in summer", dict.fromkeys(TRIPS, drop_before("_day", 180, 235)), extents=_WHOLE_YEAR
    ),
    Mistake("logbooks cut in summer", {LOGBOOKS: _AFTER_MIDSUMMER}, extents=_WHOLE_YEAR),
    Mistake("slips cut in summer", {SLIPS: _AFTER_MIDSUMMER}, extents=_WHOLE_YEAR),
    Mistake("no slips", {SLIPS: drop_rows}, extents=_WHOLE_YEAR),
    Mistake("no logbooks", {LOGBOOKS: drop_rows}, extents=_WHOLE_YEAR),
    Mistake("samples cut in spring", dict.fromkeys(SAMPLES, drop_after("_day", 120, 180)), extents=_WHOLE_YEAR),
    Mistake("a leg of the survey missing", dict.fromkeys(SURVEY, drop_rows), extents=("stretch",)),
    Mistake("the survey's lengths cut short", {LENGTHS: drop_after("_season", 0.3, 0.85)}, extents=_WHOLE_YEAR),
]
_WRONG_TIME_OR_PLACE = [
    Mistake(
        "a winter survey pooled with summer's",
        {
            TOWS: duplicate(
                chain(_NEW_IDS, chain(shift_dates("-6mo"), set_cells(as_text(as_number("latitude_deg") + 0.02))))
            ),
            CATCHES: duplicate(chain(_NEW_IDS, _multiply_catch((0.1, 0.5)))),
            LENGTHS: duplicate(_NEW_IDS),
        },
        extents=_WITHIN_A_YEAR,
    ),
    Mistake("a survey cut in two by New Year", {TOWS: shift_dates("137d")}, extents=_WHOLE_YEAR),
    Mistake("tows dated a year early", {TOWS: shift_dates("-1y")}, extents=_WITHIN_A_YEAR),
    Mistake("trips dated a year early", dict.fromkeys(TRIPS, shift_dates("-1y")), extents=_WITHIN_A_YEAR),
    Mistake("samples dated a year early", {SAMPLE_WEIGHTS: shift_dates("-1y")}, extents=_WITHIN_A_YEAR),
    Mistake("logbooks dated a day late, as by UTC", {LOGBOOKS: shift_dates("1d")}),
    Mistake("day for month in logbooks and slips", dict.fromkeys(TRIPS, _DAY_FOR_MONTH)),
    Mistake("day for month in samples", {SAMPLE_WEIGHTS: _DAY_FOR_MONTH}),
    Mistake("day for month in tows", {TOWS: _DAY_FOR_MONTH}),
    Mistake(
        "tows' minutes as decimals",
        {TOWS: set_cells(*map(special.minutes_as_decimals, ("latitude_deg", "longitude_deg")))},
    ),
    Mistake(
        "tows two degrees to the west",
        {TOWS: set_cells(as_text(as_number("longitude_deg") - 2))},
        extents=_WITHIN_A_YEAR,
    ),
    Mistake(
        "days in a distant square",
        {LOGBOOKS: _every_nth_row(3, chain(_NO_PLACE, set_cells(square="Q14-19", stock=None)))},
    ),
    Mistake(
        "trips under the next stock", {LOGBOOKS: chain(_NO_PLACE, assign_to_next_stock), SLIPS: assign_to_next_stock}
    ),
    Mistake("samples under the next stock", {SAMPLE_WEIGHTS: assign_to_next_stock}),
    _index_mistake(
        "supplied indices a year late",
        set_cells(as_text(as_number("npue_n_h").shift().over("stock", "sex").fill_null(as_number("npue_n_h")))),
        extents=("file",),
    ),
]
_TWO_ACCOUNTS = [
    Mistake("an official landing under the slips", {OFFICIAL: multiply((0.3, 0.8), "landing_t")}, extents=_WHOLE_YEAR),
    Mistake("slips of processed weight", {SLIPS: multiply((0.35, 0.75), "landed_kg")}),
    Mistake(
        "a supplied NPUE over the records'",
        {INDICES: special.add_supplied_series(INDICES, (1.3, 2), "npue_n_h")},
        extents=_WHOLE_YEAR,
    ),
    Mistake(
        "a supplied abundance under the survey's",
        {INDICES: special.add_supplied_series(INDICES, (0.4, 0.75), "abundance_million")},
        extents=_WHOLE_YEAR,
    ),
    Mistake(
        "unconverted catches beside a supplied biomass",
        {
            CATCHES: _multiply_catch((1.3, 2)),
            "supplied_biomass": special.add_supplied_series("supplied_biomass", (1, 1), "biomass_t"),
        },
        extents=_WHOLE_YEAR,
    ),
    Mistake("borders moved while the grid stayed", {"areas": special.move_borders}, extents=_WHOLE_YEAR),
    Mistake("nodes under the next stock", {GRID: assign_to_next_stock}, extents=("stretch",)),
    Mistake(
        "survey polygons that are no stratum",
        {"areas": special.add_loose_survey_polygons, GRID: lambda rows, occurrence: rows.clear()},
        extents=_WHOLE_YEAR,
    ),
]
_ANOTHERS_DATA = [
    Mistake("the target changed to halibut", {}, extents=_WHOLE_YEAR, settings={"target_species": "greenland_halibut"}),
    Mistake("redfish catches as the target's", {CATCHES: special.label_as_target("redfish")}),
    Mistake("halibut catches as the target's", {CATCHES: special.label_as_target("greenland_halibut")}),
    Mistake(
        "another species' slips as the target's",
        {SLIPS: duplicate(chain(multiply((0.2, 0.8), "landed_kg"), set_cells(pl.col("slip_id") + "b")))},
    ),
    Mistake(
        "a smaller species' lengths in samples",
        {SAMPLE_LENGTHS: chain(multiply((0.7, 0.85), "length_mm"), round_column("length_mm", 1))},
    ),
    Mistake(
        "another stock's official landing",
        {OFFICIAL: special.copy_next_stock("landing_t", "tac_t")},
        extents=("year", "file"),
    ),
    _index_mistake(
        "another stock's supplied indices",
        special.copy_next_stock("npue_n_h", "abundance_million"),
        extents=("year", "file"),
    ),
    _index_mistake(
        "another species' supplied indices", multiply((0.05, 0.5), "npue_n_h", "abundance_million"), extents=("file",)
    ),
]
_OUTLIERS_IN_A_FIT = [
    _weight_mistake("one weight in a hundred is tenfold", _every_nth_row(100, multiply(10, "weight_g"))),
    _weight_mistake("one weight in ten is tenfold", _every_nth_row(10, multiply(10, "weight_g"))),
    _weight_mistake("one weight in ten is a tenth", _every_nth_row(10, multiply(0.1, "weight_g"))),
    _weight_mistake(
        "weighed lengths lose their first digit", _every_nth_row(10, set_cells(pl.col("length_mm").str.slice(1)))
    ),
    _weight_mistake(
        "a wild weight with a count of zero", _every_nth_row(20, duplicate(set_cells(count="0", weight_g="45")))
    ),
    _weight_mistake("unweighed shrimp as a tenth of a gram", _every_nth_row(5, set_cells(weight_g="0.1"))),
]
_SWAPPED = [
    Mistake("sexes swapped in catches", {CATCHES: _SEXES_SWAPPED}),
    Mistake("sexes swapped in catches and lengths", {CATCHES: _SEXES_SWAPPED, LENGTHS: _STAGES_SWAPPED}),
    Mistake("sexes swapped in the survey's lengths", {LENGTHS: _STAGES_SWAPPED}),
    Mistake("sexes swapped in samples", {SAMPLE_LENGTHS: _STAGES_SWAPPED}),
    Mistake("weight swapped with number", {CATCHES: where(IS_TARGET, swap_columns("catch_kg", "catch_n"))}),
    Mistake("distance swapped with speed", {TOWS: swap_columns("distance_nmi", "speed_kn")}),
    Mistake("duration swapped with wing spread", {TOWS: swap_columns("duration_min", "wing_spread_m")}),
    Mistake("estimate swapped with effort", {LOGBOOKS: swap_columns("estimated_kg", "effort_h")}),
    Mistake("length swapped with count", {SAMPLE_LENGTHS: swap_columns("length_mm", "count")}),
    Mistake("landing swapped with TAC", {OFFICIAL: swap_columns("landing_t", "tac_t")}, extents=("year", "file")),
    _index_mistake("sexes swapped in supplied indices", _SEXES_SWAPPED, extents=("year", "file")),
    _abundance_mistake(
        "supplied NPUE swapped with abundance", swap_columns("npue_n_h", "abundance_million"), extents=_WHOLE_YEAR
    ),
]
_LAST_YEARS_FILE = [
    Mistake(
        "last year's survey", dict.fromkeys(SURVEY, copy_previous_year), extents=_WHOLE_YEAR, years=RECORDED_YEARS[1:]
    ),
    Mistake(
        "last year's logbooks and slips",
        dict.fromkeys(TRIPS, copy_previous_year),
        extents=_WHOLE_YEAR,
        years=RECORDED_YEARS[1:],
    ),
    Mistake(
        "last year's samples", dict.fromkeys(SAMPLES, copy_previous_year), extents=_WHOLE_YEAR, years=RECORDED_YEARS[1:]
    ),
    Mistake(
        "last year's supplied indices", {INDICES: copy_previous_year}, extents=_WHOLE_YEAR, years=SUPPLIED_YEARS[1:]
    ),
]
_SLIPPED_DECIMAL = [
    _index_mistake("a supplied NPUE tenfold", multiply(10, "npue_n_h"), extents=_ONE_UNIT),
    _index_mistake("a supplied NPUE a tenth", multiply(0.1, "npue_n_h"), extents=_ONE_UNIT),
    _abundance_mistake("a supplied abundance tenfold", multiply(10, "abundance_million"), extents=_ONE_UNIT),
    _abundance_mistake("a supplied abundance a tenth", multiply(0.1, "abundance_million"), extents=_ONE_UNIT),
    Mistake("an official landing tenfold", {OFFICIAL: multiply(10, "landing_t")}, extents=_ONE_UNIT),
    Mistake("a tow's catch a hundredfold", {CATCHES: where(IS_TARGET, multiply(100, "catch_kg"))}, extents=_ONE_UNIT),
    Mistake("a tow's distance a tenth", {TOWS: multiply(0.1, "distance_nmi")}, extents=_ONE_UNIT),
    Mistake("a trip's slips tenfold", {SLIPS: multiply(10, "landed_kg")}, extents=_ONE_UNIT),
    Mistake("effort a tenth", {LOGBOOKS: multiply(0.1, "effort_h")}, extents=_SOME_ROWS),
]
_SUBSAMPLE = [
    Mistake("the measured shrimp as the whole catch", {CATCHES: special.reduce_to_subsample}),
    Mistake("a sorted fraction not raised", {CATCHES: _multiply_catch((0.2, 0.5))}),
    Mistake("a sorted fraction raised twice", {CATCHES: _multiply_catch((2, 5))}),
    Mistake("a number raised, but not its weight", {CATCHES: where(IS_TARGET, multiply((0.2, 0.5), "catch_kg"))}),
    Mistake(
        "males subsampled in samples, and not raised",
        {SAMPLE_LENGTHS: where(pl.col("stage") == "male", _every_nth_row(2, drop_rows))},
    ),
]
_WRONG_MEASURE = [
    Mistake("the survey's lengths in centimetres", {LENGTHS: multiply(0.1, "length_mm")}),
    Mistake("the survey's lengths in tenths of a millimetre", {LENGTHS: multiply(10, "length_mm")}),
    Mistake(
        "the survey's lengths with the rostrum",
        {LENGTHS: chain(multiply((1.3, 1.7), "length_mm"), round_column("length_mm", 1))},
    ),
    Mistake("samples' lengths in centimetres", {SAMPLE_LENGTHS: multiply(0.1, "length_mm")}),
    Mistake("samples' lengths in half millimetres", {SAMPLE_LENGTHS: multiply(2, "length_mm")}),
    Mistake("samples' calipers off by 3 mm", {SAMPLE_LENGTHS: set_cells(as_text(as_number("length_mm") - 3))}),
    _weight_mistake("shrimp weighed in ounces", multiply(1 / G_PER_OZ, "weight_g")),
    Mistake("the doors' spread as the wings'", {TOWS: multiply((2.5, 3.2), "wing_spread_m")}),
    Mistake("hours at sea as hours trawled", {LOGBOOKS: set_cells(effort_h="24")}),
]


def _in_reference_years(mistakes: Sequence[Mistake]) -> list[Mistake]:
    """The mistakes that can affect a whole year, restricted to the reference years."""
    return [
        replace(mistake, extents=_WHOLE_YEAR, years=[year for year in mistake.years if year in REFERENCE_YEARS])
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
