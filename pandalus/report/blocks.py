"""The parts that a report is made of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Protocol

SEXES = ("male", "female")
ZONES = ("critical", "cautious", "healthy")
SIGNIFICANT = -1
"""As a column's decimals: those that give three digits, for a column of several units."""


@dataclass(frozen=True)
class TableColumn:
    key: str
    heading: str
    decimals: int | None = None
    """None for text, and for years."""
    sign: str = ""


class Picture(Protocol):
    def as_svg(self) -> str | None:
        """None for one that is only pixels."""

    def as_pixels(self) -> bytes:
        """A PNG or JPEG file."""


@dataclass(frozen=True)
class Figure:
    kind: ClassVar[str] = "figure"
    name: str
    caption: str
    picture: Picture
    notes: list[str]
    description: str
    """For a reader who cannot see it."""


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    name: str
    caption: str
    """A table with none has no number."""
    columns: Sequence[TableColumn]
    rows: list[dict[str, Any]]
    notes: list[str] = field(default_factory=list)
    is_folded: bool = False


@dataclass(frozen=True)
class Text:
    kind: ClassVar[str] = "text"
    text: str
    lead: str = ""
    name: str = ""
    """That by which an author's text can show it."""
    is_filler: bool = False
    """Whether it only says why its section is empty."""


@dataclass(frozen=True)
class Span:
    """A stretch of the author's words, in one style."""

    text: str
    styles: frozenset[str] = frozenset()
    """Of `strong`, `em` and `code`."""
    link: str | None = None
    refers_to: tuple[str, str] | None = None
    """The kind and name of a figure or table, whose number follows the text."""


class Styled(str):
    """A heading, caption or cell of the author's, which keeps its italics where it can be shown with them."""

    spans: list[Span]

    def __new__(cls, spans: list[Span]) -> "Styled":
        text = super().__new__(cls, "".join(span.text for span in spans))
        text.spans = spans
        return text


def spans_of(text: str) -> list[Span]:
    return text.spans if isinstance(text, Styled) else [Span(text)]


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    spans: list[Span]
    level: int = 0
    """That of a heading. A section's title has 1."""

    @property
    def text(self) -> str:
        return Styled(self.spans)


@dataclass(frozen=True)
class Quote:
    kind: ClassVar[str] = "quote"
    blocks: list["Block"]


@dataclass(frozen=True)
class ItemList:
    kind: ClassVar[str] = "list"
    items: list[list["Block"]]
    first_number: int | None
    """None for bullets."""


Block = Figure | Table | Text | Paragraph | Quote | ItemList
Blocks = Iterable[Block | None]
"""None stands for a block that has no data."""
