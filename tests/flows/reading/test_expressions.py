"""Columns that a layout computes, and the layout of DATRAS, which computes most of its own."""

import io
import zipfile
from datetime import date

import polars as pl
import pytest

from pandalus.errors import UsageError
from pandalus.flows.reading.parsing import UnreadableFileError
from pandalus.flows.reading.parsing.options import Correction
from pandalus.settings import settings_from
from pandalus.settings.layouts import Layout, layouts_of
from tests.support.parsing import parquet, parse, problems, workbook

HEADER = ["tow_id", "species", "stage", "length_mm", "measured", "Sub factor"]
RAISED = {"columns": {"count": {"expression": 'measured * "Sub factor"'}}}


def lengths(*cells, layout=RAISED, separator=",", corrections=()):
    lines = [HEADER, *([f"T{number}", "702", "m", "20", *each] for number, each in enumerate(cells))]
    return parse("".join(separator.join(line) + "\n" for line in lines), "survey_lengths", layout, corrections)


def test_every_form_of_a_file_gives_the_same_product():
    row = ["T0", "702", "m", 20, 1500, 1.125]
    files = [workbook([HEADER, row]), parquet(pl.DataFrame([row], HEADER, orient="row"))]
    parsed = [
        lengths(["1500", "1.125"]),
        lengths(["1 500", "1,125"], separator=";"),
        *(parse(each, "survey_lengths", RAISED) for each in files),
    ]
    assert [(each.rows["count"].to_list(), problems(each)) for each in parsed] == [([1687.5], [])] * 4


def test_a_bad_or_blank_input_never_gives_a_number():
    parsed = lengths(["3", "many"], ["3", ""], ["9999", "2"], ["-3", "2"], ["3", "2"])
    assert parsed.rows["count"].to_list() == [None, None, None, None, 6]
    assert [each[:4] for each in problems(parsed)] == [
        (2, "count", "many", "unreadable"),
        (3, "count", None, "missing"),
        (4, "count", "9999", "unreadable"),
        (5, "count", "-6", "negative"),
    ]
    assert "Sub factor and measured" in parsed.problems["message"][0]


def test_a_correction_replaces_the_computed_value():
    parsed = lengths(["3", "many"], corrections=(Correction("T0|702", "count", None, "12"),))
    assert (parsed.rows["count"].to_list(), problems(parsed)) == ([12], [])


def test_headers_are_numbers_unless_the_expression_needs_their_text():
    def computed(name, expression, **keys):
        layout = {"columns": {name: {"expression": expression, **keys}}}
        return lengths(["10", "9"], layout=layout).rows[name].item()

    assert computed("count", 'measured + "Sub factor"') == 19
    assert computed("mature", 'measured > "Sub factor"') is True
    assert computed("count", "case when stage = 'm' then measured end") == 10
    assert computed("animal_id", "measured || '-' || _line") == "10-2"
    assert computed("animal_id", "tow_id || '-' || measured", text=["tow_id"]) == "T0-10"


def test_dates_can_be_made_and_read():
    def day(cells, **column):
        text = f"trip_id,species,vessel_id,a,b\nT,702,V,{cells}\n"
        return parse(text, "logbooks", {"columns": {"date": column}}).rows["date"].item()

    assert day("2021,6", expression="make_date(a, b, 15)") == date(2021, 6, 15)
    with pytest.raises(UnreadableFileError, match="line 3, column date"):
        day("2021,6\nT,702,V,2021,13\nT,702,V,2021,7", expression="make_date(a, b, 15)")
    assert day("13/06/2021,", expression="coalesce(b, a)", dates=["a", "b"]) == date(2021, 6, 13)


@pytest.mark.parametrize(
    ("column", "words"),
    [
        ({"expression": "measured *"}, "cannot be read"),
        ({"expression": "sum(measured)"}, "its own row"),
        ({"expression": "2"}, "constant"),
        ({"expression": "a", "header": "a"}, "only one of"),
        ({"expression": "a", "text": ["b"]}, "text names 'b'"),
        ({"expression": "(select 1 from read_csv('x'))"}, "cannot hold a query"),
    ],
)
def test_a_wrong_expression_is_refused_with_the_settings(column, words):
    with pytest.raises(UsageError, match=words):
        settings_from({"layouts": [{"source": "survey_lengths", "columns": {"count": column}}]})


