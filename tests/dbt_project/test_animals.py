"""Catches, categories and calibrations from measured animals, and what is built on them, against sums by hand."""

import numpy as np
import pytest
from scipy import stats

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, one, put, query


@pytest.fixture(scope="module")
def toy(built):
    return built("toy_animals")


def densities(toy, tow):
    sql = "select sex, density_kg_km2 from intermediate.int_survey__densities where tow_id = ? and coverage = 'core'"
    return {row["sex"]: row["density_kg_km2"] for row in query(toy, sql, tow)}


def test_a_catch_is_its_animals_and_categories_overlap_within_their_sex(toy):
    # The male with no claw is half mature, as the other two of its length are.
    expected = {"male": 31.25, "female": 10, "total": 41.25, "large": 30, "adult": 15, "old": 10}
    assert densities(toy, "2021-0") == pytest.approx(expected)
    assert set(densities(toy, "2021-1").values()) == {0}
    assert densities(toy, "2021-3")["adult"] == pytest.approx(240)
    assert densities(toy, "2021-5")["total"] == pytest.approx(800)
    assert one(toy, "from records.survey_tows where tow_id = '2021-0'")["latitude_deg"] == pytest.approx(46.2)


def test_a_length_s_factor_multiplies_the_vessel_s_in_weight_categories_and_numbers(toy):
    # The male of 125 g counts 8 times, and the whole tow twice.
    expected = {"male": 80, "female": 20, "total": 100, "large": 60, "adult": 30, "old": 20}
    assert densities(toy, "2020-0") == pytest.approx(expected)
    sql = "select density_n_km2 from intermediate.int_abundance__tow_lengths where tow_id = ? and sex = 'male' order by length_mm"
    assert column(toy, sql, "2020-0") == pytest.approx([160, 60])
    assert column(toy, sql, "2021-0") == pytest.approx([10, 30])


def test_lengths_that_are_whole_steps_are_weighed_where_they_are(toy):
    # The settings say that lengths are rounded to the classes' own width, so the midpoint is the length itself.
    sql = "select distinct weight_g from intermediate.int_abundance__tow_lengths where length_mm = 100"
    assert column(toy, sql) == pytest.approx([1000])


def test_every_species_has_its_stratified_biomass_and_numbers_with_its_own_calibration(toy):
    def cod(stock, year):
        return one(toy, "from marts.species_biomass where species = 'cod' and stock = ? and year = ?", stock, year)

    west, east = np.array([60, 0, 120, 0, 0, 0]), np.array([0, 30, 0, 0, 0, 0])
    assert (cod("west", 2021)["biomass_t"], cod("west", 2021)["se_t"]) == pytest.approx(
        (0.6 * west.mean(), 0.6 * stats.sem(west))
    )
    assert cod("total", 2021)["biomass_t"] == pytest.approx(21)
    assert cod("total", 2021)["se_t"] == pytest.approx(0.6 * np.hypot(stats.sem(west), stats.sem(east)))
    assert cod("total", 2020)["biomass_t"] == pytest.approx(10.5)
    # The catch of 12 kg that was not counted has the year's 6 cod in 9 kg.
    assert cod("west", 2021)["abundance_million"] == pytest.approx(600 * (30 + 80) / 6 / 1e6)
    assert "counts_from_weights" in cod("west", 2021)["note_codes"]
    assert one(toy, "from records.survey_catches where tow_id = '2020-2' and species = 'cod'")["density_kg_km2"] == 60


def test_subareas_add_up_to_their_stock_and_stocks_to_the_total(toy):
    cell = "year = 2021 and sex = 'total'"
    parts = {row["subarea"]: row for row in query(toy, f"from marts.subarea_biomass where {cell}")}
    assert {name: row["area_km2"] for name, row in parts.items()} == {"corner": 100, "south": 200, "no_subarea": 300}
    east, west = query(toy, f"from marts.survey_biomass where {cell} order by stock")
    assert sum(row["biomass_t"] for row in parts.values()) == pytest.approx(west["biomass_t"])
    assert all(row["se_t"] > 0 for row in parts.values())
    total = one(toy, f"from marts.survey_totals where {cell}")
    assert (total["biomass_t"], total["n_stations"]) == pytest.approx((west["biomass_t"] + east["biomass_t"], 12))
    assert total["biomass_low_t"] < total["biomass_t"] < total["biomass_high_t"]


