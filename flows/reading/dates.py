"""Reads dates, with the order of day and month settled for a whole column."""

import re
from datetime import date

from pandalus.flows.reading.cells import UnreadableFileError
from pandalus.settings.intake import DateOrder
from pandalus.text import fold

_MONTH_NAMES = (
    "january janvier janv jan", "february fevrier fevr fev feb", "march mars mar", "april avril avr apr",
    "may mai", "june juin jun", "july juillet juil jul", "august aout aou aug",
    "september septembre sept sep", "october octobre oct", "november novembre nov", "december decembre dec",
)  # fmt: skip
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, start=1) for name in names.split()}
_TIME_OF_DAY = re.compile(r"[T :]+[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)? ?([AP]M|Z|UTC|[+-][0-9:]{2,5})?$", re.I)
_ORDERS = ("dmy", "mdy", "ymd")


def _date(year: str, month: str | int, day: str, pivot: int) -> date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < pivot else 1900
    try:
        return date(century + int(year), int(month), int(day))
    except (ValueError, OverflowError):
        return None


def _readings(text: str, pivot: int) -> dict[str, date | None]:
    """The date that a text gives under each order of day, month and year."""
    day_part = _TIME_OF_DAY.sub("", text)
    words = [w for w in re.findall(r"[0-9]+|[^0-9 ]+", fold(f"_{day_part}")) if w not in ("er", "st", "nd", "rd", "th")]
    shape = "".join("n" if re.fullmatch("[0-9]+", word) else "m" if word in _MONTHS else "?" for word in words)
    certain = None
    match shape, words:
        case "n", [digits] if len(digits) == 8:
            certain = _date(digits[:4], digits[4:6], digits[6:], pivot)
        case "nmn", [first, month, last]:
            year, day = (first, last) if len(first) == 4 else (last, first)
            certain = _date(year, _MONTHS[month], day, pivot)
        case "mnn", [month, day, year]:
            certain = _date(year, _MONTHS[month], day, pivot)
        case "nnn", [year, month, day] if len(year) == 4:
            certain = _date(year, month, day, pivot)
        case "nnn", _:
            parts = {order: dict(zip(order, words, strict=True)) for order in _ORDERS}
            return {order: _date(part["y"], part["m"], part["d"], pivot) for order, part in parts.items()}
    return dict.fromkeys(_ORDERS, certain)


def read_dates(texts: list[str], column: str, order: DateOrder, pivot: int) -> dict[str, date | None]:
    """The date of each distinct text in a column, or None where it has none."""
    readings = {text: _readings(text, pivot) for text in texts}
    if order != "auto":
        return {text: dates[order] for text, dates in readings.items()}
    readable = [dates for dates in readings.values() if any(dates.values())]
    fitting = [each for each in _ORDERS if all(dates[each] for dates in readable)]
    for text, dates in readings.items():
        if len({dates[each] for each in fitting or _ORDERS}) > 1:
            raise UnreadableFileError(
                f"column {column}: the order of day, month and year in {text!r} is not settled by the other "
                'dates. Set date_order = "dmy", "mdy" or "ymd" under [reading] or [sources.<name>].'
            )
    return {text: dates[fitting[0]] for text, dates in readings.items()}
