"""Standardized catch per unit of effort: a lognormal or Tweedie regression of CPUE on year and other factors."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Literal

import numpy as np
import polars as pl
from scipy import stats

from pandalus.notes.data import Notes, note
from pandalus.notes.frames import NOTES
from pandalus.python_models.cpue_families import Family, Lognormal, NoConvergenceError, Tweedie, most_likely_power
from pandalus.python_models.factor_model import VESSEL, VESSEL_TERMS, FactorCells, FactorFit
from pandalus.python_models.frames import takes_pandas

_N_FITTED_GROUPS = 10
_MAX_DESIGN_SIZE = 1e8
"""The most numbers in the matrix of cells by effects, of which a fit holds several copies."""
_QUANTILES = {"p05": 0.05, "p25": 0.25, "median": 0.5, "p75": 0.75, "p95": 0.95}


def _schema(*, text: str = "", notes: str = "", integers: str = "", floats: str = "") -> pl.Schema:
    """A table's schema: `stock`, then the columns of each type, whose names are separated by spaces."""
    types = ((f"stock {text}", pl.String()), (notes, NOTES), (integers, pl.Int64()), (floats, pl.Float64()))
    return pl.Schema({name: dtype for names, dtype in types for name in names.split()})


_SCHEMAS = {
    "models": _schema(
        text="family",
        notes="standard_levels caveats reason",
        integers="n_observations df_residual",
        floats="r_squared residual_variance tweedie_power",
    ),
    "index": _schema(integers="year", floats="cpue se low high relative_se_ln t_score"),
    "coefficients": _schema(
        text="factor level", integers="position n_observations n_vessels", floats="estimate se p_value"
    ),
    "anova": _schema(
        text="factor",
        integers="step df",
        floats="sum_of_squares r_squared f_value p_value partial_sum_of_squares partial_p_value",
    ),
    "r_squared": _schema(text="model", integers="position", floats="r2"),
    "steps": _schema(text="factor", integers="step year", floats="cpue influence"),
    "residuals": _schema(
        text="factor level",
        integers="position n_observations n_vessels",
        floats=f"mean_fitted mean sd {' '.join(_QUANTILES)}",
    ),
}


@dataclass(frozen=True)
class StandardizedCpue:
    """The tables of a CPUE standardization, each with a column `stock`.

    A stock that cannot be fitted has a `reason` in `models`, and no row in the other tables.
    """

    models: pl.DataFrame
    index: pl.DataFrame
    coefficients: pl.DataFrame
    anova: pl.DataFrame
    steps: pl.DataFrame
    residuals: pl.DataFrame
    r_squared: pl.DataFrame


@dataclass(frozen=True)
class _Model:
    """What is fitted to each stock."""

    terms: list[str]
    standard_levels: Mapping[str, str]
    degrees: Mapping[str, int]
    family: str
    tweedie_power: float | None
    private_factors: Collection[str]

    @property
    def categorical_terms(self) -> list[str]:
        return [term for term in self.terms if term not in self.degrees]

    def cells(self, rows: pl.DataFrame) -> FactorCells:
        def cells_under(family: Family) -> FactorCells:
            return FactorCells(rows, self.terms, self.standard_levels, self.degrees, family)

        if self.family == "lognormal":
            return cells_under(Lognormal())
        if self.tweedie_power:
            return cells_under(Tweedie(self.tweedie_power))
        # The fitted means hardly depend on the power, so one trial fit is enough to estimate it.
        trial = cells_under(Tweedie(1.5)).fit(self.terms)
        return cells_under(Tweedie(most_likely_power(rows["cpue"].to_numpy(), trial.fitted)))


