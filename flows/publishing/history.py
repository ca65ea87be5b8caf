"""Records each run's row counts, the files that it found removed, and the run in which each problem first appeared.

Models read only the size at which a finding was accepted and the date of a correction, so no estimate depends on
earlier runs.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from pandalus.flows.loading.fates import row_key_sql
from pandalus.flows.loading.ownership import built_tables
from pandalus.older_formats import FINDINGS_SQL, has_findings, has_findings_table
from pandalus.schemas import SOURCES
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.warehouse import Connection

_ROW_PROBLEM = "source, file, line, row_key, column_name, rule"
# A problem is known by its row's key, as lines shift and files are renamed. A flag's value may be computed, and drift.
_WARNINGS = f"""
    select 'warning' as kind, {_ROW_PROBLEM}, [source, coalesce(row_key, file), column_name, rule] as identity
    from audit.warnings
"""
_FINDING = "code, about, source, stock, year"
_FINDINGS = f"""
    select 'finding' as kind, source, file, stock, year, code as rule,
        [code, severity, source, file, stock, year::varchar, printf('%.6g', coalesce(reported_size, size))] as identity
    from (select *, ({_FINDING}) as finding from {FINDINGS_SQL}) as found
    left join (select ({_FINDING}) as finding, reported_size from audit.finding_sizes) using (finding)
"""


def record_finding_sizes(db: Connection) -> None:
    """Replace `audit.finding_sizes`. A finding's reported size follows its size only when that has really changed."""
    if not has_findings(db):
        return
    db.execute(
        f"""
        create or replace temp table sizes_now as
        with known as (
            select ({_FINDING}) as finding, reported_size, accepted_size as first_size from audit.finding_sizes
        )
        select {_FINDING},
            if(100 * abs(size - reported_size) <= size_change_pct * abs(reported_size), reported_size, size)
                as reported_size,
            case
                when accepted_entry in (select position from settings.accepted_findings where size is null)
                    then coalesce(first_size, size)
            end as accepted_size
        from (select *, ({_FINDING}) as finding from {FINDINGS_SQL})
        left join known using (finding), settings.checks;
        delete from audit.finding_sizes;
        insert into audit.finding_sizes by name from sizes_now order by all;
        drop table sizes_now;
        """
    )


def _rejections(db: Connection) -> str:
    """SQL for the rejections, each with its row's kilograms if its source has them."""
    query = "select table_name, column_name from duckdb_columns() where schema_name = 'rejected' order by column_index"
    weighed: dict[str, str] = {}
    for source, column in db.execute(query).fetchall():
        if source in SOURCES and column in SOURCES[source].column_names and column.endswith("_kg"):
            weighed.setdefault(source, column)
    weights = " union all ".join(
        f"select '{source}' as source, file, line, {column} as weight_kg from rejected.{source}"
        for source, column in weighed.items()
    )
    return f"""
        select 'rejection' as kind, {_ROW_PROBLEM}, weight_kg,
            [source, coalesce(row_key, file), column_name, rule, value] as identity
        from audit.rejections left join ({weights}) using (source, file, line)
    """


def record_counts(db: Connection, run_id: str, removed_files: Sequence[dict[str, Any]] = ()) -> None:
    """Add this run's rows to `audit.history` and `audit.removed_files`."""
    for table in ("history", "removed_files"):
        db.execute(f"delete from audit.{table} where run_id = ?", [run_id])
    db.execute(
        """
        insert into audit.history
        with sources as (select source from audit.history union select source from audit.row_counts)
        select ?, source, coalesce(columns(['files', 'read', 'loaded', 'rejected', 'duplicate', 'flagged']), 0),
            latest_record
        from sources left join audit.row_counts using (source) left join audit.freshness using (source)
        order by source
        """,
        [run_id],
    )
    if removed_files:
        db.execute(
            "insert into audit.removed_files by name select ? as run_id, unnest(?, recursive := true)",
            [run_id, list(removed_files)],
        )


def record_problems(db: Connection, run_id: str) -> None:
    """Replace `audit.problem_history` by today's problems, each with the run in which it first appeared."""
    kinds = [_rejections(db), _WARNINGS, *([_FINDINGS] if has_findings_table(built_tables(db)) else [])]
    db.execute(
        f"""
        create or replace temp table problems_now as
        with problems as (
            select * exclude (identity), md5(kind || to_json(identity)) as problem_id
            from ({" union all by name ".join(kinds)})
        ),
        known as (
            select problem_id, first_run_id, row_number() over (partition by problem_id order by file, line) as nth
            from audit.problem_history
        ),
        -- Of several alike, those in a file that had one already are taken for the known ones.
        numbered as (
            select *, row_number() over (partition by problem_id order by was_there nulls last, file, line) as nth
            from problems
            left join (select distinct problem_id, file, true as was_there from audit.problem_history)
                using (problem_id, file)
        )
        select * exclude (nth, was_there) replace (coalesce(first_run_id, ?) as first_run_id)
        from numbered left join known using (problem_id, nth)
        """,
        [run_id],
    )
    db.execute(
        """
        delete from audit.problem_history;
        insert into audit.problem_history by name from problems_now order by kind, source, file, line, problem_id;
        drop table problems_now;
        """
    )


def record_correction_dates(db: Connection, started_utc: datetime) -> None:
    """Add the corrections that no earlier run had to `audit.correction_dates`."""
    db.execute(
        f"""
        insert into audit.correction_dates select *, ? from (
            select {row_key_sql(CORRECTIONS)}, new_value from raw.corrections
            except select correction_key, new_value from audit.correction_dates order by all
        )
        """,
        [started_utc],
    )


def start_history(db: Connection) -> None:
    """Give a warehouse that has no history that of its last run, so that an upgrade finds nothing new in old data."""
    query = """
        select run_id from audit.runs
        where status = 'published' and not exists (from audit.history) and exists (from audit.ledger)
        order by started_utc desc limit 1
    """
    for (run_id,) in db.execute(query).fetchall():
        record_counts(db, run_id)
        record_problems(db, run_id)
