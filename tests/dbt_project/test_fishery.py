"""Catch and effort, on the simulated fishery of `tests/support/toy_fishery.py`."""

import math

import pytest
from pytest import approx

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, one, put, query


@pytest.fixture
def toy(built):
    return built("toy_fishery")


def days(folder, trip, *columns):
    sql = f"select {', '.join(columns)} from marts.logbook_catches where trip_id = ? order by line"
    return [tuple(row.values()) for row in query(folder, sql, trip)]


def year(folder, mart, stock, year):
    return one(folder, f"from marts.{mart} where (stock, year) = (?, ?)", stock, year)


def test_each_day_keeps_its_own_date_and_stock(toy):
    sql = "select stock, year, month, recorded_landing_t from marts.monthly_catch_effort where stock <> 'sept_iles' and year < 2003 and n_vessels > 0"
    assert [tuple(row.values()) for row in query(toy, sql)] == [
        ("anticosti", 2001, 7, 0.6),
        ("esquiman", 2001, 12, 0.2),
        ("esquiman", 2002, 1, 0.6),
    ]


def test_the_stock_comes_from_the_best_clue(toy):
    assert days(toy, "places", "stock", "stock_basis") == [
        ("esquiman", "stated"),
        ("sept_iles", "position"),
        ("anticosti", "square"),
        ("esquiman", "nafo_unit"),
        (None, None),
    ]
    assert days(toy, "spanning", "stock", "stock_basis") == [("sept_iles", "nafo_unit"), ("sept_iles", "trip")]


def test_each_row_that_gives_no_observation_has_its_rule(toy):
    sql = """
        select distinct trip_id, rule from audit.exclusions inner join raw.logbooks using (file, line)
        where analysis = 'catch_effort' and rule <> 'other_species'
    """
    assert {row["trip_id"]: row["rule"] for row in query(toy, sql)} == {
        "zeros": "no_effort",
        "spoilt": "trip_has_rejected_row",
        "places": "no_stock",
        "too_long": "implausible_effort",
        "no_hours": "implausible_effort",
        "traps": "other_gear",
        "huge": "implausible_catch",
        "no_catch": "no_catch",
        "two_vessels": "trip_has_several_vessels",
        "reused": "trip_too_long",
        "bad_slip": "trip_has_rejected_row",
        "tripless": "trip_has_rejected_row",
        "misspelt": "trip_has_rejected_row",
    }


@pytest.mark.parametrize(
    ("rule", "keys"),
    [
        ("stock_contradicts_position", ["places|2003-06-01|northern_shrimp"]),
        ("fished_after_landing", ["late|2004-06-11|northern_shrimp"]),
        ("mismatched_id", ["012|2004-06-09|northern_shrimp", "12|northern_shrimp|"]),
        ("far_from_dockside_weight", ["new_year|2001-12-31|northern_shrimp", "new_year|2002-01-01|northern_shrimp"]),
        ("like_target_name", ["misspelt|2004-06-26|Pandalus borealus"]),
    ],
)
def test_flags(toy, rule, keys):
    assert column(toy, "select row_key from audit.warnings where rule = ? order by 1", rule) == keys


def test_a_missing_dockside_weight_is_flagged_only_in_years_that_have_some(toy):
    trips = column(toy, "select split_part(row_key, '|', 1) from audit.warnings where rule = 'no_dockside_weight'")
    assert ("unverified" in trips, "june" in trips) == (True, False)


def test_rows_of_one_day_and_place_are_one_observation(toy):
    [(first,), (second,)] = days(toy, "summed", "observation_id")
    assert first == second is not None


def test_a_later_file_replaces_the_whole_trip(toy):
    assert days(toy, "redated", "date::varchar") == [("2006-06-02",)]


def test_vessels_take_their_state_of_the_year_and_multiply_no_row(toy):
    sql = "select distinct year, length_ft from intermediate.int_fishery__observations where vessel_id = 'V' order by 1"
    assert [tuple(row.values()) for row in query(toy, sql)] == [(2001, 55), (2002, 65), (2003, 65), (2004, None)]
    assert days(toy, "012", "exclusion", "cpue_exclusion") == [(None, "unknown_vessel")]


def test_annual_catch_and_effort(toy):
    row = year(toy, "annual_catch_effort", "sept_iles", 2001)
    observed = [(300, 10), (200, 2), (600, 6), (100, 5), (300, 2)]
    # The landing also has 100 kg with no effort, 500 kg of a spoilt trip and 400 kg with no logbook.
    assert (row["n_observations"], row["catch_t"], row["effort_h"], row["landing_t"]) == approx((5, 1.5, 25, 2.5))
    assert (row["cpue_kg_h"], row["landing_covered_pct"], row["nominal_effort_h"]) == approx((60, 60, 2500 / 60))
    assert row["cpue_se_kg_h"] == approx(math.sqrt(sum((c - 60 * e) ** 2 for c, e in observed) / 4 / 5) / 5)
    assert "of the total landings" in year(toy, "annual_catch_effort", "sept_iles", 2004)["caveats"]


