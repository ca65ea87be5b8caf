"""Says where each column comes from, and drafts a layout for a file's headers."""

import re
from collections.abc import Iterator

import tomlkit

from pandalus.flows.reading.parsing.header import ExpectedColumns, unit_in


def _own_headers(headers: list[str], expected: ExpectedColumns) -> dict[str, str]:
    return {field: header.strip() for header in reversed(headers) for field in expected.fields(header)}


def origins(headers: list[str], expected: ExpectedColumns) -> Iterator[tuple[str, str]]:
    """Each column that is read, and from what."""
    found = _own_headers(headers, expected)
    for name in expected.source.column_names:
        given = expected.options.of_column(name)
        inputs = [repr(found[field]) for field in expected.fields_of_column(name) if field in found]
        origin = (" + " if given.join else ", else ").join(inputs) if given.constant is None else f"= {given.constant}"
        notes = [
            given.unit and f"in {given.unit}",
            given.factor and f"times {given.factor:.12g}",
            given.once_per and f"once per {' and '.join(given.once_per)}",
            name == expected.source.time_column and f"in {expected.options.layout.time_zone or 'UTC'} if no offset",
            given.west_positive and "west",
            given.codes and "by its codes",
            given.only_if and "on conditions",
        ]
        if origin:
            yield name, ", ".join([origin, *(note for note in notes if isinstance(note, str) and note)])


def _quoted(text: str) -> str:
    """A TOML string in ASCII, which can be added to settings in any encoding from any console."""
    return re.sub(r"[^\x00-\x7f]", lambda match: _escaped(ord(match[0])), tomlkit.string(text).as_string())


def _escaped(code: int) -> str:
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"


def starting_layout(headers: list[str], expected: ExpectedColumns, file_name: str) -> str:
    """An entry for `pandalus.toml`. A guess is left as a comment, so that none counts until someone has read it."""
    source, found = expected.source, _own_headers(headers, expected)
    others = [header.strip() for header in headers if header.strip() and header.strip() not in found.values()]
    guesses = {expected.likely_column(header, list(found)): header for header in reversed(others)}
    pattern = "".join(f"[{character}]" if character in "[*?" else character for character in file_name)
    # The settings may not end with a line break.
    lines = ["", "[[layouts]]", f'source = "{source.name}"', f"files = {_quoted(pattern)}"]
    if source.time_column:
        lines.append('# time_zone = "America/Toronto"  # if times without an offset are not in UTC')
    lines += ["", "[layouts.columns]"]
    for column in source.columns:
        name = column.name
        if name in found:
            lines.append(f"{name} = {_quoted(found[name])}")
        elif header := guesses.get(name):
            unit = unit_in(header, name)
            value = f'{{ header = {_quoted(header)}, unit = "{unit}" }}' if unit else _quoted(header)
            lines.append(f"# {name} = {value}  # a guess{', and required' if column.required else ''}")
        else:
            lines.append(f'# {name} = ""{"  # required" if column.required else ""}')
    return "\n".join([*lines, *([f"# Headers left: {', '.join(map(_quoted, others))}"] if others else [])])
