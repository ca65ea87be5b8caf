"""Numbers at length as a matrix, with a row for each trip or tow."""

import numpy as np
import polars as pl

from pandalus.python_models.frames import Floats


def length_matrix(rows: pl.DataFrame, n_units: int, classes: list[str], value: str) -> tuple[pl.DataFrame, Floats]:
    """The distinct `classes` in order, and the sum of `value` for each of them in each numbered `unit` of the rows."""
    labels = rows.select(classes).unique().sort(classes)
    placed = rows.join(labels.with_row_index("column"), on=classes).sort("unit", "column", value)
    matrix = np.zeros((n_units, labels.height))
    np.add.at(matrix, (placed["unit"].to_numpy(), placed["column"].to_numpy()), placed[value].to_numpy())
    return labels, matrix
