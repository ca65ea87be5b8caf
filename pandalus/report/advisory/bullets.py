"""The standard sentences of the advisory report. They state results, and judge nothing."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from pandalus.advice_scales import scale_of
from pandalus.notes.data import codes_of
from pandalus.report.language import capitalize_first, year_range
from pandalus.report.methods.advice import latest_rules
from pandalus.report.methods.data import series_by_origin
from pandalus.report.results import Report
from pandalus.report.sections import sentences
from pandalus.report.sections.advice import ADVICE_QUERY, value_name
from pandalus.settings.series import PRODUCTION_BIOMASS

Bullets = Iterator[tuple[str, str]]
"""The words in bold that open each bullet, and its text."""


def latest_advice(report: Report) -> list[dict[str, Any]]:
    """Each stock's advice in the year of the first page."""
    rows, _ = report.of_headline_year(report.rows(ADVICE_QUERY).drop_nulls("main_indicator"))
    return [row for stock in report.stocks for row in rows.filter(stock=stock).to_dicts()]


def _lead(report: Report, stock: str) -> str:
    return report.stocks[stock] if len(report.stocks) > 1 else ""


def _stocks(report: Report, codes: pl.Series) -> str:
    names = [name for code, name in report.stocks.items() if code in codes]
    return report.t("all stocks", "tous les stocks") if len(names) == len(report.stocks) > 1 else report.t.listed(names)


def status(report: Report) -> Bullets:
    t, advice = report.t, latest_advice(report)
    for row in advice:
        scale, year = scale_of(row), report.year_label(row["year"])
        value = t.number(row["main_indicator"], min(scale.decimals, 2)) + (scale.unit and f"\u00a0{scale.unit}")
        subject = sentences.advice_subject(report, row)
        text = t(f"In {year}, {subject} was {value}.", f"En {year}, {subject} était de {value}.")
        yield _lead(report, row["stock"]), text + sentences.zone_sentence(report, row, with_assumptions=False)
    if lacking := [name for code, name in report.stocks.items() if code not in [row["stock"] for row in advice]]:
        yield (
            "",
            t.labelled(
                t("Stocks with no status under a harvest rule", "Stocks sans état établi par une règle de décision"),
                f"{t.listed(lacking)}.",
            ),
        )


def trends(report: Report) -> Bullets:
    t = report.t
    described = [*sentences.advice_series(report)]
    if not any(series.unit for series in described):
        described += sentences.survey_series(report)
    for stock in report.stocks:
        texts = [text for series in described if (text := sentences.trend_sentence(report, series, stock))]
        if texts:
            yield _lead(report, stock), " ".join(texts)
    if not any(series.rows["value"].count() for series in described):
        yield "", t("There is no index of the stock.", "Il n'y a aucun indice du stock.")


def ecosystem(report: Report) -> Bullets:
    t, rows = (
        report.t,
        report.rows(
            "from marts.risk_signals where risk is not null and signal not in ('indicator_bias', 'exploitation')"
        ),
    )
    period = report.facts.period("signals", "reference")
    for risk, words in (("higher", t("higher", "plus élevé")), ("lower", t("lower", "plus faible"))):
        signals = rows.filter(risk=risk).partition_by("signal", as_dict=True)
        if listed := "; ".join(
            f"{t.word(signal)} ({_stocks(report, own['stock'])})" for (signal,), own in signals.items()
        ):
            yield (
                "",
                t(
                    f"In the recent years that have data, these ecosystem factors point to a {words} risk than in {period}: {listed}.",
                    f"Pour les années récentes qui ont des données, ces facteurs de l'écosystème indiquent un risque {words} qu'en {period} : {listed}.",
                ),
            )
    if rows.height and rows["risk"].eq("unchanged").all():
        yield "", t(f"No risk factor differs from {period}.", f"Aucun facteur de risque ne diffère de {period}.")
    conditioned = [row for row in latest_advice(report) if row["conditioned_harvest_t"] is not None]
    if conditioned:
        harvests = t.listed(
            f"{t.tonnes(row['conditioned_harvest_t'])} ({report.stocks[row['stock']]})" for row in conditioned
        )
        yield (
            "",
            t(
                f"Adjusted for warming, the harvests would be {harvests}.",
                f"Ajustés pour tenir compte du réchauffement, les prélèvements seraient de {harvests}.",
            ),
        )
    elif rows.is_empty():
        yield (
            "",
            t(
                "The advice takes no account of the ecosystem or of climate change.",
                "L'avis ne tient compte ni de l'écosystème ni des changements climatiques.",
            ),
        )


