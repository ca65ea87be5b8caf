"""The notes of a document. Each has one numbered entry, to which figures, tables and summaries point."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from pandalus.notes.catalogue import entries
from pandalus.notes.data import NESTED_NOTES, note
from pandalus.notes.wording import worded
from pandalus.report.language import Language, year_ranges

State = Literal["to_review", "blocking", "noted", "accepted", "note"]
"""What a note means for the reader. The entries are numbered in this order."""
_FINDING_STATES: dict[str, State] = {
    "finding_to_review": "to_review",
    "finding_noted": "noted",
    "finding_accepted": "accepted",
}
_UNSAMPLED_CODES = ("strata_unsampled", "unsampled_area_in_no_index", "unsampled_area_adds_nothing")
"""The caveats by which several marts report the same gap in the survey. A document gives them as one note."""
Place = tuple[str | None, int | None]
"""The code of a stock and a year. None stands for all of them."""


@dataclass(frozen=True)
class Note:
    """A reason, caveat or finding in words."""

    text: str
    state: State = "note"
    source: str | None = None
    """For a finding, the source that it is about."""
    places: frozenset[Place] = field(default=frozenset(), compare=False)
    code: str | None = field(default=None, compare=False)
    """Its code in the catalogue, or for a finding that of its check."""


def _with_names(encoded: str, names: Mapping[str, Mapping[str, str]]) -> str:
    arguments: dict[str, Any] = json.loads(encoded)
    for key, value in arguments.items():
        if key == NESTED_NOTES:
            arguments[key] = [_with_names(each, names) for each in value]
        elif key in names:
            named = [names[key].get(each, each) for each in (value if isinstance(value, list) else [value])]
            arguments[key] = named if isinstance(value, list) else named[0]
    return json.dumps(arguments)


def read_note(encoded: str, place: Place, t: Language, names: Mapping[str, Mapping[str, str]]) -> Note:
    """Put a mart's note into words for a reader, who has neither the files nor the settings.

    `names` gives the name of each code, by the argument that holds it.
    """
    arguments = json.loads(encoded)
    if state := _FINDING_STATES.get(arguments["code"]):
        nested = arguments[NESTED_NOTES]
        return Note(
            worded([_with_names(each, names) for each in nested], t.code, for_readers=True),
            state=state,
            source=arguments["source"],
            places=frozenset({(arguments.get("stock"), arguments.get("year"))}),
            code=json.loads(nested[0])["code"],
        )
    if arguments["code"] in _UNSAMPLED_CODES:
        # Where the advice rests on that biomass, the gap is a finding with this code.
        return Note(worded(note("area_unsampled"), t.code), places=frozenset({place}), code="biomass_lacks_strata")
    severity = entries()[arguments["code"]].severity
    return Note(
        worded([_with_names(encoded, names)], t.code, for_readers=True),
        state="blocking" if severity == "blocking" else "note",
        # The sensitivity of a fit is about its last year, whichever year of a projection carries it.
        places=frozenset({(place[0], None) if arguments["code"] == "fit_is_sensitive" else place}),
        code=arguments["code"],
    )


def merge_notes(notes: Iterable[Note]) -> list[Note]:
    """Each distinct note once, in the order of its first use, with all the places to which it applies."""
    places: dict[Note, set[Place]] = {}
    for each in notes:
        places.setdefault(each, set()).update(each.places)
    return [replace(note, places=frozenset(own)) for note, own in places.items()]


def last_year(note: Note) -> int:
    return max((year or 0 for _, year in note.places), default=0)


def describe_places(places: Iterable[Place], stocks: Mapping[str, str], t: Language) -> str:
    """The stocks and years of a note. Stocks with the same years are named together."""
    years_by_stock: dict[str | None, set[int]] = {}
    for stock, year in places:
        years_by_stock.setdefault(stock if stock in stocks else None, set()).update([year] if year else [])
    stocks_by_years: dict[str, list[str]] = {}
    for stock in (*stocks, None):
        if stock in years_by_stock:
            own = stocks_by_years.setdefault(year_ranges(years_by_stock[stock]), [])
            own += [stocks[stock]] if stock and len(stocks) > 1 else []
    parts = []
    for years, names in stocks_by_years.items():
        is_of_all = len(stocks) > 1 and len(names) in (0, len(stocks))
        named = t("All stocks", "Tous les stocks") if is_of_all and (names or years) else ", ".join(names)
        if named and not names:
            named = t("Whole area", "Ensemble de la région")
        parts.append(f"{named} ({years})" if named and years else named or years)
    return "; ".join(filter(None, parts))


def name_notes(numbers: Sequence[int]) -> str:
    """The words that point to some notes, such as "notes 1, 3". They are the same in both languages."""
    return f"{'notes' if len(numbers) > 1 else 'note'}\u00a0{year_ranges(numbers)}"


def without_figures(text: str) -> str:
    """A note's text without its numbers, by which notes that differ only in those are known to be of one kind."""
    return re.sub(r"[\d,.\s]+", "", text)
