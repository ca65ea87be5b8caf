import os
import shutil

import duckdb
import pytest
from filelock import FileLock

from pandalus.flows.changes import code as model_code
from pandalus.flows.changes import hash_cache
from pandalus.flows.loading import draft
from pandalus.flows.loading import step as loading
from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import assert_same_tables, column, copy_workspace, needs_real_data, one, put
from tests.support.workspaces import dbt_or_replay

INDICES = "stock,year,sex,npue_n_h,abundance_million\n"


def built_by(folder, **options):
    """The files that a run reads and the models that it builds."""
    names = []
    run_workspace(folder, progress=lambda message, count=None: names.append(message) if count else None, **options)
    return set(names)


@pytest.fixture
def refused(cli):
    """Runs a workspace that must fail, checks that nothing is published, and gives the message."""

    def run(folder, *options):
        before = (folder / "warehouse.duckdb").read_bytes()
        code, out, err = cli("run", "-w", folder, *options)
        assert (code, out) == (1, "")
        assert err.count("Error: ") >= 1
        assert "Traceback" not in err
        assert (folder / "warehouse.duckdb").read_bytes() == before
        return err

    return run


def test_a_moved_workspace_with_no_change_reads_and_builds_nothing(own):
    folder = own("shipped")
    put(folder, "supplied_indices/~$open.xlsx", b"\0")
    put(folder, "supplied_indices/README.txt", "notes")
    assert built_by(folder) == set()
    assert column(folder, "select models_built > 0 from audit.runs order by started_utc") == [True, False]


@pytest.mark.dbt
@pytest.mark.ci
def test_only_what_is_downstream_is_rebuilt_and_it_equals_a_full_run(built, shared_folder, tmp_path):
    folder = copy_workspace(built("toy"), tmp_path / "it's {{ a }} [toy] é")
    put(folder, "official_landings/new.csv", "stock,year,tac_t\n10,2004,100\n10,x,1\n")
    settings = folder / "pandalus.toml"
    settings.write_text(settings.read_text() + "[tac]\ndecision_years = [2005]\n")
    redone = built_by(folder)
    assert {name for name in redone if "/" in name} == {"data/raw/official_landings/new.csv"}
    assert {"landings", "harvest_advice"} <= redone
    # These marts carry the findings about supplied series. Nothing is kriged again.
    assert {name for name in redone if name.startswith(("survey", "int_survey"))} == {
        "survey_abundance",
        "survey_biomass",
        "survey_totals",
    }

    (folder / "data/raw/survey_catches/2006.csv").unlink()
    put(folder, "survey_catches/late.csv", "tow_id,species,catch_kg\nempty,8111,-1\n")
    redone = built_by(folder, accept_loss=True)
    assert "survey_biomass" in redone
    assert not {"int_fishery__landings", "int_survey__nodes", "int_survey__tow_positions"} & redone

    with connect(folder / "warehouse.duckdb") as db:
        db.execute("create schema mine; create table mine.notes as select 1 as kept")
    full = copy_workspace(folder, tmp_path / "it's {{ a }} [full] é")
    # So this also holds the replay to what dbt builds.
    with dbt_or_replay(shared_folder, use_dbt=False):
        assert "data/raw/survey_tows/simulated.csv" in built_by(full, full=True)
    assert_same_tables(folder, full)
    assert column(full, "from mine.notes") == [1]
    assert column(full, "select count(*) from audit.runs") == [4]


@pytest.mark.ci
@pytest.mark.dbt
@pytest.mark.parametrize("name", ["shipped", pytest.param("real_survey", marks=needs_real_data)])
def test_dbt_builds_from_nothing_the_tables_that_the_other_tests_check(built, own, name):
    folder = own(name)
    (folder / "warehouse.duckdb").unlink()
    run_workspace(folder)
    assert_same_tables(folder, built(name))


@pytest.mark.dbt
def test_a_changed_model_is_rebuilt_with_what_follows_it(own, monkeypatch):
    folder = own("shipped")
    changed = {**model_code.model_fingerprints(), "int_advice__derived_lines": "edited"}
    monkeypatch.setattr(model_code, "model_fingerprints", lambda: changed)
    assert built_by(folder) == {"int_advice__derived_lines", "harvest_rule"}


@pytest.mark.ci
def test_removing_a_file_restores_what_it_displaced(own, built, cli, refused):
    folder = own("shipped")
    extra = put(folder, "supplied_indices/z.csv", f"{INDICES}10,2021,male,1,1\n9,20x1,male,1,1\n9,2022,male,5,5\n")
    assert "--strict" in refused(folder, "--strict")
    code, out, _ = cli("run", "-w", folder)
    assert code == 0
    listed = cli("status", "--all", "-w", folder)[1]
    assert ("Newly rejected" in out, "data/raw/supplied_indices/z.csv: 2 rows rejected" in listed) == (True, True)
    assert "data/raw/supplied_indices/z.csv, line 3, column year, value '20x1': Write a whole number." in listed
    assert "Sept-Îles: No harvest or TAC. The indicator lacks the male abundance and male NPUE" in out
    assert out.index("Advice for 2022") < out.index("Advice for 2023, from the indicator of 2022 (PROVISIONAL")
    ledger = one(folder, "select * exclude (source, file) from audit.ledger where file like '%z.csv'")
    assert ledger == {"rows_read": 3, "rows_loaded": 1, "rows_rejected": 2, "rows_duplicate": 0}

    extra.unlink()
    run_workspace(folder, accept_loss=True)
    assert_same_tables(folder, built("shipped"))
    statuses = column(folder, "select status from audit.runs order by started_utc")
    assert statuses == ["published", "failed", "published", "published"]


