"""How polars works during a run."""

import polars as pl


def in_memory() -> pl.Config:
    """Our frames are batches already, and on small ones the streaming engine takes longer to start than to work."""
    return pl.Config(engine_affinity="in-memory")
