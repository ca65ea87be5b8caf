"""Builds the models downstream of what changed, and records their lineage."""

import polars as pl

from pandalus.common.engines import in_memory, on_one_core, rare_collections
from pandalus.common.text import counted, progress_bar
from pandalus.flows.dbt.models import build_models
from pandalus.flows.dbt.user_package import record_own_models
from pandalus.flows.run import Run
from pandalus.warehouse import Connection


def _record_lineage(db: Connection, parents: dict[str, list[str]]) -> None:
    edges = [(model, parent) for model, its_parents in parents.items() for parent in its_parents]
    db.register("edges", pl.DataFrame(edges, {"model": pl.String, "parent": pl.String}, orient="row").to_arrow())
    db.execute("delete from audit.lineage where model in (select model from edges)")
    db.execute("insert into audit.lineage select distinct * from edges order by all")


def transform(run: Run) -> None:
    def show(name: str, place: int, n_models: int) -> None:
        run.progress(f"  {progress_bar(place - 1, n_models)} {name}", True)

    if run.changed == []:
        run.progress("  nothing has changed")
        return
    run.own_code.stage(run.workspace)
    memory_limit_mb = run.settings.database.memory_limit_mb
    with rare_collections(), in_memory(), on_one_core():
        built = build_models(run.workspace, run.changed, memory_limit_mb, show, run.targets, run.full)
    with run.connect() as db:
        _record_lineage(db, built.parents)
        record_own_models(db, built.own_models)
    run.models_built = len(built.parents) - built.n_without_input
    run.notices += built.warnings
    idle = f"; {built.n_without_input:,} have no input" * bool(built.n_without_input)
    run.progress(f"  {counted(run.models_built, 'model')} built{idle}")
