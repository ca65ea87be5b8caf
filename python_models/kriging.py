"""Ordinary kriging of one surface, its cross-validation, and the variance of an area's mean.

Points are arrays of (x, y) in km.
"""

from functools import lru_cache
from typing import Any

import numpy as np
from pykrige.ok import OrdinaryKriging
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from pandalus.python_models.geometry import Floats
from pandalus.python_models.variograms import Variogram

__all__ = ["Block", "krige", "leave_one_out", "merge_coincident"]

_DISTANCE_BIN_KM = 0.01
_NODES_AT_ONCE = 500


def merge_coincident(points: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Average the values at one position, which would make the kriging system singular. Sorts the points too."""
    distinct, group = np.unique(points, axis=0, return_inverse=True)
    return distinct, np.bincount(group, values) / np.bincount(group)


@lru_cache(maxsize=1)
def _neighbours(points: bytes, nodes: bytes, neighbours: int, radius_km: float) -> tuple[Any, Any]:
    """Each node's number of points in range, and its nearest. The sexes of a year follow each other and share it."""
    tree = KDTree(np.frombuffer(points).reshape(-1, 2))
    distance_km, nearest = tree.query(np.frombuffer(nodes).reshape(-1, 2), k=list(range(1, neighbours + 1)))
    return (distance_km <= radius_km).sum(axis=1), nearest[:, 0]


def krige(
    points: Floats, values: Floats, nodes: Floats, variogram: Variogram, neighbours: int, radius_km: float
) -> Floats:
    """The estimate at each node from its nearest points within the radius; NaN where there is none."""
    points, values = merge_coincident(points.astype(float), values)
    n_in_range, nearest = _neighbours(points.tobytes(), nodes.astype(float).tobytes(), neighbours, radius_km)
    estimates = np.where(n_in_range == 1, values[nearest], np.nan)
    if len(points) > 1:
        # PyKrige takes the full sill, the practical range and the nugget, and its C backend only floats.
        parameters = [float(variogram.sill), 3.0 * variogram.range_km, float(variogram.nugget)]
        model = OrdinaryKriging(*points.T, values, "exponential", parameters)
        # PyKrige has no search radius, so nodes are kriged in groups with the same number of points in range.
        for count in np.unique(n_in_range[n_in_range > 1]):
            group = n_in_range == count
            estimates[group] = model.execute("points", *nodes[group].T, backend="C", n_closest_points=int(count))[0]
    return estimates


def _weights(between: Floats, to_target: Floats) -> Floats:
    """Ordinary-kriging weights, for one system or a stack of them."""
    n = to_target.shape[-1]
    left = np.ones((*between.shape[:-2], n + 1, n + 1))
    left[..., :n, :n], left[..., n, n] = between, 0
    right = np.ones((*to_target.shape[:-1], n + 1, 1))
    right[..., :n, 0] = to_target
    return np.linalg.solve(left, right)[..., :n, 0]


def leave_one_out(points: Floats, values: Floats, variogram: Variogram, neighbours: int, radius_km: float) -> Floats:
    """What `krige` gives at each point once its position is left out; NaN where no other is in range.

    The systems are solved here in one stack, as PyKrige would need a new model for each point.
    """
    others, other_values = merge_coincident(points, values)
    distance_km, nearest = KDTree(others).query(points, k=list(range(2, neighbours + 2)))
    n_in_range = (distance_km <= radius_km).sum(axis=1)
    between = variogram(cdist(others, others))
    estimates = np.full(len(points), np.nan)
    for count in np.unique(n_in_range[n_in_range > 0]):
        group = n_in_range == count
        used = nearest[group, :count]
        weights = _weights(between[used[:, :, None], used[:, None, :]], variogram(distance_km[group, :count]))
        estimates[group] = (weights * other_values[used]).sum(axis=1)
    return estimates


class Block:
    """An area, as nodes. The distances between them do not depend on the variogram, so they are counted once."""

    def __init__(self, nodes: Floats, area_km2: Floats) -> None:
        self.nodes = nodes
        self.shares = area_km2 / area_km2.sum()
        n_bins = int(np.hypot(*np.ptp(nodes, axis=0)) / _DISTANCE_BIN_KM) + 3
        share, moment = np.zeros(n_bins), np.zeros(n_bins)
        for start in range(0, len(nodes), _NODES_AT_ONCE):
            part = slice(start, start + _NODES_AT_ONCE)
            distance_km = cdist(nodes[part], nodes).ravel()
            pair_share = np.outer(self.shares[part], self.shares).ravel()
            # Rounding up leaves bin 0 to a node's distance from itself, where the variogram jumps.
            bins = np.ceil(distance_km / _DISTANCE_BIN_KM).astype(np.intp)
            share += np.bincount(bins, pair_share, n_bins)
            moment += np.bincount(bins, pair_share * distance_km, n_bins)
        self._pair_share = share[share > 0]
        self._pair_distance_km = moment[share > 0] / self._pair_share

    def variance(self, points: Floats, variogram: Variogram) -> float:
        """The block-kriging variance of the area's mean from all these points, in the variogram's units."""
        points = np.unique(points, axis=0)
        between = variogram(cdist(points, points))
        to_block = variogram(cdist(points, self.nodes)) @ self.shares
        within = variogram(self._pair_distance_km) @ self._pair_share
        weights = _weights(between, to_block)
        # Rounding can take an exact zero just under it.
        return max(float(2 * weights @ to_block - weights @ between @ weights - within), 0.0)
