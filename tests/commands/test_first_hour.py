"""What a newcomer meets: `init`, the manual and its commands, and the ways of Windows."""

import re
import shlex
import shutil
import subprocess
from itertools import takewhile
from pathlib import Path
from unittest.mock import Mock

import pytest

from pandalus.cli import build_parser
from pandalus.commands.console import progress
from pandalus.errors import TransientError
from pandalus.flows.dbt import invoke as dbt
from pandalus.flows.pipeline import run_workspace
from pandalus.flows.sharing.export import export
from pandalus.schemas import SOURCES
from pandalus.settings import load_settings, preset_names
from pandalus.workspace import Workspace
from tests.support.folders import REAL, REPOSITORY, needs_real_data, one, put
from tests.support.report_text import words

PAGES = [
    REPOSITORY / "README.md",
    *sorted(REPOSITORY.glob("docs/**/*.md")),
    *sorted(REPOSITORY.glob("examples/*/README.md")),
]


@pytest.mark.parametrize("preset", preset_names())
def test_short_settings_mean_the_same_as_the_whole_list(cli, tmp_path, preset):
    code, out, _ = cli("init", tmp_path / "short", "--preset", preset)
    cli("init", tmp_path / "long", "--preset", preset, "--all-settings")
    short, long = (tmp_path / name / "pandalus.toml" for name in ("short", "long"))
    assert (code, load_settings(short)) == (0, load_settings(long))
    assert len(short.read_text(encoding="utf-8").splitlines()) < 100
    assert cli("settings", "-w", short.parent)[1] == long.read_text(encoding="utf-8")
    folders = {path.name for path in short.parent.glob("data/raw/*")}
    assert (folders, len(folders) < 10) == (set(re.findall(r"(\w+)/(?=,|\n)", out)), True)


def test_the_help_lists_the_sources_and_presets(capsys):
    for command, names in (("check", SOURCES), ("problems", SOURCES), ("init", preset_names())):
        with pytest.raises(SystemExit):
            build_parser().parse_args([command, "--help"])
        assert ",".join(names) in re.sub(r"\s", "", capsys.readouterr().out)


def test_the_help_lists_each_command_once_under_its_job():
    parser = build_parser()
    listed = re.findall(r"^  ([a-z]+) +[A-Z]", parser.format_help(), re.M)
    [commands] = [action.choices for action in parser._actions if action.dest == "command"]
    assert sorted(listed) == sorted(commands)


def test_the_manual_s_links_lead_to_its_pages_and_headings(cli):
    code, out, _ = cli("manual", "tutorial")
    folder = Path(re.match("Open (.*) in a browser", out)[1]).parents[1]
    pages = {path: path.read_text(encoding="utf-8") for path in folder.rglob("*.html")}
    links = [
        (path, (path.parent / target).resolve() if target else path, anchor)
        for path, page in pages.items()
        for target, anchor in re.findall(r'href="([^"#:]*)#?([^":]*)"', page)
    ]
    assert (code, len(links) > 100) == (0, True)
    assert [
        (path.name, target.name, anchor)
        for path, target, anchor in links
        if target not in pages or (anchor and f'id="{anchor}"' not in pages[target])
    ] == []
    assert set(pages) == {target for path, target, _ in links if path == folder / "README.html"}
    assert cli("manual", "tutoriel")[0] == 2


def test_the_manual_s_pages_and_images_may_be_in_folders(cli, tmp_path, monkeypatch):
    links = "[up](../README.md#top) [beside](run.md) [`code`](../../a.py) [web](https://example.org/a.md) ![map](../images/a.svg)"
    texts = {"README.md": "# Top", "images/a.svg": "<svg/>", "guides/start.md": f"## The `run`, & *after*\n\n{links}"}
    for name, text in (texts | dict.fromkeys(["guides/README.md", "guides/run.md", "reference/run.md"], "")).items():
        (tmp_path / "docs" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "docs" / name).write_text(text)
    monkeypatch.setattr("pandalus.commands.manual._DOCS", tmp_path / "docs")
    monkeypatch.setattr("pandalus.commands.manual.user_cache_folder", lambda: tmp_path)
    for wanted, name in (("start", "guides/start"), ("guides", "guides/README"), ("reference/run.md", "reference/run")):
        assert f"Open {tmp_path / 'manual' / name}.html" in cli("manual", wanted)[1]
    assert "guides/run, reference/run" in cli("manual", "run")[2]
    page = (tmp_path / "manual/guides/start.html").read_text()
    targets = ["../README.html", "../README.html#top", "run.html", "https://example.org/a.md", "../images/a.svg"]
    assert re.findall('(?:href|src)="(.*?)"', page) == targets
    assert '<h2 id="the-run--after">' in page
    assert "</a> <code>code</code> <a" in page
    assert (tmp_path / "manual/images/a.svg").read_text() == "<svg/>"


def commands_in(text):
    lines = re.findall(
        r'^(?:py )?(?:bin/)?pandalus ((?:[^"\n]|"[^"]*")*)',
        "\n".join(re.findall(r"```sh\n(.*?)```", text, re.S)).replace("\\\n", " "),
        re.M,
    )
    split = (shlex.split(line, comments=True) for line in lines)
    return [list(takewhile(lambda word: word not in ("&&", ">", ">>", "|"), each)) for each in split]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if commands_in(page.read_text(encoding="utf-8"))], ids=lambda page: page.name
)
def test_every_command_of_the_docs_is_one(page):
    for command in commands_in(page.read_text(encoding="utf-8")):
        assert build_parser().parse_args(command).command == command[0]


