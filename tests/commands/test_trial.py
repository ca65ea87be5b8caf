"""`check` tries a delivery against what is loaded. The fishery here is simulated."""

import json

import polars as pl
import pytest

from pandalus.common.locks import workspace_lock
from pandalus.flows.pipeline import run_workspace
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import column, new_workspace, put, set_settings

INDICES = "stock,year,sex,npue_n_h,abundance_million\n"
NEW_YEAR = INDICES + "estuary,2022,male,17000,40\nestuary,2022,female,18000,35\n"
OLD_INDICES = "data/raw/supplied_indices/dfo-2022-027-table-25.csv"


@pytest.fixture
def check(cli, tmp_path):
    """Checks a file of this name and content from outside the workspace, which must stay as it is."""

    def files_in(folder):
        return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock"}

    def run(folder, source, name, content, *flags):
        (tmp_path / name).write_text(content)
        before = files_in(folder)
        code, out, err = cli("check", tmp_path / name, "--source", source, "-w", folder, *flags)
        assert files_in(folder) == before
        assert "Error" not in err
        return code, json.loads(out) if "--json" in flags else " ".join(out.split())

    return run


def slips_of_2021(folder):
    [path] = folder.glob("data/raw/dockside_weights/*2021*")
    return path.name, pl.read_csv(path, infer_schema=False)


@pytest.mark.ci
def test_a_sound_delivery_is_clear_and_moves_the_advice_as_a_run_does(own, check):
    folder = own("shipped")
    code, told = check(folder, "supplied_indices", "new.csv", NEW_YEAR, "--json", "--strict")
    trial = told["trial"]
    assert (code, told["ok"], trial["file"]) == (0, True, "data/raw/supplied_indices/new.csv")
    assert [trial[side]["estuary"]["indicator_year"] for side in ("advice_before", "advice_after")] == [2021, 2022]
    put(folder, "supplied_indices/new.csv", NEW_YEAR)
    run_workspace(folder)
    harvest = "select projected_harvest_t from marts.harvest_advice where stock = 'estuary' and indicator_year = 2022"
    assert column(folder, harvest) == [trial["advice_after"]["estuary"]["projected_harvest_t"]]
    assert "already has this file" in check(folder, "supplied_indices", "new.csv", NEW_YEAR)[1]


@pytest.mark.ci
def test_a_year_in_pounds_needs_review(own, check):
    folder = own("two_years")
    name, slips = slips_of_2021(folder)
    pounds = slips.with_columns(pl.col("landed_kg").cast(pl.Float64, strict=False) / 0.45359237).write_csv()
    trial = check(folder, "dockside_weights", name, pounds, "--json")[1]["trial"]
    assert (trial["replaces_file"], trial["is_clear"]) == (True, False)
    assert {each["year"] for each in trial["new_findings"] if each["severity"] == "review"} == {2021}
    assert all(row["needs_review"] for row in trial["advice_after"].values())


@pytest.mark.ci
def test_a_month_of_slips_sent_again_without_their_numbers_needs_review(own, check):
    folder = own("two_years")
    june = slips_of_2021(folder)[1].filter(pl.col("landing_date").str.starts_with("2021-06")).drop("slip_id")
    code, out = check(folder, "dockside_weights", "june.csv", june.write_csv(), "--strict")
    assert code == 1
    for words in ("0 rejected", "Review (new, counted_twice): dockside_weights", "NEEDS REVIEW", "NOT CLEAR"):
        assert words in out


@pytest.mark.ci
def test_a_new_layout_for_a_loaded_file_is_compared_with_the_last_run(own, check):
    folder = own("two_years")
    name = slips_of_2021(folder)[0]
    set_settings(folder, f'[[layouts]]\nsource = "dockside_weights"\nfiles = "{name}"\ncolumns.landed_kg.factor = 2')
    content = (folder / "data/raw/dockside_weights" / name).read_text()
    trial = check(folder, "dockside_weights", name, content, "--json")[1]["trial"]
    assert (trial["is_loaded"], trial["is_isolated"], trial["is_clear"]) == (True, False, False)
    before, after = (trial[side]["sept_iles"]["projected_harvest_t"] for side in ("advice_before", "advice_after"))
    assert after > 1.5 * before


