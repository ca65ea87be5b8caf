"""Writes the public marts to `exports/`, for reporting tools."""

import json
from importlib.resources import files
from pathlib import Path
from typing import Any

import polars as pl

from pandalus.common.folders import copy_user_files, replacing_folder
from pandalus.common.locks import workspace_lock
from pandalus.common.workbook import add_table, new_workbook
from pandalus.flows.changes.fingerprints import code_fingerprint, files_under, fingerprint
from pandalus.flows.changes.staleness import inputs_fingerprint
from pandalus.flows.dbt.declarations import marts
from pandalus.flows.run import Progress, quietly
from pandalus.flows.sharing.privacy import public_marts
from pandalus.flows.sharing.tables import about_run, add_name_tables
from pandalus.flows.sharing.unchanged import keep_same_files, last_withheld, remember_export
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings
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


def write_csv_and_parquet(db: Connection, relation: str, folder: Path, name: str) -> None:
    write_csv(db, f"from {relation}", folder / f"{name}.csv")
    db.execute(f"copy {relation} to {literal(folder / f'{name}.parquet')} (format parquet)")


def _write_geojson(db: Connection, mart: str, path: Path, *, is_simulated: bool) -> None:
    feature = f"{{'type': 'Feature', 'geometry': {_grids()[mart]}, 'properties': row}}"
    features = f"coalesce(list({feature} order by rowid), []) as features from marts.{mart} as row"
    collection = f"select 'FeatureCollection' as type, {is_simulated} as is_simulated, {features}"
    db.execute(f"copy ({collection}) to {literal(path)} (format json)")


def _write_workbook(db: Connection, path: Path, notes: list[str]) -> None:
    contents = db.execute(
        """
        select mart, n_rows - n_rows_of_few_vessels - n_rows_withheld_with_them as n_shown,
            n_rows - n_shown, mart_description
        from withholding inner join (select distinct mart, mart_description from dictionary) using (mart)
        where n_rows > 0 order by mart
        """
    ).fetchall()
    with new_workbook(path) as book:
        widths = {"mart": 30, "rows": 10, "rows withheld": 14, "description": 110}
        add_table(
            book, "contents", [*notes, f"The grids are in their own files: {', '.join(_grids())}."], widths, contents
        )
        widths = {"mart": 30, "column": 30, "type": 10, "unit": 16, "description": 100}
        add_table(book, "dictionary", [], widths, db.execute("from described").fetchall())
        for mart, *_ in contents:
            if mart not in _grids():
                rows = db.execute(f"from marts.{mart}")
                widths = {name: 60 if name in ("reason", "caveats") else len(name) + 5 for name, *_ in rows.description}
                add_table(book, mart[:_SHEET_NAME_LENGTH], [], widths, rows.fetchall(), is_data=True)


def _write_all(db: Connection, folder: Path, about: dict[str, Any]) -> None:
    columns = db.execute("select mart, column_name, type, description from dictionary").fetchall()
    units = {name: mart.units for name, mart in marts().items()}
    described = [(mart, name, kind, units.get(mart, {}).get(name), text) for mart, name, kind, text in columns]
    schema = dict.fromkeys(("mart", "column_name", "type", "unit", "description"), pl.String)
    db.register("described", pl.DataFrame(described, schema, orient="row").to_arrow())
    write_csv(db, "from described", folder / "dictionary.csv")
    write_csv(db, "from withholding order by mart", folder / "withheld.csv")
    for (mart,) in db.execute("select mart from withholding").fetchall():
        write_csv_and_parquet(db, f"marts.{mart}", folder, mart)
    (folder / _R_READER).write_bytes(files(__package__).joinpath(_R_READER).read_bytes())
    for mart in _grids():
        _write_geojson(db, mart, folder / f"{mart}.geojson", is_simulated=about["is_simulated"])
    notes = [
        *(["All of these data are SIMULATED."] if about["is_simulated"] else []),
        f"From the run of {about['run_started_utc']} UTC, by Pandalus {about['pandalus_version']}.",
        "It is not official advice.",
        f"Rows from under {about['min_vessels']} vessels are withheld, with those that would give them away.",
        "A row that too few vessels have changed stays as it was last published.",
        "A row that is absent, or a cell that is empty, is never a zero.",
    ]
    if about["n_findings_on_advice"]:
        notes.append("NEEDS REVIEW: the latest advice rests on doubtful data. See needs_review in harvest_advice.")
    if about["n_files_set_aside"]:
        notes.append(f"The run set aside {about['n_files_set_aside']} of the raw files.")
    _write_workbook(db, folder / WORKBOOK, notes)
    (folder / "README.txt").write_text(
        "\n".join([*notes, "dictionary.csv describes each column, and withheld.csv counts what each table lacks.\n"]),
        encoding="utf-8",
    )
    names = sorted(path.name for path in folder.iterdir())
    (folder / MANIFEST).write_text(json.dumps(about | {"files": names}, indent=1), encoding="utf-8")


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
                inputs_fingerprint(db), of_content, settings.stocks, settings.species, settings.privacy, code
            )
        if (withheld := last_withheld(workspace, basis)) is not None:
            progress("  The exports are up to date, and were left as they are.")
            return withheld
        with public_marts(workspace, settings.privacy) as db, replacing_folder(workspace.exports) as new:
            for names in add_name_tables(db, settings):
                write_csv(db, f"from {names.relation}", new / f"{names.name}.csv")
            _write_all(db, new, about)
            keep_same_files(workspace.exports, new)
            copy_user_files(workspace.exports, new, _last_exported(workspace.exports).__contains__)
            withheld = records(db, "from withholding order by mart")
        remember_export(workspace, basis, [MANIFEST, *_last_exported(workspace.exports)], withheld)
        return withheld
