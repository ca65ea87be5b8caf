"""Words a row of `audit.rejections` or `audit.warnings`."""

from collections.abc import Mapping
from typing import Any

Problem = Mapping[str, Any]
_MAX_VALUE_CHARACTERS = 80


def describe_problem(problem: Problem) -> str:
    """One line that gives a problem's file, line, column, value and message."""
    parts = [problem["file"], f"line {problem['line']}"]
    if problem["column_name"]:
        parts.append(f"column {problem['column_name']}")
    if value := problem["value"]:
        parts.append(
            f"value {value if len(value) <= _MAX_VALUE_CHARACTERS else value[:_MAX_VALUE_CHARACTERS] + '...'!r}"
        )
    elif problem["column_name"]:
        parts.append("no value")
    return f"{', '.join(parts)}: {problem['message']}"
