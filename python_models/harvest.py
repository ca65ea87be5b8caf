"""From the state of a stock to its zone and next year's harvest, by the rule in force."""

import numpy as np
import polars as pl

from pandalus.notes.frames import note_column
from pandalus.python_models.adopted_rules import AdoptedRules
from pandalus.python_models.frames import takes_pandas
from pandalus.python_models.harvest_rules import HarvestRule

_OUTCOMES = pl.Schema({"zone": pl.String, "rule_harvest_t": pl.Float64, "exploitation_rate": pl.Float64})


def apply_rules(values: pl.DataFrame, rules: pl.DataFrame) -> pl.DataFrame:
    """Add each year's rule, with the `zone`, `rule_harvest_t` and `exploitation_rate` that it gives.

    `values` has `stock`, `year`, `main_indicator` and the `limit_value` that is compared with the LRP. `rules` are
    those of `AdoptedRules.in_force`.
    """
    with_rules = values.join(rules, on=["stock", "year"], how="left", maintain_order="left")
    outcomes = []
    for row in with_rules.iter_rows(named=True):
        rule, (value, limit_value) = (
            HarvestRule.from_row(row),
            np.array([row["main_indicator"], row["limit_value"]], float),
        )
        outcomes.append(
            (str(rule.zone(value, limit_value)) or None, rule.harvest_t(value), rule.exploitation_rate(value))
        )
    return with_rules.hstack(pl.DataFrame(outcomes, _OUTCOMES, orient="row").fill_nan(None))


def project_harvests(status: pl.DataFrame, multipliers: pl.DataFrame, accepted: pl.DataFrame) -> pl.DataFrame:
    """Next year's harvest for each row of `apply_rules(weighted_indicator(...))`, or the `reason` for none.

    `multipliers` has `stock`, `harvest_year` and `multiplier`; `accepted` has the `stock` and `year` that may lack an
    index.
    """
    reason = (
        pl.when(pl.col("main_indicator").is_null())
        .then("reason")
        .when(pl.col("lacks_indices") & pl.col("is_accepted").is_null())
        .then(note_column("indices_lacking", indices=pl.col("missing_indices").str.split(", ")))
        .when(pl.col("lrp").is_null())
        .then(note_column("no_reference_points"))
        .when(pl.col("rule_harvest_t").is_null())
        .then(note_column("no_harvest_lines"))
    )
    harvest_t = pl.when(reason.is_null()).then("rule_harvest_t")
    return (
        status.with_columns(harvest_year=pl.col("year") + 1)
        .join(multipliers, on=["stock", "harvest_year"], how="left")
        .join(accepted.with_columns(is_accepted=pl.lit(True)), on=["stock", "year"], how="left")
        .select(
            "stock",
            "harvest_year",
            "main_indicator",
            "zone",
            indicator_year="year",
            projected_harvest_t=harvest_t,
            harvest_multiplier="multiplier",
            conditioned_harvest_t=harvest_t * pl.col("multiplier"),
            is_retrospective=(pl.col("harvest_year") < pl.col("from_year")).fill_null(False),
            reason=reason,
        )
        .sort("stock", "harvest_year")
    )


@takes_pandas
def apply_harvest_rule(indicator: pl.DataFrame, points: pl.DataFrame, lines: pl.DataFrame) -> pl.DataFrame:
    """The zone and next year's harvest for each `stock`, `year` and `main_indicator`.

    `points` has `stock`, `from_year`, `lrp` and `usr`. `lines` has `stock`, `from_year`, `zone`, `intercept_t` and
    `slope_t`. It does not check for missing indices, and applies no multiplier.
    """
    values = indicator.select(
        "stock",
        pl.col("year").cast(pl.Int64),
        "main_indicator",
        limit_value="main_indicator",
        lacks_indices=False,
        missing_indices=pl.lit(None, pl.String),
        reason=note_column("no_standardized_index"),
    )
    rules = AdoptedRules(points.to_dicts(), lines.to_dicts()).in_force(values.select("stock", "year").unique().rows())
    no_multipliers = pl.DataFrame(schema={"stock": pl.String, "harvest_year": pl.Int64, "multiplier": pl.Float64})
    no_years = pl.DataFrame(schema={"stock": pl.String, "year": pl.Int64})
    return project_harvests(apply_rules(values, rules), no_multipliers, no_years)
