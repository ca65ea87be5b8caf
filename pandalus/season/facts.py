"""Reads from the warehouse what the season's page shows."""

import json
from dataclasses import dataclass
from typing import Any

from pandalus.flows.changes.staleness import changed_files, set_aside_files
from pandalus.flows.publishing.run_log import failed_runs
from pandalus.notes.catalogue import entries
from pandalus.notes.data import Notes
from pandalus.older_formats import mart_with_notes
from pandalus.season.evidence import evidence_plot
from pandalus.summary.data import freshness
from pandalus.summary.drivers import read_drivers
from pandalus.summary.results import is_simulated
from pandalus.warehouse import Connection, last_published_run, records
from pandalus.workspace import Workspace

Rows = list[dict[str, Any]]
_MAX_RUNS_SHOWN = 30
_EFFECT_NOTES = ("would_change_advice", "would_change_zone", "would_change_estimate", "no_effect", "effect_unknown")


@dataclass(frozen=True)
class SeasonFacts:
    """Everything that the season's page shows."""

    run: dict[str, Any]
    """The last published run."""
    failed_utc: str | None
    """The start of the latest run that has failed since, if any has."""
    is_simulated: bool
    is_out_of_date: bool
    set_aside: list[str]
    stocks: dict[str, dict[str, Any]]
    species: dict[str, Any]
    pace_days: int
    quotas: Rows
    """The quotas of the latest year that has landings, or else of the latest that has quotas."""
    cumulative_landings: Rows
    """Each stock's landings to date, in the year of the quotas and the one before."""
    freshness: Rows
    findings: Rows
    drivers: Rows
    rejections_by_run: Rows
    rejections_by_source: Rows


def _quotas(db: Connection) -> Rows:
    """The rows of `quota_uptake` for the current season. Quotas that are reached come first, then the most used."""
    return records(
        db,
        f"""
        from {mart_with_notes(db, "quota_uptake", "reason", "caveats")}
        qualify year = coalesce(max(year) filter (as_of is not null) over (), max(year) over ())
        order by reached_on is null, taken_pct desc nulls last, stock, holder
        """,
    )


def _cumulative_landings(db: Connection, year: int) -> Rows:
    query = """
        select stock, year, landing_date, cumulative_t from marts.landings_to_date
        where ? - year in (0, 1) order by landing_date
    """
    return records(db, query, [year])


def _notes_by_role(notes_json: str) -> dict[str, Notes]:
    """A finding's notes, split into what was `found`, its `effect` and its `remedy`."""
    remedies = {entry.remedy for entry in entries().values()}
    roles: dict[str, Notes] = {"found": [], "effect": [], "remedy": []}
    for each in json.loads(notes_json):
        role = "remedy" if each["code"] in remedies else "effect" if each["code"] in _EFFECT_NOTES else "found"
        roles[role].append(json.dumps(each))
    return roles


def _findings_to_review(db: Connection, run_id: str) -> Rows:
    """The findings that need review. Those that this run was the first to find come first, marked `is_new`."""
    query = """
        select findings.*, exists (
            from audit.problem_history as seen
            where kind = 'finding' and first_run_id = ? and (seen.rule, seen.source, seen.stock, seen.year)
                is not distinct from (findings.code, findings.source, findings.stock, findings.year)
        ) as is_new
        from audit.findings where severity = 'review' and accepted_reason is null
        order by is_new desc, findings.rowid
    """
    rows = records(db, query, [run_id])
    return [row | _notes_by_role(row["notes"]) | {"plot": evidence_plot(db, row)} for row in rows]


def _rejections_by_run(db: Connection) -> Rows:
    """The number of rejected rows in each of the latest runs, with the oldest first."""
    query = """
        select started_utc, sum(rows_rejected)::bigint as n_rejected
        from audit.history inner join audit.runs using (run_id)
        group by run_id, started_utc order by started_utc desc limit ?
    """
    return records(db, query, [_MAX_RUNS_SHOWN])[::-1]


def _rejections_by_source(db: Connection, run_id: str) -> Rows:
    """The number and the percentage of each source's rows that are rejected, and how many are new in this run."""
    query = """
        with new as (
            select source, count(distinct (file, line)) as n_new from audit.problem_history
            where kind = 'rejection' and first_run_id = ? group by source
        )
        select source, rejected as n_rejected, 100 * rejected / "read" as rejected_pct, coalesce(n_new, 0) as n_new
        from audit.row_counts left join new using (source)
        where rejected > 0 order by n_new desc, n_rejected desc, source
    """
    return records(db, query, [run_id])


def read_season_facts(db: Connection, workspace: Workspace) -> SeasonFacts:
    run, failures, quotas = last_published_run(db), failed_runs(workspace), _quotas(db)
    stocks = records(db, "from records.stocks")
    return SeasonFacts(
        run=run,
        failed_utc=failures[-1]["started_utc"][:16] if failures else None,
        is_simulated=is_simulated(db),
        is_out_of_date=bool(changed_files(db, workspace)),
        set_aside=set_aside_files(db),
        stocks={row["stock"]: row for row in stocks},
        species=records(db, "from records.species where is_target")[0],
        pace_days=records(db, "from settings.season")[0]["pace_days"],
        quotas=quotas,
        cumulative_landings=_cumulative_landings(db, quotas[0]["year"]) if quotas else [],
        freshness=freshness(db),
        findings=_findings_to_review(db, run["run_id"]),
        drivers=read_drivers(db),
        rejections_by_run=_rejections_by_run(db),
        rejections_by_source=_rejections_by_source(db, run["run_id"]),
    )
