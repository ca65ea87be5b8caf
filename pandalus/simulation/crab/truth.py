"""The true values that the crab fishery's marts estimate. They come from its hauls, not its records."""

import polars as pl

from pandalus.simulation.crab.catch_rates import TRAP_TYPES

_SEASON = ("stock", "year")
_LANDED_SHARE = 0.85


def _landings_t(hauls: pl.DataFrame, *keys: str) -> pl.DataFrame:
    return hauls.group_by(keys).agg(landing_t=pl.col("catch_kg").sum() / 1000).sort(keys)


def _soak_curves(hauls: pl.DataFrame) -> pl.DataFrame:
    """The true soak curves. Each haul counts once in the mix of months."""
    shapes = pl.DataFrame(
        [(gear, trap.a, trap.b, trap.c_per_day) for gear, trap in TRAP_TYPES.items()],
        ["gear", "a", "b", "c_per_day"],
        orient="row",
    )
    keys, level_kg_trap = ("stock", "gear", "year"), pl.col("one_day_kg_trap")
    levels = hauls.group_by(keys).agg(level_kg_trap.mean()).join(shapes, on="gear").sort(keys)
    return levels.select(
        *keys, a_kg_trap=level_kg_trap * pl.col("a"), b_kg_trap=level_kg_trap * pl.col("b"), c_per_day="c_per_day"
    )


def _seasons(hauls: pl.DataFrame) -> pl.DataFrame:
    """The day of the year by which each stock had landed `_LANDED_SHARE` of its catch."""
    catch_kg = pl.col("catch_kg")
    reached = pl.col("date").filter(catch_kg.cum_sum() >= _LANDED_SHARE * catch_kg.sum()).first()
    return hauls.sort("date").group_by(_SEASON).agg(day_of_year=reached.dt.ordinal_day()).sort(_SEASON)


def true_tables(quotas: pl.DataFrame, hauls: pl.DataFrame) -> dict[str, pl.DataFrame]:
    fished, abundance = quotas.unique(_SEASON).sort(_SEASON), pl.col("abundance_kg_trap")
    return {
        "landings": _landings_t(hauls, *_SEASON),
        "trap_cpue": fished.select(*_SEASON, standardized_index=abundance / abundance.mean().over("stock")),
        "soak_curves": _soak_curves(hauls),
        "trap_landings": _landings_t(hauls, *_SEASON, "gear").rename({"gear": "gear_code"}),
        "trap_seasons": _seasons(hauls),
    }
