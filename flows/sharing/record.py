"""The record of what public outputs have shown, by which a change is held back until enough vessels share it.

The records of one activity, stock and year are a block. A block gets a new version once it differs safely from every
earlier one, and until then its changes are pending.
"""

import shutil
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import polars as pl

from pandalus.common.folders import make_database_folder, remove_database_folder, replacing_file
from pandalus.common.locks import workspace_lock
from pandalus.errors import PandalusError
from pandalus.flows.dbt.declarations import Disclosure
from pandalus.flows.sharing.differencing import History, differs_safely, parts_safe_beside_total
from pandalus.settings.operations import Privacy
from pandalus.warehouse import Connection, has_rows, identifier, literal
from pandalus.workspace import Workspace

_WAIT_S = 600
_AMOUNTS = " union all ".join(
    "select activity, stock, year, split, part, measure, vessel_id, vessel_amount "
    f"from source.intermediate.int_privacy__{name}"
    for name in ("fishery", "observers", "tracks")
)
_BLOCK = "activity, stock, year"
_BLOCK_TYPES = pl.Schema({"activity": pl.String, "stock": pl.String, "year": pl.Int64})
_SCOPE_COLUMNS = ("stock", "year", "period_start", "period_end", "decade")
_TABLES = """
    create schema shown;
    create table shown._changes (
        activity varchar, stock varchar, year bigint, version bigint, split varchar, part varchar, measure varchar,
        vessel_id varchar, amount decimal(18, 2)
    );
    create table shown._parts (
        mart varchar, activity varchar, stock varchar, year bigint, version bigint, split varchar, part varchar
    );
"""


class Block(NamedTuple):
    """The records of one activity, stock and year."""

    activity: str
    stock: str | None
    year: int | None


def _same_block(one: str, other: str) -> str:
    return " and ".join(f"{one}.{name} is not distinct from {other}.{name}" for name in Block._fields)


def _histories(db: Connection, query: str) -> dict[Block, dict[str, History]]:
    """From a query for rows of `shown._changes`, each block's history of each part."""
    found: dict[Block, Any] = defaultdict(lambda: defaultdict(lambda: defaultdict(dict)))
    rows = db.execute(f"select {_BLOCK}, part, version, measure, vessel_id, amount from ({query})").fetchall()
    for activity, stock, year, part, version, measure, vessel, amount in rows:
        found[Block(activity, stock, year)][part][version][measure, vessel] = amount
    return found


def _add_versions(db: Connection, privacy: Privacy) -> None:
    """Give a new version to each block that may have one, and list them all in the table `blocks`."""
    db.execute(
        f"""
        create temp table amounts as {_AMOUNTS};
        create temp table changes as
        with differences as (
            select {_BLOCK}, split, part, measure, vessel_id, sum(vessel_amount) as amount
            from (
                from amounts
                union all by name
                select * exclude (version, amount), -amount as vessel_amount from shown._changes
            )
            group by all having sum(vessel_amount) <> 0
        )
        select differences.*, coalesce(last.version, 0) + 1 as version
        from differences
        left join (select {_BLOCK}, max(version) as version from shown._changes group by all) as last
            on {_same_block("last", "differences")}
        """
    )
    changed = db.execute(
        f"select {_BLOCK}, min(version), count(distinct vessel_id) from changes group by all"
    ).fetchall()
    totals = _histories(
        db,
        f"""
        from (
            select old.* from shown._changes as old semi join changes on {_same_block("old", "changes")}
            union all by name from changes
        ) where split = ''
        """,
    )
    # The count of vessels is for a trip that only moves to another month or square, and so leaves the totals alone.
    released = [
        block
        for *block, version, n_vessels in changed
        if (n_vessels >= privacy.min_vessels or privacy.min_vessels == 1)
        and differs_safely(totals[Block(*block)].get("[]", {}), range(version), privacy)
    ]
    db.register("released", pl.DataFrame(released, _BLOCK_TYPES, orient="row").to_arrow())
    is_released = f"exists (from released where {_same_block('released', 'changes')})"
    db.execute(f"insert into shown._changes by name from changes where {is_released}")
    db.execute(f"delete from changes where {is_released}")
    db.unregister("released")
    db.execute(
        f"""
        create temp table blocks as
        select {_BLOCK}, coalesce(max(version), 0) as version, count(state) > 0 as is_pending, bit_xor(state) as state
        from (
            select {_BLOCK}, version from shown._changes
            union all by name
            select {_BLOCK}, hash(split, part, measure, vessel_id, amount) as state from changes
        )
        group by all;
        create temp table splits as select distinct activity, split from shown._changes where split <> '';
        create temp table judged (_row_id bigint, _is_held boolean);
        drop table amounts;
        drop table changes;
        create temp macro pending(kind, of_stock, of_year) as exists (
            from blocks where is_pending and activity = kind and blocks.stock = of_stock and blocks.year = of_year
        )
        """
    )


