"""Answers typed in the workbook of problems reach the right rows, and no others. No model is built."""

from datetime import date, datetime
from functools import partial

import polars as pl
import pytest
from openpyxl import load_workbook

from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.flows.reading.reader import Reader, feeds_by_source
from pandalus.flows.reading.step import read_from_workspaces
from pandalus.settings import settings_from
from pandalus.summary.problem_lines import add_whole_rows, fold_flags
from pandalus.summary.problem_workbook import Contents, write_problems
from pandalus.warehouse import connect, records
from pandalus.workspace import Workspace
from tests.support import clerk
from tests.support.folders import put
from tests.support.parsing import parquet, workbook

SOURCE = "dockside_weights"
HEADER = "voyage;recepisse;navire;espece;jour;poids_lb;acheteur\n"
SLIPS = f"{HEADER}T1;S1;V1;702;13/06/2021;1000,5;Coop\nT2;S2;V2;702;14/06/2021;-2000,0;Coop\n"
HEADERS = {
    "trip_id": "voyage",
    "slip_id": "recepisse",
    "vessel_id": "navire",
    "species": "espece",
    "landing_date": "jour",
}
COLUMNS = {name: {"header": header} for name, header in HEADERS.items()} | {
    "landed_kg": {"header": "poids_lb", "unit": "lb"}
}
LB = 0.45359237
VOID, CONFIRM = {"action": "Annuler la ligne"}, {"action": "La ligne est exacte"}


class Desk:
    """A workspace of slips in pounds, which is loaded into memory."""

    def __init__(self, folder):
        self.workspace, self.put = Workspace(folder), partial(put, folder)
        self.settings = settings_from({"layouts": [{"source": SOURCE, "columns": COLUMNS}]})

    def load(self):
        reader = Reader(self.workspace.parsed_cache, self.settings, date(2024, 1, 1))
        files = read_from_workspaces(reader, dict.fromkeys([SOURCE, "corrections"], self.workspace))
        create_audit_tables(db := connect(":memory:"))
        for name, own in files.items():
            load_source(db, self.settings.declared_sources[name], own, self.settings)
        return db

    def write(self):
        db, path = self.load(), self.workspace.root / "problems.xlsx"
        lines = fold_flags(records(db, "from audit.rejections"), records(db, "from audit.load_warnings"))
        feeds = {feed[1]: {SOURCE: feed} for feed in feeds_by_source(self.workspace, self.settings)[SOURCE]}
        add_whole_rows(lines, self.settings, lambda file: feeds.get(file, {}))
        write_problems(path, Contents(lines), "fr")
        return path

    def answer(self, decide, name="a.xlsx"):
        chosen = decide if callable(decide) else lambda line: decide
        return clerk.answer(self.write(), self.workspace.raw / "corrections" / name, chosen)

    def pounds(self):
        query = f"select round(landed_kg / {LB}, 3) from raw.{SOURCE} order by file, line"
        return [weight for (weight,) in self.load().execute(query).fetchall()]

    def rules(self, table):
        return [
            rule for (rule,) in self.load().execute(f"select rule from audit.{table} order by file, line").fetchall()
        ]


@pytest.fixture
def desk(tmp_path):
    (desk := Desk(tmp_path)).put(f"{SOURCE}/a.csv", SLIPS)
    return desk


def test_a_problem_is_shown_with_its_whole_row_in_the_supplier_s_terms(desk):
    [line] = clerk.lines_of(desk.write())
    assert [line[code] for code in ("row_key", "column_name", "value", "unit")] == [
        "T2 | 702 | S2",
        "poids_lb",
        "-2000,0",
        "lb",
    ]
    assert line["row"] == dict(zip(HEADER.strip().split(";"), SLIPS.splitlines()[2].split(";"), strict=True))


def test_a_code_for_an_unknown_value_has_the_remedy_that_the_workbook_offers(desk):
    desk.put(f"{SOURCE}/a.csv", SLIPS.replace("-2000,0", "99999"))
    [line] = clerk.lines_of(desk.write())
    assert (line["wrong"].count("valeur inconnue"), "vider la valeur" in line["wrong"]) == (1, True)


@pytest.mark.parametrize(
    ("typed", "weight_lb"),
    [("2000", 2000), ("2 000,5", 2000.5), ("2,000.5", 2000.5), (2000.125, 2000.125), ("2000 lbs", 2000), ("0", 0)],
)
def test_a_corrected_value_is_in_the_unit_of_the_file(desk, typed, weight_lb):
    desk.answer({"corrected": typed})
    assert desk.pounds() == [1000.5, weight_lb]


