"""The trawl fishery: landings, catch rates and what the catch is made of."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, Column, Report, Text
from pandalus.report.charts import GREY, INK, band, line, lines_by, panels, stacked
from pandalus.report.maps import cell_maps, squares

_RECENT_YEARS = 5
_STAGES = ("male", "primiparous", "multiparous", "female")


def landings(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.landings")
    y_label = t("Weight (t)", "Poids (t)")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        stacked(ax, own, "landing_t", "stock", {own["stock"][0]: t("Landings", "Débarquements")})
        line(ax, own, "tac_t", "TAC", color=INK, marker="_", markersize=5, linewidth=0.9, drawstyle="steps-mid")

    caption = t(
        "Landings and total allowable catch (TAC), by stock.",
        "Débarquements et total autorisé des captures (TAC), par stock.",
    )
    yield panels(report, "landings", caption, rows, "landing_t", y_label, draw, mart="landings")
    yield panels(
        report,
        "landings-together",
        t("The landings of all stocks, one above another.", "Débarquements de tous les stocks, superposés."),
        rows.drop("caveats"),
        "landing_t",
        y_label,
        lambda ax, own: stacked(ax, own, "landing_t", "stock", report.stocks),
        by=None,
        mart="landings",
    )
    months, year = report.of_headline_year(report.rows("select * exclude (reason) from marts.monthly_catch_effort"))

    def draw_months(ax: Axes, own: pl.DataFrame) -> None:
        stacked(ax, own, "catch_t", "stock", {own["stock"][0]: ""}, "month")
        ax.set_xticks(range(1, 13), list("JFMAMJJASOND"))
        ax.set_xlim(0.4, 12.6)

    yield panels(
        report,
        "monthly-catch",
        t(f"Catch by month in {year}.", f"Captures par mois en {year}."),
        months,
        "catch_t",
        t("Catch (t)", "Captures (t)"),
        draw_months,
        x_label=t("Month", "Mois"),
        mart="monthly_catch_effort",
    )
    recent = rows.filter(pl.col("year") > pl.col("year").max() - _RECENT_YEARS).with_columns(
        taken_pct=pl.when(pl.col("tac_t") > 0).then(100 * pl.col("landing_t") / pl.col("tac_t"))
    )
    columns = [
        Column("stock", "Stock"),
        Column("year", t("Year", "Année")),
        Column("landing_t", t("Landings (t)", "Débarquements (t)"), 0),
        Column("tac_t", "TAC (t)", 0),
        Column("taken_pct", t("TAC taken (%)", "TAC atteint (%)"), 0),
    ]
    yield report.table(
        "landings", t("Recent landings and TACs.", "Débarquements et TAC récents."), recent, columns, "landings"
    )


def model_checks(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        "select * exclude (level), level::bigint as year from marts.cpue_residuals where factor = 'year'"
    )

    def draw_residuals(ax: Axes, own: pl.DataFrame, x: str = "year") -> None:
        ax.axhline(0, color=GREY, linewidth=0.8)
        band(ax, own, "p05", "p95", t("5th to 95th percentile", "5e au 95e centile"), 6, x)
        band(ax, own, "p25", "p75", t("Quartiles", "Quartiles"), 0, x)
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
        Column("stock", "Stock"),
        Column("n_observations", "Observations", 0),
        Column("n_vessels", t("Vessels", "Navires"), 0),
        Column("r_squared", "R²", 2),
        Column("residual_variance", t("Residual variance", "Variance résiduelle"), 3),
        Column("standard_levels", t("Standardized to", "Niveaux de référence")),
    ]
    rows = report.rows("from marts.cpue_models")
    rows = rows.with_columns(
        pl.Series("standard_levels", [each and t.note(each) for each in rows["standard_levels"]], pl.String)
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


def catch_rates(report: Report) -> Blocks:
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
        lambda ax, own: line(ax, own, "nominal_effort_h", None),
        mart="annual_catch_effort",
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        band(ax, own, "cpue_std_low_kg_h", "cpue_std_high_kg_h", t("Interval", "Intervalle"))
        line(ax, own, "cpue_std_kg_h", t("Standardized", "Standardisée"))
        line(ax, own, "cpue_kg_h", t("Nominal", "Nominale"), 1, linestyle="--", linewidth=1)

    rows = report.rows(
        """
        select stock, year, cpue_kg_h, columns('cpue_std_.*'), standardized.reason, standardized.caveats,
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


def stage_labels(report: Report) -> dict[str, str]:
    return {stage: report.t.word(stage) for stage in _STAGES} | {
        "female": report.t("females, not staged", "femelles, stade inconnu")
    }


def lengths(report: Report) -> Blocks:
    t, class_mm = report.t, report.facts.setting("lengths", "class_mm")
    rows, year = report.of_headline_year(
        report.rows(f"select *, length_mm + {class_mm} / 2 as middle_mm from marts.catch_at_length")
    )
    length_label = t("Carapace length (mm)", "Longueur du céphalothorax (mm)")
    y_label = t("Numbers caught (millions)", "Nombre capturé (millions)")
    yield panels(
        report,
        "catch-at-length",
        t(f"Length composition of the catch in {year}.", f"Composition en longueur des captures en {year}."),
        rows,
        "catch_million",
        y_label,
        lambda ax, own: stacked(ax, own, "catch_million", "stage", stage_labels(report), "middle_mm", class_mm),
        x_label=length_label,
        mart="catch_at_length",
    )
    yield panels(
        report,
        "catch-numbers",
        t("Numbers caught, by stage.", "Nombre capturé, par stade."),
        report.rows("from marts.catch_numbers"),
        "catch_million",
        y_label,
        lambda ax, own: stacked(ax, own, "catch_million", "stage", stage_labels(report)),
        mart="catch_numbers",
    )
    sexes = {sex: t.word(sex) for sex in ("male", "female")}
    caption = t(
        "Numbers caught per hour of summer fishing (NPUE), as the indicator takes them.",
        "Nombre capturé par heure de pêche d'été (NUE), tel que l'indicateur le retient.",
    )
    yield panels(
        report,
        "npue",
        caption,
        report.rows("from marts.stock_indices"),
        "npue_n_h",
        t("NPUE (number/h)", "NUE (nombre/h)"),
        lambda ax, own: lines_by(ax, own, "npue_n_h", "sex", sexes),
    )
    yield panels(
        report,
        "catch-mean-length",
        t("Mean length in the summer's catch.", "Longueur moyenne dans les captures d'été."),
        report.rows("from marts.catch_mean_lengths"),
        "summer_mean_length_mm",
        length_label,
        lambda ax, own: lines_by(ax, own, "summer_mean_length_mm", "sex", sexes),
        mart="catch_mean_lengths",
        from_zero=False,
    )
