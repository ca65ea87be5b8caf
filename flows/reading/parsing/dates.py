"""Reads dates and times, with the order of day and month settled for a whole column."""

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
"""Go and Java write it after the offset, which says the same."""
_TIME_OF_DAY = (
    r"(?i)[T :]+(?<hour>[0-9]{1,2}) ?[:h] ?(?<minute>[0-9]{2})(?::(?<second>[0-9]{2}(?:[.,][0-9]+)?))? ?(?<half>[AP]M)?"
    r" ?(?:Z|UTC|GMT|(?<sign>[+-])(?<offset_hour>[0-9]{2}):?(?<offset_minute>[0-9]{2})?" + _ZONE_NAME + ")?$"
)
_LONGEST_DATE = 60
YEAR_FIRST = r"^\s*[0-9]{4}[^0-9]"
_NAMED_MONTH = re.compile(r"([0-9]{2})[\W_]*[^\W\d_]+[\W_]*([0-9]{2})")
_ZONE = r"(?i):[0-9]{2}(?:[.,][0-9]+)? ?(?:[AP]M)? ?(?:Z|UTC|GMT|[+-][0-9]{2}:?(?:[0-9]{2})?" + _ZONE_NAME + ")$"
_ORDERS = ("dmy", "mdy", "ymd")


def _date(year: str, month: str | int, day: str, pivot: int) -> date | None:
    if len(year) not in (2, 4) or len(day) > 2 or len(str(month)) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < pivot else 1900
    try:
        return date(century + int(year), int(month), int(day))
    except (ValueError, OverflowError):
        return None


def _in_each_order(words: list[str], pivot: int) -> dict[str, date | None]:
    parts = {order: dict(zip(order, words, strict=True)) for order in _ORDERS}
    return {order: _date(part["y"], part["m"], part["d"], pivot) for order, part in parts.items()}


def _readings(text: str, pivot: int) -> dict[str, date | None]:
    """The date that a text gives under each order of day, month and year."""
    text = re.sub("^([0-9]+)[.,]0+$", r"\1", text[:_LONGEST_DATE])
    words = [w for w in re.findall(r"[0-9]+|[^0-9 ]+", fold(f"_{text}")) if w not in ("er", "st", "nd", "rd", "th")]
    shape = "".join("n" if re.fullmatch("[0-9]+", word) else "m" if word in _MONTHS else "?" for word in words)
    certain = None
    match shape, words:
        case "n", _ if not re.fullmatch("[0-9]{6}|[0-9]{8}", text):
            pass
        case "n", _ if len(text) == 8 and text[4:6] not in ("19", "20"):
            certain = _date(text[:4], text[4:6], text[6:], pivot)
        case "n", _:
            return _in_each_order([text[:2], text[2:4], text[4:]], pivot)
        case "nmn", [first, month, last] if len(first) == len(last) == 2:
            day_first = _date(last, _MONTHS[month], first, pivot)
            return {"dmy": day_first, "mdy": day_first, "ymd": _date(first, _MONTHS[month], last, pivot)}
        case "nmn", [first, month, last]:
            year, day = (first, last) if len(first) == 4 else (last, first)
            certain = _date(year, _MONTHS[month], day, pivot)
        case "mnn", [month, day, year]:
            certain = _date(year, _MONTHS[month], day, pivot)
        case "nnn", [year, month, day] if len(year) == 4:
            certain = _date(year, month, day, pivot)
        case "nnn", _:
            return _in_each_order(words, pivot)
    return dict.fromkeys(_ORDERS, certain)


def days_in_doubt(text: pl.Series) -> list[str]:
    """The distinct days of a column that do not start with a year."""
    return _days(text.filter(~text.str.contains(YEAR_FIRST))).unique(maintain_order=True).to_list()


def order_matters(day: str) -> bool:
    return len(set(_readings(day, 50).values())) > 1


def _ends_of_named(days: list[str]) -> tuple[list[str], set[int], set[int]]:
    """The dates such as 03-JUN-21, with their distinct first and last numbers."""
    named = [match for text in days if (match := _NAMED_MONTH.fullmatch(text))]
    return [match.string for match in named], {int(match[1]) for match in named}, {int(match[2]) for match in named}


def refuse_day_first(days: list[str], column: str) -> None:
    """`ymd` may have been set for the whole workspace with other files in mind."""
    named, firsts, lasts = _ends_of_named(days)
    if len(firsts) > len(lasts):
        raise UnreadableFileError(
            f'column {column}: [reading] has date_order = "ymd", but dates such as {named[0]!r} seem to have their day '
            "first. Set `date_order` for this file under [sources.<name>], or in a layout."
        )


def settle_date_order(days: list[str], column: str, pivot: int) -> str:
    """The order that fits all of a column's days. 03-JUN-21 has its day first, unless the column suggests otherwise."""
    named, firsts, lasts = _ends_of_named(days)
    # Days vary more than years do, and never pass 31.
    may_be_year_first = len([first for first in firsts if first <= 31]) < len(lasts) and lasts <= set(range(1, 32))
    doubtful = named[:1] if may_be_year_first else []
    readings = {text: _readings(text, pivot) for text in days if not _NAMED_MONTH.fullmatch(text)}
    readable = [dates for dates in readings.values() if any(dates.values())]
    fitting = [each for each in _ORDERS if all(dates[each] for dates in readable)]
    doubtful += [text for text, dates in readings.items() if len({dates[each] for each in fitting or _ORDERS}) > 1]
    if doubtful:
        raise UnreadableFileError(
            f"column {column}: the order of day, month and year in {doubtful[0]!r} is not settled by the other "
            'dates. Set date_order = "dmy", "mdy" or "ymd" under [reading] or [sources.<name>], or in a layout.'
        )
    return fitting[0]


