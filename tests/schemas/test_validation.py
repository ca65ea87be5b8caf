from datetime import date

import polars as pl
import pytest
from pandera.errors import SchemaError

from pandalus.schemas import SOURCES
from pandalus.schemas.validation import Limits, pandera_schema


def test_a_source_s_schema_validates_a_frame_outside_a_run():
    schema = pandera_schema(SOURCES["temperatures"], Limits(region={}, today=date(2024, 1, 1)))
    rows = pl.DataFrame({"stock": "estuary", "year": 2020, "depth_m": 150.0, "temperature_c": 3.5})
    assert schema.validate(rows).equals(rows)
    with pytest.raises(SchemaError, match="temperature_c:out_of_range"):
        schema.validate(rows.with_columns(temperature_c=99.0))
