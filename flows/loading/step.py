"""Fills a new draft with what changed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

import polars as pl

from pandalus.flows.changes import damage
from pandalus.flows.changes.code import SHARED_CODE, code_fingerprints, model_files
from pandalus.flows.changes.fingerprints import fingerprint, sha256_if_readable
from pandalus.flows.dbt.declarations import marts
from pandalus.flows.dbt.user_package import OwnCode
from pandalus.flows.loading import draft, losses, ownership, stops
from pandalus.flows.loading.presets import preset_polygons, preset_species
from pandalus.flows.loading.sources import load_source
from pandalus.flows.loading.standard import VIEWS, create_standard_views
from pandalus.flows.publishing.history import start_history
from pandalus.flows.run import Run
from pandalus.settings import Settings
from pandalus.settings.tables import settings_tables
from pandalus.warehouse import FIRST_FORMAT_WITH_NOTES, Connection, format_of, replace_rows
from pandalus.workspace import SETTINGS_FILE

_OWN_SOURCES = "own sources"
OWN_MODELS = f"package:{ownership.LOCAL}"


def model_settings(settings: Settings) -> dict[str, pl.DataFrame]:
    """The tables of the schema `settings`."""
    return settings_tables(settings) | {
        "preset_polygons": preset_polygons(settings.preset),
        "preset_species": preset_species(settings.preset),
    }


def _names_needed(settings: Settings, own_code: OwnCode) -> dict[str, Collection[str]]:
    """The names that this version may give a table, by schema."""
    models = {path.stem for path in model_files()}
    return dict.fromkeys(ownership.MODEL_SCHEMAS, models) | {
        "raw": settings.declared_sources,
        "rejected": settings.declared_sources,
        "standard": VIEWS,
        ownership.LOCAL: own_code.model_names,
        "settings": model_settings(settings),
        "audit": {*models, *draft.AUDIT_TABLES},
    }


@contextmanager
def open_draft(run: Run) -> Iterator[Connection]:
    """A new draft, in which no table of the user's is in the way of ours."""
    run.copied_stamp = damage.stamp_of(run.workspace.warehouse)
    with draft.new_draft(run.workspace, run.settings.database.memory_limit_mb) as db:
        needed = _names_needed(run.settings, run.own_code) if ownership.users_tables(db) else None
        run.notices = ownership.make_room(db, needed) if needed else []
        run.users_tables = ownership.users_tables(db)
        if run.copied_stamp and format_of(db) < FIRST_FORMAT_WITH_NOTES:
            run.notices.append(
                "The caveats in exports and reports of the earlier Pandalus, those of its releases included, may hold "
                "withheld values. Use `pandalus export` and `pandalus report` again before you share them."
            )
        draft.create_audit_tables(db)
        ownership.record_built_tables(db, run.users_tables)
        yield db


def _empty_draft(run: Run, db: Connection) -> None:
    ownership.drop_built_tables(db, run.users_tables)
    draft.create_audit_tables(db)
    if run.users_tables:
        names = ", ".join(f"{schema}.{name}" for schema, name in sorted(run.users_tables))
        run.notices.append(f"Everything was built anew. These are yours, and were kept as they were: {names}.")