@takes_pandas
def standardize_cpue(
    observations: pl.DataFrame,
    stocks: Sequence[str],
    standard_levels: Mapping[str, str],
    *,
    factors: Sequence[str],
    confidence_pct: float,
    family: Literal["lognormal", "tweedie"] = "lognormal",
    tweedie_power: float | None = None,
    degrees: Mapping[str, int] | None = None,
    private_factors: Collection[str] = (),
) -> StandardizedCpue:
    """Fit CPUE on year and `factors` for each stock, and predict each year's CPUE at the standard levels.

    `observations` has `stock`, `year`, a `cpue` in any unit, and each factor. Only a Tweedie model takes a `cpue` of
    zero, and its power is estimated unless it is given. `standard_levels` gives a factor's level as text; a factor that
    it lacks takes its commonest level. A factor in `degrees` is a number, and is fitted as a polynomial. The
    notes on `private_factors` keep their levels out of public exports.

    With `vessel_id` among the factors, the index is that of the average vessel. Errors are clustered by that column,
    whether or not it is a factor. Without the column, observations count as independent.
    """
    if family == "lognormal" and (observations["cpue"] <= 0).any():
        raise ValueError('A lognormal model needs a positive cpue. To keep the zeros, give family="tweedie".')
    model = _Model(["year", *factors], standard_levels, degrees or {}, family, tweedie_power, private_factors)
    tables = {name: [schema.to_frame()] for name, schema in _SCHEMAS.items()}
    for stock in stocks:
        vessel = pl.col(VESSEL) if VESSEL in observations else pl.lit(None, pl.String)
        rows = observations.filter(stock=stock).select(*model.terms, pl.col("cpue").cast(pl.Float64), cluster=vessel)
        try:
            fitted = _fit_stock(rows.sort(pl.all()), model, confidence_pct)
        except NoConvergenceError:
            fitted = _no_fit(rows, model, note("cpue_fit_unsettled"))
        for name, table in fitted.items():
            tables[name].append(table.with_columns(stock=pl.lit(stock)))
    stacked = {name: pl.concat(parts, how="diagonal_relaxed").cast(_SCHEMAS[name]) for name, parts in tables.items()}
    return StandardizedCpue(*(stacked[field.name].fill_nan(None) for field in fields(StandardizedCpue)))


def _no_fit(rows: pl.DataFrame, model: _Model, reason: Notes) -> dict[str, pl.DataFrame]:
    return {"models": pl.DataFrame({"family": model.family, "n_observations": rows.height, "reason": [reason]})}


def _fit_stock(all_rows: pl.DataFrame, model: _Model, confidence_pct: float) -> dict[str, pl.DataFrame]:
    terms, factors, standard_levels = model.terms, model.terms[1:], model.standard_levels
    # The effect of a level that never caught any is minus infinity, and its rows say nothing of the other effects.
    rows = all_rows.filter((pl.col("cpue") > 0).any().over(term) for term in model.categorical_terms)
    if rows.is_empty():
        return _no_fit(rows, model, note("no_representative_observation"))
    n_effects = sum(rows[term].n_unique() for term in model.categorical_terms)
    if n_effects * max(rows.n_unique(terms), n_effects) > _MAX_DESIGN_SIZE:
        return _no_fit(rows, model, note("cpue_model_too_large", n_effects=n_effects))
    cells = model.cells(rows)
    confounding, is_fully_confounded = cells.confounding()
    fits = [cells.fit(terms[:count]) for count in range(len(terms) + 1)]
    full = fits[-1]
    if full.df_residual == 0 and not is_fully_confounded:
        return _no_fit(rows, model, note("too_few_observations"))
    if is_fully_confounded or (index := _yearly_index(full)).is_empty():
        return _no_fit(rows, model, confounding + note("effects_inseparable"))

    standard = {factor: cells.base[factor] for factor in factors if not (VESSEL in factors and factor in VESSEL_TERMS)}
    caveats, levels = [], []
    for factor, level in standard.items():
        is_private = factor in model.private_factors
        levels += note("private_standard_level" if is_private else "standard_level", factor=factor, level=level)
        if standard_levels.get(factor, level) != level:
            code = "private_standard_level_replaced" if is_private else "standard_level_replaced"
            caveats += note(code, factor=factor, wanted=standard_levels[factor], used=level)
    if VESSEL in factors:
        levels += note("average_vessel")
    if n_left_out := all_rows.height - rows.height:
        caveats += note("levels_without_catch", n_observations=n_left_out)
    summary = {
        "family": model.family,
        "n_observations": rows.height,
        "df_residual": full.df_residual,
        "r_squared": _ratio(fits[0].deviance - full.deviance, fits[0].deviance),
        "residual_variance": full.residual_variance,
        "tweedie_power": cells.family.power if isinstance(cells.family, Tweedie) else None,
        "standard_levels": levels or None,
        "caveats": caveats + confounding or None,
    }
    return {
        "models": pl.DataFrame([summary], schema_overrides=dict.fromkeys(("standard_levels", "caveats"), NOTES)),
        "index": _with_errors(full, rows, index, confidence_pct),
        "coefficients": _with_vessels(full.coefficients(), rows, model.categorical_terms),
        "anova": _anova_table(cells, fits),
        "steps": pl.concat(_step(fit, full) for fit in fits[1:]),
        "residuals": _residual_summaries(full, model.categorical_terms),
        "r_squared": _r_squared_table(cells, fits),
    }


