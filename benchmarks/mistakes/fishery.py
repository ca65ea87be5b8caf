"""A small fishery to plant mistakes in: published series for its early years, and raw records for the later ones.

Every cell is text, as in a file. Each row also has its true `_year`, `_stock` and `_unit` (trip, sample or tow).
With these come the unit's `_day` of the year, its rank in the `_season` from 0 to 1, and a uniform `_random` number.
"""

from dataclasses import dataclass

import polars as pl
import polars.selectors as cs
from numpy.random import Generator

from pandalus.simulation.dimensions import STOCKS, YEARS, names_at
from pandalus.simulation.files import with_file_names
from pandalus.simulation.planting import Records
from pandalus.simulation.randomness import lognormal_noise, stream
from pandalus.simulation.world import Tables, World, make_world, records_without_tracks

SCALE = 0.2
RECORDED_YEARS = range(1993, 2007)
SUPPLIED_YEARS = range(YEARS[0], RECORDED_YEARS[0])
REFERENCE_YEARS = range(1990, 2000)
SETTINGS = {"simulated": True, "final_year": RECORDED_YEARS[-1]}

TRIPS = ("logbooks", "dockside_weights")
SAMPLES = ("commercial_samples", "commercial_lengths")
SURVEY = ("survey_tows", "survey_catches", "survey_lengths")
UNIT_COLUMNS = dict.fromkeys(TRIPS, "trip_id") | dict.fromkeys(SAMPLES, "sample_id") | dict.fromkeys(SURVEY, "tow_id")
_NPUE_CV, _SURVEY_CV = 0.1, 0.2


@dataclass(frozen=True)
class SmallFishery:
    records: Records
    """The records with no mistake."""
    series: Records
    """The supplied series as they would be for every year, those of the raw records included."""


def _units(rng: Generator, world: World, records: Records) -> pl.DataFrame:
    """One row for each trip, sample and tow, with the columns that say whether it is in a mistake's scope."""
    trips = world.days.select("trip_id", "date", _stock=names_at(STOCKS, world.days["home_stock"]))
    samples = records["commercial_samples"].select("sample_id", "date", _stock="stock")
    tows = records["survey_tows"]
    tows = tows.select("tow_id", "date", _stock=names_at(STOCKS, world.grounds["stock"].gather(tows["_node"])))
    units = pl.concat(
        rows.select(_unit=pl.first(), _stock="_stock", date="date")
        .unique("_unit", keep="first", maintain_order=True)
        .with_columns(_season=((pl.col("date").rank("ordinal") - 1) / pl.len()).over(pl.col("date").dt.year()))
        for rows in (trips, samples, tows)
    )
    return units.with_columns(_day=pl.col("date").dt.ordinal_day(), _random=rng.random(len(units))).drop("date")


def _supplied_series(rng: Generator, truth: Tables) -> Records:
    """The true series, with the sampling errors of a survey and a fishery. Both sexes have the same error."""
    errors = truth["landings"].select("stock", "year")
    errors = errors.with_columns(
        fishery=lognormal_noise(rng, _NPUE_CV, len(errors)), survey=lognormal_noise(rng, _SURVEY_CV, len(errors))
    )

    def with_error(mart: str, **error_of: str) -> pl.DataFrame:
        rows = truth[mart].join(errors, on=["stock", "year"], maintain_order="left")
        rows = rows.filter(coverage="core") if "coverage" in rows.columns else rows
        values = [(pl.col(column) * pl.col(error)).round(1) for column, error in error_of.items()]
        return rows.with_columns(values).drop("fishery", "survey")

    return {
        "supplied_indices": with_error("stock_indices", npue_n_h="fishery", abundance_million="survey"),
        "supplied_biomass": with_error("survey_biomass", biomass_t="survey").with_columns(cv_pct=100 * _SURVEY_CV),
    }


def _coarse_grid(grid: pl.DataFrame, grounds: pl.DataFrame) -> pl.DataFrame:
    """A grid with one core node in four, which is quicker to krige. Each stock keeps its area."""
    is_kept = (grounds["row"] % 2 == 0) & (grounds["column"] % 2 == 0)
    area_km2 = pl.col("area_km2")
    factor = (area_km2.sum() / area_km2.filter("is_kept").sum()).over("stock")
    core = grid.with_columns(is_kept=is_kept).filter(coverage="core")
    return core.with_columns((area_km2 * factor).round(3)).filter("is_kept").drop("is_kept")


def _with_scope_columns(rng: Generator, rows: pl.DataFrame) -> pl.DataFrame:
    """Add the columns that a scope reads to a source that has no trips, samples or tows. Each row is its own unit."""
    return rows.with_columns(
        _year=pl.col("year") if "year" in rows.columns else pl.lit(None, pl.Int64),
        _stock=pl.col("stock") if "stock" in rows.columns else pl.lit(None, pl.String),
        _unit=pl.int_range(pl.len()).cast(pl.String),
        _season=pl.int_range(pl.len()) / pl.len(),
        _random=rng.random(len(rows)),
    )


def _as_text(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.cast({~cs.starts_with("_") | cs.by_name("_file"): pl.String})


def make_small_fishery(seed: int) -> SmallFishery:
    world, rng = make_world(SCALE, seed), stream(seed, "small fishery")
    sound, truth = records_without_tracks(world, faults=False, in_ziff=False)
    units = _units(rng, world, sound)
    records = {
        source: sound[source]
        .filter(pl.col("_year").is_in(RECORDED_YEARS))
        .with_columns(_unit=column)
        .join(units, on="_unit", maintain_order="left")
        for source, column in UNIT_COLUMNS.items()
    }
    series = {
        source: _as_text(_with_scope_columns(rng, with_file_names(source, rows)))
        for source, rows in _supplied_series(rng, truth).items()
    }
    others = {
        **{source: sound[source] for source in ("vessels", "squares", "areas")},
        "official_landings": sound["official_landings"].filter(pl.col("year") <= RECORDED_YEARS[-1]),
        "survey_strata": sound["survey_strata"].filter(coverage="core"),
        "survey_grid": _coarse_grid(sound["survey_grid"], world.grounds),
    }
    records |= {source: _with_scope_columns(rng, rows) for source, rows in others.items()}
    records |= {source: rows.filter(pl.col("_year").is_in(SUPPLIED_YEARS)) for source, rows in series.items()}
    return SmallFishery({source: _as_text(rows) for source, rows in records.items()}, series)
