"""What the catch is made of."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import SEXES, Blocks, Figure, Report
from pandalus.report.charts import lines_by, panels, stacked

_STAGES = ("male", "primiparous", "multiparous", "female")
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
        t(*_LENGTH_LABEL),
        lambda ax, own: lines_by(ax, own, "summer_mean_length_mm", "sex", sexes),
        mart="catch_mean_lengths",
        from_zero=False,
    )
