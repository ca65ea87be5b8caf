import gzip
import json
from datetime import date

import pytest

from pandalus.flows.reading.parsing import UnreadableFileError
from pandalus.schemas import SOURCES
from tests.support.parsing import parse, problems

LANDINGS = "stock,year,landing_t,tac_t\nSept-Îles,2020,5096.5,5123\nestuary,2021,607,\n"
TOWS = "tow_id,date,latitude_deg,longitude_deg"


def tows_on(*dates, **reading):
    rows = [f"{number},{day},49,-64" for number, day in enumerate(dates)]
    return parse("\n".join([TOWS, *rows]), "survey_tows", **reading)


@pytest.mark.parametrize(
    "content",
    [
        LANDINGS,
        LANDINGS.rstrip(),
        LANDINGS.replace("\n", "\r\n").encode("utf-8-sig"),
        LANDINGS.replace("\n", "\r"),
        LANDINGS.replace(",", "\t").encode("utf-16"),
        LANDINGS.encode("utf-16-le"),
        LANDINGS.replace("\n", ",,\n"),
        LANDINGS.replace(",", " | "),
        gzip.compress(LANDINGS.encode(), mtime=0),
        "sep=;\nZone de pêche;Année;Débarquement (t);TPA (t)\n10;2020;5\xa0096,5;5 123\nESTUAIRE;2021;607;NA\n".encode(
            "cp1252"
        ),
        'Landings by year\n\nTAC_t,note,Year,STOCK,landing_t\n"5,123",mesh 2",2020.0,SEPT ILES,"5,096.5"\n,,,,\n.,,2021,12,607\n',
        '"stock","year","landing_t","tac_t"\n"sept_iles",2020,5.0965e3,5123\n"estuary", "2021" ,607,NULL\n',
    ],
    ids=range(12),
)
def test_the_same_data_in_any_form(content):
    parsed = parse(content)
    assert parsed.rows.drop("line", "species").rows() == [
        (False, "sept_iles", 2020, 5096.5, 5123),
        (False, "estuary", 2021, 607, None),
    ]
    assert problems(parsed) == []


def test_lines_are_those_of_an_editor():
    parsed = parse('title\n\nstock,year,note,tac_t\n\n9,2019,"two\nlines",1\n9,2020,"open,2\n9,2021,close",3\n9,x,,4\n')
    assert parsed.rows.select("line", "tac_t").rows() == [(5, 1), (7, 2), (8, 3), (9, 4)]
    assert problems(parsed) == [(9, "year", "x", "unreadable", True)]


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (",2020,1,1", ("stock", None, "missing", True)),
        ("anticost,2020,1,1", ("stock", "anticost", "unknown_code", True)),
        ("9,21,1,1", ("year", "21", "out_of_range", True)),
        ("9,2020.5,1,1", ("year", "2020.5", "unreadable", True)),
        ("9,2020,-1,1", ("landing_t", "-1", "negative", True)),
        ("9,2020,1e999,1", ("landing_t", "1e999", "not_finite", True)),
        ("9,2020,inf,1", ("landing_t", "inf", "unreadable", False)),
        ("9,2020,NaN,1", ("landing_t", "NaN", "unreadable", False)),
        ("9,2020,12 t,1", ("landing_t", "12 t", "unreadable", False)),
        ("9,2020,1 2,1", ("landing_t", "1 2", "unreadable", False)),
        ("9,2020,1", (None, "9,2020,1", "cell_count", True)),
        ("9,2020,1,5,", (None, "9,2020,1,5,", "cell_count", True)),
    ],
)
def test_a_bad_value_is_named_and_the_rest_is_read(row, problem):
    parsed = parse(f"{LANDINGS}{row}\n")
    assert problems(parsed) == [(4, *problem)]
    assert parsed.rows["is_rejected"].to_list() == [False, False, problem[-1]]
    if problem[0] == "landing_t":
        assert parsed.rows["landing_t"].to_list() == [5096.5, 607, None]


def test_a_default_fills_a_blank_but_not_a_bad_value():
    parsed = parse(f"{TOWS},valid\na,2020-01-01,49,-64,\nb,2020-01-01,49,-64,non\nc,2020-01-01,49,-64,2", "survey_tows")
    assert parsed.rows["valid"].to_list() == [True, False, None]


def test_identifiers_stay_text():
    ids = ["007", "7.0", "1234567890123456789", "1.23457E+18"]
    parsed = parse("\n".join([TOWS, *(f"{each},2020-01-01,49,-64" for each in ids)]), "survey_tows")
    assert parsed.rows["tow_id"].to_list() == ["007", "7", "1234567890123456789", None]


