import subprocess
import sys

import pytest
from openpyxl import load_workbook

from pandalus.common import workbook
from pandalus.flows.loading.draft import create_audit_tables
from pandalus.flows.loading.sources import load_source
from pandalus.flows.reading.check import check_file
from pandalus.schemas import SOURCES
from pandalus.settings import settings_from
from pandalus.summary.problem_lines import fold_flags
from pandalus.summary.problem_workbook import Contents, write_problems
from pandalus.warehouse import connect
from tests.support.clerk import lines_of
from tests.support.folders import new_workspace, put


def problem(**changes):
    usual = {"source": "logbooks", "file": "a.csv", "line": 2, "row_key": "007", "column_name": "date"}
    return usual | {"value": "x", "rule": "unreadable", "message": "Write a real date."} | changes


def write(path, rejections, warnings=(), language="en"):
    write_problems(path, Contents(fold_flags(rejections, warnings)), language)
    return path


def sheets(path):
    return {sheet.title: list(sheet.values) for sheet in load_workbook(path)}


@pytest.fixture
def published(tmp_path):
    """A workspace whose warehouse has only what the command reads."""
    folder = new_workspace(tmp_path / "gulf")
    rows = {
        "rejections": [problem(line=10), problem(line=9), problem(source="vessels", file="v.csv")],
        "load_warnings": [problem(line=1, row_key=None, rule="unknown_column")],
    }
    with connect(folder / "warehouse.duckdb") as db:
        create_audit_tables(db)
        load_source(db, SOURCES["corrections"], [], settings_from({}))
        db.execute("create table audit.corrections (correction_file varchar, correction_line bigint)")
        db.execute("insert into audit.runs (started_utc, duration_s, models_built) values ('2022-01-01', 1, 1)")
        db.execute("create view audit.warnings as from audit.load_warnings")
        db.execute("create table settings.simulated as select true as simulated")
        for table, problems in rows.items():
            db.executemany(
                f"insert into audit.{table} values (?, ?, ?, ?, ?, ?, ?, ?, null)", [[*p.values()] for p in problems]
            )
    return folder


def test_it_sums_up_and_lists_the_published_problems(cli, published):
    code, out, _ = cli("problems", "-w", published)
    assert (code, "4 problems" in out) == (0, True)
    path = published / "internal" / "problems-en.xlsx"
    summary, *_ = found = sheets(path).values()
    assert {(rows[0][0][:9], rows[1][0][:12]) for rows in found} == {("SIMULATED", "CONFIDENTIAL")}
    assert [row[:3] for row in summary[-3:]] == [
        ("Logbooks", "Rejected", 2),
        ("Logbooks", "Flagged", 1),
        ("Vessels", "Rejected", 1),
    ]
    shown = [
        [line[code] for code in ("fate", "line", "row_key", "column_name", "value", "wrong")] for line in lines_of(path)
    ]
    assert shown[0] == ["Rejected", 9, "007", "date", "x", "The value cannot be read. Write a real date."]
    assert shown[2][:3] == ["Flagged", 1, None]
    sheet = load_workbook(path)["Logbooks"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A5", "A4:G7")


def test_one_source_in_french(cli, published, tmp_path):
    path = tmp_path / "v.xlsx"
    assert cli("problems", "-w", published, "--lang", "fr", "--source", "vessels", "--output", path)[0] == 0
    assert list(sheets(path)) == ["Sommaire", "Navires", "Constats"]
    assert [line["fate"] for line in lines_of(path)] == ["Rejetée"]
    assert sheets(path)["Sommaire"][1][0].startswith("CONFIDENTIEL")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--source", "logbook"), "Did you mean logbooks?"),
        (("--output", "warehouse.duckdb"), ".xlsx"),
        (("--output", "data/raw/logbooks/2021.xlsx"), "raw files only"),
    ],
)
def test_bad_options_write_nothing(cli, published, monkeypatch, options, words):
    monkeypatch.chdir(published)
    code, _, err = cli("problems", *options)
    assert (code, words in err, list(published.rglob("*.xlsx*"))) == (2, True, [])


def test_with_nothing_published_it_points_to_check(cli, tmp_path):
    code, _, err = cli("problems", "-w", new_workspace(tmp_path))
    assert (code, "pandalus check" in err) == (1, True)


