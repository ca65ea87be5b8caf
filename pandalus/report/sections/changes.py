"""The section on what has changed since the last release."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.advice_scales import scale_of
from pandalus.report.blocks import Blocks, TableColumn, Text
from pandalus.report.charts import draw_line, panel_figure
from pandalus.report.results import Report


def blocks(report: Report) -> Blocks:
    t, release = report.t, report.facts.last_release
    if release is None:
        yield Text(
            t(
                "There is no earlier release to compare with. The command pandalus release freezes one.",
                "Il n'y a aucune version figée antérieure à comparer. La commande pandalus release en crée une.",
            ),
            is_filler=True,
        )
        return
    name, day = release.name, release.created_utc[:10]
    new, changed, removed = (t.number(release.n_files[change]) for change in ("new", "changed", "removed"))
    yield Text(
        t(
            f"The last release is {name}, frozen on {day} with Pandalus {release.version}. Raw files since then: {new} new, {changed} changed and {removed} removed. The command pandalus diff {name} splits the change in the advice among its causes.",
            f"La dernière version figée est {name}, créée le {day} avec Pandalus {release.version}. Fichiers bruts depuis lors : nouveaux, {new} ; modifiés, {changed} ; retirés, {removed}. La commande pandalus diff {name} répartit la variation de l'avis entre ses causes.",
        )
    )
    before, now = release.settings, report.facts.settings
    if tables := [table for table in now if table in before and before[table] != now[table]]:
        yield Text(
            t.labelled(t("Settings that changed", "Paramètres modifiés"), f"{', '.join(tables).replace('_', ' ')}.")
        )
    schema = {"stock": pl.String, "year": pl.Int64, "old_indicator": pl.Float64, "old_harvest_t": pl.Float64}
    old = pl.DataFrame([tuple(row.values()) for row in release.advice], schema, orient="row")
    query = "select stock, indicator_year as year, main_indicator, projected_harvest_t from marts.harvest_advice"
    rows = report.rows(query).join(old, on=["stock", "year"], how="full", coalesce=True)
    scales = report.rows("select distinct advice_scale from marts.harvest_advice").to_dicts()
    # With several scales, no one label is true of every stock.
    y_label = (
        t(*scale_of(scales[0]).axis_label)
        if len(scales) == 1
        else t("Value that the rule reads", "Valeur que lit la règle")
    )

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        draw_line(ax, panel_rows, "main_indicator", t("Now", "Maintenant"))
        draw_line(
            ax,
            panel_rows,
            "old_indicator",
            t(f"Release {name}", f"Version {name}"),
            style_index=1,
            linestyle="--",
            markerfacecolor="none",
        )

    caption = t(
        "The main indicator, now and as it was released.", "Indicateur principal, actuel et tel qu'il a été figé."
    )
    yield panel_figure(report, "revisions", caption, rows, y="old_indicator", y_label=y_label, draw=draw)
    columns = [
        TableColumn("year", t("Year of the indicator", "Année de l'indicateur")),
        TableColumn("old_indicator", t("Indicator, released", "Indicateur figé"), decimals=3),
        TableColumn("main_indicator", t("Indicator, now", "Indicateur actuel"), decimals=3),
        TableColumn("old_harvest_t", t("Harvest, released (t)", "Prélèvement figé (t)"), decimals=0),
        TableColumn("projected_harvest_t", t("Harvest, now (t)", "Prélèvement actuel (t)"), decimals=0),
    ]
    recent = rows.filter(pl.col("year") >= (report.headline_year(old) or report.final_year)).sort("year")
    yield report.table(
        "revisions",
        t("The release's last advice, and that since.", "Dernier avis de la version figée, et ceux qui ont suivi."),
        recent,
        columns,
    )
