"""What `pull` and `push` share."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from pandalus.common.text import did_you_mean
from pandalus.errors import PandalusError, UsageError
from pandalus.settings.databases import Destination, SourceConnection

Entry = TypeVar("Entry", SourceConnection, Destination)


def for_each(entries: Sequence[Entry], key: str, name: str | None, work: Callable[[Entry], str]) -> None:
    """Work on the entry of this name, or on all, and print what it says. One that fails does not stop the others."""
    if not entries:
        raise UsageError(f"pandalus.toml has no [[{key}]] entry. `pandalus manual databases` shows one.")
    names = [entry.name for entry in entries]
    if name is not None and name not in names:
        hint = did_you_mean(name, names) or f" There are: {', '.join(names)}."
        raise UsageError(f"None of the {key} is named {name!r}.{hint}")
    failures = []
    for entry in entries:
        if name in (None, entry.name):
            try:
                print(work(entry))
            except PandalusError as error:
                failures.append(str(error))
    if failures:
        raise PandalusError("\n".join(failures))