def test_it_takes_the_problems_of_one_checked_file(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = put(tmp_path, "vessels/v.csv", "vessel_id,length_ft,power_hp,=2+2\n007,=1+1,500,@A1\n8,60,500,\n")
    assert "Wrote 1 problem" in cli("check", file, "--source", "vessels", "--output", "p.xlsx", "--lang", "fr")[1]
    [line] = lines_of(tmp_path / "p.xlsx")
    assert [line[code] for code in ("line", "row_key", "column_name", "value")] == [2, "007", "length_ft", "=1+1"]
    assert line["wrong"].startswith("La valeur est illisible. Inscrivez un nombre, avec le même séparateur décimal")
    assert line["row"] == {"vessel_id": "007", "length_ft": "=1+1", "power_hp": "500", "=2+2": "@A1"}
    assert "f" not in {cell.data_type for sheet in load_workbook("p.xlsx") for row in sheet for cell in row}


def test_the_french_has_every_detail_of_the_english(tmp_path):
    rows = ["a,2021-06-03,702,V,100,1296,10", "b,2021-06-03,702,V,100,-1,10", "c,2021-06-03,702,V,1,2,nowhere"]
    rows += ["d,2021-06-03,702,V,1,2,10", "d,2021-06-03,702,V,1,2,10"]
    file = put(
        tmp_path, "logbooks/l.csv", "\n".join(["trip_id,date,species,vessel_id,estimated_kg,effort_h,stock", *rows, ""])
    )
    checked = check_file(file, settings_from({}).declared_sources["logbooks"], settings_from({}))
    lines = lines_of(write(tmp_path / "p.xlsx", checked.rejections, checked.warnings, "fr"))
    remedies = {line["line"]: line["wrong"].partition(". ")[2] for line in lines}
    assert (
        remedies[2]
        == "La valeur est habituellement inférieure ou égale à 24. Vérifiez si la valeur a été saisie en minutes. "
        "Si la valeur est juste, augmentez le paramètre `fishery.max_effort_h`."
    )
    assert (
        remedies[3]
        == "La valeur doit être supérieure ou égale à 0. Corrigez-la. La ligne est conservée sans cette valeur."
    )
    assert "estuary, sept_iles, anticosti, esquiman" in remedies[4]
    assert remedies[6].startswith("Cette ligne est identique à la ligne 5, et")


def test_text_stays_text(tmp_path):
    shown = {
        text: text for text in ("=1+1", "+1", "@A1", "007", "1e5", "#N/A", "TRUE", "2021-06-03", " <a>&\n\tb ", "{0}")
    }
    shown |= {"{=1+1}": "{=1+1}", "<r><t>a</t></r>": "<r><t>a</t></r> "}
    shown |= {"a\x00\x1b\rb": "a␀␛␍b", "\udce9\uffff": "\ufffd\ufffd", "x" * 40_000: "x" * 16_000 + "[…]"}
    problems = [problem(line=line, row_key=text, column_name=text, value=text) for line, text in enumerate(shown)]
    sheet = load_workbook(write(tmp_path / "p.xlsx", problems))["Logbooks"]
    for column in "CEF":
        assert [(c.value, c.data_type) for c in sheet[column][3:]] == [(t, "s") for t in shown.values()]


@pytest.mark.parametrize(("n_problems", "n_sheets"), [(0, 0), (5, 1), (6, 2), (10, 2), (11, 3)])
def test_a_list_too_long_for_a_sheet_goes_on_in_the_next(tmp_path, monkeypatch, n_problems, n_sheets):
    monkeypatch.setattr(workbook, "MAX_SHEET_ROWS", 8)
    path = write(tmp_path / "p.xlsx", [problem(line=line) for line in range(n_problems)])
    lists = [rows for title, rows in sheets(path).items() if title.startswith("Logbooks")]
    assert [line["line"] for line in lines_of(path)] == list(range(n_problems))
    assert (len(lists), max(map(len, lists), default=0) <= 8) == (n_sheets, True)


@pytest.mark.filterwarnings("error")
def test_an_interruption_leaves_the_earlier_workbook(tmp_path):
    def interrupted():
        raise KeyboardInterrupt
        yield

    (tmp_path / "p.xlsx").write_text("earlier")
    with pytest.raises(KeyboardInterrupt):
        write_problems(tmp_path / "p.xlsx", Contents(fold_flags([problem()], []), findings=interrupted()))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_help_does_not_import_the_workbook_library():
    command = [sys.executable, "-X", "importtime", "-m", "pandalus", "problems", "--help"]
    assert "xlsxwriter" not in subprocess.run(command, capture_output=True, text=True, check=True).stderr


def test_check_counts_each_rule_and_shows_a_few_examples(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [f"t{n},{9000 + n},1" for n in range(300)]
    file = put(tmp_path, "survey_catches/c.csv", "\n".join(["tow_id,species,catch_kg", *rows, "a,8111,8000", ""]))
    out = cli("check", file, "--source", "survey_catches")[1]
    flagged = [line for line in out.splitlines() if line.startswith("Flagged")]
    assert (len(flagged), "line 302, column catch_kg" in flagged[0]) == (6, True)
    assert "In all, 300 of the rule unknown_name in column species" in out
