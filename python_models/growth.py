"""Growth from lengths alone: modes taken as year classes, and a von Bertalanffy curve through them."""

import warnings
from dataclasses import asdict, dataclass

import numpy as np
import polars as pl
from numpy.typing import ArrayLike
from scipy import optimize, special, stats

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.notes.wording import NoEstimateError
from pandalus.python_models.frames import Floats, takes_pandas

_MODES = {"age_yr": pl.Float64, **dict.fromkeys(("mean_length_mm", "sd_mm", "share_pct", "separation"), pl.Float64)}
_CURVE = ("linf_mm", "k_per_yr", "t0_yr", "linf_ci95_mm", "k_ci95_per_yr", "t0_ci95_yr")


@dataclass(frozen=True)
class GrowthCurve:
    """A von Bertalanffy growth curve: length = L∞ (1 - exp(-K (age - t0)))."""

    linf_mm: float
    k_per_yr: float
    t0_yr: float
    linf_ci95_mm: float | None = None
    """Half the width of the confidence interval of L∞. The next two fields are those of K and t0."""
    k_ci95_per_yr: float | None = None
    t0_ci95_yr: float | None = None

    def age_yr(self, length_mm: float) -> float:
        """The age at which the curve reaches this length.

        >>> round(GrowthCurve(34.66, 0.206, -1.644).age_yr(16.6), 2)
        1.52
        """
        if length_mm >= self.linf_mm:
            raise NoEstimateError(note("length_past_asymptote", length_mm=round(length_mm, 2), linf_mm=self.linf_mm))
        return self.t0_yr - float(np.log1p(-length_mm / self.linf_mm)) / self.k_per_yr


def fit_length_modes(edges_mm: ArrayLike, counts: ArrayLike, class_mm: float, n_modes: int) -> pl.DataFrame:
    """Fit a mixture of normals by maximum likelihood, to counts in length classes with these lower edges.

    Standard deviations change evenly from the first mode to the last: left free, those of old ages swallow their
    neighbours. `separation` is the distance from the mode before, in standard deviations.
    """
    edges, share = np.asarray(edges_mm, float), np.asarray(counts, float) / np.asarray(counts).sum()
    if not (np.isfinite(edges).all() and (share >= 0).all()):
        raise NoEstimateError(note("bad_length_counts"))
    if len(edges) < 3 * n_modes:
        raise NoEstimateError(note("few_length_classes", n_classes=len(edges), n_modes=n_modes))
    order = np.argsort(edges)
    edges, share = edges[order], share[order]
    span = edges[-1] + class_mm - edges[0]

    def mixture(x: Floats) -> tuple[Floats, Floats, Floats]:
        means = edges[0] + span * np.cumsum(x[:n_modes])
        return means, span * np.exp(np.linspace(x[-2], x[-1], n_modes)), special.softmax(x[n_modes:-2])

    def negative_log_likelihood(x: Floats) -> float:
        means, sds, weights = mixture(x)
        low, high = (special.ndtr((edge[:, None] - means) / sds) for edge in (edges, edges + class_mm))
        return float(-share @ np.log((high - low) @ weights + 1e-12))

    # Several starts, with ever closer modes, as growth slows: the likelihood has more than one peak.
    first, last = (
        (np.interp(q, np.cumsum(share), edges) - edges[0]) / span for q in ([0.005, 0.03, 0.12], [0.85, 0.97])
    )
    steps = [slowing ** np.arange(n_modes - 1) for slowing in (1, 0.75)]
    log_sd = np.log(0.25 / n_modes)
    starts = [
        np.r_[low, (high - low) * step / step.sum(), np.zeros(n_modes), log_sd, log_sd]
        for low in first
        for high in last
        for step in steps
    ]
    bounds = [*[(0, 1)] * n_modes, *[(-8, 8)] * n_modes, *[(np.log(class_mm / span / 4), 0)] * 2]
    fits = (
        optimize.minimize(negative_log_likelihood, start, bounds=bounds, options={"ftol": 1e-12, "gtol": 1e-7})
        for start in starts
    )
    means, sds, weights = mixture(min(fits, key=lambda fit: fit.fun).x)
    separation = [None, *(2 * np.diff(means) / (sds[1:] + sds[:-1]))]
    return pl.DataFrame(
        {
            "mean_length_mm": means,
            "sd_mm": sds,
            "share_pct": 100 * weights,
            "separation": pl.Series(separation, dtype=pl.Float64),
        }
    )


