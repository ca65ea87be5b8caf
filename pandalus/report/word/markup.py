"""The parts of a Word document for which python-docx has no call: fields, bookmarks, links and lists.

They are added to a paragraph's XML element `_p`, which python-docx keeps private.
`tests/report/test_word.py` reads each back.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.parts.numbering import NumberingPart
from docx.text.paragraph import Paragraph

_INDENT_TWIPS = 420


def element(tag: str, *children: Any, **attributes: object) -> Any:
    new_element = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    new_element.extend(children)
    return new_element


def append(paragraph: Paragraph, new_element: Any) -> None:
    paragraph._p.append(new_element)


def begin_field(paragraph: Paragraph, instruction: str) -> None:
    code = element("instrText")
    code.text = f" {instruction} "
    code.set(qn("xml:space"), "preserve")
    for part in (element("fldChar", fldCharType="begin"), code, element("fldChar", fldCharType="separate")):
        paragraph._p.append(element("r", part))


def end_field(paragraph: Paragraph) -> None:
    paragraph._p.append(element("r", element("fldChar", fldCharType="end")))


def add_field(paragraph: Paragraph, instruction: str, shown: str) -> None:
    """Add a field, which Word keeps up to date. `shown` is its present value."""
    begin_field(paragraph, instruction)
    paragraph.add_run(shown)
    end_field(paragraph)


@contextmanager
def bookmark_around(paragraph: Paragraph, name: str) -> Iterator[None]:
    """Put a bookmark around what is added in the `with` block. Its name must end in a unique number."""
    number = int("".join(filter(str.isdigit, name)))
    paragraph._p.append(element("bookmarkStart", id=number, name=name))
    yield
    paragraph._p.append(element("bookmarkEnd", id=number))


@contextmanager
def link_around(paragraph: Paragraph, *, bookmark: str | None = None, address: str | None = None) -> Iterator[None]:
    """Make a link of what is added in the `with` block."""
    n_before = len(paragraph._p)
    yield
    link = element("hyperlink", *paragraph._p[n_before:])
    if address:
        link.set(qn("r:id"), paragraph.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True))
    else:
        link.set(qn("w:anchor"), bookmark)
    paragraph._p.append(link)


def _numbering(part: Any) -> Any:
    try:
        return part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element
    except KeyError:
        new = NumberingPart(
            PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, element("numbering"), part.package
        )
        part.relate_to(new, RELATIONSHIP_TYPE.NUMBERING)
        return new.element


def list_indent_twips(depth: int) -> int:
    return _INDENT_TWIPS * (depth + 1)


def new_list(part: Any, first_number: int | None, depth: int) -> int:
    """Define a new list in a document, and return its identifier. Each list has its own, so that its count restarts."""
    numbering = _numbering(part)
    number = max(map(int, numbering.xpath("w:abstractNum/@w:abstractNumId")), default=0) + 1
    level = element(
        "lvl",
        element("start", val=1 if first_number is None else first_number),
        element("numFmt", val="bullet" if first_number is None else "decimal"),
        element("lvlText", val="\u2022" if first_number is None else "%1."),
        element("pPr", element("ind", left=list_indent_twips(depth), hanging=_INDENT_TWIPS)),
        ilvl=0,
    )
    # The format wants every definition before the first list that uses one.
    place = len(numbering.xpath("w:numPicBullet | w:abstractNum"))
    numbering.insert(place, element("abstractNum", level, abstractNumId=number))
    return int(numbering.add_num(number).numId)
