"""Mistakes that were invented by a language model that had not seen the checks."""

from collections.abc import Callable
from datetime import date
from typing import Any

import polars as pl
from polars import col

from benchmarks.mistakes.changes import (
    EVERY_ROW,
    LB_PER_KG,
    at,
    dated,
    degrees_and_minutes,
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


def _entries(section: str, key: str, match: dict[str, str], **changes: Callable[[Any], Any]) -> FolderEdit:
    """An edit of the entries of a list setting that have the values of `match`. Each change is given the entry."""
    return edit_setting(
        section,
        key,
        lambda entries: [
            entry | {name: change(entry) for name, change in changes.items()}
            if match.items() <= entry.items()
            else entry
            for entry in entries
        ],
    )


_RECORDS = [
    mistake(
        "shrimp_tows",
        "the tow distances of 2018 are in kilometres, not nautical miles",
        edit_rows("survey_tows", scale(dated(2018), 1.852, "distance_nmi")),
    ),
    mistake(
        "shrimp_tows",
        "the former trawl's wing spread was filled down over the tows of 2004 to 2006",
        edit_rows(
            "survey_tows",
            lambda rows: put(
                col("date").str.head(4).is_in(["2004", "2005", "2006"]), wing_spread_m=col("wing_spread_m").first()
            )(rows),
        ),
    ),
    mistake(
        "shrimp_tows",
        "the catches of 2014 have a row of totals as well as the rows of each sex",
        edit_catches(
            lambda rows: pl.concat(
                [
                    rows,
                    rows.filter(at(2014) & col("sex").is_not_null())
                    .group_by("tow_id", "species", maintain_order=True)
                    .agg(col("catch_kg").sum()),
                ],
                how="diagonal",
            )
        ),
    ),
    mistake(
        "shrimp_tows",
        "the catch sheets of the last week of the 2018 survey were never keyed",
        edit_catches(drop(col("date") >= "2018-08-26")),
    ),
    mistake(
        "shrimp_tows",
        "the positions of 2007 are degrees and minutes written as decimal degrees",
        edit_rows(
            "survey_tows",
            put(
                dated(2007),
                latitude_deg=degrees_and_minutes("latitude_deg"),
                longitude_deg=degrees_and_minutes("longitude_deg"),
            ),
        ),
    ),
    mistake(
        "shrimp_tows",
        "the grid's added shallow nodes in the Estuary are marked as core",
        edit_rows("survey_grid", put(col("stock") == "estuary", coverage=pl.lit("core"))),
    ),
    mistake(
        "northern_shrimp",
        "the shrimp weights of 2011 are those of the subsample, never raised to the catch",
        edit_quebec_catches(
            put(
                at(2011) & (col("espece") == 8111) & col("pds_ech").is_not_null(),
                pds_capt=col("pds_ech"),
                pds_capt_cor=col("pds_ech"),
            )
        ),
    ),
    mistake(
        "northern_shrimp",
        "northern shrimp were keyed as striped shrimp in the Esquiman strata in 2016",
        edit_quebec_catches(
            put(at(2016) & (col("espece") == 8111) & col("no_str").is_between(812, 814), espece=pl.lit(8112))
        ),
    ),
    mistake(
        "northern_shrimp",
        "the sets of 1997 have the door spread in place of the wing spread",
        edit_quebec_sets(scale(col("annee") == 1997, 3.2, "ouv_hori")),
    ),
    mistake(
        "greenland_halibut",
        "the catches of 2001 to 2003 were not converted to the new vessel's",
        edit_quebec_catches(put(col("year").is_between(2001, 2003), pds_capt_cor=col("pds_capt"))),
    ),
    mistake(
        "greenland_halibut",
        "the largest halibut catch of 2018 lost a decimal place and is ten times too large",
        edit_quebec_catches(
            scale(
                at(2018) & (col("espece") == 892) & (col("pds_capt") == col("pds_capt").max().over("year", "espece")),
                10,
                "pds_capt",
                "pds_capt_cor",
            )
        ),
    ),
    mistake(
        "greenland_halibut",
        "the station numbers of the 2009 catches are one ahead of the sets' from station 60 on",
        edit_quebec_catches(put(at(2009) & (col("no_stn") >= 60), no_stn=col("no_stn") + 1)),
    ),
    mistake(
        "redfish",
        "only the first size category of each redfish catch of 2018 was exported",
        edit_quebec_catches(drop(at(2018) & (col("espece") == 792) & (col("categ") >= 2))),
    ),
    mistake(
        "redfish",
        "redfish catches of a tonne or more in 2017 lost their thousands digit",
        edit_quebec_catches(
            put(
                at(2017) & (col("espece") == 792),
                pds_capt=col("pds_capt") % 1000,
                pds_capt_cor=col("pds_capt_cor") % 1000,
            )
        ),
    ),
    mistake(
        "redfish",
        "the wing spreads of 2012 are in feet",
        edit_quebec_sets(scale(col("annee") == 2012, 3.28084, "ouv_hori")),
    ),
    mistake(
        "lingcod",
        "an inner join dropped the tows of 2019 that caught no lingcod",
        lambda folder: edit_rows(
            "survey_tows",
            drop(
                dated(2019)
                & ~col("tow_id").is_in(
                    pl.read_csv(folder / RAW_FOLDER / "survey_catches/catches.csv", infer_schema=False)[
                        "tow_id"
                    ].to_list()
                )
            ),
        )(folder),
    ),
    mistake(
        "lingcod",
        "the catches of the second pass of 2010 are in pounds",
        edit_catches(scale(at(2010) & (col("date") >= "2010-08-01"), LB_PER_KG, "catch_kg")),
    ),
    mistake(
        "lingcod",
        "the weights and counts of 2015 are in each other's columns",
        edit_catches(put(at(2015), catch_kg=col("catch_n"), catch_n=col("catch_kg"))),
    ),
    mistake(
        "lingcod",
        "the area of the Washington stratum is in square nautical miles",
        edit_rows("survey_strata", scale(col("stratum") == "wa", 1 / 1.852**2, "area_km2")),
    ),
    mistake(
        "lingcod",
        "the deep tows of 2013 were given the Oregon stratum by their latitude alone",
        edit_rows("survey_tows", put(dated(2013) & col("latitude_deg").is_between(42, 46), stratum=pl.lit("or"))),
    ),
    mistake(
        "pacific_cod",
        "the catches of 2017 were appended to the file twice",
        edit_catches(lambda rows: pl.concat([rows, rows.filter(at(2017))])),
    ),
    mistake(
        "pacific_cod",
        "the catch column of 2011 was sorted without the tow numbers",
        edit_catches(put(at(2011), catch_kg=col("catch_kg").sort().over("year"))),
    ),
    mistake(
        "pacific_cod",
        "the grid gives each cell's side in km in place of its area",
        edit_rows("survey_grid", put(EVERY_ROW, area_km2=col("area_km2").sqrt())),
    ),
    mistake(
        "pacific_cod",
        "the tows of 2005 are dated 2004, from the previous year's template",
        edit_rows("survey_tows", put(dated(2005), date=col("date").str.replace("2005", "2004"))),
    ),
    mistake(
        "simulated",
        "the logbooks of 2006 give the hours of one tow, not of the day's three",
        edit_rows("logbooks", put(EVERY_ROW, effort_h=(col("effort_h") / 3).round(1)), "*2006.csv"),
    ),
    mistake(
        "simulated",
        "the purchase slips of 2004 are in pounds",
        edit_rows("dockside_weights", scale(EVERY_ROW, LB_PER_KG, "landed_kg"), "*2004.csv"),
    ),
    mistake(
        "simulated",
        "the codes for male and female are reversed in the survey catches of 2006",
        edit_catches(put(at(2006), sex=col("sex").replace({"male": "female", "female": "male"}))),
    ),
]

_SERIES = [
    mistake(
        "published_shrimp",
        "the Esquiman indices of 2021 are those of Anticosti, from the next block of the table",
        edit_rows(
            "supplied_indices",
            put(
                at(2021, "esquiman"),
                **{
                    name: col(name).filter(col("stock") == "anticosti").first().over("year", "sex")
                    for name in ("npue_n_h", "abundance_million")
                },
            ),
        ),
    ),
    mistake(
        "published_shrimp",
        "the female abundance of Sept-Îles in 2021 has its last digit typed twice",
        edit_rows(
            "supplied_indices",
            put(
                at(2021, "sept_iles", "female"),
                abundance_million=10 * col("abundance_million") + col("abundance_million") % 10,
            ),
        ),
    ),
    mistake(
        "published_shrimp",
        "the male and female NPUE of 2015 to 2017 are in each other's rows",
        edit_rows(
            "supplied_indices",
            put(col("year").is_between(2015, 2017), npue_n_h=col("npue_n_h").reverse().over("stock", "year")),
        ),
    ),
    mistake(
        "published_shrimp",
        "the Anticosti abundances were pasted one year too low",
        edit_rows(
            "supplied_indices",
            put(col("stock") == "anticosti", abundance_million=col("abundance_million").shift().over("stock", "sex")),
        ),
    ),
    mistake(
        "published_shrimp",
        "the male NPUE of Esquiman in 2013 was cut at the space between its thousands",
        edit_rows("supplied_indices", put(at(2013, "esquiman", "male"), npue_n_h=col("npue_n_h") // 1000)),
    ),
    mistake(
        "published_shrimp",
        "the male abundances of 2019 are the totals of both sexes",
        edit_rows(
            "supplied_indices",
            put(at(2019, sex="male"), abundance_million=col("abundance_million").sum().over("stock", "year")),
        ),
    ),
    mistake(
        "published_shrimp",
        "the Sept-Îles abundances of 2016 are biomasses in tonnes, from the wrong table",
        edit_rows(
            "supplied_indices",
            scale(at(2016, "sept_iles"), pl.when(col("sex") == "male").then(4.1).otherwise(8.3), "abundance_million"),
        ),
    ),
    mistake(
        "published_shrimp",
        "the indices of 2021 are still those of 2020, whose rows were copied as a template",
        edit_rows(
            "supplied_indices",
            put(
                at(2021),
                **{name: col(name).shift().over("stock", "sex") for name in ("npue_n_h", "abundance_million")},
            ),
        ),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2024 has its first two digits transposed",
        edit_rows(
            "supplied_biomass",
            put(
                at(2024, sex="commercial"),
                biomass_t=col("biomass_t").cast(pl.String).str.replace(r"^(\d)(\d)", "${2}${1}").cast(pl.Float64),
            ),
        ),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2022 is the upper confidence limit, not the estimate",
        edit_rows(
            "supplied_biomass", scale(at(2022, sex="commercial"), (1.96 * col("cv_pct") / 100).exp(), "biomass_t")
        ),
    ),
    mistake(
        "published_crab",
        "the commercial and residual biomasses of 2018 are swapped",
        edit_rows("supplied_biomass", put(at(2018), sex=col("sex").reverse().over("year"))),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2024 has the residual added, though it already includes it",
        edit_rows("supplied_biomass", put(at(2024, sex="commercial"), biomass_t=col("biomass_t").sum().over("year"))),
    ),
    mistake(
        "published_crab",
        "the commercial biomasses of 2019 to 2021 are the recruits alone",
        edit_rows(
            "supplied_biomass",
            put(
                col("year").is_between(2019, 2021) & (col("sex") == "commercial"),
                biomass_t=2 * col("biomass_t") - col("biomass_t").sum().over("year"),
            ),
        ),
    ),
    mistake(
        "published_crab",
        "the biomasses are filed under the year of the fishery, not of the survey",
        edit_rows("supplied_biomass", put(EVERY_ROW, year=col("year") + 1)),
    ),
    mistake(
        "simulated",
        "the supplied abundances of 1990 to 1992 are in thousands, not millions",
        edit_rows("supplied_indices", scale(EVERY_ROW, 1000, "abundance_million")),
    ),
    mistake(
        "simulated",
        "the supplied NPUE of Anticosti is per day of 15 hours, not per hour",
        edit_rows("supplied_indices", scale(col("stock") == "anticosti", 15, "npue_n_h")),
    ),
]

_SETTINGS = [
    mistake(
        "published_shrimp",
        "the cautious intercept of Anticosti lost its minus sign",
        _entries(
            "advice",
            "harvest_lines",
            {"stock": "anticosti", "zone": "cautious"},
            intercept_t=lambda entry: -entry["intercept_t"],
        ),
    ),
    mistake(
        "published_shrimp",
        "the reference period of Sept-Îles ends in 2009, not 1999",
        _entries("indicator", "reference_periods", {"stock": "sept_iles"}, last_year=lambda _: 2009),
    ),
    mistake(
        "published_shrimp",
        "the healthy slope of Esquiman is that of Sept-Îles, whose line was copied",
        edit_setting("advice", "harvest_lines", lambda lines: [*lines[:-1], lines[5] | {"stock": "esquiman"}]),
    ),
    mistake(
        "published_crab",
        "the last biomass of the crab rule has an extra zero",
        _entries(
            "advice",
            "biomass_rules",
            {},
            biomass_t=lambda entry: [*entry["biomass_t"][:-1], 10 * entry["biomass_t"][-1]],
        ),
    ),
    mistake(
        "published_crab",
        "the crab rule's rate is applied to the residual biomass, which is only for its limit",
        _entries("advice", "biomass_rules", {}, category=lambda _: "residual"),
    ),
    mistake(
        "greenland_halibut",
        "a vessel conversion is set for 1990 to 2003, though the weights are already converted",
        edit_setting(
            "survey",
            "calibrations",
            lambda _: [{"first_date": date(1990, 1, 1), "last_date": date(2003, 12, 31), "factor": 1.75}],
        ),
    ),
    mistake(
        "redfish",
        "the exploitation rate of Anticosti is 0.01, not 0.1",
        _entries("advice", "biomass_rules", {"stock": "anticosti"}, exploitation_rates=lambda _: [0.01]),
    ),
    mistake(
        "lingcod",
        "the region's northern limit is 46 degrees, not 49",
        edit_setting("region", "north_deg", lambda _: 46.0),
    ),
    mistake(
        "simulated",
        "the summer months are given as a range, so only the first and last are used",
        edit_setting("fishery", "summer_months", lambda months: [months[0], months[-1]]),
    ),
    mistake(
        "simulated",
        "the indicator lists male abundance twice and leaves out the females'",
        _entries("indicator", "indices", {"index": "abundance"}, sex=lambda _: "male"),
    ),
]

MISTAKES: list[FileMistake] = [*_RECORDS, *_SERIES, *_SETTINGS]
