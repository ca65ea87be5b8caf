import os

import pytest
from hypothesis import settings

from pandalus.cli import main
from tests import workspaces
from tests.replay import replay_of
from tests.support import copy_workspace

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")

# A developer's own server must not receive the tests' runs.
os.environ.pop("PREFECT_API_URL", None)


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    parent = tmp_path_factory.getbasetemp()
    return parent.parent if "PYTEST_XDIST_WORKER" in os.environ else parent


@pytest.fixture(scope="session")
def built(shared_folder):
    """A shared workspace by name, built by whichever worker asks first. Tests must not change it."""
    return lambda name: workspaces.build(name, shared_folder)


@pytest.fixture(scope="session")
def replay(built):
    return replay_of(built("empty"))


@pytest.fixture(autouse=True)
def _dbt_or_replay(request, shared_folder):
    with workspaces.dbt_or_replay(shared_folder, use_dbt=request.node.get_closest_marker("dbt")):
        yield


@pytest.fixture
def own(built, tmp_path):
    """A copy of a shared workspace, for a test to change."""
    return lambda name: copy_workspace(built(name), tmp_path / name)


@pytest.fixture
def cli(capsys):
    """Runs a command, and gives its exit code, output and errors."""

    def run(*arguments):
        capsys.readouterr()
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run
