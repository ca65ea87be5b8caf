"""Cells of workbooks and Parquet files that hold more than a plain value."""

import io
import zipfile
from datetime import UTC, date, datetime, time, timedelta

import polars as pl
import pytest
import xlsxwriter

from pandalus.flows.reading.parsing import UnreadableFileError
from tests.support.parsing import parquet, parse, problems, workbook

HEADER = ["trip_id", "date", "species", "vessel_id", "estimated_kg", "effort_h"]
ROWS = [[f"T{n}", "2021-06-03", 702, "V", 100 + n, 10 + n] for n in range(3)]


def logbooks(change, rows=ROWS):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([HEADER, *rows]):
            sheet.write_row(at, 0, row)
        change(sheet)
    return file.getvalue()


def edited(content, *replacements, added=()):
    """The workbook as another program would have saved it."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            part = old.read(name).decode()
            for before, after in replacements:
                part = part.replace(before, after)
            new.writestr(name, part)
        for name in added:
            new.writestr(name, "<calcChain/>")
    return file.getvalue()


def test_a_merged_cell_gives_what_the_sheet_shows_to_each_cell_that_it_covers():
    def merge(sheet):
        sheet.merge_range("A2:A4", "T")
        sheet.merge_range("F2:F3", 10)
        sheet.write("F3", 20)
        sheet.merge_range("B4:B9", "2021-06-04")

    parsed = parse(logbooks(merge), "logbooks")
    assert parsed.rows.select("line", "trip_id", "effort_h").rows() == [(2, "T", 10), (3, "T", 10), (4, "T", 12)]
    assert problems(parsed) == [(2, None, "10", "merged_number", False)]


def test_a_weight_merged_over_rows_is_refused():
    with pytest.raises(UnreadableFileError, match="line 2: the weight 300 is merged"):
        parse(logbooks(lambda sheet: (sheet.merge_range("E2:E4", ""), sheet.write("E2", 300))), "logbooks")


def test_a_table_may_start_anywhere_on_its_sheet():
    rows = [[], [], *([None, None, *row] for row in [HEADER, *ROWS])]
    parsed = parse(workbook(rows, formats={"E4": "0000"}), "logbooks")
    assert parsed.rows.select("line", "species", "effort_h").row(0) == (4, "northern_shrimp", 10)


def with_formula(cell, *, by_excel):
    content = logbooks(lambda sheet: sheet.write_formula("F3", "=E3/9"))
    change = ('<c r="F3"><f>E3/9</f><v>0</v></c>', cell)
    return edited(content, change, added=["xl/calcChain.xml"] if by_excel else [])


@pytest.mark.parametrize(
    ("cell", "by_excel"),
    [
        ('<c r="F3"><f>E3/9</f><v>0</v></c>', False),
        ('<c r="F3" t="str"><f>E3/9</f></c>', False),
        ('<c r="F3"><f>E3/9</f></c>', True),
    ],
)
def test_a_formula_that_was_never_computed_refuses_the_file(cell, by_excel):
    with pytest.raises(UnreadableFileError, match="line 3: the formula in F3 was never computed"):
        parse(with_formula(cell, by_excel=by_excel), "logbooks")


@pytest.mark.parametrize(
    ("kind", "saved", "effort_h", "flagged"),
    [("n", "7.5", 7.5, []), ("n", "0", 0, []), ("str", "", None, []), ("e", "#DIV/0!", None, ["#DIV/0!"])],
)
def test_a_computed_formula_gives_its_saved_value(kind, saved, effort_h, flagged):
    parsed = parse(with_formula(f'<c r="F3" t="{kind}"><f>E3/9</f><v>{saved}</v></c>', by_excel=True), "logbooks")
    assert (parsed.rows["effort_h"][1], parsed.problems["value"].to_list()) == (effort_h, flagged)


def test_a_data_bar_or_a_formula_in_an_unread_column_is_harmless():
    def decorate(sheet):
        bar = {"type": "data_bar", "data_bar_2010": True, "min_type": "num", "min_value": 1}
        sheet.conditional_format("E2:E4", bar)
        sheet.write_formula("G2", "=E2/F2")

    assert parse(logbooks(decorate), "logbooks").rows["estimated_kg"].to_list() == [100, 101, 102]


def test_an_escaped_carriage_return_is_not_part_of_an_identifier():
    assert parse(logbooks(lambda sheet: sheet.write("A2", "T0\r\n")), "logbooks").rows["trip_id"][0] == "T0"


def as_strict(content):
    usual, strict = "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"
    return edited(
        content,
        (f"{usual}spreadsheetml/2006/main", f"{strict}spreadsheetml/main"),
        (f"{usual}officeDocument/2006/relationships", f"{strict}officeDocument/relationships"),
    )


def test_strict_open_xml_is_read_unless_a_percentage_is_in_doubt():
    assert parse(as_strict(logbooks(lambda sheet: None)), "logbooks").rows["effort_h"].to_list() == [10, 11, 12]
    rows = [["stock", "year", "sex", "biomass_t", "cv_pct"], ["estuary", 2021, "male", 100, 0.55]]
    with pytest.raises(UnreadableFileError, match="55% cannot be told"):
        parse(as_strict(workbook(rows, formats={"E2": "0%"})), "supplied_biomass")


@pytest.mark.parametrize(
    ("value", "hours"), [(time(5, 30), 5.5), (timedelta(hours=24), 24), (timedelta(hours=1.5), 1.5)]
)
def test_times_and_durations_are_hours(value, hours):
    row = [*ROWS[0][:-1], value]
    for content in (workbook([HEADER, row]), parquet(pl.DataFrame([row], HEADER, orient="row"))):
        parsed = parse(content, "logbooks")
        assert (parsed.rows["effort_h"][0], problems(parsed)) == (hours, [])


def test_a_duration_in_a_column_of_minutes_needs_its_seconds():
    rows = [["tow_id", "date", "lat", "lon", "duration_min"]]
    rows += [[n, "2021-06-03", 49, -64, value] for n, value in enumerate([time(0, 15, 30), "0:15"])]
    assert parse(workbook(rows), "survey_tows").rows["duration_min"].to_list() == [15.5, None]


def test_a_utc_timestamp_of_parquet_gives_the_region_s_day():
    table = pl.DataFrame([["T", datetime(2022, 1, 1, 1, tzinfo=UTC), 702, "V", 1, 1]], HEADER, orient="row")
    assert parse(parquet(table), "logbooks").rows["date"][0] == date(2021, 12, 31)


def test_text_that_could_hold_thousands_or_decimals_asks_for_the_setting():
    row = ["T", "2021-06-03", 702, "V", "8,855", 18.1]
    for content in (workbook([HEADER, row]), parquet(pl.DataFrame([row], HEADER, orient="row"))):
        with pytest.raises(UnreadableFileError, match=r"'8,855'.*decimal_mark"):
            parse(content, "logbooks")
        assert parse(content, "logbooks", decimal_mark=".").rows["estimated_kg"][0] == 8855
