"""What the commands share in talking to a terminal."""

import json
import sys
from typing import Any


def progress(message: str, fleeting: bool = False) -> None:
    """Tell how the work goes. A fleeting message is overwritten by the next on a terminal, and left out of logs."""
    if sys.stderr.isatty():
        print(f"\r\x1b[K{message}", end="" if fleeting else "\n", file=sys.stderr, flush=True)
    elif not fleeting:
        print(message, file=sys.stderr, flush=True)


def clear_progress() -> None:
    progress("", fleeting=True)


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, default=str))
