"""What a report needs besides the public marts: the settings, counts from the audit, and the last release.

No other part of the report opens the confidential warehouse, and no value of a raw row leaves this module.
"""

import json
from collections import Counter
from dataclasses import dataclass
from typing import Any

from pandalus.errors import PandalusError
from pandalus.findings import read_findings
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.changes.staleness import changed_files, published_files, set_aside_files
from pandalus.flows.explaining.comparison import changed_raw_files
from pandalus.flows.explaining.release import read_manifest
from pandalus.flows.explaining.scenario import refresh_scenario
from pandalus.flows.run import Progress
from pandalus.report.language import year_range
from pandalus.settings import load_settings
from pandalus.settings.cpue import PUBLIC_FACTORS
from pandalus.summary.data import read_row_counts
from pandalus.warehouse import Connection, last_published_run, open_published, records
from pandalus.workspace import Workspace, release_or_scenario_names

Rows = list[dict[str, Any]]
_BUILT_IN_TABLES = ["preset_polygons", "series"]
"""The tables of the schema `settings` that no user writes."""


@dataclass(frozen=True)
class LastRelease:
    name: str
    created_utc: str
    version: str
    advice: Rows
    n_files: Counter[str]
    """The number of raw files that are `new`, `changed` and `removed` since the release."""
    settings: dict[str, Rows]


@dataclass(frozen=True)
class Facts:
    settings: dict[str, Rows]
    """The tables of settings that the warehouse was built with."""
    species_list: Rows
    run: dict[str, Any]
    files_sha256: str
    is_out_of_date: bool
    n_set_aside: int
    row_counts: Rows
    """The number of rows read, loaded, rejected and so on, for each source."""
    problems: Rows
    exclusions: Rows
    fates: Rows
    last_release: LastRelease | None
    findings: Rows
    rules: Rows
    """The rule in force for each stock and year."""
    indicator_parts: Rows
    """The standardized indices of the main indicator. One must be shown only if `marts.series` makes it public."""

    def setting(self, table: str, key: str | None = None) -> Any:
        """The value of a key in a table of settings. A top-level setting is named by `table` alone."""
        return self.settings[table][0][key or table]

    def period(self, table: str, name: str) -> str:
        """The years from the setting `<name>_first_year` to `<name>_last_year`, or nothing if they are not set."""
        first, last = (self.setting(table, f"{name}_{end}_year") for end in ("first", "last"))
        return year_range(first, last) if first and last else ""


def _public_settings(db: Connection) -> dict[str, Rows]:
    """The warehouse's tables of settings, without what is confidential."""
    query = "select table_name from duckdb_tables() where schema_name = 'settings' and not list_contains(?, table_name)"
    tables = {
        name: records(db, f'from settings."{name}"')
        for (name,) in sorted(db.execute(query, [_BUILT_IN_TABLES]).fetchall())
    }
    # Identifiers are confidential, and so is what users write about a finding.
    tables.pop("accepted_findings", None)
    tables["production_waivers"] = [row | {"reason": None} for row in tables.get("production_waivers", [])]
    tables["leave_out"] = [{kind: len(names) for kind, names in row.items()} for row in tables.get("leave_out", [])]
    tables["cpue_standard_levels"] = [row for row in tables["cpue_standard_levels"] if row["factor"] in PUBLIC_FACTORS]
    return dict(json.loads(json.dumps(tables, default=str)))


def _fate_counts(db: Connection) -> Rows:
    """The number of rows of the fishery's records that had each fate."""
    return records(
        db,
        """
        select
            case
                when fate = 'observation' then 'observation'
                when counts_in_landings then 'landing_only'
                when fate in ('rejected', 'other_species') then fate
                when fate in ('duplicate', 'superseded', 'total_row') then 'duplicate'
                else 'no_stock'
            end as part,
            sum(n_rows)::bigint as n_rows
        from audit.catch_ledger group by part order by n_rows desc, part
        """,
    )


def _last_release(workspace: Workspace, files: dict[str, str]) -> LastRelease | None:
    manifests = {}
    for name in release_or_scenario_names(workspace.releases):
        try:
            manifests[name] = read_manifest(workspace.release(name))
        except PandalusError as error:
            raise PandalusError(
                f"The report compares with the last release, and cannot tell which that is. {error}"
            ) from error
    if not manifests:
        return None
    name = max(manifests, key=lambda each: (manifests[each]["created_utc"], each))
    with open_published(workspace.release(name)) as db:
        n_files = Counter(change for change, _ in changed_raw_files(published_files(db), files))
        advice = records(
            db, "select stock, indicator_year, main_indicator, projected_harvest_t from marts.harvest_advice"
        )
        manifest = manifests[name]
        return LastRelease(
            name=name,
            created_utc=manifest["created_utc"],
            version=manifest["versions"]["pandalus"],
            advice=advice,
            n_files=n_files,
            settings=_public_settings(db),
        )


def kept_scenarios(workspace: Workspace, progress: Progress) -> dict[str, Workspace | None]:
    """Bring the scenarios of the settings up to date, and return them by name. One that cannot be built is None."""
    scenarios: dict[str, Workspace | None] = {}
    for wanted in load_settings(workspace.settings_file).scenarios:
        try:
            scenarios[wanted.name] = refresh_scenario(workspace, wanted, progress)
        except PandalusError as error:
            scenarios[wanted.name] = None
            progress(f"The report goes without the scenario {wanted.name}. {error}")
    return scenarios


def gather_facts(workspace: Workspace) -> Facts:
    with open_published(workspace) as db:
        files = published_files(db)
        problems = """
            select source, rule, fate, count(distinct (file, line)) as n_rows
            from (select *, 'rejected' as fate from audit.rejections union all by name select *, 'flagged' as fate from audit.warnings)
            group by all order by fate desc, n_rows desc, source, rule
        """
        return Facts(
            settings=_public_settings(db),
            species_list=records(db, "select code, name, name_fr, scientific_name from raw.species_list order by code"),
            run=last_published_run(db),
            files_sha256=fingerprint(files),
            is_out_of_date=bool(changed_files(db, workspace)),
            n_set_aside=len(set_aside_files(db)),
            row_counts=read_row_counts(db),
            problems=records(db, problems),
            exclusions=records(db, "from audit.exclusion_counts"),
            fates=_fate_counts(db),
            last_release=_last_release(workspace, files),
            findings=[finding.public_fields for finding in read_findings(db)],
            rules=records(db, "from intermediate.int_advice__rules"),
            indicator_parts=records(
                db,
                "select stock, year, index as series, sex, basis, origin, standardized "
                "from intermediate.int_advice__parts where is_relative order by position",
            ),
        )
