"""The speed of kriging and of the CPUE fit, against R and statsmodels."""

import re
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
from statsmodels.formula.api import ols

from benchmarks.measuring import Row, SkippedError, best_of, in_r, require_same
from benchmarks.runs import full_run, simulated
from pandalus.common.engines import polars_in_memory, single_threaded_blas
from pandalus.flows.pipeline import run_workspace
from pandalus.python_models.cpue_families import Lognormal
from pandalus.python_models.factor_model import FactorCells
from pandalus.python_models.surfaces import krige_surfaces, stock_variances
from pandalus.warehouse import connect, open_published
from tests.support.folders import REAL
from tests.support.workspaces import real_survey

_TERMS = ["year", "month", "length_class", "power_class"]
_STANDARD = {"month": "6", "length_class": "60-69", "power_class": "500-599"}
_ROWS = 100_000


def _repeat_ten_times(points: pl.DataFrame, key: str) -> pl.DataFrame:
    """Repeat each point ten times, each copy moved by up to 2 km in x and in y."""
    copies = points.join(pl.DataFrame({"copy": range(10)}), how="cross", maintain_order="left")
    x_km, y_km = np.random.default_rng(1).uniform(-2, 2, (2, copies.height))
    name = pl.format("{} {}", key, "copy") if points.schema[key] == pl.String else 10 * pl.col(key) + pl.col("copy")
    return copies.with_columns(pl.col("x_km") + x_km, pl.col("y_km") + y_km, name.alias(key)).drop("copy")


def _time_kriging(tows: pl.DataFrame, grid: pl.DataFrame, variograms: pl.DataFrame) -> tuple[float, float]:
    """The seconds that kriging and its variances take, and the process's peak memory in GB."""
    with polars_in_memory(), single_threaded_blas():
        surfaces_s, _ = best_of(1, lambda: krige_surfaces(tows, grid, variograms, neighbours=8, radius_km=200))
        variances_s, _ = best_of(1, lambda: stock_variances(tows, grid, variograms))
    peak_kb = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]
    return surfaces_s + variances_s, int(peak_kb) * 1024 / 1e9


def kriging(folder: Path) -> Iterator[Row]:
    if not REAL.is_dir():
        raise SkippedError("the real survey is not in ../shared/real")
    real_survey(folder / "survey")
    run_workspace(folder / "survey")
    with connect(folder / "survey/warehouse.duckdb", read_only=True) as db:
        tows, grid, variograms = (
            db.sql(f"from intermediate.int_survey__{rows}").pl()
            for rows in (
                "densities where coverage = 'core' and sex <> 'total'",
                "grid where coverage = 'core' order by node_id",
                "variograms where sex <> 'total' and year <= 2018 order by year, sex",
            )
        )
    # gstat leaves nodes empty near two tows at one position, so it is given their mean.
    tows.group_by("year", "sex", "x_km", "y_km").agg(pl.mean("density_kg_km2")).write_csv(folder / "tows.csv")
    grid.write_csv(folder / "nodes.csv")
    variograms.write_csv(folder / "variograms.csv")
    theirs_s = in_r("krige.R", folder, "gstat")

    def surfaces() -> pl.DataFrame:
        return krige_surfaces(tows, grid, variograms, neighbours=8, radius_km=200)

    with polars_in_memory(), single_threaded_blas():
        ours_s, kriged = best_of(3, surfaces)
        with_variances_s, _ = best_of(3, lambda: (surfaces(), stock_variances(tows, grid, variograms)))
    ours, theirs = (
        each["density_kg_km2"].to_numpy()
        for each in (
            kriged.sort("year", "sex", "node_id"),
            pl.read_csv(folder / "kriged.csv", infer_schema_length=None),
        )
    )
    require_same(np.allclose(ours, theirs, rtol=1e-6, atol=1e-6, equal_nan=True), "kriged densities")
    yield Row(f"Kriging {variograms.height} real surfaces", "`gstat::krige`", ours_s, theirs_s, 1 / 6)
    yield Row("The same, with every stock's variance", "The same run, which has none", with_variances_s, theirs_s, 1)
    for name, inputs in {
        "tows": (_repeat_ten_times(tows, "tow_id"), grid),
        "nodes": (tows, _repeat_ten_times(grid, "node_id")),
    }.items():
        # In a process of its own, whose peak memory is that of this work.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            tenfold_s, peak_gb = pool.submit(_time_kriging, *inputs, variograms).result()
        yield Row(f"The same, with ten times the {name}", "Once", tenfold_s, with_variances_s, 10, peak_gb, 4)


def cpue(folder: Path) -> Iterator[Row]:
    full_run(folder, "HEAD", 1)
    with open_published(simulated(folder, 1, "HEAD")) as db:
        rows = db.sql(
            f"""
            select year, columns({_TERMS[1:]})::varchar, catch_kg / effort as cpue, ln(cpue) as response
            from intermediate.int_cpue__observations
            where exclusion is null order by hash(observation_id) limit {_ROWS}
            """
        ).pl()
    table = rows.to_pandas()

    def on_cells() -> np.ndarray:
        cells = FactorCells(rows, _TERMS, _STANDARD, {}, Lognormal())
        return np.column_stack(cells.fit(_TERMS).predict_levels("year")[1:])

    def row_by_row() -> np.ndarray:
        fit = ols("response ~ " + " + ".join(f"C({name})" for name in _TERMS), table).fit()
        predicted = fit.get_prediction(pd.DataFrame({"year": sorted(set(rows["year"])), **_STANDARD}))
        return np.column_stack([predicted.predicted_mean, predicted.se_mean])

    work = f"CPUE fit on {rows.height:,} simulated rows"
    with polars_in_memory(), single_threaded_blas():
        ours_s, ours = best_of(3, on_cells)
    theirs_s, theirs = best_of(3, row_by_row)
    require_same(np.allclose(ours, theirs, rtol=1e-8), "the yearly predictions")
    yield Row(work, "statsmodels, row by row", ours_s, theirs_s, 1 / 10)
    rows.write_csv(folder / "rows.csv")
    theirs_s = in_r("cpue.R", folder)
    require_same(
        np.allclose(ours, pl.read_csv(folder / "predicted.csv").to_numpy(), rtol=1e-8), "the yearly predictions"
    )
    yield Row(work, "R's `lm`", ours_s, theirs_s, 1 / 5)
