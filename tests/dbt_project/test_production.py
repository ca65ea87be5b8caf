"""The production model, its projections and its closed loop, from a workspace's files."""

import re

import numpy as np
import polars as pl
import pytest
from pytest import approx

import pandalus
from pandalus.errors import UsageError
from pandalus.flows.pipeline import run_workspace
from pandalus.python_models.production import fits, outlook
from pandalus.python_models.production.closed_loop import run_loop
from pandalus.python_models.production.projections import draw_operating_model
from pandalus.python_models.production.sampling import fit_production
from pandalus.python_models.production.stocks import StockInputs
from pandalus.python_models.production.trials import Trials
from pandalus.settings import settings_from
from pandalus.settings.tables import settings_tables
from tests.support.folders import column, needs_real_data, one, put, query, set_settings
from tests.support.real_advice import GUIDE
from tests.support.real_production import GULF

QUICK = {"enabled": True, "draws": 1000, "peels": 2, "years_ahead": 6, "replicates": 100}


@pytest.fixture
def tables(built):
    """What the model of the published series reads, under other settings."""
    warehouse = pandalus.open(built("shipped_production"))
    read = {
        "series": """
            select stock, name, year, value, cv_pct from intermediate.int_production__series
            union all by name select stock, name, year, value from intermediate.int_production__advice
            union all select stock, series || ' ' || sex, year, value, cv_pct from marts.series
            where series = 'abundance' and year >= 1990
        """,
        "slopes": "select stock, sex, corrected_slope from marts.hyperstability",
        "rules": "from intermediate.int_advice__rules",
        "parts": "from intermediate.int_advice__parts",
        "stocks": "select 'sept_iles' as code",
    }

    def given(**production):
        settings = settings_from({"production": QUICK | production})
        return settings_tables(settings) | {name: warehouse.sql(sql) for name, sql in read.items()}

    return given


def reviewed(tables):
    fitted = fits.fit_stocks(tables)
    return fitted | outlook.stock_outlooks(tables | fitted)


@needs_real_data
def test_the_preset_gives_jabba_s_sept_iles(built):
    folder = built("real_production")
    ours = query(
        folder,
        "select parameter, median, low, high from marts.production_parameters where stock = 'sept_iles' union all "
        "select 'b_bmsy', b_bmsy, b_bmsy_low, b_bmsy_high from marts.production_biomass where (stock, year) = ('sept_iles', 2023)",
    )
    ours = {row.pop("parameter"): list(row.values()) for row in ours}
    jabba = {row[1]: row[3:6] for row in pl.read_csv(GULF / "computed_here_jabba.csv").rows()}
    for name, key in {"r": "r", "k_t": "K", "q": "q", "msy_t": "MSY", "b_bmsy": "BtoBmsy"}.items():
        assert ours[name][0] == approx(jabba[key][0], rel=0.1)
        assert ours[name][1:] == approx(jabba[key][1:], rel=0.2)
    codes = "select distinct note_codes from marts.{} and reason is not null"
    assert column(folder, codes.format("production_parameters where stock = 'estuary'")) == ["fit_needs_landings"]
    assert all("rule_lacks_indices" in each for each in column(folder, codes.format("rule_performance where true")))


def test_it_is_off_by_default_and_never_moves_the_adopted_advice(built):
    off, on = built("shipped"), built("shipped_production")
    assert query(off, "from marts.production_parameters") == []
    assert query(on, "from marts.harvest_advice") == query(off, "from marts.harvest_advice")
    options = "select distinct stock, catch_t from marts.projections where is_rule_option order by stock"
    accepted = "select stock from marts.production_parameters where is_accepted"
    tacs = (
        f"select stock, tac_t as catch_t from marts.harvest_advice where harvest_year = 2022 and stock in ({accepted})"
    )
    assert query(on, options) == query(on, f"{tacs} order by stock") != []


def test_the_estuary_s_noisy_survey_is_told_by_its_process_error(built):
    sql = "select distinct stock from marts.production_parameters where note_codes like '%fit_against_prior%'"
    assert column(built("shipped_production"), sql) == ["estuary"]


