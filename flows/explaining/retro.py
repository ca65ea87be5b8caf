"""The retrospective analysis, which runs the assessment again without the records of its last years."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pandalus.advice_scales import SCALES
from pandalus.errors import UsageError
from pandalus.flows.dbt.lineage import parents_of_models, tables_of, upstream
from pandalus.flows.explaining.measures import MEASURES, Results, read_results
from pandalus.flows.explaining.revisions import up_to_year
from pandalus.flows.explaining.scratch import scratch_workspace
from pandalus.flows.run import Progress, quietly
from pandalus.python_models.production.checks import mohn_rho
from pandalus.schemas import SOURCES
from pandalus.settings import load_settings
from pandalus.warehouse import open_published
from pandalus.workspace import Workspace

_PEELED = (
    *(scale.measure for scale in SCALES.values()),
    *("projected_harvest_t", "survey_biomass_t"),
    *("abundance_million", "npue_n_h", "cpue_std_kg_h", "cpue_std_kg_unit", "trap_index"),
)


@dataclass(frozen=True)
class Retrospective:
    """The published results, and those of each peel."""

    published: Results
    peels: dict[int, Results]
    """By the last year of their records."""

    @property
    def rows(self) -> Iterator[dict[str, Any]]:
        """For each series, its `peels` at their last year beside today's value of that year, and `mohn_rho`.

        That is null for a series which no peel estimated again.
        """
        for series, today in self.published.items():
            ends, pairs = [], []
            for year, peel in self.peels.items():
                own, whole = peel.get(series, {}).get(year), today.get(year)
                ends.append({"last_year": year, "value": own and own.value, "published_value": whole and whole.value})
                # A supplied value is only cut from its series. That it stays the same says nothing of revisions.
                if own and whole and whole.value and not (own.is_supplied and own.value == whole.value):
                    pairs.append((own.value, whole.value))
            if any(end["published_value"] is not None for end in ends):
                rho = mohn_rho([own for own, _ in pairs], [whole for _, whole in pairs])
                yield series._asdict() | {"mohn_rho": rho, "n_peels": len(pairs), "peels": ends}


def retrospective(workspace: Workspace, n_years: int = 5, progress: Progress = quietly) -> Retrospective:
    """Build the advice and its indices again without the last final year, the last two, and so on."""
    workspace.require_unfrozen()
    settings, marts = load_settings(workspace.settings_file), sorted({MEASURES[name].mart for name in _PEELED})
    with scratch_workspace(workspace, progress) as scratch:
        files = scratch.start_from_published(workspace, settings)
        with open_published(workspace) as db:
            published, parents = read_results(db, _PEELED), parents_of_models(db)
        years = {year for own in published.values() for year in own if year and year <= settings.final_year}
        if len(years) < 2:
            raise UsageError("There is nothing to peel: no index or advice has two final years.")
        if not 1 <= n_years <= (most := max(years) - min(years)):
            raise UsageError(
                f"--years {n_years}: give 1 to {most}, as the series run from {min(years)} to {max(years)}."
            )
        feeding = {name for mart in marts for name in tables_of("raw", upstream(parents, mart))}
        peels = {}
        for year in range(max(years) - 1, max(years) - n_years - 1, -1):
            progress(f"With the records up to {year}")
            cut = files | {name: up_to_year(SOURCES[name], files, year) for name in feeding}
            scratch.build(cut, settings.model_copy(update={"final_year": year}), "retro", list(marts))
            with open_published(scratch.workspace) as db:
                peels[year] = read_results(db, _PEELED, with_origins=True)
    return Retrospective(published, peels)
