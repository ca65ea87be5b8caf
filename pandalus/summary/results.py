"""The parts of the summary that give results, for the headline years: the last final year and each provisional one."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from pandalus.older_formats import effort_unit_of
from pandalus.summary.tables import format_table
from pandalus.warehouse import Connection, records

Rows = list[dict[str, Any]]


def is_simulated(db: Connection) -> bool:
    return bool(db.execute("select 1 from settings.simulated where simulated").fetchone())


def simulated_mark(db: Connection) -> str:
    """The words that end a title if the data are simulated, or else an empty string."""
    return " (SIMULATED data)" if is_simulated(db) else ""


def headline_years(db: Connection, query: str) -> Iterator[tuple[str, Rows]]:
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


def yearly_tables(db: Connection, title: str, query: str, columns: list[tuple[str, str, str]]) -> Iterator[str]:
    """A table of the stocks for each headline year, with its notes. The year fills the title's `{year}`."""
    for mark, rows in headline_years(db, query):
        heading = title.format(year=rows[0]["year"]) + mark
        yield "\n".join([heading, format_table(rows, [("name", "Stock", ""), *columns]), *notes_by_stock(rows)])


def trawl_fishery_tables(db: Connection) -> Iterator[str]:
    unit, figures = effort_unit_of(db), ("nominal_effort_units", "cpue_kg_unit", "cpue_std_kg_unit")
    if unit == "h":
        figures = ("nominal_effort_h", "cpue_kg_h", "cpue_std_kg_h")
    query = f"""
        select stock, year, annual.is_provisional, annual.landing_t, {", ".join(figures)},
            coalesce(annual.reason, 'No standardized CPUE. ' || standardized.reason) as reason,
            if(standardized.origin = 'computed', standardized.caveats, annual.caveats) as caveats
        from marts.annual_catch_effort as annual left join marts.standardized_cpue as standardized using (stock, year)
        where annual.origin = 'computed' and (select method from settings.fishery) = 'trawl'
    """
    [(highest,)] = db.execute(f"select max({figures[1]}) from ({query})").fetchall()
    rate_format = ".3g" if highest and highest < 10 else ".0f"
    columns = [
        ("landing_t", "Landing (t)", ",.0f"),
        (figures[0], f"Effort ({unit})", ",.0f"),
        (figures[1], f"CPUE (kg/{unit})", rate_format),
        (figures[2], f"Standardized (kg/{unit})", rate_format),
    ]
    return yearly_tables(db, "Fishery in {year}", query, columns)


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
    return yearly_tables(db, "Trap fishery in {year}", "from marts.trap_cpue", columns)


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
    return yearly_tables(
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
    return yearly_tables(db, "Bycatch in {year}", "from marts.bycatch", columns)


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
