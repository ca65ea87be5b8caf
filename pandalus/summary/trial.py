"""Formats the result of a trial, in which `check` builds a copy of the warehouse with one more file."""

import textwrap
from collections.abc import Iterator
from typing import Any

from pandalus.common.text import counted
from pandalus.findings import Finding, group_findings, stocks_of
from pandalus.flows.changes.staleness import format_changes
from pandalus.flows.explaining.trial import Trial
from pandalus.flows.loading.fates import CONFLICT
from pandalus.settings import Settings
from pandalus.summary.tables import format_table

_MAX_LINES_SHOWN = 8
_OVERLAP_MESSAGES = {
    CONFLICT: "In conflict: {rows} of {file}, from line {first_line}, with other values for the same keys in "
    "{other_file}. Neither side would count. Remove one file, or set `later_file_wins` under [sources.{source}].",
    "duplicate": "Sent twice: {rows} of {file}, from line {first_line}, the same as in {other_file}. Each counts once.",
    "merged": "Merged: {rows} of {file}, from line {first_line}, with the same keys' other columns in {other_file}.",
    "superseded": "Replaced: {rows} of {file}, from line {first_line}, by the later rows of {other_file}.",
}


def _wrap_first_lines(lines: list[str]) -> list[str]:
    """The first few lines, wrapped and indented, followed by a count of the rest."""
    more = [f"and {len(lines) - _MAX_LINES_SHOWN:,} more, which --json lists"] if len(lines) > _MAX_LINES_SHOWN else []
    return [
        textwrap.fill(line, 118, initial_indent="  ", subsequent_indent="    ")
        for line in lines[:_MAX_LINES_SHOWN] + more
    ]


def _context_lines(trial: Trial) -> Iterator[str]:
    """Sentences on how the file would be loaded, and on what the trial is compared with."""
    if trial.replaces_file:
        yield "It would replace the file of that name."
    if len(trial.sources) > 1:
        yield f"It feeds {', '.join(trial.sources)}."
    if not trial.is_layout_matched:
        yield "A run would not read this name by that layout: add it to the layout's `files`."
    if trial.is_other_version:
        yield "Another version of Pandalus built the warehouse."
    if trial.other_changes:
        yield f"The warehouse is out of date, and a run would also take in:{format_changes(trial.other_changes)}"
    if not trial.is_isolated:
        yield "That may explain some of what follows, which is compared with the last run."
    elif trial.is_other_version or trial.other_changes:
        yield "So it was brought up to date in a copy, and what follows is compared with that."


def _finding_lines(trial: Trial) -> list[str]:
    """A line for each group of new, changed or standing findings. Those that need review come first."""

    def describe(change: str, group: list[Finding]) -> str:
        finding = group[0]
        severity = finding.severity.title() if finding.is_open else "Accepted"
        place = ", ".join(str(each) for each in (finding.source, stocks_of(group), finding.year) if each is not None)
        return f"{severity} ({change}, {finding.code}): {place}. {finding.message}"

    by_change = {"new": trial.new_findings, "changed": trial.changed_findings, "as before": trial.standing_findings}
    groups = [
        (change, group)
        for needs_review in (True, False)
        for change, findings in by_change.items()
        for group in group_findings(each for each in findings if each.needs_review == needs_review)
    ]
    return [describe(*each) for each in groups]


def _advice_comparison(trial: Trial, settings: Settings) -> str:
    """A table of the latest advice without the file and with it, or a sentence if the two are the same."""

    def describe(row: dict[str, Any] | None) -> str:
        if row is None:
            return "none"
        harvest = "no harvest" if row["projected_harvest_t"] is None else f"{row['projected_harvest_t']:,.0f} t"
        review = ", NEEDS REVIEW" if row["needs_review"] else ""
        return f"{row['indicator_year'] + 1}: {harvest}, {row['zone'] or 'no zone'}{review}"

    rows = []
    for stock in settings.stocks:
        old, new = trial.advice_before.get(stock.code), trial.advice_after.get(stock.code)
        old_t, new_t = ((row or {}).get("projected_harvest_t") for row in (old, new))
        change = f"{new_t / old_t - 1:+.1%}" if old_t and new_t is not None else "-"
        if old or new:
            rows.append({"name": stock.name, "before": describe(old), "after": describe(new), "change": change})
    if all(row["before"] == row["after"] for row in rows):
        in_review = [stock for stock, row in trial.advice_after.items() if row["needs_review"]]
        still = f" That of {', '.join(in_review)} would still need review." if in_review else ""
        return f"The latest advice would not move.{still}" if rows else "There is no advice, with the file or without."
    columns = [("name", "Stock", ""), ("before", "Without the file", ""), ("after", "With it", "")]
    title = f"Latest projected harvest{' (SIMULATED data)' if settings.simulated else ''}"
    return f"{title}\n{format_table(rows, [*columns, ('change', 'Change', 's')])}"


def _verdict(trial: Trial, n_rejected: int) -> str:
    """A sentence that says whether the file is clear to load, and if not, why."""
    problems = [
        *([f"{counted(n_rejected, 'row')} rejected"] if n_rejected else []),
        *(["a run would stop"] if trial.stop else []),
        *(["rows are in conflict"] if trial.has_conflicts else []),
        *(["corrections match no row"] if trial.unmatched_corrections else []),
        *([f"{counted(trial.n_to_review, 'finding')} to review"] if trial.n_to_review else []),
    ]
    return (
        f"NOT CLEAR: {'; '.join(problems)}."
        if problems
        else "Clear: no rejection, stop or conflict, and nothing new to review."
    )


def trial_paragraphs(trial: Trial, settings: Settings, n_rejected: int) -> Iterator[str]:
    """The paragraphs that report a trial. `n_rejected` is the number of rows rejected when the file is read alone."""
    opening = f"The warehouse already has this file, as {trial.file}." if trial.is_loaded else f"Tried as {trial.file}."
    yield "\n".join([opening, *_context_lines(trial)])
    if trial.stop:
        yield f"A run would stop, and publish nothing:\n{textwrap.indent(trial.stop, '  ')}"
    if trial.overlaps:
        lines = [
            _OVERLAP_MESSAGES[row["rule"]].format(rows=counted(row["n_rows"], "row"), **row) for row in trial.overlaps
        ]
        yield "\n".join(["Rows that other files also give", *_wrap_first_lines(lines)])
    if trial.n_corrections_applied or trial.unmatched_corrections:
        lines = [f"{each['file']}, line {each['line']} matches no row." for each in trial.unmatched_corrections]
        yield "\n".join(
            [f"{counted(trial.n_corrections_applied, 'correction')} would apply.", *_wrap_first_lines(lines)]
        )
    if findings := _finding_lines(trial):
        yield "\n".join(["Findings", *_wrap_first_lines(findings)])
    if trial.resolved_findings:
        codes = ", ".join(dict.fromkeys(finding.code for finding in trial.resolved_findings))
        yield f"It would resolve {counted(len(trial.resolved_findings), 'finding')}: {codes}."
    yield _advice_comparison(trial, settings)
    yield _verdict(trial, n_rejected)
