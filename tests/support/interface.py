"""Lists what users rely on. `python -m tests.support.interface WORKSPACE` prints it, for a built and exported workspace.

tests/released/interface.txt is that of the last release: each line has a subject, a colon, and its items.
"""

import argparse
import csv
import inspect
import json
import sys
import typing
from pathlib import Path

import duckdb
from pydantic import BaseModel

from pandalus.cli import build_parser
from pandalus.settings import Settings

RELEASED = Path(__file__).parents[1] / "released"


def _commands(parser, name="pandalus"):
    positional = [action for action in parser._actions if not action.option_strings]
    items = [f"{position}={action.metavar}" for position, action in enumerate(positional)]
    for action in parser._actions:
        items += action.option_strings
        if isinstance(action, argparse._SubParsersAction):
            for command, subparser in action.choices.items():
                yield from _commands(subparser, f"{name} {command}")
        else:
            items += [f"{action.dest}={choice}" for choice in action.choices or ()]
    yield f"command {name}", items


def _sections_in(annotation):
    if inspect.isclass(annotation) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _sections_in(argument)


def _settings(section, path="settings"):
    keys = {field.alias or name: field for name, field in section.model_fields.items()}
    yield path, list(keys)
    for key, field in keys.items():
        for inner in _sections_in(field.annotation):
            yield from _settings(inner, f"{path}.{key}")


def _typed_columns(db, table):
    return [
        f"{name}:{kind.lower().replace(' ', '_')}" for name, kind, *_ in db.sql(f"describe from {table}").fetchall()
    ]


def _tables(folder):
    with duckdb.connect() as db:
        db.execute(f"attach '{folder / 'warehouse.duckdb'}' as warehouse (read_only); use warehouse")
        query = (
            "select table_schema || '.' || table_name from information_schema.tables "
            "where table_schema in ('raw', 'marts', 'audit') order by all"
        )
        for (table,) in db.sql(query).fetchall():
            yield f"table {table}", _typed_columns(db, table)
        for path in sorted(folder.glob("exports/*.parquet")):
            yield f"export {path.name}", _typed_columns(db, f"'{path}'")


def csv_header(path):
    with path.open(encoding="utf-8") as file:
        return next(csv.reader(file))


def _other_exports(folder):
    """The list of exported files, and the keys or columns of those that have no Parquet version."""
    exports = folder / "exports"
    yield "exports", sorted(path.name for path in exports.iterdir() if path.suffix not in (".csv", ".parquet"))
    yield "export manifest.json", list(json.loads((exports / "manifest.json").read_text()))
    for path in sorted(exports.glob("*.csv")):
        if not path.with_suffix(".parquet").exists():
            yield f"export {path.name}", csv_header(path)


def interface(folder):
    """The commands, settings, tables and exports of this version: the items of each subject."""
    return dict([*_commands(build_parser()), *_settings(Settings), *_tables(folder), *_other_exports(folder)])


def released(name):
    """The items of each subject in a file of tests/released/."""
    lines = (line.partition(": ") for line in (RELEASED / name).read_text().splitlines())
    return {subject: items.split() for subject, _, items in lines}


def missing(promised, current):
    """The items that a release had and this version lacks. Additions do not count."""
    gaps = [
        (subject, item) for subject, items in promised.items() for item in items if item not in current.get(subject, ())
    ]
    return [f"{subject}: {item}" for subject, item in gaps]


if __name__ == "__main__":
    for subject, items in interface(Path(sys.argv[1])).items():
        if items:
            print(f"{subject}: {' '.join(items)}")
