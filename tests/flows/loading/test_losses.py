"""The guard on loss, on tables made by hand: ten seasons of each source are published, and the draft is changed."""

import pytest

from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.loading import losses
from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.flows.pipeline import run_workspace
from pandalus.schemas import SOURCES
from pandalus.settings import settings_from
from pandalus.settings.intake import Stops
from pandalus.warehouse import connect
from tests.support.folders import put

DATED = [name for name, source in SOURCES.items() if SOURCES[source.parent or name].date_sql]


def fill(db, source, n_a_year):
    """A file a year. Rows alternate between two stocks, and each has its own day and identifiers."""
    by_kind = {
        "id": "y || '-' || n",
        "date": "make_date(y, 4, 1) + n::int",
        "time": "make_date(y, 4, 1) + n::int",
    }
    by_name = {"year": "y", "stock": "['east', 'west'][n % 2 + 1]"}
    values = {each.name: by_name.get(each.name) or by_kind.get(each.kind, "null") for each in source.columns}
    load_source(db, source, [], settings_from({}))
    db.execute(
        f"""
        insert into raw.{source.name} select {", ".join(values.values())}, y || '.csv', n + 2, false
        from range(2011, 2021) as years (y), range({n_a_year}) as numbers (n)
        """
    )


def stop(name, change, n_a_year=100, **limits):
    """The error that this change to the draft brings, if any."""
    names = list(filter(None, [name, SOURCES[name].parent]))
    ledger = " union all ".join(
        f"select '{each}', file, count(*), count(*), 0, 0 from raw.{each} group by file" for each in names
    )
    with connect(":memory:") as db:
        create_audit_tables(db)
        for each in names:
            fill(db, SOURCES[each], n_a_year)
        db.execute(f"insert into audit.ledger {ledger}; attach ':memory:' as published")
        db.execute("copy from database memory to published")
        db.execute(f"{change}; delete from audit.ledger; insert into audit.ledger {ledger}")
        comparable = losses.comparable_sources(db, SOURCES, [])
        try:
            losses.stop_on_loss(
                db, comparable, losses.removed_files(db, comparable), Stops(**limits), dict.fromkeys(names, ())
            )
        except PandalusError as error:
            return error
    return None


@pytest.mark.parametrize("name", DATED)
def test_one_season_of_any_source_is_missed_however_small(name):
    error = stop(name, f"delete from raw.{name} where file = '2014.csv'", n_a_year=2)
    assert error.facts[0] == AlertFact("lost_part", name, count=2, part="2014")
    assert f"{name} of 2014 went from 2 rows to 0." in str(error)


@pytest.mark.parametrize(
    ("name", "condition", "n_a_year", "part"),
    [
        ("logbooks", "file = '2014.csv' and line < 23", 100, "2014"),
        ("logbooks", "file = '2014.csv' and line < 24 and stock = 'east'", 100, "east in 2014"),
        ("survey_catches", "file = '2014.csv' and line > 80", 100, "2014"),
        ("supplied_indices", "file = '2014.csv' and line < 4", 8, "2014"),
        ("official_landings", "file = '2014.csv' and stock = 'east'", 2, "2014"),
        ("supplied_indices", "file < '2016' and line in (2, 4, 6, 8)", 20, None),
        ("logbooks", "file = '2014.csv' and line < 22", 100, None),
        ("logbooks", "file = '2014.csv' and line < 7", 10, None),
        ("supplied_indices", "file = '2014.csv' and line = 2", 8, None),
    ],
)
def test_part_of_a_year_or_stock_stops_a_run_only_over_the_limits(name, condition, n_a_year, part):
    error = stop(name, f"delete from raw.{name} where {condition}", n_a_year)
    assert (error and error.facts[0].part) == part


def test_one_stock_s_only_row_of_a_year_is_missed():
    many = "update raw.official_landings set stock = 'north' where year = 2014 and stock = 'east'"
    assert [fact.part for fact in stop("official_landings", many, 2).facts] == ["east in 2014"]


def test_the_latest_record_may_not_move_back():
    error = stop("dockside_weights", "delete from raw.dockside_weights where landing_date > '2020-07-06'")
    assert error.facts == [AlertFact("moved_back", "dockside_weights")]
    assert "moved back from 2020-07-09 to 2020-07-06" in str(error)


