"""Layouts, which describe files that do not have the standard columns and units. They cannot run code."""

import math
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from pandalus.common.text import code_key, did_you_mean, fold, matches_pattern
from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Column, Source
from pandalus.schemas.expressions import Expression, parse_expression
from pandalus.schemas.units import ANGLES, DAY_COUNTS, conversion_factors
from pandalus.settings.base import Section
from pandalus.settings.intake import DateOrder, DecimalMark, Encoding, Word
from pandalus.settings.operations import TimeZone

BUILT_IN_FOLDER = Path(__file__).parent.parent / "layouts"

Words = Annotated[list[Word], BeforeValidator(lambda given: given if isinstance(given, list) else [given])]


class Condition(Section):
    header: str
    among: Words | None = None
    not_among: Words = []
    at_most: float | None = None
    """The largest number that passes. A value that is not a number also passes."""
    or_same_as: str | None = None
    """Another header. A row passes, whatever the other keys say, if it has the same value under both headers."""
    or_filled: str | None = None
    """Another header. A row passes, whatever the other keys say, if its cell under that header is not blank."""
    optional: bool = False
    """Whether a file may lack the header. Every row of such a file passes."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.among is None and not self.not_among and self.at_most is None:
            raise ValueError("a condition needs among, not_among or at_most")
        return self


def _check_factor(factor: float) -> float:
    if not 1e-6 <= abs(factor) <= 1e6:
        raise ValueError(f"a factor must be from 0.000001 to 1,000,000, or the negative of that, and not {factor:g}")
    return factor


class ColumnLayout(Section):
    header: str | None = None
    fallback: str | list[str] | None = None
    join: list[str] = []
    separator: str = "-"
    dates: list[str] = []
    constant: Word | None = None
    expression: str | None = None
    text: list[str] = []
    optional: bool = False
    missing_values: Words | None = None
    codes: dict[str, Word] = {}
    blank: Word | None = None
    only_if: list[Condition] = []
    otherwise: Word | None = None
    once: bool = False
    once_per: Words = []
    decimals: Annotated[int, Field(ge=0, le=12)] = 0
    unit: str | None = None
    factor: Annotated[float, AfterValidator(_check_factor)] | None = None
    west_positive: bool = False

    @property
    def fallbacks(self) -> list[str]:
        return [self.fallback] if isinstance(self.fallback, str) else self.fallback or []

    @property
    def computation(self) -> Expression | None:
        """The parsed `expression`."""
        if self.expression is None:
            return None
        return parse_expression(self.expression, tuple(self.text), tuple(self.dates))

    @property
    def inputs(self) -> list[str]:
        """The file's headers from which this column's value is taken."""
        computed_from = self.computation.headers if self.computation else []
        return [header for header in (self.header, *computed_from, *self.fallbacks, *self.join) if header is not None]

    def overlay(self, base: "ColumnLayout | None") -> "ColumnLayout":
        """The `base` column layout, with the keys that are set in this one replacing its own."""
        given = {key: getattr(self, key) for key in self.model_fields_set}
        if base is None:
            return self
        if self.once_per:
            given["once"] = False
        if given.keys() & {"header", "join", "constant", "expression"}:
            given = {
                "header": None,
                "join": [],
                "constant": None,
                "expression": None,
                "text": [],
                "fallback": None,
                "dates": [],
                "optional": False,
            } | given
        return base.model_copy(update=given)

    def check(self, column: Column) -> None:
        """Raise `ValueError` if these keys contradict each other, or do not suit the column."""
        if sum((self.header is not None, bool(self.join), self.constant is not None, self.expression is not None)) > 1:
            raise ValueError("give only one of header, join, constant and expression")
        if stray := set(self.text) - set(self.computation.headers if self.computation else ()):
            raise ValueError(f"text names {min(stray)!r}, which no expression of this column reads")
        if len({code_key(word) for word in self.codes}) < len(self.codes):
            raise ValueError("codes has one code twice, spelt two ways")
        if stray := set(self.dates) - set(self.inputs):
            raise ValueError(f"dates names {min(stray)!r}, which this column does not read")
        is_date, is_number = column.kind in ("date", "time"), column.kind in ("number", "integer")
        units = list(
            DAY_COUNTS if is_date else ANGLES if column.axis else conversion_factors(column.name) if is_number else ()
        )
        if self.unit is not None and self.unit not in units:
            raise ValueError(
                f"unit {self.unit!r} cannot be used for this column. "
                + (f"Choose among: {', '.join(units)}" if units else "The column takes no unit")
            )
        if self.west_positive and column.axis != "longitude":
            raise ValueError("west_positive is for a longitude")
        if (self.decimals or self.once) and column.kind != "number":
            raise ValueError("decimals and once are for numbers")
        if self.factor and (column.kind != "number" or column.axis):
            raise ValueError("factor is for amounts and measures, not for positions, years, dates or text")
        by_unit = conversion_factors(column.name).get(self.unit or "", 1)
        if self.factor and by_unit != 1 and math.isclose(self.factor, by_unit, rel_tol=0.01):
            raise ValueError(f"unit {self.unit!r} already multiplies by {by_unit:g}, so factor would convert twice")
        if self.once and self.once_per:
            raise ValueError("give only one of once and once_per")


class FixedField(Section):
    header: str
    start: Annotated[int, Field(ge=1, le=1_000_000)]
    width: Annotated[int, Field(ge=1, le=1_000_000)]


class Repeats(Section):
    """Runs of rows that repeat one value, such as an effort on the row of each size and species."""

    first: Condition
    same: list[str] = []
    per: str | None = None


class Lookup(Section):
    """Headers that rows take from another table of the same file, such as the duration of their haul."""

    table: str
    on: Annotated[list[str], Field(min_length=1)]
    headers: Annotated[list[str], Field(min_length=1)]


class Wide(Section):
    """A table with a column for each species."""

    value: str
    """The column of the source, such as `catch_kg`, whose values are in the species' columns."""
    headers: Annotated[
        dict[
            str,
            Annotated[
                dict[str, Word], BeforeValidator(lambda given: given if isinstance(given, dict) else {"species": given})
            ],
        ],
        Field(min_length=1),
    ]
    """The species that each header stands for, or its values of several columns, such as `species` and `sex`."""
    skip_blanks: bool = False
    """Whether a blank cell means that none was caught or landed, and so gives no row."""

    def check(self, columns: Mapping[str, Column]) -> None:
        for name in (self.value, *(name for constants in self.headers.values() for name in constants)):
            if name not in columns:
                raise ValueError(f"wide names {name!r}, which the source lacks.{did_you_mean(name, columns)}")
        if len({fold(header) for header in self.headers}) < len(self.headers):
            raise ValueError("wide has one header twice, spelt two ways")
        meanings = [sorted((name, code_key(word)) for name, word in each.items()) for each in self.headers.values()]
        for header, meaning in zip(self.headers, meanings, strict=True):
            if meanings.count(meaning) > 1:
                raise ValueError(
                    f"wide gives {header!r} and another header the same meaning. Add them up in one column"
                )


