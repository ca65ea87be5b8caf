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
from pandalus.flows.reading.parsing.dbase import require_complete_table, table_encoding
from pandalus.flows.reading.parsing.geojson import polygon_cells
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.typed_tables import choose_table, import_optional


@contextmanager
def _temporary_copy(
    parts: Mapping[str, IO[bytes]], format_name: str, expected: ExpectedColumns
) -> Iterator[tuple[Any, Path]]:
    """Copy a dataset's files, given by suffix, to a temporary folder. Yields pyogrio and the first one's path."""
    pyogrio = import_optional("pyogrio", "gis", f"a {format_name}")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        paths = [Path(folder, f"data{suffix}") for suffix in parts]
        for path, part in zip(paths, parts.values(), strict=True):
            content = limits.read_into_memory(part, expected.options.limits).getvalue()
            if path.suffix == ".dbf":
                require_complete_table(content)
            path.write_bytes(content)
        try:
            yield pyogrio, paths[0]
        except (RuntimeError, OSError, shapely.errors.ShapelyError) as error:
            cause = str(error).replace(folder, "")
            raise UnreadableFileError(f"is a damaged or cut {format_name} ({cause:.100}). Get a whole copy.") from error


def _read_layer(pyogrio: Any, path: Path, expected: ExpectedColumns, **options: Any) -> tuple[dict[str, Any], Any]:
    """A layer's metadata, and its features as an Arrow table."""
    dbf, given = path.with_suffix(".dbf"), expected.options.encoding
    if dbf.exists() and (given != "auto" or not path.with_suffix(".cpg").exists()):
        options["encoding"] = table_encoding(dbf.read_bytes(), given)
    metadata, table = pyogrio.read_arrow(path, **options)
    # Unlike `read_arrow`, this turns the arcs of a curved polygon into short lines.
    shapes = pyogrio.raw.read(path, columns=[], layer=options.get("layer"))[2]
    name = metadata["geometry_name"] or "wkb_geometry"
    table = table.drop_columns(name).append_column(name, pa.array(shapes, pa.binary()))
    try:
        table.validate(full=True)
    except ValueError:
        raise UnicodeError from None
    return metadata, table


def _layer_cells(metadata: dict[str, Any], table: Any, form: str, expected: ExpectedColumns) -> Cells:
    shapes = metadata["geometry_name"] or "wkb_geometry"
    geometries = shapely.from_wkb(table[shapes].to_pylist(), on_invalid="ignore")
    properties = table.drop_columns(shapes).to_pylist()
    return polygon_cells(properties, list(geometries), crs=metadata["crs"], form=form, expected=expected)


def read_shapefile(archive: zipfile.ZipFile, member: str, expected: ExpectedColumns) -> Cells:
    stem = PurePosixPath(member).with_suffix("")
    paths = {name: PurePosixPath(name) for name in archive.namelist()}
    names = {each.suffix.lower(): name for name, each in paths.items() if each.with_suffix("") == stem}
    if missing := [suffix for suffix in (".shx", ".dbf") if suffix not in names]:
        raise UnreadableFileError(
            f"is a shapefile that lacks its {' and '.join(missing)}. Put all of its files together."
        )
    parts = {
        suffix: archive.open(names[suffix]) for suffix in (".shp", ".shx", ".dbf", ".prj", ".cpg") if suffix in names
    }
    with _temporary_copy(parts, "shapefile", expected) as (pyogrio, path):
        metadata, table = _read_layer(pyogrio, path, expected)
        if ".prj" in parts and not metadata["crs"]:
            raise UnreadableFileError("has a .prj that cannot be read. Export it in WGS 84 (EPSG:4326).")
        return _layer_cells(metadata, table, "a shapefile", expected)


def read_geopackage(file: IO[bytes], expected: ExpectedColumns) -> Cells:
    """Read the layer that the layout names, or else the only one that has the source's columns."""
    with _temporary_copy({".gpkg": file}, "GeoPackage", expected) as (pyogrio, path):
        layers = [str(name) for name, shape in pyogrio.list_layers(path) if shape]
        headers = {name: [*pyogrio.read_info(path, layer=name)["fields"], "geometry"] for name in layers}
        name, _, flags = choose_table(headers, expected)
        metadata, table = _read_layer(pyogrio, path, expected, layer=name)
        return replace(_layer_cells(metadata, table, f"the layer {name!r} of a GeoPackage", expected), flags=flags)
