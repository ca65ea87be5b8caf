"""Declares each command and its arguments. It imports nothing heavy, so that `--help` stays quick."""

from argparse import REMAINDER, SUPPRESS, Action, ArgumentParser, RawDescriptionHelpFormatter
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from argparse import _SubParsersAction

Commands: TypeAlias = "_SubParsersAction[ArgumentParser]"

_COMMANDS_BY_JOB = {
    "getting started": ("init", "demo", "simulate", "manual", "settings"),
    "validating and loading data": ("check", "run", "status", "problems", "pull"),
    "using the results": ("sql", "report", "export", "push", "monitor"),
    "reviewing an assessment": ("release", "diff", "scenario", "retro", "trace"),
    "scheduling and extending": ("serve", "dbt", "docs"),
}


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
    warehouse.add_argument("--release", metavar="NAME", help="use this release in place of the current warehouse")
    warehouse.add_argument("--scenario", metavar="NAME", help="use this scenario in place of the current warehouse")


def _add_simulation_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--preset", metavar="P", help="the fishery to simulate: gulf-shrimp (the default) or gulf-snow-crab"
    )
    parser.add_argument(
        "--scale",
        metavar="X",
        type=float,
        default=1.0,
        help="the fishery's size, as a multiple of the real one (default: 1)",
    )
    parser.add_argument(
        "--seed",
        metavar="N",
        type=int,
        default=1,
        help="the seed of the random numbers; the same seed gives the same files",
    )
    parser.add_argument("--no-faults", dest="faults", action="store_false", help="plant no errors in the files")
    parser.add_argument(
        "--format",
        metavar="F",
        default="plain",
        help="the files' format: plain (the default), or ziff, which is for shrimp only and has no planted errors",
    )


def _add_setup_commands(commands: Commands) -> None:
    init = _add_command(
        commands,
        "init",
        "make a workspace, which holds one fishery's settings, files and results",
        example="gulf",
        in_workspace=False,
    )
    init.add_argument("folder", metavar="DIR", help="the folder to make the workspace in")
    init.add_argument("--all-settings", action="store_true", help="write every setting, and not only the main ones")
    _list_in_help(
        init.add_argument(
            "--preset", metavar="P", help="the known fishery whose settings to start from (default: gulf-shrimp)"
        ),
        _PRESETS,
    )

    settings = _add_command(commands, "settings", "print every setting in force, with what it means", example="-w gulf")
    _list_in_help(
        settings.add_argument("--preset", metavar="P", help="print this preset's settings in place of the workspace's"),
        _PRESETS,
    )

    manual = _add_command(
        commands, "manual", "open the manual, which works offline", example="tutorial", in_workspace=False
    )
    manual.add_argument(
        "page", metavar="PAGE", nargs="?", default="README", help="the page to open (default: the table of contents)"
    )


def _add_run_command(commands: Commands) -> None:
    run = _add_command(
        commands,
        "run",
        "validate and load the raw files that changed, build the results, and print the advice",
        example="-w gulf --strict",
    )
    run.add_argument(
        "--full", action="store_true", help="read every file and build every table again, even if nothing changed"
    )
    run.add_argument("--strict", action="store_true", help="publish nothing if any row is rejected")
    run.add_argument(
        "--accept-loss", action="store_true", help="publish even if a source has lost many rows since the last run"
    )
    run.add_argument("--prefect", action="store_true", help="run the steps as the tasks of a Prefect flow")
    run.add_argument(
        "--dask",
        metavar="ADDRESS",
        nargs="?",
        const="local",
        help="run as a Prefect flow that reads and resamples on this Dask cluster (default: a local one)",
    )
    run.add_argument(
        "--scheduled",
        action="store_true",
        help="run unattended: pull, retry temporary failures, set bad new files aside, export, push and alert",
    )


def _add_data_quality_commands(commands: Commands) -> None:
    check = _add_command(
        commands,
        "check",
        "validate one file and show its effect on the results, without loading it",
        example="tows-2022.csv --source survey_tows",
    )
    check.add_argument("file", metavar="FILE", help="the file to validate")
    _list_in_help(
        check.add_argument("--source", metavar="S", required=True, help="the kind of data that the file holds"),
        _SOURCES,
    )
    check.add_argument(
        "--layout", metavar="NAME", help="read the file with this layout, even if its name does not match"
    )
    check.add_argument(
        "--print-layout",
        action="store_true",
        help="only print a draft of a layout that maps the file's headers to ours",
    )
    check.add_argument("--add-layout", action="store_true", help="only add a draft of such a layout to pandalus.toml")
    check.add_argument(
        "--output", metavar="FILE", help="also write the file's rejected and flagged rows to this .xlsx workbook"
    )
    check.add_argument("--json", action="store_true", help="print the result as JSON")
    trial = check.add_mutually_exclusive_group()
    trial.add_argument(
        "--no-trial",
        action="store_true",
        help="validate the file alone, without building the results that it would give",
    )
    trial.add_argument(
        "--strict",
        action="store_true",
        help="exit with 1 if the file has a rejected row, a conflict or a finding to review, or would stop a run",
    )
    _add_workbook_language(check)

    status = _add_command(
        commands, "status", "show the last run, the advice and the problems in the data", example="-w gulf"
    )
    status.add_argument("--all", action="store_true", help="also show every result, caveat, finding and missing input")
    status.add_argument("--json", action="store_true", help="print JSON, for monitoring")

    problems = _add_command(
        commands, "problems", "write the bad rows and findings to a workbook to answer", example="-w gulf --lang fr"
    )
    _add_workbook_language(problems)
    _list_in_help(problems.add_argument("--source", metavar="S", help="write only the rows of this source"), _SOURCES)
    problems.add_argument(
        "--output", metavar="FILE", help="the workbook to write (default: internal/problems-<lang>.xlsx)"
    )


