"""The workbook of rejected and flagged rows, to send back to whoever supplied the data."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from pandalus.common.workbook import Row, add_table, new_workbook
from pandalus.notes.problems import Problem
from pandalus.notes.wording import word, worded
from pandalus.older_formats import can_be_translated

_LOCATION_WIDTHS = {"source": 21, "file": 46, "line": 10, "row_key": 38, "column_name": 18, "value": 24}
"""The columns that say where a problem is, with their widths in characters."""
_PROBLEM_WIDTHS = {"fate": 11, **_LOCATION_WIDTHS, "wrong": 56, "remedy": 60}
_SUMMARY_WIDTHS = {"file": 46, "fate": 11, "rule": 30, "count": 12, "wrong": 56}


def _what_is_wrong(rule: str, language: str) -> str:
    phrase = word("problem", rule, language)
    return f"{phrase[0].upper()}{phrase[1:]}."


def _remedy(problem: Problem, language: str) -> str:
    """The problem's message in this language, or in English if it cannot be translated."""
    if language == "en" or not can_be_translated(problem):
        return str(problem["message"])
    return worded(map(json.dumps, json.loads(problem["notes"])), language)


def write_problems(
    path: Path,
    rejections: Iterable[Problem],
    warnings: Iterable[Problem],
    language: str = "en",
    is_simulated: bool = False,
) -> int:
    """Write the problems in the order given, rejections first, and return their number."""
    counts: Counter[tuple[str, str, str]] = Counter()

    def label(code: str) -> str:
        return word("workbook", code, language)

    def headings(widths: dict[str, int]) -> dict[str, int]:
        return {label(code): width for code, width in widths.items()}

    def rows() -> Iterator[Row]:
        for fate, problems in (("rejected", rejections), ("flagged", warnings)):
            for problem in problems:
                counts[problem["file"], fate, problem["rule"]] += 1
                description = _what_is_wrong(problem["rule"], language)
                yield (
                    label(fate),
                    *(problem[name] for name in _LOCATION_WIDTHS),
                    description,
                    _remedy(problem, language),
                )

    notes = [label("simulated"), label("confidential")] if is_simulated else [label("confidential")]
    with new_workbook(path, is_confidential=True) as book:
        # The summary is the first sheet, but its counts are known only once the problems are written.
        book.add_worksheet(label("summary"))
        n_sheets = add_table(book, label("problems"), notes, headings(_PROBLEM_WIDTHS), rows())
        notes.append(label("fates" if counts else "none"))
        if n_sheets > 1:
            notes.append(label("several_sheets").format(n_sheets))
        summary = [
            (file, label(fate), rule, counts[file, fate, rule], _what_is_wrong(rule, language))
            for file, fate, rule in sorted(counts, key=lambda key: (key[0], key[1] != "rejected", key[2]))
        ]
        add_table(book, label("summary"), notes, headings(_SUMMARY_WIDTHS), summary)
    return counts.total()
