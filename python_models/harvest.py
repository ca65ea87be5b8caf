"""From the main indicator to a zone and next year's harvest, by the points and lines that were adopted."""

import polars as pl

from pandalus.notes.frames import note_column
from pandalus.python_models.frames import takes_pandas


def _with_from_year(years: pl.DataFrame, adopted: pl.DataFrame) -> pl.DataFrame:
    """Add the `from_year` of the stock's entry that is in force the next year, or of its first if none is yet."""
    from_year = pl.col("from_year")
    entries = (
        years.select("stock", "year")
        .join(adopted.select("stock", "from_year"), on="stock")
        .group_by("stock", "year")
        .agg(from_year=pl.coalesce(from_year.filter(from_year <= pl.col("year") + 1).max(), from_year.min()))
    )
    return years.join(entries, on=["stock", "year"], how="left", maintain_order="left")


@takes_pandas
def assign_zones(indicator: pl.DataFrame, points: pl.DataFrame) -> pl.DataFrame:
    """Add `lrp`, `usr` and `zone`: critical under the LRP, healthy from the USR up.

    `indicator` has `stock`, `year` and `main_indicator`; `points` has `stock`, `from_year`, `lrp` and `usr`.
    """
    # Rounding error must not take an indicator that is on a point into the zone below.
    value = pl.col("main_indicator").round(12)
    zone = (
        pl.when(value < pl.col("lrp"))
        .then(pl.lit("critical"))
        .when(value < pl.col("usr"))
        .then(pl.lit("cautious"))
        .when(value >= pl.col("usr"))
        .then(pl.lit("healthy"))
    )
    return (
        _with_from_year(indicator, points)
        .join(points.select("stock", "from_year", "lrp", "usr"), on=["stock", "from_year"], how="left")
        .drop("from_year")
        .with_columns(zone=zone)
    )


@takes_pandas
def project_harvests(
    status: pl.DataFrame, lines: pl.DataFrame, multipliers: pl.DataFrame, accepted: pl.DataFrame
) -> pl.DataFrame:
    """Next year's harvest for each row of `assign_zones(main_indicator(...))`, or the `reason` for none.

    `lines` has `stock`, `from_year`, `zone`, `intercept_t` and `slope_t`; `multipliers` has `stock`,
    `harvest_year` and `multiplier`; `accepted` has the `stock` and `year` that may lack an index.
    """
    reason = (
        pl.when(pl.col("main_indicator").is_null())
        .then(note_column("no_standardized_index"))
        .when(pl.col("lacks_indices") & pl.col("is_accepted").is_null())
        .then(note_column("indices_lacking", indices=pl.col("missing_indices").str.split(", ")))
        .when(pl.col("zone").is_null())
        .then(note_column("no_reference_points"))
        .when(pl.col("slope_t").is_null())
        .then(note_column("no_harvest_lines"))
    )
    line_t = pl.col("intercept_t") + pl.col("slope_t") * pl.col("main_indicator")
    harvest_t = pl.when(reason.is_null()).then(line_t.clip(lower_bound=0))
    return (
        _with_from_year(status, lines)
        .with_columns(harvest_year=pl.col("year") + 1)
        .join(lines, on=["stock", "from_year", "zone"], how="left")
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

    `points` are as for `assign_zones`, and `lines` as for `project_harvests`. It does not check for missing indices,
    and applies no multiplier.
    """
    status = assign_zones(indicator, points).with_columns(lacks_indices=False, missing_indices=pl.lit(None, pl.String))
    no_multipliers = pl.DataFrame(schema={"stock": pl.String, "harvest_year": pl.Int64, "multiplier": pl.Float64})
    return project_harvests(status, lines, no_multipliers, pl.DataFrame(schema={"stock": pl.String, "year": pl.Int64}))
