"""The workspaces of `examples/other-fisheries`, each with the untouched real files that its layouts name."""

from functools import partial

from pandalus.settings import load_settings
from tests.support.folders import REAL, REPOSITORY, new_workspace, put

EXAMPLES = REPOSITORY / "examples" / "other-fisheries"


def write(name, folder):
    new_workspace(folder, (EXAMPLES / f"{name}.toml").read_text("utf-8"))
    layouts = load_settings(folder / "pandalus.toml").own_layouts()
    for path in REAL.glob("*/*"):
        if any(layout.matches(path.relative_to(REAL).as_posix()) for layout in layouts):
            put(folder, path.relative_to(REAL), path)


MAKERS = {path.stem: partial(write, path.stem) for path in EXAMPLES.glob("*.toml")}
