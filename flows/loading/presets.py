"""A preset's stock polygons."""

import json

import polars as pl
import shapely
from shapely.geometry import shape

from pandalus.settings.loading import PRESETS


def preset_polygons(preset: str) -> pl.DataFrame:
    path = PRESETS / f"{preset}.geojson"
    features = json.loads(path.read_text(encoding="utf-8"))["features"] if path.exists() else []
    return pl.DataFrame(
        [(f["properties"]["name"], shapely.to_wkt(shape(f["geometry"]), rounding_precision=-1)) for f in features],
        {"stock": pl.String, "geometry": pl.String},
        orient="row",
    )
