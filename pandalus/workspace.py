"""Where things are in a workspace folder."""

import os
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pandalus.common.access import make_private_folder
from pandalus.common.text import did_you_mean, encoding_of
from pandalus.errors import PandalusError, UsageError

SETTINGS_FILE = "pandalus.toml"
RAW_FOLDER = "data/raw"
MODELS_FOLDER = "models"
VENDORED_FOLDER = "dbt_packages"
TEXT_FOLDER = "report"
RELEASE_FILE = "release.json"
WAREHOUSE_FILE = "warehouse.duckdb"
PLAIN_NAME = r"[^\W_]([\w.-]{0,62}\w)?"
BASIS_FILE = "basis.txt"
"""In a scenario, the hash of the inputs of the warehouse that it was built from."""


def is_clutter(name: str) -> bool:
    """Whether this is a note, or something that an editor or an operating system leaves behind."""
    name = name.lower()
    return (
        name.startswith((".", "~$", "readme", "lisez", "__macosx"))
        or name.endswith((".md", "~", "zone.identifier"))
        or name in ("thumbs.db", "desktop.ini")
    )


def _refuse_unlistable(error: OSError) -> None:
    raise PandalusError(f"{error.filename} cannot be listed: {error.strerror}.")


def text_of(path: Path) -> str:
    return path.read_text(encoding_of(path.read_bytes())).removeprefix("\ufeff")


def given_in(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text_of(path))
    except (tomllib.TOMLDecodeError, UnicodeError, RecursionError) as error:
        raise UsageError(f"{path.name} is not valid TOML: {error}.") from error


def _files_under(top: Path, is_skipped: Callable[[str], bool]) -> list[Path]:
    found: list[Path] = []
    if top.is_dir():
        for folder, subfolders, names in os.walk(top, onerror=_refuse_unlistable, followlinks=True):
            subfolders[:] = [name for name in subfolders if not is_skipped(name)]
            found += [Path(folder, name) for name in names if not is_skipped(name)]
    return sorted(found, key=Path.as_posix)


def _place(name: str) -> cached_property[Path]:
    return cached_property(lambda workspace: workspace.root / name)


