"""The results in plain sentences. They state a level, its change and its place in the series, and judge nothing."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import polars as pl

from pandalus.notes.data import codes_of, split_findings
from pandalus.report.blocks import Blocks, Text
from pandalus.report.language import capital
from pandalus.report.results import Report
from pandalus.report.sections.survey import TOTAL_BIOMASS

Row = dict[str, Any]


@dataclass(frozen=True)
class _Series:
    rows: pl.DataFrame
    """With `stock`, `year` and `value`."""
    subject: str
    """With its article, as it opens a sentence."""
    unit: str = ""
    decimals: int = 0
    more: Callable[[Row], str] = lambda row: ""


def _change(report: Report, series: _Series, row: Row, before: Row) -> str:
    t, year = report.t, before["year"]
    then = t.number(before["value"], series.decimals) + series.unit
    if any(row.get(name) != before.get(name) for name in ("origin", "coverage")):
        return t(
            f" The value of {year}, {then}, was made in another way.",
            f" La valeur de {year}, {then}, a été obtenue autrement.",
        )
    if not before["value"]:
        return t(f" The value of {year} was {then}.", f" La valeur de {year} était de {then}.")
    change_pct = round(100 * (row["value"] / before["value"] - 1))
    size = t.percent(abs(change_pct))
    if change_pct == 0:
        return t(
            f" That is within 1% of the value of {year} ({then}).",
            f" Cette valeur est à moins de 1 % de celle de {year} ({then}).",
        )
    if change_pct > 0:
        return t(f" That is {size} higher than in {year} ({then}).", f" C'est {size} de plus qu'en {year} ({then}).")
    return t(f" That is {size} lower than in {year} ({then}).", f" C'est {size} de moins qu'en {year} ({then}).")


def _place(report: Report, own: pl.DataFrame, value: float) -> str:
    t, n_years = report.t, own.height
    n_higher, n_lower = (own.filter(test).height for test in (pl.col("value") > value, pl.col("value") < value))
    first, last = min(own["year"]), max(own["year"])
    years = t(
        f"the {n_years} values shown from {first} to {last}", f"des {n_years} valeurs présentées de {first} à {last}"
    )
    if any(own[name].n_unique() > 1 for name in ("origin", "coverage") if name in own.columns):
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


def _sentences(report: Report, name: str, series: _Series) -> Iterator[Text]:
    t, known = report.t, series.rows.drop_nulls("value")
    if (year := report.headline_year(known)) is None:
        return
    for stock, stock_name in report.stocks.items():
        if (own := known.filter(pl.col("year") <= year, stock=stock)).is_empty():
            continue
        years, when = {row["year"]: row for row in own.to_dicts()}, report.year_label(year)
        if row := years.get(year):
            level = t.number(row["value"], series.decimals) + series.unit
            text = t(
                f"{capital(series.subject)} was {level} in {when}.", f"En {when}, {series.subject} était de {level}."
            )
            text += _change(report, series, row, years[year - 1]) if year - 1 in years else ""
            text += _place(report, own, row["value"]) + series.more(row)
            if split_findings(row.get("caveats") or [])[0]:
                text += t(" It rests on data that need review.", " Ce résultat repose sur des données à examiner.")
        else:
            text = t(
                f"{capital(series.subject)} of {when} is unknown or withheld.",
                f"En {when}, {series.subject} n'a pas de valeur connue ou publique.",
            )
        yield Text(text, stock_name, name)


def _advice(report: Report) -> Iterator[_Series]:
    t = report.t
    rows = report.rows(
        """
        select advice.*, indicator_year as year, advice.main_indicator as value, assumptions, survey_zone,
            columns('^(critical|cautious|healthy)_pct')
        from marts.harvest_advice as advice inner join marts.advice_risk using (stock, harvest_year, indicator_year)
        """
    )

    def more(row: Row) -> str:
        text, year = "", row["harvest_year"]
        if row["zone"]:
            text = t(f" The stock is in the {t.word(row['zone'])}", f" Le stock est dans la {t.word(row['zone'])}")
            chance = row[f"{row['zone']}_pct"]
            is_assumed = "assumed_cv" in codes_of(row["assumptions"] or [])
            how = t(", with assumed CVs", ", avec des CV supposés") * is_assumed
            text += "." if chance is None else f" ({t('probability', 'probabilité')} {t.probability(chance)}{how})."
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

    for (index,), own in rows.partition_by("advice_index", as_dict=True).items():
        if index == "main_indicator":
            yield _Series(own, t("the main indicator", "l'indicateur principal"), decimals=3, more=more)
        else:
            yield _Series(own, f"{t('the biomass', 'la biomasse')} ({report.sex(index)})", "\u00a0t", more=more)


def _landings(report: Report) -> Iterator[_Series]:
    t = report.t

    def more(row: Row) -> str:
        if not row["tac_t"]:
            return ""
        share, tac = t.percent(100 * row["value"] / row["tac_t"]), t.number(row["tac_t"])
        return t(f" It is {share} of the TAC of {tac}\u00a0t.", f" Elle représente {share} du TAC de {tac}\u00a0t.")

    rows = report.rows("select *, landing_t as value from marts.landings")
    yield _Series(rows, t("the landed weight", "la quantité débarquée"), "\u00a0t", more=more)


def _cpue(report: Report) -> Iterator[_Series]:
    t = report.t
    rows = report.rows("select *, cpue_std_kg_h as value from marts.standardized_cpue")
    yield _Series(rows, t("the standardized catch rate", "le taux de capture standardisé"), "\u00a0kg/h")
    rows = report.rows("select *, standardized_index as value from marts.trap_cpue")
    yield _Series(rows, t("the index of catch per trap", "l'indice des prises par casier"), decimals=2)


def _survey(report: Report) -> Iterator[_Series]:
    rows = report.rows(TOTAL_BIOMASS).filter(coverage="core").with_columns(value="biomass_t")
    yield _Series(
        rows, report.t("the survey's biomass of all sizes", "la biomasse de toutes tailles selon le relevé"), "\u00a0t"
    )


SUBJECTS = {"advice": _advice, "landings": _landings, "cpue": _cpue, "survey": _survey}
"""By the section that they open."""


def blocks(report: Report, section: str) -> Blocks:
    for series in SUBJECTS[section](report) if section in SUBJECTS else ():
        yield from _sentences(report, section, series)
