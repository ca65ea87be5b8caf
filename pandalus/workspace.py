"""The paths of a workspace's files and folders, and of its releases and scenarios."""

import os
import re
import tomllib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pandalus.common.folders import make_confidential_folder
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
"""A scenario's file that holds the hash of the inputs of the warehouse that the scenario was built from."""


def is_clutter(name: str) -> bool:
    """Whether a file or folder of this name is not data: a README, or something left by an editor or the system."""
    name = name.lower()
    return (
        name.startswith((".", "~$", "readme", "lisez", "__macosx"))
        or name.endswith((".md", "~", "zone.identifier"))
        or name in ("thumbs.db", "desktop.ini")
    )


def _raise_listing_error(error: OSError) -> None:
    raise PandalusError(f"{error.filename} cannot be listed: {error.strerror}.")


def read_text_file(path: Path) -> str:
    """Read a text file in whichever encoding it has, without its byte order mark."""
    return path.read_text(encoding_of(path.read_bytes())).removeprefix("\ufeff")


def read_toml(path: Path) -> dict[str, Any]:
    """Parse a TOML file. Raises `UsageError` if it is not valid."""
    try:
        return tomllib.loads(read_text_file(path))
    except (tomllib.TOMLDecodeError, UnicodeError, RecursionError) as error:
        raise UsageError(f"{path.name} is not valid TOML: {error}.") from error


def _files_under(root: Path, is_skipped: Callable[[str], bool]) -> list[Path]:
    """The files in a folder and its subfolders, sorted by path. `is_skipped` tests each file's and folder's name."""
    paths: list[Path] = []
    if root.is_dir():
        for folder, subfolders, names in os.walk(root, onerror=_raise_listing_error, followlinks=True):
            subfolders[:] = [name for name in subfolders if not is_skipped(name)]
            paths += [Path(folder, name) for name in names if not is_skipped(name)]
    return sorted(paths, key=Path.as_posix)


def _path_property(name: str) -> cached_property[Path]:
    """A property that gives this path within the workspace."""
    return cached_property(lambda workspace: workspace.root / name)


