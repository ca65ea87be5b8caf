"""Text as programs save it: encodings, headers and footers, and values that leave a doubt."""

import json
import tomllib
from datetime import date

import pytest
import shapely

from pandalus.common.text import encoding_of
from pandalus.errors import UsageError
from pandalus.flows.reading.parsing import UnreadableFileError, blocks
from pandalus.settings import settings_from
from pandalus.settings.layouts import layouts_of
from pandalus.workspace import Workspace
from tests.support.folders import put
from tests.support.parsing import parse, problems

SLIPS = "trip_id,species,vessel_id,landing_date,landed_kg,note\n"
SLIP = "Hélène-1,702,V1,2019-06-02,1000,"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]


def slips(content, **reading):
    return parse(content, "dockside_weights", **reading)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("vessel", ["1", "é", "Hélène", "L\u2019Île-d\u2019Entrée"])
@pytest.mark.parametrize("end", ["", "\n"])
def test_a_tiny_file_loads_in_each_encoding(encoding, vessel, end):
    parsed = parse(f"vessel_id,length_ft,power_hp\n{vessel},60,500{end}".encode(encoding), "vessels")
    assert (parsed.rows["vessel_id"].to_list(), problems(parsed)) == ([vessel], [])


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_encoding_is_found_wherever_the_first_accent_lies(monkeypatch, encoding):
    content = (SLIPS + "T,702,V1,2019-06-02,1,\n" * 20 + f"{SLIP}\n" * 9).encode(encoding)
    for sample_bytes in (172, 258, 516):  # Each ends inside the first accent of UTF-8.
        monkeypatch.setattr(blocks, "SAMPLE_BYTES", sample_bytes)
        assert slips(content).rows["trip_id"][-1] == "Hélène-1"


@pytest.mark.parametrize("vessel", ["Hélène", "僵官池厂", "É1"])
def test_sound_utf_8_is_never_taken_for_another_encoding(vessel):
    text = "vessel_id|time_utc|lat|lon\n" + "".join(f"{vessel}|2021-06-03 0{n}:00|49|\u221264.5\n" for n in range(8))
    assert set(parse(text, "vms_positions").rows.select("vessel_id", "longitude_deg").rows()) == {(vessel, -64.5)}


@pytest.mark.parametrize("encoding", ENCODINGS[:-1])
def test_a_long_table_of_true_minus_signs_keeps_its_encoding(encoding):
    text = "vessel_id\ttime_utc\tlat\tlon\n" + "V\t2021-06-03 01:00\t49\t\u221264.5\n" * 200
    assert parse(text.encode(encoding), "vms_positions").rows["longitude_deg"].unique().to_list() == [-64.5]


def test_a_few_symbols_in_a_long_text_of_utf_8_do_not_make_it_another_encoding():
    text = 'rule_name = "The rule of the settings"\n' * 40 + "# The water has warmed by 1.5 °C in 30 km².\n"
    assert encoding_of(text.encode()) == encoding_of(b"final_year = 2021") == "utf-8"


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_rejects_the_identifiers_that_it_garbles_until_the_encoding_is_set(mark):
    content = mark + f"{SLIPS}T1,702,V1,2019-06-02,5,\n{SLIP}pes".encode() + b"\xe9\n"
    assert problems(slips(content)) == [(3, "trip_id", "HÃ©lÃ¨ne-1", "garbled", True)]
    for parsed in (slips(content, encoding="UTF8"), slips(content, layout={"encoding": "utf-8"})):
        assert (parsed.rows["trip_id"].to_list(), problems(parsed)) == (["T1", "Hélène-1"], [])


def test_a_byte_that_does_not_fit_the_encoding_garbles_only_its_cell():
    parsed = slips(f"{SLIPS}{SLIP}\n".encode() + f"{SLIP}\n".encode("cp1252"), encoding="utf-8")
    assert problems(parsed) == [(3, "trip_id", "H\ufffdl\ufffdne-1", "garbled", True)]


def test_a_garbled_header_is_flagged_and_sound_accents_are_not():
    parsed = slips(f"{SLIPS[:-1]},RÃ©cÃ©pissÉ\nÂGE-MÂLE-SÃO-Å1,702,V1,2019-06-02,5,,7\n", encoding="utf-8")
    assert parsed.problems.select("line", "rule").rows() == [(1, "garbled")]


def test_any_encoding_can_be_set_but_it_must_be_one():
    assert slips(f"{SLIPS}{SLIP}\n".encode("cp850"), encoding="cp850").rows["trip_id"][0] == "Hélène-1"
    for name in ("ansi-ish", "hex"):
        with pytest.raises(UsageError, match="is not an encoding"):
            settings_from({"sources": {"logbooks": {"encoding": name}}})


