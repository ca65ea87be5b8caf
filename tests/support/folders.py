"""Builds and queries workspaces for the tests."""

import shutil
from pathlib import Path

import pytest

from pandalus.commands.init import init_workspace
from pandalus.flows.loading.ownership import HISTORY
from pandalus.warehouse import connect, records

REPOSITORY = Path(__file__).resolve().parents[2]
PUBLISHED = REPOSITORY / "tests" / "published"
REAL = REPOSITORY.parent / "shared" / "real"

needs_real_data = pytest.mark.skipif(not REAL.is_dir(), reason="the real public data is not in ../shared/real")


def put(folder, name, content):
    """Write `data/raw/<name>` from text, bytes or another file."""
    path = Path(folder) / "data" / "raw" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, Path):
        content = content.read_bytes()
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def put_tree(folder, tree):
    for path in tree.glob("*/*"):
        put(folder, path.relative_to(tree), path)


def new_workspace(folder, settings=None):
    init_workspace(folder)
    if settings is not None:
        (folder / "pandalus.toml").write_text(settings)
    return folder


def copy_workspace(folder, to):
    return Path(shutil.copytree(folder, to))


def query(folder, sql, *parameters):
    with connect(Path(folder) / "warehouse.duckdb", read_only=True) as db:
        return records(db, sql, list(parameters))


def write(folder, sql):
    with connect(Path(folder) / "warehouse.duckdb") as db:
        db.execute(sql)


def one(folder, sql, *parameters):
    [row] = query(folder, sql, *parameters)
    return row


def column(folder, sql, *parameters):
    return [next(iter(row.values())) for row in query(folder, sql, *parameters)]


def contents(folder):
    """Every table that two equal runs must agree on, to the last digit."""
    history = {".".join(table) for table in HISTORY}
    names = column(
        folder,
        "select table_schema || '.' || table_name from information_schema.tables "
        "where table_schema in ('raw', 'rejected', 'marts', 'records', 'local', 'audit')",
    )
    with connect(Path(folder) / "warehouse.duckdb", read_only=True) as db:
        # The date of a correction is history too.
        query = "select columns(lambda name: name <> 'received_utc') from {} order by all"
        return {name: db.sql(query.format(name)).to_arrow_table() for name in names if name not in history}


def history_of(folder):
    """The rows of history that a night with no change must leave as they are, and the files of the archive."""
    tables = sorted(HISTORY - {("audit", "runs"), ("audit", "history"), ("audit", "problem_history")})
    files = sorted(path.name for path in Path(folder).glob("archive/*"))
    return {table: query(folder, f"from {'.'.join(table)} order by all") for table in tables} | {"archive": files}


def assert_same_tables(first, second):
    first, second = contents(first), contents(second)
    assert first.keys() == second.keys()
    assert [name for name in first if not first[name].equals(second[name])] == []


def set_settings(folder, text):
    """Add sections that the settings file does not have yet."""
    path = Path(folder) / "pandalus.toml"
    path.write_text(f"{path.read_text()}\n{text}\n")


def keep_lines(path, is_kept):
    """Cut a CSV file to its header and the rows for which `is_kept(line number, text)` holds."""
    header, *lines = path.read_text().splitlines(keepends=True)
    path.write_text(header + "".join(text for number, text in enumerate(lines, start=2) if is_kept(number, text)))
