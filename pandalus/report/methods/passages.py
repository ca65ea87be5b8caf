"""Fills in the passages of `wording.toml`, and keeps track of the works and the settings that they rest on."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

from pandalus.report.blocks import Block, Equation, Paragraph, Span, spans_of
from pandalus.report.equations import to_mathml
from pandalus.report.language import year_ranges
from pandalus.report.results import Report
from pandalus.warehouse import has_rows

_PLACEHOLDER = re.compile(r"\{([\w.]+)\}")


@cache
def wording() -> dict[str, dict[str, dict[str, Any]]]:
    return tomllib.loads(files(__package__).joinpath("wording.toml").read_text(encoding="utf-8"))


@dataclass
class Passages:
    """The text of the methods, as it is put together."""

    report: Report
    blocks: list[Block] = field(default_factory=list)
    references: set[str] = field(default_factory=set)
    settings: dict[str, None] = field(default_factory=dict)
    """The settings that bore on the results, in order. Each is a whole table, or `table.key`."""
    _is_paragraph_open: bool = False
    _next_heading: str = ""

    def has(self, mart: str, condition: str = "true") -> bool:
        """Whether a mart has such rows. A mart whose rows are all withheld is taken to have them."""
        n_withheld, n_rows = self.report.withheld_counts(mart)
        return has_rows(self.report.db, f"marts.{mart} where {condition}") or 0 < n_withheld == n_rows

    def years(self, query: str) -> str:
        """The years of a query's rows, as ranges."""
        return year_ranges(self.report.rows(f"select distinct year from ({query})")["year"])

    def start(self, english: str, french: str) -> None:
        """Start a subsection. Its heading is written only if a passage follows."""
        self._next_heading, self._is_paragraph_open = self.report.t(english, french), False

    def end_paragraph(self) -> None:
        self._is_paragraph_open = False

    def add(self, name: str, *, when: object = True, **arguments: str) -> None:
        """Add a passage to the open paragraph, `when` its method was used."""
        if not when:
            return
        passage = wording()["passage"][name]
        if self._next_heading:
            self.blocks.append(Paragraph([Span(self._next_heading)], level=2))
        spans = list(self._spans(passage, arguments))
        if self._is_paragraph_open and isinstance(last := self.blocks[-1], Paragraph):
            last.spans.extend([Span(" "), *spans])
        else:
            self.blocks.append(Paragraph(spans))
        if "equation" in passage:
            self.blocks.append(Equation(to_mathml(passage["equation"], is_block=True)))
        self._next_heading, self._is_paragraph_open = "", True
        self.references.update(passage.get("references", ()))
        self.settings |= dict.fromkeys(passage.get("settings", ()))

    def _spans(self, passage: Mapping[str, Any], arguments: Mapping[str, str]) -> Iterator[Span]:
        def value(match: re.Match[str]) -> str:
            if "." not in match[1]:
                return arguments[match[1]]
            self.settings[match[1]] = None
            return self.report.t.exact(self.report.facts.setting(*match[1].split(".")))

        # The equations are taken out first, so that no argument is read as one.
        for position, part in enumerate(self.report.t(passage["en"], passage["fr"]).split("$")):
            yield from [Span("", mathml=to_mathml(part))] if position % 2 else spans_of(_PLACEHOLDER.sub(value, part))

    def reference_list(self) -> list[Block]:
        """A paragraph for each work that the passages cite."""
        cited = (each for name, each in wording()["reference"].items() if name in self.references)
        return [
            Paragraph([Span(self.report.t(each["en"], each["fr"]) if "fr" in each else each["en"])]) for each in cited
        ]
