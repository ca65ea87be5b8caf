"""Whatever befalls a run, the warehouse is the old one or the new one, and the next run needs no help."""

import json
import random
import signal
import subprocess
import sys
from functools import partial

import pytest

from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.history.archive import restore_to_cache
from pandalus.flows.loading import step as loading
from pandalus.flows.pipeline import run_workspace
from pandalus.workspace import Workspace
from tests.support.folders import REPOSITORY, assert_same_tables, column, contents, copy_workspace, put, query
from tests.support.workspaces import dbt_or_replay

TACS = [f"stock,year,tac_t\n9,2022,{tac_t}\n" for tac_t in (1000, 2000)]


@pytest.fixture(scope="module")
def fork(built):
    command = [sys.executable, "-m", "tests.support.forking", built("empty").parent]
    with subprocess.Popen(command, cwd=REPOSITORY, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:

        def run(folder, **request):
            print(json.dumps({"folder": str(folder), **request}), file=server.stdin, flush=True)
            return json.loads(server.stdout.readline())

        yield run


def tac_of_2022(folder):
    return column(
        folder, "select official_tac_t from marts.harvest_advice where stock = 'anticosti' and harvest_year = 2022"
    )[0]


def assert_archive_is_whole(folder):
    """Every version of a file that the workspace's own runs have used can be restored."""
    for version in query(folder, "from audit.file_versions where valid_to_utc is null or file like '%ports%'"):
        assert file_sha256(restore_to_cache(Workspace(folder), version["file"], version["sha256"])) == version["sha256"]


def set_state(folder, number):
    """A file and a setting that few models read, so that each step of a run gets its share of the kills."""
    put(folder, "ports/ports.csv", f"port,latitude_deg,longitude_deg\nMatane,48.8{number},-67.5\n")
    (folder / "pandalus.toml").write_text(f"[tac]\nthreshold_pct = {5 + 50 * number}\n")


@pytest.mark.ci
@pytest.mark.parametrize(
    ("n_kills", "use_dbt"),
    [(12, False), *(pytest.param(*case, marks=pytest.mark.thorough) for case in ((2, True), (50, False)))],
)
def test_runs_killed_at_random_moments(own, fork, n_kills, use_dbt):
    """With dbt, only the kills that fall inside it count, and a run is finished after each."""
    folder, chance, fork = own("shipped"), random.Random(n_kills), partial(fork, use_dbt=use_dbt)
    states = []
    for number in range(2):
        set_state(folder, number)
        code, whole_s, _ = fork(folder)
        assert code == 0
        states.append(contents(folder))
    assert states[0] != states[1]
    published, n_killed, before = 1, 0, file_sha256(folder / "warehouse.duckdb")
    while n_killed < n_kills:
        set_state(folder, 1 - published)
        code, duration_s, was_building = fork(folder, kill_after_s=chance.uniform(0, whole_s))
        assert code in (0, -signal.SIGKILL)
        if code == 0:
            # The kill came too late, so runs are quicker than the first was.
            whole_s = duration_s
        elif was_building or not use_dbt:
            n_killed += 1
            if (use_dbt or n_killed in (n_kills // 2, n_kills)) and file_sha256(folder / "warehouse.duckdb") == before:
                assert fork(folder)[0] == 0
        if (now := file_sha256(folder / "warehouse.duckdb")) != before:
            published, before = 1 - published, now
            assert contents(folder) == states[published]
    # Each publication logged its one changed port, and a kill left every version of the files that it used.
    [n_published] = column(
        folder, "select count(distinct valid_from_utc) from audit.file_versions where file like '%ports%'"
    )
    assert column(folder, "select count(*) from audit.row_changes where source = 'ports'") == [n_published]
    assert_archive_is_whole(folder)


@pytest.mark.ci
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
    assert column(folder, "select change from audit.row_changes where source = 'official_landings'") == ["added"]
    assert_archive_is_whole(folder)


@pytest.mark.ci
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


def generated_nights(seed):
    """Two or three nights, each of two to four changes."""
    chance, kinds = random.Random(seed), ["copy", "thin", "edit", "remove", "set"]
    return [
        [(chance.choice(kinds), chance.randrange(2**16)) for _ in range(chance.randint(2, 4))]
        for _ in range(chance.randint(2, 3))
    ]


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


@pytest.mark.ci
@pytest.mark.parametrize(
    "nights",
    [
        [[("copy", 1), ("set", 2), ("thin", 3)], [("remove", 4), ("edit", 5), ("set", 6), ("copy", 7)]],
        pytest.param(generated_nights(0), marks=[pytest.mark.dbt, pytest.mark.thorough]),
        generated_nights(1),
        pytest.param(generated_nights(2), marks=pytest.mark.thorough),
    ],
)
def test_any_sequence_of_changes_gives_what_a_full_run_does(own, shared_folder, nights):
    folder = own("toy_fishery")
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
    with dbt_or_replay(shared_folder, use_dbt=False):
        run_workspace(full, full=True)
    assert_same_tables(folder, full)
