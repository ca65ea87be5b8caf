"""A regression of CPUE on factors, fitted to the means of their cells.

Weighting each cell's mean response by its count gives exactly the fit to the rows, from far fewer of them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import polars as pl
from scipy import stats

from pandalus.notes.data import Notes, note
from pandalus.python_models.cpue_families import Family
from pandalus.python_models.frames import Floats

_TOLERANCE = 1e-12
_MIN_EIGENVALUE = 1e-7
VESSEL = "vessel_id"
VESSEL_TERMS = (VESSEL, "length_class", "power_class", "length_ft", "power_hp")
"""In a model with `VESSEL`, these have no standard level: predictions are for the average of the vessels."""


class FactorCells:
    """Rows with a `cpue` and a `cluster`, pooled into one cell for each combination of the terms' values.

    Effects are relative to each term's `base`: its standard level (as text) if that has data, or else its commonest.
    A term of `degrees` is a polynomial, whose base is its standard level or else its mean.
    """

    def __init__(
        self,
        rows: pl.DataFrame,
        terms: Sequence[str],
        standard_levels: Mapping[str, str],
        degrees: Mapping[str, int],
        family: Family,
    ) -> None:
        self.rows, self.terms, self.degrees, self.family = rows, list(terms), degrees, family
        self.table = rows.select(terms).unique().sort(terms)
        numbered = self.table.with_row_index("cell")
        self.cell_of_row = rows.select(terms).join(numbered, on=terms, maintain_order="left")["cell"].to_numpy()
        self.response = family.response(rows["cpue"].to_numpy())
        self.counts = np.bincount(self.cell_of_row).astype(np.float64)
        self.means = np.bincount(self.cell_of_row, self.response) / self.counts
        self.levels: dict[str, list[Any]] = {}
        self.level_counts: dict[str, Floats] = {}
        self.base: dict[str, str] = {}
        self.scales: dict[str, Floats] = {}
        """For a polynomial, what each power of its variable was divided by."""
        self._dummies: dict[str, Floats] = {}
        for term in terms:
            (self._add_polynomial if term in degrees else self._add_factor)(term, standard_levels.get(term))
        # Ranks are found from the cross-products, which are far smaller than the design.
        design = self.design(terms)
        self._cross_products = design.T @ design
        ends = np.cumsum([1, *(self._dummies[term].shape[1] for term in terms)])
        self._columns = {term: np.arange(*span) for term, span in zip(terms, pairwise(ends), strict=True)}
        self._fits: dict[tuple[str, ...], FactorFit] = {}

    def _add_factor(self, term: str, standard_level: str | None) -> None:
        self.levels[term] = self.table[term].unique().sort().to_list()
        has_level = self.has_level(term)
        self.level_counts[term] = self.counts @ has_level
        names = [str(level) for level in self.levels[term]]
        self.base[term] = standard_level if standard_level in names else names[self.level_counts[term].argmax()]
        self._dummies[term] = has_level[:, self.is_free(term)]

    def _add_polynomial(self, term: str, standard_level: str | None) -> None:
        values = self.table[term].cast(pl.Float64).to_numpy()
        standard = pl.Series([standard_level], dtype=pl.String).cast(pl.Float64, strict=False).item()
        # A polynomial says nothing beyond its data.
        if standard is not None and values.min() <= standard <= values.max():
            self.base[term] = str(standard_level)
        else:
            self.base[term] = f"{np.average(values, weights=self.counts):.5g}"
        powers = np.arange(1, self.degrees[term] + 1)
        self.levels[term] = [f"degree {power}" for power in powers]
        self.level_counts[term] = np.full(len(powers), self.counts.sum())
        self.scales[term] = np.float_power(values.std() or 1.0, powers)
        self._dummies[term] = (values[:, np.newaxis] - float(self.base[term])) ** powers / self.scales[term]

    def deviance(self, fitted: Floats) -> float:
        """The deviance of the rows, given each cell's fitted value. For a lognormal, it is the sum of squares."""
        return float((self.family.deviance_residuals(self.response, fitted[self.cell_of_row]) ** 2).sum())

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
        design = self.design(terms) @ basis
        parameters, covariance = self.family.fit(self.means, design, self.counts)
        fitted = design @ parameters
        return FactorFit(
            cells=self,
            terms=list(terms),
            parameters=basis @ parameters,
            unscaled_covariance=basis @ covariance @ basis.T,
            basis=basis,
            fitted=fitted[self.cell_of_row],
            deviance=self.deviance(fitted),
            df_residual=int(self.counts.sum()) - basis.shape[1],
        )


