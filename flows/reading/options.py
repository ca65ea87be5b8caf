"""The settings that decide how one source's files are read."""

from dataclasses import dataclass

from pandalus.schemas.declaration import Range, Source
from pandalus.schemas.vocabularies import FIXED_VOCABULARIES, SEX_VOCABULARIES, Vocabulary
from pandalus.settings import Settings
from pandalus.settings.intake import DateOrder, DecimalMark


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
        "stock": Vocabulary.of(stocks, setting="stocks"),
        "stock_or_total": Vocabulary.of({**stocks, **totals}, setting="stocks"),
        "species": Vocabulary.of(species, is_open=True, setting="species"),
    }


@dataclass(frozen=True)
class ReadOptions:
    """Holds only what this source uses, so that other changes of settings do not make it be read again."""

    missing_values: list[str]
    decimal_mark: DecimalMark
    date_order: DateOrder
    century_pivot: int
    vocabularies: dict[str, Vocabulary]
    region: dict[str, Range]

    @classmethod
    def of(cls, source: Source, settings: Settings) -> "ReadOptions":
        own, shared, region = settings.source(source.name), settings.reading, settings.region
        used = {"boolean", *(column.vocabulary for column in source.columns)}
        if source.format == "geojson":
            used.add("stock")
        bounds = {
            "latitude": Range(region.south_deg, region.north_deg),
            "longitude": Range(region.west_deg, region.east_deg),
        }
        return cls(
            missing_values=shared.missing_values if own.missing_values is None else own.missing_values,
            decimal_mark=own.decimal_mark or shared.decimal_mark,
            date_order=own.date_order or shared.date_order,
            century_pivot=shared.century_pivot,
            vocabularies={name: words for name, words in vocabularies(settings).items() if name in used},
            region=bounds if source.format == "geojson" or any(c.axis for c in source.columns) else {},
        )
