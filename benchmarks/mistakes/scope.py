"""The scope of a mistake: its year, its stock and its share of the rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import polars as pl
from numpy.random import Generator

from benchmarks.mistakes.fishery import RECORDED_YEARS, REFERENCE_YEARS
from pandalus.simulation.dimensions import STOCKS

Extent = Literal["year", "file", "scattered", "stretch", "one"]
"""A whole year, the whole file that holds it, random trips, samples or tows, consecutive ones, or only one."""

_SHARES = (0.2, 0.8)


@dataclass(frozen=True)
class Scope:
    year: int
    stock: str | None
    """The stock affected, or None for every stock."""
    extent: Extent
    share: float
    start: float
    """Where the affected `share` of the units starts, from 0 to 1."""

    def contains(self, rows: pl.DataFrame) -> pl.Expr:
        """Whether a row is in the scope. A row of no year, such as a node of the grid, is in every year's."""
        in_year = (pl.col("_year") == self.year).fill_null(True)
        in_stock = (pl.col("_stock") == self.stock).fill_null(True) if self.stock else pl.lit(True)
        match self.extent:
            case "year":
                return in_year & in_stock
            case "file":
                return pl.col("_file").is_in(rows.filter(in_year)["_file"].head(1).to_list()) & in_stock
            case "one":
                randoms = rows.filter(in_year & in_stock)["_random"]
                return pl.col("_random").is_in(
                    randoms.gather((randoms - self.start).abs().arg_sort().head(1)).to_list()
                )
        position = pl.col("_random" if self.extent == "scattered" else "_season")
        return in_year & in_stock & position.is_between(self.start, self.start + self.share)

    def __str__(self) -> str:
        share = f" {self.share:.0%}" if self.extent in ("scattered", "stretch") else ""
        return f"{self.year}, {self.stock or 'all stocks'}, {self.extent}{share}"


def draw_scope(rng: Generator, years: Sequence[int], extents: Sequence[Extent]) -> Scope:
    """Draw a scope. The latest year, the reference years and the rest are equally likely, as are one stock and all."""
    latest = [year for year in years if year == RECORDED_YEARS[-1]]
    reference = [year for year in years if year in REFERENCE_YEARS]
    others = [year for year in years if year not in (*latest, *reference)]
    periods = [period for period in (latest, reference, others) if period]
    share = rng.uniform(*_SHARES)
    return Scope(
        year=int(rng.choice(periods[rng.integers(len(periods))])),
        stock=STOCKS[rng.integers(len(STOCKS))] if rng.random() < 0.5 else None,
        extent=extents[int(rng.integers(len(extents)))],
        share=share,
        start=rng.uniform(0, 1 - share),
    )
