"""Simulated fisheries with many mistakes at once, each in a year of its own, and the finding that each must raise."""

from dataclasses import replace
from typing import NamedTuple

import polars as pl

from benchmarks.mistakes.edits import IS_TARGET, chain, multiply, set_cells, shift_dates, where
from benchmarks.mistakes.fishery import SETTINGS, make_small_fishery
from benchmarks.mistakes.kinds import KINDS, Mistake
from benchmarks.mistakes.planting import apply_mistake
from benchmarks.mistakes.scope import Scope
from pandalus.commands.init import init_workspace
from pandalus.simulation.dimensions import PRESET, STOCKS
from pandalus.simulation.files import write_records

MISTAKES = {
    mistake.name: mistake
    for mistake in (
        *(mistake for mistakes in KINDS.values() for mistake in mistakes),
        Mistake("other species a hundredfold", {"commercial_samples": where(~IS_TARGET, multiply(100, "weight_kg"))}),
        Mistake(
            "an uncounted catch a hundredfold",
            {"survey_catches": where(IS_TARGET, chain(multiply(100, "catch_kg"), set_cells(catch_n=None)))},
        ),
        Mistake("tows in spring", {"survey_tows": shift_dates("-4mo")}),
        Mistake("samples of no length", {"commercial_lengths": set_cells(sample_id=pl.col("sample_id") + "b")}),
    )
}


class Case(NamedTuple):
    """A mistake to plant, and the `codes` of the findings that it must raise, separated by spaces."""

    mistake: str
    year: int
    codes: str
    stock: str | None = None
    extent: str = "year"


