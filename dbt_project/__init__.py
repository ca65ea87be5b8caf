"""The dbt project: one graph from `raw` to `marts`."""
