"""The methods of the advice and of the production model."""

from typing import Any

from pandalus.notes.data import codes_of
from pandalus.python_models.harvest_rules import HarvestRule
from pandalus.python_models.rule_shapes import ExploitationRates, ZoneLines
from pandalus.report.blocks import Table, TableColumn
from pandalus.report.language import capitalize_first, year_range, year_ranges
from pandalus.report.methods.passages import Passages
from pandalus.report.notes import describe_places
from pandalus.report.results import Report
from pandalus.settings.series import PRODUCTION_BIOMASS

_SHRIMP_INDICES = {(index, sex, 1) for index in ("npue", "abundance") for sex in ("male", "female")}


def latest_rules(report: Report) -> list[dict[str, Any]]:
    """The rule of each stock that has advice, in its last final year."""
    rows = report.rows("select stock, year from marts.stock_status where main_indicator is not null")
    years = {stock: report.headline_year(rows.filter(stock=stock)) for stock in report.stocks}
    return [report.rule_in_force(stock, year) for stock, year in years.items() if year]


def _indicator(text: Passages) -> None:
    report, t, settings = text.report, text.report.t, text.report.facts.settings
    indices = [(row["index"], row["sex"], row["weight"]) for row in settings["indicator_indices"]]
    is_weighted = len({weight for *_, weight in indices}) > 1
    names = (
        report.series_name(index, sex) + (f" ({t('weight', 'poids')} {t.exact(weight)})" if is_weighted else "")
        for index, sex, weight in indices
    )
    years = (
        (row["stock"], year)
        for row in settings["indicator_reference_periods"]
        for year in range(row["first_year"], row["last_year"] + 1)
    )
    mean = t("weighted mean", "moyenne pondérée") if is_weighted else t("mean", "moyenne")
    text.add("indicator", mean=mean, indices=t.listed(names), periods=describe_places(years, report.stocks, t))
    text.add("pinned_means", when=settings["indicator_pinned_means"])
    text.add("shrimp_indicator", when=set(indices) == _SHRIMP_INDICES)


def harvest_rule(text: Passages) -> None:
    report, rules = text.report, latest_rules(text.report)
    if has_indicator := any(not rule["series"] for rule in rules):
        _indicator(text)
    text.add("zones", when=any(rule["lrp"] for rule in rules))
    for limit, upper in dict.fromkeys((rule["limit_sex"], rule["sex"]) for rule in rules if rule["limit_sex"]):
        text.add("limit_category", limit=report.sex_name(limit), upper=report.sex_name(upper))
    text.add("harvest_lines", when=has_indicator and report.facts.settings["advice_harvest_lines"])
    series = dict.fromkeys(report.series_name(rule["series"], rule["sex"]) for rule in rules if rule["series"])
    text.add("rates", when=series, series=report.t.listed(series))
    decision_years = report.facts.setting("tac", "decision_years")
    text.add("tac_rule", when=rules and decision_years, years=year_ranges(decision_years))
    text.add("adopted_conditioning", when=text.has("harvest_advice", "multiplier_origin = 'adopted'"))
    text.add(
        "computed_conditioning",
        when=text.has("conditioning", "computed_multiplier is not null"),
        years=report.facts.period("conditioning", "base"),
    )
    has_fixed_shares = report.facts.settings["advice_subarea_shares"]
    text.add("fixed_subareas" if has_fixed_shares else "subareas", when=text.has("subarea_quotas", "share_pct > 0"))


def risk(text: Passages) -> None:
    report, rules = text.report, [rule for rule in latest_rules(text.report) if rule["lrp"]]
    series = {rule["series"] for rule in rules}
    text.add("indicator_risk", when=None in series)
    text.add("biomass_risk", when=series - {None, PRODUCTION_BIOMASS})
    text.add("model_risk", when=PRODUCTION_BIOMASS in series)
    text.add("survey_alone", when=text.has("advice_risk", "survey_indicator <> main_indicator"))
    text.add("hyperstability", when=text.has("hyperstability", "slope is not null"))
    text.end_paragraph()
    options = report.rows(
        "select stock, forecast, caveats, harvest_year - 1 as year from marts.catch_options where survival is not null"
    )
    options, _ = report.of_headline_year(options)
    have_residual = {bool(rule["limit_sex"]) for rule in rules if rule["stock"] in options["stock"]}
    text.add("residual_forecast", when=True in have_residual)
    text.add("biomass_forecast", when=False in have_residual)
    stocks = [name for code, name in report.stocks.items() if code in options.filter(forecast="last_value")["stock"]]
    text.add("last_value_forecast", when=stocks, stocks=report.t.listed(stocks))
    is_scored = any("forecast_not_scored" not in codes_of(each or []) for each in options["caveats"].to_list())
    text.add("hindcast_errors", when=is_scored and not report.facts.setting("risk", "as_published"))