@dataclass(frozen=True)
class FactorFit:
    """A fit of the response on some of the cells' terms."""

    cells: FactorCells
    terms: list[str]
    parameters: Floats
    unscaled_covariance: Floats
    basis: Floats
    fitted: Floats
    """The fitted ln CPUE of each row."""
    deviance: float
    df_residual: int

    @cached_property
    def residual_variance(self) -> float:
        """Pearson's estimate of the dispersion. For a lognormal, it is the variance of ln CPUE."""
        family = self.cells.family
        squares = family.weights(self.fitted) * family.working_residuals(self.cells.response, self.fitted) ** 2
        return float(squares.sum()) / self.df_residual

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

    def clustered_errors(self, weights: Floats) -> Floats:
        """The standard errors of weighted sums of the parameters, if errors are correlated within each `cluster`.

        They are jackknife errors, from how far the removal of each cluster moves the fit in one step. The plain
        sandwich estimator is too small where a level rests on a few vessels, since the fit absorbs their residuals.
        """
        cells = self.cells
        row_weights, whole = cells.family.weights(self.fitted), cells.design(self.terms) @ self.basis
        # The fit's own covariance is from its last iteration but one. That is too rough to tell which effects, such as
        # a vessel's own, rest wholly on one cluster.
        information = whole.T @ (np.bincount(cells.cell_of_row, row_weights)[:, np.newaxis] * whole)
        # In these coordinates, the information of all the rows is the identity matrix.
        root = np.linalg.inv(np.linalg.cholesky(information)).T
        design, sensitivities = whole @ root, weights @ self.basis @ root
        scores = row_weights * cells.family.working_residuals(cells.response, self.fitted)
        pooled = (
            cells.rows.select("cluster", cell=cells.cell_of_row, weight=row_weights, score=scores)
            .group_by("cluster", "cell", maintain_order=True)
            .agg("weight", "score")
            .with_columns(pl.col("weight", "score").list.sum())
        )
        variance = np.zeros(len(weights))
        for cluster_cells in pooled.partition_by("cluster"):
            own = design[cluster_cells["cell"].to_numpy()]
            weighted = np.sqrt(cluster_cells["weight"].to_numpy())[:, np.newaxis] * own
            _, singular_values, directions = np.linalg.svd(weighted, full_matrices=False)
            # What only this cluster determines has no information left, and no residual.
            left = 1 - singular_values**2
            directions, left = directions[left > _MIN_EIGENVALUE], left[left > _MIN_EIGENVALUE]
            shift = (directions @ (cluster_cells["score"].to_numpy() @ own) / left) @ directions
            variance += (sensitivities @ shift) ** 2
        return np.sqrt(variance)

    def influence(self, term: str) -> Floats:
        """For each level of the first term, the factor by which this term's mix of values raises its catch rate.

        It is the exponential of the term's mean effect in that level, less its mean in all rows (Bentley et al. 2012).
        """
        cells, is_own = self.cells, self._effects(term).any(axis=0)
        shares = cells.has_level(self.terms[0]).T * cells.counts
        means = shares / shares.sum(axis=1, keepdims=True) - cells.counts / cells.counts.sum()
        return np.exp(self._estimate(means @ (cells.design(self.terms) * is_own))[0])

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
            if term in self.cells.scales:
                contrasts = effects / self.cells.scales[term][:, np.newaxis]
            parts.append((term, self.cells.levels[term], self.cells.level_counts[term], contrasts))
        rows = []
        for term, levels, counts, weights in parts:
            for level, count, estimate, se in zip(levels, counts, *self._estimate(weights), strict=True):
                p_value = 2 * stats.t.sf(abs(estimate / se), self.df_residual) if se > 0 else None
                rows.append((term, level if level is None else str(level), int(count), estimate, se or None, p_value))
        names = ["factor", "level", "n_observations", "estimate", "se", "p_value"]
        return pl.DataFrame(rows, names, orient="row", infer_schema_length=None).with_row_index("position", offset=1)
