import numpy as np
import polars as pl
import pytest
from pytest import approx

from tests.support import accuracy, real_crab
from tests.support.accuracy import coverage_pct, median_error_pct, versus_truth
from tests.support.folders import column, needs_real_data, one, query
from tests.support.toy_traps import curve


@pytest.fixture
def toy(built):
    return built("toy_traps")


def test_soak_is_logged_or_comes_from_landings_of_the_same_traps(toy):
    sql = (
        "select coalesce(exclusion, cpue_exclusion, soak_days::varchar) from marts.logbook_catches where vessel_id = ?"
    )
    assert " ".join(column(toy, sql, "A")) == (
        "first_landing 1.0 2.0 3.0 5.0 first_landing 3.0 3.0 1.0 2.0 6.0 first_landing 4.0 4.0 6.0"
    )
    assert " ".join(column(toy, sql, "B")) == "0.5 1.5 2.0 7.0 long_soak"
    # A landing with no logbook leaves the next soak in doubt, and one with no count of traps does not.
    assert " ".join(column(toy, sql, "F")) == "first_landing 2.0 4.0 soak_unknown no_effort small_catch"
    assert (
        " ".join(column(toy, sql, "G") + column(toy, sql, "H"))
        == "first_landing 2.0 soak_unknown 2.0 first_landing soak_unknown"
    )
    assert set(column(toy, sql, "D") + column(toy, sql, "E")) == {"other_trap_type"}


def test_the_curve_is_found_or_its_stand_in_is_named(toy):
    rows = {(row["stock"], row["gear"], row["year"]): row for row in query(toy, "from marts.soak_curves")}
    for key, basis, scale in [
        (("16", "66", 2000), "year", 1),
        (("16", "66", 2001), "pooled", 2),
        (("16", "68", 2002), "year", 6),
    ]:
        row = rows[key]
        assert row["basis"] == basis
        assert (row["a_kg_trap"], row["b_kg_trap"], row["c_per_day"]) == approx((2 * scale, 10 * scale, 0.5), rel=1e-5)
    assert rows["16", "66", 2000]["origin_r_squared"] < rows["16", "66", 2000]["r_squared"] == approx(1)
    assert (rows["13", "66", 2000]["basis"], rows["13", "66", 2000]["a_kg_trap"]) == ("none", None)


def test_the_index_is_free_of_soak_and_trap_type(toy):
    rows = query(toy, "from marts.trap_cpue where stock = '16'")
    assert [row["standardized_index"] for row in rows] == approx([0.5, 1, 1.5])
    assert rows[1]["nominal_kg_trap"] == approx(2 * (2 * curve(4) + curve(6)) / 3)
    assert (rows[1]["corrected_kg_trap"], rows[1]["mean_soak_days"]) == approx((2 * curve(1), 14 / 3))
    assert "curve fitted to all years pooled is used" in rows[1]["caveats"]
    uncorrected = one(toy, "from marts.trap_cpue where stock = '14'")
    assert uncorrected["corrected_kg_trap"] == uncorrected["nominal_kg_trap"] == approx((curve(2) + curve(4)) / 3)
    assert all(words in uncorrected["caveats"] for words in ("not corrected for soak time", "hauls are empty (33%)"))


def test_landings_by_type_and_the_season(toy):
    rows = query(toy, "from marts.trap_landings where stock = '13'")
    assert [(row["gear_code"], row["gear"]) for row in rows] == [
        ("66", "japanese_4ft"),
        ("68", "conical_6ft"),
        ("99", "other"),
    ]
    assert rows[1]["landing_t"] == approx(0.2 * (curve(0) + curve(2)))
    # Of 3,777 kg, 2,596 are landed by 9 April and 3,661 by the 11th.
    assert column(toy, "select day_of_year from marts.trap_seasons where stock = '14'") == [102]


def test_a_trap_fishery_gives_no_number_in_hours(toy):
    assert column(toy, "select count(effort_h) + count(cpue_kg_h) from marts.monthly_catch_effort") == [0]
    assert column(toy, "select count(cpue_kg_h) from marts.cpue_steps") == [0]
    assert query(toy, "from marts.standardized_cpue") == []


def test_the_simulated_index_is_near_the_truth_where_the_nominal_one_is_not(built):
    standardized, nominal = accuracy.trap_indices([built("simulated_crab")])
    assert standardized["error"].count() == 94
    assert median_error_pct(standardized) < 5 < median_error_pct(nominal)
    assert coverage_pct(standardized, "standardized_low", "standardized_high") > 85


def test_the_simulated_soak_curve_is_recovered(built):
    assert median_error_pct(accuracy.soak_corrections([built("simulated_crab")])) < 5


@pytest.mark.parametrize(("mart", "value"), [("trap_landings", "landing_t"), ("trap_seasons", "day_of_year")])
def test_simulated_landings_and_seasons(built, mart, value):
    assert median_error_pct(versus_truth([built("simulated_crab")], mart, value)) < 2


@pytest.mark.ci
@needs_real_data
def test_a_poorly_determined_curve_is_sane_or_gives_way(built):
    folder = built("real_crab")
    curves = query(folder, "from marts.soak_curves")
    assert {row["basis"] for row in curves if row["caveats"] is None} == {"year"}
    years = query(folder, "from marts.trap_cpue where n_observations > 0")
    assert len(years) == len(curves) > 15
    # Nine soaks in ten are within 13 hours of a day.
    assert all(2 / 3 < row["corrected_kg_trap"] / row["nominal_kg_trap"] < 1.5 for row in years)


@pytest.mark.ci
@needs_real_data
@pytest.mark.parametrize("year", [2022, 2023])
@pytest.mark.parametrize("sex", ["commercial_male", "total"])
def test_the_kriged_crab_survey_is_near_the_plain_mean(built, year, sex):
    catches = real_crab.catches(year).filter((pl.col("category") == sex) | (sex == "total"))
    tows = (
        real_crab.tows(year)
        .filter(valid="1")
        .join(catches.group_by("tow_id").agg(pl.sum("catch_kg")), on="tow_id", how="left")
    )
    densities = tows["catch_kg"].fill_null(0) / tows["swept_area_km2"]
    row = one(built("real_crab"), "from marts.survey_biomass where year = ? and sex = ?", year, sex)
    assert row["n_stations"] > 335
    assert abs(row["density_kg_km2"] - densities.mean()) < 2 * densities.std() / np.sqrt(len(densities))
