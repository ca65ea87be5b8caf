from contextlib import nullcontext
from functools import partial

import polars as pl
import pytest

from pandalus.errors import PandalusError
from pandalus.flows.databases import push as pushing
from pandalus.flows.databases.connecting import run_on_database
from pandalus.flows.sharing.tables import SharedTable
from pandalus.settings.databases import Destination
from pandalus.warehouse import connect
from tests.flows.databases.conftest import Database
from tests.support.folders import column, set_settings

ADVICE = "select count(*), sum(projected_harvest_t) from pandalus.harvest_advice"


def aim(folder, confidential=False):
    path = folder / "pandalus.toml"
    path.write_text(path.read_text().partition("\n[[destinations]]")[0])
    flag = str(confidential).lower()
    set_settings(folder, f'[[destinations]]\nname = "bi"\nurl_env = "DATABASE_URL"\nconfidential = {flag}')
    return folder


def double_the_results(folder):
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update marts.harvest_advice set projected_harvest_t = 2 * projected_harvest_t")
        db.execute("update marts.stock_status set main_indicator = 2 * main_indicator")


@pytest.fixture
def pushed(own, postgres, cli):
    folder = aim(own("shipped"))
    code, out, err = cli("push", "-w", folder)
    assert (code, "Pushed the public tables to bi" in out) == (0, True), err
    return folder


def test_the_copy_has_the_rows_their_comments_and_the_names(pushed, postgres):
    sql = "select projected_harvest_t from {}.harvest_advice order by stock, harvest_year"
    assert [value for (value,) in postgres.sql(sql.format("pandalus"))] == column(pushed, sql.format("marts"))
    comments = "select obj_description(attrelid), col_description(attrelid, attnum) from pg_attribute"
    described = postgres.sql(f"{comments} where attrelid = 'pandalus.harvest_advice'::regclass and attnum > 0")
    assert len(described) > 20
    assert all(table and each for table, each in described)
    assert postgres.sql("select name, name_fr from pandalus.stocks where code = 'estuary'") == [("Estuary", "Estuaire")]


def test_a_pushed_table_has_its_key_and_an_empty_mart_is_left_out(pushed, postgres, cli):
    def keys():
        sql = "select pg_get_constraintdef(oid) from pg_constraint where conrelid = 'pandalus.harvest_advice'::regclass and contype in ('p', 'u')"
        return [definition for (definition,) in postgres.sql(sql)]

    assert keys() == ["PRIMARY KEY (stock, harvest_year)"]
    assert postgres.sql("select to_regclass('pandalus.bycatch')") == [(None,)]
    with connect(pushed / "warehouse.duckdb") as db:
        db.execute("update marts.harvest_advice set stock = null where stock = 'estuary'")
    assert cli("push", "-w", pushed)[0] == 0
    assert keys() == ["UNIQUE (stock, harvest_year)"]


@pytest.mark.ci
def test_a_reader_sees_old_tables_or_new_and_keeps_its_grants_and_views(pushed, postgres, cli, monkeypatch):
    reader = f"r{postgres.name}"
    postgres.sql(
        f"""
        create role {reader} login password '{postgres.password}';
        grant usage on schema pandalus to {reader};
        create view pandalus.latest as select * from pandalus.stock_status;
        grant select on pandalus.harvest_advice, pandalus.latest to {reader}
        """
    )

    def read():
        both = f"select * from ({ADVICE}) as advice, (select max(main_indicator) from pandalus.latest) as status"
        return postgres.sql(both, reader)[0]

    old, seen, refill = read(), [], pushing._replace_rows
    monkeypatch.setattr(pushing, "_replace_rows", lambda *given: (refill(*given), seen.append(read())))
    double_the_results(pushed)
    assert "2 replaced" in cli("push", "-w", pushed)[1]
    assert seen == [old, old]
    assert read() == (old[0], pytest.approx(2 * old[1]), 2 * old[2])
    assert "0 replaced" in cli("push", "-w", pushed)[1]


