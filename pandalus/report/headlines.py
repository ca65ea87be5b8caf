"""The summary that opens a report: a card for each stock, and the warnings that a reader must see first."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from pandalus.advice_scales import scale_of
from pandalus.notes.data import codes_of
from pandalus.report.blocks import Block, Paragraph, Span, StyledText, Table, TableColumn, Text
from pandalus.report.language import capitalize_first
from pandalus.report.notes import Note
from pandalus.report.numbered_notes import NOTES_TABLE, NumberedNotes
from pandalus.report.results import Report
from pandalus.report.sections.advice import ADVICE_QUERY
from pandalus.report.sections.survey import TOTAL_BIOMASS
from pandalus.settings.series import PRODUCTION_BIOMASS
from pandalus.summary.evidence import advice_basis, disagreements

_WORST_SOURCES = 3
_SHARE_WORTH_NAMING = 0.001


@dataclass(frozen=True)
class CardLine:
    """One line of a stock's card."""

    key: str
    label: str
    value: str
    detail: str = ""


@dataclass
class Card:
    """A stock's headline results."""

    stock: str
    name: str
    lines: list[CardLine] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    zone: str | None = None
    zone_probability: str = ""
    zone_basis: str = ""
    """The name of what the rule reads."""
    other_zones: list[CardLine] = field(default_factory=list)
    """The zone by each other kind of evidence. A line's value is the zone's code."""
    is_cv_assumed: bool = False
    gauge: dict[str, Any] | None = None
    """The positions and labels on the bar that shows the indicator among its zones."""
    is_tac_far_over: bool = False


@dataclass(frozen=True)
class Headlines:
    title: str
    cards: list[Card]
    year: int
    """The year of the results shown, which an author's text calls `current_year`."""
    rule: str | None = None
    disagreements: list[str] = field(default_factory=list)
    """A sentence for each kind of evidence that puts a stock in another zone than its rule does."""


def _change_from_year(report: Report, now: float | None, before: float | None, year: int) -> str:
    if now is None or not before:
        return ""
    return report.t.percent(100 * (now / before - 1), 0, "+") + report.t(f" from {year}", f" par rapport à {year}")


def _change_from_base(report: Report, now_t: float | None, base_t: float | None, base: str) -> str:
    """The percentage change, followed by the name and the value of its base."""
    if now_t is None or not base_t:
        return ""
    return f"{report.t.percent(100 * (now_t / base_t - 1), 0, '+')} {base} ({report.t.tonnes(base_t)})"


def _tac_line(report: Report, row: dict[str, Any]) -> CardLine:
    t, year = report.t, row["indicator_year"]
    detail = _change_from_base(
        report, row["tac_t"], row["previous_tac_t"], t(f"from the TAC of {year}", f"par rapport au TAC de {year}")
    )
    if row["tac_basis"] == "repeated":
        detail = t(
            f"Not a decision year: the TAC of {year} is carried over",
            f"Année sans décision : le TAC de {year} est reconduit",
        )
    elif row["tac_basis"] == "kept":
        detail = t(
            f"The TAC of {year} is kept, as the harvest is near it",
            f"Le TAC de {year} est maintenu, car le prélèvement en est proche",
        )
    elif row["tac_basis"] == "capped":
        detail = _join_details(detail, t.word("capped"))
    return CardLine(
        "tac_t",
        label=t("Advice: TAC by the rule", "Avis : TAC selon la règle"),
        value=report.t.tonnes(row["tac_t"]),
        detail=detail,
    )


def _conditioned_lines(report: Report, row: dict[str, Any]) -> list[CardLine]:
    t = report.t
    if row["conditioned_harvest_t"] is None:
        return []
    multiplier = f"\u00d7 {t.number(row['harvest_multiplier'], 2)}"
    detail = t(
        f"The projected harvest {multiplier}, to allow for warming; the TAC does not follow it",
        f"Prélèvement projeté {multiplier}, pour tenir compte du réchauffement ; le TAC n'en découle pas",
    )
    label = t("Conditioned harvest", "Prélèvement conditionné")
    return [
        CardLine(
            "conditioned_harvest_t",
            label=label,
            value=report.t.tonnes(row["conditioned_harvest_t"]),
            detail=detail,
        )
    ]


def _format_interval(report: Report, low: float | None, high: float | None, decimals: int = 0) -> str:
    if low is None:
        return ""
    return report.t("interval {} to {}", "intervalle de {} à {}").format(
        *(report.t.number(end, decimals) for end in (low, high))
    )


