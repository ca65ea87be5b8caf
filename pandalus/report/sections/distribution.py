"""Where the stock lives."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, Figure
from pandalus.report.charts import band, line, mark_extension, panels
from pandalus.report.drawing import COLOURS, GREY
from pandalus.report.language import span
from pandalus.report.maps import cell_maps, nodes
from pandalus.report.results import Report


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
    coverages = report.rows("select stock, year, coverage from marts.spatial_indices")
    percentiles = report.facts.setting("ecosystem", "habitat_percentiles")

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        ends = percentiles[0], percentiles[-1]
        band(ax, own, "least", "most", t("Percentiles {} to {}", "Centiles {} à {}").format(*ends), 6, "middle")
        band(ax, own, "lower", "upper", "Quartiles", 0, "middle")
        line(ax, own, "median", t("Median", "Médiane"), x="middle", markersize=4)
        mark_extension(report, ax, coverages.filter(stock=own["stock"][0]))
        ax.yaxis.set_inverted(value == "depth_m")

    caption = t(
        f"{what} at which the biomass was found, by period.", f"{what} où se trouvait la biomasse, par période."
    )
    return panels(report, f"habitat-{name}", caption, rows, "median", y_label, draw, from_zero=False)


def _cumulative(report: Report) -> Blocks:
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
        pl.concat([each.with_columns(period=pl.lit(place)) for place, each in enumerate(periods)])
        .unpivot(list(titles), index=["period", "year", "total_density_kg_km2"], variable_name="measure")
        .drop_nulls("value")
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        for (place,), part in own.sort("period", "value").partition_by("period", as_dict=True).items():
            years, caught = (
                span(min(periods[place]["year"]), max(periods[place]["year"])),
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
                    color=COLOURS[place],
                    drawstyle="steps-post",
                    label=f"{label}, {years}",
                )

    caption = t(
        "The share of the survey's catch, and of its tows, at or under each value, in the core area. Where the two curves part, the stock favours some conditions.",
        "Part des captures du relevé, et de ses traits, jusqu'à chaque valeur, dans l'aire de base. Là où les deux courbes s'écartent, le stock privilégie certaines conditions.",
    )
    y_label, x_label = t("Cumulative share (%)", "Part cumulée (%)"), t("Value at the tow", "Valeur au trait")
    yield panels(
        report, "habitat-curves", caption, rows, "value", y_label, draw, x_label=x_label, by="measure", titles=titles
    )


def _shared_depths(report: Report) -> Figure | None:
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

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        for number, code in enumerate(species[: len(COLOURS)]):
            band(ax, own.filter(species=code), "lower", "upper", None, number, "middle")
            line(ax, own.filter(species=code), "median", report.species(code), number, "middle", markersize=4)
        ax.yaxis.set_inverted(True)

    caption = t(
        "Depths of the stock's biomass and of its predators', by period: the median and the quartiles.",
        "Profondeurs de la biomasse du stock et de celle de ses prédateurs, par période : médiane et quartiles.",
    )
    if rows["species"].n_unique() < 2:
        return None
    return panels(
        report, "shared-depths", caption, rows, "median", t("Depth (m)", "Profondeur (m)"), draw, from_zero=False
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

    caption = t(
        "Gini's index: the nearer to 1, the more the stock is crowded together.",
        "Indice de Gini : plus il approche de 1, plus le stock est concentré.",
    )
    y_label = t("Gini index (0 to 1)", "Indice de Gini (0 à 1)")
    yield panels(report, "gini", caption, rows, "gini", y_label, from_zero=False)
    whole = report.rows("from marts.spatial_totals") if rows["stock"].n_unique() > 1 else rows.clear()
    caption = t(
        "The area occupied and D95, for the core strata of all stocks together.",
        "Aire occupée et D95, pour les strates de base de tous les stocks réunis.",
    )
    yield panels(
        report, "occupancy-together", caption, whole, "dwao_km2", t("Area (km²)", "Superficie (km²)"), draw, by=None
    )
    caption = t(
        "Gini's index, for the core strata of all stocks together.",
        "Indice de Gini, pour les strates de base de tous les stocks réunis.",
    )
    yield panels(report, "gini-together", caption, whole, "gini", y_label, by=None, from_zero=False)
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
    yield from _cumulative(report)
    yield _shared_depths(report)
    yield from _catch_maps(report)