def test_the_interval_is_the_widened_lognormal_with_student_s_t(toy):
    row = one(toy, "from marts.survey_biomass where stock = 'west' and year = 2021 and sex = 'total'")
    sd = 1.25 * np.sqrt(np.log1p((row["cv_pct"] / 100) ** 2))
    ends = row["biomass_t"] * np.exp(sd**2 / 2 + sd * stats.t.ppf([0.025, 0.975], 5))
    assert (row["biomass_low_t"], row["biomass_high_t"]) == pytest.approx(ends)


def test_a_stock_kriged_from_its_own_empty_tows_is_zero_and_says_why_it_has_no_cv(toy):
    row = one(toy, "from marts.survey_biomass where stock = 'east' and year = 2021 and sex = 'female'")
    assert (row["biomass_t"], row["cv_pct"]) == (0, None)
    assert "tows_all_equal" in row["note_codes"]


def test_advice_follows_each_stock_s_dated_rule_and_is_shared_among_subareas(toy):
    advice = {(row["stock"], row["harvest_year"]): row for row in query(toy, "from marts.harvest_advice")}
    assert {key: row["exploitation_rate"] for key, row in advice.items()} == {
        ("west", 2021): 0.1, ("west", 2022): 0.1, ("east", 2021): 0.2, ("east", 2022): 0.3,
    }  # fmt: skip
    west, adult = (
        advice["west", 2022],
        one(toy, "from marts.survey_biomass where stock = 'west' and year = 2021 and sex = 'adult'"),
    )
    assert (west["projected_harvest_t"], west["tac_t"]) == pytest.approx((0.1 * adult["biomass_t"],) * 2)
    assert (west["zone"], advice["east", 2022]["zone"], west["advice_index"]) == ("cautious", "healthy", "adult")
    shares = "select rule_tac_t from marts.subarea_quotas where stock = ? and harvest_year = 2022 order by subarea"
    assert sum(column(toy, shares, "west")) == pytest.approx(west["tac_t"])
    assert column(toy, shares, "east") == pytest.approx(advice["east", 2022]["tac_t"] * np.array([0.75, 0.25]))
    option = one(toy, "from marts.catch_options where stock = 'west' and harvest_year = 2022")
    assert option["below_limit_pct"] is None
    assert "no_survival" in option["note_codes"]


def test_a_neighbour_s_density_a_missing_depth_and_an_unused_calibration_are_told(own):
    folder = own("toy_animals")
    path = folder / "pandalus.toml"
    settings = (
        path.read_text()
        .replace("within_stock = true", 'within_stock = false\ndrift = "grid_depth"')
        .replace('"Old", species', '"Olde", species')
    )
    path.write_text(settings.replace("[survey]", "[survey]\nskill_mark = 0.99\ntows_mark_factor = 1.1"))
    run_workspace(folder)
    codes = "select note_codes from marts.survey_biomass where stock = ? and year = 2021 and sex = ?"
    [of_females], [of_males] = (column(folder, codes, "east", sex) for sex in ("female", "male"))
    assert {"tows_all_equal", "nodes_without_depth"} <= set(of_females.split(", "))
    # The west's males are kriged 15% over their own tows, by those of the richer east.
    assert "kriged_far_from_tows" in column(folder, codes, "west", "male")[0]
    assert "kriged_far_from_tows" not in of_males
    assert "poor_skill" in of_males
    assert "calibration_unused" in column(folder, "select code from audit.findings where severity = 'review'")


def test_lengths_rounded_to_a_tenth_are_weighed_without_bias(own):
    folder = own("empty")
    lengths_mm = [tenths / 10 for tenths in range(150, 250)]
    catch_kg = sum(0.0007 * length_mm**3 for length_mm in lengths_mm) / 1000
    for source, text in {
        "survey_tows": "tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2\nt,2021-08-01,49.5,-66,A,1\n",
        "survey_strata": "stratum,stock,area_km2\nA,sept_iles,1000000\n",
        "survey_grid": "latitude_deg,longitude_deg,area_km2,stock\n49.5,-66,100,sept_iles\n",
        "variograms": "sex,year,nugget,sill,range_km\nmale,2021,0,1,200\n",
        "survey_catches": f"tow_id,species,sex,catch_kg\nt,8111,male,{catch_kg}\n",
        "survey_lengths": "tow_id,species,stage,length_mm\n" + "".join(f"t,8111,male,{mm}\n" for mm in lengths_mm),
        "weight_length": "stock,year,a,b\nsept_iles,2021,0.0007,3\n",
    }.items():
        put(folder, f"{source}/simulated.csv", text)
    run_workspace(folder)
    males = one(folder, "from marts.survey_abundance where stock = 'sept_iles' and sex = 'male' and coverage = 'core'")
    assert 1e6 * males["abundance_million"] == pytest.approx(100 * len(lengths_mm), rel=0.001)
