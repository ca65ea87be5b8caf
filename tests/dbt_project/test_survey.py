"""The survey's models, on the simulated survey of `tests/support/toy_survey.py`."""

import json
import math

import pytest
from pytest import approx
from scipy import stats

from pandalus.flows.pipeline import run_workspace
from pandalus.settings.survey import Survey
from tests.support.folders import column, one, put, query, set_settings


@pytest.fixture
def toy(built):
    return built("toy")


def cell(folder, mart, stock, year, sex="total", coverage="core"):
    return one(
        folder, f"from marts.{mart} where (stock, year, sex, coverage) = (?, ?, ?, ?)", stock, year, sex, coverage
    )


def test_densities(toy):
    sql = (
        "select tow_id, [male_density_kg_km2, female_density_kg_km2, total_density_kg_km2] as kg_km2 "
        "from marts.survey_tow_densities where year = 2001"
    )
    assert {row["tow_id"]: row["kg_km2"] for row in query(toy, sql)} == {
        "empty": [0, 0, 0],
        "nowhere": [0, 0, 0],
        "parts": approx([300, 100, 400]),
        "shared": approx([200, 600, 800]),
        "distance": approx([100, 0, 100]),
        "duration": approx([100, 0, 100]),
        "border": approx([100, 0, 100]),
    }
    sql = "select swept_area_basis from marts.survey_tow_densities where stratum = 'B' and year = 2001 order by tow_id"
    assert column(toy, sql) == ["distance", "duration_and_speed"]


def test_each_tow_left_out_has_its_rule(toy):
    rows = query(toy, "select tow_id, rule from audit.exclusions inner join raw.survey_tows using (file, line)")
    assert {row["tow_id"]: row["rule"] for row in rows} == {
        "failed": "failed_tow",
        "maybe": "validity_unknown",
        "no_spread": "no_swept_area",
        "hours": "no_swept_area",
        "unsorted": "catch_not_sorted",
        "half_weighed": "catch_not_weighed",
        "counted": "catch_not_weighed",
        "negative": "catch_row_rejected",
        "nines": "catch_row_rejected",
        "broken": "catch_row_rejected",
        "007": "catch_row_mismatched",
        "misspelt": "catch_species_misspelt",
        "odd_sex": "catch_row_rejected",
        "measured": "catch_not_weighed",
        "stray": "unknown_stratum",
        "cod_only_1": "species_not_recorded",
        "cod_only_2": "species_not_recorded",
    }


def test_the_models_flag_what_one_file_cannot_show(toy):
    sql = "select value from audit.warnings where rule = ? order by file, line"
    assert column(toy, sql, "mismatched_id") == ["7"]
    assert column(toy, sql, "unsexed_tow") == ["0.01", "1.0", "4.0", "6.0"]
    assert column(toy, sql, "outside_stocks") == ["46.0, -63.0"]
    assert column(toy, sql, "unknown_name") == ["{{ 1/0 }}'; drop table x; --", "Pandalus boreal."]
    assert column(toy, sql, "like_target_name") == ["Pandalus boreal."]
    assert column(toy, sql, "no_parent_tow") == ["lost"]


def test_mean_catch_counts_zeros_and_takes_the_stock_from_the_position(toy):
    mean = cell(toy, "survey_mean_catch", "sept_iles", 2001)
    # The tows are 0, 400, 800, 100 and 100.
    assert (mean["n_stations"], mean["density_kg_km2"]) == (5, approx(280))
    assert mean["density_se_kg_km2"] == approx(math.sqrt(428_000 / 4 / 5))
    assert "(1 of them) are used despite an unusual catch or swept area." in mean["caveats"]
    assert mean["caveats"].endswith("1 survey tow was rejected. 10 survey tows are left out, as the catch is unknown.")
    assert {"tows_rejected", "tows_with_unknown_catch", "unusual_tows_used"} <= set(mean["note_codes"].split(", "))
    border = cell(toy, "survey_mean_catch", "anticosti", 2001)
    assert (border["n_stations"], border["density_se_kg_km2"]) == (1, None)


@pytest.mark.parametrize(
    ("stock", "year", "sex", "reason"),
    [
        ("sept_iles", 2002, "total", "not recorded"),
        ("anticosti", 2003, "male", "100% of the catch density comes from survey tows that were not sexed"),
        ("esquiman", 2004, "total", "no usable tow"),
        ("anticosti", 2004, "total", "No node of the kriging grid has a survey tow close enough"),
        ("esquiman", 2005, "total", "negative"),
        ("sept_iles", 2006, "total", "variogram"),
    ],
)
def test_an_estimate_that_cannot_be_made_is_null_with_its_reason(toy, stock, year, sex, reason):
    row = cell(toy, "survey_biomass", stock, year, sex)
    assert (row["biomass_t"], row["cv_pct"], row["biomass_low_t"], row["biomass_high_t"]) == (None,) * 4
    assert reason in row["reason"]


