"""Summaries of a fit as rows: its parameters beside their priors, its yearly status, and its indices."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import special, stats

from pandalus.python_models.frames import Floats, Row
from pandalus.python_models.production.checks import hindcasts, residuals
from pandalus.python_models.production.filtering import Parameters
from pandalus.python_models.production.model import Prior, ProductionModel, bmsy_over_k
from pandalus.python_models.production.projections import ModelPoints
from pandalus.python_models.production.sampling import Posterior

PARAMETERS = ("r", "k_t", "msy_t", "bmsy_t", "hmsy", "first_depletion", "process_sd", "q")
_MIN_VARIANCE_LEFT = 0.5
"""A posterior that keeps over this share of its prior's variance owes more to the prior than to the data."""
_MAX_SHIFT_SD = 0.5


class _PriorSummary(NamedTuple):
    """A prior's median and interval, and the standard deviation of its logarithm."""

    quantiles: Floats
    log_sd: float


def _levels(confidence_pct: float) -> Floats:
    return np.array([0.5, 0.5 - confidence_pct / 200, 0.5 + confidence_pct / 200])


def _median_and_interval(draws: Floats, confidence_pct: float, *names: str) -> Row:
    return dict(zip(names, np.quantile(draws, _levels(confidence_pct)).tolist(), strict=True))


def _draws_and_priors(fit: Posterior, levels: Floats) -> Iterator[tuple[str, str | None, Floats, _PriorSummary | None]]:
    """Each parameter's name, the name of its index if it has one, its posterior draws and its prior."""

    def lognormal(prior: Prior | None, factor: float = 1) -> _PriorSummary | None:
        if prior is None:
            return None
        return _PriorSummary(factor * prior.median * np.exp(prior.log_sd * stats.norm.ppf(levels)), prior.log_sd)

    model, parameters, at_msy = fit.model, fit.parameters, bmsy_over_k(fit.model.shape)
    r_k = Prior(model.r.median * model.k_t.median, float(np.hypot(model.r.log_sd, model.k_t.log_sd)))
    precisions = stats.gamma.isf(levels, model.precision_shape, scale=1 / model.precision_rate)
    process = _PriorSummary(
        np.maximum(precisions, 1e-300) ** -0.5, special.polygamma(1, model.precision_shape) ** 0.5 / 2
    )
    yield "r", None, parameters.r, lognormal(model.r)
    yield "k_t", None, parameters.k_t, lognormal(model.k_t)
    yield "msy_t", None, fit.hmsy * fit.bmsy_t, lognormal(r_k, at_msy / model.shape)
    yield "bmsy_t", None, fit.bmsy_t, lognormal(model.k_t, at_msy)
    yield "hmsy", None, fit.hmsy, lognormal(model.r, 1 / model.shape)
    yield "first_depletion", None, parameters.first_depletion, lognormal(model.first_depletion)
    yield "process_sd", None, parameters.process_sd, process
    for number, index in enumerate(model.indices):
        suffix = f"_{number + 1}" if number else ""
        yield f"q{suffix}", index.name, parameters.q[number], lognormal(index.q)
        if index.extra_sd:
            yield f"extra_sd{suffix}", index.name, parameters.extra_sd[number], lognormal(index.extra_sd)


def parameter_rows(fit: Posterior, confidence_pct: float = 95) -> Iterator[Row]:
    """A row for each parameter, with the median and interval of its posterior and of its prior."""
    for name, index_name, draws, prior in _draws_and_priors(fit, _levels(confidence_pct)):
        row = {"parameter": name, "index_name": index_name, "is_from_prior": False}
        row |= _median_and_interval(draws, confidence_pct, "median", "low", "high")
        if prior:
            variance_ratio = np.log(draws).var() / prior.log_sd**2
            shift_sd = abs(np.log(np.median(draws) / prior.quantiles[0])) / prior.log_sd
            row |= dict(zip(("prior_median", "prior_low", "prior_high"), prior.quantiles.tolist(), strict=True))
            row |= {
                "variance_left_pct": 100 * variance_ratio,
                "is_from_prior": bool(variance_ratio > _MIN_VARIANCE_LEFT and shift_sd < _MAX_SHIFT_SD),
            }
        yield row


