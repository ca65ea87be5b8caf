"""Old and open workbooks, archives, dBase, R's files, GIS files, and tables that are wide or stacked."""

import bz2
import io
import lzma
import shutil
import subprocess
import sys
import tomllib
import zipfile
from datetime import date

import pandas as pd
import pyarrow as pa
import pyogrio
import pyproj
import pytest
import shapely
import xlwt

from pandalus.errors import UsageError
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.reading.check import check_file
from pandalus.flows.reading.parsing import UnreadableFileError
from pandalus.schemas import SOURCES
from pandalus.settings import settings_from
from tests.support.folders import REPOSITORY, column, put, query, set_settings
from tests.support.parsing import parse, problems, workbook

HEADER = ["tow_id", "date", "lat", "lon", "stratum", "depth_m"]
ROWS = [["007", date(2021, 6, 3), 49.125, -64.5, "Île", 210], ["8", date(2021, 12, 31), 49.0, -64.0, None, None]]
CSV = "tow_id,date,lat,lon,stratum,depth_m\n007,2021-06-03,49.125,-64.5,Île,210\n8,2021-12-31,49,-64,,\n"
TOWS = 'tows <- data.frame(tow_id = c("007", "8"), date = as.Date(c("2021-06-03", "2021-12-31")), lat = c(49.125, 49), lon = c(-64.5, -64), stratum = factor(c("\\u00cele", NA)), depth_m = c(210L, NA))'


def values(content, **options):
    parsed = parse(content, "survey_tows", **options)
    assert [each for each in problems(parsed) if each[3] != "unread_sheet"] == []
    return parsed.rows.drop("line").rows()


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def xls(rows, merged=None):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Traits", cell_overwrite_ok=True)
    for at, row in enumerate(rows):
        for position, value in enumerate(row):
            sheet.write(
                at, position, value, xlwt.easyxf(num_format_str="D/M/YY" if isinstance(value, date) else "General")
            )
    if merged:
        sheet.merge(*merged)
    book.save(file)
    return file.getvalue()


def ods(frame, **options):
    frame.to_excel(file := io.BytesIO(), engine="odf", **options)
    return file.getvalue()


def dbf(tmp_path, **options):
    table = pa.table(dict(zip(HEADER, zip(*ROWS, strict=True), strict=True)))
    pyogrio.write_arrow(table, tmp_path / "tows.dbf", driver="ESRI Shapefile", **options)
    return (tmp_path / "tows.dbf").read_bytes()


@pytest.mark.parametrize(
    "make",
    [
        lambda _: xls([["Relevé"], HEADER, *ROWS]),
        lambda _: ods(pd.DataFrame(ROWS, columns=HEADER), index=False),
        lambda _: zipped({"a/tows.csv": CSV, "README.txt": "Hello", "__MACOSX/._tows.csv": "\0"}),
        lambda _: zipped({"tows.xlsx": workbook([HEADER, *ROWS])}),
        lambda _: bz2.compress(CSV.encode()),
        lambda _: lzma.compress(CSV.encode("utf-16")),
        lambda folder: dbf(folder, encoding="cp1252"),
        lambda folder: dbf(folder, encoding="utf-8"),
    ],
)
def test_each_format_gives_what_the_same_rows_in_csv_give(make, tmp_path):
    assert values(make(tmp_path)) == values(CSV)


@pytest.fixture(scope="module")
def from_r(tmp_path_factory):
    if not shutil.which("Rscript"):
        pytest.skip("R is not installed")
    script = f"""{TOWS}
        saveRDS(tows, "plain"); saveRDS(tows, "xz", compress = "xz"); saveRDS(tows, "old", version = 2, compress = FALSE)
        other <- data.frame(a = 1); year <- 2021; save(tows, other, year, file = "workspace")
        again <- tows[1, ]; save(tows, again, file = "two")
        tibble <- tows; class(tibble) <- c("tbl_df", "tbl", "data.frame"); tibble$notes <- list(1, 2:3)
        tibble$date <- as.POSIXct(c("2021-06-03 00:00", "2021-12-31 20:00"), tz = "America/Toronto"); saveRDS(tibble, "tibble")
        tows$duration_min <- as.difftime(c(0.25, NA), units = "hours"); tows$valid <- c(FALSE, NA); saveRDS(tows, "more")
        saveRDS(1:3, "vector")"""
    folder = tmp_path_factory.mktemp("r")
    subprocess.run(["Rscript", "-e", script], cwd=folder, check=True)
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("name", ["plain", "xz", "old", "workspace", "tibble"])
def test_a_data_frame_of_r_gives_the_same(from_r, name):
    assert values(from_r[name]) == values(CSV)


