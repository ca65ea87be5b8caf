import tempfile
from collections import Counter
from datetime import date
from functools import cache
from pathlib import Path

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pandalus.errors import PandalusError
from pandalus.flows.loading import stops
from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import TABLES_OF_LOADING, load_source
from pandalus.flows.reading.reader import Reader
from pandalus.schemas import SOURCES
from pandalus.settings import settings_from
from pandalus.settings.intake import Stops
from pandalus.warehouse import connect

HEADERS = {"official_landings": "stock,year,tac_t", "survey_catches": "tow_id,species,catch_kg"}
SETTINGS = settings_from({})


def load(source, files, **settings):
    """A database with these files loaded, each given as its rows with spaces between, after any `header: ` of its own."""
    db = connect(":memory:")
    create_audit_tables(db)
    with tempfile.TemporaryDirectory() as folder:
        reader, read = Reader(Path(folder, "cache"), SETTINGS, date.today()), []
        for name, rows in files.items():
            header, _, rows = rows.rpartition(": ")
            Path(folder, name).write_text("\n".join([header or HEADERS[source], *rows.split(), ""]))
            read += reader.read(Path(folder, name), name, SOURCES[source])
        load_source(db, SOURCES[source], read, settings_from({"sources": {source: settings}}))
    return db


def fates(source, files, **settings):
    """Each file's rows, as the initials of their fates."""
    db = load(source, files, **settings)
    rows = db.execute(
        f"""
        select file, string_agg(fate, '' order by line) from (
            select file, line, 'L' as fate from raw.{source}
            union select file, line, if(rule = 'key_conflict', 'C', 'R') from audit.rejections
            union select file, line, upper(rule[1]) from audit.duplicates
        ) group by file
        """
    ).fetchall()
    for file, initials in rows:
        n = Counter(initials)
        ledger = db.execute("select * exclude (source, file) from audit.ledger where file = ?", [file]).fetchone()
        assert ledger == (
            len(files[file].rpartition(": ")[2].split()),
            n["L"],
            n["R"] + n["C"],
            n["D"] + n["S"] + n["M"],
        )
    return dict(rows)


def test_equal_values_are_duplicates_however_they_are_written():
    files = {"a": "9,2020,1 9,2020,1.0", "b": "Anticosti,2020,1 9,2021,2"}
    assert fates("official_landings", files) == {"a": "LD", "b": "DL"}


def test_different_values_reject_every_row_of_the_key():
    files = {"a": "9,2020,1 9,2020,1 9,2021,1 9,2021,3", "b": "9,2020,2 9,2022,1"}
    assert fates("official_landings", files) == {"a": "CCCC", "b": "CL"}
    message = load("official_landings", files).execute("select message from audit.rejections where file = 'b'")
    assert "other values in a, line 2." in message.fetchone()[0]


LANDINGS = "select year, landing_t, tac_t from raw.official_landings order by year"


@pytest.mark.parametrize("later_file_wins", [False, True])
@pytest.mark.parametrize("species", ["", "northern_shrimp"])
def test_files_that_give_different_columns_of_a_key_are_merged(later_file_wins, species):
    files = {"a": f"stock,year,landing_t,species: 9,2020,5,{species} 9,2021,6,{species}", "b": "9,2021,7 9,2022,8"}
    db = load("official_landings", files, later_file_wins=later_file_wins)
    assert db.execute(LANDINGS).fetchall() == [(2020, 5, None), (2021, 6, 7), (2022, None, 8)]
    assert db.execute("from audit.rejections").fetchall() == []


def test_only_different_values_conflict():
    files = {"a": "stock,year,landing_t,tac_t: 9,2019,4, 9,2020,5,1 9,2021,6,1", "b": "9,2019,1 9,2020,1 9,2021,2"}
    assert fates("official_landings", files) == {"a": "LLC", "b": "MDC"}


def test_another_species_series_is_not_merged_with_ours():
    files = {"a": "stock,year,landing_t,species: 9,2020,5,snow_crab", "b": "9,2020,7"}
    assert fates("official_landings", files) == {"a": "C", "b": "C"}
    assert load("official_landings", files, later_file_wins=True).execute(LANDINGS).fetchall() == [(2020, None, 7)]


def test_a_later_file_replaces_the_columns_that_it_has_and_no_others():
    files = {"a": "stock,year,landing_t,tac_t: 9,2020,5,1 9,2021,6,1", "b": "9,2020,2 9,2021,"}
    db = load("official_landings", files, later_file_wins=True)
    assert db.execute(LANDINGS).fetchall() == [(2020, 5, 2), (2021, 6, None)]


