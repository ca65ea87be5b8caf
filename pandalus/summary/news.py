"""Reads the problems and the changes that are new in a run."""

from collections.abc import Sequence
from typing import Any

from pandalus.findings import Finding, read_findings
from pandalus.flows.loading.ownership import built_tables
from pandalus.older_formats import has_audit_table, has_problem_history
from pandalus.warehouse import Connection, last_published_run, records

Rows = list[dict[str, Any]]
UNAPPLIED_RULES = {
    "lapsed_answer": "lapsed",
    "unfinished_answer": "unfinished",
    "unmatched_correction": "matching no row",
    "key_conflict": "in conflict",
}
"""The rules under which a correction is not applied, with the words by which each is counted."""


def needs_attention(change: dict[str, Any]) -> bool:
    """Whether a count of `News.row_changes` is of removed rows, or of rows of final years."""
    return bool(change["change"] == "removed" or change["final_years"])


def describe_years(years: Sequence[int]) -> str:
    """Years in their order, or their range if they are many.

    >>> describe_years([2019, 2021]), describe_years([1990, 1995, 2000, 2021])
    ('2019, 2021', '1990 to 2021')
    """
    return ", ".join(map(str, years)) if len(years) <= 3 else f"{years[0]} to {years[-1]}"


def recent_runs(db: Connection, n_days: int) -> list[str]:
    """The identifiers of the runs that started within this many days of the last one."""
    query = "select run_id from audit.runs qualify started_utc > max(started_utc) over () - to_days(?)"
    return [run_id for (run_id,) in db.execute(query, [n_days]).fetchall()]


class News:
    """The problems that these runs, or else the last one, were the first to find.

    A warehouse that has no history of problems has no news.
    """

    def __init__(self, db: Connection, run_ids: Sequence[str] = ()) -> None:
        self._db = db
        self._run_ids = list(run_ids) or [last_published_run(db)["run_id"]]
        self._has_history = has_problem_history(built_tables(db))

    def _query(self, query: str) -> Rows:
        """The rows of a query, which can read the new problems as the table `new`, and the runs' ids as `$1`."""
        new = "with new as (from audit.problem_history where list_contains($1, first_run_id))"
        return records(self._db, f"{new} {query}", [self._run_ids]) if self._has_history else []

    def rejections(self) -> Rows:
        """The number of each file's newly rejected rows, with the heaviest file first.

        `weight_kg` is the total of the `n_weighed` rows that give a weight.
        """
        return self._query(
            """
            select source, file, count(*) as n_rows, count(weight_kg) as n_weighed,
                round(sum(weight_kg), 3) as weight_kg
            from (select distinct source, file, line, weight_kg from new where kind = 'rejection')
            group by source, file order by 5 desc nulls last, n_rows desc, file, source
            """
        )

    def first_rejections(self) -> Rows:
        """The first new row of `audit.rejections` in each file of each source."""
        return self._query(
            """
            from audit.rejections semi join (from new where kind = 'rejection') using (source, file, line, rule)
            qualify row_number() over (partition by source, file order by line, column_name, rule) = 1
            """
        )

    def warnings(self) -> Rows:
        """The first new row of `audit.warnings` of each kind, with the kind's `n_rows`. The commonest come first."""
        return self._query(
            """
            select *, count(*) over kind as n_rows
            from audit.warnings semi join (from new where kind = 'warning') using (source, file, line, rule)
            window kind as (partition by source, column_name, rule)
            qualify row_number() over (kind order by file, line, message) = 1
            order by n_rows desc, file, line, rule
            """
        )

    def findings_to_review(self) -> list[Finding]:
        """The findings that need review and that are new or have changed in size, with the most serious first."""
        rows = self._query("select rule, source, file, stock, year from new where kind = 'finding'")
        new = {tuple(row.values()) for row in rows}
        return [
            each
            for each in read_findings(self._db)
            if each.needs_review and (each.code, each.source, each.file, each.stock, each.year) in new
        ]

    def row_changes(self) -> Rows:
        """The rows that these runs added, changed or removed, counted by source and kind of change.

        Those of final years are counted apart, with their `final_years`. Removals come first, and then those.
        """
        if not has_audit_table(self._db, "row_changes"):
            return []
        return self._query(
            """
            select source, change, count(*) as n_rows, round(sum(weight_change_kg), 3) as weight_change_kg,
                coalesce(list(distinct year order by year) filter (year <= final_year), []) as final_years
            from audit.row_changes, settings.final_year where list_contains($1, run_id)
            group by source, change, coalesce(year <= final_year, false)
            order by change <> 'removed', final_years = [], source, change
            """
        )

    def unapplied_corrections(self) -> Rows:
        """The number of each file's corrections that are newly unfinished or no longer match a row."""
        return self._query(
            f"""
            select file, count(*) as n_rows from new
            where kind = 'warning' and source = 'corrections' and rule in {tuple(UNAPPLIED_RULES)}
            group by file order by file
            """
        )

    def removed_files(self) -> Rows:
        """The files that these runs found to be removed, with the number of rows lost with each."""
        return self._query(
            """
            select source, file, rows_lost from audit.removed_files where list_contains($1, run_id)
            order by rows_lost desc, file, source
            """
        )
