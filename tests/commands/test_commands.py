import csv
import os
import subprocess
import sys
import tomllib

import pytest

from pandalus.schemas import SOURCES
from pandalus.settings import load_settings, settings_from
from pandalus.warehouse import connect
from tests.support.folders import column, new_workspace, put, query


@pytest.mark.parametrize("command", [[], ["init"], ["run"], ["check"], ["status"], ["sql"]])
def test_help_shows_an_example(cli, capsys, command):
    with pytest.raises(SystemExit, match="0"):
        cli(*command, "--help")
    assert f"example:\n  pandalus {''.join(command)}" in capsys.readouterr().out


def test_light_commands_import_no_heavy_library(built):
    script = (
        "import sys; from pandalus.cli import main; main(['status']); main(['sql', 'select 1']);"
        "print({'dbt', 'pandas', 'polars', 'prefect', 'pydantic', 'statsmodels'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=built("shipped"), capture_output=True, text=True)
    assert done.stdout.endswith("set()\n")


def test_init_makes_settings_folders_and_templates(cli, tmp_path):
    assert cli("init", tmp_path)[0] == 0
    assert load_settings(tmp_path / "pandalus.toml") == settings_from({"supplied_species": "northern_shrimp"})
    assert {path.name for path in (tmp_path / "data/raw").rglob("*")} < set(SOURCES)
    for name, source in SOURCES.items():
        if source.format == "table":
            assert cli("check", tmp_path / "templates" / f"{name}.csv", "--source", name, "-w", tmp_path)[0] == 0
    assert "supplied_indices/" in cli("status", "-w", tmp_path)[1]


def test_wrong_usage_exits_2(cli, own, tmp_path):
    folder = own("empty")
    assert cli("init", folder)[0] == 2
    assert cli("init", tmp_path / "new", "--preset", "lobster")[0] == 2
    assert not (tmp_path / "new").exists()
    assert "is not a workspace" in cli("run", "-w", tmp_path)[2]
    assert "Did you mean survey_tows?" in cli("check", "x.csv", "--source", "survey_tow")[2]
    assert cli("check", tmp_path / "absent.csv", "--source", "survey_tows")[0] == 2
    (folder / "pandalus.toml").write_text("colour = 1")
    code, _, err = cli("run", "-w", folder)
    assert (code, "colour: unknown key" in err) == (2, True)


@pytest.mark.ci
def test_an_empty_workspace_says_what_to_add_and_has_every_mart(cli, own, built):
    folder = own("empty")
    put(folder, "survey_tow/a.csv", "")
    put(folder, "supplied_cpue/a.csv", "stock,year,cpue_std_kg_h,remark\n")
    code, out, _ = cli("run", "-w", folder)
    assert code == 0
    assert "This workspace has no data yet" in out
    assert "supplied_cpue: 1 unknown column: 'remark'" in out
    assert ": not in the folder of a source, and no layout reads it. Did you mean survey_tows?" in out
    sql = "select table_name, column_name, data_type from duckdb_columns() where schema_name = 'marts' order by all"
    assert query(folder, sql) == query(built("toy"), sql)
    assert column(
        folder,
        "select distinct estimated_size from duckdb_tables() where schema_name = 'marts' and table_name <> 'map_areas'",
    ) == [0]


def test_status_gives_freshness_missing_inputs_and_advice(cli, own):
    folder = own("shipped")
    out = cli("status", "--all", "-w", folder)[1]
    for words in ("Up to date", "survey_tows, for", "Advice for 2022", "not official advice", "approach of 2012"):
        assert words in out
    assert "Anticosti 1.299 healthy 5425 4513 6311 5425 harvest" in " ".join(out.split())
    (folder / "pandalus.toml").write_text("final_year = 2020")
    next(folder.glob("data/raw/official_landings/*")).unlink()
    out = cli("status", "-w", folder)[1]
    assert "changed: pandalus.toml" in out
    assert "removed: data/raw/official_landings/" in out
    (folder / "pandalus.toml").write_text("final_yeer = 2020")
    code, _, err = cli("status", "-w", folder)
    assert (code, "final_yeer: unknown key" in err) == (2, True)


def test_check_names_problems_and_writes_nothing(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.csv").write_text("stock,year,tac_t,by\n9,2020,1,\n9,2020,1,\n9,2021,-4,\n9,2022,many,\n")
    code, out, _ = cli("check", "a.csv", "--source", "official_landings")
    assert code == 1
    assert "Rejected: a.csv, line 4, column tac_t, value '-4': The value must be at least 0." in out
    assert "Flagged: a.csv, line 5, column tac_t, value 'many'" in out
    assert "not read: 'by'" in out
    assert "4 rows read: 2 would load, 1 rejected, 1 duplicate; 1 flag." in out
    assert [path.name for path in tmp_path.iterdir()] == ["a.csv"]


def test_sql_prints_only_csv(cli, built):
    sql = (
        "select stock, tac_t, null as gap, 'a,\"b\"' as text from marts.landings where year = 2021 order by 1 limit 1;"
    )
    code, out, err = cli("sql", sql, "--csv", "-w", built("shipped"))
    assert (code, err) == (0, "")
    assert list(csv.reader(out.splitlines())) == [
        ["stock", "tac_t", "gap", "text"],
        ["anticosti", "6311.0", "", 'a,"b"'],
    ]
    assert (
        "4 rows"
        in cli("sql", "pivot marts.stock_status on zone using count(*) group by stock", "-w", built("shipped"))[1]
    )


@pytest.mark.parametrize(
    "sql",
    [
        "drop table marts.landings",
        "select 1; delete from marts.landings",
        "copy marts.landings to 'out.csv'",
        "copy (pivot marts.landings on stock using count(*)) to 'out.csv'",
        "select nothing from nowhere",
    ],
)
def test_sql_changes_nothing(cli, built, tmp_path, monkeypatch, sql):
    monkeypatch.chdir(tmp_path)
    code, out, err = cli("sql", sql, "-w", built("shipped"))
    assert (code, out, err[:7]) == (1, "", "Error: ")
    assert list(tmp_path.iterdir()) == []


def test_status_says_what_to_do_with_a_warehouse_that_lacks_a_table(cli, own):
    folder = own("shipped")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("drop table marts.bycatch")
    code, _, err = cli("status", "--all", "-w", folder)
    assert (code, "`pandalus run --full` builds it again" in err) == (1, True)


@pytest.mark.ci
def test_a_command_whose_reader_has_gone_does_its_work_and_keeps_its_exit_code(own):
    def without_reader(*arguments):
        reading, writing = os.pipe()
        os.close(reading)
        with os.fdopen(writing, "wb") as pipe:
            return subprocess.call([sys.executable, "-m", "pandalus", *arguments], cwd=folder, stdout=pipe, stderr=pipe)

    folder = own("empty")
    path = put(folder, "ports/a.csv", "port,lat,lon\nMatane,48.8,-67.5\nNowhere,north,-67.5\n")
    assert (without_reader("run"), column(folder, "select port from raw.ports")) == (0, ["Matane"])
    assert without_reader("check", path, "--source", "ports", "--no-trial") == 1


def test_a_layout_is_added_to_settings_of_any_encoding(cli, tmp_path):
    folder = new_workspace(tmp_path / "gulf")
    (folder / "pandalus.toml").write_text("# Réglages\r\nfinal_year = 2021", encoding="utf-16")
    (delivery := tmp_path / "pesées.csv").write_text("Zone,year,tac_t\n9,2021,1\n")
    assert cli("check", delivery, "--source", "official_landings", "--add-layout", "-w", folder)[0] == 0
    settings = tomllib.loads((folder / "pandalus.toml").read_text(encoding="utf-8"))
    assert (settings["final_year"], settings["layouts"][0]["files"]) == (2021, "pesées.csv")
