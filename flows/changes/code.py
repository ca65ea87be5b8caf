"""Hashes of the code that builds a warehouse. This module imports little, as `status` needs it."""

from pathlib import Path

from pandalus.flows.changes.fingerprints import code_fingerprint, files_under
from pandalus.warehouse import Connection

SHARED_CODE = "code"
_ESTIMATOR_LIBRARIES = ("numpy", "polars", "pykrige", "pyproj", "scipy", "shapely", "statsmodels")
_ENGINES = ("duckdb", "dbt-core", "dbt-duckdb")
LIBRARIES = (*_ENGINES, *_ESTIMATOR_LIBRARIES, "pandera")
"""The libraries whose version can change a result."""
_BUILDING = ("common", "dbt_project", "flows", "layouts", "notes", "presets", "schemas", "settings")
_NOT_BUILDING = (
    *("flows.databases", "flows.explaining", "flows.serving", "flows.sharing"),
    # These come and go when dbt is run by hand.
    *("dbt_project.logs", "dbt_project.target"),
)


def model_files() -> list[Path]:
    """The files of our SQL and Python models."""
    return sorted(path for path in files_under("dbt_project.models") if path.suffix in (".sql", ".py"))


def model_fingerprints() -> dict[str, str]:
    """A hash of each model's code, under the name by which dbt selects it."""
    estimators = code_fingerprint(files_under("python_models"), _ESTIMATOR_LIBRARIES)
    return {
        path.stem: code_fingerprint([path, path.with_suffix(".yml")]) + (estimators if path.suffix == ".py" else "")
        for path in model_files()
    }


def _shared_code_fingerprint() -> str:
    """A hash of the code that every table depends on. Adding or removing a model changes it too."""
    models = model_files()
    apart = {*models, *(path.with_suffix(".yml") for path in models), *files_under(*_NOT_BUILDING)}
    shared = [path for path in files_under(*_BUILDING) if path not in apart]
    return code_fingerprint(shared, _ENGINES) + " ".join(path.name for path in models)


def code_fingerprints() -> dict[str, str]:
    """A hash of the shared code and of each model, by name."""
    return {SHARED_CODE: _shared_code_fingerprint(), **model_fingerprints()}


def has_code_changed(db: Connection) -> bool:
    """Whether other code built this warehouse: another version of Pandalus, or of a library that it computes with."""
    built_with = dict(db.execute("from audit.fingerprints").fetchall())
    return not code_fingerprints().items() <= built_with.items()
