"""Splits delimited text into cells. Line numbers are those that an editor shows."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

import polars as pl

from pandalus.common.text import counted
from pandalus.flows.reading.parsing.blocks import Text, count
from pandalus.flows.reading.parsing.cells import FAULTS, Cells, UnreadableFileError
from pandalus.flows.reading.parsing.header import SEARCH_LINES, Wanted

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
MAX_LINES_IN_A_CELL = 50
_HEADER_LINES = 20


@dataclass
class _Table:
    """What the header says of the lines under it."""

    separator: str
    headers: list[str]
    positions: dict[str, int]
    usual_width: int | None = None

    def plain_cells(self, block: bytes, first_line: int) -> pl.DataFrame | None:
        """The fast path: None unless every line is a row with the header's number of cells, and no quote matters."""
        if b'"' in block and self._has_idle_quotes(block):
            block = block.replace(b'"', b"")
        width, n_lines = len(self.headers), count(block, "\n")
        if b'"' in block or not block.endswith(b"\n") or count(block, self.separator) != n_lines * (width - 1):
            return None
        schema = {str(at): pl.String for at in range(width)}
        try:
            # It refuses a long line; and with none, the count above leaves no room for a short one.
            cells = pl.read_csv(block, has_header=False, separator=self.separator, quote_char=None, schema=schema)
        except pl.exceptions.PolarsError:
            return None
        if cells.height != n_lines:
            return None
        named = {name: str(at) for name, at in self.positions.items()}
        rows = cells.with_columns(line=pl.int_range(first_line, first_line + n_lines))
        if cells["0"].has_nulls() or (cells["0"].str.strip_chars_start() == "").any():
            rows = rows.filter(pl.any_horizontal(pl.exclude("line").str.contains(r"\S")))
        return rows.select("line", **named)

    def _has_idle_quotes(self, block: bytes) -> bool:
        """Whether quotes only ever wrap a whole cell that needs none, as in the files that R writes."""
        plain = rf'[^"\n{self.separator}]*'
        pattern = rf'\A(?:(?:"{plain}"|{plain})[\n{self.separator}])*\z'
        return bool(pl.Series([block.decode()]).str.contains(pattern).item())

    def cells_and_faults(self, records: pl.DataFrame, open_line: int | None) -> tuple[pl.DataFrame, pl.DataFrame]:
        """`open_line` is the file's last line, if no line feed ends it."""
        records = records.filter(pl.col("text").str.contains(rf'[^\s"{self.separator}]'))
        named_width = max(position for position, header in enumerate(self.headers, start=1) if header.strip())
        n_cells = pl.col("cells").list.len()
        # A spare empty cell is harmless only if most rows have it: else a separator inside a value, such as a
        # decimal comma, has pushed the others along.
        if self.usual_width is None and records.height > 1:
            self.usual_width = records.select(n_cells.mode().min()).item()
        is_short = n_cells < named_width
        is_long = (n_cells > max(len(self.headers), self.usual_width or 0)) | (
            pl.col("cells").list.slice(len(self.headers)).list.join("").str.strip_chars() != ""
        )
        if open_line and (cut := records.filter(is_short, line=open_line)).height:
            raise UnreadableFileError(
                f"line {open_line}: the file ends in the middle of a row ({cut['text'][0][:80]!r}). "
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
                n_cells,
            ),
        )
        cells = {name: pl.col("cells").list.get(at, null_on_oob=True) for name, at in self.positions.items()}
        return records.select("line", **cells), faults.cast(FAULTS)


def read_delimited(file: Text, wanted: Wanted) -> Iterator[Cells]:
    blocks = file.blocks()
    start = next(blocks).split(b"\n", SEARCH_LINES)
    header_at, separator, headers = _find_header([line.decode() for line in start[:SEARCH_LINES]], wanted)
    header = wanted.match(headers, header_at + 1)
    table, form = _Table(separator, headers, header.positions), f"{file.encoding} text with {SEPARATORS[separator]}"
    first_line, held_back = header_at + 2, b""
    for new, following in pairwise(chain([b"\n".join(start[header_at + 1 :])], blocks, [None])):
        block, held_back = held_back + (new or b""), b""
        text, faults = table.plain_cells(block, first_line), FAULTS.to_frame()
        if text is None:
            lines = pl.Series("text", [block.decode()]).str.split("\n")[0].to_frame("text")
            lines = lines.with_columns(line=pl.int_range(first_line, first_line + lines.height)).select("line", "text")
            records, last_line = _split(lines, separator, len(headers)), lines["line"][-1]
            if following is not None:
                # A quoted cell may go on in the next block, so the last records wait for it.
                waiting = records.filter(pl.col("line") > last_line - MAX_LINES_IN_A_CELL)["line"].first()
                held_back = "\n".join(lines.filter(pl.col("line") >= waiting)["text"]).encode()
                records = records.filter(pl.col("line") < waiting)
            text, faults = table.cells_and_faults(records, None if following else last_line)
        else:
            table.usual_width = table.usual_width or len(headers)
        first_line += count(block, "\n") - count(held_back, "\n")
        yield Cells(text, header, form, faults, separator)


def _find_header(lines: list[str], wanted: Wanted) -> tuple[int, str, list[str]]:
    candidates = []
    for at, line in enumerate(lines):
        for separator in SEPARATORS:
            # A quoted header may be wrapped over a few lines. It is then placed at its last.
            wrapped = (
                (end, _unquote("\n".join(lines[at : end + 1]), separator))
                for end in range(at, min(at + _HEADER_LINES, len(lines)))
            )
            end, cells = next(((end, cells) for end, cells in wrapped if cells is not None), (at, None))
            candidates.append((end, separator, cells or line.split(separator)))
    return candidates[wanted.find([cells for _, _, cells in candidates])]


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
    lines, first_line = body["text"].to_list(), body["line"][0]
    unquoted = []
    used_up: list[int] = []
    for start in quoted:
        if used_up and start <= used_up[-1]:
            continue
        cells, end = _quoted_record(lines, start, separator, width)
        unquoted.append((first_line + start, "\n".join(lines[start : end + 1]), cells))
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
        if '"' not in lines[end]:
            continue
        cells = _unquote("\n".join(lines[start : end + 1]), separator)
        if cells and len(cells) == width:
            return cells, end
    return lines[start].split(separator), start
