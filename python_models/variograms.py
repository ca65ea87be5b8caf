"""Variograms of standardized density, pooled over years. The defaults are those of Bourdages et al. 2022."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy.optimize import minimize_scalar, nnls
from scipy.spatial.distance import pdist

from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.geometry import points_km

_CLASSES = pl.Schema(
    {
        "sex": pl.String,
        "year": pl.Int64,
        "distance_class": pl.Int64,
        "n_pairs": pl.Int64,
        "distance_km": pl.Float64,
        "semivariance": pl.Float64,
        "cutoff_kg_km2": pl.Float64,
    }
)
_FITS = pl.Schema({"nugget": pl.Float64, "sill": pl.Float64, "range_km": pl.Float64, "is_range_at_bound": pl.Boolean})
_N_PARAMETERS = 3


@dataclass(frozen=True)
class Variogram:
    """A variogram model. Call it with distances to get their semivariances.

    The sill includes the nugget. The range of an `exponential` model is a third of its practical range, and that of a
    `spherical` one is the distance at which it reaches the sill.

    >>> Variogram(nugget=0.2, sill=1.0, range_km=20)(np.array([0, 20])).round(3).tolist()
    [0.0, 0.706]
    """

    nugget: float
    sill: float
    range_km: float
    model: str = "exponential"

    def __call__(self, distance_km: Floats) -> Floats:
        if self.model == "spherical":
            part = np.minimum(distance_km / self.range_km, 1)
            semivariance: Floats = part * (part * part / 2 - 1.5)
        else:
            semivariance = np.expm1(distance_km / -self.range_km)
        # In place, as the distances can be millions.
        semivariance *= self.nugget - self.sill
        semivariance += self.nugget
        semivariance *= distance_km > 0
        return semivariance


@takes_pandas
def annual_variograms(
    tows: pl.DataFrame,
    cutoffs: pl.DataFrame,
    *,
    min_density_kg_km2: float,
    cutoff_percentile: float,
    class_width_km: float,
    max_distance_km: float,
) -> pl.DataFrame:
    """The empirical variogram of each sex and year, divided by the variance of the densities used.

    `tows` has `sex`, `year`, `x_km`, `y_km` and `density_kg_km2`; `cutoffs` has `sex`, `year`, `cutoff_kg_km2`.
    """
    supplied = {(sex, year): cutoff for sex, year, cutoff in cutoffs.select("sex", "year", "cutoff_kg_km2").rows()}
    kept = tows.filter(pl.col("density_kg_km2") >= min_density_kg_km2).sort(
        "sex", "year", "x_km", "y_km", "density_kg_km2"
    )
    rows = []
    for (sex, year), group in kept.partition_by("sex", "year", as_dict=True).items():
        cutoff = supplied.get((sex, year), np.percentile(group["density_kg_km2"], cutoff_percentile))
        used = group.filter(pl.col("density_kg_km2") <= cutoff)
        density = used["density_kg_km2"].to_numpy()
        if len(np.unique(density)) < 2:
            continue
        distance_km = pdist(points_km(used))
        semivariance = pdist(density[:, None], "sqeuclidean") / 2 / density.var(ddof=1)
        # A class includes its upper edge. Tows at one position fall in class 0, which says nothing of distance.
        classes = np.where(distance_km <= max_distance_km, np.ceil(distance_km / class_width_km), 0).astype(int)
        for number in np.unique(classes[classes > 0]):
            pairs = classes == number
            rows.append((sex, year, number, pairs.sum(), distance_km[pairs].mean(), semivariance[pairs].mean(), cutoff))
    return pl.DataFrame(rows, _CLASSES, orient="row")


@takes_pandas
def pool_variograms(
    annual: pl.DataFrame, years: pl.DataFrame, window_years: int, pooling: str = "pairs"
) -> pl.DataFrame:
    """Average each year's variogram with those before it. `years` has the `sex` and `year` wanted.

    With `pooling` by `pairs`, each year is weighted by its number of pairs, and a year too early for a whole window
    takes the first window. By `years`, they have equal weights, no later year is used, and the pairs and distances
    are the year's own.
    """
    year, pairs = pl.col("year"), pl.col("n_pairs")
    start = pl.max_horizontal(year - window_years + 1, year.min())
    if pooling == "years":
        is_own = pl.col("data_year") == year
        end, pooled = year, [pl.col("n_pairs", "distance_km").filter(is_own).first(), pl.mean("semivariance")]
    else:
        end = pl.min_horizontal(start + window_years - 1, year.max())
        pooled = [pairs.sum(), (pl.col("distance_km", "semivariance") * pairs).sum() / pairs.sum()]
    windows = years.select("sex", "year").unique().with_columns(period_start=start, period_end=end)
    return (
        windows.join(annual.rename({"year": "data_year"}), on="sex")
        .filter(pl.col("data_year").is_between("period_start", "period_end"))
        .sort("sex", "year", "distance_class", "data_year")
        .group_by("sex", "year", "period_start", "period_end", "distance_class", maintain_order=True)
        .agg(pooled)
        .drop_nulls("n_pairs")
    )


def fit_variogram(
    distance_km: Floats,
    semivariance: Floats,
    n_pairs: Floats,
    min_range_km: float,
    max_range_km: float,
    *,
    model: str = "exponential",
    distance_power: float = 2,
) -> Variogram:
    """Fit a variogram model by least squares, with weights of pairs / distance ^ `distance_power`.

    The nugget is held between 0 and the sill.

    At a given range the model is linear, so only the range is searched: no starting value can mislead the fit.
    """
    root_weight = np.sqrt(n_pairs) / distance_km ** (distance_power / 2)

    def solve(range_km: float) -> tuple[Floats, float]:
        design = np.column_stack([np.ones_like(distance_km), Variogram(0, 1, range_km, model)(distance_km)])
        coefficients, residual_norm = nnls(design * root_weight[:, None], semivariance * root_weight)
        return coefficients, residual_norm

    ranges_km = np.geomspace(min_range_km, max_range_km, 60)
    best = int(np.argmin([solve(range_km)[1] for range_km in ranges_km]))
    bracket = ranges_km[max(best - 1, 0)], ranges_km[min(best + 1, len(ranges_km) - 1)]
    refined = minimize_scalar(lambda range_km: solve(range_km)[1], bounds=bracket, options={"xatol": 1e-8}).x
    range_km = min(ranges_km[best], refined, key=lambda candidate_km: solve(candidate_km)[1])
    nugget, partial_sill = solve(range_km)[0]
    return Variogram(float(nugget), float(nugget + partial_sill), float(range_km), model)


@takes_pandas
def fit_variograms(
    pooled: pl.DataFrame,
    *,
    min_range_km: float,
    max_range_km: float,
    model: str = "exponential",
    distance_power: float = 2,
) -> pl.DataFrame:
    """One fit for each sex and year of `pool_variograms` that has enough distance classes."""
    keys = ["sex", "year", "period_start", "period_end"]
    rows = []
    for key, classes in pooled.sort(*keys, "distance_class").partition_by(keys, as_dict=True).items():
        if classes.height < _N_PARAMETERS or not (classes["semivariance"] > 0).any():
            continue
        distance_km, semivariance, n_pairs = classes.select("distance_km", "semivariance", "n_pairs").to_numpy().T
        fit = fit_variogram(
            distance_km, semivariance, n_pairs, min_range_km, max_range_km, model=model, distance_power=distance_power
        )
        at_bound = bool(np.isclose(fit.range_km, [min_range_km, max_range_km], rtol=1e-4).any())
        rows.append((*key, fit.nugget, fit.sill, fit.range_km, at_bound))
    return pl.DataFrame(rows, {**pooled.select(keys).schema, **_FITS}, orient="row")
