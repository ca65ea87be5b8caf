"""The example workspace, with its own source, rule, model and tests. dbt itself builds it, once, as that is slow."""

import json
import shutil

import polars as pl
import pytest

from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import connect
from tests.support.folders import assert_same_tables, column, copy_workspace, query, set_settings

pytestmark = [pytest.mark.ci, pytest.mark.dbt]
MODEL = "models/catch_by_province.sql"


@pytest.fixture
def example(own):
    return own("own_models")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.thorough
def test_a_run_equals_a_full_one_as_the_model_rule_and_licences_are_edited(example, tmp_path, cli):
    assert column(example, "select sum(catch_t) from local.catch_by_province") == pytest.approx(
        column(example, "select sum(landed_kg) / 1000 from raw.dockside_weights")
    )
    assert column(example, "select rule from audit.warnings") == ["deep_enough"]
    assert column(example, "select table_schema from information_schema.tables where table_name = 'catch_by_province_yours'") == ["local"]  # fmt: skip

    edit(example / "data/raw/licences/simulated.csv", "L07,Quebec", "L07,Newfoundland")
    assert run_workspace(example).models_built < 10
    assert "Newfoundland" in column(example, "select province from local.catch_by_province")

    # Withheld: one vessel, whose count is lost, and a second row, since the year's total is public.
    with connect(example / "warehouse.duckdb") as db:
        db.execute("update local.catch_by_province set n_vessels = nullif(n_vessels, 1)")
        db.execute("alter table local.catch_by_province rename catch_t to total")
    assert cli("export", "-w", example)[0] == 0
    assert pl.read_parquet(example / "exports/local_catch_by_province.parquet")["province"].to_list() == ["Quebec"] * 2

    (example / "models/first.py").write_text(
        "def model(dbt, session):\n    return dbt.ref('catch_by_province').limit(0)\n"
    )
    (example / "models/landings.sql").write_text("select count(*) as n from {{ ref('pandalus', 'landings') }}")
    (example / "models/mine.sql").write_text("select n from {{ ref('landings') }}")
    assert "new: models/first.py" in cli("status", "-w", example)[1]
    assert run_workspace(example).models_built == 4
    assert column(example, "from local.mine") == [2]
    (example / "models/first.py").unlink()
    edit(example / "models/macros/tonnes.sql", "/ 1000", "/ 1000 + 1")
    edit(example / "pandalus.toml", '100"\neffect = "flag"', '100"\neffect = "reject"')
    edit(example / "data/raw/dockside_weights/simulated-2022.csv", "Caraquet,L12", "Caraquet,L11")
    [notice] = run_workspace(example).notices
    assert "in models/tests/a_trip_lands_under_its_logbook_s_licence.sql, failed on 3 rows" in notice
    assert column(example, "select rule from audit.rejections") == ["deep_enough"]

    run_workspace(full := copy_workspace(example, tmp_path / "full"), full=True)
    assert_same_tables(example, full)
    assert column(full, "from local.catch_by_province_yours") == [7]


@pytest.mark.thorough
def test_a_failure_names_the_user_s_file_and_publishes_nothing(example, cli):
    published = (example / "warehouse.duckdb").read_bytes()
    for name, old, new, words in [
        (MODEL, "licences.province,", "licences.provence,", f"Your model catch_by_province, in {MODEL}, failed: Binder Error"),
        (MODEL, "ref('fishing_days')", "ref('days')", f"({MODEL}) depends on a node named 'days'"),
        (MODEL, "select\n", "{{ config(schema='marts') }} select\n", f"{MODEL} sets a schema"),
        (MODEL, "select\n", "{{ config(alias='catch_by_province_yours') }} select\n", "would replace your table"),
        (MODEL, "as n_vessels", "as N_VESSELS", "its column 'N_VESSELS' needs a name of small letters"),
        ("models/catch_by_province.yml", "totals_by: year", "totals_by: yaer", f"{MODEL} has a disclosure that cannot be applied"),
        (MODEL, "days.year,\n", "days.year, min(days.vessel_id) as vessel_id,\n", f"{MODEL} is declared public, and has vessel_id"),
        ("data/raw/licences/simulated.csv", "L07,", "L70,", "in models/catch_by_province.yml, failed on 2 rows"),
    ]:  # fmt: skip
        edit(example / name, old, new)
        code, _, err = cli("run", "-w", example)
        assert (code, words in err, "fault in Pandalus" in err) == (1, True, False), err
        edit(example / name, new, old)
    assert (example / "warehouse.duckdb").read_bytes() == published


