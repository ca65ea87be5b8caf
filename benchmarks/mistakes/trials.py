"""Builds the sound workspace of each seed, and runs Pandalus on a copy of it for each mistake."""

import json
import os
import shutil
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any
from unittest.mock import patch

import tomlkit

from benchmarks.mistakes.files import FileMistake
from benchmarks.mistakes.fishery import SETTINGS, make_small_fishery
from benchmarks.mistakes.kinds import KINDS
from benchmarks.mistakes.planting import mistake_of, plant
from benchmarks.mistakes.scoring import Found, Harvest, MistakeTrial, RunAdvice, is_enough, score_trial
from benchmarks.mistakes.workspaces import WORKSPACES
from pandalus.commands.init import init_workspace
from pandalus.errors import PandalusError, TransientError, UsageError
from pandalus.flows.changes.code import code_fingerprints
from pandalus.flows.dbt.build import build_models
from pandalus.flows.pipeline import run_workspace
from pandalus.simulation.dimensions import PRESET
from pandalus.simulation.files import write_records
from pandalus.simulation.randomness import stream
from pandalus.warehouse import connect, records
from pandalus.workspace import Workspace
from tests.support.replay import replay_of

small_fishery = cache(make_small_fishery)
_code_hashed_once = cache(code_fingerprints)


def read_advice(workspace: Workspace) -> RunAdvice:
    with connect(workspace.warehouse, read_only=True) as db:
        advice = db.execute("select stock, harvest_year, projected_harvest_t, needs_review from marts.harvest_advice")
        harvests = {(stock, year): Harvest(*rest) for stock, year, *rest in advice.fetchall()}
        found = db.execute(
            """
            select code, source, stock, year, (notes ->> '$[*].cause')[1], harvest_effect_pct
            from audit.findings where severity = 'review' and accepted_reason is null
            """
        )
        return RunAdvice(harvests, {Found(*row) for row in found.fetchall()})


_sound_advice = cache(read_advice)


def _copy_workspace(workspace: Workspace, folder: Path) -> Workspace:
    """Copy a workspace into a folder, with hard links for its large files."""
    # A linked file must never be written in place. A run replaces the warehouse by a rename, so that is safe.

    def link_or_copy(source: str, target: str) -> None:
        (os.link if Path(source).suffix in (".duckdb", ".parquet") else shutil.copy)(source, target)

    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(workspace.root, folder, copy_function=link_or_copy, ignore=shutil.ignore_patterns("dbt"))
    return Workspace(folder)


def _write_settings(workspace: Workspace, settings: dict[str, Any]) -> None:
    workspace.settings_file.unlink()
    init_workspace(workspace.root, PRESET, **settings)


def _accept_findings(workspace: Workspace) -> None:
    query = "select code, about, source, stock, year, size from audit.findings where severity = 'review'"
    with connect(workspace.warehouse, read_only=True) as db:
        found = [{key: value for key, value in row.items() if value is not None} for row in records(db, query)]
    entries = tomlkit.dumps({"accepted_findings": [each | {"reason": "It is in the sound data."} for each in found]})
    workspace.settings_file.write_text(f"{workspace.settings_file.read_text('utf-8')}\n{entries}", "utf-8")


