"""The settings that decide how one source's files are read."""

from dataclasses import dataclass

from pandalus.flows.reading.parsing.answers import Answer
from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Range, Source
from pandalus.schemas.vocabularies import FIXED_VOCABULARIES, SEX_VOCABULARIES, Vocabulary
from pandalus.settings import Settings
from pandalus.settings.intake import DateOrder, DecimalMark, Limits
from pandalus.settings.layouts import ColumnLayout, Layout


def vocabularies(settings: Settings) -> dict[str, Vocabulary]:
    """Every vocabulary by name: the fixed ones, and those of the settings' stocks, species and categories."""
    stocks = {stock.code: stock.names for stock in settings.stocks}
    totals = {name.lower(): () for name in settings.reading.total_names}
    species = {entry.code: entry.names for entry in settings.species}
    categories = Vocabulary.of({entry.code: entry.aliases for entry in settings.survey.categories}).codes
    return {
        **FIXED_VOCABULARIES,
        **{
            name: Vocabulary(FIXED_VOCABULARIES[name].codes | categories, setting="survey.categories")
            for name in SEX_VOCABULARIES
        },
        "source": Vocabulary.of({name: () for name in settings.declared_sources if name != "corrections"}),
        "stock": Vocabulary.of(stocks, setting="stocks"),
        "stock_or_total": Vocabulary.of({**stocks, **totals}, setting="stocks"),
        "series": Vocabulary.of(
            {
                each.code: tuple(filter(None, [each.name, each.name_fr]))
                for each in settings.extra_series
                if not each.model
            },
            setting="extra_series",
        ),
        "species": Vocabulary.of(species, is_open=True, setting="species"),
    }


@dataclass(frozen=True)
class Correction:
    """One correction, which is a row of the source `corrections`."""

    key: str
    column: str
    old_value: str | None
    new_value: str | None


Corrections = tuple[Correction | Answer, ...]
"""Those of one source, from tables of corrections and from returned workbooks."""
_DEFAULT_COLUMN_LAYOUT = ColumnLayout()


@dataclass(frozen=True)
class ReadOptions:
    """The settings for reading one source's files.

    It holds only what that source uses, so that a change to other settings does not cause its files to be read again.
    """

    missing_values: list[str]
    encoding: str
    decimal_mark: DecimalMark
    date_order: DateOrder
    has_own_date_order: bool
    """Whether the order of dates was set for this source or layout, and not for the whole workspace."""
    century_pivot: int
    time_zone: str
    vocabularies: dict[str, Vocabulary]
    region: dict[str, Range]
    limits: Limits
    layout: Layout
    corrections: tuple[Correction, ...]
    sources: dict[str, Source]
    """The sources that can be corrected. It is empty unless the source being read is `corrections`."""
    answers: tuple[Answer, ...] = ()
    copied_headers: tuple[str, ...] = ()
    """The headers whose cells are also wanted as they are written, whether or not a column is read from them."""
    member: str | None = None
    """The file to read, in a zip archive that has several, or the sheet of a returned workbook."""

    def column_layout(self, name: str) -> ColumnLayout:
        return self.layout.columns.get(name, _DEFAULT_COLUMN_LAYOUT)

    @classmethod
    def of(
        cls, source: Source, settings: Settings, layout: Layout | None = None, corrections: Corrections = ()
    ) -> "ReadOptions":
        """The options for a source. A layout's settings win over the source's, which win over `[reading]`."""
        source_settings, reading, region = settings.source(source.name), settings.reading, settings.region
        layout = layout or Layout.model_construct(source=source.name)
        used = {"boolean", *(column.vocabulary for column in source.columns)}
        if source.format == "geojson":
            used.add("stock")
        has_days = any(column.kind == "date" for column in source.columns) or any(
            column.dates for column in layout.columns.values()
        )
        answers = tuple(each for each in corrections if isinstance(each, Answer))
        return cls(
            missing_values=[
                *(reading.missing_values if source_settings.missing_values is None else source_settings.missing_values),
                *layout.missing_values,
            ],
            encoding=layout.encoding or source_settings.encoding or reading.encoding,
            decimal_mark=layout.decimal_mark or source_settings.decimal_mark or reading.decimal_mark,
            date_order=layout.date_order or source_settings.date_order or reading.date_order,
            has_own_date_order=bool(layout.date_order or source_settings.date_order),
            century_pivot=reading.century_pivot,
            time_zone=region.time_zone if has_days else "UTC",
            vocabularies={
                name: words for name, words in vocabularies(settings).items() if name in used or source is CORRECTIONS
            },
            region=region.bounds if source.format == "geojson" or any(column.axis for column in source.columns) else {},
            limits=settings.limits,
            layout=layout,
            corrections=tuple(each for each in corrections if isinstance(each, Correction)),
            answers=answers,
            copied_headers=tuple(sorted({header for each in answers for header in each.required_cells})),
            sources=settings.declared_sources if source is CORRECTIONS else {},
        )