def test_a_revised_tow_keeps_its_validity_and_not_the_area_that_followed_from_its_old_distance():
    tow = "tow_id,date,latitude_deg,longitude_deg"
    files = {
        "a": f"{tow},valid,distance_nmi,swept_area_km2: 1,2020-08-01,49,-64,false,1,0.02",
        "b": f"{tow},distance_nmi: 1,2020-08-01,49,-64,2",
    }
    db = load("survey_tows", files, later_file_wins=True)
    assert db.execute("select valid, distance_nmi, swept_area_km2 from raw.survey_tows").fetchall() == [
        (False, 2, None)
    ]


def test_all_rows_of_a_key_come_from_one_file():
    files = {"a": "1,cod,1 1,cod,2 2,cod,1 2,cod,1", "b": "1,cod,2 1,cod,1 2,cod,1 3,cod,1"}
    assert fates("survey_catches", files) == {"a": "LLCC", "b": "DDCL"}


def test_identical_rows_in_one_file_all_count_and_are_flagged():
    db = load("survey_catches", {"a": "1,cod,1 1,cod,1"})
    assert db.execute("select sum(catch_kg) from raw.survey_catches").fetchall() == [(2,)]
    assert db.execute("select line, rule from audit.load_warnings").fetchall() == [(3, "repeated_row")]


def test_a_later_file_can_win():
    files = {"a": "1,cod,1 1,cod,2 2,cod,1 3,cod,1 ,cod,1", "b": "1,cod,5 3,cod,-1 ,cod,1"}
    assert fates("survey_catches", files, later_file_wins=True) == {"a": "SSLSR", "b": "LRR"}
    files = {"a": "9,2020,1", "b": "9,2020,2 9,2020,3"}
    assert fates("official_landings", files, later_file_wins=True) == {"a": "S", "b": "CC"}


def test_only_the_last_file_of_a_pattern_counts():
    files = {"export_1": "9,2019,1 9,2020,1 x,1,1", "export_2": "9,2020,2", "history": "9,2018,1"}
    assert fates("official_landings", files, last_file_only=["export_*"]) == {
        "export_1": "SSS",
        "export_2": "L",
        "history": "L",
    }


ROWS = st.lists(st.tuples(st.sampled_from("12"), st.sampled_from(["1", "2", "", "-1"])), min_size=1, max_size=4)


@given(st.dictionaries(st.sampled_from("abc"), ROWS, min_size=1), st.randoms())
@pytest.mark.ci
def test_fates_follow_the_rule_in_any_order_of_loading(files, random):
    def claim(name, tow):
        return sorted(kg for each, kg in files[name] if each == tow and kg != "-1")

    def expected(name, tow, kg):
        claims = {other: claim(other, tow) for other in sorted(files) if claim(other, tow)}
        if kg == "-1":
            return "R"
        return "C" if any(rows != claims[name] for rows in claims.values()) else "L" if name == min(claims) else "D"

    order = random.sample(sorted(files), len(files))
    texts = {name: " ".join(f"{tow},cod,{kg}" for tow, kg in files[name]) for name in order}
    assert fates("survey_catches", texts) == {
        name: "".join(expected(name, *row) for row in files[name]) for name in files
    }


def landings(good, bad):
    return {"a": " ".join(f"{'9' if n < good else 'x'},{1900 + n},1" for n in range(good + bad))}


@pytest.mark.parametrize(("good", "bad"), [(0, 10), (44, 11)])
def test_few_rejections_stop_only_a_strict_run(good, bad):
    db = load("official_landings", landings(good, bad))
    stops.stop_on_rejections(db, Stops(), strict=False)
    with pytest.raises(PandalusError, match="--strict"):
        stops.stop_on_rejections(db, Stops(), strict=True)


def test_many_rejections_stop_a_run():
    with pytest.raises(PandalusError, match="a: 11 of 54 rows are rejected"):
        stops.stop_on_rejections(load("official_landings", landings(43, 11)), Stops(), strict=False)


def test_a_date_in_the_future_is_accepted_once_it_has_come(tmp_path):
    path = tmp_path / "tows.csv"
    path.write_text("tow_id,date,latitude_deg,longitude_deg\na,2020-01-02,49,-64\n")

    def read(day):
        [file] = Reader(tmp_path / "cache", SETTINGS, date(2020, 1, day)).read(path, "tows", SOURCES["survey_tows"])
        return file.is_new, pl.read_parquet(file.paths("rows"))["is_rejected"].item()

    assert [read(day) for day in (1, 1, 2, 3)] == [(True, True), (False, True), (True, False), (False, False)]


def test_files_keep_their_names_and_order_over_several_scans(monkeypatch):
    monkeypatch.setattr("pandalus.flows.loading.cache_views._BATCHES_A_SCAN", 2)
    files = {f"{year}.csv": f"9,{year},1" for year in range(2000, 2005)}
    for more in ({}, {"resent.csv": "9,2003,1"}):
        db = load("official_landings", files | more)
        rows = db.execute("select file, year from raw.official_landings").fetchall()
        assert rows == [(f"{year}.csv", year) for year in range(2000, 2005)]


