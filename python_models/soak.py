"""Catch per trap against soak time: a + b (1 - exp(-c t)) (Bourdages and Dufour 2003).

A curve is a scale times a shape that is 1 at the standard soak. The shape is the correction of effort. It has two
parameters, c and the share of a in it, so a grid finds the best one even where an optimizer alone would wander.
"""

from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy.optimize import least_squares

from pandalus.notes.data import Notes, note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import Floats

_INTERCEPT_SHARES, _N_RATES = np.linspace(0, 1, 51), 60
_EXACT_CV_PCT = 0.1
_KEYS = ["stock", "gear", "year"]
_CURVES = pl.Schema(
    {
        **{"stock": pl.String, "gear": pl.String, "year": pl.Int64, "basis": pl.String},
        **dict.fromkeys(("a_kg_trap", "b_kg_trap", "c_per_day", "r_squared", "correction_cv_pct"), pl.Float64),
        **dict.fromkeys(("origin_b_kg_trap", "origin_c_per_day", "origin_r_squared"), pl.Float64),
        **{"n_soak_times": pl.Int64, "n_observations": pl.Int64, "caveats": NOTES},
    }
)


@dataclass(frozen=True)
class _ShapeFit:
    """A curve's fitted shape. `share` is the part of the catch at the standard soak that the intercept a gives."""

    share: float
    c_per_day: float
    correction_cv_pct: float


