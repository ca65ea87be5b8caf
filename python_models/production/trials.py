"""Sets up a stock's rules for the closed loop, from the settings, and tries each under each assumption."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from pandalus.notes.data import Notes, note
from pandalus.python_models.exploitation_rule import rule_in_force
from pandalus.python_models.frames import Floats
from pandalus.python_models.production.closed_loop import (
    HarvestRule,
    ManagementProcedure,
    constant_catch_rule,
    indicator_rule,
    performance,
    rate_rule,
    run_loop,
)
from pandalus.python_models.production.observation import ObservationModel, fit_observation_model
from pandalus.python_models.production.projections import OperatingModel
from pandalus.python_models.production.sampling import Posterior
from pandalus.python_models.production.stocks import Row, StockInputs, index_name
from pandalus.python_models.tac import TacRule

_MIN_YEARS = 5
_RECENT_CATCH_YEARS = 3
_TAC_KEYS = ("threshold_pct", "healthy_cap_pct", "cycle_years")


def _scale_harvest(harvest: HarvestRule, multiplier: float) -> HarvestRule:
    def scaled(values: Floats, year: int) -> tuple[Floats, list[str]]:
        harvests_t, zones = harvest(values, year)
        return multiplier * harvests_t, list(zones)

    return scaled


@dataclass(frozen=True)
class Trials:
    """The closed-loop trials of one stock's rules."""

    stock: StockInputs
    fit: Posterior
    """The whole posterior. Rules use its medians, since managers would not know which draw is the truth."""
    replicates: Posterior
    """The draws that are simulated."""

    def entries(self) -> list[Row]:
        """The rules to try, as entries of `production.rules`: the built-in ones, then the user's."""
        zones = self.stock.zones
        built_in: list[Row] = [
            {"name": "adopted"},
            {"name": "survey_only", "fishery_weight": 0},
            {"name": "rates", "b_bmsy": [zones.limit_b_bmsy, zones.upper_b_bmsy], "h_hmsy": [0, 1]},
            {"name": "constant_catch", "catch_t": self.fit.model.catches_t[-_RECENT_CATCH_YEARS:].mean()},
            {"name": "no_fishing", "catch_t": 0},
        ]
        from_settings = self.stock.entries("production_rules", "name")
        return built_in + [
            {key: value for key, value in entry.items() if value not in (None, [])} for entry in from_settings
        ]

    def slopes(self) -> dict[str, float]:
        """The power of the biomass that each NPUE index follows, for those that are hyperstable."""
        assumed = self.stock.settings["hyperstable_slope"]
        measured = {row["sex"]: row["corrected_slope"] for row in self.stock.entries("slopes")}
        sexes = self.stock.tables["indicator_indices"].filter(index="npue")["sex"]
        slopes = {index_name("npue", sex): assumed or measured.get(sex) for sex in sexes}
        return {name: max(slope, 0) for name, slope in slopes.items() if slope is not None and slope < 1}

    def _observation_model(self, names: list[str], column: str, slopes: dict[str, float]) -> ObservationModel | Notes:
        values = np.array([self.stock.values(name, self.stock.years, column) for name in names])
        if not names or np.isfinite(values).all(axis=0).sum() < _MIN_YEARS:
            return note("rule_lacks_indices", least=_MIN_YEARS)
        powers = np.array([slopes.get(name, 1) for name in names], float)
        return fit_observation_model(values, powers, self.replicates.depletion * self.replicates.parameters.k_t)

    def _adopted_rule(self, entry: Row, slopes: dict[str, float]) -> tuple[ObservationModel | Notes, HarvestRule]:
        """The observation model and harvest rule of the advice that the stock really gets."""
        stock, tables = self.stock, self.stock.tables
        if rules := stock.entries("advice_biomass_rules"):
            rule = rule_in_force(rules, stock.years.stop)
            harvest = rate_rule(rule["biomass_t"], rule["exploitation_rates"], rule["upper_t"])
            return self._observation_model([index_name("survey_biomass", rule["category"])], "value", {}), harvest
        if not (stock.entries("advice_reference_points") and stock.entries("advice_harvest_lines")):
            return note("no_harvest_lines"), constant_catch_rule(0)
        factor = pl.when(index="npue").then(entry.get("fishery_weight", 1)).otherwise(1)
        used = tables["indicator_indices"].with_columns(pl.col("weight") * factor).filter(pl.col("weight") > 0)
        names = [index_name(index, sex) for index, sex in used.select("index", "sex").rows()]
        harvest = indicator_rule(
            stock.code, used["weight"].to_numpy(), tables["advice_reference_points"], tables["advice_harvest_lines"]
        )
        return self._observation_model(names, "standardized", slopes), harvest

    def rule(self, entry: Row, slopes: dict[str, float]) -> ManagementProcedure | Notes:
        """The management procedure of an entry of `production.rules`, or the reason why it cannot be tried."""
        first, fit, tac = self.fit.model.indices[0], self.fit, None
        observation = self._observation_model([first.name], "value", {})
        if "catch_t" in entry:
            harvest = constant_catch_rule(entry["catch_t"])
        elif "b_bmsy" in entry:
            points_t = (np.median(fit.bmsy_t) * np.array(entry["b_bmsy"])).tolist()
            rates = (np.median(fit.hmsy) * np.array(entry["h_hmsy"])).tolist()
            harvest = rate_rule(points_t, rates, points_t[-1], float(np.median(fit.parameters.q[0])))
        else:
            observation, harvest = self._adopted_rule(entry, slopes)
            harvest = _scale_harvest(harvest, entry.get("multiplier", 1))
            tac = TacRule(**self.stock.tables["tac"].row(0, named=True))
            tac = replace(tac, **{key: entry[key] for key in _TAC_KEYS if key in entry})
        return (
            ManagementProcedure(observation, harvest, tac) if isinstance(observation, ObservationModel) else observation
        )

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
                    yield row | performance(outcome, stock.zones, stock.settings["near_years"])
                else:
                    yield row | {"reason": rule}
