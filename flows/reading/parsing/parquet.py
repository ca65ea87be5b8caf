"""Reads Parquet. A row's number, from 1, is its line."""

from collections.abc import Iterator
from typing import IO

import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import BATCH_ROWS, Cells, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.numbers import as_clock, without_mark

_BYTES_A_CELL = 2
"""The least that it would take as text."""


def _text(column: pa.Array, name: str, is_number_field: bool) -> pl.Series:
    kind = column.type.value_type if pa.types.is_dictionary(column.type) else column.type
    if pa.types.is_nested(kind) or isinstance(kind, pa.BaseExtensionType):
        raise UnreadableFileError(f"column {name}: it holds {kind}. Save it as text, numbers or dates.")
    if pa.types.is_dictionary(column.type):
        return _text(column.dictionary, name, is_number_field).gather(pl.Series(column.indices))
    if pa.types.is_duration(kind):
        return pl.Series([None if each is None else as_clock(each) for each in pl.Series(column)], dtype=pl.String)
    text = pl.Series(column.cast(pa.string()), dtype=pl.String)
    if pa.types.is_floating(kind):
        # Past this, a float no longer holds every digit of an identifier.
        is_exact = text.cast(pl.Float64).abs() < (2**53 if pa.types.is_float64(kind) else 2**24)
        whole = pl.Series(column.cast(pa.float64()))
        is_whole = (is_exact & (whole == whole.floor())).fill_null(False)
        text = whole.cast(pl.Int64, strict=False).cast(pl.String).zip_with(is_whole, text)
    return without_mark(text) if is_number_field and (pa.types.is_floating(kind) or pa.types.is_decimal(kind)) else text


def _batches(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    allowed = expected.options.limits
    metadata = pq.read_metadata(file)
    header = expected.match(metadata.schema.to_arrow_schema().names, 0)
    names = {field: header.names[at] for field, at in header.positions.items()}
    used = sorted(set(names.values()))
    stored_bytes = sum(metadata.row_group(at).total_byte_size for at in range(metadata.num_row_groups))
    limits.check_unpacked(
        max(stored_bytes, _BYTES_A_CELL * metadata.num_rows * metadata.num_columns), size_bytes, allowed
    )

    # As dictionaries, so that one long text on every row is seen before it is copied to each.
    batches = pq.ParquetFile(file, read_dictionary=used).iter_batches(BATCH_ROWS, columns=used)
    first_line = 1
    for batch in batches:
        for column in batch.columns:
            if pa.types.is_dictionary(column.type) and len(column.dictionary):
                sizes = (
                    pc.take(pc.binary_length(column.dictionary.cast(pa.string())), column.indices)
                    .fill_null(0)
                    .to_numpy()
                )
                limits.check_line(first_line + int(sizes.argmax()), int(sizes.max()), allowed)
                limits.check_in_memory(int(sizes.sum()), allowed)
        cells = {field: _text(batch[name], name, field in expected.number_fields) for field, name in names.items()}
        lines = pl.int_range(first_line, first_line + batch.num_rows, eager=True)
        yield Cells(pl.DataFrame({"line": lines, **cells}), header, "Parquet", separator="")
        first_line += batch.num_rows
    if first_line == 1:
        yield Cells(pl.DataFrame(schema={"line": pl.Int64, **dict.fromkeys(names, pl.String)}), header, "Parquet")


def read_parquet(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    try:
        yield from _batches(file, size_bytes, expected)
    except (pa.ArrowException, pl.exceptions.PolarsError, OSError, LookupError, ValueError) as error:
        raise UnreadableFileError(f"is a damaged or cut Parquet file ({error!s:.100}). Get a whole copy.") from error
