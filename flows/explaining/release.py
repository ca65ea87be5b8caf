"""Freezes an assessment as `releases/<name>/`: the warehouse, its raw files, settings and text, and a manifest."""

import json
import platform
import shutil
import stat
from collections.abc import Callable
from dataclasses import asdict, replace
from datetime import UTC, date, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pandalus import __version__
from pandalus.common.access import copy_access, make_private_folder
from pandalus.common.folders import flush_tree, remove_tree
from pandalus.errors import PandalusError, TransientError
from pandalus.findings import read_findings
from pandalus.flows.changes.code import LIBRARIES
from pandalus.flows.changes.fingerprints import file_sha256, sha256_if_readable
from pandalus.flows.changes.staleness import format_changes, published_files, require_current, set_aside_files
from pandalus.flows.explaining.comparison import MartChange, changed_marts, settings_values
from pandalus.flows.explaining.scratch import day_read, scratch_workspace
from pandalus.flows.history.archive import restore
from pandalus.flows.history.file_versions import files_of_run, first_remembered_run, run_standing_at
from pandalus.flows.loading.ownership import LOCAL
from pandalus.flows.run import Progress, quietly
from pandalus.methods import METHODS_VERSION
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import load_settings
from pandalus.warehouse import last_published_run, open_published
from pandalus.workspace import RELEASE_FILE, Workspace, other_folder_names, require_plain_name

FORMAT_VERSION = 1
_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def _copy_inputs(workspace: Workspace, draft: Workspace, hashes: dict[str, str]) -> None:
    for name, sha256 in hashes.items():
        (draft.root / name).parent.mkdir(parents=True, exist_ok=True)
        if file_sha256(shutil.copyfile(workspace.root / name, draft.root / name)) != sha256:
            raise TransientError(f"{name} changed while it was copied. Use `pandalus run`, then release again.")


def _copy_text(workspace: Workspace, draft: Workspace) -> None:
    for path in workspace.text_files():
        # A report takes no picture from elsewhere, so a copy must not make a linked one its own.
        if path.resolve().is_relative_to(workspace.text.resolve()) or path.suffix.lower() in (
            ".md",
            ".toml",
            ".docx",
            ".dotx",
        ):
            (copy := draft.root / workspace.name_of(path)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)


def _files_in(folder: Path) -> dict[str, Path]:
    return {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()}


def require_unused_name(workspace: Workspace, name: str) -> None:
    """Raise a `PandalusError` unless a new release of this workspace can have this name."""
    require_plain_name(name)
    workspace.require_unfrozen()
    if name in other_folder_names(workspace.releases):
        raise PandalusError(f"The folder releases/{name} exists, and is no release. Choose another name.")
    if (workspace.releases / name).exists():
        raise PandalusError(f"The release {name} exists, and a release is never overwritten. Choose another name.")


def freeze(
    owner: Workspace,
    name: str,
    add_reports: Callable[[Path], object] = lambda folder: None,
    origin: Workspace | None = None,
) -> Workspace:
    """Release the published warehouse, or that of `origin`, with what `add_reports` writes to a folder.

    The caller holds the workspace.
    """
    require_unused_name(owner, name)
    workspace, release, draft = origin or owner, Workspace(owner.releases / name), Workspace(owner.releases / ".draft")
    with open_published(workspace) as db, explaining_missing_tables():
        if aside := [("set aside", file) for file in set_aside_files(db)]:
            raise PandalusError(
                f"A release must lack no file. Correct or remove these, then run:{format_changes(aside)}"
            )
        require_current(db, workspace)
        hashes, run_id, read_on = published_files(db), last_published_run(db)["run_id"], day_read(db)
        open_findings = [asdict(finding) for finding in read_findings(db) if finding.needs_review]
    make_private_folder(owner.releases)
    remove_tree(draft.root)
    try:
        _copy_inputs(workspace, draft, hashes)
        _copy_text(workspace, draft)
        shutil.copyfile(workspace.warehouse, draft.warehouse)
        copy_access(owner.warehouse, draft.warehouse)
        add_reports(draft.reports)
        manifest = {
            "format_version": FORMAT_VERSION,
            "name": name,
            "created_utc": f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}",
            "run_id": run_id,
            "methods_version": METHODS_VERSION,
            "read_on": read_on.isoformat(),
            "versions": {"pandalus": __version__, "python": platform.python_version()}
            | {library: version(library) for library in LIBRARIES},
            "files": {file: hashes.get(file) or file_sha256(path) for file, path in _files_in(draft.root).items()},
            "open_findings": open_findings,
            "settings": settings_values(load_settings(draft.settings_file)),
        }
        (draft.root / RELEASE_FILE).write_text(json.dumps(manifest, indent=1, ensure_ascii=False), encoding="utf-8")
        flush_tree(draft.root)
        for path in _files_in(draft.root).values():
            path.chmod(path.stat().st_mode & ~_WRITABLE)
        draft.root.rename(release.root)
    finally:
        remove_tree(draft.root)
    return release


