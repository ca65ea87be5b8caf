"""Advice from a biomass: its rule of exploitation rates, the risk of each catch, and the shares of subareas."""

from collections.abc import Mapping
from typing import Any

import polars as pl
from matplotlib.axes import Axes

from pandalus.notes.frames import merge_notes
from pandalus.python_models.exploitation_rule import rule_in_force
from pandalus.report.blocks import ZONES, Blocks, TableColumn
from pandalus.report.charts import draw_band, draw_line, draw_points, panel_figure
from pandalus.report.drawing import BLUE, GREY, INK, ORANGE
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report

_CATCHES_EACH_SIDE = 5
_ADVICE_QUERY = """
    select advice.*, indicator_year as year, lrp, usr, limit_biomass_t, assumptions, columns('_pct$|^indicator_(low|high)$'),
        100 * exploitation_rate as rate_pct
    from marts.harvest_advice as advice
    inner join marts.advice_risk using (stock, harvest_year, indicator_year)
    inner join marts.stock_status as status on advice.stock = status.stock and advice.indicator_year = status.year
    where advice.advice_index <> 'main_indicator'
"""


def _rule_of(report: Report, stock: str, harvest_year: int) -> Mapping[str, Any]:
    rules = [rule for rule in report.facts.settings["advice_biomass_rules"] if rule["stock"] == stock]
    return rule_in_force(rules, harvest_year)


def _biomass_figure(report: Report, rows: pl.DataFrame) -> Blocks:
    t = report.t

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        last = panel_rows.sort("year").row(-1, named=True)
        limit_category = _rule_of(report, last["stock"], last["harvest_year"])["limit_category"]
        draw_band(ax, panel_rows, "indicator_low", "indicator_high", label=t("Interval", "Intervalle"))
        draw_line(ax, panel_rows, "main_indicator", report.sex_name(last["advice_index"]))
        if limit_category:
            draw_line(ax, panel_rows, "limit_biomass_t", report.sex_name(limit_category), style_index=1)
        ax.axhline(last["usr"], color=BLUE, linestyle="--", linewidth=1, label=t("Upper reference", "Point supérieur"))
        ax.axhline(last["lrp"], color=ORANGE if limit_category else INK, linestyle=":", label=t("Limit", "Limite"))

    caption = t(
        "The biomass that the advice follows, with the reference points now in force.",
        "Biomasse dont découle l'avis, avec les points de référence en vigueur.",
    )
    yield panel_figure(
        report, "advice-biomass", caption, rows, y="main_indicator", y_label=t("Biomass (t)", "Biomasse (t)"), draw=draw
    )


def _harvest_rule_blocks(report: Report, rows: pl.DataFrame, year: str) -> Blocks:
    t, rate = report.t, report.t("Exploitation rate (%)", "Taux d'exploitation (%)")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        row = panel_rows.row(0, named=True)
        rule = _rule_of(report, row["stock"], row["harvest_year"])
        points_t, rates_pct = rule["biomass_t"], [100 * each for each in rule["exploitation_rates"]]
        top_t = 1.15 * max(points_t[-1], row["indicator_high"])
        ax.plot(
            [0, points_t[0], *points_t, top_t],
            [0, 0, *rates_pct, rates_pct[-1]],
            color=INK,
            label=t("Harvest rule", "Règle de décision"),
        )
        ax.plot([row["indicator_low"], row["indicator_high"]], [row["rate_pct"]] * 2, color=BLUE)
        draw_points(
            ax,
            panel_rows,
            "rate_pct",
            t(f"Survey of {year}", f"Relevé de {year}"),
            style_index=0,
            x="main_indicator",
            size=7,
            markeredgecolor=INK,
        )
        ax.set_xlim(0, top_t)

    caption = t(
        f"The rule of exploitation rates, with the biomass of {year} and its interval.",
        f"Règle des taux d'exploitation, avec la biomasse de {year} et son intervalle.",
    )
    yield panel_figure(
        report,
        "rule-of-rates",
        caption,
        rows,
        y="rate_pct",
        y_label=rate,
        draw=draw,
        x_label=t("Biomass (t)", "Biomasse (t)"),
    )
    columns = [
        TableColumn("main_indicator", t("Biomass (t)", "Biomasse (t)"), decimals=0),
        TableColumn("rate_pct", rate, decimals=2),
        TableColumn("projected_harvest_t", t("Catch option (t)", "Option de capture (t)"), decimals=0),
        TableColumn("tac_t", t("TAC by the rule (t)", "TAC selon la règle (t)"), decimals=0),
        *(TableColumn(f"{zone}_pct", capitalize_first(t.word(zone)), decimals=0) for zone in ZONES),
    ]
    probabilities = [
        pl.Series(f"{zone}_pct", list(map(t.probability, rows[f"{zone}_pct"])), pl.String) for zone in ZONES
    ]
    caption = t(
        f"The advice that follows from the survey of {year}, and the probability of each zone in that year.",
        f"Avis qui découle du relevé de {year}, et probabilité de chaque zone cette année-là.",
    )
    with_notes = rows.with_columns(*probabilities, caveats=merge_notes(pl.col("caveats"), pl.col("assumptions")))
    yield report.table(
        "biomass-advice",
        caption,
        with_notes.with_columns(caveats=pl.when(pl.col("caveats").list.len() > 0).then("caveats")),
        columns,
    )