@pytest.mark.parametrize(("position", "hint"), [("49,64", "negative west"), ("4930.5,-64", "not degrees and minutes")])
def test_a_position_outside_the_region_suggests_its_cause(position, hint):
    [problem] = parse(f"{TOWS}\na,2020-01-01,{position}", "survey_tows").problems.iter_rows(named=True)
    assert (problem["rule"], problem["row_key"]) == ("outside_region", "a")
    assert hint in problem["message"]


@pytest.mark.parametrize(
    ("source", "text", "problem"),
    [
        ("variograms", "sex,year,nugget,sill,range_km\nmale,2020,0.6,0.4,20", ("sill_below_nugget", True)),
        ("survey_borrowed_tows", "year,stratum,from_year\n2010,401,2010", ("borrows_from_itself", True)),
        ("survey_catches", "tow_id,species,catch_kg,catch_n\na,8111,0,40", ("counted_but_weightless", False)),
        ("survey_catches", "tow_id,species,catch_kg\na,8111,9999", ("sentinel", True)),
        ("survey_catches", "tow_id,species,catch_kg\na,8111,8000", ("unusual", False)),
        ("survey_catches", "tow_id,species,catch_kg\na,P. boreal,1\nb,P. boreal,1", ("unknown_name", False)),
        ("survey_catches", "tow_id,species,catch_kg\na,8111,1\nb,702,1\nc,8111,1", ("second_code", False)),
        ("survey_tows", f"{TOWS},vlaid\na,2020-01-01,49,-64,false", ("unknown_column", False)),
        ("survey_tows", f"{TOWS},duration_min\na,2020-01-01,49,-64,0.25", ("out_of_range", False)),
        ("survey_tows", f"{TOWS}\na,2024-01-02,49,-64", ("future_date", True)),
        ("survey_tows", f"{TOWS}\na,0021-01-02,49,-64", ("out_of_range", True)),
        ("supplied_indices", "stock,year,sex,npue_n_h\n9,2025,male,1", ("future_date", True)),
        ("supplied_indices", "stock,year,sex,npue_n_h\ngulf,2020,male,1", ("unknown_code", True)),
    ],
)
def test_each_rule_fires(source, text, problem):
    assert parse(text, source).problems.select("rule", "rejects").rows() == [problem]


def test_missing_value_words_are_a_setting():
    parsed = parse("tow_id,species,catch_kg\nNULL,8111,9999", "survey_catches", missing_values=["9999"])
    assert parsed.rows.select("is_rejected", "tow_id", "catch_kg").rows() == [(False, "NULL", None)]


@pytest.mark.parametrize(
    "text",
    ["2021-06-03", "2021-06-03 00:00:00", "2021-06-03T10:15Z", "2021/6/3", "20210603", "3 juin 2021", "03JUN2021",
     "03JUN2021:00:00:00", "03-JUN-21", '"June 3, 2021"'],
)  # fmt: skip
def test_dates(text):
    assert tows_on(text).rows["date"].to_list() == [date(2021, 6, 3)]


def test_a_column_settles_its_order_of_day_and_month():
    assert tows_on("03/06/2021", "13/06/2021", "31/31/2021").rows["date"].to_list() == [
        date(2021, 6, 3),
        date(2021, 6, 13),
        None,
    ]
    assert tows_on("03/06/2021", "06/13/2021").rows["date"][0] == date(2021, 3, 6)
    assert tows_on("03/06/95", date_order="dmy").rows["date"][0] == date(1995, 6, 3)


@pytest.mark.parametrize("dates", [["03/06/2021"], ["13/06/2021", "06/13/2021"], ["13/06/21"]])
def test_a_doubtful_order_asks_for_the_setting(dates):
    with pytest.raises(UnreadableFileError, match=r"column date.*date_order"):
        tows_on(*dates)


@pytest.mark.parametrize(
    ("separator", "other", "value"), [(";", "1", 1.234), (";", "2,5", 1.234), ("\t", "2.5", 1234), (",", "1", 1234)]
)
def test_a_file_settles_its_decimal_mark(separator, other, value):
    text = f'stock|year|landing_t|tac_t\n9|2020|"1,234"|{other}'.replace("|", separator)
    assert parse(text).rows["landing_t"].to_list() == [value]