@pytest.mark.ci
def test_a_server_that_dies_during_a_push_keeps_the_last_copy(pushed, postgres, cli, monkeypatch):
    old, refill = postgres.sql(ADVICE), pushing._replace_rows
    double_the_results(pushed)
    with monkeypatch.context() as patched:
        patched.setattr(pushing, "_replace_rows", lambda *given: (refill(*given), postgres.server.kill()))
        code, _, err = cli("push", "-w", pushed)
    postgres.server.start()
    assert (code, "last copy stands" in err, postgres.sql(ADVICE)) == (1, True, old)
    assert "2 replaced" in cli("push", "-w", pushed)[1]


def test_a_table_of_someone_else_s_is_never_touched(own, postgres, cli):
    postgres.sql("create schema pandalus; create table pandalus.landings as select 7 as mine")
    code, _, err = cli("push", "-w", aim(own("shipped")))
    assert (code, "pandalus.landings was not made by Pandalus" in err) == (1, True)
    assert postgres.sql("select * from pandalus.landings") == [(7,)]


@pytest.mark.ci
def test_a_copy_that_becomes_public_keeps_nothing_confidential(own, postgres, cli):
    folder = aim(own("toy_fishery"), confidential=True)
    assert "CONFIDENTIAL" in cli("push", "-w", folder)[1]
    counts = [f"select count(*) from pandalus.{name}" for name in ("logbook_catches", "audit_rejections")]
    counts.append("select count(*) from pandalus.annual_catch_effort where n_vessels < 5")
    assert all(postgres.sql(sql)[0][0] for sql in counts)
    assert cli("push", "-w", aim(folder))[0] == 0
    assert [postgres.sql(sql) for sql in counts] == [[(0,)]] * 3


def test_a_confidential_export_is_whole_and_stays_out_of_exports_and_git(own, cli):
    folder = own("toy_fishery")
    assert "CONFIDENTIAL" in cli("export", "--confidential", "-w", folder)[1]
    for name, table in {"logbook_catches": "marts.logbook_catches", "audit_rejections": "audit.rejections"}.items():
        n_rows = [len(pl.read_parquet(folder / f"internal/tables/{name}.parquet"))]
        assert [0] != n_rows == column(folder, f"select count(*) from {table}")
    assert not (folder / "exports").exists()
    assert (folder / "internal/.gitignore").read_text().endswith("\n*\n")


def test_the_copy_says_what_is_withheld_and_how_fresh_it_is(own, postgres, cli):
    folder = aim(own("toy_fishery"))
    assert cli("push", "-w", folder)[0] == 0
    [(n_withheld,)] = postgres.sql("select n_rows_of_few_vessels from pandalus.withheld where mart = 'landings'")
    assert n_withheld > 0
    assert postgres.sql("select run_id from pandalus.about") == [tuple(column(folder, "select run_id from audit.runs"))]
    assert postgres.sql("select latest_record is not null from pandalus.freshness where source = 'logbooks'") == [
        (True,)
    ]


@pytest.mark.parametrize(
    ("encoding", "name", "said"),
    [
        ("SQL_ASCII", "été", None),
        ("LATIN1", "a", "is LATIN1"),
        ("UTF8", "é" * 32, "63 bytes"),
        ("UTF8", "xmin", "Rename"),
    ],
)
def test_a_push_works_or_names_the_cause(server, monkeypatch, encoding, name, said):
    monkeypatch.setenv("DATABASE_URL", Database(server, f"encoding '{encoding}' locale 'C' template template0").url)
    table = SharedTable(
        "mine",
        f"""(select 'Sept-Îles' as "{name}")""",
        "L\N{RIGHT SINGLE QUOTATION MARK}été",
        [(name, "varchar", None)],
    )
    with connect(":memory:") as db, pytest.raises(PandalusError, match=said) if said else nullcontext():
        work = partial(pushing._replace_tables, schema="pandalus", db=db, tables=[table])
        assert run_on_database(Destination(name="bi", url_env="DATABASE_URL"), work, "", None).replaced == ["mine"]
