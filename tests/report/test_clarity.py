"""What a reader could take the wrong way: the cards, the breaks in a series, the headings and the sentences."""

import re

import numpy as np
import polars as pl
import pytest

from pandalus.flows.pipeline import run_workspace
from pandalus.report import headlines
from pandalus.report.blocks import Table
from pandalus.report.document import GeneratedBlocks
from pandalus.report.sections import SECTIONS
from pandalus.report.writing import open_report
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import REPOSITORY, column, one, put
from tests.support.report_text import reported, words


def section_blocks(folder, section):
    with open_report(Workspace(folder)) as report:
        return GeneratedBlocks(report).of_section(next(each for each in SECTIONS if each.name == section))


def canvas_of(blocks, name):
    return next(block for block in blocks if block.kind == "figure" and block.name == name).picture.canvas


def years_joined(line):
    """The pairs of years that a line joins."""
    x, y = line.get_xydata().T
    return {(x[at], x[at + 1]) for at in np.flatnonzero(np.isfinite(y[:-1] + y[1:]))}


@pytest.mark.ci
def test_an_off_year_says_so_and_warns_of_a_tac_far_over_the_harvest(own, cli):
    folder = own("shipped")
    rows = [
        f"{stock},2022,{sex},{npue},{million}"
        for stock, npue, million in (("sept_iles", 3000, 300), ("anticosti", 30000, 2500))
        for sex in ("male", "female")
    ]
    put(folder, "supplied_indices/2022.csv", "\n".join(["stock,year,sex,npue_n_h,abundance_million", *rows]))
    settings = folder / "pandalus.toml"
    settings.write_text("final_year = 2022\n" + settings.read_text())
    run_workspace(folder)
    marked = "select stock from marts.harvest_advice where harvest_year = 2023 and note_codes like '%tac_over_harvest%'"
    assert column(folder, marked) == ["sept_iles"]
    text = words(reported(cli, folder, "--sections", "summary"))
    assert text.count("Not a decision year: the TAC of 2022 is carried over") == 2
    assert "far above the harvest that the rule gives: Sept-Îles." in text
    assert "+0%" not in text


def test_each_comparison_names_its_base_and_the_advice_is_named(own):
    with open_report(Workspace(own("shipped"))) as report:
        summary = headlines.make_headlines(report)
        assert headlines.list_warnings(report, summary) == summary.disagreements != []
    lines = {line.key: f"{line.label}: {line.detail}".replace("\u00a0", " ") for line in summary.cards[1].lines}
    assert lines["projected_harvest_t"].endswith("\u221219% from that projected for 2021 (7,742 t)")
    assert lines["tac_t"] == "Advice: TAC by the rule: +22% from the TAC of 2021 (5,123 t)"
    assert "the TAC does not follow it" in lines["conditioned_harvest_t"]


def test_categories_are_shown_and_a_biomass_of_all_sizes_says_so(own):
    folder = own("toy_animals")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("delete from marts.harvest_advice")
    with open_report(Workspace(folder)) as report:
        labels = [line.label.lower() for card in headlines.make_headlines(report).cards for line in card.lines]
        assert labels[0] == "biomass, all sizes"
        assert set() < set(report.categories.values()) <= set(labels)


def test_supplied_years_are_drawn_shaded_and_apart_from_computed_ones(own):
    folder = own("toy")
    supplied = [
        f"sept_iles,{year},core,{sex},{t}" for year in (1999, 2000) for sex, t in (("male", 10), ("female", 30))
    ]
    put(folder, "supplied_biomass/old.csv", "\n".join(["stock,year,coverage,sex,biomass_t", *supplied]))
    run_workspace(folder)
    canvas = canvas_of(section_blocks(folder, "survey"), "biomass")
    [ax] = [each for each in canvas.axes if each.get_title("left") == "Sept-Îles"]
    drawn = dict(ax.lines[0].get_xydata())
    assert (drawn[1999], drawn[2000], drawn[2001] > 0) == (40, 40, True)
    assert (1999, 2000) in years_joined(ax.lines[0])
    assert (2000, 2001) not in years_joined(ax.lines[0])
    assert "Supplied, in whole or in part" in ax.get_legend_handles_labels()[1]


