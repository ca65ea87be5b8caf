"""The table of series, and advice from each kind of series."""

import re

import numpy as np
import polars as pl
import pytest
from pytest import approx
from scipy import stats

from pandalus.errors import PandalusError, UsageError
from pandalus.flows.pipeline import run_workspace
from pandalus.settings import settings_from
from tests.support.folders import PUBLISHED, column, needs_real_data, one, put, query, set_settings
from tests.support.real_advice import GUIDE, INDEX_OVER_MEAN, OWN_SERIES, RATE_ON_BIOMASS

NORTH_BAY = """
preset = "custom"
final_year = 2024
stocks = [{ code = "north_bay", name = "North Bay" }]
[[advice.biomass_rules]]
stock = "north_bay"
from_year = 2020
series = "acoustic_biomass"
biomass_t = [1600, 3200]
exploitation_rates = [0.02, 0.10]
limit_t = 1600
upper_t = 3200
"""
ACOUSTIC = re.search(r"```csv\n(.*?)```", GUIDE, re.S)[1]
HALIBUT_BY_RATE, HALIBUT_BY_INDEX, MODEL_ADVICE, MODEL_RISKS, _ = re.findall(r"```text\n(.*?)```", GUIDE, re.S)


def has_lines(printed, block):
    return all(" ".join(line.split()) in " ".join(printed.split()) for line in block.splitlines())


def test_the_series_are_those_of_their_own_marts_and_a_total_is_the_sum_of_the_sexes(built):
    rows = query(built("shipped"), "from marts.series where (stock, year) = ('anticosti', 2021)")
    values = {(row["series"], row["sex"]): row["value"] for row in rows}
    indices = pl.read_csv(PUBLISHED / "dfo-2022-027/t25_indices.csv").filter(stock="anticosti", year=2021)
    assert values["npue", "total"] == indices["npue_n_h"].sum()
    assert values["abundance", "total"] == approx(indices["abundance_million"].sum())
    for series, table, name in [("cpue", "t07_standardized_cpue", "cpue_std_kg_h"), ("nominal_cpue", "t04_catch_effort", "cpue_kg_h")]:  # fmt: skip
        published = pl.read_csv(PUBLISHED / f"dfo-2022-027/{table}.csv").filter(stock="anticosti", year=2021)
        assert values[series, "total"] == published[name].item()
    assert {(row["series"], row["unit"], row["origin"]) for row in rows if row["sex"] == "male"} == {
        ("survey_biomass", "t", "supplied"),
        ("abundance", "million", "supplied"),
        ("npue", "animals/h", "supplied"),
    }


def test_an_indicator_of_a_cpue_and_a_biomass(own):
    folder = own("shipped")
    set_settings(folder, '[indicator]\nindices = [{ index = "cpue" }, { index = "survey_biomass", weight = 3 }]')
    run_workspace(folder)

    def over_its_mean(series):
        sql = f"select value from marts.series where (stock, series, sex) = ('esquiman', '{series}', 'total') and year"
        return column(folder, f"{sql} = 2021")[0] / stats.gmean(column(folder, f"{sql} between 1990 and 1999"))

    cpue, biomass = over_its_mean("cpue"), over_its_mean("survey_biomass")
    risk = one(folder, "from marts.advice_risk where (stock, harvest_year) = ('esquiman', 2022)")
    assert (risk["main_indicator"], risk["survey_indicator"]) == approx(((cpue + 3 * biomass) / 4, biomass))
    assert risk["projected_harvest_t"] == approx(-1808.8 + 4871.1 * risk["main_indicator"])
    assert risk["indicator_low"] < risk["main_indicator"] < risk["indicator_high"]


