"""What estimators take: arrays of floats, and pandas as well as polars."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import polars as pl
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def _as_polars(given: Any) -> Any:
    # By name, as pandas is slow to import. Its NaN becomes null.
    is_pandas = type(given).__module__.partition(".")[0] == "pandas" and type(given).__name__ in ("DataFrame", "Series")
    return pl.from_pandas(given) if is_pandas else given


def takes_pandas(estimator: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """It still gives polars."""

    @wraps(estimator)
    def converted(*arguments: Any, **keywords: Any) -> _Result:
        return estimator(*map(_as_polars, arguments), **{key: _as_polars(each) for key, each in keywords.items()})

    return converted
