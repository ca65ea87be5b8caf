"""The workspaces that several tests share. Each is built once."""

import os
import re
import shutil
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from filelock import FileLock

from pandalus.commands.simulate import simulate_workspace
from pandalus.flows.changes.damage import record_warehouse_hash
from pandalus.flows.dbt.build import build_models
from pandalus.flows.pipeline import run_workspace
from pandalus.schemas import SOURCES
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support import (
    planted,
    real_records,
    toy_animals,
    toy_developing,
    toy_ecosystem,
    toy_fishery,
    toy_impacts,
    toy_mistakes,
    toy_other_fishery,
    toy_papers,
    toy_season,
    toy_survey,
    toy_traps,
)
from tests.support.folders import PUBLISHED, REAL, REPOSITORY, new_workspace, put, put_tree, set_settings
from tests.support.real_advice import real_halibut, real_model_advice
from tests.support.real_crab import real_crab, real_crab_series, real_crab_untouched, real_crab_with_mistakes
from tests.support.real_ecosystem import real_ecosystem
from tests.support.real_impacts import real_portugal, real_scotland
from tests.support.real_production import real_production
from tests.support.replay import replay_of

STOCKS = ("estuary", "sept_iles", "anticosti", "esquiman")


def empty(folder):
    new_workspace(folder)


def _copy(workspace, folder):
    new_workspace(folder, (workspace / "pandalus.toml").read_text())
    put_tree(folder, workspace / "data" / "raw")


def shipped(folder):
    _copy(REPOSITORY, folder)


def shipped_production(folder):
    shipped(folder)
    set_settings(folder, "[production]\nenabled = true\ndraws = 1000\npeels = 2\nyears_ahead = 6\nreplicates = 100")


def example_1980(folder):
    _copy(REPOSITORY / "examples" / "shrimp-1980", folder)


def own_models(folder):
    example_workspace = REPOSITORY / "examples" / "own-models"
    _copy(example_workspace, folder)
    shutil.copytree(example_workspace / "models", folder / "models")


def series_2012(folder):
    new_workspace(folder)
    put(folder, "supplied_indices/t02.csv", PUBLISHED / "dfo-2012-006" / "t02_indices.csv")
    put(folder, "official_landings/t01.csv", PUBLISHED / "dfo-2012-006" / "t01_landings_tac.csv")


def real_fitted(folder):
    new_workspace(folder, "[kriging]\nas_published = true\n")
    put_tree(folder, REAL / "ngsl-shrimp-sources")
    put(folder, "variogram_cutoffs/t15.csv", PUBLISHED / "dfo-2022-027" / "t15_variogram_cutoffs.csv")


def real_survey(folder):
    real_fitted(folder)
    put(folder, "variograms/t16.csv", PUBLISHED / "dfo-2022-027" / "t16_variograms.csv")
    put(folder, "supplied_indices/t25.csv", PUBLISHED / "dfo-2022-027" / "t25_indices.csv")
    put(folder, "official_landings/t03.csv", PUBLISHED / "dfo-2022-027" / "t03_landings_tac.csv")


def real_default(folder):
    real_survey(folder)
    (folder / "pandalus.toml").write_text("")


def real_untouched(folder):
    real_survey(folder)
    for source in ("survey_tows", "survey_catches"):
        shutil.rmtree(folder / "data/raw" / source)
    for path in (REAL / "ngsl-survey").iterdir():
        put(folder, f"quebec_survey/{path.name}", path)


def _simulated_logbooks(folder, **options):
    """The fishery alone, which builds faster."""
    simulate_workspace(folder, scale=0.05, **options)
    for source in (folder / "data/raw").iterdir():
        if source.name.startswith(("vms", "survey", "observer", "commercial", "stomachs")):
            shutil.rmtree(source)


def two_years(folder, left_out=("vms", "observer", "stomachs", "covariates")):
    """The whole chain to the advice, from the simulated files of 2020 and 2021."""
    simulate_workspace(folder, scale=0.1, seed=4)
    for path in folder.glob("data/raw/*/*"):
        if path.parent.name.startswith(left_out) or re.search(r"-(19|20[01])", path.name):
            path.unlink()
    settings = folder / "pandalus.toml"
    periods = ", ".join(f'{{ stock = "{stock}", first_year = 2020, last_year = 2020 }}' for stock in STOCKS)
    settings.write_text(f"simulated = true\n[indicator]\nreference_periods = [{periods}]\n")
    put(
        folder, "weight_length/one.csv", "stock,year,a,b\n" + "".join(f"{stock},2020,0.0007,2.95\n" for stock in STOCKS)
    )
    for path in [*folder.glob("data/raw/*/*resent*"), *folder.glob("data/raw/corrections/*")]:
        path.unlink()


