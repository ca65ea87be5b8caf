"""The appendix: whole series, with a row for each year."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import polars as pl

from pandalus.advice_scales import SCALES
from pandalus.report.blocks import SEXES, Blocks, Table, TableColumn, sexes_in
from pandalus.report.language import capitalize_first, decimals_for
from pandalus.report.notes import describe_places
from pandalus.report.results import Report
from pandalus.report.sections.survey import TOTAL_BIOMASS

_MAX_COLUMNS = 8


def _supplied_years(report: Report, rows: pl.DataFrame) -> str:
    """A sentence, with a space before it, that says which values were supplied. Empty if none was."""
    if "origin" not in rows.columns or (supplied := rows.filter(pl.col("origin").str.contains("supplied"))).is_empty():
        return ""
    t, places = report.t, describe_places(supplied.select("stock", "year").rows(), report.stocks, report.t)
    return f" {t.labelled(t('Years with supplied values', 'Années comportant des valeurs fournies'), places)}."


def _tables_by_stock(
    report: Report,
    name: str,
    caption: str,
    rows: pl.DataFrame,
    measures: Sequence[TableColumn],
    mart: str | None = None,
) -> Blocks:
    """Tables with a row for each year and the stocks side by side, in as many parts as their columns need."""
    measures = [each for each in measures if each.key in rows.columns and rows[each.key].count()]
    known = rows.filter(pl.any_horizontal(False, *(pl.col(each.key).is_not_null() for each in measures)))
    stocks = [stock for stock in report.stocks if stock in known["stock"]]
    stocks_per_table = max(_MAX_COLUMNS // max(len(measures), 1), 1)
    for number, start in enumerate(range(0, len(stocks), stocks_per_table), start=1):
        table_stocks = stocks[start : start + stocks_per_table]
        found = known.filter(pl.col("stock").is_in(table_stocks))
        cells = {(row["stock"], row["year"]): row for row in found.to_dicts()}
        columns = [
            TableColumn(
                f"{stock} {each.key}",
                report.stocks[stock] + (" (t)" if each.heading == "t" else each.heading and f", {each.heading}"),
                decimals=each.decimals,
            )
            for stock in table_stocks
            for each in measures
        ]
        table_rows = [
            {"year": year}
            | {
                f"{stock} {each.key}": cells.get((stock, year), {}).get(each.key)
                for stock in table_stocks
                for each in measures
            }
            for year in range(min(found["year"]), max(found["year"]) + 1)
        ]
        names = (
            f" {', '.join(report.stocks[stock] for stock in table_stocks)}." if len(stocks) > stocks_per_table else ""
        )
        notes = [*report.notes(found), *report.withheld_note(mart)]
        yield Table(
            f"series-{name}-{number}" if number > 1 else f"series-{name}",
            caption + names + _supplied_years(report, found),
            columns=[TableColumn("year", report.t("Year", "Année")), *columns],
            rows=table_rows,
            notes=notes,
            is_folded=True,
        )


def _pivot(
    report: Report, query: str, by: str, labels: Mapping[str, str], decimals: int = 0
) -> tuple[pl.DataFrame, list[TableColumn]]:
    """Pivot a query's `value` on the column `by`. Return the rows, and a column of the table for each label."""
    rows = report.rows(query).filter(pl.col(by).is_in(list(labels)))
    notes = [pl.col(name).drop_nulls().first() for name in ("origin", "caveats") if name in rows.columns]
    values = [pl.col("value").filter(pl.col(by) == code).first().alias(f"of {code}") for code in labels]
    wide = rows.group_by("stock", "year", maintain_order=True).agg(*values, *notes)
    return wide, [TableColumn(f"of {code}", label, decimals=decimals) for code, label in labels.items()]


def _fishery_tables(report: Report) -> Blocks:
    t, rate = report.t, report.t("CPUE", "PUE")
    caption = t("Landings, and any TAC, in tonnes.", "Débarquements et TAC éventuel, en tonnes.")
    measures = [TableColumn("landing_t", t("landings", "débarq."), decimals=0), TableColumn("tac_t", "TAC", decimals=0)]
    yield from _tables_by_stock(
        report, "landings", caption, report.rows("from marts.landings"), measures, mart="landings"
    )
    unit, nominal = report.effort_unit, report.rows("from marts.annual_catch_effort")
    decimals = decimals_for(max(nominal["cpue_kg_unit"].drop_nulls(), default=0), 2)
    caption = t(
        f"Nominal effort ({unit}) and nominal CPUE (kg/{unit}).",
        f"Effort nominal ({unit}) et PUE nominale (kg/{unit}).",
    )
    measures = [
        TableColumn("nominal_effort_units", "effort", decimals=0),
        TableColumn("cpue_kg_unit", rate, decimals=decimals),
    ]
    yield from _tables_by_stock(report, "effort", caption, nominal, measures, mart="annual_catch_effort")
    caption = t(
        f"Standardized CPUE and its standard error (SE), in kg/{unit}.",
        f"PUE standardisée et son erreur type (ET), en kg/{unit}.",
    )
    measures = [
        TableColumn("cpue_std_kg_unit", rate, decimals=decimals),
        TableColumn("cpue_std_se_kg_unit", t("SE", "ET"), decimals=decimals + 1),
    ]
    yield from _tables_by_stock(report, "cpue", caption, report.rows("from marts.standardized_cpue"), measures)
    caption = t("Standardized index of catch per trap.", "Indice standardisé des prises par casier.")
    yield from _tables_by_stock(
        report,
        "trap-index",
        caption,
        report.rows("from marts.trap_cpue"),
        [TableColumn("standardized_index", "", decimals=2)],
    )
    query = """
        select stock, year, if(stage like '%parous', 'female', stage) as sex, min(origin) as origin, max(caveats) as caveats,
            if(count(catch_million) = count(*), sum(catch_million), null) as value
        from marts.catch_numbers where stage <> 'total' group by all order by all
    """
    caption = t("Numbers caught, in millions.", "Nombre capturé, en millions.")
    yield from _tables_by_stock(
        report,
        "catch-numbers",
        caption,
        *_pivot(report, query, "sex", t.words(sexes_in(report.rows(query))), decimals=1),
        mart="catch_numbers",
    )
    query = "select stock, year, sex, npue_n_h as value, npue_origin as origin from marts.stock_indices"
    caption = t("Numbers caught per hour of summer fishing (NPUE).", "Nombre capturé par heure de pêche d'été (NUE).")
    yield from _tables_by_stock(report, "npue", caption, *_pivot(report, query, "sex", t.words(SEXES)))
    caption = t(
        "Bycatch of all species, in tonnes, and as a share of the landing.",
        "Prises accessoires de toutes les espèces, en tonnes et en proportion du débarquement.",
    )
    measures = [TableColumn("bycatch_t", "t", decimals=1), TableColumn("bycatch_ratio_pct", "%", decimals=2)]
    yield from _tables_by_stock(report, "bycatch", caption, report.rows("from marts.bycatch"), measures, mart="bycatch")


