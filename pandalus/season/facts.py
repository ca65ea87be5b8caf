"""What the season's page shows, as the warehouse has it."""

import json
from dataclasses import dataclass
from typing import Any

from pandalus.flows.changes.staleness import changed_files, set_aside_files
from pandalus.flows.publishing.run_log import failed_runs
from pandalus.older_formats import mart_with_notes
from pandalus.summary.data import freshness
from pandalus.summary.results import is_simulated
from pandalus.warehouse import Connection, last_published_run, records
from pandalus.workspace import Workspace

Rows = list[dict[str, Any]]
RUNS_SHOWN = 30


@dataclass(frozen=True)
class Season:
    run: dict[str, Any]
    failed_utc: str | None
    """When a later run failed."""
    is_simulated: bool
    is_out_of_date: bool
    set_aside: list[str]
    stocks: dict[str, dict[str, Any]]
    species: dict[str, Any]
    pace_days: int
    quotas: Rows
    """Those of the latest year that has landings, or else of the latest that has quotas."""
    landed: Rows
    """Each stock's running total, in that year and the one before."""
    freshness: Rows
    findings: Rows
    runs: Rows
    rejected: Rows


def _quotas(db: Connection) -> Rows:
    return records(
        db,
        f"""
        from {mart_with_notes(db, "quota_uptake", "reason", "caveats")}
        qualify year = coalesce(max(year) filter (as_of is not null) over (), max(year) over ())
        order by reached_on is null, taken_pct desc nulls last, stock, holder
        """,
    )


def _findings(db: Connection, run_id: str) -> Rows:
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
    return [row | {"notes": [json.dumps(each) for each in json.loads(row["notes"])]} for row in rows]


def _runs(db: Connection) -> Rows:
    query = """
        select started_utc, sum(rows_rejected)::bigint as n_rejected
        from audit.history inner join audit.runs using (run_id)
        group by run_id, started_utc order by started_utc desc limit ?
    """
    return records(db, query, [RUNS_SHOWN])[::-1]


def _rejected(db: Connection, run_id: str) -> Rows:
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


def gather_season(db: Connection, workspace: Workspace) -> Season:
    run, failures, quotas = last_published_run(db), failed_runs(workspace), _quotas(db)
    stocks = records(db, "from records.stocks")
    landed = "select stock, year, landing_date, cumulative_t from marts.landings_to_date where ? - year in (0, 1)"
    return Season(
        run=run,
        failed_utc=failures[-1]["started_utc"][:16] if failures else None,
        is_simulated=is_simulated(db),
        is_out_of_date=bool(changed_files(db, workspace)),
        set_aside=set_aside_files(db),
        stocks={row["stock"]: row for row in stocks},
        species=records(db, "from records.species where is_target")[0],
        pace_days=records(db, "from settings.season")[0]["pace_days"],
        quotas=quotas,
        landed=records(db, f"{landed} order by landing_date", [quotas[0]["year"]]) if quotas else [],
        freshness=freshness(db),
        findings=_findings(db, run["run_id"]),
        runs=_runs(db),
        rejected=_rejected(db, run["run_id"]),
    )
