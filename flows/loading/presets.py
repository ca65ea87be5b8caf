"""What models need to know of a preset itself: its stock polygons, its species and its adopted rule."""

import json

import polars as pl
from shapely.geometry import shape

from pandalus.settings import Settings
from pandalus.settings.loading import OWN_RULE_NAME, PRESETS, settings_from

_MOST_SLIPS = 2
"""A stock's rule that differs from the preset's in more numbers than this is another rule, and no slip of the hand."""


def preset_species(preset: str) -> pl.DataFrame:
    """The species that the preset was written for. `custom` is for any."""
    species = None if preset == "custom" else settings_from({"preset": preset}).target_species
    return pl.DataFrame({"species": [species]}, {"species": pl.String})


def preset_polygons(preset: str) -> pl.DataFrame:
    """The stock polygons that come with a preset, as WKT."""
    path = PRESETS / f"{preset}.geojson"
    features = json.loads(path.read_text(encoding="utf-8"))["features"] if path.exists() else []
    rows = [(f["properties"]["name"], shape(f["geometry"]).wkt) for f in features]
    return pl.DataFrame(rows, {"stock": pl.String, "geometry": pl.String}, orient="row")


def _rule_numbers(settings: Settings) -> dict[tuple[str, str], float]:
    """By stock and name, the numbers of the rules that nothing else in the settings or the data states again."""
    numbers: dict[tuple[str, str], float] = {}
    for rule in settings.advice.biomass_rules:
        for key in ("biomass_t", "exploitation_rates"):
            for position, value in enumerate(getattr(rule, key) or (), 1):
                numbers[rule.stock, f"{rule.from_year}: {key}[{position}]"] = value
    for period in settings.indicator.reference_periods:
        for key in ("first_year", "last_year"):
            numbers[period.stock, f"reference_periods.{key}"] = getattr(period, key)
    return numbers


def preset_departures(settings: Settings) -> pl.DataFrame:
    """The few numbers in which a stock's rule differs from the preset's, unless the user has named the rule."""
    preset = settings_from({"preset": settings.preset}) if settings.preset != "custom" else settings
    is_unnamed = settings.advice.rule_name in (preset.advice.rule_name, OWN_RULE_NAME)
    is_on_its_scale = {
        point.stock for point in settings.advice.reference_points if point in preset.advice.reference_points
    }
    adopted = _rule_numbers(preset)
    rows = [
        (stock, name, value, adopted[stock, name])
        for (stock, name), value in _rule_numbers(settings).items()
        if is_unnamed and adopted.get((stock, name), value) != value
        if stock in is_on_its_scale or not name.startswith("reference_periods")
    ]
    schema = {"stock": pl.String, "setting": pl.String, "value": pl.Float64, "preset_value": pl.Float64}
    return pl.DataFrame(rows, schema, orient="row").filter(pl.len().over("stock") <= _MOST_SLIPS)
