"""Records as other fisheries keep them, on a toy whose results are worked out by hand."""

import shutil

import pytest
from pytest import approx

from pandalus.flows.sharing.privacy import public_marts
from pandalus.settings.operations import Privacy
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import column, one, query


@pytest.fixture(scope="module")
def toy(built):
    return built("toy_other_fishery")


def values(folder, sql):
    return {tuple(row)[:-1]: row[-1] for row in (list(each.values()) for each in query(folder, sql))}


def test_days_with_no_trip_join_their_vessel_s_next_landing(toy):
    days = query(toy, "select trip_id, catch_kg, exclusion from records.fishing_days order by line")
    assert [tuple(day.values()) for day in days] == [
        ("V1-2021-01-05", 500, None),  # The next landing is months away.
        ("V1-2021-06-04", 1100, None),
        ("V1-2021-06-04", 0, None),
        ("V1-2021-06-04", 2200, None),
        ("V1-2021-06-12", 855, None),
        ("V1-2021-06-12", 1045, None),
        ("V2-2021-09-02", 1000, None),
        ("V3-2021-07-02", 0, "trip_has_rejected_row"),
        ("V3-2021-07-20", 400, None),
    ]
    assert one(toy, "select n_days, n_slips from records.trips where trip_id = 'V1-2021-06-04'") == {
        "n_days": 3,
        "n_slips": 1,
    }


def test_trace_follows_a_landing_to_the_days_that_joined_it(toy, cli):
    assert "logbooks/toy.csv" in cli("trace", "landings", "year=2021", "-w", toy)[1]


def test_custom_has_no_limit_of_the_gulf_fleet(toy):
    assert values(toy, "select year, landing_t from marts.landings") == approx({(2020,): 1200, (2021,): 7.1})
    assert column(toy, "select rule from audit.warnings where rule = 'unusual'") == []


def test_effort_in_another_unit_is_never_called_hours(toy):
    annual = one(toy, "from marts.annual_catch_effort where year = 2021")
    assert (annual["effort_unit"], annual["effort_units"], annual["cpue_kg_unit"]) == ("set", 260, approx(7100 / 260))
    in_hours = query(
        toy,
        "select table_name, column_name from duckdb_columns() where schema_name = 'marts' and suffix(column_name, '_h') "
        "and not regexp_matches(table_name, 'vms|footprint')",
    )
    assert len(in_hours) > 20
    assert [
        each
        for each in in_hours
        if column(toy, "select count({column_name}) from marts.{table_name}".format(**each))[0]
    ] == []
    assert column(toy, "select rule from audit.exclusions where source = 'supplied_cpue'") == ["other_effort_unit"]


def test_zeros_are_kept_by_default_and_a_column_of_one_s_own_is_a_private_factor(toy):
    assert one(toy, "select family, n_observations from marts.cpue_models") == {
        "family": "tweedie",
        "n_observations": 8,
    }
    # With one factor, a Tweedie model fits the mean of each level.
    assert column(toy, "select cpue_std_kg_unit from marts.standardized_cpue where year = 2021") == [
        approx((100 + 11 + 0 + 2200 / 90 + 85.5 + 104.5) / 6)
    ]
    assert "SKIPPER_A" in column(toy, "select level from marts.cpue_coefficients")
    with public_marts(Workspace(toy), Privacy(min_vessels=1)) as db:
        shown = [db.sql(f"from marts.cpue_{name}").fetchall() for name in ("models", "coefficients", "residuals")]
    assert all(shown) and "SKIPPER" not in str(shown)


def test_frequent_rounded_positions_are_thinned(toy):
    assert column(toy, "select trawling_h from marts.vms_effort") == [4]
    assert column(toy, "select count(*) from records.positions where exclusion = 'thinned'") == [241 - 17]


CAUGHT = "select stage, length_mm, catch_million from marts.catch_at_length"


def test_samples_are_raised_by_quarter_and_gear(toy):
    # Trawls landed 6.1 t, in three quarters that all take S1: 8 males of 1 g, and 1 unsexed animal of (6 + 10) / 2 g.
    # Pots landed 1 t, and the two females of S2 are in the plus group.
    assert values(toy, CAUGHT) == approx(
        {("male", 10): 8 * 6.1 / 16, ("unsexed", 20): 6.1 / 16, ("female", 20): 2 / 16}
    )
    assert values(toy, "select stage, n_samples, n_measured from marts.catch_at_length") == {
        ("male", 1): 4, ("unsexed", 1): 1, ("female", 1): 2
    }  # fmt: skip
    assert values(toy, "select sex, mean_length_mm from marts.catch_mean_lengths")["female",] == 25
    assert "many_unsexed" in one(toy, "from marts.catch_numbers where stage = 'male' and year = 2021")["note_codes"]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("unsexed = 'equally'", {("male", 10): 3.05, ("male", 20): 3.05 / 16, ("female", 20): 5.05 / 16}),
        ("unsexed = 'by_length'", {("male", 10): 3.05, ("female", 20): 8.1 / 16}),
        ("raise_by = []", {("male", 10): 8 * 7.1 / 32, ("unsexed", 20): 7.1 / 32, ("female", 20): 2 * 7.1 / 32}),
        ("raise_by = ['quarter']", {("male", 10): 8 * 5.7 / 16, ("unsexed", 20): 5.7 / 16, ("female", 20): 2.8 / 16}),
        ("raise_by = ['stratum']", {}),
    ],
)
def test_other_ways_to_raise(toy, replay, tmp_path, change, expected):
    with connect(shutil.copy(toy / "warehouse.duckdb", tmp_path)) as db:
        db.execute(f"update settings.lengths set {change}")
        steps = ("classes", "placed", "months", "strata", "donors", "years", "at_length")
        replay.rebuild(db, [*(f"int_samples__{step}" for step in steps), "catch_at_length"])
        assert {row[:2]: row[2] for row in db.sql(CAUGHT).fetchall()} == approx(expected)


