"""The fisheries that can be simulated, by preset."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from pandalus.simulation import dimensions, published, world
from pandalus.simulation.crab import dimensions as crab_dimensions
from pandalus.simulation.crab import world as crab_world

PLAIN = "plain"
"""The name of the file format that has our own columns. Faults are planted in no other."""


class SimulatedFishery(NamedTuple):
    simulators: Mapping[str, Callable[..., world.Tables]]
    """A simulator for each format of files. It takes the scale, the seed, a writer of records, and `faults`."""
    basis: str
    """A sentence that says which published figures the fishery follows."""


FISHERIES = {
    dimensions.PRESET: SimulatedFishery(
        {PLAIN: world.simulate, "ziff": partial(world.simulate, in_ziff=True)}, published.BASIS
    ),
    crab_dimensions.PRESET: SimulatedFishery({PLAIN: crab_world.simulate}, crab_world.BASIS),
}
