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
    """A file of text. Its methods raise `UnicodeError` if it is not one."""

    file: IO[bytes]
    packed: IO[bytes]
    """The file as it is on disk, which `file` may unpack."""
    options: ReadOptions

    def _check_size(self) -> None:
        limits.check_unpacked(self.file.tell(), self.packed.tell(), self.options.limits)

    def _sample(self) -> bytes:
        """The first stretch that is not all ASCII, since a large file's only accent may come late. Else its start."""
        self.file.seek(0)
        start = b""
        while stretch := self.file.read(SAMPLE_BYTES):
            if self.file.tell() % BLOCK_BYTES < SAMPLE_BYTES:
                self._check_size()
            if not stretch.isascii():
                # It must not end inside a character.
                for _ in range(SAMPLE_BYTES):
                    if stretch[-1:].isascii():
                        break
                    stretch += self.file.read(2)
                return stretch
            start = start or stretch
        return start

    @cached_property
    def encoding(self) -> str:
        return encoding_of(self._sample()) if self.options.encoding == "auto" else self.options.encoding

    def _blocks(self) -> Iterator[str]:
        """At least one block of whole lines, with every line ending as a line feed."""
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

    def whole(self) -> str:
        whole = ""
        for block in self._blocks():
            whole += block
            limits.check_in_memory(len(whole), self.options.limits)
        return whole

    def lines(self) -> Iterator[pl.DataFrame]:
        """Batches of `line` and `text`. A line `is_open` if it is the file's last and no line feed ends it."""
        first_line = 1
        for block in self._blocks():
            # A line feed goes first, or polars would take a block that starts with x^ for a packed one.
            text = pl.read_lines(f"\n{block}".encode()).to_series()[1:]
            sizes = text.str.len_bytes()
            if (longest := sizes.arg_max()) is not None:
                limits.check_line(first_line + longest, sizes[longest], self.options.limits)
            numbers = pl.int_range(first_line, first_line + len(text), eager=True)
            first_line += len(text)
            is_open = numbers == (0 if block.endswith("\n") else first_line - 1)
            lines = pl.DataFrame({"text": text, "line": numbers, "is_open": is_open})
            yield from lines.iter_slices(_BLOCK_LINES) if block else [lines]
