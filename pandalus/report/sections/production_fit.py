"""The diagnostics of the production model's fit: its indices, residuals, process errors, priors and checks."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
import polars as pl
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

from pandalus.python_models.frames import Floats
from pandalus.report.blocks import THREE_SIGNIFICANT_DIGITS, Blocks, Figure, TableColumn
from pandalus.report.charts import WIDTH_IN, draw_band, draw_line, draw_points, finish_drawing, panel_figure, truncate
from pandalus.report.drawing import BLUE, INK, Drawing
from pandalus.report.language import capitalize_first, decimals_for
from pandalus.report.results import Report
from pandalus.report.sections.production import credible_interval, panel_titles, without_notes
from pandalus.settings.series import TONNES

_PARAMETERS_DRAWN = {
    "r": ("r", "r"),
    "k_t": ("K (t)", "K (t)"),
    "first_depletion": ("Initial B/K", "B/K initial"),
    "process_sd": ("Process SD", "É.-t. du processus"),
    "q": ("q", "q"),
    "extra_sd": ("Added SD", "É.-t. ajouté"),
}
_PANELS_IN_A_ROW = 5


def _index_name(report: Report, index_name: str) -> str:
    return report.series_name(*index_name.split())


def _index_fit_figures(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_indices"))
    units = dict(report.rows("select distinct series, unit from marts.series").rows())

    def draw_fit(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "fitted_low", "fitted_high", label=credible_interval(report))
        draw_line(ax, panel_rows, "fitted", t("Fitted", "Ajusté"), marker="")
        draw_points(ax, panel_rows, "observed", t("Observed", "Observé"), style_index=7, marker="o")
        draw_points(ax, panel_rows, "hindcast", t("Hindcast", "Prévision rétrospective"), style_index=1)

    def draw_residuals(ax: Axes, panel_rows: pl.DataFrame) -> None:
        ax.bar(panel_rows["year"], panel_rows["residual"], color=BLUE, width=0.6)
        for level, style in ((0, "-"), (-2, ":"), (2, ":")):
            ax.axhline(level, color=INK, linestyle=style, linewidth=0.7)

    for number, index_rows in enumerate(rows.partition_by("index_name"), start=1):
        name, titles = _index_name(report, index_rows["index_name"][0]), panel_titles(report, rows)
        in_tonnes = units.get(index_rows["index_name"][0].split()[0]) == TONNES
        yield panel_figure(
            report,
            f"production-index-{number}",
            t(
                f"Fit of the production model to the {name}, with the {credible_interval(report)}. A hindcast is a prediction from the earlier years only.",
                f"Ajustement du modèle de production à l'indice « {name} », avec l'{credible_interval(report)}. Une prévision rétrospective n'utilise que les années antérieures.",
            ),
            index_rows,
            y="observed",
            y_label=capitalize_first(name) + (" (t)" if in_tonnes else ""),
            draw=draw_fit,
            titles=titles,
        )
        caption = t(
            f"One-step-ahead residuals of the {name}. If the model is right, they are independent, and about 95% lie between the dotted lines.",
            f"Résidus de prévision à un an de l'indice « {name} ». Si le modèle est juste, ils sont indépendants, et environ 95 % se situent entre les pointillés.",
        )
        yield panel_figure(
            report,
            f"production-residuals-{number}",
            caption,
            index_rows,
            y="residual",
            y_label=t("Residual (standard deviations)", "Résidu (écarts-types)"),
            draw=draw_residuals,
            titles=titles,
            from_zero=False,
        )


def _process_error_figure(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_biomass"))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "process_deviation_low", "process_deviation_high", label=credible_interval(report))
        draw_line(ax, panel_rows, "process_deviation", t("Median", "Médiane"))
        ax.axhline(0, color=INK, linewidth=0.7)

    caption = t(
        f"Process errors: the median and its {credible_interval(report)}. A negative value means that the next year's biomass was lower than growth and catch explain.",
        f"Erreurs de processus : médiane et {credible_interval(report)}. Une valeur négative signifie que la biomasse de l'année suivante a été plus faible que ne l'expliquent la croissance et la capture.",
    )
    yield panel_figure(
        report,
        "production-process-errors",
        caption,
        rows,
        y="process_deviation",
        y_label=t("Process error (log scale)", "Erreur de processus (échelle logarithmique)"),
        draw=draw,
        titles=panel_titles(report, rows),
        from_zero=False,
    )


def _prior_density(report: Report, parameter: dict[str, Any]) -> Callable[[Floats], Floats]:
    """The prior density of the logarithm of a parameter."""
    # It is slow to import, and a report whose pictures are saved does not need it.
    from scipy import stats

    if parameter["parameter"] == "process_sd":
        shape, rate = (report.facts.setting("production", f"precision_{key}") for key in ("shape", "rate"))
        return lambda logs: 2 * stats.loggamma.pdf(-2 * logs + np.log(rate), shape)
    z_score = stats.norm.ppf(0.5 + report.facts.setting("resampling", "confidence_pct") / 200)
    log_sd = np.log(parameter["prior_high"] / parameter["prior_median"]) / z_score
    return lambda logs: stats.norm.pdf(logs, np.log(parameter["prior_median"]), log_sd)


def _draw_prior_and_posterior(report: Report, ax: Axes, parameter: dict[str, Any], draws: Floats) -> None:
    t, logs = report.t, np.log(draws)
    ends = np.array([*np.quantile(logs, [0.001, 0.999]), *np.log([parameter["prior_low"], parameter["prior_high"]])])
    grid = np.linspace(ends.min(), ends.max(), 100)
    ax.hist(
        logs, 30, density=True, histtype="stepfilled", color=BLUE, alpha=0.5, label=t("Posterior", "Loi a posteriori")
    )
    ax.plot(grid, _prior_density(report, parameter)(grid), color=INK, label=t("Prior", "Loi a priori"))
    ticks = [float(f"{tick:.1g}") for tick in np.exp(np.quantile(grid, [0.2, 0.8]))]
    ax.set_xticks(np.log(ticks), [t.number(tick, decimals_for(tick, digits=1)) for tick in ticks])
    ax.set(xlim=(grid[0], grid[-1]), yticks=[])
    ax.grid(visible=False)


def _prior_figure(report: Report, parameters: pl.DataFrame) -> Blocks:
    t, draws = report.t, report.rows("from marts.production_draws")
    # The parameters of a second index have its number, as in `q_2`.
    with_priors = parameters.drop_nulls("prior_median").with_columns(kind=pl.col("parameter").str.replace(r"_\d+$", ""))
    order = {kind: place for place, kind in enumerate(_PARAMETERS_DRAWN)}
    drawn = with_priors.filter(pl.col("kind").is_in(order)).sort(pl.col("kind").replace_strict(order), "parameter")
    rows_of_panels = [
        (title, own[first : first + _PANELS_IN_A_ROW])
        for stock, title in panel_titles(report, parameters).items()
        if (own := drawn.filter(stock=stock).to_dicts())
        for first in range(0, len(own), _PANELS_IN_A_ROW)
    ]
    if not rows_of_panels:
        return

    def draw_canvas() -> Drawing:
        canvas = Canvas((WIDTH_IN, 0.6 + 1.35 * len(rows_of_panels)), layout="constrained")
        for row_number, (title, panels) in enumerate(rows_of_panels):
            for place, parameter in enumerate(panels):
                ax = canvas.add_subplot(
                    len(rows_of_panels), _PANELS_IN_A_ROW, row_number * _PANELS_IN_A_ROW + place + 1
                )
                of_stock = draws.filter(stock=parameter["stock"])
                of_index = of_stock.filter(index_name=parameter["index_name"] or of_stock["index_name"][0])
                _draw_prior_and_posterior(report, ax, parameter, of_index[parameter["kind"]].to_numpy())
                has_several = parameter["index_name"] and of_stock["index_name"].n_unique() > 1
                suffix = f"\n{truncate(_index_name(report, parameter['index_name']), 20)}" if has_several else ""
                ax.set(
                    xlabel=t(*_PARAMETERS_DRAWN[parameter["kind"]]) + suffix,
                    ylabel="" if place else truncate(title, 18),
                )
        return finish_drawing(report, canvas, "production-priors")

    caption = t(
        "The prior and the posterior of each parameter that has a prior, on logarithmic axes. Where the two are alike, the data say little about the parameter.",
        "Loi a priori et loi a posteriori de chaque paramètre doté d'une loi a priori, sur des axes logarithmiques. Là où elles se ressemblent, les données renseignent peu sur le paramètre.",
    )
    description = t("A row of density plots for each stock.", "Une rangée de densités pour chaque stock.")
    picture = report.picture("production-priors", draw_canvas)
    yield Figure("production-priors", caption, picture=picture, notes=[], description=f"{caption} {description}")


def _parameter_name(report: Report, code: str, index_name: str | None) -> str:
    t, kind = report.t, re.sub(r"_\d+$", "", code)
    unit = " (t)" if kind.endswith("_t") else t(" (per year)", " (par année)") if kind in ("r", "hmsy") else ""
    index = f", {_index_name(report, index_name)}" if index_name else ""
    return capitalize_first(t.word(kind, "parameter")) + unit + index


def _parameter_blocks(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_parameters where median is not null"))
    yield from _prior_figure(report, rows)
    columns = [
        TableColumn("parameter", t("Parameter", "Paramètre")),
        TableColumn("median", t("Median", "Médiane"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("low", t("Lower limit", "Borne inf."), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("high", t("Upper limit", "Borne sup."), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("prior_median", t("Prior median", "Médiane a priori"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("is_from_prior", t("Mostly from the prior", "Surtout issu de la loi a priori")),
        TableColumn("is_accepted", t("Fit accepted", "Ajustement accepté")),
    ]
    names = [_parameter_name(report, *row) for row in rows.select("parameter", "index_name").rows()]
    caption = t(
        f"Parameters of the production model: the posterior median and its {credible_interval(report)}. MSY is the maximum sustainable yield.",
        f"Paramètres du modèle de production : médiane a posteriori et {credible_interval(report)}. Le RMD est le rendement maximal durable.",
    )
    shown = columns[:-1] if rows["is_accepted"].all() else columns
    yield report.table(
        "production-parameters", caption, rows.with_columns(parameter=pl.Series(names, dtype=pl.String)), shown
    )


def _checks_table(report: Report) -> Blocks:
    t, rows = report.t, without_notes(report.rows("from marts.production_checks"))
    columns = [
        TableColumn("check_name", "Diagnostic"),
        TableColumn("index_name", t("Index", "Indice")),
        TableColumn("value", t("Value", "Valeur"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("limit_value", t("Threshold", "Seuil"), decimals=THREE_SIGNIFICANT_DIGITS),
        TableColumn("is_passed", t("Passed", "Réussi")),
    ]
    caption = t(
        "Diagnostics of each fit. The effective draws, R-hat and Pareto k show whether the sampler converged. A mean absolute scaled error (MASE) above 1 means that the previous year's index was a better forecast than the model's. A row with no threshold is given for information.",
        "Diagnostics de chaque ajustement. Les tirages effectifs, le R-chapeau et le k de Pareto indiquent si l'échantillonnage a convergé. Une erreur absolue moyenne mise à l'échelle (MASE) supérieure à 1 signifie que l'indice de l'année précédente prévoyait mieux que le modèle. Une ligne sans seuil est donnée à titre indicatif.",
    )
    indices = pl.Series([name and _index_name(report, name) for name in rows["index_name"]], dtype=pl.String)
    rows = report.with_words(rows, "check_name").with_columns(index_name=indices)
    yield report.table(
        "production-checks",
        caption,
        rows,
        [each for each in columns if each.key != "index_name" or indices.drop_nulls().n_unique() > 1],
    )


def blocks(report: Report) -> Blocks:
    for part in (_index_fit_figures, _process_error_figure, _parameter_blocks, _checks_table):
        yield from part(report)
