"""What a biologist checks before signing: true methods, each note once, no code names, and scientific text."""

import re
from collections import Counter
from dataclasses import replace
from unittest.mock import Mock

import pytest

from pandalus.notes.catalogue import LANGUAGES, entries
from pandalus.notes.wording import _for_readers
from pandalus.report.advisory import assembly as advisory
from pandalus.report.author.markdown import AuthorText
from pandalus.report.author.plan import ReportPlan
from pandalus.report.blocks import Figure, ItemList, Paragraph, Table, Text
from pandalus.report.document import assemble
from pandalus.report.drawing import Drawing
from pandalus.report.equations import to_mathml
from pandalus.report.language import Language
from pandalus.report.methods.passages import wording
from pandalus.report.writing import open_report
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import needs_real_data, set_settings
from tests.support.report_text import assert_valid_word, find, reported, words, write_text

CODE_NAME = re.compile(r"\w_\w|`|\b(?:marts|audit)\.")


def texts_of(document, block):
    """The paragraphs of a block, and its shorter texts."""
    match block:
        case Figure():
            return [block.caption], []
        case Table():
            cells = [document.report.format_cell(each, row[each.key]) for row in block.rows for each in block.columns]
            notes = [row["text"] for row in block.rows] if block.name == "findings" else []
            return [block.caption, *notes], [*cells, *(each.heading for each in block.columns)]
        case ItemList():
            return [paragraph.text for [paragraph] in block.items], []
        case Text():
            return [block.lead + block.text], []
        case Paragraph(level=0):
            return [block.text], []
    return [], []


def documents(folder, languages=LANGUAGES):
    """Both documents in each language, with no picture drawn."""
    with open_report(Workspace(folder)) as results:
        for code in languages:
            report = replace(results, t=Language(code), pictures=Mock())
            for build in (assemble, advisory.assemble):
                yield build(report, folder / "no-text", ReportPlan(), [])


def methods_of(folder):
    document, _ = documents(folder, ["en"])
    chapters = {each.name: each.blocks for each in document.chapters}
    text = " ".join(getattr(each, "text", "") for name in ("methods", "references") for each in chapters[name])
    return text.replace("\u00a0", " "), {row["name"] for row in chapters["settings"][-1].rows}


@pytest.mark.parametrize(
    "name",
    [
        "shipped_production",
        "toy",
        *(
            pytest.param(name, marks=pytest.mark.ci)
            for name in ("simulated_1", "simulated_crab", "example_1980", "toy_other_fishery")
        ),
        *(
            pytest.param(name, marks=[pytest.mark.ci, needs_real_data])
            for name in ("real_untouched", "real_crab_untouched", "real_halibut")
        ),
    ],
)
def test_no_code_name_is_shown_and_nothing_is_printed_twice(own, name):
    for document in documents(own(name)):
        chapters = [each for each in document.chapters if each.name != "settings"]
        found = [
            texts_of(document, block)
            for block in [*document.small_print, *(block for each in chapters for block in each.blocks)]
        ]
        long = [*document.warnings, *(text for paragraphs, _ in found for text in paragraphs if text)]
        assert [
            text for text in [*long, *(text for _, cells in found for text in cells)] if CODE_NAME.search(text)
        ] == []
        assert [text for text, n in Counter(long).items() if n > 1] == []
        assert len(long) > 5


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_note_says_something_to_a_reader_who_has_no_files(language):
    remedies = {entry.remedy for entry in entries().values()}
    notes = {
        code: getattr(entry, language)
        for code, entry in entries().items()
        if entry.severity != "problem" and code not in remedies
    }
    assert [code for code, text in notes.items() if not _for_readers(text)] == []


def test_each_passage_has_the_same_values_in_both_languages_and_each_work_is_cited():
    passages = wording()["passage"].values()
    for passage in passages:
        english, french = (
            sorted(re.findall(r"\{[\w.]+\}", re.sub(r"\$.*?\$", "", passage[code]))) for code in LANGUAGES
        )
        assert english == french
        for latex in [passage.get("equation", "x"), *re.findall(r"\$(.*?)\$", passage["en"] + passage["fr"])]:
            assert "<mi" in to_mathml(latex)
    assert {name for each in passages for name in each.get("references", ())} == set(wording()["reference"])


def test_the_methods_describe_and_cite_only_what_was_done(own):
    supplied, settings = methods_of(own("shipped_production"))
    assert [each for each in ("krig", "Cressie", "Gavaris", "coastline") if each in supplied] == []
    assert all(each in supplied for each in ("finished estimates", "surplus production", "Winker, H.", "1,000 draws"))
    assert {"production.shape", "tac.threshold_pct"} <= settings
    assert [name for name in settings if name.startswith(("kriging", "vms", "cpue", "checks"))] == []

    folder = own("toy")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update settings.kriging set neighbours = 13, search = 'quadrant'")
    kriged, settings = methods_of(folder)
    assert "the 13 nearest tows in each of its four quadrants" in kriged
    assert ("Cressie, N" in kriged, "Winker" in kriged, "kriging.neighbours" in settings) == (True, False, True)


