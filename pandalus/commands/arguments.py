"""Declares each command and its arguments. It imports nothing heavy, so that `--help` stays quick."""

from argparse import REMAINDER, SUPPRESS, Action, ArgumentParser, RawDescriptionHelpFormatter
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from argparse import _SubParsersAction

Commands: TypeAlias = "_SubParsersAction[ArgumentParser]"


class _LazyChoices:
    """The values that a flag can take, which are imported only when its help is shown."""

    def __init__(self, module: str, attribute: str) -> None:
        self.module, self.attribute = module, attribute

    def __str__(self) -> str:
        choices = getattr(import_module(self.module), self.attribute)
        return ", ".join(choices() if callable(choices) else choices)


_SOURCES = _LazyChoices("pandalus.schemas", "SOURCES")
_PRESETS = _LazyChoices("pandalus.settings", "preset_names")


def _list_in_help(action: Action, choices: _LazyChoices) -> None:
    """Add the choices to the end of a flag's help."""
    # argparse fills in %(names)s from the action's attributes when it prints the help.
    action.help, action.names = f"{action.help}: %(names)s", choices  # type: ignore[attr-defined]


def _add_command(
    commands: Commands, name: str, summary: str, *, example: str, in_workspace: bool = True
) -> ArgumentParser:
    """Add a command with the flags that all commands share, and return its parser."""
    parser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"example:\n  pandalus {name} {example}",
        formatter_class=RawDescriptionHelpFormatter,
    )
    if in_workspace:
        parser.add_argument("-w", "--workspace", metavar="DIR", help="the workspace (default: this folder)")
    parser.add_argument("--debug", action="store_true", default=SUPPRESS, help="show a failure's traceback")
    return parser


def _add_workbook_language(parser: ArgumentParser) -> None:
    parser.add_argument("--lang", choices=("en", "fr"), default="en", help="the workbook's language (default: en)")


def _add_release_or_scenario(parser: ArgumentParser) -> None:
    warehouse = parser.add_mutually_exclusive_group()
    warehouse.add_argument("--release", metavar="NAME", help="in this release")
    warehouse.add_argument("--scenario", metavar="NAME", help="in this scenario")


def _add_simulation_options(parser: ArgumentParser) -> None:
    parser.add_argument("--preset", metavar="P", help="gulf-shrimp (the default) or gulf-snow-crab")
    parser.add_argument("--scale", metavar="X", type=float, default=1.0, help="1, the default, is the real size")
    parser.add_argument("--seed", metavar="N", type=int, default=1, help="the same seed gives the same files")
    parser.add_argument("--no-faults", dest="faults", action="store_false", help="plant no fault in the files")
    parser.add_argument(
        "--format", metavar="F", default="plain", help="plain (the default), or ziff: shrimp only, with no faults"
    )


def _add_setup_commands(commands: Commands) -> None:
    init = _add_command(
        commands, "init", "make a workspace: settings, source folders and templates", example="gulf", in_workspace=False
    )
    init.add_argument("folder", metavar="DIR", help="where to make it")
    init.add_argument("--all-settings", action="store_true", help="write every setting, and not only the main ones")
    _list_in_help(init.add_argument("--preset", metavar="P", help="the fishery (default: gulf-shrimp)"), _PRESETS)

    settings = _add_command(commands, "settings", "print every setting in force, with what it means", example="-w gulf")
    _list_in_help(settings.add_argument("--preset", metavar="P", help="those of this preset instead"), _PRESETS)

    manual = _add_command(
        commands, "manual", "open the manual, which works offline", example="tutorial", in_workspace=False
    )
    manual.add_argument("page", metavar="PAGE", nargs="?", default="README", help="default: its contents")


def _add_run_command(commands: Commands) -> None:
    run = _add_command(
        commands, "run", "bring the warehouse up to date, then print the advice", example="-w gulf --strict"
    )
    run.add_argument("--full", action="store_true", help="read and build everything again")
    run.add_argument("--strict", action="store_true", help="publish nothing if any row is rejected")
    run.add_argument("--accept-loss", action="store_true", help="publish even if a source lost many rows")
    run.add_argument("--prefect", action="store_true", help="run the steps as the tasks of a Prefect flow")
    run.add_argument(
        "--dask", metavar="ADDRESS", nargs="?", const="local", help="and read and resample on a Dask cluster"
    )
    run.add_argument("--scheduled", action="store_true", help="as from cron: retry, set bad new files aside, export")


