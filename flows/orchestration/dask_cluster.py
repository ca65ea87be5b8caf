"""Prefect's task runner for a Dask cluster, which reads the sources and takes the resampling draws."""

import logging
from collections.abc import Callable
from contextvars import copy_context
from typing import Any

from prefect import task

from pandalus.common.engines import polars_in_memory, single_threaded_blas
from pandalus.errors import UsageError
from pandalus.flows.orchestration.prefect_tasks import NOT_STORED
from pandalus.python_models.parallel import Mapper

LOCAL = "local"
_MOST_TASKS = 16
"""Prefect takes longer to record a task than one year's draws take to do."""


def dask_runner(address: str) -> Any:
    try:
        from prefect_dask.task_runners import DaskTaskRunner
    except ImportError as error:
        raise UsageError("--dask needs the extra `dask`: in a clone, run `pip install '.[dask]'`.") from error
    logging.getLogger("distributed").setLevel(logging.ERROR)
    if address != LOCAL:
        return DaskTaskRunner(address=address)
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "threads_per_worker": 1,
        "silence_logs": logging.CRITICAL,
    }
    return DaskTaskRunner(cluster_kwargs=options)


class _Part:
    """Some items and their work. Prefect would walk and copy a list or a tuple, and leaves this as it is."""

    def __init__(self, work: Callable[[Any], Any], items: list[Any]) -> None:
        self.work, self.items = work, items


@task(name="resample", **NOT_STORED)
def _resample(part: _Part) -> list[Any]:
    with polars_in_memory(), single_threaded_blas():
        return [part.work(item) for item in part.items]


def flow_mapper() -> Mapper:
    """A `map` over the task runner of the flow that calls this, which any thread can use."""
    in_flow = copy_context()

    def spread(work: Callable[[Any], Any], items: list[Any]) -> list[Any]:
        n_tasks = min(len(items), _MOST_TASKS)
        futures = [_resample.submit(_Part(work, items[start::n_tasks])) for start in range(n_tasks)]
        results: list[Any] = [None] * len(items)
        for start, future in enumerate(futures):
            results[start::n_tasks] = future.result()
        return results

    return lambda work, items: in_flow.copy().run(spread, work, items)
