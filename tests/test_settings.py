import tomllib

import pytest

from pandalus.errors import UsageError
from pandalus.settings import load_settings, settings_from
from pandalus.settings.rendering import render_settings


def settings(text):
    return settings_from(tomllib.loads(text))


def test_a_key_overrides_the_preset_and_leaves_the_rest():
    given = settings("[kriging]\nneighbours = 12\n[advice]\nmultipliers = []")
    assert (given.kriging.neighbours, given.kriging.radius_km) == (12, 200)
    assert given.advice.multipliers == []
    assert len(given.advice.reference_points) == 4


def test_written_settings_read_back_the_same():
    given = settings(
        """
        [advice]
        rule_name = 'a "rule" \\ {{ 1 }}'
        [survey]
        calibrations = [{ first_date = 1990-01-01, last_date = 2003-12-31, factor = 1.14 }]
        [sources.survey_tows]
        missing_values = ["-9"]
        """
    )
    assert settings(render_settings(given)) == given


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_settings_saved_on_windows(tmp_path, encoding):
    path = tmp_path / "pandalus.toml"
    path.write_text('[advice]\nrule_name = "Approche de précaution"\n', encoding=encoding, newline="\r\n")
    assert load_settings(path).advice.rule_name == "Approche de précaution"


def test_broken_toml_is_named_by_line(tmp_path):
    path = tmp_path / "pandalus.toml"
    path.write_text("final_year = 2021\nfinal_year 2022\n")
    with pytest.raises(UsageError, match="line 2"):
        load_settings(path)


POINTS = '[advice]\nreference_points = [{ stock = "%s", from_year = 2012, lrp = %s, usr = 1 }]'
CALIBRATION = "{ first_date = 1990-01-01, last_date = 2003-12-31, factor = 2 }"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("final_yaer = 2021", "final_yaer: unknown key. Did you mean final_year?"),
        ("[kriging]\nneighbors = 8", "kriging.neighbors: unknown key. Did you mean neighbours?"),
        ("[tac]\nfinal_year = 2020", "Move it to the top"),
        ("[sources.survey_tows]\ndate_ordre = 'dmy'", "Did you mean date_order?"),
        ("[sources.survey_tow]", "Did you mean survey_tows?"),
        ("[kriging]\nneighbours = 0", "kriging.neighbours = 0"),
        ("[kriging]\nneighbours = true", "kriging.neighbours = True"),
        ("[kriging]\nradius_km = nan", "kriging.radius_km = nan"),
        ("final_year = '2021'", "final_year = '2021'"),
        ("kriging = 8", "kriging = 8"),
        ("preset = 'lobster'", "Choose among: custom, gulf-shrimp"),
        ("format_version = 99", "Upgrade Pandalus"),
        ("target_species = 'shrimp'", "target_species names 'shrimp'"),
        (POINTS % ("estuary", 2), "advice.reference_points (entry 1): lrp (2.0) must be under usr (1.0)"),
        (POINTS % ("estuaire", 0.5), "advice.reference_points names 'estuaire'"),
        ("[region]\nprojection = 'EPSG:4326'", "not a map projection"),
        ("[region]\nprojection = 'lambert?'", "not a map projection"),
        ("[region]\nprojection = 'EPSG:3857'", "scales areas by 2.3"),
        ("[region]\nwest_deg = 71.5", "west_deg (71.5) must be under east_deg"),
        (f"[survey]\ncalibrations = [{CALIBRATION}, {CALIBRATION}]", "two calibrations cover"),
        ("[indicator]\nindices = [{ index = 'npue', sex = 'male' }, { index = 'npue', sex = 'male' }]", "keep one"),
        ("species = [{ code = 'northern_shrimp' }, { code = 'x', aliases = ['Northern Shrimp'] }]", "names both"),
        (
            "[advice]\nharvest_lines = [{ stock = 'estuary', from_year = 2012, zone = 'healthy', intercept_t = 0, slope_t = 1 }]",
            "each of the 3 zones",
        ),
    ],
)
def test_a_wrong_setting_is_named(text, words):
    with pytest.raises(UsageError) as error:
        settings(text)
    assert words in str(error.value)
