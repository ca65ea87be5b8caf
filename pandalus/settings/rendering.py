"""Writes settings as a commented `pandalus.toml`."""

import textwrap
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
            key == "layouts"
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


def _layouts(settings: Settings) -> list[str]:
    hint = "Other columns, units or codes need a `[[layouts]]` entry: `pandalus check --print-layout` starts one."
    given = [layout.model_dump(exclude_unset=True, exclude_none=True) for layout in settings.layouts]
    return [*_comment(hint), *([tomlkit.dumps({"layouts": given})] if given else [])]


def render_settings(settings: Settings) -> str:
    lines = [*_comment(Settings.__doc__), "", *_keys(settings)]
    for name, section in settings:
        if isinstance(section, Section):
            lines += ["", *_comment(type(section).__doc__), f"[{name}]", *_keys(section)]
    return "\n".join([*lines, *_source_settings(settings.sources), "", *_layouts(settings), ""])