@pytest.mark.parametrize(
    ("weights", "corrected_lb"), [(("16.059", "-2.5"), [2.645]), (("1000.5", "-2645.0"), []), (("16.059", "-2"), [])]
)
def test_three_decimals_are_taken_only_where_the_file_plainly_has_such_numbers(desk, weights, corrected_lb):
    desk.put(f"{SOURCE}/a.csv", SLIPS.replace("1000,5", weights[0]).replace("-2000,0", weights[1]).replace(";", ","))
    desk.answer({"corrected": "2.645"})
    assert desk.pounds()[1:] == corrected_lb


@pytest.mark.parametrize("typed", ["03/07/2021", "2021-07-03", datetime(2021, 7, 3)])
def test_a_date_is_read_as_the_file_writes_it_or_in_iso_form(desk, typed):
    desk.put(f"{SOURCE}/a.csv", SLIPS.replace("14/06/2021;-", "31/06/2021;"))
    desk.answer({"corrected": typed})
    assert desk.load().execute(f"select max(landing_date) from raw.{SOURCE}").fetchall() == [(date(2021, 7, 3),)]


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"corrected": "2000", "answered_by": None}, "a reason and a name"),
        ({}, "Give a corrected value"),
        ({"action": "peut-être"}, "Give a corrected value"),
        ({"corrected": "2,000"}, "only one way"),
        ({"corrected": "2.000"}, "only one way"),
        ({"corrected": "907 kg"}, "only one way"),
        ({"corrected": "2000", **VOID}, "not both"),
        ({"corrected": "2000", "column_name": "acheteur"}, "type the header"),
        ({"corrected": "June 3", "column_name": "jour"}, "2021-06-03"),
        (CONFIRM, "cannot be loaded as it is"),
        ({"corrected": "2000", "line": 2}, "that of another line"),
        ({"corrected": "2000", "reference": "{"}, "no hidden reference"),
    ],
)
def test_an_unfinished_answer_is_flagged_and_changes_nothing(desk, cells, words):
    desk.answer({"reason": "Vu", **cells})
    [(rule, message)] = desk.load().execute("select rule, message from audit.load_warnings").fetchall()
    assert (rule, words in message) == ("unfinished_answer", True)
    assert (desk.pounds(), desk.rules("rejections")) == ([1000.5], ["negative"])


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda sheet: sheet.delete_rows(1, 3), "row of headings"),
        (lambda sheet: sheet.cell(3, 9, "Valeur"), "row of headings"),
        (lambda sheet: sheet.cell(4, 19, "2000"), "typed over"),
    ],
)
def test_an_answer_that_cannot_be_seen_as_one_is_flagged(desk, spoil, words):
    book = load_workbook(path := desk.answer(lambda line: None))
    spoil(book.worksheets[1])
    book.save(path)
    [(message,)] = desk.load().execute("select message from audit.load_warnings").fetchall()
    assert words in message


def test_answers_to_identical_rows_lapse_when_one_of_them_goes(desk):
    desk.put(f"{SOURCE}/a.csv", HEADER + 2 * (row := "T2;S2;V2;702;14/06/2021;-5;\n"))
    desk.answer(lambda line: VOID if line["line"] == 2 else {"corrected": "5"})
    assert desk.pounds() == [5]
    desk.put(f"{SOURCE}/a.csv", HEADER + row)
    assert (desk.rules("duplicates"), desk.rules("rejections")) == ([], ["negative"])


def test_a_repeated_answer_counts_only_in_the_workbook_that_replaces_its_own(desk):
    first = desk.answer({"corrected": "2000"})
    write_problems(desk.workspace.root / first.name, Contents([]), "fr", records(desk.load(), "from raw.corrections"))
    (desk.workspace.root / first.name).rename(first.with_name("b.xlsx"))
    clerk.answer(first, first, lambda line: {"corrected": "2001"})
    assert desk.pounds() == [1000.5, 2001]
    renamed = first.rename(first.with_name("c.xlsx"))
    assert (desk.pounds(), desk.rules("load_warnings")) == ([1000.5, 2001], [])
    renamed.unlink()
    [(message,)] = desk.load().execute("select message from audit.load_warnings").fetchall()
    assert (desk.pounds(), "repeats answers of a.xlsx, which is gone" in message) == ([1000.5], True)
    first.with_name("b.xlsx").rename(first)
    assert (desk.pounds(), desk.rules("load_warnings")) == ([1000.5, 2000], [])


def test_untouched_lines_are_ignored(desk):
    desk.answer(lambda line: None)
    assert (desk.pounds(), desk.rules("load_warnings"), desk.rules("rejections")) == ([1000.5], [], ["negative"])


