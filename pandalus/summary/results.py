"""The parts of the summary that give results, for the headline years: the last final year and each provisional one."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from pandalus.notes.data import codes_of, split_findings
from pandalus.notes.wording import worded
from pandalus.older_formats import advice_index_of, has_review_flag, has_settings_entries, mart_with_notes
from pandalus.summary.tables import format_table
from pandalus.warehouse import Connection, records

Rows = list[dict[str, Any]]
_FORECAST_NOTE_CODES = ("few_survival_years", "forecast_is_last_value", "forecast_not_scored")


def is_simulated(db: Connection) -> bool:
    return bool(db.execute("select 1 from settings.simulated where simulated").fetchone())


def simulated_mark(db: Connection) -> str:
    """The words that end a title if the data are simulated, or else an empty string."""
    return " (SIMULATED data)" if is_simulated(db) else ""


def _headline_years(db: Connection, query: str) -> Iterator[tuple[str, Rows]]:
    """For each headline year, the words that mark it as provisional or simulated, and its rows of the query.

    The rows gain their stock's `name`, and are in the settings' order of stocks.
    """
    rows = records(
        db,
        f"""
        with results as ({query})
        select results.*, stocks.name from results inner join settings.stocks on results.stock = stocks.code
        where is_provisional or year = (select max(year) from results where not is_provisional)
        order by year, stocks.position, results
        """,
    )
    for (_, is_provisional), year_rows in groupby(rows, lambda row: (row["year"], row["is_provisional"])):
        mark = " (PROVISIONAL: after `final_year`)" if is_provisional else ""
        yield mark + simulated_mark(db), list(year_rows)


def notes_by_stock(rows: Rows) -> list[str]:
    """A line for each distinct reason or caveat of these rows, after the names of the stocks that it is about."""
    stocks: dict[str, list[str]] = {}
    for row in rows:
        for note in filter(None, (row["reason"], row["caveats"])):
            stocks.setdefault(note, []).append(row["name"])
    return [f"  {', '.join(dict.fromkeys(names))}: {note}" for note, names in stocks.items()]


def _yearly_tables(db: Connection, title: str, query: str, columns: list[tuple[str, str, str]]) -> Iterator[str]:
    """A table of the stocks for each headline year, with its notes. The year fills the title's `{year}`."""
    for mark, rows in _headline_years(db, query):
        heading = title.format(year=rows[0]["year"]) + mark
        yield "\n".join([heading, format_table(rows, [("name", "Stock", ""), *columns]), *notes_by_stock(rows)])


def trawl_fishery_tables(db: Connection) -> Iterator[str]:
    query = """
        select stock, year, annual.is_provisional, annual.landing_t, nominal_effort_h, cpue_kg_h, cpue_std_kg_h,
            coalesce(annual.reason, 'No standardized CPUE. ' || standardized.reason) as reason,
            if(standardized.origin = 'computed', standardized.caveats, annual.caveats) as caveats
        from marts.annual_catch_effort as annual left join marts.standardized_cpue as standardized using (stock, year)
        where annual.origin = 'computed' and (select method from settings.fishery) = 'trawl'
    """
    columns = [
        ("landing_t", "Landing (t)", ",.0f"),
        ("nominal_effort_h", "Effort (h)", ",.0f"),
        ("cpue_kg_h", "CPUE (kg/h)", ".0f"),
        ("cpue_std_kg_h", "Standardized (kg/h)", ".0f"),
    ]
    return _yearly_tables(db, "Fishery in {year}", query, columns)


def trap_fishery_tables(db: Connection) -> Iterator[str]:
    columns = [
        ("landing_t", "Landing (t)", ",.0f"),
        ("mean_soak_days", "Soak (days)", ".1f"),
        ("nominal_kg_trap", "Nominal\n(kg/trap)", ".1f"),
        ("corrected_kg_trap", "Corrected\n(kg/trap)", ".1f"),
        ("standardized_index", "Standardized\nindex", ".2f"),
        ("standardized_low", "Low", ".2f"),
        ("standardized_high", "High", ".2f"),
    ]
    return _yearly_tables(db, "Trap fishery in {year}", "from marts.trap_cpue", columns)


def survey_tables(db: Connection) -> Iterator[str]:
    query = """
        select *, 100 * stratified_se_t / nullif(stratified_biomass_t, 0) as stratified_cv_pct
        from marts.survey_biomass where coverage = 'core' and sex not in ('male', 'female') and origin = 'computed'
    """
    has_categories = db.execute(f"{query} and sex <> 'total'").fetchone()
    is_kriged = db.execute(f"{query} and n_stations > 0").fetchone()
    kriged = [("n_stations", "Tows", ","), ("biomass_t", "Kriged (t)", ",.0f"), ("cv_pct", "CV (%)", ".1f")]
    columns = [
        *([("sex", "Category", "")] if has_categories else []),
        *(kriged if is_kriged else []),
        ("stratified_biomass_t", "Stratified (t)", ",.0f"),
        ("stratified_cv_pct", "CV (%)", ".1f"),
    ]
    return _yearly_tables(
        db, "Survey biomass in {year}, core area" + ("" if has_categories else ", both sexes"), query, columns
    )


