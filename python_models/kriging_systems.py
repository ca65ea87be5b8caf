"""The kriging that PyKrige lacks: from the nearest points of each quadrant, and with a drift in a moving neighbourhood.

The systems of many targets are solved in one stack. Points are arrays of (x, y) in km.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from pandalus.python_models.frames import Floats
from pandalus.python_models.variograms import Variogram

Positions = NDArray[np.intp]
Drift = tuple[Floats, Floats]
"""A variable that the mean is linear in: its values at the points, and at the targets. NaN where it is unknown."""

_NUMBERS_AT_ONCE = 2_000_000
_LEAST_FOR_DRIFT = 3


def _by_quadrant(points: Floats, targets: Floats, neighbours: int, skip: int) -> tuple[Floats, Positions]:
    distance_km = cdist(targets, points)
    order = np.argsort(distance_km, axis=1, kind="stable")[:, skip:]
    east, north = (points[order, axis] >= targets[:, [axis]] for axis in (0, 1))
    quadrant = east + 2 * north.astype(np.int8)
    is_used = np.any([(quadrant == n) & ((quadrant == n).cumsum(axis=1) <= neighbours) for n in range(4)], axis=0)
    first = np.argsort(~is_used, axis=1, kind="stable")[:, : 4 * neighbours]
    used = np.take_along_axis(order, first, axis=1)
    return np.where(
        np.take_along_axis(is_used, first, axis=1), np.take_along_axis(distance_km, used, axis=1), np.inf
    ), used


def neighbourhoods(
    points: Floats, targets: Floats, neighbours: int, radius_km: float, *, by_quadrant: bool, skip: int = 0
) -> tuple[Positions, Positions]:
    """How many points each target uses, and which, nearest first. The `skip` nearest of all are passed over."""
    if by_quadrant:
        parts = np.array_split(targets, len(targets) * len(points) // _NUMBERS_AT_ONCE + 1)
        found = [_by_quadrant(points, part, neighbours, skip) for part in parts]
        distance_km, used = np.concatenate([each[0] for each in found]), np.concatenate([each[1] for each in found])
    else:
        distance_km, used = KDTree(points).query(targets, k=list(range(skip + 1, skip + neighbours + 1)))
    return (distance_km <= radius_km).sum(axis=1), used


def weights_of(between: Floats, to_target: Floats, drift: Floats | None = None) -> Floats:
    """Kriging weights, for one system or a stack of them. `drift` is each point's value less the target's."""
    n = to_target.shape[-1]
    conditions = [np.ones_like(to_target), *([] if drift is None else [drift])]
    size = n + len(conditions)
    left, right = np.zeros((*between.shape[:-2], size, size)), np.zeros((*to_target.shape[:-1], size, 1))
    left[..., :n, :n], right[..., :n, 0], right[..., n, 0] = between, to_target, 1
    for row, condition in enumerate(conditions, start=n):
        left[..., row, :n] = left[..., :n, row] = condition
    return np.linalg.solve(left, right)[..., :n, 0]


def solved(
    points: Floats,
    values: Floats,
    targets: Floats,
    variogram: Variogram,
    found: tuple[Positions, Positions],
    drift: Drift | None,
) -> Floats:
    """The estimate at each target from the points `found` for it; NaN where there is none.

    Where the drift is unknown, or the points give it no slope, the kriging is ordinary.
    """
    n_used, nearest = found
    between = variogram(cdist(points, points))
    at_points, at_targets = drift or (np.zeros(len(points)), np.zeros(len(targets)))
    estimates = np.full(len(targets), np.nan)
    for count in np.unique(n_used[n_used > 0]):
        alike = np.flatnonzero(n_used == count)
        for group in np.array_split(alike, len(alike) * count**2 // _NUMBERS_AT_ONCE + 1):
            offsets = at_points[nearest[group, :count]] - at_targets[group, None]
            has_slope = (np.ptp(offsets, axis=1) > 1e-6) & (count >= _LEAST_FOR_DRIFT)
            for chosen, own_drift in ((group[has_slope], offsets[has_slope]), (group[~has_slope], None)):
                used = nearest[chosen, :count]
                to_target = variogram(np.sqrt(((points[used] - targets[chosen, None]) ** 2).sum(axis=2)))
                weights = weights_of(between[used[:, :, None], used[:, None, :]], to_target, own_drift)
                estimates[chosen] = (weights * values[used]).sum(axis=1)
    return estimates
