"""The section on the production model: each stock's status, and the diagnostics of its fit."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import THREE_SIGNIFICANT_DIGITS, ZONES, Blocks, TableColumn, Text
from pandalus.report.charts import draw_band, draw_line, draw_points, panel_figure
from pandalus.report.drawing import BLUE, GREY, INK, ORANGE
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report
from pandalus.summary.production import MSY_AND_LAST_YEARS

B_BMSY = ("B/Bmsy", "B/Brmd")
_H_HMSY = ("H/Hmsy", "H/Hrmd")


def without_notes(rows: pl.DataFrame) -> pl.DataFrame:
    """The rows without their reasons and caveats, which the section's first table already gives for each stock."""
    return rows.drop("reason", "caveats")


def with_sensitivity_caveats_only(rows: pl.DataFrame) -> pl.DataFrame:
    """The rows with only the caveat that the fit is sensitive to an assumption, which must go with every risk."""
    is_sensitivity = pl.element().str.json_path_match("$.code") == "fit_is_sensitive"
    kept = pl.col("caveats").list.filter(is_sensitivity)
    return rows.with_columns(caveats=pl.when(kept.list.len() > 0).then(kept))


def draw_reference_points(report: Report, ax: Axes) -> None:
    limit, upper = (report.facts.setting("production", key) for key in ("limit_b_bmsy", "upper_b_bmsy"))
    ax.axhline(upper, color=GREY, linestyle="--", linewidth=1, label=report.t("Upper reference", "Point supérieur"))
    ax.axhline(limit, color=INK, linestyle=":", linewidth=1, label=report.t("Limit", "Limite"))


def _panel_titles(report: Report, rows: pl.DataFrame) -> dict[str, str]:
    """The title of each stock's panel: its name, with a warning if its fit was refused."""
    refused = set(rows.filter(~pl.col("is_accepted"))["stock"])
    mark = report.t("REFUSED FIT", "AJUSTEMENT REJETÉ")
    return {code: f"{mark}, {name}" if code in refused else name for code, name in report.stocks.items()}


def _status_table(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        f"""
        select msy.stock, msy.reason, msy.caveats, if(msy.is_accepted, msy.median, null) as msy_t, last_years.*
        from {MSY_AND_LAST_YEARS}
        where parameter = 'msy_t'
        """
    ).rename({"year": "last_year"})
    probabilities = [
        pl.Series(f"{zone}_pct", list(map(t.probability, rows[f"{zone}_pct"])), pl.String) for zone in ZONES
    ]
    columns = [
        TableColumn("last_year", t("Year", "Année")),
        TableColumn("b_bmsy", t(*B_BMSY), decimals=2),
        TableColumn("b_bmsy_low", t("Low", "Bas"), decimals=2),
        TableColumn("b_bmsy_high", t("High", "Haut"), decimals=2),
        TableColumn("h_hmsy", t(*_H_HMSY), decimals=2),
        TableColumn("msy_t", t("MSY (t)", "RMD (t)"), decimals=0),
        *(TableColumn(f"{zone}_pct", capitalize_first(t.word(zone)), decimals=0) for zone in ZONES),
    ]
    caption = t(
        "Each stock at the start of its last year, by the production model, and the probability of each of the model's zones.",
        "Chaque stock au début de sa dernière année, selon le modèle de production, et probabilité de chacune des zones du modèle.",
    )
    yield report.table("production-status", caption, rows.with_columns(*probabilities), columns)


