"""The section on stock status: the main indicator, the harvest rule and the advice."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SEXES, ZONES, Blocks, TableColumn
from pandalus.report.charts import draw_band, draw_line, draw_points, needed_y_max, panel_figure
from pandalus.report.drawing import BLUE, INK
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report
from pandalus.report.sections import biomass_advice

INDICATOR_LABEL = ("Indicator (reference years = 1)", "Indicateur (années de référence = 1)")
INDEX_LABEL = ("Index (reference years = 1)", "Indice (années de référence = 1)")
INDICATOR_ORIGINS = """
    select stock, year, list_sort(list_distinct(list(npue_origin) || list(abundance_origin))).array_to_string(' and ') as origin
    from marts.stock_indices group by all
"""
_ZONE_STYLES = {"critical": ("#F6D5C2", "xx"), "cautious": ("#FCF0CC", ".."), "healthy": ("#D5ECE4", "")}


def _shade_zones(report: Report, fill: Callable[..., object], lrp: float, usr: float, top: float) -> None:
    """Shade the three zones with `fill`, which is the axes' `axhspan` or `axvspan`."""
    for (zone, (colour, hatch)), (low, high) in zip(_ZONE_STYLES.items(), pairwise([0, lrp, usr, top]), strict=True):
        label = capitalize_first(report.t.word(zone))
        fill(low, high, facecolor=colour, hatch=hatch, edgecolor="white", linewidth=0, label=label, zorder=0)


