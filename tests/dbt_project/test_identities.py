"""Each dbt test must fire on a table that breaks it."""

import re

import pytest

from pandalus.warehouse import connect

# The dbt test's name, and a change to the simulated survey's warehouse that breaks it.
BREAKS = {
    "ledger_balances": "update audit.ledger set rows_read = 0",
    "tow_sexes_add_up": "update marts.survey_tow_densities set male_density_kg_km2 = 1",
    "mean_catch_or_reason": "update marts.survey_mean_catch set reason = null",
    "nugget_within_sill": "update marts.variograms set nugget = 2",
    "biomass_or_reason": "update marts.survey_biomass set biomass_t = 0",
    "biomass_within_its_interval": "update marts.survey_biomass set biomass_high_t = 0",
    "zone_or_reason": "update marts.stock_status set zone = null",
    "tac_or_reason": "update marts.harvest_advice set reason = null",
    "no_tac_without_a_harvest": "update marts.harvest_advice set tac_t = 1, projected_harvest_t = null",
    "conditioning_never_adds": "update marts.harvest_advice set conditioned_harvest_t = 1e9",
    "every_tow_is_used_or_excluded": "delete from marts.survey_tow_densities where tow_id = 'empty'",
    "survey_catch_is_conserved": "update marts.survey_tow_densities set calibration_factor = 1",
    "one_row_per_stock_status_stock_year": "update marts.stock_status set year = 2000",
    "all_finite_survey_biomass_": "update marts.survey_biomass set cv_pct = 0 / 0",
}


def compiled_tests(folder):
    paths = (folder / ".pandalus/dbt/compiled").rglob("*.sql")
    return {path.stem: path for path in paths if path.parent.suffix == ".yml" or path.parent.name == "tests"}


def test_every_identity_has_a_break(built):
    names = {name for name in compiled_tests(built("toy")) if not re.match("one_row_per|all_finite", name)}
    assert names <= BREAKS.keys()


@pytest.mark.parametrize("name", BREAKS)
def test_an_identity_fires(own, name):
    folder = own("toy")
    test = compiled_tests(folder)[name].read_text()
    with connect(folder / "warehouse.duckdb") as db:
        assert db.execute(test).fetchall() == []
        db.execute(BREAKS[name])
        assert db.execute(test).fetchall() != []