def test_r_s_durations_and_missing_values_keep_their_meaning_and_a_doubt_is_named(from_r):
    assert parse(from_r["more"], "survey_tows").rows.select("duration_min", "valid").rows() == [
        (15, False),
        (None, True),
    ]
    assert len(values(from_r["two"], layout={"sheet": "again"})) == 1
    for content, words in (
        (from_r["two"], "several tables"),
        (from_r["vector"], "no table"),
        (from_r["old"][:-40], "damaged"),
    ):
        with pytest.raises(UnreadableFileError, match=words):
            values(content)


def test_a_merged_cell_of_xls_covers_its_rows():
    assert [row[5] for row in values(xls([HEADER, *ROWS], merged=(1, 2, 4, 4)))] == ["Île", "Île"]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda _: ods(pd.DataFrame([ROWS[0]] * 2, columns=HEADER).set_index(["stratum", "tow_id"])),
            "merged over rows",
        ),
        (lambda _: xls([[*HEADER, "oxygen_saturation_pct"], *ROWS]), "55% cannot be told"),
        (lambda _: zipped({"a.csv": CSV})[:-30], "damaged or cut"),
        (lambda _: zipped({"a.csv": CSV, "b.csv": CSV}), "name that ends in .zip"),
        (lambda _: zipped({"a.zip": zipped({"a.csv": CSV})}), "packed twice"),
        (lambda _: bz2.compress(CSV.encode())[:-9], "cut bzip2"),
        (lambda folder: dbf(folder)[:-20], "cut short"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(make, words, tmp_path):
    with pytest.raises(UnreadableFileError, match=words):
        values(make(tmp_path))


def test_a_format_s_missing_library_is_named(tmp_path, monkeypatch):
    content = write_polygon(tmp_path / "areas.gpkg").read_bytes()
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(UnreadableFileError, match="its extra `gis`"):
        parse(content, "areas")


BOX = shapely.box(-66, 49, -65, 49.5)


def write_polygon(path, layer=None):
    to_lambert = pyproj.Transformer.from_crs("OGC:CRS84", "EPSG:32198", always_xy=True).transform
    outline = shapely.transform(shapely.segmentize(BOX, 0.01), to_lambert, interleaved=False)
    table = pa.table({"kind": ["closure"], "nom": ["Pointe-à-Pic"], "geometry": [outline.wkb]})
    path.parent.mkdir(parents=True, exist_ok=True)
    pyogrio.write_arrow(table, path, layer, geometry_name="geometry", geometry_type="Polygon", crs="EPSG:32198")
    return path


@pytest.mark.parametrize("name", ["closed.shp", "closed.gpkg", "closed.shp.zip"])
def test_polygons_are_brought_from_their_own_projection(tmp_path, name):
    [row] = check_file(write_polygon(tmp_path / name), SOURCES["areas"], settings_from({})).first_rows
    assert (row["name"], shapely.from_wkt(row["geometry"]).hausdorff_distance(BOX) < 1e-4) == ("Pointe-à-Pic", True)


def test_a_shapefile_that_lacks_a_part_says_which(tmp_path):
    path = write_polygon(tmp_path / "closed.shp")
    path.with_suffix(".prj").unlink()
    assert check_file(path, SOURCES["areas"], settings_from({})).ledger["rows_rejected"] == 1
    path.with_suffix(".dbf").unlink()
    with pytest.raises(UnreadableFileError, match=r"lacks its \.dbf"):
        check_file(path, SOURCES["areas"], settings_from({}))


DATRAS = """\
RecordType,Ship,HaulNo,Year,Month,Day,ShootLat,ShootLong,HaulVal,Distance,WingSpread
HH,TEL,1,2021,8,5,49.5,-66,V,1389,17
HH,TEL,2,2021,8,6,49.6,-66,I,-9,17

RecordType,Ship,HaulNo,Year,SpecCode,Sex,CatIdentifier,CatCatchWgt,LngtClass
HL,TEL,1,2021,107649,F,1,12000,21
HL,TEL,1,2021,107649,F,1,12000,22
RecordType,Ship,HaulNo,Year,Age
CA,TEL,1,2021,3
"""


HAULS = {
    "table": "HH",
    "missing_values": [-9],
    "columns": {
        "tow_id": {"join": ["Year", "Ship", "HaulNo"]},
        "date": {"join": ["Year", "Month", "Day"]},
        "latitude_deg": "ShootLat",
        "longitude_deg": "ShootLong",
        "valid": {"header": "HaulVal", "codes": {"V": "true", "I": "false"}},
        "distance_nmi": {"header": "Distance", "unit": "m"},
    },
}


def documented_layouts(heading):
    page = (REPOSITORY / "docs/guides/layouts.md").read_text(encoding="utf-8").partition(f"## {heading}")[2]
    return page.partition("```toml\n")[2].partition("```")[0]


@pytest.mark.parametrize("block_bytes", [1, 2**25])
def test_a_stacked_file_gives_each_table_with_its_lines_and_accounts_for_the_rest(monkeypatch, block_bytes):
    monkeypatch.setattr("pandalus.flows.reading.parsing.blocks.BLOCK_BYTES", block_bytes)
    tows = parse(DATRAS * 2, "survey_tows", HAULS)
    assert tows.rows.select("line", "tow_id", "date", "valid", "distance_nmi").rows()[1:3] == [
        (3, "2021-TEL-2", date(2021, 8, 6), False, None),
        (11, "2021-TEL-1", date(2021, 8, 5), True, 0.75),
    ]
    assert sorted(tows.skipped["line"]) == [5, 6, 7, 8, 9, 14, 15, 16, 17, 18]
    [per_hour] = tomllib.loads(documented_layouts("Tables stacked"))["layouts"]
    stacked = "Table,tow_id,minutes\nHAUL,A,20\nTable,tow_id,species,kg_per_hour\nCATCH,A,702,90\n"
    assert parse(stacked, "survey_catches", per_hour).rows.select("line", "catch_kg").rows() == [(4, 30)]
    for content, words in ((DATRAS.replace("HH,TEL,1", "H H,TEL,1"), "header"), (DATRAS.replace("HH,TEL,2", "H H,TEL,2"), "line 3"), (DATRAS + "a,b\nHH,1\n", "line 10"), ("a,b\n", "no row that starts with HH")):  # fmt: skip
        with pytest.raises(UnreadableFileError, match=words):
            parse(content, "survey_tows", HAULS)


def test_a_blank_of_a_wide_table_can_mean_no_row(tmp_path):
    wide = {"value": "landed_kg", "headers": {"A": "redfish", "B": "702"}, "skip_blanks": True}
    settings, path = settings_from({"layouts": [{"source": "dockside_weights", "wide": wide}]}), tmp_path / "slips.csv"
    path.write_text("trip_id,vessel_id,landing_date,A,B\nT,V,2021-06-03,40, \n")
    checked = check_file(path, SOURCES["dockside_weights"], settings, settings.own_layouts()[0])
    assert (checked.ledger["rows_read"], checked.ledger["rows_loaded"], checked.n_skipped) == (1, 1, 1)


def test_two_wide_headers_cannot_mean_the_same():
    wide = {"value": "catch_kg", "headers": {"A": "redfish", "B": "Redfish"}}
    with pytest.raises(UsageError, match="the same meaning"):
        settings_from({"layouts": [{"source": "survey_catches", "wide": wide}]})


def test_a_run_accounts_for_each_part_of_a_file_and_watches_each_file_of_a_shapefile(own, cli):
    folder = own("empty")
    set_settings(folder, documented_layouts("A column for each species"))
    set_settings(folder, '[sources.official_landings]\nlast_file_only = ["none_*", "20*.csv"]')
    wide = put(folder, "survey_catches/wide.csv", "trait,Mâles,Femelles,Sébaste,Note\n1,2.5,4,30,x\n2,0,,-7,\n")
    put(folder, "survey_catches/again.csv", "tow_id,species,catch_kg\n1,redfish,30\n")
    years = {f"{year}.csv": f"stock,year,tac_t\n8,{year},500\n" for year in (2020, 2021)}
    put(folder, "official_landings/tacs.zip", zipped(years))
    shape = write_polygon(folder / "data/raw/areas/closed.shp")
    run_workspace(folder)

    catches = query(
        folder, "select tow_id, sex, catch_kg from raw.survey_catches where file like '%wide%' order by all"
    )
    assert [tuple(row.values()) for row in catches] == [("1", "female", 4), ("1", "male", 2.5), ("2", "female", None), ("2", "male", 0)]  # fmt: skip
    fates = "select (file[10:], line, rule) from audit.duplicates union all select (file[10:], line, rule) from audit.rejections"  # fmt: skip
    assert sorted(column(folder, fates)) == [("official_landings/tacs.zip#2020.csv", 2, "superseded"), ("survey_catches/wide.csv#Sébaste", 2, "duplicate"), ("survey_catches/wide.csv#Sébaste", 3, "negative")]  # fmt: skip
    assert column(folder, "select file[28:] from raw.official_landings") == ["tacs.zip#2021.csv"]
    assert column(folder, "select header from audit.ignored_columns") == ["Note"]
    assert "6 rows read: 5 would load, 1 rejected" in cli("check", wide, "--source", "survey_catches", "--no-trial", "-w", folder)[1]  # fmt: skip
    assert "Up to date" in cli("status", "-w", folder)[1]
    shape.with_suffix(".prj").write_text(pyproj.CRS("EPSG:32187").to_wkt("WKT1_ESRI"))
    assert "changed: data/raw/areas/closed.prj" in cli("status", "-w", folder)[1]
    assert run_workspace(folder, accept_loss=True).files_read == 1
