"""The risk of each catch, and the shares of subareas."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn
from pandalus.report.charts import draw_line, panel_figure
from pandalus.report.drawing import GREY
from pandalus.report.results import Report

_CATCHES_SHOWN = 11


def _catch_option_blocks(report: Report, harvest_year: int) -> Blocks:
    t, catch = report.t, report.t("Catch (t)", "Capture (t)")
    rows = report.rows(
        f"""
        select * replace (if(is_rule_option, caveats, null) as caveats), 100 * exploitation_rate as rate_pct
        from marts.catch_options where harvest_year = {harvest_year}
        """
    )
    labels = {
        "below_upper_pct": t("Below the USR", "Sous le PRS"),
        "below_limit_pct": t("Below the LRP", "Sous le PRL"),
    }

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, (key, label) in enumerate(labels.items()):
            draw_line(ax, panel_rows, key, label, style_index=number, x="catch_t")
        option_t = panel_rows.filter("is_rule_option")["catch_t"][0]
        ax.axvline(
            option_t, color=GREY, linestyle="--", label=t("The rule's catch option", "Option de capture de la règle")
        )

    caption = t(
        f"The probability that the stock is below its reference points after each catch of {harvest_year}.",
        f"Probabilité que le stock soit sous ses points de référence après chaque capture de {harvest_year}.",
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
    distance = (pl.col("rank") - pl.col("rank").filter("is_rule_option").first().over("stock")).abs()
    ranked = rows.with_columns(rank=rank).with_columns(distance=distance).sort("stock", "catch_t")
    near_rule = ranked.filter(pl.col("distance").rank("ordinal").over("stock") <= _CATCHES_SHOWN)
    columns = [
        TableColumn("catch_t", catch, decimals=0),
        TableColumn("is_rule_option", t("Catch by the rule", "Capture selon la règle")),
        TableColumn("rate_pct", t("Exploitation rate (%)", "Taux d'exploitation (%)"), decimals=1),
        *(TableColumn(key, label, decimals=0) for key, label in labels.items()),
        TableColumn("next_biomass_t", t("Expected biomass (t)", "Biomasse attendue (t)"), decimals=0),
    ]
    caption = t(
        f"Catch options for {harvest_year} near that of the harvest rule, with the probability that the stock is below each reference point after the catch.",
        f"Options de capture pour {harvest_year} voisines de celle de la règle de décision, avec la probabilité que le stock soit sous chaque point de référence après la capture.",
    )
    if any(report.rule_in_force(stock, harvest_year - 1)["limit_sex"] for stock in set(rows["stock"])):
        caption += t(
            " The LRP applies to the biomass that is left after the fishery. The USR and the expected biomass include the next recruits.",
            " Le PRL s'applique à la biomasse restant après la pêche. Le PRS et la biomasse attendue comprennent les prochaines recrues.",
        )
    near_rule = near_rule.filter(pl.col("below_limit_pct").count().over("stock") > 0)
    near_rule = near_rule.with_columns(
        pl.Series(key, list(map(t.probability, near_rule[key])), pl.String) for key in labels
    )
    yield report.table("catch-options", caption, near_rule, columns)


def with_subarea_names(report: Report, rows: pl.DataFrame) -> pl.DataFrame:
    outside = report.t("Outside the subareas", "Hors des sous-zones")
    return rows.with_columns(pl.col("subarea").replace("no_subarea", outside).str.replace_all("_", " "))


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
    ]
    if report.facts.setting("tac", "decision_years"):
        columns.append(TableColumn("rule_tac_t", t("TAC by the rule (t)", "TAC selon la règle (t)"), decimals=0))
    year = max(rows["harvest_year"], default=0)
    caption = t(
        f"The harvest of {year} by subarea.",
        f"Prélèvement de {year} par sous-zone.",
    )
    yield report.table("subarea-quotas", caption, with_subarea_names(report, rows), columns)


def blocks(report: Report) -> Blocks:
    years = report.rows("select distinct harvest_year - 1 as year from marts.catch_options")
    if (year := report.headline_year(years)) is not None:
        yield from _catch_option_blocks(report, year + 1)
    yield from _subarea_table(report)
