"""Fits the paragraphs of a summary to a screen, by wrapping long lines and shortening lists."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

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
        if n_shown == 0 and n_more:
            return f"{self.title}: see `pandalus status --all`"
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


def _join(paragraphs: Sequence[Paragraph], n_entries: Sequence[int | None]) -> str:
    texts = (each.text(n) if isinstance(each, Listing) else each for each, n in zip(paragraphs, n_entries, strict=True))
    return wrap_lines("\n\n".join(filter(None, texts)))


def join_paragraphs(paragraphs: Sequence[Paragraph], n_entries: int | None = None) -> str:
    """The paragraphs as wrapped text, with at most `n_entries` of each listing."""
    return _join(paragraphs, [n_entries] * len(paragraphs))


def fit_to_screen(paragraphs: Sequence[Paragraph], max_lines: int) -> str:
    """The paragraphs with as many entries as fit in `max_lines`. Each listing has one, and they then grow in turn."""
    n_entries = [1] * len(paragraphs)
    for n_wanted, (place, paragraph) in product(range(2, _MOST_ENTRIES_ON_SCREEN + 1), enumerate(paragraphs)):
        if isinstance(paragraph, Listing) and n_wanted <= len(paragraph.entries):
            longer = [*n_entries[:place], n_wanted, *n_entries[place + 1 :]]
            if len(_join(paragraphs, longer).splitlines()) <= max_lines:
                n_entries = longer
    return _join(paragraphs, n_entries)


def squeeze_to_screen(paragraphs: Sequence[Paragraph], max_lines: int) -> str:
    """The paragraphs, if one entry of each listing is too many: the last listings are only counted."""
    n_entries = [1] * len(paragraphs)
    for place in reversed(range(len(paragraphs))):
        if len(_join(paragraphs, n_entries).splitlines()) > max_lines:
            n_entries[place] = 0
    return _join(paragraphs, n_entries)
