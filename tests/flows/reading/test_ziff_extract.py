"""A ZIFF extract as it comes: of every species sought, gear and region, and with extra purchase slips."""

import pytest

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import new_workspace, put, query
from tests.support.parsing import parse, problems

HEADER = "nbpc,lht,hp,date_cap,date_deb,prespvis,cod_esp,pds_vif,engin,pav_eff,eff_hre,nb_engin,div,opano,latit_gis,longit_gis\n"


def row(vessel=100001, sought=702, species=702, kg=1000, gear=19, mark="-", hours=10, place="4S,4Sz,0,0", year=2020):
    return f"{vessel},65,550,{year}-06-10,{year}-06-10,{sought},{species},{kg},{gear},{mark},{hours},60,{place}\n"


def rows_of(folder, sql):
    return [tuple(found.values()) for found in query(folder, sql)]


def logbooks(*rows):
    return parse(HEADER + "".join(rows), "logbooks", {"use": "ziff"})


@pytest.mark.parametrize(("sought", "effort"), [(702, (10, 60)), (0, (10, 60)), (999, (10, 60)), (120, (None, None))])
def test_only_the_species_sought_has_the_effort(sought, effort):
    assert logbooks(row(sought=sought)).rows.select("effort_h", "traps").row(0) == effort


def test_the_hours_of_fixed_gear_are_its_soak():
    crab = {"sought": 705, "species": 705, "gear": 68}
    parsed = logbooks(row(**crab, hours=72), row(**crab, mark="", hours=0), row(gear=41, hours=48), row())
    assert parsed.rows.select("effort_h", "soak_days").rows() == [(None, 3), (None, 3), (None, None), (10, None)]
    assert problems(parsed) == []


def test_extra_slips_are_no_vessels_and_other_regions_raise_no_doubt(tmp_path):
    folder = new_workspace(tmp_path)
    rows = [row(), row(100002), *(row(number) for number in ("000000", "B00000", 190001))]
    rows += [row(120001, place="3K,3Kb,52,53.5"), row(120002, place="2J,XXX,0,0")]
    rows += [row(year=2021), row(100002, place="4S,XXX,0,0", year=2021)]
    put(folder, "ziff/extract.csv", HEADER + "".join(rows))
    run_workspace(folder)
    landings = "select landing_t, n_vessels, caveats is not null from marts.landings order by year"
    assert rows_of(folder, landings) == [(5, 2, False), (1, 1, True)]
    for table in ("annual_catch_effort", "monthly_catch_effort", "landings_to_date"):
        assert rows_of(folder, f"select max(n_vessels) from marts.{table}") == [(2,)]
    assert rows_of(folder, "select sum(n_vessels) from marts.logbook_catches") == [(6,)]
    assert rows_of(folder, "select n_vessels from audit.catch_ledger where fate = 'no_effort'") == [(0,)]
    assert rows_of(folder, "select rule from audit.warnings") == []
