"""How a step of a run fails: with an error that names the step, after the retries that a scheduled run allows."""

import time
from collections.abc import Callable
from functools import partial, wraps
from typing import Concatenate, ParamSpec, TypeVar

import duckdb

from pandalus.errors import PandalusError, TransientError, is_damaged_database, is_full_disk
from pandalus.flows.loading.draft import close_draft
from pandalus.flows.orchestration.public_text import failure_text
from pandalus.flows.run import Run

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Step = Callable[Concatenate[Run, Arguments], Result]


def with_retries(run: Run, work: Callable[[], Result], retried: type[PandalusError], delay_s: float) -> Result:
    """Do the work. After an error of the `retried` kind, a scheduled run waits and tries again."""
    for _ in range(run.settings.schedule.retries if run.is_scheduled else 0):
        try:
            return work()
        except retried as error:
            # Prefect's server keeps these lines, so they give the error's facts and not its message.
            run.progress(f"  {failure_text('An attempt', error)} Trying again in {delay_s:g} s.")
            time.sleep(delay_s)
    return work()


def _is_transient(error: Exception) -> bool:
    """Whether an unexpected error is of the kind that may pass, such as a full disk or a shortage of memory."""
    if is_damaged_database(error):
        return False
    is_of_the_machine = isinstance(error, OSError | MemoryError | duckdb.IOException | duckdb.OutOfMemoryException)
    return (is_of_the_machine and not isinstance(error, PermissionError)) or is_full_disk(error)


def _attempt(run: Run, title: str, work: Callable[[], Result]) -> Result:
    try:
        return work()
    except Exception as error:
        close_draft(run.workspace)
        if isinstance(error, PandalusError):
            error.step = title
            raise
        cause = next(iter(str(error).strip().splitlines()), "")
        kind = TransientError if _is_transient(error) else PandalusError
        failure = kind(f"{title} failed: {type(error).__name__}: {cause} (--debug shows where).")
        failure.step = title
        raise failure from error


def step(title: str, *, announced: bool = True) -> Callable[[Step[Arguments, Result]], Step[Arguments, Result]]:
    """Make a function a step of a run: its title is shown, it is retried, and any failure is a `PandalusError`."""

    def decorate(function: Step[Arguments, Result]) -> Step[Arguments, Result]:
        @wraps(function)
        def run_step(run: Run, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
            if announced:
                run.progress(title)
            attempt = partial(_attempt, run, title, partial(function, run, *args, **kwargs))
            return with_retries(run, attempt, TransientError, run.settings.schedule.retry_delay_s)

        return run_step

    return decorate
