"""Finds the rows that are named as a total, and that total other rows of their file."""

from pandalus.schemas.declaration import Source
from pandalus.warehouse import identifier

_ROUNDING = 0.002
_LOOSE_FACTOR = 2
"""How far a row whose key says "total" may be from the sum, since one of its parts may be missing or mistyped."""
_GROUPED_BY = ("vessel_id", "stock")


def _tests_of_name(source: Source) -> tuple[str, str]:
    """SQL for whether a row's key has the word total in it, and for whether the row is named as a total in any way."""
    labels = [column.name for column in source.columns if column.kind == "id"]
    # A vessel or a port may well have the word in its name, so only the key is searched for it.
    in_key = [f"contains(lower({identifier(name)}), 'total')" for name in labels if name in source.key]
    listed = [f"list_contains(getvariable('total_names'), lower({identifier(name)}))" for name in labels]
    says_total, is_named = (f"coalesce({' or '.join(tests) or 'false'}, false)" for tests in (in_key, in_key + listed))
    return says_total, is_named


def named_rows_sql(source: Source) -> str:
    """SQL for the rows that are named as totals. It is far quicker to plan than `total_rows_sql`."""
    return f"parsed where {_tests_of_name(source)[1]}"


def total_rows_sql(source: Source) -> str | None:
    """SQL for their `file` and `line`, from the view `parsed` and the variable `total_names`.

    A total may be of a trip, a vessel, a month, a year or the whole file, so each subset of the identifying
    columns is tried.
    """
    if not source.total_column:
        return None
    amount = identifier(source.total_column)
    names = [name for name in source.column_names if name in (*source.key, *_GROUPED_BY)]
    says_total, is_named = _tests_of_name(source)
    day = next((identifier(column.name) for column in source.columns if column.kind == "date"), "null::date")
    columns = ", ".join([*map(identifier, names), "of_year", "of_month"])
    group = f"grouping({columns}) as subset, row({columns}) as shared_values"
    return f"""
        with labelled as (
            select *, {says_total} as says_total, {is_named} as is_named,
                year({day}) as of_year, strftime({day}, '%Y-%m') as of_month
            from parsed where {amount} > 0
        ),
        named as (from labelled where is_named),
        claimed as (
            select file, line, says_total, {amount} as total, {group}
            from named group by file, line, says_total, total, cube ({columns})
        ),
        sums as (
            select file, sum({amount}::decimal(24, 6)) as total, {group}
            from labelled semi join named using (file) where not is_named group by file, cube ({columns})
        )
        select distinct file, line from claimed inner join sums using (file, subset, shared_values)
        where abs(sums.total - claimed.total) <= {_ROUNDING} * claimed.total
            or says_total and claimed.total / sums.total between 1 / {_LOOSE_FACTOR} and {_LOOSE_FACTOR}
    """
