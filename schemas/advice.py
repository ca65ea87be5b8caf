"""Published or official series behind the advice."""

from dataclasses import replace

from pandalus.schemas.common import SEX, STOCK, YEAR
from pandalus.schemas.declaration import Column, Range, Source


def _amount(name: str, description: str, *aliases: str) -> Column:
    return Column(name, "number", description, aliases, required=False, possible=Range(0), decisive=True)


def _cv(name: str, index: str) -> Column:
    description = f"Coefficient of variation of `{index}`, in percent."
    return Column(name, "number", description, required=False, possible=Range(0, 1000))


SUPPLIED_INDICES = Source(
    "supplied_indices",
    "The fishery and survey indices behind the main indicator, as published or computed elsewhere.",
    key=("stock", "year", "sex"),
    columns=(
        STOCK,
        YEAR,
        SEX,
        _amount("npue_n_h", "Shrimp caught per hour of summer fishing.", "nue_n_h"),
        _amount("abundance_million", "Survey abundance in the core area, in millions.", "abondance_million"),
        _cv("npue_cv_pct", "npue_n_h"),
        _cv("abundance_cv_pct", "abundance_million"),
    ),
    one_of=(("npue_n_h", "abundance_million"),),
    derived=("npue_std", "abundance_std", "combined_index"),
)

OFFICIAL_LANDINGS = Source(
    "official_landings",
    "Official landings and total allowable catches (TAC). Rows of totals are loaded, then excluded.",
    key=("stock", "year"),
    columns=(
        replace(STOCK, vocabulary="stock_or_total"),
        YEAR,
        _amount("landing_t", "Tonnes landed.", "landings_t", "debarquement_t", "debarquements_t"),
        _amount("tac_t", "The TAC in force, in tonnes.", "tpa_t"),
    ),
    one_of=(("landing_t", "tac_t"),),
)
