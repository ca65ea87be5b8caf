"""Effort and CPUE, with the checks of their model."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, Report, TableColumn, Text
from pandalus.report.charts import GREY, band, line, lines_by, panels
from pandalus.report.maps import cell_maps, squares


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


def blocks(report: Report) -> Blocks:
    t = report.t
    if report.facts.setting("fishery", "method") == "trap":
        yield Text(
            t(
                "This is a trap fishery: see its own section.",
                "Il s'agit d'une pêche au casier : voir sa propre section.",
            )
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
        band(ax, own, "calibrated_low_kg_h", "calibrated_high_kg_h", t("Interval", "Intervalle"))
        line(ax, own, "cpue_std_kg_h", t("Standardized", "Standardisée"))
        line(ax, own, "cpue_kg_h", t("Nominal", "Nominale"), 1, linestyle="--", linewidth=1)

    rows = report.rows(
        """
        select stock, year, cpue_kg_h, columns('cpue_std_|calibrated_'), standardized.reason, standardized.caveats,
            coalesce(cpue_std_kg_h, cpue_kg_h) as any_kg_h
        from marts.standardized_cpue as standardized full join marts.annual_catch_effort using (stock, year)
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
    yield from model_checks(report)
    yield from _square_maps(report)
