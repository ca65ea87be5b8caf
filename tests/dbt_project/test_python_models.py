import re

from pandalus.flows.dbt.manifest import load_manifest
from pandalus.workspace import Workspace


def test_dbt_sees_every_input_of_a_python_model(own):
    """It misses a `ref` inside some expressions, and would then not rebuild the model when that input changes."""
    nodes = load_manifest(Workspace(own("empty")), 1000)["nodes"].values()
    models = [node for node in nodes if node.get("language") == "python"]
    assert models
    for model in models:
        written = set(re.findall(r"dbt\.(?:ref|source)\([^)]*\)", model["raw_code"]))
        assert len(set(model["depends_on"]["nodes"])) == len(written), model["name"]
