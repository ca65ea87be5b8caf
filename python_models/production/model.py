"""The definition of a production model: a stock's series, the priors, and the equation of growth.

`depletion` is the biomass at the start of a year, over the carrying capacity K.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pandalus.python_models.frames import Floats

_FOX_TOLERANCE = 1e-6


def after_growth(depletion: Floats, r: Floats, shape: float) -> Floats:
    """The depletion after a year's growth, before the catch. A shape of 2 is Schaefer's curve, and 1 is Fox's.

    >>> after_growth(np.array([0.5, 1.0]), np.array([0.4]), 2).tolist()
    [0.6, 1.0]
    """
    density_dependence = (
        -np.log(depletion) if abs(shape - 1) < _FOX_TOLERANCE else (1 - depletion ** (shape - 1)) / (shape - 1)
    )
    return np.asarray(depletion * (1 + r * density_dependence))


def bmsy_over_k(shape: float) -> float:
    """Bmsy as a share of the carrying capacity, for a curve of this shape."""
    return float(np.exp(-1) if abs(shape - 1) < _FOX_TOLERANCE else shape ** (-1 / (shape - 1)))


@dataclass(frozen=True)
class Prior:
    """A lognormal prior."""

    median: float
    log_sd: float


EXTRA_SD = Prior(0.1, 1)
"""The prior of an index's additional observation error, where that is estimated."""


@dataclass(frozen=True)
class Index:
    """An index of abundance, which is proportional to the biomass."""

    name: str
    values: Floats
    """A value for each year of the model, NaN where there is none."""
    log_sd: Floats | float
    """The known standard deviation of the values' logarithms, for all years or for each."""
    q: Prior | None = None
    """The prior of the catchability. Without one, every order of magnitude is equally likely."""
    extra_sd: Prior | None = None
    """The prior of an additional observation error. Without one, none is estimated."""


@dataclass(frozen=True)
class ProductionModel:
    """A stock's catches and indices, with the priors of its growth rate, carrying capacity and first depletion."""

    first_year: int
    catches_t: Floats
    indices: Sequence[Index]
    r: Prior
    k_t: Prior
    first_depletion: Prior
    precision_shape: float
    """With `precision_rate`, the gamma prior of the process precision, which is one over the process variance."""
    precision_rate: float
    shape: float = 2
    process_first_year: int | None = None
    """The first year with process error. Before it, the stock follows its equation almost exactly."""

    @property
    def years(self) -> range:
        return range(self.first_year, self.first_year + len(self.catches_t))

    def up_to(self, last_year: int) -> "ProductionModel":
        """The model without the years after `last_year`, and with the same priors."""
        n_years = last_year - self.first_year + 1
        indices = [
            replace(
                index,
                values=index.values[:n_years],
                log_sd=np.broadcast_to(index.log_sd, index.values.shape)[:n_years],
            )
            for index in self.indices
        ]
        kept = [index for index in indices if np.isfinite(index.values).any()]
        return replace(self, catches_t=self.catches_t[:n_years], indices=kept)
