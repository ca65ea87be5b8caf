"""Prepares the author's Markdown for the parser, and finds where parsing would change what was typed.

Placeholders are taken out before the Markdown is parsed, and their values are put in afterwards. So no value is ever
read as Markdown, or as another placeholder.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from markdown_it.tree import SyntaxTreeNode as Node

PLACEHOLDER_MARK = re.compile("\ufdd0(\\d+)\ufdd1")
"""Matches what replaces a placeholder during parsing: its index between two Unicode noncharacters."""
MULTIPLICATION_MARK = "\ufdd2"
"""Replaces a * between two numbers during parsing, so that it does not start italics."""
_COMMENT_OR_PLACEHOLDER = re.compile(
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
    """The text between its braces, or None unless it has two braces on each side."""


class MarkdownSource:
    """The text of a Markdown file, with its comments removed and its placeholders replaced by marks."""

    def __init__(self, typed: str) -> None:
        self.placeholders: list[Placeholder] = []
        self.faults: list[tuple[int, str]] = []
        self._removed_lines: list[tuple[int, int]] = []
        text = _COMMENT_OR_PLACEHOLDER.sub(self._extract, re.sub("[\ufdd0-\ufdd2]", "", typed))
        text = re.sub(r"(?<=[\d\ufdd1])\*(?=\d|\ufdd0)", MULTIPLICATION_MARK, text)
        # Word's own bullets, as they are pasted.
        self.text = re.sub(r"^( *)[\u2022\u25e6\u25aa\uf0b7][ \t]*", r"\1- ", text, flags=re.M)
        self._lines = self.text.split("\n")

    def _extract(self, match: re.Match[str]) -> str:
        line = match.string.count("\n", 0, match.start()) + 1
        self._removed_lines.append((line - bool(match["lines"]), match[0].count("\n")))
        if match["open"]:
            self.faults.append((line, "This comment has no end. Close it with -->."))
        if match[0].lstrip().startswith("<"):
            return ""
        self.placeholders.append(Placeholder(match[0], line, match["body"]))
        return f"\ufdd0{len(self.placeholders) - 1}\ufdd1"

    def _original_line(self, line_index: int) -> int:
        """The line number in the author's file of a line of the prepared text."""
        line = line_index + 1
        for after, n_removed in self._removed_lines:
            line += n_removed if after < line else 0
        return line

    def line_of(self, node: Node) -> int:
        return self._original_line((node.map or (0, 0))[0])

    def misreadings(self, root: Node) -> Iterator[tuple[int, str]]:
        """The line and message of each place where Markdown would drop or change what was typed."""
        for node in root.walk(include_self=False):
            start, end = node.map or (0, 0)
            line, first = self._original_line(start), self._lines[start]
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
