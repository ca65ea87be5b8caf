"""Sources of the published or official series behind the advice."""

from dataclasses import replace

from pandalus.schemas.common import (
    PAST_YEAR,
    SERIES_SPECIES,
    SEX,
    SEX_OR_TOTAL,
    STOCK,
    YEAR,
    cv_column,
    optional_amount,
)
from pandalus.schemas.declaration import Column, Source

SUPPLIED_INDICES = Source(
    "supplied_indices",
    "The fishery and survey indices, by sex, from which the main indicator is calculated, as published or "
    "computed elsewhere. Put a biomass of both sexes in `supplied_biomass` instead.",
    key=("stock", "year", "sex"),
    columns=(
        STOCK,
        PAST_YEAR,
        SEX,
        optional_amount(
            "npue_n_h", "The fishery's summer catch rate (NPUE), in animals caught per hour of fishing.", "nue_n_h"
        ),
        optional_amount(
            "abundance_million", "The survey abundance in the core area, in millions of animals.", "abondance_million"
        ),
        cv_column("npue_cv_pct", "npue_n_h"),
        cv_column("abundance_cv_pct", "abundance_million"),
        SERIES_SPECIES,
    ),
    one_of=(("npue_n_h", "abundance_million"),),
    derived=("npue_std", "abundance_std", "combined_index"),
)

OFFICIAL_LANDINGS = Source(
    "official_landings",
    "Official landings and total allowable catches (TAC), by stock and year. Rows of totals are loaded, but "
    "are excluded from the estimates.",
    key=("stock", "year"),
    columns=(
        replace(STOCK, vocabulary="stock_or_total"),
        YEAR,
        optional_amount(
            "landing_t",
            "The stock's official landings in the year, in tonnes.",
            "landings_t",
            "debarquement_t",
            "debarquements_t",
        ),
        optional_amount("tac_t", "The total allowable catch in force in the year, in tonnes.", "tpa_t"),
        SERIES_SPECIES,
    ),
    one_of=(("landing_t", "tac_t"),),
)

SUPPLIED_SERIES = Source(
    "supplied_series",
    "Yearly series of your own, such as an acoustic biomass, on which advice or a production model can be based. "
    "Declare each series in the setting `extra_series`.",
    key=("stock", "year", "series", "sex"),
    columns=(
        STOCK,
        PAST_YEAR,
        Column("series", "code", "The series, given by its code or name.", aliases=("serie",), vocabulary="series"),
        replace(SEX_OR_TOTAL, required=False, default="total", strict=True),
        optional_amount("value", "The year's value, in the unit that the settings give for the series.", "valeur"),
        cv_column("cv_pct", "value"),
        SERIES_SPECIES,
    ),
    one_of=(("value",),),
)
