"""What is known of a stock with no history, where there are summaries and no raw records. Each wins over those."""

from dataclasses import replace

from pandalus.schemas.common import GROUND, PAST_YEAR, REGION, SERIES_SPECIES, STOCK, all_nines, amount
from pandalus.schemas.declaration import Column, Range, Rule, Source, positive
from pandalus.schemas.survey import STRATUM

_MONTH = Column("month", "integer", "Month, 1 to 12.", ("mois",), possible=Range(1, 12))
_MEAN_WEIGHT = Column("mean_weight_g", "number", "Mean weight of one animal, in grams.", possible=positive())


def _needed(name: str, description: str, possible: Range | None = None) -> Column:
    return Column(name, "number", description, possible=possible or Range(0))


SUPPLIED_GEAR_EFFORT = Source(
    "supplied_gear_effort",
    "Yearly catch and effort, by gear or already standardized.",
    key=("stock", "year", "gear"),
    totalled="catch_t",
    columns=(
        STOCK,
        PAST_YEAR,
        Column("gear", "id", "One of `developing.trawl_powers`.", ("engin",), required=False),
        _needed("catch_t", "In tonnes."),
        _needed("effort_h", "In hours.", positive()),
        replace(
            amount("effort_std_h", "In hours of the standard trawl. It wins over the gear's power."),
            possible=positive(),
        ),
        SERIES_SPECIES,
    ),
    derived=("cpue_kg_h", "cpue_std_kg_h"),
)

SUPPLIED_STRATUM_DENSITIES = Source(
    "supplied_stratum_densities",
    "A survey's results by stratum, before any availability factor. A stratum with no density was not sampled.",
    key=("stratum", "year"),
    one_of=(("density_t_nmi2",),),
    columns=(
        STRATUM,
        PAST_YEAR,
        Column("n_tows", "integer", "Number of tows.", required=False, possible=Range(0)),
        replace(
            amount("density_t_nmi2", "Mean density, in tonnes a square nautical mile."), sentinels=(999, 9999, 99999)
        ),
        amount("density_se_t_nmi2", "Its standard error."),
        amount("biomass_t", "In tonnes. It wins over area x density, which may have lost digits."),
        SERIES_SPECIES,
    ),
    rules=(
        Rule("density_without_tows", "n_tows", "n_tows > 0 or (density_t_nmi2 is null and biomass_t is null)"),
        all_nines("biomass_t"),
    ),
    derived=("area_nmi2",),
)

GROUND_CATCHES = Source(
    "ground_catches",
    "What was caught on a fishing ground between surveys. It is added back to the later survey.",
    key=("ground", "year"),
    totalled="catch_t",
    columns=(GROUND, PAST_YEAR, _needed("catch_t", "Tonnes caught since the year before's survey, up to this one.")),
    rules=(all_nines("catch_t"),),
)

SUPPLIED_BIOMASS_ESTIMATES = Source(
    "supplied_biomass_estimates",
    "Other estimates of a developing stock's biomass, before any availability factor.",
    key=("stock", "region", "period", "method", "source"),
    columns=(
        STOCK,
        replace(REGION, description="Blank for the whole stock. An estimate of a part is shown, and not used."),
        Column("period", "id", "A year, or years as `1976-1977`.", ("year", "periode")),
        Column("method", "code", "How it was made.", ("methode",), vocabulary="biomass_method"),
        Column("source", "text", "Who made it.", required=False),
        _needed("biomass_t", "In tonnes."),
        SERIES_SPECIES,
    ),
    rules=(all_nines("biomass_t"),),
    derived=("adjusted_biomass_t",),
)

SUPPLIED_GROWTH = Source(
    "supplied_growth",
    "Von Bertalanffy growth.",
    key=("stock",),
    columns=(
        STOCK,
        _needed("linf_mm", "Asymptotic length, in mm.", positive(3000)),
        amount("linf_ci95_mm", "Half the width of its interval."),
        _needed("k_per_yr", "Growth coefficient, per year.", positive(5)),
        amount("k_ci95_per_yr", "Half the width of its interval."),
        _needed("t0_yr", "Age at a length of zero, in years.", Range(-20, 20)),
        amount("t0_ci95_yr", "Half the width of its interval."),
        SERIES_SPECIES,
    ),
)

SUPPLIED_MEAN_LENGTHS = Source(
    "supplied_mean_lengths",
    "Mean lengths of the commercial catch, from a selection length up.",
    key=("stock", "lc_mm"),
    columns=(
        STOCK,
        _needed("lc_mm", "One of `developing.selection_lengths_mm`.", positive()),
        _needed("mean_length_mm", "In mm.", positive()),
        SERIES_SPECIES,
    ),
    rules=(Rule("mean_under_lc", "mean_length_mm", "mean_length_mm > lc_mm"),),
    derived=("mean_age_yr",),
)

COHORT_SURVEYS = Source(
    "cohort_surveys",
    "A fully recruited group, such as the females, in successive surveys. Each pair gives its mortality.",
    key=("stock", "region", "year"),
    columns=(
        STOCK,
        REGION,
        PAST_YEAR,
        _MONTH,
        _needed("biomass_t", "Its biomass, before any availability factor, in tonnes.", positive()),
        _MEAN_WEIGHT,
        replace(
            amount("survivor_pct", "Share of it that was already in the group at the survey before, in percent."),
            possible=positive(100),
            usual=Range(1),
            hint="a_fraction",
        ),
    ),
)

COHORT_CATCHES = Source(
    "cohort_catches",
    "The commercial catch of that group. With no fishing between two surveys, give a row of zero.",
    key=("stock", "region", "year", "month"),
    columns=(STOCK, REGION, PAST_YEAR, _MONTH, _needed("catch_t", "In tonnes."), _MEAN_WEIGHT),
    derived=("catch_million",),
)
