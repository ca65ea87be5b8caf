"""The state of one run, which each step takes."""

import time
import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, Protocol

from pandalus import __version__
from pandalus.errors import Fact, PandalusError
from pandalus.flows.dbt.user_package import OwnCode
from pandalus.flows.loading.draft import connect_draft
from pandalus.flows.loading.ownership import Table
from pandalus.flows.reading.cache import RawFile
from pandalus.settings import Settings
from pandalus.warehouse import Connection
from pandalus.workspace import Workspace


class Progress(Protocol):
    def __call__(self, message: str, fleeting: bool = False) -> None:
        """A fleeting message matters only until the next one."""


def quietly(message: str, fleeting: bool = False) -> None:
    """The progress of a run that nobody watches."""


@dataclass
class Run:
    """One run: what was asked, and what each step leaves for the next."""

    workspace: Workspace
    settings: Settings
    settings_sha256: str
    full: bool
    strict: bool
    accept_loss: bool
    route: str
    progress: Progress

    run_id: str = field(default_factory=lambda: uuid.uuid4().hex)
    started: datetime = field(default_factory=lambda: datetime.now(UTC))
    clock_s: float = field(default_factory=time.monotonic)
    files: dict[str, list[RawFile]] = field(default_factory=dict)
    changed: list[str] | None = None
    """dbt selectors of the tables and models that changed, or None if everything is built anew."""
    models_built: int = 0
    is_published: bool = False
    is_scheduled: bool = False
    dask: str | None = None
    """The address of a cluster's scheduler, or `local`."""
    set_aside: dict[str, str] = field(default_factory=dict)
    """Why each of these files does not count."""
    targets: Sequence[str] = ()
    """The models that are wanted, if not all."""
    set_aside_facts: list[Fact] = field(default_factory=list)
    """The same reasons as `set_aside`, without the values that they may quote."""
    copied_stamp: str | None = None
    """The warehouse's stamp when the draft was copied from it."""
    users_tables: set[Table] = field(default_factory=set)
    """The user's own tables and views in our schemas."""
    notices: list[str] = field(default_factory=list)
    """What became of those, as sentences."""
    removed_files: list[dict[str, Any]] = field(default_factory=list)
    """Rows for `audit.removed_files`."""
    own_code: OwnCode = field(default_factory=OwnCode)
    failed_exchanges: list[PandalusError] = field(default_factory=list)
    """The pulls and pushes that failed."""

    @property
    def retries(self) -> int:
        return self.settings.schedule.retries if self.is_scheduled else 0

    def connect(self) -> Connection:
        return connect_draft(self.workspace, self.settings.database.memory_limit_mb)

    @property
    def files_read(self) -> int:
        return sum(len({file.name for file in files if file.is_new}) for files in self.files.values())

    def record(self, status: str, message: str | None = None) -> dict[str, Any]:
        """This run as a row of `audit.runs`."""
        return {
            "run_id": self.run_id,
            "started_utc": self.started.replace(tzinfo=None).isoformat(" "),
            "duration_s": round(time.monotonic() - self.clock_s, 2),
            "status": status,
            "route": self.route,
            "files_read": self.files_read,
            "models_built": self.models_built,
            "pandalus_version": __version__,
            "message": message,
        }


Step = Callable[[Run], None]
