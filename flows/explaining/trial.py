"""Tries a delivery against what is loaded: what would a run make of this file, if it were put in the workspace?"""

import math
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path, PurePosixPath
from typing import Any

from pandalus.findings import Finding, read_findings
from pandalus.flows.changes.code import has_code_changed
from pandalus.flows.changes.damage import require_undamaged
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.changes.hash_cache import HashCache
from pandalus.flows.changes.staleness import changed_files, published_files
from pandalus.flows.explaining.diff import Advice, latest_advice
from pandalus.flows.explaining.scratch import scratch_workspace
from pandalus.flows.history.archive import published_stand_ins
from pandalus.flows.loading.fates import CONFLICT
from pandalus.flows.reading.reader import Delivery, Reader
from pandalus.flows.reading.step import read_from_workspaces
from pandalus.flows.run import Progress, quietly
from pandalus.older_formats import explaining_missing_tables
from pandalus.settings import Settings
from pandalus.settings.layouts import Layout, layouts_of
from pandalus.warehouse import Connection, literal, open_published, records
from pandalus.workspace import RAW_FOLDER, Workspace

_TARGETS = ["findings", "corrections"]
"""The findings are built from the advice."""
_SAME_SIZE = 0.01
"""Any new row shifts the medians that a finding is measured against, so a change under this share is none."""


@dataclass
class Trial:
    """What a run would make of a file. `file` is the name that it would have in the workspace."""

    file: str
    sources: list[str]
    replaces_file: bool = False
    is_loaded: bool = False
    """Whether the warehouse already has this very file."""
    is_layout_matched: bool = True
    """False if it is tried by a layout that a run would not use for that name."""
    other_changes: list[tuple[str, str]] = field(default_factory=list)
    """The other files that are `new`, `changed` or `removed` since the last run."""
    is_other_version: bool = False
    is_isolated: bool = True
    """False if the other changes, or the other version, may explain a part of the differences."""
    stop: str | None = None
    """Why a run would publish nothing."""
    overlaps: list[dict[str, Any]] = field(default_factory=list)
    n_corrections_applied: int = 0
    unmatched_corrections: list[dict[str, Any]] = field(default_factory=list)
    """The `file` and `line` of each correction of the file that would match no row."""
    new_findings: list[Finding] = field(default_factory=list)
    changed_findings: list[Finding] = field(default_factory=list)
    standing_findings: list[Finding] = field(default_factory=list)
    """Those that name a file of this name already, and would stay as they are."""
    resolved_findings: list[Finding] = field(default_factory=list)
    advice_before: Advice = field(default_factory=dict)
    advice_after: Advice = field(default_factory=dict)

    @property
    def n_to_review(self) -> int:
        findings = self.new_findings + self.changed_findings + self.standing_findings
        return sum(finding.needs_review for finding in findings)

    @property
    def has_conflicts(self) -> bool:
        return any(overlap["rule"] == CONFLICT for overlap in self.overlaps)

    @property
    def is_clear(self) -> bool:
        return not (self.stop or self.has_conflicts or self.n_to_review or self.unmatched_corrections)


def candidate_paths(path: Path, source: str, workspace: Workspace | None) -> list[str]:
    """The file's path under `data/raw/`, or if it is elsewhere, the paths that it could be given there."""
    if workspace and (full := path.parent.resolve() / path.name).is_relative_to(workspace.raw):
        return [full.relative_to(workspace.raw).as_posix()]
    return [f"{source}/{path.name}", f"{path.resolve().parent.name}/{path.name}"]


def _delivery(
    path: Path, source: str, layout: Layout | None, settings: Settings, workspace: Workspace
) -> tuple[Delivery, bool]:
    """The file at the path where a run would read it by this layout, and whether there is such a path."""
    patterns = layout.files if layout else []
    folders = [source, *(PurePosixPath(pattern).parent for pattern in patterns)]
    for place in (*candidate_paths(path, source, workspace), *(f"{folder}/{path.name}" for folder in folders)):
        feeds = layouts_of(place, settings.own_layouts(), settings.declared_sources)
        if source in feeds and feeds[source] == layout:
            return Delivery(path, f"{RAW_FOLDER}/{place}", feeds), True
    return Delivery(path, f"{RAW_FOLDER}/{source}/{path.name}", {source: layout}), False


def _overlaps(db: Connection, file: str) -> list[dict[str, Any]]:
    """Counts of rows in `file` that a `rule` sets against `other_file`. One of the two is the delivery."""
    query = """
        with conflicts as (select source, file, line, row_key, rule from audit.rejections where rule = $1),
        pairs as (
            select source, rule, file, line, kept_file as other_file from audit.duplicates
            union all
            select source, rule, file, line, other_file from conflicts
            inner join (select distinct source, row_key, file as other_file from conflicts) using (source, row_key)
            where is_delivery(file)
        )
        select source, rule, file, other_file, count(*) as n_rows, min(line) as first_line
        from pairs where (is_delivery(file) or is_delivery(other_file)) and file <> other_file
        group by source, rule, file, other_file
        order by rule <> $1, n_rows desc, source, rule, file, other_file
    """
    db.execute(f"create temp macro is_delivery(name) as starts_with(name || '#', {literal(f'{file}#')})")
    return records(db, query, [CONFLICT])