SLIPS = "trip_id,slip_id,vessel_id,species,landing_date,landed_kg: 1,a,V,702,2021-06-01,100 1,b,V,702,2021-06-01,200 2,c,W,702,2021-06-02,50"


@pytest.mark.parametrize(
    ("row", "is_total"),
    [
        ("1,TOTAL,V,702,2021-06-01,300", True),
        ("2,Sous-total,W,702,2021-06-02,50", True),
        ("Total,,,,,350", True),
        ("Total,,V,702,2021-06-01,300.2", True),
        ("1,TOTAL,V,702,2021-06-01,320", True),
        ("1,TOTAL,V,702,2021-06-01,5000", False),
        ("1,d,V,702,2021-06-01,300", False),
        ("3,e,Totally,702,2021-06-02,50", False),
    ],
)
def test_a_row_that_is_named_as_a_total_and_is_near_the_others_sum_does_not_count(row, is_total):
    db = load("dockside_weights", {"a": f"{SLIPS} {row}"})
    assert db.execute("select line from audit.duplicates where rule = 'total_row'").fetchall() == [(5,)] * is_total
    assert (db.execute("select sum(landed_kg) from raw.dockside_weights").fetchone() == (350,)) == is_total


def test_a_total_does_not_count_when_one_of_its_parts_is_unreadable():
    rows = "9,z,V,702,2021-06-02,2O TOTAL,,X,702,2021-06-30,370"
    db = load("dockside_weights", {"a": f"{SLIPS} {rows}"})
    assert db.execute("select sum(landed_kg) from raw.dockside_weights").fetchone() == (350,)


def test_each_stock_s_total_among_its_strata_adds_no_area():
    db = load("survey_strata", {"a": "stratum,stock,area_km2: 1,9,10 2,9,20 Total,9,30 3,8,5 Total,8,5"})
    assert db.execute("select sum(area_km2) from raw.survey_strata").fetchone() == (35,)


@pytest.mark.parametrize(("day", "weight_kg"), [("2021-12-31", 390), ("2021-06-30", 350)])
def test_a_season_s_or_a_month_s_total_does_not_count_in_a_file_of_several_years(day, weight_kg):
    others = "3,d,V,702,2021-07-01,40 4,e,V,702,2020-06-01,7"
    db = load("dockside_weights", {"a": f"{SLIPS} {others} TOTAL,,,702,{day},{weight_kg}"})
    assert db.execute("select sum(landed_kg) from raw.dockside_weights").fetchone() == (397,)


@pytest.mark.parametrize("copies", [["a"], ["a", "c"]])
def test_an_unreadable_value_is_flagged_once_though_another_file_has_a_fuller_row(copies):
    files = dict.fromkeys(copies, "stock,year,landing_t: 9,2020,5x0") | {"b": "9,2020,7"}
    flags = load("official_landings", files).execute("select file, value, rule from audit.load_warnings").fetchall()
    assert flags == [("a", "5x0", "unreadable")]


POSITION = st.builds(
    "{},{},{},-64".format,
    st.sampled_from("AB"),
    st.sampled_from([*(f"2020-01-0{day}T12:00" for day in range(1, 8)), "noon"]),
    st.sampled_from([49, 49.5, 999]),
)
POSITION_FILES = st.dictionaries(
    st.sampled_from(["a.csv", "b.csv", "c.csv", "d.csv"]), st.none() | st.lists(POSITION, max_size=3), max_size=3
)


@given(
    st.lists(POSITION_FILES, min_size=2, max_size=3),
    st.sampled_from([{}, {"later_file_wins": True}, {"last_file_only": ["[ab].csv"]}]),
)
def test_positions_loaded_night_after_night_equal_those_loaded_at_once(cached_files, nights, settings):
    """Each night writes some files, and removes those that are None."""
    source, files = SOURCES["vms_positions"], {}
    settings = settings_from({"sources": {source.name: settings}})
    with connect(":memory:") as nightly, connect(":memory:") as at_once:
        for db in (nightly, at_once):
            create_audit_tables(db)
        for night in nights:
            files |= night
            read = [cached_files(name, tuple(rows)) for name, rows in sorted(files.items()) if rows is not None]
            load_source(nightly, source, read, settings)
        load_source(at_once, source, read, settings)
        for table in ("raw.vms_positions", "rejected.vms_positions", *(f"audit.{name}" for name in TABLES_OF_LOADING)):
            assert (
                nightly.sql(f"from {table} order by all").fetchall()
                == at_once.sql(f"from {table} order by all").fetchall()
            )


@pytest.fixture(scope="module")
def cached_files(tmp_path_factory):
    folder, source = tmp_path_factory.mktemp("positions"), SOURCES["vms_positions"]

    @cache
    def read(name, rows):
        (folder / name).write_text("\n".join([",".join(source.column_names), *rows, ""]))
        return Reader(folder / "cache", SETTINGS, date.today()).read(folder / name, name, source)[0]

    return read
