"""How polars and numpy work during a run."""

from contextlib import AbstractContextManager

import polars as pl


def in_memory() -> pl.Config:
    """Our frames are batches already, and on small ones the streaming engine takes longer to start than to work."""
    return pl.Config(engine_affinity="in-memory")


def on_one_core() -> AbstractContextManager[object]:
    """Our matrices are small, and the threads of BLAS take longer to wake than to work."""
    import scipy.linalg  # noqa: F401  It brings a BLAS of its own, which must be loaded to be limited.
    from threadpoolctl import threadpool_limits

    limits: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limits
