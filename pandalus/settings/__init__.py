"""Typed settings: `pandalus.toml` laid over a preset."""

from pandalus.settings.loading import DEFAULT_PRESET, load_settings, preset_names, settings_from
from pandalus.settings.model import Settings

__all__ = ["DEFAULT_PRESET", "Settings", "load_settings", "preset_names", "settings_from"]
