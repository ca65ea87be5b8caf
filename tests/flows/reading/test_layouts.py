import re
import tomllib
from datetime import date

import pytest
from pytest import approx

from pandalus.errors import UsageError
from pandalus.flows.reading.parsing import UnreadableFileError
from pandalus.flows.reading.parsing.options import Correction
from pandalus.settings import settings_from
from pandalus.settings.layouts import layouts_of
from pandalus.settings.rendering import render_settings
from tests.support.folders import REPOSITORY, new_workspace
from tests.support.parsing import parse, problems

ZIFF = """\
NBPC,lht,hp,date_cap,date_deb,cod_esp,pds_vif,engin,pav_eff,eff_hre,latit_GIS,longit_GIS,opano
012345,65,500,2020-06-01,2020-06-03,100,10,19,-,5.5,49.5,66,4Sz
012345,65,500,2020-06-01,2020-06-03,702,600,19,,5.5,49.5,66,4Sz
012345,65,500,2020-06-01,2020-06-03,702,400,19,,0,49.5,66,4Sz
012345,65,500,2020-06-01,2020-06-03,702,300,19,-,2,0,0,XXX
012345,0,0,0,2020-06-03,702,200,0,-,0.0,49.5,-66,4Sz
000000,0,0,2020-06-01,2020-06-03,702,50,19,-,3,0,0,4Sz
190001,65,500,2020-06-01,2020-06-03,702,60,19,-,3,0,0,4Sz
"""


def test_names_units_codes_constants_and_joined_identifiers():
    text = "Bateau;Débarqué le;Jour;Poids;Durée;Secteur;N;O\n007;13/06/2021;03/06/2021;1 000,5;90;A;4903;640900\n7,0;14/06/2021;14/06/2021;-9,0;-9;9;4960;640960\n"
    columns = {
        "trip_id": {"join": ["Bateau", "Débarqué le"], "dates": ["Débarqué le"]},
        "date": "Jour",
        "species": {"constant": 702},
        "estimated_kg": {"header": "Poids", "unit": "lb"},
        "effort_h": {"header": "duree", "unit": "min"},
        "stock": {"header": "Secteur", "codes": {"a": "estuary"}},
        "latitude_deg": {"header": "N", "unit": "ddmm.m"},
        "longitude_deg": {"header": "O", "unit": "ddmmss", "west_positive": True},
        "traps": {"constant": 1.125},
    }
    parsed = parse(text, "logbooks", {"columns": columns, "missing_values": [-9]})
    assert parsed.rows.select(*columns, "vessel_id").rows() == [
        (
            "007-2021-06-13",
            date(2021, 6, 3),
            "northern_shrimp",
            approx(453.819166),
            1.5,
            "estuary",
            49.05,
            -64.15,
            1.125,
            "007",
        ),
        ("7-2021-06-14", date(2021, 6, 14), "northern_shrimp", None, None, "anticosti", None, None, 1.125, "7"),
    ]
    assert problems(parsed) == [
        (3, "latitude_deg", "4960 ddmm.m", "unreadable", False),
        (3, "longitude_deg", "640960 ddmmss", "unreadable", False),
    ]
    assert parsed.read_as == "utf-8 text with semicolons, decimal commas, dates as dmy"


def test_a_code_for_unknown_is_not_hidden_by_a_conversion():
    parsed = parse("tow_id,species,catch_kg\n1,702,9999\n", "survey_catches", {"columns": {"catch_kg": {"unit": "lb"}}})
    assert parsed.problems["rule"].to_list() == ["sentinel"]


def test_a_header_in_another_unit_is_never_taken_as_it_is():
    [message] = parse("tow_id,date,lat,lon,Depth (fathoms)\n1,2021-06-03,49,-64,9\n", "survey_tows").problems["message"]
    assert 'If it is depth_m, give it unit = "fathom"' in message


@pytest.mark.parametrize("block_bytes", [2**25, 170])
def test_ziff_counts_an_effort_once_for_each_species(monkeypatch, block_bytes):
    monkeypatch.setattr("pandalus.flows.reading.parsing.blocks.BLOCK_BYTES", block_bytes)
    rows = parse(ZIFF, "logbooks", {"use": "ziff"}).rows
    assert rows["effort_h"].to_list() == [5.5, 5.5, 0, 2, None, None, None]
    assert rows["longitude_deg"].to_list() == [-66, -66, -66, None, -66, None, None]
    assert rows.select("trip_id", "date", "gear", "nafo_unit").row(4) == (
        "012345-2020-06-03",
        date(2020, 6, 3),
        None,
        "4Sz",
    )


