"""Keeps a command running after the program that reads its output has closed the pipe."""

import errno
import io
import sys
from typing import Any, TextIO


class _TolerantPipe(io.FileIO):
    """A pipe that discards what is written once its reader, such as `head`, has gone."""

    def write(self, content: Any) -> int:
        try:
            return super().write(content)
        except OSError as error:
            # Windows calls a closed pipe an invalid argument.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            return len(content)


def _tolerant_stream(stream: TextIO) -> TextIO:
    """A stream to the same destination that ignores a closed pipe. A terminal is returned as it is."""
    if stream.isatty():
        return stream
    pipe = io.BufferedWriter(_TolerantPipe(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(pipe, stream.encoding, stream.errors, line_buffering=True)


def ignore_closed_pipes() -> None:
    """Make the standard output and error ignore a closed pipe.

    A command then finishes its work, and exits with its own code, even if nobody reads what it prints.
    """
    sys.stdout, sys.stderr = _tolerant_stream(sys.stdout), _tolerant_stream(sys.stderr)
