"""Bycatch, and what observers and the survey record of it."""

import numpy as np
import polars as pl
import pytest

from pandalus.simulation.bycatch import make_bycatch
from pandalus.simulation.dimensions import SPECIES, YEARS
from pandalus.simulation.fishes import FISHES
from pandalus.simulation.observers import record_observers
from pandalus.simulation.randomness import stream

MEASURED = {fish.species for fish in FISHES if fish.weight_g}


def read(simulated, source):
    files = (pl.read_csv(path, infer_schema=False, truncate_ragged_lines=True) for path in simulated.files_of(source))
    return pl.concat(files).with_columns(pl.col("^.*_(kg|nmi|m|km2)$").cast(pl.Float64, strict=False))


@pytest.fixture(scope="module")
def observed(world):
    return record_observers(world.days, world.tows, world.is_observed, world.bycatch)


def test_whole_trips_are_observed_and_add_up_to_their_days(world, observed):
    shrimp = observed["observer_catches"].filter(species=SPECIES)
    tows = observed["observer_tows"].join(shrimp, on="tow_id", validate="1:1")
    days = world.days.filter(pl.col("trip_id").is_in(tows["trip_id"].implode()))
    seen, true = (
        rows.group_by("trip_id", "date").agg(pl.col(hours, "catch_kg").sum()).sort("trip_id", "date")[:, 2:].to_numpy()
        for rows, hours in ((tows, "duration_h"), (days, "effort_h"))
    )
    assert seen == pytest.approx(true, abs=0.004)
    assert len(tows) == pytest.approx(world.scale * 24_000, rel=0.2)
    assert tows["date"].dt.year().min() == 2000
    assert 50 < tows.n_unique(["stock", "_year"]) < 88


def test_species_occur_as_declared_and_samples_are_part_of_the_catch(observed):
    catches = observed["observer_catches"]
    n_tows = dict(catches.group_by("species").len().rows())
    for fish in FISHES:
        assert n_tows[fish.species] / n_tows[SPECIES] == pytest.approx(fish.occurrence, abs=0.03)
    samples = catches.drop_nulls("sample_kg")
    assert catches["catch_kg"].min() > 0
    assert samples.select((pl.col("sample_kg") > 0) & (pl.col("sample_kg") <= pl.col("catch_kg"))).to_series().all()
    assert set(samples.select("tow_id", "species").rows()) == set(observed["observer_lengths"][:, :2].rows())
    assert set(samples["species"]) == MEASURED


def test_observing_every_tow_gives_the_truth(world):
    tows = world.tows.head(5_000)
    level = {fish.species: np.ones(len(YEARS)) for fish in FISHES}
    bycatch = make_bycatch(stream(1, "test"), world.days, tows, np.ones(len(tows), dtype=bool), level)
    for (species,), true in bycatch.totals.group_by("species"):
        catches = bycatch.catches.filter(species=species)
        assert catches["catch_kg"].sum() == pytest.approx(true["bycatch_kg"].sum())
        if species in MEASURED:
            counts = bycatch.lengths.filter(species=species).group_by("tow").agg(pl.col("count").sum())
            raised = (pl.col("count") * pl.col("catch_kg") / pl.col("sample_kg")).sum() / pl.col("catch_kg").sum()
            per_kg = catches.join(counts, on="tow").select(raised).item()
            assert per_kg * catches["catch_kg"].sum() / 1000 == pytest.approx(true["bycatch_thousand"].sum(), rel=0.1)


def test_true_bycatch_is_of_the_published_order(truth):
    assert 1 < truth["bycatch"]["bycatch_ratio_pct"].mean() < 5
    by_species = truth["bycatch_by_species"]
    assert by_species["bycatch_kg"].sum() == pytest.approx(1000 * truth["bycatch"]["bycatch_t"].sum())
    assert set(by_species.drop_nulls("bycatch_thousand")["species"]) == MEASURED
    redfish = truth["bycatch_vs_survey"].filter(species="redfish")
    before, pulse = (redfish.filter(pl.col("year").is_between(*years)) for years in ((2000, 2012), (2013, 2019)))
    for column in ("bycatch_t", "survey_biomass_t"):
        assert pulse[column].mean() > 4 * before[column].mean()


def test_the_survey_of_fish_is_unbiased(simulated, truth):
    tows = read(simulated, "survey_tows").join(read(simulated, "survey_strata"), on="stratum")
    tows = tows.unique("tow_id").drop_nulls("wing_spread_m").with_columns(year=pl.col("tow_id").str.head(4).cast(int))
    swept_km2 = pl.col("distance_nmi") * 1.852 * pl.col("wing_spread_m") / 1000
    tows = tows.with_columns(t_per_kg=pl.col("area_km2") / pl.len().over("year", "stratum") / swept_km2 / 1000)
    catches = read(simulated, "survey_catches").filter(pl.col("species") != SPECIES).join(tows, on="tow_id")
    assert catches["sex"].is_null().all()
    estimates = catches.group_by("year", "species").agg(t=(pl.col("catch_kg") * pl.col("t_per_kg")).sum())
    both = truth["bycatch_vs_survey"].join(estimates, on=["year", "species"])
    assert len(both) == 22 * 4
    assert (both["t"] / both["survey_biomass_t"]).mean() == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(
    ("source", "rule", "holds"),
    [
        ("observer_tows", "no_duration", lambda tows: pl.col("duration_h").is_null()),
        ("observer_catches", "negative", lambda tows: pl.col("catch_kg") < 0),
        ("observer_catches", "no_parent_tow", lambda tows: ~pl.col("tow_id").is_in(tows["tow_id"].implode())),
    ],
)
def test_observers_faults_are_where_the_list_says(simulated, truth, source, rule, holds):
    is_faulty = holds(read(simulated, "observer_tows"))
    found = {
        (simulated.name_of(path), line)
        for path in simulated.files_of(source)
        for line in pl.read_csv(path, row_index_name="line", row_index_offset=2).filter(is_faulty)["line"]
    }
    assert found == set(truth["faults"].filter(source=source, rule=rule).select("file", "line").rows()) != set()
