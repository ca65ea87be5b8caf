"""From effort and surveys to the virgin biomass of developing stocks, as tables."""

import polars as pl
from polars import col

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES, merge_notes, note_column, notes_in, null_if_empty
from pandalus.python_models import developing
from pandalus.python_models.frames import takes_pandas


def _sum_if_complete(name: str) -> pl.Expr:
    """The sum of a column, or null if one part of it is unknown."""
    return pl.when(col(name).null_count() == 0).then(col(name).sum())


@takes_pandas
def standardize_effort(efforts: pl.DataFrame) -> pl.DataFrame:
    """Sum the catch and the standard effort of all gears, by `stock` and `year`.

    `efforts` has a row for each `gear`, with `catch_t`, `effort_h`, and a `power` or an `effort_std_h`. The sums are
    null in a year that has a row which `may_count_twice`.
    """
    standard_h = pl.coalesce("effort_std_h", developing.standard_effort_h(col("effort_h"), col("power")))
    gears = col("gear").filter(col("effort_std_h").is_null())
    unknown = merge_notes(
        pl.when(gears.count() > 0).then(note_column("gear_power_unknown", gears=gears.drop_nulls().implode())),
        pl.when(gears.null_count() > 0).then(note_column("gear_not_stated")),
    )
    is_in_doubt = col("may_count_twice").any()
    return (
        efforts.with_columns(effort_std_h=standard_h)
        .sort("stock", "year", "gear")
        .group_by("stock", "year", "origin", maintain_order=True)
        .agg(
            pl.when(~is_in_doubt).then(col("catch_t", "effort_h").sum()),
            pl.when(~is_in_doubt).then(_sum_if_complete("effort_std_h")),
            col("n_vessels").max(),
            reason=pl.when(is_in_doubt).then(note_column("gear_counted_twice")).otherwise(unknown),
        )
        .with_columns(
            null_if_empty(col("reason")),
            cpue_kg_h=1000 * col("catch_t") / col("effort_h"),
            cpue_std_kg_h=1000 * col("catch_t") / col("effort_std_h").replace(0, None),
        )
    )


@takes_pandas
def stratum_biomass(strata: pl.DataFrame, availability_factor: float, mismatch_mark_pct: float) -> pl.DataFrame:
    """Add the swept-area biomass to strata with `area_nmi2` and `density_t_nmi2`.

    A `biomass_t` that is given is kept, with a caveat if it is over `mismatch_mark_pct` from area x density.
    """
    swept_t = developing.swept_area_biomass_t(col("area_nmi2"), col("density_t_nmi2"))
    is_mismatched = (col("biomass_t") - swept_t).abs() > mismatch_mark_pct / 100 * swept_t
    strata = strata.with_columns(
        biomass_t=pl.coalesce("biomass_t", swept_t),
        swept_biomass_t=swept_t,
        caveats=pl.when(is_mismatched).then(note_column("biomass_not_area_by_density", stratum="stratum")),
    )
    return strata.with_columns(adjusted_biomass_t=availability_factor * col("biomass_t"))


@takes_pandas
def combine_surveys(strata: pl.DataFrame, catches: pl.DataFrame) -> pl.DataFrame:
    """The mean biomass of each `stock`, `region` and `ground`, over the years that sampled all of its strata.

    `strata` has a row for each stratum and year, with its `adjusted_biomass_t`. `catches` is `ground_catches`.
    """
    keys = ["stock", "region", "ground"]
    years = (
        strata.sort(*keys, "year", "stratum")
        .group_by(*keys, "year", maintain_order=True)
        .agg(
            _sum_if_complete("adjusted_biomass_t"),
            col("area_nmi2").sum(),
            caveats=notes_in(strata, "caveats").explode().drop_nulls(),
            strata=col("stratum").str.join("+"),
        )
    )
    rows = []
    for ground in years.partition_by(keys):
        row = ground.select(*keys, "strata", "area_nmi2").row(0, named=True)
        complete = ground.drop_nulls("adjusted_biomass_t")
        if complete.is_empty():
            rows.append(row | {"n_surveys": 0, "reason": note("no_whole_survey", strata=row["strata"])})
            continue
        caught = dict(catches.filter(ground=row["ground"]).select("year", "catch_t").rows())
        first, last = complete["year"][0], complete["year"][-1]
        caught_since_t = pl.Series(
            [float(sum(caught.get(y, 0) for y in range(first + 1, year + 1))) for year in complete["year"]]
        )
        caveats = [caveat for notes in complete["caveats"] for caveat in notes]
        if lacking := [year for year in range(first + 1, last + 1) if year not in caught]:
            caveats += note("ground_catch_missing", ground=row["ground"], years=lacking)
        if years.filter(ground=row["ground"]).select(keys).n_unique() > 1 and caught:
            caveats += note("ground_in_several_regions", ground=row["ground"])
        rows.append(
            row
            | {
                "n_surveys": complete.height,
                "catch_t": caught_since_t[-1],
                "mean_adjusted_biomass_t": developing.combined_biomass_t(
                    complete["adjusted_biomass_t"], caught_since_t
                ),
                "caveats": list(dict.fromkeys(caveats)) or None,
            }
        )
    numbers = dict.fromkeys(("area_nmi2", "catch_t", "mean_adjusted_biomass_t"), pl.Float64)
    texts = dict.fromkeys((*keys, "strata"), pl.String)
    schema = {**texts, **numbers, "n_surveys": pl.Int64, "reason": NOTES, "caveats": NOTES}
    return pl.DataFrame(rows, schema)
