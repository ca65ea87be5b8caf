"""Reads what the cross-checks found."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any

from pandalus.notes.wording import word
from pandalus.older_formats import FINDINGS_SQL, has_findings
from pandalus.warehouse import Connection, records


@dataclass(frozen=True)
class Finding:
    """A row of `audit.findings`. `message`, `size`, `harvest_effect_pct` and `accepted_reason` are confidential."""

    code: str
    severity: str
    source: str
    file: str | None
    stock: str | None
    year: int | None
    message: str
    accepted_reason: str | None
    n_rows: int | None
    size: float | None
    bears_on_advice: bool
    accepted_size: float | None
    accepted_entry: int | None
    about: str | None = None
    harvest_effect_pct: float | None = None
    size_unit: str | None = None
    also_found_by: list[str] | None = field(default=None, hash=False)
    """The codes of the other checks that saw the same mistake."""

    @property
    def is_open(self) -> bool:
        """Whether the finding stands, because no entry of `accepted_findings` accepts it."""
        return self.accepted_reason is None

    @property
    def needs_review(self) -> bool:
        return self.is_open and self.severity == "review"

    @property
    def casts_doubt_on_advice(self) -> bool:
        return self.needs_review and self.bears_on_advice

    @property
    def public_fields(self) -> dict[str, Any]:
        """The fields that are not confidential, by name."""
        names = ("code", "source", "file", "stock", "year", "n_rows", "is_open", "needs_review", "bears_on_advice")
        return {name: getattr(self, name) for name in names}

    @property
    def kind(self) -> str:
        """What is wrong, in a few words of English that quote no number."""
        return word("problem", self.code, "en")


def group_findings(findings: Iterable[Finding]) -> list[list[Finding]]:
    """Group the findings that have the same check, source and year, in their order."""
    # One mistake often shows in each stock of its year.
    groups: dict[tuple[object, ...], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.code, finding.about, finding.source, finding.year, finding.size_unit), []).append(
            finding
        )
    return list(groups.values())


def stocks_of(findings: Iterable[Finding]) -> str | None:
    """The stocks of these findings, joined by commas, or None if none of them has a stock."""
    return ", ".join(finding.stock for finding in findings if finding.stock) or None


def count_findings_on_advice(db: Connection) -> int:
    """The number of findings that need review and that bear on the latest advice."""
    return sum(finding.casts_doubt_on_advice for finding in read_findings(db))


def read_findings(db: Connection) -> list[Finding]:
    """Every finding in the warehouse, with the largest effect first."""
    if not has_findings(db):
        return []
    columns = ", ".join(each.name for each in fields(Finding))
    return [Finding(**row) for row in records(db, f"select {columns} from {FINDINGS_SQL}")]
