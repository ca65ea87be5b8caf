"""`pandalus scenario`."""

import json
from argparse import Namespace

from pandalus.commands.console import clear_progress, progress
from pandalus.flows.explaining.scenario import CHANGES_FILE, build_scenario
from pandalus.settings.overrides import overridden
from pandalus.summary.differences import settings_lines
from pandalus.summary.layout import table
from pandalus.summary.results import advice, advice_rows, is_of_biomass
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def _change(before: dict[str, float | None], after: dict[str, float | None], measure: str) -> float | None:
    old, new = before[measure], after[measure]
    return None if old is None or new is None else new - old


def _has_supplied_index(workspace: Workspace) -> bool:
    query = "select 1 from marts.stock_indices where 'supplied' in (npue_origin, abundance_origin)"
    with open_published(workspace) as db:
        return bool(db.execute(query).fetchone())


def main(arguments: Namespace) -> None:
    workspace, name = Workspace.open(arguments.workspace or "."), arguments.name
    left_out = {kind: names for kind in ("tows", "vessels", "samples") if (names := getattr(arguments, kind))}
    settings = overridden(workspace.settings_file, arguments.changes, left_out)
    progress(f"Building the scenario {name}")
    scenario = build_scenario(workspace, name, settings, progress)
    clear_progress()
    changes = json.loads((scenario.root / CHANGES_FILE).read_text(encoding="utf-8"))
    print(f"Scenario {name}, which is not published:{settings_lines(changes)}")
    rows = []
    for title, each in (("AS PUBLISHED", workspace), (f"IN THE SCENARIO {name}", scenario)):
        with open_published(each) as db:
            print(f"\n{title}", *(list(advice(db)) or ["There is no advice."]), sep="\n")
            rows.append({(row["stock"], row["year"]): row for row in advice_rows(db)})
    measures = ("main_indicator", "projected_harvest_t", "tac_t")
    effects = [
        row | {measure: _change(rows[0][key], row, measure) for measure in measures}
        for key, row in rows[1].items()
        if key in rows[0]
    ]
    for in_tonnes, heading, digits in ((False, "Indicator", "+.3f"), (True, "Biomass (t)", "+.0f")):
        columns = [
            ("name", "Stock", ""),
            ("harvest_year", "Advice for", "d"),
            *zip(measures, (heading, "Harvest (t)", "TAC (t)"), (digits, "+.0f", "+.0f"), strict=True),
        ]
        if own := [row for row in effects if is_of_biomass(row) is in_tonnes]:
            print(f"\nSCENARIO LESS PUBLISHED\n{table(own, columns)}")
    if not any(row[measure] for row in effects for measure in measures) and _has_supplied_index(scenario):
        print(
            "Nothing moved. Note that indices of `supplied_indices` stand as they are, whatever the coverage, tows or "
            "vessels, unless `indicator.prefer_computed` says otherwise."
        )
    print(f"\nQuery all of its tables with: pandalus sql --scenario {name} QUERY")