@pytest.mark.thorough
def test_a_file_is_tried_in_every_source_that_it_feeds(own, check):
    folder = own("simulated_ziff")
    path = max(folder.glob("data/raw/ziff/*"))
    told = check(folder, "logbooks", "again.csv", path.read_text(errors="replace"), "--layout", "ziff", "--json")[1]
    assert told["trial"]["file"] == "data/raw/ziff/again.csv"
    assert {each["source"] for each in told["trial"]["overlaps"]} == {"logbooks", "dockside_weights", "vessels"}


def test_rows_that_are_sent_again_are_told_by_their_file(own, check):
    folder = own("shipped")
    resent = INDICES + "estuary,1982,male,6465,\nestuary,1982,female,3000,\n"
    code, out = check(folder, "supplied_indices", "again.csv", resent)
    assert code == 0
    assert f"In conflict: 1 row of data/raw/supplied_indices/again.csv, from line 3, with other values for the same keys in {OLD_INDICES}" in out  # fmt: skip
    assert f"Sent twice: 1 row of {OLD_INDICES}, from line 2, the same as in data/raw/supplied_indices/again.csv" in out
    assert "NOT CLEAR" in out


def test_a_cut_copy_would_stop_the_run(own, check):
    folder = own("shipped")
    cut = "".join((folder / OLD_INDICES).read_text().splitlines(keepends=True)[:100])
    code, out = check(folder, "supplied_indices", OLD_INDICES.rpartition("/")[2], cut, "--strict")
    assert code == 1
    for words in ("It would replace the file of that name", "A run would stop", "--accept-loss"):
        assert words in out


@pytest.mark.ci
def test_what_else_has_changed_is_not_blamed_on_the_file(own, check):
    folder = own("shipped")
    put(folder, "supplied_indices/waiting.csv", NEW_YEAR)
    code, out = check(folder, "ports", "ports.csv", "port,lat,lon\nMatane,48.85,-67.53\n", "--strict")
    assert code == 0
    assert "a run would also take in: new: data/raw/supplied_indices/waiting.csv" in out
    assert "The latest advice would not move" in out


def test_a_file_that_waits_in_the_workspace_is_tried_where_it_is(own, cli):
    folder = own("shipped")
    path = put(folder, "supplied_indices/2022/new.csv", NEW_YEAR)
    trial = json.loads(cli("check", path, "--source", "supplied_indices", "-w", folder, "--json")[1])["trial"]
    assert (trial["file"], trial["replaces_file"]) == ("data/raw/supplied_indices/2022/new.csv", False)
    assert (trial["other_changes"], trial["overlaps"]) == ([], [])
    assert trial["advice_before"]["estuary"] != trial["advice_after"]["estuary"]


def test_with_no_warehouse_the_file_is_checked_alone_and_is_not_called_clear(tmp_path, check):
    folder = new_workspace(tmp_path / "w")
    code, out = check(folder, "supplied_indices", "new.csv", NEW_YEAR)
    assert (code, "NOT TRIED against what is loaded. There is no warehouse yet" in out) == (0, True)
    code, told = check(folder, "supplied_indices", "new.csv", NEW_YEAR, "--strict", "--json")
    assert (code, told["ok"], told["trial"], told["rows_loaded"]) == (1, False, None, 2)


def test_a_warehouse_in_use_is_named_and_the_trial_can_be_skipped(own, check):
    folder = own("empty")
    with workspace_lock(Workspace(folder), "side build"):
        assert "Another side build holds" in check(folder, "supplied_indices", "new.csv", NEW_YEAR)[1]
        assert check(folder, "supplied_indices", "new.csv", NEW_YEAR, "--no-trial")[1].endswith("0 flags.")
    with connect(folder / "warehouse.duckdb"):
        assert "has it open for writing" in check(folder, "supplied_indices", "new.csv", NEW_YEAR)[1]
