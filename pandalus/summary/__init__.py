"""The summary of a published warehouse that `run` and `status` print."""

from pandalus.summary import data, findings, results
from pandalus.summary.production import production_table
from pandalus.warehouse import Connection


def _simulation_notice(db: Connection) -> str | None:
    return "All of the data below are SIMULATED." if results.is_simulated(db) else None


def public_summary(db: Connection) -> str:
    """The row counts and the advice as text that anyone may read, without reasons or caveats."""
    # A reason or a caveat may quote a value that the privacy rule withholds.
    set_aside = data.set_aside_list(db, with_reasons=False)
    return "\n\n".join(
        filter(
            None,
            [
                _simulation_notice(db),
                data.row_counts_table(db),
                set_aside,
                *results.advice_paragraphs(db, with_notes=False),
            ],
        )
    )


def _other_results(db: Connection) -> list[str | None]:
    """The tables of every result but the advice and the production model."""
    return [
        *results.risk_tables(db),
        *results.trawl_fishery_tables(db),
        *results.trap_fishery_tables(db),
        *results.survey_tables(db),
        *results.bycatch_tables(db),
        results.footprint_table(db),
        results.tac_options_table(db),
    ]


def print_summary(db: Connection, *, in_detail: bool = False) -> None:
    """Print the summary, with the most serious problems first.

    If there is advice, the other results are printed only with `in_detail`.
    """
    advice = list(results.advice_paragraphs(db, warning=findings.advice_warning(db, in_detail=in_detail)))
    paragraphs = [
        _simulation_notice(db),
        data.set_aside_list(db),
        *advice,
        production_table(db),
        *findings.other_findings(db, in_detail=in_detail),
        data.unread_list(db),
        *data.news_lists(db, with_examples=not in_detail),
        *(_other_results(db) if in_detail or not advice else []),
        data.row_counts_table(db),
        *(data.problem_lists(db) if in_detail else [data.problems_hint(db)]),
        data.landed_weight_list(db),
        data.corrections_list(db),
        data.missing_inputs_list(db, in_detail=in_detail),
    ]
    for paragraph in filter(None, paragraphs):
        print(f"\n{paragraph}")
