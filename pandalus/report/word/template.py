"""The empty document that a report is written into: the author's template, or ours."""

import io
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import docx
from docx.document import Document as Word
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Emu, Inches, Pt, RGBColor
from docx.styles import BabelFish

from pandalus.report.author.faults import ADVISORY_FOLDER, TextFault, name_in_folder
from pandalus.report.word.markup import add_field, element

TABLE_STYLE = "Report Table"
_STYLE_PARTS = ("/styles", "/numbering", "/theme", "/fontTable", "/settings")
_INK = "1D2733"


@dataclass(frozen=True)
class _Style:
    size_pt: float | None = None
    before_pt: float = 0
    after_pt: float = 7
    is_bold: bool | None = None
    is_italic: bool | None = None
    colour: str | None = None
    stays_with_next: bool | None = None
    indent_in: float = 0
    outline_level: int | None = None


_STYLES = {
    "Title": _Style(size_pt=20, before_pt=0, after_pt=14, is_bold=True, colour=_INK),
    "Subtitle": _Style(size_pt=12, after_pt=18),
    **{
        f"Heading {level}": _Style(
            size_pt=size_pt,
            before_pt=size_pt + 2,
            after_pt=6,
            is_bold=True,
            is_italic=level == 4 or None,
            colour=_INK,
            stays_with_next=True,
            outline_level=level - 1,
        )
        for level, size_pt in enumerate((15, 12.5, 11, 10.5), start=1)
    },
    "TOC Heading": _Style(size_pt=15, before_pt=18, is_bold=True, colour=_INK, stays_with_next=True),
    "toc 1": _Style(after_pt=2),
    "toc 2": _Style(after_pt=1, indent_in=0.2),
    "Caption": _Style(size_pt=9.5, before_pt=4, after_pt=4, is_italic=True),
    "Quote": _Style(is_italic=True, indent_in=0.4),
    "List Paragraph": _Style(after_pt=3),
    "footnote text": _Style(size_pt=9, after_pt=2),
    "Report Figure": _Style(before_pt=10, after_pt=0, stays_with_next=True),
    "Report Cell": _Style(size_pt=8.5, before_pt=1, after_pt=1),
    "Report Note": _Style(size_pt=8, after_pt=2, colour="525C69"),
    "Report Warning": _Style(is_bold=True, colour="A33400"),
}
"""The paragraph styles that a report uses. Any that a template lacks are added to it."""


def text_width(word: Word) -> Emu:
    page: Any = word.sections[-1]
    return Emu(page.page_width - page.left_margin - page.right_margin)


def _set_style(style: Any, wanted: _Style) -> None:
    font, layout = style.font, style.paragraph_format
    font.size = Pt(wanted.size_pt) if wanted.size_pt else None
    font.bold, font.italic = wanted.is_bold, wanted.is_italic
    font.color.rgb = RGBColor.from_string(wanted.colour) if wanted.colour else None
    layout.space_before, layout.space_after = Pt(wanted.before_pt), Pt(wanted.after_pt)
    layout.keep_with_next, layout.left_indent = wanted.stays_with_next, Inches(wanted.indent_in)
    if wanted.outline_level is not None:
        style.element.get_or_add_pPr().append(element("outlineLvl", val=wanted.outline_level))


def _add_missing_styles(word: Word) -> None:
    for name, wanted in _STYLES.items():
        if name not in word.styles:
            style: Any = word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=not name.startswith("Report"))
            style.base_style = word.styles.default(WD_STYLE_TYPE.PARAGRAPH)
            _set_style(style, wanted)
            if name.startswith("toc"):
                style.paragraph_format.tab_stops.add_tab_stop(
                    text_width(word), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS
                )
            if name == "Report Cell":
                style.paragraph_format.line_spacing = 1
            if name == "Report Figure":
                style.paragraph_format.line_spacing, style.paragraph_format.alignment = 1, WD_ALIGN_PARAGRAPH.CENTER
    if TABLE_STYLE not in word.styles:
        lines = [
            element(side, val="single", sz=8 if is_edge else 2, color=_INK if is_edge else "C5C9CF")
            for side, is_edge in (("top", True), ("bottom", True), ("insideH", False))
        ]
        margins = element("tblCellMar", *(element(side, w=70, type="dxa") for side in ("left", "right")))
        table: Any = word.styles.add_style(TABLE_STYLE, WD_STYLE_TYPE.TABLE)
        table.element.append(element("tblPr", element("tblBorders", *lines), margins))


def _default_template() -> Word:
    word: Any = docx.Document()
    _drop_other_parts(word)
    for name in _STYLES:
        if name in word.styles:
            word.styles[name].delete()
    normal, page = word.styles["Normal"], word.sections[0]
    normal.font.name, normal.font.size = "Arial", Pt(10.5)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(7), 1.05
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Inches(1)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    add_field(footer, "PAGE", "1")
    for setting in word.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    return word  # type: ignore[no-any-return]


