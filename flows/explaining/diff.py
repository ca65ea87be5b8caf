"""Explains how the advice moved between two assessments, by making their differences one at a time."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from pandalus.errors import PandalusError
from pandalus.flows.changes.staleness import published_files, require_current
from pandalus.flows.dbt.lineage import parents_of_numbers, tables_of, upstream
from pandalus.flows.explaining import release
from pandalus.flows.explaining.comparison import (
    MartChange,
    changed_marts,
    changed_raw_files,
    changed_settings,
    settings_values,
    with_new_settings,
)
from pandalus.flows.explaining.revisions import (
    have_same_rows,
    latest_records,
    rows_of_removed_parents,
    without_new_rows,
)
from pandalus.flows.explaining.scratch import ScratchWorkspace, day_read, scratch_workspace
from pandalus.flows.history.archive import StandIns, published_stand_ins
from pandalus.flows.reading.cache import Files
from pandalus.flows.run import Progress, quietly
from pandalus.methods import corrections_between
from pandalus.older_formats import explaining_missing_tables, methods_version_of
from pandalus.schemas import SOURCES
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.settings import Settings, load_settings
from pandalus.settings.migrations import without_corrected_keys
from pandalus.warehouse import last_published_run, open_published, records
from pandalus.workspace import Workspace

METHOD, SETTINGS, NEW_DATA = "method", "settings", "new_data"
_TARGET = "harvest_advice"
_MEASURES = {"indicator_change": "main_indicator", "harvest_change_t": "projected_harvest_t", "tac_change_t": "tac_t"}

Advice = dict[str, dict[str, Any]]
"""A row of `marts.harvest_advice` for each stock."""
Contributions = dict[str, dict[tuple[str, str], tuple[float, float]]]
"""By stock, index and sex: the standardized index, and what it adds to the indicator."""


def latest_advice(workspace: Workspace, year: int | None = None) -> Advice:
    """Each stock's advice of this indicator year, or else of its last year with a harvest, or with an indicator."""
    query = """
        select stock, indicator_year, main_indicator, zone, projected_harvest_t, tac_t, tac_basis, previous_tac_t,
            columns('^(is_provisional|advice_index|advice_scale)$')
        from marts.harvest_advice
        where main_indicator is not null and indicator_year = coalesce(?, indicator_year)
        qualify row_number() over (partition by stock order by projected_harvest_t is null, indicator_year desc) = 1
    """
    with open_published(workspace) as db:
        return {row["stock"]: row for row in records(db, query, [year])}


def _indicator_contributions(workspace: Workspace, advice: Advice) -> Contributions:
    query = """
        select index, sex, standardized,
            weight * standardized / sum(weight * (standardized is not null)::int) over ()
        from intermediate.int_advice__parts
        where stock = ? and year = ? and not is_limit
        -- A rule that reads one series has no change to share out.
        qualify count(*) over () > 1 and standardized is not null
        order by all
    """
    with open_published(workspace) as db:
        return {
            stock: {
                (index, sex): (value, part)
                for index, sex, value, part in db.execute(query, [stock, row["indicator_year"]]).fetchall()
            }
            for stock, row in advice.items()
        }


@dataclass(frozen=True)
class Assessment:
    """A release, or the workspace as it was last published."""

    workspace: Workspace
    settings: Settings
    settings_values: dict[str, Any]
    read_on: date
    version: str
    methods_version: int
    files: dict[str, str]
    sources: set[str]
    stand_ins: StandIns

    @classmethod
    def open(cls, workspace: Workspace, name: str | None) -> "Assessment":
        origin = workspace if name is None else workspace.release(name)
        if name is not None:
            release.verify(origin)
        settings = load_settings(origin.settings_file)
        with open_published(origin) as db, explaining_missing_tables():
            if name is None:
                require_current(db, origin, same_code=False)
            manifest = {} if name is None else release.read_manifest(origin)
            return cls(
                origin,
                settings,
                with_new_settings(without_corrected_keys(manifest.get("settings", {})), settings_values(settings)),
                date.fromisoformat(manifest["read_on"]) if manifest else day_read(db),
                last_published_run(db)["pandalus_version"],
                methods_version_of(db),
                published_files(db),
                {source for (source,) in db.execute("select source from audit.ledger").fetchall()},
                published_stand_ins(db, origin),
            )


