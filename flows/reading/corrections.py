"""Reads the corrections, which the other sources need before they are read."""

from collections import defaultdict
from typing import Any

from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.flows.reading.cache import RawFile
from pandalus.flows.reading.parsing.answers import Answer
from pandalus.flows.reading.parsing.options import Correction, Corrections
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.settings import Settings
from pandalus.warehouse import connect, records


def _resolved_rows(files: list[RawFile], settings: Settings) -> list[dict[str, Any]]:
    """The rows of corrections, once their duplicates and conflicts are resolved as in any source."""
    if not any(file.n_rows for file in files):
        return []
    with connect(":memory:") as db:
        create_audit_tables(db)
        load_source(db, CORRECTIONS, files, settings)
        return records(db, "from raw.corrections order by all")


def corrections_by_source(files: list[RawFile], settings: Settings) -> dict[str, Corrections]:
    """The corrections and answers that apply to each source."""
    by_source: dict[str, list[Correction | Answer]] = defaultdict(list)
    for row in _resolved_rows(files, settings):
        if not row["answer_json"]:
            by_source[row["source"]].append(Correction(row["key"], row["column"], row["old_value"], row["new_value"]))
        elif (answer := Answer.model_validate_json(row["answer_json"])).reference.row:
            for source in answer.row.sources:
                by_source[source].append(answer)
    return {source: tuple(corrections) for source, corrections in by_source.items()}


def findings_accepted_in_workbooks(files: list[RawFile], settings: Settings) -> list[dict[str, Any]]:
    """The findings that returned workbooks accept, each as an entry of `accepted_findings`."""
    return [
        finding.model_dump() | {"reason": f"{row['reason']} ({row['answered_by']})"}
        for row in _resolved_rows(files, settings)
        if row["answer_json"] and (finding := Answer.model_validate_json(row["answer_json"]).reference.finding)
    ]
