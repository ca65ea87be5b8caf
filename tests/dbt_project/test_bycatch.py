import pytest
from pytest import approx

from tests.support.folders import column, one, query


@pytest.fixture
def toy(built):
    return built("toy_impacts")


def total(folder, stock, year):
    return one(folder, "from marts.bycatch where stock = ? and year = ?", stock, year)


def test_logbook_effort_is_raised_and_shared_among_cells(toy):
    # 50 logged hours hold half of the landing. The 10 in no unit follow the other 40.
    rows = query(toy, "from marts.observer_weights where year = 2001")
    assert [(row["nafo_units"], row["fleet_effort"], row["weighting_factor"], row["is_imputed"]) for row in rows] == [
        ("4Si 4Sy", 25, 5, False),
        ("4Ss", 25, None, True),
        ("4Tq 4Sz", 50, 10, False),
    ]


def test_an_unobserved_cell_takes_the_rate_of_the_others(toy):
    row = total(toy, "sept_iles", 2001)
    assert row["bycatch_t"] == approx((10 * 10 + 5 * 22) / 75 * 100 / 1000)
    assert (row["imputed"], row["imputed_pct"], row["imputed_cells"]) == (0, 25, "4Ss")
    assert row["bycatch_ratio_pct"] == approx(100 * 0.28 / 8)
    for words in (
        "(25%) is in cells (bycatch strata) with no observer",
        "(20%) is in no known",
        "2 of 5",
        "no observed tow is in 4Ss",
    ):
        assert words in row["caveats"]


def test_every_tow_that_is_not_raised_has_its_rule(toy):
    sql = "select tow_id, rule from raw.observer_tows join audit.exclusions using (file, line)"
    assert dict(row.values() for row in query(toy, sql)) == {
        "nowhere": "no_cell",
        "unfished": "cell_not_fished",
        "untimed": "no_duration",
        "minutes": "implausible_duration",
        "rejected": "catch_row_rejected",
        "misspelt": "catch_species_misspelt",
        "008": "catch_row_mismatched",
        "stockless": "no_stock",
    }
    assert column(toy, "select rule from audit.rejections where source = 'observer_tows' order by line") == [
        "missing_date",
        "unreadable",
        "key_conflict",
        "key_conflict",
    ]


def test_an_empty_tow_counts_in_hours_occurrence_and_squares(toy):
    row = one(toy, "from marts.bycatch_by_species where year = 2003 and species = 'redfish'")
    assert (row["bycatch_kg"], row["occurrence_pct"]) == (500, 50)
    cod = one(toy, "from marts.bycatch_by_species where year = 2003 and species = 'atlantic_cod'")
    assert (cod["bycatch_kg"], cod["bycatch_high_kg"]) == (0, None)
    square = one(toy, "from marts.bycatch_squares where year = 2003 and species = 'redfish'")
    assert [square[name] for name in ("south_deg", "west_deg", "catch_kg_tow", "n_tows")] == [49.5, -61.25, 2.5, 2]


@pytest.mark.parametrize(
    ("stock", "year", "reason"),
    [
        ("anticosti", 2004, "fleet_effort_rejected"),
        ("anticosti", 2005, "observed_tows_all_empty"),
        ("anticosti", 2006, "fleet_units_mixed"),
        ("anticosti", 2012, "fleet_cell_twice"),
        ("anticosti", 2013, "observed_cell_blank"),
        ("anticosti", 2014, "observed_tows_lost"),
        ("anticosti", 2015, "year_has_only_target"),
        ("estuary", 2011, "no_observed_tow, no_year_to_stand_in"),
    ],
)
def test_what_cannot_be_estimated_is_null_and_not_zero(toy, stock, year, reason):
    row = total(toy, stock, year)
    assert (row["bycatch_t"], row["note_codes"]) == (None, reason)


