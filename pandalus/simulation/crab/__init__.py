"""A simulated snow crab fishery, with traps."""
