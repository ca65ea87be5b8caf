"""What the webhook is told after a run has published: each thing once, and again only if it did not get through."""

from contextlib import suppress

from pydantic import BaseModel

from pandalus.common.text import counted, stock_and_year
from pandalus.errors import Fact
from pandalus.findings import Finding, grouped, stocks_of
from pandalus.flows.orchestration.public_text import public_text
from pandalus.flows.run import Run
from pandalus.flows.serving.quota_alerts import quota_alerts
from pandalus.flows.serving.webhook import notify
from pandalus.summary.data import freshness, unread_places
from pandalus.summary.news import News
from pandalus.warehouse import Connection, open_published
from pandalus.workspace import RAW_FOLDER, Workspace


class _Told(BaseModel):
    """What the last scheduled run left for the next."""

    untold_runs: list[str] = []
    """Runs whose news has not reached the webhook."""
    standing: list[Fact] = []
    """The lasting troubles that it has heard of."""
    quotas: list[str] = []
    """The shares of quotas that it has heard of."""

    @classmethod
    def read(cls, workspace: Workspace) -> "_Told":
        with suppress(OSError, ValueError):
            return cls.model_validate_json(workspace.told.read_bytes())
        return cls()

    def write(self, workspace: Workspace) -> None:
        with suppress(OSError):
            workspace.told.write_text(self.model_dump_json(), encoding="utf-8")


def owe_news(run: Run) -> None:
    """Note that this run has news to tell, in case a later step fails."""
    told = _Told.read(run.workspace)
    told.untold_runs.append(run.run_id)
    told.write(run.workspace)


def _standing(db: Connection) -> list[Fact]:
    strays = unread_places(db)
    return [
        *(Fact("unread_files", file=f"{RAW_FOLDER}/{each['place']}", count=each["n_files"]) for each in strays),
        *(Fact("stale_source", each["source"]) for each in freshness(db) if each["is_stale"]),
    ]


def _new_facts(news: News) -> list[Fact]:
    removed = [each for each in news.removed_files() if each["rows_lost"]]
    return [
        *(Fact("removed_file", each["source"], each["file"], each["rows_lost"]) for each in removed),
        *(Fact("new_rejections", each["source"], each["file"], each["n_rows"]) for each in news.rejections()),
    ]


def _finding_fact(alike: list[Finding]) -> Fact:
    first, n_rows = alike[0], sum(each.n_rows or 0 for each in alike)
    part = stock_and_year(stocks_of(alike), first.year) or None
    return Fact("finding", first.source, first.file, n_rows or None, part, first.code)


def tell_news(run: Run) -> None:
    told = _Told.read(run.workspace)
    with open_published(run.workspace) as db:
        news, standing = News(db, [*told.untold_runs, run.run_id]), _standing(db)
        findings = news.findings_to_review()
        alerts, reached = quota_alerts(db, run.settings, told.quotas)
        facts = [
            *run.set_aside_facts,
            *map(_finding_fact, grouped(findings)),
            *(fact for fact in standing if fact not in told.standing),
            *_new_facts(news),
        ]
    event, opening = "new_problems", "the run published, with new problems."
    if alerts and not facts:
        event, opening = "quota", "a quota has reached a set share."
    facts = [*alerts, *facts]
    if run.set_aside:
        event, opening = "set_aside", f"the run published without {counted(len(run.set_aside), 'file')}."
    if any(found.bears_on_advice for found in findings):
        event, opening = "set_aside" if run.set_aside else "needs_review", f"{opening} The advice needs review."
    if not facts or notify(run.workspace, event, public_text(opening, facts), run.progress, facts):
        _Told(standing=standing, quotas=reached).write(run.workspace)
