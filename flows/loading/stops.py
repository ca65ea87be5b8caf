"""The checks that stop a run before it publishes."""

from pandalus.common.text import counted, did_you_mean
from pandalus.errors import AlertFact, PandalusError, UsageError
from pandalus.flows.dbt.declarations import records_tables
from pandalus.flows.loading.fates import CONFLICT
from pandalus.notes.problems import describe_problem
from pandalus.settings import Settings
from pandalus.settings.intake import Stops
from pandalus.warehouse import Connection, records

_EXAMPLES = 5


def _examples(db: Connection, source: str | None = None, file: str | None = None) -> str:
    query = (
        "from audit.rejections where source = coalesce(?, source) and file = coalesce(?, file) "
        f"order by file, line, source limit {_EXAMPLES}"
    )
    return "".join(f"\n  {describe_problem(problem)}" for problem in records(db, query, [source, file]))


def has_too_many_rejections(n_rejected: int, n_rows: int, stops: Stops) -> bool:
    """Whether a file's rejected rows are over both the number and the percentage that the settings allow."""
    return n_rejected > stops.rejected_rows and 100 * n_rejected > stops.rejected_pct * n_rows


def stop_on_rejections(db: Connection, stops: Stops, strict: bool) -> None:
    """Stop if a file has too many rejected rows, or under `--strict` if any row is rejected."""
    counts = db.execute(
        """
        select file, source, count(distinct line), rows_read
        from audit.rejections inner join audit.ledger using (source, file)
        where rule <> ?
        group by file, source, rows_read
        order by file
        """,
        [CONFLICT],
    ).fetchall()
    refused = [count for count in counts if has_too_many_rejections(count[2], count[3], stops)]
    if refused:
        raise PandalusError(
            "\n".join(
                f"{file}: {rejected:,} of {counted(rows, 'row')} are rejected, which is over {stops.rejected_pct:g}%. "
                f"Correct or remove the file; `pandalus check FILE --source {source}` lists every problem. "
                f"The first are:{_examples(db, source, file)}"
                for file, source, rejected, rows in refused
            ),
            facts=[AlertFact("rejected_rows", source, file, rejected) for file, source, rejected, _ in refused],
        )
    [(rejected,)] = db.execute("select sum(rows_rejected) from audit.ledger").fetchall()
    if strict and rejected:
        raise PandalusError(
            f"--strict allows no rejection, and there are {counted(rejected, 'rejected row')}:{_examples(db)}",
            facts=[AlertFact("strict", count=rejected)],
        )


def stop_on_taken_names(settings: Settings) -> None:
    """Stop if an extra column has the name of a column of the table of `records` that it would be added to."""
    for extra in settings.extra_columns:
        for table in records_tables():
            if extra.source in table.meta.extras and extra.name in table.column_names:
                raise UsageError(
                    f"extra_columns: records.{table.name} has its own {extra.name}. "
                    f'Name the column of {extra.source} otherwise, with aliases = ["{extra.name}"].'
                )


def stop_on_unknown_names(db: Connection, settings: Settings) -> None:
    """Stop if the settings name a tow, vessel, sample or covariate that no row has, as a typing error would."""
    leave_out = settings.leave_out
    named = [
        ("leave_out.tows", leave_out.tows, "survey_tows", "tow_id"),
        ("leave_out.vessels", leave_out.vessels, "logbooks", "vessel_id"),
        ("leave_out.samples", leave_out.samples, "commercial_samples", "sample_id"),
        ("recruitment.lags", [lag.covariate for lag in settings.recruitment.lags], "covariates", "covariate"),
    ]
    for key, names, source, column in named:
        if names:
            query = f"select {column} from raw.{source} union select {column} from rejected.{source}"
            known = {name for (name,) in db.execute(query).fetchall() if name}
            if unknown := next((name for name in names if name not in known), None):
                hint = did_you_mean(unknown, known)
                raise UsageError(f"{key} names {unknown!r}, and no row of {source} has that {column}.{hint}")
