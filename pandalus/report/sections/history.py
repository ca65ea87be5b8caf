"""How the indicator has stood to its parts, to the next year's fishery, and to predators (Savard 2012)."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SEXES, Blocks
from pandalus.report.charts import line, lines_by, panels, points
from pandalus.report.drawing import INK
from pandalus.report.results import Report
from pandalus.report.sections.advice import INDEX_LABEL, INDICATOR_LABEL, INDICATOR_ORIGINS

_PREDATORS_DRAWN = 3


def _combined(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        f"""
        select stock, year, sex, combined_index, main_indicator, origin from marts.stock_indices
        inner join marts.stock_status using (stock, year) inner join ({INDICATOR_ORIGINS}) using (stock, year)
        """
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        lines_by(ax, own, "combined_index", "sex", t.words(SEXES), linewidth=1)
        line(
            ax, own.unique("year"), "main_indicator", t("Main indicator", "Indicateur principal"), color=INK, marker=""
        )

    caption = t(
        "The combined index of each sex, which is the mean of its indices from the fishery and the survey.",
        "Indice combiné de chaque sexe, soit la moyenne de ses indices de la pêche et du relevé.",
    )
    yield panels(report, "combined-indices", caption, rows, "combined_index", t(*INDEX_LABEL), draw)


def _next_year(report: Report) -> Blocks:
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
        where advice_index = 'main_indicator' and main_indicator is not null and not landed.is_provisional
        """
    )

    def draw_tonnes(ax: Axes, own: pl.DataFrame) -> None:
        points(ax, own, "landing_t", t("Landings", "Débarquements"), 0, "main_indicator")
        points(ax, own, "tac_t", "TAC", 1, "main_indicator", 5, markerfacecolor="none")
        ax.set_xlim(left=0)

    def draw_numbers(ax: Axes, own: pl.DataFrame) -> None:
        points(ax, own, "catch_million", "", 0, "main_indicator")
        ax.set_xlim(left=0)

    caption = t(
        "The TAC and the landings of each year, against the indicator of the year before.",
        "TAC et débarquements de chaque année, selon l'indicateur de l'année précédente.",
    )
    y_label = t("Next year's weight (t)", "Poids de l'année suivante (t)")
    yield panels(
        report,
        "next-landings",
        caption,
        rows,
        "landing_t",
        y_label,
        draw_tonnes,
        x_label=t(*INDICATOR_LABEL),
        mart="landings",
    )
    caption = t(
        "The numbers caught in each year, against the indicator of the year before.",
        "Nombre capturé chaque année, selon l'indicateur de l'année précédente.",
    )
    y_label = t("Next year's catch (millions)", "Captures de l'année suivante (millions)")
    yield panels(
        report,
        "next-numbers",
        caption,
        rows,
        "catch_million",
        y_label,
        draw_numbers,
        x_label=t(*INDICATOR_LABEL),
        mart="catch_numbers",
    )


def _predators(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select stock, year, species, main_indicator,
            biomass_t / nullif(avg(biomass_t) over (partition by stock, species), 0) as relative_biomass
        from marts.stock_status left join marts.predator_catch using (stock, year)
        where advice_index = 'main_indicator'
        """
    )
    followed = [row["species"] for row in report.facts.settings["ecosystem_predators"]][:_PREDATORS_DRAWN]

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        lines_by(
            ax,
            own,
            "relative_biomass",
            "species",
            {code: report.species(code) for code in followed},
            linewidth=0.9,
            markersize=2,
        )
        line(
            ax,
            own.unique("year"),
            "main_indicator",
            t("Main indicator", "Indicateur principal"),
            color=INK,
            marker="",
            linewidth=2,
        )

    caption = t(
        "The main indicator, and each predator's survey biomass over its own mean.",
        "Indicateur principal, et biomasse de chaque prédateur dans le relevé, rapportée à sa moyenne.",
    )
    yield panels(
        report,
        "indicator-and-predators",
        caption,
        rows,
        "relative_biomass",
        t("Relative level", "Niveau relatif"),
        draw,
    )


def blocks(report: Report) -> Blocks:
    for part in (_combined, _next_year, _predators):
        yield from part(report)
