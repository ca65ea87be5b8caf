"""Each year of `toy_mistakes` gives the right number, or says why its number is in doubt."""

import pytest

from tests.support.folders import column, one, query


@pytest.fixture
def toy(built):
    return built("toy_mistakes")


def mean_catch(toy, year, stock="anticosti"):
    cell = "sex = 'total' and coverage = 'core' and stock = ? and year = ?"
    return one(toy, f"from marts.survey_mean_catch where {cell}", stock, year)


def flagged_lines(toy, source, rule):
    return column(toy, "select line from audit.warnings where source = ? and rule = ? order by line", source, rule)


@pytest.mark.parametrize(
    ("year", "code", "lines"),
    [
        (1991, "weight_off_count", [5]),
        (1993, "total_among_parts", [8, 11]),
        (1995, "survey_in_two_seasons", []),
        (1997, "counted_twice", None),
    ],
)
def test_a_doubtful_mean_catch_is_marked_and_its_rows_are_flagged(toy, year, code, lines):
    assert {"finding_to_review", code} <= set(mean_catch(toy, year)["note_codes"].split(", "))
    assert lines is None or flagged_lines(toy, "survey_catches", code) == lines


def test_a_finding_names_its_likely_cause_and_remedy(toy):
    found = one(toy, "from audit.findings where code = 'weight_off_count'")
    assert (found["severity"], found["file"]) == ("review", "data/raw/survey_catches/a.csv")
    assert ("grams" in found["message"], "`unit` or `factor`" in found["message"]) == (True, True)


@pytest.mark.parametrize(("year", "mean_kg"), [(1999, (19 + 23) / 2), (2007, (2 + 18) / 2)])
def test_data_that_is_described_gives_the_right_mean(toy, year, mean_kg):
    assert mean_catch(toy, year)["density_kg_km2"] == pytest.approx(50 * mean_kg)
    assert query(toy, "from marts.survey_mean_catch where year = 2008") == []


def test_a_stock_with_no_row_of_any_species_has_no_mean(toy):
    row = mean_catch(toy, 2001, "esquiman")
    assert (row["density_kg_km2"], row["reason"] is None) == (None, False)
    assert mean_catch(toy, 2001)["density_kg_km2"] == pytest.approx(600)


def test_weights_far_from_their_curve_are_flagged(toy):
    assert flagged_lines(toy, "survey_lengths", "weight_off_curve") == [2, 102]
    # The third is heavier than any shrimp.
    assert column(toy, "select line from audit.exclusions where rule = 'implausible_weight'") == [202]


def test_a_weight_with_a_count_of_zero_is_flagged(toy):
    assert flagged_lines(toy, "survey_catches", "weighed_but_none_counted") == [24]


def test_an_official_landing_under_the_records_is_kept_and_marked(toy):
    row = one(toy, "from marts.annual_catch_effort where year = 2011")
    assert (row["landing_t"], "records_over_official" in row["note_codes"]) == (8, True)
    assert "(12 t)" in row["caveats"]


def test_a_stray_byte_does_not_double_a_landing_quietly(toy):
    row = one(toy, "from marts.landings where year = 2012")
    assert row["landing_t"] == 2 or row["caveats"]
    told = "select file from audit.rejections union select file from audit.warnings"
    assert row["landing_t"] == 2 or "data/raw/dockside_weights/stray.csv" in column(toy, told)


def test_a_day_out_of_its_trip_s_reach_is_flagged_and_marks_both_stocks(toy):
    assert flagged_lines(toy, "logbooks", "day_out_of_reach") == [6]
    marked = "select stock from marts.landings where year = 2013 and 'day_out_of_reach' in note_codes order by stock"
    assert column(toy, marked) == ["esquiman", "sept_iles"]


def test_local_times_and_a_product_s_weight_are_converted(toy):
    assert column(toy, "select trawling_h from marts.vms_effort where year = 2014") == [pytest.approx(3)]
    assert column(toy, "select landing_t from marts.landings where year = 2015") == [pytest.approx(1)]


def test_tows_that_were_not_watched_or_failed_do_not_thin_the_bycatch(toy):
    row = one(toy, "from marts.bycatch where year = 2016 and stock = 'estuary'")
    assert (row["bycatch_t"], row["n_tows"]) == (pytest.approx(30 / 5 * 100 / 1000), 2)
