"""Records the run in the draft, and publishes it."""

from pandalus.flows.loading import draft
from pandalus.flows.publishing import run_log
from pandalus.flows.run import Run


def publish(run: Run) -> None:
    with run.connect() as db:
        for record in [*run_log.failed_runs(run.workspace), run.record("published")]:
            db.execute("delete from audit.runs where run_id = ?", [record["run_id"]])
            db.execute("insert into audit.runs by name select unnest(?)", [record])
        db.execute("checkpoint")
    draft.publish_draft(run.workspace)
    run.is_published = True
    run_log.forget_failures(run.workspace)
