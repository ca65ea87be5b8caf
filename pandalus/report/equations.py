"""Turns an equation in LaTeX into MathML for a web page, and into Office Math for Word."""

import html
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

import mathml2omml
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from latex2mathml.converter import convert_to_element

from pandalus.report.language import xml_safe

_KEPT_ATTRIBUTES = {"xmlns", "display", "mathvariant", "stretchy", "fence", "form", "accent", "width", "linethickness"}
"""The attributes of MathML that only lay it out. Others could hold a link or a style sheet."""


class EquationError(ValueError):
    """An equation cannot be typeset. The message says why."""


def to_mathml(latex: str, *, is_block: bool = False, fill: Callable[[str], str] = str) -> str:
    """The MathML of an equation. `fill` is applied to each piece of its text, once the LaTeX has been read.

    >>> to_mathml("B_t").partition("<mrow>")[2]
    '<msub><mi>B</mi><mi>t</mi></msub></mrow></math>'
    """
    try:
        root = convert_to_element(latex, display="block" if is_block else "inline")
    except Exception as error:  # The library's errors have no common class.
        raise EquationError("Check its braces, and that each command has all of its arguments.") from error
    for element in root.iter():
        if element.tag in ("mi", "mo") and (element.text or "").startswith("\\"):
            raise EquationError(f"The command {element.text} is not known.")
        element.attrib = {name: value for name, value in element.attrib.items() if name in _KEPT_ATTRIBUTES}
        # The library writes symbols as character references.
        element.text = element.text and xml_safe(fill(html.unescape(element.text)))
    mathml = ElementTree.tostring(root, encoding="unicode")
    to_office_math(mathml)
    return mathml


def to_office_math(mathml: str) -> Any:
    """The element `oMath` of an equation."""
    try:
        # The library closes the properties of an accent with the wrong tag, and leaves out a square root's degree.
        xml = mathml2omml.convert(mathml).replace('"/></m:groupChr><m:e>', '"/></m:groupChrPr><m:e>')
        xml = xml.replace("<m:rad><m:e>", '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>')
        equation = parse_xml(xml.replace("<m:oMath>", f"<m:oMath {nsdecls('m')}>", 1))
    except Exception as error:  # The library has no error of its own.
        raise EquationError("Word has no equivalent of a part of it. Write it more simply.") from error
    # Unless it is hidden, a limit that a sum lacks is shown as an empty box.
    for operator in equation.iter(qn("m:nary")):
        for limit in ("sub", "sup"):
            if not len(operator.find(qn(f"m:{limit}"))):
                operator[0].append(OxmlElement(f"m:{limit}Hide", {qn("m:val"): "1"}))
    return equation
