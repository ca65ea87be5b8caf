"""Splits delimited text into cells. Line numbers are those that an editor shows."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

import polars as pl

from pandalus.common.text import counted
from pandalus.flows.reading.parsing.blocks import TextFile
from pandalus.flows.reading.parsing.cells import FAULTS, Cells, UnreadableFileError
from pandalus.flows.reading.parsing.header import SEARCH_LINES, ExpectedColumns
from pandalus.flows.reading.parsing.stacked import lines_of_table
from pandalus.notes.frames import note_column

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "spaces"}
MAX_LINES_IN_A_CELL = 50
_CELL_JOINER = "\0"
"""The character that joins a record's cells once they are unquoted. No text file contains it."""
_ROW_COUNT = r"(?i)^\s*\(?([0-9]{1,12}) (?:row|ligne)(?:s|\(s\))?(?: [\w()]+)?[).]\s*$"
"""The footer that a database client prints under a result, such as `(11 rows)` or `11 rows selected.`"""


def _record_at(lines: list[str], start: int, separator: str, width: int | None = None) -> tuple[list[str], int]:
    """The cells of the record that starts at line index `start`, and the index of its last line.

    A quote that never closes is read as an ordinary character.
    """
    ahead = (lines[index] for index in range(start, min(start + MAX_LINES_IN_A_CELL, len(lines))))
    unpadded = (re.sub(rf'" +(?=[{separator}]|$)', '"', line) if '" ' in line else line for line in ahead)
    reader = csv.reader((f"{line}\n" for line in unpadded), delimiter=separator, strict=True, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return lines[start].split(separator), start
    end = start + reader.line_num - 1
    if end > start and width:
        # Two stray quotes would swallow the rows between them, so whole rows are never joined.
        is_whole_row = [line.count(separator) >= width - 1 for line in lines[start : end + 1]]
        if len(cells) != width or (is_whole_row[0] and any(is_whole_row[1:])):
            return lines[start].split(separator), start
    return cells, end


def _split_records(lines: pl.DataFrame, separator: str, width: int) -> tuple[pl.DataFrame, str]:
    """The lines that start a record, each with its unquoted `cells`, and the character that joins those cells."""
    # Only a line in which a quote matters goes through `_record_at`: polars splits the others twenty times as fast.
    text, plain = lines["text"], rf'[^"{separator}]*'
    if not text.str.contains('"', literal=True).any():
        return lines.with_columns(cells="text"), separator
    records = lines.with_columns(cells=text.str.replace_many(['"', separator], ["", _CELL_JOINER]))
    is_plain = text.str.contains(rf'^(?:(?:"{plain}"|{plain})(?:[{separator}]|$))*$')
    if is_plain.all():
        return records, _CELL_JOINER
    all_lines, line_numbers, are_open = text.to_list(), lines["line"].to_list(), lines["is_open"].to_list()
    quoted = []
    consumed: list[int] = []
    for start in (~is_plain).arg_true():
        if not consumed or start > consumed[-1]:
            cells, end = _record_at(all_lines, start, separator, width)
            record = "\n".join(all_lines[start : end + 1])
            quoted.append((record, line_numbers[start], are_open[end], _CELL_JOINER.join(cells)))
            consumed += range(start, end + 1)
    others = records.filter(~pl.int_range(pl.len()).is_in(consumed))
    return pl.concat([others, pl.DataFrame(quoted, schema=records.schema, orient="row")]).sort("line"), _CELL_JOINER


@dataclass
class _DelimitedTable:
    """Splits the records under one header into fields, and keeps count of them from batch to batch."""

    separator: str
    headers: list[str]
    positions: dict[str, int]
    usual_width: int | None = None
    n_rows: int = 0

    def cells_and_faults(self, records: pl.DataFrame, joiner: str) -> tuple[pl.DataFrame, pl.DataFrame]:
        """The fields of each record that is not blank, and a fault for each that has the wrong number of cells."""
        width = len(self.headers)
        records = records.filter(pl.col("text").str.contains(rf'[^\s"{self.separator}]'))
        records = records.hstack(records["cells"].str.split_exact(joiner, width).struct.unnest())
        self.n_rows += records.height
        irregular = records.filter(pl.col(f"field_{width - 1}").is_null() | pl.col(f"field_{width}").is_not_null())
        # A spare empty cell is harmless only if most rows have it: else a separator inside a value, such as a
        # decimal comma, has pushed the others along.
        if self.usual_width is None and records.height > 1:
            n_cells = pl.col("cells").str.count_matches(joiner, literal=True) + 1
            self.usual_width = (
                records.select(n_cells.mode().min()).item() if 2 * irregular.height >= records.height else width
            )
        faults = FAULTS.to_frame()
        if irregular.height:
            footers = self._footer_lines(irregular)
            records, irregular = (each.filter(~pl.col("line").is_in(footers)) for each in (records, irregular))
            faults = self._cell_count_faults(irregular.with_columns(pl.col("cells").str.split(joiner)))
        return records.select("line", **{name: f"field_{index}" for name, index in self.positions.items()}), faults

    def _footer_lines(self, irregular: pl.DataFrame) -> list[int]:
        """The lines that only state a number of rows. Refuses a file that has fewer rows than they state."""
        footers = irregular.select("line", stated=pl.col("text").str.extract(_ROW_COUNT).cast(pl.Int64)).drop_nulls()
        self.n_rows -= footers.height
        for line, stated in footers.rows():
            if stated > self.n_rows:
                raise UnreadableFileError(
                    f"line {line}: it counts {counted(stated, 'row')}, but the file has {self.n_rows:,}. "
                    "Get a whole copy; or, if rows were removed on purpose, remove this line too."
                )
        return footers["line"].to_list()

    def _cell_count_faults(self, irregular: pl.DataFrame) -> pl.DataFrame:
        """A fault for each record with too few or too many cells. Refuses a file that ends in the middle of a row."""
        named_width = max(position for position, header in enumerate(self.headers, start=1) if header.strip())
        n_cells = pl.col("cells").list.len()
        is_short = n_cells < named_width
        is_long = (n_cells > max(len(self.headers), self.usual_width or 0)) | (
            pl.col("cells").list.slice(len(self.headers)).list.join("").str.strip_chars() != ""
        )
        if (cut := irregular.filter(is_short, "is_open")).height:
            raise UnreadableFileError(
                f"line {cut['line'][0]}: the file ends in the middle of a row ({cut['text'][0][:80]!r}). "
                "If it is still being copied, wait; otherwise get a whole copy."
            )
        faults = irregular.filter(is_short | is_long).select(
            "line",
            column_name=pl.lit(None),
            rule=pl.lit("cell_count"),
            value="text",
            remedy=note_column("cell_count", n_expected=pl.lit(named_width), n_cells=n_cells),
        )
        return faults.cast(FAULTS)


def _best_split(lines: list[str], index: int, expected: ExpectedColumns) -> tuple[str, list[str], int]:
    """The best separator for a line, the cells that it gives, and the index of the record's last line.

    The best separator gives the most known headers or, if none gives any, the most cells.
    """
    # A line that opens a quote may have its separators on the next. A space separates only quoted cells, as in R.
    line = lines[index]
    candidates = [separator for separator in ",;\t|" if separator in line or '"' in line]
    if '" "' in line:
        candidates.append(" ")
    splits = [(separator, *_record_at(lines, index, separator)) for separator in candidates or ","]
    best = max(splits, key=lambda split: expected.count_known(split[1]))
    return best if expected.count_known(best[1]) else max(splits, key=lambda split: len(split[1]))


def _has_row_names(lines: pl.DataFrame, separator: str, width: int) -> bool:
    """Whether the rows are numbered from 1, in a cell that has no header, as in R's `write.table`."""
    # Unquoted, such a row could as well be one with a decimal comma.
    quote = '"' if separator == "," else '"?'
    first = lines["text"][0] if lines.height else ""
    if first.count(separator) < width or not re.match(f"{quote}[0-9]+{quote}[{separator}]", first):
        return False
    records, joiner = _split_records(lines, separator, width + 1)
    rows = [cells.split(joiner) for cells in records["cells"] if joiner in cells]
    is_numbered = all(len(cells) == width + 1 and cells[0] == str(number) for number, cells in enumerate(rows, start=1))
    return is_numbered and any(cells[-1].strip() for cells in rows)


def read_delimited(file: TextFile, expected: ExpectedColumns) -> Iterator[Cells]:
    """Find the header and the separator of delimited text, and yield the rows under it in batches."""
    skipped: list[int] = []
    table_name = expected.options.layout.table
    batches = lines_of_table(file.lines(), table_name, skipped) if table_name else file.lines()
    first = next(batches)
    top = first["text"].head(SEARCH_LINES).to_list()
    splits = [_best_split(top, index, expected) for index in range(len(top))]
    header_index, flags = expected.find_header([cells for _, cells, _ in splits])
    # A quoted header may be wrapped over a few lines. It is then placed at its last.
    separator, headers, header_end = splits[header_index]
    header_line = first["line"][header_end]
    first, form = first.slice(header_end + 1), f"{file.encoding} text with {SEPARATORS[separator]}"
    if _has_row_names(first.head(SEARCH_LINES), separator, len(headers)):
        headers, form = ["", *headers], f"{form} and row names"
    header = expected.match(headers, header_line)
    table, held_back = _DelimitedTable(separator, headers, header.positions), first.clear()
    for batch, following in pairwise(chain([first], batches, [None])):
        assert batch is not None
        lines = pl.concat([held_back, batch])
        records, joiner = _split_records(lines, separator, len(headers))
        if following is not None and lines.height:
            # A quoted cell may go on in the next batch, so the last records wait for it.
            first_held_line = records.filter(pl.col("line") > lines["line"][-1] - MAX_LINES_IN_A_CELL)["line"][0]
            held_back, records = (
                lines.filter(pl.col("line") >= first_held_line),
                records.filter(pl.col("line") < first_held_line),
            )
        text, faults = table.cells_and_faults(records, joiner)
        yield Cells(
            text, header, form=form, faults=faults, separator=separator, flags=flags, skipped_lines=skipped.copy()
        )
        skipped.clear()