def test_new_rows_do_not_make_up_for_a_lost_season():
    change = "update raw.survey_tows set tow_id = 'new' || tow_id, date = date + 3650 where file = '2014.csv'"
    assert stop("survey_tows", change, n_a_year=3).facts[0].part == "2014"


@pytest.mark.parametrize(
    ("name", "change", "n_a_year"),
    [
        ("logbooks", "update raw.logbooks set file = 'all.csv'", 100),
        ("logbooks", "update raw.logbooks set estimated_kg = 5", 100),
        ("logbooks", "update raw.logbooks set date = date - 60 where date > '2020-07-06'", 100),
        ("survey_catches", "update raw.survey_tows set date = date - 365 where file = '2020.csv'", 1),
    ],
    ids=["renamed", "corrected", "the last days mended", "a stray year mended"],
)
def test_an_ordinary_night_does_not_stop(name, change, n_a_year):
    assert stop(name, change, n_a_year) is None


def test_lost_tows_are_not_blamed_on_their_catches_and_their_file_is_named():
    error = stop("survey_catches", "delete from raw.survey_tows where file = '2014.csv'")
    assert error.facts == [
        AlertFact("lost_part", "survey_tows", count=100, part="2014"),
        AlertFact("removed_file", "survey_tows", "2014.csv", 100),
    ]
    assert "Is a file missing or cut short?\n  removed: 2014.csv" in str(error)


def test_a_source_with_no_dates_is_held_to_its_total():
    assert stop("ports", "delete from raw.ports where file < '2013'") is None
    assert "from 1,000 rows to 700" in str(stop("ports", "delete from raw.ports where file < '2014'"))


def test_a_limit_of_100_turns_the_guard_off():
    assert stop("logbooks", "delete from raw.logbooks where file > '2012'", lost_pct=100) is None


def test_a_column_that_the_published_warehouse_lacks_is_no_loss():
    assert stop("observer_catches", "alter table published.raw.observer_tows drop year") is None


@pytest.mark.parametrize(
    ("header", "lost"), [("tow_id,date,lat,lon,valid,prof", "depth_m"), ("tow_id,date,lat,lon,ok,depth_m", "valid")]
)
def test_a_column_that_is_renamed_upstream_stops_the_run(own, header, lost):
    folder, rows = own("empty"), "\n1,2020-08-01,49,-64,false,200\n2,2021-08-01,49,-64,true,210\n"
    put(folder, "survey_tows/tows.csv", f"tow_id,date,lat,lon,valid,depth_m{rows}")
    run_workspace(folder)
    put(folder, "survey_tows/tows.csv", header + rows)
    with pytest.raises(
        PandalusError,
        match=f"(?s)column {lost} of survey_tows had . values?, and now has none.*are not read: '(prof|ok)'",
    ):
        run_workspace(folder)


def test_a_column_that_is_emptied_in_one_year_is_a_loss():
    filled = (
        "update published.raw.logbooks set effort_h = 5; update raw.logbooks set effort_h = 5 where file <> '2014.csv'"
    )
    assert stop("logbooks", filled).facts == [AlertFact("lost_column", "logbooks", count=100, part="effort_h")]
    assert stop("logbooks", filled, n_a_year=10) is None
    all_but_one = f"{filled} or line = 2"
    assert stop("logbooks", all_but_one).facts == [AlertFact("lost_column", "logbooks", count=99, part="effort_h")]
    assert stop("logbooks", f"{filled} or line < 90") is None


def test_rows_that_a_layout_now_skips_are_blamed_on_the_layout(own, cli):
    folder = own("empty")
    put(folder, "ports/a.csv", "port,lat,lon\nMatane,48.8,-67.5\nGaspé,48.8,-64.5\n")
    run_workspace(folder)
    layout = '[[layouts]]\nsource = "ports"\nonly_if = [{ header = "port", among = ["Matane"] }]\n'
    (folder / "pandalus.toml").write_text(layout)
    assert "of its layout skips more rows than before" in cli("run", "-w", folder)[2]


def test_unknown_columns_are_listed_for_a_file_with_a_layout(own, cli):
    folder = own("empty")
    (folder / "pandalus.toml").write_text('[[layouts]]\nsource = "ports"\ncolumns.port = "name"\n')
    put(folder, "ports/a.csv", "name,lat,lon,berths\nMatane,48.8,-67.5,3\n")
    assert "ports: 1 unknown column: 'berths'" in cli("run", "-w", folder)[1]