_RARE_SOURCES = {
    "supplied_biomass_estimates": "stock,year,method,biomass_t\nestuary,2021,survey,3000\n",
    "supplied_gear_effort": "stock,year,gear,catch_t,effort_h\nestuary,2020,Yankee 36,1,1\n",
    "supplied_stratum_densities": "stratum,year,n_tows,density_t_nmi2\n411,2019,2,3\n",
    "supplied_mean_lengths": "stock,lc_mm,mean_length_mm\nestuary,18.5,22\n",
    "supplied_growth": "stock,linf_mm,k_per_yr,t0_yr\nestuary,34,0.2,-1\n",
    "cohort_surveys": "stock,year,month,biomass_t,mean_weight_g,survivor_pct\nestuary,2020,9,90,9,\nestuary,2021,9,50,9,50\n",
    "cohort_catches": "stock,year,month,catch_t,mean_weight_g\nestuary,2021,6,10,9\n",
    "supplied_series": "stock,year,series,value\nestuary,2021,acoustic,2000\n",
    "variogram_cutoffs": "sex,year,cutoff_kg_km2\nmale,2021,2000\n",
}


def every_source(folder):
    """Some rows in each source: a simulated fishery's of 2020 and 2021, or else those of another workspace."""
    two_years(folder, left_out=())
    set_settings(folder, '[[extra_series]]\ncode = "acoustic"\nunit = "t"\nbasis = "survey"')
    for source, text in _RARE_SOURCES.items():
        put(folder, f"{source}/simulated.csv", text)
    for maker in (
        shipped,
        toy_ecosystem.write,
        toy_season.write,
        toy_impacts.write,
        toy_developing.write,
        toy_survey.write,
    ):
        with TemporaryDirectory() as parent:
            maker(other := Path(parent) / "other")
            lacking = [name for name in SOURCES if not any(folder.glob(f"data/raw/{name}/*"))]
            for path in (path for source in lacking for path in other.glob(f"data/raw/{source}/*")):
                put(folder, f"{path.parent.name}/{path.name}", path)


MAKERS = {
    **{maker.__name__: maker for maker in (empty, shipped, example_1980, own_models, series_2012, two_years)},
    "every_source": every_source,
    **{
        maker.__name__: maker
        for maker in (
            real_fitted,
            real_survey,
            real_default,
            real_untouched,
            real_portugal,
            real_scotland,
            real_crab,
            real_ecosystem,
        )
    },
    **{
        toy.__name__.removeprefix("tests.support."): toy.write
        for toy in (toy_fishery, toy_impacts, toy_traps, toy_developing, toy_ecosystem, toy_mistakes, toy_season)
    },
    **{maker.__name__: maker for maker in (real_crab_untouched, real_crab_series, real_crab_with_mistakes)},
    **{maker.__name__: maker for maker in (shipped_production, real_production, real_halibut, real_model_advice)},
    "toy_other_fishery": toy_other_fishery.write,
    "toy_papers": toy_papers.write,
    "toy_animals": toy_animals.write,
    "simulated_plain": partial(_simulated_logbooks, faults=False),
    "simulated_ziff": partial(_simulated_logbooks, file_format="ziff"),
    "toy": toy_survey.write,
    **{name: partial(planted.write, name) for name in planted.CASES},
    "simulated_crab": partial(simulate_workspace, preset="gulf-snow-crab"),
}
SIMULATED = {
    f"simulated_{seed}": partial(simulate_workspace, preset="gulf-shrimp", scale=0.2, seed=seed) for seed in (1, 2)
}
MAKERS |= SIMULATED | real_records.MAKERS


ONLY_FOR = {
    **dict.fromkeys(("planted_units", "planted_gaps", "planted_places", "planted_effects"), "findings"),
    "real_crab_with_mistakes": "findings",
    "trawl-shots": "cpue_anova",
    "atka-mackerel": "catch_at_length",
    "rock-sole": "catch_at_length",
    "snow-crab-widths": "stratified_abundance_at_length",
}
"""The workspaces of which the tests need only one model and those before it."""


def dbt_or_replay(parent, use_dbt, target=None, proves_skips=False):
    def replayed(workspace, changed, memory_limit_mb, on_model, targets, full):
        wanted = [*targets, *filter(None, [target])]
        return replay_of(build("empty", parent)).build_models(
            workspace, changed, memory_limit_mb, on_model, wanted, proves_skips
        )

    use_dbt = use_dbt or os.environ.get("PANDALUS_TEST_DBT")
    return patch("pandalus.flows.dbt.step.build_models", build_models if use_dbt else replayed)


def build(name, parent):
    """Build a workspace, or wait for the worker that does."""
    folder = parent / name
    with FileLock(parent / f"{name}.lock"):
        if not (folder / "built").exists():
            shutil.rmtree(folder, ignore_errors=True)
            MAKERS[name](folder)
            if name != "empty":
                start_from(build("empty", parent), folder)
            if name == "own_models":
                with connect(folder / "warehouse.duckdb") as db:
                    db.execute("create schema local; create table local.catch_by_province as select 7 as mine")
            is_small = name.startswith(("toy", "every_source", "shipped", "example", "two_years"))
            with dbt_or_replay(parent, name in ("empty", "own_models"), ONLY_FOR.get(name), proves_skips=is_small):
                # The replay needs the code of every model, as dbt compiles it.
                run_workspace(folder, full=name == "empty")
            (folder / "built").touch()
    return folder


def start_from(empty, folder):
    """Spare a build the models that have no input."""
    (folder / ".pandalus").mkdir()
    with connect(shutil.copy(empty / "warehouse.duckdb", folder)) as db:
        db.execute("delete from audit.runs")
    record_warehouse_hash(Workspace(folder))
