"""Upgrades the keys of an older settings file to the current format. The file itself is never rewritten."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from pandalus.notes.catalogue import MERGED_FINDINGS

FORMAT_VERSION = 2

REMOVED_KEYS = [("risk", "calibrated")]
"""Keys that a file may still have, and that no longer do anything."""

DEFAULTS_OF_FORMAT_1: dict[str, dict[str, Any]] = {
    "kriging": {"within_stock": False},
    "lengths": {"precision_mm": 0},
    "animals": {"unclassified": "left_out"},
    "conditioning": {"base_first_year": 1990, "base_last_year": 2010},
    "signals": {"reference_first_year": 1990, "reference_last_year": 2010},
    "representativeness": {"over_effort_h": 1, "over_catch_kg": 50},
}
"""The defaults of format 1 that have since been corrected.

Many files of that format have every default written out, so these values are treated as left out.
"""


COLUMNS_ADDED_IN_FORMAT_2 = {
    "logbooks": ("effort_units",),
    "commercial_samples": ("year", "gear", "stratum"),
    "commercial_lengths": ("subsample_factor",),
    "survey_lengths": ("subsample_factor",),
    "survey_strata": ("first_year", "last_year", "pooled_stratum"),
}
"""The built-in columns that a file of format 1 may have declared in `extra_columns`. They take those entries' place."""


def _is_now_built_in(entry: Any) -> bool:
    return isinstance(entry, dict) and entry.get("name") in COLUMNS_ADDED_IN_FORMAT_2.get(str(entry.get("source")), ())


def migrate(given: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of a settings file's keys in the current format."""
    keys = deepcopy(dict(given))
    sections = {name: section for name, section in keys.items() if isinstance(section, dict)}
    for name, key in REMOVED_KEYS:
        sections.get(name, {}).pop(key, None)
    for entry in accepted if isinstance(accepted := keys.get("accepted_findings"), list) else ():
        if isinstance(entry, dict) and (merged := MERGED_FINDINGS.get(str(entry.get("code")))):
            entry |= merged
    if keys.get("format_version") == 1:
        keys["format_version"] = FORMAT_VERSION
        if isinstance(extras := keys.get("extra_columns"), list):
            keys["extra_columns"] = [entry for entry in extras if not _is_now_built_in(entry)]
        for name, defaults in DEFAULTS_OF_FORMAT_1.items():
            if defaults.items() <= sections.get(name, {}).items():
                keys[name] = {key: value for key, value in keys[name].items() if key not in defaults}
    return keys


def without_corrected_keys(frozen: Mapping[str, Any]) -> dict[str, Any]:
    """The settings that a release recorded, without the keys that differ now only because the method changed."""
    keys = migrate(frozen)
    if frozen.get("format_version") == 1:
        # A changed rule used to keep the preset's name.
        keys.get("advice", {}).pop("rule_name", None)
    return keys
