"""Sensitivity runs: refits under other assumptions about catchability and observation error."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pandalus.notes.data import Notes, note
from pandalus.python_models.production.checks import Diagnostic, has_converged
from pandalus.python_models.production.model import EXTRA_SD, Index, Prior, ProductionModel
from pandalus.python_models.production.projections import ModelPoints
from pandalus.python_models.production.sampling import Posterior

_MATERIAL_CHANGE_PCT = 10


def _alternatives(model: ProductionModel) -> Iterator[tuple[str, list[Index]]]:
    """The name and the indices of each sensitivity run that applies to this model."""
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


def _status(fit: Posterior, points: ModelPoints) -> _Status:
    return _Status(str(points.zone(np.median(fit.b_bmsy[-1]))), points.risks_pct(fit.b_bmsy[-1])["below_limit_pct"])


def sensitivity(
    fit: Posterior, points: ModelPoints, refit: Callable[[ProductionModel], Posterior]
) -> tuple[list[Diagnostic], Notes]:
    """Refit the model under each alternative, and give the last year's probability of the critical zone in each.

    The alternative that differs most gets a note, if it changes the zone or moves that probability materially.
    """
    fits = {name: refit(replace(fit.model, indices=indices)) for name, indices in _alternatives(fit.model)}
    base = _status(fit, points)
    others = {name: _status(other, points) for name, other in fits.items() if has_converged(other)}
    checks = [
        Diagnostic(f"critical_pct_{name}", others[name].critical_pct if name in others else None) for name in fits
    ]
    changes = {
        name: (other.zone != base.zone, abs(other.critical_pct - base.critical_pct)) for name, other in others.items()
    }
    name = max(changes, key=changes.__getitem__, default=None)
    if name is None or changes[name] < (False, _MATERIAL_CHANGE_PCT):
        return checks, []
    return checks, note(
        "fit_is_sensitive",
        year=fit.model.years[-1],
        alternative=name,
        zone=others[name].zone,
        other_pct=others[name].critical_pct,
        base_pct=base.critical_pct,
    )
