"""Reduces GeoJSON features, or those of another format, to cells. A feature's number stands for its line."""

import json
import math
from collections.abc import Callable
from typing import Any

import polars as pl
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from pandalus.flows.reading.parsing.cells import FAULTS, Cells, Flag, Header, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.notes.data import Notes, note

_MIN_POINTS_PER_OUTLINE = 500
_MAX_REPAIRED_AREA_SHARE = 0.01


def read_geojson(text: str, expected: ExpectedColumns) -> Cells:
    features, crs = _features_and_crs(text)
    properties = [feature.get("properties") or {} for feature in features]
    return polygon_cells(
        properties, [feature.get("geometry") for feature in features], crs=crs, form="GeoJSON", expected=expected
    )


def polygon_cells(
    properties: list[dict[str, Any]], geometries: list[Any], crs: Any, form: str, expected: ExpectedColumns
) -> Cells:
    """One row of cells for each feature, with its polygon as well-known text in WGS 84.

    `crs` is GeoJSON's member of that name, or text that PROJ reads.
    """
    to_degrees = _reprojection(crs)
    headers = [key for key in dict.fromkeys(key for each in properties for key in each) if key != "geometry"]
    header = (
        expected.match([*map(_property_text, headers), "geometry"], 1)
        if geometries
        else Header(names=[], line=1, positions={}, ignored=[])
    )
    rows, faults, flags = [], [], []
    for number, (outline, feature_properties) in enumerate(zip(geometries, properties, strict=True), start=1):
        geometry, fault, repaired = _check_polygon(outline, to_degrees, expected.options)
        if repaired and not fault:
            flags.append(Flag(number, repaired, rule="polygon_repaired", column="geometry"))
        if fault:
            faults.append((number, "geometry", "bad_polygon", (geometry or "")[:80], fault))
        cells = [*(_property_text(feature_properties.get(key)) for key in headers), geometry]
        rows.append({"line": number, **{field: cells[position] for field, position in header.positions.items()}})
    schema = {"line": pl.Int64, **dict.fromkeys(header.positions, pl.String)}
    return Cells(
        pl.DataFrame(rows, schema),
        header,
        form=form,
        faults=pl.DataFrame(faults, FAULTS, orient="row"),
        separator=",",
        flags=flags,
    )


def _property_text(value: Any) -> str:
    # JSON can hold half of a surrogate pair, which is not valid text.
    return "" if value is None else str(value).encode(errors="replace").decode()


def _features_and_crs(text: str) -> tuple[list[dict[str, Any]], Any]:
    """The document's features, and its `crs` if it states one."""
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise UnreadableFileError(
            f"line {error.lineno}: not valid JSON ({error.msg}). Export it as GeoJSON."
        ) from error
    except (RecursionError, ValueError) as error:
        raise UnreadableFileError("is not JSON that can be read. Export it as GeoJSON.") from error
    match document:
        case {"type": "Feature"}:
            features = [document]
        case {"features": list(features)}:
            pass
        case _:
            features = [None]
    if not all(isinstance(each, dict) and isinstance(each.get("properties") or {}, dict) for each in features):
        raise UnreadableFileError("is not a GeoJSON feature collection. Export it as one.")
    return features, document.get("crs")


def _reprojection(crs: Any) -> Callable[[Any], Any]:
    """A function that brings a geometry from the stated coordinate system to longitude and latitude in WGS 84."""
    if not crs:
        return lambda geometry: geometry
    import pyproj  # Slow to import, and seldom needed.

    try:
        stated = pyproj.CRS(crs if isinstance(crs, str) else crs["properties"].get("name") or crs["properties"]["code"])
        transformer = pyproj.Transformer.from_crs(stated, "OGC:CRS84", always_xy=True)
    except (pyproj.exceptions.ProjError, AttributeError, LookupError, TypeError) as error:
        raise UnreadableFileError(
            f"states a coordinate system that is not known: {crs!s:.100}. Export it in WGS 84 (EPSG:4326)."
        ) from error

    def reproject(geometry: Any) -> Any:
        if stated.is_projected and geometry.length:
            # An edge that is straight on the plane is curved in degrees.
            geometry = shapely.segmentize(geometry, geometry.length / _MIN_POINTS_PER_OUTLINE)
        return shapely.transform(geometry, transformer.transform, interleaved=False)

    return reproject


def _repair_polygon(polygon: Any) -> Any:
    """A valid version of a polygon, or None if the repair would change its area by more than a little."""
    # A loop in an outline counts against its area.
    if not math.isfinite(polygon.area):
        return None
    valid = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    return valid if abs(valid.area - polygon.area) < _MAX_REPAIRED_AREA_SHARE * valid.area else None


def _check_polygon(
    geometry: Any, to_degrees: Callable[[Any], Any], options: ReadOptions
) -> tuple[str | None, Notes | None, str | None]:
    """The geometry as well-known text, the fault that rejects it if any, and the defect that was repaired if any."""
    try:
        polygon = to_degrees(shapely.force_2d(shape(geometry)))
    except (ShapelyError, ArithmeticError, AttributeError, RecursionError, LookupError, TypeError, ValueError):
        return None, note("no_geometry"), None
    latitudes, longitudes = options.region["latitude"], options.region["longitude"]
    fault = repaired = None
    if (
        polygon.geom_type in ("Polygon", "MultiPolygon")
        and not polygon.is_valid
        and (valid := _repair_polygon(polygon))
    ):
        polygon, repaired = valid, shapely.is_valid_reason(polygon)
    if polygon.geom_type not in ("Polygon", "MultiPolygon") or polygon.is_empty:
        fault = note("not_a_polygon")
    elif not polygon.is_valid:
        fault = note("invalid_polygon", detail=shapely.is_valid_reason(polygon))
    elif not polygon.intersects(shapely.box(longitudes.low, latitudes.low, longitudes.high, latitudes.high)):
        fault = note("polygon_outside_region")
    return shapely.to_wkt(polygon, rounding_precision=-1), fault, repaired
