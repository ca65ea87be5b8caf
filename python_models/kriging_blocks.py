"""The block-kriging variance of an area's mean. Points are arrays of (x, y) in km."""

from itertools import product

import numpy as np
from scipy import fft
from scipy.spatial.distance import cdist

from pandalus.python_models.frames import Floats
from pandalus.python_models.kriging_systems import kriging_weights
from pandalus.python_models.variograms import Variogram

_DISTANCE_BIN_KM = 0.01
_NODES_PER_BATCH = 500
_MAX_NODES_PAIRED = 4000
_LATTICE_CELLS = 600
_MIN_DISTANCE_KM = 1e-9


def _bin_pairs(distance_km: Floats, pair_share: Floats, n_bins: int) -> Floats:
    """Sum pairs of nodes by distance bin. Row 0 has each bin's share of the pairs, and row 1 that x its distance."""
    # Rounding up leaves bin 0 to a node's distance from itself, where the variogram jumps.
    bins = np.ceil(distance_km / _DISTANCE_BIN_KM).astype(np.intp)
    return np.array([np.bincount(bins, weights, n_bins) for weights in (pair_share, pair_share * distance_km)])


def _exact_distance_bins(nodes: Floats, shares: Floats, n_bins: int) -> Floats:
    """Bin the distances between all pairs of nodes."""
    sums = np.zeros((2, n_bins))
    for start in range(0, len(nodes), _NODES_PER_BATCH):
        part = slice(start, start + _NODES_PER_BATCH)
        sums += _bin_pairs(cdist(nodes[part], nodes).ravel(), np.outer(shares[part], shares).ravel(), n_bins)
    return sums


def _lattice_distance_bins(nodes: Floats, shares: Floats, n_bins: int) -> Floats:
    """Bin the distances between nodes approximately, from the autocorrelation of their shares on a fine lattice."""
    step_km = np.ptp(nodes, axis=0).max() / _LATTICE_CELLS
    corner, fraction = np.divmod((nodes - nodes.min(axis=0)) / step_km, 1)
    shape = [fft.next_fast_len(2 * int(last) + 3, real=True) for last in corner.max(axis=0)]
    lattice = np.zeros(shape)
    for offset in product((0, 1), repeat=2):
        split = np.where(offset, fraction, 1 - fraction).prod(axis=1)
        np.add.at(lattice, tuple((corner + offset).astype(np.intp).T), shares * split)
    pair_share = fft.irfft2(np.abs(fft.rfft2(lattice)) ** 2, shape)
    east, north = (step_km * fft.fftfreq(size, 1 / size) for size in shape)
    distance_km = np.maximum(np.hypot(east[:, None], north), _MIN_DISTANCE_KM)
    is_real = pair_share > 1e-18
    return _bin_pairs(distance_km[is_real], pair_share[is_real], n_bins)


class KrigingBlock:
    """An area made of grid nodes. Their distances do not depend on the variogram, so they are binned once."""

    def __init__(self, nodes: Floats, area_km2: Floats) -> None:
        self.nodes = nodes
        self.shares = area_km2 / area_km2.sum()
        n_bins = int(np.hypot(*np.ptp(nodes, axis=0)) / _DISTANCE_BIN_KM) + 3
        is_large = len(nodes) > _MAX_NODES_PAIRED
        share, moment = (_lattice_distance_bins if is_large else _exact_distance_bins)(nodes, self.shares, n_bins)
        self._pair_share = share[share > 0]
        self._pair_distance_km = moment[share > 0] / self._pair_share
        # The lattice sets a node a little apart from itself, which would bring in the nugget.
        self._share_without_nugget = float(self.shares @ self.shares) if is_large else 0

    def variance(self, points: Floats, variogram: Variogram) -> float:
        """The block-kriging variance of the area's mean from all these points, in the variogram's units."""
        points = np.unique(points, axis=0)
        between = variogram(cdist(points, points))
        to_block = variogram(cdist(points, self.nodes)) @ self.shares
        within = variogram(self._pair_distance_km) @ self._pair_share - variogram.nugget * self._share_without_nugget
        weights = kriging_weights(between, to_block)
        # Rounding can take an exact zero just under it.
        return max(float(2 * weights @ to_block - weights @ between @ weights - within), 0.0)
