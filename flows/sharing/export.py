"""Writes the public marts to `exports/`, for reporting tools."""

import json
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

import polars as pl

from pandalus.common.folders import copy_user_files, replacing_folder
from pandalus.common.locks import workspace_lock
from pandalus.common.workbook import Heading, add_table, new_workbook
from pandalus.flows.changes.fingerprints import code_fingerprint, files_under, fingerprint
from pandalus.flows.changes.staleness import inputs_fingerprint
from pandalus.flows.dbt.declarations import core_marts, marts
from pandalus.flows.run import Progress, quietly
from pandalus.flows.sharing.datapackage import data_package
from pandalus.flows.sharing.privacy import public_marts
from pandalus.flows.sharing.tables import SharedTable, about_run, add_name_tables, public_tables, withheld_table
from pandalus.flows.sharing.unchanged import keep_same_files, last_withheld, remember_export
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings
from pandalus.settings.operations import Exports
from pandalus.warehouse import Connection, identifier, literal, open_published, records
from pandalus.workspace import Workspace

MANIFEST = "manifest.json"
WORKBOOK = "pandalus.xlsx"
LIKE_A_FORMULA = r"^\s*[-=+@]|^[\t\r]"
_R_READER = "read_export.R"
_SHEET_NAME_LENGTH = 31


def _square_geometry(minutes: str) -> str:
    north, east = f"round(south_deg + {minutes} / 60, 6)", f"round(west_deg + {minutes} / 60, 6)"
    south, west = "round(south_deg, 6)", "round(west_deg, 6)"
    ring = ", ".join(
        f"[{x}, {y}]" for x, y in [(west, south), (east, south), (east, north), (west, north), (west, south)]
    )
    return f"{{'type': 'Polygon', 'coordinates': [[{ring}]]}}"


def _grids() -> dict[str, str]:
    """The public marts that are mapped, each with the SQL of a row's geometry, which is null if it has no place."""
    point = "{'type': 'Point', 'coordinates': [round(longitude_deg, 6), round(latitude_deg, 6)]}"
    return {
        name: f"if(longitude_deg + latitude_deg is null, null, {point})"
        if grid.shape == "point"
        else f"if(south_deg + west_deg is null, null, {_square_geometry(grid.side)})"
        for name, mart in marts().items()
        if (grid := mart.meta.grid) and mart.meta.disclosure.public
    }


def write_csv(db: Connection, query: str, path: Path) -> None:
    """Write a query as CSV. Text that a spreadsheet would take for a formula is put behind an apostrophe."""
    rows = db.sql(query)
    values = (
        f"if(regexp_matches({name}, '{LIKE_A_FORMULA}'), chr(39) || {name}, {name}) as {name}"
        if str(kind) == "VARCHAR"
        else name
        for name, kind in zip(map(identifier, rows.columns), rows.types, strict=True)
    )
    db.execute(f"copy (select {', '.join(values)} from ({query})) to {literal(path)} (format csv, header)")


def write_parquet(db: Connection, relation: str, path: Path) -> None:
    db.execute(f"copy {relation} to {literal(path)} (format parquet)")


def _geojson_grids(names: Sequence[str], exports: Exports) -> list[str]:
    """Those of these marts that are written as GeoJSON."""
    grids = {name: marts()[name].meta.grid for name in names if name in _grids() and "geojson" in exports.formats}
    return [name for name, grid in grids.items() if grid and (exports.large_grids_as_geojson or not grid.is_large)]


def _write_geojson(db: Connection, mart: str, path: Path, *, is_simulated: bool) -> None:
    feature = f"{{'type': 'Feature', 'geometry': {_grids()[mart]}, 'properties': row}}"
    features = f"coalesce(list({feature} order by rowid), []) as features from marts.{mart} as row"
    collection = f"select 'FeatureCollection' as type, {is_simulated} as is_simulated, {features}"
    db.execute(f"copy ({collection}) to {literal(path)} (format json)")


def _headings(widths: dict[str, int]) -> list[Heading]:
    return [Heading(text, width) for text, width in widths.items()]


def _write_workbook(db: Connection, path: Path, tables: Sequence[SharedTable], notes: list[str]) -> None:
    query = "select mart, n_rows_of_few_vessels + n_rows_withheld_with_them from withholding"
    n_withheld = dict(db.execute(query).fetchall())
    contents = [
        (
            table.name,
            "yes" if table.name in core_marts() else None,
            len(db.table(table.relation)),
            n_withheld[table.name],
            table.description,
        )
        for table in tables
    ]
    if grids := [table.name for table in tables if table.name in _grids()]:
        notes = [*notes, f"These grids have no sheet, and are in files of their own: {', '.join(grids)}."]
    with new_workbook(path) as book:
        widths = {"mart": 30, "core": 8, "rows": 10, "rows withheld": 14, "description": 110}
        add_table(book, "contents", notes, _headings(widths), contents)
        widths = {"mart": 30, "column": 30, "type": 10, "unit": 16, "description": 100}
        add_table(book, "dictionary", [], _headings(widths), db.execute("from described").fetchall())
        for table in tables:
            if table.name not in grids:
                rows = db.execute(f"from {table.relation}")
                widths = {name: 60 if name in ("reason", "caveats") else len(name) + 5 for name, *_ in rows.description}
                add_table(book, table.name[:_SHEET_NAME_LENGTH], [], _headings(widths), rows.fetchall(), is_data=True)


