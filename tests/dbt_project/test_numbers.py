"""Numbers in the catch and in the survey, on the simulated fishery of `tests/support/toy_fishery.py`."""

import pytest
from pytest import approx

from tests.support.folders import column, one, query

SMALL_G, JUVENILE_G, LARGE_G = 1.275, 1.225, 2.025
# The official 12 t doubles the logbooks. June has no sound sample, and takes May's on the tie.
MAY_AND_JUNE_T, JUNE_T, JULY_T = 6 * 0.9, 4 * 0.9, 6 * 0.75
JULY_MILLION = JULY_T / (SMALL_G + 3 * LARGE_G)


@pytest.fixture
def toy(built):
    return built("toy_fishery")


def by(folder, mart, key, value, stock="sept_iles", year=2005):
    rows = query(folder, f"from marts.{mart} where (stock, year) = (?, ?)", stock, year)
    return {row[key]: row[value] for row in rows}


def test_samples_and_lengths_left_out_have_their_rule(toy):
    sql = "select distinct sample_id, rule from audit.exclusions inner join raw.{} using (file, line) order by all"
    assert [tuple(row.values()) for row in query(toy, sql.format("commercial_samples"))] == [
        ("half_rejected", "sample_has_rejected_row"),
        ("two_stocks", "sample_has_several_stocks_or_months"),
        ("unweighed", "measured_but_not_weighed"),
    ]
    rows = {tuple(row.values()) for row in query(toy, sql.format("commercial_lengths"))}
    assert {("july_2", "implausible_length"), ("july_2", "count_unknown"), ("lost", "no_parent_sample")} < rows
    assert query(toy, "from audit.warnings where rule = 'repeated_row' and source like '%lengths'") == []


def test_sample_counts_and_species_shares(toy):
    assert by(toy, "sample_counts", "n_samples", "samples_per_1000_t") == {3: approx(250)}
    assert by(toy, "sample_species", "species", "share_pct") == approx({"northern_shrimp": 78, "striped_shrimp": 22})


def test_lengths_at_a_class_edge_are_binned_as_decimals(toy):
    assert by(toy, "catch_at_length", "stage", "length_mm") == {"male": 12.5, "primiparous": 20, "multiparous": 20}
    assert by(toy, "catch_mean_lengths", "sex", "summer_mean_length_mm") == approx({"male": 12.75, "female": 20.25})


def test_numbers_caught_and_summer_npue(toy):
    females = {"primiparous": JULY_MILLION, "multiparous": 2 * JULY_MILLION}
    assert by(toy, "catch_numbers", "stage", "catch_million") == approx(
        {"male": MAY_AND_JUNE_T / SMALL_G + JULY_MILLION, **females}
    )
    summer = {"male": JUNE_T / SMALL_G + JULY_MILLION, **females}
    assert by(toy, "summer_npue", "stage", "npue_n_h") == approx({stage: 1e6 * n / 40 for stage, n in summer.items()})


def test_missing_numbers_are_never_zero(toy):
    assert by(toy, "catch_numbers", "stage", "catch_million", year=2006) == approx({"male": 0, "female": 0.5 / LARGE_G})
    assert set(by(toy, "catch_numbers", "catch_million", "reason", year=2001).items()) == {
        (None, "This year has no commercial sample.")
    }
    assert "weight-length" in by(toy, "catch_numbers", "catch_million", "reason", "esquiman", 2001)[None]
    assert by(toy, "summer_npue", "npue_n_h", "reason", year=2020) == {
        None: "No hours of fishing are known for the summer."
    }


def test_a_curve_is_fitted_supplied_or_borrowed(toy):
    fitted = one(toy, "from marts.weight_length where (stock, year) = ('anticosti', 2005)")
    assert (fitted["a"], fitted["b"], fitted["n_weighed"], fitted["origin"]) == (approx(0.001), approx(3), 4, "fitted")
    scattered = one(toy, "from marts.weight_length where (stock, year) = ('anticosti', 2006)")
    assert (scattered["curve_year"], scattered["fitted_b_se"] > 1) == (2005, True)
    assert by(toy, "weight_length", "curve_year", "origin") == {2004: "supplied"}
    assert column(toy, "select count(*) from audit.exclusions where rule = 'implausible_weight'") == [1]


