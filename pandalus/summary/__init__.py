"""What `run` and `status` print of a published warehouse."""

from pandalus.summary import data, findings, results
from pandalus.summary.production import production
from pandalus.warehouse import Connection


def _provenance(db: Connection) -> str | None:
    return "All of the data below are SIMULATED." if results.is_simulated(db) else None


def public_summary(db: Connection) -> str:
    """Counts and advice, without the reasons and caveats, which may quote a value that privacy withholds."""
    aside = data.set_aside(db, with_reasons=False)
    return "\n\n".join(
        filter(None, [_provenance(db), data.rows_by_fate(db), aside, *results.advice(db, with_notes=False)])
    )


def _other_results(db: Connection) -> list[str | None]:
    return [
        *results.risk(db),
        *results.fishery(db),
        *results.traps(db),
        *results.survey(db),
        *results.bycatch(db),
        results.footprint(db),
        results.first_tacs(db),
    ]


def print_summary(db: Connection, *, in_detail: bool = False) -> None:
    """The worst first. Beside advice, the other results are left to the detailed summary."""
    advice = list(results.advice(db, warning=findings.on_the_advice(db, in_detail=in_detail)))
    paragraphs = [
        _provenance(db),
        data.set_aside(db),
        *advice,
        production(db),
        *findings.others(db, in_detail=in_detail),
        data.unread(db),
        *data.whats_new(db, with_examples=not in_detail),
        *(_other_results(db) if in_detail or not advice else []),
        data.rows_by_fate(db),
        *(data.problems(db) if in_detail else [data.where_problems_are(db)]),
        data.kilograms(db),
        data.corrected(db),
        data.missing_inputs(db, in_detail=in_detail),
    ]
    for paragraph in filter(None, paragraphs):
        print(f"\n{paragraph}")
