"""Reads one file of the author's Markdown into blocks, with its placeholders filled in."""

import re
import shlex
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode as Node
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.subscript import sub_plugin
from mdit_py_plugins.superscript import superscript_plugin

from pandalus.common.text import did_you_mean, fold
from pandalus.report.author.faults import PlaceholderError, TextFault, name_in_folder
from pandalus.report.author.images import read_image
from pandalus.report.author.source import MULTIPLICATION_MARK, PLACEHOLDER_MARK, MarkdownSource, Placeholder
from pandalus.report.author.values import look_up_value, resolve_year
from pandalus.report.blocks import (
    Block,
    Equation,
    Figure,
    ItemList,
    Paragraph,
    Quote,
    Span,
    StyledText,
    Table,
    TableColumn,
)
from pandalus.report.equations import EquationError, to_mathml
from pandalus.report.results import Report
from pandalus.workspace import read_text_file

_CAPTION = re.compile(r"(?:Table|Tableau)\s?:\s*(.+?)\s*(?:\{#([\w-]{1,60})\})?")
_IMAGE = re.compile(r"!\[[^]]*\]\(")
_LINK = re.compile("(https?://|mailto:)", re.I)
_PARSER = (
    MarkdownIt("commonmark", {"html": False})
    .enable("table")
    .use(footnote_plugin, move_to_end=False, always_match_refs=True)
    .use(
        dollarmath_plugin,
        allow_labels=False,
        allow_space=False,
        allow_digits=False,
        allow_blank_lines=False,
        double_inline=True,
    )
    .use(sub_plugin)
    .use(superscript_plugin)
    .disable("reference")
)
_PRICE_UNIT = tuple("/),.;")
"""What follows a dollar sign that is money, as in "($/kg) and ($/t)", and starts no equation."""
_DEEPEST_HEADING = 4

ShowBlocks = Callable[[str, str], list[Block]]
"""A function that returns the blocks of a kind and name, and takes them out of their own section."""


