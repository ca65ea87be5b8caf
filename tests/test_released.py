"""What has been released keeps working. Add freely; a removal or a new name fails here."""

import polars as pl
import pytest

from tests.support.interface import csv_header, interface, missing, released
from tests.support.outputs import outputs


def test_commands_settings_columns_and_parameters_are_only_added_to(own, cli):
    folder = own("empty")
    # These are the changelog's upgrade step for a tool that expects every file.
    (folder / "pandalus.toml").write_text("[exports]\nkeep_empty_tables = true\nlarge_grids_as_geojson = true\n")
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
