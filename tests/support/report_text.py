"""Reads the reports back, as their readers' programs would."""

import html
import re
import shutil
import subprocess
import zipfile

import pytest
from lxml import etree
from openxml_audit import OpenXmlValidator

NAMESPACES = {"w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main"}


def write_text(folder, name, text):
    (folder / "report" / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / "report" / name).write_bytes(text.encode() if isinstance(text, str) else text)


def reported(cli, folder, *options, lang="en", form="html"):
    """Run `pandalus report`, and return the path of the report."""
    code, _, err = cli("report", "--lang", lang, "--format", form, "-w", folder, *options)
    assert code == 0, err
    return folder / f"reports/{'advisory' if 'advisory' in options else 'assessment'}-{lang}.{form}"


def find(path, query, part="document"):
    """Run an XPath query on a part of a Word document."""
    with zipfile.ZipFile(path) as archive:
        return etree.fromstring(archive.read(f"word/{part}.xml")).xpath(query, namespaces=NAMESPACES)


def paragraphs(path, style=None):
    chosen = f"[w:pPr/w:pStyle/@w:val='{style}']" if style else ""
    return ["".join(each.xpath(".//w:t/text()", namespaces=NAMESPACES)) for each in find(path, f"//w:p{chosen}")]


def words(path):
    """All the text of a page or a document, with plain spaces."""
    if path.suffix == ".docx":
        text = "\n".join(paragraphs(path))
    else:
        text = html.unescape(
            re.sub("<[^>]*>", "", re.sub("<style.*?</style>", "", path.read_text(encoding="utf-8"), flags=re.S))
        )
    return re.sub("[\u00a0\u202f]", " ", text)


def assert_valid_word(path):
    """Check a document against the schemas of Office Open XML."""
    assert [
        f"{each.part_uri} {each.path}: {each.description}" for each in OpenXmlValidator().validate(path).errors
    ] == []


def n_pages(path, folder):
    """The number of pages that LibreOffice gives a document."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={folder.as_uri()}/profile"
    subprocess.run(["soffice", profile, "--convert-to", "pdf", "--outdir", folder, path], check=True)
    return len(re.findall(rb"/Type\s*/Page\b", (folder / path.with_suffix(".pdf").name).read_bytes()))
