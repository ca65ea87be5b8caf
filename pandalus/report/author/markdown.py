"""Reads one file of the author's Markdown into blocks, with its placeholders filled in.

Placeholders are taken out before the Markdown is parsed, and their values put in after. So no value is ever read as
Markdown, or as another placeholder.
"""

import re
import shlex
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode as Node

from pandalus.common.text import did_you_mean, fold
from pandalus.report.author.faults import LookupFailedError, TextFault
from pandalus.report.author.images import read_image
from pandalus.report.author.values import value_of, year_named
from pandalus.report.blocks import Block, Figure, ItemList, Paragraph, Quote, Span, Table, TableColumn
from pandalus.report.results import Report
from pandalus.workspace import text_of

_COMMENT = re.compile(r"<!--.*?-->", re.S)
_PLACEHOLDER = re.compile(r"(?<!\\)\{\{(?:([^{}]{0,500})\}\})?")
_STAND_IN = re.compile("\ufdd0(\\d+)\ufdd1")
_CAPTION = re.compile(r"(?:Table|Tableau)\s?:\s*(.+?)\s*(?:\{#([\w-]+)\})?")
_LINK = re.compile("(https?://|mailto:)", re.I)
_PARSER = MarkdownIt("commonmark", {"html": False}).enable("table")
_DEEPEST_HEADING = 4

Show = Callable[[str, str], list[Block]]
"""Gives the figure, table or results of this kind and name, and takes them out of their own section."""


@dataclass(frozen=True)
class _Placeholder:
    typed: str
    line: int
    body: str | None