def _add_data_quality_commands(commands: Commands) -> None:
    check = _add_command(
        commands, "check", "try one file, and change nothing", example="tows-2022.csv --source survey_tows"
    )
    check.add_argument("file", metavar="FILE", help="the file to validate")
    _list_in_help(check.add_argument("--source", metavar="S", required=True, help="what it holds"), _SOURCES)
    check.add_argument("--layout", metavar="NAME", help="read it by this layout, whatever its name")
    check.add_argument("--print-layout", action="store_true", help="print a starting layout for its headers, and stop")
    check.add_argument("--add-layout", action="store_true", help="add that layout to pandalus.toml, and stop")
    check.add_argument("--output", metavar="FILE", help="also write its problems to this .xlsx workbook")
    check.add_argument("--json", action="store_true", help="print JSON")
    trial = check.add_mutually_exclusive_group()
    trial.add_argument("--no-trial", action="store_true", help="skip the build that tries it against the warehouse")
    trial.add_argument("--strict", action="store_true", help="exit with 1 unless it was tried and is clear")
    _add_workbook_language(check)

    status = _add_command(
        commands, "status", "show the last run, freshness, data problems, missing inputs and advice", example="-w gulf"
    )
    status.add_argument("--json", action="store_true", help="print JSON, for monitoring")

    problems = _add_command(
        commands, "problems", "write the rejected and flagged rows as a workbook", example="-w gulf --lang fr"
    )
    _add_workbook_language(problems)
    _list_in_help(problems.add_argument("--source", metavar="S", help="only this source's rows"), _SOURCES)
    problems.add_argument("--output", metavar="FILE", help="default: internal/problems-<lang>.xlsx in the workspace")


def _add_results_commands(commands: Commands) -> None:
    sql = _add_command(
        commands, "sql", "query the warehouse, read-only", example='"select * from marts.harvest_advice" --csv'
    )
    sql.add_argument("query", metavar="QUERY", help='one SQL query; "show all tables" lists the tables')
    sql.add_argument("--csv", action="store_true", help="print only CSV")
    _add_release_or_scenario(sql)

    report = _add_command(
        commands, "report", "write the assessment report, as a web page or for Word", example="--format docx --lang fr"
    )
    report.add_argument("--lang", choices=("en", "fr"), default="en", help="its language (default: en)")
    report.add_argument("--format", choices=("html", "docx"), default="html", help="a web page (the default), or Word")
    report.add_argument("--sections", metavar="NAME", nargs="+", help="only these sections, in this order")
    report.add_argument("--no-empty", action="store_true", help="leave out the sections that have no text and no data")
    instead = report.add_mutually_exclusive_group()
    instead.add_argument("--outline", action="store_true", help="start your own text in report/, and stop")
    instead.add_argument("--names", action="store_true", help="list the figures and tables that a text can name")

    export = _add_command(
        commands, "export", "write the public marts to exports/, under the privacy rule", example="-w gulf"
    )
    export.add_argument("--confidential", action="store_true", help="write every table, whole, to internal/ instead")


def _add_database_commands(commands: Commands) -> None:
    pull = _add_command(
        commands, "pull", "take a snapshot of each connection's query, into data/raw/", example="oracle"
    )
    pull.add_argument("name", metavar="NAME", nargs="?", help="only this connection")

    push = _add_command(
        commands, "push", "replace the copy of the results in each destination's database", example="reporting"
    )
    push.add_argument("name", metavar="NAME", nargs="?", help="only this destination")


def _add_monitor_command(commands: Commands) -> None:
    summary = "write the season's page: quotas taken, freshness, findings and rejections"
    _add_command(commands, "monitor", summary, example="-w gulf")


def _add_dbt_commands(commands: Commands) -> None:
    summary = "run dbt on a copy of the warehouse, and publish nothing"
    dbt = _add_command(commands, "dbt", summary, example="build --select package:local")
    dbt.add_argument("words", metavar="ARGS", nargs=REMAINDER, help="build, test, show, ls or source freshness")

    docs = _add_command(commands, "docs", "open the catalogue of tables and their lineage", example="-w gulf")
    docs.add_argument("--no-open", action="store_true", help="only write the page")


