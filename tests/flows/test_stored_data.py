"""Nothing that a user has stored is lost in silence, and damage to what we have stored is found."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
from contextlib import ExitStack
from datetime import date

import duckdb
import pytest

from pandalus.errors import PandalusError, TransientError, WarehouseChangedError
from pandalus.flows.changes import code as model_code
from pandalus.flows.dbt.step import build_draft
from pandalus.flows.explaining.comparison import changed_marts
from pandalus.flows.loading import draft, ownership
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.reading.reader import Reader
from pandalus.schemas import SOURCES
from pandalus.settings.loading import settings_from
from pandalus.warehouse import connect
from pandalus.workspace import Workspace, release_or_scenario_names
from tests.support.folders import assert_same_tables, column, history_of, put, write
from tests.support.stored import STORED

N_RUNS = "select count(*) from audit.runs where status = 'published'"


def once_during_the_build(monkeypatch, act):
    acts = [act]

    def build_and_act(*arguments):
        while acts:
            acts.pop()()
        return build_draft(*arguments)

    monkeypatch.setattr("pandalus.flows.steps.build_draft", build_and_act)
    monkeypatch.setattr("pandalus.flows.sharing.export.export", lambda *arguments: [])


@pytest.mark.parametrize("scheduled", [False, True])
def test_what_is_committed_during_a_run_is_kept(own, monkeypatch, scheduled):
    folder = own("empty")
    once_during_the_build(monkeypatch, lambda: write(folder, "create schema mine; create table mine.t as select 7"))
    if not scheduled:
        with pytest.raises(WarehouseChangedError, match="its changes are kept"):
            run_workspace(folder)
    run_workspace(folder, scheduled=scheduled)
    assert (column(folder, "from mine.t"), column(folder, N_RUNS)) == ([7], [2])


@pytest.fixture
def small(tmp_path):
    """A workspace whose warehouse and draft each have one table, which says which it is."""
    workspace = Workspace(tmp_path)
    workspace.draft.parent.mkdir(parents=True)
    for path, age in ((workspace.warehouse, "old"), (workspace.draft, "new")):
        with connect(path) as db:
            db.execute(f"create table age as select '{age}'")
    return workspace


def publish(workspace):
    draft.replace_warehouse(workspace, draft.file_stamp(workspace.warehouse))


def test_a_program_that_could_still_write_holds_up_the_publication(small):
    script = "import duckdb, sys; db = duckdb.connect(sys.argv[1]); print(flush=True); db.execute(input()); db.close()"
    command = [sys.executable, "-c", script, small.warehouse]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as client:
        client.stdout.readline()
        with pytest.raises(TransientError, match="open for writing"):
            publish(small)
        client.communicate("insert into age values ('written afterwards')\n")
    assert column(small.root, "from age") == ["old", "written afterwards"]
    with duckdb.connect(small.warehouse), pytest.raises(TransientError, match="open for writing"):
        publish(small)
    publish(small)
    assert column(small.root, "from age") == ["new"]


def test_a_notebook_sees_the_new_warehouse_once_every_connection_is_closed(small):
    with ExitStack() as notebook:
        notebook.enter_context(connect(small.warehouse, read_only=True))
        publish(small)
        assert column(small.root, "from age") == ["old"]
    assert column(small.root, "from age") == ["new"]


@pytest.mark.parametrize("target_exists", [True, False])
def test_a_link_stays_and_its_target_is_replaced(small, target_exists):
    (shared := small.root / "shared").mkdir()
    target = small.warehouse.rename(shared / "gulf.duckdb")
    small.warehouse.symlink_to("shared/gulf.duckdb")
    (log := shared / "gulf.duckdb.wal").touch()
    with pytest.raises(TransientError, match="unsaved changes"):
        publish(small)
    log.unlink()
    if not target_exists:
        target.unlink()
    publish(small)
    assert (small.warehouse.is_symlink(), list(shared.iterdir())) == (True, [target])
    assert column(small.root, "from age") == ["new"]


USERS_OWN = """
    create schema if not exists noted;
    create schema if not exists records;
    create table marts."My notes" (id integer primary key, note varchar);
    insert into marts."My notes" values (1, 'kept');
    create index by_note on marts."My notes" (note);
    create macro marts.doubled(x) as 2 * x;
    create view audit.years as select marts.doubled(max(year)) from marts.landings;
    create table raw.landings as select 'kept';
    create table audit.landings as select 'moved';
    create table records."Landings" as select 'moved';
    create table records.landings_yours as select 'kept';
    create table noted.landings as select 'kept';