def _indicator_figures(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        f"""
        select status.*, indicator_low, indicator_high, survey_indicator, origin
        from marts.stock_status as status
        left join ({INDICATOR_ORIGINS}) using (stock, year)
        inner join marts.advice_risk as risk on status.stock = risk.stock and status.year = risk.indicator_year
        where advice_index = 'main_indicator'
        """
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "indicator_low", "indicator_high", label=t("Interval", "Intervalle"))
        draw_line(ax, panel_rows, "main_indicator", t("Main indicator", "Indicateur principal"))
        draw_line(
            ax,
            panel_rows,
            "survey_indicator",
            t("Survey alone", "Relevé seul"),
            style_index=1,
            color=INK,
            linestyle="--",
            linewidth=0.9,
            markersize=2,
        )
        lrp, usr = panel_rows.sort("year").select("lrp", "usr").row(-1)
        ax.set_ylim(0, top := 1.06 * max(needed_y_max(ax), 1.2 * (usr or 0)))
        if lrp:
            _shade_zones(report, ax.axhspan, lrp, usr, top)

    caption = t(
        "The main indicator of stock status, and that of the survey alone. The zones meet at the limit reference point (LRP) and the upper stock reference (USR) now in force.",
        "Indicateur principal de l'état des stocks, et celui du relevé seul. Les zones sont séparées par le point de référence limite (PRL) et le point de référence supérieur (PRS) en vigueur.",
    )
    yield panel_figure(report, "indicator", caption, rows, y="main_indicator", y_label=t(*INDICATOR_LABEL), draw=draw)

    def draw_indices(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, sex in enumerate(SEXES):
            part = panel_rows.filter(sex=sex)
            draw_line(ax, part, "abundance_std", f"{t('survey', 'relevé')}, {t.word(sex)}", style_index=number)
            draw_line(
                ax,
                part,
                "npue_std",
                f"{t('fishery', 'pêche')}, {t.word(sex)}",
                style_index=number,
                linestyle="--",
                markerfacecolor="white",
            )

    caption = t(
        "The standardized indices whose mean is the main indicator.",
        "Indices standardisés dont la moyenne donne l'indicateur principal.",
    )
    rows = report.rows(
        f"select *, coalesce(npue_std, abundance_std) as any_std from marts.stock_indices inner join ({INDICATOR_ORIGINS}) using (stock, year)"
    )
    yield panel_figure(
        report,
        "indices",
        caption,
        rows,
        y="any_std",
        y_label=t(*INDEX_LABEL),
        draw=draw_indices,
    )


def _harvest_rule_blocks(report: Report) -> Blocks:
    t = report.t
    rows, year = report.of_headline_year(
        report.rows(
            """
            select risk.* exclude (caveats), lrp, usr, conditioned_harvest_t, tac_t, previous_tac_t, tac_basis
            from marts.advice_risk as risk
            inner join marts.harvest_advice using (stock, harvest_year)
            inner join marts.stock_status as status on risk.stock = status.stock and risk.indicator_year = status.year
            where status.advice_index = 'main_indicator'
            """
        ),
        "indicator_year",
    )
    rule_lines = report.rows("from marts.harvest_rule where slope_t is not null")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        row = panel_rows.row(0, named=True)
        top = 1.25 * max(row["indicator_high"], row["usr"], row["survey_indicator"] or 0)
        rule = rule_lines.filter(stock=row["stock"])
        in_force = max(
            (each for each in rule["from_year"] if each <= row["harvest_year"]), default=min(rule["from_year"])
        )
        _shade_zones(report, ax.axvspan, row["lrp"], row["usr"], top)
        for zone, ends in zip(_ZONE_STYLES, pairwise([0, row["lrp"], row["usr"], top]), strict=True):
            intercept_t, slope_t = rule.filter(zone=zone, from_year=in_force).select("intercept_t", "slope_t").row(0)
            ax.plot(
                ends,
                [max(intercept_t + slope_t * end, 0) for end in ends],
                color=INK,
                label=t("Harvest rule", "Règle de décision"),
            )
        x, y = row["main_indicator"], row["projected_harvest_t"]
        ax.plot([row["indicator_low"], row["indicator_high"]], [y, y], color=BLUE)
        ax.plot([x, x], [row["harvest_low_t"], row["harvest_high_t"]], color=BLUE)
        mark = partial(draw_points, ax, panel_rows, size=7, markeredgecolor=INK)
        mark("projected_harvest_t", t("Projected harvest", "Prélèvement projeté"), style_index=0, x="main_indicator")
        mark(
            "conditioned_harvest_t",
            t("Conditioned harvest", "Prélèvement conditionné"),
            style_index=1,
            x="main_indicator",
        )
        mark("survey_harvest_t", t("By the survey alone", "Selon le relevé seul"), style_index=3, x="survey_indicator")
        ax.set_xlim(0, top)

    caption = t(
        f"The harvest rule, with the indicator of {year} and the next year's harvest. The cross spans their intervals.",
        f"Règle de décision, avec l'indicateur de {year} et le prélèvement de l'année suivante. La croix couvre leurs intervalles.",
    )
    yield panel_figure(
        report,
        "harvest-rule",
        caption,
        rows,
        y="projected_harvest_t",
        y_label=t("Harvest (t)", "Prélèvement (t)"),
        draw=draw,
        x_label=t(*INDICATOR_LABEL),
    )
    columns = [
        TableColumn("main_indicator", t("Indicator", "Indicateur"), decimals=3),
        TableColumn("zone", "Zone"),
        TableColumn("projected_harvest_t", t("Projected harvest (t)", "Prélèvement projeté (t)"), decimals=0),
        TableColumn("conditioned_harvest_t", t("Conditioned harvest (t)", "Prélèvement conditionné (t)"), decimals=0),
        TableColumn("previous_tac_t", t("Previous TAC (t)", "TAC précédent (t)"), decimals=0),
        TableColumn("tac_t", t("TAC by the rule (t)", "TAC selon la règle (t)"), decimals=0),
        TableColumn("tac_basis", t("Basis of the TAC", "Base du TAC")),
    ]
    caption = t(
        f"The advice that follows from the indicator of {year}.", f"Avis qui découle de l'indicateur de {year}."
    )
    yield report.table("advice", caption, report.with_words(rows, "zone", "tac_basis"), columns)
    columns = [
        *(TableColumn(f"{zone}_pct", capitalize_first(t.word(zone)), decimals=0) for zone in ZONES),
        TableColumn("harvest_low_t", t("Harvest, low (t)", "Prélèvement, borne inf. (t)"), decimals=0),
        TableColumn("harvest_high_t", t("Harvest, high (t)", "Prélèvement, borne sup. (t)"), decimals=0),
        TableColumn("survey_indicator", t("Indicator of the survey alone", "Indicateur du relevé seul"), decimals=3),
        TableColumn("survey_zone", t("Zone by the survey alone", "Zone selon le relevé seul")),
        TableColumn(
            "survey_harvest_t", t("Harvest by the survey alone (t)", "Prélèvement selon le relevé seul (t)"), decimals=0
        ),
    ]
    caption = t(
        f"Risk in {year}: the probability of each zone from sampling error alone, and the advice without the fishery's indices. The notes give what is assumed.",
        f"Risque en {year} : probabilité de chaque zone selon la seule erreur d'échantillonnage, et avis sans les indices de la pêche. Les notes donnent les hypothèses.",
    )
    risk = rows.drop_nulls("zone").with_columns(caveats="assumptions")
    risk = risk.with_columns(
        pl.Series(name, list(map(t.probability, risk[name])), pl.String) for name in (f"{zone}_pct" for zone in ZONES)
    )
    yield report.table("risk", caption, report.with_words(risk, "survey_zone"), columns)


def blocks(report: Report) -> Blocks:
    yield from _indicator_figures(report)
    yield from _harvest_rule_blocks(report)
    yield from biomass_advice.blocks(report)
