"""The sections on the trawl footprint and on bycatch."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn, Text
from pandalus.report.charts import draw_line, draw_lines_by, draw_points, draw_stacked_bars, panel_figure
from pandalus.report.drawing import BLUE, GREY, ORANGE
from pandalus.report.language import year_range
from pandalus.report.maps import cell_maps, fill_cells, map_panels, square_cells
from pandalus.report.results import Report
from pandalus.report.sections.survey_catches import species_lengths

_SPECIES_DRAWN = 6
_SPECIES_LISTED = 12
_HIGH_EFFORT_H = 100


def footprint(report: Report) -> Blocks:
    t = report.t
    cells, year = report.of_headline_year(square_cells(report.rows("from marts.vms_cells"), "cell_minutes"))
    caption = t(
        f"Hours of trawling by cell in {year}, from vessel positions.",
        f"Heures de chalutage par cellule en {year}, d'après les positions des navires.",
    )
    yield cell_maps(
        report, "map-footprint", caption, {"": cells}, value="effort_h", label="Effort (h)", mart="vms_cells"
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_line(ax, panel_rows, "trawling_h", t("From positions", "D'après les positions"))
        draw_line(
            ax,
            panel_rows,
            "logbook_h",
            t("From logbooks", "D'après les journaux de bord"),
            style_index=1,
            linestyle="--",
        )

    caption = t("Hours of trawling, all stocks together.", "Heures de chalutage, tous stocks confondus.")
    yield panel_figure(
        report,
        "trawling-hours",
        caption,
        report.rows("from marts.vms_effort"),
        y="trawling_h",
        y_label="Effort (h)",
        draw=draw,
        by=None,
        mart="vms_effort",
    )
    speeds, year = report.of_headline_year(report.rows("from marts.vms_speeds where speed_kn between 0.5 and 12"))
    class_kn = report.facts.setting("footprint", "speed_class_kn")

    def draw_speeds(ax: Axes, panel_rows: pl.DataFrame) -> None:
        window = (report.facts.setting("vms", f"{end}_speed_kn") for end in ("min", "max"))
        ax.axvspan(
            *window,
            color=ORANGE,
            alpha=0.25,
            linewidth=0,
            label=t("Taken for trawling", "Considéré comme du chalutage"),
            zorder=0,
        )
        draw_stacked_bars(
            ax,
            panel_rows.with_columns(middle_kn=pl.col("speed_kn") + class_kn / 2),
            "tracked_h",
            by="year",
            labels={panel_rows["year"][0]: ""},
            x="middle_kn",
            width=class_kn,
        )

    caption = t(
        f"Time spent at each speed from 0.5 to 12 knots in {year}.",
        f"Temps passé à chaque vitesse de 0,5 à 12 nœuds en {year}.",
    )
    yield panel_figure(
        report,
        "speeds",
        caption,
        speeds,
        y="tracked_h",
        y_label=t("Time (h)", "Durée (h)"),
        draw=draw_speeds,
        x_label=t("Speed (knots)", "Vitesse (nœuds)"),
        by=None,
        mart="vms_speeds",
    )
    rows, year = report.of_headline_year(report.rows("from marts.trawl_footprint"), "period_end")
    columns = [
        TableColumn(
            "intensity_above_pct",
            t("Cells swept over (% of their area)", "Cellules balayées à plus de (% de leur superficie)"),
            decimals=0,
        ),
        TableColumn("effort_h", "Effort (h)", decimals=0),
        TableColumn("swept_area_km2", t("Area swept (km²)", "Superficie balayée (km²)"), decimals=0),
        TableColumn("ground_area_km2", t("Area of those cells (km²)", "Superficie de ces cellules (km²)"), decimals=0),
    ]
    yield report.table(
        "footprint",
        t(f"The footprint in {year}, by intensity.", f"Empreinte en {year}, par intensité."),
        rows,
        columns,
        mart="trawl_footprint",
    )


def _observer_maps(report: Report) -> Blocks:
    t = report.t
    observed = square_cells(report.rows("from marts.observed_squares"), "square_minutes")
    fished = square_cells(
        report.rows("select *, period_start // 10 * 10 as decade from marts.decade_squares"), "square_minutes"
    )
    fished = fished.join(observed, on=["decade", "square_minutes"], how="semi")
    cells = pl.concat([fished, observed], how="diagonal").sort("decade")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        effort_h, high_h = pl.col("effort_class_h"), _HIGH_EFFORT_H
        fill_cells(
            ax,
            panel_rows.filter(effort_h < high_h),
            "#D9DCE0",
            t(f"Under {high_h} h a year", f"Moins de {high_h} h par année"),
        )
        fill_cells(ax, panel_rows.filter(effort_h >= high_h), GREY, t(f"{high_h} h or more", f"{high_h} h ou plus"))
        observed_cells = panel_rows.filter(effort_h.is_null())
        x, y = (
            (observed_cells["west"] + observed_cells["east"]) / 2,
            (observed_cells["south"] + observed_cells["north"]) / 2,
        )
        ax.scatter(x, y, 4, BLUE, linewidth=0, zorder=5, label=t("Observed tows", "Traits observés"))

    caption = t(
        "Fishing effort by decade, and the squares in which tows were observed.",
        "Effort de pêche par décennie, et quadrilatères où des traits ont été observés.",
    )
    parts = {
        t(f"{decade}s", f"Années {decade}"): decade_cells
        for (decade,), decade_cells in cells.partition_by("decade", as_dict=True).items()
    }
    yield map_panels(report, "map-observers", caption, parts, draw=draw, mart="observed_squares")


def _period_means_table(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.bycatch_means order by period_end")
    if rows.is_empty() and report.withheld_counts("bycatch_means")[0]:
        yield Text(
            t(
                "The means by species and period are withheld, as each would give away a stock and year of few vessels.",
                "Les moyennes par espèce et par période sont masquées, car chacune révélerait un stock et une année de peu de navires.",
            )
        )
    periods = rows.group_by("period_end", maintain_order=True).agg(pl.min("period_start")).rows()
    measures = {"occurrence_pct": (t("Tows (%)", "Traits (%)"), 1), "bycatch_kg": (t("Bycatch (kg)", "Prises (kg)"), 0)}
    wide = rows.group_by("species").agg(
        *(
            pl.col(key).filter(pl.col("period_end") == end).first().alias(f"{key} {end}")
            for key in measures
            for end, _ in periods
        ),
        pl.max("bycatch_kg"),
        pl.col("caveats").drop_nulls().first(),
    )
    columns = [
        TableColumn(f"{key} {end}", f"{heading}, {year_range(start, end)}", decimals=decimals)
        for key, (heading, decimals) in measures.items()
        for end, start in periods
    ]
    caption = t(
        "The main species of the bycatch: the share of tows that caught each, and the fleet's catch, in the mean year of each period.",
        "Principales prises accessoires : part des traits où l'espèce est présente et captures de la flottille, pour l'année moyenne de chaque période.",
    )
    main = wide.sort("bycatch_kg", "species", descending=True, nulls_last=True).head(_SPECIES_LISTED)
    yield report.table(
        "bycatch-means", caption, main, [TableColumn("species", t("Species", "Espèce")), *columns], mart="bycatch_means"
    )


def bycatch(report: Report) -> Blocks:
    yield from _observer_maps(report)
    t, rows = report.t, report.rows("from marts.bycatch")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        bounded = panel_rows.drop_nulls("bycatch_low_t")
        ax.vlines(
            bounded["year"],
            bounded["bycatch_low_t"],
            bounded["bycatch_high_t"],
            color=BLUE,
            alpha=0.35,
            linewidth=2,
            label=report.interval_name(),
        )
        draw_line(ax, panel_rows, "bycatch_t", t("Estimate", "Estimation"))
        draw_points(ax, panel_rows.filter(imputed=1), "bycatch_t", t("Imputed", "Imputée"), style_index=1, size=5)

    y_label = t("Bycatch (t)", "Prises accessoires (t)")
    caption = t(
        f"Bycatch of all species, from observed tows raised to the fleet, with its {report.interval_name()}.",
        f"Prises accessoires de toutes les espèces, d'après les traits observés extrapolés à la flottille, avec leur {report.interval_name()}.",
    )
    yield panel_figure(report, "bycatch", caption, rows, y="bycatch_t", y_label=y_label, draw=draw, mart="bycatch")
    yield panel_figure(
        report,
        "bycatch-ratio",
        t("Bycatch as a share of the landing.", "Prises accessoires en proportion du débarquement."),
        rows.drop("reason", "caveats"),
        y="bycatch_ratio_pct",
        y_label=t("Share of the landing (%)", "Part du débarquement (%)"),
        mart="bycatch",
    )
    observed = report.rows(f"from marts.observed_species order by catch_kg desc limit {_SPECIES_LISTED}")
    others = [code for code in observed["species"] if code != report.facts.setting("target_species")][:_SPECIES_DRAWN]
    yield panel_figure(
        report,
        "bycatch-by-species",
        t("Bycatch of the species most caught.", "Prises accessoires des espèces les plus capturées."),
        report.rows("select stock, year, species, bycatch_kg / 1000 as bycatch_t from marts.bycatch_by_species"),
        y="bycatch_t",
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_lines_by(ax, panel_rows, "bycatch_t", by="stock", labels=report.stocks),
        by="species",
        titles={code: report.species_name(code) for code in others} or {"": ""},
        mart="bycatch_by_species",
    )
    columns = [
        TableColumn("species", t("Species", "Espèce")),
        TableColumn("occurrence_pct", t("Tows that caught it (%)", "Traits où elle est présente (%)"), decimals=1),
        TableColumn("catch_kg", t("Observed catch (kg)", "Captures observées (kg)"), decimals=0),
    ]
    caption = t(
        "The species that observers weighed most of, over all years.",
        "Principales espèces observées, en poids, toutes années confondues.",
    )
    yield report.table("observed-species", caption, observed, columns, mart="observed_species")
    yield from _period_means_table(report)
    rows, year = report.of_headline_year(report.rows("from marts.bycatch_at_length"))
    caption = t(f"Lengths of the bycatch in {year}.", f"Longueurs des prises accessoires en {year}.")
    yield species_lengths(
        report,
        "bycatch-lengths",
        caption,
        rows,
        y="bycatch_thousand",
        y_label=t("Numbers (thousands)", "Nombre (milliers)"),
        mart="bycatch_at_length",
    )