def test_more_catch_is_more_risk(built):
    rows = pl.DataFrame(
        query(built("shipped_production"), "from marts.projections where year = 2025"), infer_schema_length=None
    )
    for own in rows.sort("catch_t").partition_by("stock", "productivity"):
        assert own["below_limit_pct"].is_sorted()
        assert own["below_limit_pct"].n_unique() > 1


def test_the_loop_s_tacs_are_those_of_harvest_advice_on_the_same_indices(tables, own):
    stock, rng = StockInputs("anticosti", tables()), np.random.default_rng(1)
    fit = fit_production(rng, stock.model(), 1000)
    trials = Trials(stock, fit, fit.first(30))
    rule = trials.rule({"name": "adopted"}, {})
    outcome = run_loop(rng, draw_operating_model(rng, trials.replicates, 20), rule, stock.by_year("tac")[2021])
    # The replicate that does best passes through the most parts of the rule.
    best, folder = outcome.tacs_t.mean(axis=0).argmax(), own("shipped")
    means = query(folder, "from marts.stock_indices where (stock, year) = ('anticosti', 2021) order by sex desc")
    # A file cannot be dated after this year, so the loop's years go to the past, with a rule of the same years.
    lines = [
        f"anticosti,{year},{mean['sex']},{values[place] * mean['npue_reference_n_h']},{values[place + 2] * mean['abundance_reference_million']}\n"
        for year, values in enumerate(outcome.indices[:, :, best], start=2001)
        for place, mean in enumerate(means)
    ]
    [indices], [landings] = (
        list(folder.glob(f"data/raw/{name}/*")) for name in ("supplied_indices", "official_landings")
    )
    earlier = pl.read_csv(indices).filter(pl.col("year") <= 2000)
    earlier.write_csv(indices)
    landings.write_text(f"stock,year,landing_t,tac_t\nanticosti,2001,1,{stock.by_year('tac')[2021]}\n")
    put(folder, "supplied_indices/loop.csv", "".join(["stock,year,sex,npue_n_h,abundance_million\n", *lines]))
    (folder / "pandalus.toml").write_text("[tac]\ndecision_years = [2002]\n")
    run_workspace(folder, accept_loss=True)
    advice = query(folder, "from marts.harvest_advice where stock = 'anticosti' and harvest_year between 2002 and 2021")
    assert [row["tac_t"] for row in advice] == approx(outcome.tacs_t[:, best].tolist(), rel=1e-9)
    assert {row["tac_basis"] for row in advice} >= {"harvest", "repeated", "capped"}


def test_a_planted_hyperstability_raises_the_adopted_rule_s_risk_and_no_other_s(tables):
    rules = reviewed(tables(hyperstable_slope=0.2, years_ahead=20, replicates=300))["rules"]
    risks = rules.filter(productivity="usual").pivot("fishery_index", index="rule", values="below_limit_pct")
    assert risks.filter(pl.col("hyperstable") != pl.col("proportional"))["rule"].to_list() == ["adopted"]
    assert risks.filter(rule="adopted").select(pl.col("hyperstable") - pl.col("proportional")).item() > 5
    assert risks.sort("proportional")["rule"][0] == "no_fishing"


def test_users_own_rules_are_tried_beside_ours(tables):
    own = [
        {"name": "same", "multiplier": 1.0},
        {"name": "half", "multiplier": 0.5},
        {"name": "our_rates", "b_bmsy": [0.4, 0.8], "h_hmsy": [0.0, 1.0]},
        {"name": "small", "catch_t": 10.0},
        {"name": "elsewhere", "stock": "estuary", "catch_t": 10.0},
    ]
    fixed = {"stock": "sept_iles", "catch_t": 5304.0, "year": 2022}
    found = reviewed(tables(rules=own, catches=[{"stock": "sept_iles", "catch_t": 123.0}, fixed]))
    catch_t = dict(
        found["rules"].filter(productivity="usual", fishery_index="proportional")["rule", "near_catch_t"].rows()
    )
    assert (catch_t["same"], catch_t["our_rates"], catch_t["small"]) == (catch_t["adopted"], catch_t["rates"], 10)
    assert catch_t["half"] < catch_t["adopted"]
    assert "elsewhere" not in catch_t
    option = found["projections"].filter(catch_t=123, productivity="usual")
    assert option["year_catch_t"].to_list()[:3] == [5304, 123, 123]
    assert 5304.0 not in found["projections"]["catch_t"]


