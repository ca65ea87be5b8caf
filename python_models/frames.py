"""The types that estimators accept: arrays of floats, and pandas frames as well as polars ones."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import polars as pl
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Row = dict[str, Any]
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def _as_polars(value: Any) -> Any:
    """Convert a pandas frame or series to polars, with NaN as null. Any other value is returned as it is."""
    # The type is recognized by its name, because pandas is slow to import.
    is_pandas = type(value).__module__.partition(".")[0] == "pandas" and type(value).__name__ in ("DataFrame", "Series")
    return pl.from_pandas(value) if is_pandas else value


def takes_pandas(estimator: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Let an estimator accept pandas frames and series wherever it takes polars ones. It still returns polars."""

    @wraps(estimator)
    def wrapper(*arguments: Any, **keywords: Any) -> _Result:
        return estimator(*map(_as_polars, arguments), **{key: _as_polars(value) for key, value in keywords.items()})

    return wrapper