def bycatch_tables(db: Connection) -> Iterator[str]:
    columns = [
        ("n_tows", "Observed tows", ","),
        ("bycatch_t", "Bycatch (t)", ",.1f"),
        ("bycatch_low_t", "Low (t)", ",.1f"),
        ("bycatch_high_t", "High (t)", ",.1f"),
        ("bycatch_ratio_pct", "Of the landing (%)", ".2f"),
    ]
    return _yearly_tables(db, "Bycatch in {year}", "from marts.bycatch", columns)


def footprint_table(db: Connection) -> str | None:
    """A table of the trawling effort and the swept area in the headline years, from vessel positions."""
    rows = records(
        db,
        """
        select effort.*, ground.* exclude (year), year || if(is_provisional, ' (PROVISIONAL)', '') as name
        from marts.vms_effort as effort
        left join (
            select year, sum(swept_area_km2) as swept_km2, sum(area_km2) as ground_km2
            from marts.vms_cells group by year
        ) as ground using (year)
        qualify is_provisional or year = max(year) filter (where not is_provisional) over ()
        order by year
        """,
    )
    columns = [
        ("name", "Year", ""),
        ("trawling_h", "Trawling (h)", ",.0f"),
        ("logbook_h", "Logbooks (h)", ",.0f"),
        ("swept_km2", "Swept (km²)", ",.1f"),
        ("ground_km2", "Ground (km²)", ",.0f"),
        ("closed_area_h", "In closures (h)", ",.1f"),
    ]
    title = f"Trawling, from vessel positions{simulated_mark(db)}"
    return "\n".join([title, format_table(rows, columns), *notes_by_stock(rows)]) if rows else None


def tac_options_table(db: Connection) -> str | None:
    """A table of the three TAC options of each developing stock, and their average."""
    rows = records(
        db,
        """
        select
            stocks.name || coalesce(' (' || parameters.region || ')', '') as name,
            b0_t, m_per_yr, f_per_yr, parameters.caveats,
            any_value(tac_t) filter (option = '1') as first_t, any_value(tac_t) filter (option = '2') as second_t,
            any_value(tac_t) filter (option = '3') as third_t, any_value(average_t) as average_t, min(reason) as reason
        from marts.tac_parameters as parameters
        inner join marts.tac_options as options
            on parameters.stock = options.stock and parameters.region is not distinct from options.region
        inner join settings.stocks on parameters.stock = stocks.code
        group by 1, 2, 3, 4, 5 order by any_value(stocks.position), 1
        """,
    )
    columns = [
        ("name", "Stock", ""),
        ("b0_t", "B0 (t)", ",.0f"),
        ("m_per_yr", "M", ".2f"),
        ("f_per_yr", "F", ".2f"),
        ("first_t", "1: yield (t)", ",.0f"),
        ("second_t", "2: spawners (t)", ",.0f"),
        ("third_t", "3: share (t)", ",.0f"),
        ("average_t", "Average (t)", ",.0f"),
    ]
    title = f"TAC options for developing stocks, by CAFSAC 80/67{simulated_mark(db)}"
    return (
        "\n".join([title, format_table(rows, columns), *notes_by_stock(rows), "  This is not official advice."])
        if rows
        else None
    )


_ADVICE_QUERY = """
    select * replace (if(projected_harvest_t is null, 'No harvest or TAC. ', 'No TAC. ') || reason as reason),
        indicator_year as year
    from marts.harvest_advice
    qualify not is_provisional or count(main_indicator) over (partition by indicator_year) > 0
"""


def advice_rows(db: Connection) -> Rows:
    """The rows of `harvest_advice` in the headline years."""
    return [row for _, rows in _headline_years(db, _ADVICE_QUERY) for row in rows]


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


def follows_biomass_rule(advice: dict[str, Any]) -> bool:
    """Whether a row of advice follows a biomass rule, and not the main indicator."""
    return advice_index_of(advice) != "main_indicator"


