"""The loading step: copies the warehouse to a draft, and loads the sources and settings that changed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import polars as pl

from pandalus.flows.changes import damage
from pandalus.flows.changes.code import SHARED_CODE, code_fingerprints, model_files
from pandalus.flows.changes.fingerprints import fingerprint, sha256_if_readable
from pandalus.flows.dbt.declarations import marts
from pandalus.flows.dbt.user_package import UserCode
from pandalus.flows.history.row_changes import record_row_changes
from pandalus.flows.loading import losses, ownership, stops
from pandalus.flows.loading.draft import AUDIT_TABLES, attach_published, create_audit_tables, new_draft
from pandalus.flows.loading.presets import preset_departures, preset_polygons, preset_species
from pandalus.flows.loading.sources import TABLES_OF_LOADING, load_source, reading_fingerprint
from pandalus.flows.loading.standard import VIEWS, create_standard_views
from pandalus.flows.publishing.history import record_correction_dates, start_history
from pandalus.flows.reading.cache import RawFile
from pandalus.flows.reading.corrections import findings_accepted_in_workbooks
from pandalus.flows.reading.step import Inputs
from pandalus.flows.run import Run
from pandalus.older_formats import upgrade_notices
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.settings import Settings
from pandalus.settings.tables import settings_tables
from pandalus.warehouse import Connection, replace_rows
from pandalus.workspace import SETTINGS_FILE

_OWN_SOURCES = "own sources"
OWN_MODELS = f"package:{ownership.LOCAL}"


@dataclass(frozen=True)
class Draft:
    """What loading did to the draft, for the steps that follow."""

    inputs: Inputs
    copied_stamp: str | None
    """The warehouse's stamp when the draft was copied from it."""
    users_tables: set[ownership.Table]
    """The tables and views that the user has made by hand in our schemas."""
    notices: list[str]
    """Sentences that say what became of those tables, and what an upgrade means."""
    changed: list[str] | None = None
    """The tables and models that changed, named as in `audit.fingerprints`. None means that everything is built."""
    removed_files: list[dict[str, Any]] = field(default_factory=list)
    """Rows for `audit.removed_files`."""


def model_settings(settings: Settings, corrections: list[RawFile] | None = None) -> dict[str, pl.DataFrame]:
    """The tables of the schema `settings`. The findings that these corrections accept follow those of the settings."""
    tables = settings_tables(settings)
    entries = tables["accepted_findings"].drop("position").with_columns(is_from_workbook=False)
    answered = pl.DataFrame(findings_accepted_in_workbooks(corrections or [], settings), entries.schema)
    accepted = pl.concat([entries, answered.with_columns(is_from_workbook=True)])
    return tables | {
        "accepted_findings": accepted.with_row_index("position", offset=1),
        "preset_polygons": preset_polygons(settings.preset),
        "preset_species": preset_species(settings.preset),
        "preset_departures": preset_departures(settings),
    }


def _names_needed(settings: Settings, user_code: UserCode) -> dict[str, Collection[str]]:
    """The names that this version may give a table, by schema."""
    models = {path.stem for path in model_files()}
    return dict.fromkeys(ownership.MODEL_SCHEMAS, models) | {
        "raw": settings.declared_sources,
        "rejected": settings.declared_sources,
        "standard": VIEWS,
        "history": {name for _, name in ownership.SNAPSHOTS},
        ownership.LOCAL: user_code.table_names,
        "settings": model_settings(settings),
        "audit": {*models, *AUDIT_TABLES},
    }


@contextmanager
def open_draft(run: Run, inputs: Inputs) -> Iterator[tuple[Connection, Draft]]:
    """Make a new draft, in which no table of the user's is in the way of ours."""
    copied_stamp = damage.file_stamp(run.workspace.warehouse)
    with new_draft(run.workspace, run.settings.database.memory_limit_mb) as db:
        needed = _names_needed(run.settings, inputs.user_code) if ownership.users_tables(db) else None
        notices = ownership.rename_clashing_tables(db, needed) if needed else []
        users_tables = ownership.users_tables(db)
        if copied_stamp:
            notices += upgrade_notices(db)
        create_audit_tables(db)
        ownership.record_built_tables(db, users_tables)
        yield db, Draft(inputs, copied_stamp, users_tables, notices)


def _drop_everything(db: Connection, draft: Draft) -> Draft:
    ownership.drop_built_tables(db, draft.users_tables)
    create_audit_tables(db)
    if not draft.users_tables:
        return draft
    names = ", ".join(f"{schema}.{name}" for schema, name in sorted(draft.users_tables))
    notice = f"Everything was built anew. These are yours, and were kept as they were: {names}."
    return replace(draft, notices=[*draft.notices, notice])


def _fingerprints(settings: Settings, inputs: Inputs, tables: dict[str, pl.DataFrame]) -> dict[str, str]:
    """A hash of each thing that the warehouse is built from, under its name in dbt's graph."""
    sources = settings.declared_sources
    return {
        **code_fingerprints(),
        _OWN_SOURCES: fingerprint(inputs.user_code.sources),
        OWN_MODELS: fingerprint(inputs.user_code.hashes, inputs.user_code.sources),
        **{f"source:settings.{name}": fingerprint(table.schema, table.rows()) for name, table in tables.items()},
        **{
            f"source:raw.{name}": fingerprint(
                [(file.label, file.entry.name, file.read_on) for file in files],
                reading_fingerprint(sources[name], settings),
            )
            for name, files in inputs.files.items()
        },
    }


