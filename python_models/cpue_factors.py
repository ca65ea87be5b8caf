"""Gives CPUE observations the values of the model's factors."""

from collections.abc import Callable, Mapping, Sequence

import polars as pl

_VESSEL_CLASSES = ("length_class", "power_class")
"""The factors that the representativeness gate adds."""


def _lower_edge(name: str, width: float) -> pl.Expr:
    # Rounded first, so that 0.3 falls in the class 0.3 and not in the one before it.
    edge = ((pl.col(name) / width).round(9).floor() * width).round(9)
    return edge.cast(pl.Int64) if width.is_integer() else edge


def with_factors(
    observations: pl.DataFrame,
    logbook_rows: Callable[[], pl.DataFrame],
    *,
    factors: Sequence[str],
    class_widths: Mapping[str, float | None],
) -> pl.DataFrame:
    """Add the factors that the observations lack, from one logbook row of each, and put numbers in their classes."""
    observations = observations.with_columns(quarter=(pl.col("month") + 2) // 3)
    if lacking := [name for name in factors if name not in (*observations.columns, *_VESSEL_CLASSES)]:
        rows = logbook_rows().select("observation_id", *lacking).cast({pl.Boolean: pl.String, pl.Datetime: pl.String})
        observations = observations.join(rows, on="observation_id", how="left")
    return observations.with_columns(
        _lower_edge(name, width) for name, width in class_widths.items() if width and name in factors
    )
