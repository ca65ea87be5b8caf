"""Keeps the old import path of each module that has moved since a release."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_PARSERS = """
    blocks cells conventions dates delimited explain fixed fixes formats geojson header layout limits numbers options
    parquet problems rows values workbook
"""
MOVED = {
    "flows.check": "flows.reading.check",
    "flows.cluster": "flows.orchestration.dask_cluster",
    "flows.corrections": "flows.reading.corrections",
    "flows.currency": "flows.changes.staleness",
    "flows.draft": "flows.loading.draft",
    "flows.engine": "common.engines",
    "flows.explaining.side": "flows.explaining.scratch",
    "flows.fingerprints": "flows.changes.fingerprints",
    "flows.folders": "common.folders",
    "flows.hashes": "flows.changes.hash_cache",
    "flows.load": "flows.loading.sources",
    "flows.locks": "common.locks",
    "flows.parsed": "flows.reading.cache",
    "flows.prefect_flow": "flows.orchestration.prefect_flow",
    "flows.presets": "flows.loading.presets",
    "flows.read": "flows.reading.reader",
    "flows.set_aside": "flows.reading.set_aside",
    "flows.stops": "flows.loading.stops",
    "flows.transform": "flows.building.dbt",
    "lineage": "flows.building.lineage",
    "problem_workbook": "summary.problem_workbook",
    "problems": "notes.problems",
    "run_log": "flows.publishing.run_log",
    "source_reference": "reference.sources",
    "text": "common.text",
    "workbook": "common.workbook",
    **{f"flows.reading.{name}": f"flows.reading.parsing.{name}" for name in _PARSERS.split()},
}
"""The old name and the new, under `pandalus`."""


class MovedModules:
    """An import hook. Under its old name, a module is the same object as under its new one."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        return ModuleSpec(name, self) if package == "pandalus" and module in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(f"pandalus.{MOVED[module.__name__.removeprefix('pandalus.')]}")
