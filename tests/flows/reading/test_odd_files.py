"""Files on which a library would give a wrong value in silence, run out of memory, or name the wrong cause."""

import gzip
import io
import math
import shutil
import sqlite3
import struct
import subprocess
import sys
import zipfile
from datetime import date, datetime

import pandas as pd
import pytest
import shapely
import xlwt

from pandalus.flows.reading.parsing import UnreadableFileError
from tests.flows.reading.test_other_formats import CSV, ods, write_polygon, zipped
from tests.support.parsing import parse, problems

needs_r = pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")


def foxpro(kind, values, decimals=0, null_flags=None):
    """A table of survey catches, whose `catch_kg` is of this kind and has these bytes."""
    fields = [("tow_id", "C", 2, 0), ("species", "C", 3, 0), ("catch_kg", kind, len(values[0]), decimals)]
    fields += [("_NullFlags", "0", 1, 0)] if null_flags else []
    described = b"".join(
        struct.pack("<11sc4xBB14x", name.encode(), code.encode(), *size) for name, code, *size in fields
    )
    rows = [b" T%dcod" % n + value + (null_flags or b"") for n, value in enumerate(values)]
    header = struct.pack("<4BIHH17xB2x", 0x30, 21, 6, 3, len(rows), 33 + len(described), len(rows[0]), 3)
    return header + described + b"\r" + b"".join(rows) + b"\x1a"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (foxpro("I", [struct.pack("<i", n) for n in (49, 55, 256)]), [49, 55, 256]),
        (foxpro("B", [struct.pack("<d", n) for n in (1.5, 0.001)]), [1.5, 0.001]),
        (foxpro("Y", [struct.pack("<q", 12_500)]), [1.25]),
        (foxpro("N", [b"4907,9", b"      "], 1), [4907.9, None]),
        (foxpro("N", [b"1,096.0", b"  1.230"], 1), [1096, 1.23]),
    ],
)
def test_a_dbase_number_has_its_value(content, expected):
    parsed = parse(content, "survey_catches")
    assert (parsed.rows["catch_kg"].to_list(), problems(parsed)) == (expected, [])


def test_a_dbase_overflow_is_reported_and_a_foxpro_null_is_never_a_zero():
    assert problems(parse(foxpro("N", [b"****"]), "survey_catches"))[0][:3] == (1, "catch_kg", "****")
    assert parse(foxpro("I", [bytes(4)], null_flags=b"\0"), "survey_catches").rows["catch_kg"].to_list() == [0]
    with pytest.raises(UnreadableFileError, match="null values"):
        parse(foxpro("I", [bytes(4)], null_flags=b"\1"), "survey_catches")


def rewritten(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert old in archive.read("content.xml")
        return zipped({name: archive.read(name).replace(old, new) for name in archive.namelist()})


TOW = {"tow_id": "A", "date": "2021-08-01", "lat": 49, "lon": -66}


def test_an_error_cell_is_read_as_in_csv():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S")
    for at, (name, value) in enumerate(TOW.items()):
        sheet.write(0, at, name), sheet.write(1, at, value)
    sheet.write(0, 4, "valid"), sheet.row(1).set_cell_error(4, "#REF!")
    book.save(file)
    as_csv = parse("tow_id,date,lat,lon,valid\nA,2021-08-01,49,-66,#REF!\n", "survey_tows")
    assert problems(parse(file.getvalue(), "survey_tows")) == problems(as_csv) != []


def saved_by_r(folder, script):
    subprocess.run(["Rscript", "-e", f'{script}; saveRDS(rows, "file")'], cwd=folder, check=True)
    return (folder / "file").read_bytes()


def slips(times, zone):
    return f"""Sys.setenv(TZ = "{zone}")
        rows <- data.frame(trip_id = c("A", "B"), vessel_id = "V", species = 702, landed_kg = 1, landing_date = as.POSIXct(c{times}))"""


@needs_r
@pytest.mark.parametrize(
    ("zone", "clocks"),
    [
        *((zone, ("", "")) for zone in ("America/Halifax", "America/St_Johns", "America/Vancouver", "UTC")),
        ("America/Toronto", (" 23:10", " 22:30")),
    ],
)
def test_r_s_times_with_no_zone_keep_their_day(tmp_path, zone, clocks):
    content = saved_by_r(tmp_path, slips((f"2021-06-03{clocks[0]}", f"2021-12-03{clocks[1]}"), zone))
    assert parse(content, "dockside_weights").rows["landing_date"].to_list() == [date(2021, 6, 3), date(2021, 12, 3)]


@needs_r
def test_midnights_of_a_far_zone_are_refused(tmp_path):
    with pytest.raises(UnreadableFileError, match=r"as\.Date"):
        parse(saved_by_r(tmp_path, slips(("2021-06-03", "2021-06-04"), "Europe/Paris")), "dockside_weights")


@needs_r
def test_an_rds_file_is_read_in_the_encoding_that_it_states(tmp_path):
    content = gzip.decompress(
        saved_by_r(tmp_path, 'rows <- data.frame(tow_id = "Xle", date = "2021-08-01", lat = 49, lon = -66)')
    )
    content = content[:14] + b"\0\0\0\6CP1252" + content[18 + content[17] :]
    # These flags mark a string as ASCII. Without them, it is in the file's own encoding.
    content = content.replace(b"\0\4\0\x09\0\0\0\3Xle", b"\0\0\0\x09\0\0\0\3\xcele")
    assert parse(content, "survey_tows").rows["tow_id"].to_list() == ["Île"]


def repeated_cells(folder):
    content = ods(pd.DataFrame([TOW]), index=False)
    content = rewritten(content, b"<table:table-row", b'<table:table-row table:number-rows-repeated="500000"')
    return rewritten(content, b"<table:table-cell", b'<table:table-cell table:number-columns-repeated="100"')


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a cap on memory")
@pytest.mark.parametrize(
    "make", [repeated_cells, pytest.param(lambda folder: saved_by_r(folder, "rows <- list(1:4e8)"), marks=needs_r)]
)
def test_a_small_file_that_would_fill_the_memory_is_refused_under_a_cap(tmp_path, make):
    (path := tmp_path / "small").write_bytes(make(tmp_path))
    command = [
        "prlimit",
        f"--data={1500 * 2**20}",
        sys.executable,
        "-m",
        "pandalus",
        "check",
        path,
        "--source",
        "survey_tows",
    ]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, "limits.in_memory_mb" in result.stderr, path.stat().st_size < 3000) == (1, True, True)


