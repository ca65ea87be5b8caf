import polars as pl
import pytest

from pandalus.notes.data import codes_of
from pandalus.python_models.harvest_rules import HarvestRule, ReferencePoints
from pandalus.python_models.rule_checks import doubt_rules, steps_and_repairs
from pandalus.python_models.rule_shapes import ExploitationRates, ZoneLines


def lines_rule(critical=100, intercept=-300, healthy=400, lrp=0.5):
    shape = ZoneLines(
        {"critical": 0, "cautious": intercept, "healthy": 0},
        {"critical": critical, "cautious": 700, "healthy": healthy},
    )
    return HarvestRule(ReferencePoints(lrp, 1), shape)


@pytest.mark.parametrize(
    ("mistake", "points"),
    [
        ({"intercept": 300}, ["lrp", "usr"]),
        ({"healthy": 4000}, ["usr"]),
        ({"critical": 1000}, ["lrp"]),
        ({"lrp": 0.05}, ["lrp"]),
    ],
)
def test_a_mistyped_number_makes_a_step_and_one_repair_is_the_true_rule(mistake, points):
    steps, repairs = steps_and_repairs(lines_rule(**mistake), 5)
    values = [0.2, 0.7, 1.5]
    assert list(steps) == points
    assert any(each.harvest_t(values) == pytest.approx(lines_rule().harvest_t(values)) for each in repairs)


@pytest.mark.parametrize("rule", [lines_rule(), lines_rule(critical=0)])
def test_lines_that_meet_or_that_close_the_fishery_are_sound(rule):
    assert steps_and_repairs(rule, 5) == ({}, [])


@pytest.mark.parametrize(
    ("points", "rates", "codes"),
    [
        ([100, 200], [0.1, 0.2], []),
        ([100, 200], [0.1, 0.9], ["rate_too_high"]),
        ([100, 200], [0.01, 0.02], ["rate_unlike_other_stocks"]),
        ([100, 200], [0.3, 0.2], ["rate_falls"]),
        ([0.1, 0.2], [0.1, 0.2], ["rates_under_limit"]),
    ],
)
def test_implausible_rates_are_doubted(points, rates, codes):
    sound = ExploitationRates([100, 200], [0.1, 0.2])
    status = pl.DataFrame(
        {"stock": stock, "year": 2020, "main_indicator": 150.0}
        | HarvestRule(ReferencePoints(100, 200), shape, 1).to_row()
        for stock, shape in {"a": ExploitationRates(points, rates), "b": sound, "c": sound}.items()
    )
    assert [code for notes in doubt_rules(status, material_pct=5)["notes"] for code in codes_of(notes)] == codes