def _as_document(path: Path) -> io.BytesIO:
    """The bytes of a .docx or .dotx file, as a .docx."""
    # The two differ by one word in their list of content types, and python-docx refuses a .dotx.
    with zipfile.ZipFile(path) as template, zipfile.ZipFile(copy := io.BytesIO(), "w") as document:
        for name in template.namelist():
            part = template.read(name)
            document.writestr(
                name, part.replace(b".template.main+", b".document.main+") if name == "[Content_Types].xml" else part
            )
    return copy


def _remove_content(word: Word) -> Word:
    """Remove a template's own text, and the parts that came with it."""
    body, page = word.element.body, word.sections[-1]
    for name in (
        "orientation",
        "page_width",
        "page_height",
        *(f"{side}_margin" for side in ("top", "bottom", "left", "right")),
    ):
        setattr(page, name, getattr(word.sections[0], name))
    # The last section may take its header and footer from an earlier one, which is about to go.
    for kind in ("headerReference", "footerReference"):
        for variant in ("default", "first", "even"):
            if references := body.xpath(f".//w:sectPr/w:{kind}[@w:type='{variant}']"):
                # python-docx has no public way to give one section the header or footer of another.
                page._sectPr.insert(0, references[-1])
    body.clear_content()
    _drop_other_parts(word)
    _normalize_style_names(word)
    return word


def _drop_other_parts(word: Word) -> None:
    """Drop every part of a template but its styles, headers and footers."""
    # Notes, comments, diagrams and properties may hold anyone's text.
    used = set(word.element.xpath("//w:sectPr/*/@r:id"))
    for key, relation in list(word.part.rels.items()):
        if not (key in used or relation.reltype.endswith(_STYLE_PARTS)):
            del word.part.rels[key]
    package: Any = word.part.package
    for key, relation in list(package.rels.items()):
        if relation.is_external or relation.target_part is not word.part:
            del package.rels[key]
    settings = word.settings.element
    for each in settings.xpath("w:footnotePr | w:endnotePr | w:docVars | w:mailMerge | w:attachedTemplate"):
        settings.remove(each)
    word.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS).rels.clear()


def _normalize_style_names(word: Word) -> None:
    """Spell the names of the styles as Word does."""
    # LibreOffice saves Word's `heading 1` as `Heading 1`, under which python-docx does not find it.
    spellings = {name.lower(): BabelFish.ui2internal(name) for name in _STYLES}
    seen = set()
    for style in word.styles.element.style_lst:
        name = (style.name_val or "").lower()
        # It may also save one style under both spellings.
        style.name_val = f"{name} {style.styleId}" if name in seen else spellings.get(name, style.name_val)
        seen.add(name)


def _set_language(word: Word, code: str) -> None:
    styles = word.styles.element
    for old in styles.xpath(".//w:lang"):
        old.getparent().remove(old)
    for style in [word.styles.default(WD_STYLE_TYPE.PARAGRAPH), *(word.styles[name] for name in _STYLES)]:
        if style is not None:
            style.element.get_or_add_rPr().insert_element_before(
                element("lang", val=f"{code}-CA"), "w:eastAsianLayout", "w:specVanish", "w:oMath"
            )
    word.core_properties.language = f"{code}-CA"


def _complete_template(word: Word, language: str) -> Word:
    _add_missing_styles(word)
    _set_language(word, language)
    return word


def open_template(folder: Path, language: str, faults: list[TextFault]) -> Word:
    """Open the author's template for this language, or else the one for both languages, or else the default.

    An advisory report with no template of its own takes that of the assessment report.
    """
    present = {path.name.lower(): path for path in folder.glob("*")}
    names = [f"template{part}.{kind}" for part in (f".{language}", "") for kind in ("docx", "dotx")]
    if path := next(filter(None, map(present.get, names)), None):
        try:
            word = _remove_content(docx.Document(_as_document(path)))
            kinds = dict.fromkeys(_STYLES, WD_STYLE_TYPE.PARAGRAPH) | {TABLE_STYLE: WD_STYLE_TYPE.TABLE}
            wrong = [name for name, kind in kinds.items() if name in word.styles and word.styles[name].type != kind]
            if not wrong:
                return _complete_template(word, language)
            message = f"Its style {wrong[0]} must be a {kinds[wrong[0]].name.lower()} style. Delete it, or make it again as one."
            faults.append(TextFault(name_in_folder(path), None, message))
        except Exception:  # The library has no error of its own for a damaged file.
            faults.append(
                TextFault(name_in_folder(path), None, "It cannot be used. Open it in Word, and save it again as .docx.")
            )
    elif folder.name == ADVISORY_FOLDER:
        return open_template(folder.parent, language, faults)
    return _complete_template(_default_template(), language)
