"""The steps of a run, as plain functions."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

import polars as pl

from pandalus import run_log
from pandalus.flows import draft, stops
from pandalus.flows.corrections import fixes_in
from pandalus.flows.engine import in_memory, on_one_core
from pandalus.flows.fingerprints import fingerprint, sha256_if_readable
from pandalus.flows.hashes import Hashes
from pandalus.flows.load import load_source
from pandalus.flows.parsed import RawFile
from pandalus.flows.presets import preset_polygons
from pandalus.flows.read import Reader
from pandalus.flows.run import Run
from pandalus.flows.set_aside import read_around_bad_files
from pandalus.flows.transform import SHARED_CODE, build_models, code_fingerprints, mart_needs
from pandalus.schemas import SOURCES
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.settings import Settings
from pandalus.settings.tables import settings_tables
from pandalus.text import counted
from pandalus.warehouse import Connection
from pandalus.workspace import SETTINGS_FILE, Workspace


def read_sources(
    reader: Reader, origins: Mapping[str, Workspace], without: Collection[str] = ()
) -> dict[str, list[RawFile]]:
    """The files of these sources, each from its workspace. Corrections come first, as they change the others."""
    files = reader.read_workspace(origins[CORRECTIONS.name], [CORRECTIONS], without)
    reader = replace(reader, fixes=fixes_in(files[CORRECTIONS.name], reader.settings))
    for workspace in dict.fromkeys(origins.values()):
        sources = [SOURCES[name] for name, origin in origins.items() if origin == workspace and name not in files]
        files |= reader.read_workspace(workspace, sources, without)
    return files


def read(run: Run) -> None:
    reader = Reader(
        run.workspace.parsed_cache,
        run.settings,
        today=run.started.astimezone().date(),
        reread=run.full,
        hashes=Hashes(None if run.full else run.workspace),
        on_read=lambda name: run.progress(f"  {name}", fleeting=True),
    )
    read_all_but = partial(read_sources, reader, dict.fromkeys(SOURCES, run.workspace))
    if run.is_scheduled:
        run.files, run.set_aside = read_around_bad_files(run.workspace, run.settings, read_all_but)
    else:
        run.files = read_all_but()
    reader.hashes.keep(run.workspace)
    reader.forget_all_but(file for files in run.files.values() for file in files)
    unchanged = sum(map(len, run.files.values())) - run.files_read
    aside = f", {len(run.set_aside):,} set aside" * bool(run.set_aside)
    run.progress(f"  {counted(run.files_read, 'file')} read, {unchanged:,} unchanged{aside}")


def model_settings(settings: Settings) -> dict[str, pl.DataFrame]:
    """The tables of the schema `settings`."""
    return settings_tables(settings) | {"preset_polygons": preset_polygons(settings.preset)}


def fill_draft(run: Run, db: Connection) -> None:
    """Load what changed into a new draft."""
    tables = model_settings(run.settings)
    now = {
        **code_fingerprints(),
        **{f"source:settings.{name}": fingerprint(table.schema, table.rows()) for name, table in tables.items()},
        **{
            f"source:raw.{name}": fingerprint(
                [(file.name, file.entry.name, file.read_on) for file in files], run.settings.source(name)
            )
            for name, files in run.files.items()
        },
    }
    before = dict(db.execute("select name, fingerprint from audit.fingerprints").fetchall())
    if run.full or before.get(SHARED_CODE) != now[SHARED_CODE]:
        draft.empty_draft(db)
        before = {}
    changed = [name for name in now if before.get(name) != now[name]]

    db.begin()
    for name, source in SOURCES.items():
        if f"source:raw.{name}" in changed:
            load_source(db, source, run.files[name], run.settings.source(name))
            changed += [f"source:rejected.{name}", "source:audit"]
    for name, table in tables.items():
        if f"source:settings.{name}" in changed:
            db.register("given", table.to_arrow())
            db.execute(f"create or replace table settings.{name} as select * from given")
    db.execute("delete from audit.files where source is null")
    db.execute("insert into audit.files (file, sha256) values (?, ?)", [SETTINGS_FILE, run.settings_sha256])
    _note_unused(db, run)
    if changed:
        db.execute("delete from audit.fingerprints")
        db.execute("insert into audit.fingerprints select unnest(?), unnest(?)", [list(now), list(now.values())])
        _note_missing_inputs(db)
    db.commit()
    run.changed = list(dict.fromkeys(changed)) if before else None


def load(run: Run) -> None:
    with draft.new_draft(run.workspace, run.settings.database.memory_limit_mb) as db:
        rows_before = stops.rows_by_source(db)
        fill_draft(run, db)
        stops.stop_on_rejections(db, run.settings.stops, run.strict)
        if not run.accept_loss:
            stops.stop_on_loss(db, rows_before, run.settings.stops)
        stops.stop_on_unknown_names(db, run.settings)


def _note_unused(db: Connection, run: Run) -> None:
    db.execute("delete from audit.set_aside")
    for name, reason in run.set_aside.items():
        db.execute(
            "insert into audit.set_aside values (?, ?, ?)",
            [name, sha256_if_readable(run.workspace.root / name), reason],
        )
    read = {file.name for files in run.files.values() for file in files} | run.set_aside.keys()
    unread = [name for name in map(run.workspace.name_of, run.workspace.files_of()) if name not in read]
    db.execute("delete from audit.unread_files")
    db.execute("insert into audit.unread_files select unnest(?::varchar[])", [unread])
    used = {file.layout for files in run.files.values() for file in files}
    unused = [layout.label for layout in run.settings.layouts if layout.label not in used]
    db.execute("delete from audit.unused_layouts")
    db.execute("insert into audit.unused_layouts select unnest(?::varchar[])", [unused])


def _note_missing_inputs(db: Connection) -> None:
    rows = stops.rows_by_source(db)
    db.execute("delete from audit.missing_inputs")
    unmet = [(mart, " or ".join(sources)) for mart, sources in mart_needs() if not any(map(rows.get, sources))]
    if unmet:
        db.execute(
            "insert into audit.missing_inputs select unnest(?), unnest(?)", [*map(list, zip(*unmet, strict=True))]
        )


def transform(run: Run) -> None:
    if run.changed != []:
        memory_limit_mb = run.settings.database.memory_limit_mb
        with in_memory(), on_one_core():
            built = build_models(
                run.workspace, run.changed, memory_limit_mb, lambda name: run.progress(f"  {name}", True), run.target
            )
        run.models_built = len(built)
        edges = pl.DataFrame(
            [(model, parent) for model, parents in built.items() for parent in parents],
            {"model": pl.String, "parent": pl.String},
            orient="row",
        )
        with run.connect() as db:
            db.register("edges", edges.to_arrow())
            db.execute("delete from audit.lineage where model in (select model from edges)")
            db.execute("insert into audit.lineage select distinct * from edges order by all")
    run.progress(f"  {counted(run.models_built, 'model')} built" if run.models_built else "  nothing has changed")


def publish(run: Run) -> None:
    with run.connect() as db:
        for record in [*run_log.failed_runs(run.workspace), run.record("published")]:
            db.execute("delete from audit.runs where run_id = ?", [record["run_id"]])
            db.execute("insert into audit.runs by name select unnest(?)", [record])
        db.execute("checkpoint")
    draft.publish_draft(run.workspace)
    run.is_published = True
    run_log.forget_failures(run.workspace)
