"""The simulated reality, and the agreement of its fault-free records with its truth."""

import subprocess
import sys

import numpy as np
import polars as pl
import pytest
import shapely

from pandalus.settings import settings_from
from pandalus.simulation.dimensions import SPECIES, STOCKS, SUMMER_MONTHS, YEARS, names_at
from pandalus.simulation.grounds import SHARED_NAFO_UNITS, stock_polygons
from pandalus.simulation.truth import main_indicator
from pandalus.simulation.world import clean_records, make_world, simulate, true_tables
from tests.support.folders import PUBLISHED, REPOSITORY

KEYS = ["stock", "year"]
YEAR = pl.col("date").dt.year().cast(pl.Int64).alias("year")


def published(name):
    return pl.read_csv(PUBLISHED / "dfo-2022-027" / f"{name}.csv")


def ratios(first, second, column, on=KEYS):
    both = first.join(second, on=on)
    return (both[column] / both[f"{column}_right"]).drop_nulls().to_numpy()


@pytest.fixture(scope="module")
def records(world, truth):
    return clean_records(world, truth["landings"])


def test_it_shares_no_code_with_the_estimators():
    script = (
        "import importlib, pkgutil, sys, pandalus.simulation as package\n"
        "for module in pkgutil.walk_packages(package.__path__, 'pandalus.simulation.'):\n"
        "    importlib.import_module(module.name)\n"
        "from pandalus.simulation.world import simulate\n"
        "simulate(0.01, 1, len)\n"
        "print(*{name.split('.')[1] for name in sys.modules if name.startswith('pandalus.')})"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=REPOSITORY, check=True, capture_output=True, text=True)
    assert set(done.stdout.split()) == {"simulation", "workspace", "errors", "common"}


def test_scale_1_is_the_size_of_the_real_fishery():
    world = make_world(1, 1)
    truth = true_tables(world)
    records = clean_records(world, truth["landings"])
    assert len(records["logbooks"]) == pytest.approx(274_000, rel=0.04)
    assert records["commercial_samples"]["sample_id"].n_unique() == pytest.approx(5_500, rel=0.02)
    assert records["commercial_lengths"]["count"].sum() == pytest.approx(5_500 * 250, rel=0.02)
    assert dict(records["survey_tows"].group_by(YEAR).len().rows()) == dict.fromkeys(range(1990, 2022), 190)

    cpue = truth["annual_catch_effort"].join(truth["standardized_cpue"], on=KEYS).sort(KEYS)
    power = pl.col("cpue_kg_h") / pl.col("cpue_std_kg_h")
    assert cpue.group_by("stock").agg(drift=power.tail(5).mean() / power.head(5).mean())["drift"].min() > 1.3


def test_the_smallest_scale_still_has_every_truth():
    truth = simulate(0.01, 0, write=len)
    assert truth["summer_npue"]["npue_n_h"].is_finite().sum() == len(truth["summer_npue"])
    assert truth["stock_status"]["main_indicator"].null_count() == 0


def test_truth_follows_the_published_series(world, truth):
    assert ratios(truth["landings"], published("t03_landings_tac"), "landing_t") == pytest.approx(world.scale, rel=0.01)
    assert ratios(truth["landings"], published("t03_landings_tac"), "tac_t") == pytest.approx(world.scale)
    by_sex = [*KEYS, "sex"]
    core = truth["survey_abundance"].filter(coverage="core")
    assert ratios(core, published("t25_indices"), "abundance_million", by_sex) == pytest.approx(1)
    biomass = ratios(truth["survey_biomass"], published("t20_biomass"), "biomass_t", [*by_sex, "coverage"])
    assert np.median(abs(biomass - 1)) < 0.01
    assert np.median(abs(ratios(truth["stock_status"], published("t25_main_indicator"), "main_indicator") - 1)) < 0.05


