"""The report's sections, in order."""

from collections.abc import Callable
from dataclasses import dataclass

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
    """The sources to supply, if it has nothing to show."""
    mart: str | None = None
    """Its main mart of vessels' records, which may be all withheld."""
    is_optional: bool = False
    """Whether it is left out when it has nothing to show, as it has no source of its own to ask for."""


SECTIONS = (
    ReportSection(
        "advice",
        ("Stock status and harvest rule", "État des stocks et règle de décision"),
        advice.blocks,
        "supplied_indices",
    ),
    ReportSection(
        "risk",
        ("Risk, exploitation and conditioning", "Risque, exploitation et conditionnement"),
        risk.blocks,
        "supplied_indices temperatures",
    ),
    ReportSection(
        "history", ("The indicator's record", "Historique de l'indicateur"), history.blocks, is_optional=True
    ),
    ReportSection("production", ("Production model", "Modèle de production"), production.blocks, is_optional=True),
    ReportSection(
        "projections",
        ("Projections and tests of rules", "Projections et essais de règles"),
        projections.blocks,
        is_optional=True,
    ),
    ReportSection("scenarios", ("Scenarios", "Scénarios"), scenarios.blocks, is_optional=True),
    ReportSection(
        "landings",
        ("Landings and TAC", "Débarquements et TAC"),
        landings.blocks,
        "official_landings dockside_weights",
        "landings",
    ),
    ReportSection(
        "cpue",
        ("Effort and catch rates", "Effort et taux de capture"),
        catch_rates.blocks,
        "logbooks dockside_weights vessels",
        "annual_catch_effort",
    ),
    ReportSection(
        "lengths",
        ("Composition of the catch", "Composition des captures"),
        composition.blocks,
        "commercial_samples commercial_lengths",
        "catch_numbers",
    ),
    ReportSection(
        "survey", ("Trawl survey", "Relevé au chalut"), survey.blocks, "survey_tows survey_catches survey_grid"
    ),
    ReportSection(
        "distribution",
        ("Distribution and habitat", "Répartition et habitat"),
        distribution.blocks,
        "survey_tows survey_catches survey_strata",
    ),
    ReportSection(
        "footprint",
        ("Trawl footprint", "Empreinte du chalutage"),
        impacts.footprint,
        "vms_positions logbooks",
        "vms_effort",
    ),
    ReportSection(
        "bycatch", ("Bycatch", "Prises accessoires"), impacts.bycatch, "observer_tows observer_catches", "bycatch"
    ),
    ReportSection("ecology", ("Ecology", "Écologie"), ecology.blocks, "temperatures stomachs covariates"),
    ReportSection("traps", ("Trap fishery", "Pêche au casier"), traps.blocks, "logbooks", "trap_cpue"),
    ReportSection(
        "developing",
        ("Developing stocks", "Stocks en développement"),
        developing.blocks,
        "supplied_stratum_densities supplied_gear_effort",
    ),
    ReportSection("quality", ("Data quality", "Qualité des données"), quality.blocks),
    ReportSection(
        "changes", ("Changes since the last release", "Changements depuis la dernière version figée"), changes.blocks
    ),
    ReportSection("methods", ("Methods and provenance", "Méthodes et provenance"), methods.blocks),
    ReportSection("series", ("Appendix: whole series", "Annexe : séries complètes"), series.blocks, is_optional=True),
    ReportSection("settings", ("Appendix: settings", "Annexe : paramètres"), methods.settings),
)
