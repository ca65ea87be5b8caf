"""How a stock is spread: the area that it occupies, its habitat, and maps of its catches."""

import numpy as np
import polars as pl
from scipy.spatial import KDTree

from pandalus.python_models.frames import Floats, takes_pandas
from pandalus.python_models.geometry import points_km

HABITAT = {
    "depth_m": "depth_m",
    "temperature_c": "bottom_temperature_c",
    "oxygen_saturation_pct": "oxygen_saturation_pct",
}
"""Each result, by the column of tows that gives it."""

_PERIOD = {"period_start": pl.Int64, "period_end": pl.Int64}
_NEAREST_KM = 0.001


def concentration(area_km2: Floats, density: Floats, share: float) -> tuple[float, float]:
    """The least area that holds this share of the biomass, and Gini's index.

    >>> concentration(np.array([1.0, 1, 2]), np.array([3.0, 1, 0]), 0.875)
    (1.5, 0.625)
    """
    order = np.argsort(-density, kind="stable")
    area = np.concatenate([[0], area_km2[order].cumsum()])
    held = np.concatenate([[0], (area_km2 * density)[order].cumsum()])
    held /= held[-1]
    # Empty tows add area and no biomass, so the curve ends flat, where it has no inverse.
    rising = slice(np.count_nonzero(density) + 1)
    return float(np.interp(share, held[rising], area[rising])), float(2 * np.trapezoid(held, area / area[-1]) - 1)


def dfo_concentration(area_km2: Floats, density: Floats, share: float) -> tuple[float, float]:
    """The same two, as DFO Res. Doc. 2022/027 computes its Table 14.

    Its area ranks tows by their biomass. Its Gini ranks them by density, and cumulates that with no weight for area.
    """
    biomass = area_km2 * density
    order = np.argsort(-biomass, kind="stable")[: np.count_nonzero(density)]
    area, held = (np.concatenate([[0], each[order].cumsum()]) for each in (area_km2, biomass))
    least_km2 = np.interp(share, held / held[-1], area)
    order = np.argsort(-density, kind="stable")
    area, held = (np.concatenate([[0], each[order].cumsum()]) for each in (area_km2, density))
    return float(least_km2), float(2 * np.trapezoid(held / held[-1], area / area[-1]) - 1)


@takes_pandas
def spatial_indices(tows: pl.DataFrame, *, concentration_pct: float) -> pl.DataFrame:
    """One row a `stock` and `year`, from tows with the `area_km2` that each stands for and `total_density_kg_km2`."""
    rows = []
    for key, own in tows.sort("stock", "year", "tow_id").partition_by("stock", "year", as_dict=True).items():
        area_km2, density = own["area_km2"].to_numpy(), own["total_density_kg_km2"].to_numpy()
        indices = [
            index
            for method in (concentration, dfo_concentration)
            for index in (method(area_km2, density, concentration_pct / 100) if density.any() else (None, None))
        ]
        rows.append((*key, own.height, area_km2.sum(), area_km2[density > 0].sum(), *indices))
    measures = dict.fromkeys(("sampled_area_km2", "dwao_km2", "d95_km2", "gini", "dfo_d95_km2", "dfo_gini"), pl.Float64)
    return pl.DataFrame(rows, {"stock": pl.String, "year": pl.Int64, "n_stations": pl.Int64, **measures}, orient="row")


@takes_pandas
def habitat_percentiles(tows: pl.DataFrame, percentiles: list[int]) -> pl.DataFrame:
    """The least depth, temperature and oxygen at or under which each percentile of the biomass was found.

    `tows` are as for `spatial_indices`, with a period and each sex's density. `<result>_measured_pct` is the share of
    the biomass in tows that have that measurement.
    """
    keys, rows = ["stock", *_PERIOD], []
    for key, own in tows.sort(*keys, "year", "tow_id").partition_by(keys, as_dict=True).items():
        for sex in ("male", "female", "total"):
            biomass = (own["area_km2"] * own[f"{sex}_density_kg_km2"]).to_numpy()
            values, shares = [], []
            for column in HABITAT.values():
                value = own[column].to_numpy()
                known = ~np.isnan(value) & (biomass > 0)
                values.append(
                    np.percentile(value[known], percentiles, weights=biomass[known], method="inverted_cdf").tolist()
                    if known.any()
                    else [None] * len(percentiles)
                )
                shares.append(100 * biomass[known].sum() / biomass.sum() if biomass.any() else None)
            rows += [(*key, sex, own.height, *each, *shares) for each in zip(percentiles, *values, strict=True)]
    measures = dict.fromkeys([*HABITAT, *(f"{name}_measured_pct" for name in HABITAT)], pl.Float64)
    schema = {"stock": pl.String, **_PERIOD, "sex": pl.String, "n_stations": pl.Int64, "percentile": pl.Int64}
    return pl.DataFrame(rows, {**schema, **measures}, orient="row")


def inverse_distance(tows_km: Floats, values: Floats, nodes_km: Floats, neighbours: int, radius_km: float) -> Floats:
    """Each node's mean of its nearest tows, weighted by inverse squared distance. NaN if none is within the radius."""
    distance_km, nearest = KDTree(tows_km).query(nodes_km, range(1, neighbours + 1), distance_upper_bound=radius_km)
    weights = np.maximum(distance_km, _NEAREST_KM) ** -2.0
    with np.errstate(invalid="ignore"):
        return np.asarray((weights * np.append(values, 0)[nearest]).sum(axis=1) / weights.sum(axis=1))


@takes_pandas
def catch_maps(
    catches: pl.DataFrame, nodes: pl.DataFrame, *, map_neighbours: int, map_radius_km: float
) -> pl.DataFrame:
    """A `density_kg_km2` at each node, for each species and period of `catches`. Both have `x_km` and `y_km`."""
    keys, place = ["species", *_PERIOD], ["latitude_deg", "longitude_deg"]
    nodes = nodes.sort(place)
    nodes_km = points_km(nodes)
    schema = {"species": pl.String, **_PERIOD, **dict.fromkeys([*place, "density_kg_km2"], pl.Float64)}
    maps = [pl.DataFrame(schema=schema)]
    for key, own in catches.sort(*keys, "tow_id").partition_by(keys, as_dict=True).items() if nodes.height else ():
        density = inverse_distance(
            points_km(own), own["density_kg_km2"].to_numpy(), nodes_km, map_neighbours, map_radius_km
        )
        columns = dict(zip(keys, key, strict=True)) | nodes.select(place).to_dict() | {"density_kg_km2": density}
        maps.append(pl.DataFrame(columns, schema).drop_nans())
    return pl.concat(maps)
