"""The advisory report: a short document in the form of DFO's Fisheries Science Advisory Report."""
