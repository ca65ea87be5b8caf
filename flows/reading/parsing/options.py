"""The settings that decide how one source's files are read."""

from dataclasses import dataclass

from pandalus.schemas.corrections import CORRECTIONS
from pandalus.schemas.declaration import Range, Source
from pandalus.schemas.vocabularies import FIXED_VOCABULARIES, SEX_VOCABULARIES, Vocabulary
from pandalus.settings import Settings
from pandalus.settings.intake import DateOrder, DecimalMark, Limits
from pandalus.settings.layouts import ColumnLayout, Layout


def vocabularies(settings: Settings) -> dict[str, Vocabulary]:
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
        "species": Vocabulary.of(species, is_open=True, setting="species"),
    }


@dataclass(frozen=True)
class Fix:
    """A row of the source `corrections`."""

    key: str
    column: str
    old_value: str | None
    new_value: str | None


_PLAIN = ColumnLayout()


@dataclass(frozen=True)
class ReadOptions:
    """Holds only what this source uses, so that other changes of settings do not make it be read again."""

    missing_values: list[str]
    encoding: str
    decimal_mark: DecimalMark
    date_order: DateOrder
    has_own_date_order: bool
    century_pivot: int
    time_zone: str
    vocabularies: dict[str, Vocabulary]
    region: dict[str, Range]
    limits: Limits
    layout: Layout
    fixes: tuple[Fix, ...]
    sources: dict[str, Source]
    """For the corrections, what they can correct."""
    member: str | None = None
    """The file that is read, of several in a zip archive."""

    def of_column(self, name: str) -> ColumnLayout:
        return self.layout.columns.get(name, _PLAIN)

    @classmethod
    def of(
        cls, source: Source, settings: Settings, layout: Layout | None = None, fixes: tuple[Fix, ...] = ()
    ) -> "ReadOptions":
        own, shared, region = settings.source(source.name), settings.reading, settings.region
        layout = layout or Layout.model_construct(source=source.name)
        used = {"boolean", *(column.vocabulary for column in source.columns)}
        if source.format == "geojson":
            used.add("stock")
        has_days = any(c.kind == "date" for c in source.columns) or any(c.dates for c in layout.columns.values())
        return cls(
            missing_values=[
                *(shared.missing_values if own.missing_values is None else own.missing_values),
                *layout.missing_values,
            ],
            encoding=layout.encoding or own.encoding or shared.encoding,
            decimal_mark=layout.decimal_mark or own.decimal_mark or shared.decimal_mark,
            date_order=layout.date_order or own.date_order or shared.date_order,
            has_own_date_order=bool(layout.date_order or own.date_order),
            century_pivot=shared.century_pivot,
            time_zone=region.time_zone if has_days else "UTC",
            vocabularies={
                name: words for name, words in vocabularies(settings).items() if name in used or source is CORRECTIONS
            },
            region=region.bounds if source.format == "geojson" or any(c.axis for c in source.columns) else {},
            limits=settings.limits,
            layout=layout,
            fixes=fixes,
            sources=settings.declared_sources if source is CORRECTIONS else {},
        )
