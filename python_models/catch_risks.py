"""The risk that a catch leaves a stock under its reference points.

DFO Gulf Region forecasts snow crab from its recent survival. Here that forecast is scored by hindcasts of the stock's
past. The last survey's value replaces it if that scored better, and the forecast's variance is raised to that of its
past errors.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.harvest_rules import HarvestRule, ReferencePoints
from pandalus.python_models.randomness import random_generator
from pandalus.python_models.sampling_errors import log_variance

MIN_HINDCASTS = 5
_MIN_SHARE_LEFT = 0.01
"""The smallest forecast that is scored, as a share of the biomass. A forecast of zero would have no logarithm."""
_RISKS = pl.Schema(
    {
        **{"stock": pl.String, "year": pl.Int64, "forecast": pl.String, "n_hindcasts": pl.Int64},
        "is_scored": pl.Boolean,
        **dict.fromkeys(("catch_t", "survival", "forecast_log_sd", "residual_t", "next_biomass_t"), pl.Float64),
        **dict.fromkeys(("below_limit_pct", "below_upper_pct"), pl.Float64),
    }
)


@dataclass(frozen=True)
class Hindcasts:
    """The errors that each forecast made in past seasons, as ln (observed / forecast)."""

    survival: Floats
    last_value: Floats
    survivors: Floats
    """The errors of the survival forecast before the catch is taken. They do not depend on the size of the catch."""
    residual_sampling_variance: Floats
    """The part of each squared error that is sampling error of the survey on which the forecast was scored."""
    survivors_sampling_variance: Floats

    @property
    def is_scored(self) -> bool:
        return len(self.survival) >= MIN_HINDCASTS

    @property
    def favours_last_value(self) -> bool:
        return self.is_scored and bool(np.abs(self.last_value).mean() < np.abs(self.survival).mean())

    def error_variance(self, *, by_last_value: bool) -> float:
        """The variance of ln (true biomass / forecast), or 0 if there are too few hindcasts to tell."""
        if not self.is_scored:
            return 0
        if by_last_value:
            return float(np.mean(self.last_value**2 - self.residual_sampling_variance))
        return float(np.mean(self.survivors**2 - self.survivors_sampling_variance))


def _extra_catch_t(catch_t: float, last_landing_t: float | None) -> float:
    """The catch in excess of the last landing, which is all that the last-value forecast subtracts."""
    return max(catch_t - (last_landing_t or 0), 0)


def hindcasts(seasons: pl.DataFrame, survival_years: int) -> Hindcasts:
    """Score both forecasts on each season that has `survival_years` seasons before it.

    `seasons` are those of one stock, in the columns that `catch_risks` takes.
    """
    by_year = {row["season"]: row for row in seasons.iter_rows(named=True)}
    survivals = {year: (row["landing_t"] + row["residual_t"]) / row["before_t"] for year, row in by_year.items()}
    errors = []
    for year, row in by_year.items():
        earlier = range(year - survival_years, year)
        if survivals.keys() >= set(earlier) and row["residual_t"] > 0:
            last, survival = by_year[year - 1], np.mean([survivals[season] for season in earlier])
            floor_t = _MIN_SHARE_LEFT * row["before_t"]
            survivors_t = max(survival * row["before_t"], floor_t)
            by_last_value_t = last["residual_t"] - _extra_catch_t(row["landing_t"], last["landing_t"])
            ratios = [
                row["residual_t"] / max(forecast_t, floor_t)
                for forecast_t in (survivors_t - row["landing_t"], by_last_value_t)
            ]
            survived_t = row["residual_t"] + row["landing_t"]
            cvs_pct = row["residual_cv_pct"] * np.array([1, row["residual_t"] / survived_t])
            errors.append([*np.log([*ratios, survived_t / survivors_t]), *log_variance(cvs_pct)])
    return Hindcasts(*np.reshape(errors, (-1, 5)).T)


def catches_to_try_t(rule: HarvestRule, biomass_t: float, other_catches_t: Sequence[float]) -> list[float]:
    """The rule's own catch, these others, and round catches up to half as much again as its highest rate takes."""
    highest_rate = rule.exploitation_rate(rule.points.usr * np.geomspace(1e-3, 1e3, 601)).max()
    step_t = 10 ** np.floor(np.log10(max(biomass_t, 20) / 20))
    round_catches_t = step_t * np.arange(np.floor(min(1.5 * highest_rate, 1) * biomass_t / step_t) + 1)
    return sorted({float(rule.harvest_t(biomass_t)), *other_catches_t, *round_catches_t.tolist()})


def _draw_lognormal(rng: Generator, mean: float, cv_pct: float, draws: int) -> Floats:
    variance = log_variance(np.asarray(cv_pct))
    return np.asarray(mean * np.exp(np.sqrt(variance) * rng.standard_normal(draws) - variance / 2))


