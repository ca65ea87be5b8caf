import tomllib

import pytest

from pandalus.errors import UsageError
from pandalus.settings import load_settings, preset_names, settings_from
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


@pytest.mark.parametrize("preset", preset_names())
def test_each_preset_is_written_and_read_back(preset):
    given = settings_from({"preset": preset})
    assert settings(render_settings(given)) == given


def test_the_fixed_lengths_are_the_paper_s_and_18_mm():
    assert settings("").ecosystem.fixed_lengths_mm == [14, 18, 20, 22, 26]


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
RULE = "[advice]\nbiomass_rules = [{ stock = 'estuary', from_year = 2012, category = %s, biomass_t = %s, exploitation_rates = [0.1], limit_t = 1, upper_t = 2 }]"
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
        ("[variogram]\nwindow_years = 100000000000000000000", "less than or equal to 200"),
        ("[survey]\navailability_factor = 1e308", "less than or equal to 100"),
        ("[variogram]\nclass_width_km = 0.001", "greater than or equal to 0.01"),
        ("[variogram]\nclass_width_km = 0.01", "over 10,000 classes"),
        ("[kriging]\nradius_km = 1e308", "kriging.radius_km: 1e+308 is too large"),
        ("[animals]\ncatch_from_lengths = true", "needs weight_a"),
        ("[survey]\ncategories = [{ code = 'big', sex = 'male', min_length_mm = 9 }]", "set animals.weight_a"),
        (
            "[survey]\ncalibrations = [{ factor = 2 }, { factor = 3, species = 'northern_shrimp', vessel = 7 }]",
            "entries 1 and 2",
        ),
        ("[advice]\nsubarea_shares = [{ stock = 'estuary', subarea = 1, share_pct = 90 }]", "add up to 90"),
        (RULE % ("'big'", "[1]"), "advice.biomass_rules names 'big'"),
        (RULE % ("'male'", "[1, 2]"), "the same number of values"),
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


CUSTOM = {"preset": "custom", "target_species": "a", "species": [{"code": "a"}], "stocks": [{"code": "b", "name": "B"}]}


@pytest.mark.parametrize("base", [{"preset": "gulf-shrimp"}, CUSTOM])
def test_the_old_defaults_written_out_give_today_s(base):
    old_defaults = {
        "kriging": {"within_stock": False},
        "lengths": {"precision_mm": 0},
        "animals": {"unclassified": "left_out"},
        "risk": {"calibrated": True},
        "conditioning": {"base_first_year": 1990, "base_last_year": 2010},
        "signals": {"reference_first_year": 1990, "reference_last_year": 2010},
    }
    assert settings_from(base | old_defaults | {"format_version": 1}) == settings_from(base)
    assert settings_from(base | old_defaults | {"format_version": 2}).lengths.precision_mm == 0


def test_a_custom_fishery_assumes_no_years_and_drops_no_animal():
    given = settings_from(CUSTOM)
    assert (given.signals.reference_first_year, given.conditioning.base_first_year) == (None, None)
    assert given.animals.unclassified == "shared"


@pytest.mark.parametrize(
    "change",
    [
        "[tac]\nthreshold_pct = 9",
        '[advice]\nreference_points = [{ stock = "estuary", from_year = 2012, lrp = 0.5, usr = 1, trp = 1.2 }]',
        '[indicator]\nindices = [{ index = "abundance", sex = "male" }]',
    ],
)
def test_a_changed_rule_does_not_keep_the_preset_s_name(change):
    assert "DFO" in settings("").advice.rule_name
    assert "DFO" not in settings(change).advice.rule_name
