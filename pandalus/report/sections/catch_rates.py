"""Effort and CPUE, with the checks of their model."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn, Text
from pandalus.report.charts import band, line, lines_by, panels
from pandalus.report.drawing import GREY
from pandalus.report.language import span
from pandalus.report.maps import cell_maps, squares
from pandalus.report.results import Report

_DECADES_DRAWN = 6
_YEARS_BY_MONTH = 3


def model_checks(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        "select * exclude (level), level::bigint as year from marts.cpue_residuals where factor = 'year'"
    )

    def draw_residuals(ax: Axes, own: pl.DataFrame, x: str = "year") -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        band(ax, own, "p05", "p95", t("5th to 95th percentile", "5e au 95e centile"), 6, x)
        band(ax, own, "p25", "p75", "Quartiles", 0, x)
        line(ax, own, "median", t("Median", "Médiane"), x=x)

    y_label = t("Residual (ln CPUE)", "Résidu (ln PUE)")
    caption = t(
        "Model check: residuals by year. Their spread should be steady.",
        "Vérification du modèle : résidus par année. Leur dispersion devrait être stable.",
    )
    yield panels(
        report,
        "residuals-by-year",
        caption,
        rows,
        "median",
        y_label,
        draw_residuals,
        mart="cpue_residuals",
        from_zero=False,
    )
    caption = t(
        "Model check: residuals against fitted values, by tenths. They should show no trend.",
        "Vérification du modèle : résidus selon les valeurs ajustées, par dixièmes. Ils ne devraient montrer aucune tendance.",
    )
    yield panels(
        report,
        "residuals-by-fit",
        caption,
        report.rows("from marts.cpue_residuals where factor = 'fitted'"),
        "median",
        y_label,
        lambda ax, own: draw_residuals(ax, own, "mean_fitted"),
        x_label=t("Fitted value (ln CPUE)", "Valeur ajustée (ln PUE)"),
        from_zero=False,
    )
    columns = [
        TableColumn("n_observations", "Observations", 0),
        TableColumn("n_vessels", t("Vessels", "Navires"), 0),
        TableColumn("r_squared", "R²", 2),
        TableColumn("residual_variance", t("Residual variance", "Variance résiduelle"), 3),
        TableColumn("standard_levels", t("Standardized to", "Niveaux de référence")),
    ]
    rows = report.rows("from marts.cpue_models")
    rows = rows.with_columns(
        pl.Series("standard_levels", [each and t.notes(each) for each in rows["standard_levels"].to_list()], pl.String)
    )
    yield report.table("cpue-models", t("The models of ln CPUE.", "Modèles de ln PUE."), rows, columns, "cpue_models")


def _square_maps(report: Report) -> Blocks:
    t = report.t
    cells, year = report.of_headline_year(squares(report.rows("from marts.square_catch_effort"), "square_minutes"))
    for name, value, label in (
        ("catch", "catch_t", t("Catch (t)", "Captures (t)")),
        ("cpue", "cpue_kg_h", t("CPUE (kg/h)", "PUE (kg/h)")),
    ):
        caption = t(f"{label} by statistical square in {year}.", f"{label} par quadrilatère statistique en {year}.")
        yield cell_maps(report, f"map-{name}", caption, {"": cells}, value, label, "square_catch_effort")


def _decade_maps(report: Report) -> Blocks:
    t, cells = report.t, squares(report.rows("from marts.decade_squares"), "square_minutes")
    coarse = cells.filter(square_minutes=report.facts.setting("fishery", "square_minutes"))
    fine = cells.filter(pl.col("square_minutes") < report.facts.setting("fishery", "square_minutes"))
    by_square, by_cell = (
        t("by statistical square", "par quadrilatère statistique"),
        t(
            "by small cell, from the logbooks' positions",
            "par petite cellule, d'après les positions des journaux de bord",
        ),
    )
    for name, own, value, label, how in (
        ("catch", coarse, "catch_class_t", t("Catch (t)", "Captures (t)"), by_square),
        ("effort", coarse, "effort_class_h", "Effort (h)", by_square),
        ("cpue", coarse, "cpue_class_kg_h", t("CPUE (kg/h)", "PUE (kg/h)"), by_square),
        ("fine-effort", fine, "effort_class_h", "Effort (h)", by_cell),
    ):
        decades = own.sort("period_start").partition_by("period_start", "period_end", as_dict=True)
        parts = {span(*period): part for period, part in list(decades.items())[-_DECADES_DRAWN:]}
        # The values have one digit, so the edges of the classes must too.
        levels = [own[value].quantile(share, "nearest") or 0 for share in (0.2, 0.4, 0.6, 0.8, 0.95)]
        caption = t(
            f"{label} {how}, in the mean year of each decade. Days with no place are shared out as the others are, and what few vessels fished is left blank.",
            f"{label} {how}, pour l'année moyenne de chaque décennie. Les jours sans lieu sont répartis comme les autres, et ce que peu de navires ont pêché reste en blanc.",
        )
        yield cell_maps(report, f"map-{name}-by-decade", caption, parts, value, label, "decade_squares", levels)


def _by_month(report: Report) -> Blocks:
    t = report.t
    rows = report.rows("from marts.monthly_gear_cpue")
    last_year = report.headline_year(rows) or 0
    rows = rows.filter(pl.col("year").is_between(last_year - _YEARS_BY_MONTH + 1, last_year))
    gears = (
        {code: t(f"Gear {code}", f"Engin {code}") for code in sorted(set(rows["gear"]))}
        if rows["gear"].n_unique() > 1
        else {}
    )
    if "unknown" in gears:
        gears["unknown"] = t("Gear unknown", "Engin inconnu")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        for number, gear in enumerate(gears or own["gear"][:1]):
            months = pl.DataFrame({"place": range(12 * min(rows["year"]), 12 * last_year + 12)})
            part = months.join(
                own.filter(gear=gear).with_columns(place=12 * pl.col("year") + pl.col("month") - 1), "place", "left"
            )
            line(ax, part, "cpue_kg_h", gears.get(gear), number, "place")
            line(
                ax,
                part,
                "cpue_std_kg_h",
                t("As the standard trawl", "En chalut de référence"),
                x="place",
                color=GREY,
                marker="x",
                linestyle="",
            )
        years = range(min(rows["year"]), last_year + 1)
        ax.set_xticks([12 * year for year in years], [t(f"Jan. {year}", f"janv. {year}") for year in years])
        ax.set_xlim(12 * years[0] - 1, 12 * last_year + 12)

    caption = t("CPUE by month and gear, in the last years.", "PUE par mois et par engin, pour les dernières années.")
    yield panels(
        report,
        "cpue-by-month",
        caption,
        rows,
        "cpue_kg_h",
        t("CPUE (kg/h)", "PUE (kg/h)"),
        draw,
        x_label=t("Month", "Mois"),
        mart="monthly_gear_cpue",
    )


def blocks(report: Report) -> Blocks:
    t = report.t
    if report.facts.setting("fishery", "method") == "trap":
        yield Text(
            t(
                "This is a trap fishery: see its own section.",
                "Il s'agit d'une pêche au casier : voir sa propre section.",
            ),
            is_filler=True,
        )
        return
    yield panels(
        report,
        "effort",
        t(
            "Nominal effort: the observed hours, raised to the landing.",
            "Effort nominal : heures observées, extrapolées aux débarquements.",
        ),
        report.rows("from marts.annual_catch_effort"),
        "nominal_effort_h",
        "Effort (h)",
        mart="annual_catch_effort",
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        band(ax, own, "cpue_std_low_kg_h", "cpue_std_high_kg_h", t("Interval", "Intervalle"))
        line(ax, own, "cpue_std_kg_h", t("Standardized", "Standardisée"))
        line(ax, own, "cpue_kg_h", t("Nominal", "Nominale"), 1, linestyle="--", linewidth=1)

    rows = report.rows(
        """
        select stock, year, cpue_kg_h, columns('cpue_std_'), standardized.reason, standardized.caveats,
            coalesce(standardized.origin, nominal.origin) as origin,
            coalesce(cpue_std_kg_h, cpue_kg_h) as any_kg_h
        from marts.standardized_cpue as standardized full join marts.annual_catch_effort as nominal using (stock, year)
        """
    )
    caption = t(
        "Catch per unit of effort (CPUE), nominal and standardized for the fleet's vessels and seasons.",
        "Prises par unité d'effort (PUE), nominales et standardisées selon les navires et les saisons.",
    )
    y_label = t("CPUE (kg/h)", "PUE (kg/h)")
    yield panels(report, "cpue", caption, rows, "any_kg_h", y_label, draw, mart="annual_catch_effort")
    steps = report.rows("from marts.cpue_steps where step > 0 order by step")
    labels = {
        factor: ("+ " if number else "") + t.word(factor)
        for number, factor in enumerate(steps["factor"].unique(maintain_order=True))
    }
    caption = t(
        "The standardized CPUE as each factor is added to the model.",
        "PUE standardisée à mesure que chaque facteur est ajouté au modèle.",
    )
    yield panels(
        report,
        "cpue-steps",
        caption,
        steps,
        "cpue_kg_h",
        y_label,
        lambda ax, own: lines_by(ax, own, "cpue_kg_h", "factor", labels, linewidth=1, markersize=2),
        mart="cpue_steps",
    )
    for part in (_by_month, model_checks, _square_maps, _decade_maps):
        yield from part(report)
