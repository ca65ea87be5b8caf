"""Settings that declare a workspace's own columns, sources and rules, in the same terms as the built-in ones."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from pandalus.common.text import did_you_mean, fold
from pandalus.notes.catalogue import words
from pandalus.schemas import SOURCES
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Column, Range, Rule, Source
from pandalus.settings.base import Name, Section, unique_by

_RESERVED_NAMES = """
    batch day delivery file geometry ignored_headers is_first is_old is_rejected is_repeat is_unusual kept_file
    kept_line key key_hash last layout line path per read_as record replaced_by rival row row_key rule run sha256
"""
"""The names of the columns that reading and loading add to a source's own."""
_REQUIRED_KINDS = {"year": "integer", "date": "date", "stock": "stock"}
"""The kind that a column of each of these names must have, since the guard on loss and `status` read them."""


def _check_not_reserved(name: str) -> str:
    if name in _RESERVED_NAMES.split():
        raise ValueError(f"the name {name!r} is reserved. Choose another, and give the file's header under `aliases`")
    return name


class OwnColumn(Section):
    name: Annotated[Name, AfterValidator(_check_not_reserved)]
    kind: Literal["id", "text", "number", "integer", "date", "time", "boolean", "stock", "species"]
    description: str = "Declared in pandalus.toml."
    aliases: list[str] = []
    required: bool = False
    min: float | None = None
    max: float | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.min, self.max) != (None, None) and self.kind not in ("number", "integer"):
            raise ValueError("min and max apply only to a column of kind number or integer")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise ValueError(f"min ({self.min:g}) must be at most max ({self.max:g})")
        if _REQUIRED_KINDS.get(self.name, self.kind) != self.kind:
            raise ValueError(f'a column named {self.name} must have kind = "{_REQUIRED_KINDS[self.name]}"')
        return self

    def to_column(self, *, is_key: bool = False, is_row_date: bool = False) -> Column:
        is_code = self.kind in ("stock", "species")
        bounds = Range(-math.inf if self.min is None else self.min, math.inf if self.max is None else self.max)
        kind: Any = "code" if is_code else self.kind
        if self.name == "year":
            bounds = Range(max(bounds.low, 1900), min(bounds.high, 2100))
        return Column(
            self.name,
            kind,
            self.description,
            aliases=tuple(self.aliases),
            required=self.required or is_key,
            vocabulary=self.kind if is_code else None,
            possible=None if bounds == Range() else bounds,
            may_be_future=not is_row_date,
            is_extra=True,
        )


class ExtraColumn(OwnColumn):
    source: str


class ExtraSource(Section):
    name: Name
    description: str = "Declared in pandalus.toml."
    key: Annotated[list[str], Field(min_length=1)]
    many_per_key: bool = False
    columns: Annotated[list[OwnColumn], unique_by("name")]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.name in SOURCES:
            raise ValueError(f"{self.name} is a built-in source. Choose another name, or use extra_columns")
        names = [column.name for column in self.columns]
        for name in self.key:
            if name not in names or self.key.count(name) > 1:
                raise ValueError(
                    f"key names {name!r}, which is repeated or is not among the columns.{did_you_mean(name, names)}"
                )
        return self

    def to_source(self) -> Source:
        columns = [
            each.to_column(is_key=each.name in self.key, is_row_date=each.name in ("date", "year"))
            for each in self.columns
        ]
        return Source(self.name, self.description, tuple(self.key), tuple(columns), many_per_key=self.many_per_key)


class ExtraRule(Section):
    source: str
    name: Name
    holds: str
    effect: Literal["reject", "flag"]
    message: Annotated[str, Field(pattern=r"\S")]

    def to_rule(self, source: Source) -> Rule:
        from pandalus.schemas.validation import columns_of_rule  # Slow to import, and seldom needed.

        try:
            column, *_ = columns_of_rule(self.holds, source)
        except ValueError as error:
            raise ValueError(f"extra_rules, {self.name}: {error}") from None
        return Rule(
            self.name,
            column=column,
            holds=self.holds,
            remedy=self.message,
            rejects=self.effect == "reject",
            is_extra=True,
        )


def _extensible_source(key: str, name: str, sources: dict[str, Source]) -> Source:
    """The source that an entry of the setting `key` names. Raises `ValueError` if it is unknown or `corrections`."""
    names = [each for each in sources if each != CORRECTIONS.name]
    if name not in names:
        raise ValueError(
            f"{key} names {name!r}, which is not a source that can be extended.{did_you_mean(name, names)}"
        )
    return sources[name]


def _require_distinct_headers(source: Source) -> None:
    owners: dict[str, str] = {}
    for column in source.columns:
        for header in (column.name, *column.aliases):
            if (owner := owners.setdefault(fold(header).replace(" ", ""), column.name)) != column.name:
                raise ValueError(f"In {source.name}, the header {header!r} would be both {owner} and {column.name}")


def declared_sources(
    sources: Sequence[ExtraSource], columns: Sequence[ExtraColumn], rules: Sequence[ExtraRule]
) -> dict[str, Source]:
    """The built-in sources and the workspace's own, by name, with the workspace's extra columns and rules."""
    declared = SOURCES | {each.name: each.to_source() for each in sources}
    for extra in columns:
        source = _extensible_source("extra_columns", extra.source, declared)
        if source.name not in SOURCES:
            raise ValueError(f"extra_columns: {source.name} is your own source. Add {extra.name} to its `columns`")
        if extra.name in source.column_names:
            raise ValueError(f"extra_columns: {source.name} already has {extra.name}. Remove that entry")
        declared[source.name] = replace(source, columns=(*source.columns, extra.to_column()))
    for rule in rules:
        source = _extensible_source("extra_rules", rule.source, declared)
        if rule.name in words()["problem"]:
            raise ValueError(f"extra_rules: {rule.name} is the name of a built-in rule. Choose another")
        declared[source.name] = replace(source, rules=(*source.rules, rule.to_rule(source)))
    for name in {*(each.name for each in sources), *(each.source for each in columns)}:
        _require_distinct_headers(declared[name])
    return declared
