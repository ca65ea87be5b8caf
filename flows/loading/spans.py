"""Tells which files of positions must be loaded again, from the span of time that each covers.

What becomes of a row depends only on the rows with the same key, and a position's key includes its time. So a file that
has not changed, and that shares no time with one that is loaded again or removed, gives the rows that it gave before.
"""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import NamedTuple

from pandalus.flows.loading.cache_views import view_cache
from pandalus.flows.reading.cache import RawFile
from pandalus.flows.reading.parsing.rows import rows_schema
from pandalus.schemas.declaration import Source
from pandalus.warehouse import Connection, replace_rows

SOURCE = "vms_positions"


class Span(NamedTuple):
    """A version of a file, with the times of its first and last rows. They are None if no row has a time."""

    file: str
    fingerprint: str
    first_utc: datetime | None
    last_utc: datetime | None


def _overlapping_groups(spans: set[Span]) -> Iterator[list[Span]]:
    """The spans in groups, of which no two share any time."""
    yield from ([span] for span in spans if span.first_utc is None)
    group, end = list[Span](), datetime.min
    for first, last, span in sorted(
        (each.first_utc, each.last_utc, each) for each in spans if each.first_utc and each.last_utc
    ):
        if group and first > end:
            yield group
            group = []
        group.append(span)
        end = max(end, last)
    yield group


def update_spans(db: Connection, source: Source, files: list[RawFile], versions: Mapping[str, str]) -> set[str]:
    """Record these files, with their fingerprints, in `audit.file_spans`. Returns those whose loaded rows stand."""
    before = {Span(*row) for row in db.execute("from audit.file_spans").fetchall()}
    same = {span for span in before if span.fingerprint == versions.get(span.file)}
    now, known = set(same), {span.file for span in same}
    if new := [file for file in files if file.label not in known]:
        view_cache(db, "parsed", new, "rows", rows_schema(source))
        rows = db.execute("select file, min(time_utc), max(time_utc) from parsed group by file").fetchall()
        times = {name: (first, last) for name, first, last in rows}
        now |= {Span(each.label, versions[each.label], *times.get(each.label, (None, None))) for each in new}
    replace_rows(db, "audit.file_spans", sorted(now))
    return {span.file for group in _overlapping_groups(before | now) if same.issuperset(group) for span in group}
