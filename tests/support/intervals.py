"""How often intervals hold the simulated truth. `python -m tests.support.intervals SEED...` prints the table of docs/reference/simulation.md."""

import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import polars as pl

from pandalus.flows.pipeline import run_workspace
from pandalus.reference.sources import markdown_table
from pandalus.simulation.files import write_records, write_truth
from pandalus.simulation.world import make_world, records_without_tracks
from tests.support.accuracy import IS_ESTUARY, coverage_pct, versus_truth
from tests.support.folders import copy_workspace, query
from tests.support.replay import replay_of
from tests.support.workspaces import build

MARTS = ("advice_risk", "survey_biomass", "survey_totals", "survey_abundance", "standardized_cpue")
UNUSED = ("observer", "stomachs", "covariates", "temperatures", "ports")


def build_fishery(parent, seed):
    """A fishery of the real size, with vessel effects and no faults, under the default settings."""
    empty = build("empty", parent)
    records, truth = records_without_tracks(make_world(1, seed, vessel_effects=True), faults=False, in_ziff=False)
    folder = copy_workspace(empty, parent / str(seed))
    write_records(folder, {name: rows for name, rows in records.items() if not name.startswith(UNUSED)})
    write_truth(folder, truth, f"--seed {seed} --vessel-effects", "")

    def replay_models(*arguments):
        return replay_of(empty).build_models(*arguments[:4], MARTS)

    (folder / "pandalus.toml").write_text("simulated = true\n")
    with patch("pandalus.flows.dbt.step.build_models", replay_models):
        run_workspace(folder)
    return folder


def tables(folder):
    """Each kind of estimate with its interval, beside the simulated truth."""
    risk = pl.DataFrame(
        query(folder, "select stock, indicator_year as year, indicator_low, indicator_high from marts.advice_risk")
    )
    biomass = versus_truth([folder], "survey_biomass", "biomass_t")
    truth = biomass.group_by("year", "sex").agg(pl.sum("truth"))
    totals = pl.DataFrame(
        query(
            folder,
            "select year, sex, biomass_low_t, biomass_high_t from marts.survey_totals where coverage = 'core'",
        )
    )
    indicator = pl.read_csv(folder / "truth/stock_status.csv").rename({"main_indicator": "truth"})
    return {
        "biomass": biomass.filter(pl.col("sex") != "total").select(
            "stock", "truth", "error", pl.col("^biomass_(low|high)_t$").cast(pl.Float64)
        ),
        "abundance": versus_truth([folder], "survey_abundance", "abundance_million").select(
            "stock", "truth", "error", pl.col("^abundance_(low|high)_million$").cast(pl.Float64)
        ),
        "totals": truth.join(totals, on=["year", "sex"]).with_columns(stock=pl.lit("all")),
        # The years of the survey, which have all four indices.
        "indicator": indicator.join(risk, on=["stock", "year"]).filter(pl.col("year") >= 1990),
        "cpue": versus_truth([folder], "standardized_cpue", "cpue_std_kg_h").select(
            "stock", "truth", pl.col("^.*_(low|high)_kg_h$").cast(pl.Float64)
        ),
    }


MEASURES = [
    ("Biomass by sex", "biomass", "biomass_{}_t"),
    ("Abundance by sex", "abundance", "abundance_{}_million"),
    ("Main indicator", "indicator", "indicator_{}"),
    ("Standardized CPUE", "cpue", "cpue_std_{}_kg_h"),
    ("Biomass of all stocks together", "totals", "biomass_{}_t"),
]


def rows(seeds):
    with tempfile.TemporaryDirectory() as parent:
        by_seed = [tables(build_fishery(Path(parent), seed)) for seed in seeds]

    def parts(name):
        return [
            pl.concat(seed_tables[name] for seed_tables in by_seed).filter(part) for part in (~IS_ESTUARY, IS_ESTUARY)
        ]

    for label, name, pattern in MEASURES:
        low, high = pattern.format("low"), pattern.format("high")
        yield label, *(f"{coverage_pct(part, low, high):.1f}%" if part.height else "" for part in parts(name))
    for name in ("biomass", "abundance"):
        yield f"Mean bias of {name}", *(f"{100 * part['error'].mean():+.1f}%" for part in parts(name))


if __name__ == "__main__":
    print(
        markdown_table(
            ("95% intervals that hold the truth", "Three large stocks", "Estuary"), rows(map(int, sys.argv[1:]))
        )
    )