"""


@pytest.mark.ci
def test_a_user_s_things_in_our_schemas_outlive_an_upgrade_from_format_1(tmp_path, cli, built):
    with tarfile.open(STORED / "format-1.tar.xz") as stored:
        stored.extractall(tmp_path, filter="data")
    with connect(tmp_path / "warehouse.duckdb") as db:
        assert ownership.users_tables(db) == set()
        db.execute(USERS_OWN)
    code, _, err = cli("run", "-w", tmp_path)
    assert code == 0
    for told in (err, " ".join(cli("status", "-w", tmp_path)[1].split())):
        assert "Your table records.landings is now records.landings_yours_yours" in told
        assert "kept as they were: audit.landings_yours, audit.years, marts.my notes," in told
    for table in ('(select note from marts."My notes")', "raw.landings", "records.landings_yours", "noted.landings"):
        assert column(tmp_path, f"from {table}") == ["kept"]
    for table in ("audit.landings_yours", "records.landings_yours_yours"):
        assert column(tmp_path, f"from {table}") == ["moved"]
    assert column(tmp_path, "from audit.years") == [2 * 2021]
    ours = "select schema_name || '.' || table_name from audit.built_tables order by all"
    assert column(tmp_path, ours) == column(built("empty"), ours)


@pytest.mark.ci
def test_a_user_s_mart_is_kept_by_a_full_run_and_is_no_result_of_ours(own, built):
    folder = own("shipped")
    write(folder, "create table marts.mine as select 7 as n")
    put(folder, "corrections/a.csv", "source,key,column,new_value,reason\nports,Matane,latitude_deg,49,Seen\n")
    run_workspace(folder)
    remembered = history_of(folder)
    run_workspace(folder, full=True)
    assert column(folder, "from marts.mine") == [7]
    assert (history_of(folder), len(remembered["audit", "correction_dates"])) == (remembered, 1)
    assert changed_marts(Workspace(folder), Workspace(built("shipped"))) == []


def test_a_table_in_our_way_that_cannot_be_renamed_stops_the_run():
    with connect(":memory:") as db:
        db.execute("create schema marts; create table marts.new (n integer); create index i on marts.new (n)")
        with pytest.raises(PandalusError, match=r"your table marts\.new.*Copy it to a schema of your own"):
            ownership.rename_clashing_tables(db, {"marts": ["new"]})


def corrupt(folder, table):
    """Flip a byte in a block of this table, as a failing disk would: the file's times stay."""
    path = folder / "warehouse.duckdb"
    block = column(folder, f"select max(block_id) from pragma_storage_info('{table}')")[0]
    status = path.stat()
    with path.open("rb+") as file:
        file.seek(3 * 4096 + block * 2**18 + 100)
        byte = file.read(1)[0]
        file.seek(-1, os.SEEK_CUR)
        file.write(bytes([byte ^ 255]))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


@pytest.mark.ci
def test_a_corrupt_block_is_named_and_a_full_run_mends_it(own, built, cli):
    folder = own("shipped")
    run_workspace(folder)
    corrupt(folder, "marts.harvest_advice")
    for command in (["run"], ["release", "A"], ["export"], ["sql", "from marts.harvest_advice"], ["status"]):
        code, _, err = cli(*command, "-w", folder)
        assert (code, "is damaged" in err, "`pandalus run --full`" in err) == (1, True, True), command
    (folder / "warehouse.duckdb").touch()
    status = json.loads(cli("status", "--json", "-w", folder)[1])
    assert (status["ok"], status["problems"][-1]) == (False, "warehouse_damaged")
    assert "cannot be read: marts.harvest_advice." in status["damage"]
    run_workspace(folder, full=True)
    assert_same_tables(folder, built("shipped"))


