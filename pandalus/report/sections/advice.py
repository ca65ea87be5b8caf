"""The indicator, the harvest rule, and the risk."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SIGNIFICANT, Blocks, Column, Report
from pandalus.report.charts import BLUE, GREEN, GREY, INK, ORANGE, RED, band, line, lines_by, panels, stacked
from pandalus.report.language import capital, span

_ZONE_STYLES = {"critical": ("#F6D5C2", "xx"), "cautious": ("#FCF0CC", ".."), "healthy": ("#D5ECE4", "")}
_SEXES = ("male", "female")


def _zones(report: Report, fill: Callable[..., object], lrp: float, usr: float, top: float) -> None:
    for (zone, (colour, hatch)), (low, high) in zip(_ZONE_STYLES.items(), pairwise([0, lrp, usr, top]), strict=True):
        label = capital(report.t.word(zone))
        fill(low, high, facecolor=colour, hatch=hatch, edgecolor="white", linewidth=0, label=label, zorder=0)


def _indicator(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select status.*, indicator_low, indicator_high, survey_indicator
        from marts.stock_status as status
        inner join marts.advice_risk as risk on status.stock = risk.stock and status.year = risk.indicator_year
        """
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        band(ax, own, "indicator_low", "indicator_high", t("Interval", "Intervalle"))
        line(ax, own, "main_indicator", t("Main indicator", "Indicateur principal"))
        line(
            ax,
            own,
            "survey_indicator",
            t("Survey alone", "Relevé seul"),
            1,
            color=INK,
            linestyle="--",
            linewidth=0.9,
            markersize=2,
        )
        lrp, usr = own.sort("year").select("lrp", "usr").row(-1)
        ax.set_ylim(0, top := 1.06 * max(ax.dataLim.y1, 1.2 * (usr or 0)))
        if lrp:
            _zones(report, ax.axhspan, lrp, usr, top)

    caption = t(
        "The main indicator of stock status, and that of the survey alone. The zones meet at the limit reference point (LRP) and the upper stock reference (USR) now in force.",
        "Indicateur principal de l'état des stocks, et celui du relevé seul. Les zones sont séparées par le point de référence limite (PRL) et le point de référence supérieur (PRS) en vigueur.",
    )
    yield panels(
        report,
        "indicator",
        caption,
        rows,
        "main_indicator",
        t("Indicator (reference years = 1)", "Indicateur (années de référence = 1)"),
        draw,
    )

    def draw_indices(ax: Axes, own: pl.DataFrame) -> None:
        for number, sex in enumerate(_SEXES):
            part = own.filter(sex=sex)
            line(ax, part, "abundance_std", f"{t('survey', 'relevé')}, {t.word(sex)}", number)
            line(
                ax,
                part,
                "npue_std",
                f"{t('fishery', 'pêche')}, {t.word(sex)}",
                number,
                linestyle="--",
                markerfacecolor="white",
            )

    caption = t(
        "The standardized indices whose mean is the main indicator.",
        "Indices standardisés dont la moyenne donne l'indicateur principal.",
    )
    rows = report.rows("select *, coalesce(npue_std, abundance_std) as any_std from marts.stock_indices")
    yield panels(
        report,
        "indices",
        caption,
        rows,
        "any_std",
        t("Index (reference years = 1)", "Indice (années de référence = 1)"),
        draw_indices,
    )


