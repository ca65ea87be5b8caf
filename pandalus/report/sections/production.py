"""The section on the production model: each stock's status, its history and its productivity."""

import numpy as np
import polars as pl
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from pandalus.python_models.harvest_rules import ZONES
from pandalus.python_models.production.model import after_growth
from pandalus.report.blocks import ZONE_COLOURS, Blocks, TableColumn, Text
from pandalus.report.charts import draw_band, draw_line, draw_points, panel_figure
from pandalus.report.drawing import BLUE, GREY, INK, ORANGE
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report
from pandalus.settings.series import PRODUCTION_BIOMASS
from pandalus.summary.production import MSY_AND_LAST_YEARS

B_BMSY = ("B/Bmsy", "B/Brmd")
_H_HMSY = ("H/Hmsy", "H/Hrmd")
_CURVE_POINTS = 60


def credible_interval(report: Report) -> str:
    return report.interval_name(is_credible=True)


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
    ax.axhline(upper, color=GREY, linestyle="--", linewidth=1, label=report.t("The model's USR", "PRS du modèle"))
    ax.axhline(limit, color=INK, linestyle=":", linewidth=1, label=report.t("The model's LRP", "PRL du modèle"))


def panel_titles(report: Report, rows: pl.DataFrame) -> dict[str, str]:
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
        TableColumn("biomass_t", t("Biomass (t)", "Biomasse (t)"), decimals=0),
        TableColumn("b_bmsy", t(*B_BMSY), decimals=2),
        TableColumn("b_bmsy_low", t("Lower limit", "Borne inf."), decimals=2),
        TableColumn("b_bmsy_high", t("Upper limit", "Borne sup."), decimals=2),
        TableColumn("h_hmsy", t(*_H_HMSY), decimals=2),
        TableColumn("msy_t", t("MSY (t)", "RMD (t)"), decimals=0),
        *(TableColumn(f"{zone}_pct", capitalize_first(t.word(zone)), decimals=0) for zone in ZONES),
    ]
    caption = t(
        f"Stock status by the production model, at the start of its last year: the median biomass B, its ratio to the biomass of maximum sustainable yield (MSY) with the {credible_interval(report)}, the relative harvest rate H, and the probability of each of the model's zones.",
        f"État des stocks selon le modèle de production, au début de sa dernière année : biomasse médiane B, son rapport à la biomasse du rendement maximal durable (RMD) avec l'{credible_interval(report)}, taux de récolte relatif H, et probabilité de chacune des zones du modèle.",
    )
    yield report.table("production-status", caption, rows.with_columns(*probabilities), columns)


