import pytest

from pandalus.commands import run
from pandalus.commands.init import init_workspace
from pandalus.commands.simulate import simulate_workspace
from pandalus.schemas import SOURCES
from pandalus.settings import load_settings
from tests.support.folders import put


def contents(root):
    return {path.relative_to(root): path.read_bytes() for path in root.rglob("*") if path.is_file()}


@pytest.fixture
def runs(monkeypatch):
    """The workspaces that were run. Running one for real is left to the tests of the estimates."""
    seen = []
    monkeypatch.setattr(run, "run_workspace", lambda root, **options: seen.append(root))
    monkeypatch.setattr(run, "open_published", lambda workspace: workspace.settings_file.open())
    monkeypatch.setattr(run, "run_summary", lambda db: None)
    return seen


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return simulate_workspace(tmp_path_factory.mktemp("small"), scale=0.01, seed=3)


def test_the_same_seed_gives_the_same_bytes(cli, small, tmp_path):
    code, out, _ = cli("simulate", tmp_path, "--scale", 0.01, "--seed", 3)
    assert (code, "simulated" in out) == (0, True)
    assert contents(tmp_path) == contents(small.root)


def test_another_seed_gives_other_records(small, tmp_path):
    other = simulate_workspace(tmp_path, scale=0.01, seed=4)
    for source in ("vessels", "logbooks", "commercial_lengths", "survey_tows"):
        assert other.files_of(source)[0].read_bytes() != small.files_of(source)[0].read_bytes()


def test_vessel_effects_change_the_logbooks_and_not_the_survey(cli, small, tmp_path):
    assert cli("simulate", tmp_path, "--scale", 0.01, "--seed", 3, "--vessel-effects")[0] == 0
    usual = contents(small.root)
    changed = {path.parent.name for path, content in contents(tmp_path).items() if content != usual.get(path)}
    assert "logbooks" in changed
    assert not {"survey_tows", "survey_grid"} & changed


def test_it_says_that_it_is_simulated_and_supplies_no_result(simulated):
    assert load_settings(simulated.settings_file).simulated
    assert "simulated" in (simulated.root / "truth" / "README.md").read_text()
    assert all("simulated" in path.name for source in SOURCES for path in simulated.files_of(source))
    results = [name for name in SOURCES if name.startswith(("supplied_", "variogram", "weight_length"))]
    assert [name for name in results if simulated.files_of(name)] == []


@pytest.mark.parametrize("command", ["simulate", "demo"])
@pytest.mark.parametrize(
    ("option", "value"),
    [*(("--scale", value) for value in ("0", "-1", "nan", "inf", "11")), ("--seed", "-1"), ("--preset", "krill")],
)
def test_bad_options_are_refused_before_anything_is_made(cli, tmp_path, command, option, value):
    code, _, err = cli(command, tmp_path / "new", option, value)
    assert (code, option.strip("-") in err) == (2, True)
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize("command", ["simulate", "demo"])
@pytest.mark.parametrize(
    ("prepare", "message"),
    [
        (init_workspace, "workspace"),
        (lambda folder: put(folder, "logbooks/2021.csv", "trip_id\n"), "has files"),
        (lambda folder: folder.write_text("notes"), "is a file"),
    ],
)
def test_real_data_is_left_alone(cli, tmp_path, command, prepare, message):
    prepare(tmp_path / "mine")
    before = contents(tmp_path)
    code, _, err = cli(command, tmp_path / "mine")
    assert (code, message in err) == (2, True)
    assert contents(tmp_path) == before


def test_demo_simulates_once_and_runs_each_time(cli, runs, tmp_path, monkeypatch):
    monkeypatch.setattr("pandalus.commands.report.write_and_announce", lambda workspace, language: None)
    code, _, err = cli("demo", tmp_path, "--scale", 0.01)
    assert (code, "Simulating" in err) == (0, True)
    before = contents(tmp_path)
    code, _, err = cli("demo", tmp_path, "--seed", 2)
    assert (code, "already a simulated workspace" in err) == (0, True)
    assert cli("simulate", tmp_path)[0] == 2
    assert contents(tmp_path) == before
    assert runs == [tmp_path.resolve()] * 2
