"""The steps of a scheduled run that pull and push. A database that fails holds back neither the others nor the run."""

import time
from collections.abc import Callable
from functools import partial

from pandalus.errors import PandalusError, TransientError
from pandalus.flows.databases import pull as pulling
from pandalus.flows.databases import push as pushing
from pandalus.flows.databases.connecting import Result
from pandalus.flows.orchestration.public_text import public_text
from pandalus.flows.run import Run
from pandalus.flows.serving.telling import tell_news


def _attempt(run: Run, work: Callable[[], Result]) -> Result | None:
    for retries_left in range(run.retries, -1, -1):
        try:
            return work()
        except PandalusError as error:
            if not (retries_left and isinstance(error, TransientError)):
                run.progress(f"  {public_text('Going on.', error.facts)}")
                run.failed_exchanges.append(error)
                break
            run.progress(f"  A database did not answer. Trying again in {run.settings.schedule.retry_delay_s:g} s.")
            time.sleep(run.settings.schedule.retry_delay_s)
    return None


def pull(run: Run) -> None:
    run.failed_exchanges.clear()
    for connection in run.settings.connections:
        if pulled := _attempt(run, partial(pulling.pull, run.workspace, connection)):
            run.progress(f"  {pulled.told(run.workspace)}")


def push(run: Run) -> None:
    """It also fails the run for a pull that failed, so that no release is frozen on a stale snapshot."""
    for destination in run.settings.destinations:
        if pushed := _attempt(run, partial(pushing.push, run.workspace, run.settings, destination)):
            run.progress(f"  {pushed.told(destination)}")
    if failures := run.failed_exchanges:
        tell_news(run)
        raise PandalusError("\n".join(map(str, failures)), facts=[fact for each in failures for fact in each.facts])
