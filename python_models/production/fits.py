"""Fits each stock's production model, checks the fit, and gives its tables of results."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np
import polars as pl

from pandalus.notes.data import note
from pandalus.python_models.frames import Row
from pandalus.python_models.parallel import map_in_order
from pandalus.python_models.production.checks import fit_checks, has_converged
from pandalus.python_models.production.model import ProductionModel
from pandalus.python_models.production.sampling import Posterior, fit_production
from pandalus.python_models.production.sensitivity import sensitivity
from pandalus.python_models.production.stocks import StockInputs
from pandalus.python_models.production.summaries import (
    PARAMETERS,
    biomass_rows,
    draw_rows,
    index_rows,
    parameter_rows,
    path_rows,
)
from pandalus.python_models.production.tables import table_schema, tables_of

_REFIT_DRAWS = 1000
"""The draws of a peel or a sensitivity run, which needs less precision than the base case."""
_SCHEMAS = {
    "parameters": table_schema(
        text="parameter index_name",
        floats="median low high prior_median prior_low prior_high variance_left_pct",
        booleans="is_from_prior",
    ),
    "biomass": table_schema(
        integers="year",
        floats="biomass_t biomass_low_t biomass_high_t b_bmsy b_bmsy_low b_bmsy_high h_hmsy h_hmsy_low h_hmsy_high "
        "cv_pct process_deviation process_deviation_low process_deviation_high "
        "critical_pct cautious_pct healthy_pct overfishing_pct",
        text="zone",
    ),
    "checks": table_schema(text="check_name index_name", floats="value limit_value", booleans="is_passed"),
    "indices": table_schema(
        text="index_name", integers="year", floats="observed fitted fitted_low fitted_high residual hindcast"
    ),
    "peels": table_schema(integers="last_year year", floats="b_bmsy"),
    "draws": table_schema(
        text="index_name",
        integers="last_year",
        draws="r k_t msy_t bmsy_t hmsy first_depletion process_sd q extra_sd biomass_t b_bmsy h_hmsy",
    ),
    "paths": table_schema(integers="year", draws="biomass_t b_bmsy"),
}


def _rows_without_fit() -> Iterator[tuple[str, Row]]:
    return (("parameters", {"parameter": name}) for name in PARAMETERS)


def _rows_of_fit(
    stock: StockInputs, fit: Posterior, peels: list[Posterior], *, is_accepted: bool
) -> Iterator[tuple[str, Row]]:
    """The rows of a fit that converged. Only an accepted fit has zones."""
    confidence_pct = stock.settings["confidence_pct"]
    yield from (("parameters", row) for row in parameter_rows(fit, confidence_pct))
    yield from (("biomass", row) for row in biomass_rows(fit, stock.points if is_accepted else None, confidence_pct))
    yield from (("indices", row) for row in index_rows(fit, peels, confidence_pct))
    for peel in filter(has_converged, peels):
        for year, b_bmsy in zip(peel.model.years, np.median(peel.b_bmsy, axis=1), strict=True):
            yield "peels", {"last_year": peel.model.years[-1], "year": year, "b_bmsy": b_bmsy}
    yield from (("draws", row) for row in draw_rows(fit))
    yield from (("paths", row) for row in path_rows(fit))


def _is_outside_prior(row: Row) -> bool:
    return "prior_low" in row and not row["prior_low"] <= row["median"] <= row["prior_high"]


def _fit_stock(stock: StockInputs) -> list[tuple[str, Row]]:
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
        scores, notes = sensitivity(fit, stock.points, refit)
        checks, caveats = checks + scores, caveats + notes
    rows = [*(_rows_of_fit(stock, fit, peels, is_accepted=not reason) if has_converged(fit) else _rows_without_fit())]
    if names := [row["parameter"] for table, row in rows if table == "parameters" and _is_outside_prior(row)]:
        caveats += note("fit_against_prior", parameters=names)
    rows += [("checks", asdict(check) | {"check_name": check.name, "limit_value": check.limit}) for check in checks]
    common = {"stock": stock.code, "is_accepted": not reason, "reason": reason or None, "caveats": caveats or None}
    return [(table, common | row) for table, row in rows]


def fit_stocks(tables: dict[str, pl.DataFrame]) -> dict[str, pl.DataFrame]:
    """Fit and check each stock, and give the tables of results by name.

    `tables` are those that `StockInputs` reads, with the `stocks` to fit.
    """
    stocks = [StockInputs(code, tables) for code in tables["stocks"]["code"] if tables["production"]["enabled"].item()]
    return tables_of(map_in_order(_fit_stock, stocks), _SCHEMAS)
