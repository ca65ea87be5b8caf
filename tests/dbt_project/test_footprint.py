import math
from datetime import datetime
from itertools import product

import polars as pl
import pytest
from pyproj import Geod
from pytest import approx

from pandalus.dbt_project import inputs
from pandalus.warehouse import connect, replace_rows
from tests.support import real_impacts
from tests.support.folders import REPOSITORY, column, needs_real_data, one, query


@pytest.fixture
def toy(built):
    return built("toy_impacts")


def verdicts(folder, vessel):
    sql = (
        "select coalesce(rule, 'trawling') from raw.vms_positions left join audit.exclusions using (file, line) "
        "where vessel_id = ? order by time_utc"
    )
    return " ".join(column(folder, sql, vessel)[1:])


@pytest.mark.parametrize(
    ("vessel", "expected"),
    [
        ("window", "too_slow trawling trawling trawling too_fast too_slow"),
        ("gap", "trawling gap gap"),
        ("summer", "trawling trawling no_logbook_day no_logbook_day"),
        ("winter", "trawling trawling no_logbook_day no_logbook_day"),
        ("spike", "trawling trawling impossible_jump trawling trawling"),
        ("pair", "trawling trawling impossible_jump impossible_jump trawling trawling trawling"),
        ("either_side", "trawling trawling impossible_jump trawling impossible_jump trawling trawling trawling"),
        ("last", "trawling trawling trawling impossible_jump"),
        ("shift", "trawling trawling impossible_speed trawling trawling"),
        ("late", "trawling impossible_jump trawling"),
        ("port", "near_port trawling"),
    ],
)
def test_each_position_keeps_its_reason(toy, vessel, expected):
    assert verdicts(toy, vessel) == expected


def test_jumps_are_flagged_and_cost_no_hours(toy):
    flags = query(toy, "select rule, count(*) as n from audit.warnings where source = 'vms_positions' group by 1")
    assert {row["rule"]: row["n"] for row in flags} == {"impossible_jump": 7, "impossible_speed": 1, "mismatched_id": 1}
    # Of 29 half hours, one ends a track and one is the shift. The late vessel adds 3.75 h.
    assert column(toy, "select trawling_h from marts.vms_effort where year = 2016") == [17.25]


@pytest.mark.parametrize("sorted_rows", [1, 20])
def test_tracks_judged_a_few_vessels_at_a_time_give_the_same_intervals(own, replay, monkeypatch, sorted_rows):
    monkeypatch.setattr(inputs, "_SORTED_ROWS", sorted_rows)
    intervals = "from intermediate.int_vms__intervals order by all"
    with connect(own("toy_impacts") / "warehouse.duckdb") as db:
        tracks, whole = db.sql("from intermediate.int_vms__track_years"), db.execute(intervals).fetchall()
        assert len(inputs.split_by_vessel(tracks, tracks)) > 2
        replay.rebuild(db, ["int_vms__intervals"])
        assert db.execute(intervals).fetchall() == whole


def test_a_spike_just_over_the_limit_is_a_jump_in_every_direction(own, replay):
    """The sieve before the true distances must let each through. A degree is longest at the equator."""
    sphere = Geod(a=6371008.8, b=6371008.8)
    with connect(own("toy_impacts") / "warehouse.duckdb") as db:
        [(limit_kn,)] = db.execute("select impossible_speed_kn from settings.vms").fetchall()
        rows = []
        for start_deg, bearing_deg, share in product((0, 49), range(0, 360, 45), (0.9999, 1.0001)):
            east_deg, north_deg, _ = sphere.fwd(-64, start_deg, bearing_deg, 1852 * limit_kn * share)
            track = [(start_deg, -64)] * 2 + [(north_deg, east_deg)] + [(start_deg, -64)] * 2
            name = f"{share} {start_deg} {bearing_deg}"
            rows += [(name, datetime(2016, 6, 1, hour), *at, "a.csv", hour, False) for hour, at in enumerate(track)]
        replace_rows(db, "raw.vms_positions", rows)
        replay.rebuild(db, ["int_vms__jumps"])
        jumps = db.execute(
            "select vessel_id[:6], hour(time_utc), count(*) from intermediate.int_vms__jumps group by all"
        )
        assert jumps.fetchall() == [("1.0001", 2, 16)]


def test_a_position_that_is_not_trawling_is_not_stored_twice(toy):
    sql = "select count(latitude_deg) from intermediate.int_vms__intervals where exclusion is not null"
    assert column(toy, sql) == [0]
    sql = "select view_name from duckdb_views() where view_name in ('exclusions', 'int_vms__speeds')"
    assert len(column(toy, sql)) == 2


