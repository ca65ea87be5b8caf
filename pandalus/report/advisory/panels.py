"""The four panels of each stock: its catch, its index, its exploitation and its recruitment."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import polars as pl
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

from pandalus.advice_scales import SCALES
from pandalus.report.blocks import Figure, Table, TableColumn
from pandalus.report.charts import (
    WIDTH_IN,
    axis_text,
    draw_band,
    draw_line,
    draw_panel,
    finish_drawing,
    format_year_axes,
    mark_area_extension,
)
from pandalus.report.drawing import BLUE, GREEN, INK, RED, Drawing
from pandalus.report.language import capitalize_first, decimals_for
from pandalus.report.results import Report
from pandalus.report.sections.advice import ADVICE_QUERY, value_name
from pandalus.settings.series import PRODUCTION_BIOMASS

_RECENT_YEARS = 5
_INTERVAL = ("low", "high")
_REFERENCE_STYLES: dict[str, dict[str, Any]] = {
    "tac": {"color": INK, "marker": "_", "markersize": 5, "linewidth": 0.9, "drawstyle": "steps-mid"},
    "lrp": {"color": RED, "marker": "", "linestyle": "--", "linewidth": 1},
    "usr": {"color": GREEN, "marker": "", "linestyle": "-.", "linewidth": 1},
    "reference": {"color": INK, "marker": "", "linestyle": ":", "linewidth": 1.2},
}


@dataclass(frozen=True)
class Panel:
    """A yearly series of one stock, with what it is compared with."""

    name: str
    unit: str
    description: str
    rows: pl.DataFrame
    """Its rows, with `year` and `value`, and perhaps `low`, `high` and the columns of `references`."""
    references: dict[str, str] = field(default_factory=dict)
    """The label of each column that is drawn as a reference line."""
    interval: str = ""
    mart: str | None = None

    @property
    def label(self) -> str:
        return capitalize_first(self.name) + (f" ({self.unit})" if self.unit else "")


def _catch_panels(report: Report, stock: str) -> list[Panel]:
    t, rows = report.t, report.rows("select * exclude (origin), landing_t as value, tac_t as tac from marts.landings")
    name = t("landings", "débarquements")
    description = t(f"{name} and TAC", f"{name} et TAC") if rows.filter(stock=stock)["tac"].count() else name
    return [Panel(name, "t", description, rows, references={"tac": "TAC"}, mart="landings")]


def _index_panels(report: Report, stock: str, rule: dict[str, Any] | None) -> list[Panel]:
    t, panels = report.t, []
    if rule:
        rows = report.rows(
            f"select *, main_indicator as value, indicator_low as low, indicator_high as high from ({ADVICE_QUERY})"
        )
        scale, name = SCALES[rule["scale"]], value_name(report, stock, rule["year"])
        references = {"lrp": t("LRP", "PRL"), "usr": t("USR", "PRS")}
        if rule["limit_sex"]:
            limit = report.sex_name(rule["limit_sex"])
            references |= {"lrp": f"{references['lrp']} ({limit})", "limit_biomass_t": limit}
            name = t(f"biomass of {limit}, and {name}", f"biomasse des {limit}, et {name}")
        interval = report.interval_name(is_credible=rule["series"] == PRODUCTION_BIOMASS)
        label = t(*scale.name) if scale.unit or rule["series"] else name
        panels.append(Panel(label, scale.unit, name, rows.drop("reason"), references=references, interval=interval))
    for series, unit in (
        ("survey_biomass", "t"),
        ("stratified_biomass", "t"),
        ("trap_cpue", ""),
        ("cpue", f"kg/{report.effort_unit}"),
    ):
        rows, name = (
            report.rows(f"from marts.series where series = '{series}' and sex = 'total'"),
            report.series_name(series),
        )
        panels.append(Panel(name, unit, name, rows))
    return panels


def _exploitation_panels(report: Report, rule: dict[str, Any] | None) -> list[Panel]:
    t = report.t
    rate_on_biomass = Panel(
        t("exploitation rate", "taux d'exploitation"),
        "%",
        t(
            "exploitation rate, which is the landings over the biomass of the year before, and the rate that the rule gives, or would have given before its adoption",
            "taux d'exploitation, soit les débarquements rapportés à la biomasse de l'année précédente, et taux que donne la règle, ou qu'elle aurait donné avant son adoption",
        ),
        report.rows(
            """
            select advice.stock, harvest_year as year, 100 * landing_t / nullif(main_indicator, 0) as value,
                100 * exploitation_rate as reference
            from marts.harvest_advice as advice
            left join marts.landings on advice.stock = landings.stock and harvest_year = landings.year
            where harvest_year <= (select max(year) from marts.landings)
            """
        ),
        references={"reference": t("Rate by the rule", "Taux selon la règle")},
        mart="landings",
    )
    first, last = (report.facts.setting("signals", f"reference_{end}_year") or 0 for end in ("first", "last"))
    period = report.facts.period("signals", "reference")
    index = Panel(
        t("exploitation index", "indice d'exploitation"),
        "%",
        t(
            "exploitation index, which is the number caught over the survey's abundance",
            "indice d'exploitation, soit le nombre capturé rapporté à l'abondance du relevé",
        ),
        report.rows(
            f"""
            select stock, year, coverage, caveats, 100 * exploitation_index as value,
                avg(value) filter (year between {first} and {last}) over (partition by stock, coverage) as reference
            from marts.exploitation_index
            """
        ),
        references={"reference": t(f"Mean of {period}", f"Moyenne de {period}")},
        mart="exploitation_index",
    )
    of_model = Panel(
        t("H/Hmsy", "H/Hrmd"),
        "",
        t(
            "harvest rate H of the production model, relative to that of maximum sustainable yield",
            "taux de récolte H du modèle de production, rapporté à celui du rendement maximal durable",
        ),
        report.rows(
            """
            select stock, year, h_hmsy as value, h_hmsy_low as low, h_hmsy_high as high, 1.0::double as reference
            from marts.production_biomass where is_accepted
            """
        ),
        references={"reference": t("Rate of maximum sustainable yield", "Taux du rendement maximal durable")},
        interval=report.interval_name(is_credible=True),
    )
    if rule and rule["series"]:
        return [of_model] if rule["series"] == PRODUCTION_BIOMASS else [rate_on_biomass]
    return [index, of_model]


def _recruitment_panels(report: Report, stock: str) -> list[Panel]:
    t, name = report.t, report.t("juvenile abundance", "abondance des juvéniles")
    juveniles = report.rows(
        "select *, abundance_million as value from marts.survey_abundance_by_stage where stage = 'juvenile'"
    )
    # A stock whose exploitation is measured over the extended area has its juveniles there.
    is_extended = stock in [row["stock"] for row in report.facts.settings["exploitation_extended"]]
    areas = {"extended": f"{name} ({t.word('extended')})"} if is_extended else {}
    panels = [
        Panel(name, "millions", description, juveniles.filter(coverage=area))
        for area, description in (areas | {"core": name}).items()
    ]
    rows = report.rows(
        """
        select * exclude (reason), biomass_t as value, biomass_low_t as low, biomass_high_t as high
        from marts.survey_biomass where coverage = 'core'
        """
    )
    for code, name in report.categories.items():
        if "recruit" in code:
            description = report.series_name("survey_biomass", code)
            panels.append(Panel(name, "t", description, rows.filter(sex=code), interval=report.interval_name("survey")))
    return panels


def stock_panels(report: Report, stock: str, rule: dict[str, Any] | None) -> dict[str, Panel | None]:
    """A stock's panels by their titles. Each is the first of its candidates that has data, or None."""
    t = report.t
    candidates = {
        t("Catch", "Captures"): _catch_panels(report, stock),
        t("Stock index", "Indice du stock"): _index_panels(report, stock, rule),
        "Exploitation": _exploitation_panels(report, rule),
        t("Recruitment", "Recrutement"): _recruitment_panels(report, stock),
    }

    def of_stock(panel: Panel) -> Panel:
        rows = panel.rows.filter(stock=stock)
        references = {key: label for key, label in panel.references.items() if rows[key].count()}
        return Panel(**vars(panel) | {"rows": rows, "references": references})

    return {
        title: next((own for own in map(of_stock, panels) if own.rows["value"].count()), None)
        for title, panels in candidates.items()
    }