@pytest.mark.parametrize(
    ("old", "new", "weights_lb"),
    [
        ("-2000,0", "2500", [1000.5, 2500]),
        ("-2000,0", "-2500", [1000.5]),
        ("V2", "V3", [1000.5, 2000]),
        ("-2000,0", " -2000", [1000.5, 2000]),
        ("T1;", "T0;S0;V1;702;13/06/2021;7;\nT1;", [7, 1000.5, 2000]),
    ],
)
def test_a_correction_lapses_only_when_the_source_changes_its_value(desk, old, new, weights_lb):
    desk.answer({"corrected": "2000"})
    (desk.workspace.raw / SOURCE / "a.csv").unlink()
    desk.put(f"{SOURCE}/renamed.csv", SLIPS.replace(old, new))
    assert desk.pounds() == weights_lb


def test_a_void_lapses_when_the_source_mends_the_row(desk):
    desk.answer(VOID)
    assert (desk.pounds(), desk.rules("rejections"), desk.rules("duplicates")) == ([1000.5], [], ["voided"])
    desk.put(f"{SOURCE}/a.csv", SLIPS.replace("-2000", "2000"))
    assert desk.pounds() == [1000.5, 2000]


@pytest.mark.parametrize("row", ["T2;;V2;702;14/06/2021;-5;\n", ";;V2;702;14/06/2021;-5;\n"])
def test_identical_rows_and_rows_without_a_key_are_each_corrected(desk, row):
    desk.put(f"{SOURCE}/a.csv", HEADER + 3 * row)
    desk.answer(
        lambda line: (
            VOID if line["line"] == 3 else {"corrected": "T2" if line["column_name"] == "voyage" else str(line["line"])}
        )
    )
    assert (desk.pounds(), desk.rules("rejections")) == ([2, 4], [])


def test_one_of_two_identical_slips_can_be_voided_or_confirmed(desk):
    desk.put(f"{SOURCE}/a.csv", HEADER + 2 * "T1;;V1;702;13/06/2021;10;\n")
    path = desk.answer(VOID)
    assert desk.pounds() == [10]
    path.unlink()
    desk.answer(CONFIRM)
    assert desk.pounds() == [10, 10]


def test_voiding_one_side_of_a_conflict_loads_the_other_even_where_their_rows_agree(desk):
    same = "T1;;V1;702;13/06/2021;10;\n"
    desk.put(f"{SOURCE}/a.csv", f"{HEADER}{same}{same.replace(';10;', ';20;')}")
    desk.put(f"{SOURCE}/b.csv", f"{HEADER}{same}{same.replace(';10;', ';30;')}")
    desk.answer(lambda line: VOID if line["file"].endswith("a.csv") else None)
    assert (desk.pounds(), desk.rules("rejections")) == ([10, 30], [])


def test_a_row_with_a_spare_cell_is_loaded_once_it_is_confirmed(desk):
    desk.put(f"{SOURCE}/a.csv", SLIPS.replace("-2000,0;Coop", "2000;Coop;voir note"))
    desk.answer(CONFIRM)
    assert desk.pounds() == [1000.5, 2000]


def test_a_later_workbook_wins_and_two_copies_of_one_must_agree(desk):
    desk.answer({"corrected": "-3"}, "z.xlsx")
    second = desk.answer(lambda line: {"corrected": "2000"}, "a.xlsx")
    assert desk.pounds() == [1000.5, 2000]
    clerk.answer(second, second.with_name("b.xlsx"), lambda line: {"corrected": "2000", "reason": "Other words"})
    assert desk.pounds() == [1000.5, 2000]
    clerk.answer(second, second.with_name("b.xlsx"), lambda line: {"corrected": "2001"})
    assert (desk.pounds(), desk.rules("rejections")) == ([1000.5], ["key_conflict", "key_conflict", "negative"])


@pytest.mark.parametrize("form", ["xlsx", "parquet"])
def test_rows_of_typed_files_are_answered_too(desk, form):
    headers = HEADER.strip().split(";")
    rows = [["T1", "S1", "V1", 702, date(2021, 6, 13), -1000.25, "=1+1" if form == "xlsx" else [1]]]
    content = workbook([headers, *rows]) if form == "xlsx" else parquet(pl.DataFrame(rows, headers, orient="row"))
    desk.put(f"{SOURCE}/a.csv", content)
    desk.answer({"corrected": "1000,25"})
    assert desk.pounds() == [1000.25]


def test_a_table_of_corrections_cannot_pose_as_an_answer(desk):
    desk.put(
        "corrections/a.csv",
        f"source,key,column,new_value,reason,answer_json\n{SOURCE},T2|702|S2,landed_kg,5 lb,Seen,x\n",
    )
    assert desk.pounds() == [1000.5, 5]


@pytest.mark.ci
@clerk.needs_libreoffice
def test_a_workbook_saved_as_ods_is_read(desk, tmp_path):
    answered = desk.answer({"corrected": "2000,5"}).rename(tmp_path / "answered.xlsx")
    clerk.save_with_libreoffice(answered, desk.workspace.raw / "corrections", "ods")
    assert desk.pounds() == [1000.5, 2000.5]
