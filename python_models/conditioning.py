"""The multiplier that conditions a harvest on the warming of the water (DFO Res. Doc. 2022/027, equation 1)."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import takes_pandas

_GRID = 500
_NEIGHBOURS = 4
_MULTIPLIERS = pl.Schema(
    {
        **{"stock": pl.String, "year": pl.Int64, "n_base_years": pl.Int64},
        **dict.fromkeys(("base_c", "current_c", "warmest_c", "warming_fraction"), pl.Float64),
        "reason": NOTES,
        "caveats": NOTES,
    }
)


def full_reductions(settings: dict[str, Any], confidence_pct: float) -> list[float]:
    """The median of S / max x k and the ends of its interval, from an even grid of the two uniforms."""
    steps = (np.arange(_GRID) + 0.5) / _GRID
    sensitivity, severity = (
        np.interp(steps, [0, 1], [settings[f"min_{name}"], settings[f"max_{name}"]])
        for name in ("sensitivity", "severity")
    )
    products = np.outer(sensitivity / settings["max_sensitivity"], severity)
    return [float(each) for each in np.percentile(products, [50, 50 - confidence_pct / 2, 50 + confidence_pct / 2])]


def _is_odd(series: dict[int, float], year: int, jump_c: float) -> bool:
    nearest = sorted(series.keys() - {year}, key=lambda each: (abs(each - year), each))[:_NEIGHBOURS]
    return bool(nearest) and bool(abs(series[year] - np.median([series[each] for each in nearest])) > jump_c)


def _warming(series: dict[int, float], year: int, settings: dict[str, Any], full_c: float) -> dict[str, Any]:
    base_years = range(settings["base_first_year"], settings["base_last_year"] + 1)
    base = [series[each] for each in base_years if each in series]
    current_years = range(year - settings["current_years"] + 1, year + 1)
    found: dict[str, Any] = {"n_base_years": len(base)}
    if not base or 100 * (len(base_years) - len(base)) > settings["max_missing_base_pct"] * len(base_years):
        return found | {"reason": note("few_base_years", n_years=len(base), n_expected=len(base_years))}
    if missing := [each for each in current_years if each not in series]:
        return found | {"base_c": np.mean(base), "reason": note("no_temperature", years=missing)}
    base_c, current_c = np.mean(base), np.mean([series[each] for each in current_years])
    so_far = {each: value for each, value in series.items() if each <= year}
    warmest_c = max(so_far.values())
    used = sorted({*current_years, *base_years} & so_far.keys())
    if odd := [each for each in used if _is_odd(so_far, each, settings["odd_jump_c"])]:
        found["caveats"] = note("odd_temperature", years=odd)
    fraction = min((current_c - base_c) / full_c, 1) if current_c > base_c + 1e-12 else 0
    return found | {"base_c": base_c, "current_c": current_c, "warmest_c": warmest_c, "warming_fraction": fraction}


@takes_pandas
def multipliers(
    temperatures: pl.DataFrame,
    settings: dict[str, Any],
    confidence_pct: float,
    full_warming_c: Mapping[str, float] | None = None,
) -> pl.DataFrame:
    """The multiplier of each year after the base period, from each `stock`'s `year` and `temperature_c`.

    `settings` has the keys of `[conditioning]`. `full_warming_c` is, by stock, the warming that takes the whole
    reduction. A year uses no later temperature.
    """
    rows = []
    for (stock,), own in temperatures.sort("stock", "year").group_by("stock", maintain_order=True):
        series = dict(own.select("year", "temperature_c").rows())
        if settings["base_last_year"] is None:
            rows.append({"stock": stock, "year": max(series), "reason": note("no_base_years")})
            continue
        years = range(settings["base_last_year"] + 1, max(series) + 1)
        full_c = (full_warming_c or {}).get(stock, settings["default_full_warming_c"])
        rows += [{"stock": stock, "year": year} | _warming(series, year, settings, full_c) for year in years]
    median, least, most = full_reductions(settings, confidence_pct)
    fraction = pl.col("warming_fraction")
    return pl.DataFrame(rows, _MULTIPLIERS).with_columns(
        computed_multiplier=1 - fraction * median,
        low_multiplier=1 - fraction * most,
        high_multiplier=1 - fraction * least,
    )
