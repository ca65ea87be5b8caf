"""A workspace's own dbt code, from `models/`, which joins our project as the package `local`."""

import hashlib
import re
import shutil
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

import yaml

from pandalus.common.folders import remove_tree
from pandalus.common.text import encoding_of
from pandalus.errors import AlertFact, PandalusError
from pandalus.flows.changes.fingerprints import fingerprint
from pandalus.flows.dbt import invoke
from pandalus.flows.loading.ownership import LOCAL
from pandalus.settings import Settings
from pandalus.workspace import MODELS_FOLDER, VENDORED_FOLDER, Workspace

_PROJECT_FILE = "dbt_project.yml"
_SNAPSHOTS = "staged_snapshots"
_SNAPSHOT_BLOCK = re.compile(rb"\{%-?\s*snapshot\s")
_FOLDERS = {"model-paths": ["models"], "macro-paths": ["macros"], "test-paths": ["tests"], "seed-paths": ["seeds"]}


def staleness_variable(source: str) -> str:
    return f"PANDALUS_STALE_{source.upper()}"


def freshness_config(source: str) -> dict[str, Any]:
    """A source's configuration for `pandalus dbt source freshness`, which gives its limit in a variable."""
    limit = f"{{{{ env_var('{staleness_variable(source)}', '36500') | int }}}}"
    return {
        "loaded_at_query": f"select max(latest_record)::timestamp from audit.freshness where source = '{source}'",
        "freshness": {"error_after": {"count": limit, "period": "day"}},
    }


def error_in(file: str | None, fault: str) -> PandalusError:
    """The error for a fault in one of the user's dbt files."""
    return PandalusError(f"{file} {fault}", facts=[AlertFact("own_model", file=file)])


def _staged_path(name: str, content: bytes) -> PurePosixPath:
    """Where a file of `models/` goes, under the project's `dbt_packages/`."""
    path = PurePosixPath(name).relative_to(MODELS_FOLDER)
    if path.parts[0] == VENDORED_FOLDER:
        return path.relative_to(VENDORED_FOLDER)
    path = path.with_suffix(path.suffix.lower())
    if path.parts[0] in ("macros", "tests", _PROJECT_FILE) or path.suffix == ".csv":
        return LOCAL / path
    is_snapshot = path.suffix == ".sql" and _SNAPSHOT_BLOCK.search(content)
    return PurePosixPath(LOCAL, _SNAPSHOTS if is_snapshot else MODELS_FOLDER, path)


def _project_file(given: str, workspace: Workspace, *, has_seeds: bool) -> str:
    """The package's `dbt_project.yml`: the user's own, if there is one, with our name, folders and defaults."""
    defaults = {"+materialized": "table", "+persist_docs": {"relation": True, "columns": True}}
    try:
        project = yaml.safe_load(given) or {}
        if project.get("name", LOCAL) != LOCAL:
            raise error_in(f"{MODELS_FOLDER}/{_PROJECT_FILE}", f"must have `name: {LOCAL}`, or no name.")
        models = defaults | project.get("models", {})
    except (yaml.YAMLError, AttributeError, TypeError) as error:
        raise error_in(f"{MODELS_FOLDER}/{_PROJECT_FILE}", f"is not a dbt project's YAML: {error}") from None
    project |= {"name": LOCAL, "models": models, "snapshot-paths": [_SNAPSHOTS], **_FOLDERS}
    # dbt remembers a seed's absolute path. With this line, it parses again in a workspace that was copied or moved.
    place = f"# {fingerprint(workspace.root)}\n" if has_seeds else ""
    return place + yaml.safe_dump(project)


@dataclass(frozen=True)
class UserCode:
    """The files of a workspace's `models/`, and its extra sources."""

    files: dict[str, bytes] = field(default_factory=dict)
    """The content of each file. It is read once, so that what is built is what was hashed."""
    sources: tuple[str, ...] = ()
    """The names of the extra sources."""
    series_models: dict[str, str] = field(default_factory=dict)
    """The model that makes each series of `extra_series`, for those that name one."""

    @classmethod
    def read(cls, workspace: Workspace | None, settings: Settings) -> "UserCode":
        files = {workspace.name_of(path): path.read_bytes() for path in workspace.model_files()} if workspace else {}
        sources = tuple(sorted(each.name for each in settings.extra_sources))
        code = cls(files, sources, {each.code: each.model for each in settings.extra_series if each.model})
        for series, model in code.series_models.items():
            if model not in code.table_names:
                remedy = (
                    f"Add {MODELS_FOLDER}/{model}.sql, or correct the name."
                    if workspace
                    else "A release's models run only under `release --rebuild --with-models`."
                )
                raise PandalusError(f"The series {series} of extra_series needs the model {model}. {remedy}")
        return code

    @property
    def hashes(self) -> dict[str, str]:
        return {name: hashlib.sha256(content).hexdigest() for name, content in self.files.items()}

    @property
    def table_names(self) -> set[str]:
        """The names of the tables that its models and seeds make by default."""
        paths = (_staged_path(name, content) for name, content in self.files.items())
        return {
            path.stem.lower()
            for path in paths
            if path.parent.parts[1:2] in ((MODELS_FOLDER,), ("seeds",)) and path.suffix in (".sql", ".py", ".csv")
        }

    def _staged_texts(self, workspace: Workspace) -> dict[PurePosixPath, str]:
        texts = {}
        if self.sources:
            raw = [{"name": name, "config": freshness_config(name)} for name in self.sources]
            rejected = [{"name": name} for name in self.sources]
            sources = [{"name": "raw", "tables": raw}, {"name": "rejected", "tables": rejected}]
            texts[PurePosixPath(LOCAL, "models/from_settings/extra_sources.yml")] = yaml.safe_dump({"sources": sources})
        for name, content in self.files.items():
            try:
                texts[_staged_path(name, content)] = content.decode(encoding_of(content)).removeprefix("\ufeff")
            except UnicodeError:
                raise error_in(name, "is not text. Save it in UTF-8.") from None
        project, has_seeds = PurePosixPath(LOCAL, _PROJECT_FILE), any(path.suffix == ".csv" for path in texts)
        return texts | {project: _project_file(texts.get(project, ""), workspace, has_seeds=has_seeds)}

    def stage(self, workspace: Workspace, *, with_sources_alone: bool = False) -> None:
        """Leave in the workspace's cache the project that dbt is to use, if it is more than ours."""
        remove_tree(workspace.dbt_project)
        if not self.files and not (with_sources_alone and self.sources):
            return
        ignored = shutil.ignore_patterns("__pycache__", "logs", "target")
        # Only the contents are copied, since the installed files may be read-only.
        shutil.copytree(invoke.PROJECT, workspace.dbt_project, ignore=ignored, copy_function=shutil.copyfile)
        for folder in (workspace.dbt_project, *filter(lambda path: path.is_dir(), workspace.dbt_project.rglob("*"))):
            folder.chmod(0o700)
        with (workspace.dbt_project / _PROJECT_FILE).open("a", encoding="utf-8") as project:
            yaml.safe_dump({"vars": {"series_models": self.series_models}}, project)
        for place, text in self._staged_texts(workspace).items():
            path = workspace.dbt_project / VENDORED_FOLDER / place
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8", newline="")
