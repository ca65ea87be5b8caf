import numpy as np
import polars as pl
import pytest
from pytest import approx

from pandalus.notes.frames import note_column
from pandalus.notes.wording import worded
from pandalus.python_models.adopted_rules import AdoptedRules
from pandalus.python_models.conditioning import conditioning_multipliers
from pandalus.python_models.derivation import derive_harvest_lines, derive_reference_points
from pandalus.python_models.harvest import apply_harvest_rule, apply_rules, project_harvests
from pandalus.python_models.indicator import choose_origin, main_indicator, reference_means, standardize_indices
from pandalus.python_models.tac import TacRule, decide_tacs
from pandalus.settings import settings_from
from pandalus.settings.tables import settings_tables
from tests.support.folders import PUBLISHED

RULE = TacRule(5, 15, [2012, 2013, 2015], 2)
T25 = (
    pl.read_csv(PUBLISHED / "dfo-2022-027/t25_indices.csv")
    .rename({"npue_n_h": "npue", "abundance_million": "abundance"})
    .unpivot(["npue", "abundance"], index=["stock", "year", "sex"], variable_name="index")
    .with_columns(pl.col("value").cast(pl.Float64), origin=pl.lit("supplied"), cv_pct=pl.lit(None, pl.Float64))
    .filter(stock="sept_iles")
)
SURVEY = pl.col("index") == "abundance"
YEAR = pl.col("year")


def advise(values, **given):
    """The indices, status and harvests that the preset and these settings give."""
    tables = settings_tables(settings_from(given))
    indices = choose_origin(values, tables["indicator_prefer_computed"])
    means = reference_means(
        indices, tables["indicator_reference_periods"], tables["indicator_pinned_means"], max_missing_reference_pct=50
    )
    indices = standardize_indices(indices, means)
    indicator = main_indicator(indices, tables["indicator_indices"])
    rules = AdoptedRules(tables["advice_reference_points"].to_dicts(), tables["advice_harvest_lines"].to_dicts())
    values = indicator.with_columns(limit_value="main_indicator", reason=note_column("no_standardized_index"))
    status = apply_rules(values, rules.in_force(indicator["stock", "year"].rows()))
    names = ("advice_multipliers", "advice_accept_missing_indices")
    return indices, status, project_harvests(status, *(tables[name] for name in names))


def last(frame):
    return frame.row(-1, named=True)


def test_a_simulated_trend_is_recovered_whatever_each_index_is_scaled_by():
    truth = np.exp(np.linspace(-1, 1, 40))
    scale = pl.when(SURVEY).then(3).otherwise(7000) * pl.col("sex").str.len_chars()
    _, status, _ = advise(T25.with_columns(value=pl.lit(pl.Series(truth)).gather(YEAR - 1982) * scale))
    assert status["main_indicator"].to_list() == approx(truth / np.exp(np.log(truth[8:18]).mean()))


def test_the_fishery_alone_gives_no_harvest_unless_accepted():
    values = T25.filter(~(SURVEY & (YEAR == 2021)))
    _, status, harvests = advise(values)
    assert (last(status)["n_indices"], last(harvests)["projected_harvest_t"]) == (2, None)
    assert "lacks the female abundance and male abundance" in worded(last(harvests)["reason"])
    assert harvests.filter(indicator_year=1985)["projected_harvest_t"].item() > 0
    _, _, accepted = advise(values, advice={"accept_missing_indices": [{"stock": "sept_iles", "year": 2021}]})
    assert last(accepted)["projected_harvest_t"] == approx(11_300, abs=50)


def test_missing_reference_years_are_reported_up_to_half_and_then_withhold_the_advice():
    _, status, harvests = advise(T25.filter(~(SURVEY & (YEAR < 1995))))
    assert "male abundance over the reference years is computed without 1990, 1991, 1992, 1993, and 1994" in worded(
        last(status)["notes"]
    )
    assert last(harvests)["projected_harvest_t"] > 0
    _, status, harvests = advise(T25.filter(~(SURVEY & (YEAR < 1996))))
    assert "male abundance is not standardized" in worded(last(status)["notes"])
    assert last(harvests)["projected_harvest_t"] is None


def test_a_zero_is_a_value_but_not_a_reference_year():
    zero = pl.when(SURVEY & YEAR.is_in([1990, 2021])).then(0.0).otherwise("value")
    _, status, _ = advise(T25.with_columns(value=zero))
    assert (last(status)["n_indices"], "computed without 1990" in worded(last(status)["notes"])) == (4, True)


