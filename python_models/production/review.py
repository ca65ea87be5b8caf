"""Takes each stock from its series to the tables of a review: the fit, its checks, projections and rules."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.production.checks import fit_checks, has_converged
from pandalus.python_models.production.futures import futures_of, project
from pandalus.python_models.production.model import Model
from pandalus.python_models.production.sampling import Posterior, fit_production
from pandalus.python_models.production.sensitivity import sensitivity
from pandalus.python_models.production.stocks import Row, Stock
from pandalus.python_models.production.summaries import PARAMETERS, biomass_rows, index_rows, parameter_rows
from pandalus.python_models.production.trials import Trials
from pandalus.python_models.spreading import each

_REFIT_DRAWS = 1000
"""Of a peel or a sensitivity, which needs less precision than the result."""
_MOST_CATCHES = 12
_TOP_CATCH_MSY = 1.25


def _schema(**names: str) -> pl.Schema:
    kinds: dict[str, Any] = {"text": pl.String, "whole": pl.Int64, "number": pl.Float64, "flag": pl.Boolean}
    columns = {name: kinds[kind] for kind, listed in names.items() for name in listed.split()}
    return pl.Schema({"stock": pl.String, **columns, "is_accepted": pl.Boolean, "reason": NOTES, "caveats": NOTES})


_SCHEMAS = {
    "parameters": _schema(
        text="parameter index_name",
        number="median low high prior_median prior_low prior_high variance_left_pct",
        flag="is_from_prior",
    ),
    "biomass": _schema(
        whole="year",
        number="biomass_t biomass_low_t biomass_high_t b_bmsy b_bmsy_low b_bmsy_high h_hmsy h_hmsy_low h_hmsy_high "
        "process_deviation critical_pct cautious_pct healthy_pct overfishing_pct",
        text="zone",
    ),
    "checks": _schema(text="check_name index_name", number="value limit_value", flag="is_passed"),
    "indices": _schema(
        text="index_name", whole="year", number="observed fitted fitted_low fitted_high residual hindcast"
    ),
    "peels": _schema(whole="last_year year", number="b_bmsy"),
    "projections": _schema(
        text="productivity",
        whole="year years_to_rebuild",
        number="catch_t b_bmsy b_bmsy_low b_bmsy_high below_limit_pct below_upper_pct shortfall_pct",
        flag="is_rule_option",
    ),
    "rules": _schema(
        text="rule productivity fishery_index",
        number="fishery_slope below_limit_pct worst_year_pct ever_below_limit_pct healthy_pct near_catch_t "
        "long_catch_t catch_change_pct closed_pct",
        whole="years_to_rebuild",
    ),
}


def _round_catches_t(top_t: float) -> list[float]:
    """
    >>> _round_catches_t(130)
    [0.0, 20.0, 40.0, 60.0, 80.0, 100.0, 120.0, 140.0]
    """
    unit_t = 10 ** np.floor(np.log10(top_t / _MOST_CATCHES))
    step_t = next(unit_t * size for size in (1, 2, 5, 10) if unit_t * size * _MOST_CATCHES >= top_t)
    return [round(float(step_t * number), 9) for number in range(int(np.ceil(top_t / step_t)) + 1)]


def _outlook(stock: Stock, fit: Posterior) -> Iterator[tuple[str, Row]]:
    settings, year = stock.settings, stock.years[-1]
    option_t = stock.by_year("rule_catch").get(year)
    catches_t = {
        *_round_catches_t(_TOP_CATCH_MSY * float(np.median(fit.hmsy * fit.bmsy_t))),
        *(row["catch_t"] for row in stock.entries("production_catches")),
        *([] if option_t is None else [option_t]),
    }
    trials = Trials(stock, fit, fit.first(settings["replicates"]))
    for productivity, recent_years in (("usual", 0), ("recent", settings["recent_years"])):
        draw = partial(futures_of, recent_years=recent_years, max_harvest_rate=settings["max_harvest_rate"])
        futures = draw(stock.stream("futures", year), fit, settings["years_ahead"])
        for catch_t in catches_t:
            for row in project(futures, catch_t, stock.zones, settings["confidence_pct"]):
                yield "projections", row | {"productivity": productivity, "is_rule_option": catch_t == option_t}
        for row in trials.rows(draw(stock.stream("futures", year), trials.replicates, settings["years_ahead"])):
            yield "rules", row | {"productivity": productivity}


def _unfitted() -> Iterator[tuple[str, Row]]:
    return (("parameters", {"parameter": name}) for name in PARAMETERS)


def _fitted(stock: Stock, fit: Posterior, peels: list[Posterior], *, advises: bool) -> Iterator[tuple[str, Row]]:
    confidence_pct = stock.settings["confidence_pct"]
    yield from (("parameters", row) for row in parameter_rows(fit, confidence_pct))
    yield from (("biomass", row) for row in biomass_rows(fit, stock.zones if advises else None, confidence_pct))
    yield from (("indices", row) for row in index_rows(fit, peels, confidence_pct))
    for peel in filter(has_converged, peels):
        for year, b_bmsy in zip(peel.model.years, np.median(peel.b_bmsy, axis=1), strict=True):
            yield "peels", {"last_year": peel.model.years[-1], "year": year, "b_bmsy": b_bmsy}
    if advises:
        yield from _outlook(stock, fit)


def _is_beyond_prior(row: Row) -> bool:
    return "prior_low" in row and not row["prior_low"] <= row["median"] <= row["prior_high"]


def _review(stock: Stock) -> list[tuple[str, Row]]:
    if reason := stock.obstacle():
        return [
            (table, row | {"stock": stock.code, "is_accepted": False, "reason": reason}) for table, row in _unfitted()
        ]
    settings, model = stock.settings, stock.model()
    fit = fit_production(stock.stream("fit", model.years[-1]), model, settings["draws"])

    def refit(other: Model) -> Posterior:
        return fit_production(stock.stream("fit", other.years[-1]), other, _REFIT_DRAWS)

    peeled = map(model.up_to, model.years[-2::-1][: settings["peels"]])
    peels = [refit(each) for each in peeled if each.indices and has_converged(fit)]
    checks = fit_checks(fit, peels, **{key: settings[key] for key in ("least_p", "max_mase", "confidence_pct")})
    waived = {row["check"] for row in stock.entries("production_waivers")}
    standing = [each for check in checks if check.name not in waived for each in check.failure]
    excused = [each for check in checks if check.name in waived for each in check.failure]
    reason = note("fit_refused", notes=standing) if standing else []
    caveats = stock.caveats() + (note("fit_waived", notes=excused) if excused else [])
    for check in checks:
        if check.name == "mase" and check.is_passed is not False and (check.value or 0) > 1:
            caveats += note("fit_without_skill", value=check.value, index=check.index_name)
    if not reason:
        scores, notes = sensitivity(fit, stock.zones, refit)
        checks, caveats = checks + scores, caveats + notes
    rows = [*(_fitted(stock, fit, peels, advises=not reason) if has_converged(fit) else _unfitted())]
    if names := [row["parameter"] for table, row in rows if table == "parameters" and _is_beyond_prior(row)]:
        caveats += note("fit_against_prior", parameters=names)
    rows += [("checks", asdict(check) | {"check_name": check.name, "limit_value": check.limit}) for check in checks]
    common = {"stock": stock.code, "is_accepted": not reason, "reason": reason or None, "caveats": caveats or None}
    return [(table, common | row) for table, row in rows]


def review_stocks(tables: dict[str, pl.DataFrame]) -> dict[str, pl.DataFrame]:
    """`tables` are those that `Stock` reads, with the `stocks` to review."""
    stocks = [Stock(code, tables) for code in tables["stocks"]["code"] if tables["production"]["enabled"].item()]
    rows = [row for own in each(_review, stocks) for row in own]
    return {
        name: pl.DataFrame([row for table, row in rows if table == name], schema) for name, schema in _SCHEMAS.items()
    }
