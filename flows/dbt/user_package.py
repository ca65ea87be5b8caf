"""A workspace's own dbt code, which joins our project as the package `local`."""

import hashlib
import re
import shutil
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

import duckdb
import yaml
from pydantic import ValidationError

from pandalus.common.folders import remove_tree
from pandalus.common.text import encoding_of
from pandalus.errors import Fact, PandalusError
from pandalus.flows.dbt import invoke as dbt
from pandalus.flows.dbt.declarations import Disclosure, public_rules
from pandalus.flows.loading.ownership import LOCAL
from pandalus.settings import Settings
from pandalus.warehouse import Connection, identifier
from pandalus.workspace import MODELS_FOLDER, Workspace

_OWN_FOLDERS = ("macros", "tests")
"""In `models/`, these hold what dbt keeps beside it."""
_IDENTIFIERS = {"vessel_id", "trip_id", "licence_id", "slip_id"}


def staleness_variable(source: str) -> str:
    return f"PANDALUS_STALE_{source.upper()}"


def freshness_config(source: str) -> dict[str, Any]:
    """For `pandalus dbt source freshness`, which gives each limit of the settings as a variable."""
    limit = f"{{{{ env_var('{staleness_variable(source)}', '36500') | int }}}}"
    return {
        "loaded_at_query": f"select max(latest_record)::timestamp from audit.freshness where source = '{source}'",
        "freshness": {"error_after": {"count": limit, "period": "day"}},
    }


def _refusal(file: str | None, fault: str) -> PandalusError:
    return PandalusError(f"{file} {fault}", facts=[Fact("own_model", file=file)])


def _place_in_package(name: str) -> PurePosixPath:
    path = PurePosixPath(name)
    return path.relative_to(MODELS_FOLDER) if path.parts[1] in _OWN_FOLDERS else path


@dataclass(frozen=True)
class OwnCode:
    files: dict[str, bytes] = field(default_factory=dict)
    """Read once, so that what is built is what was hashed."""
    sources: tuple[str, ...] = ()
    """The names of the extra sources."""

    @classmethod
    def read(cls, workspace: Workspace | None, settings: Settings) -> "OwnCode":
        files = {workspace.name_of(path): path.read_bytes() for path in workspace.model_files()} if workspace else {}
        return cls(files, tuple(sorted(each.name for each in settings.extra_sources)))

    @property
    def hashes(self) -> dict[str, str]:
        return {name: hashlib.sha256(content).hexdigest() for name, content in self.files.items()}

    @property
    def model_names(self) -> set[str]:
        paths = (path for path in map(_place_in_package, self.files) if path.parts[0] == MODELS_FOLDER)
        return {path.stem.lower() for path in paths if path.suffix.lower() in (".sql", ".py")}

    def stage(self, workspace: Workspace, *, with_sources_alone: bool = False) -> None:
        """Leave in the workspace's cache the project that dbt is to use, if it is more than ours."""
        remove_tree(workspace.dbt_project)
        if not self.files and not (with_sources_alone and self.sources):
            return
        ignored = shutil.ignore_patterns("__pycache__", "logs", "target")
        # Contents alone, as the installed files may be read-only.
        shutil.copytree(dbt.PROJECT, workspace.dbt_project, ignore=ignored, copy_function=shutil.copyfile)
        for folder in (workspace.dbt_project, *filter(lambda path: path.is_dir(), workspace.dbt_project.rglob("*"))):
            folder.chmod(0o700)
        config = {"+schema": LOCAL, "+materialized": "table", "+persist_docs": {"relation": True, "columns": True}}
        texts = {PurePosixPath("dbt_project.yml"): yaml.safe_dump({"name": LOCAL, "models": {LOCAL: config}})}
        if self.sources:
            raw = [{"name": name, "config": freshness_config(name)} for name in self.sources]
            rejected = [{"name": name} for name in self.sources]
            sources = [{"name": "raw", "tables": raw}, {"name": "rejected", "tables": rejected}]
            texts[PurePosixPath("models/from_settings/extra_sources.yml")] = yaml.safe_dump({"sources": sources})
        for name, content in self.files.items():
            place = _place_in_package(name)
            try:
                text = content.decode(encoding_of(content)).removeprefix("\ufeff")
            except UnicodeError:
                raise _refusal(name, "is not text. Save it in UTF-8.") from None
            texts[place.with_suffix(place.suffix.lower())] = text
        for place, text in texts.items():
            path = workspace.dbt_project / "dbt_packages" / LOCAL / place
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8", newline="")


