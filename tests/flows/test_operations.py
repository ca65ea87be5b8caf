"""Schedules, Prefect's address, exports that do not change, and `sql`."""

import shutil
import socket
import subprocess
import sys
from zoneinfo import available_timezones

import pytest

from pandalus.errors import UsageError
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.serving.serve import _require_valid_schedules
from pandalus.settings import settings_from
from pandalus.settings.operations import Schedule
from pandalus.warehouse import connect
from tests.support.folders import column, put


@pytest.mark.parametrize("cron", ["0 2 LW * *", "0 2 * * 5L", "0 2 * * SAT-SUN", "0 2 */2 * 1", "61 2 * * *"])
def test_a_schedule_is_refused_only_where_prefect_refuses_it(cron):
    from prefect._vendor.croniter import croniter

    settings = settings_from({"schedule": {"annual": cron}})
    if croniter.is_valid(cron):
        assert _require_valid_schedules(settings) is None
    else:
        with pytest.raises(UsageError, match=r"schedule\.annual"):
            _require_valid_schedules(settings)


def test_every_zone_that_the_settings_take_is_one_that_duckdb_has():
    with connect(":memory:") as db:
        known = {name for (name,) in db.execute("select name from pg_timezone_names()").fetchall()}
    for name in {*available_timezones(), "localtime", "posixrules", "right/UTC"} - known:
        with pytest.raises(ValueError, match="zone"):
            Schedule(time_zone=name)


def closed_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@pytest.mark.ci
def test_a_run_says_which_prefect_server_it_goes_to(own):
    folder, port = own("empty"), closed_port()
    (folder / "prefect.toml").write_text(
        f'[api]\nurl = "http://me:secret@127.0.0.1:{port}/api"\n[client]\nmax_retries = 0\n'
    )
    done = subprocess.run(
        [sys.executable, "-m", "pandalus", "run", "--prefect"], cwd=folder, capture_output=True, text=True
    )
    assert f"Connecting to Prefect at 127.0.0.1:{port}\n" in done.stderr
    assert ("temporary" in done.stderr, "secret" in done.stderr) == (False, False)


def stamps(folder):
    return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in (folder / "exports").iterdir()}


@pytest.mark.ci
def test_an_export_is_written_again_only_if_it_would_differ(own, cli):
    folder = own("shipped")
    first_words, first = cli("export", "-w", folder)[1], stamps(folder)
    run_workspace(folder)
    assert (cli("export", "-w", folder)[1], stamps(folder)) == (first_words, first)

    (folder / "exports/landings.csv").write_text("spoilt")
    (folder / "exports/harvest_rule.csv").unlink()
    cli("export", "-w", folder)
    written = {name for name, stamp in stamps(folder).items() if stamp != first[name]}
    assert {"landings.csv", "harvest_rule.csv"} <= written <= {"landings.csv", "harvest_rule.csv", "manifest.json", "README.txt", "pandalus.xlsx"}  # fmt: skip


def test_r_reads_an_export_with_its_types(own, cli):
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    cli("export", "-w", folder := own("shipped"))
    script = 'source("exports/read_export.R"); rows <- read_export("harvest_advice"); cat(nrow(subset(rows, is_provisional == FALSE)), round(sum(rows$rule_tac_t, na.rm = TRUE)))'  # fmt: skip
    done = subprocess.run(["Rscript", "-e", script], cwd=folder, capture_output=True, text=True)
    [expected] = column(folder, "select count(*) filter (not is_provisional) || ' ' || round(sum(tac_t))::bigint from marts.harvest_advice")  # fmt: skip
    assert done.stdout == expected, done.stderr


def test_each_tac_has_a_plain_name(built):
    folder, estuary = built("shipped"), "where stock = 'estuary' and"
    assert column(folder, f"select (round(rule_tac_t), official_tac_t) from marts.harvest_advice {estuary} harvest_year = 2022") == [(558, None)]  # fmt: skip
    assert column(folder, f"select official_tac_t from marts.landings {estuary} year = 2021") == [606]


def test_sql_keeps_to_the_memory_limit(own, cli):
    folder = own("empty")
    (folder / "pandalus.toml").write_text("[database]\nmemory_limit_mb = 300\n")
    assert cli("sql", "select current_setting('memory_limit')", "--csv", "-w", folder)[1].split("\n")[1] == "286.1 MiB"


@pytest.mark.ci
@pytest.mark.dbt
def test_a_workspace_s_path_may_hold_any_character(own, cli):
    folder = own("empty")
    folder = folder.rename(folder.with_name("why? [2022] #1 100% l'été*"))
    put(folder, "temperatures/a?.csv", "stock,year,depth_m,temperature_c\n8,2021,200,5\n")
    for command in (["run"], ["export"], ["sql", "from marts.landings"], ["release", "A"]):
        code, _, err = cli(*command, "-w", folder)
        assert code == 0, err
    assert column(folder, "select count(*) from raw.temperatures") == [1]
