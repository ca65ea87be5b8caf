"""Reads `pandalus.toml`, lays it over its preset, and words what is wrong with it."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from pandalus.common.text import did_you_mean
from pandalus.errors import UsageError
from pandalus.settings.migrations import FORMAT_VERSION, migrate
from pandalus.settings.model import Settings
from pandalus.workspace import SETTINGS_FILE, read_toml

DEFAULT_PRESET = "gulf-shrimp"
OWN_RULE_NAME = "the rule of this workspace's settings"
PRESETS = Path(__file__).parent.parent / "presets"


def preset_names() -> list[str]:
    return sorted(path.stem for path in PRESETS.glob("*.toml"))


def load_settings(path: Path) -> Settings:
    return settings_from(read_toml(path))


def settings_from(given: Mapping[str, Any]) -> Settings:
    """The settings that these keys give, with their preset supplying the rest. Raises `UsageError` if any is wrong."""
    version = given.get("format_version", FORMAT_VERSION)
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise UsageError(
            f"{SETTINGS_FILE} has format_version {version}, and this Pandalus reads up to {FORMAT_VERSION}. "
            "Upgrade Pandalus."
        )
    preset = given.get("preset", DEFAULT_PRESET)
    if preset not in preset_names():
        raise UsageError(f"There is no preset {preset!r}. Choose among: {', '.join(preset_names())}.")
    base = tomllib.loads((PRESETS / f"{preset}.toml").read_text(encoding="utf-8")) | {"preset": preset}
    preset_settings = Settings.model_validate(base)
    _drop_entries_of_absent_codes(base, given)
    try:
        settings = Settings.model_validate(_overlay(base, migrate(given)))
    except ValidationError as error:
        problems = "\n".join(f"  {_describe_error(problem)}" for problem in error.errors())
        raise UsageError(f"{SETTINGS_FILE} needs correcting:\n{problems}") from error
    if settings.advice.rule_name == preset_settings.advice.rule_name and not _rule_parts(settings) <= _rule_parts(
        preset_settings
    ):
        return settings.model_copy(update={"advice": settings.advice.model_copy(update={"rule_name": OWN_RULE_NAME})})
    return settings


def _rule_parts(settings: Settings) -> set[str]:
    """The settings that define the harvest rule, as a set of strings."""
    # A workspace that keeps only some of a preset's stocks has a subset of these, and so still has its rule.
    advice, indicator, tac = settings.advice, settings.indicator, settings.tac
    entries: list[BaseModel] = [*advice.reference_points, *advice.harvest_lines]
    entries += [rule for _, rule in advice.series_rules]
    if not entries:
        return set()
    entries += [*indicator.reference_periods, *indicator.pinned_means]
    weights = sorted((each.index, each.sex, float(each.weight)) for each in indicator.indices)
    shared = [
        weights,
        (float(tac.threshold_pct), float(tac.healthy_cap_pct), bool(tac.decision_years)),
    ]
    return {*(each.model_dump_json() for each in entries), *map(repr, shared)}


def _drop_entries_of_absent_codes(base: dict[str, Any], given: Mapping[str, Any]) -> None:
    """Remove the preset's entries about stocks and species that the user's own lists do not have."""
    # A file with its own stocks or species then need not empty these sections by hand.
    for field, key in (("stock", "stocks"), ("species", "species")):
        if isinstance(own := given.get(key), list):
            codes = [entry.get("code") for entry in own if isinstance(entry, dict)]
            for section in (base.get(name, {}) for name in ("kriging", "conditioning", "signals", "ecosystem", "diet")):
                for name, entries in section.items():
                    if isinstance(entries, list):
                        section[name] = [
                            each
                            for each in entries
                            if not isinstance(each, dict) or field not in each or each[field] in codes
                        ]


def _overlay(base: Mapping[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in given.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _overlay(base[key], value) if both_tables else value
    return merged


def _section_class(annotation: Any) -> Any:
    """The first class of settings within a type annotation, or None."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_section_class, get_args(annotation))), None)


def _keys_at(location: tuple[int | str, ...]) -> list[str]:
    """The keys that are allowed at the location of a validation error."""
    model: Any = Settings
    for part in location:
        if part in model.model_fields:
            model = _section_class(model.model_fields[part].annotation) or model
    return [field.alias or key for key, field in model.model_fields.items()]


def _describe_error(problem: Mapping[str, Any]) -> str:
    """One of pydantic's validation errors, as a line for the user."""
    location = problem["loc"]
    key = "".join(f" (entry {part + 1})" if isinstance(part, int) else f".{part}" for part in location)[1:]
    match problem["type"]:
        case "extra_forbidden":
            if len(location) > 1 and location[-1] in Settings.model_fields and location[0] != "layouts":
                return f"{key}: unknown key here. Move it to the top, above the first [section]."
            return f"{key}: unknown key.{did_you_mean(location[-1], _keys_at(location[:-1]))}"
        case "missing":
            return f"{key}: a value is required."
        case "value_error":
            return f"{key}{': ' if key else ''}{problem['ctx']['error']}"
    return f"{key} = {problem['input']!r}: {problem['msg'].replace('Input should', 'it should')}."
