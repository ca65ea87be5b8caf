"""The section on stock status: what each stock's rule reads, that rule, and the advice."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np
import polars as pl
from matplotlib.axes import Axes

from pandalus.advice_scales import SCALES, Scale
from pandalus.python_models.harvest_rules import ZONES, HarvestRule
from pandalus.report.blocks import ZONE_COLOURS, Blocks, TableColumn
from pandalus.report.charts import draw_band, draw_line, draw_points, needed_y_max, panel_figure
from pandalus.report.drawing import BLUE, INK
from pandalus.report.language import capitalize_first
from pandalus.report.methods.advice import reference_point_table
from pandalus.report.results import Report
from pandalus.report.sections import catch_options
from pandalus.settings.series import PRODUCTION_BIOMASS

INDICATOR_LABEL = SCALES["indicator"].axis_label
INDEX_LABEL = ("Index (reference years = 1)", "Indice (années de référence = 1)")
ADVICE_QUERY = """
    select
        advice.*, indicator_year as year, lrp, usr, limit_biomass_t, assumptions, model_zone,
        100 * exploitation_rate as rate_pct, columns('^(critical|cautious|healthy)_pct|_(low|high)(_t)?$|^below_'),
        -- An indicator that is made of the survey's indices alone has no other to be compared with.
        if(is_survey_alone, null, columns('^survey_.*')) as '\\0'
    from marts.harvest_advice as advice
    inner join marts.advice_risk using (stock, harvest_year, indicator_year)
    inner join marts.stock_status as status on advice.stock = status.stock and advice.indicator_year = status.year
    inner join (
        select stock, bool_and(survey_indicator = main_indicator) as is_survey_alone from marts.advice_risk group by all
    ) as stocks on advice.stock = stocks.stock
    left join (
        select stock, harvest_year, below_limit_pct, below_upper_pct from marts.catch_options where is_rule_option
    ) as options on advice.stock = options.stock and advice.harvest_year = options.harvest_year
"""
_ZONE_STYLES = {
    zone: (colour, hatch) for (zone, colour), hatch in zip(ZONE_COLOURS.items(), ("xx", "..", ""), strict=True)
}
_PARTS = {
    **dict.fromkeys(("stock", "series", "sex", "basis", "origin"), pl.String),
    **{"year": pl.Int64, "standardized": pl.Float64},
}
_RULE_POINTS = 600


def _shade_zones(report: Report, fill: Callable[..., object], lrp: float, usr: float, top: float) -> None:
    """Shade the three zones with `fill`, which is the axes' `axhspan` or `axvspan`."""
    for (zone, (colour, hatch)), (low, high) in zip(_ZONE_STYLES.items(), pairwise([0, lrp, usr, top]), strict=True):
        label = capitalize_first(report.t.word(zone))
        if high > low:
            fill(low, high, facecolor=colour, hatch=hatch, edgecolor="white", linewidth=0, label=label, zorder=0)


def value_name(report: Report, stock: str, year: int) -> str:
    """The name of what a stock's rule reads in a year."""
    rule = report.rule_in_force(stock, year)
    return report.series_name(rule["series"], rule["sex"]) if rule["series"] else report.t.word("main_indicator")


def _interval_name(report: Report, rows: pl.DataFrame) -> str:
    return report.interval_name(is_credible=bool(rows["advice_series"].eq(PRODUCTION_BIOMASS).all()))


def _indicator_parts(report: Report) -> pl.DataFrame:
    """The standardized indices, each with the `origin` of all those of its year."""
    origins = pl.col("origin").drop_nulls().unique().sort().str.join(" and ").over("stock", "year")
    return pl.DataFrame(report.facts.indicator_parts, _PARTS).with_columns(origin=origins.replace("", None))


