"""The Word document, as Word and LibreOffice read it."""

import re
import shutil
import subprocess
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.shared import Mm, Pt
from PIL import Image

from tests.support.folders import REPOSITORY, query
from tests.support.report_text import assert_valid_word, find, paragraphs, reported, words, write_text

FEW = ("--sections", "summary", "abstract", "advice")


@pytest.fixture
def folder(own):
    folder = own("shipped")
    shutil.copytree(REPOSITORY / "report", folder / "report")
    return folder


def test_its_parts_are_word_s_own_and_its_headlines_the_marts(folder, cli):
    write_text(
        folder, "advice.fr.md", "## Étapes\n\n3. trois\n4. quatre\n   - dedans\n\n> Cité, [ici](https://example.org/a)."
    )
    path = reported(cli, folder, *FEW, form="docx", lang="fr")
    headings = [*paragraphs(path, "Heading1"), *paragraphs(path, "Heading2")]
    assert (headings[1], headings[-1]) == ("Résumé", "Étapes")
    assert [*paragraphs(path, "toc1"), *paragraphs(path, "toc2")] == headings
    fields = [each.split() for each in find(path, "//w:instrText/text()")]
    assert sorted(field[1] for field in fields if field[0] == "SEQ") == ["Figure"] * 3 + ["Tableau"] * 4
    targets = {field[1] for field in fields if field[0] in ("REF", "PAGEREF")}
    assert len(headings) < len(targets)
    assert targets <= set(find(path, "//w:bookmarkStart/@w:name"))
    assert len(find(path, "//w:fldChar[@w:fldCharType='begin']")) == len(
        find(path, "//w:fldChar[@w:fldCharType='end']")
    )
    assert "(figure 1)" in words(path)
    assert len(find(path, "//w:tbl")) == len(find(path, "//w:tbl/w:tr[1]/w:trPr/w:tblHeader")) == 9
    assert [len(each) > 60 for each in find(path, "//*[local-name()='docPr']/@descr")] == [True] * 3
    assert len(find(path, "//w:tblPr/w:tblDescription/@w:val")) >= 2
    assert len(find(path, "//w:p/w:pPr/w:numPr")) >= 3
    assert len(find(path, "//w:hyperlink[not(@w:anchor)]")) == 1
    assert set(find(path, "//w:lang/@w:val", "styles")) == {"fr-CA"}
    assert "3" in find(path, "//w:abstractNum/w:lvl[w:numFmt/@w:val='decimal']/w:start/@w:val", "numbering")

    advice = query(folder, "from marts.harvest_advice where harvest_year = 2022 order by tac_t")
    cards = [{row.cells[0].text: row.cells[1].text for row in table.rows} for table in docx.Document(path).tables[1:5]]
    shown = [
        [
            float(re.sub(r"[^\d.]", "", text.replace(",", ".")))
            for label, text in card.items()
            if label.startswith(("Indic", "Prélè", "Avis"))
        ]
        for card in cards
    ]
    assert sorted(shown, key=lambda each: each[-1]) == [
        [
            round(row["main_indicator"], 3),
            *(round(row[key]) for key in ("projected_harvest_t", "conditioned_harvest_t", "tac_t")),
        ]
        for row in advice
    ]
    assert_valid_word(path)


