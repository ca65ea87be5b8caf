"""Sources of at-sea observers' records, and of the fleet effort that they are raised to."""

from dataclasses import replace

from pandalus.schemas.biology import COUNT
from pandalus.schemas.common import (
    DATE,
    LATITUDE,
    LONGITUDE,
    NAFO_UNIT,
    PAST_YEAR,
    SPECIES,
    STOCK,
    TOW_ID,
    TRIP_ID,
    VESSEL_ID,
    all_nines_rule,
    optional_amount,
    optional_measurement,
    true_by_default,
)
from pandalus.schemas.declaration import Column, Range, Rule, Source, positive

CELL = Column(
    "cell",
    "id",
    "The part of a stock that tows are raised within: any name, or a NAFO unit, which stands for its group.",
    aliases=("stratum", "strate", "cellule"),
)

OBSERVER_TOWS = Source(
    "observer_tows",
    "Commercial tows that an observer watched. One with no catch row caught nothing.",
    key=("tow_id",),
    one_of=(("date", "year"),),
    columns=(
        TOW_ID,
        replace(DATE.optional(), strict=True),
        replace(
            PAST_YEAR.optional(), description="The year that it counts in; by default, that of its date.", strict=True
        ),
        VESSEL_ID,
        replace(TRIP_ID.optional(), description="The trip. Without one, a vessel's year is resampled as a whole."),
        optional_measurement(
            "duration_h",
            "Hours of trawling.",
            alias="duree_h",
            possible=positive(),
            usual=Range(0.2, 12),
            hint="in_minutes_or_days",
        ),
        CELL.optional(),
        STOCK.optional(),
        NAFO_UNIT,
        LATITUDE.optional(),
        LONGITUDE.optional(),
        true_by_default("valid", "False for a failed tow.", alias="valide"),
        true_by_default("sorted", "False if the catch was not watched or sorted, and so is unknown.", alias="trie"),
    ),
    rules=(Rule("missing_date", column="date", holds="date is not null or year is not null"),),
)

OBSERVER_CATCHES = Source(
    "observer_catches",
    "What the observed tows caught, kept or not. Rows of one tow and species are summed.",
    key=("tow_id", "species"),
    parent="observer_tows",
    absence_is_zero=True,
    summed=("catch_kg", "sample_kg"),
    total_column="catch_kg",
    many_per_key=True,
    columns=(
        TOW_ID,
        SPECIES,
        Column(
            "catch_kg",
            "number",
            "Live weight, in kg.",
            aliases=("capture_kg", "poids_kg"),
            possible=Range(0, 1_000_000),
            sentinels=(99999, 999999),
        ),
        optional_measurement(
            "sample_kg", "Weight of the animals that were measured, in kg.", alias="echantillon_kg", possible=positive()
        ),
    ),
    rules=(all_nines_rule("catch_kg"),),
)

OBSERVER_LENGTHS = Source(
    "observer_lengths",
    "Animals of the bycatch that observers measured.",
    key=("tow_id", "species"),
    parent="observer_tows",
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        TOW_ID,
        SPECIES,
        Column("length_cm", "number", "Length, in cm.", aliases=("longueur_cm",), possible=positive(1000)),
        COUNT,
    ),
)

FLEET_EFFORT = Source(
    "fleet_effort",
    "The whole fleet's effort. In a stock and year that it gives, it replaces that of the logbooks in the bycatch.",
    key=("stock", "year", "cell"),
    one_of=(("effort_h", "effort_tows"),),
    columns=(
        replace(STOCK, vocabulary="stock_or_total"),
        PAST_YEAR,
        replace(CELL, aliases=(*CELL.aliases, "nafo_unit")),
        optional_amount("effort_h", "Hours of trawling.", "fishery_effort_h", "heures_peche"),
        optional_amount("effort_tows", "Tows. They are used where hours are not given.", "traits"),
    ),
    rules=(all_nines_rule("effort_h"),),
    derived=("observer_effort_h",),
)

SUPPLIED_SPECIES_BIOMASS = Source(
    "supplied_species_biomass",
    "Survey estimates of bycatch species over all stocks, as for the sizes at risk. They replace computed ones.",
    key=("species", "year"),
    one_of=(("survey_biomass_t", "survey_thousand"),),
    columns=(
        SPECIES,
        PAST_YEAR,
        optional_amount("survey_biomass_t", "In tonnes.", "biomass_t", "biomasse_t"),
        optional_amount("survey_thousand", "Abundance, in thousands.", "abondance_milliers"),
    ),
)
