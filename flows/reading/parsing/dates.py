"""Parses dates and times. The order of day, month and year is inferred for a whole column."""

import re
from datetime import date, datetime

import polars as pl

from pandalus.common.text import fold
from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.schemas.units import DAY_COUNTS

_MONTH_NAMES = (
    "january janvier janv jan", "february fevrier fevr fev feb", "march mars mar", "april avril avr apr",
    "may mai", "june juin jun", "july juillet juil jul", "august aout aou aug",
    "september septembre sept sep", "october octobre oct", "november novembre nov", "december decembre dec",
)  # fmt: skip
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, start=1) for name in names.split()}
_ZONE_NAME = r"(?: [A-Z]{2,5}| [+-][0-9]{2,4}|\[[\w/+-]+\])?"
"""The name of a zone that Go and Java write after the offset. It adds nothing to the offset."""
_TIME_OF_DAY = (
    r"(?i)[T :]+(?<hour>[0-9]{1,2}) ?[:h] ?(?<minute>[0-9]{2})(?::(?<second>[0-9]{2}(?:[.,][0-9]+)?))? ?(?<half>[AP]M)?"
    r" ?(?:Z|UTC|GMT|(?<sign>[+-])(?<offset_hour>[0-9]{2}):?(?<offset_minute>[0-9]{2})?" + _ZONE_NAME + ")?$"
)
_LONGEST_DATE = 60
YEAR_FIRST = r"^\s*[0-9]{4}[^0-9]"
_NAMED_MONTH = re.compile(r"([0-9]{2})[\W_]*[^\W\d_]+[\W_]*([0-9]{2})")
_ZONE = r"(?i):[0-9]{2}(?:[.,][0-9]+)? ?(?:[AP]M)? ?(?:Z|UTC|GMT|[+-][0-9]{2}:?(?:[0-9]{2})?" + _ZONE_NAME + ")$"
_ORDERS = ("dmy", "mdy", "ymd")


def _date_or_none(year: str, month: str | int, day: str, century_pivot: int) -> date | None:
    """The date with these parts, or None if there is none. A two-digit year under the pivot is in the 2000s."""
    if len(year) not in (2, 4) or len(day) > 2 or len(str(month)) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < century_pivot else 1900
    try:
        return date(century + int(year), int(month), int(day))
    except (ValueError, OverflowError):
        return None


def _numeric_date_by_order(words: list[str], century_pivot: int) -> dict[str, date | None]:
    parts = {order: dict(zip(order, words, strict=True)) for order in _ORDERS}
    return {order: _date_or_none(part["y"], part["m"], part["d"], century_pivot) for order, part in parts.items()}


def _date_by_order(text: str, century_pivot: int) -> dict[str, date | None]:
    """The date that a text gives under each order of day, month and year, or None where it gives none."""
    text = re.sub("^([0-9]+)[.,]0+$", r"\1", text[:_LONGEST_DATE])
    words = [w for w in re.findall(r"[0-9]+|[^0-9 ]+", fold(f"_{text}")) if w not in ("er", "st", "nd", "rd", "th")]
    shape = "".join("n" if re.fullmatch("[0-9]+", word) else "m" if word in _MONTHS else "?" for word in words)
    unambiguous = None
    match shape, words:
        case "n", _ if not re.fullmatch("[0-9]{6}|[0-9]{8}", text):
            pass
        case "n", _ if len(text) == 8 and text[4:6] not in ("19", "20"):
            unambiguous = _date_or_none(text[:4], text[4:6], text[6:], century_pivot)
        case "n", _:
            return _numeric_date_by_order([text[:2], text[2:4], text[4:]], century_pivot)
        case "nmn", [first, month, last] if len(first) == len(last) == 2:
            day_first = _date_or_none(last, _MONTHS[month], first, century_pivot)
            return {
                "dmy": day_first,
                "mdy": day_first,
                "ymd": _date_or_none(first, _MONTHS[month], last, century_pivot),
            }
        case "nmn", [first, month, last]:
            year, day = (first, last) if len(first) == 4 else (last, first)
            unambiguous = _date_or_none(year, _MONTHS[month], day, century_pivot)
        case "mnn", [month, day, year]:
            unambiguous = _date_or_none(year, _MONTHS[month], day, century_pivot)
        case "nnn", [year, month, day] if len(year) == 4:
            unambiguous = _date_or_none(year, month, day, century_pivot)
        case "nnn", _:
            return _numeric_date_by_order(words, century_pivot)
    return dict.fromkeys(_ORDERS, unambiguous)


