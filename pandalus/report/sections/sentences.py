"""The results in plain sentences. They state a level, its change and its rank in the series, and judge nothing."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import polars as pl

from pandalus.advice_scales import scale_of
from pandalus.notes.data import codes_of, split_findings
from pandalus.report.blocks import SEXES, Blocks, Text
from pandalus.report.language import capitalize_first
from pandalus.report.results import Report
from pandalus.report.sections.survey import TOTAL_BIOMASS

Row = dict[str, Any]


@dataclass(frozen=True)
class _DescribedSeries:
    """A yearly series, with what is needed to describe it in words."""

    rows: pl.DataFrame
    """Its rows, with `stock`, `year` and `value`."""
    subject: str
    """Its name with the article, as the subject of a sentence."""
    unit: str = ""
    decimals: int = 0
    extra_sentences: Callable[[Row], str] = lambda row: ""


def _change_sentence(report: Report, series: _DescribedSeries, row: Row, before: Row) -> str:
    t, year = report.t, before["year"]
    previous = t.number(before["value"], series.decimals) + series.unit
    if any(row.get(name) != before.get(name) for name in ("origin", "coverage")):
        return t(
            f" The value of {year}, {previous}, was made in another way.",
            f" La valeur de {year}, {previous}, a été obtenue autrement.",
        )
    if not before["value"]:
        return t(f" The value of {year} was {previous}.", f" La valeur de {year} était de {previous}.")
    change_pct = round(100 * (row["value"] / before["value"] - 1))
    size = t.percent(abs(change_pct))
    if change_pct == 0:
        return t(
            f" That is within 1% of the value of {year} ({previous}).",
            f" Cette valeur est à moins de 1 % de celle de {year} ({previous}).",
        )
    if change_pct > 0:
        return t(
            f" That is {size} higher than in {year} ({previous}).", f" C'est {size} de plus qu'en {year} ({previous})."
        )
    return t(
        f" That is {size} lower than in {year} ({previous}).", f" C'est {size} de moins qu'en {year} ({previous})."
    )


def _rank_sentence(report: Report, stock_rows: pl.DataFrame, value: float) -> str:
    t, n_years = report.t, stock_rows.height
    n_higher, n_lower = (stock_rows.filter(test).height for test in (pl.col("value") > value, pl.col("value") < value))
    first, last = min(stock_rows["year"]), max(stock_rows["year"])
    years = t(
        f"the {n_years} values shown from {first} to {last}", f"des {n_years} valeurs présentées de {first} à {last}"
    )
    if any(stock_rows[name].n_unique() > 1 for name in ("origin", "coverage") if name in stock_rows.columns):
        years += t(", which were not all made in the same way", ", qui n'ont pas toutes été obtenues de la même façon")
    if n_years < 3 or n_higher == n_lower == 0:
        return ""
    if n_lower == n_years - 1:
        return t(f" It is the highest of {years}.", f" C'est la plus élevée {years}.")
    if n_higher == n_years - 1:
        return t(f" It is the lowest of {years}.", f" C'est la plus faible {years}.")
    rank = n_higher + 1
    return t(
        f" From the highest, it is number {rank} of {years}.",
        f" En ordre décroissant, cette valeur est au rang {rank} {years}.",
    )


def _stock_paragraphs(report: Report, name: str, series: _DescribedSeries) -> Iterator[Text]:
    t, known = report.t, series.rows.drop_nulls("value")
    if (year := report.headline_year(known)) is None:
        return
    for stock, stock_name in report.stocks.items():
        if (stock_rows := known.filter(pl.col("year") <= year, stock=stock)).is_empty():
            continue
        years, when = {row["year"]: row for row in stock_rows.to_dicts()}, report.year_label(year)
        if row := years.get(year):
            level = t.number(row["value"], series.decimals) + series.unit
            text = t(
                f"{capitalize_first(series.subject)} was {level} in {when}.",
                f"En {when}, {series.subject} était de {level}.",
            )
            text += _change_sentence(report, series, row, years[year - 1]) if year - 1 in years else ""
            text += _rank_sentence(report, stock_rows, row["value"]) + series.extra_sentences(row)
            if split_findings(row.get("caveats") or [])[0]:
                text += t(" It rests on data that need review.", " Ce résultat repose sur des données à examiner.")
        else:
            text = t(
                f"{capitalize_first(series.subject)} of {when} is unknown or withheld.",
                f"En {when}, {series.subject} n'a pas de valeur connue ou publique.",
            )
        yield Text(text, lead=stock_name, name=name)


def _advice_series(report: Report) -> Iterator[_DescribedSeries]:
    t = report.t
    rows = report.rows(
        """
        select advice.*, indicator_year as year, advice.main_indicator as value, assumptions, survey_zone,
            columns('^(critical|cautious|healthy)_pct')
        from marts.harvest_advice as advice inner join marts.advice_risk using (stock, harvest_year, indicator_year)
        """
    )

    def extra_sentences(row: Row) -> str:
        text, year = "", row["harvest_year"]
        if row["zone"]:
            text = t(f" The stock is in the {t.word(row['zone'])}", f" Le stock est dans la {t.word(row['zone'])}")
            probability = row[f"{row['zone']}_pct"]
            is_assumed = "assumed_cv" in codes_of(row["assumptions"] or [])
            assumption = t(", with assumed CVs", ", avec des CV supposés") if is_assumed else ""
            text += (
                "."
                if probability is None
                else f" ({t('probability', 'probabilité')} {t.probability(probability)}{assumption})."
            )
        if row["survey_zone"] not in (None, row["zone"]):
            zone = t.word(row["survey_zone"])
            text += t(f" By the survey alone, it is in the {zone}.", f" Selon le relevé seul, il est dans la {zone}.")
        if row["projected_harvest_t"] is not None:
            harvest = t.number(row["projected_harvest_t"])
            text += t(
                f" The rule gives a harvest of {harvest}\u00a0t for {year}.",
                f" La règle donne un prélèvement de {harvest}\u00a0t pour {year}.",
            )
        if row["tac_basis"] == "repeated":
            tac = t.number(row["tac_t"])
            text += t(
                f" It is not a decision year, so the TAC stays at {tac}\u00a0t.",
                f" Cette année-là étant sans décision, le TAC reste de {tac}\u00a0t.",
            )
        elif row["tac_t"] is not None:
            tac = t.number(row["tac_t"])
            text += t(f" The TAC that follows is {tac}\u00a0t.", f" Le TAC qui en découle est de {tac}\u00a0t.")
        if row["conditioned_harvest_t"] is not None:
            harvest = t.number(row["conditioned_harvest_t"])
            text += t(
                f" The conditioned harvest, which the TAC does not follow, is {harvest}\u00a0t.",
                f" Le prélèvement conditionné, dont le TAC ne découle pas, est de {harvest}\u00a0t.",
            )
        return text

    for read in rows.partition_by("advice_scale", "advice_series", "advice_index"):
        first = read.row(0, named=True)
        scale, category = scale_of(first), report.categories.get(first["advice_index"])
        sex = t.word(first["advice_index"]) if first["advice_index"] in SEXES else None
        yield _DescribedSeries(
            read,
            t(*scale.subject) + (f" ({category or sex})" if category or sex else ""),
            unit=scale.unit and f"\u00a0{scale.unit}",
            decimals=scale.decimals,
            extra_sentences=extra_sentences,
        )


def _landings_series(report: Report) -> Iterator[_DescribedSeries]:
    t = report.t

    def extra_sentences(row: Row) -> str:
        if not row["tac_t"]:
            return ""
        share, tac = t.percent(100 * row["value"] / row["tac_t"]), t.number(row["tac_t"])
        return t(f" It is {share} of the TAC of {tac}\u00a0t.", f" Elle représente {share} du TAC de {tac}\u00a0t.")

    rows = report.rows("select *, landing_t as value from marts.landings")
    yield _DescribedSeries(
        rows, t("the landed weight", "la quantité débarquée"), unit="\u00a0t", extra_sentences=extra_sentences
    )


def _cpue_series(report: Report) -> Iterator[_DescribedSeries]:
    t = report.t
    rows = report.rows("select *, cpue_std_kg_unit as value from marts.standardized_cpue")
    yield _DescribedSeries(
        rows, t("the standardized catch rate", "le taux de capture standardisé"), unit=f"\u00a0kg/{report.effort_unit}"
    )
    rows = report.rows("select *, standardized_index as value from marts.trap_cpue")
    yield _DescribedSeries(rows, t("the index of catch per trap", "l'indice des prises par casier"), decimals=2)


def _survey_series(report: Report) -> Iterator[_DescribedSeries]:
    rows = report.rows(TOTAL_BIOMASS).filter(coverage="core").with_columns(value="biomass_t")
    yield _DescribedSeries(
        rows,
        report.t("the survey's biomass of all sizes", "la biomasse de toutes tailles selon le relevé"),
        unit="\u00a0t",
    )


SERIES_BY_SECTION = {
    "advice": _advice_series,
    "landings": _landings_series,
    "cpue": _cpue_series,
    "survey": _survey_series,
}
"""The functions that give the series to describe, by the section that their sentences open."""


def blocks(report: Report, section: str) -> Blocks:
    for series in SERIES_BY_SECTION[section](report) if section in SERIES_BY_SECTION else ():
        yield from _stock_paragraphs(report, section, series)
