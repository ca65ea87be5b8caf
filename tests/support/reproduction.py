"""How closely each published table is reproduced. `python -m tests.support.reproduction` prints the table of the docs."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from pandalus.reference.sources import markdown_table
from tests.support import real_impacts, workspaces
from tests.support.folders import PUBLISHED, column, one


@dataclass(frozen=True)
class Comparison:
    table: str
    what: str
    workspace: str
    differences: str
    """A query that gives each cell's `difference`; a null one is a cell that we failed to give."""
    n_cells: int
    tolerance: float | None
    unit: str = ""
    statistic: str = "max"

    def measure(self, folder):
        row = one(
            folder,
            f"select count(*) as n, count(difference) as n_given, {self.statistic}(abs(difference)) as size "
            f"from ({self.differences})",
        )
        assert row["n"] == row["n_given"] == self.n_cells
        return round(float(row["size"]), 9)

    def row(self, folder):
        size = f"{float(f'{self.measure(folder):.2g}'):g}{self.unit}" + (
            " (median)" if self.statistic == "median" else ""
        )
        allowed = "not tested" if self.tolerance is None else f"{self.tolerance:g}{self.unit}"
        return self.table, self.what, str(self.n_cells), size, allowed


def versus(mart, file, keys, difference, where="true", paper="dfo-2022-027"):
    """`ours` against `theirs`, for every published row that `where` keeps."""
    path = str(next((PUBLISHED / paper).glob(f"{file}*.csv"))).replace("'", "''")
    return (
        f"select {difference} as difference from read_csv('{path}') as theirs "
        f"left join {mart} as ours using ({keys}) where {where}"
    )


def versus_1980(mart, file, keys, *differences, where="true"):
    """The same for CAFSAC 80/67, in which a blank region is the whole stock. A cell's difference is its largest."""
    path = str(next((PUBLISHED / "cafsac-80-67").glob(f"{file}*.csv"))).replace("'", "''")
    same = " and ".join(f"ours.{key} is not distinct from theirs.{key}" for key in keys.split(", "))
    sizes = [f"abs({each if ' ' in each else gap(each)})" for each in differences]
    largest = f"greatest({', '.join(sizes)}) + 0 * ({' + '.join(sizes)})"
    return f"select {largest} as difference from read_csv('{path}') as theirs left join {mart} as ours on {same} where {where}"


def gap(name, theirs=None):
    return f"ours.{name} - theirs.{theirs or name}"


def gap_pct(name, theirs=None):
    return f"100 * (ours.{name} / theirs.{theirs or name} - 1)"


CELL = "stock, year, coverage, sex"
# The public file lacks tows of 1998, 2004 and 2005, and ends in 2018.
FULL_STRATA = """(stock, year, ours.coverage) in (
    select (stock, year, coverage) from marts.survey_stratum_biomass group by stock, year, coverage having min(n_stations) >= 2
)"""
WHOLE = "year <= 2018 and year not in (1998, 2004, 2005)"
CORE, EXTENDED = f"{WHOLE} and coverage = 'core'", f"{WHOLE} and coverage = 'extended' and stock = 'estuary'"
MEANS, BIOMASS, ADVICE = "marts.survey_mean_catch", "marts.survey_biomass", "marts.harvest_advice"
BIOMASS_PAST_1_T = f"if(abs({gap('biomass_t')}) <= 1, 0, {gap_pct('biomass_t')})"
GULF = "marts.survey_mean_catch_totals"
DECISIONS = f"(select *, harvest_year as year from {ADVICE})"
DECIDED = "stock <> 'gulf' and year between 2012 and 2020 and year <> 2019"
MISSED = "(stock, year) in (('estuary', 2020), ('sept_iles', 2013), ('sept_iles', 2015), ('anticosti', 2015))"
NEAR = """(stock, year) in (
    ('sept_iles', 2018), ('sept_iles', 2020), ('anticosti', 2013), ('anticosti', 2020), ('esquiman', 2013), ('esquiman', 2014)
)"""
# Printed as 5868.9, though four times the critical slope, and continuity, both give 5878.9.
SLOPE = "if(stock = 'sept_iles' and zone = 'healthy', 5878.9, theirs.slope_t)"
ANY_POINT = "greatest(abs(derived_lrp - theirs.lrp), abs(derived_usr - theirs.usr), abs(derived_trp - theirs.trp))"
WEIGHED, RECENT = "year >= 2020 and theirs.weighting_factor is not null", "year >= 2018 and stock <> 'gulf'"
GROUNDS = "(select *, coalesce(ground, 'total') as region from marts.swept_area_grounds)"
SAMPLED, WHOLE_REGION = "theirs.n_tows > 0", "theirs.strata = 'total'"
REGION_AGES = "(select * replace (replace(region, '4VA+4VB', '4VA+4VB+4VC') as region) from marts.recruitment_ages)"
MORTALITIES = ("z_low_per_yr", "z_high_per_yr", "f_per_yr", "m_low_per_yr", "m_high_per_yr")
OPTIONS = "(select stock, region, option, tac_t from marts.tac_options union select stock, region, 'average', average_t from marts.tac_options)"

