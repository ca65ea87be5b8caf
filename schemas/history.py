"""Sources of published results. Each wins over a computed one, unless `indicator.prefer_computed` says otherwise."""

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
    "Annual logbook catch and effort, for years that raw records do not give.",
    key=("stock", "year"),
    columns=(
        STOCK,
        PAST_YEAR,
        Column("n_observations", "integer", "Vessel days at one place.", required=False, possible=Range(0)),
        optional_amount("catch_t", "Their catch, in tonnes."),
        optional_amount("effort_h", "Their effort, in hours."),
        replace(optional_amount("cpue_kg_h", "Catch per unit of effort, in kg/h.", "pue_kg_h"), required=True),
        optional_amount("cpue_se_kg_h", "Its standard error, in kg/h."),
        optional_amount("landing_t", "The landing, in tonnes. One in `official_landings` wins."),
        SERIES_SPECIES,
    ),
    derived=("landing_covered_pct", "nominal_effort_h"),
)

SUPPLIED_CPUE = Source(
    "supplied_cpue",
    "Standardized CPUE, for years that raw records do not give.",
    key=("stock", "year"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(optional_amount("cpue_std_kg_h", "Standardized CPUE, in kg/h.", "pue_std_kg_h"), required=True),
        optional_amount("cpue_std_se_kg_h", "Its standard error, in kg/h."),
        optional_amount("landing_t", "The landing, in tonnes. One in `official_landings` wins."),
        SERIES_SPECIES,
    ),
    derived=("effort_std_h",),
)

SUPPLIED_CATCH_NUMBERS = Source(
    "supplied_catch_numbers",
    "Numbers caught, for years that raw records do not give. Totals are excluded, and so is a year of nothing "
    "but zeros, which is how tables print a year with no sample.",
    key=("stock", "year", "stage"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(STAGE, vocabulary="stage_or_total"),
        optional_amount("catch_million", "Animals caught, in millions."),
        SERIES_SPECIES,
    ),
    one_of=(("catch_million",),),
)

SUPPLIED_BIOMASS = Source(
    "supplied_biomass",
    "Survey biomass, for years with no tows in the workspace. Its CV also serves an abundance that has none.",
    key=("stock", "year", "coverage", "sex"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(COVERAGE, strict=True),
        SEX_OR_TOTAL,
        optional_amount("biomass_t", "In tonnes.", "biomasse_t"),
        cv_column("cv_pct", "biomass_t"),
        SERIES_SPECIES,
    ),
    one_of=(("biomass_t",),),
)

SUPPLIED_ABUNDANCE = Source(
    "supplied_abundance",
    "Survey abundance, for years that raw records do not give. The advice takes `supplied_indices` instead.",
    key=("stock", "year", "coverage", "sex"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(COVERAGE, strict=True),
        SEX,
        optional_amount("abundance_million", "In millions.", "abondance_million"),
        SERIES_SPECIES,
    ),
    one_of=(("abundance_million",),),
)

SUPPLIED_STAGE_ABUNDANCE = Source(
    "supplied_stage_abundance",
    "Survey abundance of juveniles and of the stages of females, for years that raw records do not give.",
    key=("stock", "year", "coverage", "stage"),
    columns=(
        STOCK,
        PAST_YEAR,
        replace(COVERAGE, strict=True),
        replace(STAGE, description="Juvenile, primiparous or multiparous.", vocabulary="survey_stage"),
        optional_amount("abundance_million", "In millions.", "abondance_million"),
        SERIES_SPECIES,
    ),
    one_of=(("abundance_million",),),
)
