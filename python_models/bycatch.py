"""Bycatch: observed catches raised to the fleet's effort by cell, with intervals from resampled trips."""

from functools import partial
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import stats

from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.parallel import map_in_order
from pandalus.python_models.randomness import random_generator

_ESTIMATES = pl.Schema(
    {
        "stock": pl.String,
        "year": pl.Int64,
        "species": pl.String,
        **dict.fromkeys(("bycatch_kg", "se_kg", "low_kg", "high_kg"), pl.Float64),
    }
)


@takes_pandas
def estimate_bycatch(
    tows: pl.DataFrame, catches: pl.DataFrame, cells: pl.DataFrame, *, draws: int, seed: int, confidence_pct: float
) -> pl.DataFrame:
    """Estimate the bycatch of each stock, year and species. A row with a null species has the sum of all.

    `tows` has `stock`, `year`, `cell`, `trip`, `tow_id` and `effort`; `catches` has `tow_id`, `species` and `catch_kg`;
    `cells` has `stock`, `year`, `cell` and a positive `fleet_effort`, in the unit of `effort`. A cell with no tow takes
    the bycatch per unit of fleet effort of the others.
    """
    tows = tows.join(cells, on=["stock", "year", "cell"], how="semi").sort("stock", "year", "cell", "trip", "tow_id")
    catches = catches.sort("tow_id", "species", "catch_kg")
    years = [
        (
            year_tows,
            catches.join(year_tows, on="tow_id", how="semi", maintain_order="left"),
            cells.filter(stock=stock, year=year),
        )
        for (stock, year), year_tows in tows.partition_by("stock", "year", as_dict=True).items()
    ]
    tables = map_in_order(partial(_estimate_year, draws=draws, seed=seed, confidence_pct=confidence_pct), years)
    return pl.concat([_ESTIMATES.to_frame(), *tables]).fill_nan(None)


def _estimate_year(frames: tuple[pl.DataFrame, ...], *, draws: int, seed: int, confidence_pct: float) -> pl.DataFrame:
    """The bycatch of one stock and year, from its tows, catches and cells."""
    tows, catches, cells = frames
    stock, year = tows.select("stock", "year").row(0)
    tows = tows.with_columns(row=pl.struct("cell", "trip").rle_id())
    caught = catches.join(tows.select("tow_id", "row"), on="tow_id", maintain_order="left")
    species, column = np.unique(caught["species"].to_numpy(), return_inverse=True)
    effort = np.bincount(tows["row"], tows["effort"]).astype(float)
    catch_kg = np.zeros((len(effort), len(species)))
    np.add.at(catch_kg, (caught["row"].to_numpy(), column), caught["catch_kg"].to_numpy())
    trip_cells = tows.unique("row", keep="first", maintain_order=True)["cell"].to_numpy()
    fleet_effort = dict(cells.sort("cell").select("cell", "fleet_effort").rows())
    with_sum_kg = np.column_stack([catch_kg, catch_kg.sum(axis=1)])
    bycatch_kg, variances, dfs = _raise_to_fleet(
        random_generator(seed, stock, year), with_sum_kg, effort, trip_cells, fleet_effort, draws
    )
    if tows["trip"].n_unique() < 2:
        variances *= np.nan
    table = {"species": [*species, None], **_with_interval(bycatch_kg, variances, dfs, confidence_pct)}
    return pl.DataFrame({"stock": stock, "year": year, **table}, _ESTIMATES)


def _raise_to_fleet(
    rng: Generator,
    catch_kg: Floats,
    effort: Floats,
    trip_cells: NDArray[Any],
    fleet_effort: dict[str, float],
    draws: int,
) -> tuple[Floats, Floats, Floats]:
    """Raise the trips' catch rates to the fleet's effort.

    Returns the bycatch by species, its variance by cell and species, and each cell's degrees of freedom.
    """

    def rate_variance(rows: NDArray[np.bool], n_drawn: int, weights: Floats) -> Floats:
        counts = rng.multinomial(n_drawn, weights / weights.sum(), draws)
        return np.asarray(np.var(counts @ catch_kg[rows] / (counts @ effort[rows])[:, None], axis=0, ddof=1))

    cell_rows = {cell: trip_cells == cell for cell in fleet_effort}
    scale = sum(fleet_effort.values()) / sum(fleet_effort[cell] for cell, rows in cell_rows.items() if rows.any())
    bycatch_kg = np.zeros(catch_kg.shape[1])
    variances, dfs = [], []
    for cell, rows in cell_rows.items():
        n_trips = int(rows.sum())
        raised_effort = fleet_effort[cell] * (scale if n_trips else 1)
        if n_trips:
            bycatch_kg += raised_effort * catch_kg[rows].sum(axis=0) / effort[rows].sum()
        if n_trips > 1:
            # Drawing n - 1 trips keeps the variance of a cell with few trips unbiased (Rao and Wu 1988).
            variances.append(raised_effort**2 * rate_variance(rows, n_trips - 1, np.ones(n_trips)))
            dfs.append(n_trips - 1)
        else:
            # One trip gives no variance, so the cell takes that of a single trip drawn from the whole stock.
            n_all = max(len(effort), 2)
            variances.append(raised_effort**2 * rate_variance(effort > 0, 1, effort) * n_all / (n_all - 1))
            dfs.append(n_all - 1)
    return bycatch_kg, np.array(variances), np.array(dfs, dtype=float)


def _with_interval(bycatch_kg: Floats, variances: Floats, dfs: Floats, confidence_pct: float) -> dict[str, Floats]:
    """The estimate, its standard error, and a t interval on the log scale with Satterthwaite's degrees of freedom.

    The percentiles of the draws would be too narrow: with a few trips, they cannot reach past those trips' rates.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        variance = variances.sum(axis=0)
        df = np.nan_to_num(variance**2 / (variances**2 / dfs[:, None]).sum(axis=0), nan=1)
        log_sd = np.sqrt(np.log1p(variance / bycatch_kg**2))
    margin = np.exp(stats.t.ppf(0.5 + confidence_pct / 200, df) * log_sd)
    se_kg = np.where(bycatch_kg > 0, np.sqrt(variance), np.nan)
    return {"bycatch_kg": bycatch_kg, "se_kg": se_kg, "low_kg": bycatch_kg / margin, "high_kg": bycatch_kg * margin}
