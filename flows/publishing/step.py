"""The publishing step: records the run in the draft, and makes the draft the warehouse."""

from contextlib import suppress
from dataclasses import dataclass

from pandalus.flows.changes.damage import record_warehouse_hash
from pandalus.flows.changes.staleness import published_files
from pandalus.flows.dbt.step import Build
from pandalus.flows.history.archive import prune_archive, start_retention
from pandalus.flows.history.file_versions import record_file_versions
from pandalus.flows.loading import ownership
from pandalus.flows.loading.draft import replace_warehouse
from pandalus.flows.loading.step import Draft
from pandalus.flows.publishing import history, run_log
from pandalus.flows.publishing.descriptions import describe_columns
from pandalus.flows.reading.set_aside import SetAsideReason
from pandalus.flows.run import Run


@dataclass(frozen=True)
class Outcome:
    """What a run that has published did."""

    run_id: str
    files_read: int
    """The number of raw files that were new or changed."""
    models_built: int
    set_aside: dict[str, SetAsideReason]
    """The bad files that a scheduled run did not use."""
    notices: list[str]
    """Sentences for the user, on their own tables and tests, and on an upgrade."""


def publish_draft(run: Run, draft: Draft, build: Build, *, with_history: bool = True) -> Outcome:
    """Publish the draft. A scratch workspace needs no history of its row counts and problems."""
    notices, inputs = [*draft.notices, *build.warnings], draft.inputs
    with run.connect() as db:
        ownership.record_built_tables(db, draft.users_tables)
        if draft.changed != []:
            describe_columns(db, run.settings.declared_sources)
        if with_history:
            history.record_counts(db, run.run_id, draft.removed_files)
            start_retention(run.workspace, record_file_versions(db, run.started_utc))
            if draft.changed != []:
                history.record_finding_sizes(db)
                history.record_problems(db, run.run_id)
        published = run.record("published", "\n".join(notices) or None, inputs.n_files_read, build.n_models)
        for record in [*run_log.failed_runs(run.workspace), published]:
            db.execute("delete from audit.runs where run_id = ?", [record["run_id"]])
            db.execute("insert into audit.runs by name select unnest(?)", [record])
        in_use = set(published_files(db).values())
        db.execute("checkpoint")
    replace_warehouse(run.workspace, draft.copied_stamp)
    with suppress(OSError):
        run.workspace.failed_runs.unlink()
    if with_history:
        record_warehouse_hash(run.workspace)
        with suppress(OSError):
            prune_archive(run.workspace, in_use, run.settings.archive.keep_days)
    for notice in notices:
        run.progress(f"  {notice}")
    return Outcome(run.run_id, inputs.n_files_read, build.n_models, inputs.set_aside, notices)
