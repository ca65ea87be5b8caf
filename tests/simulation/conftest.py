import polars as pl
import pytest

from pandalus.commands.simulate import simulate_workspace
from pandalus.simulation.world import make_world


@pytest.fixture(scope="session")
def world():
    return make_world(scale=0.2, seed=3)


@pytest.fixture(scope="session")
def simulated(tmp_path_factory, world):
    """The workspace of `world`. Tests must not change it."""
    return simulate_workspace(tmp_path_factory.mktemp("simulated"), scale=world.scale, seed=world.seed)


@pytest.fixture(scope="session")
def truth(simulated):
    return {path.stem: pl.read_csv(path) for path in (simulated.root / "truth").glob("*.csv")}
