"""Reads a file's content as a run would, without a workspace."""

import io
from dataclasses import replace
from datetime import date

import openpyxl
import polars as pl

from pandalus.flows.reading.parsing import ReadOptions, parse_file
from pandalus.settings import settings_from

TODAY = date(2024, 1, 1)


def parse(content, source="official_landings", layout=None, corrections=(), limits=None, **reading):
    """Parse a file's content, and join all of its batches into one."""
    layouts = [{"source": source, **layout}] if layout else []
    settings = settings_from({"reading": reading, "layouts": layouts, "limits": limits or {}})
    declared = settings.declared_sources[source]
    options = ReadOptions.of(declared, settings, settings.layouts[0].by_source()[0] if layout else None, corrections)
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    batches = list(parse_file(file, declared, options, TODAY))
    parts = ("rows", "problems", "changes", "skipped")
    return replace(batches[0], **{part: pl.concat(getattr(batch, part) for batch in batches) for part in parts})


def problems(parsed):
    return parsed.problems.select("line", "column_name", "value", "rule", "rejects").rows()


def workbook(*sheets, formats=None, epoch=None):
    """An xlsx file with these lists of rows. `formats` are number formats, by cell of the first sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    book.epoch = epoch or book.epoch
    for number, rows in enumerate(sheets, start=1):
        sheet = book.create_sheet(f"Feuil{number}")
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        book.worksheets[0][cell].number_format = number_format
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def parquet(table):
    file = io.BytesIO()
    table.write_parquet(file)
    return file.getvalue()