def biomass_rows(fit: Posterior, points: ModelPoints | None, confidence_pct: float = 95) -> Iterator[Row]:
    """A row for each year, with its biomass, B/Bmsy and H/Hmsy. `points` adds the zone and its probabilities."""
    for year, b_bmsy, h_hmsy, deviation in zip(
        fit.model.years, fit.b_bmsy, fit.h_hmsy, [*fit.deviations, None], strict=True
    ):
        biomass_t = b_bmsy * fit.bmsy_t
        row: Row = {"year": year, "cv_pct": 100 * biomass_t.std() / biomass_t.mean()}
        if deviation is not None:
            names = ("process_deviation", "process_deviation_low", "process_deviation_high")
            row |= _median_and_interval(deviation, confidence_pct, *names)
        row |= _median_and_interval(biomass_t, confidence_pct, "biomass_t", "biomass_low_t", "biomass_high_t")
        row |= _median_and_interval(b_bmsy, confidence_pct, "b_bmsy", "b_bmsy_low", "b_bmsy_high")
        row |= _median_and_interval(h_hmsy, confidence_pct, "h_hmsy", "h_hmsy_low", "h_hmsy_high")
        if points:
            critical_pct, under_pct = points.risks_pct(b_bmsy).values()
            row |= {
                "zone": str(points.zone(row["b_bmsy"])),
                "critical_pct": critical_pct,
                "cautious_pct": round(under_pct - critical_pct, 9),
                "healthy_pct": round(100 - under_pct, 9),
                "overfishing_pct": 100 * np.mean(h_hmsy > 1),
            }
        yield row


def index_rows(fit: Posterior, peels: Sequence[Posterior], confidence_pct: float = 95) -> Iterator[Row]:
    """A row for each observed value of an index, with its fitted value, residual and hindcast."""
    columns = zip(fit.model.indices, fit.parameters.q, residuals(fit), hindcasts(fit, peels), strict=True)
    for index, q, errors, forecasts in columns:
        for year_number in np.flatnonzero(np.isfinite(index.values)):
            fitted = q * fit.parameters.k_t * fit.depletion[year_number]
            yield {
                "index_name": index.name,
                "year": fit.model.years[year_number],
                "observed": index.values[year_number],
                **_median_and_interval(fitted, confidence_pct, "fitted", "fitted_low", "fitted_high"),
                "residual": errors[year_number],
                "hindcast": forecasts[year_number] if np.isfinite(forecasts[year_number]) else None,
            }


def draw_rows(fit: Posterior) -> Iterator[Row]:
    """A row for each index, whose columns are lists of the draws of each parameter and of the last year's state."""
    parameters = fit.parameters
    draws = {
        **{name: getattr(parameters, name) for name in ("r", "k_t", "first_depletion", "process_sd")},
        **{"msy_t": fit.hmsy * fit.bmsy_t, "bmsy_t": fit.bmsy_t, "hmsy": fit.hmsy},
        **{"biomass_t": fit.b_bmsy[-1] * fit.bmsy_t, "b_bmsy": fit.b_bmsy[-1], "h_hmsy": fit.h_hmsy[-1]},
    }
    for index, q, extra_sd in zip(fit.model.indices, parameters.q, parameters.extra_sd, strict=True):
        lists = {name: values.tolist() for name, values in (draws | {"q": q, "extra_sd": extra_sd}).items()}
        yield {"index_name": index.name, "last_year": fit.model.years[-1], **lists}


def path_rows(fit: Posterior) -> Iterator[Row]:
    """A row for each year, with lists of the draws of its biomass and B/Bmsy."""
    for year, b_bmsy in zip(fit.model.years, fit.b_bmsy, strict=True):
        yield {"year": year, "b_bmsy": b_bmsy.tolist(), "biomass_t": (b_bmsy * fit.bmsy_t).tolist()}


def posterior_from_rows(model: ProductionModel, draws: Sequence[Row], paths: Sequence[Row]) -> Posterior:
    """The posterior whose `draw_rows` and `path_rows` these are, without the diagnostics of its convergence."""
    by_index = {row["index_name"]: row for row in draws}
    parameters = Parameters(
        **{name: np.array(draws[0][name]) for name in ("r", "k_t", "first_depletion", "process_sd")},
        **{name: np.array([by_index[index.name][name] for index in model.indices]) for name in ("q", "extra_sd")},
    )
    b_bmsy = np.array([row["b_bmsy"] for row in sorted(paths, key=lambda row: row["year"])])
    return Posterior(model, parameters, b_bmsy * bmsy_over_k(model.shape), np.nan, np.nan, np.nan)