def refuse_unbuilt_resources(manifest: dict[str, Any]) -> None:
    """A run builds models and runs tests. Anything else that dbt could build would be passed over in silence."""
    for node in [*manifest["nodes"].values(), *manifest["functions"].values()]:
        if node["package_name"] == LOCAL and node["resource_type"] not in ("model", "test"):
            fault = f"declares the {node['resource_type']} {node['name']}, and a run builds only models. Remove it."
            raise _refusal(dbt.path_in_workspace(node["original_file_path"]), fault)


def _disclosure(db: Connection, model: dbt.OwnModel) -> Disclosure | None:
    """The model's rule, if it is public. It is held to its columns now, so that no export has to fail on it."""
    if model.disclosure is None:
        return None
    file = model.file
    try:
        rule = Disclosure.model_validate(model.disclosure)
    except ValidationError as error:
        faults = [f"{'.'.join(map(str, each['loc']))}: {each['msg']}" for each in error.errors()]
        raise _refusal(file, f"has a disclosure that needs correcting. {'; '.join(faults)}.") from None
    if not rule.public:
        return None
    if not re.fullmatch(r"[A-Za-z0-9_]{1,25}", model.name):
        raise _refusal(file, "is declared public, so it names a file and a sheet. Use up to 25 letters, digits and _.")
    rows = db.sql(f"from {identifier(LOCAL, model.name)}")
    columns = set(rows.columns)
    if odd := {name for name in columns if not re.fullmatch(r"(?!rowid$)[a-z][a-z0-9_]*", name)}:
        raise _refusal(
            file, f"is declared public, so its column {min(odd)!r} needs a name of small letters, digits and _."
        )
    if unknown := rule.named_columns - columns:
        raise _refusal(file, f"has a disclosure that needs the column {min(unknown)}, which the model lacks.")
    if unknown := set(rule.follows) - public_rules().keys():
        raise _refusal(file, f"has a disclosure that follows {min(unknown)}, which is not a public mart.")
    if named := (columns - set(rule.omit)) & _IDENTIFIERS:
        raise _refusal(file, f"is declared public, and has {min(named)}. Leave that out, or list it under `omit`.")
    if "n_vessels" not in columns and not rule.because:
        raise _refusal(
            file, "is declared public. Give it a column n_vessels, or say under `because` why no vessel is exposed."
        )
    conditions = [rule.has_amount, rule.show_if, rule.withhold_if, *(each.when for each in rule.blank)]
    # Those that read other tables can be tried only by an export.
    tried = [rule.totals_by or "1", *(each for each in conditions if not re.search(r"\b(withheld|source)\.", each))]
    try:
        db.execute("create or replace temp macro few(n) as n < 1")
        db.execute(f"select {', '.join(tried)} from {identifier(LOCAL, model.name)} as row limit 0")
    except duckdb.Error as error:
        raise _refusal(file, f"has a disclosure that cannot be applied: {str(error).splitlines()[0]}") from None
    return rule


def record_own_models(db: Connection, models: list[dbt.OwnModel]) -> None:
    for model in models:
        rule = _disclosure(db, model)
        db.execute("delete from audit.local_models where name = ?", [model.name])
        row = [model.name, model.file, rule and rule.model_dump_json()]
        db.execute("insert into audit.local_models values (?, ?, ?)", row)