def fill_draft(run: Run, db: Connection, draft: Draft) -> Draft:
    """Load the sources and settings that changed into a new draft."""
    inputs = draft.inputs
    tables = model_settings(run.settings, inputs.files[CORRECTIONS.name])
    stops.stop_on_taken_names(run.settings)
    now = _fingerprints(run.settings, inputs, tables)
    before = dict(db.execute("select name, fingerprint from audit.fingerprints").fetchall())
    if run.full or any(before.get(name) != now[name] for name in (SHARED_CODE, _OWN_SOURCES)):
        draft, before = _drop_everything(db, draft), {}
    changed = [name for name in now if before.get(name) != now[name]]
    if OWN_MODELS in changed:
        # Nothing must be left of a model or a test that was removed or renamed.
        ownership.drop_built_tables(db, draft.users_tables, [ownership.LOCAL])
        db.execute("delete from audit.local_models; delete from audit.failing_tests")
        db.execute("delete from audit.lineage where starts_with(model, 'local.')")

    db.begin()
    for name, source in run.settings.declared_sources.items():
        if f"source:raw.{name}" in changed:
            load_source(db, source, inputs.files[name], run.settings)
            create_standard_views(db, source)
            changed += [f"source:rejected.{name}", f"source:extras.{name}"]
            changed += [f"source:audit.{table}" for table in TABLES_OF_LOADING]
    if f"source:raw.{CORRECTIONS.name}" in changed:
        record_correction_dates(db, run.started_utc)
    for name, table in tables.items():
        if f"source:settings.{name}" in changed:
            db.register("given", table.to_arrow())
            db.execute(f"create or replace table settings.{name} as select * from given")
    db.execute("delete from audit.files where source is null")
    for name, sha256 in {SETTINGS_FILE: run.settings_sha256, **inputs.user_code.hashes}.items():
        db.execute("insert into audit.files (file, sha256) values (?, ?)", [name, sha256])
    _record_unused_inputs(db, run, inputs)
    # The snapshots take their time from this row, which publication replaces.
    db.execute("insert into audit.runs by name select unnest(?)", [run.record("building", None)])
    if changed:
        replace_rows(db, "audit.fingerprints", now.items())
        _record_missing_inputs(db, run)
    db.commit()
    return replace(draft, changed=list(dict.fromkeys(changed)) if before else None)


def _compare_with_published(
    run: Run, db: Connection, inputs: Inputs, damaged: Collection[ownership.Table]
) -> list[dict[str, Any]]:
    """Stop if a source has lost too much, and else log the rows that changed. Returns the files that were removed."""
    attach_published(db, run.workspace.warehouse)
    changed = run.settings.declared_sources
    if ("audit", "fingerprints") not in damaged:
        # The same files, read by the same code, give the same rows.
        same = dict(db.execute("from audit.fingerprints intersect from published.audit.fingerprints").fetchall())
        changed = {
            name: each for name, each in changed.items() if not {SHARED_CODE, f"source:raw.{name}"} <= same.keys()
        }
    comparable = losses.comparable_sources(db, changed, damaged)
    removed_files = losses.removed_files(db, comparable)
    if run.accept_loss:
        losses.forget_peaks(db, comparable)
    else:
        columns = {name: {each for file in files for each in file.columns} for name, files in inputs.files.items()}
        losses.stop_on_loss(db, comparable, removed_files, run.settings.stops, columns)
    with_rows = losses.rows_by_source(db) + losses.rows_by_source(db, "published.audit.ledger")
    to_log = (each for name, each in changed.items() if name in with_rows)
    record_row_changes(
        db, run.run_id, (each for each in to_log if {("raw", each.name), ("raw", each.parent)}.isdisjoint(damaged))
    )
    db.execute("detach published")
    return removed_files


def load_draft(run: Run, inputs: Inputs) -> Draft:
    """Load a new draft, and stop the run if it has too many rejected rows or has lost too many."""
    with open_draft(run, inputs) as (db, draft):
        damaged = damage.damaged_tables(db, run.workspace)
        if damaged and not (run.full and damage.can_be_rebuilt(db, damaged)):
            raise damage.damage_error(db, damaged)
        if not damaged:
            start_history(db)
        draft = fill_draft(run, db, draft)
        stops.stop_on_rejections(db, run.settings.stops, run.strict)
        if draft.copied_stamp and draft.changed != []:
            draft = replace(draft, removed_files=_compare_with_published(run, db, inputs, damaged))
        stops.stop_on_unknown_names(db, run.settings)
    return draft


def _record_unused_inputs(db: Connection, run: Run, inputs: Inputs) -> None:
    """List the files that were set aside or that no source reads, and the layouts that match no file."""
    workspace, files = run.workspace, [file for files in inputs.files.values() for file in files]
    aside = [(name, sha256_if_readable(workspace.root / name), why.message) for name, why in inputs.set_aside.items()]
    replace_rows(db, "audit.set_aside", aside)
    read = {name for file in files for name in (file.name, *file.companions)} | inputs.set_aside.keys()
    present = map(workspace.name_of, workspace.files_of())
    replace_rows(db, "audit.unread_files", [[name] for name in present if name not in read])
    used = {file.layout for file in files}
    replace_rows(db, "audit.unused_layouts", [[each.label] for each in run.settings.layouts if each.label not in used])


def _record_missing_inputs(db: Connection, run: Run) -> None:
    """List, for each mart, the sources that it needs and that have no row."""
    rows = losses.rows_by_source(db)
    if run.settings.animals.catch_from_lengths and rows.get("survey_lengths"):
        rows["survey_catches"] = rows["survey_lengths"]
    needs = [(name, need) for name, mart in marts().items() for need in mart.meta.needs]
    unmet = [(name, need) for name, need in needs if not any(map(rows.get, need.split(" or ")))]
    replace_rows(db, "audit.missing_inputs", unmet)