def _draw(report: Report, ax: Axes, panel: Panel) -> None:
    if panel.interval:
        draw_band(ax, panel.rows, *_INTERVAL)
    if panel.mart == "landings" and panel.unit == "t":
        known = panel.rows.drop_nulls("value")
        ax.bar(known["year"], known["value"], color=BLUE, alpha=0.75, width=0.85)
    else:
        draw_line(ax, panel.rows, "value")
    for key, label in panel.references.items():
        rows = panel.rows.drop("origin", strict=False)
        draw_line(ax, rows, key, label, style_index=1, **_REFERENCE_STYLES.get(key, {}))
    if "coverage" in panel.rows.columns:
        mark_area_extension(report, ax, panel.rows)
    ax.yaxis.label.set(**axis_text(panel.label, 30))


def describe(report: Report, panels: dict[str, Panel | None]) -> str:
    """The sentences of a caption that say what each panel shows."""
    t, sentences = report.t, []
    for letter, (title, panel) in zip("ABCD", panels.items(), strict=True):
        text = panel.description if panel else t.labelled(title, t("no data", "aucune donnée"))
        band = t(", with its {}", ", avec son {}").format(panel.interval) if panel and panel.interval else ""
        sentences.append(f"({letter}) {capitalize_first(text)}{band}.")
    return " ".join(sentences)