HAUL = "Survey,Year,Quarter,Country,Ship,Gear,StNo,HaulNo"
C, R = "S,2021,1,NOR,N,GOV,-9,1", "S,2021,1,ENG,E,BAK,7,1"
DATRAS = f"""\
RecordType,{HAUL},Month,Day,ShootLat,ShootLong,HaulLat,HaulLong,StatRec,HaulVal,StdSpecRecCode,DataType,HaulDur,Distance,GroundSpeed,WingSpread,Depth
HH,{C},2,5,49.5,-66,-9,-9,39F7,V,1,C,30,-9,-9.0,-9.0,100
HH,{R},2,6,49.6,-66,-9,-9,39F7,I,1,R,20,1852,-9.0,-9.0,100
RecordType,{HAUL},SpecCode,ValidAphiaID,SpecVal,Sex,CatIdentifier,TotalNo,SubFactor,CatCatchWgt,LngtCode,LngtClass,HLNoAtLngt
HL,{C},1,702,1,M,1,40,1,12000,.,21,10
HL,{C},1,702,1,M,1,40,1,12000,.,22,30
HL,{C},1,702,1,F,1,20,1,12000,.,25,20
HL,{R},1,702,1,M,1,30,10,1000,1,2,3
HL,{R},1,702,1,F,1,5,1,3000,1,3,5
HL,{R},2,438,5,-9,1,-9,-9,-9,-9,-9,-9
RecordType,{HAUL},AgeRings
CA,{C},3
"""


@pytest.mark.parametrize("block_bytes", [1, 2**25])
def test_a_datras_download_is_read_as_it_is(monkeypatch, block_bytes):
    monkeypatch.setattr("pandalus.flows.reading.parsing.blocks.BLOCK_BYTES", block_bytes)
    with zipfile.ZipFile(download := io.BytesIO(), "w") as archive:
        for name, text in {"Exchange Data.csv": DATRAS, "Disclaimer.txt": "Policy", "Reference.pdf": "%PDF"}.items():
            archive.writestr(name, text)
    tows, catches, sizes = (
        parse(download.getvalue(), f"survey_{name}", {"use": "datras"}) for name in ("tows", "catches", "lengths")
    )
    assert tows.rows.select("valid", "distance_nmi", "speed_kn", "wing_spread_m").rows() == [
        (True, None, 4, 20),
        (False, 1, None, None),
    ]
    # The first haul is per hour, and repeats one weight on both sexes. The second gives each sex its own.
    assert catches.rows.select("catch_kg", "catch_n").rows() == [(6, 30), (0, 0), (0, 0), (1, 30), (3, 5), (None, None)]
    assert sizes.rows.select("stage", "length_mm", "count", "subsample_factor").rows() == [
        ("male", 21, 5, 1), ("male", 22, 15, 1), ("female", 25, 10, 1), ("male", 20, 3, 10), ("female", 30, 5, 1)
    ]  # fmt: skip
    assert set(catches.rows["tow_id"]) == set(tows.rows["tow_id"]) and not catches.rows["is_rejected"].any()


def test_a_catch_whose_haul_is_missing_or_ambiguous_has_no_weight():
    haul = DATRAS.splitlines(keepends=True)[1]
    for other in ("", haul + haul.replace(",C,30,", ",R,30,")):
        catches = parse(DATRAS.replace(haul, other), "survey_catches", {"use": "datras"})
        assert catches.rows["catch_kg"].to_list()[:4] == [None, None, None, 1]


def test_a_change_to_a_built_in_layout_applies_to_that_layout_s_own_folder():
    own = Layout(use="datras", columns={"in_design": {"expression": "Quarter = 1"}}).by_source()
    assert layouts_of("datras/download.zip", own)["survey_tows"].columns["in_design"].expression == "Quarter = 1"