def test_negative_nodes_are_counted(toy):
    assert cell(toy, "survey_biomass", "esquiman", 2005)["n_negative_nodes"] == 1


def test_calibration_is_applied_once_and_within_its_dates(toy):
    assert cell(toy, "survey_mean_catch", "sept_iles", 2003)["density_kg_km2"] == approx(1000)
    assert column(toy, "select distinct year from marts.survey_tow_densities where calibration_factor = 2") == [2003]


def test_unsexed_tows_count_in_the_total_and_mark_the_sexes(toy):
    female = cell(toy, "survey_biomass", "sept_iles", 2003, "female")
    # A node on a tow takes its value: 1,800 kg/km² over 100 km², and none over 300 km².
    assert female["biomass_t"] == approx(180)
    assert "10% of the catch density comes from survey tows that were not sexed" in female["caveats"]
    assert "A neighbouring stock" in female["caveats"]
    assert cell(toy, "survey_biomass", "sept_iles", 2003)["biomass_t"] == approx(180 + 60)
    assert cell(toy, "survey_biomass", "anticosti", 2003, "male")["stratified_biomass_t"] is None


def test_nodes_out_of_range_take_the_mean_of_the_others(toy):
    row = cell(toy, "survey_biomass", "anticosti", 2003)
    assert (row["uncovered_pct"], row["biomass_t"]) == (50, approx(800 * 200 / 1000))
    assert "50.0% of the survey area has no tow close enough for kriging" in row["caveats"]
    sd = Survey().interval_widening * math.sqrt(math.log1p((row["cv_pct"] / 100) ** 2))
    ends = stats.t.interval(0.95, row["n_stations"] - 1, math.log(160) + sd**2 / 2, sd)
    assert (row["biomass_low_t"], row["biomass_high_t"]) == approx([math.exp(end) for end in ends])


def test_twin_tows_are_averaged_and_extended_coverage_adds_its_strata(toy):
    assert cell(toy, "survey_biomass", "sept_iles", 2004)["biomass_t"] == approx(80)
    extended = cell(toy, "survey_biomass", "sept_iles", 2004, coverage="extended")
    assert (extended["n_stations"], extended["area_km2"], extended["biomass_t"]) == (4, 450, approx(80 + 50))
    assert column(toy, "select distinct year from marts.survey_biomass where coverage = 'extended'") == [2004]


def test_borrowed_tows_count_and_are_marked(toy):
    row = cell(toy, "survey_mean_catch", "anticosti", 2004)
    assert (row["n_stations"], row["n_borrowed"], row["density_kg_km2"]) == (1, 1, approx(100))
    sql = "select rule from audit.exclusions where source = 'survey_borrowed_tows' order by line"
    assert column(toy, sql) == ["no_tow_to_borrow", "no_survey_that_year"]


def test_stratified_estimate(toy):
    row = cell(toy, "survey_biomass", "sept_iles", 2001)
    # A: 0, 400 and 800 over 1,000 km². B: 100 twice over 500 km². Availability is 1.5.
    assert row["stratified_biomass_t"] == approx(1.5 * (400 + 50))
    assert row["stratified_se_t"] == approx(1.5 * 400 / math.sqrt(3))
    alone = cell(toy, "survey_biomass", "anticosti", 2001)
    assert (alone["stratified_biomass_t"], alone["stratified_se_t"]) == (approx(300), None)


def test_unsampled_strata_are_named_in_the_biomass_and_not_in_advice_from_supplied_indices(toy):
    row = cell(toy, "survey_biomass", "sept_iles", 2004)
    assert (row["unsampled_pct"], row["stratified_area_km2"]) == (approx(100 / 3), 1000)
    assert "strata with no tow (B)" in row["caveats"]
    advice = one(toy, "from marts.harvest_advice where (stock, indicator_year) = ('sept_iles', 2004)")
    assert advice["main_indicator"] is not None
    assert "strata_unsampled" not in (advice["note_codes"] or "")


