"""The water, the predators, and the stock's own biology."""

import re
from typing import Any

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn
from pandalus.report.charts import line, lines_by, panels, points, shortened
from pandalus.report.drawing import BLUE, COLOURS, GREY, INK
from pandalus.report.maps import map_panels, nodes, point_maps, spread_years
from pandalus.report.results import Report

_COVARIATES_DRAWN = 3


def _water(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.temperature_series")
    depths = {depth_m: f"{t.number(depth_m)} m" for depth_m in rows["depth_m"].unique().sort()}
    y_label = t("Temperature (°C)", "Température (°C)")
    yield panels(
        report,
        "temperatures",
        t("Water temperature, by depth.", "Température de l'eau, par profondeur."),
        rows,
        "temperature_c",
        y_label,
        lambda ax, own: lines_by(ax, own, "temperature_c", "depth_m", depths, markersize=2),
        from_zero=False,
    )
    rows = report.rows("from marts.survey_conditions")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        line(ax, own, "temperature_anomaly_sd", t.word("temperature"), 1)
        line(ax, own, "oxygen_anomaly_sd", t.word("oxygen"), 0)

    caption = t(
        "Anomalies of the bottom water at the survey's tows.", "Anomalies de l'eau de fond aux traits du relevé."
    )
    y_label = t("Anomaly (standard deviations)", "Anomalie (écarts-types)")
    yield panels(report, "bottom-anomalies", caption, rows, "temperature_anomaly_sd", y_label, draw, from_zero=False)


def _bottom_maps(report: Report) -> Blocks:
    t = report.t
    tows = report.rows("from marts.survey_tow_densities where not is_borrowed and bottom_temperature_c is not null")
    last = report.headline_year(tows)
    parts = {report.year_label(year): nodes(tows.filter(year=year)) for year in spread_years(tows, last)}
    caption = t("Bottom temperature at the survey's tows.", "Température au fond aux traits du relevé.")
    yield point_maps(
        report, "map-temperature", caption, parts, "bottom_temperature_c", t("Temperature (°C)", "Température (°C)")
    )


def _stomach_maps(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select predator, latitude_deg, longitude_deg, sum(n_with_target) > 0 as has_target
        from marts.stomach_stations where latitude_deg is not null group by all order by all
        """
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        labels = {
            False: t("No stomach held the target species", "Aucun estomac avec l'espèce visée"),
            True: t("Some did", "Au moins un"),
        }
        for has_target, label in labels.items():
            part = own.filter(has_target=has_target)
            style: dict[str, Any] = {
                "color": BLUE if has_target else GREY,
                "marker": "o" if has_target else "+",
                "linewidth": 0.4,
            }
            ax.scatter(part["longitude_deg"], part["latitude_deg"], 6, label=label, zorder=5, rasterized=True, **style)

    parts = {
        report.species(code): nodes(own)
        for (code,), own in list(rows.partition_by("predator", as_dict=True).items())[:4]
    }
    caption = t(
        "Where predators' stomachs were taken, over all years.",
        "Lieux de récolte des estomacs de prédateurs, toutes années confondues.",
    )
    yield map_panels(report, "map-stomachs", caption, parts, draw)


def _predators(report: Report) -> Blocks:
    t, target = report.t, report.species(report.facts.setting("target_species"))
    rows = report.rows("from marts.predator_catch")
    yield panels(
        report,
        "predators",
        t("Predators' mean density in the survey.", "Densité moyenne des prédateurs dans le relevé."),
        rows,
        "density_kg_km2",
        t("Density (kg/km²)", "Densité (kg/km²)"),
        lambda ax, own: lines_by(ax, own, "density_kg_km2", "stock", report.stocks, markersize=2.5),
        by="species",
        titles={code: report.species(code) for code in sorted(set(rows["species"]))},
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
    titles = {code: report.species(code) for code in predators["predator"]}
    periods = {period: t(period, re.sub(r"^(\d{4})s$", r"années \1", period)) for period in rows["period"]}
    caption = t(
        f"The share of {target} in the weight of its predators' diets. Classes with few stomachs are left out, and open ones are at their edge.",
        f"Part de l'espèce visée ({target}) dans le poids du régime de ses prédateurs. Les classes comptant peu d'estomacs sont omises, et les classes ouvertes placées à leur borne.",
    )
    yield panels(
        report,
        "diet",
        caption,
        rows,
        "mass_contribution_pct",
        t("Mass contribution (%)", "Contribution en masse (%)"),
        lambda ax, own: lines_by(ax, own, "mass_contribution_pct", "period", periods, "length_cm", markersize=4),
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
    yield panels(
        report,
        "consumption",
        caption,
        rows,
        "consumption_t",
        t("Consumption (t a year)", "Consommation (t par année)"),
        by="predator",
        titles={code: report.species(code) for code in sorted(set(rows["predator"]))},
    )


def _biology(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.weight_at_length")
    lengths = {
        length_mm: f"{t.number(length_mm, int(length_mm % 1 != 0))} mm"
        for length_mm in rows["length_mm"].unique().sort()
    }
    yield panels(
        report,
        "weight-at-length",
        t("Weight at fixed carapace lengths.", "Poids à des longueurs de céphalothorax fixes."),
        rows,
        "weight_g",
        t("Weight (g)", "Poids (g)"),
        lambda ax, own: lines_by(ax, own, "weight_g", "length_mm", lengths),
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        for number, event in enumerate(("hatching", "maturation", "spawning")):
            part = own.filter(event=event).drop_nulls("day_of_year")
            ax.vlines(
                part["year"], part["low_day_of_year"], part["high_day_of_year"], color=COLOURS[number], linewidth=0.8
            )
            line(ax, part, "day_of_year", t.word(event), number, linestyle="")

    caption = t(
        "The day by which half of the females had hatched their eggs, matured and spawned, with intervals.",
        "Jour où la moitié des femelles avaient relâché leurs larves, atteint la maturité et pondu, avec intervalles.",
    )
    rows = report.rows("select * exclude (reason) from marts.reproduction_days")
    yield panels(
        report,
        "reproduction",
        caption,
        rows,
        "day_of_year",
        t("Day of the year", "Jour de l'année"),
        draw,
        from_zero=False,
    )
    bases = t.words(("survey", "fishery"))
    caption = t(
        "Index of female mortality, from one summer's females to the next one's multiparous females. Sampling error can make it negative.",
        "Indice de mortalité des femelles, entre les femelles d'un été et les multipares du suivant. L'erreur d'échantillonnage peut le rendre négatif.",
    )
    yield panels(
        report,
        "female-mortality",
        caption,
        report.rows("select * exclude (reason) from marts.female_mortality"),
        "z_per_yr",
        t("Mortality index (per year)", "Indice de mortalité (par année)"),
        lambda ax, own: lines_by(ax, own, "z_per_yr", "basis", bases),
        mart="female_mortality",
    )


def _recruitment(report: Report) -> Blocks:
    t, models = report.t, report.rows("from marts.recruitment_models")
    fits = report.rows("from marts.recruitment_fits where covariate_value is not null")
    skilled = models.filter("has_skill").join(fits, on="model", how="semi").sort("skill", descending=True)

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        points(ax, own, "observed_million", t("A year", "Une année"), x="covariate_value")
        line(ax, own, "fitted_million", t("Model", "Modèle"), x="covariate_value", color=INK, marker="")

    for number, model in enumerate(skilled["model"].unique(maintain_order=True).head(_COVARIATES_DRAWN), start=1):
        caption = t(
            f"Juveniles against the covariate {model}, which has skill for some stock.",
            f"Juvéniles selon la covariable {model}, qui a un pouvoir prédictif pour au moins un stock.",
        )
        x_label = f"{shortened(model)} ({t('in its own unit', 'dans son unité')})"
        y_label = t("Juveniles (millions)", "Juvéniles (millions)")
        yield panels(
            report,
            f"recruitment-{number}",
            caption,
            fits.filter(model=model),
            "observed_million",
            y_label,
            draw,
            x_label=x_label,
        )
    columns = [
        TableColumn("model", t("Model", "Modèle")),
        TableColumn("n_years", t("Years", "Années"), 0),
        TableColumn("r_squared", "R²", 2),
        TableColumn("skill", t("Skill (0 = the mean)", "Pouvoir prédictif (0 = la moyenne)"), 2),
        TableColumn("has_skill", t("Predicts better than the mean", "Prédit mieux que la moyenne")),
    ]
    caption = t(
        "Models of recruitment, each judged on years that it was not fitted to.",
        "Modèles de recrutement, jugés sur des années exclues de leur ajustement.",
    )
    yield report.table("recruitment", caption, report.worded(models, "model"), columns)


def blocks(report: Report) -> Blocks:
    for part in (_water, _bottom_maps, _predators, _stomach_maps, _biology, _recruitment):
        yield from part(report)
