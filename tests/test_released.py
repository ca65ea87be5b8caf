"""What has been released keeps working. Add freely; a removal or a new name fails here."""

import pkgutil
import re
from importlib import import_module

import polars as pl
import pytest

import pandalus
from pandalus.moved import MOVED
from tests.interface import csv_header, interface, missing, released
from tests.outputs import outputs
from tests.support import REPOSITORY


def test_commands_settings_columns_and_parameters_are_only_added_to(own, cli):
    folder = own("empty")
    assert cli("export", "-w", folder)[0] == 0
    assert missing(released("interface.txt"), interface(folder)) == []
    for path in folder.glob("exports/*.parquet"):
        assert csv_header(path.with_suffix(".csv")) == list(pl.read_parquet_schema(path))


@pytest.mark.ci
def test_exit_codes_stay_and_json_keys_are_only_added_to(own):
    assert missing(released("outputs.txt"), outputs(own("shipped"))) == []


@pytest.mark.parametrize(
    ("current", "n_missing"),
    [
        ({"table t": ["new:date", "a:double"], "table new": ["b:date"]}, 0),
        ({"table t": ["renamed:double"]}, 1),
        ({"table t": ["a:varchar"]}, 1),
        ({"table renamed": ["a:double"]}, 1),
    ],
)
def test_only_additions_pass(current, n_missing):
    assert len(missing({"table t": ["a:double"]}, current)) == n_missing


def test_a_moved_module_is_the_same_under_its_old_name():
    for old, new in MOVED.items():
        module = import_module(f"pandalus.{old}")
        assert (module, module.__name__) == (import_module(f"pandalus.{new}"), f"pandalus.{new}")
    with pytest.raises(ModuleNotFoundError):
        import_module("pandalus.flows.never_was")


def modules_on_the_page():
    rows = re.findall(r"^\| `(pandalus[\w.]*)` \| (`.*?) \|", (REPOSITORY / "docs/public.md").read_text(), re.M)
    return {f"{package}.{name}" for package, names in rows for name in re.findall(r"`(\w+)`", names)}


def test_the_page_and_each_module_s_all_say_the_same_and_cover_the_release():
    names = [each.name for each in pkgutil.walk_packages(pandalus.__path__, "pandalus.") if not each.ispkg]
    modules = [import_module(name) for name in [*names, "pandalus.settings"] if "__main__" not in name]
    public = [module for module in modules if hasattr(module, "__all__")]
    assert {module.__name__ for module in public} == modules_on_the_page()
    assert [(module, name) for module in public for name in module.__all__ if not hasattr(module, name)] == []
