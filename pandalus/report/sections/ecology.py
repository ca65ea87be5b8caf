"""The section on ecology: the water, the predators, and the stock's own biology."""

import re
from typing import Any

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn
from pandalus.report.charts import draw_line, draw_lines_by, draw_points, panel_figure, truncate
from pandalus.report.drawing import BLUE, COLOURS, GREY, INK
from pandalus.report.maps import evenly_spaced_years, map_panels, node_cells, point_maps
from pandalus.report.results import Report

_COVARIATES_DRAWN = 3


def _water_figures(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.temperature_series")
    depths = {depth_m: f"{t.number(depth_m)} m" for depth_m in rows["depth_m"].unique().sort()}
    y_label = t("Temperature (°C)", "Température (°C)")
    yield panel_figure(
        report,
        "temperatures",
        t("Water temperature, by depth.", "Température de l'eau, par profondeur."),
        rows,
        y="temperature_c",
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_lines_by(
            ax, panel_rows, "temperature_c", by="depth_m", labels=depths, markersize=2
        ),
        from_zero=False,
    )
    rows = report.rows("from marts.survey_conditions")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        draw_line(ax, panel_rows, "temperature_anomaly_sd", t.word("temperature"), style_index=1)
        draw_line(ax, panel_rows, "oxygen_anomaly_sd", t.word("oxygen"), style_index=0)

    caption = t(
        "Anomalies of the bottom water at the survey's tows.", "Anomalies de l'eau de fond aux traits du relevé."
    )
    y_label = t("Anomaly (standard deviations)", "Anomalie (écarts-types)")
    yield panel_figure(
        report,
        "bottom-anomalies",
        caption,
        rows,
        y="temperature_anomaly_sd",
        y_label=y_label,
        draw=draw,
        from_zero=False,
    )


def _bottom_temperature_maps(report: Report) -> Blocks:
    t = report.t
    tows = report.rows("from marts.survey_tow_densities where not is_borrowed and bottom_temperature_c is not null")
    last = report.headline_year(tows)
    parts = {report.year_label(year): node_cells(tows.filter(year=year)) for year in evenly_spaced_years(tows, last)}
    caption = t("Bottom temperature at the survey's tows.", "Température au fond aux traits du relevé.")
    yield point_maps(
        report,
        "map-temperature",
        caption,
        parts,
        value="bottom_temperature_c",
        label=t("Temperature (°C)", "Température (°C)"),
    )


def _stomach_maps(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select predator, latitude_deg, longitude_deg, sum(n_with_target) > 0 as has_target
        from marts.stomach_stations where latitude_deg is not null group by all order by all
        """
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        labels = {
            False: t("No stomach held the target species", "Aucun estomac avec l'espèce visée"),
            True: t("Some did", "Au moins un"),
        }
        for has_target, label in labels.items():
            part = panel_rows.filter(has_target=has_target)
            style: dict[str, Any] = {
                "color": BLUE if has_target else GREY,
                "marker": "o" if has_target else "+",
                "linewidth": 0.4,
            }
            ax.scatter(part["longitude_deg"], part["latitude_deg"], 6, label=label, zorder=5, rasterized=True, **style)

    parts = {
        report.species_name(code): node_cells(stations)
        for (code,), stations in list(rows.partition_by("predator", as_dict=True).items())[:4]
    }
    caption = t(
        "Where predators' stomachs were taken, over all years.",
        "Lieux de récolte des estomacs de prédateurs, toutes années confondues.",
    )
    yield map_panels(report, "map-stomachs", caption, parts, draw=draw)


def _predator_figures(report: Report) -> Blocks:
    t, target = report.t, report.species_name(report.facts.setting("target_species"))
    rows = report.rows("from marts.predator_catch")
    yield panel_figure(
        report,
        "predators",
        t("Predators' mean density in the survey.", "Densité moyenne des prédateurs dans le relevé."),
        rows,
        y="density_kg_km2",
        y_label=t("Density (kg/km²)", "Densité (kg/km²)"),
        draw=lambda ax, panel_rows: draw_lines_by(
            ax, panel_rows, "density_kg_km2", by="stock", labels=report.stocks, markersize=2.5
        ),
        by="species",
        titles={code: report.species_name(code) for code in sorted(set(rows["species"]))},
    )
    rows = report.rows(
        f"""
        select *, coalesce((length_min_cm + length_max_cm) / 2, length_min_cm, length_max_cm) as length_cm
        from marts.predator_diet
        where grouping = 'fine' and n_stomachs >= {report.facts.setting("diet", "min_stomachs")}
        qualify max(occurrence_pct) over (partition by predator) > 0
        order by period_start
        """
    ).drop("reason", "caveats")
    predators = (
        rows.group_by("predator").agg(pl.sum("n_stomachs")).sort("n_stomachs", "predator", descending=True).head(4)
    )
    titles = {code: report.species_name(code) for code in predators["predator"]}
    periods = {period: t(period, re.sub(r"^(\d{4})s$", r"années \1", period)) for period in rows["period"]}
    caption = t(
        f"The share of {target} in the weight of its predators' diets. Classes with few stomachs are left out, and open ones are at their edge.",
        f"Part de l'espèce visée ({target}) dans le poids du régime de ses prédateurs. Les classes comptant peu d'estomacs sont omises, et les classes ouvertes placées à leur borne.",
    )
    yield panel_figure(
        report,
        "diet",
        caption,
        rows,
        y="mass_contribution_pct",
        y_label=t("Mass contribution (%)", "Contribution en masse (%)"),
        draw=lambda ax, panel_rows: draw_lines_by(
            ax, panel_rows, "mass_contribution_pct", by="period", labels=periods, x="length_cm", markersize=4
        ),
        x_label=t("Predator's length (cm)", "Longueur du prédateur (cm)"),
        by="predator",
        titles=titles,
    )
    rows = report.rows(
        """
        select predator, year, if(count(consumption_t) = count(*), sum(consumption_t), null) as consumption_t,
            max(reason) as reason, max(caveats) as caveats
        from marts.predator_consumption group by all
        """
    )
    caption = t(
        f"A rough estimate of the {target} that predators ate.",
        f"Estimation sommaire de la consommation ({target}) par les prédateurs.",
    )
    yield panel_figure(
        report,
        "consumption",
        caption,
        rows,
        y="consumption_t",
        y_label=t("Consumption (t a year)", "Consommation (t par année)"),
        by="predator",
        titles={code: report.species_name(code) for code in sorted(set(rows["predator"]))},
    )


def _biology_figures(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.weight_at_length")
    lengths = {
        length_mm: f"{t.number(length_mm, int(length_mm % 1 != 0))} mm"
        for length_mm in rows["length_mm"].unique().sort()
    }
    yield panel_figure(
        report,
        "weight-at-length",
        t("Weight at fixed lengths.", "Poids à des longueurs fixes."),
        rows,
        y="weight_g",
        y_label=t("Weight (g)", "Poids (g)"),
        draw=lambda ax, panel_rows: draw_lines_by(ax, panel_rows, "weight_g", by="length_mm", labels=lengths),
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, event in enumerate(("hatching", "maturation", "spawning")):
            part = panel_rows.filter(event=event).drop_nulls("day_of_year")
            ax.vlines(
                part["year"], part["low_day_of_year"], part["high_day_of_year"], color=COLOURS[number], linewidth=0.8
            )
            draw_line(ax, part, "day_of_year", t.word(event), style_index=number, linestyle="")

    caption = t(
        f"The day by which half of the females had hatched their eggs, matured and spawned, with its {report.interval_name()}.",
        f"Jour où la moitié des femelles avaient relâché leurs larves, atteint la maturité et pondu, avec son {report.interval_name()}.",
    )
    rows = report.rows("select * exclude (reason) from marts.reproduction_days")
    yield panel_figure(
        report,
        "reproduction",
        caption,
        rows,
        y="day_of_year",
        y_label=t("Day of the year", "Jour de l'année"),
        draw=draw,
        from_zero=False,
    )
    bases = t.words(("survey", "fishery"))
    caption = t(
        "Index of female mortality, from one summer's females to the next one's multiparous females. Sampling error can make it negative.",
        "Indice de mortalité des femelles, entre les femelles d'un été et les multipares du suivant. L'erreur d'échantillonnage peut le rendre négatif.",
    )
    yield panel_figure(
        report,
        "female-mortality",
        caption,
        report.rows("select * exclude (reason) from marts.female_mortality"),
        y="z_per_yr",
        y_label=t("Mortality index (per year)", "Indice de mortalité (par année)"),
        draw=lambda ax, panel_rows: draw_lines_by(ax, panel_rows, "z_per_yr", by="basis", labels=bases),
        mart="female_mortality",
    )


def _primiparous_figure(report: Report) -> Blocks:
    t, bases = report.t, report.t.words(("survey", "fishery"))
    yield panel_figure(
        report,
        "primiparous-share",
        t(
            "Primiparous females as a share of all females in summer.",
            "Femelles primipares en proportion de toutes les femelles en été.",
        ),
        report.rows("select * exclude (reason) from marts.female_mortality"),
        y="primiparous_pct",
        y_label=t("Share (%)", "Part (%)"),
        draw=lambda ax, panel_rows: draw_lines_by(ax, panel_rows, "primiparous_pct", by="basis", labels=bases),
        mart="female_mortality",
    )


def _recruitment_blocks(report: Report) -> Blocks:
    t, models = report.t, report.rows("from marts.recruitment_models")
    fits = report.rows("from marts.recruitment_fits where covariate_value is not null")
    skilled = models.filter("has_skill").join(fits, on="model", how="semi").sort("skill", descending=True)

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_points(ax, panel_rows, "observed_million", t("A year", "Une année"), x="covariate_value")
        draw_line(ax, panel_rows, "fitted_million", t("Model", "Modèle"), x="covariate_value", color=INK, marker="")

    for number, model in enumerate(skilled["model"].unique(maintain_order=True).head(_COVARIATES_DRAWN), start=1):
        covariate = model.replace("_", " ")
        caption = t(
            f"Juveniles against the covariate {covariate}, which predicts better than the mean for at least one stock.",
            f"Juvéniles selon la covariable {covariate}, qui a un pouvoir prédictif pour au moins un stock.",
        )
        x_label = f"{truncate(covariate)} ({t('in its own unit', 'dans son unité')})"
        y_label = t("Juveniles (millions)", "Juvéniles (millions)")
        yield panel_figure(
            report,
            f"recruitment-{number}",
            caption,
            fits.filter(model=model),
            y="observed_million",
            y_label=y_label,
            draw=draw,
            x_label=x_label,
        )
    columns = [
        TableColumn("model", t("Model", "Modèle")),
        TableColumn("n_years", t("Years", "Années"), decimals=0),
        TableColumn("r_squared", "R²", decimals=2),
        TableColumn("skill", t("Skill (0 = the mean)", "Pouvoir prédictif (0 = la moyenne)"), decimals=2),
        TableColumn("has_skill", t("Predicts better than the mean", "Prédit mieux que la moyenne")),
    ]
    caption = t(
        "Models of recruitment, each judged on years that it was not fitted to.",
        "Modèles de recrutement, jugés sur des années exclues de leur ajustement.",
    )
    yield report.table(
        "recruitment",
        caption,
        report.with_words(models, "model").with_columns(pl.col("model").str.replace_all("_", " ")),
        columns,
    )


def blocks(report: Report) -> Blocks:
    for part in (
        _water_figures,
        _bottom_temperature_maps,
        _predator_figures,
        _stomach_maps,
        _biology_figures,
        _primiparous_figure,
        _recruitment_blocks,
    ):
        yield from part(report)