def test_a_stock_whose_cells_do_not_match_is_raised_as_a_whole(toy):
    row = total(toy, "anticosti", 2007)
    assert (row["bycatch_t"], row["bycatch_low_t"]) == (approx(0.3), None)
    assert all(words in row["caveats"] for words in ("for the stock as a whole", "Only one trip was observed"))


def test_totals_are_not_added_and_doubts_are_told(toy):
    row = total(toy, "anticosti", 2016)
    assert row["bycatch_t"] == approx((100 / 4 + 100 / 0.1) / 1000)
    for words in (
        "the total given in the same source (the sum is 50% of it)",
        "(1 of 2) have an unusual duration",
        "No observed tow has a row for the target",
    ):
        assert words in row["caveats"]
    assert "does not add up to the logbooks' effort" in total(toy, "esquiman", 2017)["caveats"]
    sql = "select caveats from marts.bycatch_by_species where (stock, year, species) = ('sept_iles', 2001, 'atlantic_herring')"
    assert "unlike other years" in column(toy, sql)[0]


def test_an_imputed_year_lends_to_no_other(toy):
    rows = query(toy, "from marts.bycatch where stock = 'estuary' and year between 2008 and 2011")
    assert [(row["bycatch_t"], row["imputed"]) for row in rows] == [(0.05, 0), (0.05, 1), (0.05, 1), (None, 0)]
    assert "taken from the estimates of 2008. In 2008: " in rows[2]["caveats"]


def test_table_31_is_empty_where_nothing_was_observed(toy):
    sql = "select stock || ' ' || year || ' ' || nafo_units from marts.observer_weights where year >= 2020 and weighting_factor is null"
    assert {"estuary 2020 4Tp 4Tq", "esquiman 2021 4Sv 4Ra 4Rb 4Rc 4R", "anticosti 2020 4Ss"} <= set(column(toy, sql))


def test_coverage_is_of_trips_or_else_of_effort(toy):
    rows = query(toy, "from marts.observer_coverage where (stock, year) in (('sept_iles', 2001), ('esquiman', 2020))")
    assert [(row["trips_pct"], round(row["effort_pct"], 2), row["meets_target"]) for row in rows] == [
        (None, 1.16, False),
        (50, 20, True),
    ]


def test_lengths_are_raised_by_their_sample_or_a_curve(toy):
    rows = query(toy, "from marts.bycatch_at_length")
    # Redfish: 100 kg at 20 g and 100 kg at 40 g, and a third more for the unobserved cell. Cod: 10 kg at 10 g.
    assert [(row["species"], row["length_cm"], row["bycatch_thousand"]) for row in rows] == [
        ("capelin", 10, None),
        ("atlantic_cod", 10, approx(4 / 3)),
        ("redfish", 10, approx(5 * 4 / 3)),
        ("redfish", 12, approx(2.5 * 4 / 3)),
    ]
    assert "sample_kg" in rows[0]["reason"]
    assert set(column(toy, "select rule from audit.exclusions where source = 'observer_lengths'")) == {
        "no_catch",
        "sample_over_catch",
        "sample_too_light",
    }


def test_bycatch_is_set_against_the_survey(toy):
    rows = {row["species"]: row for row in query(toy, "from marts.bycatch_vs_survey where year = 2001")}
    # The tow whose redfish were not weighed is left out, and the one with none is a zero.
    assert rows["redfish"]["survey_biomass_t"] == approx(50 + 10)
    assert rows["redfish"]["ratio_biomass_pct"] == approx(100 * 0.2 * 4 / 3 / 60)
    assert (rows["atlantic_cod"]["origin"], rows["atlantic_cod"]["ratio_number_pct"]) == ("supplied", approx(4 / 3))
    assert rows["capelin"]["survey_biomass_t"] is None


def test_other_species_in_the_samples(toy):
    rows = query(toy, "select year, species, n_samples, share_pct from marts.landed_bycatch")
    assert [tuple(row.values()) for row in rows] == [(2001, "striped_shrimp", 2, 5), (2003, "striped_shrimp", 1, 0)]