def test_a_pinned_mean_stands_in_for_the_reference_years():
    pin = {"stock": "sept_iles", "index": "npue", "sex": "male", "mean": 100}
    indices, status, _ = advise(T25.filter(year=2021), indicator={"pinned_means": [pin]})
    row = last(indices.filter(index="npue", sex="male"))
    assert row["standardized"] == row["value"] / 100 == last(status)["main_indicator"]


def test_weights_are_a_setting():
    weights = [{"index": "npue", "sex": "male", "weight": 3}, {"index": "abundance", "sex": "male"}]
    indices, status, _ = advise(T25, indicator={"indices": weights})
    abundance, npue = indices.filter(year=2021, sex="male")["standardized"]
    assert last(status)["main_indicator"] == approx((3 * npue + abundance) / 4)


def test_supplied_wins_computed_fills_and_settings_reverse_it():
    computed = T25.filter(YEAR >= 2018).with_columns(pl.col("value") * 1.1, origin=pl.lit("computed"), cv_pct=9.0)
    values = pl.concat([T25.filter(YEAR <= 2020), computed])
    prefer = {"stock": "sept_iles", "index": "npue", "first_year": 2010, "last_year": 2018}
    indices, status, _ = advise(values, indicator={"prefer_computed": [prefer]})
    recent = indices.filter(YEAR >= 2017, sex="male")
    assert recent.filter(SURVEY)["origin"].to_list() == [*["supplied"] * 4, "computed"]
    assert recent.filter(~SURVEY)["origin"].to_list() == ["supplied", "computed", "supplied", "supplied", "computed"]
    assert recent.filter(~SURVEY)["cv_pct"].to_list() == [None, 9, None, None, 9]
    row = last(recent.filter(~SURVEY, year=2018))
    assert (row["value"], row["is_spliced"], row["splice_ratio"]) == (approx(1.1 * row["supplied"]), True, approx(1.1))
    assert (
        "male NPUE series joins supplied and computed values. "
        "In years that have both, the median ratio of computed to supplied is 1.100"
    ) in worded(last(status)["notes"])
    assert last(advise(T25)[1])["notes"] is None


def test_zones_at_their_edges_and_by_the_points_in_force():
    points = pl.DataFrame({"stock": "a", "from_year": [2012, 2020], "lrp": [0.3, 0.9], "usr": [0.8, 2.0]})
    years = [(2000, 0.29), (2012, 0.3), (2013, 0.79), (2018, 0.1 + 0.7), (2019, 0.8), (2020, None)]
    indicator = pl.DataFrame(years, ["year", "main_indicator"], orient="row").with_columns(stock=pl.lit("a"))
    assert apply_harvest_rule(indicator, points, pl.DataFrame())["zone"].to_list() == [
        "critical",
        "cautious",
        "cautious",
        "healthy",
        "critical",
        None,
    ]


def test_a_multiplier_holds_for_its_own_year_and_missing_lines_give_a_reason():
    harvests = advise(T25)[2]
    assert harvests.drop_nulls("conditioned_harvest_t")["harvest_year"].to_list() == [2022]
    assert harvests.filter("is_retrospective")["harvest_year"].max() == 2011
    assert "No harvest control rule" in worded(last(advise(T25, advice={"harvest_lines": []})[2])["reason"])
    assert "No reference points" in worded(last(advise(T25, advice={"reference_points": []})[2])["reason"])


@pytest.mark.parametrize(
    ("harvest_t", "zone", "year", "expected"),
    [
        (1049, "healthy", 2012, (1000, "kept")),
        (951, "critical", 2012, (1000, "kept")),
        (1050, "healthy", 2012, (1050, "harvest")),
        (950, "healthy", 2012, (950, "harvest")),
        (2000, "healthy", 2013, (1150, "capped")),
        (500, "healthy", 2015, (850, "capped")),
        (500, "cautious", 2017, (500, "harvest")),
        (500, "critical", 2014, (1000, "repeated")),
        (500, "critical", 2018, (1000, "repeated")),
    ],
)
def test_the_tac_rule(harvest_t, zone, year, expected):
    assert RULE.decide(harvest_t, 1000, zone, year) == expected


