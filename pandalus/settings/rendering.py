"""Writes settings as a commented `pandalus.toml`."""

import textwrap
from collections.abc import Sequence
from typing import Any

import tomlkit

from pandalus.settings.base import Section
from pandalus.settings.intake import SourceSettings
from pandalus.settings.model import Settings

__all__ = ["render_settings"]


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
            key in ("layouts", "accepted_findings")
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
    """As `[[key]]` blocks, to which a user can add another."""
    given = [entry.model_dump(exclude_unset=True, exclude_none=True) for entry in entries]
    return [tomlkit.dumps({key: given})] if given else []


def _accepted_findings(settings: Settings) -> list[str]:
    hint = "To accept a finding that is true of your data, add the `[[accepted_findings]]` entry that `status` prints."
    return [*_comment(hint), *_blocks("accepted_findings", settings.accepted_findings)]


def _layouts(settings: Settings) -> list[str]:
    hint = "Other columns, units or codes need a `[[layouts]]` entry: `pandalus check --print-layout` starts one."
    return [*_comment(hint), *_blocks("layouts", settings.layouts)]


def render_settings(settings: Settings) -> str:
    lines = [*_comment(Settings.__doc__), "", *_keys(settings)]
    for name, section in settings:
        if isinstance(section, Section):
            lines += ["", *_comment(type(section).__doc__), f"[{name}]", *_keys(section)]
    lines += [*_source_settings(settings.sources), "", *_accepted_findings(settings), "", *_layouts(settings)]
    return "\n".join([*lines, ""])