def _add_results_commands(commands: Commands) -> None:
    sql = _add_command(
        commands,
        "sql",
        "run a read-only SQL query on the warehouse",
        example='"select * from marts.harvest_advice" --csv',
    )
    sql.add_argument("query", metavar="QUERY", help='one SQL query; "show all tables" lists the tables')
    sql.add_argument("--csv", action="store_true", help="print the result as CSV")
    _add_release_or_scenario(sql)

    report = _add_command(
        commands,
        "report",
        "write the assessment or advisory report, as a web page or for Word",
        example="--format docx --lang fr",
    )
    report.add_argument(
        "--kind",
        choices=("assessment", "advisory"),
        default="assessment",
        help="the full assessment (the default), or the short advisory report",
    )
    report.add_argument("--lang", choices=("en", "fr"), default="en", help="the report's language (default: en)")
    report.add_argument("--format", choices=("html", "docx"), default="html", help="a web page (the default), or Word")
    report.add_argument("--sections", metavar="NAME", nargs="+", help="write only these sections, in this order")
    report.add_argument(
        "--no-empty",
        action="store_true",
        help="leave out the sections that have no text and no data, even if report.toml keeps them",
    )
    instead = report.add_mutually_exclusive_group()
    instead.add_argument("--outline", action="store_true", help="only make the files for your own text, in report/")
    instead.add_argument(
        "--names", action="store_true", help="only list the figures and tables that your text can refer to"
    )

    export = _add_command(
        commands,
        "export",
        "write the public results to exports/, without anything that exposes a vessel",
        example="-w gulf",
    )
    export.add_argument(
        "--confidential", action="store_true", help="write every table to internal/ instead, with nothing withheld"
    )


def _add_database_commands(commands: Commands) -> None:
    pull = _add_command(commands, "pull", "copy rows from another database into data/raw/", example="oracle")
    pull.add_argument("name", metavar="NAME", nargs="?", help="the connection to pull (default: all of them)")

    push = _add_command(commands, "push", "copy the results to a PostgreSQL database", example="reporting")
    push.add_argument("name", metavar="NAME", nargs="?", help="the destination to push to (default: all of them)")


def _add_monitor_command(commands: Commands) -> None:
    summary = "write a web page that follows the season's quotas and data problems"
    _add_command(commands, "monitor", summary, example="-w gulf")


def _add_dbt_commands(commands: Commands) -> None:
    summary = "run a dbt command on a copy of the warehouse, to try your own models"
    dbt = _add_command(commands, "dbt", summary, example="build --select package:local")
    dbt.add_argument(
        "words",
        metavar="ARGS",
        nargs=REMAINDER,
        help="the dbt command and its options, such as build, test, show, ls or source freshness",
    )

    docs = _add_command(commands, "docs", "open the catalogue of tables and their lineage", example="-w gulf")
    docs.add_argument("--no-open", action="store_true", help="write the page without opening it")


def _add_release_commands(commands: Commands) -> None:
    release = _add_command(
        commands, "release", "freeze the current assessment under a name, or verify a frozen one", example="2022-advice"
    )
    release.add_argument(
        "name", metavar="NAME", nargs="?", help="the release's name; without one, the releases are listed"
    )
    release.add_argument(
        "--as-of", metavar="DATE", help="freeze the workspace as it stood at the end of that day, from the archive"
    )
    release.add_argument(
        "--scheduled",
        action="store_true",
        help="run unattended: an error in your report text is sent to the webhook, and does not stop the release",
    )
    release.add_argument(
        "--verify", action="store_true", help="check that the release's files have not changed since it was frozen"
    )
    release.add_argument(
        "--rebuild",
        action="store_true",
        help="verify the release, build it again with this version, and compare every mart",
    )
    release.add_argument(
        "--with-models",
        action="store_true",
        help="with --rebuild, also run the dbt models that were frozen with the release",
    )

    diff = _add_command(commands, "diff", "explain what has changed since a release or a date", example="2022-advice")
    start = diff.add_mutually_exclusive_group(required=True)
    start.add_argument("first", metavar="A", nargs="?", help="the earlier release")
    start.add_argument(
        "--since", metavar="DATE", help="list the rows, quotas and advice that have changed since that day began"
    )
    diff.add_argument("second", metavar="B", nargs="?", help="the later release (default: the current warehouse)")
    diff.add_argument(
        "--year",
        metavar="Y",
        type=int,
        help="compare the advice from this year's indicator (default: the latest of each)",
    )
    diff.add_argument("--json", action="store_true", help="print the result as JSON")