def _status_figure(report: Report, scale: Scale, rows: pl.DataFrame) -> Blocks:
    t, interval = report.t, _interval_name(report, rows)

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        last = panel_rows.sort("year").row(-1, named=True)
        rule = report.rule_in_force(last["stock"], last["year"])
        draw_band(ax, panel_rows, "indicator_low", "indicator_high", label=interval)
        draw_line(ax, panel_rows, "main_indicator", value_name(report, last["stock"], last["year"]))
        if rule["limit_sex"]:
            label = t("{}, for the LRP", "{}, pour le PRL").format(report.sex_name(rule["limit_sex"]))
            draw_line(ax, panel_rows, "limit_biomass_t", label, style_index=1)
        dashed = {"style_index": 1, "color": INK, "linestyle": "--", "linewidth": 0.9, "markersize": 2}
        draw_line(ax, panel_rows, "survey_indicator", t("Survey alone", "Relevé seul"), **dashed)  # type: ignore[arg-type]
        ax.set_ylim(0, top := 1.06 * max(needed_y_max(ax), 1.2 * (last["usr"] or 0)))
        if last["lrp"]:
            _shade_zones(report, ax.axhspan, last["lrp"], last["usr"], top)

    subject = capitalize_first(t(*scale.subject))
    survey = (
        t(", and the indicator of the survey alone", ", et indicateur du relevé seul")
        if rows["survey_indicator"].count()
        else ""
    )
    caption = t(
        f"{subject} on which the advice is based, with its {interval}{survey}. The zones are bounded by the limit reference point (LRP) and the upper stock reference (USR) now in force.",
        f"{subject} dont découle l'avis, avec son {interval}{survey}. Les zones sont séparées par le point de référence limite (PRL) et le point de référence supérieur (PRS) en vigueur.",
    )
    origins = _indicator_parts(report).select("stock", "year", "origin").unique()
    yield panel_figure(
        report,
        scale.status_figure,
        caption,
        rows.join(origins, on=["stock", "year"], how="left"),
        y="main_indicator",
        y_label=t(*scale.axis_label),
        draw=draw,
    )


def _indices_figure(report: Report) -> Blocks:
    t, parts, keys = report.t, _indicator_parts(report), ["stock", "year", "series", "sex"]
    indices = parts.select("series", "sex", "basis").unique(maintain_order=True).rows()
    if len(indices) < 2:
        return
    rows = parts.join(report.rows("from marts.series"), on=keys, how="semi")
    sexes = list(dict.fromkeys(sex for _, sex, _ in indices))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, (series, sex, basis) in enumerate(indices):
            style = {"linestyle": "--", "markerfacecolor": "white"} if basis == "fishery" else {}
            # The two indices of a sex share a colour, as the style tells the fishery's from the survey's.
            is_paired = len({each[1:] for each in indices}) == len(indices)
            own = panel_rows.filter(series=series, sex=sex)
            label, colour = report.series_name(series, sex), sexes.index(sex) if is_paired else number
            draw_line(ax, own, "standardized", label, style_index=colour, **style)

    caption = t(
        "The standardized indices whose mean is the main indicator.",
        "Indices standardisés dont la moyenne donne l'indicateur principal.",
    )
    if rows.height < parts["standardized"].count():
        caption += t(
            " Those that may be confidential are not drawn.", " Ceux qui pourraient être confidentiels sont omis."
        )
    yield panel_figure(report, "indices", caption, rows, y="standardized", y_label=t(*INDEX_LABEL), draw=draw)


def _rule_figure(report: Report, scale: Scale, rows: pl.DataFrame, year: str) -> Blocks:
    """The rule as an exploitation rate if it has one, and otherwise as a harvest."""
    t, has_rate = report.t, bool(rows["rate_pct"].count())
    y = "rate_pct" if has_rate else "projected_harvest_t"

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        row = panel_rows.row(0, named=True)
        rule = HarvestRule.from_row(report.rule_in_force(row["stock"], row["year"]))
        top = 1.25 * max(row["indicator_high"], row["usr"], row["survey_indicator"] or 0)
        values, x = np.linspace(0, top, _RULE_POINTS), row["main_indicator"]
        has_own_limit = report.rule_in_force(row["stock"], row["year"])["limit_sex"]
        _shade_zones(report, ax.axvspan, 0 if has_own_limit else row["lrp"], row["usr"], top)
        curve = 100 * rule.exploitation_rate(values) if has_rate else rule.harvest_t(values)
        ax.plot(values, curve, color=INK, label=t("Harvest rule", "Règle de décision"))
        ax.plot([row["indicator_low"], row["indicator_high"]], [row[y]] * 2, color=BLUE)
        mark = partial(draw_points, ax, panel_rows, size=7, markeredgecolor=INK)
        mark(y, t(*scale.harvest_name), style_index=0, x="main_indicator")
        if not has_rate:
            ax.plot([x, x], [row["harvest_low_t"], row["harvest_high_t"]], color=BLUE)
            conditioned = t("Conditioned harvest", "Prélèvement conditionné")
            mark("conditioned_harvest_t", conditioned, style_index=1, x="main_indicator")
        mark("survey_harvest_t", t("By the survey alone", "Selon le relevé seul"), style_index=3, x="survey_indicator")
        ax.set_xlim(0, top)

    subject, interval = t(*scale.subject), _interval_name(report, rows)
    outcome = t("exploitation rate", "taux d'exploitation") if has_rate else t("harvest", "prélèvement")
    caption = t(
        f"The harvest rule, with {subject} of {year} and the next year's {outcome}. Each bar is a {interval}.",
        f"Règle de décision, avec {subject} de {year} et le {outcome} de l'année suivante. Chaque barre est un {interval}.",
    )
    if any(report.rule_in_force(*key)["limit_sex"] for key in rows.select("stock", "year").rows()):
        caption += t(
            " An LRP that applies to another category is not drawn.",
            " Un PRL qui porte sur une autre catégorie n'est pas représenté.",
        )
    y_label = t("Exploitation rate (%)", "Taux d'exploitation (%)") if has_rate else t("Harvest (t)", "Prélèvement (t)")
    yield panel_figure(
        report, scale.rule_figure, caption, rows, y=y, y_label=y_label, draw=draw, x_label=t(*scale.axis_label)
    )


