"""The kriging that PyKrige lacks: from the nearest points of each quadrant, and with a drift in a moving neighbourhood.

The systems of many targets are solved in one stack. Points are arrays of (x, y) in km.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from pandalus.python_models.frames import Floats
from pandalus.python_models.variograms import Variogram

Integers = NDArray[np.intp]
Drift = tuple[Floats, Floats]
"""A variable that the mean is linear in: its values at the points, and at the targets. NaN where it is unknown."""

_VALUES_PER_BATCH = 2_000_000
_MIN_POINTS_FOR_DRIFT = 3


def _nearest_by_quadrant(points: Floats, targets: Floats, neighbours: int, skip: int) -> tuple[Floats, Integers]:
    """The distances and row numbers of each target's nearest points in each quadrant. Unused slots are infinite."""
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
) -> tuple[Integers, Integers]:
    """The number of points that each target uses, and their row numbers, nearest first.

    The `skip` nearest points are left out.
    """
    if by_quadrant:
        parts = np.array_split(targets, len(targets) * len(points) // _VALUES_PER_BATCH + 1)
        batches = [_nearest_by_quadrant(points, part, neighbours, skip) for part in parts]
        distance_km, used = (
            np.concatenate([batch[0] for batch in batches]),
            np.concatenate([batch[1] for batch in batches]),
        )
    else:
        distance_km, used = KDTree(points).query(targets, k=list(range(skip + 1, skip + neighbours + 1)))
    return (distance_km <= radius_km).sum(axis=1), used


def kriging_weights(between: Floats, to_target: Floats, drift: Floats | None = None) -> Floats:
    """Kriging weights, for one system or a stack of them. `drift` is each point's value less the target's."""
    n = to_target.shape[-1]
    conditions = [np.ones_like(to_target), *([] if drift is None else [drift])]
    size = n + len(conditions)
    left, right = np.zeros((*between.shape[:-2], size, size)), np.zeros((*to_target.shape[:-1], size, 1))
    left[..., :n, :n], right[..., :n, 0], right[..., n, 0] = between, to_target, 1
    for row, condition in enumerate(conditions, start=n):
        left[..., row, :n] = left[..., :n, row] = condition
    return np.linalg.solve(left, right)[..., :n, 0]


def solve_kriging(
    points: Floats,
    values: Floats,
    targets: Floats,
    variogram: Variogram,
    neighbourhood: tuple[Integers, Integers],
    drift: Drift | None,
) -> Floats:
    """Krige each target from its points, as `neighbourhoods` gives them. NaN where it has none.

    Where the drift is unknown, or the points give it no slope, the kriging is ordinary.
    """
    n_used, nearest = neighbourhood
    between = variogram(cdist(points, points))
    at_points, at_targets = drift or (np.zeros(len(points)), np.zeros(len(targets)))
    estimates = np.full(len(targets), np.nan)
    for count in np.unique(n_used[n_used > 0]):
        same_count = np.flatnonzero(n_used == count)
        for group in np.array_split(same_count, len(same_count) * count**2 // _VALUES_PER_BATCH + 1):
            offsets = at_points[nearest[group, :count]] - at_targets[group, None]
            has_slope = (np.ptp(offsets, axis=1) > 1e-6) & (count >= _MIN_POINTS_FOR_DRIFT)
            for chosen, chosen_drift in ((group[has_slope], offsets[has_slope]), (group[~has_slope], None)):
                used = nearest[chosen, :count]
                to_target = variogram(np.sqrt(((points[used] - targets[chosen, None]) ** 2).sum(axis=2)))
                weights = kriging_weights(between[used[:, :, None], used[:, None, :]], to_target, chosen_drift)
                estimates[chosen] = (weights * values[used]).sum(axis=1)
    return estimates