@dataclass
class Difference:
    """What differs between two assessments, and the advice after each step from the first to the second."""

    first: Assessment
    second: Assessment
    files: list[tuple[str, str]]
    settings: list[dict[str, Any]]
    marts: list[MartChange]
    before: Advice
    after: Advice
    states: dict[str, Advice] = field(default_factory=dict)
    """The advice after each step. A step that could not be built has none."""
    cutoffs: dict[str, date] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    parts: dict[str, Contributions] = field(default_factory=dict)
    """Those of each state's indicator."""

    @property
    def corrected_methods(self) -> list[str]:
        """The corrections between the two assessments' methods that bear on a mart which changed."""
        versions = sorted(each.methods_version for each in (self.first, self.second))
        return list(corrections_between(versions[0], versions[1], [change.mart for change in self.marts]))

    @property
    def stocks(self) -> list[str]:
        codes = dict.fromkeys(stock.code for each in (self.second, self.first) for stock in each.settings.stocks)
        return [code for code in codes if code in self.before or code in self.after]

    @property
    def steps(self) -> list[dict[str, Any]]:
        """The change in each stock's advice at each step.

        A change is null if either end is unknown, and the next step that has a value then includes it.
        """
        steps: list[dict[str, Any]] = []
        for stock in self.stocks:
            rows = {
                step: {
                    "stock": stock,
                    "step": step,
                    **{key: advice.get(stock, {}).get(key) for key in ("zone", "tac_basis")},
                }
                for step, advice in self.states.items()
            }
            for change, measure in _MEASURES.items():
                self._split(stock, measure, change, rows)
            steps += rows.values()
        return steps

    @property
    def new_data_by_index(self) -> list[dict[str, Any]]:
        """What each index adds to the step `new_data`. One that comes or goes also shifts the others' weights."""
        rows = []
        for stock in self.stocks:
            known = [parts[stock] for step, parts in self.parts.items() if stock in parts and step != NEW_DATA]
            if known and (after := self.parts[NEW_DATA].get(stock)):
                for index, sex in known[-1] | after:
                    (old, old_part), (new, new_part) = (
                        each.get((index, sex), (None, 0)) for each in (known[-1], after)
                    )
                    row = {"stock": stock, "index": index, "sex": sex, "before": old, "after": new}
                    rows.append(row | {"indicator_change": new_part - old_part})
        return rows

    def _split(self, stock: str, measure: str, change: str, rows: dict[str, dict[str, Any]]) -> None:
        last = self.before.get(stock, {}).get(measure)
        for step, advice in self.states.items():
            value = advice.get(stock, {}).get(measure)
            rows[step][change] = None if value is None or last is None else value - last
            last = last if value is None else value
        # An earlier version built the second assessment too: what today's code makes of it is method as well.
        final = self.after.get(stock, {}).get(measure)
        if final is not None and last is not None and final != last:
            rows[METHOD][change] = (rows[METHOD][change] or 0) + final - last


