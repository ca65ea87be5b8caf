"""`pandalus init`: makes a workspace, with its settings, folders and templates."""

import json
from argparse import Namespace
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from typing import Any

from pandalus.commands.console import shell_quote
from pandalus.errors import UsageError
from pandalus.reference.sources import sources_page
from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Source
from pandalus.settings import DEFAULT_PRESET, Settings, settings_from
from pandalus.settings.rendering import render_main_settings, render_settings
from pandalus.workspace import RAW_FOLDER, SETTINGS_FILE, Workspace

_MAIN_SOURCES: dict[str, dict[str, tuple[str, ...]]] = {
    "gulf-shrimp": {
        "harvest advice from yearly indices": ("supplied_indices", "official_landings"),
        "catch, effort and CPUE": ("logbooks", "dockside_weights", "vessels"),
        "survey biomass": ("survey_tows", "survey_catches", "survey_strata", "survey_grid"),
    },
    "southern-gulf-crab": {
        "DFO's files of sets and crabs, as they come": ("gulf_crab_survey",),
        "the grid to krige, and the outlines of the stock": ("survey_grid", "areas"),
    },
    "gulf-snow-crab": {"catch, effort and CPUE": ("logbooks", "dockside_weights", "vessels")},
    "custom": {
        "harvest advice from a yearly biomass": ("supplied_biomass", "official_landings"),
        "catch, effort and CPUE": ("logbooks", "dockside_weights", "vessels"),
        "survey biomass": ("survey_tows", "survey_catches", "survey_strata", "areas"),
    },
}
"""For each preset, the folders that a new workspace gets, by what they are for."""


def _gitignore_text(workspace: Workspace) -> str:
    folders = (
        workspace.raw,
        workspace.archive,
        workspace.private,
        workspace.internal,
        workspace.releases,
        workspace.reports,
        workspace.scenarios,
    )
    patterns = [*(f"/{workspace.name_of(each)}/" for each in folders), f"/{workspace.warehouse.name}*"]
    return "\n".join(["# These can hold vessels' records, which are confidential.", *patterns])


def _template(source: Source) -> tuple[str, str]:
    """The file name and the text of a source's empty template."""
    if source.format == "geojson":
        properties = {name: "" for name in source.column_names if name != "geometry"}
        feature = {"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": []}}
        return f"{source.name}.geojson", json.dumps({"type": "FeatureCollection", "features": [feature]}, indent=2)
    return f"{source.name}.csv", ",".join(source.column_names)


def require_new_workspace(folder: str | Path) -> None:
    """Raise a `UsageError` if this path is already a workspace, or is a file."""
    if Path(folder, SETTINGS_FILE).exists():
        raise UsageError(f"{folder} is already a workspace: it has a {SETTINGS_FILE}. Choose another folder.")
    if Path(folder).is_file():
        raise UsageError(f"{folder} is a file. Name a folder.")


def init_workspace(folder: str | Path, preset: str = DEFAULT_PRESET, **overrides: Any) -> Workspace:
    """Make a workspace, with these settings over the preset's. No file that is already there is replaced."""
    return _create_workspace(folder, settings_from({"preset": preset, **overrides}), render_settings)


def _create_workspace(folder: str | Path, settings: Settings, render: Callable[[Settings], str]) -> Workspace:
    workspace = Workspace(Path(folder).resolve())
    if settings.preset != "custom":
        # Name the species of the supplied series, so that they do not pass for those of a later target species.
        settings = settings.model_copy(
            update={"supplied_species": settings.supplied_species or settings.target_species}
        )
    require_new_workspace(folder)
    templates = workspace.root / "templates"
    templates.mkdir(parents=True, exist_ok=True)
    for name in chain.from_iterable(_MAIN_SOURCES[settings.preset].values()):
        (workspace.raw / name).mkdir(parents=True, exist_ok=True)
    texts = {templates / name: text for name, text in map(_template, SOURCES.values())}
    texts |= {templates / "README.md": sources_page(), workspace.root / ".gitignore": _gitignore_text(workspace)}
    for path, text in texts.items():
        if not path.exists():
            path.write_text(text.rstrip("\n") + "\n", encoding="utf-8")
    workspace.settings_file.write_text(render(settings), encoding="utf-8")
    return workspace


def main(arguments: Namespace) -> None:
    preset = arguments.preset or DEFAULT_PRESET
    render = render_settings if arguments.all_settings else render_main_settings
    _create_workspace(arguments.folder, settings_from({"preset": preset}), render)
    folders = "".join(
        f"       for {purpose}: {', '.join(f'{name}/' for name in names)}\n"
        for purpose, names in _MAIN_SOURCES[preset].items()
    )
    print(
        f"Made the workspace {arguments.folder}, with the preset {preset}.\n"
        f"  1. Put the files that you have in these folders of {RAW_FOLDER}/. Every source is optional.\n"
        f"{folders}"
        "     For another source, make a folder of its name there. templates/README.md lists all the sources and "
        "their columns.\n"
        f"  2. Review the settings in {SETTINGS_FILE}, starting with final_year.\n"
        f"  3. Run: pandalus run -w {shell_quote(arguments.folder)}\n"
        "`pandalus manual` has tutorials that go through these steps."
    )
