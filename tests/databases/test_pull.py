import json
import sqlite3
import subprocess
import sys
from datetime import date, datetime

import polars as pl
import pytest

from pandalus.flows.databases import pull as pulling
from pandalus.settings import load_settings
from pandalus.settings.rendering import render_settings
from tests.support import new_workspace, put, set_settings

DAYS = """
    create table days as
    select 'T' || n as trip_id, 'V' || n % 7 as vessel_id, date '2019-04-01' + 365 * (n % 3) + n % 150 as date,
        2019 + n % 3 as season, 702 as species, (900 + n % 97 + 0.125)::numeric as estimated_kg,
        4 + n % 5 as effort_h, 'sept_iles' as stock
    from generate_series(1, 300) as n
"""


def connect(folder, sql="select * from days", partition_by="season"):
    keys = {"name": "fleet", "source": "logbooks", "url_env": "DATABASE_URL", "query": sql}
    keys |= {"partition_by": partition_by} if partition_by else {}
    set_settings(folder, "\n".join(["[[connections]]", *(f"{key} = {json.dumps(each)}" for key, each in keys.items())]))
    return folder


def snapshot(folder):
    paths = (folder / "data/raw/logbooks").rglob("*.*")
    return {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in paths}


@pytest.fixture
def pulled(postgres, cli, tmp_path):
    postgres.sql(DAYS)
    folder = connect(new_workspace(tmp_path / "gulf"))
    assert "Pulled 300 rows into data/raw/logbooks/fleet/. Files: 3 written" in cli("pull", "-w", folder)[1]
    return folder


def test_only_the_year_that_changed_is_written_again(pulled, postgres, cli):
    before = snapshot(pulled)
    postgres.sql("update days set effort_h = effort_h; update days set estimated_kg = 1.00001 where trip_id = 'T4'")
    assert "1 written, 2 unchanged, 0 removed" in cli("pull", "fleet", "-w", pulled)[1]
    assert [name for name, file in snapshot(pulled).items() if file != before[name]] == ["2020.parquet"]
    postgres.sql("delete from days where season = 2019")
    assert "0 written, 2 unchanged, 1 removed" in cli("pull", "-w", pulled)[1]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("delete from days", "gave no row"),
        ("drop table days", 'relation "days" does not exist'),
        ("alter table days drop column season", "no column 'season'"),
        ('alter table days add column "Season" int', "two columns named season"),
    ],
)
def test_a_failed_or_empty_pull_leaves_the_last_snapshot(pulled, postgres, cli, change, words):
    before = snapshot(pulled)
    postgres.sql(change)
    code, _, err = cli("pull", "-w", pulled)
    assert (code, words in err, "last snapshot stands" in err) == (1, True, True)
    assert snapshot(pulled) == before


def test_a_server_that_dies_during_a_pull_loses_nothing(pulled, postgres, cli, monkeypatch):
    before, write = snapshot(pulled), pulling.pq.write_table
    monkeypatch.setattr(pulling, "BATCH_ROWS", 10)
    monkeypatch.setattr(pulling.pq, "write_table", lambda *given: (write(*given), kill_once()))
    kills = iter([postgres.server.kill])

    def kill_once():
        next(kills, lambda: None)()

    postgres.sql("insert into days select * from days; " * 4)
    try:
        assert cli("pull", "-w", pulled)[0] == 1
    finally:
        postgres.server.start()
    assert snapshot(pulled) == before


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda url: url.replace("pa55", "wr0ng"), "password authentication failed"),
        (lambda url: url.replace("%40", "@"), "write @ as %40"),
        (lambda url: url.replace("://", ":"), "holds no address"),
        (lambda url: url.replace("postgresql", "oracle+oracledb"), "extra `oracle`"),
        (lambda url: "", "DATABASE_URL is not set"),
    ],
)
def test_a_wrong_address_is_told_without_its_password(pulled, postgres, cli, monkeypatch, spoil, words):
    monkeypatch.setitem(sys.modules, "oracledb", None)
    monkeypatch.setenv("DATABASE_URL", spoil(postgres.url))
    code, _, err = cli("pull", "-w", pulled)
    assert (code, words in err) == (1, True), err
    assert [secret for secret in ("pa55", "wr0ng", "w%2Frd", "w/rd") if secret in err] == []


def test_an_address_in_the_settings_is_refused_and_not_repeated(cli, tmp_path):
    folder = connect(new_workspace(tmp_path))
    path = folder / "pandalus.toml"
    path.write_text(path.read_text().replace("DATABASE_URL", "postgresql://me:s3cret@here/gulf"))
    code, _, err = cli("pull", "-w", folder)
    assert (code, "name of an environment variable" in err, "s3cret" in err) == (2, True, False)


