"""How advice is labelled on each scale that a rule can read. Each text is given in English and French."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pandalus.older_formats import advice_scale_of

Texts = tuple[str, str]


@dataclass(frozen=True)
class Scale:
    """The labels of one value of `harvest_advice.advice_scale`."""

    name: Texts
    short_name: str
    """The English name in the middle of a line."""
    subject: Texts
    """The name with its article, for a sentence."""
    axis_label: Texts
    decimals: int
    unit: str
    harvest_name: Texts
    measure: str
    """The name under which scenarios and retrospective peels compare the value."""
    measure_label: Texts
    status_figure: str
    """With the next three, the names in the report. Authors refer to them, so they never change."""
    rule_figure: str
    advice_table: str
    risk_table: str

    @property
    def heading(self) -> Texts:
        """The name with its unit."""
        english, french = (f"{name} ({self.unit})" if self.unit else name for name in self.name)
        return english, french


_CATCH_OPTION = ("Catch option", "Option de capture")
SCALES = {
    "indicator": Scale(
        name=("Indicator", "Indicateur"),
        short_name="indicator",
        subject=("the main indicator", "l'indicateur principal"),
        axis_label=("Indicator (reference years = 1)", "Indicateur (années de référence = 1)"),
        decimals=3,
        unit="",
        harvest_name=("Projected harvest", "Prélèvement projeté"),
        measure="main_indicator",
        measure_label=("Main indicator", "Indicateur principal"),
        status_figure="indicator",
        rule_figure="harvest-rule",
        advice_table="advice",
        risk_table="risk",
    ),
    "biomass": Scale(
        name=("Biomass", "Biomasse"),
        short_name="biomass",
        subject=("the biomass", "la biomasse"),
        axis_label=("Biomass (t)", "Biomasse (t)"),
        decimals=0,
        unit="t",
        harvest_name=_CATCH_OPTION,
        measure="advice_biomass_t",
        measure_label=("Biomass of the advice (t)", "Biomasse de l'avis (t)"),
        status_figure="advice-biomass",
        rule_figure="rule-of-rates",
        advice_table="biomass-advice",
        risk_table="biomass-risk",
    ),
    "b_bmsy": Scale(
        name=("B/Bmsy", "B/Brmd"),
        short_name="B/Bmsy",
        subject=("the ratio B/Bmsy", "le rapport B/Brmd"),
        axis_label=("B/Bmsy", "B/Brmd"),
        decimals=2,
        unit="",
        harvest_name=_CATCH_OPTION,
        measure="advice_b_bmsy",
        measure_label=("B/Bmsy of the advice", "B/Brmd de l'avis"),
        status_figure="advice-b-bmsy",
        rule_figure="b-bmsy-rule",
        advice_table="b-bmsy-advice",
        risk_table="b-bmsy-risk",
    ),
}


def scale_of(advice: Mapping[str, Any]) -> Scale:
    """The scale of a row of `harvest_advice` or `stock_status`."""
    return SCALES[advice_scale_of(advice)]


def by_scale(rows: Iterable[dict[str, Any]]) -> Iterator[tuple[Scale, list[dict[str, Any]]]]:
    """Each scale that these rows of advice have, with its rows."""
    listed = list(rows)
    for scale in SCALES.values():
        if own := [row for row in listed if scale_of(row) is scale]:
            yield scale, own
