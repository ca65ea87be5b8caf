"""`pandalus retro`: runs a retrospective analysis, and prints Mohn's rho for each series."""

import os
from argparse import Namespace
from functools import partial
from typing import Any

from pandalus.advice_scales import SCALES
from pandalus.commands.console import print_json, progress
from pandalus.flows.explaining.measures import Series
from pandalus.flows.explaining.retro import retrospective
from pandalus.report.sections import scenarios
from pandalus.report.writing import write_figures_and_tables
from pandalus.settings import load_settings
from pandalus.summary.scenarios import series_labels
from pandalus.summary.tables import format_table
from pandalus.workspace import Workspace


def _relative_difference(peel: dict[str, Any]) -> float | None:
    """The relative difference of a peel's estimate of its last year from the base case's, or None if it has none."""
    value, base_value = peel["value"], peel["published_value"]
    return value / base_value - 1 if value is not None and base_value else None


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    analysis, settings = retrospective(workspace, arguments.years, progress), load_settings(workspace.settings_file)
    folder, rows = workspace.reports / "retro", list(analysis.rows)
    write_figures_and_tables(workspace, folder, partial(scenarios.retrospective_blocks, found=analysis))
    progress.clear()
    if arguments.json:
        print_json({"last_years": list(analysis.peels), "series": rows, "is_simulated": settings.simulated})
        return
    stocks = {stock.code: stock.name for stock in settings.stocks}
    estimated = [row for row in rows if row["n_peels"]]
    shown = [
        series_labels(Series(row["measure"], row["stock"], row["sex"]), stocks)
        | {str(peel["last_year"]): _relative_difference(peel) for peel in row["peels"]}
        | {"rho": row["mohn_rho"]}
        for row in estimated
        if any(
            _relative_difference(peel) is None or abs(_relative_difference(peel) or 0) > 1e-9 for peel in row["peels"]
        )
        or row["measure"] in (scale.measure for scale in SCALES.values())
    ]
    columns = [
        *(("result", "Result", ""), ("stock", "Stock", "")),
        *((str(year), f"Up to\n{year}", "+.1%") for year in analysis.peels),
        ("rho", "Mohn's\nrho", "+.3f"),
    ]
    print(
        "Each peel's estimate of its last year, against today's estimate of that year"
        + (" (SIMULATED data)" if settings.simulated else ""),
        *([format_table(shown, columns)] if shown else []),
        f"\nOther series that no peel revised: {len(estimated) - len(shown)}. A dash is a value that one side lacks.",
        f"Series that have no rho, as they are supplied or no peel could estimate them: {len(rows) - len(estimated)}.",
        f"The figures are in {os.path.relpath(folder)}."
        + (" marts.production_peels has the production model's own peels." if settings.production.enabled else ""),
        sep="\n",
    )
