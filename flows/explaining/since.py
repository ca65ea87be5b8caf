"""What has changed since a given time, as the history of the warehouse has it. Nothing is built."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pandalus.errors import PandalusError
from pandalus.flows.changes.staleness import published_files, set_aside_files
from pandalus.flows.explaining.comparison import changed_raw_files, changed_settings, settings_values
from pandalus.flows.history.archive import restore_to_cache
from pandalus.flows.history.file_versions import files_of_run, first_remembered_run, run_standing_at
from pandalus.settings import load_settings
from pandalus.warehouse import Connection, open_published, records
from pandalus.workspace import SETTINGS_FILE, Workspace

Rows = list[dict[str, Any]]
_LATER_CHANGES = "audit.row_changes inner join audit.runs using (run_id) where started_utc > ?"


@dataclass(frozen=True)
class ChangesSince:
    """The differences between the results of one run and the published ones."""

    base_run_utc: datetime
    is_first_run: bool
    """Whether the history begins after the time that was asked for, so that its first run is the base."""
    n_runs: int
    files: list[dict[str, str]]
    settings: Rows
    rows: Rows
    """The counts of `audit.row_changes` by source, stock and year."""
    removed_rows: Rows
    landings: Rows
    quotas: Rows
    advice: Rows


def _changed_results(db: Connection, mart: str, keys: str, values: list[str], base_run_utc: datetime) -> Rows:
    """The rows of a mart in which any of these values differs from its snapshot, with both sides of each value."""
    sides = ", ".join(f"old.{name} as {name}_before, now.{name} as {name}_after" for name in values)
    return records(
        db,
        f"""
        with old as (
            select *, row({keys}) as identity from history.{mart}
            where dbt_valid_from <= $1 and coalesce(dbt_valid_to > $1, true)
        ),
        now as (select *, row({keys}) as identity from marts.{mart})
        select {", ".join(f"coalesce(now.{key}, old.{key}) as {key}" for key in keys.split(", "))}, {sides}
        from old full join now using (identity)
        where {" or ".join(f"old.{name} is distinct from now.{name}" for name in values)}
        order by 1 desc, 2, identity
        """,
        [base_run_utc],
    )


def _changed_settings(workspace: Workspace, before_sha256: str, after_sha256: str) -> Rows:
    if before_sha256 == after_sha256:
        return []
    try:
        paths = [restore_to_cache(workspace, SETTINGS_FILE, each) for each in (before_sha256, after_sha256)]
    except PandalusError:
        return [{"key": SETTINGS_FILE, "before": "no longer in the archive", "after": "changed"}]
    before, after = (settings_values(load_settings(path)) for path in paths)
    return list(changed_settings(before, after))


def changes_since(workspace: Workspace, moment_utc: datetime) -> ChangesSince:
    """Compare the published warehouse with the run that stood at this time, or else with the first one."""
    with open_published(workspace) as db:
        base = (standing := run_standing_at(db, moment_utc)) or first_remembered_run(db)
        before, after = files_of_run(db, base), published_files(db)
        later_runs = records(db, "from audit.runs where status = 'published' and started_utc > ?", [base])
        counts = f"""
            select source, stock, year, count(*) filter (change = 'added') as n_added,
                count(*) filter (change = 'changed') as n_changed, count(*) filter (change = 'removed') as n_removed,
                round(sum(weight_change_kg), 3) as weight_change_kg
            from {_LATER_CHANGES} group by source, stock, year order by source, year desc, stock
        """
        removed = f"""
            select source, row_key, stock, year, weight_change_kg, started_utc
            from {_LATER_CHANGES} and change = 'removed'
            order by weight_change_kg nulls last, source, row_key
        """
        advice_values = ["zone", "projected_harvest_t", "tac_t", "needs_review"]
        return ChangesSince(
            base_run_utc=base,
            is_first_run=standing is None,
            n_runs=len(later_runs),
            files=[
                {"change": kind, "file": name}
                for kind, name in [
                    *changed_raw_files(before, after),
                    *(("set aside", each) for each in set_aside_files(db)),
                ]
            ],
            settings=_changed_settings(workspace, before[SETTINGS_FILE], after[SETTINGS_FILE]),
            rows=records(db, counts, [base]),
            removed_rows=records(db, removed, [base]),
            landings=_changed_results(db, "landings", "year, stock", ["landing_t"], base),
            quotas=_changed_results(
                db, "quota_uptake", "year, stock, level, holder", ["quota_t", "landed_t", "taken_pct"], base
            ),
            advice=_changed_results(db, "harvest_advice", "harvest_year, stock", advice_values, base),
        )
