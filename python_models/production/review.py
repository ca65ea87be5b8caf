"""Takes each stock from its series to the tables of a review: the fit, its checks, projections and rules."""

from collections.abc import Iterator
from dataclasses import asdict
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES
from pandalus.python_models.parallel import map_in_order
from pandalus.python_models.production.checks import fit_checks, has_converged
from pandalus.python_models.production.model import ProductionModel
from pandalus.python_models.production.projections import draw_operating_model, project_catch
from pandalus.python_models.production.sampling import Posterior, fit_production
from pandalus.python_models.production.sensitivity import sensitivity
from pandalus.python_models.production.stocks import Row, StockInputs
from pandalus.python_models.production.summaries import PARAMETERS, biomass_rows, index_rows, parameter_rows
from pandalus.python_models.production.trials import Trials

_REFIT_DRAWS = 1000
"""The draws of a peel or a sensitivity run, which needs less precision than the base case."""
_MAX_CATCH_STEPS = 12
_MAX_CATCH_OVER_MSY = 1.25


def _schema(**names: str) -> pl.Schema:
    """A table's schema: `stock`, the columns named under each type with spaces between, and the fit's verdict."""
    kinds: dict[str, Any] = {"text": pl.String, "integers": pl.Int64, "floats": pl.Float64, "booleans": pl.Boolean}
    columns = {name: kinds[kind] for kind, listed in names.items() for name in listed.split()}
    return pl.Schema({"stock": pl.String, **columns, "is_accepted": pl.Boolean, "reason": NOTES, "caveats": NOTES})


