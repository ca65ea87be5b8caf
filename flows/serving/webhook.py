"""Calls the webhook and the heartbeat. Their addresses may be secrets, so no message shows them."""

import os
import ssl
from collections.abc import Sequence
from typing import Any

import httpx

from pandalus.errors import Fact
from pandalus.flows.run import Progress, quietly
from pandalus.workspace import Workspace

_TIMEOUT_S = 15
_MOST_REDIRECTS = 5


def _call(what: str, method: str, address: str, progress: Progress, body: object = None) -> bool:
    try:
        # The system's certificates, which include a department's own.
        with httpx.Client(timeout=_TIMEOUT_S, verify=ssl.create_default_context()) as client:
            response = client.request(method, address, json=body)
            # Left to follow a 301 or 302, a client drops the body.
            for _ in range(_MOST_REDIRECTS):
                if response.next_request and response.status_code != httpx.codes.SEE_OTHER:
                    response = client.request(method, response.next_request.url, json=body)
    except (httpx.InvalidURL, httpx.UnsupportedProtocol, ValueError):
        fault = "its address must start with http:// or https://, and name a host"
    except (httpx.HTTPError, OSError) as error:
        fault = type(error).__name__
    else:
        if response.is_success or response.status_code == httpx.codes.SEE_OTHER:
            return True
        fault = f"it answered {response.status_code}"
    progress(f"The {what} could not be called: {fault}.")
    return False


def _setting(workspace: Workspace, key: str) -> str:
    """A key of `[schedule]`, read without the other settings, since a fault in those is a failure to tell of."""
    return str(workspace.given_setting("schedule", key) or "").strip()


def _teams_card(text: str) -> dict[str, Any]:
    card = {"type": "AdaptiveCard", "version": "1.2", "body": [{"type": "TextBlock", "text": text, "wrap": True}]}
    return {
        "type": "message",
        "attachments": [{"contentType": "application/vnd.microsoft.card.adaptive", "content": card}],
    }


def notify(
    workspace: Workspace, event: str, message: str, progress: Progress = quietly, facts: Sequence[Fact] = ()
) -> bool:
    """Call the webhook, if there is one. Returns False if it could not be called.

    The message leaves the workspace, so it must quote no data: see `public_text`.
    """
    address = os.environ.get("PANDALUS_WEBHOOK_URL", "").strip() or _setting(workspace, "webhook_url")
    name = workspace.root.name
    text = f"Pandalus, {name}: {message}"
    whole = {"event": event, "workspace": name, "message": message, "text": text, "facts": list(map(vars, facts))}
    body = {"text": {"text": text}, "teams": _teams_card(text)}.get(_setting(workspace, "webhook_format"), whole)
    return not address or _call("webhook", "POST", address, progress, body)


def send_heartbeat(progress: Progress) -> None:
    if address := os.environ.get("PANDALUS_HEARTBEAT_URL", "").strip():
        _call("heartbeat", "GET", address, progress)