def test_the_true_indicator_follows_the_published_recipe():
    indices = published("t25_indices").pivot("sex", index=KEYS, values=["npue_n_h", "abundance_million"])
    both = indices.join(published("t25_main_indicator"), on=KEYS, maintain_order="left")
    # A year with no index has no indicator to compare, and would only raise a warning.
    values = both.select(
        pl.when(pl.col("main_indicator").is_null()).then(1).otherwise(name).alias(name) for name in indices.columns[2:]
    )
    ours = main_indicator(values.cast(pl.Float64).to_numpy().reshape(len(STOCKS), len(YEARS), 4))
    assert (both["main_indicator"] - pl.Series(ours.ravel())).abs().max() < 0.009


def test_dockside_weights_and_logbooks_sum_to_the_truth(records, truth):
    def by_year(rows, column):
        return rows.group_by("_year").agg(pl.col(column).sum()).sort("_year")[column].to_numpy()

    annual = truth["annual_catch_effort"].rename({"year": "_year"})
    assert by_year(records["dockside_weights"], "landed_kg") == pytest.approx(1000 * by_year(annual, "landing_t"))
    assert by_year(records["logbooks"], "effort_h") == pytest.approx(by_year(annual, "nominal_effort_h"))
    monthly = truth["monthly_catch_effort"].group_by(KEYS).agg(landing_t=pl.col("catch_t").sum())
    assert ratios(monthly, records["official_landings"], "landing_t") == pytest.approx(1)


def test_trips_are_possible_and_varied(world, records):
    days = world.days
    assert days.group_by("vessel_id", "date").agg(pl.col("trip").n_unique())["trip"].max() == 1
    assert days.group_by("vessel_id", "date").agg(pl.col("effort_h").sum())["effort_h"].max() <= 24
    varied = days.group_by("trip").agg(pl.col("stock", "month").n_unique(), pl.col("n_places").max())
    assert varied.drop("trip").max().row(0) == (2, 2, 2)
    assert records["dockside_weights"]["trip_id"].is_duplicated().any()
    assert records["vessels"]["from_year"].is_not_null().any()
    assert (days["effort_h"] <= 1).any()
    assert ((days["catch_kg"] <= 50) & (days["effort_h"] > 1)).any()


def test_every_way_of_giving_a_place_leads_to_the_true_stock(world, records):
    units = pl.DataFrame([each.model_dump() for each in settings_from({}).fishery.nafo_units])
    true = world.days.select("nafo_unit", stock=names_at(STOCKS, world.days["stock"]))
    assert true.join(units, left_on=["nafo_unit", "stock"], right_on=["unit", "stock"], how="anti").is_empty()
    assert set(units.filter(pl.col("unit").is_duplicated())["unit"]) & set(true["nafo_unit"]) == set(SHARED_NAFO_UNITS)

    logbooks, single = records["logbooks"], units.unique("unit", keep="none")
    position = logbooks.select("longitude_deg", "latitude_deg").to_numpy().T
    found = pl.coalesce(
        "stock",
        *(pl.when(pl.Series(shapely.contains_xy(polygon, *position))).then(pl.lit(stock)) for stock, polygon in zip(STOCKS, stock_polygons(), strict=True)),
        pl.col("square").replace_strict(records["squares"]["square"], records["squares"]["stock"], default=None),
        pl.col("nafo_unit").replace_strict(single["unit"], single["stock"], default=None),
        pl.col("stock").first().over("trip_id"),
    )  # fmt: skip
    assert logbooks.select(found).to_series().equals(true["stock"])


def test_the_grid_is_near_the_published_areas_and_off_the_island(records):
    grid = records["survey_grid"]
    areas = dict(grid.filter(coverage="core").group_by("stock").agg(pl.col("area_km2").sum()).rows())
    assert areas == pytest.approx(dict(zip(STOCKS, (4_000, 29_775, 46_400, 32_350), strict=True)), rel=0.04)
    assert records["survey_strata"]["area_km2"].sum() == pytest.approx(grid["area_km2"].sum())
    spine = shapely.LineString([(-64.4, 49.86), (-63.0, 49.47), (-61.8, 49.15)]).buffer(0.08)
    assert not shapely.contains_xy(spine, grid.select("longitude_deg", "latitude_deg").to_numpy()).any()


