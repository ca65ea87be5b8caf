"""The section on the composition of the catch, by length and stage."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SEXES, Blocks, Figure
from pandalus.report.charts import draw_line, draw_lines_by, draw_points, draw_stacked_bars, panel_figure
from pandalus.report.language import year_range
from pandalus.report.results import Report

_STAGES = ("male", "primiparous", "multiparous", "female", "unsexed")
_NPUE_LABEL = ("NPUE (number/h)", "NUE (nombre/h)")
_SMOOTHED_DAYS = 7
_LENGTH_LABEL = ("Length (mm)", "Longueur (mm)")


def _stage_labels(report: Report, rows: pl.DataFrame) -> dict[str, str]:
    labels = report.t.words(_STAGES)
    if rows["stage"].is_in(["primiparous", "multiparous"]).any():
        labels["female"] = report.t("females, not staged", "femelles, stade inconnu")
    return labels


def _middle_mm(report: Report) -> pl.Expr:
    half_class_mm = report.facts.setting("lengths", "class_mm") / 2
    return pl.col("length_mm") + (0 if report.facts.setting("lengths", "centred") else half_class_mm)


def length_composition(
    report: Report, name: str, caption: str, rows: pl.DataFrame, y: str, y_label: str, mart: str | None = None
) -> Figure | None:
    """A figure of numbers by length class, stacked by stage."""
    class_mm = report.facts.setting("lengths", "class_mm")
    rows = rows.with_columns(middle_mm=_middle_mm(report))

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_stacked_bars(
            ax, panel_rows, y, by="stage", labels=_stage_labels(report, rows), x="middle_mm", width=class_mm
        )

    return panel_figure(
        report, name, caption, rows, y=y, y_label=y_label, draw=draw, x_label=report.t(*_LENGTH_LABEL), mart=mart
    )


def _npue_at_length_figures(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.catch_at_length where npue_n_h is not null")
    last, year = report.of_headline_year(rows)
    caption = t(
        f"Numbers caught per hour over the whole season of {year}, by length.",
        f"Nombre capturé par heure pendant toute la saison de {year}, par longueur.",
    )
    yield length_composition(
        report, "npue-at-length", caption, last, y="npue_n_h", y_label=t(*_NPUE_LABEL), mart="catch_at_length"
    )
    decades = (
        rows.filter(~pl.col("is_provisional"))
        .with_columns(decade=pl.col("year") // 10, middle_mm=_middle_mm(report))
        .with_columns(part_n_h=pl.col("npue_n_h") / pl.col("year").n_unique().over("stock", "decade"))
    )
    labels = {
        decade: year_range(first, final)
        for decade, first, final in decades.group_by("decade")
        .agg(first=pl.min("year"), final=pl.max("year"))
        .sort("decade")
        .rows()
    }
    caption = t(
        "Numbers caught per hour over the whole season, by length: the mean year of each decade.",
        "Nombre capturé par heure pendant toute la saison, par longueur : année moyenne de chaque décennie.",
    )
    yield panel_figure(
        report,
        "npue-at-length-by-decade",
        caption,
        decades.group_by("stock", "decade", "middle_mm", maintain_order=True).agg(pl.sum("part_n_h")),
        y="part_n_h",
        y_label=t(*_NPUE_LABEL),
        draw=lambda ax, panel_rows: draw_lines_by(
            ax, panel_rows, "part_n_h", by="decade", labels=labels, x="middle_mm", linewidth=1, markersize=2
        ),
        x_label=t(*_LENGTH_LABEL),
        mart="catch_at_length",
    )


def _numbers_per_kg_figure(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select stock, year, min(caught.origin) as origin, 1000 * sum(catch_million) / nullif(min(landing_t), 0) as n_per_kg
        from marts.catch_numbers as caught inner join marts.landings using (stock, year)
        group by all having count(catch_million) = count(*)
        """
    )
    caption = t("Animals in a kilogram of landings.", "Nombre d'individus par kilogramme débarqué.")
    yield panel_figure(
        report,
        "numbers-per-kilogram",
        caption,
        rows,
        y="n_per_kg",
        y_label=t("Number/kg", "Nombre/kg"),
        mart="catch_numbers",
    )