def _advice_columns(rows: Rows) -> list[tuple[str, str, str]]:
    """The columns of a table of advice, whose rows all follow the same kind of rule."""
    conditioned = [("conditioned_harvest_t", "Conditioned\nharvest (t)", ".0f")]
    if follows_biomass_rule(rows[0]):
        columns = [
            ("advice_index", "Biomass of", ""),
            ("main_indicator", "Biomass\n(t)", ".0f"),
            ("zone", "Zone", ""),
            ("exploitation_rate", "Exploitation\nrate", ".2%"),
            ("projected_harvest_t", "Catch\noption (t)", ".0f"),
            *(conditioned if any(row["conditioned_harvest_t"] is not None for row in rows) else []),
        ]
    else:
        columns = [
            ("main_indicator", "Indicator", ".3f"),
            ("zone", "Zone", ""),
            ("projected_harvest_t", "Projected\nharvest (t)", ".0f"),
            *conditioned,
        ]
    return [
        ("name", "Stock", ""),
        *columns,
        ("previous_tac_t", f"TAC of\n{rows[0]['year']} (t)", ".0f"),
        ("tac_t", "TAC by the\nrule (t)", ".0f"),
        ("tac_basis", "Basis", ""),
        *([("review", "", "")] if any(has_review_flag(row) and row["needs_review"] for row in rows) else []),
    ]


def _catch_option_risk_lines(db: Connection, rows: Rows) -> Iterator[str]:
    """A line for each stock, with the risk that its biomass is under each reference point after the rule's catch."""
    query = f"""
        select below_limit_pct, below_upper_pct, coalesce(reason, []), coalesce(caveats, [])
        from {mart_with_notes(db, "catch_options", "reason", "caveats")}
        where stock = ? and harvest_year = ? and is_rule_option
    """
    for row in rows:
        for *risks_pct, reason, caveats in db.execute(query, [row["stock"], row["harvest_year"]]).fetchall():
            risks = [
                f"{risk_pct:.1f}% under the {point}"
                for risk_pct, point in zip(risks_pct, ("limit", "upper reference"), strict=True)
                if risk_pct is not None
            ]
            forecast_caveats = [each for each in caveats if codes_of([each])[0] in _FORECAST_NOTE_CODES]
            sentence = f"Risk a year after that catch: {', and '.join(risks)}. " if risks else ""
            yield f"  {row['name']}: {sentence}{worded([*reason, *forecast_caveats])}".rstrip()


def advice_paragraphs(db: Connection, *, with_notes: bool = True, warning: str | None = None) -> Iterator[str]:
    """The advice of each headline year with its notes, then the name of the rule.

    The `warning` comes straight under the first year's tables, before their notes.
    """
    stocks = [name for (name,) in db.execute("select name from settings.stocks order by position").fetchall()]
    rule_name = None
    for mark, year_rows in _headline_years(db, _ADVICE_QUERY):
        rows = [_without_findings(db, row) for row in year_rows]
        year, rule_name = rows[0]["year"], rows[0]["rule_name"]
        biomass_rows = [row for row in rows if follows_biomass_rule(row)]
        indicator_rows = [row for row in rows if not follows_biomass_rule(row)]
        tables = [
            format_table(rule_rows, _advice_columns(rule_rows))
            for rule_rows in (indicator_rows, biomass_rows)
            if rule_rows
        ]
        title = f"Advice for {year + 1}, from the {'indicator' if indicator_rows else 'survey'} of {year}{mark}"
        absent = [name for name in stocks if all(row["name"] != name for row in rows)]
        no_index = [f"  {', '.join(absent)}: There is no index up to this year."] if absent else []
        notes = notes_by_stock(rows)
        if notes and not with_notes:
            stocks_with_notes = ", ".join(row["name"] for row in rows if row["reason"] or row["caveats"])
            notes = [f"  {stocks_with_notes}: See the reasons and caveats in `pandalus status`."]
        if warning:
            notes, warning = ["", warning, *(["", "Other notes on the advice", *notes] if notes else [])], None
        yield "\n".join([title, *tables, *_catch_option_risk_lines(db, biomass_rows), *notes, *no_index])
    if rule_name is not None:
        yield f"Harvest rule: {rule_name}. Pandalus computed these figures, which are not official advice."


def why_no_advice(db: Connection) -> str:
    """A sentence that says what a workspace with no row of advice lacks."""
    if has_settings_entries(db, "advice_biomass_rules"):
        cause = "the harvest rule needs a biomass. Add the source supplied_biomass, or survey_tows and survey_catches"
    elif has_settings_entries(db, "advice_reference_points"):
        cause = (
            "the harvest rule needs yearly indices. Add the source supplied_indices, or commercial_lengths and "
            "survey_lengths to compute them from"
        )
    else:
        cause = "the settings have no harvest rule. `pandalus manual another-region` shows how to write one"
    return f"There is no harvest advice, because {cause}."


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
    if all(map(follows_biomass_rule, advice_rows(db))):
        columns = [column for column in columns if not column[0].startswith("survey")]
    return _yearly_tables(
        db, "Probability of each zone in {year}, from the sampling error of the indices alone", query, columns
    )
