"""The dbt project as a contributor meets it: its unit tests, `dbt parse`, and the guide's examples."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from statistics import mean

import polars as pl
import pytest

from pandalus.errors import PandalusError
from pandalus.flows.dbt import declarations
from pandalus.flows.dbt import invoke as dbt
from pandalus.flows.loading import step
from pandalus.flows.pipeline import run_workspace
from pandalus.notes.catalogue import Entry, entries
from pandalus.reference.pages import reference_pages
from pandalus.warehouse import DEFAULT_MEMORY_LIMIT_MB, connect
from pandalus.workspace import Workspace
from tests.support.folders import REPOSITORY, column, put, query, set_settings


@pytest.mark.ci
def test_the_unit_tests_pass_and_a_run_leaves_them_out(own):
    workspace = Workspace(own("empty"))
    assert not list(workspace.dbt_cache.rglob("unit_tests.yml"))
    workspace.draft.parent.mkdir(exist_ok=True)
    shutil.copy(workspace.warehouse, workspace.draft)
    results = dbt.run_dbt_or_raise(
        workspace, ["test", "--select", "test_type:unit", "--no-write-json"], DEFAULT_MEMORY_LIMIT_MB
    ).results
    assert {str(result.status) for result in results} == {"pass"}
    assert list(workspace.dbt_cache.rglob("unit_tests.yml"))


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(dbt.PROJECT, tmp_path / "project", ignore=shutil.ignore_patterns("logs", "target"))


@pytest.mark.ci
def test_dbt_parses_the_project_as_it_stands(project):
    before = set(project.iterdir())
    plain = {name: value for name, value in os.environ.items() if not name.startswith(("PANDALUS_", "DBT_"))}
    command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", "parse", "--warn-error"]
    done = subprocess.run(command, cwd=project, env=plain, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    left = {f"/dbt_project/{path.name}/" for path in set(project.iterdir()) - before}
    assert left <= set((REPOSITORY / ".gitignore").read_text().splitlines())
    manifest = json.loads((project / "target/manifest.json").read_bytes())
    assert "macro.pandalus.materialization_table_duckdb" not in manifest["macros"]
    assert [node["name"] for node in manifest["nodes"].values() if node["config"]["materialized"] == "table"] == []


@pytest.fixture
def example(project, monkeypatch):
    """The guide's two files, in a copy of the project that a run then uses. Gives the path of the query."""
    guide = (
        (REPOSITORY / "docs/internals/contributing.md")
        .read_text(encoding="utf-8")
        .partition("## A mart is two files")[2]
    )
    path = project / "models/marts/fishery/trip_durations.sql"
    for language, suffix in (("sql", ".sql"), ("yaml", ".yml")):
        path.with_suffix(suffix).write_text(re.search(rf"```{language}\n(.*?)```", guide, re.S)[1], encoding="utf-8")
    monkeypatch.setattr(dbt, "PROJECT", project)
    monkeypatch.setattr(declarations, "MODELS", project / "models")
    # A run builds every model again when one is added. This spares the test the others.
    installed = step.code_fingerprints()
    monkeypatch.setattr(step, "code_fingerprints", lambda: installed | {path.stem: path.read_text()})
    declarations.marts.cache_clear()
    yield path
    declarations.marts.cache_clear()


@pytest.mark.dbt
@pytest.mark.thorough
def test_a_mart_takes_two_files_and_is_held_to_its_contract(own, request, cli):
    folder = own("toy_fishery")
    # Only now, or the shared workspaces could be built from the copy.
    example = request.getfixturevalue("example")
    set_settings(folder, "[privacy]\nmin_vessels = 2\nmax_vessel_share_pct = 100")
    run_workspace(folder)

    days = query(folder, "from marts.logbook_catches where (stock, year) = ('sept_iles', 2001) and exclusion is null")
    n_days = [len({day["date"] for day in days if day["trip_id"] == trip}) for trip in {day["trip_id"] for day in days}]
    whole = pl.DataFrame(query(folder, "from marts.trip_durations"))
    assert whole.filter(stock="sept_iles", year=2001)["mean_days"].item() == pytest.approx(mean(n_days))

    assert cli("export", "-w", folder)[0] == 0
    public = pl.read_parquet(folder / "exports/trip_durations.parquet")
    assert public.equals(whole.filter(pl.col("n_vessels") >= 2).drop("n_trips"))
    assert 0 < public.height < whole.height
    dictionary = pl.read_csv(folder / "exports/dictionary.csv")
    assert dictionary.filter(mart="trip_durations", column_name="mean_days")["unit"].item() == "days"

    traced = json.loads(cli("trace", "trip_durations", "stock=sept_iles", "year=2001", "--json", "-w", folder)[1])
    n_used = sum(file["used"] for file in traced["files"] if file["source"] == "logbooks")
    assert len(days) <= n_used < column(folder, "select count(*) from raw.logbooks")[0] / 2

    with connect(folder / "warehouse.duckdb", read_only=True) as db:
        assert "| mean_days | double | days | Mean days fished in a trip. |" in "".join(reference_pages(db).values())

    sound = example.read_text()
    for old, new, words in [
        ("count(*) as n_trips", "count(*)::double as n_trips", "n_trips double where its YAML declares n_trips bigint"),
        ("as is_provisional", "as is_provisional, min(vessel_id) as vessel_id", "vessel_id varchar where its YAML declares nothing"),
    ]:  # fmt: skip
        example.write_text(sound.replace(old, new))
        with pytest.raises(PandalusError, match=f"trip_durations.sql gives {words}"):
            run_workspace(folder)


@pytest.mark.thorough
@pytest.mark.dbt
def test_a_caveat_takes_its_model_and_one_entry(own, project, monkeypatch, cli):
    folder = own("shipped")
    guide = (
        (REPOSITORY / "docs/internals/contributing.md")
        .read_text(encoding="utf-8")
        .partition("## A caveat is one entry")[2]
    )
    sql, toml = (re.search(rf"```{language}\n(.*?)```", guide, re.S)[1] for language in ("sql", "toml"))
    model = project / "models/intermediate/fishery/int_fishery__landings.sql"
    model.write_text(model.read_text().replace("{% call merge_notes() %}", "{% call merge_notes() %}" + sql, 1))
    monkeypatch.setitem(
        entries(), "mostly_unverified", Entry("review", **tomllib.loads(toml)["review"]["mostly_unverified"])
    )
    monkeypatch.setattr(dbt, "PROJECT", project)
    days = "".join(f"T{number},V{number},2022-06-03,702,estuary,1500,8\n" for number in range(5))
    put(folder, "logbooks/days.csv", "trip_id,vessel_id,date,species,stock,estimated_kg,effort_h\n" + days)
    run_workspace(folder)

    where = "To review (dockside weights, estuary, 2022)"
    own_words = column(folder, "select caveats from marts.annual_catch_effort where year = 2022")
    assert own_words == [f"{where}: Most of the landing (7.5 t) was never weighed."]
    assert cli("export", "-w", folder)[0] == 0
    public = pl.read_parquet(folder / "exports/landings.parquet").filter(
        note_codes="finding_to_review, mostly_unverified"
    )
    assert public["caveats"].to_list() == [f"{where}: Most of the landing was never weighed."]
