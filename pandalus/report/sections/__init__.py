"""The report's sections, in order."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain

from pandalus.report.blocks import Blocks
from pandalus.report.results import Report
from pandalus.report.sections import (
    advice,
    catch_rates,
    changes,
    composition,
    developing,
    distribution,
    ecology,
    history,
    impacts,
    landings,
    methods,
    production,
    production_fit,
    projections,
    quality,
    risk,
    scenarios,
    series,
    survey,
    traps,
)


@dataclass(frozen=True)
class ReportSection:
    name: str
    title: tuple[str, str]
    blocks: Callable[[Report], Blocks]
    needs: str = ""
    """The sources to ask for when it has nothing to show, separated by spaces."""
    mart: str | None = None
    """Its main mart of vessels' records, all of whose rows may be withheld."""
    is_optional: bool = False
    """Whether it is left out when it has nothing to show, as it has no source of its own to ask for."""


SECTIONS = (
    ReportSection(
        "advice",
        title=("Stock status and harvest rule", "État des stocks et règle de décision"),
        blocks=advice.blocks,
        needs="supplied_indices",
    ),
    ReportSection(
        "risk",
        title=("Risk", "Risque"),
        blocks=risk.blocks,
        needs="supplied_indices temperatures",
    ),
    ReportSection(
        "history",
        title=("History of the indicator", "Historique de l'indicateur"),
        blocks=history.blocks,
        is_optional=True,
    ),
    ReportSection(
        "production",
        title=("Production model", "Modèle de production"),
        blocks=lambda report: chain(production.blocks(report), production_fit.blocks(report)),
        is_optional=True,
    ),
    ReportSection(
        "projections",
        title=("Projections and tests of harvest rules", "Projections et essais de règles de décision"),
        blocks=projections.blocks,
        is_optional=True,
    ),
    ReportSection("scenarios", title=("Scenarios", "Scénarios"), blocks=scenarios.blocks, is_optional=True),
    ReportSection(
        "landings",
        title=("Landings and TAC", "Débarquements et TAC"),
        blocks=landings.blocks,
        needs="official_landings dockside_weights",
        mart="landings",
    ),
    ReportSection(
        "cpue",
        title=("Effort and catch rates", "Effort et taux de capture"),
        blocks=catch_rates.blocks,
        needs="logbooks dockside_weights vessels",
        mart="annual_catch_effort",
    ),
    ReportSection(
        "lengths",
        title=("Composition of the catch", "Composition des captures"),
        blocks=composition.blocks,
        needs="commercial_samples commercial_lengths",
        mart="catch_numbers",
    ),
    ReportSection(
        "survey",
        title=("Trawl survey", "Relevé au chalut"),
        blocks=survey.blocks,
        needs="survey_tows survey_catches survey_grid",
    ),
    ReportSection(
        "distribution",
        title=("Distribution and habitat", "Répartition et habitat"),
        blocks=distribution.blocks,
        needs="survey_tows survey_catches survey_strata",
    ),
    ReportSection(
        "footprint",
        title=("Trawl footprint", "Empreinte du chalutage"),
        blocks=impacts.footprint,
        needs="vms_positions logbooks",
        mart="vms_effort",
    ),
    ReportSection(
        "bycatch",
        title=("Bycatch", "Prises accessoires"),
        blocks=impacts.bycatch,
        needs="observer_tows observer_catches",
        mart="bycatch",
    ),
    ReportSection(
        "ecology", title=("Ecology", "Écologie"), blocks=ecology.blocks, needs="temperatures stomachs covariates"
    ),
    ReportSection(
        "traps", title=("Trap fishery", "Pêche au casier"), blocks=traps.blocks, needs="logbooks", mart="trap_cpue"
    ),
    ReportSection(
        "developing",
        title=("Developing stocks", "Stocks en développement"),
        blocks=developing.blocks,
        needs="supplied_stratum_densities supplied_gear_effort",
    ),
    ReportSection("quality", title=("Data quality", "Qualité des données"), blocks=quality.blocks),
    ReportSection(
        "changes",
        title=("Changes since the last release", "Changements depuis la dernière version figée"),
        blocks=changes.blocks,
    ),
    ReportSection("methods", title=("Methods", "Méthodes"), blocks=methods.blocks, is_optional=True),
    ReportSection("references", title=("References", "Références"), blocks=methods.references, is_optional=True),
    ReportSection(
        "series",
        title=("Appendix: time series", "Annexe : séries chronologiques"),
        blocks=series.blocks,
        is_optional=True,
    ),
    ReportSection(
        "settings",
        title=("Appendix: provenance and settings", "Annexe : provenance et paramètres"),
        blocks=methods.settings,
    ),
)
