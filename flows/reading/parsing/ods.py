"""Checks an ods workbook before calamine reads it, for cells that calamine would misread or could not hold."""

from typing import IO
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import UnreadableFileError
from pandalus.settings.intake import Limits

_TABLE_NAMESPACE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_SPACE_COUNT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}c"
_CELL_BYTES = 32


def _repeat_count(element: Element, attribute: str) -> int:
    return max(int(element.get(_TABLE_NAMESPACE + attribute, 1)), 1)


def _width_and_text_bytes(row: Element) -> tuple[int, int]:
    """The number of a row's columns up to the last that is filled, and the size of their text."""
    width = position = text_bytes = 0
    for cell in row:
        # calamine shows no merged cell of an ods file, whose other rows would pass for blank.
        if _repeat_count(cell, "number-rows-spanned") > 1:
            raise UnreadableFileError("has cells that are merged over rows. Unmerge them, or save it as xlsx.")
        position += (repeats := _repeat_count(cell, "number-columns-repeated"))
        if len(cell) or any(not name.startswith(_TABLE_NAMESPACE) or "formula" in name for name in cell.attrib):
            n_spaces = sum(int(each.get(_SPACE_COUNT, 0)) for each in cell.iter())
            size = n_spaces + sum(
                map(len, [*cell.itertext(), *(text for name, text in cell.items() if "value" in name)])
            )
            width, text_bytes = position, text_bytes + repeats * size
    return width, text_bytes


def require_readable(content: IO[bytes], file_limits: Limits) -> None:
    """Refuse a workbook whose cells would exceed the limit on memory, or are merged over rows."""
    # A few bytes can repeat a cell a billion times, so the cells are counted before they are read.
    n_rows = width = height = size_bytes = 0
    for _, element in iterparse(content):
        if element.tag == _TABLE_NAMESPACE + "table-row":
            n_rows += (repeats := _repeat_count(element, "number-rows-repeated"))
            row_width, text_bytes = _width_and_text_bytes(element)
            if row_width:
                width, height, size_bytes = max(width, row_width), n_rows, size_bytes + repeats * text_bytes
                limits.check_in_memory(size_bytes + width * height * _CELL_BYTES, file_limits)
            element.clear()
        elif element.tag == _TABLE_NAMESPACE + "table":
            n_rows, width, height, size_bytes = 0, 0, 0, size_bytes + width * height * _CELL_BYTES
