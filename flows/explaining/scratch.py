"""A temporary workspace, for builds that publish nothing: a diff, a scenario, or the check of a release or a file."""

import os
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from pathlib import Path

from pandalus.common.folders import make_database_folder, remove_tree
from pandalus.common.locks import workspace_lock
from pandalus.errors import PandalusError, TransientError
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.changes.staleness import require_current
from pandalus.flows.dbt.invoke import PARTIAL_PARSE_FILE
from pandalus.flows.dbt.step import build_draft
from pandalus.flows.dbt.user_package import UserCode
from pandalus.flows.history.archive import StandIns, published_stand_ins
from pandalus.flows.loading import stops
from pandalus.flows.loading.draft import discard_draft
from pandalus.flows.loading.step import fill_draft, load_draft, open_draft
from pandalus.flows.publishing.step import publish_draft
from pandalus.flows.reading.cache import Files
from pandalus.flows.reading.reader import Delivery, Reader
from pandalus.flows.reading.step import Inputs, read_from_workspaces
from pandalus.flows.run import Count, Progress, Run
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings, load_settings
from pandalus.warehouse import Connection, last_published_run, open_published
from pandalus.workspace import Workspace


def day_read(db: Connection) -> date:
    """The day of the run behind a warehouse. Dates after it were bad values, and must be so in a rebuild."""
    day: date = last_published_run(db)["started_utc"].replace(tzinfo=UTC).astimezone().date()
    return day


@dataclass(frozen=True)
class ScratchWorkspace:
    """A temporary workspace that is built from the files of others."""

    workspace: Workspace
    progress: Progress
    series_models_of: Workspace | None
    """The workspace whose models are run if the settings take a series from one. It is never a release."""

    def _inputs(self, files: Files, settings: Settings, models_of: Workspace | None = None) -> Inputs:
        if any(series.model for series in settings.extra_series):
            models_of = models_of or self.series_models_of
        by_source = {name: files.get(name, []) for name in settings.declared_sources}
        return Inputs(by_source, UserCode.read(models_of, settings))

    def start_from(self, other: Workspace) -> None:
        """Copy another workspace's warehouse, so that only what differs from it is built."""
        shutil.copyfile(other.warehouse, self.workspace.warehouse)
        # It spares a search for damage, and without it that only takes longer.
        with suppress(OSError):
            shutil.copy(other.warehouse_hash, self.workspace.warehouse_hash)

    def copy_for_dbt(self, other: Workspace, settings: Settings) -> None:
        """Ready another workspace's warehouse and code for a dbt command, which opens a database for writing."""
        open_published(other).close()
        make_database_folder(self.workspace.draft.parent)
        shutil.copyfile(other.warehouse, self.workspace.draft)
        UserCode.read(other, settings).stage(self.workspace, with_sources_alone=True)

    def read(
        self,
        origins: Mapping[str, Workspace],
        settings: Settings,
        today: date,
        stand_ins: StandIns | None = None,
        deliveries: Sequence[Delivery] = (),
    ) -> Files:
        """Read each source's files from the workspace that `origins` gives for it."""
        reader = Reader(self.workspace.parsed_cache, settings, today, deliveries=deliveries)
        return read_from_workspaces(reader, origins, stand_ins)

    def start_from_published(
        self, workspace: Workspace, settings: Settings, deliveries: Sequence[Delivery] = ()
    ) -> Files:
        """Copy the warehouse, and read its files as its run did, under these settings."""
        with open_published(workspace) as db, explaining_missing_tables():
            # Otherwise, what has changed since the last run would pass for the effect of what is tried.
            require_current(db, workspace)
            today, aside = day_read(db), published_stand_ins(db, workspace)
        self.start_from(workspace)
        return self.read(dict.fromkeys(settings.declared_sources, workspace), settings, today, aside, deliveries)

    def _run(self, settings: Settings, route: str, targets: Sequence[str] = ()) -> Run:
        def bars_only(message: str, count: Count | None = None) -> None:
            if count:
                self.progress(message, count)

        return Run(self.workspace, settings, route=route, progress=bars_only, targets=targets)

    def reason_to_stop(self, files: Files, settings: Settings) -> str | None:
        """Why a run from this warehouse to these files would publish nothing. The warehouse stays as it is."""
        try:
            load_draft(self._run(settings, "check"), self._inputs(files, settings))
        except TransientError:
            raise
        except PandalusError as error:
            return str(error)
        return None

    def build(
        self,
        files: Files,
        settings: Settings,
        route: str,
        targets: Sequence[str] = (),
        models_of: Workspace | None = None,
    ) -> None:
        """Bring this warehouse to these files and settings. With `targets`, other models are left stale.

        No user's model runs, but for those of the workspace `models_of`, and any that a series needs.
        """
        _build(self._run(settings, route, targets), self._inputs(files, settings, models_of))

    def build_own_files(self, route: str, started: datetime) -> None:
        """Build the files, settings and models that were put in this workspace, as a run did at that time."""
        own, settings = self.workspace, load_settings(self.workspace.settings_file)
        files = self.read(dict.fromkeys(settings.declared_sources, own), settings, started.astimezone().date())
        run = replace(self._run(settings, route), started=started, settings_sha256=file_sha256(own.settings_file))
        _build(run, Inputs(files, UserCode.read(own, settings)))


def _build(run: Run, inputs: Inputs) -> None:
    with open_draft(run, inputs) as (db, draft):
        draft = fill_draft(run, db, draft)
        if not run.targets:
            stops.stop_on_rejections(db, run.settings.stops, strict=False)
            stops.stop_on_unknown_names(db, run.settings)
    publish_draft(run, draft, build_draft(run, draft), with_history=False)


def _borrow_caches(workspace: Workspace, scratch: Workspace) -> None:
    """Start from the workspace's caches. One that is missing, or that a run is changing, costs only time."""
    for folder in (scratch.parsed_cache, scratch.dbt_cache):
        folder.mkdir(parents=True)
    for path in workspace.parsed_cache.glob("*"):
        with suppress(OSError):
            os.link(path, scratch.parsed_cache / path.name)
    if workspace.dbt_project.exists():
        with suppress(OSError):
            shutil.copy(workspace.dbt_cache / PARTIAL_PARSE_FILE, scratch.dbt_cache)


def _remove(folder: Path) -> None:
    discard_draft(Workspace(folder))
    remove_tree(folder)


@contextmanager
def scratch_workspace(workspace: Workspace, progress: Progress) -> Iterator[ScratchWorkspace]:
    """Yield a scratch workspace inside this one, and delete it afterwards."""
    folder: Path = workspace.private / "side"
    with workspace_lock(workspace, "side build"):
        _remove(folder)
        try:
            _borrow_caches(workspace, Workspace(folder))
            yield ScratchWorkspace(Workspace(folder), progress, None if workspace.is_frozen else workspace)
        finally:
            _remove(folder)
