"""No public text holds a withheld value or a vessel's identifier, in fisheries drawn at random."""

import html
import random
import re
import zipfile

import docx
import polars as pl
import pytest

from pandalus.flows.pipeline import run_workspace
from pandalus.flows.sharing.export import export
from pandalus.report.writing import write_reports
from pandalus.settings import load_settings
from pandalus.workspace import Workspace
from tests.support.folders import put, query, write

HEADERS = {
    "logbooks": "trip_id,vessel_id,date,species,stock,estimated_kg,effort_h,traps,soak_days,gear",
    "dockside_weights": "trip_id,vessel_id,landing_date,species,stock,landed_kg",
    "vms_positions": "vessel_id,time_utc,latitude_deg,longitude_deg",
    "observer_tows": "tow_id,trip_id,vessel_id,date,stock,duration_h",
    "observer_catches": "tow_id,species,catch_kg",
    "official_landings": "stock,year,landing_t",
}
SETTINGS = """
[privacy]
min_vessels = {min_vessels}
[stops]
rejected_pct = 100
[fishery]
method = "{method}"
gears = ["66"]
[representativeness]
min_observations = 1
min_years = 1
[cpue]
factors = {factors}
standard_levels = [{{ factor = "vessel_id", level = "SECRET-none" }}]
[leave_out]
vessels = ["SECRET-left-out"]
"""
OF_THE_SETTINGS = r"\b(19|20)\d\d\b|traps of type 66|fewer than 4 distinct|Fewer than \d+ (years|reference)|only \d of its \d|month \d"