def _survey_tables(report: Report) -> Blocks:
    t, sexes, area = report.t, report.t.words(SEXES), report.in_core_area
    caption = t(
        f"Survey biomass of all sizes{area}, in tonnes.",
        f"Biomasse de toutes tailles{area}, en tonnes.",
    )
    rows = report.rows(TOTAL_BIOMASS).filter(coverage="core")
    yield from _tables_by_stock(
        report,
        "biomass",
        caption,
        rows,
        [TableColumn("biomass_t", "t", decimals=0), TableColumn("cv_pct", "CV (%)", decimals=1)],
    )
    query = "select *, biomass_t as value from marts.survey_biomass where coverage = 'core'"
    caption = t(
        f"Survey biomass by sex{area}, in tonnes. Sexes that were estimated separately may not add up to the total.",
        f"Biomasse par sexe{area}, en tonnes. La somme de sexes estimés séparément peut différer du total.",
    )
    yield from _tables_by_stock(report, "biomass-by-sex", caption, *_pivot(report, query, "sex", sexes))
    caption = t(
        f"Survey biomass by category{area}, in tonnes.",
        f"Biomasse par catégorie{area}, en tonnes.",
    )
    yield from _tables_by_stock(
        report, "biomass-by-category", caption, *_pivot(report, query, "sex", report.categories)
    )
    query = "select *, abundance_million as value from marts.survey_abundance where coverage = 'core'"
    caption = t(f"Survey abundance by sex{area}, in millions.", f"Abondance par sexe{area}, en millions.")
    yield from _tables_by_stock(report, "abundance", caption, *_pivot(report, query, "sex", sexes))
    rows = report.rows(
        """
        select year, coverage, any_value(n_stations) as n_stations, max(reason) as reason, max(caveats) as caveats,
            max(columns('^density_(.*)')) filter (sex = 'male') as "male_\\1",
            max(columns('^density_(.*)')) filter (sex = 'female') as "female_\\1"
        from marts.survey_mean_catch_totals where sex in ('male', 'female') group by all order by coverage, year
        """
    )
    columns = [
        TableColumn("year", t("Year", "Année")),
        *([TableColumn("coverage", t("Area", "Aire"))] if area else []),
        TableColumn("n_stations", "Stations", decimals=0),
        *(
            TableColumn(f"{sex}_{key}", f"{capitalize_first(name)}, {heading}", decimals=1)
            for sex, name in sexes.items()
            for key, heading in (("kg_km2", t("mean", "moyenne")), ("se_kg_km2", t("standard error", "erreur type")))
        ),
    ]
    caption = t(
        "Mean catch of the survey's tows, all stocks together, in kg/km².",
        "Capture moyenne des traits du relevé, tous stocks confondus, en kg/km².",
    )
    if table := report.table("series-mean-catch", caption, report.with_words(rows, "coverage"), columns):
        yield replace(table, is_folded=True)


def _advice_tables(report: Report) -> Blocks:
    t = report.t
    rows = report.rows("from marts.stock_status")
    zones = {
        "critical": t("critical", "critique"),
        "cautious": t("cautious", "prudence"),
        "healthy": t("healthy", "saine"),
    }
    rows, zone = rows.with_columns(pl.col("zone").replace(zones)), TableColumn("zone", "zone")
    for code, scale in SCALES.items():
        subject = capitalize_first(t(*scale.subject))
        caption = t(
            f"{subject} on which the advice is based, and its zone.", f"{subject} dont découle l'avis, et sa zone."
        )
        columns = [TableColumn("main_indicator", scale.unit, decimals=scale.decimals), zone]
        if any(rule["limit_sex"] for rule in report.facts.rules):
            columns.insert(
                1, TableColumn("limit_biomass_t", t("biomass for the LRP (t)", "biomasse pour le PRL (t)"), decimals=0)
            )
        yield from _tables_by_stock(report, scale.status_figure, caption, rows.filter(advice_scale=code), columns)
    query = "select stock, year, sex, combined_index as value from marts.stock_indices"
    caption = t("The combined index of each sex.", "Indice combiné de chaque sexe.")
    yield from _tables_by_stock(
        report, "combined-indices", caption, *_pivot(report, query, "sex", t.words(SEXES), decimals=2)
    )


def blocks(report: Report) -> Blocks:
    for part in (_fishery_tables, _survey_tables, _advice_tables):
        yield from part(report)
