"""Each dbt test must fire on a table that breaks it."""

import re
import shutil

import pytest

from pandalus.warehouse import connect

# The dbt test's name, and a change to a toy warehouse that breaks it.
FISHERY_BREAKS = {
    "every_landed_kilogram_is_in_the_ledger": "delete from audit.catch_ledger where fate = 'duplicate'",
    "the_ledger_sums_to_the_recorded_landing": "delete from audit.catch_ledger where fate = 'no_effort'",
    "catch_by_vessel_size_is_the_logbooks_catch": "insert into records.vessel_years from records.vessel_years where year = 2001",
    "fishing_days_has_every_logbook_row": "delete from records.fishing_days where species <> 'northern_shrimp'",
    "slips_has_every_slip": "delete from records.slips where exclusion = 'no_logbook'",
    "lengths_has_every_length": "insert into intermediate.int_samples__samples from intermediate.int_samples__samples",
    "a_stock_s_uptake_is_its_recorded_landing": "update marts.quota_uptake set landed_t = landed_t + 0.001",
    "cpue_is_catch_over_effort": "update marts.annual_catch_effort set effort_h = 1",
    "coverage_is_catch_over_landing": "update marts.annual_catch_effort set landing_covered_pct = 100",
    "nominal_effort_is_landing_over_cpue": "update marts.annual_catch_effort set nominal_effort_h = effort_h",
    "months_sum_to_the_landing": "delete from marts.monthly_catch_effort where month = 6",
    "months_sum_to_the_nominal_effort": "delete from marts.monthly_catch_effort where month = 6",
    "squares_sum_to_the_nominal_effort": "delete from marts.square_catch_effort where south_deg is null",
    "standard_effort_is_landing_over_cpue": "update marts.standardized_cpue set cpue_std_kg_h = 1, effort_std_h = 1",
    "cpue_or_reason": "update marts.standardized_cpue set reason = null",
    "sampling_rate_is_samples_over_landing": "update marts.sample_counts set n_samples = n_samples + 1",
    "catch_is_landing_times_ratio": "update marts.sample_weighting set catch_t = landing_t",
    "a_sampled_month_borrows_nothing": "update marts.sample_weighting set sample_month = 5",
    "a_month_borrows_the_nearest_sample": "update marts.sample_weighting set sample_month = 7 where (year, month) = (2005, 6)",
    "numbers_caught_weigh_the_catch": "delete from marts.catch_at_length where stage = 'primiparous'",
    "lengths_sum_to_their_stage": "update marts.catch_numbers set catch_million = 1",
    "numbers_or_reason": "update marts.catch_numbers set catch_million = 0",
    "npue_is_numbers_over_effort": "update marts.summer_npue set npue_n_h = 1",
    "npue_or_reason": "update marts.summer_npue set npue_n_h = 0",
    "summer_effort_is_that_of_its_months": "update marts.summer_npue set summer_effort_h = 1",
    "abundance_weighs_the_biomass": "delete from marts.survey_abundance_at_length where length_mm = 12",
    "abundance_or_reason": "update marts.survey_abundance set abundance_million = 0",
    "stages_sum_to_the_females": "delete from marts.survey_abundance_by_stage where stage = 'primiparous'",
}
IMPACT_BREAKS = {
    "every_position_has_one_verdict": "update intermediate.int_vms__intervals set line = 2 where line = 3",
    "observer_tows_has_every_tow": "delete from records.observer_tows where exclusion is not null",
    "hours_or_reason": "update marts.vms_effort set trawling_h = 0",
    "cells_sum_to_the_hours": "delete from marts.vms_cells where year = 2012",
    "speeds_sum_to_the_tracked_hours": "delete from marts.vms_speeds where speed_kn = 0",
    "swept_area_is_above_its_intensity": "update marts.trawl_footprint set intensity_above_pct = 50",
    "weight_or_reason": "update marts.observer_weights set weighting_factor = 0",
    "bycatch_or_reason": "update marts.bycatch set bycatch_t = 0",
    "bycatch_within_its_interval": "update marts.bycatch set bycatch_high_t = 0",
    "species_sum_to_the_bycatch": "delete from marts.bycatch_by_species where species = 'atlantic_cod'",
    "bycatch_is_the_weighted_catch": "update marts.observer_weights set weighting_factor = 1",
}
SURVEY_BREAKS = {
    "ledger_balances": "update audit.ledger set rows_read = 0",
    "survey_tows_has_every_tow": "delete from records.survey_tows where exclusion is not null",
    "the_mean_of_survey_catches_is_the_survey_s": "update intermediate.int_survey__tows set calibration_factor = 1",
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
    "is_sound_stock_status_stock_year": "update marts.stock_status set year = 2000",
    "is_sound_survey_biomass_stock_year_coverage_sex": "update marts.survey_biomass set cv_pct = 0 / 0",
}
TRAP_BREAKS = {
    "trap_index_or_reason": "update marts.trap_cpue set standardized_index = null",
    "trap_types_sum_to_the_corrected_effort": "delete from marts.trap_cpue_by_type where gear = '68'",
    "soak_curves_rise": "update marts.soak_curves set b_kg_trap = -1",
}
DEVELOPING_BREAKS = {
    "grounds_sum_to_the_virgin_biomass": "delete from marts.combined_biomass where ground = 'Mo3'",
    "mortality_or_reason": "update marts.mortality set m_low_per_yr = null",
    "tac_option_or_reason": "update marts.tac_options set tac_t = null",
}
ECOSYSTEM_BREAKS = {
    "multiplier_or_reason": "update marts.conditioning set reason = null",
    "areas_are_nested": "update marts.spatial_indices set d95_km2 = 2 * dwao_km2",
    "diet_shares_are_shares": "update marts.predator_diet set occurrence_pct = 101",
    "consumption_or_reason": "update marts.predator_consumption set reason = null",
    "half_day_or_reason": "insert into marts.reproduction_days (year) values (2000)",
    "skill_or_reason": "update marts.recruitment_models set reason = null",
    "zones_are_certain_together": "update marts.advice_risk set healthy_pct = healthy_pct + 1",
}
WORKSPACES = {
    "toy_animals": {"subareas_add_up_to_the_stock": "delete from marts.subarea_biomass where subarea = 'south'"},
    "shipped_production": {
        "only_an_accepted_fit_gives_a_zone": "update marts.production_biomass set is_accepted = false"
    },
    "toy_ecosystem": ECOSYSTEM_BREAKS,
    "toy_traps": TRAP_BREAKS,
    "example_1980": DEVELOPING_BREAKS,
    "toy_fishery": FISHERY_BREAKS,
    "toy_impacts": IMPACT_BREAKS,
    "toy": SURVEY_BREAKS,
}
BREAKS = {name: (workspace, sql) for workspace, breaks in WORKSPACES.items() for name, sql in breaks.items()}


@pytest.mark.guide
def test_every_identity_has_a_break(replay):
    names = {name for name in replay.tests if not re.match("one_row_per|is_sound", name)}
    assert names <= BREAKS.keys()


@pytest.mark.guide
def test_every_mart_is_checked_for_its_key_and_finite_numbers(replay):
    checked = {mart for name, (_, read) in replay.tests.items() if name.startswith("is_sound") for mart in read}
    assert checked == {name for name, (relation, _) in replay.relations.items() if relation.startswith("marts.")}


@pytest.mark.parametrize("name", BREAKS)
def test_an_identity_fires(built, replay, tmp_path, name):
    workspace, change = BREAKS[name]
    test, _ = replay.tests[name]
    with connect(shutil.copy(built(workspace) / "warehouse.duckdb", tmp_path)) as db:
        assert db.execute(test).fetchall() == []
        db.execute(change)
        assert db.execute(test).fetchall() != []
