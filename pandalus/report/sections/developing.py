"""The section on first TACs, for stocks with no history of fishing."""

import polars as pl
from matplotlib.axes import Axes

from pandalus.report.blocks import Blocks, TableColumn
from pandalus.report.charts import HATCHES, panel_figure, truncate
from pandalus.report.drawing import COLOURS
from pandalus.report.results import Report


def blocks(report: Report) -> Blocks:
    t = report.t
    rows = report.rows(
        """
        select stock, region, b0_t, m_per_yr, f_per_yr, parameters.caveats, min(reason) as reason,
            any_value(tac_t) filter (option = '1') as first_t, any_value(tac_t) filter (option = '2') as second_t,
            any_value(tac_t) filter (option = '3') as third_t, any_value(average_t) as average_t
        from (select * replace (coalesce(region, '') as region) from marts.tac_parameters) as parameters
        inner join (select * replace (coalesce(region, '') as region) from marts.tac_options) using (stock, region)
        group by all order by stock, region
        """
    )
    options = {
        "first_t": t("1: yield", "1 : rendement"),
        "second_t": t("2: spawners kept", "2 : géniteurs préservés"),
        "third_t": t("3: share of B0", "3 : part de B0"),
    }

    def draw(ax: Axes, panel_rows: pl.DataFrame) -> None:
        panel_rows = panel_rows.with_row_index("position").cast({"position": pl.Float64})
        for number, (option, label) in enumerate(options.items()):
            ax.bar(
                panel_rows["position"] + (number - 1) / 4,
                panel_rows[option].to_numpy(),
                0.24,
                color=COLOURS[number],
                hatch=HATCHES[number],
                edgecolor="white",
                linewidth=0,
                label=label,
            )
        names = [
            f"{truncate(report.stocks[stock], 18)}\n{truncate(region, 18)}"
            for stock, region in panel_rows.select("stock", "region").rows()
        ]
        ax.set_xticks(panel_rows["position"], names)

    caption = t(
        "Three options for a first TAC, from the virgin biomass (B0).",
        "Trois options pour un premier TAC, d'après la biomasse vierge (B0).",
    )
    yield panel_figure(
        report,
        "tac-options",
        caption,
        rows,
        y="first_t",
        y_label="TAC (t)",
        draw=draw,
        x_label=t("Stock and region", "Stock et région"),
        by=None,
    )
    columns = [
        TableColumn("region", t("Region", "Région")),
        TableColumn("b0_t", "B0 (t)", decimals=0),
        TableColumn("m_per_yr", t("M (per year)", "M (par année)"), decimals=2),
        TableColumn("f_per_yr", t("F (per year)", "F (par année)"), decimals=2),
        *(TableColumn(option, f"{label} (t)", decimals=0) for option, label in options.items()),
        TableColumn("average_t", t("Average (t)", "Moyenne (t)"), decimals=0),
    ]
    yield report.table("tac-options", t("The options and their inputs.", "Options et leurs paramètres."), rows, columns)