def _join_details(*details: str) -> str:
    return " · ".join(filter(None, details))


def _zone_gauge(report: Report, row: dict[str, Any], decimals: int) -> dict[str, Any]:
    """The positions of the reference points and the indicator, in percent of the gauge's width, with their labels."""
    top = 1.1 * max(row["indicator_high"], 1.4 * row["usr"])
    positions_pct = {
        key: round(100 * row[key] / top, 1)
        for key in ("lrp", "usr", "main_indicator", "indicator_low", "indicator_high")
    }
    labels = {f"{key}_text": report.t.number(row[key], decimals) for key in ("lrp", "usr")}
    return {**positions_pct, **labels, "unit": scale_of(row).unit and f"\u00a0{scale_of(row).unit}"}


def _state_and_harvest_lines(report: Report, row: dict[str, Any], before: dict[str, Any]) -> list[CardLine]:
    t, scale, year, harvest_t = report.t, scale_of(row), row["year"], row["projected_harvest_t"]
    value, part = row["main_indicator"], report.rule_in_force(row["stock"], year)["sex"]
    rate = row["rate_pct"] is not None and t.percent(row["rate_pct"], 1) + t(" of the biomass", " de la biomasse")
    last_harvest = t(f"from that projected for {year}", f"par rapport à celui projeté pour {year}")
    return [
        CardLine(
            "main_indicator",
            label=t(*scale.name) + ("" if part in (None, "total") else f", {report.sex_name(part)}"),
            value=t.number(value, scale.decimals) + (f"\u00a0{scale.unit}" if scale.unit and value is not None else ""),
            detail=_join_details(
                _format_interval(report, row["indicator_low"], row["indicator_high"], min(scale.decimals, 2)),
                _change_from_year(report, value, before.get("main_indicator"), year - 1),
            ),
        ),
        CardLine(
            "projected_harvest_t",
            label=t(*scale.harvest_name),
            value=report.t.tonnes(harvest_t),
            detail=_join_details(
                _format_interval(report, row["harvest_low_t"], row["harvest_high_t"]),
                rate or _change_from_base(report, harvest_t, before.get("projected_harvest_t"), last_harvest),
            ),
        ),
    ]


def _risk_lines(report: Report, row: dict[str, Any]) -> list[CardLine]:
    t = report.t
    risks = {
        "below_limit_pct": t("Probability of being below the LRP", "Probabilité d'être sous le PRL"),
        "below_upper_pct": t("Probability of being below the USR", "Probabilité d'être sous le PRS"),
    }
    after = t(f"after that catch in {row['harvest_year']}", f"après cette capture en {row['harvest_year']}")
    return [
        CardLine(key, label=label, value=t.probability(row[key]), detail=after)
        for key, label in risks.items()
        if row[key] is not None
    ]


def _other_zones(report: Report, row: dict[str, Any]) -> list[CardLine]:
    t, lines = report.t, []
    if zone := row["survey_zone"]:
        detail = f"{t('indicator', 'indicateur')} {t.number(row['survey_indicator'], 3)}"
        lines.append(CardLine("survey_zone", t("Survey alone", "Relevé seul"), value=zone, detail=detail))
    if (zone := row["model_zone"]) and (zone != row["zone"] or row["advice_series"] != PRODUCTION_BIOMASS):
        model = report.rows(f"from marts.production_biomass where year = {row['year']}").filter(stock=row["stock"])
        detail = f"{t('probability', 'probabilité')} {t.probability(model[f'{zone}_pct'][0])}"
        lines.append(CardLine("model_zone", t("Production model", "Modèle de production"), value=zone, detail=detail))
    return lines


def _fill_advice_card(report: Report, card: Card, row: dict[str, Any], before: dict[str, Any]) -> None:
    if row["zone"]:
        card.zone, card.zone_probability = row["zone"], report.t.probability(row[f"{row['zone']}_pct"])
        card.is_cv_assumed = "assumed_cv" in codes_of(row["assumptions"] or [])
        card.zone_basis, card.other_zones = report.t(*scale_of(row).name), _other_zones(report, row)
        card.notes += [report.read_note(each, (row["stock"], row["year"])) for each in row["assumptions"] or []]
        # One bar cannot show two values, as it would have to if the LRP is about another part of the stock.
        if not report.rule_in_force(row["stock"], row["year"])["limit_sex"]:
            card.gauge = _zone_gauge(report, row, min(scale_of(row).decimals, 2))
    card.is_tac_far_over = "tac_over_harvest" in codes_of(row["caveats"] or [])
    card.lines = [
        *_state_and_harvest_lines(report, row, before),
        *_conditioned_lines(report, row),
        # Without a TAC rule, the TAC is the harvest.
        *([_tac_line(report, row)] if report.facts.setting("tac", "decision_years") else []),
        *_risk_lines(report, row),
    ]