# fmt: off
COMPARISONS = [
    Comparison("3", "Landings", "shipped", versus("marts.landings", "t03", "stock, year", gap("landing_t"), "stock <> 'gulf' and theirs.landing_t is not null"), 199, 0, " t"),
    Comparison("3", "TAC decisions that follow the rule", "shipped", versus(DECISIONS, "t03", "stock, year", gap("tac_t"), f"{DECIDED} and not {MISSED} and not {NEAR}"), 22, 5, " t"),
    Comparison("3", "TAC decisions near the rule", "shipped", versus(DECISIONS, "t03", "stock, year", gap_pct("tac_t"), NEAR), 6, 0.7, "%"),
    Comparison("3", "TAC decisions that the rule misses", "shipped", versus(DECISIONS, "t03", "stock, year", gap_pct("tac_t"), MISSED), 4, None, "%"),
    Comparison("3", "TACs repeated in 2019 and 2021", "shipped", versus(DECISIONS, "t03", "stock, year", gap("tac_t"), "stock <> 'gulf' and year in (2019, 2021)"), 8, 0, " t"),
    Comparison("4", "Nominal effort, from the supplied CPUE", "shipped", versus("marts.annual_catch_effort", "t04", "stock, year", gap_pct("nominal_effort_h")), 160, 0.1, "%"),
    Comparison("4", "Coverage, from the supplied catch", "shipped", versus("marts.annual_catch_effort", "t04", "stock, year", gap("landing_covered_pct")), 160, None, " points"),
    Comparison("7", "Standardized effort, from the supplied CPUE", "shipped", versus("marts.standardized_cpue", "t07", "stock, year", gap_pct("effort_std_h")), 160, 0.1, "%"),
    Comparison("9", "The month that lends its samples", "toy_fishery", versus("marts.sample_weighting", "t09", "stock, year, month", gap("sample_month"), "theirs.sample_month <> month"), 10, 0),
    Comparison("9", "Shrimp catch, from the month's landing and ratio", "toy_fishery", versus("marts.sample_weighting", "t09", "stock, year, month", gap("catch_t"), "theirs.catch_t is not null"), 81, 1.5, " t"),
    Comparison("12", "Stations in the whole Gulf", "real_survey", versus(GULF, "t12", "year, coverage, sex", gap("n_stations"), WHOLE), 74, 0),
    Comparison("12", "Their mean catch", "real_survey", versus(GULF, "t12", "year, coverage, sex", gap_pct("density_kg_km2"), WHOLE), 74, 0.3, "%"),
    Comparison("12", "Its standard error", "real_survey", versus(GULF, "t12", "year, coverage, sex", gap_pct("density_se_kg_km2"), WHOLE), 74, 0.3, "%"),
    Comparison("13", "Stations, core and extended", "real_survey", versus(MEANS, "t13", CELL, gap("n_stations"), WHOLE), 252, 0),
    Comparison("13", "Mean catch, beyond its rounding", "real_survey", versus(MEANS, "t13", CELL, f"if(abs({gap('density_kg_km2')}) <= 0.01, 0, {gap_pct('density_kg_km2')})", WHOLE), 252, 0.3, "%"),
    Comparison("13", "Its standard error, likewise", "real_survey", versus(MEANS, "t13", CELL, f"if(abs({gap('density_se_kg_km2')}) <= 0.01, 0, {gap_pct('density_se_kg_km2')})", WHOLE), 252, 0.3, "%"),
    *(
        Comparison("14", f"{what}{', at worst' * (statistic == 'max')}", "real_survey", versus("marts.spatial_indices", "t14", "stock, year", gap_pct(name), f"{WHOLE} and stock <> 'gulf'"), 89, tolerance, "%", statistic)
        for what, name, tolerances in (("Area of occupancy", "dwao_km2", (0.05, 15.5)), ("D95", "d95_km2", (2.55, 24.5)), ("Gini index", "gini", (None, 24.5)))
        for statistic, tolerance in zip(("median", "max"), tolerances, strict=True)
    ),
    *(
        Comparison("14", f"{what} of the whole Gulf", "real_survey", versus("marts.spatial_totals", "t14", "year", gap_pct(ours, theirs), f"{WHOLE} and stock = 'gulf'"), 26, tolerance, "%")
        for what, ours, theirs, tolerance in (("Area of occupancy", "dwao_km2", "dwao_km2", 15.5), ("D95 by DFO's variant", "dfo_d95_km2", "d95_km2", 24.5), ("Gini index by DFO's variant", "dfo_gini", "gini", 24.5))
    ),
    Comparison("14", "D95 by DFO's variant, where each stratum has two tows", "real_survey", versus("marts.spatial_indices", "t14", "stock, year", gap_pct("dfo_d95_km2", "d95_km2"), f"{WHOLE} and {FULL_STRATA} and year <> 2010"), 44, 0.2, "%"),
    Comparison("14", "The same in 2010, which borrows tows", "real_survey", versus("marts.spatial_indices", "t14", "stock, year", gap_pct("dfo_d95_km2", "d95_km2"), f"year = 2010 and {FULL_STRATA}"), 3, None, "%"),
    Comparison("14", "Gini index by DFO's variant, likewise", "real_survey", versus("marts.spatial_indices", "t14", "stock, year", gap("dfo_gini", "gini"), f"{WHOLE} and {FULL_STRATA} and year <> 2010"), 44, 0.001),
    Comparison("14", "That index in 2010", "real_survey", versus("marts.spatial_indices", "t14", "stock, year", gap("dfo_gini", "gini"), f"year = 2010 and {FULL_STRATA}"), 3, None),
    *(
        Comparison("2", f"Median {what}, to 2017{', at worst' * (statistic == 'max')}", "real_survey", versus("marts.habitat_percentiles", f"t02_{what}", "stock, period_start, period_end, sex, percentile", gap(name), f"percentile = 50 and period_end <= 2017 and stock <> 'gulf' and theirs.{name} is not null"), 48, None, unit, statistic)
        for what, name, unit in (("depth", "depth_m", " m"), ("temperature", "temperature_c", " °C"))
        for statistic in ("median", "max")
    ),
    Comparison("2", "Median depth in the whole Gulf, at worst", "real_survey", versus("marts.habitat_totals", "t02_depth", "period_start, period_end, sex, percentile", gap("depth_m"), "percentile = 50 and period_end <= 2017 and stock = 'gulf'"), 14, None, " m"),
    Comparison("16", "Fitted range; DFO set most by eye", "real_fitted", versus("marts.variograms", "t16", "sex, year", gap_pct("range_km"), "year <= 2018"), 87, None, "%", "median"),
    Comparison("17", "Kriged density, core, beyond its rounding", "real_survey", versus(BIOMASS, "t17", CELL, f"if(abs({gap('density_kg_km2')}) <= 0.1, 0, {gap_pct('density_kg_km2')})", CORE), 208, 0.3, "%"),
    Comparison("18", "Its variance, core, where 100 or more", "real_survey", versus(BIOMASS, "t18", CELL, gap_pct("variance_kg2_km4"), f"{CORE} and theirs.variance_kg2_km4 >= 100 and (year, sex) <> (2018, 'female')"), 197, None, "%"),
    Comparison("19", "CV, core", "real_survey", versus(BIOMASS, "t19", CELL, gap("cv_pct"), CORE), 208, 0.15, " point"),
    Comparison("19", "CV, extended Estuary", "real_survey", versus(BIOMASS, "t19", CELL, gap("cv_pct"), EXTENDED), 22, 2.2, " points"),
    Comparison("20", "Biomass, core, where over 1 t apart", "real_survey", versus(BIOMASS, "t20", CELL, BIOMASS_PAST_1_T, CORE), 208, 0.3, "%"),
    Comparison("20", "Biomass, extended Estuary", "real_survey", versus(BIOMASS, "t20", CELL, gap_pct("biomass_t"), EXTENDED), 22, 4, "%"),
    Comparison("20", "Biomass, core, by default, outside the Estuary", "real_default", versus(BIOMASS, "t20", CELL, BIOMASS_PAST_1_T, f"{CORE} and stock <> 'estuary'"), 156, 0.3, "%"),
    Comparison("20", "Biomass, core, with fitted variograms", "real_fitted", versus(BIOMASS, "t20", CELL, gap_pct("biomass_t"), CORE), 208, 2, "%", "median"),
    Comparison("20", "The same, outside the Estuary", "real_fitted", versus(BIOMASS, "t20", CELL, gap_pct("biomass_t"), f"{CORE} and stock <> 'estuary'"), 156, None, "%"),
    Comparison("20", "The same, in the Estuary", "real_fitted", versus(BIOMASS, "t20", CELL, gap_pct("biomass_t"), f"{CORE} and stock = 'estuary'"), 52, None, "%"),
    Comparison("24", "Adopted LRP and USR", "shipped", versus("marts.reference_points", "t24", "stock", f"abs({gap('lrp')}) + abs({gap('usr')})"), 4, 0),
    Comparison("24", "LRP, USR and TRP derived from Table 25", "shipped", versus("marts.reference_points", "text_ref", "stock", ANY_POINT, paper="dfo-2012-006"), 4, None),
    Comparison("25", "Standardized NPUE", "shipped", versus("marts.stock_indices", "t25_ind", "stock, year, sex", gap("npue_std"), "theirs.npue_std is not null"), 310, 0.001),
    Comparison("25", "Standardized abundance, outside the Estuary", "shipped", versus("marts.stock_indices", "t25_ind", "stock, year, sex", gap("abundance_std"), "theirs.abundance_std is not null and stock <> 'estuary'"), 192, 0.002),
    Comparison("25", "Standardized abundance, Estuary", "shipped", versus("marts.stock_indices", "t25_ind", "stock, year, sex", gap("abundance_std"), "theirs.abundance_std is not null and stock = 'estuary'"), 64, 0.035),
    Comparison("25", "Main indicator", "shipped", versus("marts.stock_status", "t25_main", "stock, year", gap("main_indicator"), "theirs.main_indicator is not null"), 157, 0.01),
    Comparison("26", "Slopes derived from the 2012 series, outside the Estuary", "series_2012", versus("marts.harvest_rule", "t26", "stock, zone", f"100 * (derived_slope_t / {SLOPE} - 1)", "stock <> 'estuary'"), 9, 0.15, "%"),
    Comparison("26", "The same, in the Estuary", "series_2012", versus("marts.harvest_rule", "t26", "stock, zone", gap_pct("derived_slope_t", "slope_t"), "stock = 'estuary'"), 3, None, "%"),
    Comparison("27", "Projected harvest", "shipped", versus(ADVICE, "t27", "stock, harvest_year, zone", gap("projected_harvest_t")), 4, 2, " t"),
    Comparison("28", "Conditioned harvest", "shipped", versus(ADVICE, "t28", "stock, harvest_year", gap("conditioned_harvest_t")), 4, 3, " t"),
    Comparison("28", "Multiplier, from real temperatures", "real_ecosystem", versus("marts.conditioning", "t28", "stock, harvest_year", gap("computed_multiplier", "harvest_multiplier")), 4, 0.01),
    Comparison("31", "Weights, from Table 30's hours", "toy_impacts", versus("marts.observer_weights", "t31", "stock, year, nafo_units", gap("weighting_factor"), f"{WEIGHED} and stock <> 'esquiman'"), 7, 0.03),
    Comparison("31", "The same, for Esquiman", "toy_impacts", versus("marts.observer_weights", "t31", "stock, year, nafo_units", gap("weighting_factor"), f"{WEIGHED} and stock = 'esquiman'"), 1, 0.17),
    Comparison("32", "Which years are imputed, from 2018", "toy_impacts", versus("marts.bycatch", "t32", "stock, year", gap("imputed"), RECENT), 16, 0),
    Comparison("32", "Their bycatch", "toy_impacts", versus("marts.bycatch", "t32", "stock, year", gap("bycatch_t"), f"{RECENT} and theirs.imputed = 1"), 2, 0.6, " t"),
    Comparison("32", "Ratio to the landing, outside the Estuary", "toy_impacts", versus("marts.bycatch", "t32", "stock, year", gap("bycatch_ratio_pct"), f"{RECENT} and stock <> 'estuary'"), 12, 0.015, " point"),
    Comparison("32", "The same, in the Estuary", "toy_impacts", versus("marts.bycatch", "t32", "stock, year", gap("bycatch_ratio_pct"), f"{RECENT} and stock = 'estuary'"), 4, 0.11, " point"),
    Comparison("2012/006, 2-5", "Main indicator, but for the Estuary in 1993", "series_2012", versus("marts.stock_status", "t02_main", "stock, year", gap("main_indicator"), "theirs.main_indicator is not null and (stock, year) <> ('estuary', 1993)", "dfo-2012-006"), 112, 0.015),
    Comparison("2012/006, 2-5", "Combined index by sex, likewise", "series_2012", versus("marts.stock_indices", "t02_ind", "stock, year, sex", gap("combined_index"), "theirs.combined_index is not null and (stock, year) <> ('estuary', 1993) and (stock, year, sex) <> ('estuary', 1990, 'male')", "dfo-2012-006"), 223, 0.015),
    Comparison("2012/006, 2-5", "That of the Estuary's males in 1990, which is a rounded abundance alone", "series_2012", versus("marts.stock_indices", "t02_ind", "stock, year, sex", gap("combined_index"), "(stock, year, sex) = ('estuary', 1990, 'male')", "dfo-2012-006"), 1, None),
    Comparison("80/67, 1", "CPUE, raw and standardized", "example_1980", versus_1980("marts.trawl_standard_effort", "t01", "stock, year", "cpue_kg_h", "cpue_std_kg_h"), 9, 0.07, " kg/h"),
    Comparison("80/67, 2", "Stratum biomass, as area x density", "example_1980", versus_1980("marts.swept_area_strata", "t02_str", "stratum, year", gap("swept_biomass_t", "biomass_t"), where=SAMPLED), 27, 1.2, " t"),
    Comparison("80/67, 2", "Biomass and tows of the grounds", "example_1980", versus_1980(GROUNDS, "t02_reg", "region, year", "biomass_t", "n_tows"), 6, 0.001),
    Comparison("80/67, 2", "Their density", "example_1980", versus_1980(GROUNDS, "t02_reg", "region, year", "density_t_nmi2"), 6, 0.006, " t/nmi²"),
    Comparison("80/67, 2", "Its standard error", "example_1980", versus_1980(GROUNDS, "t02_reg", "region, year", "density_se_t_nmi2"), 6, 0.035, " t/nmi²"),
    Comparison("80/67, 3", "Adjusted biomass", "example_1980", versus_1980("marts.swept_area_strata", "t03_adj", "stratum, year", "adjusted_biomass_t", where="theirs.stratum <> 'total' and theirs.adjusted_biomass_t > 0"), 27, 0.06, " t"),
    Comparison("80/67, 3", "Surveys combined with the catch", "example_1980", versus_1980("marts.combined_biomass", "t03_com", "strata", "mean_adjusted_biomass_t", where=f"not {WHOLE_REGION}"), 10, 0.25, " t"),
    Comparison("80/67, 4", "Regions, with 6124.7 t for 4VA+4VB", "example_1980", versus_1980("marts.virgin_biomass", "t04", "region", "ours.mean_adjusted_biomass_t - if(theirs.region = '4VA+4VB', 6124.7, theirs.mean_adjusted_biomass_t)", where=WHOLE_REGION), 3, 1, " t"),
    Comparison("80/67, 5", "Adjusted estimates", "example_1980", versus_1980("marts.biomass_estimates", "t05", "stock, region, period, method", "adjusted_biomass_t", where="theirs.method <> 'mean'"), 13, 2, " t"),
    Comparison("80/67, 5", "Their means, with 19922 t for South Esquiman", "example_1980", versus_1980("marts.virgin_biomass", "t05", "stock", "ours.mean_adjusted_biomass_t - if(theirs.stock = 'south_esquiman', 19922, theirs.adjusted_biomass_t)", where="theirs.method = 'mean'"), 2, 1, " t"),
    Comparison("80/67, 7", "Age at recruitment", "example_1980", versus_1980(REGION_AGES, "t07", "stock, region, lc_mm", "tc_yr"), 8, 0.006, " year"),
    Comparison("80/67, 7", "Years to spawning, printed to half a year", "example_1980", versus_1980(REGION_AGES, "t07", "stock, region, lc_mm", "ts_minus_tc_yr"), 8, 0.25, " year"),
    Comparison("80/67, 8", "Age at the mean length", "example_1980", versus_1980("marts.mean_length_ages", "t08", "stock, lc_mm", "mean_age_yr"), 6, 0.006, " year"),
    Comparison("80/67, 9", "Females caught", "example_1980", versus_1980("marts.cohort_catch", "t09", "year, month", "catch_million"), 5, 0.006, " million"),
    Comparison("80/67, 10", "Z, F and M", "example_1980", versus_1980("marts.mortality", "t10", "stock, method", *MORTALITIES), 4, 0.007),
    Comparison("80/67, 11", "Spawning ratio", "example_1980", versus_1980("marts.spawning_ratios", "t11", "ts_minus_tc_yr, m_per_yr, f_per_yr", "spawning_ratio"), 120, 0.005),
    Comparison("80/67, 12", "TAC options and their average", "example_1980", versus_1980(OPTIONS, "t12", "stock, region, option", "tac_t"), 20, 0.6, " t"),
]
# fmt: on


def table(rows):
    return markdown_table(("Table", "What is compared", "Cells", "Largest difference", "Allowed"), rows)


def estuary_table(folder):
    """Each year of the Estuary, in Table 20 and by default."""
    cells = versus(
        BIOMASS,
        "t20",
        CELL,
        "(year, sex, theirs.biomass_t, round(ours.biomass_t)::int)",
        f"{CORE} and stock = 'estuary'",
    )
    found = {(year, sex): sizes_t for year, sex, *sizes_t in column(folder, cells)}
    years = sorted({year for year, _ in found})
    rows = [
        (str(year), *(f"{size_t:,}" for sex in ("male", "female") for size_t in found[year, sex])) for year in years
    ]
    return markdown_table(("Year", "Males, Table 20 (t)", "By default", "Females, Table 20 (t)", "By default"), rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as parent:
        print(table(each.row(workspaces.build(each.workspace, Path(parent))) for each in COMPARISONS), end="")
        tracks = (real_impacts.agreement(workspaces.build(name, Path(parent)), name) for name in real_impacts.TRACKS)
        print("\n" + real_impacts.agreement_table(tracks), end="")
        print("\n" + estuary_table(workspaces.build("real_default", Path(parent))), end="")
