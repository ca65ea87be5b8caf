"""Draws charts, with one panel for each stock or other group."""

import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import polars as pl
from matplotlib.axes import Axes
from matplotlib.collections import FillBetweenPolyCollection
from matplotlib.figure import Figure as Canvas
from matplotlib.ticker import Formatter, MaxNLocator

from pandalus.report.blocks import SUBSCRIPT, Figure
from pandalus.report.drawing import COLOURS, INK, RED, Drawing
from pandalus.report.language import Language, capitalize_first
from pandalus.report.notes import Note
from pandalus.report.results import Report

MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
HATCHES = ("", "////", "....", "\\\\\\\\", "xxxx", "----", "++++", "oo")
_FILLS = tuple(zip(COLOURS, HATCHES, strict=True))
WIDTH_IN = 8.0

DrawPanel = Callable[[Axes, pl.DataFrame], object]
"""A function that draws one panel's rows on its axes."""
_LEGEND_CHARACTERS = 104
_MAX_BAND_OVER_LINE = 2
_BASIS_COLUMNS = ("origin", "coverage")
"""Years that differ in one of these columns are not joined by a line."""


class NumberFormatter(Formatter):
    """Formats tick labels as the language writes numbers, with as few decimals as they need."""

    def __init__(self, t: Language, *, same_decimals: bool = True) -> None:
        self.t, self.same_decimals = t, same_decimals

    def format_ticks(self, values: list[float]) -> list[str]:
        if len(values) > 1 and not self.same_decimals:
            return [self(value) for value in values]
        decimals = next((n for n in range(6) if np.allclose(np.round(values, n), values, rtol=1e-9, atol=1e-12)), 6)
        return [self.t.number(value, decimals) for value in values]

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.format_ticks([x])[0]


def _with_line_breaks(rows: pl.DataFrame, x: str) -> pl.DataFrame:
    """Sort the rows, and add a blank one at each missing year and each change of basis, so that no line bridges it."""
    if x != "year" or rows.is_empty():
        return rows.sort(x)
    years = pl.DataFrame({x: range(min(rows[x]), max(rows[x]) + 1)})
    rows = years.join(rows.cast({x: pl.Int64}), on=x, how="left", maintain_order="left").cast({x: pl.Float64})
    changes = [pl.col(name) != pl.col(name).shift() for name in _BASIS_COLUMNS if name in rows.columns]
    breaks = rows.filter(pl.any_horizontal(False, *changes)).select(pl.col(x) - 0.5)
    return pl.concat([rows, breaks], how="diagonal").sort(x, maintain_order=True)


def draw_line(
    ax: Axes,
    rows: pl.DataFrame,
    y: str,
    label: str | None = None,
    *,
    style_index: int = 0,
    x: str = "year",
    **style: Any,
) -> None:
    """Draw `y` against `x` as a line, in the colour and marker of `style_index`, unless `y` is all null."""
    if rows[y].count():
        rows = _with_line_breaks(rows, x)
        style = {"color": COLOURS[style_index % len(COLOURS)], "marker": MARKERS[style_index % len(MARKERS)]} | style
        ax.plot(
            rows[x].to_numpy(), rows[y].cast(pl.Float64).to_numpy(), label=label and capitalize_first(label), **style
        )


def draw_points(
    ax: Axes,
    rows: pl.DataFrame,
    y: str,
    label: str,
    *,
    style_index: int = 0,
    x: str = "year",
    size: float = 4,
    **style: Any,
) -> None:
    draw_line(ax, rows, y, label, style_index=style_index, x=x, linestyle="", markersize=size, **style)


def draw_band(
    ax: Axes,
    rows: pl.DataFrame,
    low: str,
    high: str,
    *,
    label: str | None = None,
    style_index: int = 0,
    x: str = "year",
) -> None:
    """Shade the interval from `low` to `high`, in the colour of `style_index`."""
    if rows[low].count():
        rows = _with_line_breaks(rows, x)
        x_values, lows, highs = (rows[name].cast(pl.Float64).to_numpy() for name in (x, low, high))
        ax.fill_between(x_values, lows, highs, color=COLOURS[style_index], alpha=0.2, linewidth=0.8, label=label)


def draw_lines_by(
    ax: Axes, rows: pl.DataFrame, y: str, *, by: str, labels: Mapping[Any, str], x: str = "year", **style: Any
) -> None:
    """Draw a line for each value of `by`, which keeps its colour from panel to panel."""
    for style_index, (code, label) in enumerate(labels.items()):
        draw_line(ax, rows.filter(pl.col(by) == code), y, label, style_index=style_index, x=x, **style)


