"""One stock's share of the warehouse's series and of the settings, and the model that they describe."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.notes.data import Notes, note
from pandalus.python_models.frames import Floats
from pandalus.python_models.production.futures import Zones
from pandalus.python_models.production.model import EXTRA_SD, Index, Model, Prior
from pandalus.python_models.randomness import stream_of
from pandalus.python_models.risk import log_variance

Row = dict[str, Any]


def index_name(series: str, sex: str) -> str:
    return series if sex == "total" else f"{series} {sex}"


@dataclass(frozen=True)
class Stock:
    code: str
    tables: dict[str, pl.DataFrame]
    """`series`, as `int_production__series` has it, and tables of the settings."""

    @cached_property
    def settings(self) -> Row:
        return self.tables["production"].row(0, named=True) | self.tables["resampling"].row(0, named=True)

    @property
    def zones(self) -> Zones:
        return Zones(*(self.settings[key] for key in ("limit_b_bmsy", "upper_b_bmsy", "rebuilt_pct")))

    def stream(self, purpose: str, year: int) -> Generator:
        return stream_of(self.settings["seed"], f"{self.code} {purpose}", year)

    def entries(self, table: str, *keys: str) -> list[Row]:
        """Those of a list of settings that are of this stock or of all. With the same `keys`, its own wins."""
        rows = [row for row in self.tables[table].to_dicts() if row["stock"] in (None, self.code)]
        own = {tuple(row[key] for key in keys) for row in rows if row["stock"]}
        return [row for row in rows if row["stock"] or tuple(row[key] for key in keys) not in own]

    def by_year(self, name: str, column: str = "value") -> dict[int, float]:
        rows = self.tables["series"].filter(stock=self.code, name=name).drop_nulls(column)
        return dict(rows.select("year", column).rows())

    def values(self, name: str, years: range, column: str = "value") -> Floats:
        """NaN for a zero too, which has no logarithm."""
        known = self.by_year(name, column)
        return np.array([known.get(year) or np.nan for year in years], float)

    @cached_property
    def years(self) -> range:
        landed = self.by_year("landing")
        return range(min(landed), max(landed) + 1) if landed else range(0)

    @cached_property
    def _wanted(self) -> dict[str, Row]:
        entries = self.entries("production_indices", "series", "sex")
        return {index_name(entry["series"], entry["sex"]): entry for entry in entries}

    @cached_property
    def indices(self) -> list[Index]:
        indices = []
        for name, entry in self._wanted.items():
            values, log_sd = self.values(name, self.years), entry["log_sd"]
            if entry["adds_cv"]:
                cv_pct = self.values(name, self.years, "cv_pct")
                # A year with no CV is taken to be as unsure as the worst that has one.
                worst_pct = np.nan_to_num(cv_pct).max(initial=0)
                log_sd = np.sqrt(log_sd**2 + log_variance(np.nan_to_num(cv_pct, nan=worst_pct)))
            q = Prior(entry["q_median"], entry["q_log_sd"]) if entry["q_median"] else None
            if np.isfinite(values).any():
                indices.append(Index(name, values, log_sd, q, EXTRA_SD if entry["estimates_sd"] else None))
        return indices

    def obstacle(self) -> Notes:
        """Why no model can be fitted."""
        landings = self.by_year("landing")
        if not any(landings.get(year) for year in self.years):
            return note("fit_needs_landings")
        if missing := [year for year in self.years if year not in landings]:
            return note("fit_lacks_landings", years=missing)
        fitted = [index.name for index in self.indices]
        if absent := [name for name in self._wanted if name not in fitted]:
            return note("fit_lacks_index", indices=absent)
        seen = np.flatnonzero(np.isfinite([index.values for index in self.indices]).any(axis=0))
        if len(seen) < (least := self.settings["min_years"]):
            return note("fit_has_few_years", n_years=len(seen), least=least)
        is_blind = self.years[-1] - self.years[seen[-1]] > self.settings["max_blind_years"]
        return note("fit_is_blind", year=self.years[seen[-1]]) if is_blind else []

    def caveats(self) -> Notes:
        notes = note("fit_out_of_step") if self.entries("advice_biomass_rules") else []
        last_year = self.years[-1]
        for name in self._wanted:
            known = self.by_year(name)
            if zeros := [year for year in self.years if known.get(year) == 0]:
                notes += note("fit_without_zeros", index=name, years=zeros)
            if not known.get(last_year):
                notes += note("fit_index_ends", index=name, year=max(year for year in self.years if known.get(year)))
            if any(year > last_year for year in known):
                notes += note("fit_ends_with_landings", year=last_year)
        return list(dict.fromkeys(notes))

    def model(self) -> Model:
        settings, landings = self.settings, self.by_year("landing")
        catches_t = np.array([landings[year] for year in self.years])
        priors = {
            "r": Prior(settings["r_median"], settings["r_log_sd"]),
            "k_t": Prior(settings["k_largest_catches"] * catches_t.max(), settings["k_log_sd"]),
            "first_depletion": Prior(settings["first_depletion_median"], settings["first_depletion_log_sd"]),
        } | {row["parameter"]: Prior(row["median"], row["log_sd"]) for row in self.entries("production_priors")}
        return Model(
            self.years[0],
            catches_t,
            self.indices,
            priors["r"],
            priors["k_t"],
            priors["first_depletion"],
            *(settings[key] for key in ("precision_shape", "precision_rate", "shape", "process_first_year")),
        )