def test_the_survey_is_unbiased_and_patchy(records, truth):
    caught = records["survey_catches"].group_by("tow_id").agg(pl.col("catch_kg").sum())
    tows = records["survey_tows"].join(caught, on="tow_id", how="left").join(records["survey_strata"], on="stratum")
    assert 0.05 < tows["catch_kg"].is_null().mean() < 0.25
    assert tows.filter(coverage="extended").select(YEAR.min()).item() == 2008
    tonnes = (
        pl.col("catch_kg").fill_null(0)
        / (pl.col("distance_nmi") * 1.852 * pl.col("wing_spread_m"))
        * pl.col("area_km2")
    )
    strata = tows.filter(coverage="core").group_by("stock", YEAR, "stratum").agg(biomass_t=tonnes.mean())
    estimates = strata.group_by(KEYS).agg(pl.col("biomass_t").sum())
    true = truth["survey_biomass"].filter(coverage="core", sex="total")
    assert ratios(estimates, true, "biomass_t").mean() == pytest.approx(1, abs=0.07)


def test_survey_protocols_change_with_the_years(records):
    lengths = records["survey_lengths"]
    assert set(lengths.filter(stage="female")["_year"]) == set(range(2001, 2009))
    assert set(lengths.filter(stage="primiparous")["_year"]).isdisjoint(range(2001, 2009))
    assert set(lengths.drop_nulls("weight_g")["_year"]) == {1993, *range(2005, 2020)}
    assert (lengths["length_mm"] < 12.5).any()


def test_samples_show_the_true_catch(records, truth):
    samples = records["commercial_samples"].with_columns(YEAR, month=pl.col("date").dt.month().cast(pl.Int64))
    assert samples.filter(pl.col("month").is_in(SUMMER_MONTHS)).n_unique(KEYS) == len(STOCKS) * len(YEARS)
    assert len(
        truth["monthly_catch_effort"].filter(pl.col("catch_t") > 0).join(samples, on=[*KEYS, "month"], how="anti")
    )
    assert 0.01 < samples.filter(pl.col("species") != SPECIES)["weight_kg"].sum() / samples["weight_kg"].sum() < 0.05

    counts = records["commercial_lengths"].group_by("sample_id").agg(pl.col("count").sum())
    weights = samples.group_by("sample_id", *KEYS).agg(pl.col("weight_kg").sum()).join(counts, on="sample_id")
    per_kg = weights.group_by(KEYS).agg(per_kg=pl.col("count").sum() / pl.col("weight_kg").sum())
    estimates = per_kg.join(truth["landings"], on=KEYS).with_columns(
        catch_million=pl.col("per_kg") * pl.col("landing_t") / 1000
    )
    true = truth["catch_numbers"].group_by(KEYS).agg(pl.col("catch_million").sum())
    assert ratios(estimates, true, "catch_million").mean() == pytest.approx(1, abs=0.02)


def test_vessel_effects_are_shared_by_a_vessel_s_days_and_leave_the_landings():
    def spread_and_total(vessel_effects):
        every_day = make_world(0.2, 3, vessel_effects=vessel_effects).days
        days = every_day.filter(stock=1, month=6)
        level = (pl.col("catch_kg") / pl.col("effort_h")).log()
        trips = days.with_columns(level=level - level.mean().over("year")).group_by("trip").agg(pl.mean("level"))
        return trips["level"].var(), every_day["catch_kg"].sum()

    (plain, plain_kg), (with_effects, with_effects_kg) = map(spread_and_total, (False, True))
    assert with_effects - plain == pytest.approx(0.15**2 + 0.12**2 + 0.2**2, rel=0.5)
    assert with_effects_kg == pytest.approx(plain_kg, rel=0.01)
