"""Writes the workbook of the published warehouse's problems, and loses no answer that was typed in the last one."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

from pandalus.common.folders import explaining_file_in_use
from pandalus.errors import PandalusError
from pandalus.flows.changes.fingerprints import sha256_if_readable
from pandalus.flows.changes.hash_cache import HashCache
from pandalus.flows.changes.staleness import published_files
from pandalus.flows.history.archive import restore_to_cache
from pandalus.flows.reading.parsing.returned_workbook import read_answers, sheets_of_answers
from pandalus.flows.reading.parsing.rows import rows_schema
from pandalus.flows.reading.reader import Feed
from pandalus.older_formats import FINDINGS_SQL, has_audit_table, has_findings
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.settings import Settings
from pandalus.settings.layouts import layouts_of
from pandalus.summary.problem_lines import FindFeeds, add_whole_rows, fold_flags
from pandalus.summary.problem_workbook import Contents, write_problems
from pandalus.summary.results import is_simulated
from pandalus.warehouse import Connection, open_published, records
from pandalus.workspace import RAW_FOLDER, Workspace


def _published_feeds(db: Connection, workspace: Workspace, settings: Settings) -> FindFeeds:
    """A way to find the version of a file that the warehouse was built from, which may be only in the archive."""
    published, hashes, sources = published_files(db), HashCache(workspace), settings.declared_sources

    @cache
    def find_feeds(label: str) -> dict[str, Feed]:
        # A file's own name may have the mark that starts the name of a part.
        name = max((each for each in published if f"{label}#".startswith(f"{each}#")), key=len, default=None)
        with suppress(PandalusError):
            if name:
                path = workspace.root / name
                if sha256_if_readable(path, hashes.of) != published[name]:
                    path = restore_to_cache(workspace, name, published[name])
                layouts = layouts_of(name.removeprefix(f"{RAW_FOLDER}/"), settings.own_layouts(), sources)
                return {source: (path, name, sources[source], layout) for source, layout in layouts.items()}
        return {}

    return find_feeds


def _cell_of(row: Mapping[str, Any]) -> tuple[Any, ...]:
    return row["source"], row["file"], row["line"], row["column_name"]


def last_change_utc(db: Connection) -> datetime:
    """When the last run that changed any result ended."""
    query = "select max(started_utc + to_seconds(duration_s)) from audit.runs where models_built > 0"
    ended: datetime = db.execute(query).fetchall()[0][0]
    return ended.replace(tzinfo=UTC)


def _read_contents(db: Connection, workspace: Workspace, settings: Settings, source: str | None) -> Contents:
    def problems(relation: str) -> list[dict[str, Any]]:
        query = f"from ({relation}) where source = coalesce(?, source) order by file, line, column_name, rule, message"
        return [row | {"corrected_to": corrected.get(_cell_of(row))} for row in records(db, query, [source])]

    corrected = {_cell_of(row): row["new_value"] for row in records(db, "from audit.corrections")}
    flags = "from audit.warnings {} join audit.load_warnings using (source, file, line, rule)"
    lines = fold_flags(
        problems("from audit.rejections"), problems(flags.format("semi")), problems(flags.format("anti"))
    )
    add_whole_rows(lines, settings, _published_feeds(db, workspace, settings))
    to_review = (
        f"from {FINDINGS_SQL} where severity = 'review' and accepted_reason is null and source = coalesce(?, source)"
    )
    findings = records(db, to_review, [source]) if has_findings(db) else []
    return Contents(lines, findings, settings.stocks, is_simulated(db), last_change_utc(db))


def _answers_in_force(db: Connection, file_name: str) -> list[dict[str, Any]]:
    """The answers that hold and that come from a returned workbook of this name, which the new one may replace."""
    query = """
        from raw.corrections as answers
        semi join audit.corrections as applied on (answers.file, answers.line) = (correction_file, correction_line)
        where answer_id is not null and contains(answers.file, '/' || ? || '#') order by source, key, answer_id
    """
    return records(db, query, [file_name]) if has_audit_table(db, "correction_dates") else []


def _has_unreturned_answers(db: Connection, path: Path, settings: Settings) -> bool:
    """Whether a workbook has anything typed in it that no run has received."""
    if not path.is_file():
        return False
    received = set()
    if has_audit_table(db, "correction_dates"):
        query = "select string_split(correction_key, '|')[-1], new_value from audit.correction_dates"
        received = set(db.execute(query).fetchall())
        if db.execute("from audit.file_versions where sha256 = ?", [sha256_if_readable(path)]).fetchall():
            return False
    with path.open("rb") as file:
        sheets = (
            read_answers(file, name, rows_schema(CORRECTIONS)) for name in sheets_of_answers(file, settings.limits)
        )
        return any(flags or not set(rows.select("answer_id", "new_value").rows()) <= received for rows, flags in sheets)


def write_published_problems(
    workspace: Workspace,
    settings: Settings,
    paths: Mapping[str, Path],
    announce: Callable[[str], None],
    source: str | None = None,
) -> Contents:
    """Write a workbook for each language of `paths`, and return what they list."""
    with open_published(workspace) as db:
        contents = _read_contents(db, workspace, settings, source)
        for language, path in paths.items():
            if _has_unreturned_answers(db, path, settings):
                kept = path.with_stem(f"{path.stem}-answered-{datetime.now():%Y-%m-%d-%H%M%S}")
                with explaining_file_in_use(path):
                    path.rename(kept)
                announce(
                    f"{path.name} had answers that were never saved in {RAW_FOLDER}/corrections/. "
                    f"It is kept as {kept.name}."
                )
            write_problems(path, contents, language, _answers_in_force(db, path.name))
    return contents
