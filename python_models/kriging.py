"""Kriging of one surface, and its cross-validation. Points are arrays of (x, y) in km."""

from functools import lru_cache

import numpy as np
from pykrige.ok import OrdinaryKriging

from pandalus.python_models.frames import Floats
from pandalus.python_models.kriging_systems import Drift, Integers, neighbourhoods, solve_kriging
from pandalus.python_models.variograms import Variogram


def merge_coincident(points: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Average the values at one position, which would make the kriging system singular. Sorts the points too."""
    distinct, group = np.unique(points, axis=0, return_inverse=True)
    return distinct, np.bincount(group, values) / np.bincount(group)


@lru_cache(maxsize=8)
def _cached_neighbourhoods(
    points: bytes, nodes: bytes, neighbours: int, radius_km: float, by_quadrant: bool
) -> tuple[Integers, Integers]:
    """Find the nodes' neighbourhoods, from the bytes of the points and nodes.

    The result is cached because the sexes of a year, which are kriged in turn, have the same tows.
    """
    points_km, nodes_km = (np.frombuffer(buffer).reshape(-1, 2) for buffer in (points, nodes))
    return neighbourhoods(points_km, nodes_km, neighbours, radius_km, by_quadrant=by_quadrant)


def krige(
    points: Floats,
    values: Floats,
    nodes: Floats,
    variogram: Variogram,
    neighbours: int,
    radius_km: float,
    *,
    by_quadrant: bool = False,
    drift: Drift | None = None,
) -> Floats:
    """Estimate each node by ordinary kriging of its nearest points within the radius. NaN where there is none.

    `by_quadrant` takes that many neighbours in each quadrant. `drift` is a variable at the points and at the nodes.
    """
    if drift:
        drift = merge_coincident(points, drift[0])[1], drift[1]
    points, values = merge_coincident(points.astype(float), values)
    neighbourhood = n_in_range, nearest = _cached_neighbourhoods(
        points.tobytes(), nodes.astype(float).tobytes(), neighbours, radius_km, by_quadrant
    )
    if by_quadrant or drift:
        return solve_kriging(points, values, nodes, variogram, neighbourhood, drift)
    estimates = np.where(n_in_range == 1, values[nearest[:, 0]], np.nan)
    if len(points) > 1:
        # PyKrige takes the full sill, the practical range and the nugget, and its C backend only floats.
        practical_km = (3.0 if variogram.model == "exponential" else 1.0) * variogram.range_km
        parameters = [float(variogram.sill), practical_km, float(variogram.nugget)]
        model = OrdinaryKriging(*points.T, values, variogram.model, parameters)
        # PyKrige has no search radius, so nodes are kriged in groups with the same number of points in range.
        for count in np.unique(n_in_range[n_in_range > 1]):
            group = n_in_range == count
            estimates[group] = model.execute("points", *nodes[group].T, backend="C", n_closest_points=int(count))[0]
    return estimates


def leave_one_out(
    points: Floats,
    values: Floats,
    variogram: Variogram,
    neighbours: int,
    radius_km: float,
    *,
    by_quadrant: bool = False,
    drift: Floats | None = None,
) -> Floats:
    """Krige each point from the points at other positions, for cross-validation. NaN where none is in range.

    PyKrige would need a new model for each point.
    """
    others, other_values = merge_coincident(points, values)
    neighbourhood = neighbourhoods(others, points, neighbours, radius_km, by_quadrant=by_quadrant, skip=1)
    drifts = None if drift is None else (merge_coincident(points, drift)[1], drift)
    return solve_kriging(others, other_values, points, variogram, neighbourhood, drifts)
