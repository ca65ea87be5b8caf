from types import SimpleNamespace

import duckdb
import polars as pl
import pytest

from pandalus.dbt_project.inputs import by_parts

CATCHES = pl.DataFrame({"stock": ["a", "a", "a", "b"], "year": [1, 1, 2, 1], "catch_kg": [1.0, 2.0, 4.0, 8.0]})


class This(str):
    __slots__ = ()
    identifier = "sums"


@pytest.fixture
def run():
    """Builds a model of sums, and gives them with the parts that it computed."""
    db = duckdb.connect()
    db.execute("create schema audit; create table audit.fingerprints as select 'sums' as name, '' as fingerprint")

    def build(catches, factor=1, code="first"):
        computed = set()

        def sums(rows, factor):
            computed.update(rows.select("stock", "year").rows())
            return rows.group_by("stock", "year").agg(pl.col("catch_kg").sum() * factor)

        db.execute("update audit.fingerprints set fingerprint = ?", [code])
        rows = by_parts(SimpleNamespace(this=This("sums")), db, ["stock", "year"], sums, catches, factor=factor)
        db.register("rows", rows.to_arrow())
        db.execute("create table sums as from rows")
        return rows["catch_kg"].to_list(), computed

    assert build(CATCHES) == ([3, 4, 8], {("a", 1), ("a", 2), ("b", 1)})
    return build


def test_only_the_parts_that_changed_are_computed_again(run):
    assert run(CATCHES.reverse()) == ([3, 4, 8], set())
    assert run(pl.concat([CATCHES, CATCHES[2], CATCHES[2]])) == ([3, 12, 8], {("a", 2)})
    assert run(CATCHES.head(3)) == ([3, 4], {("a", 2)})
    assert run(CATCHES.clear()) == ([], set())


def test_other_settings_or_code_compute_every_part_again(run):
    assert run(CATCHES, factor=2) == ([6, 8, 16], {("a", 1), ("a", 2), ("b", 1)})
    assert len(run(CATCHES, factor=2, code="second")[1]) == 3
