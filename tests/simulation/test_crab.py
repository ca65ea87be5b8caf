"""The simulated snow crab fishery."""

import numpy as np
import polars as pl
import pytest

from pandalus.simulation.crab.faults import TRIPS
from pandalus.simulation.crab.logbooks import FIRST_LOGGED_SOAK_YEAR
from pandalus.simulation.crab.truth import true_tables
from pandalus.simulation.crab.world import clean_records, make_world, simulate
from pandalus.simulation.faults import FAULTY_SHARE
from pandalus.simulation.published import published_table

SCALE, SEED = 0.2, 3
SEASON = ["stock", "year"]
CPUE = pl.col("catch_kg").sum() / pl.col("traps").sum()


@pytest.fixture(scope="module")
def world():
    return make_world(SCALE, SEED)


@pytest.fixture(scope="module")
def hauls(world):
    return world[1]


@pytest.fixture(scope="module")
def truth(world):
    return true_tables(*world)


@pytest.fixture(scope="module")
def records(hauls, truth):
    return clean_records(SEED, hauls, truth["landings"])


def test_landings_follow_the_published_table(truth):
    published = published_table("pandalus.simulation.crab").filter(pl.col("landing_t") > 0)
    assert truth["trap_landings"].drop("landing_t").equals(published.drop("landing_t"))
    assert np.allclose(truth["trap_landings"]["landing_t"], SCALE * published["landing_t"], rtol=0, atol=0.05)


def test_the_days_between_landings_are_the_true_soak(hauls):
    gaps = hauls.with_columns(gap=pl.col("date").diff().dt.total_days().over("vessel_id", "gear", "year"))
    assert gaps["gap"].null_count() == hauls["set"].n_unique()
    assert (gaps["gap"] == gaps["soak_days"]).all()
    assert (hauls["soak_days"] <= 7).mean() > 0.9
    assert 0 < (hauls["soak_days"] > 14).mean() < 0.02


def test_soak_is_logged_only_in_the_last_years(records):
    shares = records["logbooks"].group_by(pl.col("_year") >= FIRST_LOGGED_SOAK_YEAR)
    assert dict(shares.agg(pl.col("soak_days").is_not_null().mean()).rows()) == pytest.approx(
        {False: 0, True: 0.9}, rel=0.05
    )


def test_every_trip_is_weighed_even_if_empty_or_with_two_trap_types(hauls, records):
    caught = hauls.group_by("trip_id").agg(pl.col("catch_kg").sum(), n_types=pl.col("gear").n_unique())
    weighed = records["dockside_weights"].group_by("trip_id").agg(pl.col("landed_kg").sum())
    assert dict(weighed.rows()) == dict(caught.drop("n_types").rows())
    assert (caught["catch_kg"].min(), caught["n_types"].max()) == (0, 2)


def test_catches_lie_on_the_true_soak_curves(hauls, truth):
    curve = pl.col("a_kg_trap") + pl.col("b_kg_trap") * (1 - (-pl.col("c_per_day") * pl.col("soak_days")).exp())
    by_soak = hauls.join(truth["soak_curves"], on=[*SEASON, "gear"]).group_by(pl.col("soak_days").clip(1, 5))
    assert np.allclose(by_soak.agg(ratio=(pl.col("catch_kg") / pl.col("traps") / curve).mean())["ratio"], 1, atol=0.03)


def test_nominal_cpue_misleads(hauls, truth):
    counted = hauls.filter((pl.col("gear") == 66) | ((pl.col("gear") == 68) & (pl.col("stock") >= 16)))
    both = counted.group_by(SEASON).agg(nominal=CPUE).join(truth["trap_cpue"], on=SEASON)
    ratio = pl.col("nominal") / pl.col("nominal").mean().over("stock") / pl.col("standardized_index")
    assert both.select((ratio - 1).abs().median()).item() > 0.08


def test_the_season_moves_earlier(hauls, truth):
    day = pl.col("day_of_year")
    assert truth["trap_seasons"].group_by("stock").agg(day.first() - day.last())["day_of_year"].min() > 30
    seasons = hauls.join(truth["trap_seasons"], on=SEASON).group_by(SEASON)
    landed_kg, landing_day = pl.col("catch_kg"), pl.col("date").dt.ordinal_day()
    shares = seasons.agg(
        before=landed_kg.filter(landing_day < day).sum() / landed_kg.sum(),
        by=landed_kg.filter(landing_day <= day).sum() / landed_kg.sum(),
    )
    assert shares["before"].max() < 0.85 <= shares["by"].min()


def test_every_fault_is_planted_in_about_its_share_of_rows():
    records = {}
    faults = simulate(SCALE, SEED, records.update)["faults"]
    for source, declared in TRIPS.faults.items():
        planted = faults.filter(source=source)
        assert set(planted["fault"]) == {fault.name for fault in declared}
        assert len(planted) / len(records[source]) == pytest.approx(FAULTY_SHARE, rel=0.3)


def test_the_command_gives_the_same_bytes_for_the_same_seed(cli, tmp_path):
    def made(name, seed):
        assert cli("simulate", tmp_path / name, "--preset", "gulf-snow-crab", "--scale", 0.01, "--seed", seed)[0] == 0
        return [(path.name, path.read_bytes()) for path in sorted((tmp_path / name / "data" / "raw").glob("*/*"))]

    files = made("first", 1)
    assert files == made("again", 1) != made("other", 2)
    assert all("simulated" in name for name, _ in files)
    assert "--preset gulf-snow-crab" in (tmp_path / "first" / "truth" / "README.md").read_text()
