"""Chooses the public marts that are exported and pushed."""

from pandalus.common.text import did_you_mean
from pandalus.errors import UsageError
from pandalus.flows.dbt.declarations import CORE, core_marts, marts
from pandalus.settings.operations import Exports
from pandalus.warehouse import Connection, has_rows, identifier


def _named_marts(exports: Exports, public: list[str]) -> set[str]:
    for name in exports.tables:
        if name in marts() and name not in public:
            raise UsageError(f"exports.tables names {name!r}, which is confidential. Remove it from the list.")
        if name not in (CORE, *public):
            raise UsageError(f"exports.tables names {name!r}, which is not a public mart.{did_you_mean(name, public)}")
    return {*exports.tables, *(core_marts() if CORE in exports.tables else ())} or set(public)


def select_public_marts(db: Connection, exports: Exports) -> list[str]:
    """The marts to share from the database of `public_marts`, with the core ones first.

    The others are removed from its `dictionary`. A mart whose rows are all withheld stays in `withholding`.
    """
    public = [mart for (mart,) in db.execute("select mart from withholding").fetchall()]
    named = _named_marts(exports, public).intersection(public)
    chosen = [name for name in named if exports.keep_empty_tables or has_rows(db, identifier("marts", name))]
    db.execute("delete from dictionary where not list_contains(?::varchar[], mart)", [chosen])
    db.execute(
        "delete from withholding where not list_contains(if(n_rows > 0, ?::varchar[], ?::varchar[]), mart)",
        [list(named), chosen],
    )
    return sorted(chosen, key=lambda name: (name not in core_marts(), name))
