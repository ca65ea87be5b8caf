"""A mistake that is planted by editing a workspace's files, and the means to edit them."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl
import tomlkit

from pandalus.settings import load_settings
from pandalus.workspace import RAW_FOLDER, SETTINGS_FILE

FolderEdit = Callable[[Path], None]


@dataclass(frozen=True)
class FileMistake:
    workspace: str
    """The name of the sound workspace in which it is planted."""
    name: str
    edits: list[FolderEdit]


def edit_rows(source: str, change: Callable[[pl.DataFrame], pl.DataFrame], files: str = "*.csv") -> FolderEdit:
    """An edit that passes each CSV file of a source through `change`. Identifiers and dates are text."""

    def edit(folder: Path) -> None:
        for path in sorted((folder / RAW_FOLDER / source).glob(files)):
            header = pl.read_csv(path, n_rows=0).columns
            as_text = {name: pl.String for name in header if name.endswith("_id") or name == "stratum"}
            change(pl.read_csv(path, infer_schema_length=None, schema_overrides=as_text)).write_csv(path)

    return edit


def edit_setting(section: str, key: str, change: Callable[[Any], Any]) -> FolderEdit:
    """An edit that passes the value in force of one setting through `change`, and writes the result."""

    def edit(folder: Path) -> None:
        path = folder / SETTINGS_FILE
        in_force = load_settings(path).model_dump(exclude_none=True)[section].get(key)
        given = tomlkit.parse(path.read_text(encoding="utf-8")).unwrap()
        given.setdefault(section, {})[key] = change(in_force)
        path.write_text(tomlkit.dumps(given), encoding="utf-8")

    return edit
