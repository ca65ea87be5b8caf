"""Estimates against the simulated truth. `python -m tests.support.accuracy` prints the table of docs/reference/simulation.md."""

import tempfile
from pathlib import Path

import numpy as np
import polars as pl

from pandalus.commands.simulate import simulate_workspace
from pandalus.flows.pipeline import run_workspace
from pandalus.reference.sources import markdown_table
from pandalus.settings import DEFAULT_PRESET
from tests.support.folders import column, query

IS_ESTUARY = pl.col("stock") == "estuary"
_KEYS = (
    "stock",
    "year",
    "month",
    "coverage",
    "sex",
    "stage",
    "species",
    "closure",
    "gear",
    "gear_code",
    "period_start",
    "intensity_above_pct",
)
_COMMON_OCCURRENCE_PCT = 50


def versus_truth(folders, mart, value, truth_mart=None, truth_value=None):
    """Each row of the truth, as `truth`, beside the mart's row and its `error` as a share of the truth."""
    tables = []
    for number, folder in enumerate(folders):
        truth = pl.read_csv(folder / "truth" / f"{truth_mart or mart}.csv", infer_schema_length=None)
        keys = [name for name in _KEYS if name in truth.columns]
        ours = pl.DataFrame(query(folder, f"from marts.{mart}"), infer_schema_length=None).drop(
            "reason", "caveats", "note_codes", strict=False
        )
        truth = truth.select(*keys, truth=truth_value or value, seed=number).filter(pl.col("truth") > 0)
        truth = truth.cast({key: ours.schema[key] for key in keys})
        tables.append(truth.join(ours, on=keys, how="left"))
    table = pl.concat(tables, how="vertical_relaxed").with_columns(error=pl.col(value) / pl.col("truth") - 1)
    return table.filter(coverage="core") if "coverage" in table.columns else table


def median_error_pct(table):
    return 100 * table["error"].abs().median()


def coverage_pct(table, low, high):
    return 100 * table.select(pl.col("truth").is_between(low, high).mean()).item()


def drifts_pct(table):
    """For each seed and stock, how much the estimate gains on the truth from the first year to the last."""
    series = table.drop_nulls("error").partition_by("seed", "stock")
    slopes = [np.polyfit(each["year"], np.log1p(each["error"]), 1)[0] for each in series]
    return 100 * np.expm1(np.array(slopes) * (table["year"].max() - table["year"].min()))


def nominal_cpue(folders):
    return versus_truth(folders, "annual_catch_effort", "cpue_kg_h", "standardized_cpue", "cpue_std_kg_h")


def standardized_cpue(folders):
    return versus_truth(folders, "standardized_cpue", "cpue_std_kg_h")


def common_bycatch(folders):
    """The cases that have an interval, of the species in over half of the tows."""
    common = column(
        folders[0], "select species from marts.observed_species where occurrence_pct > ?", _COMMON_OCCURRENCE_PCT
    )
    return (
        versus_truth(folders, "bycatch_by_species", "bycatch_kg")
        .filter(pl.col("species").is_in(common))
        .drop_nulls("bycatch_low_kg")
    )


def trap_indices(folders):
    """The standardized index, and the nominal CPUE over its mean."""
    table = versus_truth(folders, "trap_cpue", "standardized_index")
    nominal = pl.col("nominal_kg_trap") / pl.col("nominal_kg_trap").mean().over("seed", "stock")
    return table, table.with_columns(error=nominal / pl.col("truth") - 1)


def soak_corrections(folders, soak_days=4):
    """Each fitted curve's catch at this soak over that at one day, against the true curve's."""

    def correction(a, b, c):
        return (a + b * (1 - np.exp(-c * soak_days))) / (a + b * (1 - np.exp(-c)))

    names = ("a_kg_trap", "b_kg_trap", "c_per_day")
    tables = [versus_truth(folders, "soak_curves", name).sort("seed", "stock", "gear", "year") for name in names]
    error = correction(*tables[0].select(names)) / correction(*(table["truth"] for table in tables)) - 1
    return tables[0].with_columns(error=error).drop_nulls("error")


