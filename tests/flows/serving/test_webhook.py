"""A call is delivered, or it is said that it was not."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from pandalus.flows.serving.webhook import notify, send_heartbeat
from pandalus.workspace import Workspace
from tests.support.folders import REPOSITORY


@pytest.fixture
def call(tmp_path, monkeypatch):
    """Calls the webhook at an address, and gives the failures that are reported."""

    def notify_at(address, settings=""):
        monkeypatch.setenv("PANDALUS_WEBHOOK_URL", address)
        (tmp_path / "pandalus.toml").write_text(settings)
        said = []
        is_delivered = notify(Workspace(tmp_path), "failed", "it failed.", said.append)
        assert is_delivered == (said == ["An alert was sent to the webhook, with the event failed."])
        return [] if is_delivered else said

    return notify_at


@pytest.mark.parametrize("path", ["301", "302", "307", "308"])
def test_a_redirect_keeps_the_message(call, webhook, path):
    assert call(webhook.url.replace("hook", path)) == []
    assert [message["message"] for message in webhook.messages] == ["it failed."]


@pytest.mark.parametrize("start", ["HTTP://", " http://", "http://user:p%40ss@"])
def test_an_address_may_be_written_in_any_usual_way(call, webhook, start):
    assert call(webhook.url.replace("http://", start) + "\n") == []
    assert webhook.calls == [("POST", "/hook", "Basic dXNlcjpwQHNz" if "@" in start else None)]


@pytest.mark.parametrize("form", ["{host}/secret", "ftp://{host}/secret", "http://{host}x/secret", "http://{host}/500"])
def test_a_call_that_fails_is_told_without_its_address(call, webhook, form):
    [said] = call(form.format(host=f"127.0.0.1:{webhook.server_port}"))
    assert said.startswith("The webhook could not be called: ")
    assert ("secret" in said, "127" in said, webhook.messages) == (False, False, [])


def test_chat_tools_get_only_the_fields_that_they_know(call, webhook, tmp_path):
    for name in ("text", "teams"):
        call(webhook.url, f'[schedule]\nwebhook_format = "{name}"')
    text, teams = webhook.messages
    assert text == {"text": f"Pandalus, {tmp_path.name}: it failed."}
    assert teams["attachments"][0]["content"]["body"][0]["text"] == text["text"]


def test_a_heartbeat_that_fails_is_only_told(webhook, monkeypatch):
    monkeypatch.setenv("PANDALUS_HEARTBEAT_URL", webhook.url.replace("hook", "404"))
    send_heartbeat((said := []).append)
    assert said == ["The heartbeat could not be called: it answered 404."]


def test_a_redirect_to_a_page_is_no_delivery_and_status_says_so_until_the_next(call, webhook, tmp_path, cli):
    def problems():
        return json.loads(cli("status", "--json", "-w", tmp_path)[1])["problems"]

    [said] = call(webhook.url.replace("hook", "302/200"))
    assert ("a web page" in said, "alert_not_delivered" in problems()) == (True, True)
    call(webhook.url)
    assert "alert_not_delivered" not in problems()


def test_an_alert_with_nowhere_to_go_is_reported(tmp_path):
    notify(Workspace(tmp_path), "failed", "it failed.", (said := []).append)
    assert [line.startswith("Nobody was alerted") for line in said] == [True]


def test_a_mistake_of_syntax_does_not_lose_the_address(webhook, tmp_path, cli):
    (tmp_path / "pandalus.toml").write_text(f'final_year = = 2021\n[schedule]\nwebhook_url = "{webhook.url}" # ours\n')
    assert cli("run", "--scheduled", "-w", tmp_path)[0] == 2
    assert [message["event"] for message in webhook.messages] == ["failed"]


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
def test_the_systemd_units_are_valid_and_skip_no_night(tmp_path):
    units = [REPOSITORY / "examples/systemd" / f"pandalus.{kind}" for kind in ("service", "timer")]
    for unit in units:
        (tmp_path / unit.name).write_text(unit.read_text().replace("/opt/pandalus/bin/pandalus", sys.executable))
    verified = subprocess.run(["systemd-analyze", "verify", *tmp_path.iterdir()], capture_output=True, text=True)
    assert (verified.returncode, "pandalus." in verified.stderr) == (0, False), verified.stderr
    [calendar] = re.findall("OnCalendar=(.*)", units[1].read_text())
    asking = ["systemd-analyze", "calendar", "--iterations=3", "--base-time=2027-03-12 20:00 UTC", calendar]
    assert set(re.findall(r"2027-03-(\d+)", subprocess.check_output(asking, text=True))) == {"13", "14", "15"}
