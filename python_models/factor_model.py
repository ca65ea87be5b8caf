"""Least squares on factors alone, fitted to the means of their cells.

Weighting each cell's mean by its count, and adding back the sum of squares within cells, gives exactly the fit to the
rows, from far fewer of them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import polars as pl
from scipy import stats
from statsmodels.regression.linear_model import WLS

from pandalus.notes.data import Notes, note
from pandalus.python_models.frames import Floats

_TOLERANCE = 1e-12
_MIN_EIGENVALUE = 1e-7
VESSEL = "vessel_id"
VESSEL_TERMS = (VESSEL, "length_class", "power_class")
"""In a model with `VESSEL`, these have no standard level: predictions are for the average of the vessels."""


class FactorCells:
    """Rows with a `response`, pooled into one cell for each combination of the terms' levels.

    Effects are relative to each term's `base`: its standard level (as text) if that has data, or else its commonest.
    """

    def __init__(self, rows: pl.DataFrame, terms: Sequence[str], standard_levels: Mapping[str, str]) -> None:
        self.terms = list(terms)
        self.table = rows.select(terms).unique().sort(terms)
        cell = self.cell_numbers(rows)
        response = rows["response"].to_numpy()
        self.counts = np.bincount(cell)
        self.means = np.bincount(cell, response) / self.counts
        self.within_sse = float(((response - self.means[cell]) ** 2).sum())
        self.levels: dict[str, list[Any]] = {}
        self.level_counts: dict[str, Floats] = {}
        self.base: dict[str, str] = {}
        self._dummies: dict[str, Floats] = {}
        for term in terms:
            self.levels[term] = self.table[term].unique().sort().to_list()
            has_level = self.has_level(term)
            self.level_counts[term] = self.counts @ has_level
            names = [str(level) for level in self.levels[term]]
            self.base[term] = (
                standard_levels[term] if standard_levels.get(term) in names else names[self.level_counts[term].argmax()]
            )
            self._dummies[term] = has_level[:, self.is_free(term)]
        # Ranks are found from the cross-products, which are exact integers and far smaller than the design.
        design = self.design(terms)
        self._cross_products = design.T @ design
        ends = np.cumsum([1, *(self._dummies[term].shape[1] for term in terms)])
        self._columns = {term: np.arange(*span) for term, span in zip(terms, pairwise(ends), strict=True)}
        self._fits: dict[tuple[str, ...], FactorFit] = {}

    def cell_numbers(self, rows: pl.DataFrame) -> Any:
        """The position in `table` of each row's cell."""
        numbered = self.table.with_row_index("cell")
        return rows.select(self.terms).join(numbered, on=self.terms, maintain_order="left")["cell"].to_numpy()

    def has_level(self, term: str) -> Floats:
        """An indicator matrix with a row for each cell and a column for each level of the term."""
        return np.asarray(np.eye(len(self.levels[term]))[self.table[term].rank("dense").to_numpy() - 1])

    def is_free(self, term: str) -> list[bool]:
        """Which levels have a coefficient."""
        return [str(level) != self.base[term] for level in self.levels[term]]

    def design(self, terms: Sequence[str]) -> Floats:
        return np.hstack([np.ones((self.table.height, 1)), *(self._dummies[term] for term in terms)])

    def _estimable_basis(self, terms: Sequence[str]) -> Floats:
        """An orthonormal basis of the effects that the data determine."""
        columns = np.concatenate([[0], *(self._columns[term] for term in terms)]).astype(int)
        values, vectors = np.linalg.eigh(self._cross_products[np.ix_(columns, columns)])
        return np.asarray(vectors[:, values > _TOLERANCE * values[-1]])

    def _rank(self, terms: Sequence[str]) -> int:
        return int(self._estimable_basis(terms).shape[1])

    def confounding(self) -> tuple[Notes, bool]:
        """Notes on the terms that are confounded with earlier ones, and whether any is completely confounded."""
        notes, is_fully_confounded = [], False
        for count, term in enumerate(self.terms[1:], start=1):
            earlier, n_effects = self.terms[:count], sum(self.is_free(term))
            gain = self._rank([*earlier, term]) - self._rank(earlier)
            if gain < n_effects:
                others = [other for other in earlier if self._rank([other, term]) - self._rank([other]) < n_effects]
                notes += note("partly_confounded" if gain else "confounded", term=term, others=others or earlier)
                is_fully_confounded |= gain == 0
        return notes, is_fully_confounded

    def fit(self, terms: Sequence[str]) -> "FactorFit":
        if tuple(terms) not in self._fits:
            self._fits[tuple(terms)] = self._fit(terms)
        return self._fits[tuple(terms)]

    def _fit(self, terms: Sequence[str]) -> "FactorFit":
        # statsmodels returns numbers for a design of deficient rank. We fit in the directions that the data
        # determine, and keep them to tell later what can be estimated.
        basis = self._estimable_basis(terms)
        result = WLS(self.means, self.design(terms) @ basis, weights=self.counts, hasconst=True).fit()
        covariance = basis @ result.normalized_cov_params @ basis.T
        sse, df_residual = float(result.ssr) + self.within_sse, int(self.counts.sum()) - basis.shape[1]
        return FactorFit(self, list(terms), basis @ result.params, covariance, basis, sse, df_residual)


