"""Sets up a stock's rules for the closed loop, from the settings, and tries each under each assumption."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import polars as pl

from pandalus.notes.data import Notes, note
from pandalus.python_models.frames import Floats, Row
from pandalus.python_models.harvest_rules import HarvestRule
from pandalus.python_models.production.closed_loop import ManagementProcedure, performance, run_loop
from pandalus.python_models.production.observation import ObservationModel, fit_observation_model
from pandalus.python_models.production.projections import OperatingModel
from pandalus.python_models.production.sampling import Posterior
from pandalus.python_models.production.stocks import StockInputs, index_name
from pandalus.python_models.rule_shapes import ConstantCatch, ExploitationRates, Shape
from pandalus.python_models.tac import TacRule

_MIN_YEARS = 5
_RECENT_CATCH_YEARS = 3
_TAC_KEYS = ("threshold_pct", "healthy_cap_pct", "cycle_years")


@dataclass(frozen=True)
class Trials:
    """The closed-loop trials of one stock's rules.

    The stock's tables include its `rules` in force, the `parts` that they read, and the `slopes` of hyperstability.
    """

    stock: StockInputs
    fit: Posterior
    """The whole posterior. Rules use its medians, since managers would not know which draw is the truth."""
    replicates: Posterior
    """The draws that are simulated."""

    def entries(self) -> list[Row]:
        """The rules to try, as entries of `production.rules`: the built-in ones, then the user's."""
        points = self.stock.points
        built_in: list[Row] = [
            {"name": "adopted"},
            {"name": "survey_only", "fishery_weight": 0},
            {"name": "rates", "b_bmsy": [points.lrp, points.usr], "h_hmsy": [0, 1]},
            {"name": "constant_catch", "catch_t": self.fit.model.catches_t[-_RECENT_CATCH_YEARS:].mean()},
            {"name": "no_fishing", "catch_t": 0},
        ]
        from_settings = self.stock.entries("production_rules", "name")
        return built_in + [
            {key: value for key, value in entry.items() if value not in (None, [])} for entry in from_settings
        ]

    @cached_property
    def _adopted_rules(self) -> dict[int, Row]:
        """The rules from the fit's last year on, by year, but for any that reads other indices than that year's."""
        rules = self.stock.tables["rules"].filter(pl.col("year") >= self.stock.years[-1], stock=self.stock.code)
        reads = pl.struct("scale", "series", "sex", "limit_sex")
        return {row["year"]: row for row in rules.sort("year").filter(reads.eq_missing(reads.first())).to_dicts()}

    @cached_property
    def _adopted_indices(self) -> list[Row]:
        """The indices that the adopted rule reads. Any that is for its LRP alone comes last."""
        parts = self.stock.tables["parts"].filter(stock=self.stock.code, year=self.stock.years[-1])
        return parts.sort("is_limit", "position").to_dicts()

    @property
    def takes_survey_for_next_year(self) -> bool:
        """Whether the adopted rule applies a rate to a survey's biomass, as if it were that of the next year."""
        return any(index["basis"] == "survey" and not index["is_relative"] for index in self._adopted_indices)

    def slopes(self) -> dict[str, float]:
        """The power of the biomass that each of the fishery's indices follows, for those that are hyperstable."""
        assumed = self.stock.settings["hyperstable_slope"]
        measured = {index_name("npue", row["sex"]): row["corrected_slope"] for row in self.stock.entries("slopes")}
        names = [index_name(row["index"], row["sex"]) for row in self._adopted_indices if row["basis"] == "fishery"]
        slopes = {name: assumed or measured.get(name) for name in names}
        return {name: max(slope, 0) for name, slope in slopes.items() if slope is not None and slope < 1}

    def _observation_model(self, values: Floats, powers: Sequence[float]) -> ObservationModel | Notes:
        if not len(powers) or np.isfinite(values).all(axis=0).sum() < _MIN_YEARS:
            return note("rule_lacks_indices", least=_MIN_YEARS)
        biomass_t = self.replicates.depletion * self.replicates.parameters.k_t
        return fit_observation_model(values, np.array(powers, float), biomass_t)

    def _history(self, index: Row) -> Floats:
        """An index's values on the scale of the rule, in the years of the fit. A zero is NaN, as is a missing value."""
        parts = self.stock.tables["parts"].filter(stock=self.stock.code, index=index["index"], sex=index["sex"])
        known = dict(parts.select("year", "standardized").rows())
        return np.array([known.get(year) or np.nan for year in self.stock.years], float)

    def _adopted_procedure(self, entry: Row, slopes: dict[str, float]) -> ManagementProcedure | Notes:
        """The procedure that gives the stock's real advice, with the changes that the entry asks for."""
        rules = {year: HarvestRule.from_row(row) for year, row in self._adopted_rules.items()}
        if not rules or any(row["shape"] is None or row["lrp"] is None for row in self._adopted_rules.values()):
            return note("no_harvest_lines")
        fishery_weight = entry.get("fishery_weight", 1)
        indices = [index for index in self._adopted_indices if fishery_weight or index["basis"] != "fishery"]
        observation = self._observation_model(
            np.array([self._history(index) for index in indices]),
            [slopes.get(index_name(index["index"], index["sex"]), 1) for index in indices],
        )
        if not isinstance(observation, ObservationModel):
            return observation
        tac = TacRule(**self.stock.tables["tac"].row(0, named=True))
        return ManagementProcedure(
            observation,
            rule_of_year=lambda year: rules[max(each for each in rules if each <= year)],
            weights=[
                index["weight"] * (fishery_weight if index["basis"] == "fishery" else 1)
                for index in indices
                if not index["is_limit"]
            ],
            multiplier=entry.get("multiplier", 1),
            tac=replace(tac, **{key: entry[key] for key in _TAC_KEYS if key in entry}),
        )

    def _procedure_on_first_index(self, shape: Shape) -> ManagementProcedure | Notes:
        """A procedure whose rule reads B/Bmsy, as the model's first index and the posterior's medians estimate it."""
        bmsy_t = float(np.median(self.fit.bmsy_t))
        b_bmsy = self.fit.model.indices[0].values / np.median(self.fit.parameters.q[0]) / bmsy_t
        observation, rule = self._observation_model(b_bmsy[None], [1]), HarvestRule(self.stock.points, shape, bmsy_t)
        return (
            ManagementProcedure(observation, lambda _: rule)
            if isinstance(observation, ObservationModel)
            else observation
        )

    def rule(self, entry: Row, slopes: dict[str, float]) -> ManagementProcedure | Notes:
        """The management procedure of an entry of `production.rules`, or the reason why it cannot be tried."""
        if "catch_t" in entry:
            return self._procedure_on_first_index(ConstantCatch(entry["catch_t"]))
        if "b_bmsy" in entry:
            rates = (np.median(self.fit.hmsy) * np.array(entry["h_hmsy"])).tolist()
            return self._procedure_on_first_index(ExploitationRates(entry["b_bmsy"], rates))
        return self._adopted_procedure(entry, slopes)

    def rows(self, operating_model: OperatingModel) -> Iterator[Row]:
        """The performance of each rule, with NPUE proportional to the biomass and, if it may be so, hyperstable."""
        stock, year, slopes = self.stock, self.stock.years[-1], self.slopes()
        previous_tac_t = stock.by_year("tac").get(year)
        assumptions: dict[str, dict[str, float]] = {"proportional": {}} | ({"hyperstable": slopes} if slopes else {})
        for entry in self.entries():
            for assumption, powers in assumptions.items():
                row = {"rule": entry["name"], "fishery_index": assumption}
                row["fishery_slope"] = np.mean(list(powers.values()) or 1)
                if isinstance(rule := self.rule(entry, powers), ManagementProcedure):
                    outcome = run_loop(stock.generator("indices", year), operating_model, rule, previous_tac_t)
                    yield row | performance(outcome, stock.points, stock.settings["near_years"])
                else:
                    yield row | {"reason": rule}