@dataclass(frozen=True)
class SoakCurveFitter:
    """Fits curves of catch per trap against soak time. The fields are those of the settings."""

    standard_soak_days: float = 1
    min_soak_times: int = 4
    max_correction_cv_pct: float = 15
    min_rate_per_day: float = 0.01
    max_rate_per_day: float = 20

    def fit(self, observations: pl.DataFrame) -> pl.DataFrame:
        """Fit a curve for each `stock`, `gear` and `year` of observations with `soak_days` and `cpue_kg_trap`.

        Its `basis` is `year`; `pooled` if the year cannot give one, and takes the shape that fits all years at their
        own scales; or `none`. The `origin_` columns are those of the curve with a = 0.
        """
        cpue = pl.col("cpue_kg_trap")
        means = (
            observations.sort(*_KEYS, "soak_days", cpue)
            .group_by(*_KEYS, "soak_days", maintain_order=True)
            # Rounded, as the last digits of a parallel sum vary from run to run.
            .agg(n=pl.len(), mean=cpue.mean().round_sig_figs(12), within=(cpue.var(0) * pl.len()).round_sig_figs(10))
        )
        rows = []
        for series in means.partition_by("stock", "gear"):
            years = series.partition_by("year")
            fits = [self._fit_year(year_means) for year_means in years]
            pooled = None if all(fit for fit, _ in fits) else self._fit_if_determined(series)[0]
            # Corrected and uncorrected years cannot share a series.
            is_corrected = bool(pooled) or all(fit for fit, _ in fits)
            for year_means, (year_fit, reason) in zip(years, fits, strict=True):
                row = year_means.select(_KEYS).row(0, named=True)
                row |= {"n_soak_times": year_means.height, "n_observations": year_means["n"].sum()}
                if not (is_corrected and (fit := year_fit or pooled)):
                    caveats = (reason or note("other_years_lack_curve")) + note("soak_not_corrected")
                    rows.append(row | {"basis": "none", "caveats": caveats})
                    continue
                origin = self._curve_columns(
                    year_means, self._fit_shape(year_means if year_fit else series, np.zeros(1))
                )
                row |= {f"origin_{name}": origin[name] for name in ("b_kg_trap", "c_per_day", "r_squared")}
                is_straight = bool(fit.share < 0.99 and fit.c_per_day < 1.01 * self.min_rate_per_day)
                caveats = note("soak_curve_straight") if is_straight else []
                if reason:
                    caveats = reason + note("soak_curve_pooled")
                rows.append(
                    row
                    | {"basis": "year" if year_fit else "pooled", "caveats": caveats or None}
                    | self._curve_columns(year_means, fit)
                )
        return pl.DataFrame(rows, _CURVES).fill_nan(None)

    def _shape(self, soak_days: Floats, share: Floats | float, c_per_day: Floats | float) -> Floats:
        return share + (1 - share) * np.expm1(-c_per_day * soak_days) / np.expm1(-c_per_day * self.standard_soak_days)

    def _fit_year(self, means: pl.DataFrame) -> tuple[_ShapeFit | None, Notes | None]:
        """One year's own shape, or the reason why it has none."""
        fit, reason = self._fit_if_determined(means)
        # Each year would extrapolate to the standard soak differently, which would look like a change in abundance.
        spans_standard = (means["soak_days"] <= self.standard_soak_days).any() and (
            means["soak_days"] >= self.standard_soak_days
        ).any()
        if fit and not spans_standard and fit.correction_cv_pct > _EXACT_CV_PCT:
            return None, note("soaks_miss_standard")
        return fit, reason

    def _fit_if_determined(self, means: pl.DataFrame) -> tuple[_ShapeFit | None, Notes | None]:
        """The shape, or the reason why these soak times do not determine it."""
        # A year with one soak time determines its own scale, but says nothing about the shape.
        informative = means.filter(pl.len().over("year") > 1, pl.col("mean").max().over("year") > 0)
        if informative["soak_days"].n_unique() < self.min_soak_times:
            return None, note("few_soak_times", least=self.min_soak_times)
        fit = self._fit_shape(means, _INTERCEPT_SHARES)
        if not fit.correction_cv_pct <= self.max_correction_cv_pct:
            return None, note("soak_curve_uncertain")
        return fit, None

    def _fit_shape(self, means: pl.DataFrame, shares: Floats) -> _ShapeFit:
        """Fit one shape to all these years, each at its own scale: first on a grid, then by least squares."""
        soak_days, n, mean = (means[name].to_numpy().astype(float) for name in ("soak_days", "n", "mean"))
        year = means["year"].rank("dense").to_numpy() - 1
        by_year = np.eye(year.max() + 1)[year]
        norm = float(np.sqrt(n @ mean**2)) or 1

        def residuals(shape: Floats) -> Floats:
            scales = (n * mean * shape) @ by_year / ((n * shape**2) @ by_year)
            return np.asarray(np.sqrt(n) * (mean - scales[..., year] * shape) / norm)

        bounds = np.log([self.min_rate_per_day, self.max_rate_per_day])
        grid = np.array(np.meshgrid(shares, np.linspace(bounds[0], bounds[1], _N_RATES))).reshape(2, -1).T
        shapes = (self._shape(soak_days, part[:, :1], np.exp(part[:, 1:])) for part in np.array_split(grid, _N_RATES))
        sse, corrections = np.hstack([[(residuals(shape) ** 2).sum(axis=1), shape @ n] for shape in shapes])
        best = least_squares(
            lambda x: residuals(self._shape(soak_days, x[0] * shares.max(), np.exp(x[1]))),
            grid[sse.argmin()],
            bounds=([0, bounds[0]], [1, bounds[1]]),
            **dict.fromkeys(("xtol", "ftol", "gtol"), 1e-14),
        )
        share, c_per_day = best.x[0] * shares.max(), float(np.exp(best.x[1]))
        # Shapes within one residual variance of the best span one standard error either way.
        df = max(n.sum() - by_year.shape[1] - 2, 1)
        variance = (2 * best.cost + float(means["within"].to_numpy().sum()) / norm**2) / df
        plausible = np.log(
            [*corrections[sse <= 2 * best.cost + variance], self._shape(soak_days, share, c_per_day) @ n]
        )
        return _ShapeFit(share, c_per_day, 50 * float(np.ptp(plausible)))

    def _curve_columns(self, means: pl.DataFrame, fit: _ShapeFit) -> dict[str, float]:
        """The parameters and R² of the curve that has this shape, scaled to one year's catch rates."""
        soak_days, n, mean = (means[name].to_numpy().astype(float) for name in ("soak_days", "n", "mean"))
        shape = self._shape(soak_days, fit.share, fit.c_per_day)
        scale = (n * mean) @ shape / (n @ shape**2)
        total = n @ (mean - np.average(mean, weights=n)) ** 2
        return {
            "a_kg_trap": scale * fit.share,
            "b_kg_trap": scale * (1 - fit.share) / -np.expm1(-fit.c_per_day * self.standard_soak_days),
            "c_per_day": fit.c_per_day,
            "r_squared": 1 - n @ (mean - scale * shape) ** 2 / total if total > 1e-12 * n @ mean**2 else np.nan,
            "correction_cv_pct": fit.correction_cv_pct,
        }
