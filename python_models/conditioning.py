"""The multiplier that conditions a harvest on the warming of the water (DFO Res. Doc. 2022/027, equation 1)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import takes_pandas

_GRID_POINTS = 500
_NEIGHBOURING_YEARS = 4
_MULTIPLIERS = pl.Schema(
    {
        **{"stock": pl.String, "year": pl.Int64, "n_base_years": pl.Int64},
        **dict.fromkeys(("base_c", "current_c", "warmest_c", "warming_fraction"), pl.Float64),
        "reason": NOTES,
        "caveats": NOTES,
    }
)


def full_reductions(settings: dict[str, Any], confidence_pct: float) -> list[float]:
    """The share by which a full warming reduces the harvest: its median, then the ends of its interval.

    The share is sensitivity / `max_sensitivity` x severity. Both are uniform, and are integrated on an even grid.
    """
    steps = (np.arange(_GRID_POINTS) + 0.5) / _GRID_POINTS
    sensitivity, severity = (
        np.interp(steps, [0, 1], [settings[f"min_{name}"], settings[f"max_{name}"]])
        for name in ("sensitivity", "severity")
    )
    products = np.outer(sensitivity / settings["max_sensitivity"], severity)
    return [
        float(reduction)
        for reduction in np.percentile(products, [50, 50 - confidence_pct / 2, 50 + confidence_pct / 2])
    ]


def _is_outlier(series: dict[int, float], year: int, jump_c: float) -> bool:
    """Whether a year's temperature is more than `jump_c` from the median of the nearest years."""
    nearest = sorted(series.keys() - {year}, key=lambda other: (abs(other - year), other))[:_NEIGHBOURING_YEARS]
    return bool(nearest) and bool(abs(series[year] - np.median([series[other] for other in nearest])) > jump_c)


def _warming_row(
    series: dict[int, float], year: int, settings: dict[str, Any], full_warming_c: float
) -> dict[str, Any]:
    """How far a year has warmed since the base years, as a fraction of the full warming, or why that is unknown."""
    base_years = range(settings["base_first_year"], settings["base_last_year"] + 1)
    base = [series[other] for other in base_years if other in series]
    current_years = range(year - settings["current_years"] + 1, year + 1)
    row: dict[str, Any] = {"n_base_years": len(base)}
    if not base or 100 * (len(base_years) - len(base)) > settings["max_missing_base_pct"] * len(base_years):
        return row | {"reason": note("few_base_years", n_years=len(base), n_expected=len(base_years))}
    if missing := [other for other in current_years if other not in series]:
        return row | {"base_c": np.mean(base), "reason": note("no_temperature", years=missing)}
    base_c, current_c = np.mean(base), np.mean([series[other] for other in current_years])
    so_far = {other: value for other, value in series.items() if other <= year}
    warmest_c = max(so_far.values())
    used = sorted({*current_years, *base_years} & so_far.keys())
    if outliers := [other for other in used if _is_outlier(so_far, other, settings["odd_jump_c"])]:
        row["caveats"] = note("odd_temperature", years=outliers)
    fraction = min((current_c - base_c) / full_warming_c, 1) if current_c > base_c + 1e-12 else 0
    return row | {"base_c": base_c, "current_c": current_c, "warmest_c": warmest_c, "warming_fraction": fraction}


@takes_pandas
def conditioning_multipliers(
    temperatures: pl.DataFrame,
    settings: dict[str, Any],
    confidence_pct: float,
    full_warmings_c: Mapping[str, float],
) -> pl.DataFrame:
    """The harvest multiplier of each year after the base period, from each `stock`'s `year` and `temperature_c`.

    `settings` has the keys of `[conditioning]`. `full_warmings_c` gives, by stock, the warming at which the whole
    reduction applies; a stock that it lacks takes `default_full_warming_c`. No year uses a later year's temperature.
    """
    rows = []
    for (stock,), stock_rows in temperatures.sort("stock", "year").group_by("stock", maintain_order=True):
        series = dict(stock_rows.select("year", "temperature_c").rows())
        if settings["base_last_year"] is None:
            rows.append({"stock": stock, "year": max(series), "reason": note("no_base_years")})
            continue
        years = range(settings["base_last_year"] + 1, max(series) + 1)
        full_warming_c = full_warmings_c.get(stock, settings["default_full_warming_c"])
        rows += [
            {"stock": stock, "year": year} | _warming_row(series, year, settings, full_warming_c) for year in years
        ]
    median, smallest, largest = full_reductions(settings, confidence_pct)
    fraction = pl.col("warming_fraction")
    return pl.DataFrame(rows, _MULTIPLIERS).with_columns(
        computed_multiplier=1 - fraction * median,
        low_multiplier=1 - fraction * largest,
        high_multiplier=1 - fraction * smallest,
    )
