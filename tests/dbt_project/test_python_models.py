import re

import pytest

from pandalus.flows.dbt.invoke import parse_project
from pandalus.workspace import Workspace


@pytest.mark.ci
def test_dbt_sees_every_input_of_a_python_model(own):
    """It misses a `ref` inside some expressions, and would then not rebuild the model when that input changes."""
    nodes = parse_project(Workspace(own("empty")), 1000).nodes.values()
    models = [node for node in nodes if node.resource_type == "model" and node.language == "python"]
    assert models
    for model in models:
        written = set(re.findall(r"dbt\.(?:ref|source)\([^)]*\)", model.raw_code))
        assert len(set(model.depends_on_nodes)) == len(written), model.name