def _step(fit: FactorFit, full: FactorFit) -> pl.DataFrame:
    """The index of a model that has only the first terms, and the influence of its last term in the full model."""
    factor = fit.terms[-1]
    influences = pl.DataFrame({"year": fit.cells.levels["year"]}).with_columns(
        influence=np.nan if factor == "year" else full.influence(factor)
    )
    step = _yearly_index(fit).with_columns(step=len(fit.terms), factor=pl.lit(factor))
    return step.join(influences, on="year", maintain_order="left")


def _n_vessels() -> pl.Expr:
    return pl.col("cluster").drop_nulls().n_unique()


def _with_vessels(coefficients: pl.DataFrame, rows: pl.DataFrame, terms: Sequence[str]) -> pl.DataFrame:
    """Add the number of vessels behind each level. The intercept and a polynomial rest on them all."""
    counts = pl.concat(
        rows.group_by(level=pl.col(term).cast(pl.String)).agg(n_vessels=_n_vessels()).with_columns(factor=pl.lit(term))
        for term in terms
    )
    counted = coefficients.join(counts, on=["factor", "level"], how="left", maintain_order="left")
    return counted.with_columns(pl.col("n_vessels").fill_null(rows.select(_n_vessels()).item()))


def _ratio(numerator: float, denominator: float) -> float:
    return numerator / denominator if denominator > 0 else np.nan


def _yearly_index(fit: FactorFit) -> pl.DataFrame:
    """The mean CPUE at the standard levels, in each year for which it can be estimated."""
    years, mean, se = fit.predict_levels("year")
    return pl.DataFrame(
        {"year": years, "cpue": fit.cells.family.mean_cpue(mean, se, fit.residual_variance)}
    ).drop_nans()


def _with_errors(fit: FactorFit, rows: pl.DataFrame, index: pl.DataFrame, confidence_pct: float) -> pl.DataFrame:
    """Add each year's standard error and interval. A year with a single vessel gets neither.

    `relative_se_ln` is the error of ln (year / mean of years), in which that of the standard levels cancels.
    """
    cpue = index["cpue"].to_numpy()
    year_weights = fit.level_weights("year")[np.isin(fit.cells.levels["year"], index["year"])]
    weights = np.concatenate([year_weights, year_weights - cpue @ year_weights / cpue.sum()])
    errors, df = fit.errors(weights), np.full(len(cpue), float(fit.df_residual))
    if rows["cluster"].count():
        vessels = dict(rows.group_by("year").agg(_n_vessels()).rows())
        df = np.array([vessels[year] - 1 if vessels[year] > 1 else np.nan for year in index["year"]])
        # A few vessels can agree by chance, so the clustered error is never let under the independent one.
        errors = np.maximum(fit.clustered_errors(weights), errors)
    se_ln, relative_se_ln = np.where(np.isnan(df), np.nan, errors.reshape(2, -1))
    t_score = stats.t.ppf(0.5 + confidence_pct / 200, df)
    return index.with_columns(
        se=cpue * np.sqrt(np.expm1(se_ln**2)),
        low=cpue / np.exp(t_score * se_ln),
        high=cpue * np.exp(t_score * se_ln),
        relative_se_ln=relative_se_ln,
        t_score=t_score,
    )


