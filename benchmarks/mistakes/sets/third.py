"""Mistakes that were invented by a language model that had not seen the checks."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from benchmarks.mistakes.changes import (
    EVERY_ROW,
    FT_PER_M,
    KM_PER_NMI,
    LB_PER_KG,
    Change,
    drop,
    edit_catches,
    edit_quebec_catches,
    edit_quebec_sets,
    mistake,
    put,
    scale,
)
from benchmarks.mistakes.files import FileMistake, FolderEdit, edit_rows, edit_setting
from pandalus.workspace import RAW_FOLDER

Entries = list[dict[str, Any]]


_YEAR = pl.col("year")
_STOCK = pl.col("stock")
_SEX = pl.col("sex")
_DATE_YEAR = pl.col("date").str.slice(0, 4).cast(int)
_TOW_YEAR = pl.col("tow_id").str.slice(0, 4).cast(int)
_CATCH = pl.col("catch_kg")
_OTHER_SEX = _SEX.replace({"male": "female", "female": "male"})


def _append(where: pl.Expr, **values: pl.Expr) -> Change:
    return lambda rows: pl.concat([rows, rows.filter(where).with_columns(**values)], how="vertical_relaxed")


def _cell(stock: str, year: int, sex: str) -> pl.Expr:
    return _STOCK.eq(stock) & _YEAR.eq(year) & _SEX.eq(sex)


def _value_of(year: int, column: str) -> pl.Expr:
    """The value that the same stock and sex have in another year."""
    return pl.col(column).filter(_YEAR.eq(year)).first().over("stock", "sex")


def _lose_empty_tows(year: int) -> FolderEdit:
    def edit(folder: Path) -> None:
        caught = pl.read_csv(folder / RAW_FOLDER / "survey_catches/catches.csv", infer_schema=False)["tow_id"]
        edit_rows("survey_tows", drop(_DATE_YEAR.eq(year) & ~pl.col("tow_id").is_in(caught.to_list())))(folder)

    return edit


def _add_tow_totals(year: int) -> Change:
    def change(rows: pl.DataFrame) -> pl.DataFrame:
        totals = rows.filter(_TOW_YEAR.eq(year)).group_by("tow_id", "species", maintain_order=True).agg(_CATCH.sum())
        return pl.concat([rows, totals], how="diagonal")

    return change


def _indices(change: Change) -> FolderEdit:
    return edit_rows("supplied_indices", change)


def _biomass(change: Change) -> FolderEdit:
    return edit_rows("supplied_biomass", change)


def _entries(match: dict[str, Any], **values: Any) -> Callable[[Entries], Entries]:
    return lambda entries: [each | values if match.items() <= each.items() else each for each in entries]


_RECORDS = [
    mistake(
        "lingcod",
        "the catches of 2019 are in pounds",
        edit_catches(scale(_YEAR.eq(2019), LB_PER_KG, "catch_kg")),
    ),
    mistake(
        "lingcod",
        "the swept areas of every year were converted from hectares by dividing by 10",
        edit_rows("survey_tows", scale(EVERY_ROW, 10, "swept_area_km2")),
    ),
    mistake(
        "lingcod",
        "the tows of 2014 that caught no lingcod were lost in a join with the catches",
        _lose_empty_tows(2014),
    ),
    mistake(
        "lingcod",
        "the weights and the counts of 2008 are in each other's columns",
        edit_catches(put(_YEAR.eq(2008), catch_kg=pl.col("catch_n"), catch_n=_CATCH)),
    ),
    mistake(
        "lingcod",
        "the area of the California stratum is in square miles",
        edit_rows("survey_strata", scale(pl.col("stratum") == "ca", 1 / 2.58999, "area_km2")),
    ),
    mistake(
        "lingcod",
        "the largest catch of 2017 was keyed with its decimal point one place to the right",
        edit_catches(scale(_YEAR.eq(2017) & _CATCH.eq(_CATCH.max().over("year")), 10, "catch_kg")),
    ),
    mistake(
        "pacific_cod",
        "the catches of 2013 are densities in kg per square kilometre",
        edit_catches(put(_YEAR.eq(2013), catch_kg=_CATCH / pl.col("swept_area_km2").cast(float))),
    ),
    mistake(
        "pacific_cod",
        "the export of the catches stopped halfway through 2017",
        edit_catches(drop(_YEAR.eq(2017) & (pl.int_range(pl.len()).over("year") >= pl.len().over("year") / 2))),
    ),
    mistake(
        "pacific_cod",
        "the grid's cells were given their side of 2 km as their area",
        edit_rows("survey_grid", put(EVERY_ROW, area_km2=pl.lit(2.0))),
    ),
    mistake(
        "pacific_cod",
        "the catches of 2009 were appended a second time",
        edit_catches(_append(_YEAR.eq(2009))),
    ),
    mistake(
        "shrimp_tows",
        "the distances towed in 2018 are in kilometres",
        edit_rows("survey_tows", scale(_DATE_YEAR.eq(2018), KM_PER_NMI, "distance_nmi")),
    ),
    mistake(
        "shrimp_tows",
        "the wing spreads before 2004 are in feet",
        edit_rows("survey_tows", scale(_DATE_YEAR < 2004, FT_PER_M, "wing_spread_m")),
    ),
    mistake(
        "shrimp_tows",
        "the catches of 2012 hold a row of totals for each tow beside the rows by sex",
        edit_rows("survey_catches", _add_tow_totals(2012)),
    ),
    mistake(
        "shrimp_tows",
        "the catches of 2018 were exported with a filter on males still set",
        edit_rows("survey_catches", drop(_TOW_YEAR.eq(2018) & _SEX.eq("female"))),
    ),
    mistake(
        "shrimp_tows",
        "the positions of 2007 are degrees and minutes written as decimal degrees",
        edit_rows(
            "survey_tows",
            put(
                _DATE_YEAR.eq(2007),
                **{
                    name: pl.col(name).sign() * (pl.col(name).abs().floor() + 0.6 * (pl.col(name).abs() % 1))
                    for name in ("latitude_deg", "longitude_deg")
                },
            ),
        ),
    ),
    mistake(
        "shrimp_tows",
        "the weights of 2015 were sorted without the other columns",
        edit_rows("survey_catches", put(_TOW_YEAR.eq(2015), catch_kg=_CATCH.sort().over(_TOW_YEAR))),
    ),
    mistake(
        "northern_shrimp",
        "the shrimp of 2016 were keyed under the code of striped shrimp from station 100 on",
        edit_quebec_catches(
            put(_YEAR.eq(2016) & (pl.col("espece") == 8111) & (pl.col("no_stn") >= 100), espece=pl.lit(8112))
        ),
    ),
    mistake(
        "northern_shrimp",
        "the wing spread of the old trawl was carried into the sets of 2018",
        edit_quebec_sets(put(pl.col("annee") == 2018, ouv_hori=pl.lit(13.41))),
    ),
    mistake(
        "greenland_halibut",
        "the catches before 2004 were delivered without their conversion to the new vessel",
        edit_quebec_catches(put(_YEAR < 2004, pds_capt_cor=pl.col("pds_capt"), nb_capt_cor=pl.col("nb_capt"))),
    ),
    mistake(
        "greenland_halibut",
        "the station numbers of the catches of 2011 are one ahead of those of the sets",
        edit_quebec_catches(put(_YEAR.eq(2011), no_stn=pl.col("no_stn") + 1)),
    ),
    mistake(
        "redfish",
        "the catches of 2018 give the weight of the sample in place of the weight of the catch",
        edit_quebec_catches(
            put(
                _YEAR.eq(2018),
                pds_capt=pl.coalesce("pds_ech", "pds_capt"),
                pds_capt_cor=pl.coalesce("pds_ech_cor", "pds_capt_cor"),
            )
        ),
    ),
    mistake(
        "redfish",
        "the catches of 1,000 kg or more were cut at their thousands separator",
        edit_quebec_catches(
            put(
                pl.col("pds_capt_cor") >= 1000,
                pds_capt=pl.col("pds_capt") / 1000,
                pds_capt_cor=pl.col("pds_capt_cor") / 1000,
            )
        ),
    ),
    mistake(
        "simulated",
        "the dockside weights of 2006 are in pounds",
        edit_rows("dockside_weights", scale(EVERY_ROW, LB_PER_KG, "landed_kg"), "*2006.csv"),
    ),
    mistake(
        "simulated",
        "the logbooks of 2003 give the hours of one tow in place of those of the day's three",
        edit_rows("logbooks", scale(EVERY_ROW, 1 / 3, "effort_h"), "*2003.csv"),
    ),
    mistake(
        "simulated",
        "the slips of 2001 were entered again under the buyers' numbers",
        edit_rows("dockside_weights", _append(EVERY_ROW, slip_id="B" + pl.col("slip_id")), "*2001.csv"),
    ),
    mistake(
        "simulated",
        "the survey of 2006 gives the door spread in place of the wing spread",
        edit_rows("survey_tows", scale(_DATE_YEAR.eq(2006), 2.8, "wing_spread_m")),
    ),
    mistake(
        "simulated",
        "the codes of the sexes are reversed in the survey's catches of 2004",
        edit_rows("survey_catches", put(_TOW_YEAR.eq(2004), sex=_OTHER_SEX)),
    ),
]

_SERIES = [
    mistake(
        "published_shrimp",
        "the male abundance of Sept-Îles in 2021 has its first two digits transposed",
        _indices(put(_cell("sept_iles", 2021, "male"), abundance_million=pl.lit(3131))),
    ),
    mistake(
        "published_shrimp",
        "the indices of 2021 are a copy of those of 2020",
        _indices(put(_YEAR.eq(2021), **{name: _value_of(2020, name) for name in ("npue_n_h", "abundance_million")})),
    ),
    mistake(
        "published_shrimp",
        "the indices of Anticosti and Esquiman in 2021 are under each other's names",
        _indices(put(_YEAR.eq(2021), stock=_STOCK.replace({"anticosti": "esquiman", "esquiman": "anticosti"}))),
    ),
    mistake(
        "published_shrimp",
        "the sexes of the indices are reversed from 2018 on",
        _indices(put(_YEAR >= 2018, sex=_OTHER_SEX)),
    ),
    mistake(
        "published_shrimp",
        "the female catch rate of Esquiman in 2020 lost its last digit",
        _indices(put(_cell("esquiman", 2020, "female"), npue_n_h=pl.col("npue_n_h") // 10)),
    ),
    mistake(
        "published_shrimp",
        "the abundances of Sept-Îles were pasted one year too low",
        _indices(
            put(_STOCK.eq("sept_iles"), abundance_million=pl.col("abundance_million").shift().over("stock", "sex"))
        ),
    ),
    mistake(
        "published_shrimp",
        "the female abundances of 2021 are the totals of both sexes",
        _indices(
            put(
                _YEAR.eq(2021) & _SEX.eq("female"),
                abundance_million=pl.col("abundance_million").sum().over("stock", "year"),
            )
        ),
    ),
    mistake(
        "published_shrimp",
        "the abundances of Anticosti in 1995 are in thousands",
        _indices(scale(_STOCK.eq("anticosti") & _YEAR.eq(1995), 1000, "abundance_million")),
    ),
    mistake(
        "published_shrimp",
        "the catch rates of the Estuary in 2021 had not arrived and were entered as zeros",
        _indices(put(_STOCK.eq("estuary") & _YEAR.eq(2021), npue_n_h=pl.lit(0))),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2024 was keyed as 57,186 for 51,786",
        _biomass(put(_cell("southern_gulf", 2024, "commercial"), biomass_t=pl.lit(57186.0))),
    ),
    mistake(
        "published_crab",
        "the commercial and residual biomasses of 2019 are under each other's names",
        _biomass(put(_YEAR.eq(2019), sex=_SEX.replace({"commercial": "residual", "residual": "commercial"}))),
    ),
    mistake(
        "published_crab",
        "the whole series of biomasses is in thousands of pounds",
        _biomass(scale(EVERY_ROW, LB_PER_KG, "biomass_t")),
    ),
    mistake(
        "published_crab",
        "the biomasses are labelled by the year of the fishery that follows the survey",
        _biomass(put(EVERY_ROW, year=_YEAR + 1)),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2024 counts the residual crab twice",
        _biomass(put(_cell("southern_gulf", 2024, "commercial"), biomass_t=pl.col("biomass_t").sum().over("year"))),
    ),
    mistake(
        "published_crab",
        "the biomasses of 2021 are the upper limits of their confidence intervals",
        _biomass(put(_YEAR.eq(2021), biomass_t=(pl.col("biomass_t") * (1 + 0.0196 * pl.col("cv_pct"))).round(1))),
    ),
    mistake(
        "published_crab",
        "the biomasses of 2024 are in thousands of tonnes",
        _biomass(scale(_YEAR.eq(2024), 0.001, "biomass_t")),
    ),
    mistake(
        "simulated",
        "the supplied abundances of 1990 to 1992 are in billions",
        _indices(scale(_YEAR.is_between(1990, 1992), 0.001, "abundance_million")),
    ),
    mistake(
        "simulated",
        "the supplied catch rates are per day of fishing in place of per hour",
        _indices(scale(EVERY_ROW, 14, "npue_n_h")),
    ),
]

_SETTINGS = [
    mistake(
        "published_shrimp",
        "the intercept of the cautious zone of Sept-Îles lost its minus sign",
        edit_setting(
            "advice", "harvest_lines", _entries({"stock": "sept_iles", "zone": "cautious"}, intercept_t=3910.5)
        ),
    ),
    mistake(
        "published_shrimp",
        "the reference period of Esquiman ends in 2009 in place of 1999",
        edit_setting("indicator", "reference_periods", _entries({"stock": "esquiman"}, last_year=2009)),
    ),
    mistake(
        "published_crab",
        "the last biomass of the harvest rule has a zero too many",
        edit_setting("advice", "biomass_rules", _entries({}, biomass_t=[27075.6, 35929, 45496, 1034000])),
    ),
    mistake(
        "lingcod",
        "the exploitation rate was typed as 0.01 for 0.1",
        edit_setting("advice", "biomass_rules", _entries({}, exploitation_rates=[0.01])),
    ),
    mistake(
        "northern_shrimp",
        "a vessel calibration is set for catches that were already converted",
        edit_setting(
            "survey",
            "calibrations",
            lambda _: [{"first_date": date(1990, 1, 1), "last_date": date(2003, 12, 31), "factor": 1.14}],
        ),
    ),
    mistake(
        "pacific_cod",
        "the northern edge of the region was typed as 52 for 54 degrees",
        edit_setting("region", "north_deg", lambda _: 52.0),
    ),
    mistake(
        "simulated",
        "the slope of the healthy zone of Anticosti has its first two digits transposed",
        edit_setting("advice", "harvest_lines", _entries({"stock": "anticosti", "zone": "healthy"}, slope_t=1476.4)),
    ),
]

MISTAKES: list[FileMistake] = [*_RECORDS, *_SERIES, *_SETTINGS]