def _advice_tables(report: Report, scale: Scale, rows: pl.DataFrame, year: str) -> Blocks:
    t, subject, interval = report.t, report.t(*scale.subject), _interval_name(report, rows)

    def if_filled(*columns: TableColumn) -> list[TableColumn]:
        return [column for column in columns if rows[column.key].count()]

    columns = [
        TableColumn("main_indicator", t(*scale.heading), decimals=scale.decimals),
        TableColumn("zone", "Zone"),
        *if_filled(TableColumn("rate_pct", t("Exploitation rate (%)", "Taux d'exploitation (%)"), decimals=2)),
        TableColumn("projected_harvest_t", f"{t(*scale.harvest_name)} (t)", decimals=0),
        *if_filled(
            TableColumn(
                "conditioned_harvest_t", t("Conditioned harvest (t)", "Prélèvement conditionné (t)"), decimals=0
            ),
            TableColumn("previous_tac_t", t("Previous TAC (t)", "TAC précédent (t)"), decimals=0),
        ),
    ]
    if report.facts.setting("tac", "decision_years"):
        columns += [
            TableColumn("tac_t", t("TAC by the rule (t)", "TAC selon la règle (t)"), decimals=0),
            TableColumn("tac_basis", t("Basis of the TAC", "Base du TAC")),
        ]
    advised = max(rows["harvest_year"], default=0)
    caption = t(
        f"The advice for {advised}, from {subject} of {year}.", f"Avis pour {advised}, fondé sur {subject} de {year}."
    )
    yield report.table(scale.advice_table, caption, report.with_words(rows, "zone", "tac_basis"), columns)
    columns = [
        *(TableColumn(f"{zone}_pct", capitalize_first(t.word(zone)), decimals=0) for zone in ZONES),
        TableColumn("harvest_low_t", t("Harvest, lower limit (t)", "Prélèvement, borne inf. (t)"), decimals=0),
        TableColumn("harvest_high_t", t("Harvest, upper limit (t)", "Prélèvement, borne sup. (t)"), decimals=0),
        *if_filled(
            TableColumn(
                "survey_indicator", t("Indicator of the survey alone", "Indicateur du relevé seul"), decimals=3
            ),
            TableColumn("survey_zone", t("Zone by the survey alone", "Zone selon le relevé seul")),
            TableColumn(
                "survey_harvest_t",
                t("Harvest by the survey alone (t)", "Prélèvement selon le relevé seul (t)"),
                decimals=0,
            ),
        ),
    ]
    caption = t(
        f"The probability of each zone in {year}, and the limits of the {interval} of the next year's harvest.",
        f"Probabilité de chaque zone en {year}, et bornes de l'{interval} du prélèvement de l'année suivante.",
    )
    risk = rows.drop_nulls("zone").drop("reason").with_columns(caveats="assumptions")
    risk = risk.with_columns(
        pl.Series(name, list(map(t.probability, risk[name])), pl.String) for name in (f"{zone}_pct" for zone in ZONES)
    )
    yield report.table(scale.risk_table, caption, report.with_words(risk, "survey_zone"), columns)


def blocks(report: Report) -> Blocks:
    advice = report.rows(ADVICE_QUERY)
    by_scale = [(scale, advice.filter(advice_scale=code)) for code, scale in SCALES.items()]
    for scale, rows in by_scale:
        # The reasons why a year has no TAC are for the table of advice.
        status = rows.with_columns(reason=pl.when(pl.col("zone").is_null()).then("reason"))
        yield from _status_figure(report, scale, status)
    yield from _indices_figure(report)
    yield reference_point_table(report)
    for scale, rows in by_scale:
        latest, year = report.of_headline_year(rows)
        yield from _rule_figure(report, scale, latest.drop("caveats", "reason"), year)
        yield from _advice_tables(report, scale, latest, year)
    yield from catch_options.blocks(report)
