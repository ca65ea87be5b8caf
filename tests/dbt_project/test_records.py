"""The schema `records`. dbt's own tests hold its sums to the marts in every run."""

import pytest

from tests.support.folders import column, one, query

JOINS = {
    "fishing_days": "vessel_years using (vessel_id, year); trips using (trip_id); species using (species)",
    "slips": "vessel_years using (vessel_id, year); trips using (trip_id); species using (species)",
    "trips": "vessel_years using (vessel_id, year)",
    "survey_catches": "survey_tows using (tow_id); species using (species)",
    "observer_tows": "vessel_years using (vessel_id, year)",
    "observer_catches": "observer_tows using (tow_id); species using (species)",
    "positions": "vessel_years using (vessel_id, year)",
    "lengths": "species using (species)",
    "samples": "stocks using (stock)",
}
WORKSPACES = {
    "survey_catches": "toy",
    **dict.fromkeys(("observer_tows", "observer_catches", "positions"), "toy_impacts"),
}


@pytest.mark.parametrize("table", JOINS)
def test_the_obvious_join_neither_multiplies_nor_loses_a_row(built, table):
    folder = built(WORKSPACES.get(table, "toy_fishery"))
    [n_rows] = column(folder, f"select count(*) from records.{table}")
    for join in JOINS[table].split("; "):
        assert [0] != column(folder, f"select count(*) from records.{table} inner join records.{join}") == [n_rows]


def test_a_vessel_has_the_size_of_each_year_with_its_extra_columns(built):
    rows = query(built("toy_season"), "select year, length_ft, crew from records.vessel_years where vessel_id = 'V1'")
    assert [tuple(row.values()) for row in rows] == [(2021, 50, 3), (2022, 60, 4)]


def test_another_species_has_its_own_dockside_weight_shared(built):
    rows = query(built("toy_season"), "select catch_kg, depth_m, exclusion from records.fishing_days order by line")
    expected = [(6000, 210, None), (2000, 180, None), (30, 210, "other_species"), (60, 180, "other_species")]
    assert [tuple(row.values()) for row in rows] == expected


def test_an_extra_column_is_carried_and_described_and_our_models_never_see_it(built):
    folder = built("toy_season")
    slip = one(folder, "select port, licence_id, buyer, is_unlogged from records.slips where trip_id = 'early'")
    assert tuple(slip.values()) == ("Matane", "A", "Fishco", False)
    comments = query(folder, "select schema_name, comment from duckdb_columns() where column_name = 'buyer' order by 1")
    assert [each["schema_name"] for each in comments] == ["raw", "records", "standard"]
    assert {each["comment"] for each in comments[:2]} == {"Who bought it. {{ 1 / 0 }} It's <b>text</b>."}


def test_other_species_have_the_densities_that_the_estimates_use(built):
    differences = """
        select used.density_kg_km2 - shown.density_kg_km2 from intermediate.int_survey__species_densities as used
        left join records.survey_catches as shown using (tow_id, species) where used.density_kg_km2 is not null
    """
    found = column(built("two_years"), differences)
    assert (len(found) > 100, found) == (True, pytest.approx([0] * len(found), abs=1e-6))


def test_a_tow_that_caught_none_has_a_zero_and_one_that_was_not_weighed_has_none(built):
    folder = built("toy")
    caught = "select catch_kg from records.survey_catches inner join records.survey_tows as tows using (tow_id) where species = 'northern_shrimp' and "  # fmt: skip
    assert column(folder, f"{caught} tow_id = 'empty'") == [0]
    assert set(column(folder, f"{caught} tows.exclusion = 'catch_not_weighed'")) == {None}
    assert column(folder, f"{caught} tows.exclusion = 'failed_tow'") == []


def test_the_positions_that_are_trawling_sum_to_the_hours(built):
    folder = built("toy_impacts")
    [hours] = column(folder, "select sum(duration_h) from records.positions where activity = 'trawling'")
    assert [0] != column(folder, "select sum(trawling_h) from marts.vms_effort") == [pytest.approx(hours)]