def _block_condition(columns: Sequence[str], activities: Sequence[str]) -> str:
    """The condition that one of `blocks` bears on a `row` with these columns."""
    conditions = [f"blocks.activity in ({', '.join(map(literal, activities))})"]
    if "stock" in columns:
        conditions.append("coalesce(blocks.stock = row.stock::varchar, true)")
    if "year" in columns:
        conditions.append("blocks.year::varchar = row.year::varchar")
    elif {"period_start", "period_end"} <= set(columns):
        conditions.append("blocks.year between row.period_start and row.period_end")
    elif "decade" in columns:
        conditions.append("blocks.year // 10 * 10 = row.decade")
    return " and ".join(conditions)


@dataclass(frozen=True)
class PublicTable:
    """A public table, with the methods that hold back the rows which too few vessels have changed."""

    db: Connection
    privacy: Privacy
    mart: str
    whole: str
    """The relation that has all of its rows."""
    key: Sequence[str]
    rule: Disclosure

    def same_key(self, one: str, other: str) -> str:
        same = (f"{one}.{name} is not distinct from {other}.{name}" for name in map(identifier, self.key))
        return " and ".join(same) or "true"

    def has_rows_or_record(self) -> bool:
        recorded = "from duckdb_tables() where (database_name, schema_name, table_name) = ('memory', 'shown', ?)"
        return has_rows(self.db, self.whole) or bool(self.db.execute(recorded, [self.mart]).fetchall())

    def _splits(self) -> list[tuple[str, str]]:
        query = "from splits order by all"
        return [
            (activity, split)
            for activity, split in self.db.execute(query).fetchall()
            if activity in self.rule.activities and set(split.split()) <= set(self.key)
        ]

    def _mark_pending_blocks(self) -> None:
        """A row of several blocks may change beside a pending one, if another has a new version to hide that."""
        scope = _block_condition(self.db.sql(f"from {self.whole}").columns, self.rule.activities)
        self.db.execute(
            f"""
            create or replace temp table judged as
            with scoped as (
                select row.rowid as _row_id, count(distinct (blocks.stock, blocks.year)) > 1 as _is_wide,
                    bool_or(blocks.is_pending) as _is_pending, sum(blocks.version)::bigint as _versions,
                    bit_xor(blocks.state)::varchar as _state
                from {self.whole} as row inner join blocks on {scope}
                where row.n_vessels is not null and not coalesce({self.rule.current_if}, false)
                group by all
            )
            select scoped.*, _is_pending and not (
                _is_wide and (_versions > old._last_versions or _state is not distinct from old._last_state)
            ) as _is_held
            from scoped
            inner join {self.whole} as row on row.rowid = _row_id,
            lateral (
                select coalesce(max(last._versions), 0) as _last_versions, max(last._state) as _last_state
                from shown.{self.mart} as last where {self.same_key("last", "row")}
            ) as old
            """
        )

    def _parts(self, activity: str, split: str) -> str:
        """A query for the rows that are still to be shown, each with its block and part."""
        scope = _block_condition(self.db.sql(f"from {self.whole}").columns, [activity])
        part = ", ".join(f"row.{name}::varchar" for name in split.split())
        return f"""
            select {literal(self.mart)} as mart, blocks.activity, blocks.stock, blocks.year, blocks.version,
                {literal(split)} as split, [{part}]::varchar as part, row.rowid as _row_id
            from {self.whole} as row inner join blocks on {scope} and not blocks.is_pending
            where row.rowid in (select _row_id from judged where not (_is_held or _is_wide))
                and row.rowid not in (select _row_id from withheld.{self.mart})
        """

    def _unsafe_parts(
        self,
        split: str,
        wanted: set[str],
        histories: dict[str, History],
        shown: dict[str, list[int]],
        *,
        hides_factor: bool,
    ) -> set[str]:
        safe = {part for part in wanted if differs_safely(histories.get(part, {}), shown.get(part, ()), self.privacy)}
        if self.rule.totals_by and set(self.key) - {"stock", "year"} == set(split.split()):
            safe = parts_safe_beside_total(histories, shown, safe, self.privacy)
        changed = {part for part, history in histories.items() if max(history) > max(shown.get(part, [0]))}
        # Raised afresh, the unchanged parts would point to those that are held back, or give the raising factor.
        if shown.keys() & changed - safe or hides_factor:
            safe -= shown.keys() - changed
        return wanted - safe

    def _mark_unsafe_parts(self, activity: str, split: str) -> None:
        self.db.execute(
            f"""
            create or replace temp table new_parts as
            from ({self._parts(activity, split)}) as parts
            anti join shown._parts as old
                on {_same_block("old", "parts")}
                and (old.mart, old.split, old.part, old.version) = (parts.mart, parts.split, parts.part, parts.version)
            """
        )
        histories = _histories(
            self.db,
            f"""select old.* from shown._changes as old semi join new_parts on {_same_block("old", "new_parts")}
            where old.split = {literal(split)}""",
        )
        shown: dict[Block, dict[str, list[int]]] = defaultdict(dict)
        query = f"select {_BLOCK}, part, list(version) from shown._parts where mart = ? and split = ? group by all"
        for *keys, part, versions in self.db.execute(query, [self.mart, split]).fetchall():
            shown[Block(*keys)][part] = versions
        query = f"""
            select {_BLOCK}, activity = 'fished' and pending('unobserved', each.stock, each.year), parts, row_ids
            from (select {_BLOCK}, list(part) as parts, list(_row_id) as row_ids from new_parts group by all) as each
        """
        held = []
        for *keys, hides_factor, parts, rows in self.db.execute(query).fetchall():
            block = Block(*keys)
            unsafe = self._unsafe_parts(split, set(parts), histories[block], shown[block], hides_factor=hides_factor)
            held += [row for part, row in zip(parts, rows, strict=True) if part in unsafe]
        self.db.register("held", pl.DataFrame({"_row_id": held}, {"_row_id": pl.Int64}).to_arrow())
        self.db.execute("update judged set _is_held = true where _row_id in (from held)")
        self.db.unregister("held")

    def hold_back(self) -> None:
        """Add to the mart's withheld rows those that cannot be shown as they now are, and mark them in `judged`."""
        db = self.db
        columns = [
            name for name in db.sql(f"from {self.whole}").columns if name in (*self.key, *_SCOPE_COLUMNS, "n_vessels")
        ]
        key = "".join(f"{identifier(name)}, " for name in columns)
        db.execute(
            f"""
            create table if not exists shown.{self.mart} as
            select {key} 0::bigint as _versions, '' as _state, 0 as _min_vessels from {self.whole} limit 0;
            delete from shown.{self.mart} where _min_vessels < {self.privacy.min_vessels:d}
            """
        )
        self._mark_pending_blocks()
        for activity, split in self._splits():
            self._mark_unsafe_parts(activity, split)
        db.execute(
            f"""
            insert into withheld.{self.mart} by name
            select rowid as _row_id, *, 'held' as _why from {self.whole} as row
            where rowid in (select _row_id from judged where _is_held)
                and rowid not in (select _row_id from withheld.{self.mart})
                and (
                    not coalesce({self.rule.show_if}, false)
                    or exists (
                        from shown.{self.mart} as last
                        where {self.same_key("last", "row")} and last.n_vessels is not null
                    )
                )
            """
        )
        for activity, split in self._splits():
            parts = f"select * exclude (_row_id) from ({self._parts(activity, split)})"
            db.execute(f"insert into shown._parts {parts} except from shown._parts")

    def restore(self, public: str) -> int:
        """Add to the `public` table the last version of each row that is held back, and return their number.

        That table has the columns `_row_id`, which is null in such a row, and no other that is not public.
        """
        db, last = self.db, f"shown.{self.mart}"
        scope = _block_condition(db.table(last).columns, self.rule.activities)
        is_held = f"""
            exists (from blocks where is_pending and {scope})
            or exists (from withheld.{self.mart} as other where _why <> 'few' and {self.same_key("other", "row")})
        """
        db.execute(
            f"""
            create or replace table {last} as
            select public.*, _versions, _state, {self.privacy.min_vessels:d} as _min_vessels
            from {public} as public left join judged using (_row_id)
            union all by name
            select row.* from {last} as row
            anti join {public} as public on {self.same_key("public", "row")}
            where {is_held}
            """
        )
        if "is_provisional" in db.table(public).columns:
            # Whether a year is final is a setting, and owes nothing to a vessel.
            db.execute(
                f"""
                update {last} as row set is_provisional = current.is_provisional from {self.whole} as current
                where row._row_id is null and {self.same_key("current", "row")}
                """
            )
        columns = ", ".join(map(identifier, db.table(public).columns))
        [(n_rows,)] = db.execute(f"insert into {public} select {columns} from {last} where _row_id is null").fetchall()
        db.execute(f"alter table {last} drop column _row_id")
        return int(n_rows)


