"""The reference page of the sources, for the docs and for each new workspace."""

from collections.abc import Iterable, Sequence

from pandalus.schemas import SOURCES
from pandalus.schemas.declaration import Column, Source
from pandalus.schemas.vocabularies import FIXED_VOCABULARIES

_INTRODUCTION = """# Sources

A source is a kind of input file, such as logbooks. Put any number of files of a source in the folder
`data/raw/<source>/`, which you make if it is missing. Every source is optional.

Each table below lists the columns of a source. The columns in bold are its key, which identifies a row. Headers and
codes are matched whatever their case, accents or spacing, and a column that is not listed is not read. A default fills
an empty cell, but never replaces a bad value.
"""


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(
        "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in line) + " |\n" for line in lines
    )


def _describe_values(column: Column) -> str:
    vocabulary = FIXED_VOCABULARIES.get(column.vocabulary or "")
    parts = [
        vocabulary.choices if vocabulary else column.kind,
        str(column.possible or ""),
        "in the region" if column.axis else "",
        f"flagged unless {column.usual}" if column.usual else "",
        f"not {', '.join(f'{value:g}' for value in column.sentinels)}" if column.sentinels else "",
        "an impossible value rejects the row" if column.decisive else "",
        "a bad value rejects the row" if column.strict else "",
        f"default {str(column.default).lower()}" if column.default is not None else "",
    ]
    return "; ".join(filter(None, parts))


def _source_section(source: Source) -> str:
    rows = [
        (
            f"**{column.name}**" if column.name in source.key else column.name,
            "yes" if column.required and not column.made_from else "",
            _describe_values(column),
            column.description,
            ", ".join(column.aliases),
        )
        for column in source.columns
    ]
    notes = [
        source.description,
        *(["A key may have several rows, all from one file."] if source.many_per_key else []),
        *(f"A file needs the column {' or '.join(f'`{name}`' for name in group)}." for group in source.one_of),
        *(f"A row is {'rejected' if rule.rejects else 'flagged'} unless `{rule.holds}`." for rule in source.rules),
    ]
    columns = markdown_table(("Column", "Required", "Values", "Meaning", "Other headers"), rows)
    return f"## {source.name}\n\n{' '.join(notes)}\n\n{columns}"


def sources_page() -> str:
    return "\n".join([_INTRODUCTION, *map(_source_section, SOURCES.values())])
