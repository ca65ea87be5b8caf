"""What a run was asked to do, and how it reports its progress."""

import time
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, NamedTuple, Protocol

from pandalus import __version__
from pandalus.flows.loading.draft import connect_draft
from pandalus.settings import Settings
from pandalus.warehouse import Connection
from pandalus.workspace import Workspace


class Count(NamedTuple):
    """How far a step has come, for a progress bar."""

    n_done: int
    n_all: int


class Progress(Protocol):
    def __call__(self, message: str, count: Count | None = None) -> None:
        """Report progress. A message with a `count` names the item in hand, and is shown only beside a progress bar."""


def quietly(message: str, count: Count | None = None) -> None:
    """Report no progress, for a run that nobody watches."""


@dataclass(frozen=True)
class Run:
    """A request to bring a warehouse up to date. Every step takes it, and none changes it."""

    workspace: Workspace
    settings: Settings
    settings_sha256: str = ""
    route: str = "direct"
    """What started it, as `audit.runs` records."""
    progress: Progress = quietly
    full: bool = False
    strict: bool = False
    accept_loss: bool = False
    is_scheduled: bool = False
    is_annual: bool = False
    targets: Sequence[str] = ()
    """The models that are wanted, if not all."""

    run_id: str = field(default_factory=lambda: uuid.uuid4().hex)
    started: datetime = field(default_factory=lambda: datetime.now(UTC))
    clock_s: float = field(default_factory=time.monotonic)

    @property
    def started_utc(self) -> datetime:
        """The run's start, as the warehouse keeps times."""
        return self.started.replace(tzinfo=None)

    def connect(self) -> Connection:
        """Open the run's draft."""
        return connect_draft(self.workspace, self.settings.database.memory_limit_mb)

    def record(
        self, status: str, message: str | None, files_read: int | None = None, models_built: int | None = None
    ) -> dict[str, Any]:
        """This run as a row of `audit.runs`."""
        return {
            "run_id": self.run_id,
            "started_utc": self.started_utc.isoformat(" "),
            "duration_s": round(time.monotonic() - self.clock_s, 2),
            "status": status,
            "route": self.route,
            "files_read": files_read,
            "models_built": models_built,
            "pandalus_version": __version__,
            "message": message,
        }
