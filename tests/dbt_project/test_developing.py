import pytest
from pytest import approx

from pandalus.python_models.developing import spawning_ratio
from tests.support.folders import column, one, query
from tests.support.toy_developing import GROWTH


@pytest.fixture
def toy(built):
    return built("toy_developing")


def test_the_1980_example_prints_its_tac_options(own, cli):
    code, out, _ = cli("run", "-w", own("example_1980"))
    assert code == 0
    assert "Cape Breton (4VA+4VB) 6,127 0.63 0.30 1,930 1,197 1,532 1,553" in " ".join(out.split())


def test_the_canso_females_and_the_derived_parameters(built):
    folder = built("example_1980")
    row = one(folder, "from marts.cohort_survival where year = 1979")
    assert (row["z_per_yr"], row["f_per_yr"], row["m_per_yr"]) == approx((0.755, 0.085, 0.670), abs=0.001)
    # The paper read its F from Table 11, in steps of 0.05, and rounded its M.
    for row in query(folder, "from marts.tac_parameters"):
        assert row["derived_f_per_yr"] == approx(row["f_per_yr"], abs=0.025)
        assert row["derived_m_per_yr"] == approx(row["m_per_yr"], abs=0.01)
        assert row["caveats"] is None


def test_a_category_is_part_of_its_sex_and_takes_its_share_of_the_unsexed(toy):
    means = {(row["year"], row["sex"]): row for row in query(toy, "from marts.survey_mean_catch")}
    densities = [means[2020, sex]["density_kg_km2"] for sex in ("large_male", "male", "female", "total")]
    assert densities == approx([375 / 4, 500 / 4, 2500 / 4, 3000 / 4])
    assert means[2021, "large_male"]["density_kg_km2"] is None
    assert "not recorded" in means[2021, "large_male"]["reason"]


def test_surveys_of_raw_tows_are_combined_with_the_catch_between(toy):
    # Twice (50 + 300) t, and twice (25 + 225) t with 100 t put back.
    row = one(toy, "from marts.virgin_biomass where stock = 'north'")
    assert row["mean_adjusted_biomass_t"] == approx((700 + 500 + 100) / 2)
    assert (
        row["caveats"] == "11% of the area is left out of the biomass, because no survey covered all the strata of 3."
    )
    rules = column(toy, "select rule from audit.exclusions where analysis = 'developing' order by 1")
    assert rules == ["other_selection_length", "outside_period", "outside_period", "unknown_stratum"]


def test_effort_by_power_and_its_areal_expansion(toy):
    doubled, known, unknown = query(toy, "from marts.trawl_standard_effort")
    assert (doubled["catch_t"], "listed twice" in doubled["reason"]) == (None, True)
    assert (known["cpue_kg_h"], known["effort_std_h"], known["cpue_std_kg_h"]) == (125, 25, 100)
    assert (unknown["cpue_std_kg_h"], unknown["reason"]) == (
        None,
        "The fishing power of the gear beam is unknown. Add it to `developing.trawl_powers`.",
    )
    # An hour sweeps a ten-thousandth of the area.
    sql = "select mean_adjusted_biomass_t from marts.virgin_biomass where stock = 'south'"
    assert column(toy, sql) == [approx(2 * (1000 + 3000) / 2)]


def test_growth_is_recovered_from_simulated_lengths(toy):
    row = one(toy, "from marts.growth where stock = 'north'")
    assert (row["linf_mm"], row["k_per_yr"]) == approx((GROWTH["linf_mm"], GROWTH["k_per_yr"]), rel=0.05)
    assert abs(row["t0_yr"] - GROWTH["t0_yr"]) < 0.1
    assert 0 < row["k_ci95_per_yr"] < 0.05


def test_raw_records_alone_give_a_tac(toy):
    growth, unit = (one(toy, f"from marts.{mart} where stock = 'north'") for mart in ("growth", "tac_parameters"))
    assert unit["m_per_yr"] == approx(growth["k_per_yr"] * (growth["linf_mm"] - 22.25) / (22.25 - 18) - 0.1)
    assert spawning_ratio(unit["f_per_yr"], unit["m_per_yr"], unit["ts_minus_tc_yr"]) == approx(0.5)
    tacs_t = column(toy, "select tac_t from marts.tac_options where stock = 'north'")
    assert (tacs_t[0], tacs_t[2]) == approx((0.5 * unit["m_per_yr"] * 650, 650 / 4))


def test_an_option_that_lacks_an_input_says_which(toy):
    rows = query(toy, "from marts.tac_options where stock = 'south'")
    assert [(row["tac_t"], row["average_t"]) for row in rows] == [(None, None), (None, None), (approx(1000), None)]
    assert rows[0]["reason"].startswith("There is no natural mortality")
    assert column(toy, "select reason from marts.growth where stock = 'bare'") == [
        "No year has enough measured lengths to fit length modes."
    ]
    assert column(toy, "select distinct reason from marts.tac_options where stock = 'bare'")[0].startswith(
        "There is no virgin"
    )


def test_what_is_implausible_or_misspelt_gives_no_tac(toy):
    sql = "select reason from marts.mortality where method = 'female_survival'"
    assert column(toy, sql) == [
        "The derived natural mortality (M) is not used, because it is implausibly high. The limit is `developing.max_m_per_yr`."
    ]
    assert column(toy, "select rule from audit.rejections order by 1") == ["density_without_tows", "sentinel"]
    caveats = {row["stock"]: row["caveats"] for row in query(toy, "from marts.tac_parameters")}
    assert "rows of the supplied densities by stratum were rejected" in caveats["north"]
    assert caveats["south"] == "The trawling effort of 2021 could not be standardized. See marts.trawl_standard_effort."
