"""Standard streams that outlive their reader."""

import errno
import io
import sys
from typing import Any, TextIO


class _Pipe(io.FileIO):
    """Discards what is written once the reader, such as `head`, has gone."""

    def write(self, content: Any) -> int:
        try:
            return super().write(content)
        except OSError as error:
            # Windows calls a closed pipe an invalid argument.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            return len(content)


def _tolerant(stream: TextIO) -> TextIO:
    if stream.isatty():
        return stream
    pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(pipe, stream.encoding, stream.errors, line_buffering=True)


def outlive_closed_pipes() -> None:
    """A command then finishes its work, and exits with its own code, though nobody reads what it prints."""
    sys.stdout, sys.stderr = _tolerant(sys.stdout), _tolerant(sys.stderr)
