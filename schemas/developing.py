"""Sources that summarize a stock with no history of fishing. Each wins over results from raw records."""

from dataclasses import replace

from pandalus.schemas.common import GROUND, PAST_YEAR, REGION, SERIES_SPECIES, STOCK, all_nines_rule, optional_amount
from pandalus.schemas.declaration import Column, Range, Rule, Source, positive
from pandalus.schemas.survey import STRATUM

_MONTH = Column("month", "integer", "Month, 1 to 12.", aliases=("mois",), possible=Range(1, 12))
_MEAN_WEIGHT = Column("mean_weight_g", "number", "Mean weight of one animal, in grams.", possible=positive())


def _required_number(name: str, description: str, possible: Range | None = None) -> Column:
    return Column(name, "number", description, possible=possible or Range(0))


SUPPLIED_GEAR_EFFORT = Source(
    "supplied_gear_effort",
    "Yearly catch and effort, by gear or already standardized.",
    key=("stock", "year", "gear"),
    total_column="catch_t",
    columns=(
        STOCK,
        PAST_YEAR,
        Column("gear", "id", "One of `developing.trawl_powers`.", aliases=("engin",), required=False),
        _required_number("catch_t", "In tonnes."),
        _required_number("effort_h", "In hours.", possible=positive()),
        replace(
            optional_amount("effort_std_h", "In hours of the standard trawl. It wins over the gear's power."),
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
            optional_amount("density_t_nmi2", "Mean density, in tonnes a square nautical mile."),
            sentinels=(999, 9999, 99999),
        ),
        optional_amount("density_se_t_nmi2", "Its standard error."),
        optional_amount("biomass_t", "In tonnes. It wins over area x density, which may have lost digits."),
        SERIES_SPECIES,
    ),
    rules=(
        Rule(
            "density_without_tows",
            column="n_tows",
            holds="n_tows > 0 or (density_t_nmi2 is null and biomass_t is null)",
        ),
        all_nines_rule("biomass_t"),
    ),
    derived=("area_nmi2",),
)

GROUND_CATCHES = Source(
    "ground_catches",
    "What was caught on a fishing ground between surveys. It is added back to the later survey.",
    key=("ground", "year"),
    total_column="catch_t",
    columns=(
        GROUND,
        PAST_YEAR,
        _required_number("catch_t", "Tonnes caught since the year before's survey, up to this one."),
    ),
    rules=(all_nines_rule("catch_t"),),
)

SUPPLIED_BIOMASS_ESTIMATES = Source(
    "supplied_biomass_estimates",
    "Other estimates of a developing stock's biomass, before any availability factor.",
    key=("stock", "region", "period", "method", "source"),
    columns=(
        STOCK,
        replace(REGION, description="Blank for the whole stock. An estimate of a part is shown, and not used."),
        Column("period", "id", "A year, or years as `1976-1977`.", aliases=("year", "periode")),
        Column("method", "code", "How it was made.", aliases=("methode",), vocabulary="biomass_method"),
        Column("source", "text", "Who made it.", required=False),
        _required_number("biomass_t", "In tonnes."),
        SERIES_SPECIES,
    ),
    rules=(all_nines_rule("biomass_t"),),
    derived=("adjusted_biomass_t",),
)

SUPPLIED_GROWTH = Source(
    "supplied_growth",
    "Von Bertalanffy growth.",
    key=("stock",),
    columns=(
        STOCK,
        _required_number("linf_mm", "Asymptotic length, in mm.", possible=positive(3000)),
        optional_amount("linf_ci95_mm", "Half the width of its interval."),
        _required_number("k_per_yr", "Growth coefficient, per year.", possible=positive(5)),
        optional_amount("k_ci95_per_yr", "Half the width of its interval."),
        _required_number("t0_yr", "Age at a length of zero, in years.", possible=Range(-20, 20)),
        optional_amount("t0_ci95_yr", "Half the width of its interval."),
        SERIES_SPECIES,
    ),
)

SUPPLIED_MEAN_LENGTHS = Source(
    "supplied_mean_lengths",
    "Mean lengths of the commercial catch, from a selection length up.",
    key=("stock", "lc_mm"),
    columns=(
        STOCK,
        _required_number("lc_mm", "One of `developing.selection_lengths_mm`.", possible=positive()),
        _required_number("mean_length_mm", "In mm.", possible=positive()),
        SERIES_SPECIES,
    ),
    rules=(Rule("mean_under_lc", column="mean_length_mm", holds="mean_length_mm > lc_mm"),),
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
        _required_number("biomass_t", "Its biomass, before any availability factor, in tonnes.", possible=positive()),
        _MEAN_WEIGHT,
        replace(
            optional_amount(
                "survivor_pct", "Share of it that was already in the group at the survey before, in percent."
            ),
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
    columns=(STOCK, REGION, PAST_YEAR, _MONTH, _required_number("catch_t", "In tonnes."), _MEAN_WEIGHT),
    derived=("catch_million",),
)