ORDINARY_DBT = {
    "dbt_project.yml": "vars: {season: 2022}\non-run-end: ['create or replace table main.last_hook as select 1 as n']",
    "seeds/port_names.csv": "port,name\nMAT,Matane\nRAR,Rivière-au-Renard\n",
    "snapshots/past_licences.sql": "{% snapshot past_licences %}{{ config(unique_key='licence_id', strategy='check', check_cols=['province']) }}"
    "select licence_id, province from {{ source('raw', 'licences') }}{% endsnapshot %}",
    "past_ports.yml": """snapshots: [{name: past_ports, relation: "ref('port_names')", config: {schema: mine, unique_key: port, strategy: check, check_cols: all}}]""",
    "builds.sql": "{{ config(materialized='incremental') }} select {{ is_incremental() }} as is_later, count(*) as n from {{ source('raw', 'licences') }}",
    "hooked.sql": "{{ config(post_hook='update {{ this }} set n = n + 1') }} select {{ dbt.datediff(\"'2022-01-01'::date\", \"'2022-01-03'::date\", 'day') }} as n",
    "dbt_packages/helpers/dbt_project.yml": "name: helpers",
    "dbt_packages/helpers/macros/twice.sql": "{% macro twice(n) %}2 * {{ n }}{% endmacro %}",
    "vendored.sql": "select {{ helpers.twice(var('season')) }} as n",
    "lines.py": "def model(dbt, session):\n    return dbt.ref('port_names').count('*')\n",
    "tests/doubtful.sql": "{{ config(severity='warn') }} select * from {{ ref('port_names') }}",
    "whole_mart.sql": "{{ config(meta={'disclosure': {'public': true}}) }} select * from {{ ref('annual_catch_effort') }}",
}  # fmt: skip


@pytest.mark.thorough
def test_a_user_s_models_are_ordinary_dbt(example, cli, webhook, tmp_path):
    for name, text in ORDINARY_DBT.items():
        (example / "models" / name).parent.mkdir(parents=True, exist_ok=True)
        (example / "models" / name).write_text(text, encoding="utf-8")
    set_settings(example, f'[schedule]\nwebhook_url = "{webhook.url}"')
    code, _, err = cli("run", "--scheduled", "-w", example)
    assert code == 0, err
    tables = ("local.hooked", "local.vendored", "local.lines", "main.last_hook", "mine.past_ports order by 1")
    assert [column(example, f"from {name}") for name in tables] == [[3], [4044], [2], [1], ["MAT", "RAR"]]
    status = json.loads(cli("status", "--json", "-w", example)[1])
    assert status["failing_tests"] == [{"name": "doubtful", "file": "models/tests/doubtful.sql", "n_rows": 2}]
    assert "failing_tests" in status["problems"]
    assert "own test doubtful, in models/tests/doubtful.sql, has failing rows" in webhook.messages[0]["text"]
    own, ours = (pl.read_parquet(example / f"exports/{name}.parquet") for name in ("local_whole_mart", "annual_catch_effort"))  # fmt: skip
    assert (own.columns, own.height > 0) == (ours.columns, True)
    assert "_notes" in query(example, "from local.whole_mart")[0]

    # A copy must read its own seed, and not the one that dbt parsed in the first place.
    moved = copy_workspace(example, tmp_path / "moved")
    edit(moved / "models/seeds/port_names.csv", "Matane", "Grande-Matane")
    edit(moved / "data/raw/licences/simulated.csv", "L07,Quebec", "L07,Newfoundland")
    run_workspace(moved)
    versions = "select province from local.past_licences where licence_id = 'L07' order by dbt_valid_from"
    assert column(moved, "select count(*) from mine.past_ports") == [3]
    assert (column(moved, versions), column(moved, "from local.builds")) == (["Quebec", "Newfoundland"], [False, True])
    run_workspace(moved, full=True)
    assert (column(moved, versions), column(moved, "from local.builds")) == (["Quebec", "Newfoundland"], [False])

    edit(moved / "models/lines.py", "return dbt", "raise Exception('Le fichier manque')\n    return dbt")
    assert "in models/lines.py, failed: Exception: Le fichier manque." in cli("run", "-w", moved)[2]
    assert "raise Exception('Le fichier manque')" in (moved / ".pandalus/dbt/dbt.log").read_text()


