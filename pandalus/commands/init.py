"""`pandalus init`."""

import json
import shlex
from argparse import Namespace
from pathlib import Path
from typing import Any

from pandalus.errors import UsageError
from pandalus.reference.sources import sources_page
from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Source
from pandalus.settings import DEFAULT_PRESET, settings_from
from pandalus.settings.rendering import render_settings
from pandalus.workspace import RAW_FOLDER, SETTINGS_FILE, Workspace


def _template(source: Source) -> tuple[str, str]:
    if source.format == "geojson":
        properties = {name: "" for name in source.column_names if name != "geometry"}
        feature = {"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": []}}
        return f"{source.name}.geojson", json.dumps({"type": "FeatureCollection", "features": [feature]}, indent=2)
    return f"{source.name}.csv", ",".join(source.column_names)


def require_new_workspace(folder: str | Path) -> None:
    if Path(folder, SETTINGS_FILE).exists():
        raise UsageError(f"{folder} is already a workspace: it has a {SETTINGS_FILE}. Choose another folder.")
    if Path(folder).is_file():
        raise UsageError(f"{folder} is a file. Name a folder.")


def init_workspace(folder: str | Path, preset: str = DEFAULT_PRESET, **given: Any) -> Workspace:
    """Make a workspace, with these settings over the preset's. No file that is already there is replaced."""
    workspace = Workspace(Path(folder).resolve())
    settings = settings_from({"preset": preset, **given})
    if settings.preset != "custom":
        # So that a later change of target does not take these series for its own.
        settings = settings.model_copy(
            update={"supplied_species": settings.supplied_species or settings.target_species}
        )
    require_new_workspace(folder)
    templates = workspace.root / "templates"
    templates.mkdir(parents=True, exist_ok=True)
    for name in SOURCES:
        (workspace.raw / name).mkdir(parents=True, exist_ok=True)
    for name, text in [*map(_template, SOURCES.values()), ("README.md", sources_page())]:
        if not (templates / name).exists():
            (templates / name).write_text(text.rstrip("\n") + "\n", encoding="utf-8")
    workspace.settings_file.write_text(render_settings(settings), encoding="utf-8")
    return workspace


def main(arguments: Namespace) -> None:
    preset = arguments.preset or DEFAULT_PRESET
    init_workspace(arguments.folder, preset)
    print(
        f"Made the workspace {arguments.folder}, with the preset {preset}.\n"
        f"  1. Put your files in its {RAW_FOLDER}/<source>/ folders. templates/ has each source's columns.\n"
        f"  2. Review its {SETTINGS_FILE}.\n"
        f"  3. Run: pandalus run -w {shlex.quote(arguments.folder)}"
    )
