"""Settings as tables, which is how they reach dbt: no user's text goes through Jinja.

A top-level key is a table of its own, a section is a table of one row, and a section's list of entries is the
table `<section>_<key>`. A run rebuilds only the models that read a table that changed.
"""

from collections.abc import Sequence
from datetime import date
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import polars as pl

from pandalus.settings.base import Section
from pandalus.settings.model import Settings

_NOT_FOR_MODELS = {
    *("format_version", "preset", "reading", "sources", "layouts", "limits", "stops", "database", "schedule"),
    *("archive", "privacy", "exports", "connections", "destinations"),
    *("extra_sources", "extra_columns", "extra_rules", "scenarios"),
}
_TYPES = {str: pl.String(), int: pl.Int64(), float: pl.Float64(), bool: pl.Boolean(), date: pl.Date()}


def _polars_type(annotation: Any) -> pl.DataType:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is list:
        return pl.List(_polars_type(arguments[0]))
    if origin is Literal:
        return _TYPES[type(arguments[0])]
    if origin in (Annotated, Union, UnionType):
        return _polars_type(arguments[0])
    return _TYPES[annotation]


def _entry_type(annotation: Any) -> type[Section] | None:
    """The class of a list's entries, or None if the annotation is not a list of sections."""
    entry = get_args(annotation)[0] if get_origin(annotation) is list else None
    return entry if isinstance(entry, type) and issubclass(entry, Section) else None


def _table_of_keys(kind: type[Section], rows: Sequence[Section], keys: Sequence[str]) -> pl.DataFrame:
    schema = {key: _polars_type(kind.model_fields[key].annotation) for key in keys}
    return pl.DataFrame({key: [getattr(row, key) for row in rows] for key in keys}, schema=schema)


def _table_of_entries(kind: type[Section], entries: Sequence[Section]) -> pl.DataFrame:
    return _table_of_keys(kind, entries, list(kind.model_fields))


@cache
def entry_tables() -> list[str]:
    """The names of the tables that hold a list of entries, and so may have any number of rows."""
    names = []
    for name, field in Settings.model_fields.items():
        is_section = isinstance(field.annotation, type) and issubclass(field.annotation, Section)
        keys = field.annotation.model_fields if is_section else {}  # type: ignore[union-attr]
        names += [name] if _entry_type(field.annotation) else []
        names += [f"{name}_{key}" for key, each in keys.items() if _entry_type(each.annotation)]
    return names


def settings_tables(settings: Settings) -> dict[str, pl.DataFrame]:
    """The settings that models read, as tables by name."""
    tables = {"total_names": pl.DataFrame({"name": settings.reading.total_names}, {"name": pl.String})}
    tables["series"] = pl.DataFrame([{"code": code, **each._asdict()} for code, each in settings.series.items()])
    region = settings.region.model_copy(update={"projection": settings.region.resolved_projection})
    for name, value in settings.model_copy(update={"region": region}):
        if name in _NOT_FOR_MODELS:
            continue
        if isinstance(value, Section):
            kinds = {key: _entry_type(field.annotation) for key, field in type(value).model_fields.items()}
            if keys := [key for key, kind in kinds.items() if not kind]:
                tables[name] = _table_of_keys(type(value), [value], keys)
            tables |= {
                f"{name}_{key}": _table_of_entries(kind, getattr(value, key)) for key, kind in kinds.items() if kind
            }
        elif kind := _entry_type(Settings.model_fields[name].annotation):
            tables[name] = _table_of_entries(kind, value).with_row_index("position", offset=1)
        else:
            tables[name] = _table_of_keys(Settings, [settings], [name])
    return tables