class Layout(Section):
    name: str | None = None
    use: str | None = None
    source: str | None = None
    files: Words = ["*"]
    member: str | None = None
    sheet: str | None = None
    table: str | None = None
    lookup: Lookup | None = None
    fields: list[FixedField] = []
    skip_lines: Annotated[int, Field(ge=0, le=10_000)] = 0
    missing_values: Words = []
    encoding: Encoding | None = None
    decimal_mark: DecimalMark | None = None
    date_order: DateOrder | None = None
    time_zone: TimeZone | None = None
    only_if: list[Condition] = []
    repeats: Repeats | None = None
    wide: Wide | None = None
    columns: dict[
        str,
        Annotated[ColumnLayout, BeforeValidator(lambda given: {"header": given} if isinstance(given, str) else given)],
    ] = {}

    @model_validator(mode="after")
    def _check(self, info: ValidationInfo) -> Self:
        declared: Mapping[str, Source] = info.context or SOURCES
        if self.use is not None and self.use not in (names := built_in_names()):
            raise ValueError(f"use names {self.use!r}. The built-in layouts are: {', '.join(names)}")
        sources = [each.source for each in load_built_in(self.use)] if self.use else list(declared)
        if self.source is None and self.use is None:
            raise ValueError("give a source, or a built-in layout to use")
        if self.source is not None and self.source not in sources:
            raise ValueError(
                f"this layout cannot feed the source {self.source!r}.{did_you_mean(self.source, filter(None, sources))}"
            )
        if self.skip_lines and not self.fields:
            raise ValueError(
                "skip_lines is only for fixed-width files. In other files, the header is found automatically"
            )
        if self.table and self.fields:
            raise ValueError("table is for delimited text. With fixed widths, choose rows by `only_if`")
        if self.lookup and not (self.table or self.use):
            raise ValueError("lookup is for a file that stacks several tables, so the layout needs a `table` too")
        if len({field.header for field in self.fields}) < len(self.fields):
            raise ValueError("fields names a header twice")
        targets = [declared[name] for name in ([self.source] if self.source else sources) if name]
        if self.time_zone and not any(source.time_column for source in targets):
            timed = ", ".join(name for name, source in declared.items() if source.time_column)
            raise ValueError(f"time_zone is for a source with times of day: {timed}. A date is taken as it is written")
        known = {column.name: column for source in targets for column in source.columns}
        if self.wide:
            self.wide.check(known)
        summed = [name for source in targets for name in source.summed]
        for name, column in self.columns.items():
            if name not in known:
                raise ValueError(f"columns names {name!r}, which the source lacks.{did_you_mean(name, known)}")
            if column.once and not (self.repeats or self.use):
                raise ValueError(f"columns.{name}: `once` can be used only in a layout that has `repeats`")
            if column.once_per and name not in summed:
                raise ValueError(
                    f"columns.{name}: once_per is for a column that is added up over rows. "
                    f"This source has: {', '.join(summed) or 'none'}"
                )
            try:
                column.check(known[name])
            except ValueError as error:
                raise ValueError(f"columns.{name}: {error}") from None
        return self

    @property
    def label(self) -> str:
        """The layout's name in messages: its `name`, or else its source and patterns."""
        return self.name or ", ".join(
            filter(None, [self.use or self.source, *(each for each in self.files if each != "*")])
        )

    def by_source(self, sources: Mapping[str, Source] = SOURCES) -> list["Layout"]:
        """One layout for each source that this one feeds, merged with any built-in one that it uses.

        The patterns of their `files` are relative to `data/raw/`.
        """
        bases = [each for each in load_built_in(self.use) if self.source in (None, each.source)] if self.use else [self]
        # Where a built-in layout reads the same files for all its sources, so does one that uses it.
        is_shared = len({tuple(base.files) for base in bases}) == 1
        given: dict[str, Any] = {key: getattr(self, key) for key in self.model_fields_set - {"source"}}
        layouts = []
        for base in bases:
            folders = [each.source for each in bases] if is_shared else [base.source]
            patterns = [pattern.replace("\\", "/").removeprefix("data/raw/") for pattern in self.files]
            files = [path if "/" in path else f"{folder}/{path}" for path in patterns for folder in folders]
            files += base.files if self.use and "files" not in given else []
            overrides = {
                name: column.overlay(base.columns.get(name))
                for name, column in _columns_in_source(sources[str(base.source)], self.columns).items()
            }
            changes = {"name": self.label, "files": list(dict.fromkeys(files)), "columns": base.columns | overrides}
            words = list(dict.fromkeys([*base.missing_values, *self.missing_values]))
            layouts.append(base.model_copy(update=given | changes | {"missing_values": words}))
        return layouts

    def by_column(self) -> dict[str, "Layout"]:
        """For each header of `wide`, the layout that reads that column alone."""
        if not self.wide:
            return {}
        layouts = {}
        for header, constants in self.wide.headers.items():
            value = ColumnLayout(header=header).overlay(self.columns.get(self.wide.value))
            columns = {name: ColumnLayout(constant=word) for name, word in constants.items()}
            columns[self.wide.value] = value
            is_filled = [Condition(header=header, not_among=[""])] if self.wide.skip_blanks else []
            changes = {"columns": self.columns | columns, "only_if": [*self.only_if, *is_filled]}
            layouts[header] = self.model_copy(update=changes)
        return layouts

    def matches(self, path: str) -> bool:
        """Whether this layout reads the file at `path`, which is relative to `data/raw/`."""
        return any(matches_pattern(path, pattern) for pattern in self.files)


