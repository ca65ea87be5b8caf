"""Every allowance for a warehouse that an earlier version built. It imports little, as `status` needs it.

Format 1 has its notes as sentences only, and no list of its tables. Format 2 keeps notes as data in the schema `noted`.
"""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

import duckdb

from pandalus.errors import PandalusError
from pandalus.schemas.declaration import Source
from pandalus.warehouse import FORMAT_VERSION, Connection, format_of, has_rows, notes_sql, records

RETIRED_SCHEMAS = ("noted",)
"""The schemas that earlier versions built in. A run drops our tables from them, and keeps the user's."""
FINDINGS_SQL = """(
    from audit.findings union all by name
    select null::varchar as about, null::double as harvest_effect_pct, null::varchar as size_unit,
        null::varchar[] as also_found_by, null::varchar as evidence
    where false
)"""
"""The findings in their order, with nulls for the columns that format 2 lacks."""
_AUDIT_TABLES_OF_FORMAT_1 = """
    catch_ledger corrected_cells corrections duplicates exclusion_counts exclusions files fingerprints freshness
    ignored_columns ledger lineage load_warnings missing_inputs rejections row_counts runs set_aside skipped_rows
    unread_files unused_layouts warehouse warning_examples warnings
"""


@contextmanager
def explaining_missing_tables() -> Iterator[None]:
    """Turn DuckDB's error for a missing table or column into one that says how to upgrade the warehouse."""
    try:
        yield
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        raise PandalusError(
            "The warehouse lacks a table that this Pandalus makes, as one built by an earlier version would. "
            "`pandalus sql` still reads it; `pandalus run --full` builds it again."
        ) from error


def has_audit_table(db: Connection, table: str) -> bool:
    """Whether the warehouse is recent enough to have this audit table."""
    query = "from duckdb_tables() where database_name = current_database() and schema_name = 'audit' and table_name = ?"
    return bool(db.execute(query, [table]).fetchall())


def rows_if_present(db: Connection, table: str) -> list[dict[str, Any]]:
    """The rows of an audit table, or none if the warehouse is older than that table."""
    return records(db, f"from audit.{table} order by all") if has_audit_table(db, table) else []


def has_findings(db: Connection) -> bool:
    """Whether the warehouse has `audit.findings` in the form that this version reads."""
    query = (
        "from duckdb_columns() where (schema_name, table_name, column_name) = ('audit', 'findings', 'accepted_entry')"
    )
    return bool(db.execute(query).fetchone())


def _has_settings_table(db: Connection, table: str) -> bool:
    query = "from duckdb_tables() where schema_name = 'settings' and table_name = ?"
    return bool(db.execute(query, [table]).fetchone())


def has_settings_entries(db: Connection, table: str) -> bool:
    """Whether a list of the settings has any entry. A warehouse that is older than that list has none."""
    return _has_settings_table(db, table) and has_rows(db, f"settings.{table}")


def has_accepted_findings(db: Connection) -> bool:
    """Whether the warehouse has the table of the setting `accepted_findings`, even if that is empty."""
    return _has_settings_table(db, "accepted_findings")


def has_production_model(db: Connection) -> bool:
    """Whether the warehouse has the tables of the production model, even if the model is turned off."""
    return _has_settings_table(db, "production")


def has_problem_history(built_tables: Collection[tuple[str, str]]) -> bool:
    """Whether a warehouse in which Pandalus built these tables records the run that first found each problem."""
    return ("audit", "problem_history") in built_tables


def has_findings_table(built_tables: Collection[tuple[str, str]]) -> bool:
    """Whether a warehouse in which Pandalus built these tables has `audit.findings`, in any form."""
    return ("audit", "findings") in built_tables


def survey_year_sql(db: Connection) -> str:
    """SQL for the survey year of a raw tow. Format 1 has no column `survey_year`."""
    has_column = "survey_year" in db.sql("from raw.survey_tows").columns
    return "coalesce(survey_year, year(date))" if has_column else "year(date)"


def sample_year_sql(db: Connection) -> str:
    """SQL for the year of a raw commercial sample. Formats 1 and 2 have no column `year`."""
    return "coalesce(year(date), year)" if "year" in db.table("rejected.commercial_samples").columns else "year(date)"


