"""`pandalus export`: writes the public marts under the privacy rule, or every table as confidential files."""

import json
from argparse import Namespace

from pandalus.commands.console import progress
from pandalus.commands.staleness import warn_if_out_of_date
from pandalus.commands.upgrading import upgrade_if_old
from pandalus.common.text import counted
from pandalus.findings import count_findings_on_advice
from pandalus.flows.sharing.export import MANIFEST, export
from pandalus.flows.sharing.internal import export_confidential
from pandalus.settings import load_settings
from pandalus.summary.tables import format_table
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    settings = load_settings(workspace.settings_file)
    upgrade_if_old(workspace)
    warn_if_out_of_date(workspace)
    if arguments.confidential:
        tables = counted(len(export_confidential(workspace, settings)), "CONFIDENTIAL table")
        simulated = " of SIMULATED data" if settings.simulated else ""
        print(f"Wrote {tables}{simulated} to {workspace.internal / 'tables'}, as Parquet and CSV. Nothing is withheld.")
        return
    marts = export(workspace, settings, progress)
    n_tables = len(json.loads((workspace.exports / MANIFEST).read_bytes())["tables"])
    print(
        f"{workspace.exports} has {counted(n_tables, 'public mart')}"
        f"{' of SIMULATED data' if settings.simulated else ''}, "
        f"in the formats {', '.join(settings.exports.formats)}."
    )
    with open_published(workspace) as db:
        if n_findings := count_findings_on_advice(db):
            print(
                f"NEEDS REVIEW: their latest advice has {counted(n_findings, 'open finding')}. See `pandalus status`."
            )
    columns = [
        ("mart", "Mart", ""),
        ("n_rows", "Rows", ","),
        ("n_rows_of_few_vessels", f"Withheld: under\n{settings.privacy.min_vessels} vessels", ","),
        ("n_rows_withheld_with_them", "Withheld: would\ngive them away", ","),
        ("n_rows_held_back", "Held back: changed\nby few vessels", ","),
        ("n_rows_partly_emptied", "Partly\nemptied", ","),
    ]
    withheld = [mart for mart in marts if any(mart[key] for key, _, _ in columns[2:])]
    print(f"\n{format_table(withheld, columns)}" if withheld else "No row was withheld.")
