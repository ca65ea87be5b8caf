import base64
import json
import pickle
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import traceback
import urllib.request
from datetime import date
from unittest.mock import Mock

import pytest

from pandalus.errors import AlertFact, PandalusError, TransientError, UsageError
from pandalus.flows.loading import step as loading
from pandalus.flows.orchestration.prefect_tasks import RedactedError, redacting_errors, restoring_errors
from pandalus.flows.serving.scheduled import run_scheduled
from pandalus.notes.data import note_from_code_or_text
from pandalus.summary import public_summary
from pandalus.warehouse import connect
from tests.support.folders import column, put, query

GOOD = "stock,year,tac_t\n9,2022,1000\n"
SPOILT = "stock,year,tac_t\n" + "9,never,1\n" * 11


@pytest.fixture
def unattended(own, webhook):
    def make(more=""):
        folder = own("shipped")
        (folder / "pandalus.toml").write_text(f'[schedule]\nretry_delay_s = 0\nwebhook_url = "{webhook.url}"\n{more}')
        return folder

    return make


@pytest.fixture
def no_exports(monkeypatch):
    monkeypatch.setattr("pandalus.flows.sharing.export.export", lambda *arguments: [])


@pytest.mark.ci
def test_bad_new_files_are_set_aside_until_they_are_mended(unattended, webhook, cli):
    folder = unattended()
    put(folder, "official_landings/good.csv", GOOD)
    bad = [
        put(folder, "official_landings/spoilt.csv", SPOILT),
        put(folder, "survey_catches/headless.csv", "1,2,3\n"),
        put(folder, "survey_tows/their.csv", "tow_id,date,latitude_deg,longitude_deg\nT,2021-08-01,49.5,-66\n"),
    ]
    code, out, _ = cli("run", "--scheduled", "-w", folder)
    assert code == 0
    assert "spoilt.csv: 11 of 11 rows are rejected" in out
    assert "their.csv waits for data/raw/survey_catches/headless.csv" in out
    assert "anticosti,2022,,1000.0" in (folder / "exports/landings.csv").read_text()
    [message] = webhook.messages
    assert (message["event"], "without 3 files" in message["text"]) == ("set_aside", True)
    status = json.loads(cli("status", "--json", "-w", folder)[1])
    assert (status["ok"], status["problems"], status["changes"]) == (False, ["files_set_aside"], [])
    code, _, err = cli("release", "A", "-w", folder)
    assert (code, "set aside: data/raw/survey_catches/headless.csv" in err) == (1, True)

    for path in bad:
        path.unlink()
    run_scheduled(folder, annual=True)
    assert [path.name[:7] for path in (folder / "releases").iterdir()] == ["annual-"]
    assert json.loads(cli("status", "--json", "-w", folder)[1])["ok"]
    assert len(webhook.messages) == 1


@pytest.mark.parametrize("content", [SPOILT, "1,2,3\n"])
def test_a_published_file_that_goes_bad_with_no_archived_version_stops_the_run(unattended, webhook, cli, content):
    folder = unattended()
    shutil.rmtree(folder / "archive")
    next(folder.glob("data/raw/official_landings/*.csv")).write_text(content)
    code, _, err = cli("run", "--scheduled", "-w", folder)
    assert (code, "Trying again" in err, (folder / "exports").exists()) == (1, False, False)
    [message] = webhook.messages
    assert (message["event"], "never" in message["text"]) == ("failed", False)
    assert "data/raw/official_landings/" in message["text"]
    assert json.loads(cli("status", "--json", "-w", folder)[1])["problems"] == ["last_run_failed"]


SECRET = "Marie-Claude"


@pytest.mark.usefixtures("no_exports")
@pytest.mark.parametrize("is_published", [False, True])
def test_the_webhook_quotes_nothing_of_a_bad_file(unattended, webhook, cli, is_published):
    folder = unattended()
    name = next(folder.glob("data/raw/official_landings/*.csv")).name if is_published else "new.csv"
    put(folder, f"official_landings/{name}", f"{SECRET},2022,4321\n" * 3)
    put(folder, "ports/spoilt.csv", "port,latitude_deg,longitude_deg\n" + f"P,{SECRET},4321\n" * 11)
    _, out, err = cli("run", "--scheduled", "-w", folder)
    assert SECRET in out + err
    [message] = webhook.messages
    assert f"data/raw/official_landings/{name} cannot be read." in message["text"]
    assert "spoilt.csv has too many rejected rows of ports: 11." in message["text"]
    assert ("last good version" in message["text"]) == is_published
    assert not re.search(f"{SECRET}|4321", json.dumps(message))


