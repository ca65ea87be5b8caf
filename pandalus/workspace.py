"""Where things are in a workspace folder."""

import os
from dataclasses import dataclass
from pathlib import Path

from pandalus.errors import PandalusError, UsageError

SETTINGS_FILE = "pandalus.toml"
RAW_FOLDER = "data/raw"


def _is_clutter(name: str) -> bool:
    """Whether this is a note, or something that an editor or an operating system leaves behind."""
    name = name.lower()
    return (
        name.startswith((".", "~$", "readme", "lisez", "__macosx"))
        or name.endswith((".md", "~"))
        or name in ("thumbs.db", "desktop.ini")
    )


def _refuse_unlistable(error: OSError) -> None:
    raise PandalusError(f"{error.filename} cannot be listed: {error.strerror}.")


@dataclass(frozen=True)
class Workspace:
    """A folder with `pandalus.toml`, `data/raw/` and what runs make. It can be moved or copied."""

    root: Path

    @classmethod
    def open(cls, folder: str | Path) -> "Workspace":
        workspace = cls(Path(folder).resolve())
        if not workspace.settings_file.is_file():
            raise UsageError(
                f"{workspace.root} is not a workspace: it has no {SETTINGS_FILE}. "
                "Name one with -w DIR, or make one with `pandalus init DIR`."
            )
        return workspace

    @property
    def settings_file(self) -> Path:
        return self.root / SETTINGS_FILE

    @property
    def raw(self) -> Path:
        return self.root / RAW_FOLDER

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def private(self) -> Path:
        """Caches and work in progress. Deleting it between runs costs only time."""
        return self.root / ".pandalus"

    @property
    def draft(self) -> Path:
        """The warehouse while it is built. It has the published name, which DuckDB gives its catalogue."""
        return self.private / "draft" / self.warehouse.name

    def name_of(self, path: Path) -> str:
        """A file as the audit tables name it."""
        return path.relative_to(self.root).as_posix()

    def require_outside_raw(self, output: Path) -> None:
        if output.resolve().is_relative_to(self.raw.resolve()):
            raise UsageError(f"{output} is in {RAW_FOLDER}/, which is for raw files only. Choose another place.")

    def files_of(self, source: str = "") -> list[Path]:
        """The data files in a source's folder, or in all of `data/raw/`; sub-folders included, by name."""
        found: list[Path] = []
        if (self.raw / source).is_dir():
            for folder, subfolders, names in os.walk(self.raw / source, onerror=_refuse_unlistable, followlinks=True):
                subfolders[:] = [name for name in subfolders if not _is_clutter(name)]
                found += [Path(folder, name) for name in names if not _is_clutter(name)]
        return sorted(found, key=Path.as_posix)
