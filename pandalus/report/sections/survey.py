"""The section on the survey, from its stations to biomass and abundance."""

from typing import Any

import numpy as np
import polars as pl
from matplotlib.axes import Axes

from pandalus.python_models.variograms import Variogram
from pandalus.report.blocks import SEXES, Blocks, TableColumn
from pandalus.report.charts import DrawPanel, draw_band, draw_line, draw_lines_by, draw_points, panel_figure
from pandalus.report.drawing import BLUE, INK
from pandalus.report.maps import cell_maps, evenly_spaced_years, map_panels, node_cells
from pandalus.report.results import Report
from pandalus.report.sections import survey_catches
from pandalus.report.sections.catch_options import with_subarea_names
from pandalus.report.sections.composition import length_composition

TOTAL_BIOMASS = "from marts.survey_biomass where sex = 'total' order by stock, year, coverage"
_MAX_MARKER_AREA_PT2 = 260


def _station_map(report: Report) -> Blocks:
    t = report.t
    tows, year = report.of_headline_year(report.rows("from marts.survey_tow_densities where not is_borrowed"))
    largest = max(tows["total_density_kg_km2"], default=0) or 1

    def marker_area(density_kg_km2: Any) -> Any:
        return 4 + _MAX_MARKER_AREA_PT2 * density_kg_km2 / largest

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        caught, empty = panel_rows.filter(pl.col("total_density_kg_km2") > 0), panel_rows.filter(total_density_kg_km2=0)
        style: dict[str, Any] = {"facecolor": f"{BLUE}66", "edgecolor": BLUE, "linewidth": 0.6, "zorder": 5}
        ax.scatter(
            caught["longitude_deg"], caught["latitude_deg"], marker_area(caught["total_density_kg_km2"]), **style
        )
        ax.scatter(
            empty["longitude_deg"],
            empty["latitude_deg"],
            22,
            INK,
            marker="+",
            linewidth=0.8,
            zorder=5,
            label=t("No catch", "Aucune capture"),
        )
        for level in (float(f"{largest * share:.1g}") for share in (0.05, 0.5)):
            ax.scatter([], [], marker_area(level), label=f"{t.number(level, 2 if level < 1 else 0)} kg/km²", **style)

    caption = t(
        f"The survey's stations in {year}. A circle's area shows the density caught.",
        f"Stations du relevé en {year}. La surface d'un cercle indique la densité capturée.",
    )
    yield map_panels(report, "map-stations", caption, {"": node_cells(tows)}, draw=draw)