def draw_stacked_bars(
    ax: Axes,
    rows: pl.DataFrame,
    y: str,
    *,
    by: str,
    labels: Mapping[Any, str],
    x: str = "year",
    width: float = 0.85,
    styles: Sequence[tuple[str, str]] = _FILLS,
) -> None:
    """Draw bars of `y`, stacked by the values of `by`."""
    # Each series is one path, which makes a far smaller file than a rectangle for each bar.
    x_values = rows[x].unique().sort()
    edges = np.column_stack([x_values - width / 2, x_values + width / 2]).ravel()
    bottom = np.zeros(len(x_values))
    for style_index, (code, label) in enumerate(labels.items()):
        sums = dict(rows.filter(pl.col(by) == code).drop_nulls(y).group_by(x).agg(pl.sum(y)).rows())
        if sums:
            top = bottom + [sums.get(x_value, 0) for x_value in x_values]
            heights, bases = (np.column_stack([each, np.zeros(len(x_values))]).ravel()[:-1] for each in (top, bottom))
            colour, hatch = styles[style_index % len(styles)]
            style: dict[str, Any] = {"facecolor": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0}
            ax.stairs(
                heights, np.maximum.accumulate(edges), baseline=bases, fill=True, label=capitalize_first(label), **style
            )
            bottom = top


def truncate(text: str, max_length: int = 40) -> str:
    """The text, cut short with an ellipsis if it is longer than `max_length`."""
    return text if len(text) <= max_length else f"{text[: max_length - 1]}…"


def axis_text(label: str, width: int = 56) -> dict[str, Any]:
    """The arguments that set an axis label: wrapped, with symbols such as Bmsy given their subscripts."""
    text = "\n".join(textwrap.wrap(label, width))
    # Any other label is not read as mathematics, since it may hold a user's words.
    has_symbols = bool(SUBSCRIPT.search(text)) and not set(text) & set("$\\")
    return {
        "text": SUBSCRIPT.sub(lambda match: rf"$_\mathdefault{{{match[0].upper()}}}$", text) if has_symbols else text,
        "parse_math": has_symbols,
    }


