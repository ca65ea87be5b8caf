"""Finds a file's header, and matches it to a source's columns and a layout's."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from pandalus.common.text import did_you_mean, fold, nearest
from pandalus.flows.reading.parsing.cells import Flag, Header, HeaderError, UnreadableFileError
from pandalus.flows.reading.parsing.options import ReadOptions
from pandalus.schemas.declaration import Source
from pandalus.schemas.units import UNIT_WORDS, factors
from pandalus.settings.layouts import Layout, every_built_in

SEARCH_LINES = 50
_LONGEST_HEADER = 200


@lru_cache(maxsize=10_000)
def _squeeze(header: str) -> str:
    return fold(header[:_LONGEST_HEADER]).replace(" ", "") or header.strip()


def field_of(header: str) -> str:
    """Where the cells under a header that a layout names are kept. It is never a pattern to polars."""
    return f"@{_squeeze(header).encode().hex()}"


def named_headers(layout: Layout) -> Iterator[tuple[str, bool]]:
    """Each header that a layout names, and whether a file may lack it."""
    conditions = [*layout.only_if, *(each for column in layout.columns.values() for each in column.only_if)]
    if repeats := layout.repeats:
        conditions.append(repeats.first)
        yield from ((header, False) for header in (*repeats.same, repeats.per) if header is not None)
    yield from ((each.header, each.optional) for each in conditions)
    yield from ((header, False) for each in conditions for header in (each.or_same_as, each.or_filled) if header)
    yield from ((header, column.optional) for column in layout.columns.values() for header in column.inputs)
    yield from ((header, False) for column in layout.columns.values() for header in column.once_per)


def unit_in(header: str, column: str) -> str | None:
    """The unit that ends a header, if it is one that the column has to be converted from."""
    last = fold(header).rpartition(" ")[2]
    return next(
        (unit for unit, factor in factors(column).items() if last in UNIT_WORDS.get(unit, ()) and factor != 1), None
    )


def _n_filled(row: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


def _rows_above(rows: Sequence[list[str]], counts: list[int], header_at: int) -> list[Flag]:
    """Flags for the lines above the header that look like data. Under a header of their own, they refuse the file."""
    flags, earlier_header = [], None
    for at, row in enumerate(rows[:header_at]):
        if not any(re.fullmatch(r"[\s+-]*[0-9][0-9\s.,:/-]*", cell) for cell in row):
            if counts[at] > 2 or 2 * counts[at] > max(2, counts[header_at]):
                earlier_header = at
        elif earlier_header is not None:
            raise UnreadableFileError(
                f"line {header_at + 1}: a second header has other columns than that of line {earlier_header + 1}. "
                "Split the file there."
            )
        elif _n_filled(row) > max(2, _n_filled(rows[header_at]) / 2):
            flags.append(Flag(at + 1, ", ".join(row), rule="above_header"))
    return flags


@dataclass(frozen=True)
class ExpectedColumns:
    """The columns that a file should have: those of its source, and those that its layout names."""

    source: Source
    options: ReadOptions

    @cached_property
    def _laid_out(self) -> set[str]:
        columns = self.options.layout.columns
        return {name for name, given in columns.items() if given.header or given.join or given.constant is not None}

    @cached_property
    def _columns(self) -> dict[str, str]:
        """The column that each of our own names stands for, unless the layout has another use for either."""
        taken = {_squeeze(column.header) for column in self.options.layout.columns.values() if column.header}
        open_columns = [column for column in self.source.columns if column.name not in self._laid_out]
        names = {_squeeze(name): column.name for column in open_columns for name in (column.name, *column.aliases)}
        return {name: column for name, column in names.items() if name not in taken}

    @cached_property
    def _named(self) -> set[str]:
        return {_squeeze(header) for header, _ in named_headers(self.options.layout)}

    def fields(self, header: str) -> list[str]:
        name = _squeeze(header)
        own = [self._columns[name]] if name in self._columns else []
        return [*own, field_of(header)] if name in self._named else own

    def fields_of_column(self, name: str) -> list[str]:
        """The fields that give a column its value."""
        own = [] if name in self._laid_out else [name]
        return own + [field_of(header) for header in self.options.of_column(name).inputs]

    def given_columns(self, header: Header) -> list[str]:
        """The source's columns for which a file with this header speaks, whether its cells are filled or blank."""
        present = {
            name
            for name in self.source.column_names
            if self.options.of_column(name).constant is not None
            or header.positions.keys() & self.fields_of_column(name)
        }
        return [column.name for column in self.source.columns if present & {column.name, *column.follows_from}]

    @cached_property
    def number_fields(self) -> set[str]:
        numeric = [column.name for column in self.source.columns if column.kind in ("number", "integer")]
        dates = {field_of(header) for name in numeric for header in self.options.of_column(name).dates}
        return {field for name in numeric for field in self.fields_of_column(name)} - dates

    def count(self, headers: Sequence[str]) -> int:
        if len(headers) > self.options.limits.columns:
            raise UnreadableFileError(
                f"has {len(headers):,} columns, past the limit of {self.options.limits.columns:,}. "
                "Remove those that are not needed, or raise `limits.columns`."
            )
        return len({fields[0] for header in headers if (fields := self.fields(header))})

    def find(self, rows: Sequence[list[str]]) -> tuple[int, list[Flag]]:
        """The first of the rows that have the most of our headers, and a flag for each row of data above it."""
        counts = [self.count(row) for row in rows]
        if any(counts):
            at = counts.index(max(counts))
            return at, _rows_above(rows, counts, at)
        likely = max(rows, key=_n_filled, default=[])
        if not _n_filled(likely):
            raise UnreadableFileError(f"is empty: it has no header. {self._columns_are()}")
        raise HeaderError(
            f"has no usable header: its first full line is {', '.join(likely)[:80]!r}. Add one, or name its columns in "
            f"a layout.{self._built_in_hint(likely)} {self._columns_are()}",
            likely,
        )

    def likely_column(self, header: str, present: Sequence[str]) -> str | None:
        """The absent column that an unknown header may have been meant as."""
        absent = {name: column for name, column in self._columns.items() if column not in present}
        typed = _squeeze(header)
        without_unit = (name for name in absent if len(typed) > 3 and name.startswith(typed))
        stem = _squeeze(fold(header).rpartition(" ")[0])
        other_unit = (
            name for name in absent if len(stem) > 3 and name.startswith(stem) and unit_in(header, absent[name])
        )
        match = (
            next(without_unit, None) or next(other_unit, None) or nearest(typed, absent, 0.7 if len(typed) > 3 else 0.8)
        )
        return absent[match] if match else None

    def suggestion(self, header: str, present: Sequence[str]) -> str:
        column = self.likely_column(header, present)
        if column and (unit := unit_in(header, column)):
            return f' Is {header!r} meant as {column}? Then give it unit = "{unit}" in a layout.'
        return f" Is {header!r} meant as {column}?" if column else ""

    def match(self, headers: list[str], line: int) -> Header:
        self.count(headers)
        wide = self.options.layout.wide
        derived = {_squeeze(name) for name in (*self.source.derived, *(wide.headers if wide else ()))}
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
        ignored = [h.strip() for h in headers if h.strip() and not self.fields(h) and _squeeze(h) not in derived]
        self._require(headers, line, list(positions), ignored)
        self._require_units(headers, line)
        return Header(headers, line, positions, ignored)

    def _require(self, headers: list[str], line: int, present: list[str], ignored: list[str]) -> None:
        layout = self.options.layout
        for header, is_optional in named_headers(layout):
            if not is_optional and field_of(header) not in present:
                hint = did_you_mean(header, ignored)
                raise HeaderError(
                    f"line {line}: the header lacks {header!r}, which the layout {layout.label} names.{hint}", headers
                )
        needs = [*((column.name,) for column in self.source.columns if column.required), *self.source.one_of]
        if lacking := [group for group in needs if not {*present, *self._laid_out} & {*group}]:
            meant = [h for h in ignored if any(self.likely_column(h, present) in group for group in lacking)]
            hints = self._built_in_hint(headers) or "".join(self.suggestion(header, present) for header in meant[:5])
            raise HeaderError(
                f"line {line}: the header lacks {', '.join(' or '.join(group) for group in lacking)}."
                f"{hints} {self._columns_are()}",
                headers,
            )

    def _require_units(self, headers: list[str], line: int) -> None:
        for name, given in self.options.layout.columns.items():
            if given.header and not given.unit and (unit := unit_in(given.header, name)):
                raise HeaderError(
                    f"line {line}: the layout reads {given.header!r} as {name} with no unit, but it seems to be in "
                    f'{unit}. Give it unit = "{unit}", or the unit that it is really in.'
                    + (" Its `factor` multiplies what the unit gives." if given.factor else ""),
                    headers,
                )

    def _built_in_hint(self, headers: list[str]) -> str:
        present = {_squeeze(header) for header in headers}
        for layout in every_built_in(self.source.name):
            if all(is_optional or _squeeze(header) in present for header, is_optional in named_headers(layout)):
                return (
                    f' It fits the built-in layout {layout.name}: add a [[layouts]] entry with use = "{layout.name}".'
                )
        return ""

    def _columns_are(self) -> str:
        return (
            f"The columns of {self.source.name} are: {', '.join(self.source.column_names)}. "
            "`pandalus check --print-layout` starts a layout for other names."
        )