@dataclass(frozen=True)
class Workspace:
    """A folder with `pandalus.toml`, `data/raw/` and what runs make. It can be moved or copied."""

    root: Path

    settings_file = _path_property(SETTINGS_FILE)
    raw = _path_property(RAW_FOLDER)
    warehouse = _path_property(WAREHOUSE_FILE)
    models = _path_property(MODELS_FOLDER)
    """The user's own dbt code."""
    text = _path_property(TEXT_FOLDER)
    """The author's text for the reports."""
    archive = _path_property("archive")
    """The versions of the raw files, settings and models that runs have read. Earlier ones cannot be made again."""
    exports = _path_property("exports")
    internal = _path_property("internal")
    """Confidential outputs."""
    season_page = _path_property("internal/season.html")
    shown_record = _path_property("internal/shown.duckdb")
    """The record of what the public outputs have shown. Unlike the other internal files, it cannot be made again."""
    reports = _path_property("reports")
    releases = _path_property("releases")
    scenarios = _path_property("scenarios")
    private = _path_property(".pandalus")
    """Caches and work in progress. Deleting it between runs costs only time."""
    draft = _path_property(f".pandalus/draft/{WAREHOUSE_FILE}")
    """The warehouse while it is built. It has the published name, which DuckDB gives its catalogue."""
    parsed_cache = _path_property(".pandalus/parsed")
    restored_cache = _path_property(".pandalus/restored")
    """Files that were unpacked from the archive, to be read."""
    report_cache = _path_property(".pandalus/report")
    """The public marts and the pictures of the last reports."""
    dbt_cache = _path_property(".pandalus/dbt")
    dbt_project = _path_property(".pandalus/project")
    """Our dbt project with the user's code as a package, if there is any."""
    hash_cache = _path_property(".pandalus/hashes.json")
    warehouse_hash = _path_property(".pandalus/published.json")
    failed_runs = _path_property(".pandalus/failed_runs.jsonl")
    export_record = _path_property(".pandalus/exported.json")
    """The record of the last export, by which one that would change nothing is skipped."""
    sent_news = _path_property(".pandalus/told.json")
    """The record of what the webhook has already been sent."""
    webhook_error = _path_property(".pandalus/undelivered.txt")
    """Why the last call of the webhook failed, if it did."""
    server_password = _path_property("internal/prefect-password.txt")

    @classmethod
    def open(cls, folder: str | Path) -> "Workspace":
        """The workspace in this folder. Raises `UsageError` if the folder has no settings file."""
        workspace = cls(Path(folder).resolve())
        if not workspace.settings_file.is_file():
            raise UsageError(
                f"{workspace.root} is not a workspace: it has no {SETTINGS_FILE}. "
                "Name one with -w DIR, or make one with `pandalus init DIR`."
            )
        return workspace

    def release(self, name: str) -> "Workspace":
        """The release of this name: a frozen assessment, which is laid out as a workspace."""
        return _find_release_or_scenario(self.releases, "release", name)

    def scenario(self, name: str) -> "Workspace":
        """The scenario of this name, which is laid out as a workspace."""
        return _find_release_or_scenario(self.scenarios, "scenario", name)

    @property
    def owner(self) -> "Workspace":
        """The workspace that this release or scenario is in, or else this one."""
        outer = Workspace(self.root.parent.parent)
        return (
            outer if self.root.parent in (outer.releases, outer.scenarios) and outer.settings_file.is_file() else self
        )

    @property
    def is_frozen(self) -> bool:
        """Whether this is a release."""
        return (self.root / RELEASE_FILE).exists()

    def require_unfrozen(self) -> None:
        """Raise a `UsageError` if this is a release, which must never change."""
        if self.is_frozen:
            raise UsageError(
                f"{self.root} is a release, which never changes. To work from it, copy its {SETTINGS_FILE} and "
                "data/ to a new folder."
            )

    def given_setting(self, section: str, key: str) -> Any:
        """The value that the settings file gives to one key, or None.

        It validates nothing, so it is quick, and works while other settings are wrong.
        """
        with suppress(OSError, UnicodeError, LookupError, TypeError):
            try:
                return read_toml(self.settings_file)[section][key]
            except UsageError:
                # A syntax error on another line must not hide the address of the webhook that reports that error.
                lines = re.findall(
                    rf"^\s*(?:{section}\.)?({key}\s*=.*)", read_text_file(self.settings_file), re.MULTILINE
                )
                with suppress(tomllib.TOMLDecodeError):
                    return tomllib.loads(lines[0].strip())[key]
        return None

    def make_internal(self) -> None:
        """Make the folder of confidential outputs."""
        make_confidential_folder(self.internal)

    def problems_workbook(self, language: str) -> Path:
        return self.internal / f"problems-{language}.xlsx"

    def name_of(self, path: Path) -> str:
        """The path of a file from the workspace's root, which is how the audit tables name it."""
        return path.relative_to(self.root).as_posix()

    def require_outside_raw(self, output: Path) -> None:
        """Raise a `UsageError` if this output would be written among the raw files."""
        if output.resolve().is_relative_to(self.raw.resolve()):
            raise UsageError(f"{output} is in {RAW_FOLDER}/, which is for raw files only. Choose another place.")

    def files_of(self, source: str = "") -> list[Path]:
        """The data files under a source's folder, or under all of `data/raw/`, sorted by path."""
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
    """Raise a `UsageError` unless this name of a release or scenario can also be the name of its folder."""
    if not re.fullmatch(PLAIN_NAME, name):
        raise UsageError(f"{name!r} cannot name a folder. Use up to 64 letters and digits, with - _ or . between them.")


def _visible_folders(folder: Path) -> list[Path]:
    # A hidden folder is still being written.
    return sorted(path for path in folder.glob("[!.]*") if path.is_dir())


def release_or_scenario_names(folder: Path) -> list[str]:
    """The names of the releases or scenarios in a folder. Other folders there are the user's own, and are ignored."""
    return [
        path.name for path in _visible_folders(folder) if (path / RELEASE_FILE).exists() or (path / BASIS_FILE).exists()
    ]


def other_folder_names(folder: Path) -> list[str]:
    """The names of the folders in this one that are neither releases nor scenarios."""
    names = release_or_scenario_names(folder)
    return [path.name for path in _visible_folders(folder) if path.name not in names]


def _find_release_or_scenario(folder: Path, kind: str, name: str) -> Workspace:
    """The release or scenario of this name in a folder. `kind` is the word for it in the error message."""
    names = release_or_scenario_names(folder)
    # A release that has lost its manifest can still be queried, and its check says what is missing.
    if name not in names and not (name in other_folder_names(folder) and (folder / name / WAREHOUSE_FILE).exists()):
        others = f"There are: {', '.join(names)}." if names else f"`pandalus {kind} NAME` makes one."
        raise UsageError(f"There is no {kind} {name!r}.{did_you_mean(name, names) or f' {others}'}")
    return Workspace(folder / name)
