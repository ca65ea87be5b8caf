"""The section on the production model's projections: the risk of each catch, and how harvest rules compare."""

from typing import Any

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn
from pandalus.report.charts import MARKERS, draw_band, draw_line, draw_lines_by, panel_figure
from pandalus.report.drawing import COLOURS, GREY
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report
from pandalus.report.sections.production import (
    B_BMSY,
    credible_interval,
    draw_reference_points,
    with_sensitivity_caveats_only,
)

_UNDER_LIMIT = ("Probability below the LRP (%)", "Probabilité d'être sous le PRL (%)")
_REBUILD = ("Years to rebuild", "Années pour se rétablir")


def _productivity_labels(report: Report) -> dict[str, str]:
    t = report.t
    return {
        "usual": t("Usual productivity", "Productivité habituelle"),
        "recent": t("Recent productivity", "Productivité récente"),
    }


def _fixed_catches_sentence(report: Report) -> str:
    """A sentence, with a space before it, that lists the catches which the settings fix. Empty if there are none."""
    t = report.t
    fixed = [
        f"{report.stocks[row['stock']]}, {row['year']}, {t.number(row['catch_t'])}\u00a0t"
        for row in report.facts.settings["production_catches"]
        if row["year"]
    ]
    label = t("Catches that are fixed in every option", "Captures fixées dans toutes les options")
    return f" {t.labelled(label, '; '.join(fixed))}." if fixed else ""


