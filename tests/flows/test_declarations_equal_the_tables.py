"""The marts' YAML says exactly what the hand-kept tables of d25b948 say."""

import re

from pandalus.flows.building.declarations import analyses, marts, public_rules
from pandalus.flows.explaining.reach import REACHES, Reach
from pandalus.flows.explaining.trace import ANALYSES
from pandalus.flows.sharing import export
from pandalus.flows.sharing.disclosure import CONFIDENTIAL, PUBLIC
from pandalus.mart_units import unit_of


def tokens(sql):
    return sql and re.findall(r"\w+|[^\w\s]+?", sql)


def test_privacy_rules():
    rules = public_rules()
    assert rules.keys() == PUBLIC.keys()
    for name, old in PUBLIC.items():
        new = rules[name]
        assert [tokens(sql) for sql in (new.totals_by, new.has_amount, new.withhold_if, new.show_if)] == [
            tokens(sql) for sql in (old.within, old.has_amount, old.also, old.unless)
        ], name
        assert (new.blank_if_few, new.omit) == (old.of_vessels, old.omit), name
        assert {blank.columns: blank.when for blank in new.blank} == old.blank, name
    assert {name: mart.meta.disclosure.because for name, mart in marts().items() if name not in rules} == CONFIDENTIAL


def test_units_reaches_grids_and_analyses():
    grids = {}
    for name, mart in marts().items():
        assert mart.units == {column.name: unit_of(column.name, column.data_type) for column in mart.columns}
        reach, grid = mart.meta.reach, mart.meta.grid
        assert Reach("stock" in reach.fishery, "year" in reach.fishery, "year" in reach.survey) == REACHES.get(
            name, Reach()
        )
        if grid:
            grids[name] = export._POINT if grid.shape == "point" else export._square(grid.side)
    assert grids == export.GRIDS
    assert {analysis: model for model, analysis in analyses().items()} == ANALYSES