def _make_cards(
    report: Report, rows: pl.DataFrame, year_column: str, value_column: str, fill: Callable[..., None]
) -> tuple[int, list[Card]]:
    """The headline year, and a card of that year for each stock.

    `fill` takes the report, the card, the stock's row of that year and its row of the year before.
    """
    year, cards = report.headline_year(rows.drop_nulls(value_column), year_column) or 0, []
    for stock, name in report.stocks.items():
        years = {row[year_column]: row for row in rows.filter(stock=stock).to_dicts()}
        cards.append(card := Card(stock, name))
        if year not in years:
            text = report.t("There is no estimate.", "Il n'y a aucune estimation.")
            card.notes.append(Note(text, "blocking", places=frozenset({(stock, year)})))
            continue
        fill(report, card, years[year], years.get(year - 1, {}))
        card.notes += report.notes(rows.filter(pl.col(year_column) == year, stock=stock))
        if later := [each for each, row in years.items() if each > year and row[value_column] is not None]:
            decimals = 0 if value_column.endswith("_t") else scale_of(years[year]).decimals
            number = report.t.number(years[max(later)][value_column], decimals)
            card.lines.append(
                CardLine("provisional", label=f"{card.lines[0].label}, {report.year_label(max(later))}", value=number)
            )
    return year, cards


def _fill_trap_card(report: Report, card: Card, row: dict[str, Any], before: dict[str, Any]) -> None:
    t, index, last_year = report.t, row["standardized_index"], row["year"] - 1
    detail = _join_details(
        _format_interval(report, row["standardized_low"], row["standardized_high"], 2),
        _change_from_year(report, index, before.get("standardized_index"), last_year),
    )
    card.lines = [
        CardLine(
            "standardized_index",
            label=t("Standardized CPUE", "PUE standardisée"),
            value=t.number(index, 2),
            detail=detail,
        ),
        CardLine(
            "landing_t",
            label=t("Landings", "Débarquements"),
            value=report.t.tonnes(row["landing_t"]),
            detail=_change_from_year(report, row["landing_t"], before.get("landing_t"), last_year),
        ),
    ]


def _fill_survey_card(report: Report, card: Card, row: dict[str, Any], before: dict[str, Any]) -> None:
    change = _change_from_year(report, row["biomass_t"], before.get("biomass_t"), row["year"] - 1)
    detail = _join_details(_format_interval(report, row["biomass_low_t"], row["biomass_high_t"]), change)
    label = report.t("Biomass, all sizes", "Biomasse, toutes tailles")
    card.lines = [CardLine("biomass_t", label=label, value=report.t.tonnes(row["biomass_t"]), detail=detail)]
    parts = report.rows(f"from marts.survey_biomass where coverage = 'core' and year = {row['year']}").filter(
        stock=row["stock"]
    )
    for code, name in report.categories.items():
        for part in parts.filter(sex=code).to_dicts():
            interval = _format_interval(report, part["biomass_low_t"], part["biomass_high_t"])
            card.lines.append(
                CardLine(code, label=capitalize_first(name), value=report.t.tonnes(part["biomass_t"]), detail=interval)
            )


def _first_tac_cards(report: Report) -> list[Card]:
    cards: dict[str, Card] = {}
    for stock, region, average_t in report.rows(
        "select distinct stock, region, average_t from marts.tac_options order by all"
    ).rows():
        label = region or report.t("Whole stock", "Stock entier")
        cards.setdefault(stock, Card(stock, report.stocks[stock])).lines.append(
            CardLine("average_t", label=label, value=report.t.tonnes(average_t))
        )
    return list(cards.values())


