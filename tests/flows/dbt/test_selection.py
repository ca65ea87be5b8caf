"""Which models a run builds, and that leaving out the others changes nothing."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pandalus.common.folders import user_cache_folder
from pandalus.flows.changes.code import model_files
from pandalus.flows.dbt.invoke import PROJECT, run_dbt_or_raise
from pandalus.flows.dbt.selection import Graph, select_models
from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import DEFAULT_MEMORY_LIMIT_MB, connect
from pandalus.workspace import Workspace
from tests.support.folders import assert_same_tables, column, put, query
from tests.support.workspaces import shipped

GRAPH = Graph(
    {
        "names": ["settings.stocks"],
        "tows": ["raw.tows", "names"],
        "landed": ["raw.slips"],
        "biomass": ["tows", "settings.survey"],
        "rate": ["biomass", "landed"],
        "bycatch": ["raw.observers", "landed"],
        "adopted": ["tows", "settings.advice_multipliers"],
    },
    {"bycatch": ["raw.observers"]},
)


def planned(changed, with_rows, targets=(), can_skip=lambda name: True):
    plan = select_models(GRAPH, changed, targets, lambda name: name not in with_rows, can_skip)
    return set(plan.to_build), set(plan.to_empty)


def test_only_what_can_have_rows_is_built():
    given = {"raw.slips", "settings.stocks", "settings.survey", "settings.advice_multipliers"}
    assert planned(None, given) == ({"names", "landed", "rate", "adopted"}, {"tows", "biomass", "bycatch"})
    assert planned(None, given, can_skip=lambda name: False) == (set(GRAPH.parents), set())
    assert planned(None, given, ["biomass"]) == ({"names"}, {"tows", "biomass"})


def test_a_change_stops_at_a_model_that_stays_empty_and_empties_one_that_lost_its_input():
    assert planned({"raw.slips"}, {"raw.slips", "landed", "rate"}) == ({"landed", "rate"}, set())
    assert planned({"settings.survey"}, {"raw.slips", "landed", "rate"}) == (set(), set())
    assert planned({"raw.tows"}, {"tows", "biomass", "landed", "rate"}) == ({"rate"}, {"tows", "biomass"})


def test_a_view_over_an_emptied_source_empties_what_reads_it():
    graph = Graph({"view": ["raw.indices"], "advice": ["view"]}, {}, views={"view"})
    plan = select_models(graph, {"raw.indices"}, (), lambda name: name != "advice", lambda name: True)
    assert plan.to_empty == ["view", "advice"]


def test_a_wrong_declaration_is_found(built, replay, monkeypatch):
    folder = built("shipped")
    monkeypatch.setattr(replay, "graph", Graph(replay.parents, {"landings": ["raw.logbooks"]}))
    with connect(folder / "warehouse.duckdb", read_only=True) as db:
        assert replay.wrongly_skipped(db, ["landings", "stock_status"]) == ["landings"]


def test_a_trap_fishery_with_slips_alone_keeps_its_years_and_their_reason(own):
    folder = own("empty")
    (folder / "pandalus.toml").write_text(
        'preset = "custom"\nfinal_year = 2021\ntarget_species = "crab"\nspecies = [{ code = "crab" }]\n'
        'stocks = [{ code = "bay", name = "Bay" }]\n[fishery]\nmethod = "trap"\n[cpue]\nfactors = []\n'
    )
    slip = "trip_id,species,vessel_id,landing_date,landed_kg,stock\nT1,crab,V1,2021-06-01,40000,bay\n"
    put(folder, "dockside_weights/a.csv", slip)
    run_workspace(folder)
    assert column(folder, "select landing_t from marts.trap_cpue where reason is not null") == [40]


CATALOGUE = """
    select schema_name, table_name, column_name, data_type, comment from duckdb_columns() where not internal
    union all select schema_name, table_name, 'a table', null, comment from duckdb_tables()
    union all select schema_name, view_name, 'a view', null, comment from duckdb_views() where not internal
    order by all
"""


@pytest.mark.ci
@pytest.mark.dbt
def test_a_first_run_equals_one_that_builds_every_model(built, tmp_path, monkeypatch):
    whole, folder = built("shipped"), tmp_path / "new"
    shipped(folder)
    monkeypatch.setenv("PANDALUS_CACHE", str(shutil.copytree(user_cache_folder(), tmp_path / "cache")))
    for path in user_cache_folder().glob("*.msgpack"):
        path.write_bytes(path.read_bytes()[:1000])
    assert run_workspace(folder).models_built < len(model_files()) / 4
    assert_same_tables(folder, whole)
    assert query(folder, CATALOGUE) == query(whole, CATALOGUE)

    # A source that comes, and goes again.
    path = put(folder, "temperatures/a.csv", "stock,year,depth_m,temperature_c\nestuary,2020,150,3\n")
    run_workspace(folder)
    assert len(query(folder, "from marts.temperature_series")) == 1
    path.unlink()
    run_workspace(folder, accept_loss=True)
    assert_same_tables(folder, whole)


@pytest.mark.thorough
def test_a_bare_dbt_build_gives_the_marts_of_a_run(built, tmp_path):
    draft = shutil.copy(built("toy_fishery") / "warehouse.duckdb", tmp_path)
    with connect(draft) as db:
        db.execute("drop schema marts cascade; drop schema intermediate cascade; drop schema staging cascade")
    shutil.copytree(
        built("empty") / ".pandalus/dbt", tmp_path / "target", ignore=shutil.ignore_patterns("compiled", "run")
    )
    (tmp_path / ".pandalus/draft").mkdir(parents=True)
    draft = Path(draft).rename(tmp_path / ".pandalus/draft/warehouse.duckdb")
    places = ["--project-dir", PROJECT, "--profiles-dir", PROJECT, "--target-path", tmp_path / "target", "--log-path", tmp_path]  # fmt: skip
    profile = {"PANDALUS_DRAFT": ".pandalus/draft/warehouse.duckdb", "PANDALUS_MEMORY_LIMIT": f"{DEFAULT_MEMORY_LIMIT_MB}MB"}  # fmt: skip
    command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", "build", *places]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | profile, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:]
    draft.rename(tmp_path / "warehouse.duckdb")
    assert_same_tables(tmp_path, built("toy_fishery"))


def test_dbt_releases_the_draft_when_a_command_ends(tmp_path, monkeypatch):
    """This guards the one use of an undocumented interface, on a project of one model."""
    (project := tmp_path / "project/models").mkdir(parents=True)
    (project / "one.sql").write_text("select 1 as n")
    (project.parent / "dbt_project.yml").write_text("{name: pandalus, profile: pandalus}")
    shutil.copy(PROJECT / "profiles.yml", project.parent)
    monkeypatch.setattr("pandalus.flows.dbt.invoke.PROJECT", project.parent)
    (workspace := Workspace(tmp_path)).draft.parent.mkdir(parents=True)
    run_dbt_or_raise(workspace, ["run"], 500)
    # DuckDB refuses to open a file read-only while this process has it open for writing.
    with connect(workspace.draft, read_only=True) as db:
        assert db.execute("from one").fetchall() == [(1,)]
