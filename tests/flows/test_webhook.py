"""A call is delivered, or it is said that it was not."""

import pytest

from pandalus.flows.serving.webhook import notify, send_heartbeat
from pandalus.workspace import Workspace


@pytest.fixture
def call(tmp_path, monkeypatch):
    """Calls the webhook at an address, and gives what the user is told."""

    def notify_at(address, settings=""):
        monkeypatch.setenv("PANDALUS_WEBHOOK_URL", address)
        (tmp_path / "pandalus.toml").write_text(settings)
        said = []
        assert notify(Workspace(tmp_path), "failed", "it failed.", said.append) == (not said)
        return said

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
