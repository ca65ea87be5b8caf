"""The section on a trap fishery's catch rates and soak curves."""

import numpy as np
import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn, Text
from pandalus.report.charts import draw_band, draw_line, draw_lines_by, draw_stacked_bars, panel_figure
from pandalus.report.drawing import COLOURS, GREY
from pandalus.report.results import Report
from pandalus.report.sections.catch_rates import model_checks


def _soak_curve_figure(report: Report, gears: dict[str, str]) -> Blocks:
    t = report.t
    rows, year = report.of_headline_year(
        report.rows(
            """
            select * from (select stock, gear, year, soak_days, cpue_kg_trap from marts.soak_times)
            left join marts.soak_curves using (stock, gear, year)
            """
        )
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_lines_by(
            ax, panel_rows, "cpue_kg_trap", by="gear", labels=gears, x="soak_days", linestyle="", markersize=5
        )
        for number, gear in enumerate(gears):
            curve = panel_rows.filter(gear=gear).select("a_kg_trap", "b_kg_trap", "c_per_day").drop_nulls()
            for a, b, c in curve.head(1).rows():
                days = np.linspace(min(panel_rows["soak_days"]), max(panel_rows["soak_days"]), 60)
                ax.plot(days, a - b * np.expm1(-c * days), color=COLOURS[number % len(COLOURS)])
        ax.set_xlim(left=0)

    caption = t(
        f"Mean catch at each soak time in {year}, with the curves that correct for it.",
        f"Capture moyenne par temps d'immersion en {year}, avec les courbes qui en corrigent l'effet.",
    )
    yield panel_figure(
        report,
        "soak-curves",
        caption,
        rows,
        y="cpue_kg_trap",
        y_label=t("CPUE (kg/trap)", "PUE (kg/casier)"),
        draw=draw,
        x_label=t("Soak time (days)", "Temps d'immersion (jours)"),
        mart="soak_times",
    )


def blocks(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.trap_cpue")
    if report.facts.setting("fishery", "method") != "trap":
        yield Text(
            t(
                'This is not a trap fishery. For one, set fishery.method = "trap".',
                "Il ne s'agit pas d'une pêche au casier. Sinon, indiquer fishery.method = \"trap\".",
            ),
            is_filler=True,
        )
        return

    def draw_index(ax: Axes, panel_rows: pl.DataFrame) -> None:
        ax.axhline(1, color=GREY, linewidth=0.8)
        draw_band(ax, panel_rows, "standardized_low", "standardized_high", label=report.interval_name("cpue"))
        draw_line(ax, panel_rows, "standardized_index", t("Standardized index", "Indice standardisé"))

    caption = t(
        "Catch per trap (CPUE), standardized for soak time, trap type and month.",
        "Prises par casier (PUE), standardisées selon le temps d'immersion, le type de casier et le mois.",
    )
    yield panel_figure(
        report,
        "trap-index",
        caption,
        rows,
        y="standardized_index",
        y_label=t("Index (series mean = 1)", "Indice (moyenne de la série = 1)"),
        draw=draw_index,
    )

    def draw_rates(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_line(ax, panel_rows, "nominal_kg_trap", t("Nominal", "Nominale"), style_index=1, linestyle="--")
        draw_line(ax, panel_rows, "corrected_kg_trap", t("Corrected for soak time", "Corrigée du temps d'immersion"))

    without_notes = rows.drop("reason", "caveats")
    caption = t(
        "Catch per trap, as logged and corrected. Years of few vessels are withheld.",
        "Prises par casier, déclarées et corrigées. Les années comptant peu de navires sont masquées.",
    )
    yield panel_figure(
        report,
        "trap-cpue",
        caption,
        without_notes,
        y="nominal_kg_trap",
        y_label=t("CPUE (kg/trap)", "PUE (kg/casier)"),
        draw=draw_rates,
    )
    yield panel_figure(
        report,
        "soak-times",
        t("Mean soak time.", "Temps d'immersion moyen."),
        without_notes,
        y="mean_soak_days",
        y_label=t("Soak time (days)", "Temps d'immersion (jours)"),
    )
    landed = report.rows("select * replace (coalesce(gear_code, 'other') as gear_code) from marts.trap_landings")
    codes = sorted({*landed["gear_code"], *report.rows("select gear from marts.soak_times")["gear"]})
    gears = {
        code: t.word(code) if code == "other" else t(f"Trap type {code}", f"Casier de type {code}") for code in codes
    }
    yield from _soak_curve_figure(report, gears)
    yield panel_figure(
        report,
        "trap-landings",
        t(
            "Landings by trap type. A bar lacks the types that are withheld.",
            "Débarquements par type de casier. Les types masqués manquent à leur barre.",
        ),
        landed,
        y="landing_t",
        y_label=t("Landings (t)", "Débarquements (t)"),
        draw=lambda ax, panel_rows: draw_stacked_bars(ax, panel_rows, "landing_t", by="gear_code", labels=gears),
        mart="trap_landings",
    )
    latest, year = report.of_headline_year(rows)
    columns = [
        TableColumn("landing_t", t("Landings (t)", "Débarquements (t)"), decimals=0),
        TableColumn("mean_soak_days", t("Soak (days)", "Immersion (jours)"), decimals=1),
        TableColumn("nominal_kg_trap", t("Nominal (kg/trap)", "Nominale (kg/casier)"), decimals=1),
        TableColumn("corrected_kg_trap", t("Corrected (kg/trap)", "Corrigée (kg/casier)"), decimals=1),
        TableColumn("standardized_index", t("Index", "Indice"), decimals=2),
        TableColumn("standardized_low", t("Lower limit", "Borne inf."), decimals=2),
        TableColumn("standardized_high", t("Upper limit", "Borne sup."), decimals=2),
    ]
    yield report.table("trap-cpue", t(f"The trap fishery in {year}.", f"Pêche au casier en {year}."), latest, columns)
    yield from model_checks(report)
