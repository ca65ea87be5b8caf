"""A run as Prefect's server records it, with a Dask cluster that has a scheduler and two workers of its own."""

import json
import os
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import REPOSITORY, assert_same_tables, column, copy_workspace, put

SECRET = "Marie-Claude"


@pytest.fixture
def cluster():
    """The address of a scheduler on loopback. Its workers have other threads than the tests, so no result may hang on them."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address, dask = f"tcp://127.0.0.1:{port}", [sys.executable, "-m", "dask"]
    quiet = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    commands = [
        [*dask, "scheduler", "--port", str(port), *quiet],
        *[[*dask, "worker", address, "--nthreads", "1", "--no-nanny", *quiet]] * 2,
    ]
    processes = [subprocess.Popen(each, env=os.environ | {"POLARS_MAX_THREADS": "3"}) for each in commands]
    from distributed import Client

    try:
        with Client(address, timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
        yield address
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.thorough
def test_a_flow_on_a_dask_cluster_gives_the_same_tables_and_shows_each_source(own, tmp_path, cluster):
    direct = own("toy_impacts")
    put(direct, "supplied_indices/new.csv", REPOSITORY / "data/raw/supplied_indices/dfo-2022-027-table-25.csv")
    put(direct, "observer_catches/new.csv", f"tow_id,species,catch_kg\nlost,cod,1\nlost,x,{SECRET}\n")
    folder = copy_workspace(direct, tmp_path / "flow")
    run_workspace(direct)
    command = [sys.executable, "-m", "pandalus", "run", "--dask", cluster]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr, "EventsWorker" in done.stderr) == (0, False, False), (
        done.stderr
    )
    assert column(folder, "select route from audit.runs order by started_utc") == ["direct", "prefect"]
    assert_same_tables(direct, folder)

    with closing(sqlite3.connect(folder / ".pandalus/prefect/prefect.db")) as server:
        assert SECRET not in "".join(server.iterdump())
        [state] = server.execute("select state_name from flow_run").fetchone()
        tasks = server.execute("select id, name, task_inputs from task_run").fetchall()
        [rows] = server.execute("select data from artifact where key = 'pandalus-sources'").fetchone()
    assert state == "NeedsReview"
    names = {key: name for key, name, _ in tasks}
    upstream = {
        name: {names.get(each["id"]) for given in json.loads(inputs).values() for each in given}
        for _, name, inputs in tasks
    }
    sources = column(folder, "select distinct source from audit.ledger")
    assert upstream["collect the sources"] == {f"read {source}" for source in sources}
    assert upstream["load"] == {"collect the sources"}
    assert upstream["publish"] == {"collect the sources", "load", "dbt build"}
    assert sum(name.startswith("resample") for name in names.values()) > 2
    [n_read] = column(folder, "select sum(rows_read) from audit.ledger where source = 'observer_catches'")
    [shown] = [row for row in json.loads(json.loads(rows)) if row["source"] == "observer_catches"]
    assert (shown["rows read"], shown["rows rejected"] > 0) == (n_read, True)