@dataclass(frozen=True)
class Workspace:
    """A folder with `pandalus.toml`, `data/raw/` and what runs make. It can be moved or copied."""

    root: Path

    settings_file = _place(SETTINGS_FILE)
    raw = _place(RAW_FOLDER)
    warehouse = _place(WAREHOUSE_FILE)
    models = _place(MODELS_FOLDER)
    """The user's own dbt code."""
    text = _place(TEXT_FOLDER)
    """The author's text for the reports."""
    exports = _place("exports")
    internal = _place("internal")
    """Confidential outputs."""
    season_page = _place("internal/season.html")
    shown_record = _place("internal/shown.duckdb")
    """What the public outputs have shown. Unlike the other files there, it cannot be made again."""
    reports = _place("reports")
    releases = _place("releases")
    scenarios = _place("scenarios")
    private = _place(".pandalus")
    """Caches and work in progress. Deleting it between runs costs only time."""
    draft = _place(f".pandalus/draft/{WAREHOUSE_FILE}")
    """The warehouse while it is built. It has the published name, which DuckDB gives its catalogue."""
    parsed_cache = _place(".pandalus/parsed")
    dbt_cache = _place(".pandalus/dbt")
    dbt_project = _place(".pandalus/project")
    """Our dbt project with the user's code as a package, if there is any."""
    hash_cache = _place(".pandalus/hashes.json")
    warehouse_hash = _place(".pandalus/published.json")
    failed_runs = _place(".pandalus/failed_runs.jsonl")
    exported = _place(".pandalus/exported.json")
    told = _place(".pandalus/told.json")
    undelivered = _place(".pandalus/undelivered.txt")
    """Why the last call of the webhook failed, if it did."""
    server_password = _place("internal/prefect-password.txt")

    @classmethod
    def open(cls, folder: str | Path) -> "Workspace":
        workspace = cls(Path(folder).resolve())
        if not workspace.settings_file.is_file():
            raise UsageError(
                f"{workspace.root} is not a workspace: it has no {SETTINGS_FILE}. "
                "Name one with -w DIR, or make one with `pandalus init DIR`."
            )
        return workspace

    def release(self, name: str) -> "Workspace":
        """A frozen assessment, which is laid out as a workspace."""
        return _named(self.releases, "release", name)

    def scenario(self, name: str) -> "Workspace":
        return _named(self.scenarios, "scenario", name)

    @property
    def owner(self) -> "Workspace":
        """The workspace that this release or scenario is in, or else this one."""
        outer = Workspace(self.root.parent.parent)
        return (
            outer if self.root.parent in (outer.releases, outer.scenarios) and outer.settings_file.is_file() else self
        )

    def require_unfrozen(self) -> None:
        if (self.root / RELEASE_FILE).exists():
            raise UsageError(
                f"{self.root} is a release, which never changes. To work from it, copy its {SETTINGS_FILE} and "
                "data/ to a new folder."
            )

    def given_setting(self, section: str, key: str) -> Any:
        """One key of the settings, or None. It is quick, and works while other settings are wrong."""
        with suppress(OSError, UnicodeError, LookupError, TypeError):
            try:
                return given_in(self.settings_file)[section][key]
            except UsageError:
                # A mistake of syntax on another line must not lose the address that is to report it.
                lines = re.findall(rf"^\s*(?:{section}\.)?({key}\s*=.*)", text_of(self.settings_file), re.MULTILINE)
                with suppress(tomllib.TOMLDecodeError):
                    return tomllib.loads(lines[0].strip())[key]
        return None

    def make_internal(self) -> None:
        make_private_folder(self.internal)
        (self.internal / ".gitignore").write_text("# This folder is confidential.\n*\n", encoding="utf-8")

    def name_of(self, path: Path) -> str:
        """A file as the audit tables name it."""
        return path.relative_to(self.root).as_posix()

    def require_outside_raw(self, output: Path) -> None:
        if output.resolve().is_relative_to(self.raw.resolve()):
            raise UsageError(f"{output} is in {RAW_FOLDER}/, which is for raw files only. Choose another place.")

    def files_of(self, source: str = "") -> list[Path]:
        """The data files in a source's folder, or in all of `data/raw/`; sub-folders included, by name."""
        return _files_under(self.raw / source, is_clutter)

    def model_files(self) -> list[Path]:
        """The files of `models/` that dbt reads."""
        paths = _files_under(self.models, lambda name: name.startswith((".", "__pycache__")))
        return [
            path
            for path in paths
            if path.suffix.lower() in (".sql", ".py", ".yml", ".yaml", ".md")
            or (path.suffix.lower() == ".csv" and path.relative_to(self.models).parts[0] in ("seeds", VENDORED_FOLDER))
        ]

    def text_files(self) -> list[Path]:
        """The author's text, pictures and template, without what editors leave beside them."""
        return [path for path in _files_under(self.text, lambda name: name.startswith((".", "~"))) if path.is_file()]


def require_plain_name(name: str) -> None:
    """That of a release or scenario, which is also its folder's."""
    if not re.fullmatch(PLAIN_NAME, name):
        raise UsageError(f"{name!r} cannot name a folder. Use up to 64 letters and digits, with - _ or . between them.")


def _folders_in(folder: Path) -> list[Path]:
    # A hidden one is still being written.
    return sorted(path for path in folder.glob("[!.]*") if path.is_dir())


def names_in(folder: Path) -> list[str]:
    """The releases or scenarios in a folder. Other folders there are the user's own, and are passed over."""
    return [path.name for path in _folders_in(folder) if (path / RELEASE_FILE).exists() or (path / BASIS_FILE).exists()]


def strays_in(folder: Path) -> list[str]:
    """The folders that `names_in` passes over."""
    names = names_in(folder)
    return [path.name for path in _folders_in(folder) if path.name not in names]


def _named(folder: Path, kind: str, name: str) -> Workspace:
    names = names_in(folder)
    # A release that has lost its manifest can still be queried, and its check says what is missing.
    if name not in names and not (name in strays_in(folder) and (folder / name / WAREHOUSE_FILE).exists()):
        others = f"There are: {', '.join(names)}." if names else f"`pandalus {kind} NAME` makes one."
        raise UsageError(f"There is no {kind} {name!r}.{did_you_mean(name, names) or f' {others}'}")
    return Workspace(folder / name)
