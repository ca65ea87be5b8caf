"""Workbooks, Parquet, fixed widths, and the limits."""

import gzip
import io
import zipfile
from datetime import date, datetime, time
from decimal import Decimal
from zoneinfo import ZoneInfo

import polars as pl
import pytest

from pandalus.flows.reading.parsing import UnreadableFileError
from tests.support.parsing import parquet, parse, problems, workbook

HEADER = ["tow_id", "date", "lat", "lon"]
LANDINGS = [["stock", "year", "tac_t"], [9, 2020, 1.234]]


def test_a_workbook_gives_the_values_that_its_cells_show():
    rows = [
        ["Relevé"],
        [],
        [*HEADER, "saturation_oxygene_pct", "valid"],
        [7, datetime(2021, 6, 3), 49.125, "-64,5", 0.55, True],
        [],
        [8.0, 44350, "49,25", -64.125, "60", False],
        [1234567890123456789, "3 juin 2021", 49, -64, "#N/A", None],
    ]
    parsed = parse(workbook(rows, formats={"A4": "000", "E4": "0%"}), "survey_tows")
    day = date(2021, 6, 3)
    assert parsed.rows.select(
        "line", "tow_id", "date", "latitude_deg", "longitude_deg", "oxygen_saturation_pct", "valid"
    ).rows() == [
        (4, "007", day, 49.125, -64.5, 55, True),
        (6, "8", day, 49.25, -64.125, 60, False),
        (7, None, day, 49, -64, None, True),
    ]
    assert problems(parsed) == [(7, "tow_id", "1.23456789012346e+18", "unreadable", True)]


def test_a_serial_date_follows_its_workbook_and_is_no_date_in_text():
    assert parse(workbook([HEADER, [1, 42888, 49, -64]], epoch=datetime(1904, 1, 1)), "survey_tows").rows["date"][
        0
    ] == date(2021, 6, 3)
    text = "tow_id,date,lat,lon\n1,22434,49,-64\n"
    assert "`unit` in a layout" in parse(text, "survey_tows").problems["message"][0]
    assert parse(text, "survey_tows", {"columns": {"date": {"unit": "sas"}}}).rows["date"][0] == date(2021, 6, 3)


def test_a_column_that_starts_empty_is_read(monkeypatch):
    monkeypatch.setattr("pandalus.flows.reading.parsing.workbook.BATCH_ROWS", 1000)
    rows = [
        [*HEADER, "depth_m"],
        *([n, "2021-06-03", 49, -64] for n in range(2000)),
        ["last", "2021-06-03", 49, -64, 2.5],
    ]
    assert parse(workbook(rows), "survey_tows").rows.drop_nulls("depth_m").select("line", "depth_m").rows() == [
        (2002, 2.5)
    ]


def test_a_bad_number_of_a_workbook_is_shown_as_it_is():
    assert problems(parse(workbook([LANDINGS[0], [9, 2020, -0.25]]))) == [(2, "tac_t", "-0.25", "negative", True)]


def test_the_sheet_is_the_only_one_that_fits_or_is_named():
    assert parse(workbook([["Notes"]], LANDINGS)).rows["tac_t"].to_list() == [1.234]
    both = workbook(LANDINGS, [LANDINGS[0], [9, 2021, 5]])
    with pytest.raises(UnreadableFileError, match=r"'Feuil1', 'Feuil2'. Name one with `sheet`"):
        parse(both)
    assert parse(both, layout={"sheet": "feuil2"}).rows["tac_t"].to_list() == [5]
    with pytest.raises(UnreadableFileError, match=r"no sheet 'Data'. It has: 'Feuil1'"):
        parse(both, layout={"sheet": "Data"})


def test_a_date_and_a_time_in_two_cells():
    content = workbook(
        [["vessel_id", "Jour", "Heure", "lat", "lon"], ["v", datetime(2021, 6, 3), time(14, 30), 49, -64]]
    )
    parsed = parse(content, "vms_positions", {"columns": {"time_utc": {"join": ["Jour", "Heure"]}}})
    assert parsed.rows["time_utc"].to_list() == [datetime(2021, 6, 3, 14, 30)]


def test_parquet_of_any_plain_type():
    table = pl.DataFrame(
        {
            "vessel_id": [123456789012345.0, 1e18],
            "time": [datetime(2021, 6, 3, 22, 30, tzinfo=ZoneInfo("America/Toronto"))] * 2,
            "lat": pl.Series([49.123, 49.5], dtype=pl.Float32),
            "lon": [Decimal("-64.125"), Decimal("-64")],
            "unused": [[1], []],
        }
    )
    parsed = parse(parquet(table), "vms_positions")
    assert parsed.rows.row(0) == (1, False, "123456789012345", datetime(2021, 6, 4, 2, 30), 49.123, -64.125)
    assert parsed.problems.select("line", "column_name").rows() == [(2, "vessel_id")]
    assert parse(parquet(table.clear()), "vms_positions").rows.is_empty()


