"""The author's text: its placeholders, its faults and the plan of its sections."""

import io
import re
from unittest.mock import Mock

import pytest
from PIL import Image

from pandalus.flows.pipeline import run_workspace
from pandalus.flows.serving.scheduled import run_scheduled
from pandalus.report.author.markdown import AuthorText
from pandalus.report.language import Language
from pandalus.report.writing import write_reports
from pandalus.warehouse import connect
from pandalus.workspace import Workspace
from tests.support.folders import one, set_settings
from tests.support.report_text import paragraphs, reported, words, write_text

ABSTRACT = ("--sections", "abstract")


def picture(form="PNG"):
    Image.new("RGB", (60, 40), "red").save(file := io.BytesIO(), form)
    return file.getvalue()


@pytest.mark.thorough
def test_values_are_the_marts_and_follow_a_changed_index(own, cli):
    folder = own("shipped")
    text = """
        A {{ current_year }} B {{current_year + 1}} C {{ stock_status.main_indicator stock=sept_iles year=current_year }}
        D {{ harvest_advice.projected_harvest_t stock = sept_iles
        harvest_year=current_year+1 }} E {{ stock_status.zone stock=sept_iles year=2021 }}
        F {{ stock_status.stock stock=estuary year=current_year-1 }} G {{ landings.landing_t stock="estuary" year=2021 decimals=1 }}
        H {{ advice_risk.critical_pct stock=estuary harvest_year=2022 }} I {{ harvest_advice.harvest_year stock=estuary indicator_year=2021 }}
    """
    for lang in ("en", "fr"):
        write_text(folder, f"abstract.{lang}.md", re.sub(r"\n +", "\r\n", text).encode("utf-8-sig"))
    english = "A 2021 B 2022 C 1.151 D 6,241 E cautious zone F Estuary G 607.0 H < 1 I 2022"
    french = "A 2021 B 2022 C 1,151 D 6 241 E zone de prudence F Estuaire G 607,0 H < 1 I 2022"
    for form in ("html", "docx"):
        assert english in words(reported(cli, folder, *ABSTRACT, form=form))
        assert french in words(reported(cli, folder, *ABSTRACT, form=form, lang="fr"))

    path = next(folder.glob("data/raw/supplied_indices/*.csv"))
    path.write_text(re.sub(r"(sept_iles,2021,male,)\d+", r"\g<1>20000", path.read_text()))
    run_workspace(folder)
    now = one(folder, "from marts.harvest_advice where (stock, harvest_year) = ('sept_iles', 2022)")
    assert round(now["projected_harvest_t"]) != 6241
    assert f"C {now['main_indicator']:.3f} D {now['projected_harvest_t']:,.0f} E" in words(
        reported(cli, folder, *ABSTRACT, form="docx")
    )


FAULTS = {
    "{{ harvest_advise.tac_t }}": "Did you mean harvest_advice",
    "{{ landings.landing stock=estuary year=2021 }}": "has no column 'landing'",
    "{{ landings.landing_t stock=estuary year=2031 }}": "No public row of landings",
    "{{ landings.landing_t stock=estuary year=2020.6 }}": "No public row of landings",
    "{{ landings.landing_t stock=estuarie year=2021 }}": "Did you mean estuary",
    "{{ landings.landing_t stock=estuary }}": "Several rows of landings match",
    "{{ landings.landing_t stock=estuary year=2020 year=2021 }}": "with each column once",
    '{{ landings.landing_t stock="x\' or true --" year=2021 }}': "No public row",
    "{{ stock_status.main_indicator stock=estuary year=1984 }}": "has no main_indicator. There is no main indicator for this",
    "{{ logbook_catches.vessel_id }}": "is confidential",
    "{{ catch_at_length.summer_npue_n_h }}": "is withheld",
    "{{ landings.landing_t stock=estuary year=2021 decimals=many }}": "from 0 to 9",
    "{{ 7 * 7 }}": "Write it as",
    "{{ ''.__class__ }}": "There is no mart",
    "Here {{ current_year": "close it with }}",
    "Here { current_year }": "Open it with {{",
    "![Map](my map.png)": "has spaces",
    "> 95 % of them": "loses that sign",
    "{{ figure.indicater }}": "Did you mean indicator",
    "{{ figure.indicator }}": "Its section, advice, is left out",
    "See {{ show figure.indicator }}": "alone in a paragraph",
    "{{ show results.weather }}": "There are results of",
    "## On {{ table.advice }}": "cannot refer",
    "![Map](../outside.png)": "is not in report/",
    "![Map](linked.png)": "is not in report/",
    "![Map](https://example.org/a.png)": "is not in report/",
    "![Map](lost.png)": "There is no image",
    "![Map](abstract.en.md)": "Save it as PNG or JPEG",
    "[a page](elsewhere.html)": "A link must start",
}


