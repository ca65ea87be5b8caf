"""Writes `internal/season.html`."""

from datetime import date
from pathlib import Path

from babel.dates import format_date
from jinja2 import Environment, PackageLoader, StrictUndefined

from pandalus.common.locks import workspace_lock
from pandalus.notes.catalogue import LANGUAGES, words
from pandalus.notes.data import Notes, with_stock_name
from pandalus.notes.wording import number
from pandalus.older_formats import explaining_missing_tables
from pandalus.report.language import Language, capitalize_first
from pandalus.season.curves import landing_curves
from pandalus.season.facts import Rows, read_season_facts
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def _format_day(day: date, language: Language, with_year: bool = False) -> str:
    return format_date(day, "d MMM y" if with_year else "d MMM", locale=language.code).replace(" ", "\u00a0")


def _shared_caveats(quotas: Rows) -> dict[str, Notes]:
    """For each stock, the caveats that all of its quotas with a known uptake have. The page shows these only once."""
    shared: dict[str, list[str]] = {}
    for quota in (each for each in quotas if not each["reason"]):
        caveats: list[str] = quota["caveats"] or []
        shared[quota["stock"]] = [each for each in shared.get(quota["stock"], caveats) if each in caveats]
    return {stock: notes for stock, notes in shared.items() if notes}


def write_season(workspace: Workspace) -> Path:
    """Write the season's page, in English and French, and return its path."""
    workspace.require_unfrozen()
    with open_published(workspace) as db, explaining_missing_tables():
        season = read_season_facts(db, workspace)

    def named(notes: Notes, language: Language) -> Notes:
        names = {code: language(stock["name"], stock["name_fr"]) for code, stock in season.stocks.items()}
        return [with_stock_name(each, names) for each in notes]

    templates = Environment(
        loader=PackageLoader("pandalus", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    html = templates.get_template("season/page.html").render(
        season=season,
        languages=[Language(code) for code in LANGUAGES],
        today=date.today(),
        landing_curves=landing_curves,
        shared_caveats=_shared_caveats,
        named=named,
        number=number,
        evidence_kinds=words()["evidence"],
        capitalize_first=capitalize_first,
        format_day=_format_day,
    )
    with workspace_lock(workspace, "monitor"):
        workspace.make_internal()
        new = workspace.season_page.with_name(f".{workspace.season_page.name}")
        new.write_text(html, encoding="utf-8")
        return new.replace(workspace.season_page)
