"""A value that a layout converts is shown with its unit, and a correction typed from it is never misread."""

import pytest

from pandalus.flows.reading.parsing import UnreadableFileError
from pandalus.flows.reading.parsing.options import Correction
from tests.support.parsing import parse

POUNDS = {"columns": {"landed_kg": {"header": "weight", "unit": "lb"}}}
LIVE_POUNDS = {"columns": {"landed_kg": {"header": "weight", "unit": "lb", "factor": 2}}}


def slip(weight, layout=POUNDS, old=None, new=None):
    content = f"trip_id,species,vessel_id,landing_date,weight\nT,702,V,2021-06-03,{weight}\n"
    return parse(content, "dockside_weights", layout, (Correction("T|702|", "landed_kg", old, new),) if new else ())


@pytest.mark.parametrize(("layout", "shown"), [(POUNDS, "-68246 lb"), (LIVE_POUNDS, "-68246 lb x 2")])
def test_a_problem_shows_the_unit_of_the_file(layout, shown):
    [(value, message)] = slip(-68246, layout).problems.select("value", "message").rows()
    assert (value, "or it is read as `kg`" in message) == (shown, True)


@pytest.mark.parametrize(
    ("written", "old", "new", "expected_kg"),
    [
        (-68246, None, "68246 lb", 30955.9),
        (-68246, None, "68246LB", 30955.9),
        (-68246, "-68246 lb", "68246", 30955.9),
        (-68246, "-68246", "30.956 t", 30956),
        (-68246, None, "68246 lb x 2", 61911.7),
        ("68Z46", "68Z46 lb", "68246", 30955.9),
        (-68246, None, "30956", 30956),
        (1000, "453.59237", "100", 100),
    ],
)
def test_a_correction_is_in_the_unit_that_it_states_and_else_in_ours(written, old, new, expected_kg):
    assert slip(written, old=old, new=new).rows["landed_kg"].item() == pytest.approx(expected_kg, abs=0.1)


@pytest.mark.parametrize(
    ("written", "old"), [(-68246, None), (6824600, None), (9999999, "9999999"), ("68Z46", "68Z46")]
)
def test_a_bare_number_that_was_copied_from_a_file_in_pounds_is_refused(written, old):
    with pytest.raises(UnreadableFileError, match=r"as '68246 lb' if it is as in the file, or as '68246 kg'"):
        slip(written, old=old, new="68246")
