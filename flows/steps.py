"""The steps of a run, as plain functions. `refresh.py` gives their order.

Those of a scheduled run import their code when they are called, since it is slow to import and most runs need none.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from pandalus.flows.dbt.step import Build, build_draft
from pandalus.flows.failures import step
from pandalus.flows.loading.step import Draft, load_draft
from pandalus.flows.publishing.step import Outcome, publish_draft
from pandalus.flows.reading import step as reading
from pandalus.flows.reading.reader import Feed, feeds_by_source
from pandalus.flows.reading.step import Inputs, SourceFiles
from pandalus.flows.run import Run
from pandalus.settings.databases import Destination, SourceConnection

_READING = "Reading and validating"


@step("Pulling")
def pull(run: Run, connection: SourceConnection) -> Any:
    """Take a snapshot of another database's rows into `data/raw/`."""
    from pandalus.flows.databases import pull as pulling

    pulled = pulling.pull(run.workspace, connection)
    run.progress(f"  {pulled.summary(run.workspace)}")
    return pulled


@step(_READING)
def find_files(run: Run, pulls: Sequence[Any]) -> dict[str, list[Feed]]:
    """List the raw files of each source. It comes after the `pulls`, which write some of them."""
    return feeds_by_source(run.workspace, run.settings)


@step(_READING, announced=False)
def read_source(run: Run, source: str, feeds: dict[str, list[Feed]], corrections: SourceFiles | None) -> SourceFiles:
    """Parse, correct and validate the files of one source."""
    return reading.read_source(run, source, feeds[source], corrections)


@step(_READING, announced=False)
def collect(run: Run, sources: Sequence[SourceFiles]) -> Inputs:
    """Stop on unreadable files, or in a scheduled run set the bad ones aside. Archive the others."""
    return reading.collect_inputs(run, sources)


@step("Loading")
def load(run: Run, inputs: Inputs) -> Draft:
    """Copy the warehouse to a draft, and load the sources that changed."""
    return load_draft(run, inputs)


@step("Building")
def build(run: Run, draft: Draft) -> Build:
    """Have dbt build and test the models downstream of what changed."""
    return build_draft(run, draft)


@step("Publishing")
def publish(run: Run, draft: Draft, built: Build) -> Outcome:
    """Rename the draft over the warehouse."""
    return publish_draft(run, draft, built)


@step("Exporting")
def export(run: Run, outcome: Outcome) -> None:
    """Write the public marts to `exports/`."""
    from pandalus.flows.serving.news import record_pending_news
    from pandalus.flows.sharing import export as exporting

    record_pending_news(run.workspace, outcome)
    exporting.export(run.workspace, run.settings, run.progress)


@step("Pushing")
def push(run: Run, outcome: Outcome, destination: Destination) -> None:
    """Replace the copy of the published results in another database."""
    from pandalus.flows.databases import push as pushing

    run.progress(f"  {pushing.push(run.workspace, run.settings, destination).summary(destination)}")


@step("Releasing")
def release(run: Run, outcome: Outcome) -> None:
    """Freeze the published assessment under today's date."""
    from pandalus.flows.serving.releasing import release_unattended

    name = f"annual-{datetime.now(ZoneInfo(run.settings.schedule_time_zone)):%Y-%m-%d}"
    release_unattended(run.workspace, name, run.progress)
    run.progress(f"  releases/{name}")
