"""The section that relates the indicator to its indices, the next year's fishery and predators (Savard 2012)."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SEXES, Blocks
from pandalus.report.charts import draw_line, draw_lines_by, draw_points, panel_figure
from pandalus.report.drawing import INK
from pandalus.report.results import Report
from pandalus.report.sections.advice import INDEX_LABEL, INDICATOR_LABEL

_PREDATORS_DRAWN = 3
_INDEX_ORIGINS = """
    select stock, year, list_sort(list_distinct(list(npue_origin) || list(abundance_origin))).array_to_string(' and ') as origin
    from marts.stock_indices group by all
"""


def _combined_index_figure(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        f"""
        select stock, year, sex, combined_index, main_indicator, origin from marts.stock_indices
        inner join marts.stock_status using (stock, year) inner join ({_INDEX_ORIGINS}) using (stock, year)
        """
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_lines_by(ax, panel_rows, "combined_index", by="sex", labels=t.words(SEXES), linewidth=1)
        draw_line(
            ax,
            panel_rows.unique("year"),
            "main_indicator",
            t("Main indicator", "Indicateur principal"),
            color=INK,
            marker="",
        )

    caption = t(
        "The combined index of each sex, which is the mean of its indices from the fishery and the survey.",
        "Indice combiné de chaque sexe, soit la moyenne de ses indices de la pêche et du relevé.",
    )
    yield panel_figure(
        report, "combined-indices", caption, rows, y="combined_index", y_label=t(*INDEX_LABEL), draw=draw
    )


def _next_year_figures(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select status.stock, main_indicator, tac_t, landing_t, catch_million
        from marts.stock_status as status
        left join marts.landings as landed on landed.stock = status.stock and landed.year = status.year + 1
        left join (
            select stock, year, sum(catch_million) as catch_million from marts.catch_numbers
            group by all having count(catch_million) = count(*)
        ) as caught on caught.stock = status.stock and caught.year = status.year + 1
        where advice_scale = 'indicator' and main_indicator is not null and not landed.is_provisional
        """
    )

    def draw_tonnes(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_points(ax, panel_rows, "landing_t", t("Landings", "Débarquements"), style_index=0, x="main_indicator")
        draw_points(ax, panel_rows, "tac_t", "TAC", style_index=1, x="main_indicator", size=5, markerfacecolor="none")
        ax.set_xlim(left=0)

    def draw_numbers(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_points(ax, panel_rows, "catch_million", "", style_index=0, x="main_indicator")
        ax.set_xlim(left=0)

    caption = t(
        "The TAC and the landings of each year, against the indicator of the year before.",
        "TAC et débarquements de chaque année, selon l'indicateur de l'année précédente.",
    )
    y_label = t("Next year's weight (t)", "Poids de l'année suivante (t)")
    yield panel_figure(
        report,
        "next-landings",
        caption,
        rows,
        y="landing_t",
        y_label=y_label,
        draw=draw_tonnes,
        x_label=t(*INDICATOR_LABEL),
        mart="landings",
    )
    caption = t(
        "The numbers caught in each year, against the indicator of the year before.",
        "Nombre capturé chaque année, selon l'indicateur de l'année précédente.",
    )
    y_label = t("Next year's catch (millions)", "Captures de l'année suivante (millions)")
    yield panel_figure(
        report,
        "next-numbers",
        caption,
        rows,
        y="catch_million",
        y_label=y_label,
        draw=draw_numbers,
        x_label=t(*INDICATOR_LABEL),
        mart="catch_numbers",
    )


def _predator_figure(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select stock, year, species, main_indicator,
            biomass_t / nullif(avg(biomass_t) over (partition by stock, species), 0) as relative_biomass
        from marts.stock_status left join marts.predator_catch using (stock, year)
        where advice_scale = 'indicator'
        """
    )
    predators = [row["species"] for row in report.facts.settings["ecosystem_predators"]][:_PREDATORS_DRAWN]

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_lines_by(
            ax,
            panel_rows,
            "relative_biomass",
            by="species",
            labels={code: report.species_name(code) for code in predators},
            linewidth=0.9,
            markersize=2,
        )
        draw_line(
            ax,
            panel_rows.unique("year"),
            "main_indicator",
            t("Main indicator", "Indicateur principal"),
            color=INK,
            marker="",
            linewidth=2,
        )

    caption = t(
        "The main indicator, and the survey biomass of the main predators, each over its own mean.",
        "Indicateur principal, et biomasse des principaux prédateurs dans le relevé, chacune rapportée à sa moyenne.",
    )
    yield panel_figure(
        report,
        "indicator-and-predators",
        caption,
        rows,
        y="relative_biomass",
        y_label=t("Relative level", "Niveau relatif"),
        draw=draw,
    )


def blocks(report: Report) -> Blocks:
    for part in (_combined_index_figure, _next_year_figures, _predator_figure):
        yield from part(report)
