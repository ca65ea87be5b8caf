"""A finding reaches what rests on its data and nothing else, and is shown until it is accepted."""

import json

import polars as pl
import pytest

from pandalus.flows.pipeline import run_workspace
from tests.support.folders import column, one, query, set_settings

IN_REVIEW = "select distinct stock from marts.harvest_advice where needs_review"
ESTUARY = "from marts.harvest_advice where stock = 'estuary'"
YEARS_IN_REVIEW = "select indicator_year from marts.harvest_advice where needs_review"


def supply(folder, npue_n_h, row="estuary,2021,male,19137,"):
    """Change one published index, and run."""
    [path] = folder.glob("data/raw/supplied_indices/*.csv")
    start = row.rsplit(",", 2)[0]
    [line] = [line for line in path.read_text().splitlines() if line.startswith(start)]
    path.write_text(path.read_text().replace(line, f"{start},{npue_n_h},{line.split(',', 4)[4]}"))
    run_workspace(folder)


def accept(folder, **keys):
    """Accept each finding that is open."""
    for found in query(folder, "select code, size from audit.findings where severity = 'review'"):
        lines = (f"{key} = {json.dumps(value)}" for key, value in (found | keys).items() if value is not None)
        set_settings(folder, "\n".join(["[[accepted_findings]]", *lines]))
    run_workspace(folder)


# Some of the Sept-Îles trips whose slips are wrong also fished Anticosti.
FISHED = ["anticosti", "sept_iles"]


@pytest.mark.ci
def test_a_bad_reference_year_marks_all_of_its_stocks_advice_and_no_other(built):
    folder = built("planted_in_1995")
    assert column(folder, IN_REVIEW) == FISHED
    latest = one(folder, "from marts.harvest_advice where stock = 'sept_iles' and indicator_year = 2006")
    assert (latest["needs_review"], latest["projected_harvest_t"] > 0) == (True, True)
    assert latest["caveats"].count("Dockside weights disagree with the skippers' estimates") == 1
    assert "1995" in latest["caveats"]
    # The advice uses the official landing, so it does not matter that the records fall short of that.
    idle = "select code from audit.findings where severity = 'review' and not bears_on_advice and stock = 'sept_iles'"
    assert column(folder, idle) == ["official_over_records"]


@pytest.mark.parametrize(
    ("mart", "condition"),
    [("landings", "year = 1995"), ("annual_catch_effort", "year = 1995"), ("standardized_cpue", "year = 2005")],
)
def test_it_reaches_its_year_s_totals_and_the_fit_of_all_years(built, mart, condition):
    marked = f"select stock from marts.{mart} where {condition} and 'finding_to_review' in note_codes"
    assert column(built("planted_in_1995"), marked) == FISHED


def test_it_does_not_reach_other_years_totals_or_the_survey(built):
    for rows in ("landings where year <> 1995", "survey_biomass where true"):
        assert query(built("planted_in_1995"), f"from marts.{rows} and 'finding_to_review' in note_codes") == []


def test_the_terminal_puts_it_under_the_advice_and_stays_short(built, cli, own):
    out = cli("run", "-w", own("planted_in_1995"))[1]
    assert out.index("Advice for 2007") < out.index("NEEDS REVIEW") < out.index("slips_off_estimates")
    assert "A possible cause is" in out
    assert len(out.splitlines()) <= 50


@pytest.mark.ci
def test_an_accepted_finding_stays_listed_and_opens_again_when_it_grows(own, cli):
    folder = own("shipped")
    supply(folder, 19137000)
    assert (column(folder, IN_REVIEW), column(folder, YEARS_IN_REVIEW)) == (["estuary"], [2021])

    reason = "It's {{ true }}."
    accept(folder, stock="estuary", year=2021, reason=reason)
    assert column(folder, IN_REVIEW) == []
    assert set(column(folder, "select accepted_reason from audit.findings")) == {reason}
    assert "Reviewed and accepted" in one(folder, f"{ESTUARY} and indicator_year = 2021")["caveats"]
    assert reason in cli("status", "--all", "-w", folder)[1]

    supply(folder, 19137001)
    assert column(folder, IN_REVIEW) == []
    supply(folder, 38274000)
    assert column(folder, IN_REVIEW) == ["estuary"]
    assert "has opened again" in cli("status", "-w", folder)[1]


