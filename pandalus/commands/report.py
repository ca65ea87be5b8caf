"""`pandalus report`: writes the assessment report or the advisory report, or helps its author to start a text."""

from argparse import Namespace
from typing import Any

from pandalus.commands.console import progress
from pandalus.commands.upgrading import upgrade_if_old
from pandalus.common.text import counted
from pandalus.report.advisory import assembly as advisory
from pandalus.report.author.faults import ADVISORY_FOLDER
from pandalus.report.author.plan import PLAN_FILE, start_outline, write_missing_files
from pandalus.report.charts import truncate
from pandalus.report.document import BUILT_IN_SECTIONS
from pandalus.report.writing import names_in_report, write_reports
from pandalus.summary.tables import format_table
from pandalus.workspace import TEXT_FOLDER, Workspace


def write_and_announce(workspace: Workspace, language: str, **options: Any) -> None:
    """Write the report in one language, and print where it is."""
    [written] = write_reports(workspace, (language,), progress=progress, **options)
    contents = f"{counted(written.n_figures, 'figure')} and {counted(written.n_tables, 'table')}"
    print(f"Wrote the report to {written.page}.")
    if written.page.suffix == ".html":
        print(f"Its {contents} are also files in {written.page.stem}/, beside it.")
    elif written.data_file:
        print(f"It has {contents}.")
    else:
        print(
            f"It has {contents}. When Word offers to update its fields, say yes: that adds the pages to the contents."
        )
    if written.data_file:
        print(f"The data of its figures are in {written.data_file.name}, beside it.\n")
        rows = [
            {
                "part": part.capitalize(),
                "n_words": n_words,
                "limit": limit,
                "excess": f"{n_words - limit} too many" if n_words > limit else "within the limit",
            }
            for part, limit in advisory.WORD_LIMITS.items()
            for n_words in [written.n_words[part]]
        ]
        print(
            format_table(
                rows,
                [
                    ("part", "Part", ""),
                    ("n_words", "Words", ".0f"),
                    ("limit", "DFO's limit", ".0f"),
                    ("excess", "Verdict", ""),
                ],
            )
        )


def _start_advisory_outline(workspace: Workspace) -> None:
    plan = (
        '# The title and authors of the advisory report.\nformat_version = 1\ntitle = ""\ntitle_fr = ""\nauthors = []\n'
    )
    new_files = write_missing_files(folder := workspace.text / ADVISORY_FOLDER, advisory.outline() | {PLAN_FILE: plan})
    print(
        f"Added {counted(len(new_files), 'file')} to {folder}, and replaced none.\n"
        f"  1. Write in its <section>.en.md and .fr.md, and give the title and authors in its {PLAN_FILE}.\n"
        "  2. Save DFO's template there as template.docx.\n"
        "  3. Run: pandalus report --kind advisory --format docx"
    )


def _start_outline(workspace: Workspace) -> None:
    new_files = start_outline(workspace.text, BUILT_IN_SECTIONS)
    print(
        f"Added {counted(len(new_files), 'file')} to {workspace.text}, and replaced none.\n"
        f"  1. Write in {TEXT_FOLDER}/<section>.en.md and .fr.md. The abstract shows how to quote a live value.\n"
        f"  2. Give the title and authors in {TEXT_FOLDER}/{PLAN_FILE}.\n"
        "  3. Run: pandalus report --format docx"
    )


def main(arguments: Namespace) -> None:
    workspace = Workspace.open(arguments.workspace or ".")
    workspace.require_unfrozen()
    if arguments.outline:
        (_start_advisory_outline if arguments.kind == "advisory" else _start_outline)(workspace)
        return
    upgrade_if_old(workspace)
    if arguments.names:
        rows = [
            row | {"caption": truncate(row["caption"], 70)}
            for row in names_in_report(workspace, arguments.lang, progress, arguments.kind)
        ]
        print(format_table(rows, [("section", "Section", ""), ("name", "Name", ""), ("caption", "Caption", "")]))
    else:
        write_and_announce(
            workspace,
            arguments.lang,
            kind=arguments.kind,
            formats=[arguments.format],
            sections=arguments.sections,
            leave_out_empty=arguments.no_empty,
        )
