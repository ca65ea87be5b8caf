"""Checks of the survey that are made to fire by changing the tows that their one model reads."""

import shutil

import pytest

from pandalus.warehouse import connect, records

TOWS = "intermediate.int_findings__tows"
LARGEST_TOW = f"(select arg_max(tow_id, density_kg_km2) from {TOWS} where (stock, year) = ('sept_iles', 2006))"


def calibrated(density_factor):
    """SQL that gives the years before 2000 a calibration of 3, after which they are this many times the truth."""
    return f"""
        update {TOWS} set density_kg_km2 = {density_factor} * density_kg_km2 where year < 2000;
        insert into intermediate.int_survey__tow_factors by name
        select tow_id, target_species as species, 3 as factor from {TOWS}, settings.target_species where year < 2000
    """


CASES = {
    "a calibration applied twice": ("calibrations", calibrated(3), "calibration_makes_step", 1995),
    "a record broken by far": (
        "catches",
        f"""
        update raw.survey_catches set catch_kg = 20 * catch_kg where tow_id = {LARGEST_TOW};
        update {TOWS} set density_kg_km2 = 20 * density_kg_km2 where tow_id = {LARGEST_TOW}
        """,
        "giant_catch",
        2006,
    ),
    "a tow's weight on each of its sexes": (
        "catches",
        f"update raw.survey_catches set catch_kg = 12.34 where tow_id = {LARGEST_TOW}",
        "same_weight_for_each_sex",
        2006,
    ),
    "a swept area that drifts": (
        "values",
        f"update {TOWS} set swept_area_km2 = swept_area_km2 * 1.04 ^ (year - 1993)",
        "unusual_values swept_area drift",
        2006,
    ),
    "a swept area that steps away and back": (
        "values",
        f"update {TOWS} set swept_area_km2 = 1.3 * swept_area_km2 where year between 1998 and 2000",
        "swept_area_step",
        1999,
    ),
    "a long run of empty tows": (
        "gaps",
        f"""
        update intermediate.int_survey__tows set male_kg = 0, female_kg = 0, unsexed_kg = 0
        where tow_id in (select tow_id from {TOWS} where year = 2003 order by date, tow_id limit 40)
        """,
        "target_missing in a run",
        2003,
    ),
    "a stratum's area in hectares": (
        "areas",
        f"""
        update raw.survey_strata set area_km2 = 100 * area_km2 where stratum = (select mode(stratum) from {TOWS});
        insert into {TOWS} from {TOWS}
        """,
        "area_off_positions",
        None,
    ),
}


@pytest.fixture
def suspects(built, replay, tmp_path):
    def rebuild(model, change):
        with connect(shutil.copy(built("planted_nothing") / "warehouse.duckdb", tmp_path)) as db:
            db.execute(change).fetchall()
            replay.rebuild(db, [name := f"int_findings__survey_{model}"])
            return {(row["code"], row.get("year")) for row in records(db, f"from intermediate.{name}")}

    return rebuild


@pytest.mark.parametrize(("model", "change", "code", "year"), CASES.values(), ids=CASES)
def test_a_mistake_is_suspected_and_the_sound_tows_are_not(suspects, model, change, code, year):
    assert (code, year) in suspects(model, change) - suspects(model, "select 1")


def test_a_calibration_that_closes_a_step_is_not_suspected(suspects):
    assert suspects("calibrations", calibrated(1)) == set()
