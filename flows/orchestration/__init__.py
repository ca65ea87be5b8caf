"""Runs the steps under Prefect, and on a Dask cluster."""
