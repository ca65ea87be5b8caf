"""What the cross-checks found: what needs review in full, and the rest in a line."""

from collections.abc import Iterator, Sequence

import tomlkit

from pandalus.common.text import counted
from pandalus.findings import Finding, grouped, read_findings
from pandalus.notes.data import PLACEHOLDER_REASON
from pandalus.older_formats import has_accepted_findings
from pandalus.warehouse import Connection

_SHOWN_BRIEFLY, _SHOWN_IN_DETAIL = 4, 20


def _place(finding: Finding) -> str:
    size = None if finding.size is None else f"(size {finding.size:g})"
    return " ".join(filter(None, (finding.stock, str(finding.year or ""), size)))


def _heading(alike: Sequence[Finding]) -> str:
    first = alike[0]
    places = ", ".join(filter(None, map(_place, alike)))
    return f"{first.code} in {first.file or first.source}" + (f": {places}" if places else "")


def _listed(title: str, findings: Sequence[Finding], n_shown: int) -> str | None:
    groups, lines = grouped(findings), []
    for alike in groups[:n_shown]:
        # The cause shows best where the most rows have it.
        first = max(alike, key=lambda each: each.n_rows or 0)
        lines += [f"  {_heading(alike)}", f"    {first.accepted_reason or first.message}"]
        if first.is_open and first.accepted_size is not None:
            lines.append(f"    It was accepted at the size {first.accepted_size:g}, and has opened again.")
    if hidden := sum(map(len, groups[n_shown:])):
        lines.append(f"  and {hidden:,} more, in audit.findings")
    return "\n".join([title, *lines]) if lines else None


def _how_to_accept(finding: Finding) -> str:
    entry = {
        key: value
        for key in ("code", "source", "stock", "year", "size")
        if (value := getattr(finding, key)) is not None
    }
    block = tomlkit.dumps({"accepted_findings": [entry | {"reason": PLACEHOLDER_REASON}]})
    return f"To accept a finding that is true of your data, end pandalus.toml with an entry such as:\n\n{block.strip()}"


def _loose_entries(db: Connection, findings: Sequence[Finding]) -> Iterator[str]:
    """Entries of `accepted_findings` that accept nothing, or that would accept a finding however it grew."""
    for entry, code, size in db.execute("select position, code, size from settings.accepted_findings").fetchall():
        accepted = [each for each in findings if each.accepted_entry == entry]
        sizes = [f"{each.size:g}" for each in accepted if each.size is not None]
        name = f"Entry {entry} of accepted_findings ({code})"
        if not accepted:
            yield f"{name} matches no finding."
        elif size is None and sizes:
            yield f"{name} has no `size`, so it holds however the finding grows. Its size is now {', '.join(sizes)}."


def on_the_advice(db: Connection, *, in_detail: bool) -> str | None:
    findings = [each for each in read_findings(db) if each.casts_doubt_on_advice]
    title = "NEEDS REVIEW: the latest advice rests on data that are probably wrong"
    return _listed(title, findings, _SHOWN_IN_DETAIL if in_detail else _SHOWN_BRIEFLY)


def others(db: Connection, *, in_detail: bool) -> Iterator[str | None]:
    findings, n_shown = read_findings(db), _SHOWN_IN_DETAIL if in_detail else _SHOWN_BRIEFLY
    to_review = [each for each in findings if each.needs_review]
    elsewhere = [each for each in to_review if not each.bears_on_advice]
    yield _listed("To review, though the latest advice does not rest on it", elsewhere, n_shown)
    accepted = [each for each in findings if not each.is_open]
    small = [each for each in findings if each.is_open and not each.needs_review]
    if in_detail:
        yield _how_to_accept(to_review[0]) if to_review else None
        yield _listed("Accepted findings", accepted, n_shown)
        yield _listed("Findings too small to need review", small, _SHOWN_BRIEFLY)
    elif findings:
        counts = f"{len(to_review):,} to review, {len(accepted):,} accepted and {counted(len(small), 'small one')}"
        yield f"Findings: {counts}. `pandalus status` lists them, and shows how to accept one."
    if has_accepted_findings(db):
        yield "\n".join(_loose_entries(db, findings))