@dataclass
class TextFile:
    path: Path
    report: Report
    current_year: int
    show: Show
    faults: list[TextFault]
    references: list[tuple[tuple[str, str], int]] = field(default_factory=list)
    """The figures and tables that the text refers to, each with its line."""
    _placeholders: list[_Placeholder] = field(default_factory=list)

    def read(self) -> list[Block]:
        try:
            text = re.sub("[\ufdd0\ufdd1]", "", text_of(self.path))
        except (OSError, UnicodeError) as error:
            return [Paragraph([self._fault(None, f"It cannot be read: {error}.")])]
        # A comment leaves its lines behind, so that faults keep their numbers.
        text = _COMMENT.sub(lambda match: "\n" * match[0].count("\n"), text)
        if "<!--" in text:
            before = text[: text.index("<!--")]
            self._fault(before.count("\n") + 1, "This comment has no end. Close it with -->.")
            text = before

        def stand_in(match: re.Match[str]) -> str:
            self._placeholders.append(_Placeholder(match[0], text.count("\n", 0, match.start()) + 1, match[1]))
            return f"\ufdd0{len(self._placeholders) - 1}\ufdd1"

        return self._blocks(Node(_PARSER.parse(_PLACEHOLDER.sub(stand_in, text))).children)

    def _fault(self, line: int | None, message: str) -> Span:
        """Record a fault. A report that is written in spite of it has this mark in its place."""
        self.faults.append(TextFault(self.path.name, line, message))
        return Span(self.report.t("[MISSING]", "[MANQUANT]"), frozenset({"strong"}))

    def _line_of(self, node: Node) -> int:
        line = (node.map or (0, 0))[0] + 1
        for each in self._placeholders:
            line += each.typed.count("\n") if each.line < line else 0
        return line

    def _as_typed(self, text: str) -> str:
        return _STAND_IN.sub(lambda match: self._placeholders[int(match[1])].typed, text)

    def _words(self, placeholder: _Placeholder) -> list[str]:
        if placeholder.body is None:
            raise LookupFailedError("It has no end. Close it with }}, or write \\{{ for the braces themselves.")
        body = re.sub(r"(?<=current_year)\s*([+-])\s*", r"\1", " ".join(placeholder.body.split()))
        try:
            return shlex.split(re.sub(" ?= ", "=", re.sub("[\u201c\u201d]", '"', body))) or [""]
        except ValueError:
            raise LookupFailedError("It has a quotation mark with no partner.") from None

    def _value(self, placeholder: _Placeholder, *, may_refer: bool) -> Span:
        t, (first, *others) = self.report.t, self._words(placeholder)
        kind, _, name = first.partition(".")
        if not others and (year := year_named(first, self.current_year)):
            return Span(str(year))
        if first == "show":
            raise LookupFailedError("Put it alone in a paragraph, outside any list, quotation or table.")
        if kind.lower() in ("figure", "table") and name and not others:
            if not may_refer:
                raise LookupFailedError("A heading, caption or cell cannot refer to a figure or table.")
            self.references.append((key := (kind.lower(), name), placeholder.line))
            word = t.name_of(key[0])
            # French writes the word with a capital only at the start of a sentence.
            return Span(f"{word.lower() if t.code == 'fr' and kind.islower() else word}\u00a0", refers_to=key)
        if kind == "results":
            raise LookupFailedError(f"Write {{{{ show {first} }}}}, alone in a paragraph.")
        conditions = dict(each.split("=", 1) for each in others if "=" in each)
        if not name or len(conditions) < len(others):
            hint = did_you_mean(first, ["current_year"])
            raise LookupFailedError(
                f"Write it as {{{{ mart.column stock=CODE year=current_year }}}}, with each column once.{hint}"
            )
        return Span(value_of(self.report, kind, name, conditions, self.current_year))

    def _filled(self, text: str, *, may_refer: bool) -> Iterator[Span]:
        for place, part in enumerate(_STAND_IN.split(text)):
            if place % 2 == 0:
                yield from [Span(part)] if part else []
                continue
            placeholder = self._placeholders[int(part)]
            try:
                yield self._value(placeholder, may_refer=may_refer)
            except LookupFailedError as error:
                yield self._fault(placeholder.line, f"{' '.join(placeholder.typed.split())}: {error}")

    def _spans(
        self, node: Node, line: int, *, may_refer: bool, styles: frozenset[str] = frozenset(), link: str | None = None
    ) -> Iterator[Span]:
        for child in node.children:
            match child.type:
                case "text":
                    for span in self._filled(child.content, may_refer=may_refer):
                        yield Span(span.text, span.styles | styles, link, span.refers_to)
                case "code_inline":
                    yield Span(self._as_typed(child.content), styles | {"code"}, link)
                case "softbreak" | "hardbreak":
                    yield Span(" " if child.type == "softbreak" else "\n")
                case "image":
                    yield self._fault(line, "Put an image alone in a paragraph, outside any list, quotation or table.")
                case "link":
                    address = str(child.attrs["href"])
                    if not _LINK.match(address) or "%EF%B7%90" in address:
                        yield self._fault(
                            line, "A link must start with https://, http:// or mailto:, and hold no placeholder."
                        )
                    else:
                        yield from self._spans(child, line, may_refer=may_refer, styles=styles, link=address)
                case _:
                    own = styles | ({child.type} & {"strong", "em"})
                    yield from self._spans(child, line, may_refer=may_refer, styles=own, link=link)

    def _plain(self, node: Node, line: int) -> str:
        return "".join(span.text for span in self._spans(node, line, may_refer=False))

    def _shown(self, inline: Node) -> list[Block] | None:
        """What a paragraph that is one `show` stands for."""
        if not (match := _STAND_IN.fullmatch(inline.content)):
            return None
        placeholder = self._placeholders[int(match[1])]
        words = (placeholder.body or "").split()
        if words[:1] != ["show"]:
            return None
        kind, _, name = " ".join(words[1:]).partition(".")
        try:
            return self.show(kind.lower(), name)
        except LookupFailedError as error:
            return [Paragraph([self._fault(placeholder.line, f"{placeholder.typed}: {error}")])]

    def _figure(self, image: Node, line: int) -> Block:
        address, description = str(image.attrs["src"]), self._plain(image, line)
        caption = "".join(span.text for span in self._filled(str(image.attrs.get("title", "")), may_refer=False))
        try:
            if not description.strip():
                raise LookupFailedError("An image needs its caption, as ![The study area.](map.png).")
            picture = read_image(self.path.parent, address)
        except LookupFailedError as error:
            return Paragraph([self._fault(line, str(error))])
        return Figure(_name_for(address), caption or description, picture, [], description)

    def _table(self, node: Node, before: Block | None) -> Table:
        line = self._line_of(node)
        head, *body = (row.children for part in node.children for row in part.children)
        columns = [
            TableColumn(str(place), self._plain(cell, line), 0 if "right" in str(cell.attrs.get("style")) else None)
            for place, cell in enumerate(head)
        ]
        rows = [{str(place): self._plain(cell, line) for place, cell in enumerate(row)} for row in body]
        if isinstance(before, Paragraph) and (match := _CAPTION.fullmatch(before.text)):
            if any(span.refers_to for span in before.spans):
                self._fault(line, "A heading, caption or cell cannot refer to a figure or table.")
            return Table(match[2] or f"{_name_for(self.path.stem)}-{line}", match[1], columns, rows)
        return Table("", "", columns, rows)

    def _blocks(self, nodes: list[Node], *, is_inner: bool = False) -> list[Block]:
        blocks: list[Block] = []
        for node in nodes:
            line = self._line_of(node)
            match node.type:
                case "heading":
                    level = min(int(node.tag[1]), _DEEPEST_HEADING)
                    blocks.append(Paragraph(list(self._spans(node, line, may_refer=False)), level))
                case "paragraph":
                    [inline] = node.children
                    parts = [each for each in inline.children if each.type != "text" or each.content]
                    if not is_inner and (shown := self._shown(inline)) is not None:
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
                case "blockquote":
                    blocks.append(Quote(self._blocks(node.children, is_inner=True)))
                case "table":
                    table = self._table(node, blocks[-1] if blocks and not is_inner else None)
                    blocks[len(blocks) - bool(table.caption) :] = [table]
                case "code_block" if _STAND_IN.search(node.content):
                    blocks.append(
                        Paragraph(
                            [self._fault(line, "This paragraph is indented, which makes it code. Remove its indent.")]
                        )
                    )
                case "code_block" | "fence":
                    blocks.append(Paragraph([Span(self._as_typed(node.content).rstrip("\n"), frozenset({"code"}))]))
        return blocks


def _name_for(address: str) -> str:
    """
    >>> _name_for("maps/Zones%20de%20p%C3%AAche.png")
    'zones-de-peche'
    """
    return re.sub(r"[\W_]+", "-", fold(Path(unquote(address).replace("\\", "/")).stem)).strip("-") or "image"
