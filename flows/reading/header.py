"""Matches a file's header to a source's columns."""

from pandalus.flows.reading.cells import UnreadableFileError
from pandalus.schemas.declaration import Source
from pandalus.text import fold, nearest


def _squeeze(header: str) -> str:
    return fold(header).replace(" ", "")


def _columns_by_header(source: Source) -> dict[str, str]:
    return {_squeeze(name): column.name for column in source.columns for name in (column.name, *column.aliases)}


def count_known(headers: list[str], source: Source) -> int:
    known = _columns_by_header(source)
    return len({known.get(_squeeze(header)) for header in headers} - {None})


def likely_column(header: str, source: Source, present: list[str]) -> str | None:
    """The absent column that an unknown header may have been meant as."""
    absent = {name: column for name, column in _columns_by_header(source).items() if column not in present}
    typed = _squeeze(header)
    without_unit = (name for name in absent if len(typed) > 3 and name.startswith(typed))
    match = next(without_unit, None) or nearest(typed, absent, cutoff=0.7 if len(typed) > 3 else 0.8)
    return absent[match] if match else None


def match_header(headers: list[str], source: Source, line: int) -> tuple[dict[str, int], list[str]]:
    """The position of each column that the file has, and the headers that match none."""
    known, derived = _columns_by_header(source), {_squeeze(name) for name in source.derived}
    positions: dict[str, int] = {}
    ignored = []
    for position, header in enumerate(headers):
        column = known.get(_squeeze(header))
        if column in positions:
            raise UnreadableFileError(
                f"line {line}: both {headers[positions[column]]!r} and {header!r} would be the column {column}. "
                "Rename or remove one."
            )
        if column:
            positions[column] = position
        elif header.strip() and _squeeze(header) not in derived:
            ignored.append(header.strip())
    needs = [*((column.name,) for column in source.columns if column.required), *source.one_of]
    if lacking := [group for group in needs if not positions.keys() & group]:
        guesses = {header: likely_column(header, source, list(positions)) for header in ignored}
        renames = [f" Is {h!r} meant as {c}?" for h, c in guesses.items() if any(c in group for group in lacking)]
        raise UnreadableFileError(
            f"line {line}: the header lacks {', '.join(' or '.join(group) for group in lacking)}."
            f"{''.join(renames)} The columns of {source.name} are: {', '.join(source.column_names)}."
        )
    return positions, ignored