def test_a_fit_that_fails_gives_its_reason_and_no_advice_until_that_is_waived(tables):
    refused = reviewed(tables(max_mase=0.01))
    assert refused["projections"].height == refused["rules"].height == refused["biomass"]["critical_pct"].count() == 0
    assert "fit_hindcasts_poor" in refused["parameters"]["reason"][0][0]
    waivers = [{"stock": "sept_iles", "check": "mase", "reason": "It is for a sketch."}]
    waived = reviewed(tables(max_mase=0.01, waivers=waivers))
    assert "fit_waived" in waived["projections"]["caveats"][0][0]


def test_a_rule_of_rates_is_tried_with_the_caveat_that_its_survey_is_timed_otherwise(own):
    folder = own("shipped_production")
    rule = (
        "stock = 'sept_iles', from_year = 2000, biomass_t = [1], exploitation_rates = [0.1], limit_t = 1, upper_t = 2"
    )
    set_settings(folder, f"[advice]\nbiomass_rules = [{{ {rule} }}]\n[tac]\ndecision_years = []")
    run_workspace(folder)
    row = query(folder, "from marts.rule_performance where (stock, rule) = ('sept_iles', 'adopted')")[0]
    survey = one(
        folder, "from marts.series where (stock, series, sex, year) = ('sept_iles', 'survey_biomass', 'total', 2021)"
    )
    assert row["first_tac_t"] == approx(0.1 * survey["value"])
    assert "fit_out_of_step" in row["note_codes"]


def test_every_first_tac_of_the_adopted_rule_is_the_advice(built):
    sql = """
        select distinct stock, abs(first_tac_t / tac_t - 1) < 1e-9 as is_same from marts.rule_performance
        inner join marts.harvest_advice using (stock) where rule = 'adopted' and harvest_year = 2022
    """
    assert [row["is_same"] for row in query(built("shipped_production"), sql)] == [True] * 4


def test_the_exported_draws_give_the_reported_medians(own, cli):
    folder = own("shipped_production")
    set_settings(folder, "[exports]\ntables = ['production_draws']\nformats = ['parquet']")
    run_workspace(folder)
    assert cli("export", "-w", folder)[0] == 0
    draws = pl.read_parquet(folder / "exports/production_draws.parquet").filter(stock="anticosti")
    medians = {
        row["parameter"]: row["median"]
        for row in query(folder, "from marts.production_parameters where stock = 'anticosti'")
    }
    assert {name: draws[name].median() for name in medians} == approx(medians)
    assert (draws.height, "h_hmsy" in draws.columns) == (1000, False)


def test_the_run_says_where_the_survey_and_the_model_disagree_with_the_rule(built, cli):
    shown = " ".join(cli("status", "-w", built("shipped_production"))[1].split())
    *_, sentences = re.findall(r"```text\n(.*?)```", GUIDE, re.S)
    assert " ".join(sentences.split()) in shown


def test_several_indices_each_get_their_catchability(tables):
    indices = [
        {"series": "survey_biomass", "q_median": 1.0, "q_log_sd": 0.3, "adds_cv": True},
        {"series": "abundance", "sex": "female", "estimates_sd": True},
    ]
    found = reviewed(tables(indices=indices))
    rows = found["parameters"].drop_nulls("index_name")["parameter", "index_name"].rows()
    assert rows == [("q", "survey_biomass"), ("q_2", "abundance female"), ("extra_sd_2", "abundance female")]
    gaps = found["indices"].group_by("index_name").agg((pl.col("observed") / pl.col("fitted")).log().mean())
    assert gaps["observed"].to_list() == approx([0, 0], abs=0.1)


