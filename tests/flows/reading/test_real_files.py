"""Whole runs on files as people have them."""

import shutil

import pytest
from pytest import approx

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, needs_real_data, one, put, query


def assert_close(ours, theirs, rel):
    assert len(ours) == len(theirs) > 0
    pairs = [(name, a[name], b[name]) for a, b in zip(ours, theirs, strict=True) for name in a]
    assert [
        (name, a, b) for name, a, b in pairs if a != (approx(b, rel=rel, abs=1e-3) if isinstance(b, float) else b)
    ] == []


@needs_real_data
@pytest.mark.ci
def test_the_untouched_survey_gives_the_biomass_of_the_converted_one(built):
    untouched, converted = built("real_untouched"), built("real_survey")
    stratified = "select stock, year, coverage, sex, n_stations, stratified_biomass_t from marts.survey_biomass"
    assert_close(query(untouched, stratified), query(converted, stratified), rel=1e-6)
    # The converted positions have six decimals, which can swap the eighth and ninth nearest tows of a node.
    kriged = "select stock, year, coverage, sex, biomass_t, cv_pct from marts.survey_biomass"
    assert_close(query(untouched, kriged), query(converted, kriged), rel=5e-4)


@needs_real_data
@pytest.mark.ci
def test_its_dirt_is_in_the_audit_tables(built):
    folder = built("real_untouched")

    def count(table, rule):
        return column(folder, f"select count(*) from audit.{table} where rule = ?", rule)[0]

    assert one(folder, "select value, rule from audit.rejections") == {"value": "9999.0", "rule": "sentinel"}
    assert (count("exclusions", "no_parent_tow"), count("exclusions", "outside_design")) == (3970, 173)
    assert count("warnings", "no_catch_rows") > 0
    assert count("warnings", "shared_position") == 1
    assert "unidentified" in column(folder, "select value from audit.warnings where rule = 'unknown_name'")
    assert column(folder, "select parse_filename(file) from audit.unread_files") == ["strata.csv"]


@needs_real_data
@pytest.mark.ci
def test_it_gives_greenland_halibut_by_a_change_of_settings(own):
    folder = own("real_untouched")
    (folder / "pandalus.toml").write_text('target_species = "greenland_halibut"')
    shutil.rmtree(folder / "data/raw/variograms")
    run_workspace(folder, accept_loss=True)
    sql = """
        with tows as (
            select source, no_rel, nbpc, no_stn, no_str::varchar as stratum, dist_vit * 1.852 * ouv_hori / 1000 as swept_km2
            from read_csv($1 || '/sets.csv') where annee = 2018 and typtrait <> 3
        ), caught as (
            select source, no_rel, nbpc, no_stn, sum(pds_capt_cor) as kg from read_csv($1 || '/catches.csv.gz')
            where espece = 892 group by all
        )
        select sum(biomass_t) from (
            select avg(coalesce(kg, 0) / swept_km2) * any_value(area_km2) / 1000 as biomass_t
            from tows left join caught using (source, no_rel, nbpc, no_stn) join raw.survey_strata using (stratum)
            where coverage = 'core' group by stratum
        )
    """
    [expected_t] = column(folder, sql, str(folder / "data/raw/quebec_survey"))
    sql = "select sum(stratified_biomass_t) as stratified, sum(biomass_t) as kriged from marts.survey_biomass"
    ours = one(folder, f"{sql} where (year, coverage, sex) = (2018, 'core', 'total')")
    assert ours["stratified"] == approx(expected_t)
    assert ours["kriged"] == approx(expected_t, rel=0.15)


@pytest.mark.parametrize(
    "sql",
    [
        "select stock, year, recorded_landing_t from marts.landings",
        "select stock, year, n_observations, catch_t, effort_h, cpue_kg_h, nominal_effort_h from marts.annual_catch_effort",
        "select stock, year, month, catch_t, effort_h from marts.monthly_catch_effort",
        "select stock, year, cpue_std_kg_h, cpue_std_se_kg_h from marts.standardized_cpue",
    ],
)
@pytest.mark.ci
def test_simulated_ziff_gives_what_the_plain_files_do(built, sql):
    assert_close(query(built("simulated_ziff"), sql), query(built("simulated_plain"), sql), rel=1e-6)


def test_a_correction_is_applied_and_recorded_and_one_that_matches_nothing_is_reported(built):
    folder = built("toy_developing")
    row = one(folder, "select * exclude (correction_line, received_utc) from audit.corrections")
    assert list(row.values()) == [
        *("logbooks", "data/raw/logbooks/simulated.txt", 2, "a|2020-06-01|prawn", "effort_h", "100.0", "10"),
        *("A zero too many", "data/raw/corrections/simulated.txt", "correct", None),
    ]
    assert column(folder, "select line from audit.warnings where rule = 'unmatched_correction'") == [3]


def test_a_layout_that_matches_no_file_is_listed(built, cli):
    assert (
        "no file is read by the layout logbooks, fleet_b_*" in cli("status", "--all", "-w", built("toy_developing"))[1]
    )


def test_clutter_is_skipped_and_a_file_that_changes_is_refused(own, cli, monkeypatch):
    folder = own("shipped")
    for name in ("~$book.xlsx", ".DS_Store", "README.txt"):
        put(folder, f"official_landings/{name}", b"\0")
    assert cli("run", "-w", folder)[0] == 0
    growing = put(folder, "official_landings/new.csv", "stock,year,tac_t\n")
    monkeypatch.setattr(
        "pandalus.flows.reading.parse_job.ParseJob._write_batches",
        lambda *_: growing.write_text("stock,year,tac_t\n9,20"),
    )
    assert "new.csv changed while it was read" in cli("run", "-w", folder)[2]
