"""The section on the production model's projections: the risk of each catch, and how harvest rules compare."""

from typing import Any

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn
from pandalus.report.charts import MARKERS, draw_band, draw_line, draw_lines_by, panel_figure
from pandalus.report.drawing import COLOURS, GREY
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report
from pandalus.report.sections.production import B_BMSY, draw_reference_points, with_sensitivity_caveats_only

_UNDER_LIMIT = ("Under the limit (%)", "Sous la limite (%)")
_SHORTFALL = ("Catch not reached (%)", "Capture non atteinte (%)")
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
        f"The risk that a stock is under the model's limit after {near_years} years of a constant catch.",
        f"Risque qu'un stock soit sous la limite du modèle après {near_years} ans d'une capture constante.",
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
    caption = t("Each stock with no fishing, and its interval.", "Chaque stock sans pêche, avec son intervalle.")
    x_label = t("Years with no fishing", "Années sans pêche")
    if fixed:
        caption = t(
            "Each stock with no fishing after the catches that are fixed, and its interval.",
            "Chaque stock sans pêche après les captures fixées, avec son intervalle.",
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
            TableColumn(key + suffix, t.labelled(labels[code], t(*heading).lower()), decimals=0)
            for code, suffix in (("usual", ""), ("recent", "_recent"))
            for key, heading in (
                ("biomass_t", ("Biomass (t)", "Biomasse (t)")),
                ("below_limit_pct", _UNDER_LIMIT),
                ("shortfall_pct", _SHORTFALL),
                ("years_to_rebuild", _REBUILD),
            )
        ),
    ]
    rebuilt_probability = t.percent(report.facts.setting("production", "rebuilt_pct"))
    caption = t(
        f"The risk of each catch after {near_years} years, that of a year in which the stock cannot give it, and the years until the stock is over the limit, and stays there, with a probability of {rebuilt_probability}. A dash is more than {years_ahead}.",
        f"Risque de chaque capture après {near_years} ans, celui d'une année où le stock ne peut la fournir, et années requises pour que le stock dépasse la limite, et y reste, avec une probabilité de {rebuilt_probability}. Un tiret signifie plus de {years_ahead}.",
    )
    yield report.table("projections", caption + fixed, both.drop("year").sort("catch_t"), columns)


def _rule_performance_blocks(report: Report) -> Blocks:
    t, labels = report.t, _productivity_labels(report)
    rows = report.rows(
        "select * replace (if(below_limit_pct is null, reason, null) as reason) from marts.rule_performance"
    )
    rows, long_catch = with_sensitivity_caveats_only(rows), t("Long-term catch (t)", "Capture à long terme (t)")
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
            f"{label}: what each rule yields, and what it risks. Lower and further right is better. An open mark is the same rule when the fishery's index is hyperstable.",
            f"{label} : ce que chaque règle rapporte, et ce qu'elle risque. Plus bas et plus à droite vaut mieux. Un symbole vide est la même règle quand l'indice de la pêche est hyperstable.",
        )
        case_rows = rows.filter(productivity=code).drop_nulls("below_limit_pct")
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
        TableColumn("healthy_pct", t("Healthy (%)", "Zone saine (%)"), decimals=0),
        TableColumn("near_catch_t", t("Near-term catch (t)", "Capture à court terme (t)"), decimals=0),
        TableColumn("long_catch_t", long_catch, decimals=0),
        TableColumn("catch_change_pct", t("Yearly change (%)", "Variation annuelle (%)"), decimals=0),
        TableColumn("closed_pct", t("Closed (%)", "Fermeture (%)"), decimals=0),
        TableColumn("years_to_rebuild", t(*_REBUILD), decimals=0),
    ]
    caption = t(
        "Each rule in a closed loop, which models neither sex nor size. A rule that does not heed the fishery's index has one row for both.",
        "Chaque règle en boucle fermée, laquelle ne modélise ni le sexe ni la taille. Une règle qui ignore l'indice de la pêche n'a qu'une ligne pour les deux cas.",
    )
    ordered = rows.sort("productivity", "rule", "fishery_index", descending=[True, False, True])
    distinct = ordered.unique(["stock", "productivity", "rule", "long_catch_t"], keep="first", maintain_order=True)
    yield report.table(
        "rule-performance", caption, report.with_words(distinct, "productivity", "rule", "fishery_index"), columns
    )


def blocks(report: Report) -> Blocks:
    yield from _constant_catch_blocks(report)
    yield from _rule_performance_blocks(report)