def test_rejected_rows_mark_what_they_may_have_changed(toy):
    assert "rows of the survey grid could not be used" in cell(toy, "survey_biomass", "esquiman", 2005)["caveats"]
    assert "2 survey catch rows match no tow" in cell(toy, "survey_mean_catch", "sept_iles", 2006)["caveats"]
    assert (
        "grid covers 400 km², but its strata cover 1,500 km²"
        in cell(toy, "survey_biomass", "sept_iles", 2004)["caveats"]
    )


def test_a_stock_with_no_catch_is_marked_and_claims_no_certainty(toy):
    row = cell(toy, "survey_biomass", "esquiman", 2003)
    assert (row["n_stations"], row["variance_kg2_km4"]) == (2, None)
    assert "No survey tow of this stock has a catch" in row["caveats"]


def test_a_lone_date_makes_no_survey(own):
    folder = own("toy")
    settings = folder / "pandalus.toml"
    settings.write_text(settings.read_text().replace("[survey]", "[survey]\nmin_year_tows_pct = 30"))
    run_workspace(folder)
    assert column(folder, "select row_key from audit.warnings where rule = 'thin_year'") == ["no_variogram"]
    assert column(folder, "select max(year) from marts.survey_biomass") == [2005]


def test_cross_validation_of_two_tows_swaps_them(toy):
    row = cell(toy, "survey_cross_validation", "anticosti", 2003)
    assert (row["rmse_kg_km2"], row["mean_error_kg_km2"], row["skill"]) == approx((400, 0, 0), abs=1e-9)


def test_provisional_years_are_marked_in_every_mart_with_a_year(toy):
    for mart in column(
        toy, "select table_name from duckdb_columns() where schema_name = 'marts' and column_name = 'year'"
    ):
        assert (
            query(
                toy,
                f"from marts.{mart} where is_provisional is distinct from year > {2004 - (mart == 'female_mortality')}",
            )
            == []
        )
    assert column(toy, "select distinct harvest_year from marts.harvest_advice where is_provisional") == [2006]


def box(kind, name, west, south, east, north):
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    return {"properties": {"kind": kind, "name": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}


def test_a_grid_is_built_from_polygons(own):
    folder = own("toy")
    (folder / "data/raw/survey_grid/simulated.csv").unlink()
    features = [
        box("survey", "main", -67, 49, -65, 50),
        box("survey", "X", -67, 49, -65, 50.5),
        box("land", "island", -67, 49, -66.5, 50),
        box("stock", "Esquiman", -65.5, 49, -65, 50),
        box("survey", "south", -63.2, 46, -63, 46.2),
    ]
    put(folder, "areas/areas.geojson", json.dumps({"features": features}))
    run_workspace(folder, accept_loss=True)
    degree_km2 = 111.2 * 111.2 * math.cos(math.radians(49.5))
    core = cell(folder, "survey_biomass", "sept_iles", 2004)
    assert core["area_km2"] == approx(degree_km2, rel=0.02)
    # Its own tows have 200 kg/km², and one borrowed across the border has 100.
    assert 100 < core["density_kg_km2"] < 200
    esquiman_km2 = column(folder, "select sum(area_km2) from intermediate.int_survey__nodes where stock = 'esquiman'")
    assert esquiman_km2 == approx([degree_km2 / 2], rel=0.03)
    assert "no_usable_tow" in cell(folder, "survey_biomass", "esquiman", 2004)["note_codes"]
    assert cell(folder, "survey_biomass", "sept_iles", 2004, coverage="extended")["area_km2"] == approx(
        2 * degree_km2, rel=0.02
    )
    assert column(folder, "select value from audit.warnings where source = 'areas'") == ["south"]


def test_a_supplied_biomass_wins_unless_the_computed_one_is_preferred(own):
    folder = own("toy")
    computed_t = cell(folder, "survey_biomass", "sept_iles", 2004, sex="male")["biomass_t"]
    put(folder, "supplied_biomass/a.csv", "stock,year,sex,biomass_t\nsept_iles,2004,male,5000\n")
    run_workspace(folder)
    row = cell(folder, "survey_biomass", "sept_iles", 2004, sex="male")
    assert (row["origin"], row["biomass_t"], row["computed_biomass_t"]) == ("supplied", 5000, computed_t)
    period = '{ stock = "sept_iles", index = "survey_biomass", first_year = 2004, last_year = 2004 }'
    set_settings(folder, f"prefer_computed = [{period}]")
    run_workspace(folder)
    row = cell(folder, "survey_biomass", "sept_iles", 2004, sex="male")
    assert (row["origin"], row["biomass_t"]) == ("computed", computed_t)
