"""One stock's series and settings, and the production model that they describe."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.notes.data import Notes, note
from pandalus.python_models.frames import Floats, Row
from pandalus.python_models.production.model import EXTRA_SD, Index, Prior, ProductionModel
from pandalus.python_models.production.projections import ModelPoints
from pandalus.python_models.randomness import random_generator
from pandalus.python_models.sampling_errors import log_variance


def index_name(series: str, sex: str) -> str:
    return series if sex == "total" else f"{series} {sex}"


@dataclass(frozen=True)
class StockInputs:
    """The inputs of one stock's production model."""

    code: str
    tables: dict[str, pl.DataFrame]
    """The table `series`, in the columns of `int_production__series`, and tables of the settings, for all stocks."""

    @cached_property
    def settings(self) -> Row:
        return self.tables["production"].row(0, named=True) | self.tables["resampling"].row(0, named=True)

    @property
    def points(self) -> ModelPoints:
        return ModelPoints(*(self.settings[key] for key in ("limit_b_bmsy", "upper_b_bmsy", "rebuilt_pct")))

    def generator(self, purpose: str, year: int) -> Generator:
        """A random number generator that is seeded for this stock, purpose and year."""
        return random_generator(self.settings["seed"], f"{self.code} {purpose}", year)

    def entries(self, table: str, *keys: str) -> list[Row]:
        """The entries of a list of settings that apply to this stock.

        An entry that names the stock replaces an entry for all stocks that has the same `keys`.
        """
        rows = [row for row in self.tables[table].to_dicts() if row["stock"] in (None, self.code)]
        overridden = {tuple(row[key] for key in keys) for row in rows if row["stock"]}
        return [row for row in rows if row["stock"] or tuple(row[key] for key in keys) not in overridden]

    def by_year(self, name: str, column: str = "value") -> dict[int, float]:
        """A series' values, by year."""
        rows = self.tables["series"].filter(stock=self.code, name=name).drop_nulls(column)
        return dict(rows.select("year", column).rows())

    def values(self, name: str, years: range, column: str = "value") -> Floats:
        """A series' values in these years. A missing value is NaN, as is a zero, which has no logarithm."""
        known = self.by_year(name, column)
        return np.array([known.get(year) or np.nan for year in years], float)

    @cached_property
    def years(self) -> range:
        landed = self.by_year("landing")
        return range(min(landed), max(landed) + 1) if landed else range(0)

    @cached_property
    def _index_entries(self) -> dict[str, Row]:
        entries = self.entries("production_indices", "series", "sex")
        return {index_name(entry["series"], entry["sex"]): entry for entry in entries}

    @cached_property
    def indices(self) -> list[Index]:
        indices = []
        for name, entry in self._index_entries.items():
            values, log_sd = self.values(name, self.years), entry["log_sd"]
            if entry["adds_cv"]:
                cv_pct = self.values(name, self.years, "cv_pct")
                # A year with no CV takes the largest CV of the series.
                largest_cv_pct = np.nan_to_num(cv_pct).max(initial=0)
                log_sd = np.sqrt(log_sd**2 + log_variance(np.nan_to_num(cv_pct, nan=largest_cv_pct)))
            q = Prior(entry["q_median"], entry["q_log_sd"]) if entry["q_median"] else None
            if np.isfinite(values).any():
                indices.append(Index(name, values, log_sd, q, EXTRA_SD if entry["estimates_sd"] else None))
        return indices

    def reason_for_no_fit(self) -> Notes:
        """Why no model can be fitted. It is empty if one can."""
        landings = self.by_year("landing")
        if not any(landings.get(year) for year in self.years):
            return note("fit_needs_landings")
        if missing := [year for year in self.years if year not in landings]:
            return note("fit_lacks_landings", years=missing)
        fitted = [index.name for index in self.indices]
        if absent := [name for name in self._index_entries if name not in fitted]:
            return note("fit_lacks_index", indices=absent)
        observed = np.flatnonzero(np.isfinite([index.values for index in self.indices]).any(axis=0))
        if len(observed) < (min_years := self.settings["min_years"]):
            return note("fit_has_few_years", n_years=len(observed), least=min_years)
        is_out_of_date = self.years[-1] - self.years[observed[-1]] > self.settings["max_blind_years"]
        return note("fit_is_blind", year=self.years[observed[-1]]) if is_out_of_date else []

    def caveats(self) -> Notes:
        notes: Notes = []
        last_year = self.years[-1]
        for name in self._index_entries:
            known = self.by_year(name)
            if zeros := [year for year in self.years if known.get(year) == 0]:
                notes += note("fit_without_zeros", index=name, years=zeros)
            if not known.get(last_year):
                notes += note("fit_index_ends", index=name, year=max(year for year in self.years if known.get(year)))
            if any(year > last_year for year in known):
                notes += note("fit_ends_with_landings", year=last_year)
        return list(dict.fromkeys(notes))

    def model(self) -> ProductionModel:
        settings, landings = self.settings, self.by_year("landing")
        catches_t = np.array([landings[year] for year in self.years])
        priors = {
            "r": Prior(settings["r_median"], settings["r_log_sd"]),
            "k_t": Prior(settings["k_largest_catches"] * catches_t.max(), settings["k_log_sd"]),
            "first_depletion": Prior(settings["first_depletion_median"], settings["first_depletion_log_sd"]),
        } | {row["parameter"]: Prior(row["median"], row["log_sd"]) for row in self.entries("production_priors")}
        return ProductionModel(
            first_year=self.years[0],
            catches_t=catches_t,
            indices=self.indices,
            r=priors["r"],
            k_t=priors["k_t"],
            first_depletion=priors["first_depletion"],
            precision_shape=settings["precision_shape"],
            precision_rate=settings["precision_rate"],
            shape=settings["shape"],
            process_first_year=settings["process_first_year"],
        )
