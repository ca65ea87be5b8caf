"""Columns that several sources share."""

from pandalus.schemas.declaration import Column, Range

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
    hint="Write all four digits.",
)
DATE = Column("date", "date", "Calendar day.")
SPECIES = Column(
    "species",
    "code",
    "A species of the settings, by code or alias. Any other is kept under its own name.",
    aliases=("espece",),
    vocabulary="species",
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