def crab_rows(folders):
    standardized, nominal = trap_indices(folders)
    measures = {
        "Nominal CPUE over its mean: median error": median_error_pct(nominal),
        "Standardized index: median error": median_error_pct(standardized),
        "Standardized index: largest error": 100 * standardized["error"].abs().max(),
        "Standardized index: 95% intervals that hold the truth": coverage_pct(
            standardized, "standardized_low", "standardized_high"
        ),
        "Soak curve at 4 days over 1 day: median error": median_error_pct(soak_corrections(folders)),
    }
    return [(name, f"{value:.1f}%") for name, value in measures.items()]


def footprint_rows(folders):
    measures = {
        "Trawling hours": ("vms_effort", "trawling_h"),
        "Swept area": ("trawl_footprint", "swept_area_km2"),
    }
    for name, (mart, value) in measures.items():
        errors_pct = 100 * versus_truth(folders, mart, value)["error"]
        yield name, *(f"{error:.1f}%" for error in (errors_pct.min(), errors_pct.median(), errors_pct.max()))


def rows(folders):
    cpue, biomass = (
        standardized_cpue(folders),
        versus_truth(folders, "survey_biomass", "biomass_t").filter(pl.col("sex") != "total"),
    )
    measures = {
        "Nominal CPUE: gain on the truth over the series": (nominal_cpue(folders), lambda t: np.mean(drifts_pct(t))),
        "Standardized CPUE: the same gain": (cpue, lambda t: np.mean(drifts_pct(t))),
        "Standardized CPUE: 95% intervals that hold the truth": (
            cpue,
            lambda t: coverage_pct(t, "cpue_std_low_kg_h", "cpue_std_high_kg_h"),
        ),
        "Nominal effort: median error": (
            versus_truth(folders, "annual_catch_effort", "nominal_effort_h"),
            median_error_pct,
        ),
        "Numbers caught, by stage: median error": (
            versus_truth(folders, "catch_numbers", "catch_million"),
            median_error_pct,
        ),
        "Summer NPUE, by stage: median error": (versus_truth(folders, "summer_npue", "npue_n_h"), median_error_pct),
        "Kriged biomass, by sex: median error": (biomass, median_error_pct),
        "Kriged biomass: mean bias": (biomass, lambda t: 100 * t["error"].mean()),
        "Kriged biomass: 95% intervals that hold the truth": (
            biomass,
            lambda t: coverage_pct(t, "biomass_low_t", "biomass_high_t"),
        ),
        "Survey abundance, by sex: median error": (
            versus_truth(folders, "survey_abundance", "abundance_million"),
            median_error_pct,
        ),
        "Main indicator: median error": (versus_truth(folders, "stock_status", "main_indicator"), median_error_pct),
        "Bycatch of a common species: median error": (common_bycatch(folders), median_error_pct),
        "Bycatch of a common species: 95% intervals that hold the truth": (
            common_bycatch(folders),
            lambda t: coverage_pct(t, "bycatch_low_kg", "bycatch_high_kg"),
        ),
    }
    for name, (table, measure) in measures.items():
        yield name, *(f"{measure(table.filter(part)):.1f}%" for part in (~IS_ESTUARY, IS_ESTUARY))


def _five_seeds(parent, preset):
    folders = [simulate_workspace(Path(parent, preset, str(seed)), preset, 1, seed).root for seed in range(1, 6)]
    for folder in folders:
        run_workspace(folder)
    return folders


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as parent:
        print(
            markdown_table(("Snow crab", "Areas 13-17"), crab_rows(_five_seeds(parent, "gulf-snow-crab"))), flush=True
        )
        shrimp = _five_seeds(parent, DEFAULT_PRESET)
        print(markdown_table(("Measure", "Three large stocks", "Estuary"), rows(shrimp)))
        print(markdown_table(("Error in a year's", "Lowest", "Median", "Highest"), footprint_rows(shrimp)), end="")
