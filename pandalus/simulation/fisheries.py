"""The fisheries that can be simulated, by preset."""

from collections.abc import Callable
from typing import NamedTuple

from pandalus.simulation import dimensions, published, world
from pandalus.simulation.crab import dimensions as crab_dimensions
from pandalus.simulation.crab import world as crab_world
from pandalus.simulation.planting import Records


class Fishery(NamedTuple):
    simulate: Callable[[float, int, Callable[[Records], None]], world.Tables]
    basis: str
    """Which published figures it follows."""


FISHERIES = {
    dimensions.PRESET: Fishery(world.simulate, published.BASIS),
    crab_dimensions.PRESET: Fishery(crab_world.simulate, crab_world.BASIS),
}
