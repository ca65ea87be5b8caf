"""Reads shapefiles and GeoPackages, with GDAL."""

import tempfile
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import IO, Any

import pyarrow as pa
import shapely

from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import Cells, UnreadableFileError
from pandalus.flows.reading.parsing.dbase import encoding_to_use, require_whole
from pandalus.flows.reading.parsing.geojson import polygon_cells
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.typed_tables import chosen_table, library


@contextmanager
def _opened(parts: Mapping[str, IO[bytes]], what: str, expected: ExpectedColumns) -> Iterator[tuple[Any, Path]]:
    """The library, and a copy of the first part beside the others. The keys are their suffixes."""
    pyogrio = library("pyogrio", "gis", f"a {what}")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        paths = [Path(folder, f"data{suffix}") for suffix in parts]
        for path, part in zip(paths, parts.values(), strict=True):
            content = limits.held_whole(part, expected.options.limits).getvalue()
            if path.suffix == ".dbf":
                require_whole(content)
            path.write_bytes(content)
        try:
            yield pyogrio, paths[0]
        except (RuntimeError, OSError, shapely.errors.ShapelyError) as error:
            cause = str(error).replace(folder, "")
            raise UnreadableFileError(f"is a damaged or cut {what} ({cause:.100}). Get a whole copy.") from error


def _read(pyogrio: Any, path: Path, expected: ExpectedColumns, **options: Any) -> tuple[dict[str, Any], Any]:
    dbf, given = path.with_suffix(".dbf"), expected.options.encoding
    if dbf.exists() and (given != "auto" or not path.with_suffix(".cpg").exists()):
        options["encoding"] = encoding_to_use(dbf.read_bytes(), given)
    about, table = pyogrio.read_arrow(path, **options)
    # Unlike `read_arrow`, this turns the arcs of a curved polygon into short lines.
    shapes = pyogrio.raw.read(path, columns=[], layer=options.get("layer"))[2]
    name = about["geometry_name"] or "wkb_geometry"
    table = table.drop_columns(name).append_column(name, pa.array(shapes, pa.binary()))
    try:
        table.validate(full=True)
    except ValueError:
        raise UnicodeError from None
    return about, table


def _polygons(about: dict[str, Any], table: Any, form: str, expected: ExpectedColumns) -> Cells:
    shapes = about["geometry_name"] or "wkb_geometry"
    geometries = shapely.from_wkb(table[shapes].to_pylist(), on_invalid="ignore")
    properties = table.drop_columns(shapes).to_pylist()
    return polygon_cells(properties, list(geometries), about["crs"], form, expected)


def read_shapefile(archive: zipfile.ZipFile, member: str, expected: ExpectedColumns) -> Cells:
    stem = PurePosixPath(member).with_suffix("")
    paths = {name: PurePosixPath(name) for name in archive.namelist()}
    names = {each.suffix.lower(): name for name, each in paths.items() if each.with_suffix("") == stem}
    if lacking := [suffix for suffix in (".shx", ".dbf") if suffix not in names]:
        raise UnreadableFileError(
            f"is a shapefile that lacks its {' and '.join(lacking)}. Put all of its files together."
        )
    parts = {
        suffix: archive.open(names[suffix]) for suffix in (".shp", ".shx", ".dbf", ".prj", ".cpg") if suffix in names
    }
    with _opened(parts, "shapefile", expected) as (pyogrio, path):
        about, table = _read(pyogrio, path, expected)
        if ".prj" in parts and not about["crs"]:
            raise UnreadableFileError("has a .prj that cannot be read. Export it in WGS 84 (EPSG:4326).")
        return _polygons(about, table, "a shapefile", expected)


def read_geopackage(file: IO[bytes], expected: ExpectedColumns) -> Cells:
    with _opened({".gpkg": file}, "GeoPackage", expected) as (pyogrio, path):
        layers = [str(name) for name, shape in pyogrio.list_layers(path) if shape]
        headers = {name: [*pyogrio.read_info(path, layer=name)["fields"], "geometry"] for name in layers}
        name, _, flags = chosen_table(headers, expected)
        about, table = _read(pyogrio, path, expected, layer=name)
        return replace(_polygons(about, table, f"the layer {name!r} of a GeoPackage", expected), flags=flags)
