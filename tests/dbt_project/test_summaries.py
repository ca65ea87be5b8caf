"""The marts that sum over stocks, seasons, decades or periods, against values worked by hand."""

from statistics import stdev

import pytest
from pytest import approx

from pandalus.flows.pipeline import run_workspace
from pandalus.flows.sharing.privacy import public_marts
from pandalus.settings.operations import Privacy
from pandalus.workspace import Workspace
from tests.support.folders import column, one, put, query


@pytest.fixture
def toy(built):
    return built("toy_papers")


def rows(toy, sql):
    return [tuple(row.values()) for row in query(toy, sql)]


def test_the_mean_of_all_stocks_pools_their_tows(toy):
    core = [100, 100, 400, 300, 0, 0]
    sql = "select n_stations, density_kg_km2, density_se_kg_km2 from marts.survey_mean_catch_totals where sex = 'male' order by coverage"
    assert rows(toy, sql)[0] == approx((6, 150, stdev(core) / 6**0.5))
    assert rows(toy, sql)[1][:2] == approx((9, 200))
    assert one(toy, "from marts.survey_mean_catch_totals where (sex, coverage) = ('female', 'core')")["reason"]


def test_the_spread_of_all_stocks_is_of_their_core_strata(toy):
    assert rows(toy, "select study_area_km2, n_stations, dwao_km2 from marts.spatial_totals") == [
        approx((4000, 6, 2000))
    ]
    # Of 500 t, 333 are at 100 m, 33 at 200 m and 133 at 300 m.
    sql = "select depth_m from marts.habitat_totals where sex = 'male' and percentile in (50, 75) order by percentile"
    assert column(toy, sql) == [100, 300]


def test_each_species_has_its_own_depths(toy):
    sql = "select depth_m from marts.species_depths where stock = 'sept_iles' and species = ? and percentile in (25, 50, 90, 95) order by percentile"
    assert column(toy, sql, "northern_shrimp") == [200, 300, 300, 300]
    assert column(toy, sql, "redfish") == [100, 100, 200, 300]


def test_other_species_lengths_and_stomachs_are_counted(toy):
    assert rows(toy, "select length_cm, n_measured from marts.species_lengths") == [(15, 5), (16, 1)]
    assert rows(toy, "select latitude_deg, n_stomachs, n_with_target from marts.stomach_stations") == [
        (49.5, 2, 1),
        (None, 1, 1),
    ]


def test_rates_by_stage_are_the_sample_s_animals_times_the_week_s_cpue(toy):
    sample_kg = sum(n * 0.0005 * (mm + 0.25) ** 3 for mm, n in ((20, 100), (24, 30), (26, 10), (28, 30))) / 1000
    cpue_kg_h = {2018: 125, 2019: 287.5, 2021: 500}
    spring = dict(rows(toy, "select year, npue_n_h from marts.spring_npue"))
    assert spring == approx({year: 0.9 * rate * 40 / sample_kg for year, rate in cpue_kg_h.items()})
    males = one(toy, "from marts.seasonal_npue where stage = 'male' and day_of_year = 193")
    assert (males["n_samples"], males["npue_n_h"]) == (3, approx(0.9 * sum(cpue_kg_h.values()) / 3 * 100 / sample_kg))
    at_length = one(toy, "from marts.catch_at_length where (year, length_mm) = (2021, 26)")
    assert at_length["npue_n_h"] == approx(0.9 * 500 * 10 / sample_kg)
    lengths = dict(rows(toy, "select stage, mean_length_mm from marts.catch_stage_lengths where year = 2021"))
    assert lengths == approx({"male": 20.25, "primiparous": 24.25, "multiparous": 27.75})


def test_trawls_agree_once_their_power_is_taken_out(toy):
    sql = "select gear, cpue_kg_h, cpue_std_kg_h from marts.monthly_gear_cpue where (year, month) = (2021, 5)"
    assert [row[1:] for row in rows(toy, sql)] == [approx((600, 400)), approx((400, 400))]


def test_a_decade_is_the_mean_of_its_years_and_only_a_first_digit_is_public(toy):
    sql = "select period_start, period_end, catch_t, effort_h, catch_class_t, cpue_class_kg_h from marts.decade_squares where square_minutes = "
    assert (
        rows(toy, sql + "10")
        == rows(toy, sql + "1")
        == [approx((2018, 2019, 8.25, 40, 8, 200)), approx((2021, 2021, 20, 40, 20, 500))]
    )
    assert rows(toy, "select decade, n_tows, n_vessels from marts.observed_squares") == [(2010, 8, 2), (2020, 4, 2)]
    with public_marts(Workspace(toy), Privacy(min_vessels=2)) as db:
        assert not {"catch_t", "effort_h", "cpue_kg_h"} & set(db.table("marts.decade_squares").columns)


def test_bycatch_has_a_mean_year_for_each_period_and_hides_with_its_years(toy):
    sql = (
        "select period_start, period_end, bycatch_kg, occurrence_pct from marts.bycatch_means where species = 'capelin'"
    )
    assert rows(toy, sql) == [approx((2018, 2019, 30, 50)), approx((2021, 2021, 80, 50))]
    with public_marts(Workspace(toy), Privacy(min_vessels=3)) as db:
        assert db.execute("from marts.bycatch_means").fetchall() == []


@pytest.mark.ci
def test_a_decade_raises_its_placed_days_and_hides_a_year_of_one_vessel(own):
    folder = own("empty")
    days = [
        f"T{year}{vessel}{place},{vessel},{year}-06-0{place + 1},702,sept_iles,1000,5,{position}"
        for year in (2011, 2012, 2013)
        for place, position in enumerate(("49.51,-66.21", "49.71,-66.21", "49.91,-66.21", ","))
        for vessel in range(1 if (year, place) == (2013, 0) else 6 + place)
    ]
    put(
        folder,
        "logbooks/a.csv",
        "\n".join(["trip_id,vessel_id,date,species,stock,estimated_kg,effort_h,latitude_deg,longitude_deg", *days]),
    )
    run_workspace(folder)
    assert column(folder, "select sum(catch_t) from marts.decade_squares where square_minutes = 10") == [
        approx(len(days) / 3)
    ]
    with public_marts(Workspace(folder), Privacy(min_vessels=5)) as db:
        shown = db.execute("select round(south_deg, 1) from marts.decade_squares where square_minutes = 10").fetchall()
    assert shown == [(49.7,), (49.8,)]
