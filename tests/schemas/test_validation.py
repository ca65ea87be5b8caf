import polars as pl
import pytest
from pandera.errors import SchemaError

from pandalus.schemas import SOURCES
from pandalus.schemas.validation import pandera_schema
from pandalus.settings import settings_from


def test_a_source_s_schema_validates_a_frame_outside_a_run():
    schema = pandera_schema(SOURCES["temperatures"], region={})
    rows = pl.DataFrame({"stock": "estuary", "year": 2020, "depth_m": 150.0, "temperature_c": 3.5})
    assert schema.validate(rows).equals(rows)
    with pytest.raises(SchemaError, match="temperature_c:out_of_range"):
        schema.validate(rows.with_columns(temperature_c=99.0))


def test_a_source_s_schema_has_the_region_columns_and_rules_of_the_settings():
    column = {"source": "ports", "name": "berths", "kind": "integer"}
    rule = {"source": "ports", "name": "no_berth", "holds": "berths > 0", "effect": "reject", "message": "Count them."}
    settings = settings_from({"extra_columns": [column], "extra_rules": [rule]})
    schema = pandera_schema(settings.declared_sources["ports"], settings.region.bounds)
    rows = pl.DataFrame({"port": "Matane", "latitude_deg": 48.8, "longitude_deg": -67.5, "berths": 4})
    assert schema.validate(rows).equals(rows)
    with pytest.raises(SchemaError, match="longitude_deg:outside_region"):
        schema.validate(rows.with_columns(longitude_deg=67.5))
    with pytest.raises(SchemaError, match="no_berth"):
        schema.validate(rows.with_columns(berths=pl.lit(0, pl.Int64)))
