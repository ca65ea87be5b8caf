"""The declaration of every source. Templates, reference pages, raw tables and dbt's sources are made from it."""

from pandalus.schemas import (
    advice,
    biology,
    corrections,
    developing,
    ecosystem,
    fishery,
    geography,
    history,
    observers,
    quotas,
    survey,
    tracks,
)
from pandalus.schemas.declaration import Source

SOURCES: dict[str, Source] = {
    source.name: source
    for module in (
        fishery,
        biology,
        survey,
        geography,
        tracks,
        observers,
        advice,
        quotas,
        history,
        developing,
        ecosystem,
        corrections,
    )
    for source in vars(module).values()
    if isinstance(source, Source)
}