@pytest.mark.parametrize("text", ["stock\tyear\ttac_t\n9\t2020\t1,234", "stock;year;tac_t\n9;2020;1.234\n9;2021;2,5"])
def test_a_doubtful_decimal_mark_asks_for_the_setting(text):
    with pytest.raises(UnreadableFileError, match=r"line 2, column tac_t.*decimal_mark"):
        parse(text)
    assert parse(text, decimal_mark="," if "\t" in text else ".").rows["tac_t"][0] == 1.234


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("estuary,2020,570,606\n", "no usable header"),
        ("stock,yaer,landing_t\n9,2020,1\n", "lacks year. Is 'yaer' meant as year?"),
        ("stock,year,landing_lb\n9,2020,1\n", "lacks landing_t or tac_t"),
        ("stock,year,landing\n9,2020,1\n", "Is 'landing' meant as landing_t?"),
        ("stock,year,année,tac_t\n9,2020,2021,1\n", "both 'year' and 'année'"),
        (f"{LANDINGS}anticosti,20", "line 4: the file ends in the middle of a row"),
        (gzip.compress(LANDINGS.encode(), mtime=0)[:-9], "cut gzip"),
        (b"\x89PNG\x00\x01\x02\x81", "is not text"),
        (b"%PDF-1.7", "is a PDF"),
    ],
)
def test_an_unreadable_file_says_why(content, words):
    with pytest.raises(UnreadableFileError) as error:
        parse(content)
    assert words in str(error.value)


def test_polygons_are_checked_one_by_one():
    square = [[-65, 49], [-64, 49], [-64, 50], [-65, 50], [-65, 49]]
    shapes = [
        ("Sept-Îles", square),
        ("atlantis", square),
        ("estuary", [square[i] for i in (0, 2, 1, 3, 0)]),
        ("estuary", [point[::-1] for point in square]),
        ("estuary", "nonsense"),
    ]
    features = [
        {"properties": {"kind": "stock", "name": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
        for name, ring in shapes
    ]
    parsed = parse(json.dumps({"features": features}), "areas")
    assert parsed.rows.filter(is_rejected=False).select("line", "name").rows() == [(1, "sept_iles")]
    assert parsed.problems["rule"].to_list() == ["unknown_code", *["bad_polygon"] * 3]
    for text in ("[1]", "{", '{"features": [3]}'):
        with pytest.raises(UnreadableFileError, match="JSON"):
            parse(text, "areas")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2021-06-13T14:30:00Z", "2021-06-13 14:30:00"),
        ("2021-06-13 14:30", "2021-06-13 14:30:00"),
        ("2021-06-13 14:30:00.25 UTC", "2021-06-13 14:30:00.250000"),
        ("2021-06-13T22:30:00-02:30", "2021-06-14 01:00:00"),
        ("13/06/2021 14 h 30", "2021-06-13 14:30:00"),
        ("6/13/2021 12:05:00 AM", "2021-06-13 00:05:00"),
        ("6/13/2021 2:30 pm", "2021-06-13 14:30:00"),
        ("13JUN2021:14:30:00", "2021-06-13 14:30:00"),
        ("2021-06-13", "None"),
        ("2021-06-13 25:00:00", "None"),
        ("2021-06-31 12:00:00", "None"),
        ("6/13/2021 14:30 PM", "None"),
    ],
)
def test_a_time_is_read_as_utc_or_rejected(text, expected):
    [row] = parse(f"vessel_id,time_utc,lat,lon\nv,{text},49,-64\n", "vms_positions").rows.to_dicts()
    assert (str(row["time_utc"]), row["is_rejected"]) == (expected, expected == "None")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_a_file_reads_the_same_in_batches(monkeypatch, encoding):
    # Only the last row settles the order of the dates, the decimal mark and the encoding.
    odd = {40: '"a\r\nb"', 90: "too;many", 160: '"a\r\n\r\nb"', 161: '2"'}
    rows = [f"t{n};03/06/2021;sole;v;1,250;{odd.get(n, '')}" for n in range(240)]
    lines = ["trip_id;date;species;vessel_id;estimated_kg;note", *rows, ";;;;;", "é;13/06/2021;sole;v;1,5;", ""]
    content = "\r\n".join(lines).encode(encoding)
    whole = parse(content, "logbooks")
    assert whole.rows.select("date", "estimated_kg").row(0) == (date(2021, 6, 3), 1.25)
    for block_bytes in (333, 1021, 2777):
        monkeypatch.setattr("pandalus.flows.reading.parsing.blocks.BLOCK_BYTES", block_bytes)
        batched = parse(content, "logbooks")
        assert batched.rows.equals(whole.rows)
        assert batched.problems.equals(whole.problems)


def test_a_name_that_reads_as_missing_is_quoted_with_its_setting():
    [problem] = parse("stock,year,cell,effort_h\n9,2020,NULL,1\n", "fleet_effort").problems.to_dicts()
    assert problem["value"] == "NULL"
    assert "`missing_values` without it, under `sources.fleet_effort`" in problem["message"]


@pytest.mark.parametrize("source", [name for name, source in SOURCES.items() if source.format != "geojson"])
def test_no_column_s_name_clashes_with_the_reader_s_own(source):
    names = SOURCES[source].column_names
    rows = [names, ["1,5"] * len(names), ["x"] * len(names)]
    assert parse("".join(";".join(row) + "\n" for row in rows), source).rows["line"].to_list() == [2, 3]
