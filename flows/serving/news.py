"""Sends the webhook what is new after a run has published. Each thing is sent once, unless the call fails."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Any

from pydantic import BaseModel

from pandalus.common.text import counted, stock_and_year
from pandalus.errors import AlertFact
from pandalus.findings import Finding, group_findings, stocks_of
from pandalus.flows.orchestration.public_text import public_text
from pandalus.flows.publishing.step import Outcome
from pandalus.flows.reading.set_aside import SetAsideReason
from pandalus.flows.run import Progress
from pandalus.flows.serving.quota_alerts import quota_alerts
from pandalus.flows.serving.webhook import notify
from pandalus.older_formats import rows_if_present
from pandalus.settings import Settings
from pandalus.summary.data import freshness, unread_places
from pandalus.summary.news import News, describe_years
from pandalus.warehouse import Connection, open_published
from pandalus.workspace import RAW_FOLDER, Workspace


class _SentNews(BaseModel):
    """The record of what the webhook has been sent."""

    untold_runs: list[str] = []
    """Runs whose news has not reached the webhook."""
    standing: list[AlertFact] = []
    """The lasting troubles that it has heard of."""
    quotas: list[str] = []
    """The shares of quotas that it has heard of."""

    @classmethod
    def read(cls, workspace: Workspace) -> "_SentNews":
        with suppress(OSError, ValueError):
            return cls.model_validate_json(workspace.sent_news.read_bytes())
        return cls()

    def write(self, workspace: Workspace) -> None:
        with suppress(OSError):
            workspace.sent_news.write_text(self.model_dump_json(), encoding="utf-8")


def record_pending_news(workspace: Workspace, outcome: Outcome) -> None:
    """Record that this run has news to send, in case a later step fails."""
    sent = _SentNews.read(workspace)
    sent.untold_runs.append(outcome.run_id)
    sent.write(workspace)


def _standing_problems(db: Connection) -> list[AlertFact]:
    """The problems that last from run to run: unread files, stale sources and the user's failing tests."""
    strays = unread_places(db)
    return [
        *(AlertFact("unread_files", file=f"{RAW_FOLDER}/{each['place']}", count=each["n_files"]) for each in strays),
        *(AlertFact("stale_source", each["source"]) for each in freshness(db) if each["is_stale"]),
        *(
            AlertFact("failing_test", file=each["file"], part=each["name"])
            for each in rows_if_present(db, "failing_tests")
        ),
    ]


def _change_facts(changes: list[dict[str, Any]], removed_files: list[dict[str, Any]]) -> Iterator[AlertFact]:
    """For each source, the rows that were removed, other than with a whole file, and the changes to final years."""
    for source in dict.fromkeys(each["source"] for each in changes):
        own = [each for each in changes if each["source"] == source]
        n_removed = sum(each["n_rows"] for each in own if each["change"] == "removed")
        n_removed -= sum(each["rows_lost"] for each in removed_files if each["source"] == source)
        if n_removed > 0:
            yield AlertFact("removed_rows", source, count=n_removed)
        if final := [each for each in own if each["final_years"] and each["change"] != "removed"]:
            years = describe_years(sorted({year for each in final for year in each["final_years"]}))
            yield AlertFact("changed_final_years", source, count=sum(each["n_rows"] for each in final), part=years)


def _new_facts(news: News) -> list[AlertFact]:
    removed = [each for each in news.removed_files() if each["rows_lost"]]
    return [
        *(AlertFact("removed_file", each["source"], each["file"], each["rows_lost"]) for each in removed),
        *_change_facts(news.row_changes(), removed),
        *(AlertFact("new_rejections", each["source"], each["file"], each["n_rows"]) for each in news.rejections()),
        *(
            AlertFact("unapplied_corrections", file=each["file"], count=each["n_rows"])
            for each in news.unapplied_corrections()
        ),
    ]


def _set_aside_opening(reasons: Collection[SetAsideReason]) -> str:
    n_replaced = sum(reason.has_stand_in for reason in reasons)
    without = [f"without {counted(len(reasons) - n_replaced, 'file')}"] if len(reasons) > n_replaced else []
    replaced = [f"with the last good version of {counted(n_replaced, 'file')}"] if n_replaced else []
    return f"the run published {', and '.join(without + replaced)}."


def _finding_fact(alike: list[Finding]) -> AlertFact:
    first, n_rows = alike[0], sum(each.n_rows or 0 for each in alike)
    part = stock_and_year(stocks_of(alike), first.year) or None
    return AlertFact("finding", first.source, first.file, n_rows or None, part, first.code)


def send_news(workspace: Workspace, settings: Settings, outcome: Outcome, progress: Progress) -> None:
    """Send the webhook what is new since the last run that reached it."""
    sent = _SentNews.read(workspace)
    with open_published(workspace) as db:
        news, standing = News(db, [*sent.untold_runs, outcome.run_id]), _standing_problems(db)
        findings = news.findings_to_review()
        alerts, reached = quota_alerts(db, settings, sent.quotas)
        facts = [
            *(reason.fact for reason in outcome.set_aside.values()),
            # A message is cut short, and rows that are lost tonight matter more than a doubt about old ones.
            *_new_facts(news),
            *map(_finding_fact, group_findings(findings)),
            *(fact for fact in standing if fact not in sent.standing),
        ]
    event, opening = "new_problems", "the run published, with new problems."
    if alerts and not facts:
        event, opening = "quota", "a quota has reached a set share."
    facts = [*alerts, *facts]
    if outcome.set_aside:
        event, opening = "set_aside", _set_aside_opening(outcome.set_aside.values())
    if any(found.bears_on_advice for found in findings):
        event, opening = "set_aside" if outcome.set_aside else "needs_review", f"{opening} The advice needs review."
    if not facts or notify(workspace, event, public_text(opening, facts), progress, facts):
        _SentNews(standing=standing, quotas=reached).write(workspace)
