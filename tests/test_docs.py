import doctest
import importlib
import pkgutil
import re

import pytest

import pandalus
from pandalus.reference import DBT_SOURCES, dbt_sources, reference_pages
from pandalus.warehouse import connect
from tests.support import REPOSITORY, column

STALE = "is stale: run `python -m pandalus.reference`"


def test_generated_files_are_current(built):
    with connect(built("empty") / "warehouse.duckdb", read_only=True) as db:
        files = {DBT_SOURCES: dbt_sources(), **reference_pages(db)}
    for path, text in files.items():
        assert (REPOSITORY / path).read_text(encoding="utf-8") == text, f"{path} {STALE}"


def test_every_mart_column_is_described(built):
    sql = (
        "select table_name || '.' || column_name from duckdb_columns() where schema_name = 'marts' and comment is null"
    )
    assert column(built("empty"), sql) == []


@pytest.mark.parametrize(
    "page", [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[#)]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_examples_in_docstrings_run():
    names = [module.name for module in pkgutil.walk_packages(pandalus.__path__, "pandalus.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in names if "__main__" not in name]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0
