"""Lends a Dask cluster, through Prefect's task runner, to the reading of files and to the resampling draws."""

import logging
from collections.abc import Callable
from contextvars import copy_context
from typing import Any

from pandalus.errors import UsageError
from pandalus.flows.engine import in_memory, on_one_core
from pandalus.python_models.spreading import Mapper

LOCAL = "local"
_MOST_TASKS = 16
"""Prefect takes longer to record a task than one small file or year takes to do."""


def dask_runner(address: str) -> Any:
    try:
        from prefect_dask import DaskTaskRunner
    except ImportError as error:
        raise UsageError("--dask needs the extra `dask`: in a clone, run `pip install '.[dask]'`.") from error
    if address != LOCAL:
        return DaskTaskRunner(address=address)
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "threads_per_worker": 1,
        "silence_logs": logging.CRITICAL,
    }
    return DaskTaskRunner(cluster_kwargs=options)


def _work_through(work: Callable[[Any], Any], items: list[Any]) -> list[Any]:
    with in_memory(), on_one_core():
        return [work(item) for item in items]


def flow_mapper() -> Mapper:
    """Maps over the task runner of the flow that calls this, from any thread."""
    from prefect import task
    from prefect.cache_policies import NO_CACHE
    from prefect.utilities.annotations import quote

    part, in_flow = task(name="part", cache_policy=NO_CACHE, persist_result=False)(_work_through), copy_context()

    def spread(work: Callable[[Any], Any], items: list[Any]) -> list[Any]:
        n_tasks = min(len(items), _MOST_TASKS)
        # Quoted, or Prefect would walk and copy them.
        futures = [part.submit(quote(work), quote(items[start::n_tasks])) for start in range(n_tasks)]  # type: ignore[call-overload, unused-ignore]
        results: list[Any] = [None] * len(items)
        for start, future in enumerate(futures):
            results[start::n_tasks] = future.result()
        return results

    return lambda work, items: in_flow.copy().run(spread, work, items)
