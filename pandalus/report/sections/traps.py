"""A trap fishery's catch rates and soak curves."""

import numpy as np
import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn, Text
from pandalus.report.charts import band, line, lines_by, panels, stacked
from pandalus.report.drawing import COLOURS, GREY
from pandalus.report.results import Report
from pandalus.report.sections.catch_rates import model_checks


def _soak(report: Report, gears: dict[str, str]) -> Blocks:
    t = report.t
    rows, year = report.of_headline_year(
        report.rows(
            """
            select * from (select stock, gear, year, soak_days, cpue_kg_trap from marts.soak_times)
            left join marts.soak_curves using (stock, gear, year)
            """
        )
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        lines_by(ax, own, "cpue_kg_trap", "gear", gears, "soak_days", linestyle="", markersize=5)
        for number, gear in enumerate(gears):
            curve = own.filter(gear=gear).select("a_kg_trap", "b_kg_trap", "c_per_day").drop_nulls()
            for a, b, c in curve.head(1).rows():
                days = np.linspace(min(own["soak_days"]), max(own["soak_days"]), 60)
                ax.plot(days, a - b * np.expm1(-c * days), color=COLOURS[number % len(COLOURS)])
        ax.set_xlim(left=0)

    caption = t(
        f"Mean catch at each soak time in {year}, with the curves that correct for it.",
        f"Capture moyenne par temps d'immersion en {year}, avec les courbes qui en corrigent l'effet.",
    )
    yield panels(
        report,
        "soak-curves",
        caption,
        rows,
        "cpue_kg_trap",
        t("CPUE (kg/trap)", "PUE (kg/casier)"),
        draw,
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

    def draw_index(ax: Axes, own: pl.DataFrame) -> None:
        ax.axhline(1, color=GREY, linewidth=0.8)
        band(ax, own, "standardized_low", "standardized_high", t("Interval", "Intervalle"))
        line(ax, own, "standardized_index", t("Standardized index", "Indice standardisé"))

    caption = t(
        "Catch per trap (CPUE), standardized for soak time, trap type and month.",
        "Prises par casier (PUE), standardisées selon le temps d'immersion, le type de casier et le mois.",
    )
    yield panels(
        report,
        "trap-index",
        caption,
        rows,
        "standardized_index",
        t("Index (series mean = 1)", "Indice (moyenne de la série = 1)"),
        draw_index,
    )

    def draw_rates(ax: Axes, own: pl.DataFrame) -> None:
        line(ax, own, "nominal_kg_trap", t("Nominal", "Nominale"), 1, linestyle="--")
        line(ax, own, "corrected_kg_trap", t("Corrected for soak time", "Corrigée du temps d'immersion"))

    plain = rows.drop("reason", "caveats")
    caption = t(
        "Catch per trap, as logged and corrected. Years of few vessels are withheld.",
        "Prises par casier, déclarées et corrigées. Les années comptant peu de navires sont masquées.",
    )
    yield panels(
        report, "trap-cpue", caption, plain, "nominal_kg_trap", t("CPUE (kg/trap)", "PUE (kg/casier)"), draw_rates
    )
    yield panels(
        report,
        "soak-times",
        t("Mean soak time.", "Temps d'immersion moyen."),
        plain,
        "mean_soak_days",
        t("Soak time (days)", "Temps d'immersion (jours)"),
    )
    landed = report.rows("select * replace (coalesce(gear_code, 'other') as gear_code) from marts.trap_landings")
    codes = sorted({*landed["gear_code"], *report.rows("select gear from marts.soak_times")["gear"]})
    gears = {
        code: t.word(code) if code == "other" else t(f"Trap type {code}", f"Casier de type {code}") for code in codes
    }
    yield from _soak(report, gears)
    yield panels(
        report,
        "trap-landings",
        t(
            "Landings by trap type. A bar lacks the types that are withheld.",
            "Débarquements par type de casier. Les types masqués manquent à leur barre.",
        ),
        landed,
        "landing_t",
        t("Landings (t)", "Débarquements (t)"),
        lambda ax, own: stacked(ax, own, "landing_t", "gear_code", gears),
        mart="trap_landings",
    )
    latest, year = report.of_headline_year(rows)
    columns = [
        TableColumn("landing_t", t("Landings (t)", "Débarquements (t)"), 0),
        TableColumn("mean_soak_days", t("Soak (days)", "Immersion (jours)"), 1),
        TableColumn("nominal_kg_trap", t("Nominal (kg/trap)", "Nominale (kg/casier)"), 1),
        TableColumn("corrected_kg_trap", t("Corrected (kg/trap)", "Corrigée (kg/casier)"), 1),
        TableColumn("standardized_index", t("Index", "Indice"), 2),
        TableColumn("standardized_low", t("Low", "Borne inf."), 2),
        TableColumn("standardized_high", t("High", "Borne sup."), 2),
    ]
    yield report.table("trap-cpue", t(f"The trap fishery in {year}.", f"Pêche au casier en {year}."), latest, columns)
    yield from model_checks(report)