def test_each_fault_names_its_file_and_line_and_nothing_is_written(own, cli):
    folder = own("shipped")
    (folder / "outside.png").write_bytes(picture())
    opening = "<!-- {{ not.read }}\nover two lines -->\n{{ current_year\n}}\n\n"
    write_text(folder, "abstract.en.md", opening + "\n\n".join(FAULTS))
    (folder / "report/linked.png").symlink_to(folder / "outside.png")
    write_text(folder, "conclusion.md", "No language")
    code, _, err = cli("report", "-w", folder, *ABSTRACT)
    lines = dict(re.findall(r"report/abstract.en.md, line (\d+): (.*)", err))
    assert (code, len(lines), list(folder.glob("reports/*"))) == (1, len(FAULTS), [])
    assert [typed for place, (typed, said) in enumerate(FAULTS.items()) if said not in lines[str(6 + 2 * place)]] == []
    assert "Call it conclusion.en.md" in err


@pytest.mark.parametrize(
    ("typed", "faults"),
    [
        ("2012. Closed\n2015. Lower\n", [(1, "numbered anew")]),
        ("1. One\n1. Two\n\nHarvests:\n\n- 558 t\n- 600 t\n", []),
        ("<!-- a\nb -->\nA temperature of\n- 1.5 degrees\n", [(4, "lose its sign")]),
        ("| a | b |\n|---|---|\n<!-- | 1 | 2 | -->\n| 3 | 4 | {{ x.y }} |\n", [(4, "more cells")]),
        ("```\n{{ x.y }}\n", [(1, "has no end")]),
        ("Text\n<!-- open", [(2, "has no end")]),
    ],
)
def test_what_markdown_would_change_is_a_fault(tmp_path, typed, faults):
    (path := tmp_path / "a.en.md").write_text(typed)
    AuthorText(path, Mock(t=Language("en")), 2021, None, found := []).read()
    assert [(each.line, said in each.message) for each, (_, said) in zip(found, faults, strict=True)] == [
        (line, True) for line, _ in faults
    ]


def test_what_people_type_is_printed_as_typed(tmp_path):
    typed = "5*3 and 2*4 in\n<!-- which? -->\n{{ current_year\u20131 }}\n\n[2]: DFO (2021)\n\n\u2022\tone\n\u2022\ttwo\n\nTable: Of *Sebastes* {#s}\n\n| *a* |\n|---|\n<!-- | 0 | -->\n| 1 |"
    (path := tmp_path / "a.en.md").write_text(typed, encoding="utf-8")
    sums, citation, items, table = AuthorText(path, Mock(t=Language("en")), 2021, None, found := []).read()
    assert (sums.text, citation.text, len(items.items), found) == ("5*3 and 2*4 in 2020", "[2]: DFO (2021)", 2, [])
    assert (table.name, table.caption, table.rows) == ("s", "Of Sebastes", [{"0": "1"}])
    assert [span.text for span in table.caption.spans + table.columns[0].heading.spans if "em" in span.styles] == [
        "Sebastes",
        "a",
    ]


def test_a_failure_that_nobody_foresaw_stops_no_scheduled_release(own, monkeypatch):
    folder = own("empty")
    write_text(folder, "abstract.en.md", "Text")
    monkeypatch.setattr(AuthorText, "read", Mock(side_effect=ZeroDivisionError))
    [written] = write_reports(Workspace(folder), ("en",), allow_faults=True)
    assert "ZeroDivisionError" in written.faults[0].message
    assert "Correct them before you share this" in words(written.page)


@pytest.mark.ci
def test_a_withheld_value_is_an_error_that_does_not_give_it(own, cli):
    folder = own("toy_fishery")
    write_text(folder, "abstract.en.md", "{{ annual_catch_effort.cpue_kg_h stock=sept_iles year=2001 decimals=4 }}")
    row = one(folder, "from marts.annual_catch_effort where (stock, year) = ('sept_iles', 2001)")
    value = f"{row['cpue_kg_h']:,.4f}"
    set_settings(folder, "[privacy]\nmin_vessels = 99")
    code, out, err = cli("report", "-w", folder, *ABSTRACT)
    assert (code, "may be withheld" in err, value in out + err) == (1, True, False)
    settings = folder / "pandalus.toml"
    settings.write_text(settings.read_text().replace("min_vessels = 99", "min_vessels = 1"))
    assert value in words(reported(cli, folder, *ABSTRACT))


