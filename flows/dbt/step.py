"""The building step: builds the models downstream of what changed, and records their lineage."""

from dataclasses import dataclass, field

import polars as pl

from pandalus.common.engines import infrequent_garbage_collection, polars_in_memory, single_threaded_blas
from pandalus.common.text import counted
from pandalus.flows.dbt.build import build_models
from pandalus.flows.dbt.user_nodes import record_results
from pandalus.flows.loading.draft import keep_draft_open
from pandalus.flows.loading.step import Draft
from pandalus.flows.run import Count, Run
from pandalus.warehouse import Connection


@dataclass(frozen=True)
class Build:
    """What the building step did."""

    n_models: int = 0
    warnings: list[str] = field(default_factory=list)
    """A sentence for each of the user's tests of severity `warn` that failed."""


def _record_lineage(db: Connection, parents: dict[str, list[str]]) -> None:
    edges = [(model, parent) for model, its_parents in parents.items() for parent in its_parents]
    db.register("edges", pl.DataFrame(edges, {"model": pl.String, "parent": pl.String}, orient="row").to_arrow())
    db.execute("delete from audit.lineage where model in (select model from edges)")
    db.execute("insert into audit.lineage select distinct * from edges order by all")


def build_draft(run: Run, draft: Draft) -> Build:
    """Bring the draft's models up to date with what was loaded."""

    def show(name: str, n_done: int, n_models: int) -> None:
        run.progress(name, Count(n_done, n_models))

    if draft.changed == []:
        run.progress("  nothing has changed")
        return Build()
    draft.inputs.user_code.stage(run.workspace)
    memory_limit_mb = run.settings.database.memory_limit_mb
    with infrequent_garbage_collection(), polars_in_memory(), single_threaded_blas():
        built = build_models(run.workspace, draft.changed, memory_limit_mb, show, run.targets, run.full)
    keep_draft_open(run.workspace, memory_limit_mb)
    with run.connect() as db:
        _record_lineage(db, built.parents)
        warnings = record_results(db, built.users_results)
    n_models = len(built.parents) - built.n_without_input - built.n_unchanged
    unchanged = f"; {built.n_unchanged:,} did not need it" if built.n_unchanged else ""
    skipped = f"; {built.n_without_input:,} have no input" if built.n_without_input else ""
    run.progress(f"  {counted(n_models, 'model')} built{unchanged}{skipped}")
    return Build(n_models, warnings)
