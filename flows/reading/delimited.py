"""Splits delimited text into cells. Line numbers are those that an editor shows."""

import csv
import re

import polars as pl

from pandalus.flows.reading.cells import FAULTS, Cells, UnreadableFileError
from pandalus.flows.reading.header import count_known, match_header
from pandalus.schemas.declaration import Source
from pandalus.text import counted

SEPARATORS = ",;\t|"
HEADER_SEARCH_LINES = 50
MAX_LINES_IN_A_CELL = 50


def read_delimited(text: str, source: Source) -> Cells:
    lines = pl.Series("text", [text]).str.split("\n")[0]
    header_at, separator, headers = _find_header(lines.head(HEADER_SEARCH_LINES).to_list(), source)
    positions, ignored = match_header(headers, source, header_at + 1)
    body = lines.to_frame("text").with_row_index("line", offset=1).cast({"line": pl.Int64}).slice(header_at + 1)
    records = _split(body, separator, len(headers)).filter(pl.col("text").str.contains(rf'[^\s"{separator}]'))

    named_width = max(position for position, header in enumerate(headers, start=1) if header.strip())
    count = pl.col("cells").list.len()
    # A spare empty cell is harmless only if most rows have it: else a separator inside a value, such as a
    # decimal comma, has pushed the others along.
    usual_width = records.select(count.mode().min()).item() if records.height > 1 else 0
    is_short = count < named_width
    is_long = (count > max(len(headers), usual_width)) | (
        pl.col("cells").list.slice(len(headers)).list.join("").str.strip_chars() != ""
    )
    if records.filter(is_short & (pl.col("line") == len(lines))).height:
        raise UnreadableFileError(
            f"line {len(lines)}: the file ends in the middle of a row ({lines[-1][:80]!r}). "
            "If it is still being copied, wait; otherwise get a whole copy."
        )
    faults = records.filter(is_short | is_long).select(
        "line",
        column_name=pl.lit(None),
        rule=pl.lit("cell_count"),
        value="text",
        remedy=pl.format(
            f"The header has {counted(named_width, 'cell')} and this row {{}}. "
            "Give every column a cell, and put quotes around a value that holds the separator.",
            count,
        ),
    )
    cells = {name: pl.col("cells").list.get(at, null_on_oob=True) for name, at in positions.items()}
    return Cells(records.select("line", **cells), faults.cast(FAULTS), separator, header_at + 1, ignored)


def _find_header(lines: list[str], source: Source) -> tuple[int, str, list[str]]:
    """The line and separator that give the most known columns; the first of them on a tie."""
    candidates = [
        (at, separator, _unquote(line, separator) or line.split(separator))
        for at, line in enumerate(lines)
        for separator in SEPARATORS
    ]
    best = max(candidates, key=lambda candidate: count_known(candidate[2], source))
    if count_known(best[2], source) == 0:
        first = next((line for line in lines if line.strip()), None)
        raise UnreadableFileError(
            (f"has no usable header: it starts with {first[:80]!r}." if first else "is empty: it has no header.")
            + f" Add a line that names the columns of {source.name}: {', '.join(source.column_names)}."
        )
    return best


def _unquote(record: str, separator: str) -> list[str] | None:
    """A record's cells, or None if its quotes do not close."""
    try:
        tidy = re.sub(rf'" +(?=[{separator}]|$)', '"', record) if '" ' in record else record
        return next(csv.reader([tidy], delimiter=separator, strict=True, skipinitialspace=True))
    except csv.Error:
        return None


def _split(body: pl.DataFrame, separator: str, width: int) -> pl.DataFrame:
    """Add `cells` to each line that starts a record. Only lines with quotes leave the fast path."""
    records = body.with_columns(cells=pl.col("text").str.split(separator))
    quoted = body["text"].str.contains('"', literal=True).arg_true().to_list()
    if not quoted:
        return records
    lines = body["text"].to_list()
    unquoted = []
    used_up: list[int] = []
    for start in quoted:
        if used_up and start <= used_up[-1]:
            continue
        cells, end = _quoted_record(lines, start, separator, width)
        unquoted.append((body["line"][start], "\n".join(lines[start : end + 1]), cells))
        used_up += range(start, end + 1)
    plain = records.filter(~pl.int_range(pl.len()).is_in(used_up))
    return pl.concat([plain, pl.DataFrame(unquoted, schema=records.schema, orient="row")]).sort("line")


def _quoted_record(lines: list[str], start: int, separator: str, width: int) -> tuple[list[str], int]:
    """The cells of the record that starts on this line, and its last line."""
    if cells := _unquote(lines[start], separator):
        return cells, start

    def is_whole_row(line: str) -> bool:
        return line.count(separator) >= width - 1

    for end in range(start + 1, min(start + MAX_LINES_IN_A_CELL, len(lines))):
        # Two stray quotes would swallow the rows between them, so whole rows are never joined.
        if is_whole_row(lines[start]) and is_whole_row(lines[end]):
            break
        cells = _unquote("\n".join(lines[start : end + 1]), separator)
        if cells and len(cells) == width:
            return cells, end
    return lines[start].split(separator), start
