"""Reads Parquet, a batch at a time."""

from collections.abc import Iterator
from typing import IO

import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import BATCH_ROWS, Cells, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.typed_tables import as_cells
from pandalus.settings.intake import Limits

_BYTES_A_CELL = 2
"""The least that it would take as text."""


def _checked(batches: Iterator[pa.RecordBatch], allowed: Limits) -> Iterator[pa.RecordBatch]:
    first_line = 1
    for batch in batches:
        for column in batch.columns:
            if pa.types.is_dictionary(column.type) and len(column.dictionary):
                lengths = pc.binary_length(column.dictionary.cast(pa.string()))
                sizes = pc.take(lengths, column.indices).fill_null(0).to_numpy()
                limits.check_line(first_line + int(sizes.argmax()), int(sizes.max()), allowed)
                limits.check_in_memory(int(sizes.sum()), allowed)
        yield batch
        first_line += batch.num_rows


def _batches(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    allowed = expected.options.limits
    metadata = pq.read_metadata(file)
    header = expected.match(metadata.schema.to_arrow_schema().names, 0)
    used = sorted({header.names[at] for at in header.positions.values()})
    stored_bytes = sum(metadata.row_group(at).total_byte_size for at in range(metadata.num_row_groups))
    limits.check_unpacked(
        max(stored_bytes, _BYTES_A_CELL * metadata.num_rows * metadata.num_columns), size_bytes, allowed
    )

    # As dictionaries, so that one long text on every row is seen before it is copied to each.
    batches = pq.ParquetFile(file, read_dictionary=used).iter_batches(BATCH_ROWS, columns=used)
    yield from as_cells(_checked(batches, allowed), header, "Parquet", expected)


def read_parquet(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    try:
        yield from _batches(file, size_bytes, expected)
    except (pa.ArrowException, pl.exceptions.PolarsError, OSError, LookupError, ValueError) as error:
        raise UnreadableFileError(f"is a damaged or cut Parquet file ({error!s:.100}). Get a whole copy.") from error
