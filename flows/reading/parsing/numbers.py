"""Parses numbers. The decimal mark is inferred for a whole file."""

import re
from collections.abc import Iterable
from datetime import timedelta

import polars as pl

from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.schemas.declaration import Column
from pandalus.schemas.units import conversion_factors

_THOUSANDS_SEPARATORS = " \u00a0\u202f\u2009'"
_PART = r"[0-9]+(?:\.[0-9]+)?"
_POSITION = (
    rf"(?i)^(?<whole>{_PART})(?:[°º ]+(?<minutes>{_PART})(?:['\u2032 ]+(?<seconds>{_PART}))?)?"
    r"[°º'\u2032\u2033\x22 ]*(?<side>[{}])$"
)
_DURATION = r"^(?<whole>[0-9]+)(?::| ?h ?)(?<minutes>[0-9]{2})(?::(?<seconds>[0-9]{2}(?:\.[0-9]+)?))?(?<side>)$"
_OTHER_MARK = {".": ",", ",": "."}


def _number_pattern(mark: str) -> str:
    grouped = "|".join(
        rf"[1-9][0-9]{{0,2}}(?:[{between}][0-9]{{3}})+" for between in (_THOUSANDS_SEPARATORS, _OTHER_MARK[mark])
    )
    return rf"^[+\-\u2212]?(?:(?:[0-9]+|{grouped})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]+)?$"


def has_ambiguous_comma(text: str) -> bool:
    """Whether a number that stands alone, such as 1,234, could have either a decimal comma or one of thousands."""
    return bool(re.fullmatch("-?[1-9][0-9]{0,2},[0-9]{3}", text))


def parse_numbers(text: pl.Series, mark: str) -> pl.Series:
    """Parse text as numbers with this decimal mark, with null where it is not one."""
    numbers = text.cast(pl.Float64, strict=False) if mark == "." else text.clear(len(text)).cast(pl.Float64)
    if len(others := (text.is_not_null() & ~numbers.is_finite().fill_null(False)).arg_true()):
        rest = text.gather(others)
        plain = rest.str.replace_many(
            [*_THOUSANDS_SEPARATORS, _OTHER_MARK[mark], mark, "\u2212"],
            [*[""] * len(_THOUSANDS_SEPARATORS), "", ".", "-"],
        )
        numbers.scatter(
            others, plain.set(~rest.str.contains(_number_pattern(mark)), None).cast(pl.Float64, strict=False)
        )
    # Adding zero turns -0.0 into 0.0, so that equal rows compare equal.
    return numbers + 0.0


