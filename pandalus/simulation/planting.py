"""Plants faults in the records, at most one in a trip, sample or tow, so that none hides another."""

from collections.abc import Sequence

import numpy as np
import polars as pl
from numpy.random import Generator

from pandalus.simulation.faults import FAMILIES, FAULTY_SHARE, FAULTY_SHARES, Edit, Family, Fault, as_expressions
from pandalus.simulation.files import RESENT_FILE, as_label
from pandalus.simulation.randomness import stream

Records = dict[str, pl.DataFrame]


def _edited(rows: pl.DataFrame, is_hit: pl.Expr, edit: Edit) -> pl.DataFrame:
    """An edited column becomes text, which is all that a file holds."""
    types = {name: rows.schema[name] if name.startswith("_") else pl.String for name in edit}
    return rows.with_columns(
        pl.when(is_hit).then(value.cast(types[name])).otherwise(pl.col(name).cast(types[name])).alias(name)
        for name, value in as_expressions(edit).items()
    )


def _choose(rng: Generator, rows: pl.DataFrame, unit: str, free: pl.Series, fault: Fault, count: int) -> pl.DataFrame:
    """Up to `count` free units, each with the position of one of its rows that can take the fault."""
    suits = pl.col(unit).is_in(free.implode()) & (True if fault.where is None else fault.where)
    positions = rows.select(suits.arg_true()).to_series().to_numpy()
    drawn = rng.choice(positions, min(count, len(positions)), replace=False).astype(np.int64)
    return pl.DataFrame({unit: rows[unit].gather(drawn), "position": drawn}).unique(
        unit, keep="first", maintain_order=True
    )


def _plant(rows: pl.DataFrame, fault: Fault, in_units: pl.Expr, positions: pl.Series) -> pl.DataFrame:
    if fault.reach != "resent":
        is_hit = in_units if fault.reach == "whole" else pl.int_range(pl.len()).is_in(positions.implode())
        return _edited(rows, is_hit, {**fault.edit, **fault.label})
    copies = _edited(rows.filter(in_units), pl.lit(True), {**fault.edit, **fault.label, "_file": RESENT_FILE})
    # A conflict takes the original down with its copy.
    originals = _edited(rows, in_units, fault.label) if fault.fate == "rejected" else rows
    return pl.concat([originals, copies], how="vertical_relaxed")


def _plant_family(rng: Generator, records: Records, family: Family) -> Records:
    unit = family.unit
    blank = as_label(None)
    faulty = {name: records[name].with_columns(_fault=blank, _fate=blank, _rule=blank) for name in family.faults}
    free = records[next(iter(family.faults))].filter("_may_take_fault")[unit].unique(maintain_order=True)
    for source, faults in family.faults.items():
        rows_per_unit = len(records[source]) / max(1, records[source][unit].n_unique())
        for fault in faults:
            rows_each = FAULTY_SHARES.get(source, FAULTY_SHARE) * len(records[source]) / len(faults)
            count = max(1, round(rows_each / (1 if fault.reach == "row" else rows_per_unit)))
            chosen = _choose(rng, faulty[source], unit, free, fault, count)
            free = free.filter(~free.is_in(chosen[unit].implode()))
            in_units = pl.col(unit).is_in(chosen[unit].implode())
            faulty[source] = _plant(faulty[source], fault, in_units, chosen["position"])
            for other, edit in fault.also.items():
                rows = faulty[other]
                faulty[other] = rows.filter(~in_units) if edit is None else _edited(rows, in_units, edit)
    return faulty


def plant_faults(seed: int, records: Records, families: Sequence[Family] = FAMILIES) -> Records:
    """The records with their faults, each named in `_fault`, `_fate` and `_rule`."""
    faulty = dict(records)
    for family in families:
        faulty |= _plant_family(stream(seed, f"{family.stream_prefix}faults by {family.unit}"), records, family)
    return faulty
