"""Builds the models downstream of what changed, and records their lineage."""

import polars as pl

from pandalus.common.engines import in_memory, on_one_core
from pandalus.common.text import counted
from pandalus.flows.building.dbt import build_models
from pandalus.flows.building.local import record_own_models
from pandalus.flows.run import Run


def transform(run: Run) -> None:
    if run.changed != []:
        memory_limit_mb = run.settings.database.memory_limit_mb
        run.own_code.stage(run.workspace)
        with in_memory(), on_one_core():
            built = build_models(
                run.workspace, run.changed, memory_limit_mb, lambda name: run.progress(f"  {name}", True), run.target
            )
        run.models_built = len(built.parents)
        run.notices += built.warnings
        edges = pl.DataFrame(
            [(model, parent) for model, parents in built.parents.items() for parent in parents],
            {"model": pl.String, "parent": pl.String},
            orient="row",
        )
        with run.connect() as db:
            db.register("edges", edges.to_arrow())
            db.execute("delete from audit.lineage where model in (select model from edges)")
            db.execute("insert into audit.lineage select distinct * from edges order by all")
            record_own_models(db, built.own_models)
    run.progress(f"  {counted(run.models_built, 'model')} built" if run.models_built else "  nothing has changed")