@pytest.mark.parametrize(
    ("name", "years", "value", "column_name", "code"),
    [
        ("landing", [2005], None, "reason", "fit_lacks_landings"),
        ("landing", range(1990, 2022), 0, "reason", "fit_needs_landings"),
        ("survey_biomass", range(1990, 2022), None, "reason", "fit_lacks_index"),
        ("survey_biomass", range(1990, 2015), None, "reason", "fit_has_few_years"),
        ("survey_biomass", range(2019, 2022), None, "reason", "fit_is_blind"),
        ("survey_biomass", [2005], 0, "caveats", "fit_without_zeros"),
        ("survey_biomass", [2021], None, "caveats", "fit_index_ends"),
        ("landing", [2021], None, "caveats", "fit_ends_with_landings"),
    ],
)
def test_a_gap_is_never_a_zero(tables, name, years, value, column_name, code):
    given = tables(peels=1, years_ahead=2, near_years=1)
    is_changed = (pl.col("name") == name) & pl.col("year").is_in(list(years))
    series = given["series"].with_columns(value=pl.when(is_changed).then(value).otherwise("value"))
    assert code in " ".join(fits.fit_stocks(given | {"series": series})["parameters"][column_name][0])


@pytest.mark.parametrize("builder", ["replay", pytest.param("dbt", marks=[pytest.mark.dbt, pytest.mark.ci])])
def test_a_night_that_changes_none_of_its_inputs_fits_nothing(own, monkeypatch, builder):
    folder, fitted, projected = own("shipped_production"), [], []
    before = query(folder, "from marts.rule_performance")
    monkeypatch.setattr(fits, "_fit_stock", lambda stock: fitted.append(stock.code) or [])
    monkeypatch.setattr(outlook, "_outlook_of_stock", lambda stock: projected.append(stock.code) or [])
    put(folder, "official_landings/season.csv", "stock,year,landing_t\nestuary,2022,100\n")
    run_workspace(folder)
    assert (fitted, projected, query(folder, "from marts.rule_performance")) == ([], [], before)
    if builder == "replay":
        (folder / "pandalus.toml").write_text((folder / "pandalus.toml").read_text().replace("peels = 2", "peels = 3"))
        run_workspace(folder)
        assert len(fitted) == 4


def test_a_projection_can_be_traced_to_its_files(built, cli):
    out = cli("trace", "projections", "stock=estuary", "year=2023", "catch_t=0", "-w", built("shipped_production"))[1]
    assert all(words in out for words in ("int_production__outlook", "supplied_biomass/", "official_landings/"))


def test_it_is_shown_in_the_terminal(built, cli):
    folder = built("shipped_production")
    row = one(folder, "from marts.production_biomass where (stock, year) = ('sept_iles', 2021)")
    shown = cli("status", "-w", folder)[1].partition("Surplus production model")[2]
    assert f"{row['b_bmsy']:.2f} {row['b_bmsy_low']:.2f}-{row['b_bmsy_high']:.2f} {row['zone']}" in " ".join(
        shown.split()
    )


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"indices": [{"series": "cpue", "sex": "male"}]}, "cpue covers both sexes"),
        ({"indices": [{"series": "production_biomass"}]}, "its own biomass"),
        ({"catches": [{"stock": "estuary", "year": 2022, "catch_t": 1.0}] * 2}, "2 entries for estuary in 2022"),
        ({"indices": [{"series": "survey_biomass", "sex": "males"}]}, "Did you mean male?"),
        ({"indices": [{"series": "cpue", "q_median": 1.0}]}, "both q_median and q_log_sd"),
        ({"rules": [{"name": "mine"}]}, "either a catch_t"),
        ({"rules": [{"name": "adopted", "catch_t": 1.0}]}, "another name"),
        ({"rules": [{"name": "mine", "b_bmsy": [1.0, 0.5], "h_hmsy": [0.0, 1.0]}]}, "increasing order"),
        ({"catches": [{"stock": "gaspe", "catch_t": 1.0}]}, "not among the stocks"),
    ],
)
def test_settings_that_make_no_model_are_refused(given, words):
    with pytest.raises(UsageError, match=words):
        settings_from({"production": given})


def test_another_species_needs_its_own_rate_of_growth():
    with pytest.raises(UsageError, match="give r_median"):
        settings_from({"preset": "southern-gulf-crab", "production": {"enabled": True}})
