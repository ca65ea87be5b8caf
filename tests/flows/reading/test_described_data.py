"""The keys by which a layout describes a file's values: `factor`, `time_zone` and `once_per`."""

import random
import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from pandalus.errors import UsageError
from pandalus.flows.reading.parsing import UnreadableFileError
from pandalus.flows.reading.parsing.options import Correction
from pandalus.settings import settings_from
from tests.support.folders import new_workspace
from tests.support.parsing import parse, problems

SLIPS = "trip_id,species,vessel_id,landing_date,weight\n"
TORONTO = {"time_zone": "America/Toronto"}
ONCE = {"columns": {"catch_kg": {"once_per": ["tow_id", "species", "size"]}}}


@pytest.fixture(params=["whole", "in batches"])
def any_batches(request, monkeypatch):
    if request.param == "in batches":
        monkeypatch.setattr("pandalus.flows.reading.parsing.blocks.BLOCK_BYTES", 200)


def slips(weights, corrections=(), **column):
    rows = "".join(f"T{number},702,V,2021-06-04,{weight}\n" for number, weight in enumerate(weights))
    return parse(
        SLIPS + rows, "dockside_weights", {"columns": {"landed_kg": {"header": "weight", **column}}}, corrections
    )


def test_a_factor_multiplies_what_the_unit_gives_and_is_recorded():
    parsed = slips([1000], factor=1.1)
    assert (parsed.rows["landed_kg"][0], parsed.read_as) == (1100, "utf-8 text with commas, landed_kg times 1.1")
    assert slips([1000], factor=2, unit="lb").rows["landed_kg"][0] == 907.18474
    logbook = "trip_id,date,species,vessel_id,effort_h\nT,2021-06-03,702,V,5:30\n"
    assert parse(logbook, "logbooks", {"columns": {"effort_h": {"factor": 2}}}).rows["effort_h"][0] == 11


def test_a_factor_hides_no_code_for_unknown_and_leaves_corrections_alone():
    parsed = slips([99999, 9999, 5], (Correction("T2|702", "landed_kg", None, "50"),), factor=1.1)
    assert [row[3] for row in problems(parsed)] == ["sentinel", "all_nines"]
    assert parsed.rows["landed_kg"][2] == 50


def positions(*times):
    rows = "".join(f"V,{time},{49 + number / 1000},-66\n" for number, time in enumerate(times))
    return parse("vessel_id,time,lat,lon\n" + rows, "vms_positions", TORONTO)


def clock(parsed):
    return [time and f"{time:%H:%M}" for time in parsed.rows["time_utc"]]


def test_a_local_time_follows_the_season_and_a_stated_offset_is_kept():
    times = ["2015-06-03 01:00", "2015-01-03 01:00", "2015-06-04T01:00:00Z", "2015-11-01 01:00-02:30"]
    parsed = positions(*times, "2015-03-08 02h30 UTC", "05-JUN-2015 01.00.00 +01:00", "2015-06-06 1:00 PM")
    assert (clock(parsed), problems(parsed)) == (["05:00", "06:00", "01:00", "03:30", "02:30", "00:00", "17:00"], [])


def test_a_time_that_the_clocks_skipped_is_rejected():
    assert problems(positions("2015-03-08 02:30")) == [(2, "time_utc", "2015-03-08 02:30", "skipped_hour", True)]


@pytest.mark.parametrize(
    ("local", "utc"),
    [
        ("00:30 01:30 01:30 02:30", "04:30 05:30 06:30 07:30"),
        ("02:30 01:30 01:30 00:30", "07:30 06:30 05:30 04:30"),
        ("00:50 01:40 01:10", "04:50 05:40 06:10"),
        ("00:30 01:30 02:30", "04:30 - 07:30"),
        ("01:30 01:30", "- -"),
        ("00:30 01:00 01:00 01:30 02:00", "04:30 - - - 07:00"),  # It may be sorted by the clock.
        ("00:30 02:30 01:30 01:30", "04:30 07:30 - -"),
    ],
)
def test_the_repeated_hour_is_placed_only_where_the_order_settles_it(local, utc):
    parsed = positions(*(f"2015-11-01 {time}" for time in local.split()))
    assert [time or "-" for time in clock(parsed)] == utc.split()
    assert [row[3:] for row in problems(parsed)] == [("repeated_hour", True)] * utc.count("-")


