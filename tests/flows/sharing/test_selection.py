"""Which tables are exported, in which formats, and how the export describes itself."""

import json

import frictionless
import polars as pl
import pytest
from openpyxl import load_workbook

from pandalus.flows.dbt.declarations import core_marts, public_rules
from tests.support.folders import set_settings


def exported(folder, suffix):
    return {path.stem for path in folder.glob(f"exports/*.{suffix}")}


@pytest.mark.ci
@pytest.mark.parametrize("name", ["shipped", pytest.param("toy_impacts", marks=pytest.mark.ci)])
def test_an_export_has_no_empty_table_and_is_a_valid_data_package(own, cli, name):
    folder = own(name)
    assert cli("export", "-w", folder)[0] == 0
    assert [
        path.name for path in folder.glob("exports/*.csv") if pl.read_csv(path, infer_schema=False).is_empty()
    ] == []
    package = json.loads((folder / "exports/datapackage.json").read_text())
    assert {each["name"] for each in package["resources"]} == exported(folder, "csv") - {"dictionary"}
    assert frictionless.validate(str(folder / "exports/datapackage.json")).flatten(["type", "note"]) == []

    [landings] = [each for each in package["resources"] if each["name"] == "landings"]
    assert landings["schema"]["primaryKey"] == ["stock", "year"]
    assert {"name": "landing_t", "type": "number", "unit": "t"}.items() <= next(
        field for field in landings["schema"]["fields"] if field["name"] == "landing_t"
    ).items()
    is_core = [sheet in core_marts() for sheet in load_workbook(folder / "exports/pandalus.xlsx").sheetnames[2:]]
    assert (is_core, {*is_core}) == (sorted(is_core, reverse=True), {True, False})


@pytest.mark.ci
def test_the_settings_choose_the_tables_and_formats(own, cli):
    folder = own("shipped")
    before = (folder / "pandalus.toml").read_text()

    def export(settings):
        (folder / "pandalus.toml").write_text(f"{before}\n[exports]\n{settings}\n")
        return cli("export", "-w", folder)

    export('tables = ["core", "harvest_rule"]\nformats = ["parquet"]')
    assert {"harvest_advice", "harvest_rule"} <= exported(folder, "parquet") < {*core_marts(), "harvest_rule"}
    assert (exported(folder, "xlsx"), "harvest_advice" in exported(folder, "csv")) == (set(), False)
    export('tables = ["bycatch"]\nkeep_empty_tables = true')
    assert exported(folder, "parquet") == {"bycatch"}
    code, _, err = export('tables = ["landing"]')
    assert (code, "Did you mean landings?" in err, exported(folder, "parquet")) == (2, True, {"bycatch"})
    assert "is confidential" in export('tables = ["logbook_catches"]')[2]


def test_an_export_says_when_it_lacks_a_change(own, cli):
    folder = own("shipped")
    set_settings(folder, '[exports]\ntables = ["landings"]')
    assert "no run since:\n  changed: pandalus.toml" in cli("export", "-w", folder)[2]
    assert "OUT OF DATE" in cli("sql", "from marts.landings", "--csv", "-w", folder)[2]


@pytest.mark.ci
def test_a_large_grid_is_geojson_only_if_asked_for(own, cli):
    folder = own("toy")
    set_settings(folder, '[exports]\ntables = ["survey_density_grid"]')
    cli("export", "-w", folder)
    assert (exported(folder, "parquet"), exported(folder, "geojson")) == ({"survey_density_grid"}, set())
    set_settings(folder, "large_grids_as_geojson = true")
    cli("export", "-w", folder)
    assert exported(folder, "geojson") == {"survey_density_grid"}


def test_the_core_marts_are_few_and_public():
    assert 12 <= len(core_marts()) <= 18
    assert set(core_marts()) - public_rules().keys() == set()
