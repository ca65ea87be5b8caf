"""Spherical models, drift, quadrants and large blocks, against PyKrige and sums over every pair."""

import numpy as np
import polars as pl
import pytest
from pykrige.ok import OrdinaryKriging
from pykrige.uk import UniversalKriging
from scipy.spatial.distance import cdist

from pandalus.python_models.kriging import krige, leave_one_out
from pandalus.python_models.kriging_blocks import KrigingBlock
from pandalus.python_models.surfaces import KrigingMethod, krige_surfaces, stock_variances, with_drift_depths
from pandalus.python_models.variograms import Variogram, fit_variogram, pool_variograms

RNG = np.random.default_rng(18)
POINTS, NODES = RNG.uniform(0, 100, (60, 2)), RNG.uniform(0, 100, (25, 2))
VALUES, DEPTHS, NODE_DEPTHS = RNG.lognormal(5, 1, 60), RNG.uniform(40, 200, 60), RNG.uniform(40, 200, 25)
SPHERICAL, PYKRIGE = Variogram(0.1, 1.0, 30, "spherical"), ("spherical", [1.0, 30.0, 0.1])
MODELS = pl.DataFrame(
    {"sex": "total", "year": 2000, "nugget": 0.1, "sill": 1.0, "range_km": 30.0, "model": "spherical"}
)


def in_quadrants(node, n):
    nearest = np.argsort(cdist([node], POINTS)[0])
    signs = [tuple(point >= node) for point in POINTS[nearest]]
    return [index for at, index in enumerate(nearest) if signs[:at].count(signs[at]) < n]


def test_quadrants_and_drift_equal_pykrige_given_each_node_s_own_points():
    ordinary = krige(POINTS, VALUES, NODES, SPHERICAL, 3, 500, by_quadrant=True)
    drifting = krige(POINTS, VALUES, NODES, SPHERICAL, 3, 500, by_quadrant=True, drift=(DEPTHS, NODE_DEPTHS))
    for at, node in enumerate(NODES):
        used = in_quadrants(node, 3)
        given, place = (*POINTS[used].T, VALUES[used], *PYKRIGE), ("points", node[:1], node[1:])
        assert ordinary[at] == pytest.approx(OrdinaryKriging(*given).execute(*place)[0][0])
        model = UniversalKriging(*given, drift_terms=["specified"], specified_drift=[DEPTHS[used]])
        assert drifting[at] == pytest.approx(
            model.execute(*place, specified_drift_arrays=[NODE_DEPTHS[at : at + 1]])[0][0]
        )


@pytest.mark.parametrize("depths", [np.full(25, np.nan), NODE_DEPTHS])
def test_with_no_depth_or_no_slope_the_kriging_is_pykrige_s_ordinary_one(depths):
    at_points = DEPTHS if np.isnan(depths).all() else np.full(60, 80.0)
    assert krige(POINTS, VALUES, NODES, SPHERICAL, 8, 25, drift=(at_points, depths)) == pytest.approx(
        krige(POINTS, VALUES, NODES, SPHERICAL, 8, 25), nan_ok=True
    )


def test_leaving_one_out_is_kriging_without_it():
    left_out = leave_one_out(POINTS, VALUES, SPHERICAL, 3, 500, by_quadrant=True, drift=DEPTHS)
    drift = (DEPTHS[1:], DEPTHS[:1])
    assert left_out[0] == pytest.approx(
        krige(POINTS[1:], VALUES[1:], POINTS[:1], SPHERICAL, 3, 500, by_quadrant=True, drift=drift)[0]
    )


def frames(values, depths=DEPTHS, nodes=NODES, node_depths=NODE_DEPTHS):
    stock = pl.when(pl.col("x_km") < 50).then(pl.lit("west")).otherwise(pl.lit("east"))
    tows = pl.DataFrame(
        {
            "x_km": POINTS[:, 0],
            "y_km": POINTS[:, 1],
            "density_kg_km2": values,
            "depth_m": depths,
            "year": 2000,
            "sex": "total",
        }
    )
    grid = pl.DataFrame({"x_km": nodes[:, 0], "y_km": nodes[:, 1], "depth_m": node_depths, "area_km2": 1.0})
    return (
        frame.with_row_index(key).with_columns(stock=stock, coverage=pl.lit("core")).cast({pl.Int32: pl.Int64})
        for frame, key in ((tows, "tow_id"), (grid, "node_id"))
    )


def surface(tows, grid, method):
    return krige_surfaces(
        with_drift_depths(tows, grid, method), grid, MODELS, neighbours=4, radius_km=500, method=method
    ).sort("node_id")


