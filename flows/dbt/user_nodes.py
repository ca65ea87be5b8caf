"""Checks a workspace's own models, seeds, snapshots and tests, and records what dbt made of them."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import duckdb
from pydantic import ValidationError

from pandalus.flows.dbt.declarations import Disclosure, public_rules
from pandalus.flows.dbt.failures import OUR_PACKAGE, failed_test_text, users_file
from pandalus.flows.dbt.user_package import error_in
from pandalus.flows.loading.ownership import LOCAL, RESERVED_SCHEMAS, Table, kept_tables, lower_ascii, users_tables
from pandalus.warehouse import Connection, identifier, is_private_column

if TYPE_CHECKING:
    from dbt.contracts.graph.manifest import Manifest

_IDENTIFIERS = {"vessel_id", "trip_id", "licence_id", "slip_id"}


def _table_of(node: Any) -> Table:
    return lower_ascii(node.schema), lower_ascii(node.identifier)


def refuse_misplaced_nodes(db: Connection, manifest: "Manifest") -> None:
    """Stop if the user's code would replace one of our tables or a table that the user made by hand."""
    made_by_hand = users_tables(db) - kept_tables(db)
    for function in manifest.functions.values():
        raise error_in(users_file(function), f"declares the function {function.name}, which a run does not build.")
    nodes: Iterable[Any] = manifest.nodes.values()
    for node in nodes:
        if node.package_name == OUR_PACKAGE or not node.is_relational or node.is_ephemeral:
            continue
        schema, name = _table_of(node)
        if schema in RESERVED_SCHEMAS:
            raise error_in(users_file(node), f"sets a schema that Pandalus builds in, {schema}. Choose another.")
        if (schema, name) in made_by_hand and node.config.materialized != "snapshot":
            raise error_in(users_file(node), f"would replace your table {schema}.{name}. Rename one of the two.")


def _checked_disclosure(db: Connection, model: Any) -> Disclosure | None:
    """The model's rule, if it is public. It is held to its columns now, so that no export has to fail on it."""
    if (declared := model.config.meta.get("disclosure")) is None:
        return None
    file = users_file(model)
    try:
        rule = Disclosure.model_validate(declared)
    except ValidationError as error:
        faults = [f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors()]
        raise error_in(file, f"has a disclosure that needs correcting. {'; '.join(faults)}.") from None
    if not rule.public:
        return None
    if not re.fullmatch(r"[A-Za-z0-9_]{1,25}", model.name):
        raise error_in(file, "is declared public, so it names a file and a sheet. Use up to 25 letters, digits and _.")
    if (model.schema, model.identifier) != (LOCAL, model.name):
        raise error_in(file, "is declared public, so it cannot set a schema or an alias. Remove that.")
    rows = db.sql(f"from {identifier(LOCAL, model.name)}")
    columns = {name for name in rows.columns if not is_private_column(name)}
    if odd := {name for name in columns if not re.fullmatch(r"(?!rowid$)[a-z][a-z0-9_]*", name)}:
        raise error_in(
            file, f"is declared public, so its column {min(odd)!r} needs a name of small letters, digits and _."
        )
    if unknown := rule.named_columns - columns:
        raise error_in(file, f"has a disclosure that needs the column {min(unknown)}, which the model lacks.")
    if unknown := set(rule.follows) - public_rules().keys():
        raise error_in(file, f"has a disclosure that follows {min(unknown)}, which is not a public mart.")
    if named := (columns - set(rule.omit)) & _IDENTIFIERS:
        raise error_in(file, f"is declared public, and has {min(named)}. Leave that out, or list it under `omit`.")
    if "n_vessels" not in columns and not rule.because:
        raise error_in(
            file, "is declared public. Give it a column n_vessels, or say under `because` why no vessel is exposed."
        )
    conditions = [rule.has_amount, rule.show_if, rule.withhold_if, *(each.when for each in rule.blank)]
    # Those that read other tables can be tried only by an export.
    tried = [rule.totals_by or "1", *(each for each in conditions if not re.search(r"\b(withheld|source)\.", each))]
    try:
        db.execute("create or replace temp macro few(n) as n < 1")
        db.execute(f"select {', '.join(tried)} from {identifier(LOCAL, model.name)} as row limit 0")
    except duckdb.Error as error:
        raise error_in(file, f"has a disclosure that cannot be applied: {str(error).splitlines()[0]}") from None
    return rule


def record_results(db: Connection, results: list[Any]) -> list[str]:
    """Record dbt's results for the user's code in the audit tables. Returns a warning for each test that failed."""
    warnings = []
    for result in results:
        node, file = result.node, users_file(result.node)
        if node.resource_type == "test":
            db.execute("delete from audit.failing_tests where name = ? and file = ?", [node.name, file])
            if result.status == "warn":
                db.execute("insert into audit.failing_tests values (?, ?, ?)", [node.name, file, result.failures])
                warnings.append(f"Warning: {failed_test_text(node.name, file, result.failures)}")
        elif node.is_refable:
            db.execute("delete from audit.kept_tables where schema_name = ? and table_name = ?", _table_of(node))
            if node.config.materialized in ("snapshot", "incremental"):
                db.execute("insert into audit.kept_tables values (?, ?)", _table_of(node))
            rule = _checked_disclosure(db, node)
            db.execute("delete from audit.local_models where name = ?", [node.name])
            row = [node.name, file, rule and rule.model_dump_json()]
            db.execute("insert into audit.local_models values (?, ?, ?)", row)
    return warnings