def ambiguous_days(text: pl.Series) -> list[str]:
    """The distinct dates of a column that do not start with a four-digit year, without their times of day."""
    return _strip_time_of_day(text.filter(~text.str.contains(YEAR_FIRST))).unique(maintain_order=True).to_list()


def order_matters(day: str) -> bool:
    """Whether the date that this text gives depends on the order of day, month and year."""
    return len(set(_date_by_order(day, 50).values())) > 1


def _named_month_dates(days: list[str]) -> tuple[list[str], set[int], set[int]]:
    """The dates that are written like 03-JUN-21, their distinct first numbers, and their distinct last numbers."""
    named = [match for text in days if (match := _NAMED_MONTH.fullmatch(text))]
    return [match.string for match in named], {int(match[1]) for match in named}, {int(match[2]) for match in named}


def refuse_day_first(days: list[str], column: str) -> None:
    """Refuse dates such as 03-JUN-21 that seem to have their day first, when the settings say `ymd`."""
    # That order may have been set for the whole workspace with other files in mind.
    named, firsts, lasts = _named_month_dates(days)
    if len(firsts) > len(lasts):
        raise UnreadableFileError(
            f'column {column}: [reading] has date_order = "ymd", but dates such as {named[0]!r} seem to have their day '
            "first. Set `date_order` for this file under [sources.<name>], or in a layout."
        )


def infer_date_order(days: list[str], column: str, century_pivot: int) -> str:
    """The order of day, month and year that fits all of a column's dates. Refuses a column that is ambiguous.

    A date such as 03-JUN-21 is taken to have its day first, unless the rest of the column suggests otherwise.
    """
    named, firsts, lasts = _named_month_dates(days)
    # Days vary more than years do, and never pass 31.
    may_be_year_first = len([first for first in firsts if first <= 31]) < len(lasts) and lasts <= set(range(1, 32))
    ambiguous = named[:1] if may_be_year_first else []
    readings = {text: _date_by_order(text, century_pivot) for text in days if not _NAMED_MONTH.fullmatch(text)}
    readable = [dates for dates in readings.values() if any(dates.values())]
    fitting = [order for order in _ORDERS if all(dates[order] for dates in readable)]
    ambiguous += [text for text, dates in readings.items() if len({dates[order] for order in fitting or _ORDERS}) > 1]
    if ambiguous:
        raise UnreadableFileError(
            f"column {column}: the order of day, month and year in {ambiguous[0]!r} is not settled by the other "
            'dates. Set date_order = "dmy", "mdy" or "ymd" under [reading] or [sources.<name>], or in a layout.'
        )
    return fitting[0]


def has_zoned_times(text: pl.Series, column: str) -> bool:
    """Whether a column of dates holds times that state their zone, other than at midnight."""
    # Many programs write a plain date as midnight in some zone.
    zoned = _colons_in_times(text.filter(text.str.contains(_ZONE)))
    is_midnight = zoned.str.contains(r"([T ]|[0-9]{4}:)0?0:00(:00([.,]0+)?)? ?[^0-9:.,]")
    times = zoned.filter(~is_midnight)
    if 0 < len(times) < len(zoned) / 2:
        raise UnreadableFileError(
            f"column {column}: most values are at midnight, as mere dates are, but {times[0]!r} is a time. In the "
            "region's zone, each midnight could be another day. Write them all as local dates, with no zone."
        )
    return len(times) > 0


def _colons_in_times(text: pl.Series) -> pl.Series:
    """The text with times of day such as 12.30.00, which Oracle writes, changed to 12:30:00."""
    return text.str.replace(r"([0-9] +[0-9]{1,2})\.([0-9]{2})\.([0-9]{2})", "${1}:${2}:${3}")


