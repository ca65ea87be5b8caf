import re

from dbt.contracts.graph.manifest import Manifest
from dbt.parser.manifest import extended_mashumuro_decoder


def test_dbt_sees_every_input_of_a_python_model(built):
    """It misses a `ref` inside some expressions, and would then not rebuild the model when that input changes."""
    parsed = (built("empty") / ".pandalus/dbt/partial_parse.msgpack").read_bytes()
    nodes = Manifest.from_msgpack(parsed, decoder=extended_mashumuro_decoder).nodes.values()
    models = [node for node in nodes if getattr(node, "language", None) == "python"]
    assert models
    for model in models:
        written = set(re.findall(r"dbt\.(?:ref|source)\([^)]*\)", model.raw_code))
        assert len(set(model.depends_on.nodes)) == len(written), model.name
