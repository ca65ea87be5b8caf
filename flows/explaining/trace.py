"""Traces rows of a mart to the models, settings and raw lines behind them, and to the lines that were left out."""

from dataclasses import dataclass
from typing import Any

from pandalus.common.text import did_you_mean
from pandalus.errors import PandalusError, UsageError
from pandalus.flows.dbt.declarations import analyses
from pandalus.flows.dbt.lineage import parents_of_numbers, tables_of, upstream
from pandalus.flows.explaining.comparison import mart_columns
from pandalus.flows.explaining.reach import line_conditions, loaded_and_rejected
from pandalus.flows.loading.fates import row_key_sql
from pandalus.older_formats import source_as_stored
from pandalus.schemas import SOURCES
from pandalus.warehouse import Connection, literal, records

_VALUES_SHOWN = 8


@dataclass(frozen=True)
class Trace:
    """What lies behind some rows of a mart.

    The raw lines are in the connection's table `traced`: source, file, line, fate, analysis, rule and message.
    """

    mart: str
    n_rows: int
    first_row: dict[str, Any]
    models: list[str]
    settings: list[str]
    whole_sources: list[str]
    """The sources of which every line is listed."""


def _select_rows(db: Connection, mart: str, wanted: dict[str, str]) -> None:
    """Put the rows that have these values in the temporary table `asked`."""
    columns = mart_columns(db)
    if mart not in columns:
        raise UsageError(f"There is no mart {mart!r}.{did_you_mean(mart, columns)}")
    rows = f'from marts."{mart}" where true'
    for name, value in wanted.items():
        if name not in columns[mart]:
            hint = did_you_mean(name, columns[mart]) or f" It has: {', '.join(columns[mart])}."
            raise UsageError(f"{mart} has no column {name!r}.{hint}")
        test = f"= try_cast({literal(value)} as {columns[mart][name]})" if value else "is null"
        narrowed = f'{rows} and "{name}" {test}'
        if not db.execute(narrowed).fetchone():
            held = db.execute(f'select distinct "{name}" {rows} order by 1 desc limit {_VALUES_SHOWN}').fetchall()
            hint = f" Among its values: {', '.join(str(each) for (each,) in held)}." if held else " It is empty."
            raise PandalusError(f"No row of {mart} has {name} = {value}.{hint}")
        rows = narrowed
    db.execute(f"create temp table asked as {rows}")
    if not db.execute("from asked").fetchone():
        raise PandalusError(f"{mart} is empty. `pandalus status` lists the missing inputs.")


def _list_lines(db: Connection, source: str, condition: str, relevant: list[str]) -> None:
    db.execute(
        f"""
        create or replace temp table reached as
        select file, line, {row_key_sql(source_as_stored(db, SOURCES[source]))} as row_key
        from {loaded_and_rejected(source)} where {condition};

        insert into traced
        with left_out as (
            select file, line, 'rejected' as fate, null::varchar as analysis, rule, message
            from audit.rejections where source = '{source}'
            union all
            select file, line, 'excluded', analysis, rule, null
            from audit.exclusions where source = '{source}' and analysis in (select unnest({relevant}::varchar[]))
        )
        select '{source}', file, line, coalesce(fate, 'used'), analysis, rule, message
        from reached left join left_out using (file, line);

        insert into traced
        select source, file, line, 'duplicate', null, rule, 'It gives way to ' || kept_file || '.'
        from audit.duplicates semi join reached using (row_key) where source = '{source}';

        -- All of them, since one may be what puts a line out of reach.
        insert into traced
        select distinct 'corrections', correction_file, correction_line, 'used', null, null, null
        from audit.corrections where source = '{source}';
        """
    )


def trace(db: Connection, mart: str, wanted: dict[str, str]) -> Trace:
    """Trace the rows that have these values. An empty value asks for a null."""
    mart = mart.removeprefix("marts.")
    _select_rows(db, mart, wanted)
    names = upstream(parents_of_numbers(db), mart)
    supplied = {source for (source,) in db.execute("select source from audit.ledger where rows_read > 0").fetchall()}
    sources = sorted((tables_of("raw", names) | tables_of("rejected", names)) & supplied)
    conditions = line_conditions(db, mart, names)
    db.execute(
        "create temp table traced "
        "(source varchar, file varchar, line bigint, fate varchar, analysis varchar, rule varchar, message varchar)"
    )
    relevant = ["supplied", *(analysis for model, analysis in analyses().items() if model in names)]
    for source in sources:
        _list_lines(db, source, conditions.get(source, "true"), relevant)
    return Trace(
        mart,
        len(db.table("asked")),
        records(db, "from asked limit 1")[0],
        [name for name in names if "." not in name],
        sorted(tables_of("settings", names)),
        [source for source in sources if source not in conditions],
    )


def traced_files(db: Connection) -> list[dict[str, Any]]:
    """Each file's count of lines by fate, and its lines as [first, last] runs."""
    return records(
        db,
        """
        with lines as (
            -- A line that one analysis leaves out may still serve another.
            select source, file, line, min(fate) as fate,
                line - row_number() over (partition by source, file order by line) as run
            from traced group by source, file, line
        ),
        runs as (select source, file, [min(line), max(line)] as run from lines group by source, file, lines.run)
        select * from (
            select source, file, count(*) filter (fate = 'used') as used,
                count(*) filter (fate = 'excluded') as excluded, count(*) filter (fate = 'rejected') as rejected,
                count(*) filter (fate = 'duplicate') as duplicate
            from lines group by source, file
        )
        inner join (select source, file, list(run order by run) as lines from runs group by all) using (source, file)
        order by source, file
        """,
    )


def left_out(db: Connection) -> list[dict[str, Any]]:
    """Each reason, with its count of lines and the first of them."""
    return records(
        db,
        """
        select source, fate, analysis, rule, count(*) over reason as n_lines, file, line, message
        from traced where fate <> 'used'
        window reason as (partition by source, fate, analysis, rule)
        qualify row_number() over (reason order by file, line, message) = 1
        order by source, fate, analysis, n_lines desc, rule
        """,
    )
