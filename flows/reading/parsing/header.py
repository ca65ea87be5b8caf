"""Finds a file's header, and matches it to a source's columns and a layout's."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from pandalus.common.text import closest_match, did_you_mean, fold
from pandalus.flows.reading.parsing.cells import Flag, Header, HeaderError, UnreadableFileError
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.schemas.declaration import Column, Source
from pandalus.schemas.units import UNIT_WORDS, conversion_factors
from pandalus.settings.layouts import Layout, built_in_layouts_for

SEARCH_LINES = 50
_LONGEST_HEADER = 200


@lru_cache(maxsize=10_000)
def header_key(header: str) -> str:
    """A header without its case, accents, spaces or punctuation, for matching."""
    return fold(header[:_LONGEST_HEADER]).replace(" ", "") or header.strip()


def field_of(header: str) -> str:
    """The name of the field that holds the cells under a header that a layout names."""
    # It is in hexadecimal so that polars never takes it for a pattern.
    return f"@{header_key(header).encode().hex()}"


def copy_field(position: int) -> str:
    """The name of the field that holds the cells at this position just as they are written."""
    return f"&{position}"


def is_copy_field(field: str) -> bool:
    return field.startswith("&")


def named_headers(layout: Layout) -> Iterator[tuple[str, bool]]:
    """Each header that a layout names in its own table, and whether a file may lack it."""
    looked_up = {header_key(header) for header in layout.lookup.headers} if layout.lookup else set()
    yield from (each for each in _used_headers(layout) if header_key(each[0]) not in looked_up)
    yield from ((header, False) for header in (layout.lookup.on if layout.lookup else ()))


def _used_headers(layout: Layout) -> Iterator[tuple[str, bool]]:
    conditions = [*layout.only_if, *(each for column in layout.columns.values() for each in column.only_if)]
    if repeats := layout.repeats:
        conditions.append(repeats.first)
        yield from ((header, False) for header in (*repeats.same, repeats.per) if header is not None)
    yield from ((each.header, each.optional) for each in conditions)
    yield from ((header, False) for each in conditions for header in (each.or_same_as, each.or_filled) if header)
    yield from ((header, column.optional) for column in layout.columns.values() for header in column.inputs)
    yield from ((header, False) for column in layout.columns.values() for header in column.once_per)


def unit_in_header(header: str, column: str) -> str | None:
    """The unit that ends a header, if it is one that the column has to be converted from."""
    last = fold(header).rpartition(" ")[2]
    return next(
        (
            unit
            for unit, factor in conversion_factors(column).items()
            if last in UNIT_WORDS.get(unit, ()) and factor != 1
        ),
        None,
    )


def _count_filled(row: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


def _flag_rows_above_header(rows: Sequence[list[str]], counts: list[int], header_index: int) -> list[Flag]:
    """Flag the rows above the header that look like data. Refuses the file if they have a header of their own."""
    flags, earlier_header = [], None
    for index, row in enumerate(rows[:header_index]):
        if not any(re.fullmatch(r"[\s+-]*[0-9][0-9\s.,:/-]*", cell) for cell in row):
            if counts[index] > 2 or 2 * counts[index] > max(2, counts[header_index]):
                earlier_header = index
        elif earlier_header is not None:
            raise UnreadableFileError(
                f"line {header_index + 1}: a second header has other columns than that of line {earlier_header + 1}. "
                "Split the file there."
            )
        elif _count_filled(row) > max(2, _count_filled(rows[header_index]) / 2):
            flags.append(Flag(index + 1, ", ".join(row), rule="above_header"))
    return flags


@dataclass(frozen=True)
class ExpectedColumns:
    """The columns that a file should have: those of its source, and those that its layout names."""

    source: Source
    options: ReadOptions

    @cached_property
    def _columns_from_layout(self) -> set[str]:
        """The source's columns to which the layout gives a header, a join, an expression or a constant."""
        columns = self.options.layout.columns
        return {
            name
            for name, column_layout in columns.items()
            if column_layout.header
            or column_layout.join
            or column_layout.expression
            or column_layout.constant is not None
        }

    @cached_property
    def _column_by_key(self) -> dict[str, str]:
        """The source's column for each standard name and alias, except those that the layout uses otherwise."""
        taken = {header_key(column.header) for column in self.options.layout.columns.values() if column.header}
        open_columns = [column for column in self.source.columns if column.name not in self._columns_from_layout]
        names = {header_key(name): column.name for column in open_columns for name in (column.name, *column.aliases)}
        return {name: column for name, column in names.items() if name not in taken}

    @cached_property
    def _layout_keys(self) -> set[str]:
        return {header_key(header) for header, _ in named_headers(self.options.layout)}

    def fields(self, header: str) -> list[str]:
        """The fields that a header fills: a source's column, a field that the layout names, both or neither."""
        name = header_key(header)
        own = [self._column_by_key[name]] if name in self._column_by_key else []
        return [*own, field_of(header)] if name in self._layout_keys else own

    def fields_of_column(self, name: str) -> list[str]:
        """The fields that give a column its value."""
        own = [] if name in self._columns_from_layout else [name]
        return own + [field_of(header) for header in self.options.column_layout(name).inputs]

    def given_columns(self, header: Header) -> list[str]:
        """The source's columns that a file with this header supplies, even if their cells are blank."""
        present = {
            name
            for name in self.source.column_names
            if self.options.column_layout(name).constant is not None
            or self.options.column_layout(name).expression
            or header.positions.keys() & self.fields_of_column(name)
        }
        return [column.name for column in self.source.columns if present & {column.name, *column.follows_from}]

    @cached_property
    def number_fields(self) -> set[str]:
        """The fields that hold numbers."""
        fields: set[str] = set()
        for column in self.source.columns:
            column_layout = self.options.column_layout(column.name)
            if computation := column_layout.computation:
                fields |= set(map(field_of, computation.number_headers))
            elif column.kind in ("number", "integer"):
                fields |= set(self.fields_of_column(column.name)) - set(map(field_of, column_layout.dates))
        return fields

    def is_made(self, column: Column, header: Header) -> bool:
        """Whether this column is made from its `made_from`, as the file lacks it or its layout joins just those."""
        if not column.made_from:
            return False

        def positions(name: str) -> list[int]:
            return [header.positions[field] for field in self.fields_of_column(name) if field in header.positions]

        if self.options.column_layout(column.name).join:
            return positions(column.name) == [at for name in column.made_from for at in positions(name)]
        return column.name not in self._columns_from_layout and not positions(column.name)

    def count_known(self, headers: Sequence[str]) -> int:
        """The number of distinct expected headers in a row. Refuses a row that has too many columns."""
        if len(headers) > self.options.limits.columns:
            raise UnreadableFileError(
                f"has {len(headers):,} columns, past the limit of {self.options.limits.columns:,}. "
                "Remove those that are not needed, or raise `limits.columns`."
            )
        return len({fields[0] for header in headers if (fields := self.fields(header))})

    def find_header(self, rows: Sequence[list[str]]) -> tuple[int, list[Flag]]:
        """The index of the first row with the most expected headers, and a flag for each row of data above it."""
        counts = [self.count_known(row) for row in rows]
        if any(counts):
            index = counts.index(max(counts))
            return index, _flag_rows_above_header(rows, counts, index)
        fullest = max(rows, key=_count_filled, default=[])
        if not _count_filled(fullest):
            raise UnreadableFileError(f"is empty: it has no header. {self._columns_hint()}")
        raise HeaderError(
            f"has no usable header: its first full line is {', '.join(fullest)[:80]!r}. "
            f"Add one, or name its columns in a layout.{self._built_in_hint(fullest)} {self._columns_hint()}",
            fullest,
        )

    def likely_column(self, header: str, present: Sequence[str]) -> str | None:
        """The absent column that an unknown header may have been meant as."""
        absent = {name: column for name, column in self._column_by_key.items() if column not in present}
        key = header_key(header)
        without_unit = (name for name in absent if len(key) > 3 and name.startswith(key))
        stem = header_key(fold(header).rpartition(" ")[0])
        other_unit = (
            name for name in absent if len(stem) > 3 and name.startswith(stem) and unit_in_header(header, absent[name])
        )
        match = (
            next(without_unit, None)
            or next(other_unit, None)
            or closest_match(key, absent, 0.7 if len(key) > 3 else 0.8)
        )
        return absent[match] if match else None

    def _suggestion(self, header: str, present: Sequence[str]) -> str:
        column = self.likely_column(header, present)
        if column and (unit := unit_in_header(header, column)):
            return f' Is {header!r} meant as {column}? Then give it unit = "{unit}" in a layout.'
        return f" Is {header!r} meant as {column}?" if column else ""

    def match(self, headers: list[str], line: int) -> Header:
        """Match a header row to the fields. Raises `HeaderError` if a column is missing, repeated or lacks its unit."""
        self.count_known(headers)
        wide = self.options.layout.wide
        derived = {header_key(name) for name in (*self.source.derived, *(wide.headers if wide else ()))}
        positions: dict[str, int] = {}
        for position, header in enumerate(headers):
            for field in self.fields(header):
                if positions.setdefault(field, position) != position:
                    column = "one column" if field.startswith("@") else f"the column {field}"
                    raise HeaderError(
                        f"line {line}: both {headers[positions[field]]!r} and {header!r} would be {column}. "
                        "Rename or remove one, or choose in a layout.",
                        headers,
                    )
        ignored = [
            text.strip()
            for text in headers
            if text.strip() and not self.fields(text) and header_key(text) not in derived
        ]
        self._require_columns(headers, line, list(positions), ignored)
        self._require_units(headers, line)
        copied = set(map(header_key, self.options.copied_headers))
        positions |= {copy_field(at): at for at, header in enumerate(headers) if header_key(header) in copied}
        return Header(names=headers, line=line, positions=positions, ignored=ignored)

    def _require_columns(self, headers: list[str], line: int, present: list[str], ignored: list[str]) -> None:
        layout = self.options.layout
        for header, is_optional in named_headers(layout):
            if not is_optional and field_of(header) not in present:
                hint = did_you_mean(header, ignored)
                raise HeaderError(
                    f"line {line}: the header lacks {header!r}, which the layout {layout.label} names.{hint}", headers
                )
        required_groups = [
            *((column.name,) for column in self.source.columns if column.required and not column.made_from),
            *self.source.one_of,
        ]
        if missing := [group for group in required_groups if not {*present, *self._columns_from_layout} & {*group}]:
            near_misses = [
                name for name in ignored if any(self.likely_column(name, present) in group for group in missing)
            ]
            hints = self._built_in_hint(headers) or "".join(
                self._suggestion(header, present) for header in near_misses[:5]
            )
            raise HeaderError(
                f"line {line}: the header lacks {', '.join(' or '.join(group) for group in missing)}."
                f"{hints} {self._columns_hint()}",
                headers,
            )

    def _require_units(self, headers: list[str], line: int) -> None:
        """Refuse a layout that gives no unit for a header that seems to name another unit than its column's."""
        for name, column_layout in self.options.layout.columns.items():
            if column_layout.header and not column_layout.unit and (unit := unit_in_header(column_layout.header, name)):
                raise HeaderError(
                    f"line {line}: the layout reads {column_layout.header!r} as {name} with no unit, "
                    f'but it seems to be in {unit}. Give it unit = "{unit}", or the unit that it is really in.'
                    + (" Its `factor` multiplies what the unit gives." if column_layout.factor else ""),
                    headers,
                )

    def _built_in_hint(self, headers: list[str]) -> str:
        """A sentence that names a built-in layout which fits these headers, or an empty string."""
        present = {header_key(header) for header in headers}
        for layout in built_in_layouts_for(self.source.name):
            if all(is_optional or header_key(header) in present for header, is_optional in named_headers(layout)):
                return (
                    f' It fits the built-in layout {layout.name}: add a [[layouts]] entry with use = "{layout.name}".'
                )
        return ""

    def _columns_hint(self) -> str:
        return (
            f"The columns of {self.source.name} are: {', '.join(self.source.column_names)}. "
            "`pandalus check --print-layout` starts a layout for other names."
        )
