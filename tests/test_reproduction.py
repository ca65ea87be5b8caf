import polars as pl
import pytest

from pandalus.python_models.distribution import spatial_indices
from tests.support.folders import PUBLISHED, REPOSITORY, column, needs_real_data, query
from tests.support.reproduction import COMPARISONS, WHOLE, estuary_table, table


def marks_for(workspace):
    if workspace == "real_survey":
        return [needs_real_data]
    return [needs_real_data, pytest.mark.ci] if workspace.startswith("real") else []


@pytest.mark.parametrize(
    "comparison",
    [pytest.param(each, id=f"{each.table}: {each.what}", marks=marks_for(each.workspace)) for each in COMPARISONS],
)
def test_a_published_table_is_reproduced_as_the_docs_say(built, comparison):
    folder = built(comparison.workspace)
    if comparison.tolerance is not None:
        assert comparison.measure(folder) <= comparison.tolerance
    row = table([comparison.row(folder)]).splitlines()[-1]
    assert row in (REPOSITORY / "docs/reference/reproduction.md").read_text(encoding="utf-8")


@pytest.mark.ci
@needs_real_data
def test_the_docs_list_the_estuary_s_cells_that_differ_by_default(built):
    assert estuary_table(built("real_default")) in (REPOSITORY / "docs/reference/reproduction.md").read_text(
        encoding="utf-8"
    )


def test_the_rule_misses_four_decisions_by_what_is_known(built):
    rows = query(
        built("shipped"),
        "select stock, harvest_year, tac_t from marts.harvest_advice where abs(tac_t / official_tac_t - 1) > 0.02",
    )
    assert {(row["stock"], row["harvest_year"]): row["tac_t"] for row in rows} == pytest.approx(
        {("estuary", 2020): 275, ("sept_iles", 2013): 14027, ("sept_iles", 2015): 13381, ("anticosti", 2015): 9998},
        abs=5,
    )


# What the papers' printed indicators give. The Estuary's raw abundances are small whole numbers.
@pytest.mark.parametrize(
    ("workspace", "stock", "points", "tolerance"),
    [
        ("shipped", "estuary", (0.650, 1.111, 1.389), 0.008),
        ("shipped", "sept_iles", (0.533, 1.329, 1.662), 0.001),
        ("shipped", "anticosti", (0.598, 1.186, 1.482), 0.001),
        ("shipped", "esquiman", (0.453, 1.343, 1.679), 0.001),
        ("series_2012", "estuary", (0.650, 1.122, 1.403), 0.015),
        ("series_2012", "sept_iles", (0.530, 1.329, 1.661), 0.006),
        ("series_2012", "anticosti", (0.620, 1.153, 1.441), 0.006),
        ("series_2012", "esquiman", (0.450, 1.344, 1.680), 0.006),
    ],
)
def test_derived_reference_points(built, workspace, stock, points, tolerance):
    sql = "select [derived_lrp, derived_usr, derived_trp] from marts.reference_points where stock = ?"
    assert column(built(workspace), sql, stock) == [pytest.approx(points, abs=tolerance)]


def test_a_new_series_does_not_move_the_adopted_points(built):
    sql = "select stock, lrp, usr, trp from marts.reference_points"
    assert query(built("series_2012"), sql) == query(built("shipped"), sql)


def test_years_with_no_index_have_no_indicator(built):
    sql = "select year from marts.stock_status where main_indicator is null and zone is null and reason is not null"
    assert column(built("shipped"), sql) == [1984, 1985, 1989]


def test_the_2012_estuary_indicator_of_1993_counts_the_indices_that_the_paper_left_out(built):
    sql = "select main_indicator from marts.stock_status where stock = 'estuary' and year = 1993"
    assert column(built("series_2012"), sql) == [pytest.approx(0.84, abs=0.015)]


@needs_real_data
def test_the_real_survey_loads_whole_and_is_marked_where_it_is_thin(built):
    folder = built("real_survey")
    assert column(folder, "select sum(rows_read - rows_loaded) from audit.ledger") == [0]
    sql = (
        "select caveats from marts.survey_biomass where (stock, year, coverage, sex) = ('esquiman', ?, 'core', 'male')"
    )
    assert "not sexed" in column(folder, sql, 1993)[0]
    assert "(835, 836, 837, 838, 840)" in column(folder, sql, 1990)[0]
    # Its indices are supplied, and owe nothing to these tows.
    sql = "select note_codes from marts.harvest_advice where stock = 'esquiman' and indicator_year = 1990"
    assert "strata_unsampled" not in (column(folder, sql)[0] or "")


@needs_real_data
def test_table_14_with_its_rows_for_the_whole_gulf(built):
    tows = pl.DataFrame(
        query(built("real_survey"), f"from intermediate.int_ecosystem__tows where {WHOLE}"), infer_schema_length=None
    )
    ours = spatial_indices(pl.concat([tows, tows.with_columns(stock=pl.lit("gulf"))]), concentration_pct=95)
    both = ours.join(pl.read_csv(PUBLISHED / "dfo-2022-027/t14_spatial_indices.csv"), on=["stock", "year"])
    assert len(both) == 115
    for name, median_pct, worst_pct in (("dwao_km2", 0, 15), ("d95_km2", 2.5, 24), ("gini", 2.5, 24)):
        gaps_pct = 100 * (both[name] / both[f"{name}_right"] - 1).abs()
        assert round(gaps_pct.median(), 1) <= median_pct
        assert gaps_pct.max() <= worst_pct
