"""Weighs each finding by how far the advice would move if the doubted values were what its check expected."""

import math
from collections.abc import Mapping

import polars as pl

from pandalus.python_models.frames import Row
from pandalus.python_models.what_if import HARVEST, StockAdvice

_NEIGHBOUR_WEIGHT = 0.05
"""About how much of a stock's kriged biomass comes from the tows of another."""
_FIT_WEIGHT, _ROWS_OF_A_YEAR = 0.03, 30
"""About how much of the logarithm of a whole year's mistake reaches other stocks and years, through a pooled variogram
or a model of CPUE. A mistake in fewer rows than a year has reaches them in proportion."""
_WIDESPREAD_PCT = 25
"""A doubt of unknown effect reaches the neighbouring stocks only if it is about this share of its stock's year."""
_CATCH_RATES = ("npue", "cpue", "trap_cpue")
_EFFECTS = pl.Schema(
    {
        "stock": pl.String,
        "year": pl.Int64,
        "caveat": pl.String,
        "change_pct": pl.Float64,
        "outcome": pl.String,
        "changes_zone": pl.Boolean,
        "is_material": pl.Boolean,
        "is_own": pl.Boolean,
    }
)


def _overlaps(doubted_sex: str | None, sex: str) -> bool:
    """Whether the doubted animals are among those of a sex, a category or the total."""
    sexes = ("male", "female")
    return doubted_sex in (None, sex) or sex == "total" or (doubted_sex in sexes and sex not in sexes)


def _own_factor(reached: Row, series: str) -> float:
    """What a series of the finding's own stock and year would be multiplied by. NaN is unknown."""
    # These checks work out what lengths do to numbers, and what a mistake does to an index but not to a model of it.
    is_worked_out = series == "abundance" or reached["subject"] != "lengths"
    if reached["changes"] is None or series in ("missing", "production_biomass") or not is_worked_out:
        return math.nan
    factors = [
        (series in _CATCH_RATES and reached["subject"] == "fishery" and each["rate_factor"]) or each["factor"]
        for each in reached["changes"]
        if each["series"] == series or (each["series"] is None and series != "harvest")
        if each["year"] in (None, reached["year"])
        if _overlaps(each["sex"], reached["sex"])
    ]
    if not factors and series == "abundance" and any(each["series"] == "survey_biomass" for each in reached["changes"]):
        # The tows may be the account that is wrong.
        return math.nan if reached["origin"] == "computed" else 1
    return math.nan if None in factors else max(factors, key=lambda each: abs(math.log(max(each, 1e-9))), default=1)


def _factor(reached: Row, series: str) -> float:
    """What a finding does to one series of one stock and year, by the `route` on which it gets there."""
    factor, route = reached["factor"], reached["route"]
    if route == "own" or (route == "shared" and reached["subject"] != "series"):
        return _own_factor(reached, series)
    if series == "harvest":
        return 1
    if route == "shared" or series == "production_biomass":
        return math.nan
    if factor is None:
        return math.nan if route == "neighbour" and reached["share_pct"] >= _WIDESPREAD_PCT else 1
    factor = max(factor, 1e-9)
    if route == "neighbour":
        return float(1 / (1 + _NEIGHBOUR_WEIGHT * (1 / factor - 1)))
    return float(factor ** (_FIT_WEIGHT * min((reached["n_rows"] or math.inf) / _ROWS_OF_A_YEAR, 1)))


def weigh_findings(reach: pl.DataFrame, advice: Mapping[str, StockAdvice], *, material_pct: float) -> pl.DataFrame:
    """The effect of each finding, named by its `caveat`, on each stock and year of advice that it reaches.

    An effect is material if it is `material_pct` or more, changes the zone, or is unknown and of a serious finding.
    """
    effects = []
    for (caveat, stock), rows in reach.sort("caveat", "stock").rows_by_key(["caveat", "stock"], named=True).items():
        factors = {(row["year"], (row["series"], row["sex"])): _factor(row, row["series"]) for row in rows}
        factors |= {(row["year"], HARVEST): _factor(row, "harvest") for row in rows if row["subject"] == "advice"}
        own_years = {row["year"] for row in rows if row["route"] == "own"}
        for year, effect in advice[stock].effects(factors):
            is_unknown = math.isnan(effect.change_pct)
            has_number = advice[stock].years[year]["main_indicator"] is not None
            if is_unknown:
                is_material = rows[0]["is_serious"] and (has_number or year in own_years)
            else:
                is_material = abs(effect.change_pct) >= material_pct or effect.changes_zone
            effects.append((stock, year, caveat, *effect, is_material, year in own_years))
    return pl.DataFrame(effects, _EFFECTS, orient="row").fill_nan(None)


def weigh_new_values(new_values: pl.DataFrame, advice: Mapping[str, StockAdvice]) -> pl.DataFrame:
    """Add the `harvest_change_pct` that each new value brought, and put the largest first.

    Without the value, the `parts` of its year would be multiplied by its `factor`.
    """

    def change_pct(row: Row) -> float | None:
        factors = {(row["year"], (part["series"], part["sex"])): row["factor"] for part in row["parts"]}
        without_pct = dict(advice[row["stock"]].effects(factors))[row["year"]].change_pct
        if math.isnan(without_pct):
            return -100
        return None if without_pct <= -100 else 1e4 / (100 + without_pct) - 100

    rows = [
        {**row, "harvest_change_pct": change_pct(row)}
        for row in new_values.iter_rows(named=True)
        if advice[row["stock"]].years[row["year"]]["projected_harvest_t"] is not None
    ]
    weighed = pl.DataFrame(rows, {**new_values.schema, "harvest_change_pct": pl.Float64}).drop("factor", "parts")
    change = pl.col("harvest_change_pct").round(1)
    return weighed.with_columns(change).sort(-change.abs(), "stock", "year", "series", "sex")
