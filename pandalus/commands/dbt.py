"""`pandalus dbt`: runs a dbt command on a copy of the warehouse, and publishes nothing."""

from argparse import ArgumentParser, Namespace

from pandalus.errors import UsageError
from pandalus.flows.dbt.invoke import invoke_dbt
from pandalus.flows.dbt.user_package import staleness_variable
from pandalus.flows.explaining.scratch import scratch_workspace
from pandalus.flows.run import quietly
from pandalus.settings import load_settings
from pandalus.workspace import Workspace

_ALLOWED_COMMANDS = [
    each.split()
    for each in ("build", "run", "seed", "snapshot", "test", "show", "compile", "ls", "list", "source freshness")
]


def main(arguments: Namespace) -> int:
    # Our own option may come after dbt's.
    parser = ArgumentParser(prog="pandalus dbt", add_help=False, allow_abbrev=False)
    parser.add_argument("-w", "--workspace", default=arguments.workspace or ".")
    own_options, dbt_arguments = parser.parse_known_args(arguments.words)
    if not any(dbt_arguments[: len(command)] == command for command in _ALLOWED_COMMANDS):
        raise UsageError(f"Start with one of dbt's commands: {', '.join(map(' '.join, _ALLOWED_COMMANDS))}.")
    workspace = Workspace.open(own_options.workspace)
    workspace.require_unfrozen()
    settings = load_settings(workspace.settings_file)
    stale_after_days = {name: each.stale_after_days for name, each in settings.sources.items() if each.stale_after_days}
    if dbt_arguments == ["source", "freshness"]:
        if not stale_after_days:
            raise UsageError("No source has a limit. Give one `stale_after_days`, as under [sources.logbooks].")
        dbt_arguments += ["--select", *(f"source:raw.{name}" for name in stale_after_days)]
    with scratch_workspace(workspace, quietly) as scratch:
        scratch.copy_for_dbt(workspace, settings)
        variables = {
            staleness_variable(name): str(days)
            for name, days in stale_after_days.items()
            if dbt_arguments[0] == "source"
        }
        outcome = invoke_dbt(scratch.workspace, dbt_arguments, settings.database.memory_limit_mb, variables=variables)
    if type(outcome.exception).__name__ == "DbtUsageException":
        raise UsageError(f"dbt says: {outcome.exception}")
    return 0 if outcome.success else 1
