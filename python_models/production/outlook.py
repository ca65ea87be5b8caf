"""What lies ahead of each accepted fit: projections, the risk of next year's catch, and the tests of rules."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import polars as pl

from pandalus.notes.data import note
from pandalus.python_models.frames import Row
from pandalus.python_models.harvest_rules import HarvestRule
from pandalus.python_models.parallel import map_in_order
from pandalus.python_models.production.model import bmsy_over_k
from pandalus.python_models.production.projections import OperatingModel, draw_operating_model, project_catch
from pandalus.python_models.production.sampling import Posterior
from pandalus.python_models.production.stocks import StockInputs
from pandalus.python_models.production.summaries import posterior_from_rows
from pandalus.python_models.production.tables import table_schema, tables_of
from pandalus.python_models.production.trials import Trials

_MAX_CATCH_STEPS = 12
_MAX_CATCH_OVER_MSY = 1.25
_MAX_RATE_OVER_HMSY = 2
_SCHEMAS = {
    "projections": table_schema(
        text="productivity",
        integers="year years_to_rebuild",
        floats="catch_t year_catch_t b_bmsy b_bmsy_low b_bmsy_high biomass_t biomass_low_t biomass_high_t "
        "below_limit_pct below_upper_pct shortfall_pct",
        booleans="is_rule_option",
    ),
    "rules": table_schema(
        text="rule productivity fishery_index",
        floats="fishery_slope below_limit_pct worst_year_pct ever_below_limit_pct healthy_pct near_catch_t "
        "long_catch_t catch_change_pct closed_pct first_tac_t",
        integers="years_to_rebuild",
    ),
    "catch_risks": table_schema(
        text="productivity", integers="year", floats="catch_t next_biomass_t below_limit_pct below_upper_pct"
    ),
}


def _round_catches_t(max_t: float) -> list[float]:
    """Evenly spaced round catches, from zero to at least `max_t`.

    >>> _round_catches_t(130)
    [0.0, 20.0, 40.0, 60.0, 80.0, 100.0, 120.0, 140.0]
    """
    unit_t = 10 ** np.floor(np.log10(max_t / _MAX_CATCH_STEPS))
    step_t = next(unit_t * size for size in (1, 2, 5, 10) if unit_t * size * _MAX_CATCH_STEPS >= max_t)
    return [round(float(step_t * number), 9) for number in range(int(np.ceil(max_t / step_t)) + 1)]


def default_catches_t(fit: Posterior) -> list[float]:
    """Round catches that suit the stock as it is now.

    They reach twice Hmsy on next year's biomass, or the last catch if that is more, but stop a little above MSY.
    """
    biomass_t = np.median(fit.expected_depletion[-1] * fit.parameters.k_t)
    plausible_t = max(_MAX_RATE_OVER_HMSY * np.median(fit.hmsy) * biomass_t, fit.model.catches_t[-1])
    return _round_catches_t(min(plausible_t, _MAX_CATCH_OVER_MSY * np.median(fit.hmsy * fit.bmsy_t)))


def _projection_rows(stock: StockInputs, operating_model: OperatingModel, catches_t: set[float]) -> Iterator[Row]:
    option_t = stock.by_year("rule_catch").get(stock.years[-1])
    fixed_t = {row["year"]: row["catch_t"] for row in stock.entries("production_catches") if row["year"]}
    for catch_t in sorted(catches_t if option_t is None else {*catches_t, option_t}):
        for row in project_catch(operating_model, catch_t, stock.points, stock.settings["confidence_pct"], fixed_t):
            yield row | {"is_rule_option": catch_t == option_t}


def _catch_risk_rows(stock: StockInputs, operating_model: OperatingModel, catches_t: set[float]) -> Iterator[Row]:
    """The risk that each catch leaves the stock below the reference points of a rule that reads this model."""
    year = stock.years[-1]
    for row in stock.tables["rules"].filter(stock=stock.code, year=year, series="production_biomass").to_dicts():
        others_t = {stock.by_year(name).get(year) for name in ("rule_catch", "harvest")} - {None}
        others_t |= {each["catch_t"] for each in stock.entries("production_catches") if each["year"] == year + 1}
        for catch_t in sorted({*catches_t, *others_t, *stock.tables["risk"]["other_catches_t"][0]}):
            depletion = operating_model.simulate([catch_t])[0][-1]
            biomass_t = depletion * operating_model.k_t
            on_scale = {"biomass": biomass_t, "b_bmsy": depletion / bmsy_over_k(operating_model.shape)}[row["scale"]]
            risks_pct = HarvestRule.from_row(row).points.risks_pct(on_scale)
            yield {"year": year, "catch_t": catch_t, "next_biomass_t": np.median(biomass_t), **risks_pct}


def _outlook_of_stock(stock: StockInputs) -> list[tuple[str, Row]]:
    settings, year, draws = stock.settings, stock.years[-1], stock.entries("draws")
    fit = posterior_from_rows(stock.model(), draws, stock.entries("paths"))
    listed_t = (row["catch_t"] for row in stock.entries("production_catches") if not row["year"])
    catches_t, trials = {*default_catches_t(fit), *listed_t}, Trials(stock, fit, fit.first(settings["replicates"]))
    common = {"stock": stock.code, "is_accepted": True, "caveats": draws[0]["caveats"]}
    lag = note("fit_out_of_step") if trials.takes_survey_for_next_year else []
    rows = []
    for productivity, recent_years in (("usual", 0), ("recent", settings["recent_years"])):
        draw = partial(
            draw_operating_model,
            n_years=settings["years_ahead"],
            recent_years=recent_years,
            max_harvest_rate=settings["max_harvest_rate"],
        )
        whole, replicates = (draw(stock.generator("futures", year), each) for each in (fit, trials.replicates))
        case = common | {"productivity": productivity}
        rows += [("projections", case | row) for row in _projection_rows(stock, whole, catches_t)]
        rows += [("catch_risks", case | row) for row in _catch_risk_rows(stock, whole, catches_t)]
        caveats = [*(common["caveats"] or []), *lag] or None
        rows += [("rules", case | {"caveats": caveats} | row) for row in trials.rows(replicates)]
    return rows


def stock_outlooks(tables: dict[str, pl.DataFrame]) -> dict[str, pl.DataFrame]:
    """Project each stock whose fit is accepted, test its rules, and give the tables of results by name.

    `tables` are those that `StockInputs` and `Trials` read, with the `draws` and `paths` of `fit_stocks`.
    """
    accepted = tables["draws"].filter("is_accepted")["stock"].unique(maintain_order=True)
    return tables_of(map_in_order(_outlook_of_stock, [StockInputs(code, tables) for code in accepted]), _SCHEMAS)
