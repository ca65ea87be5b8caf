"""The command line. Each command's module is imported only when it runs, so that `--help` stays quick."""

import argparse
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

from pandalus import __version__
from pandalus.common.streams import outlive_closed_pipes
from pandalus.errors import DAMAGE_REMEDY, PandalusError, is_damaged_database, is_full_disk

_EXAMPLES = "example:\n  pandalus demo\n  pandalus init gulf\n  pandalus run -w gulf\n  pandalus manual"
_EXIT_CODES = """exit codes:
  0  done
  1  failed, and the published warehouse is untouched (for check: rows were rejected)
  2  wrong usage or settings"""


class _Names:
    """The values of a flag, looked up only when its help is shown."""

    def __init__(self, module: str, name: str) -> None:
        self.module, self.name = module, name

    def __str__(self) -> str:
        names = getattr(import_module(self.module), self.name)
        return ", ".join(names() if callable(names) else names)


def _listing(action: argparse.Action, names: _Names) -> None:
    action.help, action.names = f"{action.help}: %(names)s", names  # type: ignore[attr-defined]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pandalus",
        description="From raw fishery files to a DuckDB warehouse and harvest advice.",
        epilog=f"{_EXAMPLES}\n\n{_EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"pandalus {__version__}")
    parser.add_argument("--debug", action="store_true", help="show the traceback of a failure")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, example: str, in_workspace: bool = True) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  pandalus {name} {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if in_workspace:
            sub.add_argument("-w", "--workspace", metavar="DIR", help="the workspace (default: this folder)")
        sub.add_argument("--debug", action="store_true", default=argparse.SUPPRESS, help="show a failure's traceback")
        return sub

    init = command("init", "make a workspace: settings, source folders and templates", "gulf", in_workspace=False)
    init.add_argument("folder", metavar="DIR", help="where to make it")
    init.add_argument("--all-settings", action="store_true", help="write every setting, and not only the main ones")
    settings = command("settings", "print every setting in force, with what it means", "-w gulf")
    sources, presets = _Names("pandalus.schemas", "SOURCES"), _Names("pandalus.settings", "preset_names")
    _listing(init.add_argument("--preset", metavar="P", help="the fishery (default: gulf-shrimp)"), presets)
    _listing(settings.add_argument("--preset", metavar="P", help="those of this preset instead"), presets)
    manual = command("manual", "open the manual, which works offline", "tutorial", in_workspace=False)
    manual.add_argument("page", metavar="PAGE", nargs="?", default="README", help="default: its contents")

    run = command("run", "bring the warehouse up to date, then print the advice", "-w gulf --strict")
    run.add_argument("--full", action="store_true", help="read and build everything again")
    run.add_argument("--strict", action="store_true", help="publish nothing if any row is rejected")
    run.add_argument("--accept-loss", action="store_true", help="publish even if a source lost many rows")
    run.add_argument("--prefect", action="store_true", help="run the steps as the tasks of a Prefect flow")
    run.add_argument(
        "--dask", metavar="ADDRESS", nargs="?", const="local", help="and read and resample on a Dask cluster"
    )
    run.add_argument("--scheduled", action="store_true", help="as from cron: retry, set bad new files aside, export")

    check = command(
        "check",
        "try one file, and change nothing",
        "tows-2022.csv --source survey_tows",
    )
    check.add_argument("file", metavar="FILE", help="the file to validate")
    _listing(check.add_argument("--source", metavar="S", required=True, help="what it holds"), sources)
    check.add_argument("--layout", metavar="NAME", help="read it by this layout, whatever its name")
    check.add_argument("--print-layout", action="store_true", help="print a starting layout for its headers, and stop")
    check.add_argument("--add-layout", action="store_true", help="add that layout to pandalus.toml, and stop")
    check.add_argument("--output", metavar="FILE", help="also write its problems to this .xlsx workbook")
    check.add_argument("--json", action="store_true", help="print JSON")
    depth = check.add_mutually_exclusive_group()
    depth.add_argument("--no-trial", action="store_true", help="skip the build that tries it against the warehouse")
    depth.add_argument("--strict", action="store_true", help="exit with 1 unless it was tried and is clear")

    status = command("status", "show the last run, freshness, data problems, missing inputs and advice", "-w gulf")
    status.add_argument("--json", action="store_true", help="print JSON, for monitoring")

    problems = command("problems", "write the rejected and flagged rows as a workbook", "-w gulf --lang fr")
    for each in (check, problems):
        each.add_argument("--lang", choices=("en", "fr"), default="en", help="the workbook's language (default: en)")
    _listing(problems.add_argument("--source", metavar="S", help="only this source's rows"), sources)
    problems.add_argument("--output", metavar="FILE", help="default: internal/problems-<lang>.xlsx in the workspace")

    sql = command("sql", "query the warehouse, read-only", '"select * from marts.harvest_advice" --csv')
    sql.add_argument("query", metavar="QUERY", help='one SQL query; "show all tables" lists the tables')
    sql.add_argument("--csv", action="store_true", help="print only CSV")

    report = command("report", "write the assessment report, as a web page or for Word", "--format docx --lang fr")
    report.add_argument("--lang", choices=("en", "fr"), default="en", help="its language (default: en)")
    report.add_argument("--format", choices=("html", "docx"), default="html", help="a web page (the default), or Word")
    report.add_argument("--sections", metavar="NAME", nargs="+", help="only these sections, in this order")
    report.add_argument("--no-empty", action="store_true", help="leave out the sections that have no text and no data")
    instead = report.add_mutually_exclusive_group()
    instead.add_argument("--outline", action="store_true", help="start your own text in report/, and stop")
    instead.add_argument("--names", action="store_true", help="list the figures and tables that a text can name")

    export = command("export", "write the public marts to exports/, under the privacy rule", "-w gulf")
    export.add_argument("--confidential", action="store_true", help="write every table, whole, to internal/ instead")

    pull = command("pull", "take a snapshot of each connection's query, into data/raw/", "oracle")
    pull.add_argument("name", metavar="NAME", nargs="?", help="only this connection")
    push = command("push", "replace the copy of the results in each destination's database", "reporting")
    push.add_argument("name", metavar="NAME", nargs="?", help="only this destination")

    command("monitor", "write the season's page: quotas taken, freshness, findings and rejections", "-w gulf")

    dbt = command("dbt", "run dbt on a copy of the warehouse, and publish nothing", "build --select package:local")
    dbt.add_argument(
        "words", metavar="ARGS", nargs=argparse.REMAINDER, help="build, test, show, ls or source freshness"
    )

    docs = command("docs", "open the catalogue of tables and their lineage", "-w gulf")
    docs.add_argument("--no-open", action="store_true", help="only write the page")

    release = command("release", "freeze the published assessment, or check a frozen one", "2022-advice")
    release.add_argument("name", metavar="NAME", nargs="?", help="without one, the releases are listed")
    release.add_argument("--scheduled", action="store_true", help="as from cron: go on if the text has a fault")
    release.add_argument("--verify", action="store_true", help="check that its files are as they were frozen")
    release.add_argument("--rebuild", action="store_true", help="also build it again, and compare every mart")
    release.add_argument("--with-models", action="store_true", help="with --rebuild, also run its own models")

    diff = command("diff", "explain how the advice moved since a release", "2022-advice")
    diff.add_argument("first", metavar="A", help="a release")
    diff.add_argument("second", metavar="B", nargs="?", help="another (default: the published warehouse)")
    diff.add_argument("--year", metavar="Y", type=int, help="compare this year's indicator, not each one's latest")
    diff.add_argument("--json", action="store_true", help="print JSON")

    scenario = command(
        "scenario",
        "build a 'what if' beside the warehouse, or compare several",
        "early --set indicator.reference_periods.estuary.last_year=2005 --without-tows T17",
    )
    which = scenario.add_mutually_exclusive_group(required=True)
    which.add_argument("name", metavar="NAME", nargs="?", help="its folder in scenarios/; alone, one of the settings")
    which.add_argument("--compare", metavar="NAME", nargs="*", help="set these side by side (default: the settings')")
    several: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    scenario.add_argument("--set", dest="changes", metavar="KEY=VALUE", help="change a setting", **several)
    for kind in ("tows", "vessels", "samples"):
        scenario.add_argument(f"--without-{kind}", dest=kind, metavar="ID", help=f"leave out these {kind}", **several)
    scenario.add_argument("--put", metavar="SOURCE=FILE", help="use this file's rows in place of others", **several)
    scenario.add_argument("--keep", action="store_true", help="write it into the settings, for reports and later years")

    retro = command("retro", "assess again without the last years' records, and give Mohn's rho", "--years 5")
    retro.add_argument("--years", metavar="N", type=int, default=5, help="drop 1 to N years (default: 5)")
    retro.add_argument("--json", action="store_true", help="print JSON")

    trace = command(
        "trace", "list the models and raw lines behind a mart's rows", "harvest_advice stock=estuary harvest_year=2022"
    )
    trace.add_argument("table", metavar="TABLE", help="a mart")
    trace.add_argument("conditions", metavar="COLUMN=VALUE", nargs="*", help="what picks the rows")
    forms = trace.add_mutually_exclusive_group()
    forms.add_argument("--csv", action="store_true", help="print every line, with its fate, as CSV")
    forms.add_argument("--json", action="store_true", help="print JSON")
    for each in (sql, trace):
        others = each.add_mutually_exclusive_group()
        others.add_argument("--release", metavar="NAME", help="in this release")
        others.add_argument("--scenario", metavar="NAME", help="in this scenario")

    serve = command("serve", "keep the nightly and annual schedules, with Prefect's pages on loopback", "-w gulf")
    serve.add_argument("--port", metavar="N", type=int, help="default: the setting schedule.port")

    simulate = command(
        "simulate", "make a workspace of simulated files and their truth", "trial --seed 7", in_workspace=False
    )
    simulate.add_argument("folder", metavar="DIR", help="where to make it")
    demo = command("demo", "simulate a fishery, and take it to advice and a report", "trial", in_workspace=False)
    demo.add_argument("folder", metavar="DIR", nargs="?", default="demo", help="its workspace (default: demo)")
    for each in (simulate, demo):
        each.add_argument("--preset", metavar="P", help="gulf-shrimp (the default) or gulf-snow-crab")
        each.add_argument("--scale", metavar="X", type=float, default=1.0, help="1, the default, is the real size")
        each.add_argument("--seed", metavar="N", type=int, default=1, help="the same seed gives the same files")
        each.add_argument("--no-faults", dest="faults", action="store_false", help="plant no fault in the files")
        each.add_argument(
            "--format", metavar="F", default="plain", help="plain (the default), or ziff: shrimp only, with no faults"
        )
    simulate.add_argument("--vessel-effects", action="store_true", help="give shrimp vessels and trips their own luck")
    return parser


def _worded(error: Exception) -> str:
    if is_damaged_database(error):
        return f"{error}\n{DAMAGE_REMEDY}"
    if isinstance(error, PandalusError):
        return str(error)
    if is_full_disk(error):
        return "The disk is full, and nothing was replaced. Free some space, then try again."
    return str(error) if isinstance(error, OSError) else f"{error!r} (--debug shows where)."


def _start_dbt_early(arguments: argparse.Namespace) -> None:
    """Importing dbt takes longer than all that comes before the first model. A scheduled night may have none."""
    if arguments.command == "scenario" or (arguments.command == "run" and not arguments.scheduled):
        pass


def main(argv: list[str] | None = None, *, is_program: bool = False) -> int:
    parser = _parser()
    argv = sys.argv[1:] if argv is None else argv
    arguments = parser.parse_args(argv or ["--help"])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that lacks a character must not fail a run that has published.
            stream.reconfigure(errors="backslashreplace")
    try:
        if is_program:
            _start_dbt_early(arguments)
        exit_code: int = import_module(f"pandalus.commands.{arguments.command}").main(arguments) or 0
        sys.stdout.flush()
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    except Exception as error:
        if arguments.debug:
            raise
        print(f"Error: {_worded(error)}", file=sys.stderr)
        return error.exit_code if isinstance(error, PandalusError) else 1
    return exit_code


def program() -> int:
    """`main`, in a process that ends with it. A last garbage collection would add a fifth to the time of `status`."""
    # Imports make many objects and little garbage.
    gc.set_threshold(200_000)
    # As `on_one_core` would have it, without the time to start the threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    outlive_closed_pipes()
    exit_code = main(is_program=True)
    gc.freeze()
    return exit_code
