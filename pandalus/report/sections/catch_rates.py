"""The section on effort and CPUE, with the diagnostics of the CPUE model."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn, Text
from pandalus.report.charts import draw_band, draw_line, draw_lines_by, panel_figure
from pandalus.report.drawing import GREY
from pandalus.report.language import year_range
from pandalus.report.maps import cell_maps, square_cells
from pandalus.report.results import Report

_DECADES_DRAWN = 6
_YEARS_BY_MONTH = 3


def model_checks(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        "select * exclude (level), level::bigint as year from marts.cpue_residuals where factor = 'year'"
    )

    def draw_residuals(ax: Axes, panel_rows: pl.DataFrame, x: str = "year") -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        draw_band(
            ax, panel_rows, "p05", "p95", label=t("5th to 95th percentile", "5e au 95e centile"), style_index=6, x=x
        )
        draw_band(ax, panel_rows, "p25", "p75", label="Quartiles", style_index=0, x=x)
        draw_line(ax, panel_rows, "median", t("Median", "Médiane"), x=x)

    is_tweedie = report.facts.setting("cpue", "family") == "tweedie"
    y_label = t("Deviance residual", "Résidu de déviance") if is_tweedie else t("Residual (ln CPUE)", "Résidu (ln PUE)")
    caption = t(
        "Model check: residuals by year. Their spread should be steady.",
        "Vérification du modèle : résidus par année. Leur dispersion devrait être stable.",
    )
    yield panel_figure(
        report,
        "residuals-by-year",
        caption,
        rows,
        y="median",
        y_label=y_label,
        draw=draw_residuals,
        mart="cpue_residuals",
        from_zero=False,
    )
    caption = t(
        "Model check: residuals against fitted values, by tenths. They should show no trend.",
        "Vérification du modèle : résidus selon les valeurs ajustées, par dixièmes. Ils ne devraient montrer aucune tendance.",
    )
    yield panel_figure(
        report,
        "residuals-by-fit",
        caption,
        report.rows("from marts.cpue_residuals where factor = 'fitted'"),
        y="median",
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_residuals(ax, panel_rows, "mean_fitted"),
        x_label=t("Fitted value (ln CPUE)", "Valeur ajustée (ln PUE)"),
        from_zero=False,
    )
    of_lognormal = [
        TableColumn("r_squared", "R²", decimals=2),
        TableColumn("residual_variance", t("Residual variance", "Variance résiduelle"), decimals=3),
    ]
    of_tweedie = [
        TableColumn("tweedie_power", t("Power", "Puissance"), decimals=2),
        TableColumn("r_squared", t("Share of deviance explained", "Part de la déviance expliquée"), decimals=2),
        TableColumn("residual_variance", "Dispersion", decimals=2),
    ]
    columns = [
        TableColumn("n_observations", "Observations", decimals=0),
        TableColumn("n_vessels", t("Vessels", "Navires"), decimals=0),
        *(of_tweedie if is_tweedie else of_lognormal),
        TableColumn("standard_levels", t("Standardized to", "Niveaux de référence")),
    ]
    rows = report.rows("from marts.cpue_models")
    rows = rows.with_columns(
        pl.Series("standard_levels", [each and t.notes(each) for each in rows["standard_levels"].to_list()], pl.String)
    )
    yield report.table("cpue-models", t("The models of CPUE.", "Modèles des PUE."), rows, columns, mart="cpue_models")


def _square_maps(report: Report) -> Blocks:
    t = report.t
    cells, year = report.of_headline_year(square_cells(report.rows("from marts.square_catch_effort"), "square_minutes"))
    for name, value, label in (
        ("catch", "catch_t", t("Catch (t)", "Captures (t)")),
        ("cpue", "cpue_kg_unit", report.cpue_label),
    ):
        caption = t(f"{label} by statistical square in {year}.", f"{label} par quadrilatère statistique en {year}.")
        yield cell_maps(
            report, f"map-{name}", caption, {"": cells}, value=value, label=label, mart="square_catch_effort"
        )


def _decade_maps(report: Report) -> Blocks:
    t, cells = report.t, square_cells(report.rows("from marts.decade_squares"), "square_minutes")
    coarse = cells.filter(square_minutes=report.facts.setting("fishery", "square_minutes"))
    fine = cells.filter(pl.col("square_minutes") < report.facts.setting("fishery", "square_minutes"))
    by_square, by_cell = (
        t("by statistical square", "par quadrilatère statistique"),
        t(
            "by small cell, from the logbooks' positions",
            "par petite cellule, d'après les positions des journaux de bord",
        ),
    )
    for name, grid_cells, value, label, resolution in (
        ("catch", coarse, "catch_class_t", t("Catch (t)", "Captures (t)"), by_square),
        ("effort", coarse, "effort_class_h", "Effort (h)", by_square),
        ("cpue", coarse, "cpue_class_kg_h", t("CPUE (kg/h)", "PUE (kg/h)"), by_square),
        ("fine-effort", fine, "effort_class_h", "Effort (h)", by_cell),
    ):
        decades = grid_cells.sort("period_start").partition_by("period_start", "period_end", as_dict=True)
        parts = {year_range(*period): part for period, part in list(decades.items())[-_DECADES_DRAWN:]}
        # The values have one digit, so the edges of the classes must too.
        levels = [grid_cells[value].quantile(share, "nearest") or 0 for share in (0.2, 0.4, 0.6, 0.8, 0.95)]
        caption = t(
            f"{label} {resolution}, in the mean year of each decade. Days with no place are shared out as the others are, and what few vessels fished is left blank.",
            f"{label} {resolution}, pour l'année moyenne de chaque décennie. Les jours sans lieu sont répartis comme les autres, et ce que peu de navires ont pêché reste en blanc.",
        )
        yield cell_maps(
            report,
            f"map-{name}-by-decade",
            caption,
            parts,
            value=value,
            label=label,
            mart="decade_squares",
            levels=levels,
        )


def _monthly_cpue_figure(report: Report) -> Blocks:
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

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, gear in enumerate(gears or panel_rows["gear"][:1]):
            months = pl.DataFrame({"month_index": range(12 * min(rows["year"]), 12 * last_year + 12)})
            part = months.join(
                panel_rows.filter(gear=gear).with_columns(month_index=12 * pl.col("year") + pl.col("month") - 1),
                "month_index",
                "left",
            )
            draw_line(ax, part, "cpue_kg_h", gears.get(gear), style_index=number, x="month_index")
            draw_line(
                ax,
                part,
                "cpue_std_kg_h",
                t("As the standard trawl", "En chalut de référence"),
                x="month_index",
                color=GREY,
                marker="x",
                linestyle="",
            )
        years = range(min(rows["year"]), last_year + 1)
        ax.set_xticks([12 * year for year in years], [t(f"Jan. {year}", f"janv. {year}") for year in years])
        ax.set_xlim(12 * years[0] - 1, 12 * last_year + 12)

    caption = t("CPUE by month and gear, in the last years.", "PUE par mois et par engin, pour les dernières années.")
    yield panel_figure(
        report,
        "cpue-by-month",
        caption,
        rows,
        y="cpue_kg_h",
        y_label=t("CPUE (kg/h)", "PUE (kg/h)"),
        draw=draw,
        x_label=t("Month", "Mois"),
        mart="monthly_gear_cpue",
    )


def influence_figure(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.cpue_steps where influence is not null order by step, year")
    labels = {factor: t.word(factor).replace("_", " ") for factor in rows["factor"].unique(maintain_order=True)}

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        ax.axhline(1, color=GREY, linewidth=0.8)
        draw_lines_by(ax, panel_rows, "influence", by="factor", labels=labels, linewidth=1, markersize=2)

    caption = t(
        "Influence of each factor on the CPUE. A value over 1 means that the factor raised that year's unstandardized CPUE, and so that standardization lowers it.",
        "Influence de chaque facteur sur les PUE. Une valeur supérieure à 1 signifie que le facteur a haussé la PUE non standardisée de l'année, et donc que la standardisation l'abaisse.",
    )
    yield panel_figure(
        report,
        "cpue-influence",
        caption,
        rows,
        y="influence",
        y_label="Influence",
        draw=draw,
        mart="cpue_steps",
        from_zero=False,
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
    yield panel_figure(
        report,
        "effort",
        t(
            "Nominal effort: the effort in the logbooks, raised to the total landings.",
            "Effort nominal : effort des observations des journaux de bord, extrapolé aux débarquements.",
        ),
        report.rows("from marts.annual_catch_effort"),
        y="nominal_effort_units",
        y_label=f"Effort ({report.effort_unit})",
        mart="annual_catch_effort",
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_band(ax, panel_rows, "cpue_std_low_kg_unit", "cpue_std_high_kg_unit", label=report.interval_name("cpue"))
        draw_line(ax, panel_rows, "cpue_std_kg_unit", t("Standardized", "Standardisée"))
        draw_line(ax, panel_rows, "cpue_kg_unit", t("Nominal", "Nominale"), style_index=1, linestyle="--", linewidth=1)

    rows = report.rows(
        """
        select stock, year, cpue_kg_unit, columns('cpue_std_'), standardized.reason, standardized.caveats,
            coalesce(standardized.origin, nominal.origin) as origin,
            coalesce(cpue_std_kg_unit, cpue_kg_unit) as any_kg_unit
        from marts.standardized_cpue as standardized full join marts.annual_catch_effort as nominal using (stock, year)
        """
    )
    caption = t(
        "Nominal and standardized catch per unit of effort (CPUE).",
        "Prises par unité d'effort (PUE) nominales et standardisées.",
    )
    if rows["cpue_std_low_kg_unit"].count():
        interval = report.interval_name("cpue")
        caption += t(
            f" The band is the {interval} of the standardized CPUE.",
            f" La bande est l'{interval} des PUE standardisées.",
        )
    y_label = report.cpue_label
    yield panel_figure(
        report, "cpue", caption, rows, y="any_kg_unit", y_label=y_label, draw=draw, mart="annual_catch_effort"
    )
    steps = report.rows("from marts.cpue_steps where step > 0 order by step")
    labels = {
        factor: ("+ " if number else "") + t.word(factor).replace("_", " ")
        for number, factor in enumerate(steps["factor"].unique(maintain_order=True))
    }
    caption = t(
        "The standardized CPUE as each factor is added to the model.",
        "PUE standardisée à mesure que chaque facteur est ajouté au modèle.",
    )
    yield panel_figure(
        report,
        "cpue-steps",
        caption,
        steps,
        y="cpue_kg_unit",
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_lines_by(
            ax, panel_rows, "cpue_kg_unit", by="factor", labels=labels, linewidth=1, markersize=2
        ),
        mart="cpue_steps",
    )
    for part in (influence_figure, _monthly_cpue_figure, model_checks, _square_maps, _decade_maps):
        yield from part(report)
