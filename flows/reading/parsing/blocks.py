"""Reads a text file a block at a time, so that its size does not decide the memory used."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import IO

import polars as pl

from pandalus.common.text import encoding_of
from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import BATCH_ROWS
from pandalus.flows.reading.parsing.options import ReadOptions

BLOCK_BYTES = 2**25
SAMPLE_BYTES = 2**16
_BLOCK_LINES = 10 * BATCH_ROWS
_DOS_END_OF_FILE = "\x1a"
_BYTE_ORDER_MARK = re.compile("^(\ufeff|ï»¿)")


@dataclass(frozen=True)
class TextFile:
    """A text file that is decoded in blocks. Its methods raise `UnicodeError` if it is not text."""

    file: IO[bytes]
    packed: IO[bytes]
    """The file as it is on disk. If that is compressed, `file` is the decompressed stream."""
    options: ReadOptions

    def _check_size(self) -> None:
        limits.check_unpacked(self.file.tell(), self.packed.tell(), self.options.limits)

    def _encoding_sample(self) -> bytes:
        """The first chunk that is not all ASCII, or the first chunk if the whole file is ASCII."""
        # A large file's only accent may come late.
        self.file.seek(0)
        first_chunk = b""
        while chunk := self.file.read(SAMPLE_BYTES):
            if self.file.tell() % BLOCK_BYTES < SAMPLE_BYTES:
                self._check_size()
            if not chunk.isascii():
                # The sample must not end inside a character.
                for _ in range(SAMPLE_BYTES):
                    if chunk[-1:].isascii():
                        break
                    chunk += self.file.read(2)
                return chunk
            first_chunk = first_chunk or chunk
        return first_chunk

    @cached_property
    def encoding(self) -> str:
        return encoding_of(self._encoding_sample()) if self.options.encoding == "auto" else self.options.encoding

    def _blocks(self) -> Iterator[str]:
        """The text in blocks of whole lines, each line ending in a line feed. There is at least one block."""
        encoding, longest_line = self.encoding, 1000 * self.options.limits.line_kb + 1
        self.file.seek(0)
        # A byte that does not fit becomes U+FFFD, which rejects its row if it is in an identifier.
        text = io.TextIOWrapper(self.file, encoding, errors="replace")

        def next_block() -> str:
            block = text.read(BLOCK_BYTES) + text.readline(longest_line)
            self._check_size()
            if "\0" in block:
                raise UnicodeError
            return block.removesuffix(_DOS_END_OF_FILE)

        try:
            first = _BYTE_ORDER_MARK.sub("", next_block(), count=1)
            if first and not re.search("[\t\n -~]", first):
                raise UnicodeError
            yield first
            del first
            yield from iter(next_block, "")
        finally:
            if not text.closed:
                text.detach()

    def read_all(self) -> str:
        """The whole text, which must fit within the limit on memory."""
        text = ""
        for block in self._blocks():
            text += block
            limits.check_in_memory(len(text), self.options.limits)
        return text

    def lines(self) -> Iterator[pl.DataFrame]:
        """The lines in batches, each with its number (`line`) and `text`.

        The column `is_open` is true for the file's last line if no line feed ends it.
        """
        first_line = 1
        for block in self._blocks():
            # A line feed goes first, or polars would take a block that starts with x^ for compressed data.
            text = pl.read_lines(f"\n{block}".encode()).to_series()[1:]
            sizes = text.str.len_bytes()
            if (longest := sizes.arg_max()) is not None:
                limits.check_line(first_line + longest, sizes[longest], self.options.limits)
            numbers = pl.int_range(first_line, first_line + len(text), eager=True)
            first_line += len(text)
            is_open = numbers == (0 if block.endswith("\n") else first_line - 1)
            lines = pl.DataFrame({"text": text, "line": numbers, "is_open": is_open})
            yield from lines.iter_slices(_BLOCK_LINES) if block else [lines]
