"""Mistakes in data and settings, invented by a language model. The checks have since been developed on them."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import polars as pl
from polars import col

from benchmarks.mistakes.changes import (
    EVERY_ROW,
    FT_PER_M,
    KM_PER_NMI,
    LB_PER_KG,
    at,
    dated,
    degrees_and_minutes,
    mistake,
)
from benchmarks.mistakes.files import FileMistake, FolderEdit, edit_rows, edit_setting
from pandalus.workspace import RAW_FOLDER


def put(source: str, where: pl.Expr, files: str = "*.csv", **values: pl.Expr) -> FolderEdit:
    changes = [pl.when(where).then(value).otherwise(col(name)).alias(name) for name, value in values.items()]
    return edit_rows(source, lambda rows: rows.with_columns(changes), files)


def scale(source: str, where: pl.Expr, column: str, factor: float) -> FolderEdit:
    return put(source, where, "*.csv", **{column: col(column) * factor})


def drop(source: str, where: pl.Expr) -> FolderEdit:
    return edit_rows(source, lambda rows: rows.filter(~where.fill_null(value=False)))


def take(source: str, column: str, where: pl.Expr, origin: pl.Expr, *within: str) -> FolderEdit:
    """The rows `where` take the value of the row `origin` that has the same `within`."""
    return put(source, where, "*.csv", **{column: col(column).filter(origin).first().over(within)})


def swap(column: str, one: str, other: str) -> pl.Expr:
    return col(column).replace({one: other, other: one})


def towed(year: int) -> pl.Expr:
    return dated(year, "tow_id")


def tow_ids(folder: Path, file: str, where: pl.Expr) -> list[str]:
    return pl.read_csv(folder / RAW_FOLDER / file, infer_schema=False).filter(where)["tow_id"].to_list()


def catches_of(tows: pl.Expr, change: Callable[[pl.Expr], FolderEdit]) -> FolderEdit:
    """An edit of the catches of some tows, for workspaces whose tow identifiers do not give the year."""

    def edit(folder: Path) -> None:
        change(col("tow_id").is_in(tow_ids(folder, "survey_tows/tows.csv", tows)))(folder)

    return edit


def drop_empty_tows(year: int) -> FolderEdit:
    def edit(folder: Path) -> None:
        caught = tow_ids(folder, "survey_catches/catches.csv", EVERY_ROW)
        drop("survey_tows", dated(year) & ~col("tow_id").is_in(caught))(folder)

    return edit


def entries(section: str, key: str, change: Callable[[Any], dict[str, Any]], **match: object) -> FolderEdit:
    """An edit of the entries of a list of settings that have the values `match`."""
    return edit_setting(
        section, key, lambda old: [each | change(each) if match.items() <= each.items() else each for each in old]
    )


def second_slips(rows: pl.DataFrame) -> pl.DataFrame:
    return pl.concat([rows, rows.with_columns(col("slip_id") + "-B")])


TOWS, CATCHES, SETS = "survey_tows", "survey_catches", "quebec_survey"
INDICES, BIOMASS = "supplied_indices", "supplied_biomass"

RECORDS = [
    mistake(
        "shrimp_tows",
        "the tow distances of 2018 are in kilometres, not nautical miles",
        scale(TOWS, towed(2018), "distance_nmi", KM_PER_NMI),
    ),
    mistake(
        "shrimp_tows",
        "the female catches of 2018 were left out of the export",
        drop(CATCHES, towed(2018) & (col("sex") == "female")),
    ),
    mistake(
        "shrimp_tows",
        "the catches of 2011 are the weights of the subsamples, at most 2 kg",
        put(CATCHES, towed(2011), catch_kg=col("catch_kg").clip(upper_bound=2)),
    ),
    mistake(
        "shrimp_tows",
        "the catches of 2014 are numbered one station too high",
        put(
            CATCHES,
            towed(2014),
            tow_id=col("tow_id").str.head(-3)
            + (col("tow_id").str.tail(3).cast(int, strict=False) + 1).cast(str).str.zfill(3),
        ),
    ),
    mistake(
        "shrimp_tows",
        "the positions of 2007 are degrees and minutes, typed as decimal degrees",
        put(
            TOWS,
            towed(2007),
            latitude_deg=degrees_and_minutes("latitude_deg"),
            longitude_deg=degrees_and_minutes("longitude_deg"),
        ),
    ),
    mistake(
        "shrimp_tows",
        "the grid's nodes of Anticosti north of 49.8°N are labelled Esquiman",
        put("survey_grid", (col("stock") == "anticosti") & (col("latitude_deg") > 49.8), stock=pl.lit("esquiman")),
    ),
    mistake(
        "northern_shrimp",
        "the old trawl's wing spread was carried into the sets of 2006 to 2008",
        put(SETS, col("annee").is_between(2006, 2008), ouv_hori=pl.lit(13.41)),
    ),
    mistake(
        "northern_shrimp",
        "the Estuary's added strata are labelled core in the grid",
        put("survey_grid", col("stock") == "estuary", coverage=pl.lit("core")),
    ),
    mistake(
        "greenland_halibut",
        "the wing spreads of 2018 are in feet",
        scale(SETS, col("annee") == 2018, "ouv_hori", FT_PER_M),
    ),
    mistake(
        "greenland_halibut",
        "the last leg of the survey of 2013 is dated 2012",
        put(
            SETS,
            (col("annee") == 2013) & (col("no_stn") > 130),
            annee=pl.lit(2012),
            date_deb=col("date_deb").str.replace("2013", "2012"),
        ),
    ),
    mistake(
        "redfish",
        "the sets of 2018 deeper than 300 m were filtered out of the export",
        drop(SETS, (col("annee") == 2018) & (col("prof_moy") > 300)),
    ),
    mistake(
        "lingcod",
        "the catches of 2019 are in pounds",
        catches_of(dated(2019), lambda rows: scale(CATCHES, rows, "catch_kg", LB_PER_KG)),
    ),
    mistake("lingcod", "the tows of 2010 that caught no lingcod are missing", drop_empty_tows(2010)),
    mistake(
        "lingcod",
        "the areas of the strata of Washington and California are swapped",
        put("survey_strata", EVERY_ROW, stratum=swap("stratum", "wa", "ca")),
    ),
    mistake(
        "lingcod",
        "the catches of the autumn pass of 2015 were never loaded",
        catches_of(dated(2015) & (col("date") > "2015-08-10"), lambda rows: drop(CATCHES, rows)),
    ),
    mistake(
        "lingcod",
        "the weights and counts of 2008 are in each other's columns",
        catches_of(
            dated(2008),
            lambda rows: put(CATCHES, rows, catch_kg=col("catch_n"), catch_n=col("catch_kg").ceil().cast(int)),
        ),
    ),
    mistake(
        "pacific_cod",
        "the largest catch of 2017 has its decimal point one place to the right",
        catches_of(
            dated(2017),
            lambda rows: scale(CATCHES, rows & (col("catch_kg") == col("catch_kg").filter(rows).max()), "catch_kg", 10),
        ),
    ),
    mistake(
        "pacific_cod",
        "the grid gives each cell's side, 2 km, as its area",
        scale("survey_grid", EVERY_ROW, "area_km2", 0.5),
    ),
    mistake(
        "pacific_cod",
        "the catches of 2009 are densities in kg/km², not weights",
        catches_of(dated(2009), lambda rows: scale(CATCHES, rows, "catch_kg", 10)),
    ),
    mistake(
        "simulated",
        "the logbooks of 2006 give the hours of one tow of three, not of the day",
        scale("logbooks", dated(2006), "effort_h", 1 / 3),
    ),
    mistake(
        "simulated",
        "the slips of Sept-Îles in 2002 are in pounds",
        scale("dockside_weights", dated(2002, "landing_date") & (col("stock") == "sept_iles"), "landed_kg", LB_PER_KG),
    ),
    mistake(
        "simulated",
        "the slips of 2006 were entered twice, under new numbers",
        edit_rows("dockside_weights", second_slips, "*2006.csv"),
    ),
    mistake(
        "simulated",
        "the survey's wing spread of 2001 is the door spread",
        scale(TOWS, towed(2001), "wing_spread_m", 2.8),
    ),
    mistake(
        "simulated",
        "the logbooks of 1993 to 1995 give 24 hours at sea as each day's effort",
        put("logbooks", col("date") < "1996", effort_h=pl.lit(24.0)),
    ),
    mistake(
        "simulated",
        "the male and female catches of the survey of 2006 are swapped",
        put(CATCHES, towed(2006), sex=swap("sex", "male", "female")),
    ),
]

SERIES = [
    mistake(
        "published_shrimp",
        "the male abundance of Sept-Îles in 2021 has an extra digit",
        scale(INDICES, at(2021, "sept_iles", "male"), "abundance_million", 10),
    ),
    mistake(
        "published_shrimp",
        "the indices of Anticosti and Esquiman are swapped in 2021",
        put(INDICES, at(2021), stock=swap("stock", "anticosti", "esquiman")),
    ),
    mistake(
        "published_shrimp",
        "the male and female indices of 2016 are swapped",
        put(INDICES, at(2016), sex=swap("sex", "male", "female")),
    ),
    mistake(
        "published_shrimp",
        "the abundances of 2018 repeat those of 2015",
        take(INDICES, "abundance_million", at(2018), at(2015), "stock", "sex"),
    ),
    mistake(
        "published_shrimp",
        "the missing female NPUE of Esquiman in 2019 is typed as zero",
        scale(INDICES, at(2019, "esquiman", "female"), "npue_n_h", 0),
    ),
    mistake(
        "published_shrimp",
        "the abundances of Sept-Îles were pasted one year too low",
        put(
            INDICES,
            col("stock") == "sept_iles",
            abundance_million=col("abundance_million").shift().over("stock", "sex"),
        ),
    ),
    mistake(
        "published_shrimp",
        "the male NPUE of 2014 is the total of both sexes",
        put(INDICES, at(2014, sex="male"), npue_n_h=col("npue_n_h").sum().over("stock", "year")),
    ),
    mistake(
        "published_shrimp",
        "the abundances of 1990 to 2003 lack the conversion to the new vessel",
        scale(INDICES, col("year") <= 2003, "abundance_million", 0.55),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2024 repeats that of 2023",
        take(BIOMASS, "biomass_t", at(2024, sex="commercial"), at(2023), "sex"),
    ),
    mistake(
        "published_crab",
        "the commercial and residual biomasses of 2019 are swapped",
        put(BIOMASS, at(2019), sex=swap("sex", "commercial", "residual")),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2024 has the residual biomass added to it",
        put(BIOMASS, at(2024, sex="commercial"), biomass_t=col("biomass_t").sum().over("year")),
    ),
    mistake(
        "published_crab",
        "the first two digits of the commercial biomass of 2015 are transposed",
        put(
            BIOMASS,
            at(2015, sex="commercial"),
            biomass_t=col("biomass_t").cast(str).str.replace(r"^(\d)(\d)", "${2}${1}").cast(float),
        ),
    ),
    mistake(
        "published_crab",
        "the biomasses of 2021 and 2022 are in thousands of pounds",
        scale(BIOMASS, col("year").is_between(2021, 2022), "biomass_t", LB_PER_KG),
    ),
    mistake(
        "published_crab",
        "the commercial biomass of 2020 is the lower limit of its 95% interval",
        put(BIOMASS, at(2020, sex="commercial"), biomass_t=col("biomass_t") * (1 - 0.0196 * col("cv_pct"))),
    ),
    mistake(
        "simulated",
        "the supplied abundances of 1990 to 1992 are in thousands, not millions",
        scale(INDICES, col("year") >= 1990, "abundance_million", 1000),
    ),
    mistake(
        "simulated",
        "the supplied NPUE of Anticosti is per day of 16 hours, not per hour",
        scale(INDICES, col("stock") == "anticosti", "npue_n_h", 16),
    ),
]

SETTINGS = [
    mistake(
        "published_shrimp",
        "the intercept of Anticosti's cautious line lost its minus sign",
        entries(
            "advice",
            "harvest_lines",
            lambda old: {"intercept_t": -old["intercept_t"]},
            stock="anticosti",
            zone="cautious",
        ),
    ),
    mistake(
        "published_shrimp",
        "the reference period of Sept-Îles ends in 2009, not 1999",
        entries("indicator", "reference_periods", lambda _: {"last_year": 2009}, stock="sept_iles"),
    ),
    mistake(
        "published_shrimp",
        "the first two digits of the slope of Esquiman's healthy line are transposed",
        entries(
            "advice", "harvest_lines", lambda old: {"slope_t": old["slope_t"] + 1800}, stock="esquiman", zone="healthy"
        ),
    ),
    mistake(
        "published_crab",
        "the crab rule's biomasses are in thousands of tonnes",
        entries("advice", "biomass_rules", lambda old: {"biomass_t": [each / 1000 for each in old["biomass_t"]]}),
    ),
    mistake(
        "published_crab",
        "the crab rule reads the residual biomass, not the commercial",
        entries("advice", "biomass_rules", lambda _: {"category": "residual"}),
    ),
    mistake(
        "redfish",
        "the exploitation rate of Esquiman is typed 0.01, not 0.1",
        entries("advice", "biomass_rules", lambda _: {"exploitation_rates": [0.01]}, stock="esquiman"),
    ),
    mistake(
        "lingcod",
        "the region's northern limit is typed 46°N, not 49°N",
        edit_setting("region", "north_deg", lambda _: 46.0),
    ),
    mistake(
        "simulated",
        "the Estuary's limit reference point is typed 0.065, not 0.65",
        entries("advice", "reference_points", lambda _: {"lrp": 0.065}, stock="estuary"),
    ),
    mistake(
        "simulated",
        "the harvest lines of Sept-Îles and Esquiman have each other's stock",
        entries(
            "advice",
            "harvest_lines",
            lambda old: {"stock": {"sept_iles": "esquiman", "esquiman": "sept_iles"}.get(old["stock"], old["stock"])},
        ),
    ),
    mistake(
        "simulated",
        "the indicator's list of indices lost its survey entries when it was copied",
        edit_setting("indicator", "indices", lambda old: [each for each in old if each["index"] == "npue"]),
    ),
]

MISTAKES: list[FileMistake] = [*RECORDS, *SERIES, *SETTINGS]