@dataclass(frozen=True)
class Benchmark:
    """The folder in which the workspaces of the benchmark are built, and how they are built."""

    folder: Path
    with_dbt: bool = False
    """Whether dbt builds every model. If not, its compiled code is run for the advice and the findings alone."""
    accepts_sound_findings: bool = False
    """Whether the findings of the sound data are accepted, at their sizes, before any mistake is planted."""

    @property
    def empty(self) -> Workspace:
        return Workspace(self.folder / "empty")

    def sound(self, name: int | str) -> Workspace:
        """The sound workspace of a seed of the small fishery, or of a name of `WORKSPACES`."""
        return Workspace(self.folder / f"sound-{name}")

    def compile_models(self) -> None:
        if not self.empty.settings_file.exists():
            init_workspace(self.empty.root, PRESET, **SETTINGS)
        run_workspace(self.empty.root, full=True)

    @contextmanager
    def _patch_build(self) -> Iterator[None]:
        """Within this context, a run replays dbt's compiled code unless `with_dbt`, and hashes the code only once."""

        def replayed(workspace: Workspace, changed: list[str] | None, memory_mb: int, on_model: Any, *_: Any) -> Any:
            replay = replay_of(self.empty.root)
            targets = {"harvest_advice", "findings"} & replay.parents.keys()
            return replay.build_models(workspace, changed, memory_mb, on_model, sorted(targets))

        with (
            patch("pandalus.flows.dbt.step.build_models", build_models if self.with_dbt else replayed),
            patch("pandalus.flows.loading.step.code_fingerprints", _code_hashed_once),
        ):
            yield

    def run(self, workspace: Workspace) -> RunAdvice:
        with self._patch_build():
            # As on a first load, no earlier run shows that rows were lost.
            run_workspace(workspace.root, accept_loss=True)
        return read_advice(workspace)

    def build_sound(self, name: int | str) -> RunAdvice:
        workspace = _copy_workspace(self.empty, self.sound(name).root)
        if isinstance(name, str):
            WORKSPACES[name](workspace.root)
        else:
            write_records(workspace.root, small_fishery(name).records)
        advice = self.run(workspace)
        if self.accepts_sound_findings and advice.findings:
            _accept_findings(workspace)
            self.run(workspace)
        return advice

    def _score(self, trial: MistakeTrial, plant_in: Callable[[Workspace], None], keep: bool) -> MistakeTrial:
        """Plant a mistake in a copy of the trial's sound workspace, run it and score the result."""
        start_s, sound = time.process_time(), self.sound(trial.seed)
        plant_in(workspace := _copy_workspace(sound, self.folder / trial.name))
        try:
            score_trial(trial, _sound_advice(sound), self.run(workspace))
        except PandalusError as error:
            # Only an error about the input has facts: a crash or a failed test of the models has none.
            is_refusal = isinstance(error, UsageError) or (bool(error.facts) and not isinstance(error, TransientError))
            trial.outcome = trial.latest_outcome = "stopped" if is_refusal else "crashed"
            trial.error = str(error).splitlines()[0]
        if not keep:
            shutil.rmtree(workspace.root)
        trial.cpu_s = round(time.process_time() - start_s, 2)
        return trial

    def trial(self, seed: int, kind: str, number: int, keep: bool = False) -> MistakeTrial:
        """Try a mistake of one of the `KINDS`, in a seed's small fishery."""
        planted = plant(stream(seed, f"{kind} {number}"), small_fishery(seed), mistake_of(kind, number))

        def plant_in(workspace: Workspace) -> None:
            for source in planted.records:
                shutil.rmtree(workspace.raw / source, ignore_errors=True)
            write_records(workspace.root, planted.records)
            if planted.mistake.settings:
                _write_settings(workspace, {**SETTINGS, **planted.mistake.settings})

        return self._score(MistakeTrial(seed, kind, number, planted.mistake.name, str(planted.scope)), plant_in, keep)

    def file_trial(self, set_name: str, number: int, keep: bool = False) -> MistakeTrial:
        """Try one of a set of mistakes that edit files."""
        mistake = file_mistakes(set_name)[number]

        def plant_in(workspace: Workspace) -> None:
            for edit in mistake.edits:
                edit(workspace.root)

        return self._score(
            MistakeTrial(mistake.workspace, set_name, number, mistake.name, mistake.workspace), plant_in, keep
        )


def file_mistakes(set_name: str) -> list[FileMistake]:
    """The mistakes of a module of `benchmarks.mistakes.sets`."""
    return list(import_module(f"benchmarks.mistakes.sets.{set_name}").MISTAKES)


def read_log(log: Path) -> list[MistakeTrial]:
    return [MistakeTrial(**json.loads(line)) for line in log.read_text().splitlines()] if log.exists() else []


def run_kind(
    kind: str, benchmark: Benchmark, seeds: Sequence[int], n_moved: int, max_trials: int, log: Path
) -> list[MistakeTrial]:
    """Run trials of a kind until each of its mistakes is tried and enough have moved a harvest.

    Trials that are already in the log are not run again.
    """
    logged = {(trial.seed, trial.number): trial for trial in read_log(log) if trial.kind == kind}
    trials: list[MistakeTrial] = []
    while len(trials) < max_trials and not is_enough(trials, len(KINDS[kind]), n_moved):
        number = len(trials)
        seed = seeds[number % len(seeds)]
        if (trial := logged.get((seed, number))) is None:
            trial = benchmark.trial(seed, kind, number)
            with log.open("a") as file:
                file.write(json.dumps(asdict(trial)) + "\n")
        trials.append(trial)
    return trials
