"""Numbers that state their unit, such as `68246 lb`, as problems show them and as corrections repeat them."""

import re

from pandalus.schemas.declaration import Column
from pandalus.schemas.units import ANGLES, conversion_factors
from pandalus.settings.layouts import ColumnLayout

_NUMBER_AND_UNIT = re.compile(r"(?P<number>.+?)\s*(?P<unit>[a-z][a-z0-9_.]*)?(?:\s+x (?P<factor>[0-9.e-]+))?", re.I)


def warehouse_unit(column: Column) -> str:
    """The unit of the warehouse's column, as a correction states it."""
    units = [unit for unit, factor in conversion_factors(column.name).items() if factor == 1]
    return "deg" if column.axis else next(iter(units), "x 1")


def unit_as_written(column: Column, layout: ColumnLayout) -> str | None:
    """The unit and factor of a file's numbers, such as `lb` or `lb x 1.14`. None if the layout converts nothing."""
    factor = (layout.factor or 1) / 10**layout.decimals
    unit = None if layout.unit == warehouse_unit(column) else layout.unit
    conversion = " ".join(filter(None, [unit, f"x {factor:.12g}" if factor != 1 else None]))
    return conversion if conversion and column.kind == "number" else None


def split_unit(text: str | None, column: Column) -> tuple[str | None, ColumnLayout | None]:
    """Split a correction's value into its number and the conversion that it states, if any."""
    parts = _NUMBER_AND_UNIT.fullmatch(text or "") if column.kind == "number" else None
    if not parts or not (parts["unit"] or parts["factor"]):
        return text, None
    unit = parts["unit"] and parts["unit"].lower()
    if unit and unit not in (ANGLES if column.axis else conversion_factors(column.name)):
        return text, None
    try:
        return parts["number"], ColumnLayout(unit=unit, factor=float(parts["factor"]) if parts["factor"] else None)
    except ValueError:
        return text, None
