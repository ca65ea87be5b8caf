"""The parts of the summary that list the findings."""

from collections.abc import Iterator, Sequence

import tomlkit

from pandalus.findings import Finding, group_findings, read_findings
from pandalus.notes.data import PLACEHOLDER_REASON, with_stock_name
from pandalus.notes.wording import worded
from pandalus.older_formats import has_accepted_findings
from pandalus.summary.drivers import read_drivers
from pandalus.summary.news import News
from pandalus.summary.screen import Listing
from pandalus.warehouse import Connection, has_rows, records
from pandalus.workspace import RAW_FOLDER

_MOST_CODES_ALWAYS_SHOWN = 4


def _size_text(size: float, unit: str | None) -> str:
    return f"size {size:g}{unit}" if unit == "%" else f"size {size:g} {unit or ''}".rstrip()


def _stock_year_and_size(finding: Finding) -> str:
    size = None if finding.size is None else f"({_size_text(finding.size, finding.size_unit)})"
    return " ".join(filter(None, (finding.stock, str(finding.year or ""), size)))


def _heading(group: Sequence[Finding]) -> str:
    """The code and the file or source of a group of findings, then the stock, year and size of each."""
    first = group[0]
    places = ", ".join(filter(None, map(_stock_year_and_size, group)))
    return f"{first.code} in {first.file or first.source}" + (f": {places}" if places else "")


def _findings_list(title: str, findings: Sequence[Finding], new: Sequence[Finding] = ()) -> Listing:
    """A list with an entry for each group of these findings. Those that are `new` are marked, and come first."""
    entries = []
    for group in sorted(group_findings(findings), key=lambda group: set(group).isdisjoint(new)):
        example = group[0]
        mark = "" if set(group).isdisjoint(new) else " (new)"
        lines = [_heading(group) + mark, f"  {example.accepted_reason or example.message}"]
        if example.is_open and example.accepted_size is not None:
            lines.append(
                f"  It was accepted at {_size_text(example.accepted_size, example.size_unit)}, and has opened again."
            )
        entries.append("\n".join(lines))
    return Listing(title, entries)


def how_to_accept(db: Connection) -> str | None:
    """Instructions for accepting a finding, with the entry of the settings that would accept the first to review."""
    if not (finding := next((each for each in read_findings(db) if each.needs_review), None)):
        return None
    entry = {
        key: value
        for key in ("code", "about", "source", "stock", "year", "size")
        if (value := getattr(finding, key)) is not None
    }
    block = tomlkit.dumps({"accepted_findings": [entry | {"reason": PLACEHOLDER_REASON}]})
    return f"To accept a finding that is true of your data, end pandalus.toml with an entry such as:\n\n{block.strip()}"


def _acceptance_warnings(db: Connection, findings: Sequence[Finding]) -> Iterator[str]:
    """A warning for each entry of `accepted_findings` that accepts nothing."""
    used = {each.accepted_entry for each in findings}
    merged = {code for each in findings if not each.is_open for code in each.also_found_by or ()}
    for entry in records(db, "from settings.accepted_findings"):
        if entry["position"] not in used and entry["code"] not in merged and not entry.get("is_from_workbook"):
            yield f"Entry {entry['position']} of accepted_findings ({entry['code']}) matches no finding."


def acceptance_warnings(db: Connection) -> str | None:
    """The warnings on the entries of `accepted_findings`, a line each."""
    return "\n".join(_acceptance_warnings(db, read_findings(db))) if has_accepted_findings(db) else None


def advice_warning(db: Connection, n_shown: int | None) -> str | None:
    """A list of the findings that need review and that bear on the latest advice, or None if there are none."""
    findings = [each for each in read_findings(db) if each.casts_doubt_on_advice]
    title = "NEEDS REVIEW: the latest advice rests on values that may be wrong"
    groups = group_findings(findings)
    # A second year of one mistake says less than the first year of another, so each code is shown before any repeats.
    first_of_code = {group[0].code: group for group in reversed(groups)}.values()
    ordered = [finding for group in sorted(groups, key=lambda group: group not in first_of_code) for finding in group]
    listing = _findings_list(title, ordered, News(db).findings_to_review())
    return listing.text(n_shown and max(n_shown, min(len(first_of_code), _MOST_CODES_ALWAYS_SHOWN)))


def other_findings_to_review(db: Connection) -> Listing:
    """A list of the findings that need review and that `advice_warning` does not list."""
    findings = [each for each in read_findings(db) if each.needs_review and not each.bears_on_advice]
    title = "Findings to review" + (
        ", which hardly affect the latest advice" if findings and has_rows(db, "marts.harvest_advice") else ""
    )
    return _findings_list(title, findings, News(db).findings_to_review())


def settled_findings(db: Connection) -> list[Listing]:
    """Lists of the findings that have been accepted, and of those that are too small to need review."""
    findings = read_findings(db)
    small = [each for each in findings if each.is_open and not each.needs_review]
    return [
        _findings_list("Accepted findings", [each for each in findings if not each.is_open]),
        _findings_list("Findings whose effect is too small to need review", small),
    ]


def drivers_list(db: Connection) -> Listing:
    """A list of the new values that moved the latest advice most, each with the line that gave it."""
    names = dict(db.execute("select code, name from settings.stocks").fetchall())
    entries = [
        worded(with_stock_name(each, names) for each in row["notes"])
        + (f" See {row['file'].removeprefix(RAW_FOLDER + '/')}, line {row['line']}." if row["file"] else "")
        for row in read_drivers(db)
    ]
    return Listing("The new values that moved this advice most, which are worth verifying", entries)
