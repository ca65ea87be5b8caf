"""The unit of a mart's column, which its name carries."""

import re

NONE = "no unit"

_BY_NAME = {
    "count": r"n_.+|.+_n_pairs|df|df_residual",
    "traps": r"(corrected_)?traps",
    "months": r"months",
    "calendar year": r"(.+_)?year(?<!day_of_year)|period_(start|end)",
    "month of the year": r"(.+_)?month",
    "day of the year": r"(.+_)?day_of_year",
    "samples per 1,000 t": r"samples_per_1000_t",
    "t per unit of the indicator": r"(derived_)?slope_t",
    "g at 1 mm": r"(fitted_)?a",
    "that of effort_unit": r"(fleet|observer)_effort",
    "ln of the CPUE": r"estimate|se|mean|mean_fitted|median|sd|p\d\d",
    "(ln of the CPUE)²": r"(partial_)?sum_of_squares|residual_variance",
    "standard deviations": r"(.+_)?anomaly_sd|change_sd",
    "natural logarithm": r".+_ln",
    "%": r"(above_)?percentile",
    "that of unit": r"(reference|recent)_mean",
    "that of the covariate": r"covariate_value",
    NONE: r"gini|reliability|effective_df|(corrected_)?slope(_low|_high)?|indicator_(low|high)|"
    r"(fitted_)?(b|b_se|nugget|sill)|(annual_)?semivariance|(derived_)?(lrp|usr|trp)|.+_(indicator|index|std)"
    r"|.*(ratio|factor|fraction|multiplier|p_value|f_value|r_squared)|ratio_used|r2|correction|separation|skill"
    r"|standardized_(se|low|high)|distance_class|imputed|line|observation_id|position|rank|step",
}
_BY_SUFFIX = {
    "kg2_km4": "(kg/km²)²",
    "kg_km2": "kg/km²",
    "t_nmi2": "t/nmi²",
    "kg_h": "kg/h",
    "n_h": "animals/h",
    "kg_trap": "kg/trap",
    "kg_tow": "kg/tow",
    "per_yr": "per year",
    "per_day": "per day",
    "km2": "km²",
    "nmi2": "nmi²",
    "million": "millions",
    "thousand": "thousands",
    "minutes": "minutes of arc",
    "deg": "degrees",
    "pct": "%",
    "c": "°C",
    "kn": "knots",
    "yr": "years",
    **{unit: unit for unit in ("t", "kg", "g", "km", "m", "cm", "mm", "h", "days")},
}


def unit_of(column: str, sql_type: str) -> str | None:
    """None for what is not a number, and for a number whose name tells no unit.

    >>> unit_of("cpue_kg_h", "double"), unit_of("n_tows", "bigint"), unit_of("zone", "varchar")
    ('kg/h', 'count', None)
    """
    if sql_type.lower() in ("varchar", "boolean", "date"):
        return None
    named = (unit for unit, names in _BY_NAME.items() if re.fullmatch(names, column))
    return next(named, None) or next((unit for end, unit in _BY_SUFFIX.items() if column.endswith(f"_{end}")), None)
