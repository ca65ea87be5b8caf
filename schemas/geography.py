"""The source of polygons: stocks, subareas, survey areas, closures and land."""

from pandalus.schemas.common import COVERAGE
from pandalus.schemas.declaration import Column, Source

AREAS = Source(
    "areas",
    "Polygons, in GeoJSON, a shapefile or a GeoPackage. Each feature is one row, and messages give the "
    "feature's number as its `line`. A `stock` polygon replaces the preset's polygon for that stock. If no "
    "`survey_grid` is supplied, the kriging grid is built from the `survey` polygons, or else from the `stock` "
    "polygons given here, leaving out any `land`. "
    "Each `subarea` gets its own biomass estimate and share of the harvest.",
    key=("kind", "name"),
    many_per_key=True,
    format="geojson",
    columns=(
        Column(
            "kind", "code", "The kind of area that the polygon outlines.", aliases=("type",), vocabulary="area_kind"
        ),
        Column(
            "name",
            "id",
            "The name of the area. For a stock, give its code, name or alias. A survey polygon that is named after a "
            "stratum takes that stratum's coverage and stock.",
            aliases=("nom",),
        ),
        COVERAGE,
        Column(
            "closed_from",
            "date",
            "The first day of a closure. Leave it blank if the area was closed from the start of the series.",
            aliases=("date_fermeture",),
            required=False,
            strict=True,
            may_be_future=True,
        ),
        Column("geometry", "text", "The feature's polygon or multipolygon, which is stored as well-known text (WKT)."),
    ),
)
