"""The steps of a run, as Prefect's tasks. Nothing that they send to Prefect's server holds a row or a value."""

from collections.abc import Sequence
from contextlib import ContextDecorator
from types import SimpleNamespace
from typing import Any

from prefect import get_run_logger, task
from prefect.artifacts import create_table_artifact
from prefect.cache_policies import NO_CACHE
from prefect.futures import PrefectFuture, wait
from prefect.states import Completed

from pandalus.common.text import counted
from pandalus.errors import PandalusError
from pandalus.flows import steps
from pandalus.flows.dbt.step import Build
from pandalus.flows.loading.step import Draft
from pandalus.flows.orchestration.public_text import failure_text
from pandalus.flows.publishing.step import Outcome
from pandalus.flows.reading.reader import Feed
from pandalus.flows.reading.step import Inputs, SourceFiles
from pandalus.flows.run import Run
from pandalus.settings.databases import Destination, SourceConnection

NOT_STORED: dict[str, Any] = {"cache_policy": NO_CACHE, "persist_result": False}
"""The options by which Prefect neither hashes a task's arguments nor keeps its result."""


class RedactedError(Exception):
    """What Prefect sees of a failure, since it sends an error's message and causes to its server."""

    original: PandalusError


class redacting_errors(ContextDecorator):
    """Replaces an error, whose message may quote a raw row, by one that is made from its public facts."""

    # This and the next are classes, since Dask is sent the flow and its tasks, and cannot pickle a generator.
    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, PandalusError):
            redacted = RedactedError(failure_text("The run", error))
            redacted.original = error
            raise redacted from None


class restoring_errors(ContextDecorator):
    """Raises the original of a redacted error, once Prefect has recorded the failure."""

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, RedactedError):
            raise error.original from error.original.__cause__


@task(task_run_name="pull {connection.name}", **NOT_STORED)
@redacting_errors()
def pull(run: Run, connection: SourceConnection) -> Any:
    return steps.pull(run, connection)


@task(task_run_name="find files", **NOT_STORED)
@redacting_errors()
def find_files(run: Run, pulls: Sequence[Any]) -> dict[str, list[Feed]]:
    return steps.find_files(run, pulls)


@task(task_run_name="read {source}", **NOT_STORED)
@redacting_errors()
def read_source(run: Run, source: str, feeds: dict[str, list[Feed]], corrections: SourceFiles | None) -> Any:
    read = steps.read_source(run, source, feeds, corrections)
    message = f"{counted(read.n_rows, 'row')} read, {read.n_rejected:,} rejected."
    if read.unreadable:
        message += f" {counted(len(read.unreadable), 'file')} could not be read."
    get_run_logger().info("%s", message)
    return Completed(name="Unreadable" if read.unreadable else "Completed", message=message, data=read)


@task(task_run_name="collect the sources", **NOT_STORED)
@redacting_errors()
def collect(run: Run, sources: Sequence[SourceFiles]) -> Inputs:
    rows = [{"source": each.source, "rows read": each.n_rows, "rows rejected": each.n_rejected} for each in sources]
    if rows:
        create_table_artifact(rows, key="pandalus-sources", description="The rows of each source.")
    return steps.collect(run, sources)


@task(task_run_name="load", **NOT_STORED)
@redacting_errors()
def load(run: Run, inputs: Inputs) -> Draft:
    return steps.load(run, inputs)


@task(task_run_name="dbt build", **NOT_STORED)
@redacting_errors()
def build(run: Run, draft: Draft) -> Build:
    return steps.build(run, draft)


@task(task_run_name="publish", **NOT_STORED)
@redacting_errors()
def publish(run: Run, draft: Draft, built: Build) -> Outcome:
    return steps.publish(run, draft, built)


@task(task_run_name="export", **NOT_STORED)
@redacting_errors()
def export(run: Run, outcome: Outcome) -> None:
    steps.export(run, outcome)


@task(task_run_name="push {destination.name}", **NOT_STORED)
@redacting_errors()
def push(run: Run, outcome: Outcome, destination: Destination) -> None:
    steps.push(run, outcome, destination)


@task(task_run_name="release", **NOT_STORED)
@redacting_errors()
def release(run: Run, outcome: Outcome) -> None:
    steps.release(run, outcome)


@restoring_errors()
def _collect_futures(run: Run, futures: list[PrefectFuture[SourceFiles]]) -> Inputs:
    """Collect the sources, or raise the error of the first that failed. Prefect would only say that one had."""
    wait(futures)
    for future in futures:
        future.result()
    return collect(run, futures)  # type: ignore[arg-type]


# The sources are submitted to the task runner, which may be Dask's. The others need the draft's process.
TASKS = SimpleNamespace(
    read_source=read_source.submit,
    collect=_collect_futures,
    **{each.name: restoring_errors()(each) for each in (pull, find_files, load, build, publish, export, push, release)},
)