def test_redrawn_strata_each_count_in_their_own_years(toy):
    biomass = query(
        toy, "select year, biomass_t, unsampled_pct from marts.species_biomass where stock = 'bay' order by 1"
    )
    assert [tuple(row.values()) for row in biomass] == [(2020, approx(10), 0), (2021, approx(12), 0)]
    assert column(
        toy, "select value from marts.series where series = 'stratified_biomass' and sex = 'total'"
    ) == approx([10, 12])


def test_unsexed_animals_stand_for_the_unsexed_catch(toy):
    # Of 10 t, the sexes have 4 and 5 t of animals of 8 g, and the unsexed 1 t of animals of 1 g.
    expected = {("male",): 0.5, ("female",): 0.625, ("unsexed",): 1}
    for mart in ("survey_abundance", "survey_abundance_at_length", "stratified_abundance_at_length"):
        assert values(toy, f"select sex, abundance_million from marts.{mart} where year = 2020") == approx(expected)
    totals = column(toy, "select value from marts.series where series = 'abundance' and sex = 'total' and year = 2020")
    assert totals == [approx(2.125)]


def test_subsamples_are_raised_and_an_unmeasured_tow_takes_the_lengths_of_its_stratum(toy):
    # Tow e has 4,000 and 500 animals in 8 kg, and stands for the 32 kg of its stratum. Tow g has 2,000 of 20 mm.
    rows = "select length_mm, abundance_million from marts.{} where year = 2021"
    assert values(toy, rows.format("stratified_abundance_at_length")) == approx({(10,): 4, (20,): 0.5 + 0.5})
    # No catch of that year was sexed, so the kriged total is shared among the classes.
    kriged = values(toy, rows.format("survey_abundance_at_length"))
    assert kriged[10,] / kriged[20,] == approx(4000 / 2500) and kriged[10,] + 8 * kriged[20,] == approx(12, rel=1e-4)


def flagged(db, replay, *models):
    replay.rebuild(db, models)
    return db.sql(f"select source, rule from intermediate.{models[-1]} order by all").fetchall()


def test_a_blank_estimate_gives_no_catch_to_a_day_that_had_none(toy, replay, tmp_path):
    with connect(shutil.copy(toy / "warehouse.duckdb", tmp_path)) as db:
        db.execute("update raw.logbooks set estimated_kg = null where date = '2021-06-01'")
        replay.rebuild(db, ["stg_fishery__logbooks", *(f"int_fishery__{step}" for step in ("places", "trips", "days"))])
        days = db.sql(
            "select catch_kg from intermediate.int_fishery__days where trip_id = 'V1-2021-06-04' order by date"
        )
        assert [kg for (kg,) in days.fetchall()] == approx([3300 * 100 / 190, 0, 3300 * 90 / 190])


def test_a_gap_in_the_years_of_a_stratum_gives_a_caveat(toy, replay, tmp_path):
    with connect(shutil.copy(toy / "warehouse.duckdb", tmp_path)) as db:
        db.execute("update raw.survey_strata set last_year = 2019 where stratum = 'OLD'")
        replay.rebuild(db, ["stg_survey__strata", "int_survey__tows", "int_survey__doubts"])
        doubts = db.sql("select year, caveats from intermediate.int_survey__doubts where coverage = 'core'").fetchall()
        assert doubts == [(2020, ['{"code":"tows_in_undated_stratum","n_tows":2}'])]


@pytest.mark.parametrize(
    ("change", "source", "rule"),
    [
        (
            "insert into raw.stratum_landings (stock, year, landing_t) values ('bay', 2021, 7.1)",
            "stratum_landings",
            "landing_of_no_period",
        ),
        (
            "update raw.commercial_samples set gear = 'pto' where sample_id = 'S2'",
            "commercial_samples",
            "sample_of_no_landing",
        ),
        (
            "update raw.commercial_lengths set subsample_factor = 2 where length_mm = 30",
            "commercial_lengths",
            "blank_subsample_factor",
        ),
    ],
)
def test_what_would_leave_samples_unraised_is_flagged(toy, replay, tmp_path, change, source, rule):
    steps = [f"int_samples__{step}" for step in ("samples", "lengths", "placed", "strata", "warnings")]
    with connect(shutil.copy(toy / "warehouse.duckdb", tmp_path)) as db:
        assert flagged(db, replay, *steps) == []
        db.execute(change)
        assert flagged(db, replay, *steps) == [(source, rule)]
