"""Columns that several sources share."""

from dataclasses import replace

from pandalus.schemas.declaration import Column, Range, Rule

YEARS = Range(1900, 2100)

STOCK = Column(
    "stock",
    "code",
    "The stock, given by a code, name or alias from the setting `stocks`.",
    aliases=("fishing_area", "sfa", "zone_de_peche", "zpc"),
    vocabulary="stock",
)
YEAR = Column(
    "year",
    "integer",
    "The calendar year.",
    aliases=("annee", "an"),
    possible=YEARS,
    hint="four_digits",
)
PAST_YEAR = replace(YEAR, is_past=True)
DATE = Column("date", "date", "The calendar date.")
SPECIES = Column(
    "species",
    "code",
    "The species, given by a code or alias from the setting `species`. Any other species is kept under the "
    "name that the file gives it.",
    aliases=("espece",),
    vocabulary="species",
)
SERIES_SPECIES = replace(
    SPECIES.optional(),
    description="The species that the row describes. If blank, it is the setting `supplied_species`. A row "
    "that is not about the target species is excluded.",
    strict=True,
)
SEX = Column("sex", "code", "The sex of the animals: male or female.", aliases=("sexe",), vocabulary="sex")
LATITUDE = Column(
    "latitude_deg", "number", "The latitude, in decimal degrees north.", aliases=("latitude", "lat"), axis="latitude"
)
LONGITUDE = Column(
    "longitude_deg",
    "number",
    "The longitude, in decimal degrees. Western longitudes are negative.",
    aliases=("longitude", "lon", "long"),
    axis="longitude",
)
COVERAGE = Column(
    "coverage",
    "code",
    "The survey coverage: `core` for the area surveyed throughout the series, or `extended` for the coverage "
    "that was added later.",
    aliases=("couverture",),
    required=False,
    default="core",
    vocabulary="coverage",
)
SEX_OR_TOTAL = replace(
    SEX,
    description="The sex of the animals (male, female or total), or a category from `survey.categories`.",
    vocabulary="sex_or_total",
)
STAGE = Column(
    "stage",
    "code",
    "The animals' sex or maturity stage. Use `female` for females whose stage was not determined.",
    aliases=("stade",),
    vocabulary="stage",
)
TOW_ID = Column(
    "tow_id",
    "id",
    "The identifier of the tow, which must be unique across all years.",
    aliases=("tow", "trait", "id_trait"),
)
TRIP_ID = Column(
    "trip_id",
    "id",
    "The identifier of the fishing trip, which must be unique across all vessels and years.",
    aliases=("trip", "voyage"),
)
VESSEL_ID = Column(
    "vessel_id", "id", "The identifier of the fishing vessel.", aliases=("vessel", "bateau", "navire", "nbpc")
)
REGION = Column(
    "region", "id", "The region within the stock. Leave it blank for the whole stock.", required=False, strict=True
)
GROUND = Column(
    "ground",
    "id",
    "The fishing ground, as named in `survey_strata`. For a stratum that belongs to no ground, give the stratum.",
    aliases=("fosse",),
)
NAFO_UNIT = Column(
    "nafo_unit", "text", "The NAFO unit area, such as `4Sx`.", aliases=("unite_opano", "opano"), required=False
)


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
    description = f"The coefficient of variation of `{of}`, in percent."
    # A value under 0.5 is most likely a fraction.
    possible, usual = Range(0, 1000), Range(0.5, 1000)
    return Column(name, "number", description, required=False, possible=possible, usual=usual, follows_from=(of,))


def all_nines_rule(name: str) -> Rule:
    """A rule that flags 9999, for a column in which it is a possible value."""
    return Rule("all_nines", column=name, holds=f"{name} <> 9999", rejects=False)
