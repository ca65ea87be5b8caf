"""A run that redoes only what changed equals a run from nothing, as sources are emptied and filled again."""

import random
import shutil

import pytest

from pandalus.flows.dbt.invoke import parse_project
from pandalus.flows.pipeline import run_workspace
from pandalus.schemas import SOURCES
from pandalus.warehouse import DEFAULT_MEMORY_LIMIT_MB
from pandalus.workspace import Workspace
from tests.support.folders import assert_same_tables, column, copy_workspace

pytestmark = pytest.mark.dbt


@pytest.fixture(autouse=True)
def _with_the_real_selection(replay, tmp_path, monkeypatch):
    manifest = parse_project(Workspace(tmp_path), DEFAULT_MEMORY_LIMIT_MB)
    monkeypatch.setattr("pandalus.flows.dbt.build.parse_project", lambda *arguments: manifest)
    monkeypatch.setattr("pandalus.flows.dbt.build.dbt_build", replay.dbt_build)


def assert_equal_to_a_full_run(folder):
    run_workspace(folder, accept_loss=True)
    afresh = copy_workspace(folder, folder.with_name("afresh"))
    run_workspace(afresh, full=True)
    assert_same_tables(folder, afresh)
    shutil.rmtree(afresh)


def toggle(folder, source):
    """Move a source's files out of the workspace, or back."""
    inside, outside = folder / "data/raw" / source, folder.with_name(source)
    if outside.exists():
        outside.rename(inside)
    else:
        inside.rename(outside)


@pytest.mark.ci
def test_the_advice_goes_with_the_last_file_of_its_indices(own):
    folder = own("shipped")
    toggle(folder, "supplied_indices")
    assert_equal_to_a_full_run(folder)
    assert column(folder, "select count(projected_harvest_t) from marts.harvest_advice") == [0]


@pytest.mark.thorough
@pytest.mark.parametrize("n_groups", [2, 5])
def test_any_sequence_of_emptying_and_refilling_equals_a_full_run(own, built, n_groups):
    """Every source is emptied and refilled, in `n_groups` groups that are drawn at random."""
    folder, rng = own("every_source"), random.Random(1)
    assert [source for source in SOURCES if not column(folder, f"from raw.{source} limit 1")] == []
    order = rng.sample(sorted(SOURCES), len(SOURCES))
    emptied_at = {source: place % n_groups for place, source in enumerate(order)}
    refilled_at = {source: min(step + rng.randint(1, 2), n_groups) for source, step in emptied_at.items()}
    for step in range(n_groups + 1):
        for source in order:
            if step in (emptied_at[source], refilled_at[source]):
                toggle(folder, source)
        assert_equal_to_a_full_run(folder)
    assert_same_tables(folder, built("every_source"))
