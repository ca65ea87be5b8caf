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
    "The part of a stock within which observed tows are scaled up to the fleet's effort. Give any name, or a "
    "NAFO unit, which stands for its group in `bycatch.cells`.",
    aliases=("stratum", "strate", "cellule"),
)

OBSERVER_TOWS = Source(
    "observer_tows",
    "Commercial tows that were monitored by an at-sea observer. A tow with no row in `observer_catches` is "
    "taken to have caught nothing.",
    key=("tow_id",),
    one_of=(("date", "year"),),
    columns=(
        TOW_ID,
        replace(DATE.optional(), strict=True),
        replace(
            PAST_YEAR.optional(),
            description="The year to which the tow is assigned. If blank, it is the year of the tow's date.",
            strict=True,
        ),
        VESSEL_ID,
        replace(
            TRIP_ID.optional(),
            description="The identifier of the trip. If blank, the vessel's tows of that year are resampled as one "
            "trip for the confidence intervals.",
        ),
        optional_measurement(
            "duration_h",
            "The duration of the tow, in hours.",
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
        true_by_default("valid", "Whether the tow was valid. Give false for a failed tow.", alias="valide"),
        true_by_default(
            "sorted", "Whether the catch was observed and sorted. If false, the tow's catch is unknown.", alias="trie"
        ),
    ),
    rules=(Rule("missing_date", column="date", holds="date is not null or year is not null"),),
)

OBSERVER_CATCHES = Source(
    "observer_catches",
    "The catches of the observed tows, whether kept or discarded. Rows with the same tow and species are summed.",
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
            "The catch of the species, as live weight in kg.",
            aliases=("capture_kg", "poids_kg"),
            possible=Range(0, 1_000_000),
            sentinels=(99999, 999999),
        ),
        optional_measurement(
            "sample_kg",
            "The total weight of the animals that were measured, in kg.",
            alias="echantillon_kg",
            possible=positive(),
        ),
    ),
    rules=(all_nines_rule("catch_kg"),),
)

OBSERVER_LENGTHS = Source(
    "observer_lengths",
    "The lengths of the bycatch animals that observers measured.",
    key=("tow_id", "species"),
    parent="observer_tows",
    many_per_key=True,
    repeats_are_usual=True,
    columns=(
        TOW_ID,
        SPECIES,
        Column("length_cm", "number", "The animal's length, in cm.", aliases=("longueur_cm",), possible=positive(1000)),
        COUNT,
    ),
)

FLEET_EFFORT = Source(
    "fleet_effort",
    "The effort of the whole fleet, to which observed bycatch is scaled up. For each stock and year that it "
    "covers, it replaces the logbook effort in the bycatch estimates.",
    key=("stock", "year", "cell"),
    one_of=(("effort_h", "effort_tows"),),
    columns=(
        replace(STOCK, vocabulary="stock_or_total"),
        PAST_YEAR,
        replace(CELL, aliases=(*CELL.aliases, "nafo_unit")),
        optional_amount(
            "effort_h", "The fleet's trawling effort in the cell, in hours.", "fishery_effort_h", "heures_peche"
        ),
        optional_amount(
            "effort_tows", "The fleet's number of tows in the cell. It is used if the hours are not given.", "traits"
        ),
    ),
    rules=(all_nines_rule("effort_h"),),
    derived=("observer_effort_h",),
)

SUPPLIED_SPECIES_BIOMASS = Source(
    "supplied_species_biomass",
    "Survey estimates of bycatch species for all stocks combined, for example of only the sizes that the "
    "fishery can catch. They replace the computed estimates with which bycatch is compared.",
    key=("species", "year"),
    one_of=(("survey_biomass_t", "survey_thousand"),),
    columns=(
        SPECIES,
        PAST_YEAR,
        optional_amount("survey_biomass_t", "The species' survey biomass, in tonnes.", "biomass_t", "biomasse_t"),
        optional_amount(
            "survey_thousand", "The species' survey abundance, in thousands of animals.", "abondance_milliers"
        ),
    ),
)
