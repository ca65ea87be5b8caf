import numpy as np
import polars as pl
import pytest
from pytest import approx
from scipy.spatial.distance import cdist

from pandalus.python_models.kriging import krige, leave_one_out
from pandalus.python_models.kriging_blocks import KrigingBlock
from pandalus.python_models.surfaces import krige_surfaces, stock_variances
from pandalus.python_models.variograms import (
    Variogram,
    annual_variograms,
    fit_variogram,
    fit_variograms,
    pool_variograms,
)

MODEL = Variogram(nugget=0.2, sill=1.0, range_km=20)
NO_CUTOFFS = pl.DataFrame(schema=["sex", "year", "cutoff_kg_km2"])
CLASSES = {"class_width_km": 15, "max_distance_km": 225}


def covariance(a, b):
    distance = cdist(a, b)
    return np.where(distance == 0, 1.0, 0.8 * np.exp(-distance / 20))


def weights_by_covariance(points, to_target):
    """Ordinary kriging as generalized least squares, which shares nothing with the product's system."""
    inverse = np.linalg.inv(covariance(points, points))
    simple, ones = inverse @ to_target, inverse.sum(axis=1)
    return simple + ones * (1 - simple.sum()) / ones.sum()


def simulated_fields(points, count, rng):
    return rng.standard_normal((count, len(points))) @ np.linalg.cholesky(covariance(points, points)).T


def frame(points, **columns):
    return pl.DataFrame({"x_km": points[:, 0], "y_km": points[:, 1], **columns})


@pytest.mark.parametrize("radius_km", [15, 1000])
def test_kriging_equals_an_independent_calculation(radius_km):
    rng = np.random.default_rng(1)
    points, values, nodes = (rng.uniform(0, 100, (40, 2)), rng.lognormal(5, 1, 40), rng.uniform(-20, 120, (200, 2)))
    expected = []
    for node, distance in zip(nodes, cdist(nodes, points), strict=True):
        used = [i for i in np.argsort(distance)[:8] if distance[i] <= radius_km]
        expected.append(
            weights_by_covariance(points[used], covariance(points[used], [node])[:, 0]) @ values[used]
            if used
            else np.nan
        )
    assert np.isnan(expected).any() == (radius_km == 15)
    assert krige(points, values, nodes, MODEL, 8, radius_km) == approx(expected, rel=1e-9, nan_ok=True)


def test_awkward_tows_still_solve():
    node = np.array([[5.0, 0]])
    assert krige(np.array([[0.0, 0], [0, 0], [10, 0]]), np.array([1.0, 3, 6]), node, MODEL, 8, 200) == approx([4])
    assert krige(np.array([[0.0, 0], [0, 0]]), np.array([1.0, 3]), node, MODEL, 8, 200) == approx([2])
    points, flat = np.array([[0.0, 0], [1, 0], [90, 0]]), Variogram(1, 1, 20)
    assert krige(points, np.array([1.0, 2, 6]), node, flat, 8, 200) == approx([3])
    assert krige(points, np.zeros(3), node, MODEL, 8, 200) == approx([0])


@pytest.mark.parametrize("radius_km", [12, 1000])
def test_leave_one_out_equals_kriging_without_the_tow(radius_km):
    rng = np.random.default_rng(2)
    points, values = rng.uniform(0, 100, (30, 2)), rng.lognormal(5, 1, 30)
    points[1] = points[0]
    others = [(points != point).any(axis=1) for point in points]
    expected = [krige(points[o], values[o], points[[i]], MODEL, 8, radius_km)[0] for i, o in enumerate(others)]
    assert leave_one_out(points, values, MODEL, 8, radius_km) == approx(expected, rel=1e-9, nan_ok=True)


def test_block_variance_equals_an_independent_calculation():
    rng = np.random.default_rng(3)
    points, nodes, area = rng.uniform(0, 100, (25, 2)), rng.uniform(0, 100, (700, 2)), rng.uniform(1, 9, 700)
    share = area / area.sum()
    to_block = covariance(points, nodes) @ share
    weights = weights_by_covariance(points, to_block)
    expected = (
        share @ covariance(nodes, nodes) @ share
        - 2 * weights @ to_block
        + weights @ covariance(points, points) @ weights
    )
    assert KrigingBlock(nodes, area).variance(points, MODEL) == approx(expected, rel=1e-6)


