"""Sources about the commercial fishery: vessels, logbooks, dockside weights and statistical squares."""

from dataclasses import replace

from pandalus.schemas.common import (
    DATE,
    LATITUDE,
    LONGITUDE,
    NAFO_UNIT,
    SPECIES,
    STOCK,
    TRIP_ID,
    VESSEL_ID,
    YEAR,
    all_nines_rule,
    optional_measurement,
)
from pandalus.schemas.declaration import Column, Range, Source, positive

SQUARE = Column("square", "id", "The statistical square's code.", aliases=("quadrilatere", "carreau"))
LICENCE_ID = Column(
    "licence_id", "id", "The licence that it counts against.", aliases=("licence", "license", "permis"), required=False
)
IS_VESSEL = Column(
    "is_vessel",
    "boolean",
    "False where `vessel_id` is no vessel's number, as on an extra purchase slip. The weight counts, but no vessel.",
    required=False,
    default=True,
    strict=True,
)

VESSELS = Source(
    "vessels",
    "Vessels' length and power. A vessel that is refitted has a row for each state.",
    key=("vessel_id", "from_year"),
    columns=(
        VESSEL_ID,
        replace(
            YEAR.optional(),
            name="from_year",
            description="First year of this state. Blank means from the start.",
            aliases=("depuis",),
            strict=True,
        ),
        Column("length_ft", "number", "Overall length, in feet.", aliases=("longueur_pi",), possible=positive(500)),
        Column(
            "power_hp", "number", "Engine power, in horsepower.", aliases=("puissance_hp",), possible=positive(20_000)
        ),
    ),
)

LOGBOOKS = Source(
    "logbooks",
    "What a vessel caught in a day at one place, as its skipper estimated it.",
    key=("trip_id", "date", "species"),
    many_per_key=True,
    summed=("estimated_kg", "effort_h", "traps"),
    total_column="estimated_kg",
    replaced_by=("trip_id",),
    columns=(
        TRIP_ID,
        replace(DATE, description="The day of fishing.", aliases=("date_capture",)),
        SPECIES,
        VESSEL_ID,
        replace(
            optional_measurement(
                "estimated_kg", "The skipper's estimate, in kg.", alias="estimation_kg", possible=Range(0, 1_000_000)
            ),
            sentinels=(9999, 99999, 999999),
        ),
        optional_measurement(
            "effort_h",
            "Hours of trawling.",
            alias="heures_peche",
            possible=Range(0),
            usual=Range(high=24),
            hint="in_minutes",
        ),
        STOCK.optional(),
        LATITUDE.optional(),
        LONGITUDE.optional(),
        SQUARE.optional(),
        NAFO_UNIT,
        Column("gear", "id", "The gear's code or name.", aliases=("engin",), required=False),
        optional_measurement("traps", "Traps hauled.", alias="casiers", possible=Range(0)),
        optional_measurement(
            "soak_days",
            "How long they had been in the water. If blank, it comes from the dates of landings.",
            alias="immersion_jours",
            possible=Range(0),
            usual=Range(high=60),
            hint="in_hours",
        ),
        IS_VESSEL,
        optional_measurement("depth_m", "Bottom depth, in metres.", alias="profondeur_m", possible=positive(6000)),
    ),
)

DOCKSIDE_WEIGHTS = Source(
    "dockside_weights",
    "What each trip landed, as weighed at the dock. Rows of one trip and species are summed.",
    key=("trip_id", "species", "slip_id"),
    many_per_key=True,
    summed=("landed_kg",),
    total_column="landed_kg",
    weight_column="landed_kg",
    columns=(
        TRIP_ID,
        SPECIES,
        Column("slip_id", "id", "The purchase slip, if a trip has several.", aliases=("recepisse",), required=False),
        VESSEL_ID,
        replace(DATE, name="landing_date", description="The day of landing.", aliases=("date_debarquement",)),
        Column(
            "landed_kg",
            "number",
            "Live weight, in kg.",
            aliases=("debarquement_kg", "poids_debarque_kg"),
            possible=Range(0, 1_000_000),
            usual=Range(high=100_000),
            sentinels=(99999, 999999),
        ),
        replace(STOCK.optional(), description="Used for a trip with no logbook."),
        IS_VESSEL,
        Column("port", "text", "The port of landing.", aliases=("port_debarquement",), required=False),
        LICENCE_ID,
    ),
    rules=(all_nines_rule("landed_kg"),),
)

SQUARES = Source(
    "squares",
    "Where the logbooks' statistical squares lie.",
    key=("square",),
    columns=(
        SQUARE,
        replace(LATITUDE, description="The square's centre, in decimal degrees north."),
        LONGITUDE,
        replace(STOCK.optional(), description="If blank, the stock whose polygon holds the centre."),
    ),
)
