"""Builds the published assessment again under other settings, as `scenarios/<name>/`."""

import json
import shutil

from pandalus.common.folders import replacing
from pandalus.errors import UsageError
from pandalus.flows.changes.staleness import basis_of, require_current, set_aside_files
from pandalus.flows.explaining.comparison import changed_settings, settings_values
from pandalus.flows.explaining.scratch import day_read, scratch_workspace
from pandalus.flows.run import Progress, quietly
from pandalus.settings import Settings, load_settings
from pandalus.warehouse import needing_todays_tables, open_published
from pandalus.workspace import BASIS_FILE, Workspace, require_plain_name, strays_in

__all__ = ["build_scenario"]

CHANGES_FILE = "changes.json"


def build_scenario(workspace: Workspace, name: str, settings: Settings, progress: Progress = quietly) -> Workspace:
    """Build a scenario under these settings, replacing any earlier one of this name."""
    require_plain_name(name)
    workspace.require_unfrozen()
    if name in strays_in(workspace.scenarios) and any((workspace.scenarios / name).iterdir()):
        raise UsageError(f"The folder scenarios/{name} holds files, and is no scenario. Choose another name.")
    changes = list(changed_settings(settings_values(load_settings(workspace.settings_file)), settings_values(settings)))
    if not changes:
        raise UsageError("This scenario changes nothing. Give --set a value that differs, or name what to leave out.")
    scenario = Workspace(workspace.scenarios / name)
    with scratch_workspace(workspace, progress) as scratch:
        with open_published(workspace) as db, needing_todays_tables():
            # Otherwise, what has changed since the last run would pass for the scenario's effect.
            require_current(db, workspace)
            basis = basis_of(db)
            today, aside = day_read(db), set_aside_files(db)
        scratch.start_from(workspace)
        files = scratch.read(dict.fromkeys(settings.declared_sources, workspace), settings, today, aside)
        scratch.build(files, settings, "scenario", models_of=workspace)
        with replacing(scenario.root) as folder:
            shutil.copymode(workspace.warehouse, shutil.move(scratch.workspace.warehouse, folder))
            (folder / BASIS_FILE).write_text(basis, encoding="utf-8")
            (folder / CHANGES_FILE).write_text(json.dumps(changes, indent=1, ensure_ascii=False), encoding="utf-8")
    return scenario