def test_a_supplied_series_of_the_user_s_own_gives_advice_and_is_checked(own, cli):
    folder = own("empty")
    (folder / "pandalus.toml").write_text(NORTH_BAY + OWN_SERIES)
    put(folder, "supplied_series/acoustic.csv", ACOUSTIC + "north_bay,2022,acustic_biomass,2600,15\n")
    earlier = "".join(
        f"north_bay,{year},Acoustic biomass,{sex},{1000 + year % 7}\n" for year in range(2015, 2021) for sex in "FM"
    )
    put(
        folder,
        "supplied_series/earlier.csv",
        f"stock,year,series,sex,value\n{earlier}north_bay,2021,acoustic_biomass,F,1000\nnorth_bay,2021,acoustic_biomass,M,1000000\n",
    )
    run_workspace(folder)
    advice = {row["indicator_year"]: row for row in query(folder, "from marts.harvest_advice")}
    assert (advice[2024]["zone"], advice[2024]["tac_t"], advice[2024]["needs_review"]) == (
        "cautious",
        approx(144),
        False,
    )
    assert advice[2016]["main_indicator"] == 2000
    assert advice[2021]["needs_review"]
    assert column(folder, "select value from audit.rejections") == ["acustic_biomass"]
    sd = np.sqrt(np.log1p(0.15**2))
    healthy_pct = 100 * stats.norm.sf(np.log(3200 / 2400), -(sd**2) / 2, sd)
    assert one(folder, "from marts.advice_risk where indicator_year = 2024")["healthy_pct"] == approx(healthy_pct)
    assert "Advice for 2025, from the biomass of 2024" in cli("status", "-w", folder)[1]


@pytest.mark.ci
@pytest.mark.dbt
def test_a_series_that_a_model_makes_gives_advice_and_stays_out_of_the_exports(own, cli):
    folder = own("empty")
    (folder / "pandalus.toml").write_text(f'{NORTH_BAY}{OWN_SERIES}model = "doubled"\n')
    put(folder, "supplied_biomass/trawl.csv", "stock,year,sex,biomass_t\nnorth_bay,2024,total,1200\n")
    with pytest.raises(PandalusError, match=r"needs the model doubled\. Add models/doubled\.sql"):
        run_workspace(folder)
    (model := folder / "models/doubled.sql").parent.mkdir()
    model.write_text("select stock, year, 2 * biomass_t as value from {{ ref('survey_biomass') }}")
    run_workspace(folder)
    assert column(folder, "select tac_t from marts.harvest_advice") == [approx(144)]
    assert cli("export", "-w", folder)[0] == 0
    assert pl.read_parquet(folder / "exports/series.parquet")["series"].to_list() == ["survey_biomass"]
    model.write_text(model.read_text() + " cross join range(2)")
    with pytest.raises(PandalusError, match=r"Your model doubled .* several rows for one stock, year and sex"):
        run_workspace(folder)


def test_a_computed_catch_rate_is_exported_only_in_its_own_mart(own, cli):
    folder = own("toy_fishery")
    assert cli("export", "-w", folder)[0] == 0
    computed = "select distinct series from marts.series where origin = 'computed'"
    assert "nominal_cpue" in column(folder, computed)
    public = pl.read_parquet(folder / "exports/series.parquet").filter(origin="computed")
    assert not {"cpue", "nominal_cpue"} & set(public["series"])


@needs_real_data
@pytest.mark.ci
def test_greenland_halibut_gets_advice_from_its_stratified_biomass_and_from_its_index(own, cli):
    folder = own("real_halibut")
    sql = "select year, biomass_t from marts.species_biomass where (stock, species) = ('northern_gulf', 'greenland_halibut')"
    biomass_t = {row["year"]: row["biomass_t"] for row in query(folder, sql)}
    index = biomass_t[2018] / stats.gmean([biomass_t[year] for year in range(2006, 2016)])
    for settings, shown, harvest_t in [
        (RATE_ON_BIOMASS, HALIBUT_BY_RATE, biomass_t[2018] * (0.02 + 0.04 * (biomass_t[2018] - 30000) / 60000)),
        (INDEX_OVER_MEAN, HALIBUT_BY_INDEX, -2400 + 8000 * index),
    ]:
        assert len(settings.splitlines()) <= 25
        (folder / "pandalus.toml").write_text(settings)
        printed = cli("run", "-w", folder)[1] + cli("status", "--all", "-w", folder)[1]
        assert one(folder, "from marts.harvest_advice where harvest_year = 2019")["tac_t"] == approx(harvest_t)
        assert has_lines(printed, shown), printed
        assert re.findall(r"(?i)shrimp|npue|male|conditioned|survey alone|estuary|\b202[12]\b", printed.partition("Missing inputs")[0]) == []  # fmt: skip
    assert column(folder, "select distinct sex from marts.survey_biomass") == ["total"]
    assert column(folder, "select count(male_density_kg_km2) from marts.survey_tow_densities") == [0]
    incomplete = "select year from audit.findings where code = 'biomass_lacks_strata' order by year"
    assert (
        column(folder, incomplete)
        == column(folder, f"select year from ({sql} and unsampled_pct > 10) order by year")
        != []
    )