def _describe_index(report: Report, index: dict[str, Any]) -> str:
    t, log_sd = report.t, report.t.exact(index["log_sd"])
    errors = [
        t(f"a standard deviation of {log_sd} on the log scale", f"un écart-type de {log_sd} en échelle logarithmique"),
        *(
            [t("each year's own sampling error", "l'erreur d'échantillonnage de chaque année")]
            if index["adds_cv"]
            else []
        ),
        *([t("an estimated added error", "une erreur ajoutée estimée")] if index["estimates_sd"] else []),
    ]
    stock = f" ({report.stocks[index['stock']]})" if index["stock"] else ""
    return f"{report.series_name(index['series'], index['sex'])}{stock}, {t('with', 'avec')} {t.listed(errors)}"


def production_model(text: Passages) -> None:
    report, years = text.report, text.report.rows("select year from marts.production_biomass where b_bmsy > 0")["year"]
    if years.is_empty():
        return
    text.add("production", years=year_range(min(years), max(years)))
    indices = "; ".join(_describe_index(report, each) for each in report.facts.settings["production_indices"])
    text.add("production_indices", indices=indices)
    text.add("production_points")
    text.end_paragraph()
    text.add("production_priors")
    text.add("own_priors", when=report.facts.settings["production_priors"])
    text.end_paragraph()
    text.add("production_fit")
    text.add("production_diagnostics")
    text.end_paragraph()
    text.add("projections", when=text.has("projections"))
    was_run = "below_limit_pct is not null"
    text.add("closed_loop", when=text.has("rule_performance", was_run))
    text.add("closed_loop_adopted", when=text.has("rule_performance", f"{was_run} and rule = 'adopted'"))
    is_hyperstable = f"{was_run} and fishery_index = 'hyperstable'"
    text.add("closed_loop_hyperstable", when=text.has("rule_performance", is_hyperstable))


def _describe_shape(report: Report, rule: dict[str, Any], unit: str) -> str | None:
    t = report.t
    match HarvestRule.from_row(rule).shape if rule["shape"] else None:
        case ZoneLines(intercepts_t=intercepts_t, slopes_t=slopes_t):
            lines = {
                zone: (f"{t.exact(intercepts_t[zone])} + " if intercepts_t[zone] else "")
                + f"{t.exact(slope_t)} \u00d7 I"
                for zone, slope_t in slopes_t.items()
            }
            return "; ".join(t.labelled(t.word(zone), line) for zone, line in lines.items())
        case ExploitationRates(points=points, rates=rates):
            return "; ".join(
                f"{t.percent(100 * rate, 1)} {t('at', 'à')} {t.number(point, 0 if unit else 2)}{unit}"
                for point, rate in zip(points, rates, strict=True)
            )
    return None


def reference_point_table(report: Report) -> Table | None:
    t, rows = report.t, []
    for rule in latest_rules(report):
        unit, shape = "\u00a0t" if rule["scale"] == "biomass" else "", None
        points = {key: rule[key] and t.number(rule[key], 0 if unit else 2) + unit for key in ("lrp", "usr")}
        if rule["limit_sex"]:
            points = {
                key: f"{points[key]} ({report.sex_name(rule[part])})"
                for key, part in (("lrp", "limit_sex"), ("usr", "sex"))
            }
        if rule["lrp"]:
            shape = _describe_shape(report, rule, unit)
            rows.append({"stock": report.stocks[rule["stock"]], **points, "rule": shape and capitalize_first(shape)})
    columns = [
        TableColumn("stock", "Stock"),
        TableColumn("lrp", t("LRP", "PRL")),
        TableColumn("usr", t("USR", "PRS")),
        TableColumn("rule", t("Harvest rule", "Règle de décision")),
    ]
    caption = t(
        "The limit reference point (LRP), the upper stock reference (USR) and the harvest rule in force.",
        "Point de référence limite (PRL), point de référence supérieur (PRS) et règle de décision en vigueur.",
    )
    if any(not rule["series"] for rule in latest_rules(report)):
        caption += t(
            " Each line gives the harvest in tonnes from the main indicator I.",
            " Chaque droite donne le prélèvement en tonnes d'après l'indicateur principal I.",
        )
    if any(rule["series"] for rule in latest_rules(report)):
        caption += t(
            " A rule of rates is given as the exploitation rate at each of its points.",
            " Une règle de taux est donnée par le taux d'exploitation à chacun de ses points.",
        )
    return Table("reference-points", caption, columns=columns, rows=rows) if rows else None