def test_a_position_that_is_sent_twice_is_not_put_in_both_hours():
    rows = "".join(f"V,2015-11-01 {time},49,-66\n" for time in ("00:30", "01:30", "01:30", "02:30"))
    assert clock(parse("vessel_id,time,lat,lon\n" + rows, "vms_positions", TORONTO)) == ["04:30", None, None, "07:30"]


@pytest.mark.parametrize(
    ("zone", "start"), [("America/St_Johns", datetime(2015, 11, 1)), ("Europe/Paris", datetime(2015, 10, 24, 21))]
)
def test_a_fleet_s_night_comes_back_as_it_was(any_batches, zone, start):
    pings = [(vessel, start + timedelta(minutes=20 * step + vessel)) for step in range(30) for vessel in range(3)]
    rows = "".join(
        f"{vessel},{time.replace(tzinfo=UTC).astimezone(ZoneInfo(zone)):%Y-%m-%d %H:%M},49,-66\n"
        for vessel, time in pings
    )
    parsed = parse("vessel_id,time,lat,lon\n" + rows, "vms_positions", {"time_zone": zone})
    assert parsed.rows["time_utc"].to_list() == [time for _, time in pings]


def catches(*rows, layout=ONCE, corrections=()):
    return parse(
        "\n".join(["tow_id,species,size,sex,catch_kg,catch_n", *rows, ""]), "survey_catches", layout, corrections
    )


def amounts(parsed):
    return parsed.rows.select("catch_kg", "catch_n").rows()


def test_a_weight_counts_once_for_its_group_and_takes_the_counts_with_it():
    parsed = catches("A,702,S,,,400", "B,702,S,,10,5", "A,702,L,,10,", "A,702,s,,10,700", "A,702,S,,10.0,300")
    assert (amounts(parsed), problems(parsed)) == ([(0, 0), (10, 5), (10, None), (10, 1400), (0, 0)], [])


def test_totals_hold_however_the_rows_are_shuffled(any_batches):
    rows = [f"{tow},702,{size},,{tow + 1},{length}" for tow in range(8) for size in "SL" for length in range(1, 6)]
    random.Random(1).shuffle(rows)
    parsed = catches(*rows)
    totals = parsed.rows.select("tow_id", "catch_kg", "catch_n").group_by("tow_id").sum().sort("tow_id").rows()
    assert totals == [(str(tow), 2 * (tow + 1), 30) for tow in range(8)]
    assert (parsed.rows.height, problems(parsed)) == (80, [])


@pytest.mark.parametrize("other", ["12", "0", "ten"])
def test_a_group_that_disagrees_has_no_weight_and_keeps_its_counts(other):
    parsed = catches("A,702,S,,10,4", "B,702,S,,7,1", f"A,702,S,,{other},3")
    assert amounts(parsed) == [(None, 4), (7, 1), (None, 3)]
    assert problems(parsed) == [(2, "catch_kg", "10", "group_disagrees", False), (4, "catch_kg", other, "group_disagrees", False)]  # fmt: skip


def test_a_correction_can_make_a_group_agree():
    parsed = catches("A,702,S,,10,4", "A,702,S,,12,3", corrections=(Correction("A|702", "catch_kg", "12", "10"),))
    assert (amounts(parsed), problems(parsed)) == ([(10, 7), (0, 0)], [])


def test_one_weight_is_not_given_to_one_of_two_sexes():
    rows = ("A,702,S,male,10,4", "A,702,S,female,10,3")
    assert [row[3] for row in problems(catches(*rows))] == ["mixed_group"] * 2
    unsexed = {"columns": ONCE["columns"] | {"sex": {"constant": ""}}}
    assert amounts(catches(*rows, layout=unsexed)) == [(10, 7), (0, 0)]


def test_unknown_weights_bad_counts_and_broken_rows_are_not_hidden_by_a_group():
    parsed = catches("A,702,S,,,4", "A,702,S,,,3", "B,702,S,,5,1,x", "B,702,S,,5,2", "B,702,S,,5,-3")
    assert amounts(parsed) == [(None, 4), (None, 3), (None, None), (5, 2), (0, None)]
    assert {(4, "cell_count"), (6, "negative")} <= {(row[0], row[3]) for row in problems(parsed)}


def test_a_count_can_be_the_group_s_too():
    both = {"columns": dict.fromkeys(("catch_kg", "catch_n"), ONCE["columns"]["catch_kg"])}
    assert amounts(catches("A,702,S,,10,400", "A,702,S,,10,400", layout=both)) == [(10, 400), (0, 0)]