def test_survey_abundance(toy):
    # Per km², over 1e5: the sexed tow has 10 kg of males in two classes, and the unsexed one 3.3 kg in 3.3 g.
    juveniles, others = 10 / (JUVENILE_G + SMALL_G), 10 / (JUVENILE_G + SMALL_G) + 1
    million_per_unit = 1000 / (juveniles * JUVENILE_G + others * SMALL_G)
    females = 3000 / LARGE_G
    assert by(toy, "survey_abundance", "sex", "abundance_million") == approx(
        {"male": (juveniles + others) * million_per_unit, "female": females}
    )
    assert by(toy, "survey_abundance_by_stage", "stage", "abundance_million") == approx(
        {"juvenile": juveniles * million_per_unit, "primiparous": females / 4, "multiparous": 3 * females / 4}
    )
    assert by(toy, "survey_abundance", "sex", "mean_length_mm")["male"] == approx(
        (12.25 * juveniles + 12.75 * others) / (juveniles + others)
    )
    assert by(toy, "survey_abundance", "sex", "cv_pct")["male"] == by(toy, "survey_biomass", "sex", "cv_pct")["male"]
    assert "lengths were measured account for only 33%" in by(toy, "survey_abundance", "sex", "caveats")["male"]


def test_unstaged_females_give_no_stages(toy):
    assert (
        by(toy, "survey_abundance_by_stage", "stage", "reason", "anticosti")["primiparous"]
        == "The maturity stage of the females was not recorded."
    )
    assert by(toy, "survey_abundance", "sex", "abundance_million", "anticosti")["male"] == 0


def test_lengths_with_no_catch_row_are_flagged_and_make_no_zero(toy):
    assert column(toy, "select value from audit.warnings where rule = 'measured_but_no_catch'") == ["measured_only"]
    assert query(toy, "from marts.survey_tow_densities where tow_id = 'measured_only'") == []


def test_computed_indices_reach_the_advice_with_their_caveats(toy):
    assert by(toy, "stock_indices", "sex", "npue_n_h")["female"] == approx(1e6 * 3 * JULY_MILLION / 40)
    status = one(toy, "from marts.stock_status where (stock, year) = ('sept_iles', 2005)")
    assert (status["main_indicator"], status["n_indices"]) == (approx(1), 4)
    assert "The survey" in status["caveats"]


def test_exploitation_is_numbers_caught_over_abundance(toy):
    caught = sum(by(toy, "catch_numbers", "stage", "catch_million").values())
    surveyed = sum(by(toy, "survey_abundance", "sex", "abundance_million").values())
    assert by(toy, "exploitation_index", "coverage", "exploitation_index") == {"core": approx(caught / surveyed)}


def test_the_shipped_history(built):
    folder = built("shipped")
    assert by(folder, "exploitation_index", "coverage", "catch_origin", "estuary", 2021) == {"extended": "supplied"}
    assert by(folder, "exploitation_index", "coverage", "exploitation_index", "esquiman", 2021) == {
        "core": approx(1087.411 / 2736, abs=1e-5)
    }
    assert by(folder, "catch_numbers", "stage", "catch_million", "estuary", 1984) == {}
    assert by(folder, "stock_indices", "sex", "abundance_cv_pct", "esquiman", 2021) == {"male": 33.7, "female": 28.6}


def test_a_curve_in_the_wrong_unit_is_not_used_if_fitted_and_is_marked_if_supplied(toy):
    fitted = one(toy, "from marts.weight_length where (stock, year) = ('anticosti', 2007)")
    assert (fitted["fitted_a"], fitted["curve_year"]) == (approx(1e-6), 2005)
    assert "implausible weights" in by(toy, "catch_numbers", "stage", "caveats", "estuary", 2020)["male"]


def test_thin_samples_mark_all_that_follows_from_them(toy):
    for mart in ("catch_numbers", "summer_npue", "exploitation_index", "stock_status"):
        [caveats] = by(toy, mart, "year", "caveats").values()
        assert caveats.count("too few measured animals") == 1
    assert "male NPUE is zero" in by(toy, "stock_status", "year", "caveats", year=2006)[2006]
    assert "no recorded maturity stage" in by(toy, "survey_abundance_by_stage", "stage", "caveats")["primiparous"]
    assert (
        "The landings of this year are not known"
        in by(toy, "catch_numbers", "stage", "reason", "estuary", 2007)["male"]
    )
