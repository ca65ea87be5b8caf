"""Builds the published assessment again under other settings or with other files, as `scenarios/<name>/`."""

import json
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit

from pandalus.common.access import copy_access, make_private_folder
from pandalus.common.folders import replacing_file, replacing_folder
from pandalus.common.text import did_you_mean
from pandalus.errors import UsageError
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.changes.staleness import inputs_fingerprint, is_scenario_stale
from pandalus.flows.explaining.comparison import changed_settings, settings_values
from pandalus.flows.explaining.revisions import override_rows
from pandalus.flows.explaining.scratch import scratch_workspace
from pandalus.flows.reading.cache import Files
from pandalus.flows.reading.reader import Delivery
from pandalus.flows.run import Progress, quietly
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.settings import Settings, load_settings
from pandalus.settings.layouts import layouts_of
from pandalus.settings.overrides import apply_overrides
from pandalus.settings.scenarios import Scenario
from pandalus.warehouse import open_published
from pandalus.workspace import BASIS_FILE, RAW_FOLDER, Workspace, other_folder_names, read_text_file, require_plain_name

CHANGES_FILE = "changes.json"
_FILES_FILE = "files.json"


def _delivery(workspace: Workspace, put: str, settings: Settings) -> Delivery:
    folder, equals, name = (part.strip() for part in put.partition("="))
    if not (folder and equals and name):
        raise UsageError(f"--put {put}: write it as SOURCE=FILE, such as supplied_biomass=other.csv.")
    if not (path := workspace.root / name).is_file():
        raise UsageError(f"--put {put}: there is no file {path}.")
    if not (feeds := layouts_of(f"{folder}/{path.name}", settings.own_layouts(), settings.declared_sources)):
        hint = did_you_mean(folder, list(settings.declared_sources))
        raise UsageError(f"--put {put}: no source would read that file in {RAW_FOLDER}/{folder}/.{hint}")
    return Delivery(path, f"{RAW_FOLDER}/{folder}/{path.name}", feeds)


def _deliveries(workspace: Workspace, put: Sequence[str], settings: Settings) -> list[Delivery]:
    deliveries = [_delivery(workspace, each, settings) for each in put]
    if len({each.name for each in deliveries}) < len(deliveries):
        raise UsageError("Two files of --put have the same source and name. Rename one.")
    return deliveries


def _hashes(deliveries: Sequence[Delivery]) -> dict[str, str]:
    return {each.name: file_sha256(each.path) for each in deliveries}


def _changes(workspace: Workspace, settings: Settings) -> list[dict[str, Any]]:
    return list(changed_settings(settings_values(load_settings(workspace.settings_file)), settings_values(settings)))


def _override_rows(files: Files, names: Sequence[str], settings: Settings) -> dict[str, int]:
    """Have the rows of the named files replace those of the others, and count them."""

    def n_rows() -> int:
        return sum(file.n_rows for own in files.values() for file in own)

    n_before = n_rows()
    # The corrections have been applied by now.
    for name in files.keys() - {CORRECTIONS.name}:
        files[name] = override_rows(settings.declared_sources[name], files[name], names)
    put = [file for own in files.values() for file in own if file.name in names]
    return {
        "n_rows": sum(file.n_rows for file in put),
        "n_rejected": sum(file.n_rejected for file in put),
        "n_replaced": n_before - n_rows(),
    }


def build_scenario(
    workspace: Workspace, name: str, settings: Settings, progress: Progress = quietly, put: Sequence[str] = ()
) -> Workspace:
    """Build a scenario under these settings, replacing any earlier one of this name.

    Each of `put` is `SOURCE=FILE`, with a path from the workspace. The file replaces one of its name, and other files'
    rows of the same keys.
    """
    require_plain_name(name)
    if not (_changes(workspace, settings) or put):
        raise UsageError(
            "This scenario changes nothing. Give --set a value that differs, --put a file, or name what to leave out."
        )
    return _build(workspace, name, settings, progress, put)


