"""The examples of the contributing guide that change Python code, built in a copy of the source."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from pytest import approx

from tests.support.folders import REPOSITORY, one, query, set_settings
from tests.support.workspaces import shipped

GUIDE = (REPOSITORY / "docs/internals/contributing.md").read_text(encoding="utf-8")
SETTINGS = """
[indicator]
indices = [{ index = "juvenile_abundance" }]
[[advice.escapement_rules]]
stock = "esquiman"
from_year = 2000
escapement_t = 10000
share = 0.25
limit_t = 10000
upper_t = 20000
"""


def apply_example(heading, source):
    """Make the changes of a section of the guide, and return the files that they are in."""
    section, files = GUIDE.partition(f"## {heading}")[2].partition("\n## ")[0], []
    for before, diff in re.findall(r"(.*?)```diff\n(.*?)```", section, re.S):
        files += re.findall(r"In `(\S+)`,", before)
        anchor, *added = (line[1:] for line in diff.splitlines(keepends=True))
        text = (path := source / files[-1]).read_text(encoding="utf-8")
        assert text.count(anchor) == 1, anchor
        path.write_text(text.replace(anchor, anchor + "".join(added)), encoding="utf-8")
    return set(files)


@pytest.mark.thorough
def test_a_series_and_a_shape_of_rule_take_three_files_each(tmp_path):
    source, folder = tmp_path / "source", tmp_path / "workspace"
    for name in ("pandalus", "flows", "schemas", "dbt_project", "python_models", "docs"):
        shutil.copytree(REPOSITORY / name, source / name, symlinks=True)
    assert len(apply_example("A series is three lines", source)) == 3
    assert len(apply_example("A shape of rule is three files", source)) == 3
    shipped(folder)
    set_settings(folder, SETTINGS)
    # Of all that `python -m pandalus.reference` writes, the run needs only the list of sources.
    script = (
        "from pandalus.reference.pages import DBT_SOURCES, dbt_sources; from pandalus.cli import main; "
        f"({str(source)!r} / DBT_SOURCES).write_text(dbt_sources(), encoding='utf-8'); "
        f"raise SystemExit(main(['run', '-w', {str(folder)!r}]))"
    )
    environment = os.environ | {"PANDALUS_CACHE": str(tmp_path / "cache"), "PYTHONPATH": str(source)}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    latest = "from marts.series where year = 2021 and (stock, series, sex) = ('{}', '{}', 'total')"
    biomass_t = one(folder, latest.format("esquiman", "survey_biomass"))["value"]
    advice = {row["stock"]: row for row in query(folder, "from marts.advice_risk where harvest_year = 2022")}
    assert advice["esquiman"]["projected_harvest_t"] == approx(0.25 * (biomass_t - 10000))
    assert advice["esquiman"]["harvest_high_t"] == approx(0.25 * (advice["esquiman"]["indicator_high"] - 10000))
    option = one(folder, "from marts.catch_options where harvest_year = 2022 and is_rule_option")
    assert option["catch_t"] == advice["esquiman"]["projected_harvest_t"]
    mean = "select geomean(value) as value from marts.series where (stock, series) = ('anticosti', 'juvenile_abundance') and year < 2000"
    juveniles = one(folder, latest.format("anticosti", "juvenile_abundance"))["value"]
    assert advice["anticosti"]["main_indicator"] == approx(juveniles / one(folder, mean)["value"])
