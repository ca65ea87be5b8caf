"""The errors of numbers at length, against formulas and against simulated truth."""

import numpy as np
import polars as pl
import pytest
from pytest import approx

from pandalus.python_models.catch_at_length import catch_at_length_errors
from pandalus.python_models.stratified_lengths import stratified_lengths

LENGTHS_MM, WEIGHTS_G = np.array([10.0, 20, 30]), np.array([1.0, 8, 27])
SHARES = np.array([[0.5, 0.3, 0.2], [0.3, 0.4, 0.3], [0.2, 0.3, 0.5]])
"""The mean share of each length in three strata."""
YEAR = {"stock": "a", "year": 2020}


def by_length(name, ids, counts, value):
    return pl.DataFrame(
        {name: np.repeat(ids, 3), "length_mm": np.tile(LENGTHS_MM, len(ids)), value: counts.ravel() * 1.0}
    )


def fishery(rng, n_trips, samples_per_trip=1):
    """The estimate of each class and its standard error, from trips that each have their own composition."""
    group = np.repeat(np.arange(3), n_trips)
    counts = np.array([rng.multinomial(100, rng.dirichlet(20 * SHARES[each])) for each in group])
    trip = np.repeat(np.arange(len(group)), samples_per_trip)
    group, counts, ids = group[trip], counts[trip], np.arange(len(trip))
    samples = pl.DataFrame(
        {**YEAR, "sample_id": ids, "group_id": group, "trip": trip, "measured_g": counts @ WEIGHTS_G}
    )
    errors = catch_at_length_errors(
        samples.with_columns(target_kg=pl.lit(None, float), weight_kg=pl.lit(None, float)),
        by_length("sample_id", ids, counts, "n_in_sample").with_columns(stage=pl.lit("male")),
        pl.DataFrame({"stratum_id": range(3), "group_id": range(3), "landing_t": 100.0}),
        draws=500,
        seed=1,
    )
    pooled = np.array([counts[group == each].sum(axis=0) for each in range(3)])
    return 100 / (pooled @ WEIGHTS_G) @ pooled, errors.drop_nulls("length_mm")["se_million"].to_numpy()


def survey(rng, n_tows, measured_share=1.0):
    """Patchy tows in strata of 100, 200 and 300 km², with a mean of 1,000 animals per km²."""
    stratum = np.repeat(np.arange(3), n_tows)
    numbers = rng.gamma(2, 500, (len(stratum), 1)) * np.array([rng.dirichlet(20 * SHARES[each]) for each in stratum])
    ids = np.arange(len(stratum))
    tows = pl.DataFrame({**YEAR, "tow_id": ids, "stratum": stratum, "area_km2": 100.0 * (1 + stratum)})
    tows = tows.with_columns(
        density_kg_km2=numbers @ WEIGHTS_G / 1000, is_measured=rng.random(len(ids)) < measured_share
    )
    lengths = by_length("tow_id", ids, numbers, "density_n_km2").with_columns(
        year=2020, sex=pl.lit("male"), n_measured=1.0
    )
    return numbers, stratified_lengths(tows, lengths, draws=500, seed=1)


def test_the_stratified_mean_and_its_error_are_those_of_the_textbook():
    numbers, ours = survey(np.random.default_rng(1), 4)
    strata, weights = numbers.reshape(3, 4, 3), np.array([1, 2, 3]) / 6
    assert ours["density_n_km2"].to_list() == approx(weights @ strata.mean(axis=1))
    assert ours["density_se_n_km2"].to_list() == approx(np.sqrt(weights**2 @ strata.var(axis=1, ddof=1) / 4), rel=0.1)
    assert ours.select("n_tows", "n_measured", "area_km2").unique().rows() == [(12, 12, 600)]


def test_a_stratum_with_one_tow_or_trip_never_has_an_error_of_zero():
    rng = np.random.default_rng(2)
    assert survey(rng, 1)[1]["density_se_n_km2"].null_count() == 3
    assert (survey(rng, [1, 5, 5])[1]["density_se_n_km2"] > 0).all()
    assert (fishery(rng, 1)[1] > fishery(rng, 20)[1]).all()


def test_more_samples_of_the_same_trips_add_no_precision():
    assert fishery(np.random.default_rng(3), 5, 4)[1] == approx(fishery(np.random.default_rng(3), 5)[1])


@pytest.mark.ci
def test_two_standard_errors_cover_the_simulated_truth():
    rng, of_fishery, of_survey = np.random.default_rng(4), [], []
    for _ in range(300):
        estimate, se = fishery(rng, 12)
        of_fishery += list(abs(estimate - 100 / (SHARES @ WEIGHTS_G) @ SHARES) < 1.96 * se)
        ours = survey(rng, 20, measured_share=0.7)[1]
        of_survey += list(
            abs(ours["density_n_km2"] - np.array([1, 2, 3]) / 6 @ SHARES * 1000) < 1.96 * ours["density_se_n_km2"]
        )
    assert 0.92 <= np.mean(of_fishery) <= 0.98 and 0.92 <= np.mean(of_survey) <= 0.98
