"""The methods by which the survey and the fishery's records were turned into series."""

from collections.abc import Mapping
from typing import Any

from pandalus.report.language import year_ranges
from pandalus.report.methods.passages import Passages
from pandalus.report.results import Report
from pandalus.settings.series import PRODUCTION_BIOMASS

_OTHER_SUPPLIED = ("supplied_catch_effort", "supplied_catch_numbers", "supplied_stage_abundance")
"""The sources of finished estimates that have results which `marts.series` does not hold."""


def series_by_origin(report: Report) -> list[tuple[str, str, str]]:
    """The origin, name and years of each series. Its sexes or categories are named if others have another origin."""
    rows = report.rows(
        f"""
        select
            if(origin = 'computed', origin, 'supplied') as made, series, list(distinct sex order by sex) as parts,
            list(distinct year) as years, count(*) over (partition by series) > 1 as has_both
        from marts.series where value is not null and series <> '{PRODUCTION_BIOMASS}'
        group by made, series order by all
        """
    )
    found = []
    for origin, series, parts, years, has_both in rows.rows():
        has_other_parts = has_both and rows.filter(series=series)["parts"].n_unique() > 1
        named = f"{report.t(' of', ' des')} {report.t.listed(map(report.sex_name, parts))}" if has_other_parts else ""
        found.append((origin, report.series_name(series) + named, year_ranges(years)))
    return found


def origins(text: Passages) -> None:
    report = text.report
    for origin in ("supplied", "computed"):
        series = "; ".join(f"{name} ({years})" for made, name, years in series_by_origin(report) if made == origin)
        text.add(f"series_{origin}", when=series, series=series)
        if origin == "supplied":
            read = [
                row["source"] for row in report.facts.row_counts if row["source"] in _OTHER_SUPPLIED and row["loaded"]
            ]
            text.add(
                "other_supplied", when=read, sources=report.t.listed(report.t.word(each, "source") for each in read)
            )
    has_recorded = text.has("landings", "origin <> 'official' and landing_t is not null")
    text.add("recorded_landings" if has_recorded else "official_landings", when=text.has("landings", "landing_t > 0"))
    has_later_years = text.has("series", "is_provisional") or text.has("landings", "is_provisional")
    text.add("provisional", when=has_later_years, year=str(report.final_year))
    has_withheld = report.rows("from withholding where n_rows_of_few_vessels > 0").height
    text.add("privacy", when=has_withheld, n_vessels=str(report.privacy.min_vessels))


def _describe_category(report: Report, category: Mapping[str, Any]) -> str:
    t, lowest, under = report.t, category["min_length_mm"], category["under_length_mm"]
    conditions = t.listed(map(str, category["shell_conditions"] or ()))
    traits = [
        t.word(category["sex"]) if category["sex"] in ("male", "female") else "",
        {True: t("mature", "matures"), False: t("immature", "immatures"), None: ""}[category["mature"]],
        lowest and t(f"of {t.exact(lowest)} mm or more", f"de {t.exact(lowest)} mm ou plus"),
        under and t(f"under {t.exact(under)} mm", f"de moins de {t.exact(under)} mm"),
        conditions
        and t(
            f"in shell conditions {conditions}, of a scale that rises with the time since the last moult",
            f"de conditions de carapace {conditions}, sur une échelle qui croît avec le temps écoulé depuis la dernière mue",
        ),
    ]
    name, definition = report.categories[category["code"]], ", ".join(filter(None, traits))
    return f"{name} ({definition})" if definition else name


def _densities(text: Passages) -> None:
    report, settings = text.report, text.report.facts.settings
    text.add("density")
    text.add(
        "catch_from_lengths",
        when=report.facts.setting("animals", "catch_from_lengths") and report.facts.setting("animals", "weight_a"),
    )
    text.add("calibration", when=settings["survey_calibrations"])
    borrowed = text.years("from marts.survey_biomass where n_borrowed > 0")
    text.add("borrowed_tows", when=borrowed, years=borrowed)
    text.add("relative_index", when=report.facts.setting("survey", "availability_factor") == 1)
    text.add("core_area", when=report.has_extended_area)
    categories = "; ".join(_describe_category(report, each) for each in settings["survey_categories"])
    text.add("categories", when=categories, categories=categories)
    text.add("maturity", when=categories and settings["animals_maturity"])


