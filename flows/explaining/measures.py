"""The headline results of a warehouse as one long table, by which scenarios and retrospective peels are compared."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from pandalus.advice_scales import SCALES
from pandalus.warehouse import Connection


@dataclass(frozen=True)
class Measure:
    """A headline result, with the SQL that reads it from its mart."""

    label: tuple[str, str]
    """In English and French."""
    mart: str
    value: str
    decimals: int = 0
    stock: str = "stock"
    year: str = "year"
    sex: str = "null"
    where: str = "true"
    zone: str = "null"
    is_advice: bool = False
    """Whether it is shown even if it did not move."""
    is_supplied: str = "false"
    """SQL on the mart's `row`, for whether its value comes from supplied series alone."""


_IS_SUPPLIED = "origin = 'supplied'"
_IS_NOT_IN_HOURS = "effort_unit <> 'h'"
_ADVICE_IS_SUPPLIED = """not exists (
    from intermediate.int_advice__parts as used
    where (used.stock, used.year) = (row.stock, row.indicator_year) and used.origin <> 'supplied'
)"""
_ADVICE: dict[str, Any] = {
    "mart": "harvest_advice",
    "year": "indicator_year",
    "is_advice": True,
    "is_supplied": _ADVICE_IS_SUPPLIED,
}
MEASURES = {
    **{
        scale.measure: Measure(
            scale.measure_label,
            value="main_indicator",
            decimals=scale.decimals,
            where=f"advice_scale = '{code}'",
            zone="zone",
            **_ADVICE,
        )
        for code, scale in SCALES.items()
    },
    "projected_harvest_t": Measure(
        ("Next year's harvest (t)", "Prélèvement de l'année suivante (t)"), value="projected_harvest_t", **_ADVICE
    ),
    "tac_t": Measure(("Next year's TAC (t)", "TAC de l'année suivante (t)"), value="tac_t", **_ADVICE),
    "survey_biomass_t": Measure(
        ("Survey biomass (t)", "Biomasse du relevé (t)"),
        "survey_biomass",
        "biomass_t",
        sex="sex",
        where="coverage = 'core'",
        is_supplied=_IS_SUPPLIED,
    ),
    "abundance_million": Measure(
        ("Abundance (millions)", "Abondance (millions)"),
        "stock_indices",
        "abundance_million",
        sex="sex",
        is_supplied=f"abundance_{_IS_SUPPLIED}",
    ),
    "npue_n_h": Measure(
        ("NPUE (number/h)", "NPUE (nombre/h)"),
        "stock_indices",
        "npue_n_h",
        sex="sex",
        is_supplied=f"npue_{_IS_SUPPLIED}",
    ),
    "cpue_std_kg_h": Measure(
        ("Standardized CPUE (kg/h)", "PUE normalisée (kg/h)"),
        "standardized_cpue",
        "cpue_std_kg_h",
        1,
        is_supplied=_IS_SUPPLIED,
    ),
    "cpue_std_kg_unit": Measure(
        ("Standardized CPUE (kg per unit of effort)", "PUE normalisée (kg par unité d'effort)"),
        "standardized_cpue",
        "cpue_std_kg_unit",
        2,
        where=_IS_NOT_IN_HOURS,
    ),
    "trap_index": Measure(("Trap index", "Indice des casiers"), "trap_cpue", "standardized_index", 3),
    "b_bmsy": Measure(("B/Bmsy", "B/Brmd"), "production_biomass", "b_bmsy", 2, where="is_accepted", zone="zone"),
    "model_critical_pct": Measure(
        ("The model's critical zone (%)", "Zone critique du modèle (%)"), "production_biomass", "round(critical_pct)"
    ),
    "projected_risk_pct": Measure(
        ("Under the limit at last, with that TAC (%)", "Sous la limite à terme, avec ce TAC (%)"),
        "projections",
        "round(below_limit_pct)",
        year="null",
        sex="productivity",
        where="is_rule_option and (stock, year) in (select (stock, max(year)) from marts.projections group by stock)",
    ),
    "rule_risk_pct": Measure(
        ("Years under the limit, by the rule (%)", "Années sous la limite, selon la règle (%)"),
        "rule_performance",
        "round(below_limit_pct)",
        year="null",
        sex="productivity",
        where="rule = 'adopted' and fishery_index = 'proportional'",
    ),
    "msy_t": Measure(
        ("MSY (t)", "RMD (t)"),
        "production_parameters",
        "median",
        year="null",
        where="is_accepted and parameter = 'msy_t'",
    ),
    "critical_pct": Measure(
        ("The rule's critical zone (%)", "Zone critique de la règle (%)"),
        "advice_risk",
        "round(critical_pct)",
        year="indicator_year",
    ),
    "landing_t": Measure(("Landing (t)", "Débarquement (t)"), "landings", "landing_t"),
    "cpue_kg_h": Measure(("CPUE (kg/h)", "PUE (kg/h)"), "annual_catch_effort", "cpue_kg_h", 1),
    "cpue_kg_unit": Measure(
        ("CPUE (kg per unit of effort)", "PUE (kg par unité d'effort)"),
        "annual_catch_effort",
        "cpue_kg_unit",
        2,
        where=_IS_NOT_IN_HOURS,
    ),
    "corrected_kg_trap": Measure(
        ("Corrected CPUE (kg/trap)", "PUE corrigée (kg/casier)"), "trap_cpue", "corrected_kg_trap", 1
    ),
    "bycatch_t": Measure(("Bycatch (t)", "Prises accessoires (t)"), "bycatch", "bycatch_t", 1),
    "trawling_h": Measure(("Trawling (h)", "Chalutage (h)"), "vms_effort", "trawling_h", stock="null"),
    "first_tac_t": Measure(
        ("Average TAC option (t)", "Option de TAC moyenne (t)"), "tac_options", "average_t", year="null", sex="region"
    ),
}