def _findings(workspace: Workspace) -> dict[tuple[Any, ...], Finding]:
    with open_published(workspace) as db:
        return {
            (each.code, each.about, each.source, each.file, each.stock, each.year): each for each in read_findings(db)
        }


def _advice(workspace: Workspace) -> Advice:
    """The latest advice, with `needs_review`, which an older warehouse does not know."""
    with open_published(workspace) as db:
        rows = records(db, "from marts.harvest_advice")
    needs_review = {(row["stock"], row["indicator_year"]): row.get("needs_review") for row in rows}
    return {
        stock: row | {"needs_review": needs_review[stock, row["indicator_year"]]}
        for stock, row in latest_advice(workspace).items()
    }


def _is_same(old: Finding, new: Finding) -> bool:
    is_same_size = math.isclose(old.size or 0, new.size or 0, rel_tol=_SAME_SIZE)
    return is_same_size and (old.severity, old.is_open) == (new.severity, new.is_open)


def _compare(trial: Trial, before: dict[tuple[Any, ...], Finding], built: Workspace) -> None:
    """Fill in the trial from a warehouse that has the file, given the findings without it."""
    after, trial.advice_after = _findings(built), _advice(built)
    for key, finding in after.items():
        if key not in before:
            trial.new_findings.append(finding)
        elif not _is_same(before[key], finding):
            trial.changed_findings.append(finding)
        elif f"{finding.file}#".startswith(f"{trial.file}#"):
            trial.standing_findings.append(finding)
    trial.resolved_findings = [finding for key, finding in before.items() if key not in after]
    with open_published(built) as db:
        trial.overlaps = _overlaps(db, trial.file)
        query = """
            select file, line,
                (file, line) in (select (correction_file, correction_line) from audit.corrections) as is_applied
            from raw.corrections where is_delivery(file) order by all
        """
        corrections = records(db, query)
    trial.unmatched_corrections = [row for row in corrections if not row.pop("is_applied")]
    trial.n_corrections_applied = len(corrections) - len(trial.unmatched_corrections)


@explaining_missing_tables()
def try_file(
    workspace: Workspace,
    settings: Settings,
    path: Path,
    source: str,
    layout: Layout | None = None,
    progress: Progress = quietly,
) -> Trial:
    """Build the findings and the advice with this file, in a scratch workspace."""
    workspace.require_unfrozen()
    delivery, is_layout_matched = _delivery(path, source, layout, settings, workspace)
    with open_published(workspace) as db:
        require_undamaged(db, workspace)
        published, changes = published_files(db), changed_files(db, workspace)
        aside = published_stand_ins(db, workspace)
        trial = Trial(delivery.name, list(delivery.feeds), is_other_version=has_code_changed(db))
    place, sha256 = workspace.root / trial.file, file_sha256(path)
    trial.is_layout_matched = is_layout_matched
    trial.is_loaded = published.get(trial.file) == sha256
    is_another_there = place.is_file() and file_sha256(place) != sha256
    trial.replaces_file = is_another_there or (trial.file in published and not trial.is_loaded)
    trial.other_changes = [(kind, name) for kind, name in changes if name != trial.file]
    is_behind = bool(trial.other_changes) or trial.is_other_version
    # To set the file's effect apart, the last run is built again without it, which needs the file that it replaces.
    is_old_file_gone = any(kind != "new" and name == trial.file for kind, name in changes)
    trial.is_isolated = not (is_behind and (trial.is_loaded or is_old_file_gone))
    if trial.is_loaded and is_layout_matched and not is_behind:
        trial.advice_before = _advice(workspace)
        _compare(trial, _findings(workspace), workspace)
        return trial

    with scratch_workspace(workspace, progress) as scratch:
        progress("Trying the file against what is loaded. This takes a build; --no-trial skips it.")
        reader = Reader(scratch.workspace.parsed_cache, settings, date.today(), hashes=HashCache(workspace))
        origins = dict.fromkeys(settings.declared_sources, workspace)
        files = read_from_workspaces(replace(reader, deliveries=[delivery]), origins, aside)
        scratch.start_from(workspace)
        trial.stop = scratch.reason_to_stop(files, settings)
        if is_behind and trial.is_isolated:
            without = aside if trial.file in published else aside | {place: None}
            scratch.build(read_from_workspaces(reader, origins, without), settings, "check", _TARGETS)
        before, trial.advice_before = _findings(scratch.workspace), _advice(scratch.workspace)
        scratch.build(files, settings, "check", _TARGETS)
        _compare(trial, before, scratch.workspace)
    return trial
