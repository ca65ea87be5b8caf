"""The section on landings and TACs."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn
from pandalus.report.charts import draw_line, draw_stacked_bars, panel_figure
from pandalus.report.drawing import INK
from pandalus.report.results import Report

_RECENT_YEARS = 5


def blocks(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.landings")
    y_label = t("Weight (t)", "Poids (t)")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_stacked_bars(
            ax, panel_rows, "landing_t", by="stock", labels={panel_rows["stock"][0]: t("Landings", "Débarquements")}
        )
        draw_line(
            ax,
            panel_rows.drop("origin"),
            "tac_t",
            "TAC",
            color=INK,
            marker="_",
            markersize=5,
            linewidth=0.9,
            drawstyle="steps-mid",
        )

    caption = t(
        "Landings and total allowable catch (TAC), by stock.",
        "Débarquements et total autorisé des captures (TAC), par stock.",
    )
    if not rows["tac_t"].count():
        caption = t("Landings, by stock.", "Débarquements, par stock.")
    yield panel_figure(report, "landings", caption, rows, y="landing_t", y_label=y_label, draw=draw, mart="landings")
    stocks_landed = rows.drop_nulls("landing_t")["stock"].n_unique()
    yield panel_figure(
        report,
        "landings-together",
        t(
            "Landings of all stocks, stacked.",
            "Débarquements de tous les stocks, cumulés.",
        ),
        rows.drop("caveats") if stocks_landed > 1 else rows.clear(),
        y="landing_t",
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_stacked_bars(ax, panel_rows, "landing_t", by="stock", labels=report.stocks),
        by=None,
        mart="landings",
    )
    months, year = report.of_headline_year(report.rows("select * exclude (reason) from marts.monthly_catch_effort"))

    def draw_months(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_stacked_bars(ax, panel_rows, "catch_t", by="stock", labels={panel_rows["stock"][0]: ""}, x="month")
        ax.set_xticks(range(1, 13), list("JFMAMJJASOND"))
        ax.set_xlim(0.4, 12.6)

    yield panel_figure(
        report,
        "monthly-catch",
        t(f"Catch by month in {year}.", f"Captures par mois en {year}."),
        months,
        y="catch_t",
        y_label=t("Catch (t)", "Captures (t)"),
        draw=draw_months,
        x_label=t("Month", "Mois"),
        mart="monthly_catch_effort",
    )
    recent = rows.filter(pl.col("year") > pl.col("year").max() - _RECENT_YEARS).with_columns(
        taken_pct=pl.when(pl.col("tac_t") > 0).then(100 * pl.col("landing_t") / pl.col("tac_t"))
    )
    columns = [
        TableColumn("year", t("Year", "Année")),
        TableColumn("landing_t", t("Landings (t)", "Débarquements (t)"), decimals=0),
        TableColumn("tac_t", "TAC (t)", decimals=0),
        TableColumn("taken_pct", t("TAC taken (%)", "TAC atteint (%)"), decimals=0),
    ]
    caption = t("Recent landings and TACs.", "Débarquements et TAC récents.")
    if not recent["tac_t"].count():
        caption, columns = t("Recent landings.", "Débarquements récents."), columns[:2]
    yield report.table("landings", caption, recent, columns, mart="landings")
