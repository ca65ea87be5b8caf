"""The source of polygons: stocks, subareas, survey areas, closures and land."""

from pandalus.schemas.common import COVERAGE
from pandalus.schemas.declaration import Column, Source

AREAS = Source(
    "areas",
    "Polygons, as GeoJSON, a shapefile or a GeoPackage: one row a feature; in messages, `line` is the feature's "
    "number. A `stock` polygon replaces the preset's for that stock. `survey` polygons, less `land`, make the "
    "grid if none is supplied. A `subarea` has its own biomass and share of the harvest.",
    key=("kind", "name"),
    many_per_key=True,
    format="geojson",
    columns=(
        Column("kind", "code", "What the polygon outlines.", aliases=("type",), vocabulary="area_kind"),
        Column(
            "name",
            "id",
            "For a stock, its code, name or alias. A survey polygon named as a stratum takes its coverage.",
            aliases=("nom",),
        ),
        COVERAGE,
        Column(
            "closed_from",
            "date",
            "For a closure, its first day. Blank means from the start.",
            aliases=("date_fermeture",),
            required=False,
            strict=True,
            may_be_future=True,
        ),
        Column("geometry", "text", "The feature's polygon or multipolygon, kept as well-known text."),
    ),
)
