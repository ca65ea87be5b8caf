"""The planted faults, against what loading finds."""

import polars as pl
import pytest

from pandalus.schemas import SOURCES
from pandalus.simulation.dimensions import SPECIES
from pandalus.simulation.faults import FAULTY_SHARE, FAULTY_SHARES, POSITION_FAULTS, SOURCE_GROUPS
from pandalus.simulation.planting import plant_faults
from pandalus.simulation.world import clean_records
from pandalus.warehouse import connect

FOUND_BY_MODELS = ["stock_contradicts_position", "no_dockside_weight", "impossible_jump"]


@pytest.fixture(scope="module")
def loaded(built):
    with connect(built("simulated_1") / "warehouse.duckdb", read_only=True) as db:
        yield db


@pytest.fixture(scope="module")
def planted(built):
    return pl.read_csv(built("simulated_1") / "truth/faults.csv")


def found(db, table):
    return set(db.sql(f"select source, file, line, rule from audit.{table}").fetchall())


def listed(faults):
    return set(faults.filter(pl.col("source").is_in(list(SOURCES))).select("source", "file", "line", "rule").rows())


@pytest.mark.parametrize(("fate", "table"), [("rejected", "rejections"), ("duplicate", "duplicates")])
def test_only_the_listed_rows_are_left_unloaded(loaded, planted, fate, table):
    assert found(loaded, table) == listed(planted.filter(fate=fate))


def test_only_the_listed_rows_are_flagged_at_load(loaded, planted):
    flagged = planted.filter(~pl.col("rule").is_in(FOUND_BY_MODELS), fate="flagged")
    too_long = planted.filter(rule="implausible_effort").with_columns(rule=pl.lit("unusual"))
    assert found(loaded, "load_warnings") == listed(flagged) | listed(too_long)


def test_every_column_is_read(loaded):
    assert loaded.sql("from audit.ignored_columns").fetchall() == []


@pytest.mark.parametrize(
    ("source", "rule", "holds"),
    [
        ("logbooks", "no_dockside_weight", "trip_id not in (select trip_id from raw.dockside_weights union select trip_id from rejected.dockside_weights)"),
        ("logbooks", "unknown_vessel", "vessel_id not in (select vessel_id from raw.vessels)"),
        ("logbooks", "no_stock", "coalesce(stock, square, nafo_unit, latitude_deg::varchar) is null"),
        ("logbooks", "other_gear", "gear <> '19'"),
        ("dockside_weights", "no_logbook", "trip_id not in (select trip_id from raw.logbooks union select trip_id from rejected.logbooks)"),
        ("commercial_lengths", "no_parent_sample", "sample_id not in (select sample_id from raw.commercial_samples union select sample_id from rejected.commercial_samples)"),
        ("commercial_lengths", "implausible_length", "length_mm not between 3 and 40"),
        ("survey_lengths", "implausible_length", "length_mm not between 3 and 40"),
        ("survey_tows", "failed_tow", "not valid"),
        ("survey_tows", "catch_not_weighed", "tow_id in (select tow_id from raw.survey_catches where catch_kg is null)"),
    ],
)  # fmt: skip
def test_faults_left_to_the_models_are_where_the_list_says(loaded, planted, source, rule, holds):
    lines = set(loaded.sql(f"select file, line from raw.{source} where {holds}").fetchall())
    assert lines == set(planted.filter(source=source, rule=rule).select("file", "line").rows())


def test_every_fault_is_planted_in_about_its_share_of_rows(simulated, truth):
    declared = {
        (source, fault.name) for group in SOURCE_GROUPS for source, faults in group.faults.items() for fault in faults
    } | {("vms_positions", fault.name) for fault in POSITION_FAULTS}
    assert set(truth["faults"].select("source", "fault").rows()) == declared
    for source, count in truth["faults"].group_by("source").len().rows():
        # The survey's fish take no faults.
        row_mark = SPECIES.encode() if source == "survey_catches" else b"\n"
        rows = sum(path.read_bytes().count(row_mark) for path in simulated.files_of(source))
        # A lost sample takes all its lengths with it.
        most = 3 if source == "commercial_lengths" else 1.5
        assert 0.7 < count / rows / FAULTY_SHARES.get(source, FAULTY_SHARE) < most, source


def test_no_trip_sample_or_tow_has_two_faults(world, truth):
    records = plant_faults(5, clean_records(world, truth["landings"]))
    for group in SOURCE_GROUPS:
        planted = pl.concat(
            records[source].select(group.unit, "_fault", source=pl.lit(source)) for source in group.faults
        )
        assert planted.drop_nulls("_fault").unique()[group.unit].is_unique().all()