def advice(report: Report) -> Bullets:
    t, rows = report.t, [row for row in latest_advice(report) if row["projected_harvest_t"] is not None]
    for row in rows:
        text = sentences.harvest_sentences(report, row)
        if row["below_limit_pct"] is not None:
            risk, part = (
                t.probability(row["below_limit_pct"]),
                report.rule_in_force(row["stock"], row["year"])["limit_sex"],
            )
            subject = f" ({report.sex_name(part)})" if part else ""
            text += t(
                f" After that catch, the probability that the biomass{subject} is below the LRP is {risk}.",
                f" Après cette capture, la probabilité que la biomasse{subject} soit sous le PRL est de {risk}.",
            )
        yield _lead(report, row["stock"]), text.strip()
    if not rows:
        yield (
            "",
            t(
                "No harvest rule could be applied, so there is no advice on catch.",
                "Aucune règle de décision n'a pu être appliquée ; il n'y a donc pas d'avis sur les captures.",
            ),
        )


def details(report: Report) -> Bullets:
    t, rules = report.t, latest_rules(report)
    yield t("Last year of final data", "Dernière année de données définitives"), f"{report.final_year}."
    if names := dict.fromkeys(value_name(report, rule["stock"], rule["year"]) for rule in rules):
        by_model = any(rule["series"] == PRODUCTION_BIOMASS for rule in rules)
        kind = (
            t("Surplus production model", "Modèle de production excédentaire")
            if by_model
            else t("Index-based", "Fondée sur des indices")
        )
        text = t(
            f"{kind}. The harvest rule is applied to the {t.listed(names)}.",
            f"{kind}. Série à laquelle s'applique la règle de décision : {t.listed(names)}.",
        )
        if not by_model and report.rows("from marts.production_biomass where zone is not null").height:
            text += t(
                " A Bayesian surplus production model, which has its own reference points, is fitted for comparison.",
                " Un modèle bayésien de production excédentaire, doté de ses propres points de référence, est ajusté à titre de comparaison.",
            )
        yield t("Approach", "Approche"), text


def stock_structure(report: Report) -> Bullets:
    t, names = report.t, report.t.listed(report.stocks.values())
    if len(report.stocks) > 1:
        yield (
            "",
            t(
                f"The stocks {names} are assessed separately, with no exchange between them.",
                f"Les stocks {names} sont évalués séparément, sans échange entre eux.",
            ),
        )
    elif names:
        yield (
            "",
            t(f"The assessment covers a single stock, {names}.", f"L'évaluation porte sur un seul stock : {names}."),
        )


def data(report: Report) -> Bullets:
    t = report.t
    origins = {
        "supplied": t("supplied as finished estimates", "estimations fournies déjà établies"),
        "computed": t("computed from raw records", "estimations tirées des données brutes"),
    }
    for origin, name, span in series_by_origin(report):
        yield capitalize_first(name), f"{span}, {origins[origin]}."
    if years := report.rows("select year from marts.landings where landing_t is not null")["year"].to_list():
        yield t("Landings", "Débarquements"), f"{year_range(min(years), max(years))}."


def uncertainty(report: Report) -> Bullets:
    t, rows = report.t, [row for row in latest_advice(report) if row["zone"]]
    if any(row["advice_series"] != PRODUCTION_BIOMASS for row in rows):
        yield (
            "",
            t(
                "The probabilities of the zones and the intervals reflect sampling error. They do not allow for a change in catchability, or for error in the reference points.",
                "Les probabilités des zones et les intervalles reflètent l'erreur d'échantillonnage. Ils ne tiennent compte ni d'un changement de capturabilité ni de l'erreur des points de référence.",
            ),
        )
    if any(row["below_limit_pct"] is not None for row in rows):
        yield (
            "",
            t(
                "The risk after a catch also includes the error of forecasting the next biomass.",
                "Le risque après une capture comprend aussi l'erreur de prévision de la biomasse suivante.",
            ),
        )
    if assumed := [report.stocks[row["stock"]] for row in rows if "assumed_cv" in codes_of(row["assumptions"] or [])]:
        text = t(
            "The sampling error of some indices is unknown, and was assumed",
            "L'erreur d'échantillonnage de certains indices est inconnue et a été supposée",
        )
        yield "", f"{text} ({t.listed(assumed)})."
    if stocks := _stocks(report, report.rows("from marts.hyperstability where is_hyperstable")["stock"]):
        yield (
            "",
            t(
                f"The fishery's catch rate is hyperstable for at least one sex ({stocks}): it falls more slowly than the survey's abundance, or not at all, and so can hide a decline.",
                f"Le taux de capture de la pêche est hyperstable pour au moins un sexe ({stocks}) : il baisse moins vite que l'abondance du relevé, voire pas du tout, et peut donc masquer un déclin.",
            ),
        )
    if report.rows("from marts.production_biomass where zone is not null").height:
        yield (
            "",
            t(
                "The production model does not represent sex, size, predation or temperature, and rests in part on its priors.",
                "Le modèle de production ne représente ni le sexe, ni la taille, ni la prédation, ni la température, et repose en partie sur ses lois a priori.",
            ),
        )
