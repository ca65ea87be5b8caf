"""The French of the notes that the marts give in English: reasons, caveats, assumptions and a few labels."""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from pandalus.notes.problem_wording import typeset_fr

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_SEPARATOR = re.compile("(, | and )")
_PATTERNS = {
    "n": r"-?(?:\d+(?:\.\d+)?(?:e[+-]?\d+)?|inf|nan)",
    "years": r"\d+(?:(?:, | and |-)\d+)*",
    "code": r"[^\s,]+",
    "level": "[^,]+",
    "name": ".+?",
    "names": ".+?",
    "note": ".+",
}


@cache
def _wording() -> dict[str, Any]:
    return tomllib.loads(files("pandalus.report").joinpath("notes.toml").read_text(encoding="utf-8"))


def _typeset(french: str) -> str:
    return re.sub(" (?=[%;])", "\N{NO-BREAK SPACE}", typeset_fr(french))


def _kind(placeholder: str) -> str:
    return placeholder.rstrip("0123456789")


def _group(placeholder: str) -> str:
    kind = _kind(placeholder)
    if kind in _PATTERNS:
        return f"(?P<{placeholder}>{_PATTERNS[kind]})"
    word = "|".join(map(re.escape, _wording()["words"][kind]))
    return f"(?P<{placeholder}>(?:{word})(?:(?:, | and )(?:{word}))*)"


@cache
def _templates() -> list[tuple[re.Pattern[str], str]]:
    """The French is set before it is filled in, so that a user's name keeps its own punctuation."""
    templates = []
    for english, french in _wording()["notes"].items():
        pieces = _PLACEHOLDER.split(english)
        pattern = "".join(_group(piece) if place % 2 else re.escape(piece) for place, piece in enumerate(pieces))
        templates.append((re.compile(pattern), _typeset(french)))
    return templates


def _filling(kind: str, english: str) -> str | None:
    if kind == "note":
        return _part_in_french(english)
    if kind == "n":
        return english.replace(".", ",")
    if kind in ("years", "names"):
        return english.replace(" and ", " et ")
    if kind in _PATTERNS:
        return english
    words = _wording()["words"][kind] | {", ": ", ", " and ": " et "}
    return _typeset("".join(words[piece] for piece in _SEPARATOR.split(english)))


@lru_cache(maxsize=4096)
def _part_in_french(part: str) -> str | None:
    for pattern, french in _templates():
        if match := pattern.fullmatch(part):
            fillings = {name: _filling(_kind(name), english) for name, english in match.groupdict().items()}
            if None not in fillings.values():
                return french.format_map(fillings)
    # Commas join the standard levels, and the caveats of one year in a mean footprint.
    for comma in re.finditer(", ", part):
        if (first := _part_in_french(part[: comma.start()])) and (rest := _part_in_french(part[comma.end() :])):
            return f"{first}, {rest}"
    return None


def note_in_french(note: str) -> str | None:
    """A whole note, or None if any of its parts is unknown: half a translation would hide what is left.

    >>> note_in_french("no observed tow"), note_in_french("no observed tow; something else")
    ('aucun trait observé', None)
    """
    parts = []
    for part in filter(None, note.split("; ")):
        if (french := _part_in_french(part)) is None:
            return None
        parts.append(french)
    return "\N{NO-BREAK SPACE}; ".join(parts)
