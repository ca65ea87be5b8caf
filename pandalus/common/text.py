"""Small helpers for reading what people type and for wording messages."""

import codecs
import difflib
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fnmatch import fnmatchcase
from functools import lru_cache

from charset_normalizer import from_bytes

_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "cp1252"]


def encoding_of(content: bytes) -> str:
    """The likeliest encoding of these bytes: UTF-8, UTF-16 or Windows-1252. Raises `UnicodeError` if none fits."""
    # A table is mostly digits and punctuation, which the usual threshold takes for noise.
    matches = list(from_bytes(content, cp_isolation=_ENCODINGS, threshold=math.inf, preemptive_behaviour=False))
    if not matches:
        raise UnicodeError("it is not text in UTF-8, UTF-16 or Windows-1252")
    # The library's own ranking is made for prose, and takes a table with true minus signs for Windows-1252. Any
    # wrong reading has more characters outside ASCII than the right one.
    best = min(matches, key=lambda match: len(re.sub("[\x01-\x7f]+", "", str(match))))
    return codecs.lookup(best.encoding).name


def _lower_without_accents(text: str) -> str:
    return "".join(
        character for character in unicodedata.normalize("NFKD", text) if not unicodedata.combining(character)
    ).casefold()


def matches_pattern(name: str, pattern: str) -> bool:
    r"""Whether a file's name fits a pattern, in any case. macOS may store an accent apart from its letter.

    >>> matches_pattern("Pese\u0301es.CSV", "pes\xe9es*.csv")
    True
    """
    return fnmatchcase(unicodedata.normalize("NFC", name).lower(), unicodedata.normalize("NFC", pattern).lower())


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Reduce a name or code for matching: lower case, with no accents, punctuation or leading zeros.

    >>> fold(" Sept-Îles "), fold("SEPT ILES"), fold("08"), fold("10.0"), fold("1.0")
    ('sept iles', 'sept iles', '8', '10', '1')
    """
    if integer := re.fullmatch(r"\s*0*([0-9]+)(?:[.,]0+)?\s*", text):
        return integer[1]
    return re.sub(r"[\W_]+", " ", _lower_without_accents(text)).strip()


def as_decimal(text: str) -> Decimal | None:
    """Parse a number that has either decimal mark, and spaces or nothing between thousands. None if it is not one."""
    plain = re.sub(r"\s", "", text).replace(",", ".")
    return (
        Decimal(plain)
        if re.fullmatch(r"[+-]?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE]-[0-9]{1,2})?", plain)
        else None
    )


def code_key(text: str) -> str:
    """Reduce a layout's code for matching.

    Case, accents, spacing and the way that a number or a day is written are ignored. Unlike `fold`, it keeps signs and
    punctuation.

    >>> [code_key(text) for text in (" 3Pn ", "007", "-9,0", "9999e-1", "<1", "A+", "2021-06-03 00:00:00")]
    ['3pn', '7', '-9', '999.9', '<1', 'a+', '2021-06-03']
    """
    if (number := as_decimal(text)) is not None:
        return f"{number.normalize() + 0:f}"
    return " ".join(_lower_without_accents(text).split()).removesuffix(" 00:00:00")


def closest_match(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that is most like this one, or None if none has a similarity, from 0 to 1, of `cutoff`."""
    return next(iter(difflib.get_close_matches(word, list(known), n=1, cutoff=cutoff)), None)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that suggests the closest known word, with a leading space, or an empty string if none is close."""
    match = closest_match(word, known)
    return f" Did you mean {match}?" if match else ""


def counted(number: int, noun: str) -> str:
    """A number with its noun, in the singular or the plural.

    >>> counted(1, "row"), counted(5588, "row")
    ('1 row', '5,588 rows')
    """
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def stock_and_year(stock: str | None, year: int | None) -> str:
    """A stock and a year as a phrase, without whichever is None.

    >>> stock_and_year("estuary", 2021), stock_and_year(None, 2021)
    ('estuary in 2021', '2021')
    """
    return " in ".join(str(each) for each in (stock, year) if each is not None)


def first_few(lines: Sequence[str], n_shown: int = 10) -> list[str]:
    """The first lines, followed by a count of those that are left out.

    >>> first_few(["a", "b", "c"], 1)
    ['a', 'and 2 more']
    """
    return [*lines[:n_shown], f"and {len(lines) - n_shown:,} more"] if len(lines) > n_shown else list(lines)
