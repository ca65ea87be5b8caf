"""Edits that serve one mistake, most of which read a second source."""

import json
from collections.abc import Mapping
from importlib.resources import files

import polars as pl
import shapely
from shapely.affinity import translate

from benchmarks.mistakes.edits import IS_HIT, IS_TARGET, Draw, Edit, changed, number, text, times
from pandalus.simulation.dimensions import PRESET, SPECIES

_SEX = pl.when(stage="male").then(pl.lit("male")).otherwise(pl.lit("female")).alias("sex")


def _with_measured(catches: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    """Adds the `_n_rows` of lengths of each tow and sex, and the `_n_measured` on them."""
    lengths = draw.fishery.records["survey_lengths"]
    measured = lengths.group_by("tow_id", "species", _SEX).agg(_n_rows=pl.len(), _n_measured=number("count").sum())
    return catches.join(measured, on=["tow_id", "species", "sex"], how="left", maintain_order="left")


def on_each_length_row(catches: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    repeats = _with_measured(catches, draw).select(pl.when(IS_HIT).then("_n_rows").fill_null(1)).to_series()
    return catches[pl.int_range(len(catches), eager=True).repeat_by(repeats).explode()]


def of_subsample(catches: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    """The weight and number are those of the shrimp that were measured."""
    fraction = pl.col("_n_measured") / number("catch_n")
    values = [text(number(name) * fraction).fill_null(pl.col(name)) for name in ("catch_kg", "catch_n")]
    return changed(*values)(_with_measured(catches, draw), draw).select(catches.columns)


def under_next_unit(column: str, *within: str) -> Edit:
    """Each row takes the identifier that follows its own, as when a column slips by one."""

    def edit(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        ids = rows.select("_year", column, *within).unique(column, keep="first", maintain_order=True)
        following = ids.select(pl.col(column).shift(-1).over("_year", *within).fill_null(pl.col(column))).to_series()
        return changed(pl.col(column).replace(ids[column], following))(rows, draw)

    return edit


def minutes_as_decimals(column: str) -> pl.Expr:
    """49° 30' is written 49.30."""
    degrees = number(column).cast(pl.Int64)
    return text(degrees + 0.6 * (number(column) - degrees))


def supplied_too(source: str, factors: tuple[float, float], column: str) -> Edit:
    """Adds a published series for a year of raw records, with values that are off by a factor."""

    def edit(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        series = draw.fishery.series[source]
        added = series.filter(draw.scope.hits(series)).with_columns(_is_hit=True, _file=pl.lit("update.csv"))
        return pl.concat([rows, times(factors, column)(added, draw)])

    return edit


def of_another_stock(*columns: str) -> Edit:
    """A series takes the values of the next stock's."""

    def edit(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        keys = [name for name in ("year", "sex") if name in rows.columns]
        values = [pl.col(name).shift(-1).fill_null(pl.col(name).first()).over(keys) for name in columns]
        return changed(*values)(rows, draw)

    return edit


def _with_polygons(areas: pl.DataFrame, kind: str, polygons: Mapping[str, shapely.Geometry]) -> pl.DataFrame:
    added = pl.DataFrame({"name": list(polygons), "geometry": [shapely.to_geojson(p) for p in polygons.values()]})
    return pl.concat([areas, added.with_columns(kind=pl.lit(kind), _file=pl.lit(f"{kind}.geojson"))], how="diagonal")


def with_borders_moved(areas: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    preset = json.loads(files("pandalus").joinpath(f"presets/{PRESET}.geojson").read_text(encoding="utf-8"))
    polygons = {
        feature["properties"]["name"]: translate(shapely.geometry.shape(feature["geometry"]), draw.between(-1.5, 1.5))
        for feature in preset["features"]
        if feature["properties"]["kind"] == "stock"
    }
    return _with_polygons(areas, "stock", polygons)


def with_loose_survey_polygons(areas: pl.DataFrame, draw: Draw) -> pl.DataFrame:
    """An outline around each stock's nodes, which takes in water that no stratum has."""
    nodes = draw.fishery.records["survey_grid"].partition_by("stock", as_dict=True)
    polygons = {
        f"around {stock}": shapely.MultiPoint(own.select(number("longitude_deg"), number("latitude_deg")).to_numpy())
        for (stock,), own in nodes.items()
    }
    return _with_polygons(areas, "survey", {name: points.convex_hull for name, points in polygons.items()})


def labelled_as_target(species: str) -> Edit:
    """The target's rows give way to another species', whose weight is split evenly between the sexes."""

    def edit(rows: pl.DataFrame, draw: Draw) -> pl.DataFrame:
        is_other = IS_HIT & (pl.col("species") == species)
        halves = times(0.5, "catch_kg")(rows.filter(is_other), draw).with_columns(species=pl.lit(SPECIES))
        sexed = [halves.with_columns(sex=pl.lit(sex)) for sex in ("male", "female")]
        return pl.concat([rows.filter(~is_other & ~(IS_HIT & IS_TARGET)), *sexed])

    return edit
