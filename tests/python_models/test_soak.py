import numpy as np
import polars as pl
from pytest import approx
from scipy.optimize import curve_fit

from pandalus.notes.wording import worded
from pandalus.python_models.soak import SoakCurveFitter


def fit(soak_days, cpue_kg_trap, year=2000):
    return SoakCurveFitter().fit(
        pl.DataFrame({"stock": "s", "gear": "g", "year": year, "soak_days": soak_days, "cpue_kg_trap": cpue_kg_trap})
    )


def test_both_curves_equal_least_squares_on_the_rows():
    rng = np.random.default_rng(1)
    soak_days = rng.integers(1, 9, 3000).astype(float)
    cpue = (3 + 9 * (1 - np.exp(-0.4 * soak_days))) * rng.lognormal(0, 0.2, 3000)
    [row] = fit(soak_days, cpue).to_dicts()
    free = curve_fit(lambda t, a, b, c: a + b * (1 - np.exp(-c * t)), soak_days, cpue, [3, 9, 0.4])[0]
    origin = curve_fit(lambda t, b, c: b * (1 - np.exp(-c * t)), soak_days, cpue, [9, 0.4])[0]
    assert [row["a_kg_trap"], row["b_kg_trap"], row["c_per_day"]] == approx(free, rel=1e-4)
    assert [row["origin_b_kg_trap"], row["origin_c_per_day"]] == approx(origin, rel=1e-4)


def test_a_rate_that_falls_with_soak_gives_a_flat_curve():
    [row] = fit([1.0, 2, 3, 4], [8.0, 7, 6, 5]).to_dicts()
    assert (row["a_kg_trap"], row["b_kg_trap"]) == approx((6.5, 0), abs=1e-3)


def test_a_rise_in_abundance_does_not_pass_for_soak():
    assert set(fit([1.0, 2, 3, 4], [1.0, 2, 3, 4], year=[2000, 2001, 2002, 2003])["basis"]) == {"none"}


def test_soaks_far_from_the_standard_give_no_correction():
    [row] = fit([9.0, 10, 11, 12] * 3, np.random.default_rng(1).lognormal(2, 0.3, 12)).to_dicts()
    assert (row["basis"], "too uncertain to use" in worded(row["caveats"])) == ("none", True)


def test_years_with_no_standard_soak_share_one_curve():
    rng = np.random.default_rng(1)
    soak_days = rng.integers(2, 7, 6000).astype(float)
    cpue = (2 + 10 * (1 - np.exp(-0.5 * soak_days))) * rng.lognormal(0, 0.3, 6000)
    assert set(fit(soak_days, cpue, year=np.arange(6000) % 10)["basis"]) in ({"pooled"}, {"none"})
