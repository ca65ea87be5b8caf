"""What the survey's tows caught, of the target and of other species."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SEXES, Blocks, Figure
from pandalus.report.charts import NumberFormatter, draw_stacked_bars, panel_figure, truncate
from pandalus.report.drawing import BLUE, INK
from pandalus.report.results import Report

_SPECIES_DRAWN = 6


def _catch_boxplots(report: Report) -> Figure | None:
    t = report.t
    rows = report.rows(
        """
        unpivot (
            select year, male_density_kg_km2 as male, female_density_kg_km2 as female from marts.survey_tow_densities
            where not is_borrowed and coverage = 'core' and unsexed_density_kg_km2 = 0
        ) on male, female into name sex value density_kg_km2
        """
    ).filter(pl.col("density_kg_km2") > 0)

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        years = panel_rows.sort("year").partition_by("year", as_dict=True)
        thin = {"linewidth": 0.6, "color": INK}
        ax.boxplot(
            [each["density_kg_km2"].to_numpy() for each in years.values()],
            positions=[year for (year,) in years],
            widths=0.65,
            manage_ticks=False,
            showcaps=False,
            boxprops=thin,
            whiskerprops=thin,
            medianprops={"color": BLUE},
            flierprops={"marker": ".", "markersize": 2, "markerfacecolor": INK, "markeredgewidth": 0},
        )
        ax.set_yscale("log")
        ax.yaxis.set_major_formatter(NumberFormatter(t, same_decimals=False))
        ax.minorticks_off()

    caption = t(
        f"Densities at the tows that caught each sex{report.in_core_area}, on a logarithmic scale. A box spans the quartiles, and its whiskers extend up to 1.5 times the interquartile range.",
        f"Densités aux traits où chaque sexe est présent{report.in_core_area}, en échelle logarithmique. Une boîte couvre les quartiles, et ses moustaches s'étendent jusqu'à 1,5 fois l'écart interquartile.",
    )
    y_label = t("Density (kg/km²)", "Densité (kg/km²)")
    return panel_figure(
        report,
        "catch-boxplots",
        caption,
        rows,
        y="density_kg_km2",
        y_label=y_label,
        draw=draw,
        by="sex",
        titles=t.words(SEXES),
        from_zero=False,
    )


def _species_share_figure(report: Report) -> Figure | None:
    t = report.t
    rows, year = report.of_headline_year(
        report.rows(
            "select stock, year, species, biomass_t from marts.species_biomass where stock <> 'total' and biomass_t > 0"
        )
    )
    if rows["species"].n_unique() < 2:
        return None
    main = (
        rows.group_by("species")
        .agg(pl.sum("biomass_t"))
        .sort("biomass_t", "species", descending=True)["species"][:_SPECIES_DRAWN]
    )
    stocks = [code for code in report.stocks if code in rows["stock"]]
    rows = rows.with_columns(
        share_pct=100 * pl.col("biomass_t") / pl.sum("biomass_t").over("stock"),
        species=pl.when(pl.col("species").is_in(main.to_list())).then("species").otherwise(pl.lit("")),
        position=pl.col("stock").replace_strict({code: position for position, code in enumerate(stocks)}),
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        labels = {code: report.species_name(code) for code in main} | {"": t.word("other")}
        draw_stacked_bars(ax, panel_rows, "share_pct", by="species", labels=labels, x="position", width=0.6)
        ax.set_xticks(range(len(stocks)), [truncate(report.stocks[code], 18) for code in stocks])

    caption = t(
        f"Species composition of the survey's stratified biomass in {year}.",
        f"Composition par espèce de la biomasse stratifiée du relevé en {year}.",
    )
    return panel_figure(
        report,
        "survey-species",
        caption,
        rows,
        y="share_pct",
        y_label=t("Share (%)", "Part (%)"),
        draw=draw,
        x_label="Stock",
        by=None,
    )


def species_lengths(
    report: Report, name: str, caption: str, rows: pl.DataFrame, y: str, y_label: str, mart: str | None = None
) -> Figure | None:
    """A figure of length frequencies, with a panel for each of the most numerous species and the stocks stacked."""
    class_cm = report.facts.setting("bycatch", "length_class_cm")
    main = rows.group_by("species").agg(pl.sum(y)).sort(y, "species", descending=True)["species"][:_SPECIES_DRAWN]
    return panel_figure(
        report,
        name,
        caption,
        rows.with_columns(middle_cm=pl.col("length_cm") + class_cm / 2),
        y=y,
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_stacked_bars(
            ax, panel_rows, y, by="stock", labels=report.stocks, x="middle_cm", width=class_cm
        ),
        x_label=report.t("Length (cm)", "Longueur (cm)"),
        by="species",
        titles={code: report.species_name(code) for code in main} or {"": ""},
        mart=mart,
    )


def blocks(report: Report) -> Blocks:
    t = report.t
    yield _catch_boxplots(report)
    yield _species_share_figure(report)
    rows, year = report.of_headline_year(report.rows("from marts.species_lengths"))
    caption = t(
        f"Lengths of the other species measured in the survey of {year}.",
        f"Longueurs des autres espèces mesurées au relevé de {year}.",
    )
    yield species_lengths(
        report,
        "survey-species-lengths",
        caption,
        rows,
        y="n_measured",
        y_label=t("Animals measured", "Individus mesurés"),
    )
