"""`pandalus demo`: simulates a fishery, assesses it and writes its report."""

import sys
from argparse import Namespace
from pathlib import Path

from pandalus.commands import report, run
from pandalus.commands.simulate import check_options, simulate_workspace
from pandalus.errors import UsageError
from pandalus.settings import DEFAULT_PRESET, load_settings
from pandalus.workspace import Workspace


def main(arguments: Namespace) -> None:
    folder, preset = arguments.folder, arguments.preset or DEFAULT_PRESET
    check_options(preset, scale=arguments.scale, seed=arguments.seed, file_format=arguments.format)
    settings_file = Workspace(Path(folder)).settings_file
    if not settings_file.exists():
        print(
            f"Simulating a fishery in {folder}, at scale {arguments.scale:g} with seed {arguments.seed}",
            file=sys.stderr,
        )
        simulate_workspace(
            folder,
            preset,
            scale=arguments.scale,
            seed=arguments.seed,
            faults=arguments.faults,
            file_format=arguments.format,
        )
    elif load_settings(settings_file).simulated:
        print(
            f"{folder} is already a simulated workspace, so it is run again as it is. "
            "For other options, name a new folder.",
            file=sys.stderr,
        )
    else:
        raise UsageError(f"{folder} is a workspace whose data are not simulated. Choose another folder.")
    run.run_and_summarize(Workspace.open(folder))
    print(flush=True)
    report.write_and_announce(Workspace.open(folder), "en")