def format_duration(duration: timedelta) -> str:
    """Write a duration as hours, minutes and seconds.

    >>> format_duration(timedelta(days=1, minutes=90))
    '25:30:00'
    """
    minutes, seconds = divmod(round(duration.total_seconds()), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def parse_sexagesimal(text: pl.Series, column: Column) -> pl.Series:
    """Parse durations such as 5:30 or 0:15:00, or positions such as 49°30.5'N. A layout's unit does not apply."""
    factor = 1 if column.axis else conversion_factors(column.name).get("h", 1 if column.name.endswith("_h") else None)
    if factor is None:
        return text.clear(len(text)).cast(pl.Float64)
    sides = {"latitude": "NS", "longitude": "EWO", None: ""}[column.axis]
    pattern = _POSITION.format(sides) if column.axis else _DURATION
    parts = text.str.replace_all(",", ".", literal=True).str.extract_groups(pattern).struct.unnest()
    whole, minutes, seconds = (pl.col(name).cast(pl.Float64, strict=False) for name in ("whole", "minutes", "seconds"))
    # In a column of minutes, 15:30 may not be hours.
    minutes, seconds = minutes.fill_null(0), seconds.fill_null(0) if factor == 1 else seconds
    sign = pl.when(pl.col("side").str.contains("(?i)[SWO]")).then(-1).otherwise(1)
    value = pl.when((minutes < 60) & (seconds < 60)).then(sign * (whole + minutes / 60 + seconds / 3600))
    return parts.select((factor * value).round_sig_figs(13)).to_series()


def to_exponent_form(text: pl.Series) -> pl.Series:
    """Rewrite numbers that are known to have a decimal point, so that they read the same under either decimal mark.

    >>> to_exponent_form(pl.Series(["1.234", "-0.5e-3", "7", "1.5%"])).to_list()
    ['1234e-3', '-05e-4', '7', '15e-1%']
    """
    parts = text.str.extract_groups(
        r"^(?<whole>-?[0-9]+)\.(?<part>[0-9]+)(?:[eE](?<power>[+-]?[0-9]{1,4}))?(?<end>%?)$"
    )
    power = pl.col("power").cast(pl.Int64).fill_null(0) - pl.col("part").str.len_chars()
    plain = parts.struct.unnest().select(pl.format("{}{}e{}{}", "whole", "part", power, "end")).to_series()
    return plain.fill_null(text).alias(text.name)


def from_exponent_form(text: pl.Series) -> pl.Series:
    """Undo `to_exponent_form`, to show a number in a message."""
    is_unmarked = text.str.contains(r"^-?[0-9]+e-[0-9]+$").fill_null(False)
    return text.cast(pl.Float64, strict=False).cast(pl.String).zip_with(is_unmarked, text).alias(text.name)


def _decimal_mark_evidence(text: pl.DataFrame) -> pl.DataFrame:
    """Group each column's values by the decimal marks that they fit and contain. Gives each group's size and first."""
    value = pl.col("value")
    # A source may have a column named `value` itself.
    cells = text.unpivot(index="line", variable_name="_variable", value_name="_value")
    marked = cells.rename(lambda name: name.lstrip("_")).filter(value.str.contains("[.,]"))
    marked = marked.sort("line", maintain_order=True)
    point, comma = (value.str.contains(_number_pattern(mark)) for mark in ".,")
    has_point, has_comma = (value.str.contains(mark, literal=True) for mark in ".,")
    kinds = marked.group_by("variable", point=point, comma=comma, has_point=has_point, has_comma=has_comma)
    return kinds.agg(pl.col("line", "value").first(), n=pl.len().cast(pl.Int64))


def infer_decimal_mark(batches: Iterable[pl.DataFrame], separator: str | None) -> str:
    """Infer a file's decimal mark from batches of `line` and its numeric columns. Refuses an ambiguous file."""
    kinds = [_decimal_mark_evidence(text) for text in batches if text.width > 1]
    if not kinds:
        return "."
    evidence, value, point, comma = pl.concat(kinds), pl.col("value"), pl.col("point"), pl.col("comma")
    points, commas = evidence.filter(point & ~comma), evidence.filter(comma & ~point)
    ambiguous = evidence.filter(point & comma)
    if points.height and commas.height:
        # Values with the rarer mark are reported one by one, unless another could be misread silently.
        mark = "." if points["n"].sum() >= commas["n"].sum() else ","
        ambiguous = ambiguous.filter(value.str.contains(_OTHER_MARK[mark], literal=True))
    elif commas.height:
        # In a file of decimal commas, 1.234 is as likely a slip of the keyboard as a thousand.
        mark, ambiguous = ",", ambiguous.filter(value.str.contains(".", literal=True))
    elif points.height or separator == ",":
        mark = "."
        # Among 3.678 and 0.852, 1,558 may be a slip too, unless a number such as 5,096.5 shows that commas group.
        with_decimals = [] if points["has_comma"].any() else evidence.filter("point", "has_point")["variable"].to_list()
        ambiguous = ambiguous.filter("has_comma", pl.col("variable").is_in(with_decimals) | (separator in (";", "")))
    elif separator == ";" and not ambiguous["value"].str.contains(".", literal=True).any():
        return ","
    else:
        mark = "."
    if ambiguous.height:
        line, column, example = ambiguous.sort("line", "variable").select("line", "variable", "value").row(0)
        raise UnreadableFileError(
            f"line {line}, column {column}: {example!r} could hold decimals or thousands, and the file's other "
            'numbers do not settle it. Set decimal_mark = "." or "," '
            "under [reading] or [sources.<name>], or in a layout."
        )
    return mark