def _copy_record(db: Connection, source: str, target: str) -> None:
    query = "select table_name from duckdb_tables() where database_name = ? and schema_name = 'shown'"
    for (name,) in db.execute(query, [source]).fetchall():
        db.execute(
            f"create or replace table {identifier(target, 'shown', name)} as from {identifier(source, 'shown', name)}"
        )


def _load(db: Connection, path: Path) -> None:
    db.execute(_TABLES)
    if path.exists():
        try:
            db.execute(f"attach {literal(path)} as record (read_only)")
            _copy_record(db, "record", "memory")
        except duckdb.Error as error:
            raise PandalusError(
                f"{path} is damaged, so nothing can be shared. It records what public outputs have shown: restore it "
                "from a backup. If you delete it, the next output less the last one may give a vessel's trips away."
            ) from error
        db.execute("detach record")


def _save(db: Connection, workspace: Workspace) -> None:
    path, folder = workspace.shown_record, workspace.private / "shown"
    make_database_folder(folder)
    db.execute(f"attach {literal((folder / path.name).resolve())} as record; create schema record.shown")
    _copy_record(db, "memory", "record")
    db.execute("detach record")
    workspace.make_internal()
    with replacing_file(path) as new:
        shutil.copyfile(folder / path.name, new)
    remove_database_folder(folder)


@contextmanager
def recording(db: Connection, workspace: Workspace, privacy: Privacy) -> Iterator[None]:
    """Keep the record in the schema `shown` for the block, and store it before anything is published.

    A scenario or a release is judged by the record of its workspace, and adds nothing to it.
    """
    owner = workspace.owner
    with workspace_lock(owner, "public output", _WAIT_S):
        _load(db, owner.shown_record)
        _add_versions(db, privacy)
        yield
        if owner == workspace:
            _save(db, owner)
    db.execute("drop schema shown cascade; drop macro pending; drop table blocks; drop table splits")
    db.execute("drop table judged; drop table if exists new_parts")
