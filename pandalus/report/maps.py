"""Draws maps, each with its coast, stock borders and scale."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import polars as pl
import shapely
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import BoundaryNorm, Normalize
from matplotlib.figure import Figure as Canvas
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FuncFormatter, MaxNLocator
from scipy.spatial import KDTree

from pandalus.report.blocks import Figure
from pandalus.report.charts import WIDTH_IN, DrawPanel, NumberFormatter, describe_panels, finish_drawing, truncate
from pandalus.report.coast import Bounds, land_within
from pandalus.report.drawing import INK, Drawing
from pandalus.report.language import Language, capitalize_first, decimals_for
from pandalus.report.results import Report

_KM_PER_DEG = 111.2
_LAND, _SHORE = "#E7E3DA", "#A39E92"
_EDGES = ("west", "south", "east", "north")
_MIN_HEIGHT_DEG = 1.5
_ASPECT_RATIO = 1.6
"""A map's width over its height."""
_NODE_OVERLAP = 1.4
_MAX_YEARS_MAPPED = 4


def square_cells(rows: pl.DataFrame, minutes: str) -> pl.DataFrame:
    """Add the edges of their cells to rows of `south_deg` and `west_deg`. The column `minutes` gives a cell's side."""
    side_deg = pl.col(minutes) / 60
    return rows.drop_nulls("south_deg").with_columns(
        west="west_deg", south="south_deg", east=pl.col("west_deg") + side_deg, north=pl.col("south_deg") + side_deg
    )


def node_cells(rows: pl.DataFrame) -> pl.DataFrame:
    """Add the edges of a cell around each `latitude_deg` and `longitude_deg`, sized so that the cells leave no gap."""
    positions = rows.select("longitude_deg", "latitude_deg").unique().to_numpy()
    cos_latitude = math.cos(math.radians(positions[:, 1].mean())) if len(positions) else 1
    plane = positions * [cos_latitude, 1]
    step_deg = np.median(KDTree(plane).query(plane, [2])[0]) if len(positions) > 10 else 0.04
    half_deg, x, y = float(step_deg) * _NODE_OVERLAP / 2, pl.col("longitude_deg"), pl.col("latitude_deg")
    return rows.with_columns(
        west=x - half_deg / cos_latitude, south=y - half_deg, east=x + half_deg / cos_latitude, north=y + half_deg
    )


def evenly_spaced_years(rows: pl.DataFrame, last_year: int | None) -> list[int]:
    """A few of the rows' years, evenly spaced from the first to `last_year`."""
    known = sorted({year for year in rows["year"] if year <= (last_year or 0)})
    return (
        sorted({known[round(position)] for position in np.linspace(0, len(known) - 1, _MAX_YEARS_MAPPED)})
        if known
        else []
    )


def _bounds(cells: pl.DataFrame) -> Bounds:
    """The bounds of a map that holds these cells, with a margin."""
    west, south, east, north = cells.select(pl.min("west", "south"), pl.max("east", "north")).row(0)
    x, y = (west + east) / 2, (south + north) / 2
    cos_latitude = math.cos(math.radians(y))
    height = 1.12 * max(north - south, (east - west) * cos_latitude / _ASPECT_RATIO, _MIN_HEIGHT_DEG)
    width = height * _ASPECT_RATIO / cos_latitude
    return round(x - width / 2, 1), round(y - height / 2, 1), round(x + width / 2, 1), round(y + height / 2, 1)


def _rings(geometry: shapely.Geometry) -> list[np.ndarray]:
    polygons = shapely.get_parts(shapely.orient_polygons(geometry))
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]


def _degree_formatter(t: Language, hemispheres: tuple[str, str]) -> FuncFormatter:
    return FuncFormatter(lambda value, _: f"{t.number(abs(value), int(value % 1 != 0))}°{hemispheres[int(value >= 0)]}")


def _draw_scale_bar(ax: Axes, bounds: Bounds, t: Language) -> None:
    west, south, east, north = bounds
    x, y = west + 0.05 * (east - west), north - 0.14 * (north - south)
    km_per_deg = _KM_PER_DEG * math.cos(math.radians(y))
    length_km = max(km for km in (10, 20, 50, 100, 200, 500, 1000) if km <= (east - west) * km_per_deg / 4)
    ax.plot([x, x + length_km / km_per_deg], [y, y], color=INK, linewidth=2, solid_capstyle="butt", zorder=6)
    ax.annotate(f"{t.number(length_km)} km", (x, y), (0, 3), textcoords="offset points", size=8, zorder=6)


