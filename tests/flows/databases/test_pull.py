import json
import sqlite3
import subprocess
import sys
from datetime import UTC, date, datetime
from types import SimpleNamespace
from unittest.mock import MagicMock

import polars as pl
import pytest

from pandalus.errors import PandalusError, TransientError
from pandalus.flows.databases import pull as pulling
from pandalus.settings import load_settings
from pandalus.settings.rendering import render_settings
from pandalus.workspace import Workspace
from tests.support.folders import new_workspace, put, set_settings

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


@pytest.mark.thorough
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


def test_an_instant_and_bytes_keep_their_meaning_from_a_server_in_toronto(postgres, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("PYARROW_IGNORE_TIMEZONE", "1")
    monkeypatch.setenv("DATABASE_URL", postgres.url.replace("postgresql:", "postgres:"))
    monkeypatch.delattr("os.link")
    sql = r"select timestamptz '2021-06-03 12:00Z' as seen, '\x01ff'::bytea as id"
    folder = connect(new_workspace(tmp_path / "gulf"), sql, None)
    assert [cli("pull", "-w", folder)[0] for _ in range(2)] == [0, 0]
    rows = pl.read_parquet(folder / "data/raw/logbooks/fleet/all.parquet").rows()
    assert rows == [(datetime(2021, 6, 3, 12, tzinfo=UTC), "01ff")]


def failure_of(folder, **changes):
    [connection] = load_settings(folder / "pandalus.toml").connections
    with pytest.raises(PandalusError) as error:
        pulling.pull(Workspace(folder), connection.model_copy(update=changes))
    return isinstance(error.value, TransientError), str(error.value)


def test_a_lock_or_a_stopped_server_is_tried_again_and_a_wrong_database_is_not(pulled, postgres, monkeypatch):
    with postgres.server.connect(postgres.name) as other, other.transaction():
        other.execute("lock table days")
        is_transient, said = failure_of(pulled, timeout_s=1)
        assert (is_transient, "timeout" in said) == (True, True)
    for wrong in (f"{postgres.url}_absent", postgres.url.replace("pa55", "guess")):
        monkeypatch.setenv("DATABASE_URL", wrong)
        assert not failure_of(pulled)[0]
    monkeypatch.setenv("DATABASE_URL", postgres.url)
    postgres.server.kill()
    try:
        assert failure_of(pulled)[0]
    finally:
        postgres.server.start()


@pytest.fixture
def oracle(tmp_path, monkeypatch):
    """A workspace that pulls from an imitation of Oracle's driver, and the mock of SQLAlchemy's `create_engine`."""
    monkeypatch.setenv("DATABASE_URL", "oracle+oracledb://me:secret@host/?service_name=fishery&thick_mode=true")
    monkeypatch.setattr("sqlalchemy.create_engine", create_engine := MagicMock())
    return connect(new_workspace(tmp_path / "gulf")), create_engine


@pytest.mark.parametrize(
    ("cause", "is_transient"),
    [("[Errno 111] Connection refused", True), ("DPY-6001: Service is not registered", False)],
)
def test_oracle_s_cause_is_on_its_second_line(oracle, cause, is_transient):
    folder, create_engine = oracle
    create_engine.side_effect = RuntimeError(f"DPY-6005: cannot connect to database.\n{cause}\nHelp: a page")
    found, said = failure_of(folder)
    assert (found, said.endswith(f"{cause}."), create_engine.call_args.kwargs["thick_mode"]) == (
        is_transient,
        True,
        True,
    )


def test_oracle_s_time_with_a_zone_is_refused_with_the_query_that_keeps_it(oracle):
    folder, create_engine = oracle
    link = create_engine().connect().__enter__()
    link.dialect.name = "oracle"
    link.execution_options().exec_driver_sql().cursor.description = [
        ("SEEN", SimpleNamespace(name="DB_TYPE_TIMESTAMP_TZ"))
    ]
    assert "to_char(SEEN" in failure_of(folder)[1]
    assert link.connection.driver_connection.call_timeout == 900_000