def stock_figure(report: Report, stock: str, panels: dict[str, Panel | None], caption: str) -> Figure:
    name, drawn = f"stock-{stock.replace('_', '-')}", [panel for panel in panels.values() if panel]

    def draw_canvas() -> Drawing:
        canvas = Canvas((WIDTH_IN, 4.5), layout="constrained")
        axes = canvas.subplots(2, 2).ravel()
        for ax, letter, (title, panel) in zip(axes, "ABCD", panels.items(), strict=True):
            if panel:
                draw_panel(report, ax, f"({letter}) {title}", partial(_draw, report, ax, panel))
                continue
            ax.set(title=f"({letter}) {title}", xticks=[], yticks=[])
            ax.text(0.5, 0.5, report.t("No data", "Aucune donnée"), ha="center", transform=ax.transAxes)
        format_year_axes(report, [ax for ax, panel in zip(axes, panels.values(), strict=True) if panel])
        return finish_drawing(report, canvas, name)

    notes = [
        note
        for panel in drawn
        for note in (*report.notes(report.of_headline_year(panel.rows)[0]), *report.withheld_note(panel.mart))
    ]
    notes += [note for panel in drawn for note in report.notes(panel.rows) if note.state == "to_review"]
    description = f"{report.stocks[stock]}. {describe(report, panels)}"
    return Figure(name, caption, picture=report.picture(name, draw_canvas), notes=notes, description=description)


def recent_values(report: Report, by_stock: dict[str, dict[str, Panel | None]]) -> Table:
    """The table of the last years of each panel."""
    t, headings = report.t, dict[str, None]()
    rows: list[dict[str, Any]] = []
    for stock, panels in by_stock.items():
        values = {panel.label: dict(panel.rows.select("year", "value").rows()) for panel in panels.values() if panel}
        last = max(year for own in values.values() for year, value in own.items() if value is not None)
        headings |= dict.fromkeys(values)
        for year in range(last - _RECENT_YEARS + 1, last + 1):
            rows.append(
                {"stock": report.stocks[stock], "year": year} | {label: own.get(year) for label, own in values.items()}
            )
    columns = [
        TableColumn("stock", "Stock"),
        TableColumn("year", t("Year", "Année")),
        *(
            TableColumn(label, label, decimals=decimals_for(max(row.get(label) or 0 for row in rows), digits=3))
            for label in headings
        ),
    ]
    caption = t(
        f"The last {_RECENT_YEARS} years of the series in the figures. The data file of this report has every year.",
        f"Les {_RECENT_YEARS} dernières années des séries des figures. Le fichier de données du rapport donne toutes les années.",
    )
    return Table("recent-values", caption, columns=columns, rows=[dict.fromkeys(headings) | row for row in rows])


def long_table(report: Report, by_stock: dict[str, dict[str, Panel | None]]) -> Table:
    """All the data of the figures, with a row for each stock, series and year."""
    t, rows = report.t, []
    for stock, panels in by_stock.items():
        for title, panel in panels.items():
            if panel is None:
                continue
            ends = (t("lower limit", "borne inférieure"), t("upper limit", "borne supérieure"))
            interval = {
                key: f"{panel.interval}, {end}" for key, end in zip(_INTERVAL, ends, strict=True) if panel.interval
            }
            for key, label in {"value": panel.name, **interval, **panel.references}.items():
                series = {
                    "stock": report.stocks[stock],
                    "panel": title,
                    "series": capitalize_first(label),
                    "unit": panel.unit,
                }
                values = panel.rows.select("year", key).drop_nulls().sort("year").rows()
                rows += [
                    series | {"at": str(year), "value": value, "is_provisional": year > report.final_year}
                    for year, value in values
                ]
    columns = [
        TableColumn("stock", "Stock"),
        TableColumn("panel", t("Panel", "Panneau")),
        TableColumn("series", t("Series", "Série")),
        TableColumn("at", t("Year", "Année")),
        TableColumn("value", t("Value", "Valeur"), decimals=4),
        TableColumn("unit", t("Unit", "Unité")),
        TableColumn("is_provisional", t("Provisional", "Provisoire")),
    ]
    return Table("data", "", columns=columns, rows=rows)