def _constant_catch_blocks(report: Report) -> Blocks:
    t, labels = report.t, _productivity_labels(report)
    near_years, years_ahead = (report.facts.setting("production", key) for key in ("near_years", "years_ahead"))
    rows = report.rows("select *, year - min(year) over (partition by stock) as ahead from marts.projections")
    rows = with_sensitivity_caveats_only(rows.drop("reason"))
    fixed = _fixed_catches_sentence(report)
    near_term, catch = rows.filter(ahead=near_years), t("Catch of each year (t)", "Capture annuelle (t)")

    horizon = t.listed(map(str, near_term["year"].unique().sort()))

    def draw_risks(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_lines_by(ax, panel_rows, "below_limit_pct", by="productivity", labels=labels, x="catch_t")
        for option_t in panel_rows.filter("is_rule_option")["catch_t"].unique():
            ax.axvline(option_t, color=GREY, linestyle="--", label=t("Catch by the rule", "Capture selon la règle"))
        ax.set_ylim(0, 102)

    def draw_unfished(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, (code, label) in enumerate(labels.items()):
            part = panel_rows.filter(productivity=code)
            draw_band(ax, part, "b_bmsy_low", "b_bmsy_high", style_index=number, x="ahead")
            draw_line(ax, part, "b_bmsy", label, style_index=number, x="ahead")
        draw_reference_points(report, ax)

    caption = t(
        f"Probability that the biomass is below the model's LRP at the start of {horizon}, after {near_years} years of a constant catch.",
        f"Probabilité que la biomasse soit sous le PRL du modèle au début de {horizon}, après {near_years} ans d'une capture constante.",
    )
    yield panel_figure(
        report,
        "projected-risk",
        caption + fixed,
        near_term,
        y="below_limit_pct",
        y_label=t(*_UNDER_LIMIT),
        draw=draw_risks,
        x_label=catch,
    )
    caption = t(
        f"Biomass projected for {years_ahead} years with no fishing, relative to Bmsy: the median and its {credible_interval(report)}.",
        f"Biomasse projetée sur {years_ahead} ans sans pêche, rapportée à Brmd : médiane et {credible_interval(report)}.",
    )
    x_label = t("Years ahead", "Années à venir")
    yield panel_figure(
        report,
        "rebuilding",
        caption + fixed,
        rows.filter(catch_t=0),
        y="b_bmsy",
        y_label=t(*B_BMSY),
        draw=draw_unfished,
        x_label=x_label,
    )
    both = near_term.filter(productivity="usual").join(
        near_term.filter(productivity="recent"), on=["stock", "catch_t"], suffix="_recent"
    )
    columns = [
        TableColumn("catch_t", catch, decimals=0),
        TableColumn("is_rule_option", t("Catch by the rule", "Capture selon la règle")),
        *(
            TableColumn(key + suffix, t.labelled(capitalize_first(t.word(code)), t(*heading)), decimals=0)
            for code, suffix in (("usual", ""), ("recent", "_recent"))
            for key, heading in (
                ("biomass_t", ("biomass (t)", "biomasse (t)")),
                ("below_limit_pct", ("below the LRP (%)", "sous le PRL (%)")),
                ("shortfall_pct", ("catch not taken (%)", "capture non réalisée (%)")),
                ("years_to_rebuild", ("years to rebuild", "années pour se rétablir")),
            )
        ),
    ]
    rebuilt_probability = t.percent(report.facts.setting("production", "rebuilt_pct"))
    caption = t(
        f"Each constant catch, with usual and with recent productivity: the median biomass at the start of {horizon}, the probability that it is then below the model's LRP, and the probability that the full catch cannot be taken in at least one year before then. The stock is rebuilt when its probability of being above the LRP reaches {rebuilt_probability} and stays there. A dash means more than {years_ahead} years.",
        f"Pour chaque capture constante, avec la productivité habituelle puis récente : biomasse médiane au début de {horizon}, probabilité qu'elle soit alors sous le PRL du modèle, et probabilité que la capture ne puisse être réalisée au moins une année d'ici là. Le stock est rétabli lorsque sa probabilité de dépasser le PRL atteint {rebuilt_probability} et s'y maintient. Un tiret signifie plus de {years_ahead} ans.",
    )
    yield report.table("projections", caption + fixed, both.drop("year").sort("catch_t"), columns)


def _rule_performance_blocks(report: Report) -> Blocks:
    t, labels = report.t, _productivity_labels(report)
    rows = report.rows(
        """
        select * replace (if(below_limit_pct is null, reason, null) as reason) from marts.rule_performance
        -- A stock that gets no advice has no adopted rule to speak of.
        where below_limit_pct is not null or rule not in ('adopted', 'survey_only')
            or stock in (select stock from marts.stock_status where zone is not null)
        """
    )
    rows, long_catch = with_sensitivity_caveats_only(rows), t("Long-term catch (t)", "Capture à long terme (t)")
    near_years, years_ahead = (report.facts.setting("production", key) for key in ("near_years", "years_ahead"))
    rules = {code: capitalize_first(t.word(code)) for code in rows["rule"].unique().sort()}

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, (code, label) in enumerate(rules.items()):
            colour, marker = COLOURS[number % len(COLOURS)], MARKERS[number % len(MARKERS)]
            pair = (
                panel_rows.filter(rule=code)
                .sort("fishery_index", descending=True)
                .select("long_catch_t", "below_limit_pct")
            )
            if pair.is_empty():
                continue
            style: dict[str, Any] = {
                "color": colour,
                "marker": marker,
                "markersize": 7,
                "linewidth": 0.8,
                "clip_on": False,
            }
            ax.plot(*pair.to_numpy().T, markerfacecolor="none", **style)
            ax.plot(*pair.head(1).to_numpy().T, linestyle="", label=label, **style)

    for code, label in labels.items():
        caption = t(
            f"{label}: the probability that the biomass is below the model's LRP under each harvest rule, averaged over {years_ahead} simulated years, against the mean catch after year {near_years}.",
            f"{label} : probabilité que la biomasse soit sous le PRL du modèle avec chaque règle de décision, en moyenne sur {years_ahead} années simulées, selon la capture moyenne après l'année {near_years}.",
        )
        case_rows = rows.filter(productivity=code).drop_nulls("below_limit_pct")
        if "hyperstable" in case_rows["fishery_index"]:
            caption += t(
                " An open mark is the same rule when the fishery's index is hyperstable.",
                " Un symbole vide est la même règle quand l'indice de la pêche est hyperstable.",
            )
        yield panel_figure(
            report,
            f"rules-{code}",
            caption,
            case_rows,
            y="below_limit_pct",
            y_label=t(*_UNDER_LIMIT),
            draw=draw,
            x_label=long_catch,
        )
    columns = [
        TableColumn("productivity", t("Productivity", "Productivité")),
        TableColumn("rule", t("Rule", "Règle")),
        TableColumn("fishery_index", t("Fishery's index", "Indice de la pêche")),
        TableColumn("below_limit_pct", t(*_UNDER_LIMIT), decimals=0),
        TableColumn(
            "healthy_pct", t("Probability of the healthy zone (%)", "Probabilité de la zone saine (%)"), decimals=0
        ),
        TableColumn("near_catch_t", t("Near-term catch (t)", "Capture à court terme (t)"), decimals=0),
        TableColumn("long_catch_t", long_catch, decimals=0),
        TableColumn(
            "catch_change_pct", t("Mean yearly change in catch (%)", "Variation annuelle de la capture (%)"), decimals=0
        ),
        TableColumn("closed_pct", t("Years closed (%)", "Années de fermeture (%)"), decimals=0),
        TableColumn("years_to_rebuild", t(*_REBUILD), decimals=0),
    ]
    caption = t(
        f"Performance of each harvest rule over {years_ahead} simulated years. Probabilities are averaged over those years, and refer to the model's zones. The near term is the first {near_years} years, and the long term is the rest. A rule that does not use the fishery's index has a single row. An empty row is a rule that was not simulated. In any other, a dash in the last column means that the stock does not rebuild.",
        f"Performance de chaque règle de décision sur {years_ahead} années simulées. Les probabilités sont des moyennes sur ces années et se rapportent aux zones du modèle. Le court terme couvre les {near_years} premières années, et le long terme, les suivantes. Une règle qui n'utilise pas l'indice de la pêche n'a qu'une ligne. Une ligne vide est une règle qui n'a pas été simulée. Dans les autres, un tiret dans la dernière colonne signifie que le stock ne se rétablit pas.",
    )
    ordered = rows.sort("productivity", "rule", "fishery_index", descending=[True, False, True])
    distinct = ordered.unique(["stock", "productivity", "rule", "long_catch_t"], keep="first", maintain_order=True)
    is_alone = pl.len().over("stock", "productivity", "rule") == 1
    distinct = distinct.with_columns(
        fishery_index=pl.when(is_alone).then(pl.lit(t("either", "indifférent"))).otherwise("fishery_index")
    )
    yield report.table(
        "rule-performance", caption, report.with_words(distinct, "productivity", "rule", "fishery_index"), columns
    )


def blocks(report: Report) -> Blocks:
    yield from _constant_catch_blocks(report)
    yield from _rule_performance_blocks(report)
