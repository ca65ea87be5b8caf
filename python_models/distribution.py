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
"""The name of each habitat variable in the results, with its column in the tows."""

_PERIOD = {"period_start": pl.Int64, "period_end": pl.Int64}
_MIN_DISTANCE_KM = 0.001


def concentration(area_km2: Floats, density: Floats, share: float) -> tuple[float, float]:
    """The smallest area that holds this share of the biomass, and the Gini index of its concentration.

    >>> concentration(np.array([1.0, 1, 2]), np.array([3.0, 1, 0]), 0.875)
    (1.5, 0.625)
    """
    order = np.argsort(-density, kind="stable")
    area = np.concatenate([[0], area_km2[order].cumsum()])
    cumulative_biomass = np.concatenate([[0], (area_km2 * density)[order].cumsum()])
    cumulative_biomass /= cumulative_biomass[-1]
    # Empty tows add area and no biomass, so the curve ends flat, where it has no inverse.
    rising = slice(np.count_nonzero(density) + 1)
    return float(np.interp(share, cumulative_biomass[rising], area[rising])), float(
        2 * np.trapezoid(cumulative_biomass, area / area[-1]) - 1
    )


def dfo_concentration(area_km2: Floats, density: Floats, share: float) -> tuple[float, float]:
    """The smallest area and the Gini index, as DFO Res. Doc. 2022/027 computes them for its Table 14.

    Its area ranks tows by their biomass. Its Gini ranks them by density, and cumulates that with no weight for area.
    """
    biomass = area_km2 * density
    order = np.argsort(-biomass, kind="stable")[: np.count_nonzero(density)]
    area, cumulative = (np.concatenate([[0], values[order].cumsum()]) for values in (area_km2, biomass))
    smallest_km2 = np.interp(share, cumulative / cumulative[-1], area)
    order = np.argsort(-density, kind="stable")
    area, cumulative = (np.concatenate([[0], values[order].cumsum()]) for values in (area_km2, density))
    return float(smallest_km2), float(2 * np.trapezoid(cumulative / cumulative[-1], area / area[-1]) - 1)


@takes_pandas
def spatial_indices(tows: pl.DataFrame, *, concentration_pct: float) -> pl.DataFrame:
    """The area occupied and the concentration of the biomass, for each `stock` and `year`.

    `tows` has `tow_id`, `total_density_kg_km2` and the `area_km2` that each tow stands for.
    """
    rows = []
    for key, year_tows in tows.sort("stock", "year", "tow_id").partition_by("stock", "year", as_dict=True).items():
        area_km2, density = year_tows["area_km2"].to_numpy(), year_tows["total_density_kg_km2"].to_numpy()
        indices = [
            index
            for method in (concentration, dfo_concentration)
            for index in (method(area_km2, density, concentration_pct / 100) if density.any() else (None, None))
        ]
        rows.append((*key, year_tows.height, area_km2.sum(), area_km2[density > 0].sum(), *indices))
    measures = dict.fromkeys(("sampled_area_km2", "dwao_km2", "d95_km2", "gini", "dfo_d95_km2", "dfo_gini"), pl.Float64)
    return pl.DataFrame(rows, {"stock": pl.String, "year": pl.Int64, "n_stations": pl.Int64, **measures}, orient="row")


@takes_pandas
def habitat_percentiles(tows: pl.DataFrame, percentiles: list[int]) -> pl.DataFrame:
    """Percentiles of the depth, temperature and oxygen at which the stock was found, weighted by its biomass.

    `tows` are as for `spatial_indices`, with a period and each sex's density. `<result>_measured_pct` is the share of
    the biomass in tows that have that measurement.
    """
    keys, rows = ["stock", *_PERIOD], []
    for key, period_tows in tows.sort(*keys, "year", "tow_id").partition_by(keys, as_dict=True).items():
        for sex in ("male", "female", "total"):
            biomass = (period_tows["area_km2"] * period_tows[f"{sex}_density_kg_km2"]).to_numpy()
            values, shares = [], []
            for column in HABITAT.values():
                value = period_tows[column].to_numpy()
                known = ~np.isnan(value) & (biomass > 0)
                values.append(
                    np.percentile(value[known], percentiles, weights=biomass[known], method="inverted_cdf").tolist()
                    if known.any()
                    else [None] * len(percentiles)
                )
                shares.append(100 * biomass[known].sum() / biomass.sum() if biomass.any() else None)
            rows += [
                (*key, sex, period_tows.height, *habitat, *shares) for habitat in zip(percentiles, *values, strict=True)
            ]
    measures = dict.fromkeys([*HABITAT, *(f"{name}_measured_pct" for name in HABITAT)], pl.Float64)
    schema = {"stock": pl.String, **_PERIOD, "sex": pl.String, "n_stations": pl.Int64, "percentile": pl.Int64}
    return pl.DataFrame(rows, {**schema, **measures}, orient="row")


def inverse_distance(tows_km: Floats, values: Floats, nodes_km: Floats, neighbours: int, radius_km: float) -> Floats:
    """Interpolate each node from its nearest tows by inverse squared distance. NaN if none is within the radius."""
    distance_km, nearest = KDTree(tows_km).query(nodes_km, range(1, neighbours + 1), distance_upper_bound=radius_km)
    weights = np.maximum(distance_km, _MIN_DISTANCE_KM) ** -2.0
    with np.errstate(invalid="ignore"):
        return np.asarray((weights * np.append(values, 0)[nearest]).sum(axis=1) / weights.sum(axis=1))


@takes_pandas
def catch_maps(
    catches: pl.DataFrame, nodes: pl.DataFrame, *, map_neighbours: int, map_radius_km: float
) -> pl.DataFrame:
    """Interpolate `density_kg_km2` at each node, for each species and period of `catches`.

    Both frames have `x_km` and `y_km`.
    """
    keys, position = ["species", *_PERIOD], ["latitude_deg", "longitude_deg"]
    nodes = nodes.sort(position)
    nodes_km = points_km(nodes)
    schema = {"species": pl.String, **_PERIOD, **dict.fromkeys([*position, "density_kg_km2"], pl.Float64)}
    maps = [pl.DataFrame(schema=schema)]
    for key, period_catches in (
        catches.sort(*keys, "tow_id").partition_by(keys, as_dict=True).items() if nodes.height else ()
    ):
        density = inverse_distance(
            points_km(period_catches),
            period_catches["density_kg_km2"].to_numpy(),
            nodes_km,
            map_neighbours,
            map_radius_km,
        )
        columns = dict(zip(keys, key, strict=True)) | nodes.select(position).to_dict() | {"density_kg_km2": density}
        maps.append(pl.DataFrame(columns, schema).drop_nans())
    return pl.concat(maps)
