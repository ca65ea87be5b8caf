"""Writes `internal/season.html`."""

from datetime import date
from pathlib import Path

from babel.dates import format_date
from jinja2 import Environment, PackageLoader, StrictUndefined

from pandalus.common.locks import holding
from pandalus.notes.catalogue import LANGUAGES
from pandalus.notes.data import Notes
from pandalus.older_formats import explaining_missing_tables
from pandalus.report.language import Language, capital
from pandalus.season.curves import curves_of
from pandalus.season.facts import Rows, gather_season
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace


def _day(day: date, t: Language, with_year: bool = False) -> str:
    return format_date(day, "d MMM y" if with_year else "d MMM", locale=t.code).replace(" ", "\u00a0")


def _shared_caveats(quotas: Rows) -> dict[str, Notes]:
    """For each stock, those that all of its known shares have. They are said once."""
    shared: dict[str, list[str]] = {}
    for quota in (each for each in quotas if not each["reason"]):
        own: list[str] = quota["caveats"] or []
        shared[quota["stock"]] = [each for each in shared.get(quota["stock"], own) if each in own]
    return {stock: notes for stock, notes in shared.items() if notes}


def write_season(workspace: Workspace) -> Path:
    workspace.require_unfrozen()
    with open_published(workspace) as db, explaining_missing_tables():
        season = gather_season(db, workspace)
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
        curves_of=curves_of,
        shared_caveats=_shared_caveats,
        capital=capital,
        day=_day,
    )
    with holding(workspace, "monitor"):
        workspace.make_internal()
        new = workspace.season_page.with_name(f".{workspace.season_page.name}")
        new.write_text(html, encoding="utf-8")
        return new.replace(workspace.season_page)
