"""Fits the paragraphs of a summary to a screen, by wrapping long lines and shortening lists."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

MAX_LINE_LENGTH = 160
_MOST_ENTRIES_ON_SCREEN = 5


@dataclass(frozen=True)
class Listing:
    """A list under a title, of which a short summary may show only the first entries."""

    title: str
    entries: Sequence[str]
    n_unlisted: int = 0
    """The number of further entries, which were never fetched."""

    def text(self, n_shown: int | None = None) -> str | None:
        """The title and the first entries, followed by a count of the others. None if there are no entries."""
        shown = self.entries[:n_shown]
        n_more = self.n_unlisted + len(self.entries) - len(shown)
        lines = [line for entry in shown for line in entry.splitlines()]
        return "\n  ".join([self.title, *lines, *([f"and {n_more:,} more"] if n_more else [])]) if shown else None


Paragraph = str | Listing | None
"""A part of a summary. Text is always shown whole, and None is left out."""


def wrap_lines(text: str) -> str:
    """Wrap each line that is too long, and indent its continuation."""

    def wrap(line: str) -> str:
        indent = " " * (len(line) - len(line.lstrip()) + 2)
        return textwrap.fill(
            line, MAX_LINE_LENGTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
        )

    return "\n".join(wrap(line) if len(line) > MAX_LINE_LENGTH else line for line in text.splitlines())


def join_paragraphs(paragraphs: Iterable[Paragraph], n_entries: int | None = None) -> str:
    """The paragraphs as wrapped text, with at most `n_entries` of each listing."""
    texts = (each.text(n_entries) if isinstance(each, Listing) else each for each in paragraphs)
    return wrap_lines("\n\n".join(filter(None, texts)))


def fit_to_screen(paragraphs: Sequence[Paragraph], max_lines: int) -> str:
    """The paragraphs with as many entries of each listing as fit in `max_lines`, and never fewer than one."""
    for n_entries in range(_MOST_ENTRIES_ON_SCREEN, 1, -1):
        if len((text := join_paragraphs(paragraphs, n_entries)).splitlines()) <= max_lines:
            return text
    return join_paragraphs(paragraphs, 1)
