"""Records which version of each file the runs were built from, and finds the run that stood at a given time."""

from datetime import UTC, date, datetime, time

from pandalus.errors import PandalusError, UsageError
from pandalus.older_formats import has_audit_table
from pandalus.warehouse import Connection, has_rows


def record_file_versions(db: Connection, started_utc: datetime) -> list[str]:
    """Bring `audit.file_versions` up to date with `audit.files`. Returns the hashes of the versions that have ended."""
    ended = db.execute(
        """
        update audit.file_versions set valid_to_utc = ?
        where valid_to_utc is null and (file, sha256) not in (select (file, sha256) from audit.files)
        returning sha256
        """,
        [started_utc],
    ).fetchall()
    db.execute(
        """
        insert into audit.file_versions
        select distinct file, sha256, ?, null::timestamp from audit.files
        anti join (from audit.file_versions where valid_to_utc is null) using (file, sha256) order by file
        """,
        [started_utc],
    )
    return [sha256 for (sha256,) in ended]


def parse_moment(text: str, time_of_day: time) -> datetime:
    """A date or a time of this machine's zone, in UTC. A date alone is taken at `time_of_day`."""
    try:
        is_date = len(text) <= len("2021-06-03")
        moment = datetime.combine(date.fromisoformat(text), time_of_day) if is_date else datetime.fromisoformat(text)
        is_future = datetime.fromisoformat(text).astimezone(UTC) > datetime.now(UTC)
        moment_utc = moment.astimezone(UTC).replace(tzinfo=None)
    except (ValueError, OverflowError):
        raise UsageError(f"{text!r} is not a date. Write it as 2021-06-03, or as 2021-06-03T14:30.") from None
    if is_future:
        raise UsageError(f"{text} is in the future. Give today's date or an earlier one.")
    return moment_utc


def first_remembered_run(db: Connection) -> datetime:
    """The start of the run with which the history begins."""
    if not (has_audit_table(db, "file_versions") and has_rows(db, "audit.file_versions")):
        raise PandalusError("This warehouse has no history yet. It starts with the next `pandalus run`.")
    started_utc: datetime = db.execute("select min(valid_from_utc) from audit.file_versions").fetchall()[0][0]
    return started_utc


def run_standing_at(db: Connection, moment_utc: datetime) -> datetime | None:
    """The start of the last remembered run that had published by then, or None if the history begins later."""
    query = "select max(started_utc) from audit.runs where status = 'published' and started_utc between ? and ?"
    started_utc: datetime | None = db.execute(query, [first_remembered_run(db), moment_utc]).fetchall()[0][0]
    return started_utc


def files_of_run(db: Connection, started_utc: datetime) -> dict[str, str]:
    """The hash of each file that the run which started at this time was built from."""
    query = """
        select file, sha256 from audit.file_versions
        where valid_from_utc <= $1 and coalesce(valid_to_utc > $1, true) order by file
    """
    return dict(db.execute(query, [started_utc]).fetchall())