def test_one_factor_raises_every_month(toy):
    rows = query(toy, "from marts.monthly_catch_effort where (stock, year) = ('sept_iles', 2001) order by month")
    assert [row["catch_t"] for row in rows[5:11]] == approx([0.5, 0, 1.5, 0.5, 0, 0])
    assert [row["effort_h"] for row in rows[5:11]] == approx([hours / 0.6 for hours in (10, 0, 13, 2, 0, 0)])
    assert [row["covered_pct"] for row in rows[5:11]] == approx([100, None, 90, 100, 0, 0])
    assert "no usable logbook row" in rows[10]["caveats"]


def test_the_landing_is_official_unless_it_lags_in_a_provisional_year(toy):
    cases = [("sept_iles", 2001), ("sept_iles", 2005), ("sept_iles", 2022), ("anticosti", 2022)]
    rows = [year(toy, "landings", *case) for case in cases]
    assert [(row["landing_t"], row["origin"]) for row in rows] == [
        (2.5, "recorded"),
        (12, "official"),
        (3, "recorded"),
        (4, "official"),
    ]


def test_landings_run_against_the_tac(toy):
    sql = "select tac_taken_pct from marts.landings_to_date where (stock, year) = ('sept_iles', 2001) order by landing_date"
    assert column(toy, sql) == approx([6, 22, 26, 32, 42, 50])


def test_a_position_on_an_edge_is_in_the_square_to_its_north_east(toy):
    sql = "select [south_deg * 6, west_deg * 6] from marts.square_catch_effort where (stock, year) = ('sept_iles', 2003) order by 1"
    assert column(toy, sql) == [approx([295, -388]), approx([296, -387]), approx([297, -396]), [None, None]]


def test_every_kilogram_is_in_the_ledger(toy):
    sql = """
        select source || ' ' || fate as part, sum(weight_kg) as kg from audit.catch_ledger
        where year = 2001 or fate in ('rejected', 'duplicate') group by part
    """
    assert {row["part"]: row["kg"] for row in query(toy, sql)} == approx(
        {
            "dockside_weights observation": 900 + 800 + 100 + 200,
            "dockside_weights no_effort": 100,
            "dockside_weights trip_has_rejected_row": 500,
            "dockside_weights no_logbook": 450,
            "dockside_weights other_species": 77,
            "dockside_weights rejected": 60,
            "dockside_weights duplicate": 800,
            "logbooks observation": 300,
        }
    )


def test_a_computed_year_is_used_where_it_is_preferred(toy):
    rows = [year(toy, "annual_catch_effort", "sept_iles", each) for each in (2000, 2001)]
    assert [(row["origin"], row["cpue_kg_h"]) for row in rows] == [("supplied", 100), ("computed", approx(60))]
    assert rows[0]["nominal_effort_h"] == 500


def test_a_stock_that_cannot_be_fitted_has_a_reason_and_no_numbers(toy):
    reasons = {row["stock"]: row["reason"] for row in query(toy, "from marts.cpue_models")}
    assert reasons["estuary"].startswith("No logbook observation meets the criteria for the CPUE standardization.")
    assert all(name in reasons["estuary"] for name in ("`vessels`", "`representativeness`", "marts.cpue_funnel"))
    assert "confounded" in reasons["esquiman"]
    assert column(toy, "select distinct cpue_std_kg_h from marts.standardized_cpue where stock = 'esquiman'") == [None]


def test_the_summary_says_simulated_and_shows_weight_in_no_stock(toy, cli):
    out = cli("status", "--all", "-w", toy)[1]
    assert "Fishery in 2021 (SIMULATED data)" in out
    assert "t in no stock, and so in no landing" in out


@pytest.mark.parametrize(
    ("mart", "stock", "when", "words"),
    [
        (
            "annual_catch_effort",
            "esquiman",
            2002,
            "weight recorded this year (40%) is left out, because its rows were rejected",
        ),
        ("landings", "sept_iles", 2004, "logbook rows that have no weight (1 row)"),
        (
            "standardized_cpue",
            "sept_iles",
            2001,
            "so part of the catch (36%) is assigned to the wrong months",
        ),
        (
            "annual_catch_effort",
            "sept_iles",
            2019,
            "No logbook row has a usable catch and effort for this stock and year. Add the logbooks, or see "
            "audit.exclusions for why their rows are excluded. The supplied value is shown, because none could be "
            "computed from the raw records.",
        ),
        (
            "annual_catch_effort",
            "esquiman",
            2001,
            "disagree with the skippers' estimates (20 times",
        ),
    ],
)
def test_a_doubtful_year_is_marked(toy, mart, stock, when, words):
    assert words in year(toy, mart, stock, when)["caveats"]


def test_months_that_rest_on_a_few_slips_are_marked(own):
    folder = own("shipped")
    weights_kg = [("estuary", 6070), ("sept_iles", 700_000), *[("anticosti", 900_000)] * 6]
    slips = "".join(
        f"T{number},V{number},702,2021-06-03,{kg},{stock}\n" for number, (stock, kg) in enumerate(weights_kg)
    )
    put(folder, "dockside_weights/first.csv", "trip_id,vessel_id,species,landing_date,landed_kg,stock\n" + slips)
    run_workspace(folder)
    assert column(folder, "select caveats from marts.monthly_catch_effort where month = 6 order by stock") == [
        None,
        "To review (logbooks, estuary, 2021): The landings are divided among months according to slips and logbooks "
        "that add up to an unusual share of the total landings (1%).",
        "To review (logbooks, sept_iles, 2021): The landings are divided among months according to slips and logbooks "
        "that add up to an unusual share of the total landings (14%).",
    ]
