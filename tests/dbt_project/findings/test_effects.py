"""A finding is weighed by its effect, marks only the advice that it would move, and is told once."""

import polars as pl
import pytest

from benchmarks.mistakes.files import edit_rows, edit_setting
from benchmarks.mistakes.scoring import is_close
from benchmarks.mistakes.trials import Benchmark, read_advice
from benchmarks.mistakes.workspaces import REAL_SURVEYS
from pandalus.flows.pipeline import run_workspace
from pandalus.settings import settings_from
from pandalus.workspace import Workspace
from tests.support.folders import column, needs_real_data, one, put, query, set_settings

MARKED = "select stock || ' ' || harvest_year from marts.harvest_advice where needs_review order by all"
TO_REVIEW = "from audit.findings where severity = 'review'"


def change_index(stock, year, sex, name, change):
    is_it = (pl.col("stock") == stock) & (pl.col("year") == year) & (pl.col("sex") == sex)
    value = pl.when(is_it).then(change(pl.col(name))).otherwise(name).alias(name)
    return edit_rows("supplied_indices", lambda rows: rows.with_columns(value))


def change_entries(section, key, where, **values):
    def change(entries):
        return [entry | values if where.items() <= entry.items() else entry for entry in entries]

    return edit_setting(section, key, change)


def copy_stock(rows):
    other = rows.filter(stock="esquiman", year=2012).with_columns(stock=pl.lit("anticosti"))
    return rows.update(other, on=["stock", "year", "sex"])


def in_kilograms(lines):
    return [line | {key: 1000 * line[key] for key in ("intercept_t", "slope_t")} for line in lines]


def jump_with_no_second_account(folder):
    for path in folder.glob("data/raw/supplied_c*/*.csv"):
        path.unlink()
    change_index("sept_iles", 2010, "female", "npue_n_h", lambda value: 3 * value)(folder)


LOST_SIGN = change_entries("advice", "harvest_lines", {"stock": "sept_iles", "zone": "cautious"}, intercept_t=3910.5)
CHECKED_ON_PUBLISHED = {
    "npue_off_catch": change_index("anticosti", 2021, "male", "npue_n_h", lambda value: 2.2 * value),
    "copy_of_another_stock": edit_rows("supplied_indices", copy_stock),
    "odd_harvest_rule": LOST_SIGN,
    "adopted_off_derived": change_entries("indicator", "reference_periods", {"stock": "sept_iles"}, last_year=1993),
    "harvests_off_landings": edit_setting("advice", "harvest_lines", in_kilograms),
    "rule_off_preset": change_entries("indicator", "reference_periods", {"stock": "estuary"}, first_year=1996),
    "series_jumps": jump_with_no_second_account,
}


def harvests(folder):
    return {key: harvest.projected_t for key, harvest in read_advice(Workspace(folder)).harvests.items()}


def with_mistake(own, edit):
    edit(folder := own("shipped"))
    run_workspace(folder, accept_loss=True)
    return folder


@pytest.mark.ci
@pytest.mark.parametrize("code", CHECKED_ON_PUBLISHED)
def test_a_mistake_in_the_published_series_or_rule_marks_each_harvest_that_it_moves(built, own, code):
    folder = with_mistake(own, CHECKED_ON_PUBLISHED[code])
    sound, mistaken = harvests(built("shipped")), harvests(folder)
    moved = {f"{stock} {year}" for (stock, year), t in sound.items() if t and abs(mistaken[stock, year] / t - 1) > 0.1}
    assert code in column(folder, f"select unnest(list_concat([code], also_found_by)) {TO_REVIEW}")
    assert set() < moved <= set(column(folder, MARKED))


def test_a_lost_sign_marks_the_cautious_years_alone_and_states_the_true_effect(built, own):
    folder = with_mistake(own, LOST_SIGN)
    zones = "select distinct (stock, zone) from marts.harvest_advice where needs_review"
    assert column(folder, zones) == [("sept_iles", "cautious")]
    sound, mistaken = harvests(built("shipped")), harvests(folder)
    true_pct = max(100 * (1 - sound[key] / mistaken[key]) for key in sound if mistaken[key])
    found = one(folder, TO_REVIEW)
    assert found["harvest_effect_pct"] == pytest.approx(true_pct, abs=2)
    assert "would lower the Sept-Îles harvest" in found["message"]


@pytest.mark.ci
def test_a_named_rule_may_depart_from_its_preset(own):
    def edit(folder):
        CHECKED_ON_PUBLISHED["rule_off_preset"](folder)
        edit_setting("advice", "rule_name", lambda _: "a shorter reference period")(folder)

    assert "rule_off_preset" not in column(with_mistake(own, edit), "select code from audit.findings")


