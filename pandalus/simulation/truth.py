"""The true values that the marts estimate, in the marts' columns. They come from the simulation, not its records."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl

from pandalus.simulation.composition import Composition
from pandalus.simulation.dimensions import (
    FIRST_EXTENDED_YEAR,
    FIRST_SURVEY_YEAR,
    IS_SUMMER,
    MONTHS,
    SEXES,
    STAGES,
    STOCKS,
    YEARS,
    Array,
    long_table,
)
from pandalus.simulation.patches import Patches
from pandalus.simulation.population import Population
from pandalus.simulation.trips import monthly_sum

_AXES: dict[str, Sequence[Any]] = {"stock": STOCKS, "year": YEARS}
_REFERENCE_YEARS = ((1995, 1999), (1990, 1999), (1990, 1999), (1990, 1999))
"""Each stock's first and last reference years."""


def fishery_truth(
    days: pl.DataFrame, composition: Composition, cpue_std_kg_h: Array, tac_t: Array
) -> dict[str, pl.DataFrame]:
    catch_kg, effort_h = monthly_sum(days, "catch_kg"), monthly_sum(days, "effort_h")
    year_kg, year_h = catch_kg.sum(axis=-1), effort_h.sum(axis=-1)
    numbers = catch_kg[..., None] * composition.n_per_kg
    npue_n_h = numbers[:, :, IS_SUMMER].sum(axis=2) / effort_h[..., IS_SUMMER].sum(axis=-1, keepdims=True)
    return {
        "landings": long_table(_AXES, landing_t=year_kg / 1000, tac_t=tac_t),
        "annual_catch_effort": long_table(
            _AXES, landing_t=year_kg / 1000, nominal_effort_h=year_h, cpue_kg_h=year_kg / year_h
        ),
        "monthly_catch_effort": long_table({**_AXES, "month": MONTHS}, catch_t=catch_kg / 1000, effort_h=effort_h),
        "standardized_cpue": long_table(_AXES, cpue_std_kg_h=cpue_std_kg_h),
        "catch_numbers": long_table({**_AXES, "stage": STAGES}, catch_million=numbers.sum(axis=2) / 1e6),
        "summer_npue": long_table({**_AXES, "stage": STAGES}, npue_n_h=npue_n_h),
    }


def survey_truth(grounds: pl.DataFrame, population: Population, patches: Patches) -> dict[str, pl.DataFrame]:
    stock, is_core, area_km2 = (grounds[name].to_numpy() for name in ("stock", "is_core", "area_km2"))
    in_stock = stock == np.arange(len(STOCKS))[:, None]
    node_km2 = np.stack([in_stock & is_core, in_stock], axis=1) * area_km2
    biomass_t = np.einsum("scn,ynx->sycx", node_km2, patches.density_kg_km2) / 1000
    million = biomass_t / population.mean_weight_g[:, :, None]

    def table(name: str, by_sex: Array) -> pl.DataFrame:
        axes = {**_AXES, "coverage": ("core", "extended"), "sex": (*SEXES, "total")}
        values = np.concatenate([by_sex, by_sex.sum(axis=-1, keepdims=True)], axis=-1)
        first_year = pl.when(coverage="core").then(FIRST_SURVEY_YEAR).otherwise(FIRST_EXTENDED_YEAR)
        return long_table(axes, **{name: values}).filter(pl.col("year") >= first_year)

    return {
        "survey_biomass": table("biomass_t", biomass_t),
        "survey_abundance": table("abundance_million", million).filter(pl.col("sex") != "total"),
        "weight_length": long_table(_AXES, a=population.a, b=population.b),
    }


def distribution_truth(grounds: pl.DataFrame, patches: Patches) -> pl.DataFrame:
    """The true area occupied and D95, over the strata surveyed each year.

    A tow's catch varies about the density of its node, so the survey sees a patchier stock than this.
    """
    stocks, is_core, area_km2 = (grounds[name].to_numpy() for name in ("stock", "is_core", "area_km2"))
    rows = []
    for year in range(FIRST_SURVEY_YEAR, YEARS[-1] + 1):
        for number, stock in enumerate(STOCKS):
            nodes = (stocks == number) & (is_core | (year >= FIRST_EXTENDED_YEAR))
            density_kg_km2 = patches.density_kg_km2[year - YEARS[0], nodes].sum(axis=-1)
            order = np.argsort(density_kg_km2)[::-1]
            sorted_km2, biomass_kg = area_km2[nodes][order], (area_km2[nodes] * density_kg_km2)[order]
            rows.append(
                (
                    stock,
                    year,
                    sorted_km2[biomass_kg > 0].sum(),
                    sorted_km2[biomass_kg.cumsum() - biomass_kg < 0.95 * biomass_kg.sum()].sum(),
                )
            )
    return pl.DataFrame(rows, ["stock", "year", "dwao_km2", "d95_km2"], orient="row")


def bycatch_truth(totals: pl.DataFrame, landings: pl.DataFrame, surveyed: pl.DataFrame) -> dict[str, pl.DataFrame]:
    def tonnes(*keys: str) -> pl.DataFrame:
        return totals.group_by(keys, maintain_order=True).agg(bycatch_t=pl.col("bycatch_kg").sum() / 1000)

    by_stock = tonnes(*_AXES).join(landings, on=list(_AXES), maintain_order="left")
    return {
        "bycatch": by_stock.select(
            *_AXES, "bycatch_t", bycatch_ratio_pct=100 * pl.col("bycatch_t") / pl.col("landing_t")
        ),
        "bycatch_by_species": totals,
        "bycatch_vs_survey": tonnes("year", "species").join(surveyed, on=["year", "species"]).sort("year", "species"),
    }


def main_indicator(indices: Array) -> Array:
    """The main indicator by stock and year, from indices by stock, year and index.

    It is the mean of the indices that exist, each divided by its geometric mean over the reference years.
    """
    years = np.array(YEARS)
    means = [
        np.exp(np.log(series[(first <= years) & (years <= last)]).mean(axis=0))
        for series, (first, last) in zip(indices, _REFERENCE_YEARS, strict=True)
    ]
    return np.asarray(np.nanmean(indices / np.array(means)[:, None], axis=-1))


def advice_truth(summer_npue: pl.DataFrame, population: Population) -> dict[str, pl.DataFrame]:
    by_stage = summer_npue["npue_n_h"].to_numpy().reshape(len(STOCKS), len(YEARS), len(STAGES))
    npue_n_h = np.stack([by_stage[..., 0], by_stage[..., 1:].sum(axis=-1)], axis=-1)
    million = population.core_million
    log_abundance, log_npue = (np.log(each[:, FIRST_SURVEY_YEAR - YEARS[0] :]) for each in (million, npue_n_h))
    log_abundance = log_abundance - log_abundance.mean(axis=1, keepdims=True)
    return {
        "hyperstability": long_table(
            {"stock": STOCKS, "sex": SEXES},
            slope=(log_abundance * log_npue).sum(axis=1) / (log_abundance**2).sum(axis=1),
        ),
        "stock_indices": long_table({**_AXES, "sex": SEXES}, npue_n_h=npue_n_h, abundance_million=million),
        "stock_status": long_table(_AXES, main_indicator=main_indicator(np.concatenate([npue_n_h, million], axis=-1))),
    }