def _add_sensitivity_commands(commands: Commands) -> None:
    scenario = _add_command(
        commands,
        "scenario",
        "run a sensitivity analysis with other settings or data, or compare several",
        example="early --set indicator.reference_periods.estuary.last_year=2005 --without-tows T17",
    )
    which = scenario.add_mutually_exclusive_group(required=True)
    which.add_argument(
        "name",
        metavar="NAME",
        nargs="?",
        help="the scenario's name; with no other option, the one of that name in pandalus.toml is built",
    )
    which.add_argument(
        "--compare",
        metavar="NAME",
        nargs="*",
        help="compare these scenarios with the base case (default: all those in pandalus.toml)",
    )
    as_list: dict[str, Any] = {"nargs": "+", "action": "extend", "default": []}
    scenario.add_argument("--set", dest="changes", metavar="KEY=VALUE", help="change a setting", **as_list)
    for kind in ("tows", "vessels", "samples"):
        scenario.add_argument(f"--without-{kind}", dest=kind, metavar="ID", help=f"leave out these {kind}", **as_list)
    scenario.add_argument(
        "--put", metavar="SOURCE=FILE", help="use this file's rows in place of those with the same key", **as_list
    )
    scenario.add_argument(
        "--keep", action="store_true", help="also save the scenario in pandalus.toml, for reports and later years"
    )

    retro = _add_command(commands, "retro", "run a retrospective analysis, and give Mohn's rho", example="--years 5")
    retro.add_argument(
        "--years",
        metavar="N",
        type=int,
        default=5,
        help="the number of peels, which drop the last 1 to N years (default: 5)",
    )
    retro.add_argument("--json", action="store_true", help="print the result as JSON")


def _add_trace_command(commands: Commands) -> None:
    trace = _add_command(
        commands,
        "trace",
        "list the models and the lines of raw files behind a result",
        example="harvest_advice stock=estuary harvest_year=2022",
    )
    trace.add_argument("table", metavar="TABLE", help="the mart that holds the result")
    trace.add_argument("conditions", metavar="COLUMN=VALUE", nargs="*", help="the values that select its rows")
    formats = trace.add_mutually_exclusive_group()
    formats.add_argument("--csv", action="store_true", help="print every raw line as CSV, with whether it was used")
    formats.add_argument("--json", action="store_true", help="print the result as JSON")
    _add_release_or_scenario(trace)


def _add_serve_command(commands: Commands) -> None:
    serve = _add_command(
        commands,
        "serve",
        "run the nightly and annual schedules, with Prefect's web pages on this machine",
        example="-w gulf",
    )
    serve.add_argument(
        "--port", metavar="N", type=int, help="the port of Prefect's pages (default: the setting schedule.port)"
    )


def _add_simulation_commands(commands: Commands) -> None:
    summary = "make a workspace of simulated raw files, with the true values behind them"
    simulate = _add_command(commands, "simulate", summary, example="trial --seed 7", in_workspace=False)
    simulate.add_argument("folder", metavar="DIR", help="the folder to make the workspace in")
    _add_simulation_options(simulate)
    simulate.add_argument(
        "--vessel-effects",
        action="store_true",
        help="add random effects of vessel and trip to the shrimp's catch rates",
    )

    demo = _add_command(
        commands, "demo", "simulate a fishery, assess it and write its report", example="trial", in_workspace=False
    )
    demo.add_argument(
        "folder", metavar="DIR", nargs="?", default="demo", help="the folder to make the workspace in (default: demo)"
    )
    _add_simulation_options(demo)


def _command_list(commands: Commands) -> str:
    """The commands under the headings of their jobs, each with its summary."""
    lines = []
    for job, names in _COMMANDS_BY_JOB.items():
        lines += [f"\n{job}:", *(f"  {name:10}{commands.choices[name].description}" for name in names)]
    return "\n".join(lines)


def add_commands(parser: ArgumentParser) -> None:
    """Add every command, and list them by job in the parser's description."""
    commands = parser.add_subparsers(
        dest="command", required=True, metavar="COMMAND", help="one of the above; add --help to see its options"
    )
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
    parser.description = f"{parser.description}\n{_command_list(commands)}"