def test_damage_that_no_run_can_mend_asks_for_a_backup(own, cli):
    folder = own("empty")
    write(folder, "create schema mine; create table mine.t as select random() from range(1000)")
    corrupt(folder, "mine.t")
    code, _, err = cli("run", "--full", "-w", folder)
    assert (code, "cannot be read: mine.t. Restore the file from a backup" in err) == (1, True)
    for size in ((folder / "warehouse.duckdb").stat().st_size // 2, 5000):
        os.truncate(folder / "warehouse.duckdb", size)
        for command in ("run", "status"):
            code, _, err = cli(command, "-w", folder)
            assert (code, "is damaged" in err, "a backup" in err) == (1, True, True), err


@pytest.mark.parametrize("pattern", ["*.json", "*.rows.0.parquet"])
@pytest.mark.parametrize(
    "harm",
    [lambda content: content[: len(content) // 2], lambda content: content.replace(b"1", b"2"), lambda content: b"[]"],
    ids=["cut", "altered", "replaced"],
)
def test_a_damaged_entry_of_the_cache_is_read_again(tmp_path, pattern, harm):
    def read():
        return Reader(tmp_path / "cache", settings, date(2022, 1, 1)).read(path, "a.csv", SOURCES["official_landings"])[
            0
        ]

    settings, path = settings_from({}), put(tmp_path, "official_landings/a.csv", "stock,year,tac_t\n9,2021,1\n")
    first = read()
    assert not read().is_new
    [entry] = (tmp_path / "cache").glob(pattern)
    content = entry.read_bytes()
    entry.write_bytes(harm(content))
    assert (read().is_new, read(), entry.read_bytes()) == (True, first, content)


@pytest.mark.thorough
@pytest.mark.parametrize("use", ["hashes", pytest.param("dbt", marks=[pytest.mark.dbt, pytest.mark.ci])])
def test_every_other_cache_file_may_be_cut(own, use):
    folder = own("shipped")
    (folder / ".pandalus/failed_runs.jsonl").write_bytes(b'\n{"run_id": "\xc3\xa9\xc3\xa9"}'[:15] * 2)
    for path in (folder / ".pandalus").rglob("*.*"):
        if path.is_file():
            os.truncate(path, path.stat().st_size // 2)
    if use == "dbt":
        (folder / "pandalus.toml").write_text("[tac]\nthreshold_pct = 9\n")
    assert run_workspace(folder).files_read == len(Workspace(folder).files_of())


def test_stray_folders_are_passed_over_and_never_replaced(own, cli):
    folder = own("shipped")
    for stray in ("releases/archive", "releases/backup", "scenarios/ideas"):
        (folder / stray).mkdir(parents=True)
    (folder / "scenarios/ideas/notes.txt").write_text("kept")
    shutil.copy(folder / "warehouse.duckdb", folder / "releases/backup")
    assert cli("release", "A", "-w", folder)[0] == 0
    assert (release_or_scenario_names(folder / "releases"), release_or_scenario_names(folder / "scenarios")) == (
        ["A"],
        [],
    )
    code, out, _ = cli("release", "-w", folder)
    assert (code, "\nA " in out, "passed over: archive, backup." in out) == (0, True, True)
    assert "no readable release.json" in cli("release", "backup", "--verify", "-w", folder)[2]
    assert "is no release" in cli("release", "archive", "-w", folder)[2]
    assert "There is no scenario 'ideas'" in cli("sql", "select 1", "--scenario", "ideas", "-w", folder)[2]
    assert "is no scenario" in cli("scenario", "ideas", "--set", "tac.threshold_pct=9", "-w", folder)[2]
    assert (folder / "scenarios/ideas/notes.txt").read_text() == "kept"


def test_status_tells_of_a_warehouse_that_other_code_built(built, cli, monkeypatch):
    def told():
        text, document = (cli("status", *options, "-w", built("shipped"))[1] for options in ([], ["--json"]))
        return "Up to date" in text, "another version" in text, json.loads(document)["code_changed"]

    assert told() == (True, False, False)
    monkeypatch.setattr(model_code, "model_fingerprints", lambda: {"landings": "edited"})
    assert told() == (False, True, True)
