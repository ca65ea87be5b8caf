"""Nights that must not stay green, and what the history keeps of them."""

import json
import tarfile
from unittest.mock import Mock

import pytest

from pandalus.errors import PandalusError
from pandalus.flows.orchestration.prefect_flow import final_state
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.serving.scheduled import run_scheduled
from pandalus.workspace import Workspace
from tests.support.folders import column, keep_lines, one, put, query
from tests.support.stored import STORED

SLIPS = "trip_id,vessel_id,species,landing_date,landed_kg\n"
PORTS = "port,latitude_deg,longitude_deg\n"
EXPORT = "pandalus.flows.sharing.export.export"


@pytest.fixture
def watched(webhook, monkeypatch):
    monkeypatch.setenv("PANDALUS_WEBHOOK_URL", webhook.url)
    monkeypatch.setenv("PANDALUS_HEARTBEAT_URL", webhook.url.replace("hook", "beat"))
    monkeypatch.setattr(EXPORT, Mock())


@pytest.fixture
def status(cli):
    return lambda folder: json.loads(cli("status", "--json", "-w", folder)[1])


def n_heartbeats(webhook):
    return webhook.calls.count(("GET", "/beat", None))


def kinds(message):
    return [fact["kind"] for fact in message["facts"]]


@pytest.mark.ci
@pytest.mark.usefixtures("watched")
def test_a_lost_season_stops_every_run_until_it_is_accepted(own, cli, webhook):
    folder = own("shipped")
    [path] = folder.glob("data/raw/supplied_indices/*.csv")
    keep_lines(path, lambda number, text: "2005," not in text)
    path.rename(path.with_name("renamed.csv"))
    for options in (["--scheduled"], [], ["--full"]):
        code, _, err = cli("run", *options, "-w", folder)
        assert (code, "supplied_indices of 2005 went from 8 rows to 0" in err) == (1, True)
        assert f"removed: data/raw/supplied_indices/{path.name}" in err
    [message] = webhook.messages
    assert (message["event"], kinds(message), n_heartbeats(webhook)) == ("failed", ["lost_part", "removed_file"], 0)
    code, out, _ = cli("run", "--accept-loss", "-w", folder)
    assert (code, f"{path.name}: 8 rows of supplied_indices lost" in out) == (0, True)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [("9,2021,1\n", "set `later_file_wins`"), (None, "More rows of data/raw/official_landings/")],
)
def test_rows_that_are_now_rejected_are_lost_too(own, rows, cause):
    folder = own("shipped")
    [path] = folder.glob("data/raw/official_landings/*.csv")
    if rows:
        put(folder, "official_landings/z.csv", f"stock,year,tac_t\n{rows}")
    else:
        path.write_text(path.read_text().replace("2005,", "20O5,"))
    with pytest.raises(PandalusError, match=f"(?s)official_landings of .*{cause}"):
        run_workspace(folder)


@pytest.mark.ci
@pytest.mark.usefixtures("watched")
def test_a_wholly_rejected_file_is_told_once_and_its_weight_stays_at_home(own, cli, status, webhook):
    folder = own("empty")
    path = put(folder, "dockside_weights/day.csv", SLIPS + "".join(f"T{n},Marie,702,never,9000\n" for n in range(10)))
    code, out, _ = cli("run", "--scheduled", "-w", folder)
    told = "data/raw/dockside_weights/day.csv: 10 rows rejected, with 90.0 t"
    assert (code, told in out, told in cli("status", "-w", folder)[1]) == (0, True, True)
    assert [(each["n_rows"], each["weight_kg"]) for each in status(folder)["new_rejections"]] == [(10, 90_000)]
    [message] = webhook.messages
    assert "data/raw/dockside_weights/day.csv has newly rejected rows of dockside_weights: 10." in message["text"]
    assert [word for word in ("90", "Marie", "never") if word in json.dumps(message)] == []

    assert "Newly rejected" not in cli("run", "--scheduled", "-w", folder)[1]
    assert (len(webhook.messages), n_heartbeats(webhook), status(folder)["new_rejections"]) == (1, 2, [])

    # The old rows move down a line, in a file of another name.
    put(folder, "dockside_weights/again.csv", path.read_text().replace(SLIPS, f"{SLIPS}T,Anne,702,never,\n"))
    path.unlink()
    (folder / "pandalus.toml").write_text("[stops]\nrejected_rows = 20\n")
    out = cli("run", "--scheduled", "-w", folder)[1]
    assert "again.csv: 1 row rejected\n" in out
    assert "day.csv: no row lost" in out
    assert [(fact["kind"], fact["count"]) for fact in webhook.messages[1]["facts"]] == [("new_rejections", 1)]


@pytest.mark.usefixtures("watched")
def test_a_misspelt_folder_and_a_stale_source_are_told_once_and_stay_in_the_status(own, status, webhook):
    folder = own("empty")
    put(folder, "logbook/2021.csv", "trip_id\n")
    (folder / "pandalus.toml").write_text("[sources.logbooks]\nstale_after_days = 7\n")
    for _ in range(2):
        run_scheduled(folder)
    [message] = webhook.messages
    assert (message["event"], kinds(message)) == ("new_problems", ["unread_files", "stale_source"])
    assert "data/raw/logbook is no source's folder" in message["text"]
    found = status(folder)
    assert (found["ok"], found["problems"]) == (False, ["unread_files", "stale_source"])
    assert found["unread_files"] == ["data/raw/logbook/2021.csv"]


