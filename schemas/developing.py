"""Sources that summarize a stock with no history of fishing. Each takes precedence over results from raw records."""

from dataclasses import replace

from pandalus.schemas.common import GROUND, PAST_YEAR, REGION, SERIES_SPECIES, STOCK, all_nines_rule, optional_amount
from pandalus.schemas.declaration import Column, Range, Rule, Source, positive
from pandalus.schemas.survey import STRATUM

_MONTH = Column("month", "integer", "The month, from 1 to 12.", aliases=("mois",), possible=Range(1, 12))
_MEAN_WEIGHT = Column("mean_weight_g", "number", "The mean weight of one animal, in grams.", possible=positive())


def _required_number(name: str, description: str, possible: Range | None = None) -> Column:
    return Column(name, "number", description, possible=possible or Range(0))


SUPPLIED_GEAR_EFFORT = Source(
    "supplied_gear_effort",
    "The annual catch and effort of a developing stock, either by gear or already standardized.",
    key=("stock", "year", "gear"),
    total_column="catch_t",
    columns=(
        STOCK,
        PAST_YEAR,
        Column("gear", "id", "The gear, as named in `developing.trawl_powers`.", aliases=("engin",), required=False),
        _required_number("catch_t", "The year's catch with this gear, in tonnes."),
        _required_number("effort_h", "The year's effort with this gear, in hours.", possible=positive()),
        replace(
            optional_amount(
                "effort_std_h",
                "The standardized effort, in hours of the standard trawl. If given, it is used in place of "
                "`effort_h` x the gear's fishing power.",
            ),
            possible=positive(),
        ),
        SERIES_SPECIES,
    ),
    derived=("cpue_kg_h", "cpue_std_kg_h"),
)

SUPPLIED_STRATUM_DENSITIES = Source(
    "supplied_stratum_densities",
    "The survey results of a developing stock by stratum, before any availability factor is applied. A "
    "stratum with no density is taken to be unsampled.",
    key=("stratum", "year"),
    one_of=(("density_t_nmi2",),),
    columns=(
        STRATUM,
        PAST_YEAR,
        Column("n_tows", "integer", "The number of tows in the stratum.", required=False, possible=Range(0)),
        replace(
            optional_amount("density_t_nmi2", "The mean density in the stratum, in tonnes per square nautical mile."),
            sentinels=(999, 9999, 99999),
        ),
        optional_amount(
            "density_se_t_nmi2", "The standard error of the mean density, in tonnes per square nautical mile."
        ),
        optional_amount(
            "biomass_t",
            "The biomass in the stratum, in tonnes. If given, it is used in place of area x density, which may be "
            "less precise because of rounding.",
        ),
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
    "The commercial catch on each fishing ground between surveys. It is added back to the later survey's "
    "biomass to estimate the virgin biomass.",
    key=("ground", "year"),
    total_column="catch_t",
    columns=(
        GROUND,
        PAST_YEAR,
        _required_number("catch_t", "The catch between the previous year's survey and this year's survey, in tonnes."),
    ),
    rules=(all_nines_rule("catch_t"),),
)

SUPPLIED_BIOMASS_ESTIMATES = Source(
    "supplied_biomass_estimates",
    "Other estimates of a developing stock's biomass, before any availability factor is applied.",
    key=("stock", "region", "period", "method", "source"),
    columns=(
        STOCK,
        replace(
            REGION,
            description="The region that the estimate covers. Leave it blank for the whole stock. An estimate for one "
            "region is shown, but is not used.",
        ),
        Column(
            "period",
            "id",
            "The year of the estimate, or a range of years such as `1976-1977`.",
            aliases=("year", "periode"),
        ),
        Column(
            "method",
            "code",
            "The method by which the biomass was estimated.",
            aliases=("methode",),
            vocabulary="biomass_method",
        ),
        Column("source", "text", "The author or publication that the estimate comes from.", required=False),
        _required_number("biomass_t", "The estimated biomass, in tonnes."),
        SERIES_SPECIES,
    ),
    rules=(all_nines_rule("biomass_t"),),
    derived=("adjusted_biomass_t",),
)

SUPPLIED_GROWTH = Source(
    "supplied_growth",
    "The von Bertalanffy growth parameters of a developing stock. They replace those estimated from length "
    "frequencies.",
    key=("stock",),
    columns=(
        STOCK,
        _required_number("linf_mm", "The asymptotic length (L∞), in mm.", possible=positive(3000)),
        optional_amount("linf_ci95_mm", "Half the width of the 95% confidence interval of `linf_mm`, in mm."),
        _required_number("k_per_yr", "The growth coefficient (K), per year.", possible=positive(5)),
        optional_amount("k_ci95_per_yr", "Half the width of the 95% confidence interval of `k_per_yr`, per year."),
        _required_number("t0_yr", "The theoretical age at a length of zero (t0), in years.", possible=Range(-20, 20)),
        optional_amount("t0_ci95_yr", "Half the width of the 95% confidence interval of `t0_yr`, in years."),
        SERIES_SPECIES,
    ),
)

SUPPLIED_MEAN_LENGTHS = Source(
    "supplied_mean_lengths",
    "The mean length of the commercial catch at or above each selection length, from which total mortality is "
    "estimated.",
    key=("stock", "lc_mm"),
    columns=(
        STOCK,
        _required_number(
            "lc_mm",
            "The selection length (Lc), in mm, as listed in `developing.selection_lengths_mm`.",
            possible=positive(),
        ),
        _required_number(
            "mean_length_mm",
            "The mean length of the animals that are at least as long as `lc_mm`, in mm.",
            possible=positive(),
        ),
        SERIES_SPECIES,
    ),
    rules=(Rule("mean_under_lc", column="mean_length_mm", holds="mean_length_mm > lc_mm"),),
    derived=("mean_age_yr",),
)

COHORT_SURVEYS = Source(
    "cohort_surveys",
    "The biomass of a fully recruited group, such as the females, in successive surveys. Each pair of "
    "consecutive surveys gives an estimate of the group's mortality.",
    key=("stock", "region", "year"),
    columns=(
        STOCK,
        REGION,
        PAST_YEAR,
        _MONTH,
        _required_number(
            "biomass_t",
            "The group's biomass, in tonnes, before any availability factor is applied.",
            possible=positive(),
        ),
        _MEAN_WEIGHT,
        replace(
            optional_amount(
                "survivor_pct", "The percentage of the group that already belonged to it at the previous survey."
            ),
            possible=positive(100),
            usual=Range(1),
            hint="a_fraction",
        ),
    ),
)

COHORT_CATCHES = Source(
    "cohort_catches",
    "The monthly commercial catch of the group in `cohort_surveys`. If there was no fishing between two "
    "surveys, give a row with a catch of zero.",
    key=("stock", "region", "year", "month"),
    columns=(
        STOCK,
        REGION,
        PAST_YEAR,
        _MONTH,
        _required_number("catch_t", "The catch of the group in the month, in tonnes."),
        _MEAN_WEIGHT,
    ),
    derived=("catch_million",),
)