def source_as_stored(db: Connection, source: Source) -> Source:
    """A source with the key that this warehouse gives it. In formats 1 and 2, strata have no `first_year`."""
    stored = db.table(f"raw.{source.name}").columns
    return replace(source, key=tuple(name for name in source.key if name in stored))


def has_trip_links(db: Connection) -> bool:
    """Whether the warehouse is recent enough to join logbooks to landings by their dates."""
    return bool(db.execute("from duckdb_tables() where table_name = 'stg_fishery__trip_links'").fetchall())


def effort_unit_of(db: Connection) -> str:
    """The unit of the fishery's effort. Before that setting, it was always the hour."""
    [fishery] = records(db, "from settings.fishery")
    return str(fishery.get("effort_unit", "h"))


def has_review_flag(advice: Mapping[str, Any]) -> bool:
    """Whether a row of `harvest_advice` has the column `needs_review`, which came with the findings."""
    return "needs_review" in advice


def advice_scale_of(advice: Mapping[str, Any]) -> str:
    """The scale of a row of `harvest_advice`. Before that column, any rule but the indicator's read tonnes."""
    is_indicator = advice.get("advice_index", "main_indicator") == "main_indicator"
    return str(advice.get("advice_scale", "indicator" if is_indicator else "biomass"))


def advice_series_of(advice: Mapping[str, Any]) -> str:
    """The series that a row of `harvest_advice` reads. Before that column, a biomass was always the survey's."""
    is_indicator = advice_scale_of(advice) == "indicator"
    return str(advice.get("advice_series", "main_indicator" if is_indicator else "survey_biomass"))


def can_be_translated(problem: Mapping[str, Any]) -> bool:
    """Whether a rejection or a warning has its message as notes. In format 1 it has only the English sentence."""
    return bool(problem.get("notes"))


def count_open_findings(manifest: Mapping[str, Any]) -> int | None:
    """The number of findings that needed review when a release was frozen, or None if its manifest does not say."""
    return len(manifest["open_findings"]) if "open_findings" in manifest else None


def mart_with_notes(db: Connection, mart: str, *note_columns: str) -> str:
    """SQL for the rows of a mart, with these columns as lists of notes."""
    if format_of(db) == 2:
        return f"noted.{mart}"
    return (
        f"(select * replace ({', '.join(f'{notes_sql(name)} as {name}' for name in note_columns)}) from marts.{mart})"
    )


def methods_version_of(db: Connection) -> int:
    """The version of the methods that built a warehouse. Formats 1 and 2 each had the methods of their own number."""
    [row] = records(db, "from audit.warehouse")
    return int(row.get("methods_version", row["format_version"]))


def can_be_shared(db: Connection) -> bool:
    """Whether the warehouse has all that the privacy rule needs. An older one must be built again first."""
    return format_of(db) == FORMAT_VERSION


def upgrade_notices(db: Connection) -> list[str]:
    """What a user must be told when a run upgrades this warehouse."""
    if format_of(db) > 1:
        return []
    return [
        "The caveats in exports and reports of the earlier Pandalus, those of its releases included, may hold "
        "withheld values. Use `pandalus export` and `pandalus report` again before you share them."
    ]


def drop_retired_schemas(db: Connection) -> None:
    """Drop the retired schemas that hold nothing of the user's."""
    for schema in RETIRED_SCHEMAS:
        with suppress(duckdb.DependencyException):
            db.execute(f"drop schema if exists {schema}")


def tables_of_format_1(db: Connection) -> set[tuple[str, str]]:
    """The tables that a warehouse of format 1 was built with. It has a fingerprint for each source and model."""
    audit_tables = _AUDIT_TABLES_OF_FORMAT_1.split()
    tables = {("audit", name) for name in audit_tables}
    for (name,) in db.execute("select name from audit.fingerprints where name <> 'code'").fetchall():
        if name.startswith("source:raw."):
            tables |= {(schema, name.removeprefix("source:raw.")) for schema in ("raw", "rejected")}
        elif name.startswith("source:settings."):
            tables.add(("settings", name.removeprefix("source:settings.")))
        elif name not in audit_tables:
            tables.add(({"stg_": "staging", "int_": "intermediate"}.get(name[:4], "marts"), name))
    return tables