def test_ziff_keeps_the_weight_of_extra_slips_and_makes_no_vessel_of_them():
    assert parse(ZIFF, "dockside_weights", {"use": "ziff"}).rows.filter(is_rejected=False)["landed_kg"].sum() == 1620
    vessels = parse(ZIFF, "vessels", {"use": "ziff"})
    assert set(vessels.rows.drop("line").rows()) == {(False, "012345", 2020, 65, 500)}
    assert vessels.skipped["line"].to_list() == [6, 7, 8]
    with pytest.raises(UnreadableFileError, match='use = "ziff"'):
        parse(ZIFF, "logbooks")


def test_a_file_is_read_by_the_first_layout_that_names_it():
    layouts = [
        {"name": "b", "source": "logbooks", "files": "B_*.csv"},
        {"name": "rest", "source": "logbooks", "files": "*.csv"},
        {"use": "ziff", "files": "landings\\*"},
        {"use": "quebec_survey"},
        {"name": "own", "use": "ziff", "source": "logbooks", "files": "ziff/*"},
    ]
    settings = settings_from({"layouts": layouts})
    own = [each for layout in settings.layouts for each in layout.by_source()]

    def labels(path):
        return {source: layout and layout.label for source, layout in layouts_of(path, own).items()}

    assert labels("logbooks/b_1.CSV") == {"logbooks": "b"}
    assert labels("logbooks/a.txt") == {"logbooks": None}
    assert labels("landings/x").keys() == {"logbooks", "dockside_weights", "vessels"}
    assert labels("ziff/x") == {"logbooks": "own", "dockside_weights": "ziff", "vessels": "ziff"}
    assert labels("survey_tows/x") == {"survey_tows": "quebec_survey"}
    assert labels("logbook/x") == labels("logbooks") == {}
    assert settings_from(tomllib.loads(render_settings(settings))) == settings


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        ({}, "give a source"),
        ({"source": "logbook"}, "Did you mean logbooks?"),
        ({"source": "logbooks", "only_if": [{"header": "a"}]}, "a condition needs"),
        ({"source": "logbooks", "columns": {"gear": {"codes": {"7": "a", "07": "b"}}}}, "one code twice"),
        ({"use": "zif"}, "quebec_survey, ziff"),
        ({"source": "logbooks", "columns": {"effort": "H"}}, "Did you mean effort_h?"),
        ({"source": "logbooks", "columns": {"effort_h": {"unit": "lb"}}}, "Choose among: s, min, h, days"),
        ({"source": "logbooks", "columns": {"effort_h": {"heder": "H"}}}, "Did you mean header?"),
        ({"source": "logbooks", "columns": {"gear": {"header": "E", "constant": 1}}}, "only one of"),
        ({"source": "logbooks", "columns": {"latitude_deg": {"west_positive": True}}}, "is for a longitude"),
        ({"source": "logbooks", "columns": {"effort_h": {"once": True}}}, "a layout that has `repeats`"),
    ],
)
def test_a_wrong_layout_is_named(layout, words):
    with pytest.raises(UsageError, match=re.escape(words)):
        settings_from({"layouts": [layout]})


def test_a_layout_is_only_ever_data():
    header = "^.*$ {{ x }}'; drop"
    layout = {"columns": {"tow_id": {"header": header, "codes": {"1": "{0} $1 {{ y }}"}}}}
    assert (
        parse(f'"{header}",species,catch_kg\n1,702,1\n', "survey_catches", layout).rows["tow_id"][0] == "{0} $1 {{ y }}"
    )


def test_the_layouts_of_the_docs_are_valid():
    examples = re.findall(r"```toml\n(.*?)```", (REPOSITORY / "docs/guides/layouts.md").read_text("utf-8"), re.S)
    assert all(settings_from(tomllib.loads(example)).layouts for example in examples)


def test_check_drafts_a_layout_and_shows_how_it_reads(cli, tmp_path):
    folder, file = new_workspace(tmp_path / "w", ""), tmp_path / "quai [1].csv"
    file.write_text("Voyage;Espèce;NBPC;Date débarq.;Landed (lb)\n1;702;7;13/06/2021;1000\n", encoding="cp1252")
    check = ("check", file, "--source", "dockside_weights", "-w", folder)
    assert "Is 'Date débarq.' meant as landing_date?" in cli(*check)[2]
    draft = cli(*check, "--print-layout")[1]
    (folder / "pandalus.toml").write_text(re.sub("# (.*  # a guess)", r"\1", draft), encoding="utf-8")
    code, out, _ = cli(*check)
    assert code == 0
    assert "Read as cp1252 text with semicolons, dates as dmy, by the layout" in out
    assert "landed_kg 'Landed (lb)', in lb 453.59237" in " ".join(out.split())


