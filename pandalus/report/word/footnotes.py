"""The footnotes of a Word document, for which python-docx has no call."""

from typing import Any

from docx.document import Document as Word
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.parts.story import StoryPart
from docx.text.paragraph import Paragraph

from pandalus.report.word.markup import element


def _footnotes_part(word: Word) -> Any:
    try:
        return word.part.part_related_by(RELATIONSHIP_TYPE.FOOTNOTES)
    except KeyError:
        rules = (
            element("footnote", element("p", element("r", element(kind))), type=kind, id=number)
            for number, kind in enumerate(("separator", "continuationSeparator"), start=-1)
        )
        package: Any = word.part.package
        part = StoryPart(
            PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, element("footnotes", *rules), package
        )
        word.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
        return part


def _mark(tag: str, **attributes: object) -> Any:
    return element("r", element("rPr", element("vertAlign", val="superscript")), element(tag, **attributes))


def add_footnote(word: Word) -> tuple[Any, Paragraph]:
    """Add an empty footnote. Return the run that refers to it, and the paragraph to write it in."""
    part = _footnotes_part(word)
    number, first = len(part.element) - 1, element("p", _mark("footnoteRef"))
    part.element.append(element("footnote", first, id=number))
    paragraph = Paragraph(first, part)
    paragraph.style = "footnote text"
    paragraph.add_run(" ")
    return _mark("footnoteReference", id=number), paragraph
