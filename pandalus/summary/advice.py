"""The parts of the summary that give the advice and its risk."""

from collections.abc import Iterator
from typing import Any

from pandalus.advice_scales import Scale, by_scale
from pandalus.notes.data import codes_of, split_findings
from pandalus.notes.wording import worded
from pandalus.older_formats import has_review_flag, has_settings_entries, mart_with_notes
from pandalus.summary.evidence import advice_basis, disagreements
from pandalus.summary.results import Rows, headline_years, notes_by_stock, simulated_mark, yearly_tables
from pandalus.summary.tables import format_table
from pandalus.warehouse import Connection, records

_FORECAST_NOTE_CODES = ("few_survival_years", "forecast_is_last_value", "forecast_not_scored", "forecast_by_model")
_ADVICE_QUERY = """
    select * replace (if(projected_harvest_t is null, 'No harvest or TAC. ', 'No TAC. ') || reason as reason),
        indicator_year as year
    from marts.harvest_advice
    qualify not is_provisional or count(main_indicator) over (partition by indicator_year) > 0
"""


def advice_rows(db: Connection) -> Rows:
    """The rows of `harvest_advice` in the headline years."""
    return [row for _, rows in headline_years(db, _ADVICE_QUERY) for row in rows]


def _without_findings(db: Connection, row: dict[str, Any]) -> dict[str, Any]:
    """A row of advice with its findings taken out of its caveats, and a mark if it needs review."""
    if not has_review_flag(row):
        return row
    mart = mart_with_notes(db, "harvest_advice", "caveats")
    query = f"select coalesce(caveats, []) from {mart} where stock = ? and harvest_year = ?"
    [(caveats,)] = db.execute(query, [row["stock"], row["harvest_year"]]).fetchall()
    return row | {
        "caveats": worded(split_findings(caveats)[1]),
        "review": "NEEDS REVIEW" if row["needs_review"] else "",
    }


def _advice_table(scale: Scale, rows: Rows) -> str:
    """A table of advice on one scale, without the optional columns that say nothing of these stocks."""
    # The main indicator and a total are the whole stock, which goes without saying.
    parts = [
        None if row.get("advice_index") in (None, "main_indicator", "total") else row["advice_index"] for row in rows
    ]
    rows = [row | {"part": part} for row, part in zip(rows, parts, strict=True)]
    optional = ("part", "exploitation_rate", "conditioned_harvest_t", "previous_tac_t", "review")
    columns = [
        ("name", "Stock", ""),
        ("part", "Biomass of", ""),
        ("main_indicator", scale.heading[0].replace(" ", "\n"), f".{scale.decimals}f"),
        ("zone", "Zone", ""),
        ("exploitation_rate", "Exploitation\nrate", ".2%"),
        ("projected_harvest_t", scale.harvest_name[0].replace(" ", "\n") + " (t)", ".0f"),
        ("conditioned_harvest_t", "Conditioned\nharvest (t)", ".0f"),
        ("previous_tac_t", f"TAC of\n{rows[0]['year']} (t)", ".0f"),
        ("tac_t", "TAC by the\nrule (t)", ".0f"),
        ("tac_basis", "Basis", ""),
        ("review", "", ""),
    ]
    filled = {key for row in rows for key in optional if row.get(key) not in (None, "")}
    return format_table(rows, [column for column in columns if column[0] in filled or column[0] not in optional])


def _disagreement_lines(db: Connection, year: int) -> list[str]:
    query = """
        select risk.*, stocks.name from marts.advice_risk as risk
        inner join settings.stocks on risk.stock = stocks.code
        where indicator_year = ? order by stocks.position
    """
    return [f"  {sentence}" for sentence in disagreements(records(db, query, [year]))]


def _catch_option_risk_lines(db: Connection, rows: Rows) -> Iterator[str]:
    """A line for each stock, with the risk that its biomass is under each reference point after the rule's catch."""
    query = f"""
        select below_limit_pct, below_upper_pct, coalesce(reason, []), coalesce(caveats, [])
        from {mart_with_notes(db, "catch_options", "reason", "caveats")}
        where stock = ? and harvest_year = ? and is_rule_option
    """
    stocks_by_text: dict[str, list[str]] = {}
    for row in (each for each in rows if each.get("exploitation_rate") is not None):
        for *risks_pct, reason, caveats in db.execute(query, [row["stock"], row["harvest_year"]]).fetchall():
            risks = [
                f"{risk_pct:.1f}% under the {point}"
                for risk_pct, point in zip(risks_pct, ("limit", "upper reference"), strict=True)
                if risk_pct is not None
            ]
            forecast_caveats = [each for each in caveats if codes_of([each])[0] in _FORECAST_NOTE_CODES]
            sentence = f"Risk a year after that catch: {', and '.join(risks)}. " if risks else ""
            stocks_by_text.setdefault(sentence + worded([*reason, *forecast_caveats]), []).append(row["name"])
    return (f"  {', '.join(names)}: {text}".rstrip() for text, names in stocks_by_text.items())


