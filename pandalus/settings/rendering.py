"""Writes settings as a commented `pandalus.toml`."""

import textwrap
from collections.abc import Collection, Mapping
from typing import Any

import tomlkit
from tomlkit.items import AoT, InlineTable, Table

from pandalus.settings.base import Section
from pandalus.settings.intake import SourceSettings
from pandalus.settings.model import Settings

_COMMENT_WIDTH = 108
_MAIN_KEYS = ("format_version", "preset", "final_year", "target_species", "supplied_species", "stocks")
_MAIN_SECTIONS = {
    "indicator": ("reference_periods",),
    "advice": ("rule_name", "reference_points", "harvest_lines", "multipliers", "biomass_rules", "recruit_forecasts"),
    "tac": ("decision_years",),
}
"""The keys of each section that the short settings file shows, if their values differ from the defaults."""
_BLOCK_HINTS = {
    "accepted_findings": (
        "To accept a finding that is true of your data, add the `[[accepted_findings]]` entry that `pandalus status "
        "--all` prints for it."
    ),
    "connections": (
        "To pull a source from a database, add a `[[connections]]` entry. See `pandalus manual databases`."
    ),
    "destinations": (
        "To push the results to a PostgreSQL database, add a `[[destinations]]` entry. See `pandalus manual databases`."
    ),
    "extra_sources": (
        "To load a source of your own, add an `[[extra_sources]]` entry. See `pandalus manual extending`."
    ),
    "extra_columns": ("To load an additional column of a built-in source, add an `[[extra_columns]]` entry."),
    "extra_rules": ("To check a source's rows with a validation rule of your own, add an `[[extra_rules]]` entry."),
    "extra_series": (
        "To base the advice on a yearly series of your own, add an `[[extra_series]]` entry. See "
        "`pandalus manual advice`."
    ),
    "scenarios": (
        "To repeat a sensitivity analysis each year, add a `[[scenarios]]` entry. `pandalus scenario --keep` writes "
        "one for you."
    ),
    "layouts": (
        "To read files whose columns, units or codes differ from the standard ones, add a `[[layouts]]` entry. "
        "`pandalus check --print-layout` drafts one for you."
    ),
}
"""The comment above each list that ends the file as `[[key]]` blocks, so that a user can append an entry."""


def padded_inline_table(values: Mapping[str, Any]) -> InlineTable:
    """An inline table with a space inside each brace, as the manual writes them.

    >>> padded_inline_table({"code": "estuary"}).as_string()
    '{ code = "estuary" }'
    """
    table = tomlkit.inline_table().add(tomlkit.ws(" "))
    table.update(values)
    return table.add(tomlkit.ws(" "))


def _add_comment(parent: tomlkit.TOMLDocument | Table, text: str | None) -> None:
    for line in textwrap.wrap(" ".join((text or "").split()), _COMMENT_WIDTH, break_on_hyphens=False):
        parent.add(tomlkit.comment(line))


def _add_table(parent: tomlkit.TOMLDocument | Table, name: str, table: Table | AoT) -> None:
    """Add a table directly under the line before it."""
    parent.add(name, table)
    # tomlkit leaves a blank line, which would part a table from its comment.
    (table[0] if isinstance(table, AoT) else table).trivia.indent = ""


def _add_keys(parent: tomlkit.TOMLDocument | Table, section: Section, only: Collection[str] | None = None) -> None:
    """Add a section's keys, each under its description. A key that has no value is commented out."""
    for key, value in section:
        if (
            key in _BLOCK_HINTS
            or (only is not None and key not in only)
            or isinstance(value, Section | dict)
            or (value is None and isinstance(section, SourceSettings))
        ):
            continue
        _add_comment(parent, type(section).model_fields[key].description)
        if value is None:
            parent.add(tomlkit.comment(f"{key} ="))
        elif isinstance(value, list) and value and isinstance(value[0], Section):
            entries = tomlkit.array().multiline(True)
            entries.extend(
                padded_inline_table({name: item for name, item in entry if item is not None}) for entry in value
            )
            parent.add(key, entries)
        else:
            parent.add(key, value)


def _add_section(
    document: tomlkit.TOMLDocument, name: str, section: Section, only: Collection[str] | None = None
) -> None:
    document.add(tomlkit.nl())
    _add_comment(document, type(section).__doc__)
    table = tomlkit.table()
    _add_keys(table, section, only)
    _add_table(document, name, table)


def _add_source_settings(document: tomlkit.TOMLDocument, sources: dict[str, SourceSettings]) -> None:
    document.add(tomlkit.nl())
    _add_comment(document, SourceSettings.__doc__)
    for key, field in SourceSettings.model_fields.items():
        _add_comment(document, f"{key}: {field.description}")
    if sources:
        tables = tomlkit.table(is_super_table=True)
        for name, source in sources.items():
            table = tomlkit.table()
            _add_keys(table, source)
            _add_table(tables, name, table)
        _add_table(document, "sources", tables)


def render_settings(settings: Settings) -> str:
    """The text of a settings file that has every key."""
    document = tomlkit.document()
    _add_comment(document, Settings.__doc__)
    document.add(tomlkit.nl())
    _add_keys(document, settings)
    for name, section in settings:
        if isinstance(section, Section):
            _add_section(document, name, section)
    _add_source_settings(document, settings.sources)
    for key, hint in _BLOCK_HINTS.items():
        document.add(tomlkit.nl())
        _add_comment(document, hint)
        entries: list[dict[str, Any]] = [
            entry.model_dump(exclude_unset=True, exclude_none=True) for entry in getattr(settings, key)
        ]
        if entries:
            _add_table(document, key, tomlkit.item(entries))
            document.add(tomlkit.nl())
    return tomlkit.dumps(document)


def render_main_settings(settings: Settings) -> str:
    """The text of a short settings file, with only the keys that each fishery must decide."""
    is_custom = settings.preset == "custom"
    opening = (
        "These are the main settings. `pandalus settings` prints the full list, from which you can copy any key "
        f"that you want to change. {Settings.__doc__}"
    )
    document = tomlkit.document()
    _add_comment(document, opening)
    document.add(tomlkit.nl())
    _add_keys(document, settings, only=(*_MAIN_KEYS, "species") if is_custom else _MAIN_KEYS)
    if is_custom:
        _add_section(document, "region", settings.region)
    for name, keys in _MAIN_SECTIONS.items():
        section = getattr(settings, name)
        changed_keys = [key for key in keys if getattr(section, key) != type(section).model_fields[key].default]
        if changed_keys:
            _add_section(document, name, section, only=changed_keys)
    return tomlkit.dumps(document)
