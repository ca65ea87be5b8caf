"""Overrides settings with values that are given as `key=value` on the command line."""

import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pandalus.errors import UsageError
from pandalus.settings.loading import settings_from
from pandalus.settings.migrations import migrate
from pandalus.settings.model import Settings
from pandalus.workspace import SETTINGS_FILE, read_toml


def _parse_value(text: str) -> Any:
    """Read a value as TOML, or else as text, so that a word needs no quotes."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError as error:
        if text.lstrip().startswith(("[", "{", '"')):
            raise UsageError(f"{text} is not a TOML value: {error}. Put text in double quotes.") from error
        return text


def _matching_keys(node: Any, part: str, key: str) -> list[Any]:
    """The keys or list indices of `node` that one part of a dotted key selects.

    In a list, the part is an entry's number from 1, `*` for all entries, or a value that the entries hold.
    """
    if isinstance(node, dict):
        return [part]
    if not isinstance(node, list):
        raise UsageError(f"{key}: {node!r} is a single value, and has no keys of its own.")
    found = [
        index
        for index, entry in enumerate(node)
        if part in ("*", str(index + 1)) or (isinstance(entry, dict) and part in entry.values())
    ]
    if not found:
        raise UsageError(f"{key}: no entry is {part!r}. Give a number from 1 to {len(node)}, a stock's code, or *.")
    return found


def _assign(node: Any, parts: list[str], value: Any, key: str) -> None:
    """Set a value at every place under `node` that the parts of a dotted key select."""
    for subkey in _matching_keys(node, parts[0], key):
        if len(parts) == 1:
            node[subkey] = value
        else:
            _assign(node.setdefault(subkey, {}) if isinstance(node, dict) else node[subkey], parts[1:], value, key)


def apply_overrides(path: Path, changes: Sequence[str], left_out: dict[str, list[str]]) -> Settings:
    """The file's settings with each `key=value` set, and these identifiers added under `leave_out`."""
    given = migrate(read_toml(path))
    in_force = settings_from(given).model_dump(exclude_none=True, exclude={"layouts"})
    for change in changes:
        key, equals, text = (part.strip() for part in change.partition("="))
        if not (equals and key):
            raise UsageError(f"--set {change}: write it as key=value, such as tac.threshold_pct=10.")
        top = key.split(".")[0]
        if top in in_force:
            given[top] = in_force[top]
        _assign(given, key.split("."), _parse_value(text), key)
        in_force[top] = given[top]
    for kind, names in left_out.items():
        section = given.setdefault("leave_out", {})
        section[kind] = [*section.get(kind, []), *names]
    try:
        return settings_from(given)
    except UsageError as error:
        raise UsageError(str(error).replace(f"{SETTINGS_FILE} needs", "--set needs")) from error