@pytest.mark.parametrize("form", ["html", "docx"])
def test_names_and_markup_stay_text(own, cli, form):
    folder, name = own("shipped"), "<w:p>{{ x }}</w:p> *b* &amp;"
    with connect(folder / "warehouse.duckdb") as db:
        db.execute("update settings.stocks set name = ? where code = 'estuary'", [name + "\x0b" * (form == "docx")])
    text = "# <b>Title</b>\n\n{{ landings.stock stock=estuary year=2021 }}! <script>a</script> `{{ code }}` \\{{ y }} {% if %}"
    write_text(folder, "abstract.en.md", text)
    write_text(folder, "report.toml", 'title = "<w:t>{{ 1 }}"\nsections = ["summary", "abstract"]')
    path = reported(cli, folder, form=form)
    found = words(path)
    assert f"{name}! <script>a</script> {{{{ code }}}} {{{{ y }}}} {{% if %}}" in found
    assert (found.count(name), "<b>Title</b>" in found, "<w:t>{{ 1 }}" in found) == (3 + (form == "docx"), True, True)
    assert b"<script>" not in path.read_bytes()


@pytest.mark.thorough
def test_the_plan_orders_sections_and_the_text_takes_figures(own, cli):
    folder = own("shipped")
    write_text(folder, "Zones de pêche.jpg", picture("JPEG"))
    text = """# Mine
See {{ figure.zones-de-peche }}, {{ figure.cpue }}, {{ table.members }} and {{ figure.landings }}.

![The areas in {{ current_year }}.](<Zones de pêche.jpg>)

{{ show figure.cpue }}

Table: Who came. {#members}

| Group | Seats |
|---|--:|
| Science | 4 |
"""
    write_text(folder, "mine.en.md", text)
    write_text(folder, "other.fr.md", "# Autre\n\nSeulement en français.")
    write_text(
        folder, "report.toml", 'leave_out_empty = false\nsections = ["mine", "bycatch", "traps", "landings", "other"]'
    )
    path = reported(cli, folder, form="docx")
    assert paragraphs(path, "Heading1") == ["Mine", "Bycatch", "Trap fishery", "Landings and TAC", "Other"]
    assert "See Figure 1, Figure 2, Table 1 and Figure 3." in words(path)
    assert "no English version: report/other.en.md" in words(path)
    captions = [each.replace("\u00a0", " ") for each in paragraphs(path, "Caption")]
    assert [each[:21] for each in captions[:3]] == [
        "Figure 1. The areas i",
        "Figure 2. Nominal and",
        "Table 1. Who came.",
    ]
    page = words(reported(cli, folder))
    assert [each for each in captions if each not in page] == []
    assert paragraphs(reported(cli, folder, "--no-empty", form="docx"), "Heading1") == [
        "Mine",
        "Landings and TAC",
        "Other",
    ]
    assert cli("report", "-w", folder, "--sections", "landing")[0] == 2


@pytest.mark.ci
def test_the_outline_starts_sound_and_replaces_nothing(own, cli):
    folder = own("empty")
    write_text(folder, "abstract.en.md", "# Mine\n\nKept.")
    assert cli("report", "--outline", "-w", folder)[0] == 0
    assert len(list(folder.glob("report/*.md"))) == 14
    plan = folder / "report/report.toml"
    plan.write_text(re.sub(r"^# (sections|    |\])", r"\1", plan.read_text(), flags=re.M).replace("= true", "= false"))
    titles = paragraphs(reported(cli, folder, form="docx", lang="fr"), "Heading1")
    assert titles[1:5] == ["Résumé", "Introduction", "La pêche", "Le relevé de recherche"]
    assert "Kept." in words(reported(cli, folder))


@pytest.mark.ci
@pytest.mark.reports
def test_a_release_freezes_the_text_and_a_fault_stops_all_but_a_scheduled_one(own, cli, webhook):
    folder = own("shipped")
    set_settings(folder, f'[schedule]\nwebhook_url = "{webhook.url}"')
    run_workspace(folder)
    write_text(folder, "abstract.en.md", "# Abstract\n\nIt was {{ landings.landing_t stock=estuary year=2099 }} t.")
    write_text(folder, "template.docx", "not a document")
    write_text(folder, "report.toml", 'sections = ["summary", "abstract"]')
    code, _, err = cli("release", "A", "-w", folder)
    assert (code, "report/abstract.en.md, line 3" in err, (folder / "releases/A").exists()) == (1, True, False)

    run_scheduled(folder, annual=True)
    [release] = folder.glob("releases/annual-*")
    for form in ("html", "docx"):
        text = words(release / f"reports/assessment-en.{form}")
        assert "It was [MISSING] t." in text
        assert "Correct them before you share this: report/template.docx; report/abstract.en.md, line 3." in text
        assert (release / f"reports/assessment-fr.{form}").exists()
    assert "report/abstract.en.md, line 3 has a fault" in webhook.messages[0]["text"]
    assert cli("release", release.name, "--verify", "-w", folder)[0] == 0
    for name in ("report/abstract.en.md", "reports/assessment-fr.docx"):
        (release / name).chmod(0o644)
        (release / name).write_text("changed")
        assert name in cli("release", release.name, "--verify", "-w", folder)[2]