def test_text_that_starts_like_a_packed_stream_is_text():
    assert slips(f"{SLIPS}x^1,702,V1,2019-06-02,5,\n").rows["trip_id"].to_list() == ["x^1"]


@pytest.mark.parametrize("first", ["stock,year,tac_t\n9,2019,1", "stock;tac_t;year\n9;1;2019"])
def test_rows_above_a_fuller_header_stop_the_file(first):
    with pytest.raises(UnreadableFileError, match="line 3: a second header has other columns than that of line 1"):
        parse(f"{first}\nstock,year,tac_t,landing_t\n9,2020,1,2\n")


def test_a_row_above_the_only_header_is_flagged_but_titles_are_not():
    titles = "Landings,,,\nYear,2021,,\nZone,Année,TPA,Débarquement\n"
    parsed = parse(f"9,2019,1,2\n{titles}stock,year,tac_t,landing_t\n9,2020,1,2\n")
    assert problems(parsed) == [(1, None, "9, 2019, 1, 2", "above_header", False)]


@pytest.mark.parametrize(
    "text",
    [
        "stock\tyear\ttac_t\n1\t9\t2020\t5\n2\t9\t2021\tNA\n",
        '"stock","year","tac_t"\n"1","9",2020,5\n"2","9",2021,NA\n',
        '"stock" "year" "tac_t"\n"1" "Sept Iles" 2020 5\n"2" "9" 2021 NA\n',
    ],
)
def test_r_s_row_names_are_passed_over(text):
    parsed = parse(text)
    assert (parsed.rows.select("year", "tac_t").rows(), problems(parsed)) == ([(2020, 5), (2021, None)], [])


def test_identifiers_before_an_unheaded_column_are_not_taken_for_row_names():
    parsed = parse("vessel_id;length_ft;power_hp\n101;55;60;1998\n102;60;65;2001\n", "vessels")
    assert parsed.problems["rule"].to_list() == ["cell_count"] * 2


def test_a_stray_byte_cannot_hide_in_a_trailing_space():
    content = f"{SLIPS}T1\xa0,702,V,2019-06-02,5,caf".encode() + b"\xe9\n"
    assert [row[3:] for row in problems(slips(content))] == [("garbled", True)]


def test_an_accent_stored_apart_from_its_letter_gives_the_same_identifier():
    assert slips(f"{SLIPS}He\u0301le\u0300ne,702,V,2019-06-02,5,\n").rows["trip_id"].to_list() == ["H\xe9l\xe8ne"]


def test_decimal_commas_between_commas_are_not_taken_for_row_names():
    parsed = parse("tow_id,species,catch_kg\n1,8111,3,5\n2,8111,4,2\n", "survey_catches")
    assert parsed.problems["rule"].to_list() == ["cell_count"] * 2


@pytest.mark.parametrize("footer", ["(2 rows)", "\n(2 rows affected)\n", "(2 lignes)\n", "2 rows selected.\n"])
def test_a_count_of_rows_is_no_row_and_shows_a_cut(footer):
    parsed = parse(f"stock,year,tac_t\n9,2020,1\n9,2021,2\n{footer}")
    assert (parsed.rows.height, problems(parsed)) == (2, [])
    with pytest.raises(UnreadableFileError, match="counts 2 rows, but the file has 1"):
        parse(f"stock,year,tac_t\n9,2020,1\n{footer}")


@pytest.mark.parametrize(("other", "is_settled"), [("3.678", False), ("0.85", False), ('"1,096.5"', True), ("7", True)])
def test_a_comma_among_decimal_points_asks_for_the_setting(other, is_settled):
    text = f'stock,year,tac_t\n9,2020,"1,558"\n9,2021,{other}\n'
    assert parse(text, decimal_mark="." if not is_settled else "auto").rows["tac_t"][0] == 1558
    if not is_settled:
        with pytest.raises(UnreadableFileError, match=r"line 2, column tac_t: '1,558'.*decimal_mark"):
            parse(text)


def days(*dates, **reading):
    rows = "".join(f"T,702,V,{each},5,\n" for each in dates)
    return slips(SLIPS + rows, **reading).rows["landing_date"].to_list()


