"""What is fitted: a stock's series, the priors, and the equation of a year.

`depletion` is the biomass at the start of a year, over the carrying capacity K.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pandalus.python_models.frames import Floats

_FOX = 1e-6


def grown(depletion: Floats, r: Floats, shape: float) -> Floats:
    """The depletion after a year's growth, before the catch. A shape of 2 is Schaefer's curve, and 1 is Fox's.

    >>> grown(np.array([0.5, 1.0]), np.array([0.4]), 2).tolist()
    [0.6, 1.0]
    """
    room = -np.log(depletion) if abs(shape - 1) < _FOX else (1 - depletion ** (shape - 1)) / (shape - 1)
    return np.asarray(depletion * (1 + r * room))


def bmsy_over_k(shape: float) -> float:
    return float(np.exp(-1) if abs(shape - 1) < _FOX else shape ** (-1 / (shape - 1)))


@dataclass(frozen=True)
class Prior:
    """A lognormal prior."""

    median: float
    log_sd: float


EXTRA_SD = Prior(0.1, 1)
"""The prior of an index's further error, where that is estimated."""


@dataclass(frozen=True)
class Index:
    name: str
    values: Floats
    """One for each year of the model, NaN where there is none."""
    log_sd: Floats | float
    """The known error of their logarithms."""
    q: Prior | None = None
    """Its catchability. Without a prior, every order of magnitude is as likely."""
    extra_sd: Prior | None = None
    """With a prior, a further error is estimated."""


@dataclass(frozen=True)
class Model:
    first_year: int
    catches_t: Floats
    indices: Sequence[Index]
    r: Prior
    k_t: Prior
    first_depletion: Prior
    precision_shape: float
    """With `precision_rate`, the gamma prior of one over the process variance."""
    precision_rate: float
    shape: float = 2
    process_first_year: int | None = None
    """Before this year, the stock follows its equation almost exactly."""

    @property
    def years(self) -> range:
        return range(self.first_year, self.first_year + len(self.catches_t))

    def up_to(self, last_year: int) -> "Model":
        """The model without its later years. The priors stay."""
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