def test_intervals_cover_the_simulated_truth():
    rng = np.random.default_rng(4)
    nodes = np.array([(x, y) for x in range(0, 200, 10) for y in range(0, 200, 10)], dtype=float)
    points, years = rng.uniform(0, 190, (60, 2)), range(200)
    fields = 500 + 100 * simulated_fields(np.vstack([points, nodes]), len(years), rng)
    labels = {"coverage": "core", "stock": "a"}
    tows = pl.concat(
        frame(points, year=y, sex="total", tow_id=range(60), density_kg_km2=fields[y, :60], **labels) for y in years
    ).cast({"year": pl.Int64})
    grid = frame(nodes, node_id=range(400), area_km2=100.0, **labels)
    variograms = pl.DataFrame({"sex": "total", "year": years, **vars(MODEL)})
    kriged = krige_surfaces(tows, grid, variograms, neighbours=8, radius_km=200)
    error = kriged["density_kg_km2"].to_numpy().reshape(200, -1).mean(axis=1) - fields[:, 60:].mean(axis=1)
    z = error / np.sqrt(stock_variances(tows, grid, variograms)["variance_kg2_km4"].to_numpy())
    assert abs(z.mean()) < 3 / np.sqrt(200)
    assert 0.90 <= (abs(z) < 1.96).mean() <= 0.99


def test_semivariance_by_hand():
    points = np.array([[0.0, 0], [15, 0], [40, 0], [1, 0], [2, 0], [300, 0]])
    tows = frame(points, sex="male", year=2000, density_kg_km2=[10.0, 20, 40, 4.9, 51, 50])
    cutoffs = pl.DataFrame({"sex": ["male"], "year": 2000, "cutoff_kg_km2": 50.0})
    classes = annual_variograms(tows, cutoffs, min_density_kg_km2=5, cutoff_percentile=95, **CLASSES)
    variance = np.var([10, 20, 40, 50], ddof=1)
    assert classes.select("distance_class", "n_pairs", "distance_km").rows() == [(1, 1, 15), (2, 1, 25), (3, 1, 40)]
    assert classes["semivariance"].to_list() == approx([50 / variance, 200 / variance, 450 / variance])


def test_years_are_pooled_by_pairs_and_the_first_two_take_the_first_three():
    annual = pl.DataFrame(
        {
            "sex": "male",
            "year": [1, 2, 3, 4],
            "distance_class": 1,
            "n_pairs": [1, 1, 2, 4],
            "distance_km": 9.0,
            "semivariance": [4.0, 8, 2, 4],
        }
    )
    pooled = pool_variograms(annual, annual, window_years=3)
    assert pooled.select("period_start", "period_end", "n_pairs", "semivariance").rows() == [
        *[(1, 3, 4, 4)] * 3,
        (2, 4, 7, 4),
    ]


def test_the_fit_equals_scipy_and_keeps_the_nugget_in_bounds():
    from scipy.optimize import curve_fit

    rng = np.random.default_rng(5)
    distance, pairs = np.arange(8.0, 225, 15), rng.integers(50, 900, 15).astype(float)
    noisy = MODEL(distance) + rng.normal(0, 0.02, 15)
    expected, _ = curve_fit(
        lambda h, *p: Variogram(*p)(h), distance, noisy, [0.2, 1, 20], sigma=distance / np.sqrt(pairs)
    )
    fit = fit_variogram(distance, noisy, pairs, 1, 1000)
    assert [fit.nugget, fit.sill, fit.range_km] == approx(expected, rel=1e-3)
    assert fit_variogram(distance, Variogram(-0.3, 1, 20)(distance), pairs, 1, 1000).nugget == 0


def test_a_fit_at_a_bound_is_kept_and_marked():
    distance = np.arange(8.0, 225, 15)
    keys = {"sex": "male", "year": 1, "period_start": 1, "period_end": 1, "distance_class": range(15), "n_pairs": 100}
    pooled = pl.DataFrame({**keys, "distance_km": distance, "semivariance": 0.5 + distance / 300})
    bounds = {"min_range_km": 1, "max_range_km": 1000}
    assert fit_variograms(pooled, **bounds).select("range_km", "is_range_at_bound").rows() == [(1000, True)]
    assert fit_variograms(pooled.head(2), **bounds).is_empty()


def test_the_variogram_of_simulated_fields_is_recovered():
    rng = np.random.default_rng(6)
    points = rng.uniform(0, 400, (400, 2))
    fields = 500 + 50 * simulated_fields(points, 30, rng)
    tows = pl.concat(frame(points, sex="male", year=year, density_kg_km2=field) for year, field in enumerate(fields))
    annual = annual_variograms(tows, NO_CUTOFFS, min_density_kg_km2=5, cutoff_percentile=100, **CLASSES)
    fit = fit_variograms(pool_variograms(annual, annual, 30), min_range_km=1, max_range_km=1000).row(-1, named=True)
    assert (fit["nugget"], fit["sill"]) == approx((0.2, 1.0), abs=0.07)
    assert fit["range_km"] == approx(20, rel=0.15)
