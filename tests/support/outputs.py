"""Lists the exit codes and JSON keys that users' scripts rely on.

`python -m tests.support.outputs WORKSPACE` prints them, and changes the workspace, which must be a built copy of the
repository's own. tests/released/outputs.txt is that of the last release, in the form of interface.txt.
"""

import io
import json
import sys
from contextlib import chdir, redirect_stdout
from pathlib import Path

from pandalus.cli import main


def _keys(value, path=""):
    """The path of every key, as `advice.stock`."""
    if isinstance(value, list):
        for each in value:
            yield from _keys(each, path)
    elif isinstance(value, dict):
        for key, each in value.items():
            yield path + key
            yield from _keys(each, f"{path}{key}.")


def _command(line, when=""):
    with redirect_stdout(io.StringIO()) as printed:
        try:
            code = main(line.split())
        except SystemExit as refusal:
            code = refusal.code
    keys = sorted(set(_keys(json.loads(printed.getvalue())))) if "--json" in line else []
    return f"{line} {when}".strip(), [f"exit={code}", *keys]


def _session():
    yield _command("release A")
    yield _command("release A", "again")
    yield _command("release A --verify")
    yield _command("release B --verify")
    yield "release.json", list(json.loads(Path("releases/A/release.json").read_text()))
    Path("data/raw/official_landings/good.csv").write_text("stock,year,tac_t\n9,2022,1000\n")
    Path("data/raw/supplied_indices/bad.csv").write_text("stock,year,sex,npue_n_h\n" + "9,never,male,1\n" * 11)
    Path("pandalus.toml").write_text("[tac]\nthreshold_pct = 9\n[stops]\nrejected_rows = 11\n")
    yield _command("check data/raw/official_landings/good.csv --source official_landings")
    yield _command("check data/raw/supplied_indices/bad.csv --source supplied_indices")
    yield _command("check data/raw/supplied_indices/bad.csv --source nothing")
    yield _command("run --strict")
    yield _command("status --json", "after a failure")
    yield _command("run")
    yield _command("status")
    yield _command("diff A --json")
    yield _command("diff B")
    yield _command("trace harvest_advice stock=estuary harvest_year=2022 --json")
    yield _command("trace nothing")
    yield _command("sql from(select(1))")
    yield _command("sql checkpoint")
    yield _command("run --no-such-flag")
    yield _command("run -w nowhere")
    yield _command("init .")


def outputs(folder):
    with chdir(folder):
        return dict(_session())


if __name__ == "__main__":
    for subject, items in outputs(sys.argv[1]).items():
        print(f"{subject}: {' '.join(items)}")