class Series(NamedTuple):
    """The values of one measure for one stock and sex."""

    measure: str
    stock: str | None
    sex: str | None


class Point(NamedTuple):
    """The value of a series in one year."""

    value: float
    zone: str | None
    is_supplied: bool = False


Results = dict[Series, dict[int | None, Point]]
"""By year."""


def read_results(db: Connection, names: Iterable[str] = MEASURES, *, with_origins: bool = False) -> Results:
    """Read these measures from the marts. To tell which are supplied, `with_origins`, takes the whole warehouse."""
    results: Results = {}
    for name in names:
        each = MEASURES[name]
        query = f"""
            select distinct {each.stock}, {each.sex}, {each.year}, {each.value}, {each.zone},
                {each.is_supplied if with_origins else "false"}
            from marts.{each.mart} as row where {each.where} and {each.value} is not null order by all
        """
        for stock, sex, year, value, zone, is_supplied in db.execute(query).fetchall():
            results.setdefault(Series(name, stock, sex), {})[year] = Point(value, zone, is_supplied)
    return results


def _differ(one: Point | None, other: Point | None) -> bool:
    if one is None or other is None:
        return one is not other
    return one.zone != other.zone or not math.isclose(one.value, other.value, rel_tol=1e-9)


class Comparison(NamedTuple):
    """One series in one year, in each of several warehouses."""

    series: Series
    year: int | None
    n_years_moved: int
    points: list[Point | None]
    """One for each warehouse."""


def side_by_side(results: Mapping[str, Results], final_year: int) -> Iterator[Comparison]:
    """Compare the advice, and each series that differs from the first warehouse's, in its last such final year."""
    every = dict.fromkeys(series for own in results.values() for series in own)
    for series in sorted(every, key=lambda each: list(MEASURES).index(each.measure)):
        first, *others = sides = [own.get(series, {}) for own in results.values()]
        years = {year for side in sides for year in side}
        moved = {year for year in years if any(_differ(first.get(year), side.get(year)) for side in others)}
        if shown := years if MEASURES[series.measure].is_advice else moved:
            # Where each side has its own last year, that which they share compares best.
            shared = {year for year in shown if all(year in side for side in sides if side)}
            year = max(shared or shown, key=lambda each: ((each or 0) <= final_year, each or 0))
            yield Comparison(series, year, len(moved), [side.get(year) for side in sides])