def _kriging(text: Passages) -> None:
    t, setting = text.report.t, text.report.facts.setting
    kriged = "from marts.survey_biomass where computed_biomass_t is not null"
    variograms = f"from marts.variograms semi join ({kriged}) using (year) where sill is not null and origin"
    text.add("ordinary_kriging" if setting("kriging", "drift") == "none" else "kriging_with_drift")
    text.add("quadrant_tows" if setting("kriging", "search") == "quadrant" else "nearest_tows")
    text.add("neighbouring_stocks", when=len(text.report.stocks) > 1 and not setting("kriging", "within_stock"))
    text.add("negative_nodes_zero", when=setting("kriging", "negative_nodes") == "zero")
    supplied, fitted = text.years(f"{variograms} = 'supplied'"), text.years(f"{variograms} <> 'supplied'")
    text.add("variogram_supplied", when=supplied, years=supplied)
    models = {"exponential": t("an exponential", "exponentiel"), "spherical": t("a spherical", "sphérique")}
    text.add("variogram_fitted", when=fitted, years=fitted, model=models[setting("variogram", "model")])
    text.add("kriged_biomass")
    if text.has("survey_biomass", "origin = 'supplied' and computed_biomass_t is not null"):
        is_reported = text.has("survey_biomass", "origin = 'computed' and biomass_t is not null")
        text.add("kriging_partly_reported" if is_reported else "kriging_not_reported")


def survey(text: Passages) -> None:
    if text.has("survey_tow_densities"):
        _densities(text)
    if text.has("series", "series = 'stratified_biomass'"):
        text.end_paragraph()
        text.add("stratified")
        text.add("stratified_gaps")
        text.add("availability", when=text.report.facts.setting("survey", "availability_factor") != 1)
        text.add("stratified_lengths", when=text.has("stratified_abundance_at_length"))
    if text.has("survey_biomass", "computed_biomass_t is not null"):
        text.end_paragraph()
        _kriging(text)
        text.add("abundance", when=text.has("survey_abundance_at_length"))
    text.end_paragraph()
    text.add(
        "survey_interval",
        when=text.has("survey_biomass", "biomass_low_t is not null")
        or text.has("stock_status", "advice_series = 'stratified_biomass' and zone is not null"),
    )


def fishery(text: Passages) -> None:
    t, setting = text.report.t, text.report.facts.setting
    text.add("nominal_cpue", when=text.has("annual_catch_effort", "origin = 'computed' and cpue_kg_unit is not null"))
    text.add("soak_time", when=text.has("soak_curves"))
    if text.has("cpue_models", "r_squared is not null"):
        factors = t.listed(t.word(each).replace("_", " ") for each in ("year", *setting("cpue", "factors")))
        text.add(f"{setting('cpue', 'family')}_cpue", factors=factors)
        text.add("cpue_interval")
    text.end_paragraph()
    strata = t.listed(t.word(each).replace("_", " ") for each in setting("lengths", "raise_by") or ["year"])
    text.add("numbers_caught", when=text.has("catch_at_length"), strata=strata)
    text.add("npue", when=text.has("stock_indices", "npue_n_h is not null"))
    text.add("exploitation_index", when=text.has("exploitation_index"))
    extended = text.report.rows("from marts.exploitation_index where coverage = 'extended'")["stock"]
    stocks = t.listed(name for code, name in text.report.stocks.items() if code in extended)
    text.add("extended_exploitation", when=stocks, stocks=stocks)
    text.end_paragraph()
    text.add("footprint", when=text.has("vms_effort"))
    text.add("bycatch", when=text.has("bycatch"))


def ecosystem(text: Passages) -> None:
    facts = text.report.facts
    for name, mart, condition in (
        ("spatial_indices", "spatial_indices", "gini is not null"),
        ("habitat", "habitat_percentiles", "coalesce(depth_m, temperature_c) is not null"),
        ("catch_maps", "catch_map", "true"),
        ("predators", "predator_catch", "density_kg_km2 is not null"),
        ("anomalies", "survey_conditions", "temperature_anomaly_sd is not null"),
        ("consumption", "predator_consumption", "consumption_t is not null"),
        ("reproduction", "reproduction_days", "day_of_year is not null"),
        ("recruitment", "recruitment_models", "skill is not null"),
        ("female_mortality", "female_mortality", "z_per_yr is not null"),
    ):
        text.add(name, when=text.has(mart, condition))
    text.add("signals", when=text.has("risk_signals", "risk is not null"), years=facts.period("signals", "reference"))
    has_maps = any(map(text.has, ("survey_tow_densities", "square_catch_effort", "vms_cells")))
    text.add("coastline", when=has_maps and not text.has("map_areas", "kind = 'land'"))
