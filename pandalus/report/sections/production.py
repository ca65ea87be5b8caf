"""The production model: what it says of each stock, and how far it can be trusted."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SIGNIFICANT, ZONES, Blocks, TableColumn, Text
from pandalus.report.charts import band, line, panels, points
from pandalus.report.drawing import BLUE, GREY, INK, ORANGE
from pandalus.report.language import capital
from pandalus.report.results import Report
from pandalus.summary.production import MSY_AND_LAST_YEARS

B_BMSY = ("B/Bmsy", "B/Brmd")
_H_HMSY = ("H/Hmsy", "H/Hrmd")


def quiet(rows: pl.DataFrame) -> pl.DataFrame:
    """The section's first table has the notes, which are the same for all of a stock's rows."""
    return rows.drop("reason", "caveats")


def with_sensitivity(rows: pl.DataFrame) -> pl.DataFrame:
    """The rows with one kind of caveat only: that the status rests on an assumption, which a risk must not lack."""
    is_sensitivity = pl.element().str.json_path_match("$.code") == "fit_is_sensitive"
    kept = pl.col("caveats").list.filter(is_sensitivity)
    return rows.with_columns(caveats=pl.when(kept.list.len() > 0).then(kept))


def draw_zones(report: Report, ax: Axes) -> None:
    limit, upper = (report.facts.setting("production", key) for key in ("limit_b_bmsy", "upper_b_bmsy"))
    ax.axhline(upper, color=GREY, linestyle="--", linewidth=1, label=report.t("Upper reference", "Point supérieur"))
    ax.axhline(limit, color=INK, linestyle=":", linewidth=1, label=report.t("Limit", "Limite"))


def _titles(report: Report, rows: pl.DataFrame) -> dict[str, str]:
    refused = set(rows.filter(~pl.col("is_accepted"))["stock"])
    mark = report.t("REFUSED FIT", "AJUSTEMENT REJETÉ")
    return {code: f"{mark}, {name}" if code in refused else name for code, name in report.stocks.items()}


def _status(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        f"""
        select msy.stock, msy.reason, msy.caveats, if(msy.is_accepted, msy.median, null) as msy_t, last_years.*
        from {MSY_AND_LAST_YEARS}
        where parameter = 'msy_t'
        """
    ).rename({"year": "last_year"})
    chances = [pl.Series(f"{zone}_pct", list(map(t.probability, rows[f"{zone}_pct"])), pl.String) for zone in ZONES]
    columns = [
        TableColumn("last_year", t("Year", "Année")),
        TableColumn("b_bmsy", t(*B_BMSY), 2),
        TableColumn("b_bmsy_low", t("Low", "Bas"), 2),
        TableColumn("b_bmsy_high", t("High", "Haut"), 2),
        TableColumn("h_hmsy", t(*_H_HMSY), 2),
        TableColumn("msy_t", t("MSY (t)", "RMD (t)"), 0),
        *(TableColumn(f"{zone}_pct", capital(t.word(zone)), 0) for zone in ZONES),
    ]
    caption = t(
        "Each stock at the start of its last year, by the production model, and the probability of each of the model's zones.",
        "Chaque stock au début de sa dernière année, selon le modèle de production, et probabilité de chacune des zones du modèle.",
    )
    yield report.table("production-status", caption, rows.with_columns(*chances), columns)


def _years(report: Report) -> Blocks:
    t, rows = report.t, quiet(report.rows("from marts.production_biomass"))
    peels, titles = report.rows("from marts.production_peels"), _titles(report, rows)

    def biomass(ax: Axes, own: pl.DataFrame) -> None:
        band(ax, own, "b_bmsy_low", "b_bmsy_high", t("Interval", "Intervalle"))
        for peel in peels.filter(stock=own["stock"][0]).partition_by("last_year"):
            label = t("Without the last years", "Sans les dernières années")
            line(ax, peel, "b_bmsy", label, color=ORANGE, linewidth=0.7, marker="s", markevery=[-1])
        line(ax, own, "b_bmsy", t("Median", "Médiane"), marker="")
        draw_zones(report, ax)

    def harvest(ax: Axes, own: pl.DataFrame) -> None:
        band(ax, own, "h_hmsy_low", "h_hmsy_high", t("Interval", "Intervalle"))
        line(ax, own, "h_hmsy", t("Median", "Médiane"))
        ax.axhline(1, color=INK, linestyle=":", linewidth=1)

    caption = t(
        "The biomass over that of maximum sustainable yield, with the fits that lack the last years.",
        "Biomasse rapportée à celle du rendement maximal durable, avec les ajustements privés des dernières années.",
    )
    yield panels(report, "production-biomass", caption, rows, "b_bmsy", t(*B_BMSY), biomass, titles=titles)
    caption = t(
        "The harvest rate over that of maximum sustainable yield.",
        "Taux de récolte rapporté à celui du rendement maximal durable.",
    )
    yield panels(report, "production-harvest", caption, rows, "h_hmsy", t(*_H_HMSY), harvest, titles=titles)


def _indices(report: Report) -> Blocks:
    t, rows = report.t, quiet(report.rows("from marts.production_indices"))

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        band(ax, own, "fitted_low", "fitted_high", t("Interval", "Intervalle"))
        line(ax, own, "fitted", t("Fitted", "Ajusté"), marker="")
        points(ax, own, "observed", t("Observed", "Observé"), 7, marker="o")
        points(ax, own, "hindcast", t("Foreseen the year before", "Prévu l'année précédente"), 1)

    for number, own in enumerate(rows.partition_by("index_name"), start=1):
        name = own["index_name"][0]
        caption = t(f"The model's fit to the index {name}.", f"Ajustement du modèle à l'indice {name}.")
        yield panels(
            report, f"production-index-{number}", caption, own, "observed", name, draw, titles=_titles(report, rows)
        )


def _parameters(report: Report) -> Blocks:
    t, rows = report.t, quiet(report.rows("from marts.production_parameters where median is not null"))

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        own = own.drop_nulls("prior_median")
        bars = (
            ("prior_", t("Prior", "Loi a priori"), GREY, -0.15),
            ("", t("Posterior", "Loi a posteriori"), BLUE, 0.15),
        )
        for prefix, label, colour, offset in bars:
            middle, low, high = (
                (own[prefix + end] / own["prior_median"]).to_numpy() for end in ("median", "low", "high")
            )
            places = [place + offset for place in range(own.height)]
            ax.errorbar(middle, places, xerr=[middle - low, high - middle], fmt="o", color=colour, label=label)
        ax.set_xscale("log")
        ax.set_xticks([0.1, 0.3, 1, 3, 10], [t.number(each, int(each < 1)) for each in (0.1, 0.3, 1, 3, 10)])
        ax.set_xticks([], minor=True)
        ax.set_yticks(range(own.height), own["parameter"])
        ax.set_ylim(own.height - 0.4, -0.6)

    caption = t(
        "Each prior beside its posterior. Where the two are alike, the data say little.",
        "Chaque loi a priori à côté de sa loi a posteriori. Là où elles se ressemblent, les données apprennent peu.",
    )
    x_label = t("Multiple of the prior's median", "Multiple de la médiane a priori")
    titles = _titles(report, rows)
    yield panels(report, "production-priors", caption, rows, "prior_median", "", draw, x_label=x_label, titles=titles)
    columns = [
        TableColumn("parameter", t("Parameter", "Paramètre")),
        TableColumn("median", t("Median", "Médiane"), SIGNIFICANT),
        TableColumn("low", t("Low", "Bas"), SIGNIFICANT),
        TableColumn("high", t("High", "Haut"), SIGNIFICANT),
        TableColumn("prior_median", t("Prior's median", "Médiane a priori"), SIGNIFICANT),
        TableColumn("is_from_prior", t("Mostly from the prior", "Surtout issu de la loi a priori")),
        TableColumn("is_accepted", t("Fit accepted", "Ajustement accepté")),
    ]
    yield report.table("production-parameters", t("The model's parameters.", "Paramètres du modèle."), rows, columns)


def _checks(report: Report) -> Blocks:
    t, rows = report.t, quiet(report.rows("from marts.production_checks"))
    columns = [
        TableColumn("check_name", t("Check", "Vérification")),
        TableColumn("index_name", t("Index", "Indice")),
        TableColumn("value", t("Value", "Valeur"), SIGNIFICANT),
        TableColumn("limit_value", t("Limit", "Limite"), SIGNIFICANT),
        TableColumn("is_passed", t("Passed", "Réussie")),
    ]
    caption = t(
        "The checks of each fit. A MASE over 1 says that last year's index was a better forecast than the model's.",
        "Vérifications de chaque ajustement. Une MASE supérieure à 1 signifie que l'indice de l'année précédente prévoyait mieux que le modèle.",
    )
    yield report.table("production-checks", caption, report.worded(rows, "check_name"), columns)


def blocks(report: Report) -> Blocks:
    if report.facts.setting("production", "enabled"):
        yield Text(
            report.t(
                "This state-space model of surplus production stands beside the adopted rule, and does not replace it. It knows nothing of sex, size, predators or temperature, and rests in part on its priors.",
                "Ce modèle de production excédentaire à espace d'états accompagne la règle adoptée sans la remplacer. Il ignore le sexe, la taille, les prédateurs et la température, et repose en partie sur ses lois a priori.",
            )
        )
        for part in (_status, _years, _indices, _parameters, _checks):
            yield from part(report)