def fit_von_bertalanffy(ages_yr: ArrayLike, lengths_mm: ArrayLike, confidence_pct: float = 95) -> GrowthCurve:
    """Fit a von Bertalanffy curve to lengths at age, by least squares.

    Raises `NoEstimateError`, a `ValueError`, if there are fewer than three ages, or the lengths do not grow and level
    off.
    """
    ages, lengths = np.asarray(ages_yr, float), np.asarray(lengths_mm, float)
    if len(set(ages)) < 3:
        raise NoEstimateError(note("few_ages"))
    if not np.polyfit(ages, lengths, 1)[0] > 0:
        raise NoEstimateError(note("lengths_do_not_grow"))
    bounds = ([0, 0, -np.inf], [10 * lengths.max(), 5, np.inf])
    with warnings.catch_warnings(action="ignore", category=optimize.OptimizeWarning):
        best, covariance = optimize.curve_fit(
            lambda age, linf, k, t0: -linf * np.expm1(-k * (age - t0)),
            ages,
            lengths,
            [1.3 * lengths.max(), 0.3, ages.min() - 1],
            bounds=bounds,
            max_nfev=10_000,
        )
    if (best[:2] > 0.99 * np.array(bounds[1][:2])).any():
        raise NoEstimateError(note("modes_do_not_level_off"))
    margins = stats.t.ppf(0.5 + confidence_pct / 200, len(ages) - 3) * np.sqrt(np.diag(covariance))
    linf_mm, k_per_yr, t0_yr = map(float, best)
    return GrowthCurve(
        linf_mm, k_per_yr, t0_yr, *(float(margin) if np.isfinite(margin) else None for margin in margins)
    )


@takes_pandas
def growth_by_stock(
    lengths: pl.DataFrame, stocks: pl.DataFrame, class_mm: float, confidence_pct: float
) -> dict[str, pl.DataFrame]:
    """Fit the length `modes` of each stock and year, and the growth `curves` through each stock's modes.

    `lengths` has `stock`, `year`, `length_mm` (lower edges) and `count`. `stocks` has the entries of the settings.
    """
    modes = [pl.DataFrame(schema={"stock": pl.String, "year": pl.Int64, **_MODES})]
    curves = []
    for stock in stocks.drop_nulls("n_modes").sort("stock").iter_rows(named=True):
        name, ages_yr = stock["stock"], stock["first_mode_age_yr"] + np.arange(stock["n_modes"])
        try:
            yearly_modes = [
                fit_length_modes(year["length_mm"], year["count"], class_mm, stock["n_modes"]).with_columns(
                    stock=pl.lit(name), year=pl.lit(year["year"][0], pl.Int64), age_yr=ages_yr
                )
                for year in lengths.filter(stock=name).sort("year").partition_by("year")
            ]
            if not yearly_modes:
                raise NoEstimateError(note("few_lengths"))
            modes += yearly_modes
            stock_modes = pl.concat(yearly_modes)
            curves.append(
                {
                    "stock": name,
                    **asdict(fit_von_bertalanffy(stock_modes["age_yr"], stock_modes["mean_length_mm"], confidence_pct)),
                }
            )
        except NoEstimateError as error:
            curves.append({"stock": name, "reason": error.notes})
        except (ValueError, RuntimeError):
            curves.append({"stock": name, "reason": note("growth_fit_failed")})
    schema = {"stock": pl.String, **dict.fromkeys(_CURVE, pl.Float64), "reason": NOTES}
    return {"modes": pl.concat(modes, how="diagonal"), "curves": pl.DataFrame(curves, schema)}
