"""What may leave the warehouse. A mart that is not named here never does.

Each mart of vessels' records is split one way only into groups whose totals are public. A total across any other
split is shown only when all of its parts are. So no chain of subtractions leads to a withheld row.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Rule:
    """Rows with too few `n_vessels` are withheld. In SQL, `row` is the row, `withheld.<mart>` has the rows withheld
    from an earlier mart, and `few(n)` tells whether a count of vessels is too small."""

    within: str | None = None
    """The groups whose totals are public. One that loses a row must also lose a row of enough vessels."""
    has_amount: str = "true"
    """Whether a row adds to the total, and so can hide another or needs hiding."""
    also: str = "false"
    """When a row is withheld whatever its own count, as it would give others away."""
    unless: str = "false"
    """When a row is public whatever its count. It then lacks the columns of `of_vessels`."""
    of_vessels: tuple[str, ...] = ()
    blank: dict[tuple[str, ...], str] = field(default_factory=dict)
    """Columns that are emptied on a condition."""
    omit: tuple[str, ...] = ()
    """Columns that never leave: each is a part of the row that few vessels may make up."""


def _with(mart: str, *keys: str, where: str = "true") -> str:
    same = " and ".join(f"other.{key} = row.{key}" for key in keys)
    return f"exists (from withheld.{mart} as other where {same} and {where})"


def _band(intensity_pct: str) -> str:
    """The highest level of the footprint table that a cell is above."""
    return f"(select max(intensity_above_pct) from {_LEVELS} where intensity_above_pct < {intensity_pct})"


def _withheld_cells(where: str) -> str:
    return f"exists (from withheld.vms_cells as other where other.year = row.period_start and {where})"


_LEVELS = "source.marts.trawl_footprint"
_BAND = _band("other.intensity_pct")
_LOWEST = f"(select min(intensity_above_pct) from {_LEVELS})"
_LANDING = _with("landings", "stock", "year")
_YEAR = "stock, year"

_WITHOUT_VESSELS = """
    survey_mean_catch survey_stratum_biomass survey_biomass survey_density_grid survey_cross_validation variograms
    empirical_variograms survey_abundance survey_abundance_at_length survey_abundance_by_stage weight_length
    stock_indices stock_status reference_points harvest_rule harvest_advice sample_species landed_bycatch
    cohort_catch cohort_survival combined_biomass growth length_modes mean_length_ages mortality recruitment_ages
    spawning_ratios swept_area_grounds swept_area_strata tac_options tac_parameters virgin_biomass
    advice_risk hyperstability conditioning spatial_indices habitat_percentiles catch_map catch_map_levels
    survey_conditions temperature_series predator_catch predator_diet predator_consumption weight_at_length
    reproduction_days reproduction_shares recruitment_models recruitment_fits map_areas
"""
_WITHOUT_TOTALS = """
    annual_catch_effort catch_numbers catch_mean_lengths exploitation_index cpue_models cpue_anova cpue_coefficients
    cpue_r_squared cpue_residuals cpue_funnel bycatch observed_species observer_coverage closure_effort
    trap_seasons trawl_standard_effort female_mortality risk_signals
"""

PUBLIC: dict[str, Rule] = {
    **dict.fromkeys((_WITHOUT_VESSELS + _WITHOUT_TOTALS).split(), Rule()),
    "survey_tow_densities": Rule(omit=("file", "line")),
    "landings": Rule(
        unless="landing_t = official_landing_t or landing_t is null", omit=("recorded_landing_t", "unverified_t")
    ),
    "standardized_cpue": Rule(
        unless="true", of_vessels=("n_observations",), blank={("landing_t", "effort_std_h"): _LANDING}
    ),
    "sample_counts": Rule(blank={("landing_t", "samples_per_1000_t"): _LANDING}),
    "monthly_catch_effort": Rule(
        within=_YEAR,
        has_amount="catch_t > 0",
        also=_with("annual_catch_effort", "stock", "year"),
        omit=("recorded_landing_t", "covered_pct"),
    ),
    "sample_weighting": Rule(also=_with("monthly_catch_effort", "stock", "year", "month")),
    # With the year's total, the summer's would split the months a second way.
    "summer_npue": Rule(omit=("summer_catch_million", "summer_effort_h")),
    "catch_at_length": Rule(omit=("summer_catch_million", "summer_npue_n_h")),
    # Its mean over all years is 1, which would give a withheld year away.
    "cpue_steps": Rule(omit=("relative_index",)),
    "square_catch_effort": Rule(within=_YEAR, has_amount="catch_t > 0"),
    # Its count is of observed vessels, and a cell's effort less its shown squares could be one square's.
    "observer_weights": Rule(omit=("fleet_effort", "observer_effort")),
    "biomass_estimates": Rule(within="stock, region"),
    "bycatch_by_species": Rule(
        within=_YEAR, has_amount="bycatch_kg > 0", also=_with("bycatch", "stock", "year"), omit=("observed_kg",)
    ),
    "bycatch_at_length": Rule(
        within="stock, year, species", also=_with("bycatch_by_species", "stock", "year", "species")
    ),
    "bycatch_vs_survey": Rule(also=_with("bycatch_by_species", "year", "species")),
    "bycatch_squares": Rule(within="year, species", has_amount="catch_kg_tow > 0"),
    "vms_cells": Rule(within=f"year, {_band('intensity_pct')}"),
    # Two levels differ by the cells between them, so a level is shown only if that difference hides its cells.
    "trawl_footprint": Rule(
        also=f"""
            row.intensity_above_pct > {_LOWEST} and (
                {_withheld_cells(f"{_BAND} >= row.intensity_above_pct")}
                and not {_withheld_cells(f"{_BAND} = row.intensity_above_pct and not few(other.n_vessels)")}
                or {_withheld_cells(f"{_BAND} < row.intensity_above_pct")}
                and not {_withheld_cells(f"{_BAND} = {_LOWEST} and not few(other.n_vessels)")}
            )
        """
    ),
    "trawl_footprint_mean": Rule(also=_with("trawl_footprint", "intensity_above_pct", where="other.n_vessels > 0")),
    "vms_effort": Rule(
        also=f"(row.year, {_LOWEST}) in (select (period_start, intensity_above_pct) from withheld.trawl_footprint)",
        blank={("logbook_h", "logbook_pct"): _with("annual_catch_effort", "year")},
        omit=("unlogged_h", "closed_area_h"),
    ),
    "vms_speeds": Rule(within="year", omit=("logged_h", "trawling_h")),
    "trap_cpue": Rule(
        unless="true",
        of_vessels=(
            *("nominal_kg_trap", "corrected_kg_trap", "catch_t", "traps", "corrected_traps", "mean_soak_days"),
            *("soak_sd_days", "soak_logged_pct", "empty_pct", "n_observations"),
        ),
        blank={("landing_t",): _LANDING},
    ),
    "trap_cpue_by_type": Rule(within=_YEAR, omit=("catch_t", "traps", "corrected_traps")),
    "trap_landings": Rule(
        within=_YEAR,
        has_amount="landing_t > 0",
        also=_with("trap_cpue_by_type", "stock", "year", where="other.gear = row.gear_code"),
    ),
    "soak_curves": Rule(also=_with("trap_cpue_by_type", "stock", "year", "gear")),
    "soak_times": Rule(within="stock, year, gear", also=_with("trap_cpue_by_type", "stock", "year", "gear")),
}

CONFIDENTIAL = {
    "logbook_catches": "each row is one vessel's",
    "landings_to_date": "one day's total less the last can be one vessel's landing",
}
