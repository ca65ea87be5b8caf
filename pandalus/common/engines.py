"""Context managers that tune polars, the garbage collector and BLAS for a run."""

import gc
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

import polars as pl


def polars_in_memory() -> pl.Config:
    """A context in which polars uses its in-memory engine."""
    # Our frames are batches already, and on small ones the streaming engine takes longer to start than to work.
    return pl.Config(engine_affinity="in-memory")


@contextmanager
def infrequent_garbage_collection() -> Iterator[None]:
    """A context in which the garbage collector seldom runs."""
    # dbt's parse and the models' imports make many objects, which the collector would go over again and again.
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 1000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def single_threaded_blas() -> AbstractContextManager[object]:
    """A context in which linear algebra uses one thread."""
    # Our matrices are small, and the threads of BLAS take longer to wake than to work.
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":
        import scipy.linalg  # noqa: F401  It brings a BLAS of its own, which must be loaded to be limited.
    from threadpoolctl import threadpool_limits

    limits: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limits