def _build(workspace: Workspace, name: str, settings: Settings, progress: Progress, put: Sequence[str]) -> Workspace:
    workspace.require_unfrozen()
    if name in other_folder_names(workspace.scenarios) and any((workspace.scenarios / name).iterdir()):
        raise UsageError(f"The folder scenarios/{name} holds files, and is no scenario. Choose another name.")
    changes, deliveries = _changes(workspace, settings), _deliveries(workspace, put, settings)
    scenario, hashes = Workspace(workspace.scenarios / name), _hashes(deliveries)
    with scratch_workspace(workspace, progress) as scratch:
        files = scratch.start_from_published(workspace, settings, deliveries)
        with open_published(scratch.workspace) as db:
            basis = inputs_fingerprint(db)
        swapped = {"sha256": hashes, **_override_rows(files, list(hashes), settings)}
        scratch.build(files, settings, "scenario", models_of=workspace)
        make_private_folder(workspace.scenarios)
        with replacing_folder(scenario.root) as folder:
            copy_access(workspace.warehouse, Path(shutil.move(scratch.workspace.warehouse, folder)))
            (folder / BASIS_FILE).write_text(basis, encoding="utf-8")
            for file, content in ((CHANGES_FILE, changes), (_FILES_FILE, swapped)):
                (folder / file).write_text(json.dumps(content, indent=1, ensure_ascii=False), encoding="utf-8")
            if is_confidential(Workspace(folder)):
                (folder / ".gitignore").write_text("# This scenario is confidential.\n*\n", encoding="utf-8")
    return scenario


def changed_settings_of(scenario: Workspace) -> list[dict[str, Any]]:
    """The settings that a scenario changed."""
    return list(json.loads((scenario.root / CHANGES_FILE).read_bytes()))


def replaced_files_of(scenario: Workspace) -> dict[str, Any]:
    """The `sha256` of each file that was put, and the counts of their rows. An earlier version put none."""
    path: Path = scenario.root / _FILES_FILE
    return dict(json.loads(path.read_bytes())) if path.exists() else {"sha256": {}}


def is_confidential(scenario: Workspace) -> bool:
    """Whether its difference from the published results could expose one vessel."""
    keys = {change["key"] for change in changed_settings_of(scenario)}
    return bool(replaced_files_of(scenario)["sha256"] or keys & {"leave_out.vessels", "leave_out.samples"})


def refresh_scenario(workspace: Workspace, wanted: Scenario, progress: Progress = quietly) -> Workspace:
    """Return the scenario, built again unless its definition, its files and the warehouse are all unchanged."""
    settings = apply_overrides(workspace.settings_file, wanted.set, wanted.left_out)
    definition = _changes(workspace, settings), _hashes(_deliveries(workspace, wanted.put, settings))
    with suppress(UsageError, OSError):
        built = workspace.scenario(wanted.name)
        is_same = (changed_settings_of(built), replaced_files_of(built)["sha256"]) == definition
        if is_same and built.warehouse.exists() and not is_scenario_stale(built, workspace):
            return built
    progress(f"Building the scenario {wanted.name}")
    # One that has been adopted changes nothing, and stays in the comparison.
    return _build(workspace, wanted.name, settings, progress, wanted.put)


def save_to_settings(workspace: Workspace, scenario: Scenario) -> None:
    """Write a scenario into the settings, in place of any of its name. The rest of the file stays as it is."""
    path = workspace.settings_file
    document = tomlkit.parse(read_text_file(path))
    entries = document.setdefault("scenarios", tomlkit.aot())
    places = [place for place, entry in enumerate(entries) if entry["name"] == scenario.name]
    entries.insert(places[0] if places else len(entries), scenario.model_dump(exclude_defaults=True))
    if places:
        del entries[places[0] + 1]
    with replacing_file(path) as new:
        new.write_text(tomlkit.dumps(document), encoding="utf-8")
        load_settings(new)
