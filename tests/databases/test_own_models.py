"""The example workspace, with its own source, rule, model and tests. dbt itself builds it, once, as that is slow."""

import json
import shutil

import polars as pl
import pytest

from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import connect
from tests.support.folders import assert_same_tables, column, copy_workspace, query, set_settings

pytestmark = [pytest.mark.ci, pytest.mark.dbt]
SNAPSHOT = (
    """{name: past_slips, relation: "ref('slips')", config: {unique_key: trip_id, strategy: check, check_cols: all}}"""
)
MODEL = "models/catch_by_province.sql"


@pytest.fixture
def example(own):
    return own("own_models")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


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


def test_a_failure_names_the_user_s_file_and_publishes_nothing(example, cli):
    published = (example / "warehouse.duckdb").read_bytes()
    for name, old, new, words in [
        (MODEL, "licences.province,", "licences.provence,", f"Your model catch_by_province, in {MODEL}, failed: Binder Error"),
        (MODEL, "ref('fishing_days')", "ref('days')", f"({MODEL}) depends on a node named 'days'"),
        (MODEL, "select\n", "{{ config(schema='marts') }} select\n", f"{MODEL} sets a schema"),
        (MODEL, "select\n", "{{ config(post_hook='delete from marts.landings') }} select\n", "or a hook"),
        (MODEL, "as n_vessels", "as N_VESSELS", "its column 'N_VESSELS' needs a name of small letters"),
        ("models/catch_by_province.yml", "totals_by: year", "totals_by: yaer", f"{MODEL} has a disclosure that cannot be applied"),
        (MODEL, "days.year,\n", "days.year, min(days.vessel_id) as vessel_id,\n", f"{MODEL} is declared public, and has vessel_id"),
        ("models/catch_by_province.yml", "models:\n", f"snapshots: [{SNAPSHOT}]\nmodels:\n", "declares the snapshot past_slips"),
        ("data/raw/licences/simulated.csv", "L07,", "L70,", "in models/catch_by_province.yml, failed on 2 rows"),
    ]:  # fmt: skip
        edit(example / name, old, new)
        code, _, err = cli("run", "-w", example)
        assert (code, words in err, "fault in Pandalus" in err) == (1, True, False), err
        edit(example / name, new, old)
    assert (example / "warehouse.duckdb").read_bytes() == published


def test_own_models_have_all_that_dbt_gives_them_and_are_built_in_turn(example, cli):
    shares_a_macro = (
        "{{ config(sql_header='create or replace macro local.twice(n) as 2 * n;') }}\n"
        "select local.twice(count(*)) as n from range(50000000) where hash(range) is not null"
    )
    for name, text in {
        "a.sql": shares_a_macro,
        "b.sql": shares_a_macro,
        "seen.sql": "select {{ execute and 'source.pandalus.raw.logbooks' in graph.sources }} as is_seen",
        "lines.py": "import asyncio, inspect\ndef count():\n    return len(inspect.getsource(count).splitlines())\n"
        "def model(dbt, session):\n    asyncio.get_event_loop()\n    return session.sql(f'select {count()}')\n",
    }.items():
        (example / "models" / name).write_text(text)
    run_workspace(example)
    assert [column(example, f"from local.{name}") for name in ("a", "b", "seen", "lines")] == [
        [1e8],
        [1e8],
        [True],
        [2],
    ]

    edit(example / "models/lines.py", "asyncio.get_event_loop()", "raise Exception('Le fichier manque')")
    assert "in models/lines.py, failed: Exception: Le fichier manque." in cli("run", "-w", example)[2]
    assert "raise Exception('Le fichier manque')" in (example / ".pandalus/dbt/dbt.log").read_text()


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
