import shutil
from unittest.mock import Mock

import pytest

from benchmarks.mistakes.edits import multiply
from benchmarks.mistakes.kinds import Mistake
from benchmarks.mistakes.scoring import (
    Found,
    Harvest,
    MistakeTrial,
    RunAdvice,
    describe_false_alarms,
    score_trial,
    table_of_kinds,
)
from benchmarks.mistakes.trials import Benchmark


def advice(*harvests):
    """Of one stock, from 2001 on. Each harvest is its tonnes and whether it needs review."""
    return RunAdvice({("north", 2001 + at): Harvest(*harvest) for at, harvest in enumerate(harvests)}, set())


def compared(sound, mistaken):
    trial = MistakeTrial(seed=1, kind="wrong_unit", number=0, mistake="", scope="")
    score_trial(trial, sound, mistaken)
    return trial


@pytest.mark.parametrize(
    ("mistaken", "outcome", "latest_outcome"),
    [
        (advice((109, False), (91, True)), "harmless", "harmless"),
        (advice((100, False), (111, True)), "told", "told"),
        (advice((100, True), (89, False)), "missed", "missed"),
        (advice((150, False), (150, True)), "missed", "told"),
        (advice((100, False), (0, False)), "missed", "missed"),
        (advice((100, False), (None, False)), "no_number", "no_number"),
        (advice((100, False)), "no_number", "no_number"),
        (advice((150, False), (None, False)), "missed", "no_number"),
    ],
)
def test_a_mistake_is_told_only_if_every_harvest_that_moved_is(mistaken, outcome, latest_outcome):
    trial = compared(advice((100, False), (100, False)), mistaken)
    assert (trial.outcome, trial.latest_outcome) == (outcome, latest_outcome)


def test_a_false_alarm_tells_nothing():
    sound = advice((100, True), (100, False))
    assert compared(sound, advice((150, True), (100, False))).outcome == "missed"
    assert "1 of 2 (50.0%)" in describe_false_alarms([sound])


def test_a_harvest_that_rises_from_zero_has_moved():
    assert compared(advice((0, False)), advice((5, False))).outcome == "missed"


@pytest.mark.parametrize(("cause", "is_right"), [("pounds", True), ("feet", False)])
def test_a_suggested_cause_is_scored_against_the_mistake(cause, is_right):
    trial = MistakeTrial(1, "wrong_unit", 0, mistake="slips in pounds", scope="")
    found = Found("slips_off_estimates", "dockside_weights", "north", 2000, cause, 50)
    score_trial(trial, advice((100, False)), advice((200, True))._replace(findings={found}))
    assert (trial.has_right_causes, trial.stated_pct, trial.rebuilt_pct) == (is_right, 50, 50)


def test_a_stop_is_told_and_a_crash_is_not():
    outcomes = ["told", "missed", "stopped", "no_number", "crashed", "harmless"]
    trials = [
        MistakeTrial(1, "wrong_unit", number, mistake="", scope="", outcome=outcome)
        for number, outcome in enumerate(outcomes)
    ]
    assert "| All | 6 | 1 of 2 (50.0%) | 1 | 1 | 1 | 1 | 3 of 5 (60.0%) |" in table_of_kinds(trials)


@pytest.mark.thorough
def test_a_trial_tells_a_move_from_a_stop_and_a_crash(built, tmp_path, monkeypatch):
    benchmark = Benchmark(tmp_path)
    shutil.copytree(built("empty"), benchmark.empty.root)
    benchmark.build_sound(1)

    def trial_of(source, edit):
        mistake = Mistake("ours", {source: edit}, extents=["file"], years=[2006])
        monkeypatch.setattr("benchmarks.mistakes.trials.mistake_of", lambda kind, number: mistake)
        return benchmark.trial(1, "wrong_unit", 0)

    assert trial_of("survey_tows", multiply(1.01, "wing_spread_m")).outcome == "harmless"
    assert trial_of("survey_tows", multiply(3, "wing_spread_m")).move_pct < -10
    assert trial_of("dockside_weights", multiply(-1, "landed_kg")).outcome == "stopped"
    monkeypatch.setattr("tests.support.replay.Replay.build_models", Mock(side_effect=ZeroDivisionError))
    assert trial_of("survey_tows", multiply(3, "wing_spread_m")).outcome == "crashed"
