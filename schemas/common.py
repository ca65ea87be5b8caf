"""Columns that several sources share."""

from dataclasses import replace

from pandalus.schemas.declaration import Column, Range, Rule

YEARS = Range(1900, 2100)

STOCK = Column(
    "stock",
    "code",
    "A stock of the settings, by code, name or alias.",
    aliases=("fishing_area", "sfa", "zone_de_peche", "zpc"),
    vocabulary="stock",
)
YEAR = Column(
    "year",
    "integer",
    "Calendar year.",
    aliases=("annee", "an"),
    possible=YEARS,
    hint="four_digits",
)
PAST_YEAR = replace(YEAR, is_past=True)
DATE = Column("date", "date", "Calendar day.")
SPECIES = Column(
    "species",
    "code",
    "A species of the settings, by code or alias. Any other is kept under its own name.",
    aliases=("espece",),
    vocabulary="species",
)
SERIES_SPECIES = replace(
    SPECIES.optional(),
    description="The species that the row is about; by default `supplied_species`. Another's row is excluded.",
    strict=True,
)
SEX = Column("sex", "code", "Male or female.", aliases=("sexe",), vocabulary="sex")
LATITUDE = Column("latitude_deg", "number", "Decimal degrees north.", aliases=("latitude", "lat"), axis="latitude")
LONGITUDE = Column(
    "longitude_deg",
    "number",
    "Decimal degrees, negative west.",
    aliases=("longitude", "lon", "long"),
    axis="longitude",
)
COVERAGE = Column(
    "coverage",
    "code",
    "`core` for the area surveyed throughout the series, `extended` for what was added later.",
    aliases=("couverture",),
    required=False,
    default="core",
    vocabulary="coverage",
)
SEX_OR_TOTAL = replace(
    SEX, description="Male, female, total, or one of `survey.categories`.", vocabulary="sex_or_total"
)
STAGE = Column("stage", "code", "`female` is a female that was not staged.", aliases=("stade",), vocabulary="stage")
TOW_ID = Column("tow_id", "id", "The tow, unique over all years.", aliases=("tow", "trait", "id_trait"))
TRIP_ID = Column("trip_id", "id", "The trip, unique over all vessels and years.", aliases=("trip", "voyage"))
VESSEL_ID = Column("vessel_id", "id", "The vessel.", aliases=("vessel", "bateau", "navire", "nbpc"))
REGION = Column("region", "id", "A part of the stock; blank for the whole.", required=False, strict=True)
GROUND = Column(
    "ground", "id", "A fishing ground of `survey_strata`, or a stratum that is in none.", aliases=("fosse",)
)
NAFO_UNIT = Column("nafo_unit", "text", "NAFO unit area, as `4Sx`.", aliases=("unite_opano", "opano"), required=False)


def optional_measurement(
    name: str, description: str, alias: str, possible: Range, usual: Range | None = None, hint: str = ""
) -> Column:
    """An optional numeric column. A bad value is left empty, and its row is kept."""
    return Column(
        name, "number", description, aliases=(alias,), required=False, possible=possible, usual=usual, hint=hint
    )


def true_by_default(name: str, description: str, alias: str) -> Column:
    return Column(name, "boolean", description, aliases=(alias,), required=False, default=True)


def optional_amount(name: str, description: str, *aliases: str) -> Column:
    """An optional column of numbers from zero up that are the point of their row, so an impossible one rejects it."""
    return Column(name, "number", description, aliases=aliases, required=False, possible=Range(0), decisive=True)


def cv_column(name: str, of: str) -> Column:
    """An optional column for the coefficient of variation of the column `of`, in percent."""
    description = f"Coefficient of variation of `{of}`, in percent."
    return Column(name, "number", description, required=False, possible=Range(0, 1000), follows_from=(of,))


def all_nines_rule(name: str) -> Rule:
    """A rule that flags 9999, for a column in which it is a possible value."""
    return Rule("all_nines", column=name, holds=f"{name} <> 9999", rejects=False)
