"""Brings a text file to UTF-8 a block at a time, so that its size does not decide the memory used."""

import codecs
from collections.abc import Iterator
from typing import IO

from pandalus.text import marked_encoding

BLOCK_BYTES = 2**25
_DOS_END_OF_FILE = b"\x1a"


def _chunks(file: IO[bytes], first_byte: int) -> Iterator[bytes]:
    file.seek(first_byte)
    return iter(lambda: file.read(BLOCK_BYTES), b"")


def _is_utf_8(chunks: Iterator[bytes]) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for chunk in chunks:
            if decoder.getstate()[0] or not chunk.isascii():
                decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _as_utf_8(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    start = file.read(8)
    first_byte = len(codecs.BOM_UTF8) if start.startswith(codecs.BOM_UTF8) else 0
    encoding = marked_encoding(start)
    if not encoding and _is_utf_8(_chunks(file, first_byte)):
        return _chunks(file, first_byte)
    return (text.encode() for text in codecs.iterdecode(_chunks(file, first_byte), encoding or "cp1252"))


def _with_line_feeds(block: bytes) -> bytes:
    if b"\0" in block:
        raise UnicodeError
    return block.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in block else block


def text_blocks(file: IO[bytes]) -> Iterator[bytes]:
    """Whole lines, each ending as a line feed. Raises `UnicodeError` if the file is not text."""
    chunks = _as_utf_8(file)
    block = next(chunks, b"")
    for chunk in chunks:
        # A last carriage return may be the first half of a line ending.
        end = max(block.rfind(b"\n"), block.rfind(b"\r", 0, -1)) + 1
        if end:
            yield _with_line_feeds(block[:end])
        block = block[end:] + chunk
    yield _with_line_feeds(block.removesuffix(_DOS_END_OF_FILE))