@needs_real_data
@pytest.mark.ci
def test_the_production_model_gives_advice_with_the_risk_of_each_catch(built, cli):
    folder = built("real_model_advice")
    rows = query(
        folder,
        """
        select advice.*, model.zone as model_zone, b_bmsy, biomass_t, median as hmsy, first_tac_t,
            risk.critical_pct - model.critical_pct as gap_pct
        from marts.harvest_advice as advice
        inner join marts.advice_risk as risk using (stock, harvest_year)
        inner join marts.production_biomass as model on (model.stock, model.year) = (advice.stock, advice.indicator_year)
        inner join (from marts.production_parameters where parameter = 'hmsy') as rates on rates.stock = advice.stock
        inner join (from marts.rule_performance where (rule, productivity) = ('adopted', 'usual')) as loop
            on loop.stock = advice.stock
        """,
    )
    assert len(rows) == 3 * 34
    for row in rows:
        rate = row["hmsy"] * np.clip((row["b_bmsy"] - 0.4) / 0.4, 0, 1)
        assert (row["zone"], row["tac_t"], row["gap_pct"]) == (
            row["model_zone"],
            approx(rate * row["biomass_t"]),
            approx(0),
        )
    latest = [row for row in rows if row["harvest_year"] == 2024]
    assert [row["first_tac_t"] for row in latest] == approx([row["tac_t"] for row in latest])
    assert max(row["tac_t"] for row in latest) > 0
    options = """
        select stock, catch_t, options.is_rule_option, options.below_limit_pct - projected.below_limit_pct as gap_pct
        from marts.catch_options as options inner join marts.projections as projected using (stock, catch_t)
        where (productivity, year) = ('usual', 2025)
    """
    assert {row["gap_pct"] for row in query(folder, options)} == {0}
    # The options suit a stock that has collapsed, and not its MSY of about 11,000 t.
    assert max(row["catch_t"] for row in query(folder, options) if row["stock"] == "sept_iles") <= 2500
    assert has_lines(cli("status", "--all", "-w", folder)[1], MODEL_ADVICE + MODEL_RISKS)


def test_a_fit_that_is_refused_gives_no_advice_and_says_why(own):
    folder = own("shipped")
    rule = "stock = 'estuary', from_year = 2000, series = 'production_biomass', b_bmsy = [0], h_hmsy = [1]"
    set_settings(folder, f"[production]\nenabled = true\nmin_years = 50\n[advice]\nbiomass_rules = [{{ {rule} }}]")
    run_workspace(folder)
    advice = one(folder, "from marts.harvest_advice where stock = 'estuary'")
    assert (advice["harvest_year"], advice["tac_t"], "fit_has_few_years" in advice["note_codes"]) == (2022, None, True)


RULE = {"stock": "estuary", "from_year": 2020, "biomass_t": [1.0], "exploitation_rates": [0.1], "limit_t": 1.0, "upper_t": 2.0}  # fmt: skip
OF_MODEL = {"stock": "estuary", "from_year": 2020, "series": "production_biomass", "b_bmsy": [1.0], "h_hmsy": [1.0]}


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (RULE | {"series": "stratified_biomas"}, "Did you mean stratified_biomass"),
        (RULE | {"series": "acoustic"}, "declare in extra_series"),
        (RULE | {"series": "cpue"}, "needs a biomass in tonnes"),
        (RULE | {"h_hmsy": [1.0]}, "takes the place of exploitation_rates"),
        (OF_MODEL, "set enabled = true"),
        (OF_MODEL | {"series": "survey_biomass"}, "give limit_t and upper_t"),
        (OF_MODEL | {"limit_t": 1.0, "upper_t": 2.0}, "either biomass_t with limit_t"),
        (OF_MODEL | {"h_hmsy": [0.0, 1.0]}, "same number of values"),
        (OF_MODEL | {"category": "male"}, "covers both sexes"),
    ],
)
def test_a_rule_that_cannot_be_applied_is_refused(rule, words):
    with pytest.raises(UsageError, match=words):
        settings_from({"advice": {"biomass_rules": [rule]}})