def follow(page, cli):
    """Do what a page of the manual says, in the current folder, and check the output that it shows."""
    printed, n_commands, text = "", 0, (REPOSITORY / page).read_text(encoding="utf-8")
    for before, kind, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", text, re.S):
        for source, folder in re.findall(r"`(\S+\.(?:csv|geojson))`(?: to | \| )`(\S+)`", before):
            assert Path(folder).is_dir()
            shutil.copy(source, folder)
        if change := re.search(r"change `(.*?)` to `(.*?)`", before):
            path = Path("gulf/pandalus.toml")
            path.write_text(path.read_text(encoding="utf-8").replace(*change.groups()), encoding="utf-8")
        if saved := re.search(r"(as|to the end of) `(\S+)`:\s*$", before):
            Path(saved[2]).parent.mkdir(exist_ok=True)
            with Path(saved[2]).open("w" if saved[1] == "as" else "a", encoding="utf-8") as file:
                file.write(block)
        elif kind == "text":
            assert [
                line for line in block.splitlines() if " ".join(line.split()) not in " ".join(printed.split())
            ] == [], printed
        for command in commands_in(f"```{kind}\n{block}```"):
            code, out, err = cli(*command)
            assert code == ("# exits with 1" in block), err
            printed, n_commands = printed + out, n_commands + 1
    assert n_commands == len(commands_in(text))


def assert_tidy(folder):
    assert len(list(folder.glob("data/raw/*/"))) <= 15
    n_lines = {path.name: len(path.read_bytes().splitlines()) for path in folder.glob("exports/*.csv")}
    assert (len(n_lines) > 10, [name for name in n_lines if n_lines[name] < 2]) == (True, [])


@pytest.mark.ci
def test_the_tutorial_on_raw_records_gives_what_it_says(cli, tmp_path, monkeypatch):
    shutil.copytree(REPOSITORY / "examples/north-bay", tmp_path / "examples/north-bay")
    monkeypatch.chdir(tmp_path)
    follow("docs/tutorials/raw-records.md", cli)
    assert_tidy(tmp_path / "bay")


@needs_real_data
@pytest.mark.ci
def test_the_guide_to_a_survey_s_biomass_gives_what_it_says(cli, tmp_path, monkeypatch):
    for name in ("quebec_survey/sets.csv", "quebec_survey/catches.csv.gz", "survey_strata/strata.csv"):
        put(tmp_path / "halibut", name, REAL / "ngsl-survey" / Path(name).name)
    monkeypatch.chdir(tmp_path)
    follow("docs/guides/survey-biomass.md", cli)
    sql = "select count(*) as n from audit.warnings where rule in ('outside_stocks', 'unsexed_tow')"
    assert one(tmp_path / "halibut", sql) == {"n": 0}


@pytest.mark.ci
def test_the_tutorial_gives_what_it_says(cli, tmp_path, monkeypatch):
    shutil.copytree(REPOSITORY / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    follow("docs/tutorials/tutorial.md", cli)
    assert_tidy(tmp_path / "gulf")
    assert re.search(
        r"In 2022, the indicator of Sept-Îles was \d\.\d{3} \(Figure 1\)",
        words(tmp_path / "gulf/reports/assessment-en.docx"),
    )


@pytest.mark.ci
def test_another_fishery_gets_the_advice_that_its_page_says(own):
    folder, page = own("empty"), (REPOSITORY / "docs/guides/another-region.md").read_text(encoding="utf-8")
    (folder / "pandalus.toml").write_text(re.search(r"```toml\n(.*?)```", page, re.S)[1])
    for name, text in re.findall(r"as `data/raw/(\S+)`:\s*```csv\n(.*?)```", page, re.S):
        put(folder, name, text)
    run_workspace(folder)
    advice = one(folder, "from marts.harvest_advice where harvest_year = 2025")
    assert (advice["zone"], advice["needs_review"]) == ("cautious", False)
    assert [advice["projected_harvest_t"], advice["tac_t"]] == pytest.approx([144, 144])


def test_git_takes_a_new_workspace_s_settings_and_not_its_data(cli, tmp_path):
    cli("init", tmp_path)
    put(tmp_path, "logbooks/2021.csv", "confidential")
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)
    added = subprocess.check_output(["git", "add", "--dry-run", "."], cwd=tmp_path, text=True)
    assert ("pandalus.toml" in added, "data/raw" in added) == (True, False)


def test_a_terminal_s_progress_is_overwritten_with_no_escape_code(capsys, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    progress("a name", (2, 4))
    progress("Done")
    *_, bar, blanks, last = capsys.readouterr().err.split("\r")
    assert (bar.split()[-3:], blanks.strip(), last, "\x1b" in bar) == (["2/4", "a", "name"], "", "Done\n", False)


def test_an_export_that_is_open_in_excel_is_kept_and_tried_again(own, monkeypatch):
    workspace = Workspace(own("empty"))
    workspace.exports.mkdir()
    (workspace.exports / "open.csv").write_text("as it was")
    # As Windows answers.
    monkeypatch.setattr(Path, "rename", Mock(side_effect=PermissionError(13, "Access is denied")))
    with pytest.raises(TransientError, match="A file of exports/ is probably open in another program"):
        export(workspace, load_settings(workspace.settings_file))
    assert [path.name for path in workspace.root.glob("*exports*/*")] == ["open.csv"]


def test_dbt_s_files_stay_within_the_paths_of_windows(built, monkeypatch):
    compiled = Workspace(built("empty")).dbt_cache
    assert 100 < max(len(str(path)) - len(str(compiled)) for path in compiled.rglob("*")) <= dbt._LONGEST_COMPILED_PATH
    monkeypatch.setattr(dbt, "_LONGEST_PATH", 259)
    near, far = Workspace(Path("/gulf")), Workspace(Path("/OneDrive - Department" * 5))
    assert dbt.target_folder(near) == near.dbt_cache
    assert not dbt.target_folder(far).is_relative_to(far.root)