def make_headlines(report: Report) -> Headlines:
    """The cards of the advice. With no advice, they give trap catch rates, first TACs or the survey's biomass."""
    t = report.t
    advice = report.rows(ADVICE_QUERY)
    if advice["main_indicator"].count():
        year, cards = _make_cards(
            report, advice, year_column="indicator_year", value_column="main_indicator", fill=_fill_advice_card
        )
        latest = [
            row | {"name": name}
            for code, name in report.stocks.items()
            for row in advice.filter(stock=code, year=year).to_dicts()
        ]
        basis = advice_basis(latest, t.code)
        return Headlines(
            t(f"Advice for {year + 1}, from {basis} of ", f"Avis pour {year + 1}, d'après {basis} de ")
            + report.year_label(year),
            cards=cards,
            year=year,
            rule=t.word(advice["rule_name"][0], "rule"),
            disagreements=list(disagreements(latest, t.code)),
        )
    if (traps := report.rows("from marts.trap_cpue"))["standardized_index"].count():
        year, cards = _make_cards(
            report, traps, year_column="year", value_column="standardized_index", fill=_fill_trap_card
        )
        title = t(
            "Catch rates in {}, against the series mean of 1", "Taux de capture en {}, la moyenne de la série valant 1"
        )
        return Headlines(title.format(report.year_label(year)), cards=cards, year=year)
    if cards := _first_tac_cards(report):
        return Headlines(
            t("First TACs: the average of three options", "Premiers TAC : moyenne de trois options"),
            cards=cards,
            year=report.final_year,
        )
    survey = report.rows(TOTAL_BIOMASS).filter(coverage="core")
    if survey["biomass_t"].count():
        year, cards = _make_cards(report, survey, year_column="year", value_column="biomass_t", fill=_fill_survey_card)
        return Headlines(
            t("Survey biomass in ", "Biomasse du relevé en ") + report.year_label(year), cards=cards, year=year
        )
    return Headlines(t("There is no advice yet", "Il n'y a pas encore d'avis"), cards=[], year=report.final_year)


def list_warnings(report: Report, summary: Headlines) -> list[str]:
    t, facts = report.t, report.facts
    found = []
    if report.is_simulated:
        english = "All of these data are SIMULATED. No vessel, tow or result is real."
        found.append(t(english, "Toutes ces données sont SIMULÉES. Aucun navire, trait ni résultat n'est réel."))
    if facts.is_out_of_date:
        english = "Raw files or settings have changed since these results were built."
        found.append(t(english, "Des fichiers bruts ou des paramètres ont changé depuis le calcul de ces résultats."))
    if any(finding["needs_review"] and finding["bears_on_advice"] for finding in facts.findings):
        english = "The advice rests on data that need review. Do not use it until that is done."
        found.append(t(english, "L'avis repose sur des données à examiner. Ne l'utilisez pas avant cet examen."))
    if names := ", ".join(card.name for card in summary.cards if card.is_tac_far_over):
        english = f"The TAC that follows from last year's is far above the harvest that the rule gives: {names}."
        found.append(
            t(
                english,
                f"Le TAC qui découle de celui de l'an dernier dépasse de loin le prélèvement que donne la règle : {names}.",
            )
        )
    found += summary.disagreements
    if facts.n_set_aside:
        english = f"Raw files that could not be used, and that these results lack: {facts.n_set_aside}."
        found.append(t(english, f"Fichiers bruts inutilisables, absents de ces résultats : {facts.n_set_aside}."))
    return found


def _describe_rejections(report: Report) -> str:
    t, rows = report.t, [row for row in report.facts.row_counts if row["rejected"]]
    if not rows:
        return t("No row of the raw files was rejected.", "Aucune ligne des fichiers bruts n'a été rejetée.")
    rows.sort(key=lambda row: -row["rejected"] / row["read"])
    worst = ", ".join(
        f"{t.word(row['source'], 'source')} ({t.percent(100 * row['rejected'] / row['read'], 1)})"
        for row in rows[:_WORST_SOURCES]
        if row["rejected"] >= _SHARE_WORTH_NAMING * row["read"]
    )
    n, total = (t.number(sum(row[key] for row in report.facts.row_counts)) for key in ("rejected", "read"))
    shares = t(f" The largest shares are in {worst}.", f" Proportions les plus fortes : {worst}.") if worst else ""
    return (
        t(
            f"Rows of the raw files that were rejected: {n} of {total}.",
            f"Lignes rejetées des fichiers bruts : {n} sur {total}.",
        )
        + shares
    )