@dataclass
class AuthorText:
    """One Markdown file of the author's. Reading it adds its faults to `faults`."""

    path: Path
    report: Report
    current_year: int
    show: ShowBlocks
    faults: list[TextFault]
    references: list[tuple[tuple[str, str], int]] = field(default_factory=list)
    """The figures and tables that the text refers to, each with its line."""
    doubtful_lines: list[int] = field(default_factory=list)
    """The lines that quote a value which is provisional or needs review."""
    _source: MarkdownSource = field(default_factory=lambda: MarkdownSource(""))
    _used: set[Placeholder] = field(default_factory=set)
    _parsed: dict[str, Any] = field(default_factory=dict)
    """What the parser found besides the tree, which includes the text of inline footnotes."""
    _footnotes: dict[str, Node] = field(default_factory=dict)
    """The footnotes that nothing has yet referred to, by their labels."""

    def read(self) -> list[Block]:
        try:
            self._source = MarkdownSource(read_text_file(self.path))
        except (OSError, UnicodeError) as error:
            return [Paragraph([self._record_fault(None, f"It cannot be read: {error}.")])]
        root = Node(_PARSER.parse(self._source.text, self._parsed))
        for node in root.walk():
            if node.type == "footnote_reference" and self._footnotes.setdefault(node.meta["label"], node) is not node:
                self._record_fault(self._source.line_of(node), "Another footnote has this label. Give each its own.")
        blocks = self._blocks(root.children)
        for label, node in self._footnotes.items():
            self._record_fault(
                self._source.line_of(node), f"Nothing refers to this footnote. Put [^{label}] in the text."
            )
        for line, message in [*self._source.faults, *self._source.misreadings(root)]:
            self._record_fault(line, message)
        faulty_lines = {fault.line for fault in self.faults if fault.file == name_in_folder(self.path)}
        for each in self._source.placeholders:
            if each not in self._used and each.line not in faulty_lines:
                self._record_fault(
                    each.line, f"{each.typed}: It stands where nothing is printed. Move it into the text."
                )
        return blocks

    def _use_placeholder(self, number: str) -> Placeholder:
        self._used.add(placeholder := self._source.placeholders[int(number)])
        return placeholder

    def _record_fault(self, line: int | None, message: str) -> Span:
        """Record a fault, and return the mark that stands in its place if the report is written anyway."""
        self.faults.append(TextFault(name_in_folder(self.path), line, message))
        return Span(self.report.t("[MISSING]", "[MANQUANT]"), frozenset({"strong"}))

    def _restore_typed(self, text: str) -> str:
        return PLACEHOLDER_MARK.sub(lambda match: self._use_placeholder(match[1]).typed, text).replace(
            MULTIPLICATION_MARK, "*"
        )

    def _split_words(self, placeholder: Placeholder) -> list[str]:
        if placeholder.body is None:
            raise PlaceholderError("Open it with {{ and close it with }}, or write \\{ for a brace itself.")
        body = re.sub(
            r"(?<=current_year)\s*([+-])\s*", r"\1", " ".join(re.sub("[\u2013\u2212]", "-", placeholder.body).split())
        )
        try:
            return shlex.split(re.sub(" ?= ", "=", re.sub("[\u201c\u201d]", '"', body))) or [""]
        except ValueError:
            raise PlaceholderError("It has a quotation mark with no partner.") from None

    def _evaluate(self, placeholder: Placeholder, *, may_refer: bool) -> Span:
        t, (first, *others) = self.report.t, self._split_words(placeholder)
        kind, _, name = first.partition(".")
        if not others and (year := resolve_year(first, self.current_year)):
            return Span(str(year))
        if first == "show":
            raise PlaceholderError("Put it alone in a paragraph, outside any list, quotation or table.")
        if kind.lower() in ("figure", "table") and name and not others:
            if not may_refer:
                raise PlaceholderError("A heading, caption or cell cannot refer to a figure or table.")
            self.references.append((key := (kind.lower(), name), placeholder.line))
            word = t.caption_label(key[0])
            # French writes the word with a capital only at the start of a sentence.
            return Span(f"{word.lower() if t.code == 'fr' and kind.islower() else word}\u00a0", refers_to=key)
        if kind == "results":
            raise PlaceholderError(f"Write {{{{ show {first} }}}}, alone in a paragraph.")
        conditions = dict(each.split("=", 1) for each in others if "=" in each)
        if not name or len(conditions) < len(others):
            hint = did_you_mean(first, ["current_year"])
            raise PlaceholderError(
                f"Write it as {{{{ mart.column stock=CODE year=current_year }}}}, with each column once.{hint}"
            )
        value, is_doubtful = look_up_value(self.report, kind, name, conditions, self.current_year)
        if is_doubtful:
            self.doubtful_lines.append(placeholder.line)
        return Span(value)

    def _fill_placeholders(self, text: str, *, may_refer: bool) -> Iterator[Span]:
        for position, part in enumerate(PLACEHOLDER_MARK.split(text)):
            if position % 2 == 0:
                yield from [Span(part.replace(MULTIPLICATION_MARK, "*"))] if part else []
                continue
            placeholder = self._use_placeholder(part)
            try:
                yield self._evaluate(placeholder, may_refer=may_refer)
            except PlaceholderError as error:
                yield self._record_fault(placeholder.line, f"{' '.join(placeholder.typed.split())}: {error}")

    def _equation(self, latex: str, line: int, *, is_block: bool = False) -> Span:
        def fill(text: str) -> str:
            return "".join(span.text for span in self._fill_placeholders(text, may_refer=False))

        # A value is put in after the LaTeX has been read, so that it is never read as LaTeX.
        marked = PLACEHOLDER_MARK.sub(r"\\text{\g<0>}", latex.replace(MULTIPLICATION_MARK, "*"))
        try:
            return Span("", mathml=to_mathml(marked.strip(), is_block=is_block, fill=fill))
        except EquationError as error:
            return self._record_fault(line, f"This equation cannot be read. {error} Write \\$ for a dollar sign.")

    def _footnote(self, reference: Node, line: int) -> Span:
        if "label" not in reference.meta:
            inlines = [Node(self._parsed["footnotes"]["list"][reference.meta["id"]]["tokens"])]
        elif (node := self._footnotes.pop(reference.meta["label"], None)) is None:
            label = reference.meta["label"]
            return self._record_fault(
                line, f"The footnote [^{label}] has no text, or is used twice. Write its text as [^{label}]: The text."
            )
        elif any(child.type != "paragraph" for child in node.children):
            return self._record_fault(self._source.line_of(node), "A footnote can hold only paragraphs.")
        else:
            inlines, line = [child.children[0] for child in node.children], self._source.line_of(node)
        spans = [span for inline in inlines for span in (Span(" "), *self._spans(inline, line, may_refer=True))][1:]
        if any(span.footnote is not None for span in spans):
            return self._record_fault(line, "A footnote cannot have a footnote.")
        return Span("", footnote=tuple(spans))

    def _spans(
        self, node: Node, line: int, *, may_refer: bool, styles: frozenset[str] = frozenset(), link: str | None = None
    ) -> Iterator[Span]:
        for child in node.children:
            match child.type:
                case "text" if _IMAGE.search(child.content):
                    yield self._record_fault(
                        line, "If an image's name has spaces, write it as ![Caption](<my map.png>)."
                    )
                case "text":
                    for span in self._fill_placeholders(child.content, may_refer=may_refer):
                        yield Span(span.text, span.styles | styles, link, span.refers_to)
                case "code_inline":
                    yield Span(self._restore_typed(child.content), styles | {"code"}, link)
                case "math_inline" if child.content.startswith(_PRICE_UNIT):
                    yield from (
                        replace(span, styles=styles)
                        for span in self._fill_placeholders(f"${child.content}$", may_refer=may_refer)
                    )
                case "math_inline" | "math_inline_double":
                    yield self._equation(child.content, line)
                case "footnote_ref":
                    yield self._footnote(child, line)
                case "sub" | "sup" if _starts_with_number(child.next_sibling):
                    # In "~5-~10" and "x^2+y^2", the second sign closes nothing.
                    sign = Span(child.markup, styles, link)
                    yield from (sign, *self._spans(child, line, may_refer=may_refer, styles=styles, link=link), sign)
                case "softbreak" | "hardbreak":
                    yield Span(" " if child.type == "softbreak" else "\n")
                case "image":
                    yield self._record_fault(
                        line, "Put an image alone in a paragraph, outside any list, quotation or table."
                    )
                case "link":
                    address = str(child.attrs["href"])
                    if not _LINK.match(address) or "%EF%B7%90" in address:
                        yield self._record_fault(
                            line, "A link must start with https://, http:// or mailto:, and hold no placeholder."
                        )
                    else:
                        yield from self._spans(child, line, may_refer=may_refer, styles=styles, link=address)
                case _:
                    child_styles = styles | ({child.type} & {"strong", "em", "sub", "sup"})
                    yield from self._spans(child, line, may_refer=may_refer, styles=child_styles, link=link)

    def _styled_text(self, node: Node, line: int) -> str:
        return StyledText(list(self._spans(node, line, may_refer=False)))

    def _shown_blocks(self, inline: Node) -> list[Block] | None:
        """The blocks that a paragraph shows, or None unless it is a single `show` placeholder."""
        if not (match := PLACEHOLDER_MARK.fullmatch(inline.content)):
            return None
        placeholder = self._use_placeholder(match[1])
        words = (placeholder.body or "").split()
        if words[:1] != ["show"]:
            return None
        kind, _, name = " ".join(words[1:]).partition(".")
        try:
            return self.show(kind.lower(), name)
        except PlaceholderError as error:
            return [Paragraph([self._record_fault(placeholder.line, f"{placeholder.typed}: {error}")])]

    def _figure(self, image: Node, line: int) -> Block:
        address, description = str(image.attrs["src"]), self._styled_text(image, line)
        caption = "".join(
            span.text for span in self._fill_placeholders(str(image.attrs.get("title", "")), may_refer=False)
        )
        try:
            if not description.strip():
                raise PlaceholderError("An image needs its caption, as ![The study area.](map.png).")
            picture = read_image(self.path.parent, address)
        except PlaceholderError as error:
            return Paragraph([self._record_fault(line, str(error))])
        return Figure(_slug(address), caption or description, picture=picture, notes=[], description=description)

    def _table(self, node: Node, before: Block | None) -> Table:
        line = self._source.line_of(node)
        head, *body = (row.children for part in node.children for row in part.children)
        columns = [
            TableColumn(
                str(position),
                self._styled_text(cell, line),
                decimals=0 if "right" in str(cell.attrs.get("style")) else None,
            )
            for position, cell in enumerate(head)
        ]
        rows = [{str(position): self._styled_text(cell, line) for position, cell in enumerate(row)} for row in body]
        if isinstance(before, Paragraph) and (match := _CAPTION.fullmatch(before.text)):
            if any(span.refers_to for span in before.spans):
                self._record_fault(line, "A heading, caption or cell cannot refer to a figure or table.")
            return Table(
                match[2] or f"{_slug(self.path.stem)}-{line}",
                _slice_spans(before.spans, *match.span(1)),
                columns=columns,
                rows=rows,
            )
        return Table("", "", columns=columns, rows=rows)

    def _blocks(self, nodes: list[Node], *, is_inner: bool = False) -> list[Block]:
        blocks: list[Block] = []
        for node in nodes:
            line = self._source.line_of(node)
            match node.type:
                case "heading":
                    level = min(int(node.tag[1]), _DEEPEST_HEADING)
                    blocks.append(Paragraph(list(self._spans(node, line, may_refer=False)), level))
                case "paragraph":
                    [inline] = node.children
                    parts = [each for each in inline.children if each.type != "text" or each.content]
                    if not is_inner and (shown := self._shown_blocks(inline)) is not None:
                        blocks += shown
                    elif not is_inner and [each.type for each in parts] == ["image"]:
                        blocks.append(self._figure(parts[0], line))
                    else:
                        blocks.append(Paragraph(list(self._spans(inline, line, may_refer=True))))
                case "bullet_list" | "ordered_list":
                    items = [self._blocks(item.children, is_inner=True) for item in node.children]
                    blocks.append(
                        ItemList(items, int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None)
                    )
                case "math_block":
                    span = self._equation(node.content, line, is_block=True)
                    blocks.append(Equation(span.mathml) if span.mathml else Paragraph([span]))
                case "blockquote":
                    blocks.append(Quote(self._blocks(node.children, is_inner=True)))
                case "table":
                    table = self._table(node, blocks[-1] if blocks and not is_inner else None)
                    if table.caption:
                        # The paragraph before the table has become its caption.
                        blocks.pop()
                    blocks.append(table)
                case "code_block" if PLACEHOLDER_MARK.search(node.content):
                    blocks.append(
                        Paragraph(
                            [
                                self._record_fault(
                                    line, "This paragraph is indented, which makes it code. Remove its indent."
                                )
                            ]
                        )
                    )
                case "code_block" | "fence":
                    blocks.append(
                        Paragraph([Span(self._restore_typed(node.content).rstrip("\n"), frozenset({"code"}))])
                    )
        return blocks


def _starts_with_number(node: Node | None) -> bool:
    return bool(node and node.type == "text" and (node.content[:1].isdigit() or PLACEHOLDER_MARK.match(node.content)))


def _slice_spans(spans: list[Span], start: int, end: int) -> StyledText:
    """The styled text between two character positions."""
    starts = accumulate((len(span.text) for span in spans), initial=0)
    return StyledText(
        [
            replace(span, text=span.text[max(start - at, 0) : max(end - at, 0)])
            for span, at in zip(spans, starts, strict=False)
        ]
    )


def _slug(address: str) -> str:
    """A name for a figure or table, made from the name of a file.

    >>> _slug("maps/Zones%20de%20p%C3%AAche.png")
    'zones-de-peche'
    """
    return re.sub(r"[\W_]+", "-", fold(Path(unquote(address).replace("\\", "/")).stem)).strip("-")[:60] or "image"
