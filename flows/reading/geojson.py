"""Reduces GeoJSON features to cells. A feature's number stands for its line."""

import json
from typing import Any

import polars as pl
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from pandalus.flows.reading.cells import FAULTS, Cells, UnreadableFileError
from pandalus.flows.reading.header import match_header
from pandalus.flows.reading.options import ReadOptions
from pandalus.schemas.declaration import Source
from pandalus.text import fold


def read_geojson(text: str, source: Source, options: ReadOptions) -> Cells:
    features = _features(text)
    properties = [feature.get("properties") or {} for feature in features]
    headers = [key for key in dict.fromkeys(key for each in properties for key in each) if key != "geometry"]
    positions, ignored = match_header([*headers, "geometry"], source, 1) if features else ({}, [])
    rows, faults = [], []
    stocks = options.vocabularies["stock"]
    for number, (feature, given) in enumerate(zip(features, properties, strict=True), start=1):
        row = {name: _text(given.get(headers[at])) for name, at in positions.items() if name != "geometry"}
        row["geometry"], fault = _polygon(feature.get("geometry"), options)
        if fault:
            faults.append((number, "geometry", "bad_polygon", (row["geometry"] or "")[:80], fault))
        if fold(row["kind"] or "") == "stock" and (name := row["name"]):
            row["name"] = stocks.codes.get(fold(name), name)
            if fold(name) not in stocks.codes:
                faults.append((number, "name", "unknown_code", name, stocks.remedy))
        rows.append({"line": number, **row})
    schema = {"line": pl.Int64, **dict.fromkeys(positions, pl.String)}
    return Cells(pl.DataFrame(rows, schema), pl.DataFrame(faults, FAULTS, orient="row"), ",", 1, ignored)


def _text(value: Any) -> str | None:
    return None if value is None else str(value)


def _features(text: str) -> list[dict[str, Any]]:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise UnreadableFileError(
            f"line {error.lineno}: not valid JSON ({error.msg}). Export it as GeoJSON."
        ) from error
    match document:
        case {"type": "Feature"}:
            features = [document]
        case {"features": list(features)}:
            pass
        case _:
            features = [None]
    if not all(isinstance(each, dict) and isinstance(each.get("properties") or {}, dict) for each in features):
        raise UnreadableFileError("is not a GeoJSON feature collection. Export it as one.")
    return features


def _polygon(geometry: Any, options: ReadOptions) -> tuple[str | None, str | None]:
    """The geometry as well-known text, and what is wrong with it."""
    try:
        polygon = shapely.force_2d(shape(geometry))
    except (ShapelyError, AttributeError, LookupError, TypeError, ValueError):
        return None, "The feature has no readable geometry. Give it a polygon."
    latitudes, longitudes = options.region["latitude"], options.region["longitude"]
    fault = None
    if polygon.geom_type not in ("Polygon", "MultiPolygon") or polygon.is_empty:
        fault = "Give a polygon or a multipolygon."
    elif not polygon.is_valid:
        fault = f"The polygon is not valid ({shapely.is_valid_reason(polygon)}). Repair it."
    elif not polygon.intersects(shapely.box(longitudes.low, latitudes.low, longitudes.high, latitudes.high)):
        fault = "It lies outside the `region` of the settings. Give longitude (negative west), then latitude."
    return shapely.to_wkt(polygon, rounding_precision=-1), fault