def _trajectory_figures(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_biomass"))
    peels, titles = report.rows("from marts.production_peels"), panel_titles(report, rows)

    def draw_biomass(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "b_bmsy_low", "b_bmsy_high", label=credible_interval(report))
        for peel in peels.filter(stock=panel_rows["stock"][0]).partition_by("last_year"):
            label = t("Retrospective peels", "Ajustements rétrospectifs")
            draw_line(ax, peel, "b_bmsy", label, color=ORANGE, linewidth=0.7, marker="s", markevery=[-1])
        draw_line(ax, panel_rows, "b_bmsy", t("Median", "Médiane"), marker="")
        draw_reference_points(report, ax)

    def draw_harvest_rate(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "h_hmsy_low", "h_hmsy_high", label=credible_interval(report))
        draw_line(ax, panel_rows, "h_hmsy", t("Median", "Médiane"))
        ax.axhline(1, color=INK, linestyle=":", linewidth=1)

    caption = t(
        f"Biomass relative to Bmsy: the median and its {credible_interval(report)}. Each retrospective peel is a fit without the last years of data.",
        f"Biomasse rapportée à Brmd : médiane et {credible_interval(report)}. Chaque ajustement rétrospectif omet les dernières années de données.",
    )
    yield panel_figure(
        report, "production-biomass", caption, rows, y="b_bmsy", y_label=t(*B_BMSY), draw=draw_biomass, titles=titles
    )
    caption = t(
        f"Harvest rate relative to Hmsy: the median and its {credible_interval(report)}.",
        f"Taux de récolte rapporté à Hrmd : médiane et {credible_interval(report)}.",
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


def _kobe_figure(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_biomass"))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        years = panel_rows.sort("year")
        first, last = years.row(0, named=True), years.row(-1, named=True)
        right = 1.1 * max(1.5, *years["b_bmsy"], last["b_bmsy_high"])
        top = 1.1 * max(1.5, *years["h_hmsy"], last["h_hmsy_high"])
        for (left_end, right_end), (bottom, upper), colour in (
            ((0, 1), (1, top), ZONE_COLOURS["critical"]),
            ((1, right), (1, top), ZONE_COLOURS["cautious"]),
            ((0, 1), (0, 1), ZONE_COLOURS["cautious"]),
            ((1, right), (0, 1), ZONE_COLOURS["healthy"]),
        ):
            ax.add_patch(Rectangle((left_end, bottom), right_end - left_end, upper - bottom, color=colour, zorder=0))
        ax.axvline(1, color=INK, linewidth=0.6)
        ax.axhline(1, color=INK, linewidth=0.6)
        ax.plot(
            years["b_bmsy"],
            years["h_hmsy"],
            color=GREY,
            marker="o",
            markersize=2,
            linewidth=0.8,
            label=t("Each year", "Chaque année"),
        )
        ax.plot([last["b_bmsy_low"], last["b_bmsy_high"]], [last["h_hmsy"]] * 2, color=BLUE)
        ax.plot([last["b_bmsy"]] * 2, [last["h_hmsy_low"], last["h_hmsy_high"]], color=BLUE)
        for row, marker, colour in ((first, "s", "white"), (last, "o", BLUE)):
            style = {"marker": marker, "color": colour, "markeredgecolor": INK, "markersize": 7, "linestyle": ""}
            ax.plot(row["b_bmsy"], row["h_hmsy"], label=str(row["year"]), **style)  # type: ignore[arg-type]
        ax.set(xlim=(0, right), ylim=(0, top))

    caption = t(
        f"Kobe plot: the median harvest rate against the median biomass, each relative to its value at maximum sustainable yield. The cross spans the {credible_interval(report)} of the last year. The upper left quarter has a low biomass and a high harvest rate.",
        f"Diagramme de Kobe : taux de récolte médian selon la biomasse médiane, chacun rapporté à sa valeur au rendement maximal durable. La croix couvre l'{credible_interval(report)} de la dernière année. Le quart supérieur gauche correspond à une biomasse faible et à un taux de récolte élevé.",
    )
    yield panel_figure(
        report,
        "production-kobe",
        caption,
        rows,
        y="h_hmsy",
        y_label=t(*_H_HMSY),
        draw=draw,
        x_label=t(*B_BMSY),
        titles=panel_titles(report, rows),
    )


def _production_curve_figure(report: Report) -> Blocks:
    t, shape = report.t, report.facts.setting("production", "shape")
    rows = report.rows(
        """
        select
            stock, year, is_accepted, biomass_t, landing_t,
            lead(biomass_t) over (partition by stock order by year) - biomass_t + landing_t as production_t
        from marts.production_biomass left join marts.landings using (stock, year)
        """
    )
    draws = report.rows("select distinct stock, draw, r, k_t from marts.production_draws")
    tail_pct = 50 - report.facts.setting("resampling", "confidence_pct") / 2

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        r, k_t = draws.filter(stock=panel_rows["stock"][0]).select("r", "k_t").to_numpy().T
        biomass_t = np.linspace(1e-6, 1.05 * max(np.median(k_t), *panel_rows["biomass_t"]), _CURVE_POINTS)
        depletion = biomass_t[:, None] / k_t
        production_t = k_t * (after_growth(depletion, r, shape) - depletion)
        low, median, high = np.percentile(production_t, [tail_pct, 50, 100 - tail_pct], axis=1)
        ax.fill_between(biomass_t, low, high, color=BLUE, alpha=0.2, label=credible_interval(report))
        ax.plot(biomass_t, median, color=BLUE, label=t("Production curve", "Courbe de production"))
        label = t("Each year's production", "Production de chaque année")
        draw_points(ax, panel_rows, "production_t", label, style_index=1, x="biomass_t", size=3)
        ax.axhline(0, color=INK, linewidth=0.6)
        yearly_t = [0, *panel_rows["production_t"].drop_nulls()]
        ax.set(xlim=(0, biomass_t[-1]), ylim=(1.15 * min(yearly_t), 1.1 * max(*yearly_t, *high)))

    caption = t(
        f"Surplus production against biomass: the median curve and its {credible_interval(report)}. A year's production is its landings plus the change in its median biomass. The top of the curve is the maximum sustainable yield.",
        f"Production excédentaire selon la biomasse : courbe médiane et {credible_interval(report)}. La production d'une année est la somme de ses débarquements et de la variation de sa biomasse médiane. Le sommet de la courbe est le rendement maximal durable.",
    )
    yield panel_figure(
        report,
        "production-curve",
        caption,
        rows,
        y="biomass_t",
        y_label=t("Surplus production (t)", "Production excédentaire (t)"),
        draw=draw,
        x_label=t("Biomass (t)", "Biomasse (t)"),
        titles=panel_titles(report, rows),
    )


def blocks(report: Report) -> Blocks:
    t = report.t
    if report.facts.setting("production", "enabled"):
        is_used = any(rule["series"] == PRODUCTION_BIOMASS for rule in report.facts.rules)
        role = (
            t("gives the biomass that a harvest rule reads", "fournit la biomasse que lit une règle de décision")
            if is_used
            else t(
                "is given for comparison, and does not set the advice",
                "est présenté à titre de comparaison et ne détermine pas l'avis",
            )
        )
        yield Text(
            t(
                f"This state-space model of surplus production {role}. It does not represent sex, size, predation or temperature, and rests in part on its priors.",
                f"Ce modèle de production excédentaire à espace d'états {role}. Il ne représente ni le sexe, ni la taille, ni la prédation, ni la température, et repose en partie sur ses lois a priori.",
            )
        )
        for part in (_status_table, _trajectory_figures, _kobe_figure, _production_curve_figure):
            yield from part(report)