def _rule(report: Report) -> Blocks:
    t = report.t
    rows, year = report.of_headline_year(
        report.rows(
            """
            select risk.* exclude (caveats), lrp, usr, conditioned_harvest_t, tac_t, previous_tac_t, tac_basis
            from marts.advice_risk as risk
            inner join marts.harvest_advice using (stock, harvest_year)
            inner join marts.stock_status as status on risk.stock = status.stock and risk.indicator_year = status.year
            """
        ),
        "indicator_year",
    )
    lines = report.rows("from marts.harvest_rule where slope_t is not null")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        row = own.row(0, named=True)
        top, rule = (
            1.25 * max(row["indicator_high"], row["usr"], row["survey_indicator"] or 0),
            lines.filter(stock=row["stock"]),
        )
        in_force = max(
            (each for each in rule["from_year"] if each <= row["harvest_year"]), default=min(rule["from_year"])
        )
        _zones(report, ax.axvspan, row["lrp"], row["usr"], top)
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
        points: dict[str, Any] = {"x": "main_indicator", "markersize": 7, "linestyle": "", "markeredgecolor": INK}
        line(ax, own, "projected_harvest_t", t("Projected harvest", "Prélèvement projeté"), 0, **points)
        line(ax, own, "conditioned_harvest_t", t("Conditioned harvest", "Prélèvement conditionné"), 1, **points)
        line(
            ax,
            own,
            "survey_harvest_t",
            t("By the survey alone", "Selon le relevé seul"),
            3,
            **points | {"x": "survey_indicator"},
        )
        ax.set_xlim(0, top)

    caption = t(
        f"The harvest rule, with the indicator of {year} and the next year's harvest. The cross spans their intervals.",
        f"Règle de décision, avec l'indicateur de {year} et le prélèvement de l'année suivante. La croix couvre leurs intervalles.",
    )
    x_label = t("Indicator (reference years = 1)", "Indicateur (années de référence = 1)")
    yield panels(
        report,
        "harvest-rule",
        caption,
        rows,
        "projected_harvest_t",
        t("Harvest (t)", "Prélèvement (t)"),
        draw,
        x_label=x_label,
    )
    columns = [
        Column("stock", "Stock"),
        Column("main_indicator", t("Indicator", "Indicateur"), 3),
        Column("zone", "Zone"),
        Column("projected_harvest_t", t("Projected harvest (t)", "Prélèvement projeté (t)"), 0),
        Column("conditioned_harvest_t", t("Conditioned harvest (t)", "Prélèvement conditionné (t)"), 0),
        Column("previous_tac_t", t("Previous TAC (t)", "TAC précédent (t)"), 0),
        Column("tac_t", t("TAC by the rule (t)", "TAC selon la règle (t)"), 0),
        Column("tac_basis", t("Its basis", "Base du TAC")),
    ]
    caption = t(
        f"The advice that follows from the indicator of {year}.", f"Avis qui découle de l'indicateur de {year}."
    )
    yield report.table("advice", caption, report.worded(rows, "zone", "tac_basis"), columns)
    columns = [
        Column("stock", "Stock"),
        *(Column(f"{zone}_pct", capital(t.word(zone)), 0) for zone in _ZONE_STYLES),
        Column("harvest_low_t", t("Harvest, low (t)", "Prélèvement, borne inf. (t)"), 0),
        Column("harvest_high_t", t("Harvest, high (t)", "Prélèvement, borne sup. (t)"), 0),
        Column("survey_indicator", t("Indicator of the survey alone", "Indicateur du relevé seul"), 3),
        Column("survey_zone", t("Its zone", "Zone (relevé seul)")),
        Column("survey_harvest_t", t("Its harvest (t)", "Prélèvement (relevé seul, t)"), 0),
    ]
    caption = t(
        f"Risk in {year}: the probability of each zone from sampling error alone, and the advice without the fishery's indices. The notes give what is assumed.",
        f"Risque en {year} : probabilité de chaque zone selon la seule erreur d'échantillonnage, et avis sans les indices de la pêche. Les notes donnent les hypothèses.",
    )
    risk = rows.drop_nulls("zone").with_columns(caveats="assumptions")
    risk = risk.with_columns(
        pl.Series(name, list(map(t.probability, risk[name])), pl.String)
        for name in (f"{zone}_pct" for zone in _ZONE_STYLES)
    )
    yield report.table("risk", caption, report.worded(risk, "survey_zone"), columns)


def _probabilities(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        "unpivot (select stock, indicator_year as year, critical_pct as critical, cautious_pct as cautious, healthy_pct as healthy "
        "from marts.advice_risk) on critical, cautious, healthy into name zone value share_pct"
    )
    labels = {zone: t.word(zone) for zone in _ZONE_STYLES}
    styles = [(RED, "xxxx"), (ORANGE, "...."), (GREEN, "")]
    caption = t("The probability of each zone, by year.", "Probabilité de chaque zone, par année.")
    yield panels(
        report,
        "zone-probabilities",
        caption,
        rows,
        "share_pct",
        t("Probability (%)", "Probabilité (%)"),
        lambda ax, own: stacked(ax, own, "share_pct", "zone", labels, styles=styles),
    )


