"""Logs the rows that a run adds, changes or removes, by comparing the draft with the warehouse, `published`.

A row is compared by its values alone, so neither a renamed file nor a move to another file is a change.
"""

from collections.abc import Iterable

import duckdb

from pandalus.flows.loading.fates import column_list, row_key_sql
from pandalus.flows.loading.losses import days_of_parents
from pandalus.flows.loading.standard import standard_columns
from pandalus.schemas.declaration import Source
from pandalus.warehouse import Connection, identifier, literal

_SUMMED_BY_DAY = "vms_positions"
_CHANGE = "case when before is null then 'added' when after is null then 'removed' else 'changed' end"


def _typed_columns(db: Connection, table: str) -> set[tuple[str, str]]:
    """The name and type of each column of a table. One that does not exist has none."""
    try:
        return {(name, str(kind)) for name, kind, *_ in db.sql(f"from {table}").description}
    except duckdb.CatalogException:
        return set()


def _weight_kg_sql(source: Source, columns: list[str]) -> str | None:
    """SQL for the weight of catch that a row records, or None if the source has none."""
    weights = (name for name in columns if name.endswith("_kg") or name in ("landing_t", "catch_t"))
    name = next((name for name in weights if source.column(name).kind == "number"), None)
    return name and f"{identifier(name)} * {1 if name.endswith('_kg') else 1000}"


def _differing_rows(old: str, new: str, columns: list[str]) -> str:
    """SQL for the rows that only one side has, each as its `content`, with `is_old`."""
    values = column_list(columns)
    content = ", ".join(f"{literal(name)}: {identifier(name)}" for name in columns)
    # Most files give the same rows as before, and a sum of hashes shows that far sooner than the rows would.
    digests, sides = [], []
    for is_old, table in ((True, old), (False, new)):
        digests.append(
            f"select {is_old} as is_old, file, sum(hash(hash({values}))) as digest from {table} group by file"
        )
        sides.append(
            f"select {{{content}}} as content, {-1 if is_old else 1} as sign from {table} "
            f"where file in (select file from unmatched where is_old = {is_old})"
        )
    return f"""
        with unmatched as (
            from ({" union all ".join(digests)}) qualify sum(if(is_old, -1, 1)) over (partition by digest) <> 0
        ),
        balances as (select content, sum(sign)::bigint as n from ({" union all ".join(sides)}) group by content)
        select content, n < 0 as is_old, unnest(range(abs(n))) as copy from balances where n <> 0
    """


def _row_changes(source: Source, differing: str, columns: list[str]) -> str:
    """SQL for the changes. Where one key has rows on both sides, they are paired in order, as changed rows."""
    stock = "stock" if "stock" in standard_columns(source) and "stock" in columns else "null::varchar"
    weight_kg = _weight_kg_sql(source, columns) or "null::double"
    parents = f"left join ({days_of_parents(source)}) using ({identifier(source.key[0])})" if source.parent else ""
    return f"""
        with described as (
            select "#content" as content, "#is_old" as is_old, {row_key_sql(source)} as row_key, {stock} as stock,
                year({"parent_day" if source.parent else source.date_sql or "null::date"}) as year,
                {weight_kg} as weight_kg
            from (
                select content as "#content", is_old as "#is_old", unnest(content) from ({differing})
                -- A column that only one side has is not compared, but a key or a date may need it.
                union all by name select {column_list(source.column_names)} from raw.{source.name} where false
            ) {parents}
        ),
        pairs as (
            select
                row_key, first(stock order by is_old) as stock,
                -- A row that moves out of a final year has changed that year.
                min(year) as year,
                if(count(weight_kg) = count(*), round(sum(if(is_old, -weight_kg, weight_kg)), 6), null)
                    as weight_change_kg,
                to_json(any_value(content) filter (is_old))::varchar as before,
                to_json(any_value(content) filter (not is_old))::varchar as after
            from (select *, row_number() over (partition by is_old, row_key order by content) as nth from described)
            group by row_key, nth
        )
        select *, {_CHANGE} as change from pairs
    """


def _day_changes(old: str, new: str, differing: str) -> str:
    """SQL for the changes of positions, as one for each vessel and day, with its number of positions."""
    before, after = (
        f"""
        select vessel_id, date,
            json_object('vessel_id', vessel_id, 'date', date, 'n_positions', count(*))::varchar as {side}
        from (select vessel_id, time_utc::date as date from {table}) semi join days using (vessel_id, date)
        group by vessel_id, date
        """
        for side, table in (("before", old), ("after", new))
    )
    return f"""
        with days as (select distinct content.vessel_id, content.time_utc::date as date from ({differing}))
        select concat_ws('|', vessel_id, date) as row_key, year(date) as year, before, after, {_CHANGE} as change
        from ({before}) full join ({after}) using (vessel_id, date)
    """


def record_row_changes(db: Connection, run_id: str, sources: Iterable[Source]) -> None:
    """Add this run's changes of these sources to `audit.row_changes`, unless it is the first run to load a row."""
    if not db.execute("from audit.history where rows_loaded > 0 limit 1").fetchall():
        return
    for source in sources:
        new = f"raw.{source.name}"
        old_columns, new_columns = _typed_columns(db, f"published.{new}"), _typed_columns(db, new)
        old = f"published.{new}" if old_columns else f"(from {new} where false)"
        shared = dict((old_columns or new_columns) & new_columns)
        if not (columns := [name for name in source.column_names if name in shared]):
            continue
        differing = _differing_rows(old, new, columns)
        is_summed = source.name == _SUMMED_BY_DAY
        changes = _day_changes(old, new, differing) if is_summed else _row_changes(source, differing, columns)
        db.execute(
            f"insert into audit.row_changes by name select ? as run_id, ? as source, * from ({changes}) "
            "order by row_key, before, after",
            [run_id, source.name],
        )
