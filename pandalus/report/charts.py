"""Draws panels of series, and turns a figure into SVG whose text is still text."""

import io
import math
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from matplotlib.ticker import Formatter, MaxNLocator

from pandalus.report.blocks import Figure, Report
from pandalus.report.language import Language, capital

# Okabe and Ito's colours, which stay apart for colour-blind readers. Each goes with its own marker.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8A8F98", "#1D2733")
BLUE, ORANGE, GREEN, PURPLE, SKY, RED, GREY, INK = COLOURS
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
HATCHES = ("", "////", "....", "\\\\\\\\", "xxxx", "----", "++++", "oo")
_FILLS = tuple(zip(COLOURS, HATCHES, strict=True))
WIDTH_IN = 9.0

STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 9,
    "text.parse_math": False,
    "text.color": INK,
    "svg.fonttype": "none",
    "svg.hashsalt": "pandalus",
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "grid.color": "#E3E6EA",
    "figure.labelsize": 9,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 3,
    "hatch.linewidth": 0.5,
}

Draw = Callable[[Axes, pl.DataFrame], object]
_LEGEND_CHARACTERS = 118
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


class Numbers(Formatter):
    """Writes ticks as the language writes numbers, with the decimals that they need."""

    def __init__(self, t: Language) -> None:
        self.t = t

    def format_ticks(self, values: list[float]) -> list[str]:
        decimals = next((n for n in range(6) if np.allclose(np.round(values, n), values, rtol=1e-9, atol=1e-12)), 6)
        return [self.t.number(value, decimals) for value in values]

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.format_ticks([x])[0]


def _yearly(rows: pl.DataFrame, x: str) -> pl.DataFrame:
    """The rows in order, with a blank one for each missing year so that no line bridges a gap."""
    if x != "year" or rows.is_empty():
        return rows.sort(x)
    years = pl.DataFrame({x: range(min(rows[x]), max(rows[x]) + 1)})
    return years.join(rows.cast({x: pl.Int64}), on=x, how="left", maintain_order="left")


def line(
    ax: Axes, rows: pl.DataFrame, y: str, label: str | None, number: int = 0, x: str = "year", **style: Any
) -> None:
    if rows[y].count():
        rows = _yearly(rows, x)
        style = {"color": COLOURS[number % len(COLOURS)], "marker": MARKERS[number % len(MARKERS)]} | style
        ax.plot(rows[x].to_numpy(), rows[y].cast(pl.Float64).to_numpy(), label=label and capital(label), **style)


def points(
    ax: Axes, rows: pl.DataFrame, y: str, label: str, number: int = 0, x: str = "year", size: float = 4, **style: Any
) -> None:
    line(ax, rows, y, label, number, x, linestyle="", markersize=size, **style)


def band(
    ax: Axes, rows: pl.DataFrame, low: str, high: str, label: str | None = None, number: int = 0, x: str = "year"
) -> None:
    if rows[low].count():
        rows = _yearly(rows, x)
        places, lows, highs = (rows[name].cast(pl.Float64).to_numpy() for name in (x, low, high))
        ax.fill_between(places, lows, highs, color=COLOURS[number], alpha=0.2, linewidth=0.8, label=label)


def lines_by(
    ax: Axes, rows: pl.DataFrame, y: str, by: str, labels: Mapping[Any, str], x: str = "year", **style: Any
) -> None:
    """Draw a line for each value of `by`, which keeps its colour from panel to panel."""
    for number, (code, label) in enumerate(labels.items()):
        line(ax, rows.filter(pl.col(by) == code), y, label, number, x, **style)


