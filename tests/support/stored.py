"""Stores a workspace and its release as this format version's fixture: `python -m tests.support.stored`.

Once a version is released, its archive never changes: later ones must open it as it is.
"""

import shutil
import tarfile
import tempfile
from pathlib import Path

from pandalus.cli import main
from pandalus.warehouse import FORMAT_VERSION, connect
from tests.support import toy_survey
from tests.support.folders import REPOSITORY, put_tree

STORED = REPOSITORY / "tests" / "formats"


def _without_owner(member):
    return member.replace(deep=False, uid=0, gid=0, uname="", gname="")


def store(folder):
    """The published series, with a simulated survey, under settings that spell out every key."""
    toy_survey.write(folder / "survey")
    main(["init", str(workspace := folder / "workspace")])
    put_tree(workspace, folder / "survey/data/raw")
    put_tree(workspace, REPOSITORY / "data/raw")
    settings = workspace / "pandalus.toml"
    settings.write_text(settings.read_text().replace("simulated = false", "simulated = true"))
    assert main(["run", "-w", str(workspace)]) == 0
    with connect(workspace / "warehouse.duckdb") as db:
        db.execute("create schema mine; create table mine.notes as select 'kept' as note")
    assert main(["release", "stored", "-w", str(workspace)]) == 0
    for cache in (".pandalus", "templates"):
        shutil.rmtree(workspace / cache)
    STORED.mkdir(exist_ok=True)
    with tarfile.open(STORED / f"format-{FORMAT_VERSION}.tar.xz", "x:xz", preset=9) as archive:
        archive.add(workspace, ".", filter=_without_owner)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as parent:
        store(Path(parent))
