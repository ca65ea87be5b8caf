"""Reads the corrections, which the other sources need before they are read."""

from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.flows.reading.cache import RawFile
from pandalus.flows.reading.parsing.options import Correction
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.settings import Settings
from pandalus.warehouse import connect


def corrections_by_source(files: list[RawFile], settings: Settings) -> dict[str, tuple[Correction, ...]]:
    """The corrections that apply to each source, once their duplicates and conflicts are resolved as in any source."""
    if not files:
        return {}
    with connect(":memory:") as db:
        create_audit_tables(db)
        load_source(db, CORRECTIONS, files, settings)
        rows = db.execute(
            'select source, key, "column", old_value, new_value from raw.corrections order by all'
        ).fetchall()
    return {
        source: tuple(Correction(*row[1:]) for row in rows if row[0] == source) for source in {row[0] for row in rows}
    }
