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
class DescribedSeries:
    """A yearly series, with what is needed to describe it in words."""

    rows: pl.DataFrame
    """Its rows, with `stock`, `year` and `value`."""
    subject: str
    """Its name with the article, as the subject of a sentence."""
    unit: str = ""
    decimals: int = 0
    extra_sentences: Callable[[Row], str] = lambda row: ""


def _are_comparable(row: Row, other: Row) -> bool:
    return all(row.get(name) == other.get(name) for name in ("origin", "coverage"))


def _change_sentence(report: Report, series: DescribedSeries, row: Row, before: Row) -> str:
    t, year = report.t, before["year"]
    previous = t.number(before["value"], series.decimals) + series.unit
    if not _are_comparable(row, before):
        return t(
            f" The value of {year}, {previous}, was estimated in another way.",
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


def _rank(report: Report, stock_rows: pl.DataFrame, value: float) -> str:
    """The place of a value in its series, such as "the second lowest of the 32 years since 1990", or nothing."""
    t, n_years = report.t, stock_rows.height
    n_higher, n_lower = (stock_rows.filter(test).height for test in (pl.col("value") > value, pl.col("value") < value))
    if n_years < 3 or n_higher == n_lower == 0:
        return ""
    extreme = t("lowest", "la plus faible") if n_lower <= n_higher else t("highest", "la plus élevée")
    ordinal = f"{t.ordinal(n_beyond + 1)} " if (n_beyond := min(n_lower, n_higher)) else ""
    first = min(stock_rows["year"])
    text = t(
        f"the {ordinal}{extreme} of the {n_years} values since {first}",
        f"la {ordinal}valeur {extreme} sur {n_years} depuis {first}",
    )
    if any(stock_rows[name].n_unique() > 1 for name in ("origin", "coverage") if name in stock_rows.columns):
        text += t(
            ", which were not all estimated in the same way", ", toutes n'ayant pas été estimées de la même façon"
        )
    return text


def _rank_sentence(report: Report, stock_rows: pl.DataFrame, value: float) -> str:
    rank = _rank(report, stock_rows, value)
    return rank and report.t(f" It is {rank}.", f" C'est {rank}.")


def trend_sentence(report: Report, series: DescribedSeries, stock: str) -> str:
    """One sentence on a stock's last change and its place in the series, or nothing if neither is known."""
    t, known = report.t, series.rows.drop_nulls("value")
    year = report.headline_year(known) or 0
    rows = known.filter(pl.col("year") <= year, stock=stock)
    years = {row["year"]: row for row in rows.to_dicts()}
    if not (row := years.get(year)):
        return ""
    rank, before, subject = _rank(report, rows, row["value"]), years.get(year - 1), capitalize_first(series.subject)
    if not (before and before["value"] and _are_comparable(row, before)):
        return rank and t(f"{subject} of {year} is {rank}.", f"{subject} de {year} est {rank}.")
    change_pct = round(100 * (row["value"] / before["value"] - 1))
    verb = t("rose by", "a augmenté de") if change_pct > 0 else t("fell by", "a diminué de")
    change = f"{verb} {t.percent(abs(change_pct))}" if change_pct else t("was unchanged", "n'a pas varié")
    place = rank and t(f", and is now {rank}", f", pour atteindre {rank}")
    return t(f"{subject} {change} in {year}{place}.", f"{subject} {change} en {year}{place}.")


def _stock_paragraphs(report: Report, name: str, series: DescribedSeries) -> Iterator[Text]:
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
                text += t(
                    " These results rest on data that need review.",
                    " Ces résultats reposent sur des données à examiner.",
                )
        else:
            text = t(
                f"{capitalize_first(series.subject)} of {when} is unknown or withheld.",
                f"En {when}, {series.subject} n'a pas de valeur connue ou publique.",
            )
        yield Text(text, lead=stock_name, name=name)


def advice_subject(report: Report, row: Row) -> str:
    """The name of what the rule reads, with its article."""
    part = row["advice_index"]
    is_part = part in (*SEXES, *report.categories)
    return report.t(*scale_of(row).subject) + (f" ({report.sex_name(part)})" if is_part else "")


def zone_sentence(report: Report, row: Row, *, with_assumptions: bool = True) -> str:
    t, zone = report.t, row["zone"]
    if not zone:
        return ""
    text = t(f" The stock is in the {t.word(zone)}", f" Le stock est dans la {t.word(zone)}")
    is_assumed = with_assumptions and "assumed_cv" in codes_of(row["assumptions"] or [])
    assumption = t(", with assumed CVs", ", avec des CV supposés") if is_assumed else ""
    probability = row[f"{zone}_pct"]
    return text + (
        "."
        if probability is None
        else f" ({t('probability', 'probabilité')} {t.probability(probability)}{assumption})."
    )


def harvest_sentences(report: Report, row: Row) -> str:
    t, text, year = report.t, "", row["harvest_year"]
    if row["projected_harvest_t"] is not None:
        harvest = t.tonnes(row["projected_harvest_t"])
        rate = row["exploitation_rate"] is not None and t.percent(100 * row["exploitation_rate"], 1)
        share = t(f", which is {rate} of the biomass", f", soit {rate} de la biomasse") if rate else ""
        text += t(
            f" The rule gives a harvest of {harvest} for {year}{share}.",
            f" La règle donne un prélèvement de {harvest} pour {year}{share}.",
        )
    tac = t.tonnes(row["tac_t"])
    if row["tac_basis"] == "repeated":
        text += t(
            f" It is not a decision year, so the TAC stays at {tac}.",
            f" Cette année-là étant sans décision, le TAC reste de {tac}.",
        )
    elif row["tac_t"] is not None and report.facts.setting("tac", "decision_years"):
        text += t(f" The TAC that follows is {tac}.", f" Le TAC qui en découle est de {tac}.")
    return text


def advice_series(report: Report) -> Iterator[DescribedSeries]:
    t = report.t
    rows = report.rows(
        """
        select advice.*, indicator_year as year, advice.main_indicator as value, assumptions, survey_zone,
            columns('^(critical|cautious|healthy)_pct')
        from marts.harvest_advice as advice inner join marts.advice_risk using (stock, harvest_year, indicator_year)
        """
    )

    def extra_sentences(row: Row) -> str:
        text = zone_sentence(report, row)
        if row["survey_zone"] not in (None, row["zone"]):
            zone = t.word(row["survey_zone"])
            text += t(f" By the survey alone, it is in the {zone}.", f" Selon le relevé seul, il est dans la {zone}.")
        text += harvest_sentences(report, row)
        if row["conditioned_harvest_t"] is not None:
            harvest = t.tonnes(row["conditioned_harvest_t"])
            text += t(
                f" The harvest conditioned on warming, which the TAC does not follow, is {harvest}.",
                f" Le prélèvement conditionné au réchauffement, dont le TAC ne découle pas, est de {harvest}.",
            )
        return text

    for read in rows.partition_by("advice_scale", "advice_series", "advice_index"):
        scale = scale_of(first := read.row(0, named=True))
        yield DescribedSeries(
            read,
            advice_subject(report, first),
            unit=scale.unit and f"\u00a0{scale.unit}",
            decimals=scale.decimals,
            extra_sentences=extra_sentences,
        )


def _landings_series(report: Report) -> Iterator[DescribedSeries]:
    t = report.t

    def extra_sentences(row: Row) -> str:
        if not row["tac_t"]:
            return ""
        share, tac = t.percent(100 * row["value"] / row["tac_t"]), t.number(row["tac_t"])
        return t(f" It is {share} of the TAC of {tac}\u00a0t.", f" Elle représente {share} du TAC de {tac}\u00a0t.")

    rows = report.rows("select *, landing_t as value from marts.landings")
    yield DescribedSeries(
        rows, t("the landed weight", "la quantité débarquée"), unit="\u00a0t", extra_sentences=extra_sentences
    )


def _cpue_series(report: Report) -> Iterator[DescribedSeries]:
    t = report.t
    rows = report.rows("select *, cpue_std_kg_unit as value from marts.standardized_cpue")
    yield DescribedSeries(
        rows, t("the standardized catch rate", "le taux de capture standardisé"), unit=f"\u00a0kg/{report.effort_unit}"
    )
    rows = report.rows("select *, standardized_index as value from marts.trap_cpue")
    yield DescribedSeries(rows, t("the index of catch per trap", "l'indice des prises par casier"), decimals=2)


def survey_series(report: Report) -> Iterator[DescribedSeries]:
    rows = report.rows(TOTAL_BIOMASS).filter(coverage="core").with_columns(value="biomass_t")
    yield DescribedSeries(
        rows,
        report.t("the total survey biomass", "la biomasse totale du relevé"),
        unit="\u00a0t",
    )


SERIES_BY_SECTION = {
    "advice": advice_series,
    "landings": _landings_series,
    "cpue": _cpue_series,
    "survey": survey_series,
}
"""The functions that give the series to describe, by the section that their sentences open."""


def blocks(report: Report, section: str) -> Blocks:
    for series in SERIES_BY_SECTION[section](report) if section in SERIES_BY_SECTION else ():
        yield from _stock_paragraphs(report, section, series)
