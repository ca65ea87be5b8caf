"""Writes settings as a commented `pandalus.toml`."""

import textwrap
from collections.abc import Sequence
from typing import Any

import tomlkit

from pandalus.settings.base import Section
from pandalus.settings.intake import SourceSettings
from pandalus.settings.model import Settings

__all__ = ["render_settings"]


_BLOCK_HINTS = {
    "accepted_findings": (
        "To accept a finding that is true of your data, add the `[[accepted_findings]]` entry that `status` prints."
    ),
    "connections": "To pull a source from a database, add a `[[connections]]` entry: docs/databases.md shows one.",
    "destinations": "To push the results to PostgreSQL, add a `[[destinations]]` entry.",
    "extra_sources": "To load a source of your own, add an `[[extra_sources]]` entry: docs/extending.md shows one.",
    "extra_columns": "To keep another column of a source, add an `[[extra_columns]]` entry.",
    "extra_rules": "To check each row by a rule of your own, add an `[[extra_rules]]` entry.",
    "scenarios": "To compare a scenario each year, add a `[[scenarios]]` entry: `pandalus scenario --keep` writes one.",
    "layouts": "Other columns, units or codes need a `[[layouts]]` entry: `pandalus check --print-layout` starts one.",
}
"""The lists that end the file as `[[key]]` blocks, to which a user can add another."""


def _comment(text: str | None) -> list[str]:
    return textwrap.wrap(" ".join((text or "").split()), 110, initial_indent="# ", subsequent_indent="# ")


def _inline(value: Any) -> str:
    if isinstance(value, Section):
        pairs = (f"{key} = {_inline(item)}" for key, item in value if item is not None)
        return f"{{ {', '.join(pairs)} }}"
    return str(tomlkit.item(value).as_string())


def _keys(section: Section) -> list[str]:
    lines = []
    for key, value in section:
        if (
            key in _BLOCK_HINTS
            or isinstance(value, Section | dict)
            or (value is None and isinstance(section, SourceSettings))
        ):
            continue
        lines += _comment(type(section).model_fields[key].description)
        if value is None:
            lines.append(f"# {key} =")
        elif isinstance(value, list) and value and isinstance(value[0], Section):
            lines += [f"{key} = [", *(f"    {_inline(entry)}," for entry in value), "]"]
        else:
            lines.append(f"{key} = {_inline(value)}")
    return lines


def _source_settings(sources: dict[str, SourceSettings]) -> list[str]:
    lines = ["", *_comment(SourceSettings.__doc__)]
    for key, field in SourceSettings.model_fields.items():
        lines += _comment(f"{key}: {field.description}")
    for name, source in sources.items():
        lines += [f"[sources.{name}]", *_keys(source)]
    return lines


def _blocks(key: str, entries: Sequence[Section]) -> list[str]:
    given = [entry.model_dump(exclude_unset=True, exclude_none=True) for entry in entries]
    return [tomlkit.dumps({key: given})] if given else []


def render_settings(settings: Settings) -> str:
    lines = [*_comment(Settings.__doc__), "", *_keys(settings)]
    for name, section in settings:
        if isinstance(section, Section):
            lines += ["", *_comment(type(section).__doc__), f"[{name}]", *_keys(section)]
    lines += _source_settings(settings.sources)
    for key, hint in _BLOCK_HINTS.items():
        lines += ["", *_comment(hint), *_blocks(key, getattr(settings, key))]
    return "\n".join([*lines, ""])
