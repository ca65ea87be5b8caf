"""Small helpers for reading what people type and for wording messages."""

import codecs
import difflib
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache


def marked_encoding(start: bytes) -> str | None:
    """The kind of UTF-16 that a file's first bytes show, if any."""
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start[1:8:2] == bytes(4) or start[0:8:2] == bytes(4):
        return "utf-16-le" if start[0] else "utf-16-be"
    return None


def decode(content: bytes) -> str:
    """The text of a file saved as UTF-8, UTF-16 or Windows-1252, with every line ending as a line feed."""
    if encoding := marked_encoding(content):
        text = content.decode(encoding)
    else:
        content = content.removeprefix(codecs.BOM_UTF8)
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            text = content.decode("cp1252")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _unaccented(text: str) -> str:
    """In lower case too."""
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)).casefold()


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Reduce a name or code to what matters when matching it.

    >>> fold(" Sept-Îles "), fold("SEPT ILES"), fold("08"), fold("10.0"), fold("1.0")
    ('sept iles', 'sept iles', '8', '10', '1')
    """
    if whole := re.fullmatch(r"\s*0*([0-9]+)(?:[.,]0+)?\s*", text):
        return whole[1]
    return re.sub(r"[\W_]+", " ", _unaccented(text)).strip()


def as_decimal(text: str) -> Decimal | None:
    """A number with either decimal mark, and spaces or no marks between thousands."""
    plain = re.sub(r"\s", "", text).replace(",", ".")
    return (
        Decimal(plain)
        if re.fullmatch(r"[+-]?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE]-[0-9]{1,2})?", plain)
        else None
    )


def code_key(text: str) -> str:
    """What matters of a code: not its case, accents or spacing, nor how a number or a day is written.

    >>> [code_key(text) for text in (" 3Pn ", "007", "-9,0", "9999e-1", "<1", "A+", "2021-06-03 00:00:00")]
    ['3pn', '7', '-9', '999.9', '<1', 'a+', '2021-06-03']
    """
    if (number := as_decimal(text)) is not None:
        return f"{number.normalize() + 0:f}"
    return " ".join(_unaccented(text).split()).removesuffix(" 00:00:00")


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    return next(iter(difflib.get_close_matches(word, list(known), n=1, cutoff=cutoff)), None)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    match = nearest(word, known)
    return f" Did you mean {match}?" if match else ""


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "row"), counted(5588, "row")
    ('1 row', '5,588 rows')
    """
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
