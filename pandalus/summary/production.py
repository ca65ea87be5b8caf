"""The part of the summary that gives the results of the production model."""

from pandalus.older_formats import has_production_model
from pandalus.summary.results import notes_by_stock, simulated_mark
from pandalus.summary.tables import format_table
from pandalus.warehouse import Connection, records

MSY_AND_LAST_YEARS = """
    marts.production_parameters as msy
    left join (from marts.production_biomass qualify year = max(year) over (partition by stock)) as last_years
        on msy.stock = last_years.stock and msy.is_accepted
"""
"""SQL that joins each stock's parameters to its last year of biomass. A fit that was refused has no last year."""
_STOCK_STATUS_QUERY = f"""
    select
        stocks.name, last_years.* exclude (reason, caveats), msy.reason, msy.caveats,
        if(msy.is_accepted, msy.median, null) as msy_t, printf('%.2f-%.2f', b_bmsy_low, b_bmsy_high) as b_bmsy_interval,
        (
            select string_agg(parameter, ', ' order by parameter) from marts.production_parameters as own
            where own.stock = msy.stock and own.is_from_prior
        ) as from_prior
    from {MSY_AND_LAST_YEARS}
    inner join settings.stocks on msy.stock = stocks.code
    where msy.parameter = 'msy_t'
    order by stocks.position
"""


def production_notes(db: Connection) -> list[str]:
    """A line for each reason and caveat of the production model, with the stocks that it is about."""
    return notes_by_stock(records(db, _STOCK_STATUS_QUERY))


def production_table(db: Connection, *, with_caveats: bool = True) -> str | None:
    """A table of each stock's status in the last year of the production model, or None if there is no fit."""
    if not has_production_model(db):
        return None
    if not (rows := records(db, _STOCK_STATUS_QUERY)):
        return None
    columns = [
        ("name", "Stock", ""),
        ("year", "Year", "d"),
        ("b_bmsy", "B/Bmsy", ".2f"),
        ("b_bmsy_interval", "Its interval", ""),
        ("zone", "Zone", ""),
        ("critical_pct", "P(B < LRP) (%)", ".0f"),
        ("h_hmsy", "H/Hmsy", ".2f"),
        ("msy_t", "MSY (t)", ",.0f"),
        ("from_prior", "Set mostly by its prior", ""),
    ]
    title = f"Surplus production model{simulated_mark(db)}"
    notes = notes_by_stock(rows if with_caveats else [row | {"caveats": None} for row in rows])
    if not with_caveats and (names := [row["name"] for row in rows if row["caveats"]]):
        notes.append(
            f"  {', '.join(names)}: This fit has caveats. Read them in `pandalus status --all` before you use it."
        )
    return "\n".join([title, format_table(rows, columns), *notes])
