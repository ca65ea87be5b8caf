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

SQUARE = Column("square", "id", "The code of the statistical square.", aliases=("quadrilatere", "carreau"))
LICENCE_ID = Column(
    "licence_id",
    "id",
    "The licence whose quota the landing is counted against.",
    aliases=("licence", "license", "permis"),
    required=False,
)
IS_VESSEL = Column(
    "is_vessel",
    "boolean",
    "Whether `vessel_id` identifies a real vessel. If false, as on an extra purchase slip, the weight is "
    "still counted, but the identifier is not counted as a vessel.",
    required=False,
    default=True,
    strict=True,
)


def _trip_id(date: str) -> Column:
    """The trip of a logbook row or a slip, which a whole file may lack."""
    description = f"{TRIP_ID.description} In a file that lacks this column, it is made from `vessel_id` and `{date}`."
    return replace(TRIP_ID, description=description, made_from=("vessel_id", date))


TRIP_ID_IS_GIVEN = Column(
    "trip_id_is_given",
    "boolean",
    "Whether `trip_id` is a true identifier of a trip. It is false where that was made from the row's vessel and date. "
    "Logbook rows are then joined to their vessel's next landing.",
    required=False,
    default=True,
    strict=True,
)

VESSELS = Source(
    "vessels",
    "The length and engine power of each vessel. A vessel that was refitted has one row for each configuration.",
    key=("vessel_id", "from_year"),
    columns=(
        VESSEL_ID,
        replace(
            YEAR.optional(),
            name="from_year",
            description="The first year in which the vessel had this length and power. Leave it blank if they apply "
            "from the start of the series.",
            aliases=("depuis",),
            strict=True,
        ),
        Column(
            "length_ft",
            "number",
            "The vessel's overall length, in feet.",
            aliases=("longueur_pi",),
            possible=positive(500),
        ),
        Column(
            "power_hp",
            "number",
            "The vessel's engine power, in horsepower.",
            aliases=("puissance_hp",),
            possible=positive(20_000),
        ),
    ),
)

LOGBOOKS = Source(
    "logbooks",
    "Logbook records: what a vessel caught in one set, day or trip at one place, as estimated by its skipper.",
    key=("trip_id", "date", "species"),
    many_per_key=True,
    summed=("estimated_kg", "effort_h", "traps", "effort_units"),
    total_column="estimated_kg",
    replaced_by=("trip_id",),
    columns=(
        _trip_id("date"),
        replace(DATE, description="The date of fishing.", aliases=("date_capture",)),
        SPECIES,
        VESSEL_ID,
        replace(
            optional_measurement(
                "estimated_kg",
                "The skipper's estimate of the catch, in kg.",
                alias="estimation_kg",
                possible=Range(0),
            ),
            sentinels=(9999, 99999, 999999),
        ),
        optional_measurement(
            "effort_h",
            "The time spent trawling, in hours.",
            alias="heures_peche",
            possible=Range(0),
            hint="in_minutes",
        ),
        STOCK.optional(),
        LATITUDE.optional(),
        LONGITUDE.optional(),
        SQUARE.optional(),
        NAFO_UNIT,
        Column("gear", "id", "The code or name of the fishing gear.", aliases=("engin",), required=False),
        optional_measurement("traps", "The number of traps hauled.", alias="casiers", possible=Range(0)),
        optional_measurement(
            "soak_days",
            "The time that the traps were in the water, in days. If blank, it is derived from the dates of the "
            "vessel's landings.",
            alias="immersion_jours",
            possible=Range(0),
            usual=Range(high=60),
            hint="in_hours",
        ),
        IS_VESSEL,
        optional_measurement(
            "depth_m",
            "The bottom depth at the place of fishing, in metres.",
            alias="profondeur_m",
            possible=positive(6000),
        ),
        optional_measurement(
            "effort_units",
            "The fishing effort, in the unit that the setting `fishery.effort_unit` names, if that is not the hour.",
            alias="unites_effort",
            possible=Range(0),
        ),
        TRIP_ID_IS_GIVEN,
    ),
)

DOCKSIDE_WEIGHTS = Source(
    "dockside_weights",
    "The landings of each trip, as weighed at the dock. Rows with the same trip and species are summed.",
    key=("trip_id", "species", "slip_id"),
    many_per_key=True,
    summed=("landed_kg",),
    total_column="landed_kg",
    weight_column="landed_kg",
    columns=(
        _trip_id("landing_date"),
        SPECIES,
        Column(
            "slip_id",
            "id",
            "The identifier of the purchase slip, if a trip has several.",
            aliases=("recepisse",),
            required=False,
        ),
        VESSEL_ID,
        replace(DATE, name="landing_date", description="The date of landing.", aliases=("date_debarquement",)),
        Column(
            "landed_kg",
            "number",
            "The landed catch, as live weight in kg.",
            aliases=("debarquement_kg", "poids_debarque_kg"),
            possible=Range(0),
            sentinels=(99999, 999999),
        ),
        replace(
            STOCK.optional(),
            description="The stock that the landing came from. It is used for a trip that has no logbook.",
        ),
        IS_VESSEL,
        Column("port", "text", "The port of landing.", aliases=("port_debarquement",), required=False),
        LICENCE_ID,
        TRIP_ID_IS_GIVEN,
    ),
    rules=(all_nines_rule("landed_kg"),),
)

SQUARES = Source(
    "squares",
    "The positions of the statistical squares that the logbooks refer to.",
    key=("square",),
    columns=(
        SQUARE,
        replace(LATITUDE, description="The latitude of the square's centre, in decimal degrees north."),
        LONGITUDE,
        replace(
            STOCK.optional(),
            description="The stock that the square belongs to. If blank, it is the stock whose polygon contains the "
            "square's centre.",
        ),
    ),
)
