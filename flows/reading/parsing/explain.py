"""Says where each column comes from, and drafts a layout for a file's headers."""

import glob
import re
from collections.abc import Iterator
from typing import Any

import tomlkit
from tomlkit.items import Comment, Table

from pandalus.flows.reading.parsing.header import ExpectedColumns, unit_in_header
from pandalus.settings.rendering import padded_inline_table


def _header_by_field(headers: list[str], expected: ExpectedColumns) -> dict[str, str]:
    """The first of the file's headers that gives each field."""
    return {field: header.strip() for header in reversed(headers) for field in expected.fields(header)}


def column_origins(headers: list[str], expected: ExpectedColumns) -> Iterator[tuple[str, str]]:
    """The name of each column that is read, with a description of its headers and conversions."""
    found = _header_by_field(headers, expected)
    for name in expected.source.column_names:
        column_layout = expected.options.column_layout(name)
        inputs = [repr(found[field]) for field in expected.fields_of_column(name) if field in found]
        origin = (
            (" + " if column_layout.join else ", else ").join(inputs)
            if column_layout.constant is None
            else f"= {column_layout.constant}"
        )
        origin = f"= {column_layout.expression}" if column_layout.expression else origin
        notes = [
            column_layout.unit and f"in {column_layout.unit}",
            column_layout.factor and f"times {column_layout.factor:.12g}",
            column_layout.once_per and f"once per {' and '.join(column_layout.once_per)}",
            name == expected.source.time_column and f"in {expected.options.layout.time_zone or 'UTC'} if no offset",
            column_layout.west_positive and "west",
            column_layout.codes and "by its codes",
            column_layout.only_if and "on conditions",
        ]
        if origin:
            yield name, ", ".join([origin, *(note for note in notes if isinstance(note, str) and note)])


def escape_to_ascii(toml: str) -> str:
    """TOML whose strings have escapes in place of accents, so that it can be appended to a file of any encoding."""
    # tomlkit has no option for this.
    return "".join(
        each if each.isascii() else f"\\u{ord(each):04X}" if ord(each) <= 0xFFFF else f"\\U{ord(each):08X}"
        for each in toml
    )


def _commented_out(key: str, value: Any, remark: str = "") -> Comment:
    """A key and its value as a comment, which takes effect once the user removes the leading `#`."""
    entry = tomlkit.dumps({key: value}).rstrip("\n")
    return tomlkit.comment(f"{entry}  # {remark}" if remark else entry)


def _draft_columns(headers: list[str], expected: ExpectedColumns) -> Table:
    """The `columns` table of a layout. A guess is commented out, so that it has no effect until someone has read it."""
    found = _header_by_field(headers, expected)
    unmatched = [header.strip() for header in headers if header.strip() and header.strip() not in found.values()]
    guesses = {expected.likely_column(header, list(found)): header for header in reversed(unmatched)}
    table = tomlkit.table()
    for column in expected.source.columns:
        if column.name in found:
            table.add(column.name, found[column.name])
        elif header := guesses.get(column.name):
            unit = unit_in_header(header, column.name)
            value = padded_inline_table({"header": header, "unit": unit}) if unit else header
            table.add(_commented_out(column.name, value, "a guess, and required" if column.required else "a guess"))
        else:
            table.add(_commented_out(column.name, "", "required" if column.required and not column.made_from else ""))
    if unmatched:
        listed = ", ".join(tomlkit.string(header).as_string() for header in unmatched)
        table.add(tomlkit.comment(f"Headers left: {listed}"))
    return table


def starting_layout(headers: list[str], expected: ExpectedColumns, file_name: str) -> str:
    """A draft `[[layouts]]` entry for a file with these headers, to append to `pandalus.toml`."""
    layout = tomlkit.table()
    layout.add("source", expected.source.name)
    # The next delivery will have another date or number in its name.
    layout.add("files", re.sub(r"(?<!\d)(19|20)\d\d([-_]?\d\d){0,2}(?!\d)|\d+(?=\.[a-z])", "*", glob.escape(file_name)))
    if expected.source.time_column:
        layout.add(_commented_out("time_zone", "America/Toronto", "if times without an offset are not in UTC"))
    layout.add("columns", _draft_columns(headers, expected))
    layouts = tomlkit.aot()
    layouts.append(layout)
    # It starts with a line break, since the settings may not end with one.
    return "\n" + tomlkit.dumps(tomlkit.document().add("layouts", layouts)).rstrip("\n")
