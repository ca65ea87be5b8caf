"""The blocks that a report is made of: figures, tables and text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Protocol

import polars as pl

from pandalus.report.notes import Note

SEXES = ("male", "female")
SUBSCRIPT = re.compile(r"(?<=\b[BH])(msy|rmd)\b")
"""Matches the subscript of a symbol, which our labels and notes write on the line."""
ZONE_COLOURS = {"critical": "#F6D5C2", "cautious": "#FCF0CC", "healthy": "#D5ECE4"}
THREE_SIGNIFICANT_DIGITS = -1
"""A value for `TableColumn.decimals`, for a column whose rows are in different units."""


@dataclass(frozen=True)
class TableColumn:
    key: str
    heading: str
    decimals: int | None = None
    """The number of decimals shown, or None for a column of text or years."""
    sign: str = ""
    """What is written before a positive number: a plus sign, or nothing."""


class Picture(Protocol):
    def as_svg(self) -> str | None:
        """The picture as SVG, or None if it is a bitmap."""

    def as_bitmap(self) -> bytes:
        """The picture as the bytes of a PNG or JPEG file."""


@dataclass(frozen=True)
class Figure:
    kind: ClassVar[str] = "figure"
    name: str
    caption: str
    picture: Picture
    notes: list[Note]
    description: str
    """The alternative text, for a reader who cannot see the figure."""


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    name: str
    caption: str
    """The caption. A table whose caption is empty is not numbered."""
    columns: Sequence[TableColumn]
    rows: list[dict[str, Any]]
    notes: list[Note] = field(default_factory=list)
    is_folded: bool = False
    """Whether a web page shows it collapsed, until the reader opens it."""


@dataclass(frozen=True)
class Text:
    """A paragraph of plain text that Pandalus writes."""

    kind: ClassVar[str] = "text"
    text: str
    lead: str = ""
    """Words in bold that open the paragraph."""
    name: str = ""
    """The name by which an author's text can show it."""
    is_filler: bool = False
    """Whether it only says why its section is empty."""


@dataclass(frozen=True)
class Span:
    """A run of text in one style."""

    text: str
    styles: frozenset[str] = frozenset()
    """Any of `strong`, `em`, `code`, `sub` and `sup`."""
    link: str | None = None
    refers_to: tuple[str, str] | None = None
    """The kind and name of a figure or table, whose number follows the text."""
    mathml: str | None = None
    """The equation that is shown in place of the text."""
    footnote: tuple["Span", ...] | None = None
    """The footnote whose mark is shown in place of the text."""
    zone: str | None = None
    """The stock status zone whose colour is behind the text."""


class StyledText(str):
    """A string that remembers its styled spans, for a heading, caption or cell that the author wrote."""

    spans: list[Span]

    def __new__(cls, spans: list[Span]) -> "StyledText":
        text = super().__new__(cls, "".join(span.text for span in spans))
        text.spans = spans
        return text


def spans_of(text: str) -> list[Span]:
    """The spans of any text. In a plain one, symbols such as Bmsy are given their subscripts."""
    if isinstance(text, StyledText):
        return text.spans
    parts = SUBSCRIPT.split(text)
    return [
        Span(part.upper(), frozenset({"sub"})) if position % 2 else Span(part)
        for position, part in enumerate(parts)
        if part
    ]


@dataclass(frozen=True)
class Paragraph:
    """A paragraph or heading, made of styled spans."""

    kind: ClassVar[str] = "paragraph"
    spans: list[Span]
    level: int = 0
    """The level of a heading, from 1 for a section's title, or 0 for an ordinary paragraph."""

    @property
    def text(self) -> str:
        return StyledText(self.spans)


@dataclass(frozen=True)
class Equation:
    """An equation on a line of its own."""

    kind: ClassVar[str] = "equation"
    mathml: str


@dataclass(frozen=True)
class Quote:
    kind: ClassVar[str] = "quote"
    blocks: list["Block"]


@dataclass(frozen=True)
class ItemList:
    kind: ClassVar[str] = "list"
    items: list[list["Block"]]
    first_number: int | None
    """The number of the first item, or None for a list with bullets."""


Block = Figure | Table | Text | Paragraph | Equation | Quote | ItemList
Blocks = Iterable[Block | None]
"""What a section yields. None stands for a figure or table that has no data."""


def sexes_in(rows: pl.DataFrame) -> list[str]:
    """Those of the sexes and `unsexed` that these rows have."""
    return [sex for sex in (*SEXES, "unsexed") if sex in rows["sex"]]
