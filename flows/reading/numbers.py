"""Reads numbers, with the decimal mark settled for a whole file."""

import polars as pl

from pandalus.flows.reading.cells import UnreadableFileError
from pandalus.settings.intake import DecimalMark

_SPACES = " \u00a0\u202f\u2009'"
_OTHER_MARK = {".": ",", ",": "."}


def _pattern(mark: str) -> str:
    grouped = "|".join(rf"[1-9][0-9]{{0,2}}(?:[{between}][0-9]{{3}})+" for between in (_SPACES, _OTHER_MARK[mark]))
    return rf"^[+\-\u2212]?(?:(?:[0-9]+|{grouped})(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][+-]?[0-9]+)?$"


def as_number(text: pl.Expr, mark: str) -> pl.Expr:
    """Null where the text is no finite number under this decimal mark."""
    plain = text.str.replace_many([*_SPACES, _OTHER_MARK[mark], mark, "\u2212"], [*[""] * len(_SPACES), "", ".", "-"])
    # Adding zero turns -0.0 into 0.0, so that equal rows compare equal.
    return pl.when(text.str.contains(_pattern(mark))).then(plain.cast(pl.Float64, strict=False) + 0.0)


def settle_decimal_mark(text: pl.DataFrame, separator: str | None, setting: DecimalMark) -> str:
    """The decimal mark of a file, given `line` and its numeric columns."""
    if setting != "auto":
        return setting
    columns = pl.exclude("line")
    if text.width == 1 or not (
        separator == ";" or text.select(pl.any_horizontal(columns.str.contains(",", literal=True)).any()).item()
    ):
        return "."
    value = pl.col("value")
    marked = text.unpivot(index="line").filter(value.str.contains("[.,]"))
    point, comma = (value.str.contains(_pattern(mark)) for mark in ".,")
    points, commas = marked.filter(point & ~comma), marked.filter(comma & ~point)
    doubtful = marked.filter(point & comma)
    if points.height and commas.height:
        # Values with the rarer mark are reported one by one, unless another could be misread without a word.
        mark = "." if points.height >= commas.height else ","
        doubtful = doubtful.filter(value.str.contains(_OTHER_MARK[mark], literal=True))
    elif commas.height:
        # In a file of decimal commas, 1.234 is as likely a slip of the keyboard as a thousand.
        mark, doubtful = ",", doubtful.filter(value.str.contains(".", literal=True))
    elif points.height or separator == ",":
        mark = "."
        doubtful = doubtful.filter(value.str.contains(",", literal=True) & pl.lit(separator == ";"))
    elif separator == ";" and not doubtful["value"].str.contains(".", literal=True).any():
        return ","
    else:
        mark = "."
    if doubtful.height:
        line, column, example = doubtful.sort("line").row(0)
        raise UnreadableFileError(
            f"line {line}, column {column}: {example!r} could hold decimals or thousands, and the file's other "
            'numbers do not settle it. Set decimal_mark = "." or "," under [reading] or [sources.<name>].'
        )
    return mark
