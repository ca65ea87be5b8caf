import doctest
import importlib
import pkgutil
import re
import shutil
import subprocess
import sys

import pytest

import pandalus
from pandalus.reference.pages import DBT_SOURCES, dbt_sources, reference_pages
from pandalus.warehouse import connect
from tests.support.folders import REPOSITORY, column

STALE = "is stale: run `python -m pandalus.reference`"


@pytest.mark.guide
def test_generated_files_are_current(built):
    with connect(built("empty") / "warehouse.duckdb", read_only=True) as db:
        files = {DBT_SOURCES: dbt_sources(), **reference_pages(db)}
    for path, text in files.items():
        assert (REPOSITORY / path).read_text(encoding="utf-8") == text, f"{path} {STALE}"


@pytest.mark.guide
def test_every_column_that_users_query_is_described(built):
    sql = "select table_name || '.' || column_name from duckdb_columns() where schema_name in ('marts', 'records', 'raw', 'audit') and comment is null"
    assert column(built("empty"), sql) == []


@pytest.mark.parametrize(
    "page", [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/**/*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]+`", "code", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\(([^)#:]+)[#)]", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_examples_in_docstrings_run():
    names = [module.name for module in pkgutil.walk_packages(pandalus.__path__, "pandalus.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in names if "__main__" not in name]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0


def examples(language):
    return re.findall(
        rf"```{language}\n(.*?)```", (REPOSITORY / "docs/guides/queries.md").read_text(encoding="utf-8"), re.S
    )


@pytest.mark.parametrize("sql", examples("sql"))
def test_an_example_query_gives_rows(built, cli, sql):
    code, out, _ = cli("sql", sql, "--csv", "-w", built("toy_impacts" if "observer" in sql else "two_years"))
    assert (code, len(out.splitlines()) > (1 if "records." in sql else 4)) == (0, True)


@pytest.mark.parametrize(
    ("program", "script"),
    [
        (program, script)
        for program, language in (("python", "python"), ("Rscript", "r"))
        for script in examples(language)
    ],
)
def test_an_example_script_prints_the_advice(own, cli, program, script):
    command = [sys.executable, "-c"] if program == "python" else [program, "-e"]
    if not shutil.which(command[0]):
        pytest.skip("R is not installed")
    if "duckdb::" in script and subprocess.run([*command, "library(duckdb)"], capture_output=True).returncode:
        pytest.skip("R lacks the package duckdb")
    folder = own("shipped")
    if "exports/" in script:
        cli("export", "-w", folder)
    done = subprocess.run([*command, script], cwd=folder, capture_output=True, text=True)
    assert re.search(r"2022\W+healthy\W+55[78]\.", done.stdout), done.stderr
