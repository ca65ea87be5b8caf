"""Writes settings as a commented `pandalus.toml`."""

import textwrap
from collections.abc import Collection, Sequence
from typing import Any

import tomlkit

from pandalus.settings.base import Section
from pandalus.settings.intake import SourceSettings
from pandalus.settings.model import Settings

_MAIN_KEYS = ("format_version", "preset", "final_year", "target_species", "supplied_species", "stocks")
_MAIN_SECTIONS = {
    "indicator": ("reference_periods",),
    "advice": ("rule_name", "reference_points", "harvest_lines", "multipliers", "biomass_rules", "recruit_forecasts"),
    "tac": ("decision_years",),
}
"""What a fishery decides for itself, where its preset has an answer."""
_BLOCK_HINTS = {
    "accepted_findings": (
        "To accept a finding that is true of your data, add the `[[accepted_findings]]` entry that `status` prints."
    ),
    "connections": "To pull a source from a database, add `[[connections]]`: see `pandalus manual databases`.",
    "destinations": "To push the results to PostgreSQL, add a `[[destinations]]` entry.",
    "extra_sources": "To load a source of your own, add an `[[extra_sources]]` entry: see `pandalus manual extending`.",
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


def _keys(section: Section, only: Collection[str] | None = None) -> list[str]:
    lines = []
    for key, value in section:
        if (
            key in _BLOCK_HINTS
            or (only is not None and key not in only)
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


def render_main_settings(settings: Settings) -> str:
    """Only what this fishery must decide. All else is taken to be as its preset has it."""
    is_custom = settings.preset == "custom"
    opening = f"The main settings. `pandalus settings` prints them all; copy here any to change. {Settings.__doc__}"
    lines = [*_comment(opening), "", *_keys(settings, [*_MAIN_KEYS, *["species"] * is_custom])]
    if is_custom:
        lines += ["", *_comment(type(settings.region).__doc__), "[region]", *_keys(settings.region)]
    for name, keys in _MAIN_SECTIONS.items():
        section = getattr(settings, name)
        decided = [key for key in keys if getattr(section, key) != type(section).model_fields[key].default]
        if decided:
            lines += ["", *_comment(type(section).__doc__), f"[{name}]", *_keys(section, decided)]
    return "\n".join([*lines, ""])
