"""Catch is conserved from the dock to the month to the year, whatever the trips."""

import shutil
from datetime import date, timedelta

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from pandalus.warehouse import connect

MODELS = ["places", "trips", "days", "observations", "unlogged", "landed", "landings", "annual", "monthly"]
STOCK = st.sampled_from(["anticosti", "esquiman", None])
DAY = st.fixed_dictionaries(
    {
        "date": st.integers(0, 3).map(lambda days: date(2000, 12, 30) + timedelta(days)),
        "estimated_kg": st.sampled_from([None, 0.0, 100.0, 333.3]),
        "effort_h": st.sampled_from([None, 0.0, 7.0, 13.0, 30.0]),
        "stock": STOCK,
        "gear": st.sampled_from(["19", "19", "66"]),
    }
)
SLIP = st.fixed_dictionaries({"landed_kg": st.sampled_from([0.0, 1000.0, 777.7]), "stock": STOCK})
TRIPS = st.lists(st.tuples(st.lists(DAY, max_size=4), st.lists(SLIP, max_size=2)), min_size=1, max_size=8)


@pytest.fixture(scope="module")
def rebuild(built, replay, tmp_path_factory):
    folder = built("toy_fishery")
    with connect(shutil.copy(folder / "warehouse.duckdb", tmp_path_factory.mktemp("trips"))) as db:

        def run(**sources):
            for table in (
                "raw.logbooks",
                "raw.dockside_weights",
                "raw.official_landings",
                "rejected.logbooks",
                "rejected.dockside_weights",
                "audit.duplicates",
            ):
                db.execute(f"delete from {table}")
            for source, rows in sources.items():
                if rows:
                    db.from_arrow(pl.DataFrame(rows, infer_schema_length=None).to_arrow()).query(
                        "given", f"insert into raw.{source} by name from given"
                    )
            replay.rebuild(db, [*(f"int_fishery__{name}" for name in MODELS), "catch_ledger"])
            return lambda sql: db.execute(sql).fetchone()[0] or 0

        yield run


@given(TRIPS)
@pytest.mark.ci
def test_catch_is_conserved(rebuild, trips):
    def rows(part, **constants):
        shared = {"species": "northern_shrimp", "vessel_id": "v", "file": "f", **constants}
        return [{**row, **shared, "trip_id": str(n)} for n, trip in enumerate(trips) for row in trip[part]]

    total = rebuild(logbooks=rows(0), dockside_weights=rows(1, landing_date=date(2001, 1, 3)))
    landed_kg = sum(slip["landed_kg"] for _, slips in trips for slip in slips)
    unverified_kg = sum(day["estimated_kg"] or 0 for days, slips in trips if not slips for day in days)
    for number, (days, slips) in enumerate(trips):
        if days and slips:
            shared_kg = total(f"select sum(catch_kg) from intermediate.int_fishery__days where trip_id = '{number}'")
            assert shared_kg == approx(sum(slip["landed_kg"] for slip in slips))
    assert total("select sum(weight_kg) from audit.catch_ledger where source = 'dockside_weights'") == approx(landed_kg)
    in_stocks_t = (
        landed_kg + unverified_kg - total("select sum(weight_kg) from audit.catch_ledger where stock is null")
    ) / 1000
    assert total("select sum(catch_t) from intermediate.int_fishery__monthly") == approx(in_stocks_t)
    assert total("select sum(recorded_landing_t) from intermediate.int_fishery__monthly") == approx(in_stocks_t)
    assert total("select sum(landing_t) from intermediate.int_fishery__annual") == approx(in_stocks_t)