def test_each_tac_starts_from_the_official_one_else_from_the_rule():
    harvests = pl.DataFrame(
        {
            "stock": "a",
            "harvest_year": range(2011, 2018),
            "zone": "healthy",
            "projected_harvest_t": 2000.0,
            "conditioned_harvest_t": [None, 900.0, *[None] * 5],
            "reason": [None, None, None, None, None, "no index", None],
        }
    )
    official = pl.DataFrame({"stock": "a", "year": [2010, 2011, 2012, 2014], "tac_t": [1.0, 1000, 1200, 0]})
    decided = decide_tacs(harvests, official, RULE)
    assert decided["tac_t"].to_list() == [None, 1150, 1380, 1380, None, None, None]
    assert decided["conditioned_tac_t"][1] == 900
    assert decided["last_official_year"].to_list()[1:4] == [2011, 2012, 2012]
    for row, words in {0: "not yet in force", 4: "TAC of 0", 5: "no index", 6: "2016 is unknown"}.items():
        assert words in worded(decided["tac_reason"][row])


def test_a_conditioned_tac_holds_through_an_off_year():
    harvests = pl.DataFrame(
        {
            "stock": "a",
            "harvest_year": [2022, 2023],
            "zone": "cautious",
            "projected_harvest_t": 6241.0,
            "conditioned_harvest_t": 5305.0,
        }
    ).with_columns(reason=pl.lit(None, pl.String))
    official = pl.DataFrame({"stock": "a", "year": [2021], "tac_t": [5123.0]})
    decided = decide_tacs(harvests, official, TacRule(5, 15, [2022], 2))
    assert decided.select("tac_t", "conditioned_tac_t").rows() == [(6241, 5123), (6241, 5123)]


def test_the_multiplier_follows_the_size_of_the_warming_and_never_rises_with_it():
    def multiplier(*last_c):
        series = pl.DataFrame({"stock": "a", "year": range(1990, 2013), "temperature_c": [*[5.0] * 21, *last_c]})
        return last(conditioning_multipliers(series, settings_from({}).conditioning.model_dump(), 95, {"a": 1.25}))[
            "computed_multiplier"
        ]

    found = [multiplier(*each) for each in ((5.05, 5.05), (6.0, 6.0), (6.0, 7.0))]
    assert found == approx([1 - 0.168 * fraction for fraction in (0.04, 0.8, 1)], abs=5e-4)


def derive(indicator):
    tables = settings_tables(settings_from({}))
    points = derive_reference_points(
        indicator, tables["derivation_low_years"], target_first_year=1996, target_last_year=2002, usr_fraction=0.8
    )
    landings = pl.read_csv(PUBLISHED / "dfo-2012-006/t01_landings_tac.csv")
    return points, derive_harvest_lines(
        indicator, landings, points, slope_first_year=1982, slope_last_year=2009, critical_slope_fraction=0.25
    )


def test_the_printed_2012_indicator_gives_the_harvest_lines():
    points, lines = derive(pl.read_csv(PUBLISHED / "dfo-2012-006/t02_main_indicator.csv"))
    healthy = dict(lines.filter(zone="healthy").select("stock", "slope_t").rows())
    assert healthy == approx({"estuary": 470.8, "sept_iles": 5875.6, "anticosti": 4175.8, "esquiman": 3524.4}, abs=0.05)
    for stock, lrp, usr in points.select("stock", "lrp", "usr").rows():
        line = {
            zone: np.poly1d([b, a])
            for zone, a, b in lines.filter(stock=stock).select("zone", "intercept_t", "slope_t").rows()
        }
        assert (line["cautious"](lrp), line["cautious"](usr)) == approx(
            (healthy[stock] * lrp / 4, healthy[stock] * usr)
        )


def test_a_derivation_that_lacks_a_year_says_so():
    indicator = pl.read_csv(PUBLISHED / "dfo-2012-006/t02_main_indicator.csv").filter(YEAR != 1992, stock="sept_iles")
    points, lines = derive(indicator)
    assert (last(points)["lrp"], worded(last(points)["reason"])) == (None, "There is no indicator in 1992.")
    assert lines["slope_t"].is_null().to_list() == [False, True, False]


def test_without_decision_years_the_tac_is_each_year_s_harvest():
    harvests = advise(T25)[2].tail(2)
    official = pl.DataFrame({"stock": "sept_iles", "year": [2020], "tac_t": 1.0})
    decided = decide_tacs(harvests, official, TacRule(5, 15, [], 2))
    assert decided["tac_t"].equals(harvests["projected_harvest_t"])
    assert decided["previous_tac_t", "tac_basis"].rows() == [(1, "harvest"), (None, "harvest")]
