"""The units that a layout can convert from. A column's own unit ends its name."""

_UNIT_SIZES: dict[str, dict[str, float]] = {
    "mass": {"g": 0.001, "kg": 1, "t": 1000, "lb": 0.45359237},
    "length": {"mm": 0.001, "cm": 0.01, "m": 1, "km": 1000, "in": 0.0254, "ft": 0.3048, "fathom": 1.8288, "nmi": 1852},
    "time": {"s": 1, "min": 60, "h": 3600, "days": 86400},
    "area": {"m2": 1, "ha": 1e4, "km2": 1e6, "nmi2": 1852**2},
    "speed": {"kn": 1852, "km_h": 1000, "m_s": 3600},
    "power": {"hp": 0.745699872, "kw": 1},
    "density": {"kg_km2": 1, "t_km2": 1000, "t_nmi2": 1000 / 1.852**2},
}
ANGLES = ("deg", "ddmm.m", "ddmmss")
DAY_COUNTS = {"excel": (1899, 12, 30), "excel_1904": (1904, 1, 1), "sas": (1960, 1, 1)}
"""Ways of writing a date as a number, each with its day zero."""

UNIT_WORDS = {
    "lb": ("lb", "lbs", "pounds", "livres"),
    "fathom": ("fathom", "fathoms", "fm", "brasses"),
    "ft": ("ft", "feet", "pi", "pieds"),
    "days": ("days", "jours"),
    "h": ("h", "hr", "hrs", "hours", "heures"),
    "min": ("min", "minutes"),
    **{unit: (unit,) for unit in ("g", "kg", "t", "mm", "cm", "m", "km", "nmi", "m2", "km2", "kw")},
}
"""The words by which a header may name each unit."""


def conversion_factors(column: str) -> dict[str, float]:
    """The factor that converts each unit to this column's unit. A rate, or a column with no unit, has none.

    >>> conversion_factors("effort_h")["min"] * 90, conversion_factors("cpue_kg_h")
    (1.5, {})
    """
    matches = [(unit, sizes) for sizes in _UNIT_SIZES.values() for unit in sizes if column.endswith(f"_{unit}")]
    if not matches:
        return {}
    unit, sizes = max(matches, key=lambda found: len(found[0]))
    is_rate = column.removesuffix(f"_{unit}").endswith(("_kg", "_n", "_per"))
    return {} if is_rate else {name: size / sizes[unit] for name, size in sizes.items()}
