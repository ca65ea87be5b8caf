"""The settings under which Prefect runs. Light to import, since they must be set before Prefect is."""

import logging
import os

from pandalus.workspace import Workspace


def configure_prefect(workspace: Workspace, logging_level: str = "CRITICAL") -> None:
    """Set our defaults. Prefect reads them when it is imported, and hands them on to the processes that it starts."""
    defaults = {
        "DO_NOT_TRACK": "1",
        "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
        "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
        # A failure is reported once, by us; Prefect would add a traceback for the task and for the flow.
        "PREFECT_LOGGING_LEVEL": logging_level,
        "PREFECT_LOGGING_INTERNAL_LEVEL": "CRITICAL",
        "PREFECT_SERVER_LOGGING_LEVEL": "CRITICAL",
    }
    if not os.environ.get("PREFECT_API_URL"):
        defaults |= {
            "PREFECT_HOME": str(workspace.private / "prefect"),
            "PREFECT_SERVER_ALLOW_EPHEMERAL_MODE": "true",
            "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "180",
        }
    for name, value in defaults.items():
        os.environ.setdefault(name, value)
    # Prefect does not document this logger, which is outside those settings. It warns at exit while it sends events.
    logging.getLogger("EventsWorker").setLevel(logging.ERROR)
