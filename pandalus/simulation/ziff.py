"""Recasts logbooks, dockside weights and vessels as DFO's ZIFF export: one row an effort, species and size."""

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.dimensions import FIRST_OBSERVER_YEAR, YEARS, expand_counts
from pandalus.simulation.grounds import SHARED_NAFO_UNITS
from pandalus.simulation.planting import Records
from pandalus.simulation.weighing import SENTINEL_KG

COLUMNS = (
    "region", "nbpc", "lht", "cl_lht", "hp", "cl_hp", "tonnage", "cl_ton", "port_att", "port_deb", "no_voy", "no_log",
    "date_cap", "date_deb", "prespvis", "prespcap", "cod_esp", "form_esp", "tail_esp", "qual_esp", "pd_deb", "un_mes",
    "pds_vif", "capt_est", "val_deb", "cie_ach", "cod_ach", "engin", "cl_engin", "nb_engin", "pav_eff", "eff_hre",
    "jr_mer", "jr_peche", "jr_mouil", "frn_voy", "latit_ori", "longit_ori", "latit_GIS", "longit_GIS", "prof",
    "cl_prof", "div", "opano", "cr_quota", "quadril", "pav_mar",
)  # fmt: skip
_REPLACED_SOURCES = ("logbooks", "dockside_weights", "vessels")
_MAY_BE_EMPTY = ("date_cap", "pav_eff", "div", "opano")
"""The columns that may be empty. Any other has 0 for a missing value."""
_YEARS_PER_FILE = 5

_SHRIMP, _OTHER_SPECIES = 702, (144, 712)
_MOBILE_GEAR = 2
_KG_PER_LB = 0.453592
_MG_PER_KG = 1_000_000

_SIZE_COUNT_SHARES = (0.85, 0.1, 0.05)
"""The shares of efforts whose shrimp are sorted into one, two and three sizes."""
_OTHER_SPECIES_SHARE, _OTHER_FIRST_SHARE, _MAX_OTHER_KG = 0.08, 0.25, 200
_POUNDS_SHARE, _UPPER_CASE_SHARE, _UNDATED_SHARE = 0.3, 0.3, 0.1
"""The shares of trips that are written in each of these ways."""


def _efforts(records: Records, days: pl.DataFrame, fleet: pl.DataFrame) -> pl.DataFrame:
    """The logbook rows, each with its vessel's length and power, and its share of the trip's landed weight."""
    landed = records["dockside_weights"].group_by("trip_id").agg(pl.col("landed_kg").sum())
    states = fleet.select("vessel_id", "length_ft", "power_hp", _year=pl.col("year") + YEARS[0])
    share = pl.col("estimated_kg") / pl.col("estimated_kg").sum().over("trip_id")
    return (
        records["logbooks"]
        .hstack(days.select("trip", "landing_date"))
        .with_columns(_location_columns(records["logbooks"], days))
        .join(landed, on="trip_id", maintain_order="left")
        .join(states, on=["vessel_id", "_year"], maintain_order="left")
        .with_columns(catch_mg=(share * pl.col("landed_kg") * _MG_PER_KG).round().cast(pl.Int64))
        .with_row_index("effort")
    )


def _location_columns(logbooks: pl.DataFrame, days: pl.DataFrame) -> list[pl.Expr]:
    """The columns that locate each row, since ZIFF has no column for the stock.

    A row with no position or square gets its NAFO unit, and also its position if that unit spans several stocks.
    """
    is_unplaced = logbooks["latitude_deg"].is_null() & logbooks["square"].is_null()
    needs_position = is_unplaced & days["nafo_unit"].is_in(SHARED_NAFO_UNITS)
    added = {"nafo_unit": is_unplaced, "latitude_deg": needs_position, "longitude_deg": needs_position}
    return [pl.when(is_added).then(days[name]).otherwise(name).alias(name) for name, is_added in added.items()]


def _with_recording_styles(rng: Generator, efforts: pl.DataFrame) -> pl.DataFrame:
    """Vary the recording from trip to trip: weights in pounds, NAFO units in capitals, and missing catch dates."""
    trip = efforts["trip"].to_numpy()
    in_pounds, in_upper_case, is_undated = (
        pl.Series((rng.random(trip.max() + 1) < share)[trip])
        for share in (_POUNDS_SHARE, _UPPER_CASE_SHARE, _UNDATED_SHARE)
    )
    # The landing date stands in for a missing one. It must not join two days, change a month, or unmatch a tow.
    can_lose_date = (
        (pl.col("date") == pl.col("date").max().over("trip"))
        & (pl.col("date").dt.month() == pl.col("landing_date").dt.month())
        & (pl.col("_year") < FIRST_OBSERVER_YEAR)
    )
    return efforts.with_columns(
        in_pounds=in_pounds,
        nafo_unit=pl.when(in_upper_case).then(pl.col("nafo_unit").str.to_uppercase()).otherwise("nafo_unit"),
        date=pl.when(~(can_lose_date & is_undated)).then("date"),
    )


