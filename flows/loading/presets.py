"""What models need to know of a preset itself: its stock polygons, its species and its adopted rule."""

import json
from typing import Any

import polars as pl
from shapely.geometry import shape

from pandalus.settings import Settings
from pandalus.settings.loading import OWN_RULE_NAME, PRESETS, settings_from

_MOST_SLIPS = 2
"""A stock's rule that differs from the preset's in more settings than this is another rule, and no slip of the hand."""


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


def _rule_keys(settings: Settings) -> dict[tuple[str, str], Any]:
    """By stock and name, the values of the settings that define each stock's rule."""
    advice, indicator = settings.advice, settings.indicator
    keys: dict[tuple[str, str], Any] = {}
    for name in ("reference_points", "harvest_lines", "biomass_rules"):
        for entry in (each.model_dump() for each in getattr(advice, name)):
            stock, place = entry.pop("stock"), (name, entry.pop("from_year"), entry.pop("zone", None))
            keys |= {(stock, ".".join(map(str, filter(None, (*place, key))))): value for key, value in entry.items()}
    total_weight = sum(each.weight for each in indicator.indices)
    for period in indicator.reference_periods:
        if any(points.stock == period.stock for points in advice.reference_points):
            keys[period.stock, "indicator.reference_periods"] = [period.first_year, period.last_year]
            keys[period.stock, "indicator.indices"] = sorted(
                f"{each.sex} {each.index} {each.weight / total_weight:.0%}" for each in indicator.indices
            )
    return keys


def preset_departures(settings: Settings) -> pl.DataFrame:
    """The one or two settings in which a stock's rule differs from the preset's, unless the user has named the rule.

    A rule that is adopted from another year is a new one, and departs from nothing.
    """
    rows = []
    if settings.preset != "custom" and settings.advice.rule_name == OWN_RULE_NAME:
        adopted, given = _rule_keys(settings_from({"preset": settings.preset})), _rule_keys(settings)
        with_new_rule = {stock for stock, name in given.keys() - adopted.keys()}
        rows = [
            (stock, f"{name}: {adopted[stock, name]} → {value}")
            for (stock, name), value in given.items()
            if adopted.get((stock, name), value) != value and not (stock in with_new_rule and "indicator." in name)
        ]
    departures = pl.DataFrame(rows, {"stock": pl.String, "departure": pl.String}, orient="row")
    return departures.filter(pl.len().over("stock") <= _MOST_SLIPS)
