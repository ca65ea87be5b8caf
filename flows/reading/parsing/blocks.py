"""Brings a text file to UTF-8 a block at a time, so that its size does not decide the memory used."""

import codecs
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import IO

import numpy as np

from pandalus.common.text import marked_encoding
from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import BATCH_ROWS
from pandalus.settings.intake import Limits

BLOCK_BYTES = 2**25
_BLOCK_LINES = 10 * BATCH_ROWS
_DOS_END_OF_FILE = b"\x1a"


def count(block: bytes, character: str) -> int:
    characters = np.frombuffer(block, np.uint8)
    # In parts that fit the processor's cache.
    parts = (characters[start : start + 2**18] for start in range(0, len(block), 2**18))
    return sum(int(np.count_nonzero(part == ord(character))) for part in parts)


def _with_line_feeds(block: bytes) -> bytes:
    if b"\0" in block:
        raise UnicodeError
    return block.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in block else block


@dataclass(frozen=True)
class Text:
    """Its methods raise `UnicodeError` if the file is not text."""

    file: IO[bytes]
    packed: IO[bytes]
    """The file as it is on disk, which `file` may unpack."""
    limits: Limits

    def _chunks(self) -> Iterator[bytes]:
        self.file.seek(0)
        if self.file.read(len(codecs.BOM_UTF8)) != codecs.BOM_UTF8:
            self.file.seek(0)
        while chunk := self.file.read(BLOCK_BYTES):
            limits.check_unpacked(self.file.tell(), self.packed.tell(), self.limits)
            yield chunk

    @cached_property
    def encoding(self) -> str:
        """It reads the whole file, so one that is past a limit is refused before any of it is parsed."""
        self.file.seek(0)
        encoding = marked_encoding(self.file.read(8)) or "utf-8"
        decoder = codecs.getincrementaldecoder("utf-8")()
        for chunk in chain(self._chunks(), [b""]):
            if encoding == "utf-8" and (decoder.getstate()[0] or not chunk.isascii()):
                try:
                    decoder.decode(chunk, final=not chunk)
                except UnicodeDecodeError:
                    encoding = "cp1252"
        return encoding

    def _as_utf_8(self) -> Iterator[bytes]:
        if self.encoding == "utf-8":
            return self._chunks()
        return (text.encode() for text in codecs.iterdecode(self._chunks(), self.encoding))

    def whole(self) -> str:
        parts: list[bytes] = []
        for chunk in self._as_utf_8():
            parts.append(chunk)
            limits.check_in_memory(sum(map(len, parts)), self.limits)
        return _with_line_feeds(b"".join(parts)).removesuffix(_DOS_END_OF_FILE).decode()

    def blocks(self) -> Iterator[bytes]:
        """Whole lines, each ending as a line feed, but perhaps the last. There is at least one block."""
        first_line = 1
        for block in self._uneven_blocks():
            characters = np.frombuffer(block, np.uint8)
            ends = np.flatnonzero(characters == ord("\n")).astype(np.int32)
            sizes = np.diff(ends, prepend=np.int32(-1), append=np.int32(len(block)))
            limits.check_line(first_line + int(sizes.argmax()), int(sizes.max()) - 1, self.limits)
            first_line += len(ends)
            cuts = [0, *(ends[_BLOCK_LINES:-1:_BLOCK_LINES] + 1), len(block)]
            del ends, sizes
            yield from (block[start:end] for start, end in pairwise(cuts))

    def _uneven_blocks(self) -> Iterator[bytes]:
        chunks = self._as_utf_8()
        block = next(chunks, b"")
        for chunk in chunks:
            # A last carriage return may be the first half of a line ending.
            end = max(block.rfind(b"\n"), block.rfind(b"\r", 0, -1)) + 1
            if len(block) - end > self.limits.line_kb * 1000 + 1:
                end = len(block)
            if end:
                yield _with_line_feeds(block[:end])
            block = block[end:] + chunk
        yield _with_line_feeds(block.removesuffix(_DOS_END_OF_FILE))