def _hyperstability(report: Report) -> Blocks:
    t, slopes = report.t, report.rows("from marts.hyperstability")
    rows = report.rows("from marts.stock_indices where npue_std > 0 and abundance_std > 0")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        lines_by(
            ax,
            own,
            "npue_std",
            "sex",
            {sex: t.word(sex) for sex in _SEXES},
            "abundance_std",
            linestyle="",
            markersize=4,
        )
        ax.axline(
            (0, 0),
            slope=1,
            color=GREY,
            linestyle="--",
            label=t("If they were proportional", "S'ils étaient proportionnels"),
        )
        ax.set_xlim(left=0)

    caption = t(
        "The fishery's index against the survey's, one point a year. Points above the line at the left are catch rates that held while the stock was low.",
        "Indice de la pêche en fonction de celui du relevé, un point par année. À gauche, les points au-dessus de la droite sont des taux de capture maintenus malgré un stock faible.",
    )
    x_label = t("Survey abundance (reference years = 1)", "Abondance du relevé (années de référence = 1)")
    y_label = t("Summer NPUE (reference years = 1)", "NUE d'été (années de référence = 1)")
    yield panels(report, "hyperstability", caption, rows, "npue_std", y_label, draw, x_label=x_label)
    columns = [
        Column("stock", "Stock"),
        Column("sex", t("Sex", "Sexe")),
        Column("n_years", t("Years", "Années"), 0),
        Column("slope", t("Slope", "Pente"), 2),
        Column("corrected_slope", t("Corrected for the survey's error", "Corrigée de l'erreur du relevé"), 2),
        Column("corrected_slope_low", t("Low", "Borne inf."), 2),
        Column("corrected_slope_high", t("High", "Borne sup."), 2),
        Column("is_hyperstable", t("Surely under 1", "Nettement sous 1")),
    ]
    caption = t(
        "Hyperstability: the slope of ln NPUE on ln abundance. Under 1, the fishery's index hides part of a decline.",
        "Hyperstabilité : pente de ln NUE sur ln abondance. Sous 1, l'indice de la pêche masque une partie d'un déclin.",
    )
    yield report.table("hyperstability", caption, report.worded(slopes, "sex"), columns)


def _measure(report: Report, signal: str, measure: str, unit: str) -> str:
    if signal == "predation":
        names = ", ".join(report.species(row["species"]) for row in report.facts.settings["signals_predators"])
        return report.t(f"survey density of {names} ({unit})", f"densité dans le relevé : {names} ({unit})")
    return report.t.note(measure) + f" ({unit})" * (unit != "ratio")


def _pressures(report: Report) -> Blocks:
    t = report.t
    rows = report.rows("select *, 100 * exploitation_index as index_pct from marts.exploitation_index")
    caption = t(
        "The exploitation index: numbers caught over the survey's abundance. It is not a rate, since the survey's trawl misses some.",
        "Indice d'exploitation : nombre capturé sur l'abondance du relevé. Ce n'est pas un taux, car le chalut du relevé ne prend pas tout.",
    )
    yield panels(
        report,
        "exploitation",
        caption,
        rows,
        "index_pct",
        t("Exploitation index (%)", "Indice d'exploitation (%)"),
        lambda ax, own: line(ax, own, "index_pct", None),
        mart="exploitation_index",
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        band(ax, own, "low_multiplier", "high_multiplier", t("Interval", "Intervalle"))
        line(ax, own, "computed_multiplier", t("Computed from temperatures", "Calculé d'après les températures"))
        line(ax, own, "adopted_multiplier", t("Adopted", "Adopté"), 1, linestyle="", markersize=6)

    caption = t(
        "The multiplier that conditions the next year's harvest on the warming of the water.",
        "Multiplicateur qui conditionne le prélèvement de l'année suivante au réchauffement de l'eau.",
    )
    rows = report.rows("select *, indicator_year as year from marts.conditioning")
    y_label = t("Multiplier (1 = no reduction)", "Multiplicateur (1 = aucune réduction)")
    yield panels(report, "conditioning", caption, rows, "computed_multiplier", y_label, draw, from_zero=False)

    rows = report.rows("select * exclude (reason, caveats) from marts.risk_signals")
    measures = [
        _measure(report, *row) if row[1] else t("no data", "aucune donnée")
        for row in rows.select("signal", "measure", "unit").rows()
    ]
    recent = [span(*years) for years in rows.select("recent_first_year", "recent_last_year").rows()]
    reference = span(*(report.facts.setting("signals", f"reference_{end}_year") for end in ("first", "last")))
    rows = rows.with_columns(measure=pl.Series(measures, dtype=pl.String), recent=pl.Series(recent, dtype=pl.String))
    columns = [
        Column("stock", "Stock"),
        Column("signal", "Signal"),
        Column("measure", t("Measure", "Mesure")),
        Column("reference_mean", t(f"Mean of {reference}", f"Moyenne de {reference}"), SIGNIFICANT),
        Column("n_reference_years", t("Its years with data", "Années avec données"), 0),
        Column("recent", t("Recent years", "Années récentes")),
        Column("recent_mean", t("Recent mean", "Moyenne récente"), SIGNIFICANT),
        Column("n_recent_years", t("Its years with data", "Années avec données"), 0),
        Column("change_sd", t("Change (SD)", "Écart (écarts-types)"), 1, "+"),
        Column("risk", t("Risk", "Risque")),
    ]
    caption = t(
        "Signals from the ecosystem: recent years against those that the harvest rule was made for.",
        "Signaux de l'écosystème : années récentes comparées à celles pour lesquelles la règle a été conçue.",
    )
    yield report.table("signals", caption, report.worded(rows, "signal", "risk"), columns, "risk_signals")


def blocks(report: Report) -> Blocks:
    for part in (_indicator, _rule, _probabilities, _hyperstability, _pressures):
        yield from part(report)
