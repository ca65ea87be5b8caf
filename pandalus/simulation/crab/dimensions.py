"""The axes of the simulated crab fishery."""

PRESET = "gulf-snow-crab"
SPECIES = "snow_crab"
STOCKS = (13, 14, 15, 16, 17)
"""The fishing areas, from east to west."""
YEARS = tuple(range(1984, 2003))
JAPANESE, CONICAL, OTHER = 66, 68, 99
"""The gear codes of the trap types."""