@pytest.mark.thorough
def test_dbt_runs_on_a_copy(example, capfd):
    from pandalus.cli import main

    published = (example / "warehouse.duckdb").read_bytes()
    edit(example / MODEL, "licences.province,", "upper(licences.province) as province,")
    set_settings(example, "[sources.logbooks]\nstale_after_days = 30")
    for words, code, expected in [
        ("build --select package:local", 0, "PASS=3"),
        ("test --select source:raw.licences+", 0, "PASS=1"),
        ("show --select catch_by_province", 0, "QUEBEC"),
        ("ls --select package:local", 0, "local.catch_by_province"),
        ("source freshness", 1, "ERROR STALE freshness of raw.logbooks"),
        ("clean", 2, "Start with one of dbt's commands"),
    ]:
        assert (main(["dbt", *words.split(), "-w", str(example)]), expected in "".join(capfd.readouterr())) == (code, True), words  # fmt: skip
    assert (example / "warehouse.duckdb").read_bytes() == published


def test_a_release_freezes_the_models_and_runs_them_only_when_asked(example, cli, monkeypatch):
    assert cli("release", "A", "-w", example)[0] == 0
    assert MODEL in json.loads((example / "releases/A/release.json").read_text())["files"]
    staged = []

    def stop(workspace, *arguments):
        staged.append((workspace.dbt_project / "dbt_packages/local" / MODEL).exists())
        raise KeyboardInterrupt

    monkeypatch.setattr("pandalus.flows.dbt.step.build_models", stop)
    for flags in ([], ["--with-models"]):
        cli("release", "A", "--rebuild", *flags, "-w", example)
    assert staged == [False, True]
    (example / "releases/A/models/planted.sql").write_text("select 1")
    assert "added: models/planted.sql" in cli("release", "A", "--verify", "-w", example)[2]


@pytest.mark.thorough
def test_a_night_pulls_logbooks_builds_the_model_and_pushes_what_the_same_rows_in_csv_give(example, postgres, cli):
    wanted = {name: query(example, f"from {name} order by all") for name in ("marts.annual_catch_effort", "marts.monthly_catch_effort", "local.catch_by_province")}  # fmt: skip
    days = pl.read_csv(example / "data/raw/logbooks/*.csv")
    postgres.sql("create table days (trip_id text, vessel_id text, date date, species text, stock text, estimated_kg numeric, effort_h int, depth_m int, permis text)")  # fmt: skip
    postgres.sql(f"insert into days values {', '.join(map(str, days.rows()))}")
    shutil.rmtree(example / "data/raw/logbooks")
    set_settings(example, '[[connections]]\nname = "fleet"\nsource = "logbooks"\nurl_env = "DATABASE_URL"\nquery = "select * from days"')  # fmt: skip
    set_settings(example, '[[destinations]]\nname = "bi"\nurl_env = "DATABASE_URL"\nconfidential = true')
    code, _, err = cli("run", "--scheduled", "-w", example)
    assert code == 0, err
    assert {name: query(example, f"from {name} order by all") for name in wanted} == wanted
    pushed = postgres.sql("select * from pandalus.local_catch_by_province order by 1, 2")
    assert pushed == [tuple(row.values()) for row in wanted["local.catch_by_province"]]
    assert postgres.sql("select count(licence_id) from pandalus.records_fishing_days") == [(len(days),)]