CASES = {
    "planted_units": [
        Case("distance in kilometres", 1994, "distance_off_speed"),
        Case("wing spread in feet", 1996, "swept_area_step", stock="anticosti"),
        Case("distance and speed in kilometres", 2004, "unusual_values", stock="anticosti", extent="scattered"),
        Case("sexes swapped in samples", 1996, "sexes_reversed"),
        Case("survey catches in pounds", 1998, "weight_off_lengths"),
        Case("survey catches in tonnes", 2000, "catch_under_measured", stock="esquiman"),
        Case("an uncounted catch a hundredfold", 2001, "giant_catch", stock="sept_iles", extent="one"),
        Case("the survey's lengths with the rostrum", 2002, "odd_lengths"),
        Case("survey catches per hour", 2005, "all_stocks_jump all_species_jump"),
        Case("slips in pounds", 1995, "slips_off_estimates records_over_official"),
        Case("effort in days", 1997, "unusual_values odd_catch_rate"),
        Case("hours at sea as hours trawled", 2003, "unusual_values", extent="scattered"),
        Case("shrimp weighed in ounces", 1993, "odd_curve"),
        Case("official landing in kilograms", 2001, "landing_off_tac records_off_official"),
        Case("samples in pounds", 1999, "sample_off_lengths"),
        Case("other species a hundredfold", 2003, "odd_target_share"),
        Case("samples' lengths in half millimetres", 2005, "lengths_unusable"),
        Case("supplied abundance in thousands", 1991, "biomass_off_abundance odd_in_its_series", stock="esquiman"),
        Case("a supplied NPUE over the records'", 2004, "two_accounts_differ", stock="anticosti"),
    ],
    "planted_gaps": [
        Case("the target under a new name, in lengths too", 1994, "target_missing target_renamed", extent="scattered"),
        Case("no catch row of females", 1996, "one_sex_missing"),
        Case("tows with no catch row", 1998, "tows_unusable", extent="scattered"),
        Case("tows with no catch row or length", 1999, "tows_without_rows", extent="scattered"),
        Case("the survey's lengths cut short", 2001, "tows_unmeasured"),
        Case("survey catches in pounds, with no count", 2002, "unusual_values"),
        Case("the measured shrimp as the whole catch", 2004, "sample_not_raised"),
        Case("a leg of the survey missing", 2006, "odd_number_of_tows", extent="stretch"),
        Case("no slips", 1994, "trips_unweighed"),
        Case("logbooks cut in summer", 2000, "slips_unlogged"),
        Case("logbooks and slips start in summer", 2002, "part_of_season"),
        Case("unknown effort as zero", 2004, "days_unusable", extent="scattered"),
        Case("unweighed slips as zero", 2005, "unusual_values", extent="scattered"),
        Case("logbooks' trips lose their prefix", 2006, "trips_do_not_join"),
        Case("samples of no length", 1997, "samples_unusable reference_year_missing"),
        Case("sexes swapped in supplied indices", 1987, "sex_ratio_jumps"),
        Case("nodes missing from the grid", 2006, "tows_off_grid", stock="esquiman", extent="stretch"),
        Case("samples cut in spring", 2003, "odd_number_of_samples"),
    ],
    "planted_places": [
        Case("catch rows pasted again, rounded", 1994, "counted_twice"),
        Case("tows entered again under new numbers", 2001, "counted_twice", stock="anticosti"),
        Case("a supplied NPUE tenfold", 1986, "index_jumps", stock="sept_iles", extent="one"),
        Case("a total with no sex", 1995, "total_among_parts"),
        Case("catches under the next tow", 1996, "sexes_off_lengths"),
        Case("a survey cut in two by New Year", 1997, "survey_cut_by_new_year"),
        Case("tows in spring", 2000, "survey_in_two_seasons", extent="stretch"),
        Case("tows two degrees to the west", 2002, "tow_far_from_stratum"),
        Case("tows' minutes as decimals", 2004, "minutes_as_decimals"),
        Case("last year's survey", 2006, "copy_of_another_year"),
        Case("one weight in ten is tenfold", 1993, "weight_off_curve"),
        Case("slips sent again without their number", 1995, "counted_twice"),
        Case("a trip's total with no slip number", 1997, "total_among_parts"),
        Case("days in a distant square", 1999, "day_out_of_reach", stock="esquiman"),
        Case("samples under the next stock", 2001, "sample_off_trip", stock="sept_iles"),
        Case("nodes listed again, rounded", 2006, "counted_twice", stock="estuary"),
        Case("last year's logbooks and slips", 2004, "copy_of_another_year"),
        Case(
            "nodes under the next stock",
            2006,
            "nodes_in_another_stock grid_and_strata_differ",
            stock="sept_iles",
            extent="stretch",
        ),
        Case("a supplied abundance under the survey's", 2003, "splice_has_step"),
    ],
    # Each stock and year has one mistake, and none is in a reference year, so each effect can be measured alone.
    "planted_effects": [
        Case(mistake, year, "", stock, extent)
        for year, mistakes in {
            2000: ("survey catches in pounds", "slips in pounds", "a tow's distance a tenth", "effort a tenth"),
            2001: ("distance in kilometres", "survey catches in pounds", "effort in minutes", "wing spread in feet"),
            2002: ("effort in days", "distance in kilometres", "catch rows pasted again, rounded", "slips in pounds"),
            2003: ("slips in tonnes", "wing spread in feet", "survey catches in pounds", "a total with no sex"),
            2004: ("catch rows pasted twice", "effort in minutes", "slips in pounds", "distance in kilometres"),
            2006: ("wing spread in feet", "a total with no sex", "effort in days", "survey catches in pounds"),
        }.items()
        for stock, mistake in zip(STOCKS, mistakes, strict=True)
        for extent in ["one" if mistake.startswith("a tow") else "year"]
    ],
    "planted_in_1995": [Case("slips in tonnes", 1995, "slips_off_estimates", stock="sept_iles")],
    "planted_nothing": [],
}


def write(name, folder):
    """Write the workspace of these `CASES`."""
    fishery = make_small_fishery(1)
    for case in CASES[name]:
        scope = Scope(case.year, case.stock, case.extent, share=0.5, start=0.25)
        changes = apply_mistake(fishery, MISTAKES[case.mistake], scope, size=0.5)
        records = {source: rows.drop("_is_in_scope") for source, rows in changes.items()}
        fishery = replace(fishery, records=fishery.records | records)
    init_workspace(folder, PRESET, **SETTINGS)
    write_records(folder, fishery.records)
