"""The section on the stock's spatial distribution and habitat."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, Figure
from pandalus.report.charts import draw_band, draw_line, mark_area_extension, panel_figure
from pandalus.report.drawing import COLOURS, GREY
from pandalus.report.language import year_range
from pandalus.report.maps import cell_maps, node_cells
from pandalus.report.results import Report


def _habitat_figure(report: Report, name: str, value: str, subject: str, y_label: str) -> Figure | None:
    """A figure of the percentiles of depth, temperature or oxygen at which the biomass was found, by period."""
    t = report.t
    rows = report.rows(
        f"""
        select stock, period_end, (period_start + period_end) / 2 as middle, max(caveats) as caveats,
            max({value}) filter (percentile = 50) as median,
            arg_min({value}, percentile) as least, arg_max({value}, percentile) as most,
            max({value}) filter (percentile = 25) as lower, max({value}) filter (percentile = 75) as upper
        from marts.habitat_percentiles where sex = 'total' group by all
        """
    )
    # Each figure keeps the caveats about its own measurement.
    relevant_caveats = pl.col("caveats").list.filter(pl.element().str.json_path_match("$.habitat") == name)
    rows = rows.with_columns(pl.when(relevant_caveats.list.len() > 0).then(relevant_caveats))
    coverages = report.rows("select stock, year, coverage from marts.spatial_indices")
    percentiles = report.facts.setting("ecosystem", "habitat_percentiles")

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        ends = percentiles[0], percentiles[-1]
        draw_band(
            ax,
            panel_rows,
            "least",
            "most",
            label=t("Percentiles {} to {}", "Centiles {} à {}").format(*ends),
            style_index=6,
            x="middle",
        )
        draw_band(ax, panel_rows, "lower", "upper", label="Quartiles", style_index=0, x="middle")
        draw_line(ax, panel_rows, "median", t("Median", "Médiane"), x="middle", markersize=4)
        mark_area_extension(report, ax, coverages.filter(stock=panel_rows["stock"][0]))
        ax.yaxis.set_inverted(value == "depth_m")

    caption = t(
        f"{subject} at which the biomass was found, by period.", f"{subject} où se trouvait la biomasse, par période."
    )
    return panel_figure(
        report, f"habitat-{name}", caption, rows, y="median", y_label=y_label, draw=draw, from_zero=False
    )


def _cumulative_catch_figure(report: Report) -> Blocks:
    t = report.t
    tows = report.rows("from marts.survey_tow_densities where not is_borrowed and coverage = 'core'")
    last_year = report.headline_year(tows) or 0
    recent = last_year - report.facts.setting("ecosystem", "period_years") + 1
    periods = [tows.filter(pl.col("year") < recent), tows.filter(pl.col("year").is_between(recent, last_year))]
    titles = {
        "depth_m": t("Depth (m)", "Profondeur (m)"),
        "bottom_temperature_c": t("Bottom temperature (°C)", "Température au fond (°C)"),
        "oxygen_saturation_pct": t("Oxygen saturation (%)", "Saturation en oxygène (%)"),
    }
    rows = (
        pl.concat([each.with_columns(period=pl.lit(period_index)) for period_index, each in enumerate(periods)])
        .unpivot(list(titles), index=["period", "year", "total_density_kg_km2"], variable_name="measure")
        .drop_nulls("value")
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for (period_index,), part in panel_rows.sort("period", "value").partition_by("period", as_dict=True).items():
            years, caught = (
                year_range(min(periods[period_index]["year"]), max(periods[period_index]["year"])),
                pl.col("total_density_kg_km2"),
            )
            curves = part.select(
                "value",
                catch=100 * caught.cum_sum() / caught.sum(),
                tows=100 * pl.int_range(1, pl.len() + 1) / pl.len(),
            )
            for y, label, style in (("catch", t("Catch", "Captures"), "-"), ("tows", t("Tows", "Traits"), "--")):
                ax.plot(
                    curves["value"],
                    curves[y],
                    style,
                    color=COLOURS[period_index],
                    drawstyle="steps-post",
                    label=f"{label}, {years}",
                )

    caption = t(
        f"Cumulative share of the survey's catch and of its tows{report.in_core_area}, against the conditions at the tow. Where the two curves diverge, the catch is concentrated in some conditions.",
        f"Part cumulée des captures du relevé et de ses traits{report.in_core_area}, selon les conditions au trait. Là où les deux courbes s'écartent, les captures se concentrent dans certaines conditions.",
    )
    y_label, x_label = t("Cumulative share (%)", "Part cumulée (%)"), t("Value at the tow", "Valeur au trait")
    yield panel_figure(
        report,
        "habitat-curves",
        caption,
        rows,
        y="value",
        y_label=y_label,
        draw=draw,
        x_label=x_label,
        by="measure",
        titles=titles,
    )


def _predator_depths_figure(report: Report) -> Figure | None:
    t = report.t
    species = [
        report.facts.setting("target_species"),
        *(row["species"] for row in report.facts.settings["signals_predators"]),
    ]
    rows = report.rows(
        """
        select stock, species, period_end, (period_start + period_end) / 2 as middle, max(caveats) as caveats,
            max(depth_m) filter (percentile = 50) as median,
            max(depth_m) filter (percentile = 25) as lower, max(depth_m) filter (percentile = 75) as upper
        from marts.species_depths group by all
        """
    ).filter(pl.col("species").is_in(species))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, code in enumerate(species[: len(COLOURS)]):
            draw_band(ax, panel_rows.filter(species=code), "lower", "upper", style_index=number, x="middle")
            draw_line(
                ax,
                panel_rows.filter(species=code),
                "median",
                report.species_name(code),
                style_index=number,
                x="middle",
                markersize=4,
            )
        ax.yaxis.set_inverted(True)

    names = t.listed(report.species_name(code) for code in species if code in rows["species"])
    caption = t(
        f"Depth of the biomass of {names}, by period: the median and the quartiles.",
        f"Profondeur de la biomasse ({names}), par période : médiane et quartiles.",
    )
    if rows["species"].n_unique() < 2:
        return None
    return panel_figure(
        report,
        "shared-depths",
        caption,
        rows,
        y="median",
        y_label=t("Depth (m)", "Profondeur (m)"),
        draw=draw,
        from_zero=False,
    )


def _catch_maps(report: Report) -> Blocks:
    t, target = report.t, report.facts.setting("target_species")
    rows = report.rows(
        """
        from marts.catch_map
        window own as (partition by species)
        qualify period_start in (min(period_start) over own, max(period_start) over own)
        """
    )
    levels = report.rows("from marts.catch_map_levels")
    for number, species in enumerate([target, *(row["species"] for row in report.facts.settings["signals_predators"])]):
        periods = (
            rows.filter(species=species).sort("period_start").partition_by("period_start", "period_end", as_dict=True)
        )
        caption = t(
            f"Survey catches of {report.species_name(species)} in the first and last periods, interpolated by inverse distance. The classes are percentiles of the catches that are not zero.",
            f"Captures du relevé ({report.species_name(species)}) aux première et dernière périodes, interpolées selon l'inverse de la distance. Les classes sont des centiles des captures non nulles.",
        )
        yield cell_maps(
            report,
            f"map-catches-{number + 1}",
            caption,
            {year_range(*period): node_cells(cells) for period, cells in periods.items()},
            value="density_kg_km2",
            label=t("Density (kg/km²)", "Densité (kg/km²)"),
            levels=levels.filter(species=species)["density_kg_km2"].to_list(),
        )


def blocks(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.spatial_indices")
    share = t.exact(report.facts.setting("ecosystem", "concentration_pct"))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_line(
            ax,
            panel_rows,
            "study_area_km2",
            t("Study area", "Aire d'étude"),
            color=GREY,
            marker="",
            linestyle="--",
            drawstyle="steps-mid",
        )
        draw_line(ax, panel_rows, "dwao_km2", t("Area occupied", "Aire occupée"))
        draw_line(ax, panel_rows, "d95_km2", f"D{share}", style_index=1)

    caption = t(
        f"The area that the stock occupies, and the smallest area that holds {share}% of its biomass (D{share}).",
        f"Aire occupée par le stock, et plus petite aire qui contient {share} % de sa biomasse (D{share}).",
    )
    yield panel_figure(
        report, "occupancy", caption, rows, y="dwao_km2", y_label=t("Area (km²)", "Superficie (km²)"), draw=draw
    )

    caption = t(
        "Gini index of the biomass. The nearer it is to 1, the more concentrated the stock is.",
        "Indice de Gini : plus il approche de 1, plus le stock est concentré.",
    )
    y_label = t("Gini index (0 to 1)", "Indice de Gini (0 à 1)")
    yield panel_figure(report, "gini", caption, rows, y="gini", y_label=y_label, from_zero=False)
    all_stocks = report.rows("from marts.spatial_totals") if rows["stock"].n_unique() > 1 else rows.clear()
    caption = t(
        f"The area occupied and D{share}, for the core strata of all stocks together.",
        f"Aire occupée et D{share}, pour les strates de base de tous les stocks réunis.",
    )
    yield panel_figure(
        report,
        "occupancy-together",
        caption,
        all_stocks,
        y="dwao_km2",
        y_label=t("Area (km²)", "Superficie (km²)"),
        draw=draw,
        by=None,
    )
    caption = t(
        "Gini index, for the core strata of all stocks together.",
        "Indice de Gini, pour les strates de base de tous les stocks réunis.",
    )
    yield panel_figure(
        report, "gini-together", caption, all_stocks, y="gini", y_label=y_label, by=None, from_zero=False
    )
    yield _habitat_figure(
        report, "depth", value="depth_m", subject=t("Depths", "Profondeurs"), y_label=t("Depth (m)", "Profondeur (m)")
    )
    yield _habitat_figure(
        report,
        "temperature",
        value="temperature_c",
        subject=t("Bottom temperatures", "Températures au fond"),
        y_label=t("Temperature (°C)", "Température (°C)"),
    )
    yield _habitat_figure(
        report,
        "oxygen",
        value="oxygen_saturation_pct",
        subject=t("Oxygen levels", "Teneurs en oxygène"),
        y_label=t("Oxygen saturation (%)", "Saturation en oxygène (%)"),
    )
    yield from _cumulative_catch_figure(report)
    yield _predator_depths_figure(report)
    yield from _catch_maps(report)
