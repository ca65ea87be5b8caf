"""The parts of the summary that list the findings: in full if they need review, and otherwise as a count."""

from collections.abc import Iterator, Sequence

import tomlkit

from pandalus.common.text import counted
from pandalus.findings import Finding, group_findings, read_findings
from pandalus.notes.data import PLACEHOLDER_REASON
from pandalus.older_formats import has_accepted_findings
from pandalus.warehouse import Connection

_MAX_SHOWN_BRIEFLY, _MAX_SHOWN_IN_DETAIL = 4, 20


def _stock_year_and_size(finding: Finding) -> str:
    size = None if finding.size is None else f"(size {finding.size:g})"
    return " ".join(filter(None, (finding.stock, str(finding.year or ""), size)))


def _heading(group: Sequence[Finding]) -> str:
    """The code and the file or source of a group of findings, then the stock, year and size of each."""
    first = group[0]
    places = ", ".join(filter(None, map(_stock_year_and_size, group)))
    return f"{first.code} in {first.file or first.source}" + (f": {places}" if places else "")


def _findings_list(title: str, findings: Sequence[Finding], n_shown: int) -> str | None:
    """The first `n_shown` groups of these findings under a title, or None if there are no findings."""
    groups, lines = group_findings(findings), []
    for group in groups[:n_shown]:
        # The cause shows best where the most rows have it.
        example = max(group, key=lambda each: each.n_rows or 0)
        lines += [f"  {_heading(group)}", f"    {example.accepted_reason or example.message}"]
        if example.is_open and example.accepted_size is not None:
            lines.append(f"    It was accepted at the size {example.accepted_size:g}, and has opened again.")
    if n_hidden := sum(map(len, groups[n_shown:])):
        lines.append(f"  and {n_hidden:,} more, in audit.findings")
    return "\n".join([title, *lines]) if lines else None


def _how_to_accept(finding: Finding) -> str:
    """Instructions for accepting a finding, with the entry of the settings that would accept this one."""
    entry = {
        key: value
        for key in ("code", "source", "stock", "year", "size")
        if (value := getattr(finding, key)) is not None
    }
    block = tomlkit.dumps({"accepted_findings": [entry | {"reason": PLACEHOLDER_REASON}]})
    return f"To accept a finding that is true of your data, end pandalus.toml with an entry such as:\n\n{block.strip()}"


def _acceptance_warnings(db: Connection, findings: Sequence[Finding]) -> Iterator[str]:
    """A warning for each entry of `accepted_findings` that accepts nothing, or that sets no limit on size."""
    for position, code, size in db.execute("select position, code, size from settings.accepted_findings").fetchall():
        accepted = [each for each in findings if each.accepted_entry == position]
        sizes = [f"{each.size:g}" for each in accepted if each.size is not None]
        name = f"Entry {position} of accepted_findings ({code})"
        if not accepted:
            yield f"{name} matches no finding."
        elif size is None and sizes:
            yield f"{name} has no `size`, so it holds however the finding grows. Its size is now {', '.join(sizes)}."


def advice_warning(db: Connection, *, in_detail: bool) -> str | None:
    """A list of the findings that need review and that bear on the latest advice, or None if there are none."""
    findings = [each for each in read_findings(db) if each.casts_doubt_on_advice]
    title = "NEEDS REVIEW: the latest advice rests on data that are probably wrong"
    return _findings_list(title, findings, _MAX_SHOWN_IN_DETAIL if in_detail else _MAX_SHOWN_BRIEFLY)


def other_findings(db: Connection, *, in_detail: bool) -> Iterator[str | None]:
    """Paragraphs on the findings that `advice_warning` does not list."""
    findings, n_shown = read_findings(db), _MAX_SHOWN_IN_DETAIL if in_detail else _MAX_SHOWN_BRIEFLY
    to_review = [each for each in findings if each.needs_review]
    not_on_advice = [each for each in to_review if not each.bears_on_advice]
    yield _findings_list("To review, though the latest advice does not rest on it", not_on_advice, n_shown)
    accepted = [each for each in findings if not each.is_open]
    small = [each for each in findings if each.is_open and not each.needs_review]
    if in_detail:
        yield _how_to_accept(to_review[0]) if to_review else None
        yield _findings_list("Accepted findings", accepted, n_shown)
        yield _findings_list("Findings too small to need review", small, _MAX_SHOWN_BRIEFLY)
    elif findings:
        counts = f"{len(to_review):,} to review, {len(accepted):,} accepted and {counted(len(small), 'small one')}"
        yield f"Findings: {counts}. `pandalus status` lists them, and shows how to accept one."
    if has_accepted_findings(db):
        yield "\n".join(_acceptance_warnings(db, findings))
