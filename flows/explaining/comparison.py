"""What differs between two warehouses, or two sets of settings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pandalus.flows.loading.ownership import built_tables, kept_tables
from pandalus.settings import Settings
from pandalus.warehouse import NOTES_COLUMN, Connection, attach, connect, identifier, literal
from pandalus.workspace import SETTINGS_FILE, Workspace

_DIGITS = 10
"""The digits that are compared, since machines differ in the last digits of a fit."""
_SENTENCES = ("reason", "caveats", "assumptions")
"""Their wording may change between versions, so `note_codes` is compared in their place."""
_POSITIONS = ("observation_id", "file", "line")
"""These number or place a row, and shift when other rows come or go, or a file is renamed."""


@dataclass(frozen=True)
class MartChange:
    """How one mart differs between two warehouses."""

    mart: str
    rows_before: int | None
    """None if the mart did not exist."""
    rows_after: int | None
    rows_only_before: int
    """Rows are compared in the columns that both have, however notes are worded. A changed row counts on both sides."""
    rows_only_after: int
    columns_added: list[str]
    columns_removed: list[str]

    @property
    def changes_existing_values(self) -> bool:
        """Whether a row or column that was there before has changed or gone."""
        return self.rows_before is not None and bool(
            self.rows_only_before or self.rows_only_after or self.columns_removed
        )


def mart_columns(db: Connection, schema: str = "marts") -> dict[str, dict[str, str]]:
    """Each table of a schema in the current database, with its columns and their types."""
    query = """
        select table_name, map(list(column_name order by column_index), list(data_type order by column_index))
        from duckdb_columns() where database_name = current_database() and schema_name = ? and column_name <> ?
        group by table_name
    """
    return dict(db.execute(query, [schema, NOTES_COLUMN]).fetchall())


def _marts(db: Connection, workspace: Workspace, name: str, schema: str) -> dict[str, dict[str, str]]:
    attach(db, workspace, name)
    db.execute(f'use "{name}"')
    # A snapshot or an incremental model depends on earlier runs, so no rebuild could give it again.
    ours = built_tables(db) - kept_tables(db)
    return {mart: columns for mart, columns in mart_columns(db, schema).items() if (schema, mart.lower()) in ours}


def _row_counts(db: Connection, side: str, schema: str, marts: Iterable[str]) -> dict[str, int]:
    counts = [f"select {literal(mart)}, count(*) from {identifier(side, schema, mart)}" for mart in marts]
    return dict(db.execute(" union all ".join(counts)).fetchall()) if counts else {}


def _rows_only_before(db: Connection, table: str, columns: dict[str, str]) -> int:
    for number in ('"{}"', f"printf('%.{_DIGITS}g', \"{{}}\")"):
        values = ", ".join((number if kind == "DOUBLE" else '"{}"').format(name) for name, kind in columns.items())
        before, after = (f"select {values} from {side}.{table}" for side in ("before", "after"))
        if not (n_only_before := len(db.sql(f"{before} except all {after}"))):
            break
    return n_only_before


def changed_marts(first: Workspace, second: Workspace, schema: str = "marts") -> list[MartChange]:
    """The marts whose rows differ between two warehouses, or which have lost a column."""
    if first == second:
        return []
    changes = []
    with connect(":memory:") as db:
        before, after = _marts(db, first, "before", schema), _marts(db, second, "after", schema)
        n_before, n_after = _row_counts(db, "before", schema, before), _row_counts(db, "after", schema, after)
        for mart in sorted(before.keys() | after.keys()):
            old, new = before.get(mart, {}), after.get(mart, {})
            table = identifier(schema, mart)
            n_old, n_new = n_before.get(mart), n_after.get(mart)
            shared = {name: kind for name, kind in old.items() if name in new and name not in _SENTENCES + _POSITIONS}
            n_same = n_old - _rows_only_before(db, table, shared) if shared and n_old and n_new else 0
            counts = (n_old or 0) - n_same, (n_new or 0) - n_same
            added, removed = [name for name in new if name not in old], [name for name in old if name not in new]
            if any(counts) or removed:
                name = mart if schema == "marts" else f"{schema}.{mart}"
                changes.append(MartChange(name, n_old, n_new, *counts, added, removed))
    return changes


def changed_raw_files(before: dict[str, str], after: dict[str, str]) -> list[tuple[str, str]]:
    """Each raw file whose hash differs, as (`new`, `changed` or `removed`, its name)."""
    old, new = ({name: sha for name, sha in each.items() if name != SETTINGS_FILE} for each in (before, after))
    return [
        *(("new", name) for name in new if name not in old),
        *(("changed", name) for name in new if name in old and old[name] != new[name]),
        *(("removed", name) for name in old if name not in new),
    ]


def settings_values(settings: Settings) -> dict[str, Any]:
    """Every value in force, those of the preset included, but for the webhook's address, which may be a secret."""
    return settings.model_dump(mode="json", exclude={"schedule": {"webhook_url"}})


def with_new_settings(frozen: Any, today: Any) -> Any:
    """A release's settings, with the keys that later versions added at the values that its file now gives them."""
    if isinstance(frozen, dict) and isinstance(today, dict):
        return today | {name: with_new_settings(value, today.get(name)) for name, value in frozen.items()}
    if isinstance(frozen, list) and isinstance(today, list) and len(frozen) == len(today):
        return list(map(with_new_settings, frozen, today))
    return frozen


def changed_settings(before: Any, after: Any, key: str = "") -> Iterator[dict[str, Any]]:
    """Each setting that differs, under the key that `scenario --set` takes.

    >>> list(changed_settings({"a": {"b": [{"c": 1}], "d": 0}}, {"a": {"b": [{"c": 2}], "d": 0}}))
    [{'key': 'a.b.1.c', 'before': 1, 'after': 2}]
    """
    if isinstance(before, dict) and isinstance(after, dict):
        for name in before | after:
            yield from changed_settings(before.get(name), after.get(name), f"{key}.{name}" if key else name)
    elif before != after:
        are_entries = all(isinstance(each, list) and each and isinstance(each[0], dict) for each in (before, after))
        if are_entries and len(before) == len(after):
            for number, (old, new) in enumerate(zip(before, after, strict=True), start=1):
                yield from changed_settings(old, new, f"{key}.{number}")
        else:
            yield {"key": key, "before": before, "after": after}