@pytest.mark.parametrize("kind", [ValueError, PandalusError, UsageError, OSError])
def test_the_webhook_quotes_no_error(unattended, webhook, monkeypatch, kind):
    monkeypatch.setattr(loading, "fill_draft", Mock(side_effect=kind(SECRET)))
    with pytest.raises(PandalusError, match=SECRET):
        run_scheduled(unattended("retries = 0"))
    [message] = webhook.messages
    assert message["message"].startswith("the scheduled run failed at the step 'Loading'.")
    assert SECRET not in json.dumps(message)


def test_prefect_sees_only_the_facts_of_a_failure():
    failure = TransientError(SECRET, facts=[AlertFact("lost_rows", "logbooks", count=1200)])
    with pytest.raises(RedactedError) as seen, redacting_errors():
        raise failure
    logged = "".join(traceback.format_exception(seen.value)) + repr(seen.value)
    assert ("logbooks lost too many rows: 1,200." in logged, SECRET in logged) == (True, False)
    with pytest.raises(TransientError, match=SECRET), restoring_errors():
        raise pickle.loads(pickle.dumps(seen.value))


def test_prefect_s_summary_points_to_caveats_and_quotes_none(own):
    with connect(own("shipped") / "warehouse.duckdb") as db:
        db.execute("update marts.harvest_advice set caveats = ? where stock = 'estuary'", [SECRET])
        db.execute(
            "update marts.harvest_advice set _notes = ? where stock = 'estuary'",
            [json.dumps({"caveats": note_from_code_or_text(SECRET)})],
        )
        summary = public_summary(db)
    assert ("Advice for 2022" in summary, SECRET in summary) == (True, False)
    assert re.search("Estuary.*: See the reasons and caveats", summary)


@pytest.mark.usefixtures("no_exports")
def test_a_passing_fault_is_tried_again_a_set_number_of_times(unattended, webhook, monkeypatch):
    def flaky(*arguments):
        if faults:
            raise faults.pop()
        load_source(*arguments)

    folder, load_source = unattended("retries = 2"), loading.load_source
    monkeypatch.setattr(loading, "load_source", flaky)
    put(folder, "official_landings/good.csv", GOOD)
    faults = [OSError(28, "No space left on device")] * 5
    with pytest.raises(PandalusError, match=r"(?s)No space left.*free some space"):
        run_scheduled(folder)
    assert (len(faults), len(webhook.messages)) == (2, 1)
    assert run_scheduled(folder).models_built > 0


def test_wrong_settings_are_told_of_and_a_dead_webhook_hides_nothing(unattended, webhook, cli):
    folder = unattended('nightly = "2 * * *"')
    code, _, err = cli("run", "--scheduled", "-w", folder)
    assert (code, "schedule.nightly: '2 * * *' is not a cron schedule" in err) == (2, True)
    assert len(webhook.messages) == 1
    webhook.shutdown()
    webhook.server_close()
    code, _, err = cli("run", "--scheduled", "-w", folder)
    assert (code, "The webhook could not be called" in err, webhook.url in err) == (2, True, False)


def test_a_source_is_stale_by_its_latest_record(unattended, cli):
    limits = {"supplied_indices": 30, "official_landings": 10**6, "logbooks": 7}
    folder = unattended("".join(f"[sources.{name}]\nstale_after_days = {days}\n" for name, days in limits.items()))
    assert cli("run", "-w", folder)[0] == 0
    status = json.loads(cli("status", "--json", "-w", folder)[1])
    sources = {each["source"]: each for each in status["freshness"]}
    assert [sources[name]["is_stale"] for name in limits] == [True, False, True]
    assert sources["supplied_indices"]["age_days"] == (date.today() - date(2021, 12, 31)).days
    assert (status["problems"], round(status["advice"][0]["tac_t"])) == (["stale_source"], 558)
    assert cli("status", "-w", folder)[1].count("STALE") == 2