@pytest.mark.parametrize("search", ["nearest", "quadrant"])
def test_a_density_that_is_linear_in_depth_is_recovered_exactly(search):
    kriged = surface(*frames(7 + 3 * DEPTHS), KrigingMethod(search, "logged_depth"))
    assert kriged["density_kg_km2"].to_numpy() == pytest.approx(7 + 3 * NODE_DEPTHS, rel=1e-10)
    # On a plane of a sea floor, the grid gives each tow its true depth, whatever was logged.
    nodes = np.mgrid[0:101:10, 0:101:10].reshape(2, -1).T.astype(float)
    kriged = surface(
        *frames(7 + 3 * POINTS @ [1, 2], DEPTHS, nodes, nodes @ [1, 2]), KrigingMethod(search, "grid_depth")
    )
    assert kriged["density_kg_km2"].to_numpy() == pytest.approx(7 + 3 * nodes @ [1, 2], rel=1e-9)


def test_negative_nodes_are_counted_whether_kept_or_set_to_zero():
    kept, zeroed = (
        surface(*frames(3 * DEPTHS - 300), KrigingMethod(drift="logged_depth", negative_nodes=each))
        for each in ("keep", "zero")
    )
    assert kept["is_negative"].to_list() == zeroed["is_negative"].to_list() == list(NODE_DEPTHS < 100)
    assert zeroed["density_kg_km2"].equals(kept["density_kg_km2"].clip(0))


def test_within_a_stock_its_dense_neighbour_adds_nothing():
    values, is_west = np.where(POINTS[:, 0] < 50, 1.0, 1000.0), NODES[:, 0] < 50
    within, across = (
        surface(*frames(values), KrigingMethod(within_stock=each))["density_kg_km2"].to_numpy()
        for each in (True, False)
    )
    assert within[is_west] == pytest.approx(1)
    assert across[is_west].max() > 100


def test_a_part_s_variance_is_its_true_error_when_it_shares_its_stock_s_tows():
    tows, grid = (each.with_columns(stock=pl.lit("all"), half="stock") for each in frames(VALUES))
    found = stock_variances(tows, grid, MODELS, part="half").filter(half="west")[
        "variance_kg2_km4"
    ].item() / VALUES.var(ddof=1)
    places = np.vstack([POINTS, NODES[NODES[:, 0] < 50]])
    covariance = 1 - SPHERICAL(cdist(places, places))
    fields = np.random.default_rng(1).multivariate_normal(np.zeros(len(places)), covariance, 20_000)
    # The best weights that sum to one, by regression.
    base = fields[:, :1]
    squared_error = np.linalg.lstsq(fields[:, 1:60] - base, fields[:, 60:].mean(axis=1) - base[:, 0])[1][0] / 20_000
    assert found == pytest.approx(squared_error, rel=0.03)


@pytest.mark.parametrize("variogram", [SPHERICAL, Variogram(0.3, 1.2, 15)])
def test_a_large_block_on_its_lattice_has_the_variance_of_every_pair(variogram, monkeypatch):
    rng = np.random.default_rng(2)
    nodes, area_km2 = rng.uniform(0, 100, (1500, 2)), rng.uniform(1, 2, 1500)
    exact = KrigingBlock(nodes, area_km2).variance(POINTS, variogram)
    monkeypatch.setattr("pandalus.python_models.kriging_blocks._MAX_NODES_PAIRED", 1000)
    assert KrigingBlock(nodes, area_km2).variance(POINTS, variogram) == pytest.approx(exact, rel=1e-3)


def test_a_spherical_model_is_fitted_back():
    distance_km = np.arange(3.0, 76, 3)
    fit = fit_variogram(
        distance_km, SPHERICAL(distance_km), np.full(25, 50), 1, 1000, model="spherical", distance_power=1
    )
    assert (fit.nugget, fit.sill, fit.range_km) == pytest.approx((0.1, 1, 30), rel=1e-4)


def test_pooling_by_years_weighs_them_alike_and_looks_only_back():
    annual = pl.DataFrame(
        {
            "sex": "total",
            "year": [2000, 2001],
            "distance_class": 1,
            "n_pairs": [10, 90],
            "distance_km": [2.0, 3.0],
            "semivariance": [0.2, 0.6],
        }
    )
    pooled = pool_variograms(annual, annual, 3, "years").select("n_pairs", "distance_km", "semivariance")
    assert pooled.to_numpy() == pytest.approx(np.array([[10, 2, 0.2], [90, 3, 0.4]]))
