"""Records the run in the draft, and publishes it."""

from contextlib import suppress

from pandalus.flows.changes.damage import remember_as_sound
from pandalus.flows.loading import draft, ownership
from pandalus.flows.publishing import history, run_log
from pandalus.flows.publishing.descriptions import describe_columns
from pandalus.flows.run import Run


def replace_warehouse(run: Run, *, with_history: bool = False) -> None:
    with run.connect() as db:
        ownership.record_built_tables(db, run.users_tables)
        if run.changed != []:
            describe_columns(db, run.settings.declared_sources)
        if with_history:
            history.record_counts(db, run.run_id, run.removed_files)
            if run.changed != []:
                history.record_problems(db, run.run_id)
        for record in [*run_log.failed_runs(run.workspace), run.record("published", "\n".join(run.notices) or None)]:
            db.execute("delete from audit.runs where run_id = ?", [record["run_id"]])
            db.execute("insert into audit.runs by name select unnest(?)", [record])
        db.execute("checkpoint")
    draft.publish_draft(run.workspace, run.copied_stamp)
    run.is_published = True
    with suppress(OSError):
        run.workspace.failed_runs.unlink()


def publish(run: Run) -> None:
    replace_warehouse(run, with_history=True)
    remember_as_sound(run.workspace)
    for notice in run.notices:
        run.progress(f"  {notice}")
