"""A preset's stock polygons."""

import json

import polars as pl
from shapely.geometry import shape

from pandalus.settings.loading import PRESETS


def preset_polygons(preset: str) -> pl.DataFrame:
    path = PRESETS / f"{preset}.geojson"
    features = json.loads(path.read_text(encoding="utf-8"))["features"] if path.exists() else []
    rows = [(f["properties"]["name"], shape(f["geometry"]).wkt) for f in features]
    return pl.DataFrame(rows, {"stock": pl.String, "geometry": pl.String}, orient="row")
