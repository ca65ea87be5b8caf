"""What models need to know of a preset itself: its stock polygons and its species."""

import json

import polars as pl
from shapely.geometry import shape

from pandalus.settings.loading import PRESETS, settings_from


def preset_species(preset: str) -> pl.DataFrame:
    """The species that the preset was written for. `custom` is for any."""
    species = None if preset == "custom" else settings_from({"preset": preset}).target_species
    return pl.DataFrame({"species": [species]}, {"species": pl.String})


def preset_polygons(preset: str) -> pl.DataFrame:
    """The stock polygons that come with a preset, as WKT."""
    path = PRESETS / f"{preset}.geojson"
    features = json.loads(path.read_text(encoding="utf-8"))["features"] if path.exists() else []
    rows = [(f["properties"]["name"], shape(f["geometry"]).wkt) for f in features]
    return pl.DataFrame(rows, {"stock": pl.String, "geometry": pl.String}, orient="row")
