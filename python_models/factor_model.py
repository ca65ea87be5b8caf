"""Least squares on factors alone, fitted to the means of their cells.

Weighting each cell's mean by its count, and adding back the sum of squares within cells, gives exactly the fit to the
rows, from far fewer of them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from scipy import stats
from statsmodels.regression.linear_model import WLS

from pandalus.python_models.geometry import Floats


class Cells:
    """Rows with a `response`, pooled by their levels of the terms.

    Effects are relative to each term's `base`: the wanted level (as text) if it has data, else the commonest.
    """

    def __init__(self, rows: pl.DataFrame, terms: Sequence[str], wanted: Mapping[str, str]) -> None:
        self.terms = list(terms)
        self.table = rows.select(terms).unique().sort(terms)
        cell = self.number(rows)
        response = rows["response"].to_numpy()
        self.counts = np.bincount(cell)
        self.means = np.bincount(cell, response) / self.counts
        self.within = float(((response - self.means[cell]) ** 2).sum())
        self.levels: dict[str, list[Any]] = {}
        self.level_counts: dict[str, Floats] = {}
        self.base: dict[str, str] = {}
        self._dummies: dict[str, Floats] = {}
        for term in terms:
            self.levels[term] = self.table[term].unique().sort().to_list()
            has_level = np.eye(len(self.levels[term]))[self.table[term].rank("dense").to_numpy() - 1]
            self.level_counts[term] = self.counts @ has_level
            names = [str(level) for level in self.levels[term]]
            self.base[term] = wanted[term] if wanted.get(term) in names else names[self.level_counts[term].argmax()]
            self._dummies[term] = has_level[:, self.is_free(term)]

    def number(self, rows: pl.DataFrame) -> Any:
        """The position in `table` of each row's cell."""
        numbered = self.table.with_row_index("cell")
        return rows.select(self.terms).join(numbered, on=self.terms, maintain_order="left")["cell"].to_numpy()

    def is_free(self, term: str) -> list[bool]:
        """Which levels have a coefficient."""
        return [str(level) != self.base[term] for level in self.levels[term]]

    def design(self, terms: Sequence[str]) -> Floats:
        return np.hstack([np.ones((self.table.height, 1)), *(self._dummies[term] for term in terms)])

    def _is_confounded(self, terms: Sequence[str]) -> bool:
        design = self.design(terms)
        return bool(np.linalg.matrix_rank(design) < design.shape[1])

    def obstacle(self) -> str | None:
        """Why the full model cannot be estimated. statsmodels would return numbers all the same."""
        if self._is_confounded(self.terms):
            count = next(n for n in range(2, len(self.terms) + 1) if self._is_confounded(self.terms[:n]))
            *earlier, last = self.terms[:count]
            others = [term for term in earlier if self._is_confounded([term, last])] or earlier
            return f"{last} is confounded with {' and '.join(others)}, so their effects cannot be told apart"
        if self.counts.sum() <= self.design(self.terms).shape[1]:
            return "no more observations than coefficients"
        return None

    def fit(self, terms: Sequence[str]) -> "FactorFit":
        result = WLS(self.means, self.design(terms), weights=self.counts).fit(method="qr")
        df_residual = int(self.counts.sum()) - len(result.params)
        sse = float(result.ssr) + self.within
        return FactorFit(self, list(terms), result.params, result.normalized_cov_params, sse, df_residual)


@dataclass(frozen=True)
class FactorFit:
    cells: Cells
    terms: list[str]
    parameters: Floats
    unscaled_covariance: Floats
    sse: float
    df_residual: int

    @property
    def residual_variance(self) -> float:
        return self.sse / self.df_residual

    def _effects(self, term: str) -> Floats:
        """For each level, the weights of the parameters that give its effect: all zero for the base."""
        start = self.cells.design(self.terms[: self.terms.index(term)]).shape[1]
        free = np.flatnonzero(self.cells.is_free(term))
        weights = np.zeros((len(self.cells.levels[term]), len(self.parameters)))
        weights[free, start + np.arange(len(free))] = 1
        return weights

    def _combine(self, weights: Floats) -> tuple[Floats, Floats]:
        variance = self.residual_variance * ((weights @ self.unscaled_covariance) * weights).sum(axis=1)
        return weights @ self.parameters, np.sqrt(variance)

    def predict_levels(self, term: str) -> tuple[list[Any], Floats, Floats]:
        """A term's levels, with the prediction and its standard error when the other terms are at their base."""
        weights = self._effects(term)
        weights[:, 0] = 1
        return self.cells.levels[term], *self._combine(weights)

    def coefficients(self) -> pl.DataFrame:
        """The intercept, then every level of every term. A base level has 0, with no standard error."""
        parts = [("intercept", [None], [self.cells.counts.sum()], np.eye(1, len(self.parameters)))] + [
            (term, self.cells.levels[term], self.cells.level_counts[term], self._effects(term)) for term in self.terms
        ]
        rows = []
        for term, levels, counts, weights in parts:
            for level, count, estimate, se in zip(levels, counts, *self._combine(weights), strict=True):
                p_value = 2 * stats.t.sf(abs(estimate / se), self.df_residual) if se > 0 else None
                rows.append((term, level if level is None else str(level), int(count), estimate, se or None, p_value))
        names = ["factor", "level", "n_observations", "estimate", "se", "p_value"]
        return pl.DataFrame(rows, names, orient="row", infer_schema_length=None).with_row_index("position", offset=1)

    def with_fitted(self, rows: pl.DataFrame) -> pl.DataFrame:
        return rows.with_columns(fitted=(self.cells.design(self.terms) @ self.parameters)[self.cells.number(rows)])