def advice_paragraphs(db: Connection, *, with_notes: bool = True, warning: str | None = None) -> Iterator[str]:
    """The advice of each headline year with its notes, then the name of the rule.

    The `warning` comes straight under the first year's tables, before their notes.
    """
    stocks = [name for (name,) in db.execute("select name from settings.stocks order by position").fetchall()]
    rule_name = None
    for mark, year_rows in headline_years(db, _ADVICE_QUERY):
        rows = [_without_findings(db, row) for row in year_rows]
        year, rule_name = rows[0]["year"], rows[0]["rule_name"]
        tables = [_advice_table(scale, scale_rows) for scale, scale_rows in by_scale(rows)]
        title = f"Advice for {year + 1}, from {advice_basis(rows)} of {year}{mark}"
        absent = [name for name in stocks if all(row["name"] != name for row in rows)]
        no_index = [f"  {', '.join(absent)}: There is no index up to this year."] if absent else []
        notes = notes_by_stock(rows)
        if notes and not with_notes:
            stocks_with_notes = ", ".join(row["name"] for row in rows if row["reason"] or row["caveats"])
            notes = [f"  {stocks_with_notes}: See the reasons and caveats in `pandalus status`."]
        if warning:
            notes, warning = ["", warning, *(["", "Other notes on the advice", *notes] if notes else [])], None
        yield "\n".join(
            [title, *tables, *_disagreement_lines(db, year), *_catch_option_risk_lines(db, rows), *notes, *no_index]
        )
    if rule_name is not None:
        yield f"Harvest rule: {rule_name}. Pandalus computed these figures, which are not official advice."


def why_no_advice(db: Connection) -> str:
    """A sentence that says what a workspace with no row of advice lacks."""
    if has_settings_entries(db, "advice_biomass_rules"):
        cause = (
            "the harvest rule needs a biomass. Add the source supplied_biomass, or survey_tows and survey_catches. "
            "The rule reads `survey_biomass`, unless its `series` names another that `marts.series` has"
        )
    elif has_settings_entries(db, "advice_reference_points"):
        cause = (
            "the harvest rule needs yearly indices. Add the source supplied_indices, or commercial_lengths and "
            "survey_lengths to compute them from. To use another series, list it in `indicator.indices`"
        )
    else:
        cause = "the settings have no harvest rule. `pandalus manual advice` shows how to write one"
    return f"There is no harvest advice, because {cause}."


def catch_option_tables(db: Connection) -> Iterator[str]:
    """A table for each stock that has them, of the risks of each catch in the year of its latest advice."""
    query = """
        select *, if(is_rule_option, 'by the rule', '') as mark from marts.catch_options
        where stock = ? and harvest_year = ? and below_limit_pct is not null order by catch_t
    """
    columns = [
        ("catch_t", "Catch (t)", ",.0f"),
        ("exploitation_rate", "Exploitation\nrate", ".1%"),
        ("next_biomass_t", "Biomass a year\nlater (t)", ",.0f"),
        ("below_limit_pct", "Under the\nlimit (%)", ".1f"),
        ("below_upper_pct", "Under the upper\nreference (%)", ".1f"),
        ("mark", "", ""),
    ]
    for advice in (each for each in advice_rows(db) if each.get("exploitation_rate") is not None):
        if rows := records(db, query, [advice["stock"], advice["harvest_year"]]):
            title = f"Risk of each catch of {advice['harvest_year']} in {advice['name']}{simulated_mark(db)}"
            yield f"{title}\n{format_table(rows, columns)}"


def risk_tables(db: Connection, *, with_assumptions: bool) -> Iterator[str]:
    """A table for each headline year, of the probability of each zone and the interval of the harvest."""
    query = f"""
        select * replace (null as reason, {"assumptions" if with_assumptions else "null"} as caveats),
            indicator_year as year
        from marts.advice_risk where zone is not null
    """
    columns = [
        *((f"{zone}_pct", f"{zone.title()}\n(%)", ".0f") for zone in ("critical", "cautious", "healthy")),
        ("harvest_low_t", "Harvest,\nlow (t)", ".0f"),
        ("harvest_high_t", "Harvest,\nhigh (t)", ".0f"),
        ("survey_indicator", "Survey alone:\nindicator", ".3f"),
        ("survey_zone", "Its zone", ""),
        ("survey_harvest_t", "Its harvest\n(t)", ".0f"),
    ]
    if not db.execute("from marts.advice_risk where survey_indicator <> main_indicator").fetchone():
        columns = [column for column in columns if not column[0].startswith("survey")]
    return yearly_tables(db, "Probability of each zone in {year}, with no allowance for bias", query, columns)