def test_a_species_takes_its_name_from_the_list(own):
    folder = own("toy")
    with connect(folder / "warehouse.duckdb") as db:
        db.execute(
            "insert into raw.species_list (code, name, name_fr, scientific_name) "
            "values ('999', 'eelpout', 'lycode', null), ('998', null, null, 'Gadus sp.'), ('792', 'perch', 'perche', null)"
        )
    with open_report(Workspace(folder)) as report:
        names = [replace(report, t=Language("fr")).species_name(code) for code in ("999", "998", "997", "redfish")]
    assert names == ["lycode", "Gadus sp.", "espèce 997", "sébaste"]


def test_the_first_page_shows_each_zone_that_the_evidence_gives(own, cli):
    folder = own("shipped_production")
    card = re.search(
        r'data-stock="sept_iles".*?</article>', reported(cli, folder, "--sections", "summary").read_text(), re.S
    )[0]
    zones = re.findall(r'class="zone (\w+)".*?data-field="(\w+)"', card)
    assert zones == [("cautious", "zone"), ("critical", "survey_zone"), ("critical", "model_zone")]
    path = reported(cli, folder, "--sections", "summary", form="docx")
    assert find(path, "(//w:tbl)[1]/w:tr[3]//w:shd/@w:fill") == ["FCF0CC", "F6D5C2", "F6D5C2"]


@pytest.mark.parametrize("form", ["html", "docx"])
def test_scientific_text_is_typeset_and_users_text_stays_text_in_it(own, cli, form):
    folder, name = own("shipped"), r"<b>$\frac{&amp;</m:t>"
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update settings.stocks set name = ? where code = 'estuary'", [name])
    stock = "{{ landings.stock stock=estuary year=2021 }}"
    text = rf"""CO~2~ per m^2^ and $\bar{{x}} = \sqrt{{y}} + \text{{<script>}}$.[^a]

$$ \sum_i x_i = {stock} \href{{javascript:x}}{{z}} $$

| Cell^[Inline *note*.] |
|---|
| $x_1$ |

[^a]: In {stock}, <script> and [a link](https://example.org).
"""
    write_text(folder, "abstract.en.md", text)
    path = reported(cli, folder, "--sections", "abstract", "methods", form=form)
    if form == "html":
        page = path.read_text()
        assert all(each in page for each in ("CO<sub>2</sub> per m<sup>2</sup>", "<msqrt>", 'id="footnote-2"'))
        assert ("<script" in page, "javascript" in page, words(path).count(name) >= 2) == (False, False, True)
        return
    assert find(path, "//w:r[w:t='2']/w:rPr/w:vertAlign/@w:val")[:2] == ["subscript", "superscript"]
    assert {name, "<script>"} <= set(find(path, "//*[local-name()='oMath']//*[local-name()='t']/text()"))
    assert find(path, "//w:footnoteReference/@w:id") == ["1", "2"]
    assert "".join(find(path, "//w:t/text()", "footnotes")) == f" In {name}, <script> and a link. Inline note."
    assert_valid_word(path)


def read(tmp_path, typed):
    (path := tmp_path / "a.en.md").write_text(typed, encoding="utf-8")
    return AuthorText(path, Mock(t=Language("en")), 2021, None, found := []).read(), found


@pytest.mark.parametrize(
    "typed", ["$5 to $10", "5 $ et 10 $", "2$/kg à 3$/kg", "($/kg) and ($/t)", "~5-~10 t", "x^2+y^2", "~5 or ~6"]
)
def test_money_and_signs_that_open_nothing_are_printed_as_typed(tmp_path, typed):
    [paragraph], faults = read(tmp_path, typed)
    assert (paragraph.text, faults) == (typed, [])


@pytest.mark.parametrize(
    ("typed", "line", "said"),
    [
        ("A\n\nB[^1]", 3, "has no text"),
        ("A\n\n[^1]: Lost", 3, "Nothing refers"),
        ("A[^1]\n\n[^1]: One\n\n[^1]: Two", 5, "Another footnote"),
        ("A[^1]\n\n[^1]: B^[C]", 3, "cannot have a footnote"),
        (r"$x^$", 1, "cannot be read"),
        (r"$\nothing x$", 1, r"\nothing is not known"),
    ],
)
def test_a_broken_footnote_or_equation_is_a_fault(tmp_path, typed, line, said):
    assert [(each.line, said in each.message) for each in read(tmp_path, typed)[1]] == [(line, True)]


@pytest.mark.ci
def test_a_figure_is_drawn_again_only_when_its_data_change(own, cli, monkeypatch):
    folder, drawn, render = own("shipped"), [], Drawing._render
    monkeypatch.setattr(Drawing, "_render", lambda self, **options: drawn.append(self.name) or render(self, **options))

    def redrawn():
        drawn.clear()
        return reported(cli, folder, "--sections", "landings", "cpue").read_text(), list(drawn)

    page, names = redrawn()
    assert {"landings", "cpue"} <= set(names)
    assert redrawn() == (page, [])
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update marts.landings set landing_t = 12345 where (stock, year) = ('estuary', 2021)")
    changed, names = redrawn()
    assert (names, "12,345" in changed) == (["landings", "landings-together"], True)
    set_settings(folder, "[privacy]\nmin_vessels = 4")
    assert "cpue" in redrawn()[1]
