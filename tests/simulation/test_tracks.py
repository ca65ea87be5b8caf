"""Tracks, the positions reported of them, and the areas that they cross."""

import json

import numpy as np
import polars as pl
import pytest
import shapely
from shapely.geometry import shape

from pandalus.simulation.dimensions import YEARS
from pandalus.simulation.navigation import KM_PER_NMI, displacement_km, places_of
from pandalus.simulation.trawling import TIME_ZONE
from pandalus.simulation.world import clean_positions, tracks_of

TIME = pl.col("time_utc").str.to_datetime("%Y-%m-%d %H:%M:%S", time_zone="UTC", strict=False)


def intervals(positions):
    """From each position to the vessel's next."""
    places = places_of(positions)
    return (
        positions.with_columns(
            km=abs(displacement_km(np.roll(places, 1), places)),
            hours=TIME.diff().dt.total_seconds() / 3600,
            date=TIME.dt.convert_time_zone(TIME_ZONE).dt.date(),
        )
        .with_columns(speed_kn=pl.col("km") / KM_PER_NMI / pl.col("hours"))
        .filter(pl.col("vessel_id") == pl.col("vessel_id").shift())
    )


@pytest.fixture(scope="module", params=[2015, 2018])
def tracks(world, request):
    return tracks_of(world, request.param)


@pytest.fixture(scope="module")
def positions(world, tracks):
    return clean_positions(world, tracks)


@pytest.fixture(scope="module")
def features(simulated):
    return json.loads(simulated.files_of("areas")[0].read_text())["features"]


def polygons(features, kind):
    return {
        each["properties"]["name"]: shape(each["geometry"]) for each in features if each["properties"]["kind"] == kind
    }


def test_a_vessel_trawls_its_days_effort_on_that_date_and_near_that_place(world, tracks):
    tows, paths = tracks.trawling.tows, tracks.trawling.paths
    days = world.days[tows["day"]]
    new_year_s = np.datetime64(str(tracks.year), "s").astype(int)
    for time_h in (paths.time_h[:, 0], paths.time_h[:, -1]):
        time = pl.from_epoch(pl.Series((new_year_s + 3600 * time_h).astype(int)))
        assert (time.dt.convert_time_zone(TIME_ZONE).dt.date() == days["date"]).all()
    trawled_h = np.bincount(tows["day"], np.ptp(paths.time_h, axis=1), len(world.days))
    assert trawled_h == pytest.approx(world.days["effort_h"] * (world.days["year"] == YEARS.index(tracks.year)))
    assert np.quantile(abs(displacement_km(places_of(days), paths.place[:, 0])), 0.9) < 30


def test_tracks_are_continuous_and_show_every_state(tracks, positions):
    steps = intervals(positions)
    assert steps["hours"].min() == steps["hours"].median() == (1 if tracks.year < 2016 else 0.5)
    assert steps["hours"].is_between(3, 9).any()
    assert steps["speed_kn"].max() < 15
    for low_kn, high_kn in ((0, 0.1), (0.3, 0.5), (1.8, 2.6), (8, 10)):
        assert steps["speed_kn"].is_between(low_kn, high_kn).mean() > 0.02
    assert positions.select(TIME.dt.minute().n_unique()).item() > 10


def test_speed_and_logbook_recover_the_true_effort(world, truth, tracks, positions):
    slow = intervals(positions).filter(pl.col("speed_kn").is_between(1.8, 2.6), pl.col("hours") <= 2)
    logged = slow.join(world.days, on=["vessel_id", "date"], how="semi")
    true = truth["trawl_footprint"].filter(period_start=tracks.year)
    assert true["effort_h"].item() == truth["vms_effort"].filter(year=tracks.year)["trawling_h"].item()
    assert logged["hours"].sum() == pytest.approx(true["effort_h"].item(), rel=0.05)
    assert 0.02 * logged["km"].sum() == pytest.approx(true["swept_area_km2"].item(), rel=0.08)
    assert len(logged) < len(slow)


def test_closures_are_fished_and_then_nearly_left_alone(truth, features, tracks):
    closures = polygons(features, "closure")
    assert {each["properties"].get("closed_from") for each in features} == {"2017-12-15", None}
    assert set(truth["closure_effort"]["closure"]) == set(closures)
    middles = (tracks.trawling.paths.place[:, 1:] + tracks.trawling.paths.place[:, :-1]) / 2
    is_inside = shapely.contains_xy(shapely.union_all(list(closures.values())), middles.real, middles.imag)
    inside_h = is_inside.mean(axis=1) @ tracks.trawling.tows["duration_h"].to_numpy()
    if tracks.year < 2017:
        assert inside_h > 200
    else:
        true_h = truth["closure_effort"].filter(year=tracks.year)["trawling_h"].sum()
        assert inside_h == pytest.approx(true_h, abs=1)
        assert 0 < truth["closure_effort"]["trawling_h"].sum() < 200


def test_each_position_and_square_lies_in_one_nafo_unit(world, simulated, features):
    units = polygons(features, "nafo_unit")
    assert all(polygon.is_valid for polygon in units.values())
    places, squares = places_of(world.days), places_of(pl.read_csv(simulated.files_of("squares")[0]))
    for unit, polygon in units.items():
        assert (
            shapely.contains_xy(polygon, places.real, places.imag) == (world.days["nafo_unit"] == unit).to_numpy()
        ).all()
    assert set(sum(shapely.contains_xy(each, squares.real, squares.imag) for each in units.values())) == {1}


def test_faulty_positions_are_where_the_list_says(simulated, truth, tracks, positions):
    file = f"data/raw/vms_positions/simulated-{tracks.year}.csv"
    rows = pl.read_csv(simulated.root / file, row_index_name="line", row_index_offset=2)
    key = pl.struct("vessel_id", "time_utc")
    assert not rows.sort("vessel_id", "time_utc").equals(rows)
    checks = {
        "duplicate": ~pl.struct(pl.exclude("line")).is_first_distinct(),
        "key_conflict": key.is_duplicated(),
        "unreadable": TIME.is_null(),
        "outside_region": ~(pl.col("latitude_deg").is_between(45, 53) & pl.col("longitude_deg").is_between(-71.5, -54)),
    }
    found = {}
    for rule, is_faulty in checks.items():
        found[rule], rows = set(rows.filter(is_faulty)["line"]), rows.filter(~is_faulty)
    is_jump = (pl.col("speed_kn") > 15) & (pl.col("km") > 100)
    steps = intervals(rows.sort("vessel_id", "time_utc"))
    found["impossible_jump"] = set(steps.filter(is_jump & is_jump.shift(-1))["line"])

    listed = truth["faults"].filter(file=file)
    assert found == {rule: set(lines) for rule, lines in listed.group_by("rule").agg("line").rows()}
    assert len(rows) == len(positions) - len(listed.filter(fate="rejected")) + len(found["key_conflict"]) // 2