_SCHEMAS = {
    "parameters": _schema(
        text="parameter index_name",
        floats="median low high prior_median prior_low prior_high variance_left_pct",
        booleans="is_from_prior",
    ),
    "biomass": _schema(
        integers="year",
        floats="biomass_t biomass_low_t biomass_high_t b_bmsy b_bmsy_low b_bmsy_high h_hmsy h_hmsy_low h_hmsy_high "
        "process_deviation critical_pct cautious_pct healthy_pct overfishing_pct",
        text="zone",
    ),
    "checks": _schema(text="check_name index_name", floats="value limit_value", booleans="is_passed"),
    "indices": _schema(
        text="index_name", integers="year", floats="observed fitted fitted_low fitted_high residual hindcast"
    ),
    "peels": _schema(integers="last_year year", floats="b_bmsy"),
    "projections": _schema(
        text="productivity",
        integers="year years_to_rebuild",
        floats="catch_t b_bmsy b_bmsy_low b_bmsy_high below_limit_pct below_upper_pct shortfall_pct",
        booleans="is_rule_option",
    ),
    "rules": _schema(
        text="rule productivity fishery_index",
        floats="fishery_slope below_limit_pct worst_year_pct ever_below_limit_pct healthy_pct near_catch_t "
        "long_catch_t catch_change_pct closed_pct",
        integers="years_to_rebuild",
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


def _projection_rows(stock: StockInputs, fit: Posterior) -> Iterator[tuple[str, Row]]:
    """The rows of `projections` and `rules`, each with the name of its table."""
    settings, year = stock.settings, stock.years[-1]
    option_t = stock.by_year("rule_catch").get(year)
    catches_t = {
        *_round_catches_t(_MAX_CATCH_OVER_MSY * float(np.median(fit.hmsy * fit.bmsy_t))),
        *(row["catch_t"] for row in stock.entries("production_catches")),
        *([] if option_t is None else [option_t]),
    }
    trials = Trials(stock, fit, fit.first(settings["replicates"]))
    for productivity, recent_years in (("usual", 0), ("recent", settings["recent_years"])):
        draw = partial(draw_operating_model, recent_years=recent_years, max_harvest_rate=settings["max_harvest_rate"])
        operating_model = draw(stock.generator("futures", year), fit, settings["years_ahead"])
        for catch_t in catches_t:
            for row in project_catch(operating_model, catch_t, stock.zones, settings["confidence_pct"]):
                yield "projections", row | {"productivity": productivity, "is_rule_option": catch_t == option_t}
        for row in trials.rows(draw(stock.generator("futures", year), trials.replicates, settings["years_ahead"])):
            yield "rules", row | {"productivity": productivity}


def _rows_without_fit() -> Iterator[tuple[str, Row]]:
    return (("parameters", {"parameter": name}) for name in PARAMETERS)


def _rows_of_fit(
    stock: StockInputs, fit: Posterior, peels: list[Posterior], *, is_accepted: bool
) -> Iterator[tuple[str, Row]]:
    """The rows of a fit that converged. Only an accepted fit has zones and projections."""
    confidence_pct = stock.settings["confidence_pct"]
    yield from (("parameters", row) for row in parameter_rows(fit, confidence_pct))
    yield from (("biomass", row) for row in biomass_rows(fit, stock.zones if is_accepted else None, confidence_pct))
    yield from (("indices", row) for row in index_rows(fit, peels, confidence_pct))
    for peel in filter(has_converged, peels):
        for year, b_bmsy in zip(peel.model.years, np.median(peel.b_bmsy, axis=1), strict=True):
            yield "peels", {"last_year": peel.model.years[-1], "year": year, "b_bmsy": b_bmsy}
    if is_accepted:
        yield from _projection_rows(stock, fit)


def _is_outside_prior(row: Row) -> bool:
    return "prior_low" in row and not row["prior_low"] <= row["median"] <= row["prior_high"]


def _review(stock: StockInputs) -> list[tuple[str, Row]]:
    """Fit and check one stock, and give all of its rows, each with the name of its table."""
    if reason := stock.reason_for_no_fit():
        return [
            (table, row | {"stock": stock.code, "is_accepted": False, "reason": reason})
            for table, row in _rows_without_fit()
        ]
    settings, model = stock.settings, stock.model()
    fit = fit_production(stock.generator("fit", model.years[-1]), model, settings["draws"])

    def refit(other: ProductionModel) -> Posterior:
        return fit_production(stock.generator("fit", other.years[-1]), other, _REFIT_DRAWS)

    peeled = map(model.up_to, model.years[-2::-1][: settings["peels"]])
    peels = [refit(shorter) for shorter in peeled if shorter.indices and has_converged(fit)]
    checks = fit_checks(fit, peels, **{key: settings[key] for key in ("least_p", "max_mase", "confidence_pct")})
    waived = {row["check"] for row in stock.entries("production_waivers")}
    failures = [failure for check in checks if check.name not in waived for failure in check.failure]
    waived_failures = [failure for check in checks if check.name in waived for failure in check.failure]
    reason = note("fit_refused", notes=failures) if failures else []
    caveats = stock.caveats() + (note("fit_waived", notes=waived_failures) if waived_failures else [])
    for check in checks:
        if check.name == "mase" and check.is_passed is not False and (check.value or 0) > 1:
            caveats += note("fit_without_skill", value=check.value, index=check.index_name)
    if not reason:
        scores, notes = sensitivity(fit, stock.zones, refit)
        checks, caveats = checks + scores, caveats + notes
    rows = [*(_rows_of_fit(stock, fit, peels, is_accepted=not reason) if has_converged(fit) else _rows_without_fit())]
    if names := [row["parameter"] for table, row in rows if table == "parameters" and _is_outside_prior(row)]:
        caveats += note("fit_against_prior", parameters=names)
    rows += [("checks", asdict(check) | {"check_name": check.name, "limit_value": check.limit}) for check in checks]
    common = {"stock": stock.code, "is_accepted": not reason, "reason": reason or None, "caveats": caveats or None}
    return [(table, common | row) for table, row in rows]


def review_stocks(tables: dict[str, pl.DataFrame]) -> dict[str, pl.DataFrame]:
    """Fit, check and project each stock, and give the tables of results by name.

    `tables` are those that `StockInputs` reads, with the `stocks` to review.
    """
    stocks = [StockInputs(code, tables) for code in tables["stocks"]["code"] if tables["production"]["enabled"].item()]
    rows = [row for stock_rows in map_in_order(_review, stocks) for row in stock_rows]
    return {
        name: pl.DataFrame([row for table, row in rows if table == name], schema) for name, schema in _SCHEMAS.items()
    }
