"""Standardized catch per unit of effort: least squares of ln CPUE on year and other factors (Gavaris 1980)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields

import numpy as np
import polars as pl
from scipy import stats

from pandalus.notes.data import Notes, note
from pandalus.notes.frames import NOTES
from pandalus.python_models.factor_model import VESSEL, VESSEL_TERMS, FactorCells, FactorFit
from pandalus.python_models.frames import takes_pandas

_N_FITTED_GROUPS = 10
_QUANTILES = {"p05": 0.05, "p25": 0.25, "median": 0.5, "p75": 0.75, "p95": 0.95}


def _schema(*, text: str = "", notes: str = "", integers: str = "", floats: str = "") -> pl.Schema:
    """A table's schema: `stock`, then the columns of each type, whose names are separated by spaces."""
    types = ((f"stock {text}", pl.String()), (notes, NOTES), (integers, pl.Int64()), (floats, pl.Float64()))
    return pl.Schema({name: dtype for names, dtype in types for name in names.split()})


_SCHEMAS = {
    "models": _schema(
        notes="standard_levels caveats reason",
        integers="n_observations df_residual",
        floats="r_squared residual_variance",
    ),
    "index": _schema(integers="year", floats="cpue se low high relative_se_ln t_score"),
    "coefficients": _schema(text="factor level", integers="position n_observations", floats="estimate se p_value"),
    "anova": _schema(
        text="factor",
        integers="step df",
        floats="sum_of_squares r_squared f_value p_value partial_sum_of_squares partial_p_value",
    ),
    "r_squared": _schema(text="model", integers="position", floats="r2"),
    "steps": _schema(text="factor", integers="step year", floats="cpue"),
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


@takes_pandas
def standardize_cpue(
    observations: pl.DataFrame,
    stocks: Sequence[str],
    standard_levels: Mapping[str, str],
    *,
    factors: Sequence[str],
    confidence_pct: float,
) -> StandardizedCpue:
    """Fit ln CPUE on year and `factors` for each stock, and predict each year's CPUE at the standard levels.

    `observations` has `stock`, `year`, a positive `cpue` in any unit, and each factor. `standard_levels` gives a
    factor's level as text; a factor that it lacks takes its commonest level.

    With `vessel_id` among the factors, the index is that of the average vessel. Errors are clustered by that column,
    whether or not it is a factor. Without the column, observations count as independent.
    """
    tables = {name: [schema.to_frame()] for name, schema in _SCHEMAS.items()}
    for stock in stocks:
        vessel = pl.col(VESSEL) if VESSEL in observations else pl.lit(None, pl.String)
        rows = observations.filter(stock=stock).select("year", *factors, response=pl.col("cpue").log(), cluster=vessel)
        for name, table in _fit_stock(rows.sort(pl.all()), factors, standard_levels, confidence_pct).items():
            tables[name].append(table.with_columns(stock=pl.lit(stock)))
    stacked = {name: pl.concat(parts, how="diagonal_relaxed").cast(_SCHEMAS[name]) for name, parts in tables.items()}
    return StandardizedCpue(*(stacked[field.name].fill_nan(None) for field in fields(StandardizedCpue)))


def _fit_stock(
    rows: pl.DataFrame, factors: Sequence[str], standard_levels: Mapping[str, str], confidence_pct: float
) -> dict[str, pl.DataFrame]:
    def no_fit(reason: Notes) -> dict[str, pl.DataFrame]:
        return {"models": pl.DataFrame({"n_observations": rows.height, "reason": [reason]})}

    if rows.is_empty():
        return no_fit(note("no_representative_observation"))
    terms = ["year", *factors]
    cells = FactorCells(rows, terms, standard_levels)
    confounding, is_fully_confounded = cells.confounding()
    fits = [cells.fit(terms[:count]) for count in range(len(terms) + 1)]
    full = fits[-1]
    if full.df_residual == 0 and not is_fully_confounded:
        return no_fit(note("too_few_observations"))
    if is_fully_confounded or (index := _yearly_index(full)).is_empty():
        return no_fit(confounding + note("effects_inseparable"))

    standard = {factor: cells.base[factor] for factor in factors if not (VESSEL in factors and factor in VESSEL_TERMS)}
    caveats, levels = [], []
    for factor, level in standard.items():
        levels += note("standard_level", factor=factor, level=level)
        if standard_levels.get(factor, level) != level:
            caveats += note("standard_level_replaced", factor=factor, wanted=standard_levels[factor], used=level)
    if VESSEL in factors:
        levels += note("average_vessel")
    model = {
        "n_observations": rows.height,
        "df_residual": full.df_residual,
        "r_squared": _ratio(fits[0].sse - full.sse, fits[0].sse),
        "residual_variance": full.residual_variance,
        "standard_levels": levels or None,
        "caveats": caveats + confounding or None,
    }
    steps = [
        _yearly_index(fit).select("year", "cpue", step=step, factor=pl.lit(fit.terms[-1]))
        for step, fit in enumerate(fits[1:], start=1)
    ]
    return {
        "models": pl.DataFrame([model], schema_overrides=dict.fromkeys(("standard_levels", "caveats"), NOTES)),
        "index": _with_errors(full, rows, index, confidence_pct),
        "coefficients": full.coefficients(),
        "anova": _anova_table(cells, fits),
        "steps": pl.concat(steps),
        "residuals": _residual_summaries(full.with_fitted(rows), terms),
        "r_squared": _r_squared_table(cells, fits),
    }


def _ratio(numerator: float, denominator: float) -> float:
    return numerator / denominator if denominator > 0 else np.nan


def _yearly_index(fit: FactorFit) -> pl.DataFrame:
    """The CPUE at the standard levels, as the mean of a lognormal, in each year for which it can be estimated."""
    years, mean, se = fit.predict_levels("year")
    return pl.DataFrame({"year": years, "cpue": np.exp(mean + (fit.residual_variance - se**2) / 2)}).drop_nans()


def _with_errors(fit: FactorFit, rows: pl.DataFrame, index: pl.DataFrame, confidence_pct: float) -> pl.DataFrame:
    """Add each year's standard error and interval. A year with a single vessel gets neither.

    `relative_se_ln` is the error of ln (year / mean of years), in which that of the standard levels cancels.
    """
    cpue = index["cpue"].to_numpy()
    year_weights = fit.level_weights("year")[np.isin(fit.cells.levels["year"], index["year"])]
    weights = np.concatenate([year_weights, year_weights - cpue @ year_weights / cpue.sum()])
    errors, df = fit.errors(weights), np.full(len(cpue), float(fit.df_residual))
    if rows["cluster"].count():
        vessels = dict(rows.group_by("year").agg(pl.col("cluster").drop_nulls().n_unique()).rows())
        df = np.array([vessels[year] - 1 if vessels[year] > 1 else np.nan for year in index["year"]])
        # A few vessels can agree by chance, so the clustered error is never let under the independent one.
        errors = np.maximum(fit.clustered_errors(weights, rows, "cluster"), errors)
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
    """Each factor's sum of squares when it is added in turn, and when it is added last."""
    full = fits[-1]

    def gain(before: FactorFit, after: FactorFit) -> tuple[int, float, float, float]:
        """The degrees of freedom, sum of squares, F ratio and its probability."""
        df, sum_of_squares = before.df_residual - after.df_residual, max(before.sse - after.sse, 0.0)
        f_value = _ratio(sum_of_squares, df * full.residual_variance)
        return df, sum_of_squares, f_value, float(stats.f.sf(f_value, df, full.df_residual))

    rows: list[tuple[object, ...]] = []
    for step, factor in enumerate(full.terms, start=1):
        df, added, f_value, p_value = gain(fits[step - 1], fits[step])
        _, partial, _, partial_p_value = gain(cells.fit([term for term in full.terms if term != factor]), full)
        r_squared = _ratio(fits[0].sse - fits[step].sse, fits[0].sse)
        rows.append((factor, step, df, added, r_squared, f_value, p_value, partial, partial_p_value))
    rows.append(("residual", len(fits), full.df_residual, full.sse, *[np.nan] * 5))
    return pl.DataFrame(rows, _SCHEMAS["anova"].names()[1:], orient="row")


def _r_squared_table(cells: FactorCells, fits: Sequence[FactorFit]) -> pl.DataFrame:
    """R² of each factor alone, with year, and added in turn; then of all main effects, and with interactions."""
    year, *factors = cells.terms
    models = [
        *([term] for term in cells.terms),
        *([year, factor] for factor in factors),
        *(fit.terms for fit in fits[1:]),
    ]
    sse = {"+".join(terms): cells.fit(terms).sse for terms in models}
    # With every interaction, each cell is fitted by its own mean.
    sse |= {"main_effects": fits[-1].sse, "with_interactions": cells.within_sse}
    r2 = [_ratio(fits[0].sse - model_sse, fits[0].sse) for model_sse in sse.values()]
    return pl.DataFrame({"model": list(sse), "r2": r2}).with_row_index("position", offset=1)


def _residual_summaries(rows: pl.DataFrame, terms: Sequence[str]) -> pl.DataFrame:
    """Residuals of ln CPUE, summarized over all rows, by level of each factor, and by decile of the fitted values."""
    residual = pl.col("response") - pl.col("fitted")
    decile = (pl.col("fitted").rank("min") - 1).cast(pl.Int64) * _N_FITTED_GROUPS // pl.len() + 1
    groups = {"all": pl.lit("all"), "fitted": decile, **{term: pl.col(term) for term in terms}}
    return pl.concat(
        rows.with_columns(level=level)
        .group_by("level")
        .agg(
            n_observations=pl.len(),
            # When vessels are a factor, a decile of the fitted values can hold a single vessel.
            n_vessels=pl.col(VESSEL).n_unique() if VESSEL in terms else pl.lit(None, pl.Int64),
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