def _widen(rng: Generator, drawn_t: Floats, error_variance: float) -> Floats:
    """Add lognormal noise to the draws, so that the variance of their logarithm is at least `error_variance`."""
    extra_variance = max(error_variance - (np.log(drawn_t).var() if drawn_t.all() else 0), 0)
    return np.asarray(drawn_t * np.exp(np.sqrt(extra_variance) * rng.standard_normal(len(drawn_t))))


def _draw_survival(rng: Generator, seasons: pl.DataFrame, draws: int) -> Floats:
    """Draws of the mean survival over these seasons, from the sampling errors of their surveys."""
    each_season = [
        (season["landing_t"] + _draw_lognormal(rng, season["residual_t"], season["residual_cv_pct"], draws))
        / _draw_lognormal(rng, season["before_t"], season["before_cv_pct"], draws)
        for season in seasons.iter_rows(named=True)
    ]
    return np.asarray(np.mean(each_season, axis=0))


def _risks_of_year(
    rng: Generator, year: dict[str, Any], seasons: pl.DataFrame, survival_years: int, draws: int, *, as_published: bool
) -> list[dict[str, Any]]:
    recent = seasons.filter(pl.col("season") > year["year"] - survival_years)
    if recent.is_empty():
        return []
    scores, survival = hindcasts(seasons, survival_years), _draw_survival(rng, recent, draws)
    if year["recruits_t"] == 0 and not as_published:
        # The mean of a ratio of draws is about 1 + CV² times too high. That is slight in DFO's survey of crab, whose
        # method is kept, but a noisy survey would forecast a larger stock than a precise one.
        survival *= (
            (recent["landing_t"] + recent["residual_t"]) / recent["before_t"]
        ).to_numpy().mean() / survival.mean()
    by_last_value = scores.favours_last_value and year["limit_biomass_t"] is not None and not as_published
    if by_last_value:
        start_t = _draw_lognormal(rng, year["limit_biomass_t"], year["limit_cv_pct"], draws)
    else:
        start_t = survival * _draw_lognormal(rng, year["biomass_t"], year["cv_pct"], draws)
    if not as_published:
        start_t = _widen(rng, start_t, scores.error_variance(by_last_value=by_last_value))
    recruits_t = None
    if (mean_t := year["recruits_t"]) is not None:
        recruits_t = _draw_lognormal(rng, mean_t, 100 * year["recruits_sd_t"] / mean_t if mean_t else 0, draws)
    shared = {
        **{"stock": year["stock"], "year": year["year"], "survival": survival.mean()},
        **{"forecast": "last_value" if by_last_value else "survival", "n_hindcasts": len(scores.survival)},
        "is_scored": scores.is_scored,
        "forecast_log_sd": np.log(start_t).std() if start_t.all() else None,
    }
    rows, points = [], ReferencePoints(year["lrp"], year["usr"])
    for catch_t in year["catches_t"]:
        taken_t = _extra_catch_t(catch_t, recent["landing_t"][-1]) if by_last_value else catch_t
        residual_t = np.maximum(start_t - taken_t, 0)
        row = {"residual_t": residual_t.mean(), "below_limit_pct": 100 * points.is_below_lrp(residual_t).mean()}
        if recruits_t is not None:
            next_t = residual_t + recruits_t
            row |= {"next_biomass_t": next_t.mean(), "below_upper_pct": 100 * points.is_below_usr(next_t).mean()}
        rows.append(shared | row | {"catch_t": catch_t})
    return rows


@takes_pandas
def catch_risks(
    years: pl.DataFrame,
    seasons: pl.DataFrame,
    *,
    survival_years: int,
    draws: int,
    seed: int,
    as_published: bool = False,
) -> pl.DataFrame:
    """The probability that each catch leaves next year's biomass under each reference point, by stock and year.

    `years` has `biomass_t`, `cv_pct`, `limit_biomass_t`, `limit_cv_pct`, `lrp`, `usr`, the list `catches_t`,
    and next year's `recruits_t` and `recruits_sd_t`, which may be null. `seasons` has a row for each such year and each
    `season` up to it: its `landing_t`, the `residual_t` left after it and the biomass `before_t` it, with
    `residual_cv_pct` and `before_cv_pct`.
    """
    past = seasons.sort("season").partition_by("stock", "year", as_dict=True)
    rows = [
        row
        for year in years.sort("stock", "year").iter_rows(named=True)
        if (key := (year["stock"], year["year"])) in past
        for row in _risks_of_year(
            random_generator(seed, *key), year, past[key], survival_years, draws, as_published=as_published
        )
    ]
    return pl.DataFrame(rows, _RISKS)
