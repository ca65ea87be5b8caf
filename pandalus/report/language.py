"""Writes words and numbers in English or French.

The report's own prose is given in both languages where it is used, so that neither can be missing.
"""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from babel.lists import format_list

from pandalus.notes.data import Notes
from pandalus.notes.wording import number, typeset_fr, word, worded

_MINUS = "\u2212"
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    """The text without the characters that XML cannot hold."""
    return _UNPRINTABLE.sub("", text)


def capitalize_first(text: str) -> str:
    return text[:1].upper() + text[1:]


def decimals_for(value: float, digits: int) -> int:
    """The number of decimals that shows this many significant digits of a value."""
    return max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0


@dataclass(frozen=True)
class Language:
    """The language of a report. Called with an English and a French text, it returns its own."""

    code: str

    def __call__(self, english: str, french: str) -> str:
        return english if self.code == "en" else typeset_fr(french).replace(" ;", ";")

    def word(self, code: str, kind: str = "report") -> str:
        """The wording of a code, from the catalogue's table of this kind."""
        return word(kind, code, self.code)

    def words(self, codes: Iterable[str]) -> dict[str, str]:
        return {code: self.word(code) for code in codes}

    def notes(self, notes: Notes) -> str:
        return worded(notes, self.code, for_readers=True)

    def number(self, value: float | None, decimals: int = 0, sign: str = "") -> str:
        """Format a number, with `sign` before it unless it is negative. None becomes a dash.

        >>> Language("en").number(1234.5, 1), Language("fr").number(0.25, 2, "+"), Language("fr").number(None)
        ('1,234.5', '+0,25', '—')
        """
        if value is None:
            return "—"
        text = number(value, self.code, decimals)
        return text.replace("-", _MINUS) if text.startswith("-") else sign + text

    def percent(self, value: float | None, decimals: int = 0, sign: str = "") -> str:
        return self.number(value, decimals, sign) + ("" if value is None else self("%", " %"))

    def probability(self, value_pct: float | None) -> str:
        """Format a probability. It is never written as 0% or 100%, since random draws cannot show certainty."""
        if value_pct is not None and not 1 <= value_pct <= 99:
            return f"< {self.percent(1)}" if value_pct < 1 else f"> {self.percent(99)}"
        return self.percent(value_pct)

    def tonnes(self, value_t: float | None) -> str:
        return self.number(value_t) + ("" if value_t is None else "\u00a0t")

    def exact(self, value: float) -> str:
        """Format a number with as many decimals as it has, as befits a setting."""
        return number(value, self.code).replace("-", _MINUS)

    def listed(self, items: Iterable[str]) -> str:
        """Join words with commas and "and"."""
        return format_list(list(items), locale=f"{self.code}_CA")

    def ordinal(self, rank: int) -> str:
        """The ordinal of a rank from 2, such as "second" or "21st"."""
        words = self(
            "second third fourth fifth sixth seventh eighth ninth",
            "deuxième troisième quatrième cinquième sixième septième huitième neuvième",
        ).split()
        suffix = "th" if rank // 10 == 1 else {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
        return words[rank - 2] if rank - 2 < len(words) else f"{rank}{self(suffix, 'e')}"

    def caption_label(self, kind: str) -> str:
        """The word before the number of a `figure` or a `table`."""
        return "Figure" if kind == "figure" else self("Table", "Tableau")

    def labelled(self, label: str, text: str) -> str:
        """Join a label and its text with a colon, spaced as the language requires."""
        return f"{label}{self(':', ' :')} {text}"


def year_range(first: int, last: int) -> str:
    return f"{first}\u2013{last}" if last > first else str(first)


def year_ranges(years: Iterable[int]) -> str:
    """Whole numbers, with each run of consecutive ones as a range.

    >>> year_ranges([1990, 1991, 1992, 2001]).replace("\\u2013", "-")
    '1990-1992, 2001'
    """
    runs = ([year for _, year in run] for _, run in groupby(enumerate(sorted(set(years))), lambda at: at[1] - at[0]))
    return ", ".join(year_range(run[0], run[-1]) for run in runs)
