import pickle

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pandalus.notes.catalogue import LANGUAGES, entries
from pandalus.notes.data import codes_of, note, redact
from pandalus.notes.frames import NOTES, notes_in, null_if_empty, word_columns
from pandalus.notes.wording import NoEstimateError, number, placeholders, word, worded

UNLOGGED = note("unlogged_trawling", unlogged_h=1234.4)


def typed(french):
    return french.replace("~", "\xa0").replace("_ ", "\u202f").replace("'", "\N{RIGHT SINGLE QUOTATION MARK}")


@pytest.mark.parametrize(
    ("notes", "english", "french"),
    [
        (note("tows_rejected", n_tows=1), "1 survey tow was rejected.", "1 trait du relevé a été rejeté à la validation."),
        (note("tows_rejected", n_tows=1200), "1,200 survey tows were rejected.", "1_ 200 traits du relevé ont été rejetés à la validation."),
        (note("area_out_of_range", area_pct=12.54), "12.5% of the survey area has no tow close enough for kriging.", "12,5~% de l'aire du relevé n'a aucun trait assez proche pour le krigeage."),
        (note("no_indicator", years=[1990, 1991, 1993]), "There is no indicator in 1990, 1991, and 1993.", "Il n'y a aucun indicateur en 1990, 1991 et 1993."),
        (note("confounded", term="gear", others=["year", "month"]), "The gear is confounded with the year and month.", "L'effet de l'engin se confond avec l'effet de l'année et du mois."),
        (note("in_year", year=2014, notes=note("no_observed_tow")), "In 2014: No tow was observed.", "En 2014~: Aucun trait n'a été observé."),
        (note("standard_level", factor="month", level="6") + note("standard_level", factor="gear", level="big, cone"), "month 6, gear big, cone", "mois 6, engin big, cone"),
    ],
)  # fmt: skip
def test_a_note_in_each_language(notes, english, french):
    assert (worded(notes), worded(notes, "fr")) == (english, typed(french))


def test_french_takes_zero_as_singular():
    notes = note("few_length_classes", n_classes=0, n_modes=0)
    assert (worded(notes)[-8:], worded(notes, "fr")[-7:]) == ("0 modes.", "0 mode.")


@given(st.text(min_size=1).filter(lambda text: text.encode(errors="ignore").decode() == text))
def test_a_user_s_name_stays_as_it_is(name):
    name += " {stocks} [x] : l'an; 1.5 %"
    for language in LANGUAGES:
        assert name in worded(redact(note("stocks_without_estimate", stocks=[name])), language)


def test_the_worst_note_comes_first_and_each_once():
    notes = note("single_tow") + note("zero_landing") + note("single_tow")
    assert worded(notes) == f"{worded(note('zero_landing'))} {worded(note('single_tow'))}"
    assert codes_of(note("in_year", year=2020, notes=notes)) == ["in_year", "single_tow", "zero_landing"]


def test_an_argument_is_exported_only_beside_the_column_that_it_discloses():
    assert "1,234 h" in worded(redact(UNLOGGED, ["vms_effort.unlogged_h"]))
    without = "Much of the time at trawling speed is on days with no logbook."
    assert worded(redact(UNLOGGED, ["closure_effort.unlogged_h"])) == without
    of_another_year = note("in_year", year=2020, notes=UNLOGGED)
    assert worded(redact(of_another_year, ["vms_effort.unlogged_h"])) == f"In 2020: {without}"


def test_no_private_argument_of_any_entry_survives():
    for code, entry in entries().items():
        private = placeholders(entry.en) - {*entry.public, "notes"}
        assert "987654" not in redact(note(code, **dict.fromkeys(private, 987654)))[0]


@pytest.mark.parametrize(
    ("value", "decimals", "english"),
    [(2.675, 2, "2.67"), (-0.001, 1, "0.0"), (1e6, None, "1,000,000"), (0.00001, None, "0.00001"), (0.5, 0, "0")],
)
def test_numbers_round_as_python_does(value, decimals, english):
    assert number(value, "en", decimals) == english


def test_an_unknown_code_is_shown_as_it_is_spelt():
    assert (word("source", "logbooks", "fr"), word("exclusion", "new_rule", "fr")) == ("journaux de bord", "new_rule")


def test_a_column_of_notes_is_worded_and_a_row_without_notes_is_null():
    frame = pl.DataFrame({"reason": [note("no_series"), [], None]}, {"reason": NOTES})
    assert word_columns(frame, "reason").rows() == [("There is no series for this signal.",), (None,), (None,)]
    assert word_columns(frame, "reason", language="fr")["reason"][0] == worded(note("no_series"), "fr")
    assert frame.select(null_if_empty(pl.col("reason")))["reason"].to_list() == [note("no_series"), None, None]


def test_a_user_s_own_reason_is_carried_but_never_exported():
    frame = pl.DataFrame({"reason": ["my own words", None]})
    own, none = frame.select(notes_in(frame, "reason")).to_series().to_list()
    assert (worded(own), worded(redact(own)), none) == ("my own words", "", None)


def test_an_estimator_s_error_reads_as_its_note_on_any_machine():
    error = pickle.loads(pickle.dumps(NoEstimateError(note("few_ages"))))
    assert str(error) == "Growth needs three ages or more."
