"""`pandalus retro`."""

import os
from argparse import Namespace
from functools import partial
from typing import Any

from pandalus.commands.console import clear_progress, print_json, progress
from pandalus.flows.explaining.measures import Series
from pandalus.flows.explaining.retro import retrospective
from pandalus.report.sections import scenarios
from pandalus.report.writing import write_figures_and_tables
from pandalus.settings import load_settings
from pandalus.summary.layout import table
from pandalus.summary.scenarios import named
from pandalus.workspace import Workspace


def _gap(end: dict[str, Any]) -> float | None:
    return end["value"] / end["published_value"] - 1 if end["value"] is not None and end["published_value"] else None


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    found, settings = retrospective(workspace, arguments.years, progress), load_settings(workspace.settings_file)
    folder, rows = workspace.reports / "retro", list(found.rows)
    write_figures_and_tables(workspace, folder, partial(scenarios.retrospective_blocks, found=found))
    clear_progress()
    if arguments.json:
        print_json({"last_years": list(found.peels), "series": rows, "is_simulated": settings.simulated})
        return
    stocks = {stock.code: stock.name for stock in settings.stocks}
    estimated = [row for row in rows if row["n_peels"]]
    shown = [
        named(Series(row["measure"], row["stock"], row["sex"]), stocks)
        | {str(end["last_year"]): _gap(end) for end in row["peels"]}
        | {"rho": row["mohn_rho"]}
        for row in estimated
        if any(_gap(end) is None or abs(_gap(end) or 0) > 1e-9 for end in row["peels"])
        or row["measure"] in ("main_indicator", "advice_biomass_t")
    ]
    columns = [
        *(("result", "Result", ""), ("stock", "Stock", "")),
        *((str(year), f"Up to\n{year}", "+.1%") for year in found.peels),
        ("rho", "Mohn's\nrho", "+.3f"),
    ]
    print(
        "Each peel's estimate of its last year, against today's estimate of that year"
        + (" (SIMULATED data)" if settings.simulated else ""),
        *([table(shown, columns)] if shown else []),
        f"\nOther series that no peel revised: {len(estimated) - len(shown)}. A dash is a value that one side lacks.",
        f"Series that have no rho, as they are supplied or no peel could estimate them: {len(rows) - len(estimated)}.",
        f"The figures are in {os.path.relpath(folder)}."
        + " marts.production_peels has the production model's own peels." * settings.production.enabled,
        sep="\n",
    )
