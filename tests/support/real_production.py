"""Production models of the real series in ../shared/real."""

import numpy as np
import polars as pl

from pandalus.python_models.production.model import Index, Prior, ProductionModel
from tests.support.folders import REAL, new_workspace, put

GULF = REAL / "gsl-shrimp-2023"


def gulf_model(stock):
    catches = pl.read_csv(GULF / "landings.csv").filter(pl.col("year") >= 1990, stock=stock).sort("year")["landings_t"]
    survey = pl.read_csv(GULF / "survey_biomass.csv").filter(stock=stock).group_by("year").agg(pl.sum("biomass_t"))
    index = Index("survey", survey.sort("year")["biomass_t"].cast(pl.Float64).to_numpy(), 0.25, Prior(0.9578, 0.2936))
    priors = Prior(0.5, 0.5), Prior(8 * catches.max(), 0.8326), Prior(0.4, 0.4724)
    return ProductionModel(1990, catches.cast(pl.Float64).to_numpy(), [index], *priors, 2, 0.1)


def albacore():
    """With priors far wider than anyone's belief."""
    rows = pl.read_csv(REAL / "production-classic/polacheck.csv").filter(stock="albacore")
    index = Index("cpue", rows["index"].to_numpy(), 0.01, extra_sd=Prior(0.1, 1))
    priors = Prior(0.5, 1), Prior(8 * rows["catch"].max(), 1.5), Prior(0.8, 0.5)
    return ProductionModel(rows["year"][0], rows["catch"].to_numpy(), [index], *priors, 1, 0.001)


def swordfish(flat_in_q):
    """JABBA's scenario 2. Its prior is flat in q, where ours is flat in ln q."""
    catches, values, errors = (
        pl.read_csv(REAL / f"jabba-swordfish/{name}.csv", infer_schema=False).cast(pl.Float64)
        for name in ("catch", "cpue", "cpue_se")
    )
    indices = []
    for fleet in ("BRA_LL2", "SPA", "JPN", "URU", "SA_"):
        value, se = (
            each.select(pl.mean_horizontal(f"^{fleet}.*$")).to_series().to_numpy() for each in (values, errors)
        )
        # Near the data's q, the logarithm of this prior rises by 1 for each unit of ln q, as that of a flat one does.
        q = Prior(np.nanmean(value) / 1e5 * np.exp(100), 10) if flat_in_q else None
        indices.append(Index(fleet, value, np.hypot(np.nan_to_num(se), 0.2), q, Prior(0.1, 1)))
    first_index_year = 1950 + min(np.isfinite(index.values).argmax() for index in indices)
    priors = Prior(0.42, 0.37), Prior(200_000, 0.8326), Prior(1, 0.2462)
    return ProductionModel(1950, catches["Catch"].to_numpy(), indices, *priors, 4, 0.01, 1.188, first_index_year)


def real_production(folder):
    new_workspace(folder, "final_year = 2023\n[production]\nenabled = true\nyears_ahead = 6\n")
    landings, survey = (pl.read_csv(GULF / f"{name}.csv") for name in ("landings", "survey_biomass"))
    put(folder, "official_landings/real.csv", landings.rename({"landings_t": "landing_t"}).write_csv())
    put(folder, "supplied_biomass/real.csv", survey.with_columns(cv_pct=100 * pl.col("cv")).drop("cv").write_csv())