def test_a_template_gives_styles_and_page_but_no_text(folder, cli, tmp_path):
    template = docx.Document()
    template.styles["Heading 1"].font.size = Pt(31)
    template.styles["Caption"].delete()
    template.sections[0].page_width = Mm(148)
    template.sections[0].header.paragraphs[0].text = "Our department"
    template.add_paragraph("Type here")
    template.add_section()
    template.part.drop_rel(next(key for key, each in template.part.rels.items() if each.reltype.endswith("numbering")))
    template.save(tmp_path / "saved.docx")
    with zipfile.ZipFile(tmp_path / "saved.docx") as old, zipfile.ZipFile(folder / "report/template.dotx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b".document.main+", b".template.main+"))
    path = reported(cli, folder, *FEW, form="docx")
    word = docx.Document(path)
    [page] = word.sections
    assert (word.styles["Heading 1"].font.size, page.header.paragraphs[0].text) == (Pt(31), "Our department")
    assert "Type here" not in words(path)
    width = page.page_width - page.left_margin - page.right_margin
    widths = [each.width for each in word.inline_shapes] + [
        sum(column.width for column in table.columns) for table in word.tables
    ]
    assert max(widths) == pytest.approx(width, rel=0.005)


@pytest.mark.parametrize("saved_by", ["python-docx", pytest.param("LibreOffice", marks=pytest.mark.ci)])
def test_a_template_leaves_only_its_styles_and_headers_in_a_valid_package(folder, cli, tmp_path, saved_by):
    template, path = docx.Document(), tmp_path / "template.docx"
    Image.new("RGB", (9, 9)).save(tmp_path / "logo.png")
    template.sections[0].header.paragraphs[0].add_run().add_picture(str(tmp_path / "logo.png"))
    template.add_comment(template.add_heading("SECRET").runs, "SECRET")
    template.core_properties.subject = "SECRET"
    for kind in ("footnotes", "diagramData") if saved_by == "python-docx" else ():
        part = Part(PackURI(f"/word/{kind}.xml"), "application/xml", b"<a>SECRET</a>", template.part.package)
        template.part.relate_to(part, RELATIONSHIP_TYPE.STYLES.replace("styles", kind))
    template.save(path)
    if saved_by == "python-docx":
        shutil.copy(path, folder / "report")
    elif shutil.which("soffice"):
        profile = f"-env:UserInstallation={tmp_path.as_uri()}/profile"
        subprocess.run(
            ["soffice", profile, "--convert-to", "docx:MS Word 2007 XML", "--outdir", folder / "report", path],
            check=True,
        )
    else:
        pytest.skip("LibreOffice is not installed")
    report = reported(cli, folder, *FEW, form="docx")
    with zipfile.ZipFile(report) as package:
        names = package.namelist()
        assert (len(set(names)), [name for name in names if b"SECRET" in package.read(name)]) == (len(names), [])
        ids = [each for name in names for each in re.findall(rb'docPr id="(\d+)"', package.read(name))]
    assert len(set(ids)) == len(ids) > 3
    styles = [name.lower() for name in find(report, "//w:style/w:name/@w:val", "styles")]
    assert len(set(styles)) == len(styles)
    assert_valid_word(report)


def test_a_template_s_style_of_the_wrong_kind_is_named(folder, cli):
    template = docx.Document()
    template.styles.add_style("Report Table", WD_STYLE_TYPE.PARAGRAPH)
    template.save(folder / "report/Template.docx")
    code, _, err = cli("report", "--format", "docx", "--sections", "summary", "-w", folder)
    assert (code, "report/Template.docx: Its style Report Table must be a table style" in err) == (1, True)


@pytest.mark.ci
def test_a_document_that_was_edited_is_not_overwritten(folder, cli):
    only = ("--sections", "summary")
    reported(cli, folder, *only, form="docx")
    word = docx.Document(path := reported(cli, folder, *only, form="docx"))
    word.add_paragraph("An afternoon's work")
    word.core_properties.last_modified_by = "A biologist"
    word.save(path)
    reported(cli, folder, *only, form="docx")
    assert sorted(each.name for each in path.parent.iterdir()) == ["assessment-en-edited-1.docx", "assessment-en.docx"]
    assert "An afternoon's work" in words(path.with_name("assessment-en-edited-1.docx"))


@pytest.mark.thorough
@pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")), reason="LibreOffice or pdftotext is not installed"
)
def test_libreoffice_lays_out_the_example_with_no_stranded_caption(folder, cli, tmp_path):
    path = reported(cli, folder, form="docx", lang="fr")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, path],
        check=True,
        capture_output=True,
    )
    pdf = tmp_path / "assessment-fr.pdf"
    pages = subprocess.run(["pdftotext", "-layout", pdf, "-"], check=True, capture_output=True, text=True).stdout.split(
        "\f"
    )
    images = subprocess.run(["pdfimages", "-list", pdf], check=True, capture_output=True, text=True).stdout
    with_captions = [
        str(number) for number, page in enumerate(pages, start=1) for _ in re.findall(r"^ *Figure\s\d+\. ", page, re.M)
    ]
    assert re.findall(r"^ *(\d+) +\d+ image", images, re.M) == with_captions
    assert len(with_captions) > 15
    after_captions = [page[match.end() :] for page in pages for match in re.finditer(r"^ *Tableau\s\d+\. ", page, re.M)]
    assert len(after_captions) > 15
    assert min(len(list(filter(str.strip, text.splitlines()))) for text in after_captions) >= 5