def test_a_named_month_between_two_short_numbers_asks_if_the_last_varies_as_days_do():
    with pytest.raises(UnreadableFileError, match=r"'21-Apr-04'.*date_order"):
        days("21-Apr-04", "21-Apr-05")
    assert days("21-Apr-04", "21-Apr-05", date_order="ymd") == [date(2021, 4, 4), date(2021, 4, 5)]
    assert days("21-Apr-04", "21-Apr-05", date_order="dmy") == [date(2004, 4, 21), date(2005, 4, 21)]
    with pytest.raises(UnreadableFileError, match=r"'03-JUN-21' seem to have their day first"):
        days("03-JUN-21", "04-JUN-21", date_order="ymd")
    assert days("20-Apr-01", "21-Apr-01", layout={"date_order": "ymd"}) == [date(2020, 4, 1), date(2021, 4, 1)]
    assert days("04-APR-21", "31-JUN-21") == [date(2021, 4, 4), None]


def test_a_time_with_a_zone_gives_the_region_s_day():
    stamps = ["2022-01-01 01:00:00Z", "2021-07-01T00:00:00+00:00", "2022-01-01 02:00+01", "2022-01-01 01:00"]
    assert days(*stamps) == [date(2021, 12, 31), date(2021, 6, 30), date(2021, 12, 31), date(2022, 1, 1)]
    assert days("2022-01-01T01:00:00Z") == [date(2021, 12, 31)]
    with pytest.raises(UnreadableFileError, match="most values are at midnight"):
        days("2021-01-01T00:00:00Z", "2021-06-01T00:00:00Z", "2021-06-04T12:30:00Z")
    assert days("2022-01-01T00:00:00Z", "2022-01-02 00:00:00.000+00") == [date(2022, 1, 1), date(2022, 1, 2)]


def bounds(crs, ring):
    feature = {"properties": {"kind": "closure", "name": "a"}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    document = {"crs": {"type": "name", "properties": {"name": crs}}, "features": [feature]}
    [row] = parse(json.dumps(document), "areas").rows.to_dicts()
    assert not row["is_rejected"]
    return shapely.from_wkt(row["geometry"]).bounds


def test_polygons_are_reprojected_from_their_stated_system():
    # Quebec Lambert has its origin at 68.5 W, and 5 degrees north of it are some 556 km.
    west, south, *_ = bounds("urn:ogc:def:crs:EPSG::32198", [[0, 556e3], [9e3, 556e3], [9e3, 570e3], [0, 556e3]])
    assert (west, south) == (pytest.approx(-68.5), pytest.approx(49, abs=0.02))
    ring = [[-65, 49], [-64, 49], [-64, 50], [-65, 49]]
    assert bounds("urn:ogc:def:crs:OGC:1.3:CRS84", ring) == bounds("EPSG:4326", ring) == (-65, 49, -64, 50)
    # In the Gulf, NAD27 is some 50 m off.
    assert 0.0004 < bounds("EPSG:4267", ring)[0] + 65 < 0.001
    with pytest.raises(UnreadableFileError, match="coordinate system that is not known"):
        bounds("EPSG:1", ring)


@pytest.mark.parametrize(("pattern", "name"), [("pes\xe9es*", "Pese\u0301es.csv"), ("pese\u0301es*", "pes\xe9es.csv")])
def test_a_pattern_matches_however_its_accents_are_stored(pattern, name):
    own = settings_from({"layouts": [{"source": "logbooks", "files": pattern}]}).own_layouts()
    assert layouts_of(f"logbooks/{name}", own) == {"logbooks": own[0]}


def test_windows_marks_of_downloaded_files_are_skipped(tmp_path):
    file = put(tmp_path, "logbooks/a.csv", "")
    put(tmp_path, "logbooks/a.csv:Zone.Identifier", "[ZoneTransfer]")
    assert Workspace(tmp_path).files_of() == [file]


def test_an_added_layout_keeps_its_accents_and_matches_later_deliveries(cli, tmp_path):
    cli("init", tmp_path)
    (path := tmp_path / "pesées_2025-06-01.csv").write_text("Zone de pêche,Année,tac_t\n9,2020,1\n", encoding="utf-8")
    assert cli("check", path, "--source", "official_landings", "--add-layout", "-w", tmp_path)[0] == 0
    assert 'files = "pesées_*.csv"' in (tmp_path / "pandalus.toml").read_text(encoding="utf-8")


def test_a_printed_layout_is_ascii_and_names_the_same_headers(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pesées.csv").write_text("Zone de pêche,Année,tac_t,🦐\n9,2020,1,\n", encoding="utf-8")
    out = cli("check", "pesées.csv", "--source", "official_landings", "--print-layout")[1]
    [layout] = tomllib.loads("final_year = 2021" + out)["layouts"]
    assert (out.isascii(), layout["files"], layout["columns"]["year"]) == (True, "pesées.csv", "Année")
