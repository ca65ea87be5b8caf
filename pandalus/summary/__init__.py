"""The summary of a published warehouse that `run` and `status` print."""

from pandalus.summary import data, findings, results
from pandalus.summary.advice import advice_paragraphs, catch_option_tables, risk_tables, why_no_advice
from pandalus.summary.production import production_table
from pandalus.summary.screen import Paragraph, fit_to_screen, join_paragraphs, squeeze_to_screen
from pandalus.warehouse import Connection

_RUN_LINES, _STATUS_LINES = 37, 52
"""With the lines that each command prints before its summary, these make screens of 45 and 60 lines."""
_FINDINGS_ON_ADVICE = (4, 2, 1)
_ENTRIES_IN_FULL = 50


def _simulation_notice(db: Connection) -> str | None:
    return "All of the data below are SIMULATED." if results.is_simulated(db) else None


def public_summary(db: Connection) -> str:
    """The row counts and the advice as text that anyone may read, without reasons or caveats."""
    # A reason or a caveat may quote a value that the privacy rule withholds.
    set_aside = data.set_aside_list(db, with_reasons=False)
    advice = advice_paragraphs(db, with_notes=False)
    return join_paragraphs([_simulation_notice(db), data.row_counts_table(db), set_aside, *advice])


def _other_results(db: Connection) -> list[Paragraph]:
    """The tables of every result but the advice, its risk and the production model."""
    return [
        *results.trawl_fishery_tables(db),
        *results.trap_fishery_tables(db),
        *results.survey_tables(db),
        *results.bycatch_tables(db),
        results.footprint_table(db),
        results.tac_options_table(db),
    ]


def _advice(db: Connection, n_findings: int | None) -> list[Paragraph]:
    """The advice, with at most this many of the findings that bear on it."""
    advice = list(advice_paragraphs(db, warning=findings.advice_warning(db, n_findings)))
    # The name of the rule comes straight under the last advice.
    return [_simulation_notice(db), data.set_aside_list(db), *advice[:-2], "\n".join(advice[-2:])]


def _results_after_advice(db: Connection, *, with_risk: bool, in_full: bool = False) -> list[Paragraph]:
    """The production model and the risks. The other results come too if there is no advice, or `in_full`."""
    has_advice = any(advice_paragraphs(db, with_notes=False))
    return [
        production_table(db, with_caveats=in_full),
        *(risk_tables(db, with_assumptions=in_full) if with_risk else []),
        *(catch_option_tables(db) if in_full else []),
        *(_other_results(db) if in_full or not has_advice else []),
        None if has_advice or data.has_no_rows(db) else why_no_advice(db),
    ]


def _with_main_results(db: Connection, paragraphs: list[Paragraph], max_lines: int, *, with_risk: bool) -> str:
    """The main results and these paragraphs, on one screen. The findings on the advice are the last to be shortened."""
    drivers, rest = findings.drivers_list(db), [*_results_after_advice(db, with_risk=with_risk), *paragraphs]
    for n_findings in _FINDINGS_ON_ADVICE:
        advice = _advice(db, n_findings)
        # A problem that was found matters more than a value that is merely worth verifying.
        for shown in ([*advice, drivers, *rest], [*advice, *rest]):
            if len((text := fit_to_screen(shown, max_lines)).splitlines()) <= max_lines:
                return text
    return squeeze_to_screen([*advice, *rest], max_lines)


def run_summary(db: Connection) -> str:
    """What `run` prints: the advice, the findings to review, and the problems that are new in this run."""
    paragraphs = [
        data.new_changes_list(db),
        findings.other_findings_to_review(db),
        findings.acceptance_warnings(db),
        data.unapplied_corrections_sentence(db),
        data.unread_list(db),
        data.new_rejections_list(db, with_examples=True),
        data.new_flags_list(db),
        data.removed_files_list(db),
        data.row_counts_sentence(db, "`pandalus status` lists the problems, and `pandalus status --all` every result."),
    ]
    return _with_main_results(db, paragraphs, _RUN_LINES, with_risk=False)


def status_summary(db: Connection) -> str:
    """What `status` prints: the advice and its risk, the findings to review, and the problems, old and new."""
    details = "`pandalus status --all` has every result, caveat, finding and missing input."
    paragraphs = [
        data.recent_changes_list(db),
        findings.other_findings_to_review(db),
        findings.acceptance_warnings(db),
        data.unapplied_corrections_sentence(db),
        data.unread_list(db),
        data.new_rejections_list(db, with_examples=False),
        data.removed_files_list(db),
        data.problem_counts_table(db),
        data.rejections_list(db),
        data.flags_list(db),
        data.row_counts_sentence(db, details),
    ]
    return _with_main_results(db, paragraphs, _STATUS_LINES, with_risk=True)


def full_summary(db: Connection) -> str:
    """What `status --all` prints."""
    return join_paragraphs(
        [
            *_advice(db, None),
            findings.drivers_list(db),
            *_results_after_advice(db, with_risk=True, in_full=True),
            findings.other_findings_to_review(db),
            findings.how_to_accept(db),
            *findings.settled_findings(db),
            findings.acceptance_warnings(db),
            data.unapplied_corrections_sentence(db),
            data.unread_list(db),
            data.new_rejections_list(db, with_examples=False),
            data.removed_files_list(db),
            data.recent_changes_list(db),
            data.row_counts_table(db),
            data.rejections_list(db),
            data.flags_list(db),
            data.exclusions_list(db),
            data.landed_weight_list(db),
            data.corrections_list(db),
            data.missing_inputs_list(db),
        ],
        _ENTRIES_IN_FULL,
    )