def _anova_table(cells: FactorCells, fits: Sequence[FactorFit]) -> pl.DataFrame:
    """Each factor's deviance, or sum of squares, when it is added in turn, and when it is added last."""
    full = fits[-1]

    def gain(before: FactorFit, after: FactorFit) -> tuple[int, float, float, float]:
        """The degrees of freedom, sum of squares, F ratio and its probability."""
        df, sum_of_squares = before.df_residual - after.df_residual, max(before.deviance - after.deviance, 0.0)
        f_value = _ratio(sum_of_squares, df * full.residual_variance)
        return df, sum_of_squares, f_value, float(stats.f.sf(f_value, df, full.df_residual))

    rows: list[tuple[object, ...]] = []
    for step, factor in enumerate(full.terms, start=1):
        df, added, f_value, p_value = gain(fits[step - 1], fits[step])
        _, partial, _, partial_p_value = gain(cells.fit([term for term in full.terms if term != factor]), full)
        r_squared = _ratio(fits[0].deviance - fits[step].deviance, fits[0].deviance)
        rows.append((factor, step, df, added, r_squared, f_value, p_value, partial, partial_p_value))
    rows.append(("residual", len(fits), full.df_residual, full.deviance, *[np.nan] * 5))
    return pl.DataFrame(rows, _SCHEMAS["anova"].names()[1:], orient="row")


def _r_squared_table(cells: FactorCells, fits: Sequence[FactorFit]) -> pl.DataFrame:
    """R² of each factor alone, with year, and added in turn; then of all main effects, and with interactions."""
    year, *factors = cells.terms
    models = [
        *([term] for term in cells.terms),
        *([year, factor] for factor in factors),
        *(fit.terms for fit in fits[1:]),
    ]
    deviances = {"+".join(terms): cells.fit(terms).deviance for terms in models}
    # With every interaction, each cell is fitted by its own mean.
    deviances |= {
        "main_effects": fits[-1].deviance,
        "with_interactions": cells.deviance(cells.family.link(cells.means)),
    }
    r2 = [_ratio(fits[0].deviance - deviance, fits[0].deviance) for deviance in deviances.values()]
    return pl.DataFrame({"model": list(deviances), "r2": r2}).with_row_index("position", offset=1)


def _residual_summaries(fit: FactorFit, terms: Sequence[str]) -> pl.DataFrame:
    """Deviance residuals, summarized over all rows, by level of each term, and by decile of the fitted values."""
    cells, residual = fit.cells, pl.col("residual")
    rows = cells.rows.with_columns(
        fitted=fit.fitted, residual=cells.family.deviance_residuals(cells.response, fit.fitted)
    )
    decile = (pl.col("fitted").rank("min") - 1).cast(pl.Int64) * _N_FITTED_GROUPS // pl.len() + 1
    groups = {"all": pl.lit("all"), "fitted": decile, **{term: pl.col(term) for term in terms}}
    return pl.concat(
        rows.with_columns(level=level)
        .group_by("level")
        .agg(
            n_observations=pl.len(),
            n_vessels=_n_vessels(),
            mean_fitted=pl.col("fitted").mean(),
            mean=residual.mean(),
            sd=residual.std(),
            **{name: residual.quantile(share, "linear") for name, share in _QUANTILES.items()},
        )
        .sort("level")
        .with_row_index("position", offset=1)
        # Rounded, as the last digits of a parallel sum vary from run to run.
        .with_columns(pl.col("level").cast(pl.String), pl.col(pl.Float64).round(9) + 0.0, factor=pl.lit(factor))
        for factor, level in groups.items()
    )
