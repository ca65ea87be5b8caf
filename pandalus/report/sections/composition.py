"""What the catch is made of."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SEXES, Blocks, Figure
from pandalus.report.charts import line, lines_by, panels, points, stacked
from pandalus.report.language import span
from pandalus.report.results import Report

_STAGES = ("male", "primiparous", "multiparous", "female")
_NPUE_LABEL = ("NPUE (number/h)", "NUE (nombre/h)")
_SMOOTHED_DAYS = 7
_LENGTH_LABEL = ("Carapace length (mm)", "Longueur du céphalothorax (mm)")


def _stage_labels(report: Report) -> dict[str, str]:
    return report.t.words(_STAGES) | {"female": report.t("females, not staged", "femelles, stade inconnu")}


def length_composition(
    report: Report, name: str, caption: str, rows: pl.DataFrame, y: str, y_label: str, mart: str | None = None
) -> Figure | None:
    """Numbers by length class, stacked by stage."""
    class_mm = report.facts.setting("lengths", "class_mm")
    rows = rows.with_columns(middle_mm=pl.col("length_mm") + class_mm / 2)

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        stacked(ax, own, y, "stage", _stage_labels(report), "middle_mm", class_mm)

    return panels(report, name, caption, rows, y, y_label, draw, x_label=report.t(*_LENGTH_LABEL), mart=mart)


def _rates_at_length(report: Report) -> Blocks:
    t, rows = report.t, report.rows("from marts.catch_at_length where npue_n_h is not null")
    last, year = report.of_headline_year(rows)
    caption = t(
        f"Numbers caught per hour over the whole season of {year}, by length.",
        f"Nombre capturé par heure pendant toute la saison de {year}, par longueur.",
    )
    yield length_composition(report, "npue-at-length", caption, last, "npue_n_h", t(*_NPUE_LABEL), "catch_at_length")
    decades = (
        rows.filter(~pl.col("is_provisional"))
        .with_columns(
            decade=pl.col("year") // 10, middle_mm=pl.col("length_mm") + report.facts.setting("lengths", "class_mm") / 2
        )
        .with_columns(part_n_h=pl.col("npue_n_h") / pl.col("year").n_unique().over("stock", "decade"))
    )
    labels = {
        decade: span(first, final)
        for decade, first, final in decades.group_by("decade")
        .agg(first=pl.min("year"), final=pl.max("year"))
        .sort("decade")
        .rows()
    }
    caption = t(
        "Numbers caught per hour over the whole season, by length: the mean year of each decade.",
        "Nombre capturé par heure pendant toute la saison, par longueur : année moyenne de chaque décennie.",
    )
    yield panels(
        report,
        "npue-at-length-by-decade",
        caption,
        decades.group_by("stock", "decade", "middle_mm", maintain_order=True).agg(pl.sum("part_n_h")),
        "part_n_h",
        t(*_NPUE_LABEL),
        lambda ax, own: lines_by(ax, own, "part_n_h", "decade", labels, "middle_mm", linewidth=1, markersize=2),
        x_label=t(*_LENGTH_LABEL),
        mart="catch_at_length",
    )


def _per_kilogram(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select stock, year, min(caught.origin) as origin, 1000 * sum(catch_million) / nullif(min(landing_t), 0) as n_per_kg
        from marts.catch_numbers as caught inner join marts.landings using (stock, year)
        group by all having count(catch_million) = count(*)
        """
    )
    caption = t("Animals in a kilogram of landings.", "Nombre d'individus par kilogramme débarqué.")
    yield panels(
        report, "numbers-per-kilogram", caption, rows, "n_per_kg", t("Number/kg", "Nombre/kg"), mart="catch_numbers"
    )


def _through_the_season(report: Report) -> Blocks:
    t, reach = report.t, _SMOOTHED_DAYS // 2
    rows = report.rows(
        f"""
        select *, avg(npue_n_h) over (
            partition by stock, stage order by day_of_year range between {reach} preceding and {reach} following
        ) as smoothed_n_h
        from marts.seasonal_npue
        """
    )

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        for number, stage in enumerate(_STAGES[:3]):
            points(ax, own.filter(stage=stage), "npue_n_h", "", number, "day_of_year", 1.5, alpha=0.4)
            line(
                ax,
                own.filter(stage=stage),
                "smoothed_n_h",
                t.word(stage),
                number,
                "day_of_year",
                markevery=30,
                markersize=4,
            )

    caption = t(
        f"Catch rates of each stage through the season, over all years, with a moving mean of {_SMOOTHED_DAYS} days.",
        f"Taux de capture de chaque stade au fil de la saison, toutes années confondues, avec une moyenne mobile de {_SMOOTHED_DAYS} jours.",
    )
    x_label = t("Day of the year", "Jour de l'année")
    yield panels(
        report, "npue-by-day", caption, rows, "npue_n_h", t(*_NPUE_LABEL), draw, x_label=x_label, mart="seasonal_npue"
    )


def _from_year_to_year(report: Report) -> Blocks:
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

    def draw(ax: Axes, own: pl.DataFrame) -> None:
        points(ax, own, "later_n_h", "", x="earlier_n_h")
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
        yield panels(report, name, caption, rows, "later_n_h", t(*_NPUE_LABEL), draw, x_label=x_label, mart=mart)


def blocks(report: Report) -> Blocks:
    t = report.t
    rows, year = report.of_headline_year(report.rows("from marts.catch_at_length"))
    caption = t(f"Length composition of the catch in {year}.", f"Composition en longueur des captures en {year}.")
    y_label = t("Numbers caught (millions)", "Nombre capturé (millions)")
    yield length_composition(report, "catch-at-length", caption, rows, "catch_million", y_label, "catch_at_length")
    yield panels(
        report,
        "catch-numbers",
        t("Numbers caught, by stage.", "Nombre capturé, par stade."),
        report.rows("from marts.catch_numbers"),
        "catch_million",
        y_label,
        lambda ax, own: stacked(ax, own, "catch_million", "stage", _stage_labels(report)),
        mart="catch_numbers",
    )
    sexes = t.words(SEXES)
    caption = t(
        "Numbers caught per hour of summer fishing (NPUE), as the indicator takes them.",
        "Nombre capturé par heure de pêche d'été (NUE), tel que l'indicateur le retient.",
    )
    yield panels(
        report,
        "npue",
        caption,
        report.rows("select *, npue_origin as origin from marts.stock_indices"),
        "npue_n_h",
        t(*_NPUE_LABEL),
        lambda ax, own: lines_by(ax, own, "npue_n_h", "sex", sexes),
    )
    stages = t.words(("primiparous", "multiparous"))
    rows = report.rows(
        """
        select stock, year, sex as kind, summer_mean_length_mm from marts.catch_mean_lengths
        union all
        select stock, year, stage, summer_mean_length_mm from marts.catch_stage_lengths where stage like '%parous'
        """
    )
    yield panels(
        report,
        "catch-mean-length",
        t("Mean length in the summer's catch.", "Longueur moyenne dans les captures d'été."),
        rows,
        "summer_mean_length_mm",
        t(*_LENGTH_LABEL),
        lambda ax, own: lines_by(ax, own, "summer_mean_length_mm", "kind", sexes | stages, linewidth=1, markersize=2.5),
        mart="catch_mean_lengths",
        from_zero=False,
    )
    for part in (_rates_at_length, _per_kilogram, _through_the_season, _from_year_to_year):
        yield from part(report)