def _seasonal_npue_figure(report: Report) -> Blocks:
    t, half_window_days = report.t, _SMOOTHED_DAYS // 2
    rows = report.rows(
        f"""
        select *, avg(npue_n_h) over (
            partition by stock, stage order by day_of_year range between {half_window_days} preceding and {half_window_days} following
        ) as smoothed_n_h
        from marts.seasonal_npue
        """
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        for number, stage in enumerate(_STAGES[:3]):
            draw_points(
                ax,
                panel_rows.filter(stage=stage),
                "npue_n_h",
                "",
                style_index=number,
                x="day_of_year",
                size=1.5,
                alpha=0.4,
            )
            draw_line(
                ax,
                panel_rows.filter(stage=stage),
                "smoothed_n_h",
                t.word(stage),
                style_index=number,
                x="day_of_year",
                markevery=30,
                markersize=4,
            )

    caption = t(
        f"Catch rates of each stage through the season, over all years, with a moving mean of {_SMOOTHED_DAYS} days.",
        f"Taux de capture de chaque stade au fil de la saison, toutes années confondues, avec une moyenne mobile de {_SMOOTHED_DAYS} jours.",
    )
    x_label = t("Day of the year", "Jour de l'année")
    yield panel_figure(
        report,
        "npue-by-day",
        caption,
        rows,
        y="npue_n_h",
        y_label=t(*_NPUE_LABEL),
        draw=draw,
        x_label=x_label,
        mart="seasonal_npue",
    )


def _lagged_npue_figures(report: Report) -> Blocks:
    t = report.t
    pairs = {
        "males-to-primiparous": (
            "male",
            "(from marts.summer_npue where stage = 'primiparous')",
            "summer_npue",
            t(
                "Primiparous females in summer, against the males of the summer before.",
                "Femelles primipares en été, selon les mâles de l'été précédent.",
            ),
        ),
        "females-to-spawners": (
            "female",
            "marts.spring_npue",
            "spring_npue",
            t(
                "Spawning females in spring, against all females of the summer before.",
                "Femelles reproductrices au printemps, selon toutes les femelles de l'été précédent.",
            ),
        ),
    }

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_points(ax, panel_rows, "later_n_h", "", x="earlier_n_h")
        ax.set_xlim(left=0)

    for name, (sex, later, mart, caption) in pairs.items():
        rows = report.rows(
            f"""
            select earlier.stock, earlier.npue_n_h as earlier_n_h, later.npue_n_h as later_n_h
            from marts.stock_indices as earlier
            inner join {later} as later on later.stock = earlier.stock and later.year = earlier.year + 1
            where earlier.sex = '{sex}' and earlier.npue_n_h is not null
            """
        )
        x_label = t("NPUE of the summer before (number/h)", "NUE de l'été précédent (nombre/h)")
        yield panel_figure(
            report, name, caption, rows, y="later_n_h", y_label=t(*_NPUE_LABEL), draw=draw, x_label=x_label, mart=mart
        )


def blocks(report: Report) -> Blocks:
    t = report.t
    rows, year = report.of_headline_year(report.rows("from marts.catch_at_length"))
    caption = t(f"Length composition of the catch in {year}.", f"Composition en longueur des captures en {year}.")
    y_label = t("Numbers caught (millions)", "Nombre capturé (millions)")
    yield length_composition(
        report, "catch-at-length", caption, rows, y="catch_million", y_label=y_label, mart="catch_at_length"
    )
    yield panel_figure(
        report,
        "catch-numbers",
        t("Numbers caught, by stage.", "Nombre capturé, par stade."),
        report.rows("from marts.catch_numbers"),
        y="catch_million",
        y_label=y_label,
        draw=lambda ax, panel_rows: draw_stacked_bars(
            ax, panel_rows, "catch_million", by="stage", labels=_stage_labels(report, panel_rows)
        ),
        mart="catch_numbers",
    )
    sexes = t.words(SEXES)
    caption = t(
        "Numbers caught per hour of summer fishing (NPUE), as the indicator takes them.",
        "Nombre capturé par heure de pêche d'été (NUE), tel que l'indicateur le retient.",
    )
    yield panel_figure(
        report,
        "npue",
        caption,
        report.rows("select *, npue_origin as origin from marts.stock_indices"),
        y="npue_n_h",
        y_label=t(*_NPUE_LABEL),
        draw=lambda ax, panel_rows: draw_lines_by(ax, panel_rows, "npue_n_h", by="sex", labels=sexes),
    )
    stages = t.words(("primiparous", "multiparous", "unsexed"))
    rows = report.rows(
        """
        select stock, year, sex as kind, summer_mean_length_mm from marts.catch_mean_lengths
        union all
        select stock, year, stage, summer_mean_length_mm from marts.catch_stage_lengths where stage like '%parous'
        """
    )
    yield panel_figure(
        report,
        "catch-mean-length",
        t("Mean length in the summer's catch.", "Longueur moyenne dans les captures d'été."),
        rows,
        y="summer_mean_length_mm",
        y_label=t(*_LENGTH_LABEL),
        draw=lambda ax, panel_rows: draw_lines_by(
            ax, panel_rows, "summer_mean_length_mm", by="kind", labels=sexes | stages, linewidth=1, markersize=2.5
        ),
        mart="catch_mean_lengths",
        from_zero=False,
    )
    for part in (_npue_at_length_figures, _numbers_per_kg_figure, _seasonal_npue_figure, _lagged_npue_figures):
        yield from part(report)