@pytest.mark.parametrize(
    "change",
    [
        (pl.col("npue_n_h").cast(float) * 2.2046).cast(str),
        pl.col("sex").replace({"male": "female", "female": "male"}),
    ],
)
def test_a_supplied_year_that_is_wrong_throughout_marks_every_stock(own, change):
    folder = own("shipped")
    [path] = folder.glob("data/raw/supplied_indices/*.csv")
    rows = pl.read_csv(path, infer_schema=False)
    name = change.meta.output_name()
    rows.with_columns(pl.when(year="2021").then(change).otherwise(name).alias(name)).write_csv(path)
    run_workspace(folder)
    assert column(folder, YEARS_IN_REVIEW) == [2021] * 4


def test_an_entry_for_another_year_accepts_nothing_and_is_told(own, cli):
    folder = own("shipped")
    supply(folder, 19137000)
    accept(folder, year=2020, reason="True.")
    assert column(folder, IN_REVIEW) == ["estuary"]
    assert "matches no finding" in cli("status", "-w", folder)[1]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('code = "index_jump"\nreason = "True."', "index_jumps"),
        ('code = "index_jumps"\nreason = " "', "reason"),
        ('code = "index_jumps"\nreason = "Say why it is true."', "your own reason"),
    ],
)
def test_a_wrong_entry_is_refused(own, cli, entry, words):
    folder = own("shipped")
    set_settings(folder, f"[[accepted_findings]]\n{entry}")
    code, _, err = cli("run", "-w", folder)
    assert (code, words in err) == (2, True)


@pytest.mark.ci
def test_a_release_and_the_report_show_what_is_open_without_its_figures(own, cli):
    folder = own("shipped")
    supply(folder, 19137000)
    assert "NEEDS REVIEW" in cli("release", "draft", "-w", folder)[1]
    frozen = json.loads((folder / "releases/draft/release.json").read_text())["open_findings"]
    assert {(each["stock"], each["year"]) for each in frozen} == {("estuary", 2021)}

    for command in (["export"], ["diff", "draft"]):
        assert "NEEDS REVIEW" in cli(*command, "-w", folder)[1]
    assert "NEEDS REVIEW" in (folder / "exports/README.txt").read_text()

    assert cli("report", "-w", folder)[0] == 0
    page = (folder / "reports/assessment-en.html").read_text()
    cards = {card.partition('"')[0]: card.partition("</article>")[0] for card in page.split('card" data-stock="')[1:]}
    assert [stock for stock, card in cards.items() if "Needs review" in card] == ["estuary"]
    has_ratio = any(words in page for words in (" times their level", " times the usual", " times that of the nearest"))
    assert ('id="table-findings"' in page, has_ratio) == (True, False)


@pytest.mark.parametrize(
    ("setting", "code", "has_advice"),
    [('supplied_species = "northern_shrimp"', "series_of_another_species", False), ("", "species_not_named", True)],
)
def test_another_species_series_are_not_used_quietly(own, setting, code, has_advice):
    folder = own("shipped")
    (folder / "pandalus.toml").write_text(f'preset = "gulf-shrimp"\ntarget_species = "greenland_halibut"\n{setting}\n')
    run_workspace(folder)
    assert code in column(folder, "select code from audit.findings")
    given = column(folder, "select needs_review from marts.harvest_advice where projected_harvest_t is not null")
    assert (bool(given), all(given)) == (has_advice, True)


def test_an_index_under_a_header_that_is_not_read_marks_the_advice(own):
    folder = own("shipped")
    [path] = folder.glob("data/raw/supplied_indices/*.csv")
    path.write_text(path.read_text().replace("abundance_million", "Abondance relevé", 1), encoding="utf-8")
    run_workspace(folder, accept_loss=True)
    said = column(folder, "select message from audit.findings where code = 'index_never_given'")
    assert ["abundance_million" in each for each in said] == [True] * 4
    assert column(folder, "select needs_review from marts.harvest_advice where harvest_year = 2022") == [True] * 4