def test_unreadable_files_are_all_named(own, cli, refused):
    folder = own("shipped")
    put(folder, "survey_tows/a.csv", "1,2,3\n")
    put(folder, "survey_catches/b.csv", "tow_id,catch_kg\n")
    message = refused(folder)
    assert "data/raw/survey_tows/a.csv has no usable header" in message
    assert "data/raw/survey_catches/b.csv, line 1: the header lacks species" in message
    status = cli("status", "-w", folder)[1]
    assert all(words in status for words in ("failed", "new: data/raw/survey_tows/a.csv", "Advice for 2022"))


def test_a_lost_source_needs_consent_even_in_a_full_run(own, refused):
    folder = own("shipped")
    shutil.rmtree(folder / "data/raw/official_landings")
    assert "official_landings went from 256 rows to 0" in refused(folder, "--full")
    run_workspace(folder, accept_loss=True)
    advice = one(folder, "from marts.harvest_advice where stock = 'estuary' and harvest_year = 2022")
    assert (round(advice["projected_harvest_t"]), advice["tac_t"]) == (558, None)
    assert "The TAC of 2021 is unknown" in advice["reason"]


def fail(*arguments, **options):
    raise RuntimeError("planted")


@pytest.mark.parametrize(
    "target",
    [
        "pandalus.flows.reading.parse_job.parse_file",
        "pandalus.flows.loading.step.load_source",
        pytest.param("pandalus.python_models.tac.decide_tacs", marks=pytest.mark.dbt),
        "pandalus.flows.publishing.step.replace_warehouse",
    ],
)
def test_a_failure_in_any_step_publishes_nothing(own, monkeypatch, refused, target):
    folder = own("shipped")
    if "decide_tacs" in target:
        (folder / "pandalus.toml").write_text("[tac]\nthreshold_pct = 9\n")
    else:
        put(folder, "official_landings/new.csv", "stock,year,tac_t\n9,2022,1\n")
    monkeypatch.setattr(target, fail)
    assert "RuntimeError: planted" in refused(folder)


@pytest.mark.ci
@pytest.mark.dbt
def test_a_broken_identity_publishes_nothing(own, monkeypatch, refused):
    def lose_a_row(db, source, *arguments):
        load_source(db, source, *arguments)
        db.execute("update audit.ledger set rows_loaded = rows_loaded - 1")

    folder, load_source = own("shipped"), loading.load_source
    put(folder, "ports/new.csv", "port,latitude_deg,longitude_deg\nMatane,48.8,-67.5\n")
    monkeypatch.setattr(loading, "load_source", lose_a_row)
    assert "ledger_balances" in refused(folder)


def test_one_run_at_a_time(own, refused):
    folder = own("shipped")
    with FileLock(folder / ".pandalus" / "run.lock"):
        assert "Another run holds this workspace" in refused(folder)


def test_a_reader_keeps_its_warehouse_while_a_run_publishes(own):
    folder = own("shipped")
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as reader:
        run_workspace(folder)
        assert reader.execute("select count(*) from audit.runs").fetchall() == [(1,)]
    assert column(folder, "select count(*) from audit.runs") == [2]


def test_a_refused_swap_keeps_the_built_file(own, monkeypatch, refused):
    def replace(path, target):
        if target.name == "warehouse.duckdb":
            raise PermissionError
        return path.rename(target)

    folder = own("shipped")
    monkeypatch.setattr(draft, "_SWAP_PAUSE_S", 0)
    monkeypatch.setattr(type(folder), "replace", replace)
    assert "kept as .pandalus/unpublished.duckdb" in refused(folder)
    assert (folder / ".pandalus/unpublished.duckdb").exists()


def test_a_warehouse_that_is_not_ours_to_replace_is_left_alone(own, refused):
    folder = own("shipped")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update audit.warehouse set format_version = 99")
        assert "unsaved changes" in refused(folder)
    assert "Upgrade Pandalus" in refused(folder)
    (folder / "warehouse.duckdb").write_bytes(b"not a database" * 1000)
    assert "is damaged" in refused(folder)


def test_a_renamed_copy_opens_with_older_clients_and_keeps_its_views(built, tmp_path):
    copy = shutil.copy(built("toy") / "warehouse.duckdb", tmp_path / "backup.duckdb")
    with duckdb.connect() as db:
        db.execute(f"attach '{copy}' as old (read_only)")
        tags = db.execute("select tags from duckdb_databases() where database_name = 'old'").fetchone()[0]
        assert tags["storage_version"].startswith("v1.0.0")
        for view in ("exclusions", "warnings"):
            assert db.execute(f"select count(*) > 0 from old.audit.{view}").fetchone()[0]


def test_a_remembered_hash_does_not_outlive_an_edit_that_keeps_the_size_and_date(tmp_path, monkeypatch):
    monkeypatch.setattr(hash_cache, "_SETTLED_NS", 0)
    workspace, path = Workspace(tmp_path), put(tmp_path, "ports/a.csv", "1")
    workspace.private.mkdir()
    first, status = hash_cache.HashCache(workspace), path.stat()
    before = first.of(path)
    hash_cache.remember_hashes(workspace, first.seen)
    with monkeypatch.context() as patched:
        patched.setattr(hash_cache, "file_sha256", fail)
        assert hash_cache.HashCache(workspace).of(path) == before
    while path.stat().st_ctime_ns == status.st_ctime_ns:
        path.write_text("2")
        os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert hash_cache.HashCache(workspace).of(path) != before
