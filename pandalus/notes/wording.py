"""Puts notes, codes and numbers into English or French."""

import json
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from string import Formatter
from typing import Any

from babel import Locale
from babel.lists import format_list
from babel.numbers import format_decimal

from pandalus.notes.catalogue import SEVERITIES, entries, words
from pandalus.notes.data import NESTED_NOTES, Notes

_OPTIONAL_PART = re.compile(r"\[([^\[\]]*\{[^\[\]]*)\]")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-ZÀÉ])")
_NAME_IN_CODE = re.compile(r"`\w|\w_\w|\b(marts|audit)\.")
_locale = cache(Locale)


@lru_cache(maxsize=4096)
def typeset_fr(text: str) -> str:
    """Apply Canadian French typography: curly apostrophes, and no-break spaces in guillemets and before : and %.

    >>> typeset_fr("Voir : « x »")
    'Voir\xa0: «\xa0x\xa0»'
    """
    return re.sub("(?<=«) | (?=[:»%])", "\N{NO-BREAK SPACE}", text).replace("'", "\N{RIGHT SINGLE QUOTATION MARK}")


def word(kind: str, code: str, language: str) -> str:
    """The English or French of a code.

    A code that the catalogue lacks, such as a user's own or another version's, is returned as it is spelt.
    """
    if code not in words()[kind]:
        return code
    english, french = words()[kind][code]
    return english if language == "en" else typeset_fr(french)


def series_words(series_name: str, sex: str, language: str) -> str:
    """A series' name with its sex, or with the name of its category.

    >>> series_words("NPUE", "male", "en"), series_words("biomass", "recruits", "en")
    ('male NPUE', 'biomass (recruits)')
    """
    is_sex = sex in words()["series_of_sex"]
    return word("series_of_sex", sex, language).format(series_name) if is_sex else f"{series_name} ({sex})"


def number(value: float, language: str, decimals: int | None = None) -> str:
    """Format a number as the language writes it, with these decimals or with as many as it needs.

    >>> number(1234.5, "en"), number(0.25, "fr", 1)
    ('1,234.5', '0,2')
    """
    pattern = "#,##0.##########" if decimals is None else f"#,##0.{'0' * decimals}".removesuffix(".")
    # Adding zero takes the sign from a negative number that rounds to nothing.
    return format_decimal(round(value, 10 if decimals is None else decimals) + 0, pattern, _locale(language))


def placeholders(template: str) -> set[str]:
    """The names of the arguments that a template uses."""
    return {name for _, name, _, _ in Formatter().parse(template) if name}


class _NoteFormatter(Formatter):
    """Fills a template's `{name:form}` fields in one language. docs/internals/contributing.md lists the forms."""

    def __init__(self, language: str, *, for_readers: bool) -> None:
        self.language, self.for_readers = language, for_readers

    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec == NESTED_NOTES:
            return worded(value, self.language, for_readers=self.for_readers)
        if isinstance(value, list):
            return format_list([self.format_field(each, format_spec) for each in value], locale=_locale(self.language))
        if "|" in format_spec:
            one, other = format_spec.split("|")
            return one if _locale(self.language).plural_form(value) == "one" else other
        if format_spec == "series":
            # The indicator writes the sex or category first, and the production model writes it last.
            parts = sorted(
                value.split(), key=lambda part: (part not in words()["series"], part in words()["series_of_sex"])
            )
            series, sex, *_ = *parts, "total"
            return series_words(word("series", series, self.language), sex, self.language)
        if format_spec == "parameter":
            # The parameters of a second index have its number, as in `q_2`.
            return " ".join(
                [word("parameter", re.sub(r"_\d+$", "", value), self.language), *re.findall(r"_(\d+)$", value)]
            )
        if isinstance(value, str):
            return word(format_spec, value, self.language) if format_spec in words() else value
        if format_spec == "plain":
            return format_decimal(value, "0.##########", _locale(self.language))
        return number(value, self.language, int(format_spec.strip(".f")) if format_spec else None)


def _for_readers(template: str) -> str:
    """A template without the sentences that name a setting, a source or a table.

    >>> _for_readers("No `{category}` is known. Set `advice.rule_name`.")
    'No “{category}” is known.'
    """
    kept = (
        each for each in _SENTENCE_END.split(template) if not _NAME_IN_CODE.search(re.sub(r"`?\{.*?\}`?", "", each))
    )
    return re.sub("`(.*?)`", "“\\1”", " ".join(kept))


@lru_cache(maxsize=4096)
def _rank_and_text(note: str, language: str, *, for_readers: bool) -> tuple[int, str]:
    """The rank of a note's severity, 0 being the worst, and the note's text."""
    arguments = json.loads(note)
    entry = entries()[arguments["code"]]
    given = {name for name, value in arguments.items() if value is not None}
    template = _OPTIONAL_PART.sub(
        lambda part: part[1] if placeholders(part[1]) <= given else "",
        entry.en if language == "en" else typeset_fr(entry.fr),
    )
    if for_readers:
        template = _for_readers(template)
        template = template if language == "en" else typeset_fr(template.replace("“", "« ").replace("”", " »"))
    return list(SEVERITIES).index(entry.severity), _NoteFormatter(language, for_readers=for_readers).vformat(
        template, (), arguments
    )


def worded(notes: Iterable[str], language: str = "en", *, for_readers: bool = False) -> str:
    """Put notes into words, the worst first and none twice.

    A part of a template in square brackets is left out if the note lacks one of its arguments. The wording
    `for_readers` of a report leaves out the sentences that only whoever runs Pandalus can act on.
    """
    texts = sorted(
        dict.fromkeys(_rank_and_text(note, language, for_readers=for_readers) for note in notes),
        key=lambda ranked: ranked[0],
    )
    are_labels = all(rank == list(SEVERITIES).index("label") for rank, _ in texts)
    return (", " if are_labels else " ").join(text for _, text in texts)


class NoEstimateError(ValueError):
    """An estimate cannot be made from these data. A table gives its `notes` as the reason."""

    def __init__(self, notes: Notes) -> None:
        super().__init__(notes)
        self.notes = notes

    def __str__(self) -> str:
        return worded(self.notes)
