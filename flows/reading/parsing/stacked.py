"""Takes one table from a text file that stacks several. Each table has a header, and its name starts each row."""

from collections.abc import Iterator

import polars as pl

from pandalus.flows.reading.parsing.cells import UnreadableFileError

_FIRST_CELL = r'^[\s"]*([^,;\t|"]*)'


def lines_of_table(batches: Iterator[pl.DataFrame], name: str, skipped: list[int]) -> Iterator[pl.DataFrame]:
    """Batches of the table's header and rows. The numbers of the other lines are added to `skipped`."""
    header: str | None = None
    previous, ends_in_table = None, False
    for batch in batches:
        first_cell = pl.col("text").str.extract(_FIRST_CELL).str.strip_chars().str.to_lowercase()
        filled = batch.filter(pl.col("text").str.contains(r'[^\s,;|"]')).with_columns(
            is_in_table=first_cell == name.lower()
        )
        # A header is known only by the row under it, which may be in the next batch.
        lines = pl.concat([filled.clear() if previous is None else previous, filled])
        previous = lines.tail(1).filter(~pl.col("is_in_table"))
        lines = lines.with_columns(is_header=~pl.col("is_in_table") & pl.col("is_in_table").shift(-1, fill_value=False))
        headers = lines.filter("is_header")
        is_first = header is None and not headers.is_empty()
        header = headers["text"][0] if is_first else header
        # The table ends at a header, and all headers start alike. Anything else may be a damaged row of it.
        header_start = pl.lit(header or "").str.extract(_FIRST_CELL).str.strip_chars().str.to_lowercase()
        is_stray = (
            ~pl.col("is_in_table")
            & pl.col("is_in_table").shift(1, fill_value=ends_in_table)
            & (first_cell != header_start)
        )
        is_stray |= pl.col("is_header") & (pl.col("text") != (header or ""))
        ends_in_table = bool(lines["is_in_table"][-1]) if lines.height else ends_in_table
        if strays := lines.filter(is_stray)["line"].to_list():
            raise UnreadableFileError(
                f"line {strays[0]}: it is among the rows of {name}, and is neither one of them nor a header. "
                "Correct it; or, if it starts a table with other columns, split the file there."
            )
        others = lines.head(lines.height - previous.height).filter(~pl.col("is_in_table"), ~pl.col("is_header"))
        skipped += others["line"].to_list()
        table_lines = pl.concat([headers.head(int(is_first)), lines.filter("is_in_table")]).sort("line")
        if table_lines.height:
            yield table_lines.select(batch.columns)
    if header is None:
        raise UnreadableFileError(f"has no row that starts with {name} under a header. Check the layout's `table`.")
    skipped += [] if previous is None else previous["line"].to_list()
