"""What is unknown is never zero, and a doubt goes wherever its number goes."""

import pytest

from pandalus.flows.pipeline import run_workspace
from pandalus.notes.catalogue import entries
from pandalus.warehouse import notes_sql
from tests.dbt_project.findings.test_travel import supply
from tests.dbt_project.test_borrowing import two_stocks
from tests.support.folders import column, one, put, query, set_settings
from tests.support.report_text import reported, words, write_text

SLIPS = """\
trip_id,species,vessel_id,landing_date,landed_kg,stock
A,northern_shrimp,V1,2021-06-10,9000,anticosti
B,northern_shrimp,V2,2021-06-20,7000,anticosti
C,northern_shrimp,V3,2021-06-25,1200000,anticosti
"""


def test_a_rejected_slip_marks_its_landing_until_that_is_accepted(own):
    folder = own("empty")
    put(folder, "dockside_weights/slips.csv", SLIPS)
    run_workspace(folder)
    landing = one(folder, "from marts.landings where stock = 'anticosti'")
    assert (landing["landing_t"], landing["note_codes"]) == (16, "finding_to_review, weight_left_out")
    finding = (
        "select accepted_reason is null from audit.findings where code = 'weight_left_out' and stock = 'anticosti'"
    )
    assert column(folder, finding) == [True]
    set_settings(folder, '[[accepted_findings]]\ncode = "weight_left_out"\nreason = "It was a test entry."')
    run_workspace(folder)
    assert column(folder, finding) == [False]
    assert "finding_to_review" not in one(folder, "from marts.landings where stock = 'anticosti'")["note_codes"]


def test_a_catch_row_that_joins_no_tow_leaves_its_tow_unknown(own):
    folder = own("empty")
    tows = "".join(f"t{n},2021-08-01,49.{n},-66,A,0.01\n" for n in range(1, 5))
    put(folder, "survey_tows/a.csv", "tow_id,date,latitude_deg,longitude_deg,stratum,swept_area_km2\n" + tows)
    put(folder, "survey_strata/a.csv", "stratum,stock,area_km2\nA,sept_iles,1000\n")
    put(folder, "survey_catches/a.csv", "tow_id,species,catch_kg\nt1,8111,2\ntt2,8111,2\nt3,8111,2\nt4,8111,-2\n")
    run_workspace(folder)
    mean = one(folder, "from marts.survey_mean_catch where stock = 'sept_iles' and sex = 'total' and coverage = 'core'")
    assert (mean["n_stations"], mean["density_kg_km2"]) == (2, 200)


def test_a_total_carries_the_caveats_of_its_stocks(own):
    folder, males = own("empty"), "sex = 'male' and coverage = 'core'"
    two_stocks(folder, "sept_iles", neighbour_kg=2)
    [of_part] = column(folder, f"select note_codes from marts.survey_biomass where {males} and stock = 'anticosti'")
    total = one(folder, f"from marts.survey_totals where {males}")
    assert set(of_part.split(", ")) <= set(total["note_codes"].split(", "))
    assert "Anticosti" in total["caveats"]


@pytest.mark.ci
@pytest.mark.parametrize("workspace", ["toy", "toy_fishery", "toy_animals", "toy_mistakes", "toy_impacts", "toy_traps"])
def test_every_note_to_review_is_a_finding(built, workspace):
    folder = built(workspace)
    to_review = {code for code, entry in entries().items() if entry.severity == "review"}
    tables = "select table_name from duckdb_columns() where schema_name = 'marts' and column_name = 'caveats'"
    bare = {
        (table, code)
        for table in column(folder, tables)
        for code in column(
            folder, f"select distinct note ->> 'code' from marts.{table}, unnest({notes_sql('caveats')}) as each(note)"
        )
        if code in to_review and not code.startswith("finding_")
    }
    assert bare == set()


def test_a_doubted_reference_year_marks_the_points_the_rule_and_a_sentence_that_quotes_them(own, cli):
    folder = own("shipped")
    supply(folder, 9_000_000, row="estuary,1995,male,0,")
    for table in ("stock_indices", "reference_points", "harvest_rule"):
        rows = query(
            folder, f"select distinct stock from marts.{table} where contains(note_codes, 'finding_to_review')"
        )
        assert rows == [{"stock": "estuary"}], table
    points = [f"{{{{ reference_points.derived_lrp stock={stock} }}}}" for stock in ("anticosti", "estuary")]
    write_text(folder, "abstract.en.md", "\n\n".join(points))
    assert "need review: report/abstract.en.md, line 3." in words(reported(cli, folder, "--sections", "abstract"))
