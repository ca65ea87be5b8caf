"""Readies the author's Markdown for its parser, and finds where that would change what was typed.

Placeholders are taken out before the Markdown is parsed, and their values put in after. So no value is ever read as
Markdown, or as another placeholder.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from markdown_it.tree import SyntaxTreeNode as Node

STAND_IN = re.compile("\ufdd0(\\d+)\ufdd1")
TIMES = "\ufdd2"
"""Stands for a * between two numbers, which is no mark of italics."""
_TAKEN_OUT = re.compile(
    r"(?P<lines>^[ \t]*<!--(?:(?!-->).)*-->[ \t]*\n)|(?P<comment><!--.*?-->)|(?P<open><!--.*)"
    r"|(?<!\\)\{\{(?:(?P<body>[^{}]{0,500})\}\})?|(?<![\\{])\{\s*(?:current_year|[a-z_]+\.[a-z_-]+)[^{}]*\}",
    re.S | re.M,
)
_NUMBER = "[\\d\ufdd0]"


@dataclass(frozen=True)
class Placeholder:
    typed: str
    line: int
    body: str | None
    """None if its braces are not two on each side."""


class Source:
    def __init__(self, typed: str) -> None:
        self.placeholders: list[Placeholder] = []
        self.faults: list[tuple[int, str]] = []
        self._lines_lost: list[tuple[int, int]] = []
        text = _TAKEN_OUT.sub(self._take_out, re.sub("[\ufdd0-\ufdd2]", "", typed))
        text = re.sub(r"(?<=[\d\ufdd1])\*(?=\d|\ufdd0)", TIMES, text)
        # Word's own bullets, as they are pasted.
        self.text = re.sub(r"^( *)[\u2022\u25e6\u25aa\uf0b7][ \t]*", r"\1- ", text, flags=re.M)
        self._lines = self.text.split("\n")

    def _take_out(self, match: re.Match[str]) -> str:
        line = match.string.count("\n", 0, match.start()) + 1
        self._lines_lost.append((line - bool(match["lines"]), match[0].count("\n")))
        if match["open"]:
            self.faults.append((line, "This comment has no end. Close it with -->."))
        if match[0].lstrip().startswith("<"):
            return ""
        self.placeholders.append(Placeholder(match[0], line, match["body"]))
        return f"\ufdd0{len(self.placeholders) - 1}\ufdd1"

    def _typed_line(self, place: int) -> int:
        line = place + 1
        for after, n_lost in self._lines_lost:
            line += n_lost if after < line else 0
        return line

    def line_of(self, node: Node) -> int:
        return self._typed_line((node.map or (0, 0))[0])

    def misreadings(self, root: Node) -> Iterator[tuple[int, str]]:
        """The lines of which Markdown would drop or change a number."""
        for node in root.walk(include_self=False):
            start, end = node.map or (0, 0)
            line, first = self._typed_line(start), self._lines[start]
            follows_text = (
                start > 0 and bool(self._lines[start - 1].strip()) and not self._lines[start - 1].startswith("#")
            )
            if node.type == "ordered_list":
                numbers = [int(item.info) for item in node.children]
                if len(set(numbers)) > 1 and numbers != list(range(numbers[0], numbers[0] + len(numbers))):
                    yield (
                        line,
                        "This list would be numbered anew. Start each item with a dash, or number them in a row.",
                    )
            elif node.type == "blockquote" and re.match(rf"\s*>\s*{_NUMBER}", first):
                yield line, "A line that starts with > is a quotation, and loses that sign. Write \\> for it."
            elif node.type == "bullet_list" and follows_text and re.match(rf"[+-]\s+{_NUMBER}", first):
                yield (
                    line,
                    "This line would lose its sign. For a list, leave a blank line before it; else write \\- or \\+.",
                )
            elif node.type == "fence" and (end - start < 2 or node.markup not in self._lines[end - 1]):
                yield line, f"This block of code has no end. Close it with {node.markup}."
            elif node.type == "tr" and len(re.split(r"(?<!\\)\|", first.strip(" \t>").strip("|"))) > len(node.children):
                yield line, "This row has more cells than its table has columns. Write \\| for the sign itself."
