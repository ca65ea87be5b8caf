"""Confidential files are private when they are made, and keep the access that their owner gives them."""

import os
import shutil
import stat
from pathlib import Path

import pytest

from pandalus.common.folders import copy_user_files, replacing_folder
from pandalus.errors import TransientError
from pandalus.flows.pipeline import run_workspace
from tests.support.folders import new_workspace, put

pytestmark = pytest.mark.skipif(os.name == "nt", reason="it needs POSIX permissions")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_nothing_confidential_can_be_read_by_others_at_first(tmp_path, cli):
    folder = new_workspace(tmp_path / "gulf")
    put(folder, "official_landings/a.csv", "stock,year,landing_t\n9,2020,5\n")
    for command in (["run"], ["problems"], ["release", "first"]):
        assert cli(*command, "-w", folder)[0] == 0
    names = ["warehouse.duckdb", ".pandalus", "internal", "internal/problems-en.xlsx", "releases"]
    assert [name for name in names if mode(folder / name) & 0o077] == []
    assert not list(folder.glob("reports/problems*"))


def test_a_warehouse_keeps_its_group_and_permissions(own):
    warehouse = own("empty") / "warehouse.duckdb"
    groups = {1, *os.getgroups()} if os.getuid() == 0 else set(os.getgroups())
    if not (others := groups - {warehouse.stat().st_gid}):
        pytest.skip("this user is in one group only")
    shutil.chown(warehouse, group=min(others))
    warehouse.chmod(0o640)
    run_workspace(warehouse.parent)
    assert (warehouse.stat().st_gid, mode(warehouse)) == (min(others), 0o640)


def test_the_old_folder_comes_back_if_the_new_one_cannot_take_its_place(tmp_path, monkeypatch):
    (folder := tmp_path / "exports").mkdir()
    (folder / "old.csv").touch()
    rename = Path.rename

    def as_with_a_scanner_in_the_new_folder(path, target):
        if path.name.endswith(".new"):
            raise PermissionError
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", as_with_a_scanner_in_the_new_folder)
    with pytest.raises(TransientError, match="is as it was"), replacing_folder(folder):
        pass
    assert list(tmp_path.rglob("*")) == [folder, folder / "old.csv"]


def test_excel_s_lock_is_not_carried_over(tmp_path):
    for name in ("old/~$pandalus.xlsx", "old/mine.txt", "new/ours.csv"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    copy_user_files(tmp_path / "old", tmp_path / "new", lambda name: False)
    assert sorted(path.name for path in (tmp_path / "new").iterdir()) == ["mine.txt", "ours.csv"]