@dataclass(frozen=True)
class FactorFit:
    """A least-squares fit of the response on some of the cells' terms."""

    cells: FactorCells
    terms: list[str]
    parameters: Floats
    unscaled_covariance: Floats
    basis: Floats
    sse: float
    df_residual: int

    @property
    def residual_variance(self) -> float:
        return self.sse / self.df_residual

    def _effects(self, term: str) -> Floats:
        """For each level, the weights of the parameters that give its effect: all zero for the base."""
        start = 1 + sum(sum(self.cells.is_free(earlier)) for earlier in self.terms[: self.terms.index(term)])
        free = np.flatnonzero(self.cells.is_free(term))
        weights = np.zeros((len(self.cells.levels[term]), len(self.parameters)))
        weights[free, start + np.arange(len(free))] = 1
        return weights

    def _is_estimable(self, weights: Floats) -> Any:
        return np.isclose(weights @ self.basis @ self.basis.T, weights, atol=1e-6).all(axis=1)

    def _standard_weights(self) -> Floats:
        """The weights of the parameters that give the standard conditions, at the base of the first term.

        A standard vessel would make the index that vessel's own catch rate. So each vessel counts once, at its own
        length and power, unless it is linked to the others by no level of the first term.
        """
        intercept: Floats = np.eye(len(self.parameters))[0]
        if VESSEL not in self.terms:
            return intercept
        columns = np.any([self._effects(term).any(axis=0) for term in self.terms if term in VESSEL_TERMS], axis=0)
        counts = self.cells.has_level(VESSEL).T * self.cells.counts
        vessels = intercept + counts @ (self.cells.design(self.terms) * columns) / counts.sum(axis=1, keepdims=True)
        is_linked = max((self._is_estimable(vessels + effect) for effect in self._effects(self.terms[0])), key=sum)
        return np.asarray((vessels[is_linked] if is_linked.any() else vessels).mean(axis=0))

    def _estimate(self, weights: Floats) -> tuple[Floats, Floats]:
        """Weighted sums of the parameters, with their standard errors; NaN for one that cannot be estimated."""
        weights = np.where(self._is_estimable(weights)[:, np.newaxis], weights, np.nan)
        variance = self.residual_variance * ((weights @ self.unscaled_covariance) * weights).sum(axis=1)
        return weights @ self.parameters, np.sqrt(variance)

    def level_weights(self, term: str) -> Floats:
        """For each level of a term, the weights of the parameters that predict it under the standard conditions."""
        return self._effects(term) + self._standard_weights()

    def predict_levels(self, term: str) -> tuple[list[Any], Floats, Floats]:
        """A term's levels, with the prediction and its standard error under the standard conditions."""
        return self.cells.levels[term], *self._estimate(self.level_weights(term))

    def errors(self, weights: Floats) -> Floats:
        """The standard errors of weighted sums of the parameters, if the rows are independent."""
        return self._estimate(weights)[1]

    def clustered_errors(self, weights: Floats, rows: pl.DataFrame, cluster: str) -> Floats:
        """The standard errors of weighted sums of the parameters, if errors are correlated within each `cluster`.

        They are jackknife errors, from how far the removal of each cluster moves the fit. The plain sandwich estimator
        is too small where a level rests on a few vessels, since the fit absorbs their residuals.
        """
        design, sensitivities = self.cells.design(self.terms), self.unscaled_covariance @ weights.T
        pooled = (
            self.with_fitted(rows)
            .with_columns(cell=self.cells.cell_numbers(rows))
            .group_by(cluster, "cell", maintain_order=True)
            .agg(root=pl.len().sqrt(), residuals=pl.col("response") - pl.col("fitted"))
        )
        variance = np.zeros(len(weights))
        for cluster_cells in pooled.partition_by(cluster):
            root, residuals = cluster_cells["root"].to_numpy(), cluster_cells["residuals"].list.mean().to_numpy()
            weighted_design = root[:, np.newaxis] * design[cluster_cells["cell"].to_numpy()]
            # What only this cluster determines has an eigenvalue of zero, and no residual.
            eigenvalues, vectors = np.linalg.eigh(
                np.eye(len(root)) - weighted_design @ self.unscaled_covariance @ weighted_design.T
            )
            eigenvalues, vectors = eigenvalues[eigenvalues > _MIN_EIGENVALUE], vectors[:, eigenvalues > _MIN_EIGENVALUE]
            variance += (vectors @ (root * residuals @ vectors / eigenvalues) @ weighted_design @ sensitivities) ** 2
        return np.sqrt(variance)

    def coefficients(self) -> pl.DataFrame:
        """The intercept, then every level of every term, against the standard conditions.

        A base level has 0, with no standard error.
        """
        standard = self._standard_weights()
        parts: list[tuple[str, Any, Any, Floats]] = [
            ("intercept", [None], [self.cells.counts.sum()], standard[np.newaxis])
        ]
        for term in self.terms:
            effects = self._effects(term)
            contrasts = effects - standard * effects.any(axis=0)
            parts.append((term, self.cells.levels[term], self.cells.level_counts[term], contrasts))
        rows = []
        for term, levels, counts, weights in parts:
            for level, count, estimate, se in zip(levels, counts, *self._estimate(weights), strict=True):
                p_value = 2 * stats.t.sf(abs(estimate / se), self.df_residual) if se > 0 else None
                rows.append((term, level if level is None else str(level), int(count), estimate, se or None, p_value))
        names = ["factor", "level", "n_observations", "estimate", "se", "p_value"]
        return pl.DataFrame(rows, names, orient="row", infer_schema_length=None).with_row_index("position", offset=1)

    def with_fitted(self, rows: pl.DataFrame) -> pl.DataFrame:
        return rows.with_columns(
            fitted=(self.cells.design(self.terms) @ self.parameters)[self.cells.cell_numbers(rows)]
        )
