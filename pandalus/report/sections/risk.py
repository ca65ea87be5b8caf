"""The section on what could make the advice wrong: sampling error, hyperstability and the ecosystem."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.notes.data import Notes
from pandalus.python_models.harvest_rules import ZONES
from pandalus.report.blocks import SEXES, THREE_SIGNIFICANT_DIGITS, Blocks, TableColumn
from pandalus.report.charts import draw_band, draw_line, draw_lines_by, draw_points, draw_stacked_bars, panel_figure
from pandalus.report.drawing import GREEN, GREY, ORANGE, RED
from pandalus.report.language import year_range
from pandalus.report.results import Report


def _zone_probability_figure(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        "unpivot (select stock, indicator_year as year, critical_pct as critical, cautious_pct as cautious, healthy_pct as healthy "
        "from marts.advice_risk) on critical, cautious, healthy into name zone value share_pct"
    )
    labels = t.words(ZONES)
    styles = [(RED, "xxxx"), (ORANGE, "...."), (GREEN, "")]
    caption = t("The probability of each zone, by year.", "Probabilité de chaque zone, par année.")
    yield panel_figure(
        report,
        "zone-probabilities",
        caption,
        rows,
        y="share_pct",
        y_label=t("Probability (%)", "Probabilité (%)"),
        draw=lambda ax, panel_rows: draw_stacked_bars(
            ax, panel_rows, "share_pct", by="zone", labels=labels, styles=styles
        ),
    )


def _hyperstability_blocks(report: Report) -> Blocks:
    t, slopes = report.t, report.rows("from marts.hyperstability")
    rows = report.rows("from marts.stock_indices where npue_std > 0 and abundance_std > 0")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_lines_by(
            ax, panel_rows, "npue_std", by="sex", labels=t.words(SEXES), x="abundance_std", linestyle="", markersize=4
        )
        ax.axline(
            (0, 0),
            slope=1,
            color=GREY,
            linestyle="--",
            label=t("If they were proportional", "S'ils étaient proportionnels"),
        )
        ax.set_xlim(left=0)

    caption = t(
        "The fishery's number per unit of effort (NPUE) against the survey's abundance, with one point for each year. Points above the line at the left are years in which catch rates stayed high while abundance was low.",
        "Nombre par unité d'effort (NUE) de la pêche en fonction de l'abondance du relevé, un point par année. À gauche, les points au-dessus de la droite sont des taux de capture maintenus malgré un stock faible.",
    )
    x_label = t("Survey abundance (reference years = 1)", "Abondance du relevé (années de référence = 1)")
    y_label = t("Summer NPUE (reference years = 1)", "NUE d'été (années de référence = 1)")
    yield panel_figure(
        report, "hyperstability", caption, rows, y="npue_std", y_label=y_label, draw=draw, x_label=x_label
    )
    columns = [
        TableColumn("sex", t("Sex", "Sexe")),
        TableColumn("n_years", t("Years", "Années"), decimals=0),
        TableColumn("slope", t("Slope", "Pente"), decimals=2),
        TableColumn(
            "corrected_slope",
            t("Slope corrected for the survey's error", "Pente corrigée de l'erreur du relevé"),
            decimals=2,
        ),
        TableColumn("corrected_slope_low", t("Lower limit", "Borne inf."), decimals=2),
        TableColumn("corrected_slope_high", t("Upper limit", "Borne sup."), decimals=2),
        TableColumn("is_hyperstable", t("Hyperstable (interval under 1)", "Hyperstable (intervalle sous 1)")),
    ]
    caption = t(
        f"Hyperstability: the slope of ln NPUE on ln abundance, with the {report.interval_name()} of the corrected slope. With a slope below 1, the fishery's index hides part of a decline.",
        f"Hyperstabilité : pente de ln NUE sur ln abondance, avec l'{report.interval_name()} de la pente corrigée. Sous 1, l'indice de la pêche masque une partie d'un déclin.",
    )
    yield report.table("hyperstability", caption, report.with_words(slopes, "sex"), columns)


def _describe_measure(report: Report, signal: str, measure: Notes, unit: str) -> str:
    if signal == "predation":
        names = ", ".join(report.species_name(row["species"]) for row in report.facts.settings["signals_predators"])
        return report.t(f"survey density of {names} ({unit})", f"densité dans le relevé : {names} ({unit})")
    return report.t.notes(measure) + ("" if unit == "ratio" else f" ({unit})")


def _pressure_blocks(report: Report) -> Blocks:
    """The exploitation index, and the conditioning on temperature."""
    t = report.t
    rows = report.rows(
        "select *, 100 * exploitation_index as index_pct, if(catch_origin = abundance_origin, catch_origin, catch_origin || ' and ' || abundance_origin) as origin from marts.exploitation_index"
    )
    caption = t(
        "The exploitation index: numbers caught over the survey's abundance. It is a relative index and not an exploitation rate, since the survey's trawl misses some animals.",
        "Indice d'exploitation : nombre capturé sur l'abondance du relevé. C'est un indice relatif et non un taux d'exploitation, car des individus échappent au chalut du relevé.",
    )
    yield panel_figure(
        report,
        "exploitation",
        caption,
        rows,
        y="index_pct",
        y_label=t("Exploitation index (%)", "Indice d'exploitation (%)"),
        mart="exploitation_index",
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "low_multiplier", "high_multiplier", label=report.interval_name())
        draw_line(
            ax, panel_rows, "computed_multiplier", t("Computed from temperatures", "Calculé d'après les températures")
        )
        draw_points(ax, panel_rows, "adopted_multiplier", t("Adopted", "Adopté"), style_index=1, size=6)

    caption = t(
        "The multiplier that conditions the next year's harvest on the warming of the water.",
        "Multiplicateur qui conditionne le prélèvement de l'année suivante au réchauffement de l'eau.",
    )
    rows = report.rows("select *, indicator_year as year from marts.conditioning")
    y_label = t("Multiplier (1 = no reduction)", "Multiplicateur (1 = aucune réduction)")
    yield panel_figure(
        report, "conditioning", caption, rows, y="computed_multiplier", y_label=y_label, draw=draw, from_zero=False
    )


def signals_table(report: Report) -> Blocks:
    t, reference = report.t, report.facts.period("signals", "reference")
    if not reference:
        return
    rows = report.rows("select * exclude (reason, caveats) from marts.risk_signals")
    has_data = pl.col("measure").is_not_null().any().over("signal")
    lacking, rows = rows.filter(~has_data)["signal"].unique(maintain_order=True), rows.filter(has_data)
    measures = [
        _describe_measure(report, *row) if row[1] else t("no data", "aucune donnée")
        for row in rows.select("signal", "measure", "unit").rows()
    ]
    recent = [year_range(*years) for years in rows.select("recent_first_year", "recent_last_year").rows()]
    rows = rows.with_columns(measure=pl.Series(measures, dtype=pl.String), recent=pl.Series(recent, dtype=pl.String))
    columns = [
        TableColumn("signal", t("Factor", "Facteur")),
        TableColumn("measure", t("Measure", "Mesure")),
        TableColumn(
            "reference_mean", t(f"Mean of {reference}", f"Moyenne de {reference}"), decimals=THREE_SIGNIFICANT_DIGITS
        ),
        TableColumn(
            "n_reference_years", t("Comparable reference years", "Années de référence comparables"), decimals=0
        ),
        *([TableColumn("recent", t("Recent years", "Années récentes"))] if len(set(recent)) > 1 else []),
        TableColumn(
            "recent_mean",
            t(f"Mean of {recent[0]}", f"Moyenne de {recent[0]}")
            if len(set(recent)) == 1
            else t("Recent mean", "Moyenne récente"),
            decimals=THREE_SIGNIFICANT_DIGITS,
        ),
        TableColumn("n_recent_years", t("Recent years with data", "Années récentes avec données"), decimals=0),
        TableColumn("change_sd", t("Change (SD)", "Écart (écarts-types)"), decimals=1, sign="+"),
        TableColumn("risk", t("Risk", "Risque")),
    ]
    caption = t(
        "Risk factors: the mean of recent years against that of the reference years. The change is in standard deviations (SD) of the reference years, and is not given where too few of them are comparable. The exploitation index is a proportion here.",
        "Facteurs de risque : moyenne des années récentes comparée à celle des années de référence. L'écart est exprimé en écarts-types des années de référence, et n'est pas donné si trop peu d'entre elles sont comparables. L'indice d'exploitation est ici une proportion.",
    )
    if len(lacking):
        caption += f" {t.labelled(t('No data', 'Aucune donnée'), ', '.join(map(t.word, lacking)))}."
    yield report.table("signals", caption, report.with_words(rows, "signal", "risk"), columns, mart="risk_signals")


def blocks(report: Report) -> Blocks:
    for part in (_zone_probability_figure, _hyperstability_blocks, _pressure_blocks, signals_table):
        yield from part(report)