def _variogram_figure(report: Report) -> Blocks:
    t = report.t
    rows, year = report.of_headline_year(
        report.rows(
            """
            from marts.empirical_variograms inner join marts.variograms using (sex, year)
            where exists (from marts.survey_density_grid)
            """
        )
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        alone = t("That year alone", "Cette année seule")
        draw_points(
            ax, panel_rows, "annual_semivariance", alone, style_index=1, x="annual_distance_km", markerfacecolor="white"
        )
        draw_points(
            ax, panel_rows, "semivariance", t("Pooled years", "Années regroupées"), style_index=0, x="distance_km"
        )
        model = Variogram(*panel_rows.select("nugget", "sill", "range_km", "model").row(0))
        if model.sill is not None:
            distance_km = np.linspace(1e-6, max(panel_rows["distance_km"].drop_nulls()), 200)
            ax.plot(distance_km, model(distance_km), color=INK, label=t("Model used", "Modèle utilisé"))

    yield panel_figure(
        report,
        "variograms",
        t(f"Variograms of density in {year}.", f"Variogrammes de la densité en {year}."),
        rows,
        y="semivariance",
        y_label=t("Semivariance (share of the variance)", "Semi-variance (part de la variance)"),
        draw=draw,
        x_label="Distance (km)",
        by="sex",
        titles=t.words(("male", "female", "total")) | report.categories,
    )


def _kriged_maps(report: Report) -> Blocks:
    t, label = report.t, report.t("Density (kg/km²)", "Densité (kg/km²)")
    years = report.rows(
        "select distinct year from marts.survey_density_grid where density_kg_km2 is not null order by year"
    )
    if (last := report.headline_year(years)) is None:
        return

    def grid(year: int, sex: str) -> pl.DataFrame:
        query = f"from marts.survey_density_grid where year = {year} and sex = '{sex}' qualify coverage = max(coverage) over ()"
        return node_cells(report.rows(query))

    caption = t(
        "Kriged density of both sexes, in selected years.",
        "Densité des deux sexes obtenue par krigeage, pour quelques années.",
    )
    yield cell_maps(
        report,
        "map-kriged",
        caption,
        {report.year_label(year): grid(year, "total") for year in evenly_spaced_years(years, last)},
        value="density_kg_km2",
        label=label,
    )
    year = report.year_label(last)
    caption = t(f"Kriged density by sex in {year}.", f"Densité par sexe obtenue par krigeage en {year}.")
    yield cell_maps(
        report,
        "map-kriged-sexes",
        caption,
        {t.word(sex): grid(last, sex) for sex in SEXES},
        value="density_kg_km2",
        label=label,
    )
    caption = t(f"Kriged density by category in {year}.", f"Densité par catégorie obtenue par krigeage en {year}.")
    grids = {name: grid(last, code) for code, name in report.categories.items()}
    yield (
        cell_maps(report, "map-kriged-categories", caption, grids, value="density_kg_km2", label=label)
        if grids
        else None
    )


def _panel_by_sex(report: Report, value: str, unit: str) -> DrawPanel:
    """A function that draws a line and an interval for each sex, from columns such as `biomass_low_t`."""

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, sex in enumerate((*SEXES, "unsexed")):
            part = panel_rows.filter(sex=sex)
            if sex == "unsexed" and not part[f"{value}_{unit}"].sum():
                continue
            draw_band(ax, part, f"{value}_low_{unit}", f"{value}_high_{unit}", style_index=number)
            draw_line(ax, part, f"{value}_{unit}", report.t.word(sex), style_index=number)

    return draw


def _with_sex_names(report: Report, rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(pl.Series("sex", list(map(report.sex_name, rows["sex"])), pl.String))


def _total_and_subarea_tables(report: Report) -> Blocks:
    t, interval = report.t, report.interval_name("survey")
    columns = [
        TableColumn("sex", t("Sex or category", "Sexe ou catégorie")),
        TableColumn("biomass_t", t("Biomass (t)", "Biomasse (t)"), decimals=0),
        TableColumn("biomass_low_t", t("Lower limit (t)", "Borne inf. (t)"), decimals=0),
        TableColumn("biomass_high_t", t("Upper limit (t)", "Borne sup. (t)"), decimals=0),
        TableColumn("cv_pct", "CV (%)", decimals=1),
    ]
    rows, year = report.of_headline_year(
        report.rows("select * exclude (caveats) from marts.survey_totals where coverage = 'core' and n_stocks > 1")
    )
    caption = t(
        f"Survey biomass in {year}, summed over the stocks that have an estimate, with its {interval} where that is known.",
        f"Biomasse en {year}, sommée sur les stocks qui ont une estimation, avec son {interval} s'il est connu.",
    )
    yield report.table(
        "total-biomass", caption, _with_sex_names(report, rows), [each for each in columns if rows[each.key].count()]
    )
    query = """
        select * exclude (caveats) from marts.subarea_biomass as subareas
        where sex = coalesce((
            select nullif(max(advice_index), 'main_indicator') from marts.stock_status where stock = subareas.stock
        ), 'total')
        order by biomass_t desc
    """
    rows, year = report.of_headline_year(report.rows(query))
    caption = t(
        f"Kriged biomass by subarea in {year}, with its {interval}. It adds up to the kriged biomass of the stock, which may differ from a supplied one.",
        f"Biomasse krigée par sous-zone en {year}, avec son {interval}. Sa somme est la biomasse krigée du stock, qui peut différer d'une biomasse fournie.",
    )
    yield report.table(
        "subarea-biomass",
        caption,
        with_subarea_names(report, _with_sex_names(report, rows)),
        [TableColumn("subarea", t("Subarea", "Sous-zone")), *columns],
    )


def _stratified_biomass_blocks(report: Report) -> Blocks:
    """The stratified biomass of the stocks that have no other."""
    t = report.t
    rows = report.rows(
        """
        select *, value * cv_pct / 100 as se_t, value - 2 * se_t as low_t, value + 2 * se_t as high_t from marts.series
        anti join (from marts.series where series = 'survey_biomass') as kriged using (stock)
        where series = 'stratified_biomass'
        """
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "low_t", "high_t", label=t("Two standard errors", "Deux erreurs-types"))
        draw_line(ax, panel_rows, "value", report.series_name("stratified_biomass"))

    caption = t(
        f"Stratified biomass of the survey{report.in_core_area}, plus or minus two standard errors. This symmetric band shows the design variance, and is not the confidence interval of the advice.",
        f"Biomasse stratifiée du relevé{report.in_core_area}, plus ou moins deux erreurs-types. Cette bande symétrique illustre la variance du plan d'échantillonnage, et n'est pas l'intervalle de confiance de l'avis.",
    )
    y_label, totals = t("Biomass (t)", "Biomasse (t)"), rows.filter(sex="total")
    yield panel_figure(report, "stratified-biomass", caption, totals, y="value", y_label=y_label, draw=draw)
    latest, year = report.of_headline_year(rows)
    columns = [
        *([TableColumn("sex", t("Sex or category", "Sexe ou catégorie"))] if rows.height > totals.height else []),
        TableColumn("value", y_label, decimals=0),
        TableColumn("se_t", t("Standard error (t)", "Erreur-type (t)"), decimals=0),
        TableColumn("cv_pct", "CV (%)", decimals=1),
    ]
    caption = t(f"Stratified biomass in {year}.", f"Biomasse stratifiée en {year}.")
    yield report.table("stratified-biomass", caption, _with_sex_names(report, latest), columns)


def _estimate_blocks(report: Report) -> Blocks:
    t, y_label = report.t, report.t("Biomass (t)", "Biomasse (t)")
    rows, interval, area = report.rows(TOTAL_BIOMASS), report.interval_name("survey"), report.in_core_area

    is_kriged = not rows["origin"].eq("supplied").any()

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        core = panel_rows.filter(coverage="core")
        draw_band(ax, core, "biomass_low_t", "biomass_high_t", label=interval)
        draw_line(
            ax, core, "biomass_t", t("Kriged", "Krigeage") if is_kriged else t("Survey biomass", "Biomasse du relevé")
        )
        draw_points(ax, core, "stratified_biomass_t", t("Stratified", "Moyenne stratifiée"), style_index=2, size=3.5)
        extended = panel_rows.filter(coverage="extended").join(core.select("year", core_t="biomass_t"), on="year")
        if extended.filter((pl.col("biomass_t") / pl.col("core_t") - 1).abs() > 0.05).height:
            draw_points(
                ax,
                extended,
                "biomass_t",
                t.word("extended"),
                style_index=1,
                markerfacecolor="white",
            )

    caption = t(
        f"Survey biomass of both sexes and all sizes{area}, with its {interval} where that is known.",
        f"Biomasse du relevé, tous sexes et toutes tailles{area}, avec son {interval} s'il est connu.",
    )
    if area:
        caption += t(
            " That of the extended area is shown for the stocks in which it differs by over 5% in some year.",
            " Celle de l'aire élargie figure pour les stocks où elle s'en écarte de plus de 5 % au moins une année.",
        )
    yield panel_figure(report, "biomass", caption, rows, y="biomass_t", y_label=y_label, draw=draw)
    core = report.rows(
        "from marts.survey_biomass where coverage = 'core' order by sex not in ('male', 'female', 'total'), sex"
    )
    caption = t(
        f"Survey biomass by sex{area}. A band is a {interval}.",
        f"Biomasse du relevé par sexe{area}. Une bande est un {interval}.",
    )
    yield panel_figure(
        report,
        "biomass-by-sex",
        caption,
        core.filter(pl.col("sex").is_in(SEXES)),
        y="biomass_t",
        y_label=y_label,
        draw=_panel_by_sex(report, "biomass", "t"),
    )
    yield panel_figure(
        report,
        "biomass-by-category",
        t(f"Survey biomass by category{area}.", f"Biomasse du relevé par catégorie{area}."),
        core.filter(pl.col("sex").is_in(list(report.categories))),
        y="biomass_t",
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_lines_by(ax, panel_rows, "biomass_t", by="sex", labels=report.categories),
    )
    yield from _stratified_biomass_blocks(report)
    has_only_stratified = (pl.col("biomass_t").count() == 0) & (pl.col("stratified_biomass_t").count() > 0)
    latest, year = report.of_headline_year(core.filter(~has_only_stratified.over("stock")))
    columns = [
        TableColumn("sex", t("Sex or category", "Sexe ou catégorie") if report.categories else t("Sex", "Sexe")),
        TableColumn("n_stations", "Stations", decimals=0),
        TableColumn("biomass_t", y_label, decimals=0),
        TableColumn("biomass_low_t", t("Lower limit (t)", "Borne inf. (t)"), decimals=0),
        TableColumn("biomass_high_t", t("Upper limit (t)", "Borne sup. (t)"), decimals=0),
        TableColumn("cv_pct", "CV (%)", decimals=1),
        TableColumn("stratified_biomass_t", t("Stratified (t)", "Stratifiée (t)"), decimals=0),
    ]
    yield report.table(
        "biomass",
        t(
            f"Survey biomass{area} in {year}, with its {interval}.",
            f"Biomasse du relevé{area} en {year}, avec son {interval}.",
        ),
        _with_sex_names(report, latest),
        [each for each in columns if latest[each.key].count() or each.key == "biomass_t"],
    )
    yield from _total_and_subarea_tables(report)

    y_label = t("Abundance (millions)", "Abondance (millions)")
    caption = t(
        f"Survey abundance by sex{area}. A band is a {interval}.",
        f"Abondance du relevé par sexe{area}. Une bande est un {interval}.",
    )
    rows = report.rows("from marts.survey_abundance where coverage = 'core'")
    yield panel_figure(
        report,
        "abundance",
        caption,
        rows,
        y="abundance_million",
        y_label=y_label,
        draw=_panel_by_sex(report, "abundance", "million"),
    )
    rows, year = report.of_headline_year(report.rows("from marts.survey_abundance_at_length where coverage = 'core'"))
    caption = t(f"Length composition of the stock in {year}.", f"Composition en longueur du stock en {year}.")
    if rows.is_empty():
        rows, year = report.of_headline_year(
            report.rows("select *, sex as stage from marts.stratified_abundance_at_length")
        )
        caption = t(
            f"Length composition of the stock in {year}, from the stratified estimate.",
            f"Composition en longueur du stock en {year}, d'après l'estimation stratifiée.",
        )
    yield length_composition(report, "abundance-at-length", caption, rows, y="abundance_million", y_label=y_label)
    yield from _juvenile_figure(report, y_label)


def _juvenile_figure(report: Report, y_label: str) -> Blocks:
    t = report.t

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_line(ax, panel_rows.filter(coverage="core"), "abundance_million", t("Core area", "Aire de base"))
        if panel_rows["stock"][0] in [row["stock"] for row in report.facts.settings["exploitation_extended"]]:
            label = t("Extended area", "Aire élargie")
            draw_line(
                ax,
                panel_rows.filter(coverage="extended"),
                "abundance_million",
                label,
                style_index=1,
                markerfacecolor="white",
            )

    rows = report.rows("from marts.survey_abundance_by_stage where stage = 'juvenile'")
    yield panel_figure(
        report,
        "juveniles",
        t("Abundance of juveniles.", "Abondance des juvéniles."),
        rows,
        y="abundance_million",
        y_label=y_label,
        draw=draw,
    )


def blocks(report: Report) -> Blocks:
    for part in (_station_map, survey_catches.blocks, _variogram_figure, _kriged_maps, _estimate_blocks):
        yield from part(report)
