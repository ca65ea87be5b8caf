"""The first load and the log of changes give today's rows, whatever happens to the files. No model is built."""

import json
from collections import Counter
from datetime import date, datetime

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pandalus.flows.history.row_changes import record_row_changes
from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.schemas import SOURCES
from pandalus.settings import settings_from
from pandalus.warehouse import connect, records

SLIP = st.fixed_dictionaries(
    {
        "trip_id": st.sampled_from(["T1", "T2", "a|b"]),
        "slip_id": st.sampled_from([None, "S1"]),
        "landed_kg": st.sampled_from([0.0, 0.1, 1000.0]),
        "landing_date": st.sampled_from([date(2020, 12, 31), date(2021, 1, 1)]),
        "file": st.sampled_from(["a.csv", "b.csv"]),
    }
)


@pytest.fixture(scope="module")
def db():
    with connect(":memory:") as db:
        create_audit_tables(db)
        db.execute("attach ':memory:' as published; create schema published.raw")
        db.execute("insert into audit.history (rows_loaded) values (1)")
        for name in ("dockside_weights", "vms_positions", "survey_tows", "survey_catches"):
            load_source(db, SOURCES[name], [], settings_from({}))
        yield db


def night(db, source, rows):
    """Make these the rows of a source, and return the changes that are logged."""
    db.execute(f"create or replace table published.raw.{source} as from raw.{source}; delete from raw.{source}")
    if rows:
        db.register("given", pl.DataFrame(rows))
        db.execute(f"insert into raw.{source} by name from given")
    db.execute("delete from audit.row_changes")
    record_row_changes(db, "run", [SOURCES[source]])
    return records(db, "from audit.row_changes")


def slips(db):
    query = "select to_json(slips)::varchar from (select * exclude (file, line, is_unusual) from raw.dockside_weights) as slips"
    return Counter(text for (text,) in db.execute(query).fetchall())


@given(st.lists(st.lists(SLIP, max_size=6), min_size=2, max_size=3))
def test_the_log_leads_from_each_night_s_rows_to_the_next_s(db, nights):
    for rows in nights:
        known = slips(db)
        weight_kg = sum(json.loads(row)["landed_kg"] for row in known.elements())
        changes = night(db, "dockside_weights", rows)
        before, after = (Counter(each[side] for each in changes if each[side]) for side in ("before", "after"))
        assert (before <= known, before & after, known - before + after) == (True, Counter(), slips(db))
        assert weight_kg + sum(each["weight_change_kg"] for each in changes) == pytest.approx(
            sum(row["landed_kg"] for row in rows), abs=1e-6
        )
    assert night(db, "dockside_weights", [row | {"file": "renamed.csv"} for row in reversed(nights[-1])]) == []


def test_a_catch_takes_the_year_of_its_tow_and_an_unknown_weight_is_not_zero(db):
    for _ in range(2):
        night(db, "survey_tows", [{"tow_id": "A", "date": date(2019, 8, 1), "file": "a"}])
    catch = {"tow_id": "A", "species": "cod", "catch_kg": 5.0, "file": "a"}
    night(db, "survey_catches", [catch])
    [change] = night(db, "survey_catches", [catch | {"catch_kg": None}])
    assert [change[name] for name in ("row_key", "change", "year", "weight_change_kg")] == [
        "A|cod",
        "changed",
        2019,
        None,
    ]


def test_positions_are_summed_by_vessel_and_day(db):
    def pings(day, hours, file="a"):
        return [{"vessel_id": "V", "time_utc": datetime(2021, 6, day, hour), "file": file} for hour in hours]

    night(db, "vms_positions", pings(1, [1, 2]) + pings(2, [1], "b") + pings(2, [2]) + pings(3, [1]))
    changes = night(db, "vms_positions", pings(1, [1, 2]) + pings(2, [1], "b") + pings(4, [1, 2, 3]))
    counts = [
        (each["row_key"], each["change"], json.loads(each["after"] or "{}").get("n_positions")) for each in changes
    ]
    assert counts == [("V|2021-06-02", "changed", 1), ("V|2021-06-03", "removed", None), ("V|2021-06-04", "added", 3)]
