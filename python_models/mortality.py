"""The ages and mortality of developing stocks, as tables."""

import polars as pl
from polars import col

from pandalus.notes.data import note
from pandalus.notes.frames import NOTES, note_column
from pandalus.notes.wording import NoEstimateError
from pandalus.python_models import developing
from pandalus.python_models.frames import takes_pandas
from pandalus.python_models.growth import GrowthCurve


@takes_pandas
def ages_and_mortality(lengths: pl.DataFrame) -> pl.DataFrame:
    """Add `tc_yr`, `mean_age_yr` and `z_per_yr` to rows with `lc_mm`, `mean_length_mm` and a growth curve."""
    rows = []
    for row in lengths.iter_rows(named=True):
        estimates: dict[str, object] = {}
        try:
            if row["linf_mm"] is None:
                raise NoEstimateError(note("no_growth_curve"))
            growth = GrowthCurve(row["linf_mm"], row["k_per_yr"], row["t0_yr"])
            estimates["tc_yr"] = growth.age_yr(row["lc_mm"])
            if row["mean_length_mm"] is None or row["mean_length_mm"] <= row["lc_mm"]:
                raise NoEstimateError(note("no_mean_length"))
            estimates["mean_age_yr"] = growth.age_yr(row["mean_length_mm"])
            estimates["z_per_yr"] = developing.z_from_mean_length(
                growth.linf_mm, growth.k_per_yr, row["mean_length_mm"], row["lc_mm"]
            )
        except NoEstimateError as error:
            estimates["reason"] = error.notes
        rows.append(row | estimates)
    added = dict.fromkeys(("tc_yr", "mean_age_yr", "z_per_yr"), pl.Float64)
    return pl.DataFrame(rows, {**lengths.schema, **added, "reason": NOTES})


@takes_pandas
def cohort_mortality(
    surveys: pl.DataFrame, catches: pl.DataFrame, availability_factor: float
) -> dict[str, pl.DataFrame]:
    """Estimate a cohort's total, fishing and natural mortality between each survey and the one before it.

    Returns the `surveys` with those rates, and the `catches` in numbers.

    The frames are those of the sources `cohort_surveys` and `cohort_catches`. A catch counts from the month after one
    survey to the month of the next, and has the later survey's share of survivors.
    """
    group, month_number = ["stock", "region"], 12 * col("year") + col("month")
    catches = catches.sort(*group, "year", "month").with_columns(
        catch_million=developing.number_million(col("catch_t"), col("mean_weight_g"))
    )
    pairs = surveys.sort(*group, "year").with_columns(
        abundance_million=developing.number_million(availability_factor * col("biomass_t"), col("mean_weight_g")),
        end=month_number,
        start=month_number.shift().over(group),
    )
    caught = (
        pairs.join(
            catches.select(*group, "catch_million", at=month_number),
            on=group,
            nulls_equal=True,
            maintain_order="left_right",
        )
        .filter(col("at").is_between("start", "end", closed="right"))
        .group_by(*group, "year")
        .agg(col("catch_million").sum())
    )
    share, first = col("survivor_pct") / 100, col("abundance_million").shift().over(group)
    z_per_yr = developing.z_from_survivors(first, share * col("abundance_million"), col("months") / 12)
    # Surveys are about a year apart; if they are more, the catch is spread over the years between.
    years = (col("months") / 12).round().clip(1)
    f_per_yr = developing.f_from_catch(share * col("catch_million"), first, col("z_per_yr") * years) / years
    mortality = (
        pairs.join(caught, on=[*group, "year"], how="left", nulls_equal=True, maintain_order="left")
        .with_columns(months=col("end") - col("start"))
        .with_columns(z_per_yr=pl.when(z_per_yr > 0).then(z_per_yr))
        .with_columns(f_per_yr=f_per_yr)
        .with_columns(
            m_per_yr=pl.when(col("z_per_yr") > col("f_per_yr")).then(col("z_per_yr") - col("f_per_yr")),
            reason=pl.when(col("months").is_null())
            .then(note_column("first_survey"))
            .when(share.is_null())
            .then(note_column("no_survivor_share"))
            .when(col("z_per_yr").is_null())
            .then(note_column("too_many_survivors"))
            .when(col("catch_million").is_null())
            .then(note_column("no_cohort_catch"))
            .when(col("f_per_yr") >= col("z_per_yr"))
            .then(note_column("catch_over_deaths")),
        )
    )
    return {"surveys": mortality.drop("start", "end"), "catches": catches}
