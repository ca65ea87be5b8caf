"""The steps from raw files to a published warehouse. `pipeline.py` gives their order."""