@dataclass
class _StepBuilder:
    """Goes from the first assessment to the second, in one warehouse that is built again after each change."""

    scratch: ScratchWorkspace
    difference: Difference
    year: int | None
    origins: dict[str, Workspace] = field(default_factory=dict)
    first_files: Files = field(default_factory=dict)
    built: Files | None = None
    built_advice: Advice = field(default_factory=dict)

    def step(self, name: str, files: Callable[[], Files], settings: Settings) -> None:
        self.scratch.progress(f"Step: {name}")
        try:
            wanted = files()
            if not self._is_built(wanted):
                self.built = None
                self.scratch.build(wanted, settings, "diff", [_TARGET])
                self.built, self.built_advice = wanted, latest_advice(self.scratch.workspace, self.year)
        except PandalusError as error:
            if name in (METHOD, NEW_DATA):
                raise
            self.built, self.difference.states[name] = None, {}
            self.difference.notes.append(
                f"The step {name} cannot be built alone, so the next takes it in: {str(error).splitlines()[0]}"
            )
        else:
            self.difference.states[name] = self.built_advice
            self.difference.parts[name] = _indicator_contributions(self.scratch.workspace, self.built_advice)

    def _is_built(self, files: Files) -> bool:
        return self.built is not None and all(
            files[name] == self.built[name] or have_same_rows(SOURCES[name], files[name], self.built[name])
            for name in self.origins
        )

    def _read(self, origins: dict[str, Workspace]) -> Files:
        first, second = self.difference.first, self.difference.second
        # Each workspace's files are read as on its own day, with the corrections of the moment.
        files: Files = {}
        for each in (first, second):
            own = {name: origin for name, origin in origins.items() if origin == each.workspace}
            own[CORRECTIONS.name] = origins[CORRECTIONS.name]
            files |= self.scratch.read(own, second.settings, each.read_on, second.stand_ins)
        return files

    def _read_revisions(self) -> Files:
        """The files at this step, without the second assessment's new rows."""
        first, second = self.difference.first.workspace, self.difference.second.workspace
        taken = [name for name, origin in self.origins.items() if origin == second]
        related = [*taken, *filter(None, (SOURCES[name].parent for name in taken))]
        corrections = {CORRECTIONS.name: self.origins[CORRECTIONS.name]}
        after = self._read(dict.fromkeys(related, second) | corrections)
        # The first's files are only compared with, so they are read as they were then.
        before = self.first_files
        files = self._read(self.origins)
        for name in taken:
            files[name] = without_new_rows(SOURCES[name], before, after, self.difference.cutoffs)
            if self.origins.get(SOURCES[name].parent or "") == first:
                files[name] = [*files[name], *rows_of_removed_parents(SOURCES[name], before, after)]
        return files

    def build_steps(self) -> None:
        first, second = self.difference.first, self.difference.second
        self.scratch.start_from(first.workspace)
        self.first_files = self.scratch.read(
            dict.fromkeys(first.settings.declared_sources, first.workspace), first.settings, first.read_on
        )
        self.step(METHOD, lambda: self.first_files, first.settings)
        with open_published(self.scratch.workspace) as db:
            feeding = tables_of("raw", upstream(parents_of_numbers(db), _TARGET)) | {CORRECTIONS.name}
            self.difference.cutoffs = latest_records(db)
        self.origins = dict.fromkeys(sorted(feeding), first.workspace)
        if first.settings != second.settings:
            self.built = None
        self.step(SETTINGS, lambda: self._read(self.origins), second.settings)
        for name in sorted(first.sources | second.sources):
            if name in feeding:
                self.origins[name] = second.workspace
                self.step(name, self._read_revisions, second.settings)
            else:
                self.difference.states[name] = list(self.difference.states.values())[-1]
        self.step(NEW_DATA, lambda: self._read(dict.fromkeys(self.origins, second.workspace)), second.settings)


def compare(first: Assessment, second: Assessment, year: int | None = None) -> Difference:
    """Find what differs between two assessments, without building the steps between them."""
    return Difference(
        first,
        second,
        changed_raw_files(first.files, second.files),
        list(changed_settings(first.settings_values, second.settings_values)),
        changed_marts(first.workspace, second.workspace),
        latest_advice(first.workspace, year),
        latest_advice(second.workspace, year),
    )


def explain(
    workspace: Workspace, first: str, second: str | None = None, year: int | None = None, progress: Progress = quietly
) -> Difference:
    """Explain the change from the release `first` to the release `second`, or to the published warehouse."""
    difference = compare(Assessment.open(workspace, first), Assessment.open(workspace, second), year)
    with scratch_workspace(workspace, progress) as scratch:
        _StepBuilder(scratch, difference, year).build_steps()
    return difference
