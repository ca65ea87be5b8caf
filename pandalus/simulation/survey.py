"""The stratified random trawl survey. Its trawl catches all that lies in its path."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import (
    FIRST_EXTENDED_YEAR,
    FIRST_SURVEY_YEAR,
    SEXES,
    SPECIES,
    STAGES,
    YEARS,
    Array,
    dates_in_year,
    names_at,
)
from pandalus.simulation.grounds import draw_positions
from pandalus.simulation.lengths import draw_shrimp
from pandalus.simulation.navigation import KM_PER_NMI
from pandalus.simulation.patches import Patches
from pandalus.simulation.population import Population
from pandalus.simulation.randomness import draw_columns, lognormal_noise

TOWS_PER_YEAR = 190
_MIN_TOWS_PER_STRATUM = 2
_FIRST_DAY, _SURVEY_DAYS = 213, 30
_TOW_LOG_SD, _SEX_LOG_SD = 0.5, 0.2
_MEASURED_PER_TOW = 150
_UNSTAGED_YEARS = tuple(range(2001, 2009))
WEIGHED_YEARS = (1993, *range(2005, 2020))
_WEIGHED_SHARE, _WEIGHT_LOG_SD = 0.08, 0.07


def _allocate_tows(area_km2: Array, n_tows: int) -> Array:
    """The number of tows in each stratum: the minimum, and the rest in proportion to area."""
    n_spare = n_tows - _MIN_TOWS_PER_STRATUM * len(area_km2)
    cumulative = (n_spare * area_km2.cumsum() / area_km2.sum()).round().astype(int)
    return np.asarray(_MIN_TOWS_PER_STRATUM + np.diff(cumulative, prepend=0))


def _draw_tows(rng: Generator, grounds: pl.DataFrame, n_tows: int) -> pl.DataFrame:
    """Draw the tows of every year of the survey, with their positions, dates and swept areas."""
    strata = grounds.select("stratum", "is_core").unique().sort("stratum")
    node_km2 = (strata["stratum"].to_numpy()[:, None] == grounds["stratum"].to_numpy()) * grounds["area_km2"].to_numpy()
    years = []
    for year in range(FIRST_SURVEY_YEAR, YEARS[-1] + 1):
        surveyed = np.flatnonzero(strata["is_core"].to_numpy() | (year >= FIRST_EXTENDED_YEAR))
        node = draw_columns(rng, node_km2, np.repeat(surveyed, _allocate_tows(node_km2[surveyed].sum(axis=1), n_tows)))
        # The ship works from east to west.
        tows = grounds[node].with_columns(node=node).sort("x_km", descending=True, maintain_order=True)
        years.append(
            tows.with_columns(
                tow_id=pl.Series([f"{year}-{number:03}" for number in range(1, n_tows + 1)]),
                date=dates_in_year(np.full(n_tows, year), _FIRST_DAY + np.arange(n_tows) * _SURVEY_DAYS // n_tows),
                year=pl.lit(year - YEARS[0]),
                _year=pl.lit(year),
            )
        )
    tows = pl.concat(years)
    duration_min = rng.choice([15, 14, 12, 10], len(tows), p=[0.85, 0.05, 0.05, 0.05])
    speed_kn = rng.normal(3, 0.1, len(tows)).round(1)
    return tows.with_columns(
        *draw_positions(rng, tows),
        valid=pl.lit(True),
        duration_min=duration_min,
        speed_kn=speed_kn,
        distance_nmi=(duration_min / 60 * speed_kn).round(3),
        wing_spread_m=rng.normal(16.9, 0.5, len(tows)).round(1),
        depth_m=(tows["depth_m"].to_numpy() + rng.normal(0, 8, len(tows))).round().astype(int),
    ).with_columns(swept_km2=pl.col("distance_nmi") * KM_PER_NMI * pl.col("wing_spread_m") / 1000)


def _numbers_caught(rng: Generator, tows: pl.DataFrame, population: Population, patches: Patches) -> Array:
    """The numbers caught, by tow and sex."""
    stock, year, node, swept_km2 = (tows[name].to_numpy() for name in ("stock", "year", "node", "swept_km2"))
    noise = lognormal_noise(rng, _TOW_LOG_SD, (len(tows), 1)) * lognormal_noise(rng, _SEX_LOG_SD, (len(tows), 2))
    expected_g = 1000 * patches.density_kg_km2[year, node] * swept_km2[:, None] * noise
    return np.asarray(rng.poisson(expected_g / population.mean_weight_g[stock, year]))


def _record_lengths(rng: Generator, tows: pl.DataFrame, shrimp: pl.DataFrame) -> pl.DataFrame:
    """The source `survey_lengths`. Shrimp of one tow, stage and length share a row, unless they were weighed."""
    year = tows["_year"].to_numpy()[shrimp["haul"]]
    stage = shrimp["stage"].to_numpy()
    is_weighed = np.isin(year, WEIGHED_YEARS) & (rng.random(len(shrimp)) < _WEIGHED_SHARE)
    weight_g = (shrimp["weight_g"].to_numpy() * lognormal_noise(rng, _WEIGHT_LOG_SD, len(shrimp))).round(2)
    shrimp = shrimp.with_columns(
        stage=np.where(np.isin(year, _UNSTAGED_YEARS) & (stage > 0), len(STAGES), stage),
        weight_g=pl.Series(np.where(is_weighed, weight_g, np.nan)).fill_nan(None),
    )
    rows = shrimp.group_by(shrimp.columns).len("count").sort(shrimp.columns)
    return tows.select("tow_id", "_year")[rows["haul"]].with_columns(
        pl.lit(SPECIES).alias("species"),
        names_at((*STAGES, "female"), rows["stage"]).alias("stage"),
        *rows.select("length_mm", "count", "weight_g"),
    )


def record_survey(
    rng: Generator, grounds: pl.DataFrame, population: Population, patches: Patches, n_tows: int
) -> dict[str, pl.DataFrame]:
    """The sources `survey_tows`, `survey_catches` and `survey_lengths`."""
    tows = _draw_tows(rng, grounds, n_tows)
    caught = _numbers_caught(rng, tows, population, patches)
    fraction = _MEASURED_PER_TOW / caught.sum(axis=1, keepdims=True).clip(_MEASURED_PER_TOW)
    measured = np.ceil(caught * fraction).astype(int)
    primiparous_share = population.primiparous_share[tows["stock"].to_numpy(), tows["year"].to_numpy()]
    primiparous = rng.binomial(measured[:, 1], primiparous_share)
    counts = np.column_stack([measured[:, 0], primiparous, measured[:, 1] - primiparous])
    shrimp = draw_shrimp(rng, tows, counts, population.at_length, population.weight_at_length_g)

    measured_g = np.zeros(caught.shape)
    tow_and_sex = (shrimp["haul"].to_numpy(), shrimp["stage"].to_numpy().clip(max=1))
    np.add.at(measured_g, tow_and_sex, shrimp["weight_g"].to_numpy())
    tow, sex = np.nonzero(caught)
    catches = tows.select("tow_id", "_year")[tow].with_columns(
        species=pl.lit(SPECIES),
        sex=names_at(SEXES, sex),
        catch_kg=(measured_g[tow, sex] / measured[tow, sex] * caught[tow, sex] / 1000).round(3).clip(0.001),
        catch_n=caught[tow, sex],
    )
    return {
        "survey_tows": tows.select(
            *("tow_id", "date", "latitude_deg", "longitude_deg", "stratum", "valid"),
            *("distance_nmi", "duration_min", "speed_kn", "wing_spread_m", "depth_m", "_year"),
            _node="node",
            _swept_km2="swept_km2",
            _may_take_fault=pl.Series(caught.all(axis=1)),
        ),
        "survey_catches": catches,
        "survey_lengths": _record_lengths(rng, tows, shrimp),
    }
