"""`vessel_id` as a factor of the CPUE, from the logbooks to the public files."""

import math
from itertools import product

import polars as pl
import pytest

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, put

SETTINGS = """
[privacy]
min_vessels = 1
[fishery]
method = "{method}"
gears = ["66"]
[representativeness]
min_observations = 1
min_years = 1
[cpue]
factors = ["month", "vessel_id"]
standard_levels = [{{ factor = "month", level = "6" }}, {{ factor = "vessel_id", level = "SECRET-1" }}]
"""
SKILLS = {"SECRET-1": 1, "SECRET-2": 2, "SECRET-3": 32}
"""Their geometric mean is 4."""
RATES = {2019: 10, 2020: 15, 2021: 5}


@pytest.mark.ci
@pytest.mark.parametrize(
    ("method", "mart", "index"),
    [
        ("trawl", "standardized_cpue", "cpue_std_kg_h"),
        pytest.param("trap", "trap_cpue", "standardized_kg_trap", marks=pytest.mark.ci),
    ],
)
def test_the_public_index_is_of_the_average_vessel_and_no_file_names_one(own, cli, method, mart, index):
    folder = own("empty")
    (folder / "pandalus.toml").write_text(SETTINGS.format(method=method))
    days = [
        f"SECRET-trip-{number},{vessel},{year}-0{month}-03,702,sept_iles,{20 * skill * rate * (month - 5)},20,20,1,66\n"
        for number, ((vessel, skill), (year, rate), month) in enumerate(product(SKILLS.items(), RATES.items(), (6, 7)))
    ]
    header = "trip_id,vessel_id,date,species,stock,estimated_kg,effort_h,traps,soak_days,gear\n"
    put(folder, "logbooks/days.csv", header + "".join(days))
    run_workspace(folder)
    assert cli("export", "-w", folder)[0] == cli("report", "--lang", "fr", "-w", folder)[0] == 0

    public = pl.read_parquet(folder / f"exports/{mart}.parquet")
    assert public[index].to_list() == pytest.approx([4 * rate for rate in RATES.values()])
    intercept = pl.read_parquet(folder / "exports/cpue_coefficients.parquet").filter(factor="intercept")
    assert intercept["estimate"].item() == pytest.approx(math.log(4 * RATES[2019]))
    # The workbook and the Parquet files are compressed, and hold the same tables as the CSV files.
    paths = [*folder.glob("exports/*"), *folder.glob("reports/assessment-fr/*"), folder / "reports/assessment-fr.html"]
    assert [path.name for path in paths if b"SECRET" in path.read_bytes()] == []
    assert "navire moyen" in (folder / "reports/assessment-fr.html").read_text(encoding="utf-8")
    assert column(folder, "select level from marts.cpue_coefficients where factor = 'vessel_id'") == list(SKILLS)
