"""What the catch is made of."""

from pandalus.report.blocks import Blocks, Report
from pandalus.report.charts import lines_by, panels, stacked

_STAGES = ("male", "primiparous", "multiparous", "female")


def stage_labels(report: Report) -> dict[str, str]:
    return {stage: report.t.word(stage) for stage in _STAGES} | {
        "female": report.t("females, not staged", "femelles, stade inconnu")
    }


def blocks(report: Report) -> Blocks:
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
