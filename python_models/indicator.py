"""The main indicator of stock status: the mean of indices, each divided by its reference mean (Savard 2012).

An index is named by `stock`, `index` (the name of its series) and `sex`.
"""

import polars as pl

from pandalus.notes.frames import merge_notes, note_column, notes_in, null_if_empty
from pandalus.python_models.frames import takes_pandas

_SERIES = ["stock", "index", "sex"]


@takes_pandas
def choose_origin(values: pl.DataFrame, prefer_computed: pl.DataFrame) -> pl.DataFrame:
    """One value for each index and year: the supplied one, unless it is missing or the computed one is preferred.

    `values` has an index's `year`, `origin` (`supplied` or `computed`), `value` and `cv_pct`.
    `prefer_computed` has `stock`, `index`, `first_year` and `last_year`.
    """

    def of_origin(column: str, origin: str) -> pl.Expr:
        return pl.col(column).filter(pl.col("origin") == origin).first()

    both = values.group_by(*_SERIES, "year").agg(
        supplied=of_origin("value", "supplied"),
        computed=of_origin("value", "computed"),
        supplied_cv_pct=of_origin("cv_pct", "supplied"),
        computed_cv_pct=of_origin("cv_pct", "computed"),
    )
    preferred = (
        both.join(prefer_computed, on=["stock", "index"])
        .filter(pl.col("year").is_between("first_year", "last_year"))
        .select(*_SERIES, "year", is_preferred=pl.lit(True))
        .unique()
    )
    supplied, computed = pl.col("supplied"), pl.col("computed")
    takes_computed = computed.is_not_null() & (supplied.is_null() | pl.col("is_preferred").is_not_null())
    chosen = both.join(preferred, on=[*_SERIES, "year"], how="left").select(
        *_SERIES,
        "year",
        "supplied",
        "computed",
        value=pl.when(takes_computed).then(computed).otherwise(supplied),
        cv_pct=pl.when(takes_computed).then("computed_cv_pct").when(supplied.is_not_null()).then("supplied_cv_pct"),
        origin=pl.when(takes_computed).then(pl.lit("computed")).when(supplied.is_not_null()).then(pl.lit("supplied")),
    )
    return chosen.with_columns(
        is_spliced=pl.col("origin").drop_nulls().n_unique().over(_SERIES) > 1,
        splice_ratio=pl.when(supplied > 0).then(computed / supplied).median().over(_SERIES),
    ).sort(*_SERIES, "year")


@takes_pandas
def reference_means(
    indices: pl.DataFrame,
    periods: pl.DataFrame,
    pinned: pl.DataFrame | None = None,
    *,
    max_missing_reference_pct: float,
) -> pl.DataFrame:
    """Each index's geometric mean over its stock's reference years, or its pinned mean, with a `reference_note`.

    `periods` has `stock`, `first_year` and `last_year`; `pinned` has an index and its `mean`. A zero has no
    logarithm, so it counts as a missing year.
    """
    series = indices.select(_SERIES).unique()
    if pinned is None:
        pinned = series.clear().with_columns(mean=pl.lit(None, pl.Float64))
    years = periods.select("stock", year=pl.int_ranges("first_year", pl.col("last_year") + 1)).explode("year")
    is_missing = pl.col("value").fill_null(0) == 0
    computed = (
        series.join(years, on="stock")
        .join(indices, on=[*_SERIES, "year"], how="left")
        .sort(*_SERIES, "year")
        .group_by(_SERIES)
        .agg(
            geometric_mean=pl.col("value").filter(~is_missing).log().mean().exp(),
            has_enough=(100 * is_missing.sum() <= max_missing_reference_pct * pl.len()) & ~is_missing.all(),
            missing_years=pl.col("year").filter(is_missing).sort(),
        )
    )
    name, missing = pl.format("{} {}", "sex", "index"), pl.col("missing_years")
    return (
        series.join(computed, on=_SERIES, how="left")
        .join(pinned, on=_SERIES, how="left")
        .select(
            *_SERIES,
            reference_mean=pl.coalesce("mean", pl.when("has_enough").then("geometric_mean")),
            reference_note=pl.when(pl.col("mean").is_not_null())
            .then(None)
            .when(missing.is_null())
            .then(note_column("no_reference_years", index=name))
            .when(~pl.col("has_enough"))
            .then(note_column("not_standardized", index=name, years=missing))
            .when(missing.list.len() > 0)
            .then(note_column("reference_mean_incomplete", index=name, years=missing)),
        )
    )