def test_the_estuary_s_exploitation_breaks_where_its_area_grew_and_headings_stand_alone(built):
    blocks = section_blocks(built("shipped"), "risk")
    estuary, sept_iles = canvas_of(blocks, "exploitation").axes[:2]
    assert (2007, 2008) in years_joined(sept_iles.lines[0]) - years_joined(estuary.lines[0])
    assert estuary.get_legend_handles_labels()[1] == ["The survey's area grew"]
    tables = [block for block in blocks + section_blocks(built("shipped"), "advice") if isinstance(block, Table)]
    for table in tables:
        headings = [each.heading for each in table.columns]
        assert len(set(headings)) == len(headings)
        assert [each for each in headings if re.match("Its |Surely|Of$", each)] == []


def test_a_sound_tow_outside_the_design_is_not_called_failed(own):
    folder = own("empty")
    rows = [
        f"{name},2020-08-01,49.5,-66,0.02,{flags}"
        for name, flags in (("outside", "false,false"), ("torn", "false,true"))
    ]
    put(
        folder,
        "survey_tows/a.csv",
        "\n".join(["tow_id,date,latitude_deg,longitude_deg,swept_area_km2,valid,in_design", *rows]),
    )
    run_workspace(folder)
    assert column(folder, "select exclusion from records.survey_tows order by tow_id") == [
        "outside_design",
        "failed_tow",
    ]


def test_the_sentences_state_level_change_place_and_zone(built):
    folder = built("shipped")
    series = column(folder, "select main_indicator from marts.stock_status where stock = 'sept_iles' order by year")
    probability = one(folder, "from marts.advice_risk where (stock, harvest_year) = ('sept_iles', 2022)")[
        "cautious_pct"
    ]
    assert sorted(series).index(series[-1]) + 1 == 18
    assert section_blocks(folder, "advice")[1].text.replace("\u00a0", " ") == (
        "The main indicator was 1.151 in 2021. That is 13% lower than in 2020 (1.321). "
        "It is the 18th lowest of the 40 values since 1982. "
        f"The stock is in the cautious zone (probability {probability:.0f}%, with assumed CVs). "
        "By the survey alone, it is in the critical zone. "
        "The rule gives a harvest of 6,241 t for 2022. The TAC that follows is 6,241 t. "
        "The harvest conditioned on warming, which the TAC does not follow, is 5,305 t."
    )


def test_the_appendix_has_every_year_and_a_gap_is_no_zero(built):
    [table] = [block for block in section_blocks(built("shipped"), "series") if block.name == "series-landings"]
    rows = pl.DataFrame(table.rows)
    assert rows["year"].to_list() == list(range(1965, 2022))
    assert rows["estuary landing_t"][0] is None
    assert rows.select("^.* landing_t$").sum_horizontal().sum() == pytest.approx(
        column(built("shipped"), "select sum(landing_t) from marts.landings")[0]
    )


def test_maps_name_their_stocks(built):
    folder = built("toy")
    names = {text.get_text() for text in canvas_of(section_blocks(folder, "survey"), "map-stations").axes[0].texts}
    assert "Sept-Îles" in names


PAPERS = {"2022/027": (37, 74), "2012/006": (5, 13), "2013/002": (10, 11), "2003/116": (3, 5), "80/67": (12, 14)}


def test_the_map_of_the_papers_is_whole_and_names_what_exists(built):
    page = (REPOSITORY / "docs/reference/papers.md").read_text(encoding="utf-8")
    for part, (paper, counts) in zip(page.split("\n## ")[1:], PAPERS.items(), strict=True):
        assert paper in part.partition("\n")[0]
        for table, count in zip(part.split("| Figure |"), counts, strict=True):
            cells = ",".join(re.findall(r"^\| ([\d, -]+) \|", table, re.M))
            spans = [list(map(int, each.split("-"))) for each in cells.split(",")]
            assert sorted(number for ends in spans for number in range(ends[0], ends[-1] + 1)) == list(
                range(1, count + 1)
            )
    marts = set(re.findall(r"`(\w+)`", page))
    assert marts <= set(column(built("empty"), "select table_name from duckdb_tables() where schema_name = 'marts'"))


@pytest.mark.thorough
def test_the_figures_and_tables_that_the_map_names_are_made(built, own, cli):
    # The toy's bycatch is all of one vessel.
    settings = own("toy_papers") / "pandalus.toml"
    settings.write_text(settings.read_text().replace("min_vessels = 2", "min_vessels = 1"))
    folders = [*map(built, ("simulated_1", "simulated_crab", "example_1980")), settings.parent]
    listed = "".join(cli("report", "--names", "-w", folder)[1] for folder in folders)
    named = re.findall(
        r"`((?:figure|table)\.[\w-]+)`", (REPOSITORY / "docs/reference/papers.md").read_text(encoding="utf-8")
    )
    assert set(named) - set(listed.split()) == set()