def _shrimp_rows(rng: Generator, efforts: pl.DataFrame) -> pl.DataFrame:
    """Split each effort's shrimp into one row a size. The weights sum exactly."""
    # Sizes differ in weight, so that none is taken for a repeated row.
    n_sizes = 1 + rng.choice(len(_SIZE_COUNT_SHARES), len(efforts), p=_SIZE_COUNT_SHARES)
    while True:
        effort, size = expand_counts(n_sizes)
        catch_mg, n_parts = efforts["catch_mg"].to_numpy()[effort], n_sizes[effort] ** 2
        size_mg = catch_mg * (size + 1) ** 2 // n_parts - catch_mg * size**2 // n_parts
        is_sentinel = size_mg == SENTINEL_KG * _MG_PER_KG
        if not is_sentinel.any():
            return efforts[effort].with_columns(cod_esp=_SHRIMP, tail_esp=size + 1, live_mg=size_mg, order=0)
        n_sizes[effort[is_sentinel]] += 1


def _other_species_rows(rng: Generator, efforts: pl.DataFrame) -> pl.DataFrame:
    rows = efforts.filter(rng.random(len(efforts)) < _OTHER_SPECIES_SHARE)
    return rows.with_columns(
        cod_esp=rng.choice(_OTHER_SPECIES, len(rows)),
        live_mg=_MG_PER_KG * rng.integers(1, _MAX_OTHER_KG, len(rows)),
        order=np.where(rng.random(len(rows)) < _OTHER_FIRST_SHARE, -1, 1),
    )


def _in_ziff_columns(rows: pl.DataFrame) -> pl.DataFrame:
    file_number = (pl.col("_year") - YEARS[0]) // _YEARS_PER_FILE
    first_year = YEARS[0] + file_number * _YEARS_PER_FILE
    last_year = (first_year + _YEARS_PER_FILE - 1).clip(upper_bound=YEARS[-1])
    live_kg = (pl.col("live_mg") / _MG_PER_KG).round(6)
    given = rows.select(
        "cod_esp",
        "tail_esp",
        region=pl.lit("Q"),
        nbpc="vessel_id",
        lht="length_ft",
        hp="power_hp",
        date_cap="date",
        date_deb="landing_date",
        prespvis=_SHRIMP,
        prespcap=_SHRIMP,
        pd_deb=pl.when("in_pounds").then(live_kg / _KG_PER_LB).otherwise(live_kg).round(1),
        un_mes=pl.when("in_pounds").then(pl.lit("P")).otherwise(pl.lit("K")),
        pds_vif=live_kg,
        engin="gear",
        cl_engin=_MOBILE_GEAR,
        pav_eff=pl.when(pl.col("effort").is_first_distinct()).then(pl.lit("-")),
        eff_hre="effort_h",
        latit_GIS="latitude_deg",
        # The sign of real longitudes is not documented, so files take turns.
        longit_GIS=pl.when(file_number % 2 == 0).then("longitude_deg").otherwise(-pl.col("longitude_deg")),
        div=pl.col("nafo_unit").str.head(2),
        opano=pl.col("nafo_unit").fill_null(pl.when(pl.col("square").is_not_null()).then(pl.lit("XXX"))),
        quadril="square",
        _file=pl.format("Version_totale_{}{}_simulated.csv", first_year, last_year).cast(pl.Categorical),
    )
    text = given.select(*((pl.col(n) if n in given else pl.lit(None)).cast(pl.String).alias(n) for n in COLUMNS))
    return text.with_columns(pl.exclude(_MAY_BE_EMPTY).fill_null("0"), given["_file"])


def as_ziff(rng: Generator, records: Records, days: pl.DataFrame, fleet: pl.DataFrame) -> Records:
    """The records, which must be free of faults, with `ziff` in place of the three sources that it holds."""
    efforts = _with_recording_styles(rng, _efforts(records, days, fleet))
    rows = pl.concat([_shrimp_rows(rng, efforts), _other_species_rows(rng, efforts)], how="diagonal_relaxed")
    kept = {source: each for source, each in records.items() if source not in _REPLACED_SOURCES}
    return kept | {"ziff": _in_ziff_columns(rows.sort("effort", "order", "tail_esp"))}
