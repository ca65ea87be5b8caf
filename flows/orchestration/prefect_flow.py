"""A run as a Prefect flow."""

import textwrap
from contextlib import nullcontext
from typing import Any
from urllib.parse import urlsplit

from prefect import flow
from prefect.artifacts import create_markdown_artifact
from prefect.context import FlowRunContext
from prefect.settings import get_current_settings
from prefect.states import Completed
from prefect.task_runners import ThreadPoolTaskRunner

from pandalus.common.text import counted, first_few
from pandalus.errors import PandalusError
from pandalus.findings import read_findings
from pandalus.flows.orchestration.dask_cluster import dask_runner, flow_mapper
from pandalus.flows.orchestration.prefect_tasks import TASKS, redacting_errors, restoring_errors
from pandalus.flows.publishing.step import Outcome
from pandalus.flows.refresh import refresh
from pandalus.flows.run import Run
from pandalus.python_models.parallel import using_mapper
from pandalus.summary import public_summary
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def local_runner() -> Any:
    """The task runner that reads one source at a time, as the direct route does, so that memory stays bounded."""
    return ThreadPoolTaskRunner(max_workers=1)


def final_state(workspace: Workspace, outcome: Outcome) -> Any:
    """The state in which the flow of a published run ends: `SetAside`, `NeedsReview` or `Completed`."""
    with open_published(workspace) as db:
        n_findings = sum(finding.needs_review for finding in read_findings(db))
        # Indented, the summary is shown as it stands, whatever names it holds.
        create_markdown_artifact(textwrap.indent(public_summary(db), "    "), key="pandalus-summary")
    review = f"{counted(n_findings, 'finding')} to review. `pandalus status` has the details." if n_findings else None
    if outcome.set_aside:
        without = f"Published without: {', '.join(first_few(list(outcome.set_aside), 50))}"
        return Completed(name="SetAside", message=f"{without}. {review}" if review else without)
    return Completed(name="NeedsReview", message=review) if review else Completed()


def run_as_flow(run: Run, dask: str | None = None) -> Outcome:
    """Run the steps as the tasks of a flow of their own, or of the scheduled flow that calls this."""
    outcomes: list[Outcome] = []

    # The run is not a parameter of the flow, since Prefect would send its settings to the server.
    @flow(name="pandalus-run", task_runner=dask_runner(dask) if dask else local_runner(), persist_result=False)
    @redacting_errors()
    def refresh_flow() -> Any:
        with using_mapper(flow_mapper()) if dask else nullcontext():
            outcomes.append(refresh(run, TASKS))
        return final_state(run.workspace, outcomes[0])

    # Prefect also takes its address from a prefect.toml, pyproject.toml or .env in the current folder.
    host = urlsplit(get_current_settings().api.url or "").netloc.rpartition("@")[2]
    run.progress(f"Connecting to Prefect at {host}" if host else "Starting a temporary Prefect server")
    try:
        if FlowRunContext.get():
            return refresh(run, TASKS)
        with restoring_errors():
            refresh_flow()
    except PandalusError:
        raise
    except Exception as error:
        if not outcomes:
            raise PandalusError(
                f"Prefect could not run the flow: {str(error).rstrip('.')}. Check PREFECT_API_URL, --dask and any "
                "prefect.toml here; or unset the first, and leave out --prefect and --dask to run without Prefect."
            ) from error
        run.progress(f"The warehouse is published, but Prefect could not record it: {error}")
    return outcomes[0]