def fill_draft(run: Run, db: Connection) -> None:
    """Load what changed into a new draft."""
    tables, sources = model_settings(run.settings), run.settings.declared_sources
    stops.stop_on_taken_names(run.settings)
    now = {
        **code_fingerprints(),
        _OWN_SOURCES: fingerprint(run.own_code.sources),
        OWN_MODELS: fingerprint(run.own_code.hashes, run.own_code.sources),
        **{f"source:settings.{name}": fingerprint(table.schema, table.rows()) for name, table in tables.items()},
        **{
            f"source:raw.{name}": fingerprint(
                [(file.label, file.entry.name, file.read_on) for file in files],
                run.settings.source(name),
                run.settings.assumed_species,
                run.settings.reading.total_names,
                sources[name],
            )
            for name, files in run.files.items()
        },
    }
    before = dict(db.execute("select name, fingerprint from audit.fingerprints").fetchall())
    if run.full or any(before.get(name) != now[name] for name in (SHARED_CODE, _OWN_SOURCES)):
        _empty_draft(run, db)
        before = {}
    changed = [name for name in now if before.get(name) != now[name]]
    if OWN_MODELS in changed:
        # So that nothing is left of a model that was removed or renamed.
        ownership.drop_built_tables(db, run.users_tables, [ownership.LOCAL])
        db.execute("delete from audit.local_models; delete from audit.lineage where starts_with(model, 'local.')")

    db.begin()
    for name, source in sources.items():
        if f"source:raw.{name}" in changed:
            load_source(db, source, run.files[name], run.settings)
            create_standard_views(db, source)
            changed += [f"source:rejected.{name}", f"source:extras.{name}", "source:audit"]
    for name, table in tables.items():
        if f"source:settings.{name}" in changed:
            db.register("given", table.to_arrow())
            db.execute(f"create or replace table settings.{name} as select * from given")
    db.execute("delete from audit.files where source is null")
    for name, sha256 in {SETTINGS_FILE: run.settings_sha256, **run.own_code.hashes}.items():
        db.execute("insert into audit.files (file, sha256) values (?, ?)", [name, sha256])
    _note_unused(db, run)
    if changed:
        replace_rows(db, "audit.fingerprints", now.items())
        _note_missing_inputs(db, run)
    db.commit()
    run.changed = list(dict.fromkeys(changed)) if before else None


def _compare_with_published(run: Run, db: Connection, damaged: Collection[ownership.Table]) -> None:
    draft.attach_published(db, run.workspace.warehouse)
    comparable = losses.comparable_sources(db, run.settings.declared_sources, damaged)
    if ("audit", "fingerprints") not in damaged:
        # The same files, read by the same code, give the same rows.
        same = dict(db.execute("from audit.fingerprints intersect from published.audit.fingerprints").fetchall())
        comparable = {
            name: source
            for name, source in comparable.items()
            if not {SHARED_CODE, f"source:raw.{name}"} <= same.keys()
        }
    run.removed_files = losses.removed_files(db, comparable)
    if not run.accept_loss:
        given_columns = {name: {each for file in files for each in file.columns} for name, files in run.files.items()}
        losses.stop_on_loss(db, comparable, run.removed_files, run.settings.stops, given_columns)
    db.execute("detach published")


def load(run: Run) -> None:
    with open_draft(run) as db:
        damaged = damage.damaged_tables(db, run.workspace)
        if damaged and not (run.full and damage.can_be_rebuilt(db, damaged)):
            raise damage.damage_error(db, damaged)
        if not damaged:
            start_history(db)
        fill_draft(run, db)
        stops.stop_on_rejections(db, run.settings.stops, run.strict)
        if run.copied_stamp and run.changed != []:
            _compare_with_published(run, db, damaged)
        stops.stop_on_unknown_names(db, run.settings)


def _note_unused(db: Connection, run: Run) -> None:
    workspace, files = run.workspace, [file for files in run.files.values() for file in files]
    aside = [(name, sha256_if_readable(workspace.root / name), reason) for name, reason in run.set_aside.items()]
    replace_rows(db, "audit.set_aside", aside)
    read = {name for file in files for name in (file.name, *file.companions)} | run.set_aside.keys()
    present = map(workspace.name_of, workspace.files_of())
    replace_rows(db, "audit.unread_files", [[name] for name in present if name not in read])
    used = {file.layout for file in files}
    replace_rows(db, "audit.unused_layouts", [[each.label] for each in run.settings.layouts if each.label not in used])


def _note_missing_inputs(db: Connection, run: Run) -> None:
    rows = losses.rows_by_source(db)
    if run.settings.animals.catch_from_lengths and rows.get("survey_lengths"):
        rows["survey_catches"] = rows["survey_lengths"]
    needs = [(name, need) for name, mart in marts().items() for need in mart.meta.needs]
    unmet = [(name, need) for name, need in needs if not any(map(rows.get, need.split(" or ")))]
    replace_rows(db, "audit.missing_inputs", unmet)