def draw_trip(rng, rows, vessel, stock, year, is_observed):
    """A day of fishing. Each doubt that has a caveat is planted in a share of the trips."""
    trip, day = f"SECRET-trip-{len(rows['logbooks'])}", f"{year}-0{rng.choice([5, 6, 7])}-{rng.randint(10, 28)}"
    landed_kg, hours = rng.randint(500, 5000), rng.randint(3, 9)
    estimated_kg = rng.choice([landed_kg] * 4 + [landed_kg // 7, 0, ""])
    rows["logbooks"].append(
        f"{trip},{vessel},{day},702,{stock},{estimated_kg},{hours},20,{rng.choice([1, 1, 2, 40])},66"
    )
    if rng.random() < 0.85:
        rows["dockside_weights"].append(f"{trip},{vessel},{day},702,{stock},{landed_kg if estimated_kg else 0}")
    if rng.random() < 0.2:
        rows["dockside_weights"].append(f"{trip}-unlogged,{vessel},{day},702,{rng.choice([stock, ''])},{9 * landed_kg}")
    tracked_day = day if rng.random() < 0.7 else f"{year}-09-{rng.randint(10, 28)}"
    for hour in range(rng.randint(2, hours + 2)):
        rows["vms_positions"].append(f"{vessel},{tracked_day} {10 + hour}:00:00,{49 + 0.0366 * hour:.4f},-66.2")
    for tow in range(3 * is_observed):
        rows["observer_tows"].append(f"{trip}-{tow},{trip},{vessel},{day},{stock},{rng.choice([2, 2, 2, 14, ''])}")
        if rng.random() < 0.8:
            rows["observer_catches"] += [f"{trip}-{tow},702,300", f"{trip}-{tow},capelin,{rng.choice([2, 900])}"]


def draw_fishery(folder, seed, **settings):
    rng, rows = random.Random(seed), {source: [] for source in HEADERS}
    rows["logbooks"].append("SECRET-trip-x,SECRET-left-out,2005-06-01,702,estuary,100,2,20,1,66")
    for year in range(2005, 2021):
        for stock in ("estuary", "sept_iles"):
            is_observed = rng.random() < 0.7
            for vessel in rng.sample(range(9), rng.choice([1, 2, 4, 7, 9])):
                for _ in range(rng.randint(1, 3)):
                    draw_trip(rng, rows, f"SECRET-{stock}-{vessel}", stock, year, is_observed)
            if rng.random() < 0.5:
                rows["official_landings"].append(f"{stock},{year},{rng.randint(5, 90)}")
    for source, header in HEADERS.items():
        put(folder, f"{source}/drawn.csv", "\n".join([header, *rows[source], ""]))
    (folder / "pandalus.toml").write_text(SETTINGS.format(**settings))


def numbers_in(text):
    plain = re.sub(r"(?<=\d)[,\u202f](?=\d{3})", "", re.sub(OF_THE_SETTINGS, "", text or ""))
    return {int(each) for each in re.findall(r"\d+", plain)}


def numbers_not_shown(row):
    """The numbers in a row's notes that none of its own columns gives."""
    shown = {round(value) for value in row.values() if type(value) in (int, float)}
    return (numbers_in(row.get("reason")) | numbers_in(row.get("caveats"))) - shown


@pytest.mark.ci
@pytest.mark.parametrize(
    ("seed", "method", "factors", "min_vessels", "language"),
    [
        (1, "trawl", ["month", "vessel_id"], 5, "en"),
        (2, "trap", ["vessel_id"], 5, "fr"),
        pytest.param(3, "trawl", ["month"], 3, "fr", marks=pytest.mark.thorough),
    ],
)
def test_public_text_holds_nothing_that_its_row_withholds(own, seed, method, factors, min_vessels, language):
    folder = own("empty")
    draw_fishery(folder, seed, method=method, factors=factors, min_vessels=min_vessels)
    # The corrections and the log of changes then have secrets of their own.
    put(folder, "ports/a.csv", "port,latitude_deg,longitude_deg\nSECRET-port,48.8,-67.5\n")
    put(
        folder,
        "corrections/a.csv",
        "source,key,column,new_value,reason,answered_by\nports,SECRET-port,latitude_deg,49,SECRET,SECRET\n",
    )
    write(folder, "insert into audit.history (source, rows_loaded) values ('ports', 1)")
    run_workspace(folder)
    assert query(folder, "from audit.row_changes, audit.corrections where after like '%SECRET%' limit 1")
    export(Workspace(folder), load_settings(folder / "pandalus.toml"))
    [report, document] = write_reports(Workspace(folder), (language,), formats=("html", "docx"))
    advisory = write_reports(Workspace(folder), (language,), kind="advisory", formats=("html", "docx"))

    public = {path.stem: pl.read_parquet(path) for path in folder.glob("exports/*.parquet")}
    noted = {mart: rows for mart, rows in public.items() if "note_codes" in rows.columns}
    assert [(mart, row) for mart, rows in noted.items() for row in rows.to_dicts() if numbers_not_shown(row)] == []
    # The same search does find the values in the warehouse's own notes.
    assert sum(any(map(numbers_not_shown, query(folder, f"from marts.{mart}"))) for mart in noted) >= 6

    texts = {path: path.read_bytes() for path in [*folder.glob("exports/*"), *folder.glob("reports/**/*.*")]}
    for path in (folder / "exports/pandalus.xlsx", document.page, advisory[1].page):
        with zipfile.ZipFile(path) as book:
            texts |= {f"{path.name}/{name}": book.read(name) for name in book.namelist()}
    texts |= {mart: rows.write_csv().encode() for mart, rows in public.items()}
    assert [name for name, text in texts.items() if b"SECRET" in text] == []

    # A note's figure is in brackets, in any language and file.
    exported = {n for rows in noted.values() for row in rows.to_dicts() for n in numbers_in(row.get("caveats"))}
    [table] = re.findall(r'id="table-findings".*?</table>', report.page.read_text(encoding="utf-8"), re.S)
    listed = re.findall(r"<td>([^<]*)</td></tr>", table)
    for path in (document.page, advisory[1].page):
        tables = (each for each in docx.Document(path).tables if each.cell(0, 0).text == "Note")
        listed += [row.cells[-1].text for each in tables for row in each.rows]
    figures = re.findall(
        r"\([^()]*?\d[^()]*?(?:%|\bh\b|\bof\b|\bsur\b|\brows?\b|\blignes?\b)[^()]*\)", html.unescape(" ".join(listed))
    )
    assert len(listed) > 5
    assert numbers_in(" ".join(figures)) <= exported


@pytest.mark.ci
def test_one_vessel_s_hours_leave_the_caveat_with_their_column(own):
    folder = own("empty")
    days = [f"T{vessel},V{vessel},2020-06-01,702,sept_iles,1000,4,,," for vessel in range(6)]
    tracks = [(vessel, "2020-06-01", 5) for vessel in range(6)] + [(6, "2020-06-01", 14)]
    positions = [
        f"V{vessel},{day} {8 + hour:02}:00:00,{49 + 0.0366 * hour:.4f},-66.2"
        for vessel, day, n in tracks
        for hour in range(n)
    ]
    for source, rows in {"logbooks": days, "vms_positions": positions}.items():
        put(folder, f"{source}/a.csv", "\n".join([HEADERS[source], *rows, ""]))
    run_workspace(folder)
    export(Workspace(folder), load_settings(folder / "pandalus.toml"))
    [own_row], [public] = (
        query(folder, "from marts.vms_effort"),
        pl.read_csv(folder / "exports/vms_effort.csv").to_dicts(),
    )
    where = "To review (vessel positions, 2020)"
    assert own_row["caveats"] == f"{where}: Much of the time at trawling speed (13 h) is on days with no logbook."
    assert public["caveats"] == f"{where}: Much of the time at trawling speed is on days with no logbook."
    assert public["note_codes"] == own_row["note_codes"] == "finding_to_review, unlogged_trawling"