def test_hours_go_to_the_later_cell_with_its_true_area(toy):
    cells = query(toy, "from marts.vms_cells where year = 2012")
    # The track has gone 3.59, 5.79 and 8.39 miles north, along the edge at 64°09' W.
    assert [(round(60 * c["south_deg"] - 2940, 6), c["west_deg"], c["effort_h"]) for c in cells] == [
        (minutes, -64.15, 1) for minutes in (3, 5, 8)
    ]
    south, north, west, east = 49.05, 49.05 + 1 / 60, -64.15, -64.15 + 1 / 60
    area_km2 = (
        Geod(ellps="WGS84").polygon_area_perimeter([west, east, east, west], [south, south, north, north])[0] / 1e6
    )
    assert cells[0]["area_km2"] == approx(area_km2, rel=1e-6)
    assert cells[0]["intensity_pct"] == approx(100 * 1.8 * 1.852 * 0.02 / area_km2, rel=1e-6)


def test_the_footprint_table(toy):
    rows = query(toy, "from marts.trawl_footprint where period_start = 2012")
    assert [(row["intensity_above_pct"], row["effort_h"]) for row in rows[:2]] == [(0, 3), (10, 0)]
    assert rows[0]["swept_area_km2"] == approx(6.6 * 1.852 * 0.02)
    mean = one(toy, "from marts.trawl_footprint_mean where intensity_above_pct = 0")
    assert (mean["period_start"], mean["period_end"], mean["n_years"]) == (2012, 2018, 6)
    assert mean["effort_h"] == approx((3 + 2 + 4 + 17.25 + 5 + 1) / 6)


def test_years_are_local_and_a_year_with_no_logbook_is_not_zero(toy):
    years = {row["year"]: row for row in query(toy, "from marts.vms_effort")}
    assert (years[2012]["trawling_h"], years[2012]["logbook_h"], years[2012]["caveats"]) == (3, 3, None)
    assert (years[2014]["trawling_h"], years[2014]["unlogged_h"]) == (4, 2)
    assert "far from the hours in the logbooks (67% of them)" in years[2014]["caveats"]
    assert "on days with no logbook" in years[2018]["caveats"]
    assert years[2019]["trawling_h"] is None
    assert "needs_logbook" in years[2019]["reason"]


def test_hours_in_closures_count_from_their_local_date_and_once(toy):
    rows = query(toy, "from marts.closure_effort where year = 2017")
    assert [(row["closure"], row["trawling_h"], row["open_h"]) for row in rows] == [
        ("corals", 1, 0),
        ("planned", 0, 0),
        ("sponges", 3, 2),
    ]
    assert [row["unlogged_h"] for row in rows] == [0, 0, 1]
    assert "always closed" in rows[0]["caveats"]
    assert column(toy, "select closed_area_h from marts.vms_effort where year in (2016, 2017)") == [0, 3]


def test_the_histogram_shows_what_the_window_leaves_out(toy):
    rows = query(toy, "select speed_kn, tracked_h, trawling_h from marts.vms_speeds where year = 2012")
    assert [tuple(row.values()) for row in rows] == [(0, 1, 0), (1.7, 1, 0), (1.8, 1, 1), (2.2, 1, 1), (2.6, 2, 1)]


@pytest.mark.ci
@needs_real_data
@pytest.mark.parametrize("name", real_impacts.TRACKS)
def test_real_tracks_agree_with_their_labels_as_the_docs_say(built, name):
    row = real_impacts.agreement(built(name), name)
    assert float(row[3].rstrip("%")) > 80
    assert real_impacts.agreement_table([row]).splitlines()[-1] in (
        REPOSITORY / "docs/reference/reproduction.md"
    ).read_text("utf-8")


@pytest.mark.ci
@needs_real_data
def test_real_hours_equal_an_independent_calculation(built):
    rows = pl.read_csv(real_impacts.REAL / "vessel-tracks/creel_scotland.csv", try_parse_dates=True)
    expected_h = 0
    for track in rows.sort("time_stamp").partition_by("vessel_id"):
        metres = Geod(a=6371008.8, f=0).line_lengths(track["lon"].to_list(), track["lat"].to_list())
        hours = track["time_stamp"].diff().dt.total_seconds()[1:] / 3600
        expected_h += math.fsum(h for m, h in zip(metres, hours, strict=True) if h <= 0.25 and m / 1852 / h <= 2.5)
    assert column(built("real_scotland"), "select trawling_h from marts.vms_effort") == [approx(expected_h)]
