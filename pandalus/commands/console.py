"""What the commands share in talking to a terminal."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from typing import Any


def progress(message: str, fleeting: bool = False) -> None:
    """Tell how the work goes. A fleeting message is overwritten by the next on a terminal, and left out of logs."""
    if sys.stderr.isatty():
        # Blanks, since the older consoles of Windows print an escape code as it is.
        width = shutil.get_terminal_size().columns - 1
        shown = message[:width] if fleeting else f"{message}\n"
        print(f"\r{'':{width}}\r{shown}", end="", file=sys.stderr, flush=True)
    elif not fleeting:
        print(message, file=sys.stderr, flush=True)


def clear_progress() -> None:
    progress("", fleeting=True)


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, default=str))


def as_argument(text: str) -> str:
    """As it must be typed in this system's shell."""
    return subprocess.list2cmdline([text]) if os.name == "nt" else shlex.quote(text)
