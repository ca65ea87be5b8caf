"""Compares other builds with the published one: scenarios, and the peels of a retrospective analysis."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import polars as pl
from matplotlib.axes import Axes

from pandalus.flows.explaining.measures import MEASURES, Point, Results, Series, read_results, side_by_side
from pandalus.flows.explaining.scenario import changed_settings_of, is_confidential
from pandalus.flows.sharing.privacy import public_marts
from pandalus.report.blocks import Blocks, Figure, TableColumn, Text
from pandalus.report.charts import draw_line, panel_figure
from pandalus.report.drawing import INK
from pandalus.report.results import Report
from pandalus.workspace import Workspace

if TYPE_CHECKING:
    # It brings statsmodels, which a report does not need.
    from pandalus.flows.explaining.retro import Retrospective

_MAX_FIGURES = 6
_POINTS_SCHEMA = pl.Schema({"build": pl.String, "stock": pl.String, "year": pl.Int64, "value": pl.Float64})


def _label(report: Report, series: Series) -> str:
    return ", ".join(
        filter(None, [report.t(*MEASURES[series.measure].label), series.sex and report.sex_name(series.sex)])
    )


def _comparison_figure(
    report: Report, kind: str, shown: Series, results: Mapping[str, Results], caption: str
) -> Figure | None:
    """A figure of one measure by stock, with a line for each build. The published build's name is empty."""
    points = [
        (build, series.stock, year, point.value)
        for build, build_results in results.items()
        for series, years in build_results.items()
        for year, point in years.items()
        if (series.measure, series.sex) == (shown.measure, shown.sex)
    ]

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_line(
            ax,
            panel_rows.filter(build=""),
            "value",
            report.t("Published", "Publié"),
            color=INK,
            marker="",
            linewidth=2.2,
        )
        for number, build in enumerate(list(results)[1:]):
            draw_line(ax, panel_rows.filter(build=build), "value", build, style_index=number, linewidth=1)

    rows, label = pl.DataFrame(points, _POINTS_SCHEMA, orient="row"), _label(report, shown)
    name = "-".join(filter(None, [kind, shown.measure, shown.sex])).replace("_", "-")
    return panel_figure(
        report,
        name,
        f"{label}{caption}",
        rows,
        y="value",
        y_label=label,
        draw=draw,
        by="stock" if shown.stock else None,
    )


def _format_point(report: Report, point: Point | None, decimals: int) -> str:
    text = report.t.number(point.value if point else None, decimals)
    return f"{text} ({report.t.word(point.zone)})" if point and point.zone else text


def _describe_changes(report: Report, scenario: Workspace) -> str:
    """The settings that a scenario changes. Only numbers are quoted, since text may be an identifier."""

    def describe(change: dict[str, Any]) -> str:
        is_number = isinstance(change["after"], int | float)
        return f"{change['key']} = {json.dumps(change['after'])}" if is_number else str(change["key"])

    return f"{', '.join(map(describe, changed_settings_of(scenario)))}."


def comparison_blocks(report: Report, scenarios: Mapping[str, Workspace]) -> Blocks:
    """The table and figures that set these scenarios beside the published results."""
    t, results = report.t, {"": read_results(report.db)}
    for name, scenario in scenarios.items():
        with public_marts(scenario, report.privacy, in_english=False) as db:
            results[name] = read_results(db)
    comparisons = list(side_by_side(results, report.final_year))
    rows = [
        {"stock": series.stock or t("All", "Tous"), "result": _label(report, series), "year": year}
        | {
            f"_{position}": _format_point(report, each, MEASURES[series.measure].decimals)
            for position, each in enumerate(points)
        }
        for series, year, _, points in comparisons
    ]
    columns = [
        TableColumn("result", t("Result", "Résultat")),
        TableColumn("year", t("Year", "Année")),
        *(TableColumn(f"_{position}", name or t("Published", "Publié")) for position, name in enumerate(results)),
    ]
    caption = t(
        "The advice in each scenario, and each other result that moved, in the last final year in which it did. No scenario is the advice.",
        "L'avis selon chaque scénario, et chaque autre résultat qui a changé, pour la dernière année définitive où il a changé. Aucun scénario ne constitue l'avis.",
    )
    yield report.table("scenarios", caption, pl.DataFrame(rows, infer_schema_length=None), columns)
    moved = {
        (each.series.measure, each.series.sex): each.series for each in comparisons if each.n_years_moved and each.year
    }
    for series in list(moved.values())[:_MAX_FIGURES]:
        caption = t(", as published and in each scenario.", ", selon l'évaluation publiée et chaque scénario.")
        yield _comparison_figure(report, "scenarios", shown=series, results=results, caption=caption)


def blocks(report: Report) -> Blocks:
    t, shown = report.t, {}
    for name, scenario in report.scenarios.items():
        if scenario is None:
            text = t(
                f"It could not be built. The command pandalus scenario {name} says why.",
                f"Il n'a pas pu être construit. La commande pandalus scenario {name} en donne la raison.",
            )
        elif is_confidential(scenario):
            text = t(
                "It is not shown, as its difference from the published results could expose a vessel.",
                "Il n'est pas présenté, car son écart avec les résultats publiés pourrait révéler un navire.",
            )
        else:
            shown[name], text = scenario, t.labelled(t("It changes", "Il modifie"), _describe_changes(report, scenario))
        yield Text(text, lead=name)
    if shown:
        yield from comparison_blocks(report, shown)


def retrospective_blocks(report: Report, found: "Retrospective") -> Blocks:
    """The figures of a retrospective analysis, for only the series and years that the public marts show."""
    public = read_results(report.db)
    results = {"": found.published} | {f"Up to {year}": peel for year, peel in found.peels.items()}
    results = {
        build: {
            series: {year: point for year, point in years.items() if year in public.get(series, ())}
            for series, years in build_results.items()
        }
        for build, build_results in results.items()
    }
    for series in {(each.measure, each.sex): each for each in found.published}.values():
        yield _comparison_figure(
            report, "retro", shown=series, results=results, caption=", as published and without the last years."
        )
