"""The process that dbt works in, and what the run executes for it."""

import os
import subprocess
import sys
import threading

import pytest
from filelock import FileLock

from pandalus.common.second_process import SecondProcess
from pandalus.errors import Fact, PandalusError, TransientError
from pandalus.flows.dbt import hosting
from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import connect
from tests.support import errands
from tests.support.folders import REPOSITORY, assert_same_tables


@pytest.fixture
def process():
    process = SecondProcess("no.such:function")
    yield process
    process.stop()


def test_one_process_serves_each_call_with_the_variables_of_that_moment(process, monkeypatch):
    heard = []
    monkeypatch.setenv("SEASON", "été")
    pid, season = process.call(errands.tell, "SEASON", said=heard.append)
    assert (season, heard) == ("été", ["SEASON"])
    assert pid != os.getpid()
    monkeypatch.delenv("SEASON")
    assert process.call(errands.tell, "SEASON", said=heard.append) == (pid, None)


def test_an_error_arrives_whole(process):
    with pytest.raises(PandalusError, match="No good") as raised:
        process.call(errands.fail)
    assert raised.value.facts == [Fact("own_model", file="models/a.sql")]


def test_a_process_that_dies_is_told_of_and_replaced(process):
    with pytest.raises(TransientError, match="second process of Pandalus ended"):
        process.call(errands.die)
    assert process.call(errands.tell, "NOTHING", said=len)[1] is None


def test_an_interrupted_call_leaves_no_answer_for_the_next(process):
    def interrupt(_):
        raise KeyboardInterrupt

    first, _ = process.call(errands.tell, "PATH", said=len)
    with pytest.raises(KeyboardInterrupt):
        process.call(errands.tell, "PATH", said=interrupt)
    second, value = process.call(errands.tell, "NOTHING", said=len)
    assert (second != first, value) == (True, None)


@pytest.mark.skipif(os.name == "nt", reason="it needs a POSIX system")
def test_ctrl_c_is_heard_while_the_other_process_is_silent(tmp_path):
    code = "import sys, tests.support.errands; tests.support.errands.interrupt_a_wait(sys.argv[1])"
    done = subprocess.run(
        [sys.executable, "-c", code, tmp_path / "lock"], cwd=REPOSITORY, capture_output=True, timeout=60
    )
    assert b"KeyboardInterrupt" in done.stderr


def test_it_imports_no_file_of_the_current_folder(process, tmp_path, monkeypatch):
    for name in ("struct", "traceback", "queue"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [each for each in sys.path if each])
    assert process.call(errands.tell, "NOTHING", said=len)[1] is None


def test_it_ends_at_once_with_a_run_that_is_killed(tmp_path):
    code = "import sys, tests.support.errands; tests.support.errands.leave_holding(sys.argv[1])"
    assert subprocess.run([sys.executable, "-c", code, tmp_path / "lock"], cwd=REPOSITORY).returncode == 3
    with FileLock(tmp_path / "lock", timeout=10) as lock:
        assert lock.is_locked


@pytest.mark.dbt
@pytest.mark.ci
def test_models_that_run_out_of_memory_together_are_built_one_at_a_time(built, own, monkeypatch):
    tight = own("shipped")
    query, faults = hosting.Host._query, ["Out of Memory Error: failed to pin block"]

    def short_once(host, db, sql, values):
        if '"harvest_advice" as' in sql and faults:
            raise RuntimeError(faults.pop())
        return query(host, db, sql, values)

    monkeypatch.setattr(hosting.Host, "_query", short_once)
    (tight / "warehouse.duckdb").unlink()
    run_workspace(tight)
    assert not faults
    assert "Concurrency: 1 threads" in (tight / ".pandalus/dbt/dbt.log").read_text()
    assert_same_tables(tight, built("shipped"))


def test_a_cursor_gives_rows_and_errors_of_the_run_s_database(process):
    with connect(":memory:") as db, hosting.hosting(db) as host:
        db.execute("create table tows as select 'T1' as tow_id")
        answers = process.call(errands.query, ["from tows", "from nothing"], cursor=host.open_cursor)
    assert answers[0] == ([("tow_id", "VARCHAR")], [("T1",)])
    assert answers[1].startswith("Catalog Error: Table with name nothing does not exist")


def test_a_query_stops_with_the_build(process):
    def interrupt(_):
        raise KeyboardInterrupt

    before = set(threading.enumerate())
    with connect(":memory:") as db, pytest.raises(KeyboardInterrupt), hosting.hosting(db) as host:
        process.call(errands.query_forever, cursor=host.open_cursor, started=interrupt)
    assert not [thread for thread in set(threading.enumerate()) - before if "_serve" in thread.name]
