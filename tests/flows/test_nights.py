"""A night builds only what has changed, and gives exactly the tables of a full run."""

import shutil

import pytest

from pandalus.flows.changes import code as model_code
from pandalus.flows.pipeline import run_workspace
from tests.support.folders import assert_same_tables, column, copy_workspace, query, write
from tests.support.nights import OF_EVERY_YEAR, OF_SOME_YEARS, Fleet, nights
from tests.support.workspaces import dbt_or_replay, start_from

pytestmark = pytest.mark.dbt
BY_YEAR = ("int_vms__intervals", "int_vms__cells", "int_vms__in_closures", "int_privacy__tracks")


@pytest.fixture
def new_fleet(built, shared_folder, tmp_path):
    def make(seed):
        fleet = Fleet(tmp_path / "fleet", seed)
        start_from(built("empty"), fleet.folder)
        with dbt_or_replay(shared_folder, use_dbt=False):
            run_workspace(fleet.folder)
        return fleet

    return make


@pytest.fixture
def assert_equal_to_a_full_run(shared_folder):
    def check(folder):
        afresh = copy_workspace(folder, folder.with_name("afresh"))
        with dbt_or_replay(shared_folder, use_dbt=False):
            run_workspace(afresh, full=True)
        assert_same_tables(folder, afresh)
        for name in BY_YEAR:
            sql = f"from intermediate.{name} order by all"
            assert query(folder, sql) == query(afresh, sql) != []
        shutil.rmtree(afresh)

    return check


@pytest.mark.ci
def test_old_years_that_are_corrected_or_removed_give_the_tables_of_a_full_run(new_fleet, assert_equal_to_a_full_run):
    fleet = new_fleet(1)
    changes = [Fleet.move_the_last_position_of_a_local_year, Fleet.add_a_day, Fleet.remove_a_year]
    assert len(list(nights(fleet, changes))) == len(changes)
    run_workspace(fleet.folder, accept_loss=True)
    assert_equal_to_a_full_run(fleet.folder)


@pytest.mark.thorough
@pytest.mark.parametrize("seed", [2, 3])
def test_any_sequence_of_nights_gives_the_tables_of_a_full_run(new_fleet, assert_equal_to_a_full_run, seed):
    fleet = new_fleet(seed)
    for _ in nights(fleet, OF_SOME_YEARS + OF_EVERY_YEAR):
        run_workspace(fleet.folder, accept_loss=True)
        assert_equal_to_a_full_run(fleet.folder)


@pytest.mark.ci
def test_a_new_day_leaves_old_years_and_the_models_that_it_does_not_alter(new_fleet):
    fleet, said = new_fleet(1), []
    # A table that is built again loses these marks.
    write(fleet.folder, "update intermediate.int_vms__intervals set is_logged = null")
    write(fleet.folder, "update raw.vms_positions set is_unusual = true")
    write(fleet.folder, "update intermediate.int_fishery__landings set landing_t = 7")
    fleet.files["vms_positions/new.csv"] = [("A", f"2019-07-01 1{hour}:00", 49 + hour / 30, -64) for hour in range(3)]
    fleet.save()
    run_workspace(fleet.folder, progress=lambda message, count=None: said.append(message))
    years = "select distinct year(date) from intermediate.int_vms__intervals where is_logged is not null"
    assert column(fleet.folder, years) == [2019]
    assert column(fleet.folder, "select count(*) from raw.vms_positions where not is_unusual") == [3]
    assert column(fleet.folder, "select distinct landing_t from intermediate.int_fishery__landings") == [7]
    assert column(fleet.folder, "select unlogged_h from marts.vms_effort where year = 2019") == [2]
    assert any("did not need it" in each for each in said)


@pytest.mark.thorough
def test_new_code_before_an_incremental_model_builds_every_year_again(new_fleet, monkeypatch):
    fleet = new_fleet(1)
    write(fleet.folder, "update intermediate.int_vms__intervals set is_logged = null")
    changed = {**model_code.model_fingerprints(), "int_vms__speeds": "edited"}
    monkeypatch.setattr(model_code, "model_fingerprints", lambda: changed)
    run_workspace(fleet.folder)
    assert column(fleet.folder, "from intermediate.int_vms__intervals where is_logged is null") == []
