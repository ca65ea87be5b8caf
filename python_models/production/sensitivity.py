"""Fits a model again under other assumptions, to show how much its status rests on those that data can hardly test."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pandalus.notes.data import Notes, note
from pandalus.python_models.production.checks import Check, has_converged
from pandalus.python_models.production.futures import Zones
from pandalus.python_models.production.model import EXTRA_SD, Index, Model, Prior
from pandalus.python_models.production.sampling import Posterior

_MATERIAL_POINTS = 10


def _alternatives(model: Model) -> Iterator[tuple[str, list[Index]]]:
    if any(index.q for index in model.indices):
        yield "without_q_prior", [replace(index, q=None) for index in model.indices]
        yield (
            "with_half_q",
            [replace(index, q=index.q and Prior(index.q.median / 2, index.q.log_sd)) for index in model.indices],
        )
    if not all(index.extra_sd for index in model.indices):
        # Half of the assumed error is kept, so that the fitted one can be under it as well as over it.
        yield (
            "with_fitted_error",
            [
                index if index.extra_sd else replace(index, log_sd=index.log_sd / 2, extra_sd=EXTRA_SD)
                for index in model.indices
            ],
        )


class _Status(NamedTuple):
    zone: str
    critical_pct: float


def _status(fit: Posterior, zones: Zones) -> _Status:
    return _Status(zones.zone(float(np.median(fit.b_bmsy[-1]))), zones.risks(fit.b_bmsy[-1])["below_limit_pct"])


def sensitivity(fit: Posterior, zones: Zones, refit: Callable[[Model], Posterior]) -> tuple[list[Check], Notes]:
    """The last year's probability of the critical zone under each alternative, and a note on the furthest."""
    fits = {name: refit(replace(fit.model, indices=indices)) for name, indices in _alternatives(fit.model)}
    base, others = (
        _status(fit, zones),
        {name: _status(each, zones) for name, each in fits.items() if has_converged(each)},
    )
    checks = [Check(f"critical_pct_{name}", others[name].critical_pct if name in others else None) for name in fits]
    gaps = {
        name: (other.zone != base.zone, abs(other.critical_pct - base.critical_pct)) for name, other in others.items()
    }
    name = max(gaps, key=gaps.__getitem__, default=None)
    if name is None or gaps[name] < (False, _MATERIAL_POINTS):
        return checks, []
    return checks, note(
        "fit_is_sensitive",
        year=fit.model.years[-1],
        alternative=name,
        zone=others[name].zone,
        other_pct=others[name].critical_pct,
        base_pct=base.critical_pct,
    )