def has_instants(text: pl.Series, column: str) -> bool:
    """Whether a column has times with their zone. Midnight does not count: many programs write a mere date so."""
    zoned = _with_colons(text.filter(text.str.contains(_ZONE)))
    is_midnight = zoned.str.contains(r"([T ]|[0-9]{4}:)0?0:00(:00([.,]0+)?)? ?[^0-9:.,]")
    times = zoned.filter(~is_midnight)
    if 0 < len(times) < len(zoned) / 2:
        raise UnreadableFileError(
            f"column {column}: most values are at midnight, as mere dates are, but {times[0]!r} is a time. In the "
            "region's zone, each midnight could be another day. Write them all as local dates, with no zone."
        )
    return len(times) > 0


def _with_colons(text: pl.Series) -> pl.Series:
    """Oracle writes a time of day with points."""
    return text.str.replace(r"([0-9] +[0-9]{1,2})\.([0-9]{2})\.([0-9]{2})", "${1}:${2}:${3}")


def states_zone(text: pl.Series) -> pl.Series:
    """Whether each time has an offset of its own, or says that it is in UTC."""
    return _with_colons(text).str.replace(r"(?i)([0-9]) ?h ?([0-9])", "${1}:${2}").str.contains(_ZONE).fill_null(False)


def _days(text: pl.Series) -> pl.Series:
    return _with_colons(text).str.replace(_TIME_OF_DAY, "")


def from_day_count(text: pl.Series, day_count: str, is_declared: bool) -> pl.Series:
    """Write out the dates that are numbers of days. Unless the layout says so, only five digits are taken for one."""
    pattern = r"^-?[0-9]{1,5}([.,][0-9]+)?$" if is_declared else r"^[0-9]{5}([.,][0-9]+)?$"
    days = text.set(~text.str.contains(pattern).fill_null(False), None).str.replace(",", ".").cast(pl.Float64)
    time = pl.lit(datetime(*DAY_COUNTS[day_count])) + pl.duration(seconds=(86400 * pl.lit(days)).round().cast(pl.Int64))
    return pl.select(time.dt.to_string("%Y-%m-%d %H:%M:%S")).to_series().fill_null(text).alias(text.name)


def as_date(text: pl.Series, order: str, pivot: int, time_zone: str | None = None) -> pl.Series:
    """Null where the text is no date. A time that states its zone gives its day in `time_zone`, if that is given."""
    if time_zone:
        instants = as_time(text.set(~text.str.contains(_ZONE).fill_null(False), None), order, pivot)
        local = instants.dt.replace_time_zone("UTC").dt.convert_time_zone(time_zone)
        return local.dt.date().fill_null(as_date(text, order, pivot))
    distinct = text.drop_nulls().unique()
    days = _days(distinct)
    dates = {day: _readings(day, pivot)[order] for day in days.unique()}
    return text.replace_strict(distinct, pl.Series([dates[day] for day in days], dtype=pl.Date), default=None)


def as_time(text: pl.Series, order: str, pivot: int) -> pl.Series:
    """Null where the text is no date with a time of day. A stated offset is taken off, which gives UTC."""
    iso = text.str.strip_suffix("Z").str.replace("T", " ", literal=True) if text.str.contains("[TZ]").any() else text
    times = iso.str.to_datetime("%Y-%m-%d %H:%M:%S", time_unit="us", strict=False, cache=False)
    # That format also takes the 21 of 21-06-03 for a year.
    if len(others := ((times.is_null() & text.is_not_null()) | (times < datetime(1000, 1, 1))).arg_true()):
        times.scatter(others, _any_time(text.gather(others), order, pivot))
    return times


def _any_time(text: pl.Series, order: str, pivot: int) -> pl.Series:
    def number(name: str) -> pl.Expr:
        return pl.col(name).str.replace(",", ".", literal=True).cast(pl.Float64).fill_null(0)

    parts = (
        _with_colons(text)
        .str.extract_groups(_TIME_OF_DAY)
        .struct.unnest()
        .with_columns(day=as_date(_days(text), order, pivot))
    )
    hour, half = number("hour"), pl.col("half").str.to_uppercase()
    is_real = pl.col("hour").is_not_null() & (number("minute") < 60) & (number("second") < 60)
    is_real &= pl.when(half.is_null()).then(hour < 24).otherwise(hour.is_between(1, 12)) & (number("offset_hour") < 15)
    hour = pl.when(half.is_null()).then(hour).otherwise(hour % 12 + 12 * (half == "PM"))
    offset_min = (60 * number("offset_hour") + number("offset_minute")) * pl.when(sign="-").then(-1).otherwise(1)
    seconds = 3600 * hour + 60 * (number("minute") - offset_min) + number("second")
    time = pl.col("day").cast(pl.Datetime("us")) + pl.duration(microseconds=(1e6 * seconds).round().cast(pl.Int64))
    return parts.select(pl.when(is_real).then(time)).to_series()
