"""Words a row of `audit.rejections` or `audit.warnings`."""

from collections.abc import Mapping
from typing import Any

Problem = Mapping[str, Any]
_LONGEST_VALUE = 80


def describe_problem(problem: Problem) -> str:
    parts = [problem["file"], f"line {problem['line']}"]
    if problem["column_name"]:
        parts.append(f"column {problem['column_name']}")
    if value := problem["value"]:
        parts.append(f"value {value if len(value) <= _LONGEST_VALUE else value[:_LONGEST_VALUE] + '...'!r}")
    elif problem["column_name"]:
        parts.append("no value")
    return f"{', '.join(parts)}: {problem['message']}"