def wait_for(condition, server):
    deadline = time.monotonic() + 300
    while not (found := condition()):
        assert server.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.5)
    return found


@pytest.mark.ci
def test_a_real_server_publishes_on_schedule_and_stops(unattended, webhook, tmp_path):
    def ask(kind, password=None):
        secret = base64.b64encode(password or (folder / "internal/prefect-password.txt").read_bytes().strip()).decode()
        request = urllib.request.Request(
            f"http://127.0.0.1:{port}/api/{kind}/filter",
            b"{}",
            {"Content-Type": "application/json", "Authorization": f"Basic {secret}"},
        )
        with urllib.request.urlopen(request) as answer:
            return json.load(answer)

    folder, log = unattended('nightly = "* * * * *"\ntime_zone = "America/Halifax"\nretries = 50'), tmp_path / "log"
    settings = folder / "pandalus.toml"
    settings.write_text(settings.read_text().replace("retry_delay_s = 0", "retry_delay_s = 1"))
    put(folder, "official_landings/good.csv", GOOD)
    put(folder, "official_landings/spoilt.csv", SPOILT)
    unsaved = folder / "warehouse.duckdb.wal"
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    unsaved.touch()
    with log.open("w") as output:
        server = subprocess.Popen(
            [sys.executable, "-m", "pandalus", "serve", "--port", str(port)],
            cwd=folder,
            stdout=output,
            stderr=output,
            # The tests themselves may run under nohup.
            preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
        )
    try:
        wait_for(lambda: "Trying again in 1 s" in log.read_text(), server)
        assert "Another program is using the warehouse." in log.read_text()
        with pytest.raises(urllib.error.HTTPError, match="401"):
            ask("flow_runs", b"pandalus:guess")
        unsaved.unlink(missing_ok=True)
        wait_for(
            lambda: webhook.messages and [run for run in ask("flow_runs") if run["state_type"] == "COMPLETED"], server
        )
        state = next(run["state"] for run in ask("flow_runs") if run["state_type"] == "COMPLETED")
        assert state["name"] == "SetAside"
        assert state["message"] == "Published without: data/raw/official_landings/spoilt.csv"
        wait_for(
            lambda: (
                {task["name"] for task in ask("task_runs")}
                >= {"read official_landings", "read supplied_indices", "load", "dbt build", "publish", "export"}
            ),
            server,
        )
        assert "Advice for 2022" in json.dumps(ask("artifacts"))
        assert "never" not in json.dumps([ask(kind) for kind in ("artifacts", "logs", "flow_runs", "task_runs")])
        schedules = {
            (each["schedule"]["cron"], each["schedule"]["timezone"])
            for deployment in ask("deployments")
            for each in deployment["schedules"]
        }
        assert schedules == {("* * * * *", "America/Halifax"), ("0 5 1 2 *", "America/Halifax")}
    finally:
        server.send_signal(signal.SIGHUP)
        code = server.wait(90)
        print(log.read_text())
    assert code == 0
    with socket.socket() as client:
        assert client.connect_ex(("127.0.0.1", port)) != 0
    assert query(folder, "select route, status from audit.runs order by started_utc")[1] == {
        "route": "prefect",
        "status": "published",
    }
    assert column(folder, "select tac_t from marts.landings where stock = 'anticosti' and year = 2022") == [1000]
    assert (folder / "exports/harvest_advice.csv").exists()
    assert webhook.messages[0]["event"] == "set_aside"


@pytest.mark.parametrize("is_allowed", [False, True])
def test_a_deployment_accepts_a_loss_only_if_the_settings_let_it(tmp_path, monkeypatch, is_allowed):
    from pandalus.flows.serving import deployments

    (tmp_path / "pandalus.toml").write_text(f"[schedule]\nmay_accept_loss = {str(is_allowed).lower()}\n")
    monkeypatch.setattr(deployments, "run_scheduled", run_scheduled := Mock())
    monkeypatch.setattr(deployments, "final_state", lambda *arguments: None)
    state = deployments.nightly.fn(str(tmp_path), full=True, accept_loss=True)
    assert [call.kwargs for call in run_scheduled.call_args_list] == [{"full": True, "accept_loss": True}] * is_allowed
    assert state is None if is_allowed else state.is_failed()
