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
from pandalus.flows.reading.parsing.typed_tables import arrow_to_cells
from pandalus.settings.intake import Limits

_MIN_BYTES_PER_CELL = 2
"""The least space that a cell would take as text."""


def _check_text_sizes(batches: Iterator[pa.RecordBatch], file_limits: Limits) -> Iterator[pa.RecordBatch]:
    """Yield the batches, and refuse one whose text would exceed a limit once its dictionaries are expanded."""
    first_line = 1
    for batch in batches:
        for column in batch.columns:
            if pa.types.is_dictionary(column.type) and len(column.dictionary):
                lengths = pc.binary_length(column.dictionary.cast(pa.string()))
                sizes = pc.take(lengths, column.indices).fill_null(0).to_numpy()
                limits.check_line(first_line + int(sizes.argmax()), int(sizes.max()), file_limits)
                limits.check_in_memory(int(sizes.sum()), file_limits)
        yield batch
        first_line += batch.num_rows


def _read_batches(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    file_limits = expected.options.limits
    metadata = pq.read_metadata(file)
    header = expected.match(metadata.schema.to_arrow_schema().names, 0)
    used = sorted({header.names[index] for index in header.positions.values()})
    stored_bytes = sum(metadata.row_group(index).total_byte_size for index in range(metadata.num_row_groups))
    limits.check_unpacked(
        max(stored_bytes, _MIN_BYTES_PER_CELL * metadata.num_rows * metadata.num_columns), size_bytes, file_limits
    )

    # As dictionaries, so that one long text on every row is seen before it is copied to each.
    batches = pq.ParquetFile(file, read_dictionary=used).iter_batches(BATCH_ROWS, columns=used)
    yield from arrow_to_cells(_check_text_sizes(batches, file_limits), header, form="Parquet", expected=expected)


def read_parquet(file: IO[bytes], size_bytes: int, expected: ExpectedColumns) -> Iterator[Cells]:
    try:
        yield from _read_batches(file, size_bytes, expected)
    except (pa.ArrowException, pl.exceptions.PolarsError, OSError, LookupError, ValueError) as error:
        raise UnreadableFileError(f"is a damaged or cut Parquet file ({error!s:.100}). Get a whole copy.") from error
