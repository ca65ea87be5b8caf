"""The loop over connections or destinations that `pull` and `push` share."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from pandalus.common.text import did_you_mean
from pandalus.errors import PandalusError, UsageError
from pandalus.settings.databases import Destination, SourceConnection

Entry = TypeVar("Entry", SourceConnection, Destination)


def run_for_entries(entries: Sequence[Entry], key: str, name: str | None, action: Callable[[Entry], str]) -> None:
    """Call `action` on the entry of this name, or on every entry, and print what it returns.

    `key` is the setting that lists the entries. One that fails does not stop the others, and the failures are raised
    together at the end.
    """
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
                print(action(entry))
            except PandalusError as error:
                failures.append(str(error))
    if failures:
        raise PandalusError("\n".join(failures))
