import random
from collections import Counter

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pandalus.schemas.gates import RepresentativenessGate
from pandalus.settings import settings_from

PRESET = settings_from({})
USUAL = {
    "stock": "anticosti",
    "month": 6,
    "vessel_id": "a",
    "length_ft": 65.0,
    "power_hp": 550.0,
    "catch_kg": 500.0,
    "effort_h": 10.0,
}
YEARS = (2001, 2002, 2003)


def gate(**changes):
    given = {
        **dict(PRESET.representativeness),
        "month_observations": {"estuary": 5},
        "factors": PRESET.cpue.factors,
        "family": "lognormal",
    }
    return RepresentativenessGate(**{**given, **changes})


def rows(count, years=YEARS, **changes):
    return [{**USUAL, "year": year, **changes} for year in years for _ in range(count)]


def exclusions(observations, **changes):
    return gate(**changes).with_exclusions(pl.DataFrame(observations, infer_schema_length=None))["exclusion"].to_list()


@pytest.mark.parametrize(
    ("extra", "rule"),
    [
        (rows(7, vessel_id="b", month=7, length_ft=30.0, power_hp=999.5), None),
        (rows(1, effort_h=1.0), "short_effort"),
        (rows(1, catch_kg=50.0), "small_catch"),
        (rows(7, length_ft=None, power_hp=None), "unknown_vessel"),
        (rows(7, length_ft=90.0), "length_class_out_of_range"),
        (rows(7, power_hp=99.0), "power_class_out_of_range"),
        (rows(6, vessel_id="b"), "vessel_few_observations"),
        (rows(6, [2004]), "vessel_few_observations"),
        (rows(7, YEARS[:2], vessel_id="b"), "vessel_few_years"),
        (rows(6, length_ft=70.0), "length_class_few_observations"),
        (rows(7, YEARS[:2], length_ft=70.0), "length_class_few_years"),
        (rows(6, power_hp=600.0), "power_class_few_observations"),
        (rows(7, YEARS[:2], power_hp=600.0), "power_class_few_years"),
        (rows(6, month=7), "month_few_observations"),
        (rows(7, YEARS[:2], month=7), "month_few_years"),
        (rows(7, stock="estuary") + rows(5, stock="estuary", month=7), None),
    ],
)
def test_each_rule_fires_at_its_limit(extra, rule):
    assert exclusions(rows(7) + extra) == [None] * 21 + [rule] * len(extra)


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"month": 7}, "month_rare"),
        ({"length_ft": 70.0}, "length_class_rare"),
        ({"power_hp": 600.0}, "power_class_rare"),
    ],
)
def test_a_level_needs_one_percent_of_the_large_enough_observations(change, rule):
    small = rows(50, catch_kg=1.0)
    assert exclusions(rows(693) + small + rows(7, **change))[-1] is None
    assert exclusions(rows(693) + rows(1, length_ft=None) + rows(7, **change))[-1] == rule


def test_a_class_that_is_no_factor_is_not_judged():
    assert set(exclusions(rows(7) + rows(1, length_ft=None, power_hp=None), factors=["month"])) == {None}


OBSERVATION = st.fixed_dictionaries(
    {
        "year": st.integers(1, 3),
        "month": st.integers(6, 7),
        "vessel_id": st.sampled_from("abc"),
        "length_ft": st.sampled_from([55.0, 65.0]),
    }
)


@given(st.lists(OBSERVATION, min_size=25, max_size=50), st.integers(0, 99))
def test_what_is_kept_is_what_dropping_one_row_at_a_time_in_any_order_keeps(drawn, seed):
    def breaks_a_rule(row, kept):
        for unit in ("vessel_id", "length_ft", "month"):
            years = Counter(drawn[i]["year"] for i in kept if drawn[i][unit] == row[unit])
            is_rare = unit != "vessel_id" and years.total() < 0.2 * len(drawn)
            if years[row["year"]] < 2 or sum(count >= 2 for count in years.values()) < 2 or is_rare:
                return True
        return False

    kept, order = set(range(len(drawn))), random.Random(seed)
    while broken := [i for i in kept if breaks_a_rule(drawn[i], kept)]:
        kept.remove(order.choice(broken))
    ours = exclusions(
        [{**USUAL, **row} for row in drawn],
        min_observations=2,
        min_years=2,
        min_share_pct=20,
        factors=["month", "length_class"],
    )
    assert {i for i, rule in enumerate(ours) if rule is None} == kept
