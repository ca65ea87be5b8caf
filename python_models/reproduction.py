"""The day of the year by which half of the females have passed an event, from a logistic curve."""

import warnings

import numpy as np
import polars as pl
from scipy import stats
from statsmodels.genmod.families import Binomial
from statsmodels.genmod.generalized_linear_model import GLM

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Floats, takes_pandas

_EVENT_WITH_FALLING_SHARE = "hatching"
_MIN_SAMPLES = 4
_DAYS = pl.Schema(
    {
        **{"stock": pl.String, "year": pl.Int64, "event": pl.String, "n_samples": pl.Int64, "n_females": pl.Int64},
        **dict.fromkeys(("day_of_year", "low_day_of_year", "high_day_of_year", "slope_per_day"), pl.Float64),
        "reason": NOTES,
    }
)


def _fit_median_day(day: Floats, n_with: Floats, n: Floats, confidence_pct: float) -> tuple[float, float, float, float]:
    """Fit a logistic curve. Returns the 50% day, the ends of its Fieller interval, and the slope.

    The interval is infinite if the slope may be zero.
    """
    centre = day.mean()
    design = np.column_stack([np.ones_like(day), day - centre])
    with warnings.catch_warnings(action="ignore"):
        fit = GLM(np.column_stack([n_with, n - n_with]), design, family=Binomial()).fit()
    # Females of one sample are alike, so samples scatter more than a binomial does.
    (v_a, v_ab), (_, v_b) = fit.cov_params() * max(fit.pearson_chi2 / fit.df_resid, 1)
    (a, b), t2 = fit.params, stats.t.ppf(0.5 + confidence_pct / 200, fit.df_resid) ** 2
    quadratic, half_linear, constant = b**2 - t2 * v_b, a * b - t2 * v_ab, a**2 - t2 * v_a
    if not quadratic > 0:
        return centre, -np.inf, np.inf, b
    margin = np.sqrt(max(half_linear**2 - quadratic * constant, 0))
    return centre - a / b, centre + (-half_linear - margin) / quadratic, centre + (-half_linear + margin) / quadratic, b


def _estimate(event: str, samples: pl.DataFrame, confidence_pct: float, max_interval_days: float) -> dict[str, object]:
    day, n_with, n = (samples[name].cast(pl.Float64).to_numpy() for name in ("day_of_year", "n_with", "n_females"))
    share = n_with / n
    if len(day) < _MIN_SAMPLES:
        return {"reason": note("few_samples", least=_MIN_SAMPLES)}
    if share.min() > 0.5 or share.max() < 0.5:
        return {"reason": note("samples_on_one_side")}
    if len(set(day[(share > 0) & (share < 1)])) < 2:
        return {"reason": note("change_not_sampled")}
    middle, low, high, slope = _fit_median_day(day, n_with, n, confidence_pct)
    if high - low > max_interval_days:
        return {"reason": note("interval_too_wide", most_days=max_interval_days)}
    if (slope < 0) != (event == _EVENT_WITH_FALLING_SHARE):
        return {"reason": note("share_changes_wrong_way")}
    return {"day_of_year": middle, "low_day_of_year": low, "high_day_of_year": high, "slope_per_day": slope}


@takes_pandas
def reproduction_days(samples: pl.DataFrame, *, confidence_pct: float, max_interval_days: float) -> pl.DataFrame:
    """Estimate the day by which half of the females have passed an event, by `stock`, `year` and `event`.

    `samples` has `day_of_year`, `n_females`, and `n_with`, the number of them that show the event's state.
    """
    keys = ["stock", "year", "event"]
    ordered = samples.sort(*keys, "day_of_year", "n_females", "n_with")
    rows = [
        dict(zip(keys, key, strict=True))
        | {"n_samples": event_samples.height, "n_females": round(event_samples["n_females"].sum())}
        | _estimate(key[2], event_samples, confidence_pct, max_interval_days)
        for key, event_samples in ordered.partition_by(keys, as_dict=True).items()
    ]
    return pl.DataFrame(rows, _DAYS)
