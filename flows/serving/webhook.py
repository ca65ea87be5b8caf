"""Calls the webhook and the heartbeat. Their addresses may be secrets, so no message shows them."""

import os
import ssl
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import httpx

from pandalus.common.access import make_private_folder
from pandalus.errors import AlertFact
from pandalus.flows.run import Progress, quietly
from pandalus.workspace import Workspace

_TIMEOUT_S = 15
_MOST_REDIRECTS = 5


def _call(method: str, address: str, body: object = None) -> str | None:
    """Make an HTTP request. Returns why it was not delivered, or None if it was."""
    is_redirected = False
    try:
        # The system's certificates, which include a department's own.
        with httpx.Client(timeout=_TIMEOUT_S, verify=ssl.create_default_context()) as client:
            response = client.request(method, address, json=body)
            # Left to follow a 301 or 302, a client drops the body.
            for _ in range(_MOST_REDIRECTS):
                if response.next_request and response.status_code != httpx.codes.SEE_OTHER:
                    response, is_redirected = client.request(method, response.next_request.url, json=body), True
    except (httpx.InvalidURL, httpx.UnsupportedProtocol, ValueError):
        return "its address must start with http:// or https://, and name a host"
    except (httpx.HTTPError, OSError) as error:
        return type(error).__name__
    if is_redirected and "html" in response.headers.get("Content-Type", ""):
        return "it leads to a web page, as a wrong or revoked address does"
    is_delivered = response.is_success or response.status_code == httpx.codes.SEE_OTHER
    return None if is_delivered else f"it answered {response.status_code}"


def _setting(workspace: Workspace, key: str) -> str:
    """A key of `[schedule]`. It is read without the other settings, since an error in those must also be reported."""
    return str(workspace.given_setting("schedule", key) or "").strip()


def _teams_card(text: str) -> dict[str, Any]:
    card = {"type": "AdaptiveCard", "version": "1.2", "body": [{"type": "TextBlock", "text": text, "wrap": True}]}
    return {
        "type": "message",
        "attachments": [{"contentType": "application/vnd.microsoft.card.adaptive", "content": card}],
    }


def notify(
    workspace: Workspace, event: str, message: str, progress: Progress = quietly, facts: Sequence[AlertFact] = ()
) -> bool:
    """Call the webhook, if there is one. Returns False if it could not be called.

    The message leaves the workspace, so it must quote no data: see `public_text`.
    """
    address = os.environ.get("PANDALUS_WEBHOOK_URL", "").strip() or _setting(workspace, "webhook_url")
    name = workspace.root.name
    text = f"Pandalus, {name}: {message}"
    whole = {"event": event, "workspace": name, "message": message, "text": text, "facts": list(map(vars, facts))}
    body = {"text": {"text": text}, "teams": _teams_card(text)}.get(_setting(workspace, "webhook_format"), whole)
    if not address:
        progress(
            f"Nobody was alerted, as neither PANDALUS_WEBHOOK_URL nor schedule.webhook_url is set. The alert: {message}"
        )
        return True
    fault = _call("POST", address, body)
    with suppress(OSError):
        workspace.webhook_error.unlink(missing_ok=True)
        if fault:
            progress(said := f"The webhook could not be called: {fault}.")
            make_private_folder(workspace.private)
            workspace.webhook_error.write_text(said, encoding="utf-8")
    if not fault:
        progress(f"An alert was sent to the webhook, with the event {event}.")
    return not fault


def send_heartbeat(progress: Progress) -> None:
    """Call the heartbeat's address, if one is set."""
    address = os.environ.get("PANDALUS_HEARTBEAT_URL", "").strip()
    if address and (fault := _call("GET", address)):
        progress(f"The heartbeat could not be called: {fault}.")