@pytest.mark.usefixtures("watched")
@pytest.mark.parametrize("fault", ["webhook", "export"])
def test_news_that_did_not_get_through_is_told_the_next_night(own, webhook, monkeypatch, fault):
    folder = own("empty")
    put(folder, "ports/a.csv", f"{PORTS}Matane,north,-67.5\n")
    with monkeypatch.context() as patched:
        if fault == "webhook":
            patched.setenv("PANDALUS_WEBHOOK_URL", webhook.url.replace("hook", "503"))
            run_scheduled(folder)
        else:
            patched.setattr(EXPORT, Mock(side_effect=ValueError))
            with pytest.raises(PandalusError):
                run_scheduled(folder)
    for _ in range(2):
        run_scheduled(folder)
    assert [kinds(each) for each in webhook.messages if each["event"] != "failed"] == [["new_rejections"]]


@pytest.mark.usefixtures("watched")
def test_a_removed_file_is_told_if_rows_go_with_it(own, webhook):
    folder = own("empty")
    kept = put(folder, "ports/a.csv", PORTS + "".join(f"P{n},48.8,-67.5\n" for n in range(9)))
    removed = put(folder, "ports/b.csv", f"{PORTS}Matane,48.8,-67.5\n")
    run_scheduled(folder)
    kept.rename(kept.with_name("c.csv"))
    removed.unlink()
    run_scheduled(folder)
    assert [(fact["file"], fact["count"]) for fact in webhook.messages[0]["facts"]] == [("data/raw/ports/b.csv", 1)]
    assert column(folder, "select rows_lost from audit.removed_files order by file") == [0, 1]


@pytest.mark.usefixtures("watched")
@pytest.mark.ci
def test_a_finding_is_told_once_and_again_when_its_size_changes(own, cli, status, webhook):
    folder = own("shipped")
    [path] = folder.glob("data/raw/supplied_indices/*.csv")
    sound = path.read_text()

    def night(npue_n_h):
        path.write_text(sound.replace("estuary,2021,male,19137,", f"estuary,2021,male,{npue_n_h},"))
        return cli("run", "--scheduled", "-w", folder)[1]

    assert ["(new)" in night(19137000) for _ in range(2)] == [True, False]
    [message] = webhook.messages
    assert (message["event"], "The advice needs review." in message["text"]) == ("needs_review", True)
    assert ("supplied_indices, estuary in 2021" in message["text"], "19137" in json.dumps(message)) == (True, False)
    found = status(folder)
    assert (found["ok"], found["problems"]) == (False, ["needs_review"])
    codes = {each["code"] for each in found["findings"] if each["bears_on_advice"] and each["severity"] == "review"}
    assert "NEEDS REVIEW: the latest advice" in cli("status", "-w", folder)[1]

    night(191370000)
    assert [{fact["code"] or fact["kind"] for fact in each["facts"]} for each in webhook.messages] == 2 * [
        {*codes, "changed_final_years"}
    ]

    (folder / "pandalus.toml").write_text(
        "".join(f'[[accepted_findings]]\ncode = "{code}"\nreason = "True."\n' for code in codes)
    )
    night(191370000)
    assert (status(folder)["ok"], len(webhook.messages)) == (True, 2)


def test_a_run_that_sets_files_aside_has_a_state_of_its_own(built, monkeypatch):
    monkeypatch.setattr("pandalus.flows.orchestration.prefect_flow.create_markdown_artifact", Mock())
    workspace = Workspace(built("empty"))
    state = final_state(workspace, Mock(set_aside={"data/raw/ports/a.csv": "It quotes Marie."}))
    assert (state.name, state.is_completed()) == ("SetAside", True)
    assert state.message == "Published without: data/raw/ports/a.csv"
    assert final_state(workspace, Mock(set_aside={})).name == "Completed"


@pytest.mark.ci
def test_counts_and_first_runs_outlive_a_full_run(own):
    folder = own("empty")
    path = put(folder, "ports/b.csv", f"{PORTS}Matane,48.8,-67.5\nGaspé,north,-64.5\n")
    first = run_workspace(folder).run_id
    put(folder, "ports/a.csv", f"{PORTS}Gaspé,north,-64.5\n")
    second = run_workspace(folder, full=True).run_id
    problems = query(folder, "select file, first_run_id from audit.problem_history order by file")
    assert [each["first_run_id"] for each in problems] == [second, first]
    for each in (path, path.with_name("a.csv")):
        each.unlink()
    third = run_workspace(folder, accept_loss=True).run_id
    counts = query(folder, "select run_id, rows_read, rows_loaded, rows_rejected from audit.history")
    assert [tuple(row.values()) for row in counts] == [(first, 2, 1, 1), (second, 3, 1, 2), (third, 0, 0, 0)]
    assert query(folder, "from audit.problem_history") == []


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.ci
def test_an_older_warehouse_is_guarded_and_gains_a_history(tmp_path, cli, status, version):
    with tarfile.open(STORED / f"format-{version}.tar.xz") as stored:
        stored.extractall(tmp_path, filter="data")
    old_run = status(tmp_path)["last_published_run"]["run_id"]
    path = tmp_path / "data/raw/supplied_indices/dfo-2022-027-table-25.csv"
    keep_lines(path, lambda number, text: "1995," not in text)
    with pytest.raises(PandalusError, match="supplied_indices of 1995"):
        run_workspace(tmp_path)
    new_run = run_workspace(tmp_path, accept_loss=True).run_id
    loaded = query(tmp_path, "select run_id, rows_loaded from audit.history where source = 'supplied_indices'")
    assert [each["run_id"] for each in loaded] == [old_run, new_run]
    assert loaded[0]["rows_loaded"] - loaded[1]["rows_loaded"] == 8
    assert column(tmp_path, "select (source, change, year) from audit.row_changes") == 8 * [
        ("supplied_indices", "removed", 1995)
    ]
    assert one(tmp_path, "select distinct first_run_id from audit.problem_history where kind = 'rejection'") == {
        "first_run_id": old_run
    }
