"""Edits that serve one mistake, most of which read a second source."""

import json
from collections.abc import Mapping
from importlib.resources import files

import polars as pl
import shapely
from shapely.affinity import translate

from benchmarks.mistakes.edits import IS_IN_SCOPE, IS_TARGET, Edit, Occurrence, as_number, as_text, multiply, set_cells
from pandalus.simulation.dimensions import PRESET, SPECIES

_SEX = pl.when(stage="male").then(pl.lit("male")).otherwise(pl.lit("female")).alias("sex")


def _with_measured(catches: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    """Add the number of length rows, `_n_rows`, and of shrimp measured, `_n_measured`, to each tow and sex."""
    lengths = occurrence.fishery.records["survey_lengths"]
    measured = lengths.group_by("tow_id", "species", _SEX).agg(_n_rows=pl.len(), _n_measured=as_number("count").sum())
    return catches.join(measured, on=["tow_id", "species", "sex"], how="left", maintain_order="left")


def repeat_for_each_length_row(catches: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    """Repeat each catch once for each of its rows of lengths."""
    repeats = _with_measured(catches, occurrence).select(pl.when(IS_IN_SCOPE).then("_n_rows").fill_null(1)).to_series()
    return catches[pl.int_range(len(catches), eager=True).repeat_by(repeats).explode()]


def reduce_to_subsample(catches: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    """Replace a catch's weight and number by those of the shrimp that were measured."""
    fraction = pl.col("_n_measured") / as_number("catch_n")
    values = [as_text(as_number(name) * fraction).fill_null(pl.col(name)) for name in ("catch_kg", "catch_n")]
    return set_cells(*values)(_with_measured(catches, occurrence), occurrence).select(catches.columns)


def assign_to_next_unit(column: str, *within: str) -> Edit:
    """An edit that gives each row the identifier that follows its own, as when a column slips by one."""

    def edit(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        ids = rows.select("_year", column, *within).unique(column, keep="first", maintain_order=True)
        following = ids.select(pl.col(column).shift(-1).over("_year", *within).fill_null(pl.col(column))).to_series()
        return set_cells(pl.col(column).replace(ids[column], following))(rows, occurrence)

    return edit


def minutes_as_decimals(column: str) -> pl.Expr:
    """A coordinate with its minutes written as decimals, so that 49° 30' becomes 49.30."""
    degrees = as_number(column).cast(pl.Int64)
    return as_text(degrees + 0.6 * (as_number(column) - degrees))


def add_supplied_series(source: str, factors: tuple[float, float], column: str) -> Edit:
    """An edit that adds a supplied series for a year of raw records, with values that are off by a factor."""

    def edit(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        series = occurrence.fishery.series[source]
        added = series.filter(occurrence.scope.contains(series)).with_columns(
            _is_in_scope=True, _file=pl.lit("update.csv")
        )
        return pl.concat([rows, multiply(factors, column)(added, occurrence)])

    return edit


def copy_next_stock(*columns: str) -> Edit:
    """An edit that gives a stock's series the values of the next stock's."""

    def edit(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        keys = [name for name in ("year", "sex") if name in rows.columns]
        values = [pl.col(name).shift(-1).fill_null(pl.col(name).first()).over(keys) for name in columns]
        return set_cells(*values)(rows, occurrence)

    return edit


def _with_polygons(areas: pl.DataFrame, kind: str, polygons: Mapping[str, shapely.Geometry]) -> pl.DataFrame:
    added = pl.DataFrame({"name": list(polygons), "geometry": [shapely.to_geojson(p) for p in polygons.values()]})
    return pl.concat([areas, added.with_columns(kind=pl.lit(kind), _file=pl.lit(f"{kind}.geojson"))], how="diagonal")


def move_borders(areas: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    """Add the preset's stock polygons, moved east or west."""
    preset = json.loads(files("pandalus").joinpath(f"presets/{PRESET}.geojson").read_text(encoding="utf-8"))
    polygons = {
        feature["properties"]["name"]: translate(
            shapely.geometry.shape(feature["geometry"]), occurrence.between(-1.5, 1.5)
        )
        for feature in preset["features"]
        if feature["properties"]["kind"] == "stock"
    }
    return _with_polygons(areas, "stock", polygons)


def add_loose_survey_polygons(areas: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
    """Add the convex hull of each stock's nodes as a survey polygon. It takes in water that no stratum has."""
    nodes = occurrence.fishery.records["survey_grid"].partition_by("stock", as_dict=True)
    polygons = {
        f"around {stock}": shapely.MultiPoint(
            stock_nodes.select(as_number("longitude_deg"), as_number("latitude_deg")).to_numpy()
        )
        for (stock,), stock_nodes in nodes.items()
    }
    return _with_polygons(areas, "survey", {name: points.convex_hull for name, points in polygons.items()})


def label_as_target(species: str) -> Edit:
    """An edit that replaces the target's catches by another species', split evenly between the sexes."""

    def edit(rows: pl.DataFrame, occurrence: Occurrence) -> pl.DataFrame:
        is_other = IS_IN_SCOPE & (pl.col("species") == species)
        halves = multiply(0.5, "catch_kg")(rows.filter(is_other), occurrence).with_columns(species=pl.lit(SPECIES))
        sexed = [halves.with_columns(sex=pl.lit(sex)) for sex in ("male", "female")]
        return pl.concat([rows.filter(~is_other & ~(IS_IN_SCOPE & IS_TARGET)), *sexed])

    return edit
