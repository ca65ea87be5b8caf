import polars as pl
import polars.selectors as cs
import pytest

from benchmarks.mistakes.fishery import RECORDED_YEARS, REFERENCE_YEARS, make_small_fishery
from benchmarks.mistakes.kinds import KINDS
from benchmarks.mistakes.planting import apply_mistake, mistake_of, plant
from benchmarks.mistakes.scope import Scope, draw_scope
from pandalus.simulation.randomness import stream

MISTAKES = {
    mistake.name: mistake for kind, mistakes in KINDS.items() if kind != "bad_reference_year" for mistake in mistakes
}
SCOPE = Scope(year=1998, stock="anticosti", extent="year", share=0.5, start=0.25)
WRITTEN = ~cs.starts_with("_")


@pytest.fixture(scope="module")
def fishery():
    return make_small_fishery(1)


def total(rows, column):
    return rows[column].cast(pl.Float64, strict=False).sum()


def before_and_after(fishery, name, source):
    """The source's rows in `SCOPE`."""
    after = apply_mistake(fishery, MISTAKES[name], SCOPE, size=0.5)[source]
    return [rows.filter(_year=SCOPE.year, _stock=SCOPE.stock) for rows in (fishery.records[source], after)]


@pytest.mark.parametrize("kind", KINDS)
def test_each_mistake_changes_its_scope_and_nothing_else(fishery, kind):
    for mistake in KINDS[kind]:
        planted = plant(stream(1, mistake.name), fishery, mistake)
        assert planted.scope.year in mistake.years
        assert planted.records or mistake.settings
        for source, rows in planted.records.items():
            sound = fishery.records[source]
            assert rows.select(WRITTEN).columns == sound.select(WRITTEN).columns, mistake.name
            elsewhere = pl.col("_year").is_not_null() & (pl.col("_stock") != pl.lit(planted.scope.stock, pl.String))
            if planted.scope.extent != "file":
                elsewhere |= pl.col("_year") != planted.scope.year
            assert rows.filter(elsewhere).select(WRITTEN).equals(sound.filter(elsewhere).select(WRITTEN)), mistake.name


@pytest.mark.parametrize(
    ("name", "source", "column", "factor"),
    [
        ("survey catches in pounds", "survey_catches", "catch_kg", 2.20462),
        ("wing spread in feet", "survey_tows", "wing_spread_m", 3.28084),
        ("slips in tonnes", "dockside_weights", "landed_kg", 0.001),
        ("an official landing under the slips", "official_landings", "landing_t", 0.55),
    ],
)
def test_a_factor_changes_one_column(fishery, name, source, column, factor):
    before, after = before_and_after(fishery, name, source)
    assert total(after, column) == pytest.approx(factor * total(before, column), rel=1e-5)
    assert after.select(before.columns).drop(column).equals(before.drop(column))


@pytest.mark.parametrize(
    "name", ["slips sent again without their number", "slips under two trips", "a trip's total among its slips"]
)
def test_a_copy_or_a_total_doubles_the_weight(fishery, name):
    before, after = before_and_after(fishery, name, "dockside_weights")
    assert total(after, "landed_kg") == pytest.approx(2 * total(before, "landed_kg"))


def test_swapped_sexes_exchange_their_weights(fishery):
    before, after = before_and_after(fishery, "sexes swapped in catches", "survey_catches")
    assert total(after.filter(sex="male"), "catch_kg") == total(before.filter(sex="female"), "catch_kg")


def test_last_years_file_has_its_values_under_this_years_dates(fishery):
    _, after = before_and_after(fishery, "last year's survey", "survey_tows")
    last_year = fishery.records["survey_tows"].filter(_year=1997, _stock=SCOPE.stock, _file="simulated-1990s.csv")
    assert after["latitude_deg"].equals(last_year["latitude_deg"])
    assert after["date"].str.slice(0, 7).mode().item() == "1998-08"


def test_a_subsample_has_the_number_that_was_measured(fishery):
    _, after = before_and_after(fishery, "the measured shrimp as the whole catch", "survey_catches")
    by_tow = after.group_by("tow_id").agg(pl.col("catch_n").cast(pl.Float64, strict=False).sum())
    assert 150 <= by_tow["catch_n"].median() <= 152


@pytest.mark.parametrize(("extent", "low", "high"), [("one", 1, 1), ("scattered", 35, 60), ("stretch", 47, 49)])
def test_a_scope_takes_its_share_of_95_tows_with_all_of_their_rows(fishery, extent, low, high):
    scope = Scope(year=1998, stock=None, extent=extent, share=0.5, start=0.25)
    catches = fishery.records["survey_catches"]
    hit = catches.filter(scope.contains(catches))
    assert low <= hit["tow_id"].n_unique() <= high
    assert len(hit) == catches["tow_id"].is_in(hit["tow_id"].implode()).sum()


def test_scopes_fall_in_the_latest_year_the_reference_years_and_the_others_alike():
    rng = stream(1, "scopes")
    years = [draw_scope(rng, RECORDED_YEARS, ["year"]).year for _ in range(900)]
    assert 250 < years.count(RECORDED_YEARS[-1]) < 350
    assert 250 < sum(year in REFERENCE_YEARS for year in years) < 350


def test_a_kinds_trials_try_every_mistake_and_are_seeded(fishery):
    mistakes = KINDS["wrong_unit"]
    assert {mistake_of("wrong_unit", number).name for number in range(len(mistakes))} == {m.name for m in mistakes}
    first, second = (plant(stream(1, "same"), fishery, mistakes[0]) for _ in range(2))
    assert first.records["survey_catches"].equals(second.records["survey_catches"])
