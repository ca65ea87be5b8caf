"""`pandalus simulate`: makes a workspace of simulated raw files."""

from argparse import Namespace
from functools import partial
from pathlib import Path
from typing import Any

from pandalus.commands.console import shell_quote
from pandalus.commands.init import init_workspace, require_new_workspace
from pandalus.errors import UsageError
from pandalus.settings import DEFAULT_PRESET, settings_from
from pandalus.simulation.files import TRUTH_FOLDER, write_records, write_truth
from pandalus.simulation.fisheries import FISHERIES, PLAIN
from pandalus.workspace import RAW_FOLDER, Workspace

MIN_SCALE, MAX_SCALE = 0.01, 10


def check_options(preset: str, scale: float, seed: int, file_format: str) -> None:
    """Raise a `UsageError` unless the preset can be simulated with these options."""
    if settings_from({"preset": preset}).preset not in FISHERIES:
        raise UsageError(f"The preset {preset} cannot be simulated. Choose among: {', '.join(FISHERIES)}.")
    if file_format not in (formats := FISHERIES[preset].simulators):
        raise UsageError(
            f"The preset {preset} cannot be simulated with --format {file_format}. Choose among: {', '.join(formats)}."
        )
    if not MIN_SCALE <= scale <= MAX_SCALE:
        raise UsageError(f"--scale is {scale:g}. It must be from {MIN_SCALE} to {MAX_SCALE}; 1 is the real size.")
    if seed < 0:
        raise UsageError(f"--seed is {seed}. It must be 0 or more.")


def _require_no_data(folder: str | Path) -> None:
    require_new_workspace(folder)
    root = Path(folder)
    for name in (RAW_FOLDER, TRUTH_FOLDER):
        if any(path.is_file() for path in (root / name, *(root / name).rglob("*"))):
            raise UsageError(f"{root / name} has files, which simulated ones must not join. Choose another folder.")


def _scaled_rule(preset: str, scale: float) -> dict[str, Any]:
    """The settings that fit a preset's harvest rule to a fishery whose landings and TACs are scaled.

    The indicator has no unit, so the preset's own rule would advise the real fishery's harvest at any scale.
    """
    advice = settings_from({"preset": preset}).advice
    if scale == 1 or not advice.harvest_lines:
        return {}
    lines = [
        line.model_dump() | {key: round(scale * getattr(line, key), 6) for key in ("intercept_t", "slope_t")}
        for line in advice.harvest_lines
    ]
    return {"advice": {"rule_name": f"{advice.rule_name}, scaled by {scale:g}", "harvest_lines": lines}}


def simulate_workspace(
    folder: str | Path,
    preset: str = DEFAULT_PRESET,
    scale: float = 1,
    seed: int = 1,
    faults: bool = True,
    file_format: str = PLAIN,
    vessel_effects: bool = False,
) -> Workspace:
    """Make a workspace of simulated raw files, with their true values.

    The same scale and seed give the same bytes. Faults are planted only in files of the plain format.
    """
    check_options(preset, scale=scale, seed=seed, file_format=file_format)
    if vessel_effects and preset != DEFAULT_PRESET:
        raise UsageError(f"--vessel-effects is for the preset {DEFAULT_PRESET} alone.")
    _require_no_data(folder)
    effects = {"vessel_effects": True} if vessel_effects else {}
    fishery, is_plain = FISHERIES[preset], file_format == PLAIN
    truth = fishery.simulators[file_format](
        scale, seed, partial(write_records, Path(folder)), faults=faults and is_plain, **effects
    )
    preset_option = "" if preset == DEFAULT_PRESET else f"--preset {preset} "
    faults_option = "" if faults else " --no-faults"
    file_option = faults_option if is_plain else f" --format {file_format}"
    file_option += " --vessel-effects" if vessel_effects else ""
    write_truth(Path(folder), truth, f"{preset_option}--scale {float(scale)} --seed {seed}{file_option}", fishery.basis)
    # The settings are written last, so that an interrupted simulation never passes for a workspace.
    return init_workspace(folder, preset, simulated=True, **_scaled_rule(preset, scale))


def main(arguments: Namespace) -> None:
    preset, faults = arguments.preset or DEFAULT_PRESET, arguments.faults and arguments.format == PLAIN
    simulate_workspace(
        arguments.folder,
        preset,
        scale=arguments.scale,
        seed=arguments.seed,
        faults=faults,
        file_format=arguments.format,
        vessel_effects=arguments.vessel_effects,
    )
    print(
        f"Made the simulated workspace {arguments.folder}, at scale {arguments.scale:g} with seed {arguments.seed}.\n"
        f"  {RAW_FOLDER}/ has the simulated files, and {TRUTH_FOLDER}/ the true values"
        f"{' and the planted faults' if faults else '. No fault is planted'}.\n"
        f"  Run: pandalus run -w {shell_quote(arguments.folder)}"
    )
