"""The advisory report: its form, its numbers, the author's text and the counts of words."""

import re

import polars as pl
import pytest

from tests.support.folders import column, query
from tests.support.report_text import assert_valid_word, n_pages, paragraphs, reported, words, write_text

ADVISORY = ("--kind", "advisory")


def test_it_has_dfo_s_form_and_the_marts_numbers(own, cli):
    folder = own("shipped")
    assert cli("report", *ADVISORY, "--outline", "-w", folder)[0] == 0
    write_text(folder, "advisory/stock-structure.en.md", "word " * 151)
    text = "{{ show results.uncertainty }}\n\nIt was {{ landings.landing_t stock=estuary year=2021 }} t ({{ figure.stock-sept-iles }})."
    write_text(folder, "advisory/uncertainty.en.md", text)
    code, out, _ = cli("report", *ADVISORY, "--format", "docx", "-w", folder)
    path = folder / "reports/advisory-en.docx"
    assert code == 0
    assert re.search(r"Stock structure +151 +150 +1 too many", out)
    assert out.count("within the limit") == 4
    assert paragraphs(path, "Heading1")[:3] == ["Science advice", "Basis for assessment", "Assessment"]
    assert "It was 607 t (Figure 2)." in words(path)
    assert "assessed separately" not in words(path)
    assert "The survey alone disagrees" in words(path)
    for row in query(folder, "from marts.harvest_advice where harvest_year = 2022"):
        assert f"harvest of {row['projected_harvest_t']:,.0f} t for 2022" in words(path)
    assert_valid_word(path)

    data = pl.read_csv(folder / "reports/advisory-en-data.csv")
    assert data["Panel"].unique(maintain_order=True).to_list() == [
        "Catch",
        "Stock index",
        "Exploitation",
        "Recruitment",
    ]
    for series, sql in {
        "Landings": "select landing_t from marts.landings",
        "Main indicator": "select main_indicator from marts.stock_status",
        "LRP": "select lrp from marts.stock_status",
        "Exploitation index": "select 100 * exploitation_index from marts.exploitation_index",
    }.items():
        expected = column(folder, f"{sql} where stock = 'sept_iles' order by year")
        assert data.filter(Stock="Sept-Îles", Series=series)["Value"].to_list() == pytest.approx(expected, abs=1e-4)


def test_a_fault_names_its_file_in_the_advisory_folder(own, cli):
    folder = own("empty")
    write_text(folder, "advisory/stauts.en.md", "Text")
    write_text(folder, "advisory/trends.en.md", "\n{{ figure.indicator }}")
    code, _, err = cli("report", *ADVISORY, "-w", folder)
    assert code == 1
    assert "report/advisory/stauts.en.md: The advisory report has no section 'stauts'. Did you mean" in err
    assert "report/advisory/trends.en.md, line 2" in err


@pytest.mark.ci
def test_four_stocks_take_at_most_twelve_pages_with_every_word_allowed(own, cli, tmp_path):
    folder = own("shipped_production")
    for name, n_words in {
        "status": 300,
        "stock-structure": 150,
        "data": 200,
        "ecosystem": 300,
        "uncertainty": 500,
    }.items():
        write_text(folder, f"advisory/{name}.fr.md", "crevette de " * (n_words // 2))
    assert n_pages(reported(cli, folder, *ADVISORY, lang="fr", form="docx"), tmp_path) <= 12