def _trajectory_figures(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_biomass"))
    peels, titles = report.rows("from marts.production_peels"), _panel_titles(report, rows)

    def draw_biomass(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "b_bmsy_low", "b_bmsy_high", label=t("Interval", "Intervalle"))
        for peel in peels.filter(stock=panel_rows["stock"][0]).partition_by("last_year"):
            label = t("Without the last years", "Sans les dernières années")
            draw_line(ax, peel, "b_bmsy", label, color=ORANGE, linewidth=0.7, marker="s", markevery=[-1])
        draw_line(ax, panel_rows, "b_bmsy", t("Median", "Médiane"), marker="")
        draw_reference_points(report, ax)

    def draw_harvest_rate(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "h_hmsy_low", "h_hmsy_high", label=t("Interval", "Intervalle"))
        draw_line(ax, panel_rows, "h_hmsy", t("Median", "Médiane"))
        ax.axhline(1, color=INK, linestyle=":", linewidth=1)

    caption = t(
        "The biomass over that of maximum sustainable yield, with the fits that lack the last years.",
        "Biomasse rapportée à celle du rendement maximal durable, avec les ajustements privés des dernières années.",
    )
    yield panel_figure(
        report, "production-biomass", caption, rows, y="b_bmsy", y_label=t(*B_BMSY), draw=draw_biomass, titles=titles
    )
    caption = t(
        "The harvest rate over that of maximum sustainable yield.",
        "Taux de récolte rapporté à celui du rendement maximal durable.",
    )
    yield panel_figure(
        report,
        "production-harvest",
        caption,
        rows,
        y="h_hmsy",
        y_label=t(*_H_HMSY),
        draw=draw_harvest_rate,
        titles=titles,
    )


def _index_fit_figures(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_indices"))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "fitted_low", "fitted_high", label=t("Interval", "Intervalle"))
        draw_line(ax, panel_rows, "fitted", t("Fitted", "Ajusté"), marker="")
        draw_points(ax, panel_rows, "observed", t("Observed", "Observé"), style_index=7, marker="o")
        draw_points(
            ax, panel_rows, "hindcast", t("Foreseen the year before", "Prévu l'année précédente"), style_index=1
        )

    for number, index_rows in enumerate(rows.partition_by("index_name"), start=1):
        name = index_rows["index_name"][0]
        caption = t(f"The model's fit to the index {name}.", f"Ajustement du modèle à l'indice {name}.")
        yield panel_figure(
            report,
            f"production-index-{number}",
            caption,
            index_rows,
            y="observed",
            y_label=name,
            draw=draw,
            titles=_panel_titles(report, rows),
        )


def _parameter_blocks(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_parameters where median is not null"))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        panel_rows = panel_rows.drop_nulls("prior_median")
        bars = (
            ("prior_", t("Prior", "Loi a priori"), GREY, -0.15),
            ("", t("Posterior", "Loi a posteriori"), BLUE, 0.15),
        )
        for prefix, label, colour, offset in bars:
            middle, low, high = (
                (panel_rows[prefix + end] / panel_rows["prior_median"]).to_numpy() for end in ("median", "low", "high")
            )
            positions = [position + offset for position in range(panel_rows.height)]
            ax.errorbar(middle, positions, xerr=[middle - low, high - middle], fmt="o", color=colour, label=label)
        ax.set_xscale("log")
        ax.set_xticks([0.1, 0.3, 1, 3, 10], [t.number(each, int(each < 1)) for each in (0.1, 0.3, 1, 3, 10)])
        ax.set_xticks([], minor=True)
        ax.set_yticks(range(panel_rows.height), panel_rows["parameter"])
        ax.set_ylim(panel_rows.height - 0.4, -0.6)

    caption = t(
        "Each prior beside its posterior. Where the two are alike, the data say little.",
        "Chaque loi a priori à côté de sa loi a posteriori. Là où elles se ressemblent, les données apprennent peu.",
    )
    x_label = t("Multiple of the prior's median", "Multiple de la médiane a priori")
    titles = _panel_titles(report, rows)
    yield panel_figure(
        report,
        "production-priors",
        caption,
        rows,
        y="prior_median",
        y_label="",
        draw=draw,
        x_label=x_label,
        titles=titles,
    )
    columns = [
        TableColumn("parameter", t("Parameter", "Paramètre")),
        TableColumn("median", t("Median", "Médiane"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("low", t("Low", "Bas"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("high", t("High", "Haut"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("prior_median", t("Prior's median", "Médiane a priori"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("is_from_prior", t("Mostly from the prior", "Surtout issu de la loi a priori")),
        TableColumn("is_accepted", t("Fit accepted", "Ajustement accepté")),
    ]
    yield report.table("production-parameters", t("The model's parameters.", "Paramètres du modèle."), rows, columns)


def _checks_table(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_checks"))
    columns = [
        TableColumn("check_name", t("Check", "Vérification")),
        TableColumn("index_name", t("Index", "Indice")),
        TableColumn("value", t("Value", "Valeur"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("limit_value", t("Limit", "Limite"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("is_passed", t("Passed", "Réussie")),
    ]
    caption = t(
        "The checks of each fit. A MASE over 1 says that last year's index was a better forecast than the model's.",
        "Vérifications de chaque ajustement. Une MASE supérieure à 1 signifie que l'indice de l'année précédente prévoyait mieux que le modèle.",
    )
    yield report.table("production-checks", caption, report.with_words(rows, "check_name"), columns)


def blocks(report: Report) -> Blocks:
    if report.facts.setting("production", "enabled"):
        yield Text(
            report.t(
                "This state-space model of surplus production stands beside the adopted rule, and does not replace it. It knows nothing of sex, size, predators or temperature, and rests in part on its priors.",
                "Ce modèle de production excédentaire à espace d'états accompagne la règle adoptée sans la remplacer. Il ignore le sexe, la taille, les prédateurs et la température, et repose en partie sur ses lois a priori.",
            )
        )
        for part in (_status_table, _trajectory_figures, _index_fit_figures, _parameter_blocks, _checks_table):
            yield from part(report)
