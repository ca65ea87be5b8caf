import json
import tarfile

import pytest

from pandalus.flows.changes import code as model_code
from pandalus.flows.dbt.declarations import marts
from pandalus.flows.explaining import release
from pandalus.flows.explaining.comparison import changed_marts
from pandalus.flows.pipeline import run_workspace
from pandalus.methods import CORRECTIONS, METHODS_VERSION, corrections_between
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import column, copy_workspace, put
from tests.support.stored import STORED

HARVEST = (
    "select round(projected_harvest_t) as t from marts.harvest_advice where stock = 'estuary' and harvest_year = 2022"
)


@pytest.fixture
def released(own, cli):
    folder = own("shipped")
    assert cli("release", "A", "-w", folder)[0] == 0
    return folder


@pytest.mark.ci
def test_a_release_outlives_its_workspace_s_files_and_rebuilds(released, cli):
    for path in released.glob("data/raw/supplied_indices/*.csv"):
        path.unlink()
    run_workspace(released, accept_loss=True)
    assert cli("sql", HARVEST, "--csv", "-w", released)[1] == "t\n"
    assert cli("sql", HARVEST, "--csv", "--release", "A", "-w", released)[1] == "t\n558.0\n"
    code, out, _ = cli("release", "A", "--rebuild", "-w", released)
    assert (code, "same values in every mart" in out) == (0, True)
    assert "\nA " in cli("release", "-w", released)[1]
    assert "Did you mean A?" in cli("sql", "select 1", "--release", "AA", "-w", released)[2]


def test_a_release_is_never_overwritten(released, cli):
    frozen = (released / "releases/A/release.json").read_bytes()
    assert cli("release", "A", "-w", released)[0] == 1
    for command in (["run"], ["export"], ["release", "B"], ["docs"]):
        code, _, err = cli(*command, "-w", released / "releases/A")
        assert (code, "is a release" in err) == (2, True)
    assert (released / "releases/A/release.json").read_bytes() == frozen
    assert cli("release", "A", "--verify", "-w", released)[0] == 0
    assert [cli("release", name, "-w", released)[0] for name in ("../up", ".draft", "a b", "")] == [2] * 4


def test_only_a_current_warehouse_is_released(released, cli, monkeypatch):
    with monkeypatch.context() as patched:
        patched.setattr(model_code, "model_fingerprints", lambda: {"landings": "edited"})
        assert "Another version" in cli("release", "B", "-w", released)[2]
    put(released, "official_landings/late.csv", "stock,year,tac_t\n9,2022,1\n")
    for command in (["release", "B"], ["diff", "A"], ["scenario", "S", "--set", "tac.threshold_pct=9"]):
        code, _, err = cli(*command, "-w", released)
        assert (code, "new: data/raw/official_landings/late.csv" in err) == (1, True)
    assert [path.name for path in (released / "releases").iterdir()] == ["A"]


def test_a_release_that_fails_midway_leaves_none(released, cli, monkeypatch):
    monkeypatch.setattr(release, "file_sha256", lambda path: "another")
    assert "changed while it was copied" in cli("release", "B", "-w", released)[2]
    assert [path.name for path in (released / "releases").iterdir()] == ["A"]


def test_any_change_to_a_release_is_found(released, cli):
    frozen = released / "releases/A"
    next(frozen.glob("data/raw/official_landings/*")).unlink()
    (frozen / "pandalus.toml").chmod(0o644)
    (frozen / "pandalus.toml").write_text("")
    put(frozen, "logbooks/extra.csv", "")
    for command in (["release", "A", "--verify"], ["diff", "A"]):
        code, _, err = cli(*command, "-w", released)
        assert code == 1
        assert all(
            words in err for words in ("missing: data/raw/official", "changed: pandalus.toml", "added: data/raw/log")
        )
    (frozen / "release.json").chmod(0o644)
    (frozen / "release.json").write_text('{"format_version": 99}')
    assert "Upgrade Pandalus" in cli("release", "A", "--verify", "-w", released)[2]


@pytest.mark.thorough
def test_what_an_earlier_version_computed_otherwise_is_the_step_method(own, cli):
    folder = own("shipped")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute(
            "update marts.harvest_advice set projected_harvest_t = projected_harvest_t - 10 where stock = 'estuary'"
        )
    cli("release", "old", "-w", folder)
    code, _, err = cli("release", "old", "--rebuild", "-w", folder)
    assert (code, "harvest_advice" in err) == (1, True)
    run_workspace(folder, full=True)
    cli("release", "new", "-w", folder)
    with pytest.MonkeyPatch.context() as patched:
        edited = {**model_code.model_fingerprints(), "harvest_advice": "today's"}
        patched.setattr(model_code, "model_fingerprints", lambda: edited)
        for names, change_t in ((["old"], 10), (["new", "old"], -10)):
            steps = json.loads(cli("diff", *names, "--json", "-w", folder)[1])["steps"]
            moved = {
                (step["stock"], step["step"]): step["harvest_change_t"] for step in steps if step["harvest_change_t"]
            }
            assert moved == {("estuary", "method"): pytest.approx(change_t)}