def _stock_label_positions(
    report: Report, areas: pl.DataFrame, tows: pl.DataFrame, sea: shapely.Geometry
) -> dict[str, tuple[float, float]]:
    """Where to write each stock's name: in the waters of its polygons, or else amid its survey tows."""
    positions = {stock: shapely.Point(x, y) for stock, x, y in tows.drop_nulls().rows()}
    for (stock,), stock_areas in areas.filter(kind="stock").partition_by("name", as_dict=True).items():
        waters = shapely.union_all(shapely.make_valid(shapely.from_wkt(stock_areas["geometry"].to_list()))) & sea
        if waters.area:
            widest = shapely.maximum_inscribed_circle(max(shapely.get_parts(waters), key=shapely.area), 0.02)
            positions[stock] = shapely.get_point(widest, 0)
    return {
        name: positions[code].coords[0]
        for code, name in report.stocks.items()
        if sea.envelope.contains(positions.get(code))
    }


def _draw_base_map(report: Report, axes: list[Axes], bounds: Bounds, areas: pl.DataFrame, tows: pl.DataFrame) -> None:
    """Draw the land, stock borders, scale bar and axes on each map."""
    t = report.t
    supplied_land, borders = (
        shapely.from_wkt(areas.filter(kind=kind)["geometry"].to_list()) for kind in ("land", "stock")
    )
    land = (
        shapely.clip_by_rect(shapely.union_all(shapely.make_valid(supplied_land)), *bounds)
        if len(supplied_land)
        else land_within(bounds)
    )
    tolerance_deg = (bounds[2] - bounds[0]) / (1500 if len(axes) == 1 else 700)
    rings = [ring for ring in _rings(shapely.simplify(land, tolerance_deg, preserve_topology=False)) if len(ring) > 3]
    coast = Path.make_compound_path(*(Path(ring, closed=True) for ring in rings))
    shores = shapely.union_all(shapely.make_valid([shapely.Polygon(ring) for ring in rings]))
    positions = _stock_label_positions(report, areas, tows, shapely.box(*bounds) - shores)
    # The names hide what is under them, so the first map alone has them.
    for name, position in positions.items():
        box = {"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.6}
        style: dict[str, Any] = {"size": 8 if len(axes) == 1 else 7, "style": "italic", "bbox": box, "zorder": 7}
        axes[0].text(*position, truncate(name, 22), ha="center", va="center", **style).set_in_layout(False)
    for ax in axes:
        lines = [ring for border in borders for ring in _rings(border)]
        label = t("Stock borders", "Limites des stocks") if lines else None
        ax.add_collection(LineCollection(lines, colors=INK, linewidths=0.6, linestyles="dashed", zorder=3, label=label))
        ax.add_artist(PathPatch(coast, facecolor=_LAND, edgecolor=_SHORE, linewidth=0.4, zorder=4))
        _draw_scale_bar(ax, bounds, t)
        ax.set(xlim=bounds[::2], ylim=bounds[1::2], aspect=1 / math.cos(math.radians((bounds[1] + bounds[3]) / 2)))
        ax.grid(visible=False)
        ax.spines[:].set_visible(True)
        ax.tick_params(labelsize=8)
        for axis, hemispheres in ((ax.xaxis, (t("W", "O"), "E")), (ax.yaxis, ("S", "N"))):
            axis.set_major_locator(MaxNLocator(5 if len(axes) == 1 else 4, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(_degree_formatter(t, hemispheres))


def fill_cells(ax: Axes, cells: pl.DataFrame, colours: Any, label: str | None = None) -> None:
    corners: Any = cells.select(_EDGES).to_numpy()[:, [[0, 1], [2, 1], [2, 3], [0, 3]]]
    ax.add_collection(
        PolyCollection(corners, facecolors=colours, linewidths=0, antialiased=False, rasterized=True, label=label)
    )


def map_panels(
    report: Report,
    name: str,
    caption: str,
    parts: Mapping[str, pl.DataFrame],
    draw: DrawPanel,
    mart: str | None = None,
    add_colour_bar: Callable[[Canvas], None] = lambda canvas: None,
) -> Figure | None:
    """A figure with a map for each titled set of cells in `parts`, or None if all are empty."""
    parts = {title: cells for title, cells in parts.items() if cells.height}
    if not parts:
        return None
    areas = report.rows("from marts.map_areas")
    tows = report.rows(
        "select stock, median(longitude_deg), median(latitude_deg) from marts.survey_tow_densities group by all"
    )

    def draw_canvas() -> Drawing:
        n_columns = min(len(parts), 2)
        n_rows = math.ceil(len(parts) / n_columns)
        canvas = Canvas((WIDTH_IN, 0.75 + n_rows * (3.7 if n_columns == 1 else 2.25)), layout="constrained")
        axes = [canvas.add_subplot(n_rows, n_columns, number + 1) for number in range(len(parts))]
        for ax, (title, cells) in zip(axes, parts.items(), strict=True):
            draw(ax, cells)
            ax.set_title(capitalize_first(title))
        bounds = _bounds(pl.concat([cells.select(_EDGES) for cells in parts.values()]))
        _draw_base_map(report, axes, bounds, areas, tows)
        add_colour_bar(canvas)
        drawing = finish_drawing(report, canvas, name)
        # A map keeps its shape, so its margins take more than the one layout of saving to settle.
        canvas.get_layout_engine().execute(canvas)  # type: ignore[union-attr]
        return drawing

    return Figure(
        name,
        caption,
        picture=report.picture(name, draw_canvas),
        notes=report.withheld_note(mart),
        description=f"{caption} {report.t('A map.', 'Carte.')}{describe_panels(report, list(parts))}",
    )


def cell_maps(
    report: Report,
    name: str,
    caption: str,
    parts: Mapping[str, pl.DataFrame],
    value: str,
    label: str,
    mart: str | None = None,
    levels: Sequence[float] | None = None,
) -> Figure | None:
    """Maps of cells, coloured from light to dark by class of `value`. The classes are `levels`, or else quantiles."""
    parts = {title: cells.drop_nulls(value) for title, cells in parts.items()}
    values = [each for cells in parts.values() for each in cells[value] if each > 0] or [1]
    edges = sorted(
        {float(f"{each:.2g}") for each in (levels or np.percentile(values, [20, 40, 60, 80, 95])) if each > 0}
    ) or [1]
    colours = colormaps["viridis_r"].resampled(len(edges) + 1)
    norm = BoundaryNorm(np.arange(len(edges) + 2) - 0.5, len(edges) + 1)

    def draw(ax: Axes, cells: pl.DataFrame) -> None:
        fill_cells(ax, cells, colours(np.digitize(cells[value].to_numpy(), edges)))

    def add_colour_bar(canvas: Canvas) -> None:
        texts = [report.t.number(edge, decimals_for(edge, digits=2) if edge % 1 else 0) for edge in edges]
        names = [f"< {texts[0]}", *(f"{low}\u2013{high}" for low, high in pairwise(texts)), f"≥ {texts[-1]}"]
        colour_bar = canvas.colorbar(
            ScalarMappable(norm, colours), ax=canvas.axes, label=label, fraction=0.025, aspect=14, pad=0.015
        )
        colour_bar.set_ticks(range(len(names)), labels=names, size=8)
        colour_bar.ax.minorticks_off()

    return map_panels(report, name, caption, parts, draw=draw, mart=mart, add_colour_bar=add_colour_bar)


def point_maps(
    report: Report, name: str, caption: str, parts: Mapping[str, pl.DataFrame], value: str, label: str
) -> Figure | None:
    """Maps of points, coloured by `value` on one scale that runs from its 1st to its 99th percentile."""
    values = [each for cells in parts.values() for each in cells[value]] or [0]
    scale = ScalarMappable(Normalize(*np.percentile(values, [1, 99])), colormaps["plasma"])

    def draw(ax: Axes, cells: pl.DataFrame) -> None:
        ax.scatter(
            cells["longitude_deg"],
            cells["latitude_deg"],
            16,
            scale.to_rgba(cells[value].to_numpy()),
            linewidth=0,
            zorder=5,
        )

    def add_colour_bar(canvas: Canvas) -> None:
        canvas.colorbar(
            scale,
            ax=canvas.axes,
            label=label,
            format=NumberFormatter(report.t),
            extend="both",
            fraction=0.025,
            aspect=14,
            pad=0.015,
        )

    return map_panels(report, name, caption, parts, draw=draw, add_colour_bar=add_colour_bar)
