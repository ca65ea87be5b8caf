"""Writes a report as a web page, with its figures and tables as files beside it."""

import base64
import csv
import re
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from pandalus.common.folders import copy_user_files, replacing_folder
from pandalus.flows.sharing.export import LIKE_A_FORMULA
from pandalus.report import headlines
from pandalus.report.blocks import Figure, Table, TableColumn, spans_of
from pandalus.report.document import SUMMARY, Document
from pandalus.report.language import capitalize_first, xml_safe
from pandalus.report.results import Report


def write_table(report: Report, table: Table, path: Path) -> None:
    """Write a table as CSV that each language's spreadsheet opens, with the digits that the page shows."""

    def csv_cell(column: TableColumn, value: Any) -> str:
        text = "" if value is None else report.format_cell(column, value)
        if column.decimals is not None and not isinstance(value, str):
            return text.replace(report.t(",", "\u202f"), "").replace("\u2212", "-").lstrip("+")
        return f"'{text}" if re.search(LIKE_A_FORMULA, text) else text

    heading, mark = (
        ([report.t("Data", "Données")], [report.t("SIMULATED", "SIMULÉES")]) if report.is_simulated else ([], [])
    )
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=report.t(",", ";"))
        writer.writerow([column.heading for column in table.columns] + heading)
        writer.writerows([csv_cell(column, row[column.key]) for column in table.columns] + mark for row in table.rows)


def save_files(report: Report, numbered_blocks: Iterable[tuple[int, Figure | Table]], folder: Path, new: Path) -> None:
    """Write the figures and tables as files in `new`, which will replace `folder`. A user's own files are kept."""
    for number, block in numbered_blocks:
        stem = f"{block.kind}-{number:02}-{block.name}"
        if isinstance(block, Table):
            write_table(report, block, new / f"{stem}.csv")
        elif svg := block.picture.as_svg():
            (new / f"{stem}.svg").write_text(svg, encoding="utf-8")
    copy_user_files(folder, new, lambda name: bool(re.fullmatch(r"figure-\d+-.*\.svg|table-\d+-.*\.csv", name)))


def _as_data_url(bitmap: bytes) -> str:
    return f"data:image/{'png' if bitmap[1:4] == b'PNG' else 'jpeg'};base64,{base64.b64encode(bitmap).decode()}"


def write_page(document: Document, page: Path) -> None:
    report = document.report
    templates = Environment(
        loader=PackageLoader("pandalus.report", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    html = templates.get_template("page.html").render(
        t=report.t,
        capitalize_first=capitalize_first,
        document=document,
        summary=next((chapter for chapter in document.chapters if chapter.name == SUMMARY), None),
        chapters=[chapter for chapter in document.chapters if chapter.name != SUMMARY],
        zone_table=headlines.zone_table(report, document.headlines, document.notes) if document.is_advisory else [],
        footnotes=[],
        spans_of=spans_of,
        as_data_url=_as_data_url,
        cell=lambda column, row: report.format_cell(column, row[column.key]),
    )
    with replacing_folder(page.with_suffix("")) as new:
        save_files(report, document.numbered_blocks(), page.with_suffix(""), new)
        (new / page.name).write_text(xml_safe(html), encoding="utf-8")
    shutil.move(page.with_suffix("") / page.name, page)
