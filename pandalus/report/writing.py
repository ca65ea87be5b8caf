"""Writes a report: the page, and its figures and tables as files."""

import csv
import re
import shutil
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import matplotlib
from jinja2 import Environment, PackageLoader, StrictUndefined

from pandalus.common.folders import keep_others, replacing
from pandalus.common.locks import holding
from pandalus.flows.run import Progress, quietly
from pandalus.flows.sharing.export import LIKE_A_FORMULA
from pandalus.flows.sharing.privacy import public_marts
from pandalus.flows.sharing.upgrade import upgrade_if_old
from pandalus.notes.catalogue import LANGUAGES
from pandalus.report import headlines
from pandalus.report.blocks import SIGNIFICANT, Block, Blocks, Figure, Report, Table, TableColumn, Text
from pandalus.report.charts import STYLE
from pandalus.report.facts import gather_facts, kept_scenarios
from pandalus.report.language import Language, capital, decimals_for
from pandalus.report.sections import SECTIONS, ReportSection
from pandalus.settings import load_settings
from pandalus.warehouse import needing_todays_tables
from pandalus.workspace import Workspace

__all__ = ["Written", "write_reports"]


@dataclass(frozen=True)
class Written:
    page: Path
    n_figures: int
    n_tables: int


def _nothing_to_show(report: Report, section: ReportSection) -> Text:
    t = report.t
    if section.mart and report.n_withheld(section.mart)[0]:
        least = report.min_vessels
        return Text(
            t(
                f"All of this is withheld: it comes from under {least} vessels.",
                f"Tout est masqué ici : les données proviennent de moins de {least} navires.",
            )
        )
    sources = ", ".join(f"{t.word(name, 'source')} (data/raw/{name})" for name in section.needs.split())
    return Text(
        t(
            f"No data. To fill this section, supply: {sources}.",
            f"Aucune donnée. Pour remplir cette section, fournir : {sources}.",
        )
    )


def _cell(report: Report, column: TableColumn, value: Any) -> str:
    t = report.t
    if isinstance(value, bool):
        return t("yes", "oui") if value else t("no", "non")
    if value is None or (column.decimals is not None and not isinstance(value, str)):
        decimals = decimals_for(value or 0, digits=3) if column.decimals == SIGNIFICANT else column.decimals or 0
        return t.number(value, decimals, column.sign)
    return report.year_label(value) if column.key == "year" else str(value)


def _write_table(report: Report, table: Table, path: Path) -> None:
    """Write a table as CSV that each language's spreadsheet opens, with the digits that the page shows."""

    def plain(column: TableColumn, value: Any) -> str:
        text = "" if value is None else _cell(report, column, value)
        if column.decimals is not None and not isinstance(value, str):
            return text.replace(report.t(",", "\u202f"), "").replace("\u2212", "-").lstrip("+")
        return f"'{text}" if re.search(LIKE_A_FORMULA, text) else text

    heading, mark = (
        ([report.t("Data", "Données")], [report.t("SIMULATED", "SIMULÉES")]) if report.is_simulated else ([], [])
    )
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=report.t(",", ";"))
        writer.writerow([column.heading for column in table.columns] + heading)
        writer.writerows([plain(column, row[column.key]) for column in table.columns] + mark for row in table.rows)


@contextmanager
def _drawing() -> Iterator[None]:
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(STYLE)
        # The reader's browser has the fonts; ours only measure the text.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def _save(report: Report, figures: list[Figure], tables: list[Table], folder: Path, new: Path) -> None:
    """Fill the new version of a folder, keeping what a user has put in the old one."""
    for number, figure in enumerate(figures, start=1):
        (new / f"figure-{number:02}-{figure.name}.svg").write_text(figure.svg, encoding="utf-8")
    for number, table in enumerate(tables, start=1):
        _write_table(report, table, new / f"table-{number:02}-{table.name}.csv")
    keep_others(folder, new, lambda name: bool(re.fullmatch(r"figure-\d\d-.*\.svg|table-\d\d-.*\.csv", name)))


def _write(report: Report, folder: Path) -> Written:
    with _drawing():
        made = [(section, [block for block in section.blocks(report) if block]) for section in SECTIONS]
    sections: list[tuple[ReportSection, list[Block]]] = [
        (section, blocks or [_nothing_to_show(report, section)])
        for section, blocks in made
        if blocks or not section.is_optional
    ]
    figures = [block for _, blocks in sections for block in blocks if isinstance(block, Figure)]
    tables = [block for _, blocks in sections for block in blocks if isinstance(block, Table)]
    templates = Environment(
        loader=PackageLoader("pandalus.report", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    html = templates.get_template("page.html").render(
        t=report.t,
        capital=capital,
        species=report.species(report.facts.setting("target_species")),
        run=report.facts.run,
        level=report.t.percent(report.facts.setting("resampling", "confidence_pct")),
        warnings=headlines.warnings(report),
        headlines=headlines.headlines(report),
        data_problems=headlines.data_problems(report),
        sections=sections,
        numbers={id(block): number for blocks in (figures, tables) for number, block in enumerate(blocks, start=1)},
        id=id,
        cell=lambda column, row: _cell(report, column, row[column.key]),
    )
    page = folder / f"assessment-{report.t.code}.html"
    with replacing(page.with_suffix("")) as new:
        _save(report, figures, tables, page.with_suffix(""), new)
        (new / page.name).write_text(html, encoding="utf-8")
    shutil.move(page.with_suffix("") / page.name, page)
    return Written(page, len(figures), len(tables))


@contextmanager
def _reporting(workspace: Workspace) -> Iterator[Report]:
    min_vessels = load_settings(workspace.settings_file).privacy.min_vessels
    with (
        holding(workspace, "report"),
        needing_todays_tables(),
        public_marts(workspace, min_vessels, in_english=False) as db,
    ):
        yield Report(db, gather_facts(workspace), Language("en"), min_vessels)


def write_apart(workspace: Workspace, folder: Path, blocks: Callable[[Report], Blocks]) -> None:
    """Write these figures and tables as files, with no page."""
    with _reporting(workspace) as report, _drawing(), replacing(folder) as new:
        made = list(blocks(report))
        figures = [block for block in made if isinstance(block, Figure)]
        _save(report, figures, [block for block in made if isinstance(block, Table)], folder, new)


def write_reports(
    workspace: Workspace,
    languages: tuple[str, ...] = LANGUAGES,
    folder: Path | None = None,
    progress: Progress = quietly,
) -> list[Written]:
    """Write the report in each language, into `folder` or else the workspace's `reports/`.

    The scenarios that the settings keep are brought up to date first.
    """
    upgrade_if_old(workspace, progress)
    scenarios = kept_scenarios(workspace, progress)
    with _reporting(workspace) as report:
        return [
            _write(replace(report, t=Language(code), scenarios=scenarios), folder or workspace.reports)
            for code in languages
        ]