def test_values_keep_their_meaning_across_batches(postgres, cli, tmp_path, monkeypatch):
    monkeypatch.setattr(pulling, "BATCH_ROWS", 1)
    sql = """
        select * from (values
            (1, null::numeric, 12345678901234567890::numeric, '007 :x 5%', null::date, timestamp '2021-06-03 04:05'),
            (2, 1.50, 12, '../Sept-Îles', date '2021-06-03', null)
        ) as given (n, kg, slip, place, day, time);
    """
    folder = connect(new_workspace(tmp_path), sql, "place")
    assert cli("pull", "-w", folder)[0] == 0
    assert pl.read_parquet(folder / "data/raw/logbooks/fleet/*.parquet").sort("n").rows() == [
        (1, None, "12345678901234567890", "007 :x 5%", None, datetime(2021, 6, 3, 4, 5)),
        (2, 1.5, "12", "../Sept-Îles", date(2021, 6, 3), None),
    ]


def test_partitions_that_differ_by_case_or_are_null_have_files_of_their_own():
    values = ["4S", "4s", None, "None", "README", "con", "", "é", "e"]
    assert len({pulling.file_name(value).lower() for value in values}) == len(values)


def test_any_database_will_do(cli, tmp_path, monkeypatch):
    with sqlite3.connect(tmp_path / "old.db") as link:
        link.executescript("create table days (trip_id, kg); insert into days values ('A', 1.5), ('B', 'lost')")
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{tmp_path / 'old.db'}")
    folder = connect(new_workspace(tmp_path / "gulf"), partition_by=None)
    assert cli("pull", "-w", folder)[0] == 0
    assert pl.read_parquet(folder / "data/raw/logbooks/fleet/all.parquet").rows() == [("A", "1.5"), ("B", "lost")]


def test_the_entries_outlive_the_rewriting_of_the_settings(tmp_path):
    folder = connect(new_workspace(tmp_path))
    set_settings(folder, '[[destinations]]\nname = "bi"\nurl_env = "BI_URL"\nschema = "shrimp"')
    settings = load_settings(folder / "pandalus.toml")
    (folder / "again.toml").write_text(render_settings(settings))
    assert load_settings(folder / "again.toml") == settings


@pytest.mark.ci
def test_a_database_that_fails_at_night_is_told_and_holds_back_no_other_delivery(
    own, postgres, cli, webhook, monkeypatch
):
    monkeypatch.setenv("PANDALUS_WEBHOOK_URL", webhook.url)
    postgres.sql(DAYS)
    folder = connect(own("empty"))
    set_settings(folder, '[[destinations]]\nname = "bi"\nurl_env = "DATABASE_URL"')
    assert cli("pull", "-w", folder)[0] == 0
    postgres.sql("drop table days")
    put(folder, "official_landings/a.csv", "stock,year,landing_t\nestuary,2001,700\n")
    code, out, err = cli("run", "--scheduled", "-w", folder)
    assert (code, "The warehouse itself was published" in err) == (1, True)
    assert postgres.sql("select count(*) from pandalus.landings") == [(4,)]
    assert "The pull of fleet failed, so logbooks is as it last was" in webhook.messages[-1]["text"]
    written = b"".join(path.read_bytes() for path in folder.rglob("*") if path.is_file())
    assert b"pa55" not in written + (out + err + json.dumps(webhook.messages)).encode()


@pytest.mark.ci
def test_twice_the_rows_take_hardly_more_memory(postgres, tmp_path):
    script = (
        "import re, sys; from pandalus.cli import main; assert main(['pull', '-w', sys.argv[1]]) == 0;"
        "print(re.search(r'VmHWM:\\s+(\\d+)', open('/proc/self/status').read())[1])"
    )
    folder, peaks_mb = connect(new_workspace(tmp_path)), []
    for n_rows in (1_000_000, 2_000_000):
        postgres.sql(f"drop view if exists days; {DAYS.replace('table', 'view').replace('300', str(n_rows))}")
        done = subprocess.run([sys.executable, "-c", script, folder], capture_output=True, text=True, check=True)
        assert f"Pulled {n_rows:,} rows" in done.stdout
        peaks_mb.append(int(done.stdout.split()[-1]) / 1024)
    print(peaks_mb)
    assert peaks_mb[1] < min(1.3 * peaks_mb[0], 800)
