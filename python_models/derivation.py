"""Reference points and harvest lines derived from a series of the main indicator (Savard 2012).

`indicator` has `stock`, `year` and `main_indicator`.
"""

import numpy as np
import polars as pl

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.frames import takes_pandas

_POINTS = pl.Schema({"stock": pl.String, "lrp": pl.Float64, "usr": pl.Float64, "trp": pl.Float64, "reason": NOTES})
_LINES = pl.Schema(
    {
        "stock": pl.String,
        "zone": pl.String,
        "intercept_t": pl.Float64,
        "slope_t": pl.Float64,
        "n_years": pl.Int64,
        "reason": NOTES,
    }
)


def _years(first: int | None, last: int | None) -> list[int]:
    return [] if first is None or last is None else list(range(first, last + 1))


@takes_pandas
def derive_reference_points(
    indicator: pl.DataFrame,
    low_years: pl.DataFrame,
    *,
    target_first_year: int | None,
    target_last_year: int | None,
    usr_fraction: float,
) -> pl.DataFrame:
    """Derive each stock's limit, upper stock and target reference points (LRP, USR and TRP).

    The LRP is the mean indicator of the low years, and the TRP that of the target period. The USR is a fraction of the
    TRP. `low_years` has `stock` and its list of `years`. A point that lacks one of its years is null.
    """
    lows = dict(low_years.select("stock", "years").rows())
    target_years = _years(target_first_year, target_last_year)
    rows = []
    for (stock,), series in indicator.sort("stock").group_by("stock", maintain_order=True):
        by_year = dict(series.select("year", "main_indicator").drop_nulls().rows())
        low = lows.get(stock, [])
        lrp, trp = (
            float(np.mean([by_year[year] for year in years])) if years and by_year.keys() >= set(years) else None
            for years in (low, target_years)
        )
        reasons = ([] if low else note("no_low_years")) + ([] if target_years else note("no_target_years"))
        if missing := sorted({*low, *target_years} - by_year.keys()):
            reasons += note("no_indicator", years=missing)
        rows.append((stock, lrp, None if trp is None else usr_fraction * trp, trp, reasons or None))
    return pl.DataFrame(rows, _POINTS, orient="row")


@takes_pandas
def derive_harvest_lines(
    indicator: pl.DataFrame,
    landings: pl.DataFrame,
    points: pl.DataFrame,
    *,
    slope_first_year: int | None,
    slope_last_year: int | None,
    critical_slope_fraction: float,
) -> pl.DataFrame:
    """Derive the line that gives the harvest from the indicator, in each zone of each stock.

    The healthy line is the least-squares line through the origin of next year's `landing_t` on the indicator. The
    critical slope is a fraction of it, and the cautious line joins the two at the unrounded `points`.
    """
    pairs = (
        indicator.filter(pl.col("year").is_in(_years(slope_first_year, slope_last_year)))
        .join(landings.select("stock", pl.col("year") - 1, "landing_t"), on=["stock", "year"])
        .drop_nulls(["main_indicator", "landing_t"])
        .sort("stock", "year")
    )
    rows: list[tuple[object, ...]] = []
    for stock, lrp, usr in points.select("stock", "lrp", "usr").rows():
        years = pairs.filter(stock=stock)
        lines: dict[str, tuple[float, float]] = {}
        reason = note("no_indicator_with_landing", first_year=slope_first_year, last_year=slope_last_year)
        if slope_first_year is None or slope_last_year is None:
            reason = note("no_slope_years")
        if (years["main_indicator"] > 0).any():
            # The least-squares line through the origin.
            x, y = years["main_indicator"].to_numpy(), years["landing_t"].to_numpy()
            healthy = float(x @ y / (x @ x))
            critical = critical_slope_fraction * healthy
            lines = {"critical": (0.0, critical), "healthy": (0.0, healthy)}
            reason = note("needs_derived_points")
            if lrp is not None and usr is not None and lrp < usr:
                slope = (healthy * usr - critical * lrp) / (usr - lrp)
                lines["cautious"] = ((critical - slope) * lrp, slope)
        rows += [
            (stock, zone, *lines.get(zone, (None, None)), years.height, None if zone in lines else reason)
            for zone in ("critical", "cautious", "healthy")
        ]
    return pl.DataFrame(rows, _LINES, orient="row")