@pytest.mark.parametrize("archive", sorted(STORED.glob("*.tar.xz")), ids=lambda path: path.name)
@pytest.mark.ci
def test_what_each_format_version_stored_still_opens(archive, tmp_path, cli):
    with tarfile.open(archive) as stored:
        stored.extractall(tmp_path, filter="data")
    assert cli("release", "stored", "--verify", "-w", tmp_path)[0] == 0
    for where in ([], ["--release", "stored"]):
        assert cli("sql", HARVEST, "--csv", *where, "-w", tmp_path)[1] == "t\n558.0\n"
        assert "survey_tows/" in cli("trace", "survey_biomass", "year=2005", *where, "-w", tmp_path)[1]
    assert cli("run", "-w", tmp_path)[0] == 0
    assert column(tmp_path, "select status from audit.runs") == ["published"] * 2
    assert column(tmp_path, "from mine.notes") == ["kept"]
    difference = json.loads(cli("diff", "stored", "--json", "-w", tmp_path)[1])
    assert (difference["files"], difference["settings"], len(difference["advice"])) == ([], [], 4)
    # The fixture's survey now has findings, and two tows of a stock with no catch row are no longer zeros.
    changes = {each["mart"]: (each["rows_only_before"], each["rows_only_after"]) for each in difference["marts"]}
    assert (changes["survey_tow_densities"], "landings" in changes) == ((2, 0), False)
    advice = "select stock, harvest_year, round(projected_harvest_t, 6), round(tac_t, 6) from marts.harvest_advice"
    now, stored = (cli("sql", advice, "--csv", *where, "-w", tmp_path)[1] for where in ([], ["--release", "stored"]))
    assert now == stored
    assert [each for each in difference["marts"] if each["columns_removed"] or each["rows_after"] is None] == []


def test_other_wording_and_new_columns_are_no_change_but_another_note_is(own, tmp_path):
    folder = own("shipped")
    older = copy_workspace(folder, tmp_path / "older")

    def changed_by(sql):
        with connect(older / "warehouse.duckdb") as db:
            db.execute(sql)
        return [change.mart for change in changed_marts(Workspace(older), Workspace(folder))]

    assert changed_by("update marts.harvest_advice set reason = lower(reason), caveats = lower(caveats)") == []
    assert (
        changed_by("alter table marts.stock_status drop note_codes; update marts.stock_status set caveats = 'x'") == []
    )
    assert changed_by("update marts.harvest_advice set note_codes = 'zero_landing'") == ["harvest_advice"]


@pytest.mark.ci
def test_a_warehouse_whose_notes_are_sentences_is_rebuilt_before_it_is_exported(tmp_path, cli):
    with tarfile.open(STORED / "format-1.tar.xz") as stored:
        stored.extractall(tmp_path, filter="data")
    assert cli("problems", "--lang", "fr", "-w", tmp_path)[0] == 0
    code, _, err = cli("export", "-w", tmp_path)
    assert (code, "An earlier Pandalus built this warehouse" in err) == (0, True)
    assert "may hold withheld values" in column(tmp_path, "select message from audit.runs order by started_utc")[-1]
    assert "rule_not_in_force" in (tmp_path / "exports/harvest_advice.csv").read_text()
    assert column(tmp_path, "select format_version from audit.warehouse") == [3]
    assert column(tmp_path, "from mine.notes") == ["kept"]


def test_only_later_corrections_of_the_changed_marts_are_named():
    [line] = corrections_between(1, 3, ["advice_risk", "map_areas"])
    assert line.startswith("advice_risk: ")
    assert not list(corrections_between(METHODS_VERSION, METHODS_VERSION, ["advice_risk"]))
    assert {mart for correction in CORRECTIONS for mart in correction.marts} <= marts().keys()


@pytest.mark.thorough
@pytest.mark.parametrize("version", [1, 2])
def test_a_corrected_number_of_an_old_release_is_put_down_to_the_method(version, tmp_path, cli):
    """The fixtures' settings have every default of their time written out."""
    with tarfile.open(STORED / f"format-{version}.tar.xz") as stored:
        stored.extractall(tmp_path, filter="data")
    assert cli("run", "-w", tmp_path)[0] == 0
    difference = json.loads(cli("diff", "stored", "--json", "-w", tmp_path)[1])
    assert (difference["files"], difference["settings"]) == ([], [])
    assert {step["step"] for step in difference["steps"] if step["harvest_change_t"]} <= {"method"}
    assert any(line.startswith("survey_biomass") for line in difference["corrected_methods"])
    assert "Each estimate has one interval" in cli("diff", "stored", "-w", tmp_path)[1]
    assert "Each estimate has one interval" in "".join(cli("release", "stored", "--rebuild", "-w", tmp_path)[1:])