def freeze_as_of(workspace: Workspace, name: str, moment_utc: datetime, progress: Progress = quietly) -> Workspace:
    """Release the workspace as it stood at this time, by building the files that the archive has from then."""
    require_unused_name(workspace, name)
    with open_published(workspace) as db:
        if not (started_utc := run_standing_at(db, moment_utc)):
            first = f"{first_remembered_run(db):%Y-%m-%d %H:%M}"
            raise PandalusError(f"The history starts with the run of {first} UTC. Give a later date.")
        hashes = files_of_run(db, started_utc)
    progress(f"Building the files and settings of the run of {started_utc:%Y-%m-%d %H:%M} UTC")
    with scratch_workspace(workspace, progress) as scratch:
        for file, sha256 in hashes.items():
            restore(workspace, file, sha256, scratch.workspace.root / file)
        scratch.build_own_files("as_of", started_utc.replace(tzinfo=UTC))
        # It gets no public report, since those of two nights could be subtracted to give one vessel's catch.
        return freeze(workspace, name, origin=scratch.workspace)


def read_manifest(release: Workspace) -> dict[str, Any]:
    """Read a release's manifest. Raises `PandalusError` if it is missing, damaged or of a later format."""
    name = release.root.name
    try:
        manifest: dict[str, Any] = json.loads((release.root / RELEASE_FILE).read_text(encoding="utf-8"))
        found = int(manifest["format_version"])
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise PandalusError(f"The release {name} has no readable {RELEASE_FILE}. Restore it from a backup.") from error
    if found > FORMAT_VERSION:
        raise PandalusError(
            f"The release {name} has format version {found}, and this Pandalus reads up to {FORMAT_VERSION}. "
            "Upgrade Pandalus."
        )
    return manifest


def verify(release: Workspace) -> int:
    """Check that every file is as it was frozen, and that no raw file was added. Returns their number."""
    frozen = read_manifest(release)["files"]
    found = {name: sha256_if_readable(release.root / name) for name in frozen}
    faults = [("changed" if found[name] else "missing", name) for name in frozen if found[name] != frozen[name]]
    faults += [
        ("added", name)
        for name in map(release.name_of, [*release.files_of(), *release.model_files()])
        if name not in frozen
    ]
    if faults:
        raise PandalusError(
            f"The release {release.root.name} is not as it was frozen. Restore it from a backup."
            + format_changes(faults)
        )
    return len(frozen)


def rebuild(
    workspace: Workspace, release: Workspace, progress: Progress = quietly, *, with_models: bool = False
) -> list[MartChange]:
    """Build a release again from its own files, with today's code. Returns the marts whose frozen values differ.

    Its own models are code, and run only `with_models`. Their tables are then compared too.
    """
    settings, read_on = load_settings(release.settings_file), date.fromisoformat(read_manifest(release)["read_on"])
    with scratch_workspace(workspace, progress) as scratch:
        remove_tree(scratch.workspace.parsed_cache)
        files = scratch.read(dict.fromkeys(settings.declared_sources, release), settings, read_on)
        replace(scratch, series_models_of=None).build(
            files, settings, "rebuild", models_of=release if with_models else None
        )
        schemas = ["marts", LOCAL] if with_models else ["marts"]
        changes = [change for schema in schemas for change in changed_marts(release, scratch.workspace, schema)]
        return [change for change in changes if change.changes_existing_values]