def test_a_finding_too_small_to_move_the_harvest_is_a_note_and_marks_nothing(own):
    folder = with_mistake(own, change_index("esquiman", 2015, "male", "abundance_million", lambda value: 1.1 * value))
    found = one(folder, "from audit.findings")
    assert (found["code"], found["severity"], found["size_unit"]) == ("two_accounts_differ", "note", "times")
    assert 0 < found["harvest_effect_pct"] < 5
    assert column(folder, MARKED) == []


@pytest.mark.ci
def test_stated_effects_are_those_of_a_rebuild(built):
    folder = built("planted_effects")
    sound, mistaken = harvests(built("planted_nothing")), harvests(folder)
    found = query(folder, f"{TO_REVIEW} and harvest_effect_pct is not null and stock is not null")
    leading = {(each["stock"], each["year"] + 1): each["harvest_effect_pct"] for each in reversed(found)}
    pairs = {key: (pct, 100 * abs(sound[key] / mistaken[key] - 1)) for key, pct in leading.items() if mistaken[key]}
    far = {key: pair for key, pair in pairs.items() if not is_close(*pair)}
    assert (len(pairs) - len(far) >= 20, len(far) <= 2) == (True, True), (len(pairs), far)


@pytest.mark.ci
def test_the_checks_that_see_one_mistake_make_one_finding_and_any_of_them_accepts_it(own):
    folder = own("planted_in_1995")
    of_slips = f"{TO_REVIEW} and stock = 'sept_iles' and code <> 'official_over_records'"
    found = one(folder, of_slips)
    assert (found["code"], "odd_catch_rate" in found["also_found_by"]) == ("slips_off_estimates", True)
    set_settings(folder, '[[accepted_findings]]\ncode = "odd_catch_rate"\nreason = "True."')
    run_workspace(folder)
    assert one(folder, of_slips)["accepted_reason"] == "True."


@pytest.mark.thorough
def test_a_finding_is_new_only_when_it_really_changes_and_an_acceptance_does_not_cover_its_growth(own, cli):
    folder = own("shipped")

    def run_with(factor):
        change_index("esquiman", 2021, "male", "abundance_million", lambda value: factor * value)(folder)
        return cli("run", "-w", folder)[1]

    assert ["(new)" in run_with(factor) for factor in (2, 1.03, 1.03)] == [True, False, True]
    set_settings(folder, '[[accepted_findings]]\ncode = "two_accounts_differ"\nreason = "True."')
    assert ["NEEDS REVIEW" in run_with(factor) for factor in (1, 0.9, 1.3)] == [False, False, True]
    run_workspace(folder, full=True)
    assert column(folder, MARKED) == ["esquiman 2022"]


@pytest.mark.ci
def test_an_entry_for_a_check_that_was_merged_names_the_finding_that_replaced_it(built):
    [entry] = settings_from({"accepted_findings": [{"code": "odd_effort", "reason": "True."}]}).accepted_findings
    assert query(built("planted_effects"), "from audit.findings where (code, about) = (?, ?)", entry.code, entry.about)


def test_the_values_that_moved_the_advice_are_named_with_their_true_effect(built, own, cli):
    folder = own("shipped")
    first = query(folder, "from audit.advice_drivers")[0]
    name = {"npue": "npue_n_h", "abundance": "abundance_million"}[first["series"]]
    assert f"line {first['line']}" in cli("status", "-w", folder)[1]
    change_index(first["stock"], 2021, first["sex"], name, lambda _: pl.lit(first["previous_value"]))(folder)
    run_workspace(folder)
    key = (first["stock"], 2022)
    true_pct = 100 * (harvests(built("shipped"))[key] / harvests(folder)[key] - 1)
    assert first["harvest_change_pct"] == pytest.approx(true_pct, abs=0.1)


def test_a_grid_whose_cells_are_given_their_side_for_an_area_is_found(own):
    folder = own("empty")
    nodes = (f"{49 + row * 0.018},{-66 + step * 0.0274},2,sept_iles\n" for row in range(11) for step in range(11))
    put(folder, "survey_grid/grid.csv", "latitude_deg,longitude_deg,area_km2,stock\n" + "".join(nodes))
    run_workspace(folder)
    found = one(folder, "from audit.findings where code = 'area_off_positions'")
    assert (found["size"], found["harvest_effect_pct"]) == (pytest.approx(0.5, abs=0.02), pytest.approx(100, abs=5))


@pytest.mark.ci
@needs_real_data
def test_few_rows_of_the_real_surveys_are_marked(built, tmp_path):
    (tmp_path / "empty").symlink_to(built("empty"))
    surveys = {name: Benchmark(tmp_path).build_sound(name).harvests for name in REAL_SURVEYS if name != "shrimp_tows"}
    marks = {name: [harvest.needs_review for harvest in rows.values()] for name, rows in surveys.items()}
    assert sum(map(sum, marks.values())) <= 0.1 * sum(map(len, marks.values()))
    assert max(sum(each) / len(each) for each in marks.values()) <= 0.2
    assert surveys["northern_shrimp"]["esquiman", 2019].needs_review