def finish_drawing(report: Report, canvas: Canvas, name: str) -> Drawing:
    """Add the legend and the mark of simulated data to a canvas."""
    handles = {
        truncate(capitalize_first(label), 55): handle
        for ax in canvas.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    if handles:
        n_columns = max(min(len(handles), _LEGEND_CHARACTERS // (max(map(len, handles)) + 8)), 1)
        canvas.legend(list(handles.values()), list(handles), loc="outside upper center", ncols=n_columns)
    if report.is_simulated:
        # On the figure itself, since it is also saved alone.
        canvas.get_layout_engine().set(rect=(0, 0, 0.98, 1))  # type: ignore[union-attr, call-arg]
        mark = report.t("SIMULATED DATA", "DONNÉES SIMULÉES")
        canvas.text(0.997, 0.5, mark, rotation=270, ha="right", va="center", color=RED, size=8, weight="bold")
    return Drawing(name, canvas)


def mark_area_extension(report: Report, ax: Axes, rows: pl.DataFrame) -> None:
    """Mark the year when the survey's area grew, since a jump there is no change in the stock."""
    years = rows.select("year", "coverage").drop_nulls().unique()
    if years["coverage"].n_unique() > 1 and years["year"].is_unique().all():
        label = report.t("The survey's area grew", "Agrandissement de l'aire du relevé")
        first_year = min(years.filter(coverage="extended")["year"])
        ax.axvline(first_year - 0.5, color=INK, linestyle=":", linewidth=1, label=label)


def supplied_note(report: Report, rows: pl.DataFrame) -> list[Note]:
    """The note that these values were supplied, as a list that is empty if none was."""
    text = report.t(
        "The values of each figure that points to this note come from supplied estimates, and not from raw records.",
        "Les valeurs de chaque figure qui renvoie à cette note proviennent d'estimations fournies, et non de données brutes.",
    )
    return [Note(text)] if "origin" in rows.columns and rows["origin"].str.contains("supplied").any() else []


def _shade_supplied(report: Report, axes: list[Axes], parts: list[pl.DataFrame]) -> None:
    """Shade the years whose values were supplied."""
    t, is_supplied = report.t, pl.col("origin").str.contains("supplied")
    label = t("Supplied, in whole or in part", "Valeurs fournies, en tout ou en partie")
    for ax, part in zip(axes, parts, strict=True):
        years = part.filter(is_supplied).select(pl.col("year").unique().sort())
        for run in years.with_columns(run=pl.col("year") - pl.int_range(pl.len())).partition_by("run"):
            ends = run["year"][0] - 0.5, run["year"][-1] + 0.5
            ax.axvspan(*ends, color="#8A8F98", alpha=0.18, linewidth=0, label=label, zorder=0.5)


def format_year_axes(report: Report, axes: list[Axes]) -> None:
    """Give every panel the same axis of years, and hatch the provisional years."""
    first, last = min(ax.dataLim.x0 for ax in axes), max(ax.dataLim.x1 for ax in axes)
    for ax in axes:
        ax.set_xlim(round(first) - 1, round(last) + 1)
        ax.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
        ax.xaxis.set_major_formatter("{x:.0f}")
        if last > report.final_year + 0.5:
            label = report.t("Provisional", "Provisoire")
            ax.axvspan(
                report.final_year + 0.5,
                round(last) + 1,
                fill=False,
                hatch="///",
                color="#C5C9CF",
                linewidth=0,
                label=label,
                zorder=0,
            )


def needed_y_max(ax: Axes) -> float:
    """The upper limit that a panel's y axis needs.

    A very wide interval is left to run off the top, since it would otherwise flatten the series.
    """
    drawn = [y for each in ax.lines for y in np.ravel(each.get_ydata()) if np.isfinite(y)]
    has_band = any(isinstance(each, FillBetweenPolyCollection) for each in ax.collections)
    return float(
        min(ax.dataLim.y1, _MAX_BAND_OVER_LINE * max(drawn)) if has_band and drawn and max(drawn) > 0 else ax.dataLim.y1
    )


def describe_panels(report: Report, titles: Sequence[str]) -> str:
    """The sentence of a figure's alternative text that lists its panels."""
    return f" {report.t.labelled(report.t('Panels', 'Panneaux'), ', '.join(titles))}." if any(titles) else ""


def draw_panel(report: Report, ax: Axes, title: str, draw: Callable[[], object], *, from_zero: bool = True) -> None:
    """Call `draw`, and give its panel a title, ticks in the report's language and the limits of its y axis."""
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(NumberFormatter(report.t))
    draw()
    ax.set_title(truncate(capitalize_first(title)))
    if from_zero and ax.get_autoscaley_on():
        ax.set_ylim(1.15 * min(ax.dataLim.y0, 0), 1.06 * needed_y_max(ax) if ax.dataLim.y1 > 0 else 1)
    if ax.dataLim.y1 > 1.001 * max(ax.get_ylim()) > 0:
        ax.set_title(report.t("interval cut off", "intervalle tronqué"), loc="right", size=7, weight="normal")


def panel_figure(
    report: Report,
    name: str,
    caption: str,
    rows: pl.DataFrame,
    *,
    y: str,
    y_label: str,
    draw: DrawPanel | None = None,
    x_label: str | None = None,
    by: str | None = "stock",
    titles: Mapping[Any, str] | None = None,
    mart: str | None = None,
    from_zero: bool = True,
) -> Figure | None:
    """A figure with a panel for each value of `by` that has some `y`, or None if there is nothing to draw.

    With `by=None` there is a single panel. The x axis is of years, unless `x_label` is given. `draw` draws a panel, and
    may set its own ticks; by default, `y` is drawn as a line. A note says if rows of `mart` are withheld.
    """
    parts = (
        [(title, rows.filter(pl.col(by) == code)) for code, title in (titles or report.stocks).items()]
        if by
        else [("", rows)]
    )
    parts = [(title, part) for title, part in parts if part[y].count()]
    if not parts:
        return None
    t, drawn = report.t, [part.drop_nulls(y) for _, part in parts]
    has_origins = x_label is None and {"year", "origin"} <= set(rows.columns)
    are_all_supplied = has_origins and pl.concat(drawn)["origin"].eq_missing("supplied").all()

    def draw_canvas() -> Drawing:
        n_columns = min(len(parts), 2)
        n_rows = math.ceil(len(parts) / n_columns)
        canvas = Canvas((WIDTH_IN, 3.2 if n_rows == 1 else 1.1 + 1.75 * n_rows), layout="constrained")
        axes = [canvas.add_subplot(n_rows, n_columns, number + 1) for number in range(len(parts))]
        for ax, (title, part) in zip(axes, parts, strict=True):
            draw_panel(report, ax, title, partial(draw or partial(draw_line, y=y), ax, part), from_zero=from_zero)
        if x_label is None:
            format_year_axes(report, axes)
            if has_origins and not are_all_supplied:
                _shade_supplied(report, axes, drawn)
            for ax, part in zip(axes, drawn, strict=True) if {"year", "coverage"} <= set(rows.columns) else ():
                mark_area_extension(report, ax, part)
        canvas.supxlabel("").set(**axis_text(x_label or t("Year", "Année"), 100))
        canvas.supylabel("", multialignment="center").set(**axis_text(y_label, 36 if n_rows == 1 else 56))
        return finish_drawing(report, canvas, name)

    across = x_label or t("Year", "Année")
    description = t(f"A chart of {y_label} against {across}.", f"Graphique : {y_label} selon {across}.")
    return Figure(
        name,
        caption,
        picture=report.picture(name, draw_canvas, rows),
        notes=[
            *(supplied_note(report, rows) if are_all_supplied else []),
            *report.notes(rows),
            *report.withheld_note(mart),
        ],
        description=f"{caption} {description}{describe_panels(report, [title for title, _ in parts])}",
    )
