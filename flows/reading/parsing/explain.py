"""Says where each column comes from, and drafts a layout for a file's headers."""

from collections.abc import Iterator
from typing import Any

import tomlkit
from tomlkit.items import Comment, Table

from pandalus.flows.reading.parsing.header import ExpectedColumns, unit_in
from pandalus.settings.rendering import padded_inline_table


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


def _unicode_escape(character: str) -> str:
    code = ord(character)
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"


def _commented_out(key: str, value: Any, remark: str = "") -> Comment:
    """A key and its value as a comment, which takes effect once the user removes the leading `#`."""
    entry = tomlkit.dumps({key: value}).rstrip("\n")
    return tomlkit.comment(f"{entry}  # {remark}" if remark else entry)


def _draft_columns(headers: list[str], expected: ExpectedColumns) -> Table:
    """The `columns` table of a layout. A guess is commented out, so that it has no effect until someone has read it."""
    found = _own_headers(headers, expected)
    unmatched = [header.strip() for header in headers if header.strip() and header.strip() not in found.values()]
    guesses = {expected.likely_column(header, list(found)): header for header in reversed(unmatched)}
    table = tomlkit.table()
    for column in expected.source.columns:
        if column.name in found:
            table.add(column.name, found[column.name])
        elif header := guesses.get(column.name):
            unit = unit_in(header, column.name)
            value = padded_inline_table({"header": header, "unit": unit}) if unit else header
            table.add(_commented_out(column.name, value, "a guess, and required" if column.required else "a guess"))
        else:
            table.add(_commented_out(column.name, "", "required" if column.required else ""))
    if unmatched:
        listed = ", ".join(tomlkit.string(header).as_string() for header in unmatched)
        table.add(tomlkit.comment(f"Headers left: {listed}"))
    return table


def starting_layout(headers: list[str], expected: ExpectedColumns, file_name: str) -> str:
    """A draft `[[layouts]]` entry for a file with these headers, to append to `pandalus.toml`."""
    layout = tomlkit.table()
    layout.add("source", expected.source.name)
    layout.add("files", "".join(f"[{character}]" if character in "[*?" else character for character in file_name))
    if expected.source.time_column:
        layout.add(_commented_out("time_zone", "America/Toronto", "if times without an offset are not in UTC"))
    layout.add("columns", _draft_columns(headers, expected))
    layouts = tomlkit.aot()
    layouts.append(layout)
    # It starts with a line break, since the settings may not end with one.
    text = "\n" + tomlkit.dumps(tomlkit.document().add("layouts", layouts)).rstrip("\n")
    # ASCII can be added to settings in any encoding, from any console. tomlkit has no option for it.
    return "".join(character if character.isascii() else _unicode_escape(character) for character in text)
