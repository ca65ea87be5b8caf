"""`pandalus dbt`."""

from argparse import ArgumentParser, Namespace

from pandalus.errors import UsageError
from pandalus.flows.dbt.invoke import call_dbt
from pandalus.flows.dbt.user_package import staleness_variable
from pandalus.flows.explaining.scratch import scratch_workspace
from pandalus.flows.run import quietly
from pandalus.settings import load_settings
from pandalus.workspace import Workspace

_COMMANDS = [
    each.split()
    for each in ("build", "run", "seed", "snapshot", "test", "show", "compile", "ls", "list", "source freshness")
]


def main(arguments: Namespace) -> int:
    # Our own option may come after dbt's.
    parser = ArgumentParser(prog="pandalus dbt", add_help=False, allow_abbrev=False)
    parser.add_argument("-w", "--workspace", default=arguments.workspace or ".")
    ours, words = parser.parse_known_args(arguments.words)
    if not any(words[: len(command)] == command for command in _COMMANDS):
        raise UsageError(f"Start with one of dbt's commands: {', '.join(map(' '.join, _COMMANDS))}.")
    workspace = Workspace.open(ours.workspace)
    workspace.require_unfrozen()
    settings = load_settings(workspace.settings_file)
    limits = {name: each.stale_after_days for name, each in settings.sources.items() if each.stale_after_days}
    if words == ["source", "freshness"]:
        if not limits:
            raise UsageError("No source has a limit. Give one `stale_after_days`, as under [sources.logbooks].")
        words += ["--select", *(f"source:raw.{name}" for name in limits)]
    with scratch_workspace(workspace, quietly) as scratch:
        scratch.copy_for_dbt(workspace, settings)
        variables = {staleness_variable(name): str(days) for name, days in limits.items() if words[0] == "source"}
        outcome = call_dbt(scratch.workspace, words, settings.database.memory_limit_mb, variables=variables)
    if type(outcome.exception).__name__ == "DbtUsageException":
        raise UsageError(f"dbt says: {outcome.exception}")
    return 0 if outcome.success else 1
