"""The representativeness gate: a pandera schema, built from the settings, that every row of a CPUE fit passes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import pandera.polars as pa
import polars as pl
from pandera.errors import SchemaErrors

from pandalus.schemas.validation import failure_cases, pandera_check

_CLASS_MEASURES = {"length_class": "length_ft", "power_class": "power_hp"}
"""Each class of vessel, with the column that it is made from."""
_NEVER_BLANK = ("month", "quarter", "gear")


@dataclass(frozen=True)
class RepresentativenessGate:
    """The rules by which an observation is representative enough for a CPUE fit.

    The fields are those of the settings, with `month_observations` by stock, and the `factors` and `family` of the
    model.
    """

    over_effort_h: float
    over_catch_kg: float
    min_observations: int
    month_observations: Mapping[str, int]
    min_years: int
    min_share_pct: float
    length_class_ft: int
    min_length_ft: int
    under_length_ft: int
    power_class_hp: int
    min_power_hp: int
    under_power_hp: int
    factors: Sequence[str]
    family: str

    def with_classes(self, observations: pl.DataFrame) -> pl.DataFrame:
        """Add `length_class` and `power_class`, with labels such as `60-69`. A vessel in no class gets null."""

        def label(measure: str, width: int, low: int, under: int) -> pl.Expr:
            start = (low + (pl.col(measure) - low) // width * width).cast(pl.Int64)
            is_classed = pl.col(measure).is_between(low, under, closed="left")
            return pl.when(is_classed).then(pl.format("{}-{}", start, start + width - 1))

        return observations.with_columns(
            length_class=label("length_ft", self.length_class_ft, self.min_length_ft, self.under_length_ft),
            power_class=label("power_hp", self.power_class_hp, self.min_power_hp, self.under_power_hp),
        )

    def _size_rules(self) -> dict[str, pl.Expr]:
        keeps_zeros = self.family == "tweedie" and self.over_catch_kg == 0
        return {
            "short_effort": pl.col("effort_h") > self.over_effort_h,
            "small_catch": (pl.col("catch_kg") > self.over_catch_kg) | keeps_zeros,
        }

    def _factor_rules(self) -> Iterator[tuple[str, pl.Expr]]:
        if classes := [name for name in _CLASS_MEASURES if name in self.factors]:
            yield "unknown_vessel", pl.all_horizontal(pl.col(*_CLASS_MEASURES.values()).is_not_null())
            yield from ((f"{name}_out_of_range", pl.col(name).is_not_null()) for name in classes)
        if others := [name for name in self.factors if name not in (*_CLASS_MEASURES, *_NEVER_BLANK)]:
            yield "factor_unknown", pl.all_horizontal(pl.col(others).is_not_null())

    def _count_rules(self) -> Iterator[tuple[str, pl.Expr]]:
        checked_factors = [name for name in (*_CLASS_MEASURES, "month") if name in self.factors]
        for unit in ("vessel_id", *checked_factors):
            name, needed = unit.removesuffix("_id"), pl.lit(self.min_observations)
            if unit == "month":
                needed = pl.col("stock").replace_strict(self.month_observations, default=needed, return_dtype=pl.Int64)
            is_full_year = pl.len().over("stock", unit, "year") >= needed
            starts_full_year = is_full_year & pl.struct("stock", unit, "year").is_first_distinct()
            yield f"{name}_few_observations", is_full_year
            yield f"{name}_few_years", starts_full_year.sum().over("stock", unit) >= self.min_years
        for unit in checked_factors:
            yield f"{unit}_rare", 100 * pl.len().over("stock", unit) >= self.min_share_pct * pl.col("n_large_enough")

    def _stages(self) -> list[dict[str, pl.Expr]]:
        """The rules, in two stages: those on single rows, then those on counts of rows.

        In this order, a row that the first stage drops counts towards no vessel, class or month.
        """
        return [self._size_rules() | dict(self._factor_rules()), dict(self._count_rules())]

    @property
    def rules(self) -> list[str]:
        return [rule for stage in self._stages() for rule in stage]

    def with_exclusions(self, observations: pl.DataFrame) -> pl.DataFrame:
        """Add the classes, and the `exclusion` of each observation that is not representative.

        `observations` has `stock`, `year`, `month`, `vessel_id`, `length_ft`, `power_hp`, `catch_kg`, `effort_h` and
        any other factor.

        Rows are dropped until all rules hold together. Dropping a row never makes a broken rule hold, so the rows that
        are kept do not depend on the rules' order. A row that breaks several in one pass is given the first.
        """
        is_large_enough = pl.all_horizontal(self._size_rules().values()).fill_null(True)
        classed = self.with_classes(observations).with_row_index("row")
        kept = classed.with_columns(n_large_enough=is_large_enough.sum().over("stock"))
        exclusion = pl.repeat(None, classed.height, dtype=pl.String, eager=True)
        for rules in self._stages():
            schema = pa.DataFrameSchema({"row": pa.Column(checks=[pandera_check(*rule) for rule in rules.items()])})
            while kept.height and (failures := _first_failures(schema, kept)) is not None:
                exclusion.scatter(failures["row"], failures["check"])
                kept = kept.join(failures, on="row", how="anti")
        return classed.drop("row").with_columns(exclusion=exclusion)


def _first_failures(schema: pa.DataFrameSchema, rows: pl.DataFrame) -> pl.DataFrame | None:
    """The first `check` that each failing `row` breaks, or None if the schema holds."""
    try:
        schema.validate(rows, lazy=True)
    except SchemaErrors as errors:
        cases = failure_cases(errors).sort("check_number").unique("index", keep="first").sort("index")
        return cases.select("check", row=rows["row"].gather(cases["index"]))
    return None
