"""From effort and surveys to the virgin biomass of developing stocks, as tables."""

import polars as pl
from polars import col

from pandalus.python_models import developing

__all__ = ["combine_surveys", "standardize_effort", "stratum_biomass"]


def _known_sum(name: str) -> pl.Expr:
    """If one part is unknown, so is the sum."""
    return pl.when(col(name).null_count() == 0).then(col(name).sum())


def standardize_effort(efforts: pl.DataFrame) -> pl.DataFrame:
    """Sum by `stock` and `year` rows of one `gear`, with `catch_t`, `effort_h`, and a `power` or an `effort_std_h`.

    A year with a row that `may_count_twice` is unknown.
    """
    standard_h = pl.coalesce("effort_std_h", developing.standard_effort_h(col("effort_h"), col("power")))
    unknown = col("gear").fill_null("none stated").filter(col("effort_std_h").is_null()).str.join(", ")
    is_in_doubt = col("may_count_twice").any()
    return (
        efforts.with_columns(effort_std_h=standard_h)
        .sort("stock", "year", "gear")
        .group_by("stock", "year", "origin", maintain_order=True)
        .agg(
            pl.when(~is_in_doubt).then(col("catch_t", "effort_h").sum()),
            pl.when(~is_in_doubt).then(_known_sum("effort_std_h")),
            col("n_vessels").max(),
            reason=pl.when(is_in_doubt)
            .then(pl.lit("a gear is given twice, or a row with none may be the others' total"))
            .otherwise("`developing.trawl_powers` lacks the gear: " + unknown.replace("", None)),
        )
        .with_columns(
            cpue_kg_h=1000 * col("catch_t") / col("effort_h"),
            cpue_std_kg_h=1000 * col("catch_t") / col("effort_std_h").replace(0, None),
        )
    )


def stratum_biomass(strata: pl.DataFrame, availability_factor: float, mismatch_mark_pct: float) -> pl.DataFrame:
    """Add the biomass to rows with `area_nmi2`, `density_t_nmi2`, and a `biomass_t` that is kept where it is given."""
    swept_t = developing.swept_area_biomass_t(col("area_nmi2"), col("density_t_nmi2"))
    is_apart = (col("biomass_t") - swept_t).abs() > mismatch_mark_pct / 100 * swept_t
    return strata.with_columns(
        biomass_t=pl.coalesce("biomass_t", swept_t),
        swept_biomass_t=swept_t,
        caveats=pl.when(is_apart).then(pl.format("the biomass of {} is not its area x density", "stratum")),
    ).with_columns(adjusted_biomass_t=availability_factor * col("biomass_t"))


def combine_surveys(strata: pl.DataFrame, catches: pl.DataFrame) -> pl.DataFrame:
    """Each `stock`, `region` and `ground`, over the years in which all of its strata were sampled.

    `strata` has a row for each stratum and year, with its `adjusted_biomass_t`. `catches` is `ground_catches`.
    """
    keys = ["stock", "region", "ground"]
    years = (
        strata.sort(*keys, "year", "stratum")
        .group_by(*keys, "year", maintain_order=True)
        .agg(
            _known_sum("adjusted_biomass_t"),
            col("area_nmi2").sum(),
            col("caveats").str.join("; "),
            strata=col("stratum").str.join("+"),
        )
    )
    rows = []
    for ground in years.partition_by(keys):
        row = ground.select(*keys, "strata", "area_nmi2").row(0, named=True)
        whole = ground.drop_nulls("adjusted_biomass_t")
        if whole.is_empty():
            rows.append(row | {"n_surveys": 0, "reason": f"no survey has all of {row['strata']}"})
            continue
        caught = dict(catches.filter(ground=row["ground"]).select("year", "catch_t").rows())
        first, last = whole["year"][0], whole["year"][-1]
        since_t = pl.Series(
            [float(sum(caught.get(y, 0) for y in range(first + 1, year + 1))) for year in whole["year"]]
        )
        lacking = ", ".join(str(year) for year in range(first + 1, last + 1) if year not in caught)
        caveats = [
            *whole["caveats"],
            lacking and f"ground_catches lacks {row['ground']} in {lacking}, which counts as none",
        ]
        if years.filter(ground=row["ground"]).select(keys).n_unique() > 1 and caught:
            caveats.append(f"{row['ground']} lies in several regions, and its catch is added to each")
        rows.append(
            row
            | {
                "n_surveys": whole.height,
                "catch_t": since_t[-1],
                "mean_adjusted_biomass_t": developing.combined_biomass_t(whole["adjusted_biomass_t"], since_t),
                "caveats": "; ".join(dict.fromkeys(filter(None, caveats))) or None,
            }
        )
    numbers = dict.fromkeys(("area_nmi2", "catch_t", "mean_adjusted_biomass_t"), pl.Float64)
    texts = dict.fromkeys((*keys, "strata"), pl.String)
    return pl.DataFrame(rows, {**texts, **numbers, "n_surveys": pl.Int64, "reason": pl.String, "caveats": pl.String})
