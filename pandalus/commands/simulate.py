"""`pandalus simulate`."""

import shlex
from argparse import Namespace
from functools import partial
from pathlib import Path

from pandalus.commands.init import init_workspace, require_new_workspace
from pandalus.errors import UsageError
from pandalus.settings import DEFAULT_PRESET, settings_from
from pandalus.simulation.files import TRUTH_FOLDER, write_records, write_truth
from pandalus.simulation.fisheries import FISHERIES
from pandalus.workspace import RAW_FOLDER, Workspace

MIN_SCALE, MAX_SCALE = 0.01, 10


def check_options(preset: str, scale: float, seed: int) -> None:
    if settings_from({"preset": preset}).preset not in FISHERIES:
        raise UsageError(f"The preset {preset} cannot be simulated. Choose among: {', '.join(FISHERIES)}.")
    if not MIN_SCALE <= scale <= MAX_SCALE:
        raise UsageError(f"--scale is {scale:g}. It must be from {MIN_SCALE} to {MAX_SCALE}; 1 is the real size.")
    if seed < 0:
        raise UsageError(f"--seed is {seed}. It must be 0 or more.")


def _check_folder(folder: str | Path) -> None:
    require_new_workspace(folder)
    root = Path(folder)
    for name in (RAW_FOLDER, TRUTH_FOLDER):
        if any(path.is_file() for path in (root / name, *(root / name).rglob("*"))):
            raise UsageError(f"{root / name} has files, which simulated ones must not join. Choose another folder.")


def simulate_workspace(folder: str | Path, preset: str = DEFAULT_PRESET, scale: float = 1, seed: int = 1) -> Workspace:
    """Make a workspace of simulated raw files, with their truth. The same scale and seed give the same bytes."""
    check_options(preset, scale, seed)
    _check_folder(folder)
    fishery = FISHERIES[preset]
    truth = fishery.simulate(scale, seed, partial(write_records, Path(folder)))
    preset_option = "" if preset == DEFAULT_PRESET else f"--preset {preset} "
    write_truth(Path(folder), truth, f"{preset_option}--scale {float(scale)} --seed {seed}", fishery.basis)
    # Last, so that an interrupted simulation never passes for a workspace.
    return init_workspace(folder, preset, simulated=True)


def main(arguments: Namespace) -> int:
    simulate_workspace(arguments.folder, arguments.preset or DEFAULT_PRESET, arguments.scale, arguments.seed)
    print(
        f"Made the simulated workspace {arguments.folder}, at scale {arguments.scale:g} with seed {arguments.seed}.\n"
        f"  {RAW_FOLDER}/ has the simulated files, and {TRUTH_FOLDER}/ the true values and the planted faults.\n"
        f"  Run: pandalus run -w {shlex.quote(arguments.folder)}"
    )
    return 0
