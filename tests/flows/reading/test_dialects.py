"""Random tables, saved in random ways, read back to the same values and lines."""

import csv
import gzip
import io
from datetime import date

import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.fuzzing import try_case
from tests.support.parsing import parquet, parse, workbook

HEADERS = {
    "trip_id": ["trip_id", "Voyage", "TRIP ID"],
    "date": ["date", "Date capture"],
    "species": ["species", "Espèce"],
    "vessel_id": ["vessel_id", "NBPC"],
    "estimated_kg": ["estimated_kg", "Estimation (kg)"],
    "stock": ["stock", "Zone de pêche"],
    "note": ["Remarque"],
}
NAMES = {
    "northern_shrimp": ["702", "Crevette nordique"],
    "sept_iles": ["Sept-Îles", "SEPT ILES", "10"],
    "estuary": ["Estuaire"],
}
DATE_FORMS = ["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%Y-%m-%d 00:00:00", "%d%b%Y", "%d-%b-%y", "%d/%m/%Y", "%m/%d/%Y"]
ROW = st.fixed_dictionaries(
    {
        "trip_id": st.sampled_from(["007", "7", "1234567890123456789", "a,b;c", 'mesh 2"', "é|ô"]),
        "date": st.dates(date(1980, 1, 1), date(2023, 12, 31)),
        "species": st.just("northern_shrimp"),
        "vessel_id": st.sampled_from(["V 1", "0012"]),
        "estimated_kg": st.none() | st.integers(0, 8_000_000).map(lambda grams: grams / 1000),
        "stock": st.sampled_from([None, "sept_iles", "estuary"]),
        "note": st.sampled_from(["", "two\nlines", 'a "quote"', "a;b,c\td", "\n\n"]),
    }
)
# It settles the order of day and month, and the decimal mark.
LAST_ROW = {
    "trip_id": "z",
    "date": date(2021, 6, 13),
    "species": "northern_shrimp",
    "vessel_id": "v",
    "estimated_kg": 12.5,
    "stock": None,
    "note": "",
}


def _text_cell(draw, value, date_form, mark, thousands):
    if value is None:
        return draw(st.sampled_from(["", "NA", "N/A", "NULL", ".", "-"]))
    if isinstance(value, date):
        return value.strftime(date_form)
    if isinstance(value, float):
        return f"{value:_}".replace(".", mark).replace("_", thousands)
    return draw(st.sampled_from(NAMES.get(value, [value])))


def _as_text(draw, table):
    separator, mark = draw(st.sampled_from(",;\t|")), draw(st.sampled_from(".,"))
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    thousands = draw(st.sampled_from(["", " ", "\xa0", *([] if encoding == "cp1252" else ["\u202f"])]))
    date_form, spare = draw(st.sampled_from(DATE_FORMS)), [""] * draw(st.integers(0, 2))
    text = io.StringIO()
    text.write(draw(st.sampled_from(["", f"sep={separator}\n", "Journaux de bord\n\n"])))
    quoting = draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    writer, lines = csv.writer(text, delimiter=separator, quoting=quoting, lineterminator="\n"), []
    for row in table:
        lines.append(text.getvalue().count("\n") + 1)
        writer.writerow([_text_cell(draw, value, date_form, mark, thousands) for value in row] + spare)
        text.write(draw(st.sampled_from(["", "", "\n", separator * 3 + "\n"])))
    content = text.getvalue().replace("\n", draw(st.sampled_from(["\n", "\r\n", "\r"]))).encode(encoding)
    return gzip.compress(content, mtime=0) if draw(st.booleans()) else content, lines[1:]


def _as_workbook(draw, table):
    titles = [["Journaux de bord"], []] if draw(st.booleans()) else []
    return workbook(titles + table), list(range(len(titles) + 2, len(titles) + len(table) + 1))


def _as_parquet(draw, table):
    return parquet(pl.DataFrame(table[1:], table[0], orient="row")), list(range(1, len(table)))


@settings(max_examples=150)
@given(st.lists(ROW, max_size=8), st.permutations(list(HEADERS)), st.data())
def test_any_dialect_gives_the_same_values_and_lines(rows, order, data):
    rows = [*rows, LAST_ROW]
    header = [data.draw(st.sampled_from(HEADERS[name])) for name in order]
    save = data.draw(st.sampled_from([_as_text] * 6 + [_as_workbook, _as_parquet]))
    content, lines = save(data.draw, [header, *([row[name] for name in order] for row in rows)])
    parsed = parse(content, "logbooks")
    names = [name for name in HEADERS if name != "note"]
    assert parsed.rows.select("line", *names).rows() == [
        (line, *map(row.get, names)) for line, row in zip(lines, rows, strict=True)
    ]
    assert parsed.problems.is_empty()


def test_damaged_files_and_layouts_are_read_or_refused():
    assert 20 < sum(map(try_case, range(150))) < 130
