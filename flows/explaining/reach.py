"""Finds the raw lines that can bear on some rows of a mart, which are in the temporary table `asked`.

The lineage gives the sources. Within a source, a line is left out only if the method cannot use it, since a list that
is too long is a nuisance, but one that is too short is wrong.
"""

from pandalus.flows.dbt.declarations import Reach, marts
from pandalus.older_formats import has_trip_links, sample_year_sql, survey_year_sql
from pandalus.schemas import SOURCES
from pandalus.warehouse import Connection

_TRIP_SOURCES = ("logbooks", "dockside_weights")
_SURVEY_SOURCES = ("survey_tows", "survey_catches", "survey_lengths")
_OF_A_STOCK_AND_YEAR = ("official_landings", "supplied_catch_effort", "supplied_catch_numbers")


def loaded_and_rejected(source: str, columns: str = "*") -> str:
    """SQL for the rows of a source, whether they were loaded or rejected."""
    if columns == "*":
        # A workspace's extra columns could have the names of ours. An older warehouse may lack some of those.
        columns = f"columns(lambda name: name in {[*SOURCES[source].column_names, 'file', 'line']})"
    return f"(select {columns} from raw.{source} union all by name select {columns} from rejected.{source})"


def _is_in(column: str, table: str, narrowed: bool) -> str:
    return f"{column} in (from {table})" if narrowed else "true"


def _trip_conditions(db: Connection, *, by_stock: bool, by_year: bool, by_trip: bool) -> dict[str, str]:
    def is_wanted(year: str) -> str:
        return f"{_is_in('stock', 'stocks', by_stock)} and {_is_in(year, 'years', by_year)}"

    chosen = (
        "select trip_id from asked"
        if by_trip
        else f"""
        select trip_id from intermediate.int_fishery__days where {is_wanted("year")}
        union select trip_id from intermediate.int_fishery__unlogged where {is_wanted("year(landing_date)")}
        union select trip_id from rejected.logbooks anti join placed using (trip_id) where {is_wanted("year(date)")}
        union select trip_id from rejected.dockside_weights anti join placed using (trip_id)
        where {is_wanted("year(landing_date)")}
        """
    )
    db.execute(
        f"""
        create temp table trips as
        with placed as (
            select trip_id from intermediate.int_fishery__days
            union select trip_id from intermediate.int_fishery__unlogged
        )
        {chosen}
        """
    )
    if has_trip_links(db):
        db.execute(
            "insert into trips "
            "select logged_trip_id from staging.stg_fishery__trip_links semi join trips using (trip_id)"
        )
    # A rejected row that has lost its trip spoils its vessel's next landing.
    conditions = {
        source: f"""
            trip_id in (from trips) or (file, line) in (
                select (lost.file, lost.line) from (from rejected.{source} where trip_id is null) as lost
                asof inner join staging.stg_fishery__dockside_weights as slips
                    on lost.vessel_id = slips.vessel_id and lost.{day} <= slips.landing_date
                where slips.trip_id in (from trips)
            )
        """
        for source, day in zip(_TRIP_SOURCES, ("date", "landing_date"), strict=True)
    }
    return conditions | {"vessels": "vessel_id in (select vessel_id from raw.logbooks semi join trips using (trip_id))"}


def _sample_conditions(db: Connection, *, by_stock: bool, by_year: bool) -> dict[str, str]:
    wanted = f"{_is_in('stock', 'stocks', by_stock)} and {_is_in(sample_year_sql(db), 'years', by_year)}"
    condition = f"sample_id in (select sample_id from {loaded_and_rejected('commercial_samples')} where {wanted})"
    return dict.fromkeys(("commercial_samples", "commercial_lengths"), condition)


def _tow_conditions(db: Connection, models: list[str], *, by_stock: bool, by_tow: bool) -> dict[str, str]:
    years = ["from years"] if "int_survey__tow_densities" in models else []
    if "int_survey__pooled_variograms" in models:
        years.append("select unnest(range(year - 2, year + 1)) from years")
        years.append(
            "select unnest(range(period_start, period_end + 1)) from marts.variograms semi join years using (year)"
        )
    if "int_abundance__curves" in models:
        stock = _is_in("stock", "stocks", by_stock)
        years += [
            "from years",
            f"select curve_year from marts.weight_length semi join years using (year) where {stock}",
        ]
    db.execute(
        f"""
        create temp table survey_years as
        with own (year) as ({" union ".join(years or ["from years"])})
        from own union select from_year from raw.survey_borrowed_tows semi join own using (year)
        """
    )
    year = survey_year_sql(db)
    of_the_years = f"from {loaded_and_rejected('survey_tows')} where coalesce({year} in (from survey_years), true)"
    conditions = dict.fromkeys(_SURVEY_SOURCES, f"tow_id in (select tow_id {'from asked' if by_tow else of_the_years})")
    yearly = ("variograms", "variogram_cutoffs", "survey_borrowed_tows")
    return conditions | dict.fromkeys(yearly, "coalesce(year in (from survey_years), true)")


def line_conditions(db: Connection, mart: str, models: list[str]) -> dict[str, str]:
    """For each source that can be narrowed, the SQL condition that its lines within reach meet."""
    columns = db.sql("from asked").columns
    reach = marts()[mart].meta.reach if mart in marts() else Reach()
    year = "year" if "year" in columns else "period_start" if "period_start" in columns else None
    db.execute(f"create temp table stocks as select distinct {'stock' if 'stock' in columns else 'null'} from asked")
    db.execute(f"create temp table years as select distinct {year or 'null'} as year from asked")
    is_placed = "stock" in columns and not db.execute("from asked where stock is null").fetchone()
    by_stock = "stock" in reach.fishery and is_placed
    by_year = "year" in reach.fishery and year is not None

    conditions: dict[str, str] = {}
    if by_stock or by_year:
        conditions |= _trip_conditions(db, by_stock=by_stock, by_year=by_year, by_trip="trip_id" in columns)
        conditions |= _sample_conditions(db, by_stock=by_stock, by_year=by_year)
    if by_stock:
        series = (name for name, source in SOURCES.items() if source.key[0] == "stock")
        conditions |= dict.fromkeys(series, "coalesce(stock in (from stocks), true)")
    if by_year:
        for name in _OF_A_STOCK_AND_YEAR:
            conditions[name] = f"{conditions.get(name, 'true')} and coalesce(year in (from years), true)"
        # An interval may start in the year before, and a local date is not UTC's.
        near = " or ".join(f"year(time_utc {sign} interval 2 days) in (from years)" for sign in "+-")
        conditions["vms_positions"] = f"coalesce({near}, true)"
    if "year" in reach.survey and year:
        conditions |= _tow_conditions(db, models, by_stock=by_stock, by_tow="tow_id" in columns)
    return conditions