FIXED = {
    "skip_lines": 1,
    "date_order": "ymd",
    "fields": [
        {"header": "tow_id", "start": 1, "width": 3},
        {"header": "date", "start": 4, "width": 6},
        {"header": "lat", "start": 10, "width": 6},
        {"header": "lon", "start": 16, "width": 6},
        {"header": "depth_m", "start": 22, "width": 3},
    ],
    "columns": {
        "latitude_deg": {"unit": "ddmm.m", "decimals": 2},
        "longitude_deg": {"unit": "ddmm.m", "decimals": 2, "west_positive": True},
    },
}


def test_fixed_widths_with_implied_decimals():
    text = "RELEVÉ\né07950515490300640900120\n\n  8210603493000643000\n"
    rows = parse(text.encode("cp1252"), "survey_tows", FIXED).rows
    assert rows.select("line", "tow_id", "date", "latitude_deg", "longitude_deg", "depth_m").rows() == [
        (2, "é07", date(1995, 5, 15), 49.05, -64.15, 120),
        (4, "8", date(2021, 6, 3), 49.5, -64.5, None),
    ]
    with pytest.raises(UnreadableFileError, match="line 5: the file ends in the middle"):
        parse(f"{text}  92106034930", "survey_tows", FIXED)


def _zip(**parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(f"xl/{name}.xml", content)
    return file.getvalue()


REFUSED = {
    "has 2 MB, past the limit `limits.file_mb`": (lambda: "x\n" * 1_000_000, {"file_mb": 1}),
    "unpacks to 2 MB or more, past the limit `limits.file_mb`": (
        lambda: gzip.compress(b"x\n" * 1_000_000),
        {"file_mb": 1},
    ),
    "`limits.unpacked_ratio`": (lambda: gzip.compress(b"x\n" * 1_000_000), {"in_memory_mb": 1}),
    "`limits.in_memory_mb`": (
        lambda: _zip(workbook="", sharedStrings="x" * 2_000_000),
        {"in_memory_mb": 1, "unpacked_ratio": 9999},
    ),
    "line 3: it has 200 kB": (lambda: f"stock,year,tac_t\n9,2020,1\n{'9' * 200_000}\n", {}),
    "line 1: it has 200 kB": (lambda: parquet(pl.DataFrame({"stock": "9" * 200_000, "year": 2020, "tac_t": 1})), {}),
    "line 2: it has 2 kB": (lambda: workbook([LANDINGS[0], ["9" * 2000]]), {"line_kb": 1}),
    "has 2,003 columns": (lambda: "stock,year,tac_t" + ",x" * 2000, {}),
    "no one file can be chosen": (lambda: _zip(a="stock,year", b="stock,year"), {}),
    "damaged or cut workbook": (lambda: workbook(LANDINGS)[:-40], {}),
    "damaged or cut Parquet": (lambda: parquet(pl.DataFrame({"stock": 9}))[:-9], {}),
    "damaged or cut workbook, or": (lambda: b"\xd0\xcf\x11\xe0", {}),
}


@pytest.mark.parametrize("words", REFUSED)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(words):
    content, limits = REFUSED[words]
    with pytest.raises(UnreadableFileError) as error:
        parse(content(), limits=limits)
    assert words in str(error.value)


def test_another_sheet_is_never_passed_over_in_silence():
    assert problems(parse(workbook(LANDINGS, [[9, 2021, 5]], []))) == [(1, None, "Feuil2", "unread_sheet", False)]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([[1, "2021-06-03", "=40+9", -64]], "never computed"),
        ([[1, datetime(2021, 3, 6), 49, -64], [2, "13/06/2021", 49, -64]], "may have swapped"),
        ([[1, 30621, 49, -64], [2, 130621, 49, -64]], "may have swapped"),
        ([["tow_id", "date", "lon", "lat"]], "line 2: a second header"),
    ],
)
def test_a_sheet_whose_values_cannot_be_trusted_is_refused(rows, words):
    with pytest.raises(UnreadableFileError, match=words):
        parse(workbook([HEADER, *rows]), "survey_tows")


def test_a_line_of_fixed_widths_that_has_slipped_is_rejected():
    line = "007950515490300640900120"
    parsed = parse("\n".join(["title", *[line] * 4, f" {line}", line[:-1], line[:-3], ""]), "survey_tows", FIXED)
    assert parsed.rows["is_rejected"].to_list() == [False] * 4 + [True, True, False]


def test_wrapped_headers_oracle_times_and_sexagesimal_values():
    text = (
        'trip_id,date,species,vessel_id,"effort\nh",lat,lon\n'
        "1,03-JUN-21 12.00.00.000000 AM,702,v,5:30,49°03.0'N,64 09 00 W\n"
    )
    rows = parse(text, "logbooks", {"columns": {"latitude_deg": {"unit": "ddmm.m"}}}).rows
    assert rows.select("line", "date", "effort_h", "latitude_deg", "longitude_deg").rows() == [
        (3, date(2021, 6, 3), 5.5, 49.05, -64.15)
    ]
