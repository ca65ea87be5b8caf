"""The whole story of a run: pull, read each source, load, build, publish, export and push.

The direct route passes the module `flows.steps` as the steps. The Prefect flow passes the same steps as its tasks.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pandalus.errors import PandalusError, WarehouseChangedError
from pandalus.flows.failures import with_retries
from pandalus.flows.orchestration.public_text import public_text
from pandalus.flows.publishing.step import Outcome
from pandalus.flows.run import Run
from pandalus.schemas.corrections import CORRECTIONS


def refresh(run: Run, steps: Any) -> Outcome:
    """Bring the warehouse up to date. A scheduled run also pulls before, and exports and pushes afterwards."""
    pulls, failures = [], list[PandalusError]()
    for connection in run.settings.connections if run.is_scheduled else ():
        with _going_on_after(run, failures):
            pulls.append(steps.pull(run, connection))

    def update_warehouse() -> Outcome:
        files = steps.find_files(run, pulls)
        # Corrections are read first, since they change the rows of the other sources.
        corrections = steps.read_source(run, CORRECTIONS.name, files, None) if CORRECTIONS.name in files else None
        sources = [steps.read_source(run, name, files, corrections) for name in files if name != CORRECTIONS.name]
        inputs = steps.collect(run, [corrections, *sources] if corrections else sources)
        draft = steps.load(run, inputs)
        built = steps.build(run, draft)
        published: Outcome = steps.publish(run, draft, built)
        return published

    # If another program wrote to the warehouse meanwhile, the run starts over, so as to keep its changes.
    outcome = with_retries(run, update_warehouse, WarehouseChangedError, delay_s=0)

    if run.is_scheduled:
        with _after_publication():
            steps.export(run, outcome)
            for destination in run.settings.destinations:
                with _going_on_after(run, failures):
                    steps.push(run, outcome, destination)
            _stop_on_failures(run, outcome, failures)
            if run.is_annual:
                steps.release(run, outcome)
    return outcome


@contextmanager
def _going_on_after(run: Run, failures: list[PandalusError]) -> Iterator[None]:
    """Add a failure to the list and go on, so that one database holds back neither the others nor the run."""
    try:
        yield
    except PandalusError as error:
        run.progress(f"  {public_text('Going on.', error.facts)}")
        failures.append(error)


def _stop_on_failures(run: Run, outcome: Outcome, failures: list[PandalusError]) -> None:
    """Fail the run if a pull or a push failed, so that no release is frozen on a stale snapshot."""
    if failures:
        from pandalus.flows.serving.news import send_news

        send_news(run.workspace, run.settings, outcome, run.progress)
        error = PandalusError("\n".join(map(str, failures)), facts=[fact for each in failures for fact in each.facts])
        error.step = failures[0].step
        raise error


@contextmanager
def _after_publication() -> Iterator[None]:
    try:
        yield
    except PandalusError as error:
        error.is_after_publication = True
        raise
