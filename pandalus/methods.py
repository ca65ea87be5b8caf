"""The version of the methods, and the corrections that each version made to published numbers.

A change that moves a result on the same files and settings adds an entry here, under a new version, and to
CHANGELOG.md. A warehouse and a release record the version that built them.
"""

from collections.abc import Collection, Iterator
from typing import NamedTuple


class MethodCorrection(NamedTuple):
    """A change of method that moves results on the same files and settings."""

    version: int
    marts: tuple[str, ...]
    """The marts that it changes directly. Those that are built from them may change too."""
    description: str


# fmt: off
CORRECTIONS = (
    MethodCorrection(2, ("advice_risk",),
        "The probabilities of the zones allow for the patches that a survey misses."),
    MethodCorrection(2, ("hyperstability",),
        "The corrected slope's interval allows for the error of that correction."),
    MethodCorrection(2, ("trap_cpue",), "The index's interval is that of a year against the mean of the years."),
    MethodCorrection(2, ("conditioning", "harvest_advice"),
        "A computed multiplier follows the size of the warming, and a conditioned TAC holds between decisions."),
    MethodCorrection(2, ("survey_biomass", "survey_density_grid"), "A grid built from polygons has true areas."),
    MethodCorrection(3, ("survey_biomass", "survey_density_grid"),
        "A small stock is kriged from its own tows, and borrowed tows add to a variance. "
        "`kriging.as_published = true` gives the earlier estimates."),
    MethodCorrection(3, ("survey_biomass", "survey_abundance", "standardized_cpue", "trap_cpue"),
        "Each estimate has one interval, which is the one that covers the truth in simulation."),
    MethodCorrection(3,
        ("survey_biomass", "survey_abundance", "standardized_cpue", "annual_catch_effort", "catch_numbers"),
        "A supplied value wins over a computed one, and a total that is not supplied is the sum of the sexes."),
    MethodCorrection(3, ("survey_abundance", "catch_numbers", "summer_npue"),
        "A length class is weighed at the mean of the rounded lengths that it can hold."),
    MethodCorrection(3, ("survey_mean_catch", "species_biomass", "bycatch"),
        "A tow whose catch row is unusable is unknown and not empty, and unclassified animals are shared out."),
    MethodCorrection(3, ("landings",),
        "Files that give different columns are merged, and a named total is not counted."),
    MethodCorrection(3, ("catch_options",), "The forecast is scored by hindcasts, and its risk uses their error."),
    MethodCorrection(3, ("risk_signals",), "A signal needs over half of its reference years."),
    MethodCorrection(3, ("production_biomass", "production_parameters", "projections", "rule_performance"),
        "The production model has one sampler, projects as it is fitted, and keeps the indices' autocorrelation."),
    MethodCorrection(3, ("harvest_advice", "stock_status"),
        "Every doubt about the data that needs review marks the advice."),
    MethodCorrection(4, ("harvest_advice",), "With no decision years, the TAC is the harvest under every rule."),
    MethodCorrection(4, ("advice_risk",), "Only the indices of the indicator are drawn, so some random draws differ."),
    MethodCorrection(4, ("projections", "rule_performance"),
        "The catch options suit the stock's size, and the closed loop decides the zone as the advice does."),
    MethodCorrection(4, ("survey_biomass", "survey_mean_catch"),
        "A tow in no polygon has the stock of its stratum, and a grid is built from any polygons that are given."),
    MethodCorrection(4, ("harvest_advice", "stock_status"),
        "A finding marks only the advice that it would move materially, and more mistakes are checked for."),
    MethodCorrection(4, ("standardized_cpue", "trap_cpue", "annual_catch_effort", "landings"),
        "Outside the Gulf's presets, the CPUE model keeps zeros and no limit of the Gulf fleet applies."),
    MethodCorrection(4, ("vms_effort",), "Frequent, rounded positions are thinned before speeds are taken."),
    MethodCorrection(4, ("survey_abundance", "survey_biomass", "catch_numbers"),
        "Animals with no sex are counted, and numbers from a catch that was measured whole are not raised by weight."),
)
# fmt: on
METHODS_VERSION = max(correction.version for correction in CORRECTIONS)


def corrections_between(earlier: int, later: int, changed_marts: Collection[str]) -> Iterator[str]:
    """A line for each correction between two versions that can explain a change in one of these marts."""
    for correction in CORRECTIONS:
        marts = [mart for mart in correction.marts if mart in changed_marts]
        if marts and earlier < correction.version <= later:
            yield f"{', '.join(marts)}: {correction.description}"