def states_zone(text: pl.Series) -> pl.Series:
    """Whether each time has an offset of its own, or says that it is in UTC."""
    return (
        _colons_in_times(text).str.replace(r"(?i)([0-9]) ?h ?([0-9])", "${1}:${2}").str.contains(_ZONE).fill_null(False)
    )


def _strip_time_of_day(text: pl.Series) -> pl.Series:
    return _colons_in_times(text).str.replace(_TIME_OF_DAY, "")


def day_counts_to_text(text: pl.Series, day_count: str, is_declared: bool) -> pl.Series:
    """Rewrite each date that is a number of days as an ISO date and time.

    Unless the layout declares the day count, only a number of five digits is taken for a date.
    """
    pattern = r"^-?[0-9]{1,5}([.,][0-9]+)?$" if is_declared else r"^[0-9]{5}([.,][0-9]+)?$"
    days = text.set(~text.str.contains(pattern).fill_null(False), None).str.replace(",", ".").cast(pl.Float64)
    time = pl.lit(datetime(*DAY_COUNTS[day_count])) + pl.duration(seconds=(86400 * pl.lit(days)).round().cast(pl.Int64))
    return pl.select(time.dt.to_string("%Y-%m-%d %H:%M:%S")).to_series().fill_null(text).alias(text.name)


def parse_dates(text: pl.Series, order: str, century_pivot: int, time_zone: str | None = None) -> pl.Series:
    """Parse text as dates, with null where it is not one.

    If `time_zone` is given, a time that states its own zone gives the day that it falls on in `time_zone`.
    """
    if time_zone:
        instants = parse_times(text.set(~text.str.contains(_ZONE).fill_null(False), None), order, century_pivot)
        local = instants.dt.replace_time_zone("UTC").dt.convert_time_zone(time_zone)
        return local.dt.date().fill_null(parse_dates(text, order, century_pivot))
    distinct = text.drop_nulls().unique()
    days = _strip_time_of_day(distinct)
    dates = {day: _date_by_order(day, century_pivot)[order] for day in days.unique()}
    return text.replace_strict(distinct, pl.Series([dates[day] for day in days], dtype=pl.Date), default=None)


def parse_times(text: pl.Series, order: str, century_pivot: int) -> pl.Series:
    """Parse text as dates with a time of day, with null where it is not one. A stated offset is converted to UTC."""
    iso = text.str.strip_suffix("Z").str.replace("T", " ", literal=True) if text.str.contains("[TZ]").any() else text
    times = iso.str.to_datetime("%Y-%m-%d %H:%M:%S", time_unit="us", strict=False, cache=False)
    # That format also takes the 21 of 21-06-03 for a year.
    if len(others := ((times.is_null() & text.is_not_null()) | (times < datetime(1000, 1, 1))).arg_true()):
        times.scatter(others, _parse_free_form_times(text.gather(others), order, century_pivot))
    return times


def _parse_free_form_times(text: pl.Series, order: str, century_pivot: int) -> pl.Series:
    """Parse the times that are not in ISO form, such as 6/13/2021 2:30 PM."""

    def number(name: str) -> pl.Expr:
        return pl.col(name).str.replace(",", ".", literal=True).cast(pl.Float64).fill_null(0)

    parts = (
        _colons_in_times(text)
        .str.extract_groups(_TIME_OF_DAY)
        .struct.unnest()
        .with_columns(day=parse_dates(_strip_time_of_day(text), order, century_pivot))
    )
    hour, half = number("hour"), pl.col("half").str.to_uppercase()
    is_valid = pl.col("hour").is_not_null() & (number("minute") < 60) & (number("second") < 60)
    is_valid &= pl.when(half.is_null()).then(hour < 24).otherwise(hour.is_between(1, 12)) & (number("offset_hour") < 15)
    hour = pl.when(half.is_null()).then(hour).otherwise(hour % 12 + 12 * (half == "PM"))
    offset_min = (60 * number("offset_hour") + number("offset_minute")) * pl.when(sign="-").then(-1).otherwise(1)
    seconds = 3600 * hour + 60 * (number("minute") - offset_min) + number("second")
    time = pl.col("day").cast(pl.Datetime("us")) + pl.duration(microseconds=(1e6 * seconds).round().cast(pl.Int64))
    return parts.select(pl.when(is_valid).then(time)).to_series()