def _catch_option_blocks(report: Report, harvest_year: int) -> Blocks:
    t, catch = report.t, report.t("Catch (t)", "Capture (t)")
    rows = report.rows(
        f"select *, 100 * exploitation_rate as rate_pct from marts.catch_options where harvest_year = {harvest_year}"
    )
    labels = {
        "below_upper_pct": t("Under the upper reference", "Sous le point supérieur"),
        "below_limit_pct": t("Under the limit", "Sous la limite"),
    }

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, (key, label) in enumerate(labels.items()):
            draw_line(ax, panel_rows, key, label, style_index=number, x="catch_t")
        option_t = panel_rows.filter("is_rule_option")["catch_t"][0]
        ax.axvline(
            option_t, color=GREY, linestyle="--", label=t("The rule's catch option", "Option de capture de la règle")
        )

    caption = t(
        f"The risk that the survey of {harvest_year} finds the stock under its reference points, by that year's catch.",
        f"Risque que le relevé de {harvest_year} trouve le stock sous ses points de référence, selon la capture de l'année.",
    )
    yield panel_figure(
        report,
        "catch-options",
        caption,
        rows,
        y="below_limit_pct",
        y_label=t("Probability (%)", "Probabilité (%)"),
        draw=draw,
        x_label=catch,
    )
    rank = pl.col("catch_t").rank("ordinal").cast(pl.Int64).over("stock")
    ranked = rows.with_columns(rank=rank).sort("stock", "catch_t")
    near_rule = ranked.filter(
        (pl.col("rank") - pl.col("rank").filter("is_rule_option").first().over("stock")).abs() <= _CATCHES_EACH_SIDE
    )
    columns = [
        TableColumn("catch_t", catch, decimals=0),
        TableColumn("is_rule_option", t("Catch by the rule", "Capture selon la règle")),
        TableColumn("rate_pct", t("Exploitation rate (%)", "Taux d'exploitation (%)"), decimals=1),
        *(TableColumn(key, f"{label} (%)", decimals=1) for key, label in labels.items()),
        TableColumn("next_biomass_t", t("Expected biomass (t)", "Biomasse attendue (t)"), decimals=0),
    ]
    caption = t(
        f"Catches for {harvest_year} around the rule's, with their risks.",
        f"Captures de {harvest_year} voisines de celle de la règle, avec leurs risques.",
    )
    yield report.table("catch-options", caption, near_rule, columns)


def _subarea_table(report: Report) -> Blocks:
    t = report.t
    query = (
        "select * exclude (caveats), harvest_year - 1 as year from marts.subarea_quotas order by stock, share_pct desc"
    )
    rows, _ = report.of_headline_year(report.rows(query))
    columns = [
        TableColumn("subarea", t("Subarea", "Sous-zone")),
        TableColumn("share_pct", t("Share (%)", "Part (%)"), decimals=1),
        TableColumn("projected_harvest_t", t("Harvest (t)", "Prélèvement (t)"), decimals=0),
        TableColumn("rule_tac_t", t("TAC by the rule (t)", "TAC selon la règle (t)"), decimals=0),
    ]
    year = max(rows["harvest_year"], default=0)
    caption = t(
        f"The harvest of {year} by subarea, shared as the biomass is unless the settings fix the shares.",
        f"Prélèvement de {year} par sous-zone, réparti comme la biomasse, sauf si les paramètres fixent les parts.",
    )
    yield report.table("subarea-quotas", caption, rows, columns)


def blocks(report: Report) -> Blocks:
    rows = report.rows(_ADVICE_QUERY)
    if (year := report.headline_year(rows.drop_nulls("main_indicator"))) is not None:
        yield from _biomass_figure(report, rows)
        yield from _harvest_rule_blocks(report, rows.filter(year=year), report.year_label(year))
        yield from _catch_option_blocks(report, year + 1)
    yield from _subarea_table(report)