def test_a_measure_that_cannot_be_zero_is_left_blank_on_the_other_rows():
    layout = {"columns": {name: {"once_per": ["tow_id", "species"]} for name in ("catch_kg", "sample_kg")}}
    parsed = parse("tow_id,species,catch_kg,sample_kg\n" + "A,702,50,2\n" * 2, "observer_catches", layout)
    assert (parsed.rows.select("catch_kg", "sample_kg").rows(), problems(parsed)) == ([(50, 2), (0, None)], [])


def test_slips_with_no_number_are_in_no_group_and_a_required_weight_in_doubt_rejects():
    rows = "".join(f"T,702,V,2021-06-04,{each}\n" for each in ("5,", "5,", "7,1", "7,1", "8,2", "9,2"))
    layout = {"columns": {"landed_kg": {"header": "weight", "once_per": "slip"}}}
    parsed = parse(f"{SLIPS[:-1]},slip\n{rows}", "dockside_weights", layout)
    assert parsed.rows.select("landed_kg", "is_rejected").rows() == [
        *[(weight, False) for weight in (5, 5, 7, 0)],
        *[(None, True)] * 2,
    ]
    with pytest.raises(UnreadableFileError, match="the header lacks 'slip'"):
        parse(SLIPS, "dockside_weights", layout)


def test_check_shows_a_group_and_does_not_flag_its_zeros_as_repeats(cli, tmp_path):
    settings = '[[layouts]]\nsource = "survey_catches"\ncolumns.catch_kg = { once_per = ["tow_id"], factor = 2 }\n'
    folder, file = new_workspace(tmp_path / "w", settings), tmp_path / "catches.csv"
    file.write_text("tow_id,species,catch_kg\n" + "A,702,10\n" * 3)
    out = cli("check", file, "--source", "survey_catches", "-w", folder)[1]
    assert "times 2, once per tow_id" in out
    assert "3 would load, 0 rejected, 0 duplicate; 0 flags" in out


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        ({"columns": {"effort_h": {"factor": 0}}}, "factor"),
        ({"columns": {"effort_h": {"factor": 1e7}}}, "factor"),
        ({"columns": {"gear": {"factor": 2}}}, "factor is for amounts"),
        ({"columns": {"latitude_deg": {"factor": 2}}}, "factor is for amounts"),
        ({"columns": {"estimated_kg": {"factor": 0.454, "unit": "lb"}}}, "would convert twice"),
        ({"columns": {"soak_days": {"once_per": ["a"]}}}, "This source has: estimated_kg, effort_h, traps"),
        ({"use": "ziff", "columns": {"effort_h": {"once_per": ["a"], "once": True}}}, "only one of once and"),
        (TORONTO, "times of day: vms_positions"),
        ({"source": "vms_positions", "time_zone": "America/Toronot"}, "Did you mean America/Toronto?"),
    ],
)
def test_a_wrong_description_is_named(layout, words):
    with pytest.raises(UsageError, match=re.escape(words)):
        settings_from({"layouts": [{"source": "logbooks"} | layout]})


def test_a_negative_factor_reads_depths_below_zero():
    logbook = "trip_id,date,species,vessel_id,depth_m\nT,2021-06-03,702,V,-240\n"
    assert parse(logbook, "logbooks", {"columns": {"depth_m": {"factor": -1}}}).rows["depth_m"][0] == 240


def test_a_file_with_no_trips_names_each_by_its_vessel_and_date():
    parsed = parse("vessel_id,date,species\n7.0,13/06/2021,702\nV,someday,702\n", "logbooks")
    assert parsed.rows["trip_id"].to_list() == ["7-2021-06-13", None]
    assert problems(parsed) == [(3, "date", "someday", "unreadable", True)]
    # In a file that has trips, a blank one is a fault.
    assert problems(parse("trip_id,vessel_id,date,species\n,V,2021-06-13,702\n", "logbooks")) == [
        (2, "trip_id", None, "missing", True)
    ]


def test_limits_of_size_follow_the_fishery_s_settings():
    def limits(**given):
        sources = settings_from(given).declared_sources
        effort, landed = sources["logbooks"].column("effort_h"), sources["dockside_weights"].column("landed_kg")
        return effort.usual and effort.usual.high, landed.possible.high

    assert limits() == (24, 1e6) and limits(preset="custom") == (None, float("inf"))
    assert limits(fishery={"max_effort_h": 600, "max_landing_kg": 2e6}) == (600, 2e7)
    assert "`fishery.max_landing_kg`" in slips([1_200_000]).problems["message"][0]
