"""The trawling gate: the rules, built from the settings, that tell which intervals of a track were trawling."""

from dataclasses import dataclass

import pandera.polars as pa
import polars as pl

from pandalus.schemas.validation import pandera_check


@dataclass(frozen=True)
class TrawlingGate:
    """The rules by which an interval counts as trawling. The fields are those of the settings."""

    min_speed_kn: float
    max_speed_kn: float
    max_interval_h: float
    impossible_speed_kn: float
    needs_logbook: bool

    @property
    def schema(self) -> pa.DataFrameSchema:
        speed_kn = pl.col("speed_kn")
        rules = {
            "first_position": pl.col("duration_us").is_not_null(),
            "impossible_speed": speed_kn <= self.impossible_speed_kn,
            "gap": pl.col("silence_us") <= round(3.6e9 * self.max_interval_h),
            "too_slow": speed_kn >= self.min_speed_kn,
            "too_fast": speed_kn <= self.max_speed_kn,
            "near_port": ~pl.col("is_near_port"),
            "no_logbook_day": pl.col("is_logged") | (not self.needs_logbook),
        }
        return pa.DataFrameSchema(checks=[pandera_check(*rule) for rule in rules.items()], name="trawling")

    def with_exclusions(self, intervals: pl.DataFrame) -> pl.DataFrame:
        """Add the `exclusion` of each interval that is not trawling: the first rule that it breaks.

        `intervals` has `duration_us`, the longest `silence_us` in it, `speed_kn`, `is_near_port` and `is_logged`.
        """
        # Most intervals fail, so the checks are run one by one: pandera's report of failures would copy each row.
        outcomes = {
            check.name: check(intervals.lazy()).check_output.collect().to_series() for check in self.schema.checks
        }
        exclusion = pl.coalesce(pl.when(~pl.lit(passed)).then(pl.lit(rule)) for rule, passed in outcomes.items())
        return intervals.with_columns(exclusion=exclusion)
