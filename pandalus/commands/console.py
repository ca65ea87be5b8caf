"""Output that the commands share: progress messages, JSON and quoted arguments."""

import json
import os
import shlex
import subprocess
import sys
from typing import Any


class _TerminalProgress:
    """Prints the messages of a run. On a terminal, it shows those that have a count beside a progress bar."""

    def __init__(self) -> None:
        self._bar: Any = None

    def __call__(self, message: str, count: tuple[int, int] | None = None) -> None:
        if count is None:
            self.clear()
            print(message, file=sys.stderr, flush=True)
        elif sys.stderr.isatty():
            from tqdm import tqdm

            if self._bar is None:
                self._bar = tqdm(total=count[1], leave=False, bar_format="  |{bar:20}| {n}/{total} {desc}")
            self._bar.n, self._bar.total = count
            self._bar.set_description_str(message)

    def clear(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def __reduce__(self) -> tuple[Any, ...]:
        # A Dask worker gets one of its own, since a bar cannot be sent.
        return _TerminalProgress, ()


progress = _TerminalProgress()


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, default=str))


def shell_quote(text: str) -> str:
    """Quote text as it must be typed as an argument in this system's shell."""
    return subprocess.list2cmdline([text]) if os.name == "nt" else shlex.quote(text)
