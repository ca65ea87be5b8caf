"""Sources of published results. They take precedence over computed ones, except under `prefer_computed`."""

from dataclasses import replace

from pandalus.schemas.common import (
    COVERAGE,
    PAST_YEAR,
    SERIES_SPECIES,
    SEX,
    SEX_OR_TOTAL,
    STAGE,
    STOCK,
    cv_column,
    optional_amount,
)
from pandalus.schemas.declaration import Column, Range, Source

SUPPLIED_CATCH_EFFORT = Source(
    "supplied_catch_effort",
    "Annual logbook catch and effort, for the years that your raw records do not cover.",
    key=("stock", "year"),
    columns=(
        STOCK,
        PAST_YEAR,
        Column(
            "n_observations",
            "integer",
            "The number of observations, each of which is one vessel's day at one place.",
            required=False,
            possible=Range(0),
        ),
        optional_amount("catch_t", "The total catch of the observations, in tonnes."),
        optional_amount("effort_h", "The total effort of the observations, in hours."),
        replace(
            optional_amount("cpue_kg_h", "The nominal catch per unit of effort (CPUE), in kg/h.", "pue_kg_h"),
            required=True,
        ),
        optional_amount("cpue_se_kg_h", "The standard error of the nominal CPUE, in kg/h."),
        optional_amount(
            "landing_t", "The year's landings, in tonnes. A value in `official_landings` takes precedence."
        ),
        SERIES_SPECIES,
    ),
    derived=("landing_covered_pct", "nominal_effort_h"),
)

SUPPLIED_CPUE = Source(
    "supplied_cpue",
    "Standardized catch per unit of effort (CPUE), for the years that your raw records do not cover.",
    key=("stock", "year"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(optional_amount("cpue_std_kg_h", "The standardized CPUE, in kg/h.", "pue_std_kg_h"), required=True),
        optional_amount("cpue_std_se_kg_h", "The standard error of the standardized CPUE, in kg/h."),
        optional_amount(
            "landing_t", "The year's landings, in tonnes. A value in `official_landings` takes precedence."
        ),
        SERIES_SPECIES,
    ),
    derived=("effort_std_h",),
)

SUPPLIED_CATCH_NUMBERS = Source(
    "supplied_catch_numbers",
    "The commercial catch in numbers, for the years that your raw records do not cover. Rows of totals are "
    "excluded. A year that has only zeros is also excluded, because published tables print zeros for a year "
    "with no samples.",
    key=("stock", "year", "stage"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(STAGE, vocabulary="stage_or_total"),
        optional_amount("catch_million", "The number of animals caught, in millions."),
        SERIES_SPECIES,
    ),
    one_of=(("catch_million",),),
)

SUPPLIED_BIOMASS = Source(
    "supplied_biomass",
    "Survey biomass, for the years that have no tows in the workspace. The CV of a biomass is also used for "
    "an abundance index that has no CV of its own.",
    key=("stock", "year", "coverage", "sex"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(COVERAGE, strict=True),
        SEX_OR_TOTAL,
        optional_amount("biomass_t", "The survey biomass, in tonnes.", "biomasse_t"),
        cv_column("cv_pct", "biomass_t"),
        SERIES_SPECIES,
    ),
    one_of=(("biomass_t",),),
)

SUPPLIED_ABUNDANCE = Source(
    "supplied_abundance",
    "Survey abundance, for the years that your raw records do not cover. The advice does not use this source: "
    "it uses `supplied_indices`.",
    key=("stock", "year", "coverage", "sex"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(COVERAGE, strict=True),
        SEX,
        optional_amount("abundance_million", "The survey abundance, in millions of animals.", "abondance_million"),
        SERIES_SPECIES,
    ),
    one_of=(("abundance_million",),),
)

SUPPLIED_STAGE_ABUNDANCE = Source(
    "supplied_stage_abundance",
    "Survey abundance of juveniles and of each stage of females, for the years that your raw records do not cover.",
    key=("stock", "year", "coverage", "stage"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(COVERAGE, strict=True),
        replace(
            STAGE, description="The maturity stage: juvenile, primiparous or multiparous.", vocabulary="survey_stage"
        ),
        optional_amount(
            "abundance_million", "The survey abundance of the stage, in millions of animals.", "abondance_million"
        ),
        SERIES_SPECIES,
    ),
    one_of=(("abundance_million",),),
)
