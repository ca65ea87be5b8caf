"""Numbers that state their unit, as `68246 lb`. A problem shows a converted value so, and a correction repeats it."""

import re

from pandalus.schemas.declaration import Column
from pandalus.schemas.units import ANGLES, factors
from pandalus.settings.layouts import ColumnLayout

_NUMBER_AND_UNIT = re.compile(r"(?P<number>.+?)\s*(?P<unit>[a-z][a-z0-9_.]*)?(?:\s+x (?P<factor>[0-9.e-]+))?", re.I)


def own_unit(column: Column) -> str:
    """The unit of the warehouse's column, as a correction states it."""
    units = [unit for unit, factor in factors(column.name).items() if factor == 1]
    return "deg" if column.axis else next(iter(units), "x 1")


def unit_as_written(column: Column, layout: ColumnLayout) -> str | None:
    """What follows a file's number to say how its layout converts it, as `lb` or `lb x 1.14`. None if it does not."""
    factor = (layout.factor or 1) / 10**layout.decimals
    unit = None if layout.unit == own_unit(column) else layout.unit
    conversion = " ".join(filter(None, [unit, f"x {factor:.12g}" if factor != 1 else None]))
    return conversion if conversion and column.kind == "number" else None


def split_unit(text: str | None, column: Column) -> tuple[str | None, ColumnLayout | None]:
    """The number of a correction, and the conversion that it states, if any."""
    parts = _NUMBER_AND_UNIT.fullmatch(text or "") if column.kind == "number" else None
    if not parts or not (parts["unit"] or parts["factor"]):
        return text, None
    unit = parts["unit"] and parts["unit"].lower()
    if unit and unit not in (ANGLES if column.axis else factors(column.name)):
        return text, None
    try:
        return parts["number"], ColumnLayout(unit=unit, factor=float(parts["factor"]) if parts["factor"] else None)
    except ValueError:
        return text, None