def _write_dictionary(db: Connection, tables: Sequence[SharedTable], path: Path) -> None:
    """Write the type, unit and meaning of each column, and leave them in the table `described`."""
    units = {name: mart.units for name, mart in marts().items()}
    described = [
        (table.name, name, kind, units.get(table.name, {}).get(name), description)
        for table in tables
        for name, kind, description in table.columns
    ]
    schema = dict.fromkeys(("mart", "column_name", "type", "unit", "description"), pl.String)
    db.register("described", pl.DataFrame(described, schema, orient="row").to_arrow())
    write_csv(db, "from described", path)


def _notes_on_data(about: dict[str, Any]) -> list[str]:
    """The sentences that anyone who uses the exports should read first."""
    notes = [
        *(["All of these data are SIMULATED."] if about["is_simulated"] else []),
        "These results are not official advice.",
        f"Rows that come from fewer than {about['min_vessels']} vessels are withheld, as are rows from which they "
        "could be worked out.",
        "A row that too few vessels have changed stays as it was last published.",
        "A row that is absent, or a cell that is empty, is never a zero.",
    ]
    if about["n_findings_on_advice"]:
        notes.append("NEEDS REVIEW: the latest advice rests on doubtful data. See needs_review in harvest_advice.")
    if about["n_files_set_aside"]:
        notes.append(f"The run set aside {about['n_files_set_aside']} of the raw files.")
    return notes


def _write_all(db: Connection, folder: Path, settings: Settings, about: dict[str, Any]) -> None:
    tables, formats = public_tables(db, settings), settings.exports.formats
    lookups = [*add_name_tables(db, settings), withheld_table(db)]
    for table in lookups:
        write_csv(db, f"from {table.relation}", folder / f"{table.name}.csv")
    _write_dictionary(db, tables, folder / "dictionary.csv")
    for table in tables:
        if "csv" in formats:
            write_csv(db, f"from {table.relation}", folder / f"{table.name}.csv")
        if "parquet" in formats:
            write_parquet(db, table.relation, folder / f"{table.name}.parquet")
    if "csv" in formats:
        (folder / _R_READER).write_bytes(files(__package__).joinpath(_R_READER).read_bytes())
    names = [table.name for table in tables]
    for mart in _geojson_grids(names, settings.exports):
        _write_geojson(db, mart, folder / f"{mart}.geojson", is_simulated=about["is_simulated"])

    notes = _notes_on_data(about)
    package_formats = [each for each in ("csv", "parquet") if each in formats][:1]
    packaged = [*((table, each) for table in tables for each in package_formats), *((each, "csv") for each in lookups)]
    _write_json(folder / "datapackage.json", data_package(db, packaged, notes))
    notes.append(f"They come from the run of {about['run_started_utc']} UTC, by Pandalus {about['pandalus_version']}.")
    if "xlsx" in formats:
        _write_workbook(db, folder / WORKBOOK, tables, notes)
    (folder / "README.txt").write_text(
        "\n".join([*notes, "dictionary.csv describes each column, and withheld.csv counts what each table lacks.\n"]),
        encoding="utf-8",
    )
    _write_json(folder / MANIFEST, about | {"tables": names, "files": sorted(path.name for path in folder.iterdir())})


def _write_json(path: Path, content: dict[str, Any]) -> None:
    path.write_text(json.dumps(content, indent=1), encoding="utf-8")


def _last_exported(folder: Path) -> list[str]:
    """The names of the files that the last export wrote."""
    try:
        return list(json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"])
    except (OSError, ValueError, LookupError, TypeError):
        return []


def export(workspace: Workspace, settings: Settings, progress: Progress = quietly) -> list[dict[str, Any]]:
    """Replace the exports, if they would differ. Returns what was withheld from each mart."""
    with workspace_lock(workspace, "export"), explaining_missing_tables():
        with open_published(workspace) as db:
            about = about_run(db) | {"min_vessels": settings.privacy.min_vessels}
            of_content = {key: value for key, value in about.items() if not key.startswith("run_")}
            code = code_fingerprint(files_under("flows.sharing"))
            basis = fingerprint(
                inputs_fingerprint(db),
                of_content,
                settings.stocks,
                settings.species,
                settings.privacy,
                settings.exports,
                code,
            )
        if (withheld := last_withheld(workspace, basis)) is not None:
            progress("  The exports already hold the results of the last run, and were left as they are.")
            return withheld
        with public_marts(workspace, settings.privacy) as db, replacing_folder(workspace.exports) as new:
            _write_all(db, new, settings, about)
            keep_same_files(workspace.exports, new)
            copy_user_files(workspace.exports, new, _last_exported(workspace.exports).__contains__)
            withheld = records(db, "from withholding order by mart")
        remember_export(workspace, basis, [MANIFEST, *_last_exported(workspace.exports)], withheld)
        return withheld