def small_print(report: Report, summary: Headlines, *, has_notes: bool) -> list[Block]:
    """The paragraphs on the rule and the data that are on the first page, whichever sections are chosen."""
    t, level = report.t, report.t.percent(report.facts.setting("resampling", "confidence_pct"))
    bold, spans = frozenset({"strong"}), []
    if summary.rule:
        limits = t(
            f"Probabilities and {level} intervals do not allow for bias. LRP: limit reference point. USR: upper stock reference. TAC: total allowable catch. CV: coefficient of variation.",
            f"Les probabilités et les intervalles à {level} ne tiennent pas compte du biais. PRL : point de référence limite. PRS : point de référence supérieur. TAC : total autorisé des captures. CV : coefficient de variation.",
        )
        if report.rows("from marts.series where series in ('npue', 'cpue', 'nominal_cpue')").height:
            limits += t(
                " CPUE and NPUE: the fishery's catch, in weight and in numbers, per unit of effort.",
                " PUE et NUE : prises de la pêche, en poids et en nombre, par unité d'effort.",
            )
        spans = [Span(t("Harvest rule:", "Règle de décision :"), bold), Span(f" {summary.rule}. {limits} ")]
    day = report.facts.run["started_utc"].date()
    data = [
        Span(t("Data:", "Données :"), bold),
        Span(
            f" {_describe_rejections(report)} {t(f'Computed by Pandalus on {day}.', f'Calculé par Pandalus le {day}.')}"
        ),
    ]
    if has_notes:
        table = Span(t("Table\u00a0", "tableau\u00a0"), refers_to=("table", NOTES_TABLE))
        data += [
            Span(t(" Notes that are not given here are in ", " Les notes qui ne sont pas données ici figurent au ")),
            table,
            Span("."),
        ]
    return [
        Paragraph([*spans, Span(t("This is not official advice.", "Ceci n'est pas un avis officiel."), bold)]),
        Paragraph(data),
    ]


def zone_table(report: Report, summary: Headlines, notes: NumberedNotes) -> list[Block]:
    """The table of each stock's zone by each kind of evidence, for a first page that has no cards."""
    t, cards = report.t, [card for card in summary.cards if card.zone]

    def cell(zone: str, detail: str) -> str:
        return StyledText([Span(capitalize_first(t.word(zone)), frozenset({"strong"}), zone=zone), Span(f"\n{detail}")])

    bases = {card.zone_basis for card in cards}
    of_rule = t("By the harvest rule", "Selon la règle de décision")
    headings = {
        "zone": f"{of_rule} ({bases.pop().lower()})" if len(bases) == 1 and "/" not in cards[0].zone_basis else of_rule
    }
    headings |= {line.key: line.label for card in cards for line in card.other_zones}
    rows = [
        dict.fromkeys(headings)
        | {"zone": cell(card.zone or "", f"{t('probability', 'probabilité')} {card.zone_probability}")}
        | {line.key: cell(line.value, line.detail) for line in card.other_zones}
        | {"stock": card.name, "notes": StyledText(notes.marks(card.notes))}
        for card in cards
    ]
    columns = [
        TableColumn(
            "stock", t(f"Status in {report.year_label(summary.year)}", f"État en {report.year_label(summary.year)}")
        ),
        *(TableColumn(key, heading) for key, heading in headings.items()),
        *([TableColumn("notes", "Notes")] if any(card.notes for card in cards) else []),
    ]
    return [Table("", "", columns=columns, rows=rows)] if rows else []


def cards_as_tables(report: Report, summary: Headlines, notes: NumberedNotes) -> list[Block]:
    """The cards as a table for each stock, for the Word document. Their zones are in the `zone_table`."""
    t, blocks = report.t, list[Block]()
    for card in summary.cards:
        lines = list(card.lines)
        if card.gauge:
            lines[1:1] = [
                CardLine(key, label=name, value=card.gauge[f"{key}_text"] + card.gauge["unit"])
                for key, name in (("lrp", t("LRP", "PRL")), ("usr", t("USR", "PRS")))
            ]
        marks = StyledText(notes.marks(card.notes))
        rows = [
            *map(vars, lines),
            *([{"label": "Notes", "value": "", "detail": marks}] if marks and not card.zone else []),
        ]
        columns = [
            TableColumn("label", card.name),
            TableColumn("value", t("Value", "Valeur"), decimals=0),
            TableColumn("detail", t("Details", "Précisions")),
        ]
        blocks.append(Table("", "", columns=columns, rows=rows) if lines else Text(marks, lead=card.name))
    return blocks
