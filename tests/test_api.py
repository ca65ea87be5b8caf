import re
from functools import partial

import pandas as pd
import pytest
from pandera.errors import SchemaError
from polars.testing import assert_frame_equal

import pandalus
from pandalus.errors import PandalusError
from pandalus.python_models.indicator import reference_means
from pandalus.warehouse import connect
from tests.support.folders import REPOSITORY


def test_the_walk_through_runs_and_leaves_the_warehouse_free(own, monkeypatch):
    monkeypatch.chdir(folder := own("shipped"))
    [script], names = re.findall(r"```python\n(.*?)```", (REPOSITORY / "docs/guides/python.md").read_text(), re.S), {}
    exec(script, names)
    assert names["latest"].filter(stock="estuary")["projected_harvest_t"].item() == pytest.approx(558, abs=1)
    assert "supplied_indices" in names["rows"]["source"]
    assert (names["checked"].n_loaded, names["checked"].rejections["line", "value"].rows()) == (1, [(2, "atlantis")])
    connect(folder / "warehouse.duckdb").close()


def test_a_pandas_frame_is_validated_and_its_nan_is_a_blank():
    frame = pd.DataFrame({"stock": ["estuary"] * 2, "year": [2020, 2021], "landing_t": [None, -1], "tac_t": [5, None]})
    checked = pandalus.validate(frame, "official_landings")
    assert (checked.n_loaded, checked.rejections["line"].unique().to_list()) == (1, [2])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda gulf: gulf.sql("copy marts.landings to 'out.csv'"), "read-only"),
        (lambda gulf: gulf.table("harvest_advise"), "harvest_advice"),
        (lambda gulf: pandalus.validate(pd.DataFrame(), "logbook"), "logbooks"),
        (lambda gulf: pandalus.validate(pd.DataFrame({"year": [2020]}), "official_landings"), "stock"),
    ],
)
def test_a_wrong_call_says_what_is_wrong(built, call, words):
    with pytest.raises(PandalusError, match=words):
        call(pandalus.open(built("shipped")))


def test_a_source_s_schema_is_pandera_s_and_takes_its_loaded_rows(built):
    schema = pandalus.schema("official_landings")
    rows = pandalus.open(built("shipped")).table("raw.official_landings").select(list(schema.columns))
    assert schema.validate(rows).height == rows.height > 0
    with pytest.raises(SchemaError, match="landing_t"):
        schema.validate(rows.with_columns(landing_t=-1.0))


def test_an_estimator_gives_the_same_from_pandas(built):
    gulf = pandalus.open(built("shipped"))
    indices = gulf.sql("select stock, year, index, sex, value from intermediate.int_advice__indices")
    periods, pinned = (gulf.table(f"settings.indicator_{name}") for name in ("reference_periods", "pinned_means"))
    means = partial(reference_means, max_missing_reference_pct=50)
    from_pandas = means(indices.to_pandas(), periods.to_pandas(), pinned)
    assert_frame_equal(from_pandas, means(indices, periods, pinned), check_row_order=False)
