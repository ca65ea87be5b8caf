"""Shuffled, repeated and gappy positions, from the files to the footprint."""

import shutil
import tempfile
from datetime import date, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandalus.flows.loading.sources import load_source
from pandalus.flows.reading.reader import Reader
from pandalus.schemas import SOURCES
from pandalus.settings import settings_from
from pandalus.warehouse import connect
from tests.support.toy_impacts import track

STEPS = ("jumps", "local_dates", "track_years", "year_inputs", "intervals", "vessel_years", "years", "cells")
MODELS = [f"int_vms__{name}" for name in STEPS]
SPEEDS = st.lists(st.sampled_from([0, 1.79, 1.8, 2.2, 2.6, 9]), min_size=3, max_size=12)
SETTINGS, SOURCE = settings_from({}), SOURCES["vms_positions"]


@pytest.fixture(scope="module")
def totals(built, replay, tmp_path_factory):
    folder = built("toy_impacts")
    with connect(shutil.copy(folder / "warehouse.duckdb", tmp_path_factory.mktemp("tracks"))) as db:

        def run(*files):
            with tempfile.TemporaryDirectory() as scratch:
                reader, read = Reader(Path(scratch, "cache"), SETTINGS, date.today()), []
                for number, rows in enumerate(files):
                    path = Path(scratch, f"{number}.csv")
                    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [SOURCE.column_names, *rows]))
                    read += reader.read(path, path.name, SOURCE)
                load_source(db, SOURCE, read, SETTINGS)
            replay.rebuild(db, [*MODELS, "trawl_footprint"])
            hours = db.execute("select coalesce(sum(effort_h), 0) from intermediate.int_vms__cells").fetchone()[0]
            return hours, db.execute("from marts.trawl_footprint").fetchall()

        yield run


@settings(max_examples=12)
@given(SPEEDS, SPEEDS, st.data())
@pytest.mark.ci
def test_order_repeats_and_gaps_change_only_what_they_should(totals, first_kn, second_kn, data):
    first, second = (track(v, "2016-06-01 06:00", kn, 0.5) for v, kn in (("spike", first_kn), ("pair", second_kn)))
    hours, footprint = totals(first + second)
    assert hours == 0.5 * sum(1.8 <= speed <= 2.6 for speed in first_kn + second_kn)

    mixed = data.draw(
        st.permutations(first + second + data.draw(st.lists(st.sampled_from(first + second), max_size=6)))
    )
    cut = data.draw(st.integers(0, len(mixed)))
    assert totals(mixed[:cut], mixed[cut:]) == (hours, footprint)

    # A silence of three hours, over which the vessel went on as before, loses that one interval and invents nothing.
    at = data.draw(st.integers(0, len(first_kn) - 1))
    stretched = track("spike", "2016-06-01 06:00", first_kn[:at] + [first_kn[at]] * 6 + first_kn[at + 1 :], 0.5)
    gappy = stretched[: at + 1] + stretched[at + 6 :]
    assert gappy[at + 1][1] - gappy[at][1] == timedelta(hours=3)
    assert totals(gappy + second)[0] == hours - 0.5 * (1.8 <= first_kn[at] <= 2.6)
