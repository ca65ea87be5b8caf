"""Whatever befalls a run, the warehouse is the old one or the new one, and the next run needs no help."""

import json
import os
import random
import signal
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, Phase, example, given, settings
from hypothesis import strategies as st

from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.loading import step as loading
from pandalus.flows.pipeline import run_workspace
from tests.support import REPOSITORY, assert_same_tables, column, contents, copy_workspace, put

TACS = [f"stock,year,tac_t\n9,2022,{tac_t}\n" for tac_t in (1000, 2000)]
THOROUGH = bool(os.environ.get("PANDALUS_TEST_DBT"))


@pytest.fixture(scope="module")
def fork(built):
    command = [sys.executable, "-m", "tests.forking", built("empty").parent]
    with subprocess.Popen(command, cwd=REPOSITORY, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:

        def run(folder, **request):
            print(json.dumps({"folder": str(folder), **request}), file=server.stdin, flush=True)
            return json.loads(server.stdout.readline())

        yield run


def tac_of_2022(folder):
    return column(
        folder, "select official_tac_t from marts.harvest_advice where stock = 'anticosti' and harvest_year = 2022"
    )[0]


def set_state(folder, number):
    """A file and a setting that few models read, so that each step of a run gets its share of the kills."""
    put(folder, "ports/ports.csv", f"port,latitude_deg,longitude_deg\nMatane,48.8{number},-67.5\n")
    (folder / "pandalus.toml").write_text(f"[tac]\nthreshold_pct = {5 + 50 * number}\n")


def test_runs_killed_at_fifty_random_moments(own, fork):
    folder, chance = own("shipped"), random.Random(1)
    states = []
    for number in range(2):
        set_state(folder, number)
        code, whole_s = fork(folder)
        assert code == 0
        states.append(contents(folder))
    assert states[0] != states[1]
    published, n_killed, before = 1, 0, file_sha256(folder / "warehouse.duckdb")
    while n_killed < 50:
        set_state(folder, 1 - published)
        code, duration_s = fork(folder, kill_after_s=chance.uniform(0, whole_s))
        assert code in (0, -signal.SIGKILL)
        if code:
            n_killed += 1
        else:
            # The kill came too late, so runs are quicker than the first was.
            whole_s = duration_s
        if (THOROUGH or n_killed in (25, 50)) and file_sha256(folder / "warehouse.duckdb") == before:
            assert fork(folder)[0] == 0
        if (now := file_sha256(folder / "warehouse.duckdb")) != before:
            published, before = 1 - published, now
            assert contents(folder) == states[published]


def test_a_disk_that_fills_at_any_point(own, fork):
    folder = own("shipped")
    put(folder, "official_landings/new.csv", TACS[0])
    before, size = file_sha256(folder / "warehouse.duckdb"), (folder / "warehouse.duckdb").stat().st_size
    # In turn: the cache of parsed rows, the copy of the warehouse, and its growth.
    for max_file_bytes in (100, size // 2, size):
        assert fork(folder, max_file_bytes=max_file_bytes)[0] == 1
        assert file_sha256(folder / "warehouse.duckdb") == before
    assert fork(folder)[0] == 0
    assert tac_of_2022(folder) == 1000


def test_a_second_run_is_turned_away_and_the_first_is_unharmed(own, fork, monkeypatch):
    folder, load_source, codes = own("shipped"), loading.load_source, []
    put(folder, "official_landings/new.csv", TACS[0])
    monkeypatch.setattr(
        loading, "load_source", lambda *arguments: (codes.append(fork(folder)[0]), load_source(*arguments))
    )
    run_workspace(folder)
    assert (codes, tac_of_2022(folder), fork(folder)[0]) == ([1], 1000, 0)


def test_a_file_that_changes_once_it_is_read_waits_for_the_next_run(own, cli, monkeypatch):
    folder, load_source = own("shipped"), loading.load_source
    path = put(folder, "official_landings/new.csv", TACS[0])
    monkeypatch.setattr(loading, "load_source", lambda *arguments: (path.write_text(TACS[1]), load_source(*arguments)))
    run_workspace(folder)
    assert tac_of_2022(folder) == 1000
    assert "changed: data/raw/official_landings/new.csv" in cli("status", "-w", folder)[1]
    run_workspace(folder)
    assert tac_of_2022(folder) == 2000


SETTINGS = {
    "tac.threshold_pct": (5, 40),
    "kriging.neighbours": (2, 8),
    "fishery.max_effort_h": (6, 24),
    "leave_out.vessels": ([], ["V"]),
    "sources.dockside_weights.later_file_wins": ("true", "false"),
    "reading.missing_values": (["NA"], ["NA", "100"]),
}
CHANGES = st.lists(
    st.tuples(st.sampled_from(["copy", "thin", "edit", "remove", "set"]), st.integers(0, 2**16)), min_size=2, max_size=4
)


def change(folder, given_settings, kind, seed):
    chance = random.Random(seed)
    path = chance.choice(sorted(folder.glob("data/raw/*/*.csv")))
    header, *rows = path.read_text().splitlines(keepends=True)
    if kind == "set":
        key = chance.choice(list(SETTINGS))
        given_settings[key] = chance.choice(SETTINGS[key])
    elif kind == "remove":
        path.unlink()
    elif kind == "edit":
        path.write_text(header + "".join(row.replace("00", "50", chance.random() < 0.2) for row in rows))
    else:
        target = path.with_stem(f"{chance.choice('az')}{seed}") if kind == "copy" else path
        target.write_text(header + "".join(row for row in rows if chance.random() < 0.7))


@settings(
    max_examples=20, phases=[Phase.explicit, *[Phase.generate] * THOROUGH], suppress_health_check=list(HealthCheck)
)
@given(nights=st.lists(CHANGES, min_size=2, max_size=4))
@example(nights=[[("copy", 1), ("set", 2), ("thin", 3)], [("remove", 4), ("edit", 5), ("set", 6), ("copy", 7)]])
def test_any_sequence_of_changes_gives_what_a_full_run_does(built, tmp_path_factory, nights):
    folder = copy_workspace(built("toy_fishery"), tmp_path_factory.mktemp("nights") / "workspace")
    given_settings = {"stops.rejected_pct": 100, "sources.logbooks.later_file_wins": "true"}
    for night, changes in enumerate(nights):
        for kind, seed in changes:
            change(folder, given_settings, kind, seed + night)
        if not any(folder.glob("data/raw/logbooks/*")):
            given_settings.pop("leave_out.vessels", None)
        (folder / "pandalus.toml").write_text("".join(f"{key} = {value}\n" for key, value in given_settings.items()))
        run_workspace(folder, accept_loss=True)
    full = folder.with_name("full")
    copy_workspace(folder / "data", full / "data")
    (full / "pandalus.toml").write_bytes((folder / "pandalus.toml").read_bytes())
    run_workspace(full, full=True)
    assert_same_tables(folder, full)