def built_in_names() -> list[str]:
    return sorted(path.stem for path in BUILT_IN_FOLDER.glob("*.toml"))


@cache
def load_built_in(name: str) -> list[Layout]:
    """The built-in layout of this name, as one layout for each source that it feeds."""
    shared = tomllib.loads((BUILT_IN_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    parts = shared.pop("sources")
    columns = shared.pop("columns", {})
    return [
        Layout.model_validate(
            shared
            | part
            | {
                "name": name,
                "source": source,
                "columns": _columns_in_source(SOURCES[source], columns) | part.get("columns", {}),
            }
        )
        for source, part in parts.items()
    ]


def built_in_layouts_for(source: str) -> list[Layout]:
    return [layout for name in built_in_names() for layout in load_built_in(name) if layout.source == source]


def _columns_in_source(source: Source, columns: dict[str, Any]) -> dict[str, Any]:
    return {name: column for name, column in columns.items() if name in source.column_names}


def layouts_of(path: str, own: list[Layout], sources: Mapping[str, Source] = SOURCES) -> dict[str, Layout | None]:
    """The sources that a file feeds, each with its layout or None.

    `path` is relative to `data/raw/`, and `own` is the result of `Settings.own_layouts`.
    """
    found = [layout for layout in own if layout.matches(path)]
    # A change to one source of a built-in layout leaves the file to its others.
    names = [layout.use for layout in found if layout.use] if found else built_in_names()
    found += [layout for name in names for layout in load_built_in(name) if layout.matches(path)]
    if found:
        return {str(layout.source): layout for layout in reversed(found)}
    folder, _, rest = path.partition("/")
    return {folder: None} if rest and folder in sources else {}