CATCHES = "tow_id,species,catch_kg\n1,702,-5\n2,702,10\n2,702,20\n3x,cod,1\n"


def test_corrections_come_before_validation_and_match_rows_as_they_were_read():
    corrections = (
        Correction("1|Pandalus borealis", "catch_kg", None, "5,5"),
        Correction("2|northern_shrimp", "catch_kg", "20.0", None),
        Correction("3x|438", "tow_id", None, "3"),
        Correction("3|438", "catch_kg", None, "9"),
        Correction("1|702", "weight", None, "9"),
    )
    parsed = parse(CATCHES, "survey_catches", corrections=corrections)
    assert parsed.rows.select("tow_id", "catch_kg").rows() == [("1", 5.5), ("2", 10), ("2", None), ("3", 1)]
    assert parsed.changes.select("line", "old_value").rows() == [(2, "-5.0"), (4, "20.0"), (5, "3x")]
    assert problems(parsed) == []


@pytest.mark.parametrize(
    ("corrections", "words"),
    [
        ([Correction("2|702", "catch_kg", None, "9")], "Give its old_value"),
        ([Correction("1|702", "catch_kg", None, "9"), Correction("1|8111", "catch_kg", None, "8")], "two corrections"),
    ],
)
def test_a_correction_in_doubt_stops_the_run(corrections, words):
    with pytest.raises(UnreadableFileError, match=words):
        parse(CATCHES, "survey_catches", corrections=tuple(corrections))


def test_check_writes_its_problems_for_the_supplier(cli, tmp_path):
    file, sheet = tmp_path / "catches.xlsx", tmp_path / "problems.xlsx"
    file.write_text(CATCHES)
    check = ("check", file, "--source", "survey_catches", "--lang", "fr", "--output")
    assert "Wrote 1 problem to" in cli(*check, sheet)[1]
    assert (cli(*check, file)[0], file.read_text()) == (2, CATCHES)


def test_a_correction_that_cannot_apply_is_itself_rejected():
    rows = ["1|702,Catch_kg,5", '1|702,catch_kg,"1,234"', "2|702,catch_kg,12OO", "1|702,weight,5"]
    parsed = parse(
        "key,column,new_value,source,reason\n" + "".join(f"{row},survey_catches,r\n" for row in rows), "corrections"
    )
    assert parsed.rows.filter(is_rejected=False)["column"].to_list() == ["catch_kg"]
    assert [problem[:2] for problem in problems(parsed)] == [(3, "new_value"), (4, "new_value"), (5, "column")]


def test_codes_and_conditions_keep_what_tells_values_apart():
    text = "tow_id;species;catch_kg\n" + "".join(
        f"{n};702;{kg}\n" for n, kg in enumerate(["<1", "1", "-", "8 888", "1 500", "NA"])
    )
    layout = {
        "missing_values": [8888],
        "columns": {"catch_kg": {"codes": {"<1": 0.5, "-": 0}}},
        "only_if": [{"header": "catch_kg", "not_among": [1500]}, {"header": "tow_id", "at_most": 4}],
    }
    assert parse(text, "survey_catches", layout).rows["catch_kg"].to_list() == [0.5, 1, 0, None]


def test_a_header_that_names_a_unit_needs_it():
    with pytest.raises(UnreadableFileError, match='Give it unit = "lb"'):
        parse("tow_id,species,Poids (lb)\n1,702,9\n", "survey_catches", {"columns": {"catch_kg": "Poids (lb)"}})


def test_a_change_to_a_built_in_column_keeps_its_other_keys():
    rows = parse(ZIFF, "logbooks", {"use": "ziff", "columns": {"effort_h": {"unit": "days"}}}).rows
    assert rows["effort_h"].to_list()[:4] == [132, 132, 0, 48]


def test_a_repeat_is_compared_with_its_own_run():
    header, *rows = ZIFF.splitlines()
    parsed = parse("\n".join([header, rows[3], *rows[:3], ""]), "logbooks", {"use": "ziff"})
    assert parsed.rows["effort_h"].to_list() == [2, 5.5, 5.5, 0]
    assert "odd_repeat" not in parsed.problems["rule"]


def test_an_unmarked_row_with_an_effort_of_its_own_makes_it_unknown():
    parsed = parse(ZIFF.replace("400,19,,0,", "400,19,,7,"), "logbooks", {"use": "ziff"})
    assert parsed.rows["effort_h"][2] is None
    assert parsed.problems.filter(rule="odd_repeat")["line"].to_list() == [4]
