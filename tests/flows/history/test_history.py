"""The warehouse remembers its earlier results and files."""

import json
import os
import random
import shutil
from unittest.mock import Mock

import pytest

from pandalus.errors import PandalusError, TransientError
from pandalus.flows.changes.fingerprints import file_sha256
from pandalus.flows.explaining.comparison import changed_marts
from pandalus.flows.history.archive import archive_files, archived_path, prune_archive, restore, start_retention
from pandalus.flows.pipeline import run_workspace
from pandalus.workspace import Workspace
from tests.support.folders import column, history_of, put, query

PORTS = "port,latitude_deg,longitude_deg\n"
LAST_RUN = "select max(started_utc)::varchar || '+00:00' from audit.runs"


def ports(numbers):
    return PORTS + "".join(f"P{number},48.8,-67.5\n" for number in numbers)


def test_the_archive_gives_back_what_it_was_given_and_refuses_anything_else(tmp_path):
    workspace, path = Workspace(tmp_path), put(tmp_path, "ports/a.csv", ports(range(9)))
    hashes = {(name := workspace.name_of(path)): (sha256 := file_sha256(path))}
    with pytest.raises(TransientError, match="changed while it was read"):
        archive_files(workspace, {name: "0" * 64})
    archive_files(workspace, hashes)
    assert (workspace.archive.stat().st_mode & 0o077, len(list(workspace.archive.iterdir()))) == (0, 2)
    archived_path(workspace, sha256).write_bytes(archived_path(workspace, sha256).read_bytes()[:-9])
    with pytest.raises(PandalusError, match="is damaged"):
        restore(workspace, name, sha256, tmp_path / "copy")
    archive_files(workspace, hashes, verify=True)
    assert restore(workspace, name, sha256, tmp_path / "copy").read_bytes() == path.read_bytes()


def test_a_version_is_kept_for_its_days_from_when_it_was_replaced(tmp_path):
    (workspace := Workspace(tmp_path)).archive.mkdir()
    for name in ("in_use", "just_replaced", "expired"):
        archived_path(workspace, name).touch()
        os.utime(archived_path(workspace, name), (0, 0))
    start_retention(workspace, ["just_replaced"])
    prune_archive(workspace, ["in_use"], keep_days=1)
    assert sorted(path.stem for path in workspace.archive.iterdir()) == ["in_use", "just_replaced"]


def test_small_losses_add_up_until_they_are_accepted(own):
    folder = own("empty")
    for n_ports in (20, 17):
        put(folder, "ports/a.csv", ports(range(n_ports)))
        run_workspace(folder)
    put(folder, "ports/a.csv", ports(range(15)))
    with pytest.raises(PandalusError, match="ports went from 20 rows to 15, over several runs"):
        run_workspace(folder)
    run_workspace(folder, accept_loss=True)
    assert query(folder, "from audit.row_peaks") == []
    assert column(folder, "select count(*) from audit.row_changes where change = 'removed'") == [5]


@pytest.mark.ci
def test_new_tows_wait_for_catches_that_have_gone_bad_and_a_full_run_chooses_alike(own, cli, monkeypatch):
    monkeypatch.setattr("pandalus.flows.sharing.export.export", Mock())
    folder, tows = own("empty"), "tow_id,date,latitude_deg,longitude_deg,swept_area_km2\nA,2021-08-01,49.5,-66,0.02\n"
    put(folder, "survey_tows/a.csv", tows)
    put(folder, "survey_catches/a.csv", "tow_id,species,catch_kg\nA,8111,5\n")
    run_workspace(folder)
    put(folder, "survey_tows/a.csv", f"{tows}B,2021-08-02,49.6,-66,0.02\n")
    put(folder, "survey_catches/a.csv", "broken")
    outcome = run_workspace(folder, scheduled=True, full=True)
    assert [each.has_stand_in for each in outcome.set_aside.values()] == [True, True]
    assert (column(folder, "select tow_id from raw.survey_tows"), query(folder, "from audit.row_changes")) == (
        ["A"],
        [],
    )
    trial = cli("check", put(folder.parent, "ports/p.csv", ports([1])), "--source", "ports", "--json", "-w", folder)[1]
    assert json.loads(trial)["trial"]["stop"] is None


@pytest.mark.ci
@pytest.mark.parametrize("n_nights", [2, pytest.param(12, marks=pytest.mark.thorough)])
def test_a_release_as_of_a_day_has_the_marts_of_that_day(own, cli, tmp_path, n_nights):
    folder, chance, days = own("shipped"), random.Random(n_nights), {}
    for night in range(n_nights):
        for source in ("supplied_indices", "official_landings"):
            [path] = folder.glob(f"data/raw/{source}/*")
            header, *lines = path.read_text().splitlines(keepends=True)
            path.write_text(header + "".join(chance.sample(lines, len(lines) - chance.randrange(1, 3))))
            path.rename(path.with_name(f"{chance.randrange(2)}.csv"))
        (folder / "pandalus.toml").write_text(f"[tac]\nthreshold_pct = {chance.randrange(50)}\n")
        run_workspace(folder, accept_loss=True)
        (day := tmp_path / f"night-{night}").mkdir()
        shutil.copy(folder / "warehouse.duckdb", day)
        days[column(folder, LAST_RUN)[0]] = Workspace(day)
    for moment, day in list(days.items())[:-1]:
        code, _, err = cli("release", day.root.name, "--as-of", moment, "-w", folder)
        assert code == 0, err
        release = Workspace(folder).release(day.root.name)
        assert (changed_marts(day, release), release.reports.exists()) == ([], False)
        assert changed_marts(day, Workspace(folder)) != []
    assert cli("release", "night-0", "--verify", "-w", folder)[0] == 0
    assert "The history starts with" in cli("release", "old", "--as-of", "2001-01-01", "-w", folder)[2]
    assert "is not a date" in cli("diff", "--since", "Tuesday", "-w", folder)[2]
    assert "is in the future" in cli("diff", "--since", "2972-06-03", "-w", folder)[2]


@pytest.mark.ci
@pytest.mark.dbt
def test_snapshots_give_what_changed_since_a_day_and_a_quiet_night_adds_nothing(own, cli):
    folder = own("empty")
    slips = "trip_id,vessel_id,species,landing_date,landed_kg,stock\n" + "".join(
        f"T{n},V{n},702,2022-06-{10 + n},{1000 * (n + 1)},10\n" for n in range(9)
    )
    put(folder, "quotas/a.csv", "stock,year,quota_t\n10,2022,100\n")
    path = put(folder, "dockside_weights/a.csv", slips)
    run_workspace(folder)
    [first_night] = column(folder, LAST_RUN)
    path.write_text(slips.replace("T4,V4,702,2022-06-14,5000,10\n", ""))
    run_workspace(folder)

    versions = """
        select landing_t, dbt_valid_to is null from history.landings
        inner join audit.runs on dbt_valid_from = started_utc order by dbt_valid_from
    """
    assert [tuple(row.values()) for row in query(folder, versions)] == [(45, False), (40, True)]
    changes = json.loads(cli("diff", "--since", first_night, "--json", "-w", folder)[1])
    assert [(each["row_key"], each["weight_change_kg"]) for each in changes["removed_rows"]] == [
        ("T4|northern_shrimp|", -5000)
    ]
    assert [(each["taken_pct_before"], each["taken_pct_after"]) for each in changes["quotas"]] == [(45, 40)]
    assert "45.0 -> 40.0" in cli("diff", "--since", first_night, "-w", folder)[1]
    remembered = history_of(folder)
    run_workspace(folder)
    assert history_of(folder) == remembered
