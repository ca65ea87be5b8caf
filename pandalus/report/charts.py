"""Draws panels of series."""

import math
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl
from matplotlib.axes import Axes
from matplotlib.collections import FillBetweenPolyCollection
from matplotlib.figure import Figure as Canvas
from matplotlib.ticker import Formatter, MaxNLocator

from pandalus.report.blocks import Figure
from pandalus.report.drawing import COLOURS, INK, RED, Drawing
from pandalus.report.language import Language, capital
from pandalus.report.results import Report

MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
HATCHES = ("", "////", "....", "\\\\\\\\", "xxxx", "----", "++++", "oo")
_FILLS = tuple(zip(COLOURS, HATCHES, strict=True))
WIDTH_IN = 8.0

Draw = Callable[[Axes, pl.DataFrame], object]
_LEGEND_CHARACTERS = 104
_BAND_REACH = 2
_ON_ONE_BASIS = ("origin", "coverage")
"""Years that differ in one of these columns are not joined by a line."""


class Numbers(Formatter):
    """Writes ticks as the language writes numbers, with the decimals that they need."""

    def __init__(self, t: Language, *, are_alike: bool = True) -> None:
        self.t, self.are_alike = t, are_alike

    def format_ticks(self, values: list[float]) -> list[str]:
        if len(values) > 1 and not self.are_alike:
            return [self(value) for value in values]
        decimals = next((n for n in range(6) if np.allclose(np.round(values, n), values, rtol=1e-9, atol=1e-12)), 6)
        return [self.t.number(value, decimals) for value in values]

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.format_ticks([x])[0]


def _yearly(rows: pl.DataFrame, x: str) -> pl.DataFrame:
    """The rows in order, with a blank one at each missing year and each change of basis, so that no line bridges it."""
    if x != "year" or rows.is_empty():
        return rows.sort(x)
    years = pl.DataFrame({x: range(min(rows[x]), max(rows[x]) + 1)})
    rows = years.join(rows.cast({x: pl.Int64}), on=x, how="left", maintain_order="left").cast({x: pl.Float64})
    changes = [pl.col(name) != pl.col(name).shift() for name in _ON_ONE_BASIS if name in rows.columns]
    breaks = rows.filter(pl.any_horizontal(False, *changes)).select(pl.col(x) - 0.5)
    return pl.concat([rows, breaks], how="diagonal").sort(x, maintain_order=True)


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


def finish(report: Report, canvas: Canvas, name: str, caption: str, notes: list[str], description: str) -> Figure:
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
    return Figure(name, caption, Drawing(name, canvas), notes, f"{caption} {description}")


def mark_extension(report: Report, ax: Axes, rows: pl.DataFrame) -> None:
    """Mark the year when the survey's area grew, since a jump there is no change in the stock."""
    years = rows.select("year", "coverage").drop_nulls().unique()
    if years["coverage"].n_unique() > 1 and years["year"].is_unique().all():
        label = report.t("The survey's area grew", "Agrandissement de l'aire du relevé")
        first_year = min(years.filter(coverage="extended")["year"])
        ax.axvline(first_year - 0.5, color=INK, linestyle=":", linewidth=1, label=label)


def _mark_supplied(report: Report, axes: list[Axes], parts: list[pl.DataFrame]) -> list[str]:
    """Shade the years whose values were supplied. If all were, a note says so instead."""
    t, is_supplied = report.t, pl.col("origin").str.contains("supplied")
    if not pl.concat(parts).filter(~pl.col("origin").eq_missing("supplied")).height:
        return [
            t(
                "These values were supplied as a series, and not computed from raw records.",
                "Ces valeurs ont été fournies sous forme de série, et non calculées à partir des données brutes.",
            )
        ]
    label = t("Supplied, in whole or in part", "Valeurs fournies, en tout ou en partie")
    for ax, part in zip(axes, parts, strict=True):
        years = part.filter(is_supplied).select(pl.col("year").unique().sort())
        for run in years.with_columns(run=pl.col("year") - pl.int_range(pl.len())).partition_by("run"):
            ends = run["year"][0] - 0.5, run["year"][-1] + 0.5
            ax.axvspan(*ends, color="#8A8F98", alpha=0.18, linewidth=0, label=label, zorder=0.5)
    return []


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


def top_of(ax: Axes) -> float:
    """The height that a panel needs. One very wide interval runs off its top, or it would flatten the series."""
    drawn = [y for each in ax.lines for y in np.ravel(each.get_ydata()) if np.isfinite(y)]
    has_band = any(isinstance(each, FillBetweenPolyCollection) for each in ax.collections)
    return float(
        min(ax.dataLim.y1, _BAND_REACH * max(drawn)) if has_band and drawn and max(drawn) > 0 else ax.dataLim.y1
    )


def panels_named(report: Report, titles: Sequence[str]) -> str:
    return f" {report.t.labelled(report.t('Panels', 'Panneaux'), ', '.join(titles))}." if any(titles) else ""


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
    canvas = Canvas((WIDTH_IN, 3.4 if n_rows == 1 else 1.1 + 1.75 * n_rows), layout="constrained")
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
            ax.set_ylim(1.15 * min(ax.dataLim.y0, 0), 1.06 * top_of(ax) if ax.dataLim.y1 > 0 else 1)
    notes = [*report.notes(rows), *report.withheld_note(mart)]
    if any(ax.dataLim.y1 > 1.001 * max(ax.get_ylim()) > 0 for ax in axes):
        notes.insert(
            0, report.t("An interval runs off the top of its panel.", "Un intervalle dépasse le haut de son panneau.")
        )
    if x_label is None:
        _mark_years(report, axes)
        drawn = [part.drop_nulls(y) for _, part in parts]
        if {"year", "origin"} <= set(rows.columns):
            notes[:0] = _mark_supplied(report, axes, drawn)
        if {"year", "coverage"} <= set(rows.columns):
            for ax, part in zip(axes, drawn, strict=True):
                mark_extension(report, ax, part)
    x_label = x_label or report.t("Year", "Année")
    canvas.supxlabel(x_label)
    canvas.supylabel("\n".join(textwrap.wrap(y_label, 38 if n_rows == 1 else 56)), multialignment="center")
    description = report.t(f"A chart of {y_label} against {x_label}.", f"Graphique : {y_label} selon {x_label}.")
    return finish(
        report, canvas, name, caption, notes, description + panels_named(report, [title for title, _ in parts])
    )