def _add_release_commands(commands: Commands) -> None:
    release = _add_command(
        commands, "release", "freeze the published assessment, or check a frozen one", example="2022-advice"
    )
    release.add_argument("name", metavar="NAME", nargs="?", help="without one, the releases are listed")
    release.add_argument("--scheduled", action="store_true", help="as from cron: go on if the text has a fault")
    release.add_argument("--verify", action="store_true", help="check that its files are as they were frozen")
    release.add_argument("--rebuild", action="store_true", help="also build it again, and compare every mart")
    release.add_argument("--with-models", action="store_true", help="with --rebuild, also run its own models")

    diff = _add_command(commands, "diff", "explain how the advice moved since a release", example="2022-advice")
    diff.add_argument("first", metavar="A", help="a release")
    diff.add_argument("second", metavar="B", nargs="?", help="another (default: the published warehouse)")
    diff.add_argument("--year", metavar="Y", type=int, help="compare this year's indicator, not each one's latest")
    diff.add_argument("--json", action="store_true", help="print JSON")


def _add_sensitivity_commands(commands: Commands) -> None:
    scenario = _add_command(
        commands,
        "scenario",
        "build a 'what if' beside the warehouse, or compare several",
        example="early --set indicator.reference_periods.estuary.last_year=2005 --without-tows T17",
    )
    which = scenario.add_mutually_exclusive_group(required=True)
    which.add_argument("name", metavar="NAME", nargs="?", help="its folder in scenarios/; alone, one of the settings")
    which.add_argument("--compare", metavar="NAME", nargs="*", help="set these side by side (default: the settings')")
    as_list: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    scenario.add_argument("--set", dest="changes", metavar="KEY=VALUE", help="change a setting", **as_list)
    for kind in ("tows", "vessels", "samples"):
        scenario.add_argument(f"--without-{kind}", dest=kind, metavar="ID", help=f"leave out these {kind}", **as_list)
    scenario.add_argument("--put", metavar="SOURCE=FILE", help="use this file's rows in place of others", **as_list)
    scenario.add_argument("--keep", action="store_true", help="write it into the settings, for reports and later years")

    retro = _add_command(
        commands, "retro", "assess again without the last years' records, and give Mohn's rho", example="--years 5"
    )
    retro.add_argument("--years", metavar="N", type=int, default=5, help="drop 1 to N years (default: 5)")
    retro.add_argument("--json", action="store_true", help="print JSON")


def _add_trace_command(commands: Commands) -> None:
    trace = _add_command(
        commands,
        "trace",
        "list the models and raw lines behind a mart's rows",
        example="harvest_advice stock=estuary harvest_year=2022",
    )
    trace.add_argument("table", metavar="TABLE", help="a mart")
    trace.add_argument("conditions", metavar="COLUMN=VALUE", nargs="*", help="what picks the rows")
    formats = trace.add_mutually_exclusive_group()
    formats.add_argument("--csv", action="store_true", help="print every line, with its fate, as CSV")
    formats.add_argument("--json", action="store_true", help="print JSON")
    _add_release_or_scenario(trace)


def _add_serve_command(commands: Commands) -> None:
    serve = _add_command(
        commands, "serve", "keep the nightly and annual schedules, with Prefect's pages on loopback", example="-w gulf"
    )
    serve.add_argument("--port", metavar="N", type=int, help="default: the setting schedule.port")


def _add_simulation_commands(commands: Commands) -> None:
    summary = "make a workspace of simulated files and their truth"
    simulate = _add_command(commands, "simulate", summary, example="trial --seed 7", in_workspace=False)
    simulate.add_argument("folder", metavar="DIR", help="where to make it")
    _add_simulation_options(simulate)
    simulate.add_argument("--vessel-effects", action="store_true", help="give shrimp vessels and trips their own luck")

    demo = _add_command(
        commands, "demo", "simulate a fishery, and take it to advice and a report", example="trial", in_workspace=False
    )
    demo.add_argument("folder", metavar="DIR", nargs="?", default="demo", help="its workspace (default: demo)")
    _add_simulation_options(demo)


def add_commands(parser: ArgumentParser) -> None:
    """Add every command, in the order in which `--help` lists them."""
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_setup_commands(commands)
    _add_run_command(commands)
    _add_data_quality_commands(commands)
    _add_results_commands(commands)
    _add_database_commands(commands)
    _add_monitor_command(commands)
    _add_dbt_commands(commands)
    _add_release_commands(commands)
    _add_sensitivity_commands(commands)
    _add_trace_command(commands)
    _add_serve_command(commands)
    _add_simulation_commands(commands)
