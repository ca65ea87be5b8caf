import numpy as np
import polars as pl
import pytest
from pytest import approx

from pandalus.python_models.developing import areal_expansion_t, f_at_spawning_ratio
from pandalus.python_models.growth import fit_length_modes, fit_von_bertalanffy
from pandalus.python_models.mortality import cohort_mortality
from tests.support.toy_developing import GROWTH, lengths_mm


def test_one_area_gives_table_5_for_north_anticosti():
    # The paper prints neither area nor width, so 1977 sets their ratio and the other two years test it.
    area_km2 = 9308 / areal_expansion_t(1, 56.5, 3, 10)
    assert areal_expansion_t(area_km2, np.array([63.4, 61.8]), 3, 10) == approx([10444, 10181], abs=1)


@pytest.mark.parametrize("seed", range(3))
def test_modes_and_growth_are_recovered(seed):
    edges_mm, counts = np.unique(np.floor(2 * lengths_mm(np.random.default_rng(seed), 20_000)) / 2, return_counts=True)
    modes = fit_length_modes(edges_mm, counts, 0.5, 4)
    assert modes["share_pct"].to_list() == approx([40, 30, 20, 10], abs=2)
    growth = fit_von_bertalanffy([1, 2, 3, 4], modes["mean_length_mm"])
    assert (growth.linf_mm, growth.k_per_yr) == approx((GROWTH["linf_mm"], GROWTH["k_per_yr"]), rel=0.05)


def test_growth_that_cannot_be_told_is_refused_or_has_no_interval():
    with pytest.raises(ValueError, match="do not level off"):
        fit_von_bertalanffy([1, 2, 3, 4], [5, 10, 16, 23])
    assert fit_von_bertalanffy([1, 2, 3], [10, 16, 19]).k_ci95_per_yr is None


def test_no_f_halves_a_stock_that_spawns_before_it_is_fished():
    assert f_at_spawning_ratio(0.5, 0.6, -0.2) is None
    assert f_at_spawning_ratio(0.5, 0.8, 0) is None


@pytest.mark.parametrize("years", [1, 2])
def test_mortality_of_a_simulated_cohort(years):
    f, m = 0.2, 0.5
    left = np.exp(-(f + m) * years)
    place = {"stock": "s", "region": "r", "month": 9, "mean_weight_g": 10.0}
    surveys = pl.DataFrame(
        {**place, "year": [2000, 2000 + years], "biomass_t": [1e3, 1000 * left], "survivor_pct": 100.0}
    )
    catches = pl.DataFrame({**place, "year": [2000, 2001], "catch_t": [999.0, 1000 * (1 - left) * f / (f + m)]})
    row = cohort_mortality(surveys, catches, 1)["surveys"].row(1, named=True)
    assert (row["f_per_yr"], row["m_per_yr"]) == approx((f, m))