def stacked(
    ax: Axes,
    rows: pl.DataFrame,
    y: str,
    by: str,
    labels: Mapping[Any, str],
    x: str = "year",
    width: float = 0.85,
    styles: Sequence[tuple[str, str]] = _FILLS,
) -> None:
    """Draw stacked bars. Each series is one path, which is far lighter than a rectangle for each bar."""
    places = rows[x].unique().sort()
    edges = np.column_stack([places - width / 2, places + width / 2]).ravel()
    bottom = np.zeros(len(places))
    for number, (code, label) in enumerate(labels.items()):
        sums = dict(rows.filter(pl.col(by) == code).drop_nulls(y).group_by(x).agg(pl.sum(y)).rows())
        if sums:
            top = bottom + [sums.get(place, 0) for place in places]
            heights, bases = (np.column_stack([each, np.zeros(len(places))]).ravel()[:-1] for each in (top, bottom))
            colour, hatch = styles[number % len(styles)]
            style: dict[str, Any] = {"facecolor": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0}
            ax.stairs(heights, np.maximum.accumulate(edges), baseline=bases, fill=True, label=capital(label), **style)
            bottom = top


def shortened(text: str, width: int = 40) -> str:
    return text if len(text) <= width else f"{text[: width - 1]}…"


def finish(report: Report, canvas: Canvas, name: str, caption: str, notes: list[str]) -> Figure:
    handles = {
        shortened(label, 55): handle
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
    text = io.StringIO()
    canvas.savefig(text, format="svg", dpi=130, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = text.getvalue()
    # In a page of many figures, their ids would clash and their style sheets would reach the others.
    svg = re.sub(r'<style.*?</style>|(?<=<g) id="[^"]*"', "", svg[svg.index("<svg") :], flags=re.S)
    svg = re.sub(r'( id="|url\(#|href="#)', rf"\1{name}-", svg)
    svg = svg.replace("font-family: 'DejaVu Sans'", "font-family: 'DejaVu Sans', Verdana, sans-serif")
    svg = svg.replace("<svg ", '<svg stroke-linejoin="round" ', 1)
    return Figure(name, caption, _UNPRINTABLE.sub("", svg), notes)


def _mark_years(report: Report, axes: list[Axes]) -> None:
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


def panels(
    report: Report,
    name: str,
    caption: str,
    rows: pl.DataFrame,
    y: str,
    y_label: str,
    draw: Draw | None = None,
    *,
    x_label: str | None = None,
    by: str | None = "stock",
    titles: Mapping[Any, str] | None = None,
    mart: str | None = None,
    from_zero: bool = True,
) -> Figure | None:
    """A panel for each value of `by` that has some `y`, or one alone. The x axis is of years unless it is labelled.

    `draw` may set its own ticks; without it, `y` is drawn as a line. `mart` is the one whose withheld rows are noted.
    """
    parts = (
        [(title, rows.filter(pl.col(by) == code)) for code, title in (titles or report.stocks).items()]
        if by
        else [("", rows)]
    )
    parts = [(title, part) for title, part in parts if part[y].count()]
    if not parts:
        return None
    n_columns = min(len(parts), 2)
    n_rows = math.ceil(len(parts) / n_columns)
    canvas = Canvas((WIDTH_IN, 3.7 if n_rows == 1 else 1.2 + 2.0 * n_rows), layout="constrained")
    axes = [canvas.add_subplot(n_rows, n_columns, number + 1) for number in range(len(parts))]
    for ax, (title, part) in zip(axes, parts, strict=True):
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(Numbers(report.t))
        if draw:
            draw(ax, part)
        else:
            line(ax, part, y, None)
        ax.set_title(shortened(capital(title)))
        if from_zero and ax.get_autoscaley_on():
            ax.set_ylim(1.15 * min(ax.dataLim.y0, 0), 1.06 * ax.dataLim.y1 if ax.dataLim.y1 > 0 else 1)
    if x_label is None:
        _mark_years(report, axes)
    canvas.supxlabel(x_label or report.t("Year", "Année"))
    canvas.supylabel("\n".join(textwrap.wrap(y_label, 42 if n_rows == 1 else 64)), multialignment="center")
    return finish(report, canvas, name, caption, [*report.notes(rows), *report.withheld_note(mart)])