def as_deflate64(content):
    return content.replace(b"\x14\0\0\0\x08\0", b"\x14\0\0\0\x09\0")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({f"{number}.csv": "" for number in range(1001)}), "limits.members"),
        (as_deflate64(zipped({"a.csv": CSV})), "Deflate64"),
        (b"\0\1\0\0Standard ACE DB\0" + bytes(99), "Microsoft Access"),
    ],
    ids=["members", "deflate64", "access"],
)
def test_a_refusal_names_the_true_cause(content, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        parse(content, "survey_tows")


def test_arcgis_s_metadata_is_part_of_its_shapefile(tmp_path):
    write_polygon(tmp_path / "closed.shp")
    members = {path.name: path.read_bytes() for path in tmp_path.iterdir()} | {"closed.shp.xml": "<metadata/>"}
    assert parse(zipped(members), "areas").rows.height == 1


def test_a_curved_polygon_is_read_as_short_lines(tmp_path):
    write_polygon(path := tmp_path / "areas.gpkg")
    with sqlite3.connect(path) as db:
        [(table, name, srs)] = db.execute("select table_name, column_name, srs_id from gpkg_geometry_columns")
        [(blob,)] = db.execute(f"select {name} from {table}")
        x, y = shapely.from_wkb(blob[40:]).centroid.coords[0]
        circle = struct.pack("<BIIBII6d", 1, 10, 1, 1, 8, 3, x - 5000, y, x + 5000, y, x - 5000, y)
        for (trigger,) in db.execute("select name from sqlite_master where type = 'trigger'").fetchall():
            db.execute(f'drop trigger "{trigger}"')
        db.execute(f"update {table} set {name} = ?", [b"GP\0\1" + struct.pack("<i", srs) + circle])
        db.execute("update gpkg_geometry_columns set geometry_type_name = 'CURVEPOLYGON'")
    [text] = parse(path.read_bytes(), "areas").rows["geometry"]
    shape = shapely.from_geojson(text) if text.startswith("{") else shapely.from_wkt(text)
    assert shape.area / shape.envelope.area == pytest.approx(math.pi / 4, rel=0.01)


def test_a_part_of_a_key_that_should_be_a_date_is_read_or_rejected():
    layout = {"columns": {"trip_id": {"join": ["day", "vessel_id"], "dates": ["day"]}}}
    text = (
        "day,vessel_id,species,landing_date,landed_kg\n10 juillet 2024,2,702,2021-06-03,5\n45483,2,702,2021-06-03,5\n"
    )
    parsed = parse(text, "dockside_weights", layout)
    assert parsed.rows["trip_id"][0] == "2024-07-10-2"
    assert problems(parsed) == [(3, "trip_id", "45483-2", "unreadable", True)]


@pytest.mark.parametrize(
    "written",
    ["12:00:00.000000001 +0000 UTC", "08:00:00 -0400 EDT", "09:00:00 -0300 -03", "08:00-04:00[America/Toronto]"],
)
def test_a_time_may_name_its_zone_after_its_offset(written):
    text = f"vessel_id,time_utc,lat,lon\nV,2009-06-03 {written},49,-64\n"
    for layout in ({}, {"time_zone": "America/Halifax"}):
        assert parse(text, "vms_positions", layout).rows["time_utc"].to_list() == [datetime(2009, 6, 3, 12)]