@takes_pandas
def standardize_indices(indices: pl.DataFrame, means: pl.DataFrame) -> pl.DataFrame:
    """Add `standardized`, each index's `value` divided by its mean from `reference_means`."""
    return indices.join(means, on=_SERIES, how="left", maintain_order="left").with_columns(
        standardized=pl.col("value") / pl.col("reference_mean")
    )


def weighted_indicator(parts: pl.DataFrame) -> pl.DataFrame:
    """The weighted mean of the `standardized` values that exist, for each stock and year.

    `parts` has a row for each index that a year should have, with its `weight`, `value`, `reference_note`, `is_spliced`
    and `splice_ratio`. `lacks_indices` marks a year with fewer than all of them after the stock's first year with all.
    """
    value, name = pl.col("standardized"), pl.format("{} {}", "sex", "index")
    weight = pl.col("weight").filter(value.is_not_null())
    splice = (
        pl.when(pl.col("is_spliced") & pl.col("splice_ratio").is_null())
        .then(note_column("spliced_without_overlap", index=name))
        .when("is_spliced")
        .then(note_column("spliced", index=name, ratio=pl.col("splice_ratio").round(3)))
    )
    yearly = (
        parts.with_columns(notes=merge_notes(notes_in(parts, "reference_note"), splice))
        .sort("stock", "year", "index", "sex")
        .group_by("stock", "year", maintain_order=True)
        .agg(
            main_indicator=(value.drop_nulls() * weight).sum() / weight.sum(),
            n_indices=value.count().cast(pl.Int64),
            n_expected=pl.len().cast(pl.Int64),
            # This reads the raw values, so that an index which cannot be standardized has still begun.
            has_all=pl.col("value").is_not_null().all(),
            missing_indices=name.filter(value.is_null()).str.join(", "),
            notes=pl.col("notes").explode().drop_nulls(),
        )
    )
    return yearly.with_columns(
        pl.when(pl.col("n_indices") > 0).then("main_indicator"),
        pl.col("missing_indices").replace("", None),
        null_if_empty(pl.col("notes")),
        lacks_indices=(pl.col("has_all").cum_sum().over("stock") > 0) & (pl.col("n_indices") < pl.col("n_expected")),
    ).drop("has_all")


def rule_values(parts: pl.DataFrame) -> pl.DataFrame:
    """The `weighted_indicator` that each year's rule reads, with the `limit_value` that is compared with its LRP.

    A part with `is_limit` has no weight, and gives that value alone. `reason` joins the reasons of the other parts.
    """
    weighted, keys = parts.filter(~pl.col("is_limit")).sort("index", "sex"), ["stock", "year"]
    reasons = weighted.group_by(keys).agg(pl.col("reason").explode().drop_nulls().unique(maintain_order=True))
    limits = parts.filter("is_limit").select(*keys, "is_limit", limit_value="standardized")
    return (
        weighted_indicator(weighted)
        .join(reasons, on=keys, maintain_order="left")
        .join(limits, on=keys, how="left", maintain_order="left")
        .with_columns(
            limit_value=pl.when("is_limit").then("limit_value").otherwise("main_indicator"),
            reason=pl.when(pl.col("main_indicator").is_null()).then("reason"),
        )
        .drop("is_limit")
    )


@takes_pandas
def main_indicator(standardized: pl.DataFrame, weights: pl.DataFrame) -> pl.DataFrame:
    """The weighted mean of the standardized indices that exist, for each stock and year.

    `weights` has `index`, `sex` and `weight`. A stock's rows run from its first year to the last year of any
    stock, so that one left behind shows as missing.
    """
    if "is_spliced" not in standardized.columns:
        # Only series that went through `choose_origin` can mix supplied and computed values.
        standardized = standardized.with_columns(is_spliced=False, splice_ratio=pl.lit(None, pl.Float64))
    used = standardized.join(weights, on=["index", "sex"], how="semi")
    years = (
        used.group_by("stock")
        .agg(first_year=pl.col("year").min())
        .select("stock", year=pl.int_ranges("first_year", pl.lit(used["year"].max(), pl.Int64) + 1))
        .explode("year")
    )
    return weighted_indicator(years.join(weights, how="cross").join(used, on=[*_SERIES, "year"], how="left"))
