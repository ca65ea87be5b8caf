"""Where the stock lives."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, Figure, Report
from pandalus.report.charts import GREY, INK, band, line, panels
from pandalus.report.language import span
from pandalus.report.maps import cell_maps, nodes


def _mark_extension(report: Report, ax: Axes, own: pl.DataFrame) -> None:
    """Mark the year when the survey's area grew, since a jump there is no change in the stock."""
    years = report.rows("select stock, year, coverage from marts.spatial_indices").filter(stock=own["stock"][0])
    if years["coverage"].n_unique() > 1:
        label = report.t("The survey's area grew", "Agrandissement de l'aire du relevé")
        ax.axvline(
            min(years.filter(coverage="extended")["year"]) - 0.5, color=INK, linestyle=":", linewidth=1, label=label
        )


def _habitat(report: Report, name: str, value: str, what: str, y_label: str) -> Figure | None:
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
    own_caveats = pl.col("caveats").list.filter(pl.element().str.json_path_match("$.habitat") == name)
    rows = rows.with_columns(pl.when(own_caveats.list.len() > 0).then(own_caveats))
    percentiles = report.facts.setting("ecosystem", "habitat_percentiles")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        ends = percentiles[0], percentiles[-1]
        band(ax, own, "least", "most", t("Percentiles {} to {}", "Centiles {} à {}").format(*ends), 6, "middle")
        band(ax, own, "lower", "upper", "Quartiles", 0, "middle")
        line(ax, own, "median", t("Median", "Médiane"), x="middle", markersize=4)
        _mark_extension(report, ax, own)
        ax.yaxis.set_inverted(value == "depth_m")

    caption = t(
        f"{what} at which the biomass was found, by period.", f"{what} où se trouvait la biomasse, par période."
    )
    return panels(report, f"habitat-{name}", caption, rows, "median", y_label, draw, from_zero=False)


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
            f"Survey catches of {report.species(species)} in the first and last periods, by inverse distance. The classes are percentiles of the catches that are not zero.",
            f"Captures du relevé ({report.species(species)}) aux première et dernière périodes, par distance inverse. Les classes sont des centiles des captures non nulles.",
        )
        yield cell_maps(
            report,
            f"map-catches-{number + 1}",
            caption,
            {span(*period): nodes(cells) for period, cells in periods.items()},
            "density_kg_km2",
            t("Density (kg/km²)", "Densité (kg/km²)"),
            levels=levels.filter(species=species)["density_kg_km2"].to_list(),
        )


def blocks(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.spatial_indices")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        line(
            ax,
            own,
            "study_area_km2",
            t("Study area", "Aire d'étude"),
            color=GREY,
            marker="",
            linestyle="--",
            drawstyle="steps-mid",
        )
        line(ax, own, "dwao_km2", t("Area occupied", "Aire occupée"))
        line(ax, own, "d95_km2", "D95", 1)

    caption = t(
        "The area that the stock occupies, and the least area that holds 95% of its biomass (D95).",
        "Aire occupée par le stock, et plus petite aire qui contient 95 % de sa biomasse (D95).",
    )
    yield panels(report, "occupancy", caption, rows, "dwao_km2", t("Area (km²)", "Superficie (km²)"), draw)

    def draw_gini(ax: Axes, own: pl.DataFrame) -> None:
        line(ax, own, "gini", None)
        _mark_extension(report, ax, own)

    caption = t(
        "Gini's index: the nearer to 1, the more the stock is crowded together.",
        "Indice de Gini : plus il approche de 1, plus le stock est concentré.",
    )
    y_label = t("Gini index (0 to 1)", "Indice de Gini (0 à 1)")
    yield panels(report, "gini", caption, rows, "gini", y_label, draw_gini, from_zero=False)
    yield _habitat(report, "depth", "depth_m", t("Depths", "Profondeurs"), t("Depth (m)", "Profondeur (m)"))
    yield _habitat(
        report,
        "temperature",
        "temperature_c",
        t("Bottom temperatures", "Températures au fond"),
        t("Temperature (°C)", "Température (°C)"),
    )
    yield _habitat(
        report,
        "oxygen",
        "oxygen_saturation_pct",
        t("Oxygen levels", "Teneurs en oxygène"),
        t("Oxygen saturation (%)", "Saturation en oxygène (%)"),
    )
    yield from _catch_maps(report)
