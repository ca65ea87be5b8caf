"""A clerk answers the workbook of problems, and the nights do the rest."""

import json
import shutil
from collections import Counter
from unittest.mock import Mock

import polars as pl
import pytest
from openpyxl import load_workbook

from pandalus.commands.simulate import simulate_workspace
from pandalus.flows.serving.scheduled import run_scheduled
from tests.support import clerk
from tests.support.folders import column, one, put, query, set_settings

SLIPS = "trip_id,vessel_id,species,landing_date,landed_kg,stock\nT1,V1,702,2021-06-03,-900,10\nT2,V1,702,2021-06-09,-800,10\n"
SLIPS += "T3,V2,702,2021-06-09,700,10\n"
LOGBOOKS = "trip_id,vessel_id,species,date,estimated_kg,effort_h,stock\nT1,V1,702,2021-06-02,950,10,10\n"
POUNDS = '[[layouts]]\nsource = "dockside_weights"\ncolumns.landed_kg = { header = "poids_lb", unit = "lb" }'
LB = 0.45359237


@pytest.fixture(autouse=True)
def _no_export(monkeypatch):
    monkeypatch.setattr("pandalus.flows.sharing.export.export", Mock())


@pytest.mark.ci
def test_answers_outlive_the_next_workbook_and_lapse_with_a_message(own, cli, webhook, monkeypatch):
    monkeypatch.setenv("PANDALUS_WEBHOOK_URL", webhook.url)
    folder = own("empty")
    slips, _ = put(folder, "dockside_weights/a.csv", SLIPS), put(folder, "logbooks/a.csv", LOGBOOKS)
    written, returned = folder / "internal/problems-en.xlsx", folder / "data/raw/corrections/problems-en.xlsx"
    run_scheduled(folder)
    assert {"Value as written", "Corrected value", "Reason", "Answered by"} < {
        cell.value for cell in load_workbook(written).worksheets[1][3]
    }
    first, second = (line for line in clerk.lines_of(written) if "line" in line)
    assert ("It also causes 1 flag in" in first["wrong"], "also causes" in second["wrong"]) == (True, False)

    answered = clerk.answer(written, folder / "a.xlsx", lambda line: line.get("line") == 2 and {"corrected": "900"})
    trial = json.loads(cli("check", answered, "--source", "corrections", "--json", "-w", folder)[1])["trial"]
    assert (trial["n_corrections_applied"], trial["unmatched_corrections"]) == (1, [])
    # Typed in place, and not yet returned.
    shutil.copy(answered, written)
    assert "is kept as problems-en-answered-" in cli("problems", "-w", folder)[2]
    put(folder, "corrections/problems-en.xlsx", answered)
    first_night = run_scheduled(folder).run_id

    clerk.answer(written, returned, lambda line: line.get("value") == "-800" and {"corrected": "800"})
    slips.write_text(SLIPS.replace("-800", "850"))
    run_scheduled(folder)
    assert column(folder, "select landed_kg from raw.dockside_weights order by line") == [900, 850, 700]
    kept = one(folder, "from audit.corrections inner join audit.runs on received_utc = started_utc")
    assert [kept[name] for name in ("old_value", "new_value", "answered_by", "reason", "run_id")] == [
        "-900 kg",
        "900 kg",
        "The clerk",
        "Checked",
        first_night,
    ]
    assert "NOT APPLIED: 1 lapsed." in cli("status", "-w", folder)[1]
    assert "has lapsed" in one(folder, "from audit.warnings where source = 'corrections'")["message"]
    assert "unapplied_corrections" in [fact["kind"] for fact in webhook.messages[-1]["facts"]]
    assert list(folder.glob("internal/*-answered-*"))[1:] == []


def simulated_in_pounds(folder, faults):
    """A small simulated fishery whose slips are in pounds. Returns the rows of each source, as text."""
    simulate_workspace(folder, scale=0.05, faults=faults)
    set_settings(folder, POUNDS)
    for path in folder.glob("data/raw/dockside_weights/*.csv"):
        weight = pl.col("landed_kg")
        pounds = (weight.cast(pl.Float64) / LB).round(1).cast(pl.String)
        slips = pl.read_csv(path, infer_schema=False).with_columns(
            pl.when(weight != "99999").then(pounds).otherwise(weight)
        )
        slips.rename({"landed_kg": "poids_lb"}).write_csv(path)
    rows = {}
    for path in folder.glob("data/raw/*/*.csv"):
        rows.setdefault(path.parent.name, Counter()).update(path.read_text().splitlines()[1:])
    return rows


def clerk_with_the_paper_records(sound, faulty):
    """A clerk who finds each row's true version among the sound rows that the faulty files lack."""
    spoilt = {source: [row.split(",") for row in rows - faulty[source]] for source, rows in sound.items()}
    n_accepted = 0

    def decide(line):
        nonlocal n_accepted
        if line["sheet"] == "Constats":
            n_accepted += 1
            return n_accepted <= 3 and {"action": "Accepter le constat"}
        if "L\u2019autre version" in line["wrong"]:
            is_true = ",".join(line["row"].values()) in sound[line["file"].partition("/")[0]]
            return ("resent" in line["file"] or not is_true) and {"action": "Annuler la ligne"}
        cells = list(line["row"].items())
        versions = (
            {header: true for (header, text), true in zip(cells, row, strict=True) if text != true}
            for row in spoilt[line["file"].partition("/")[0]]
            if row[0] == cells[0][1]
        )
        fitting = [each for each in versions if 0 < len(each) <= 2 and line["column_name"] in (None, *each, "stock")]
        if not fitting:
            return {"action": "La ligne est exacte"}
        return [
            {"column_name": header, "corrected": true.replace(".", ",") if header == "poids_lb" else true}
            for header, true in min(fitting, key=len).items()
        ]

    return decide


@pytest.mark.thorough
@clerk.needs_libreoffice
def test_the_demo_s_faults_are_all_answered_in_french_and_in_pounds(built, tmp_path):
    folder, sound = tmp_path / "demo", simulated_in_pounds(tmp_path / "sound", faults=False)
    faulty = simulated_in_pounds(folder, faults=True)
    shutil.copy(built("empty") / "warehouse.duckdb", folder)
    run_scheduled(folder)
    to_review = "select (code, stock, year) from audit.findings where severity = 'review' and accepted_reason is null"
    first_three = column(folder, to_review)[:3]

    answered = clerk.answer(
        folder / "internal/problems-fr.xlsx", tmp_path / "réponses.xlsx", clerk_with_the_paper_records(sound, faulty)
    )
    clerk.save_with_libreoffice(answered, folder / "data/raw/corrections")
    run_scheduled(folder)

    assert (
        query(folder, "from audit.rejections")
        == query(folder, "from audit.warnings where source = 'corrections'")
        == []
    )
    planted = pl.read_csv(folder / "truth/faults.csv").filter(pl.col("fate").is_in(["rejected", "flagged"]))
    still_flagged = set(column(folder, "select (file, line, rule) from audit.warnings"))
    assert (planted.height > 400, still_flagged & set(planted.select("file", "line", "rule").rows())) == (True, set())
    true_lb = {row.split(",")[2]: float(row.split(",")[5]) for row in sound["dockside_weights"]}
    slips = query(folder, "from raw.dockside_weights semi join audit.corrections using (file, line)")
    assert len(slips) > 20
    assert [slip["landed_kg"] / LB for slip in slips] == pytest.approx([true_lb[slip["slip_id"]] for slip in slips])
    assert len(first_three) == len(query(folder, "from audit.corrections where action = 'accept'")) == 3
    assert set(first_three).isdisjoint(column(folder, to_review))
