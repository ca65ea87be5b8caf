"""Reads a data frame of R's rds or RData file. Nothing in the file is run."""

import warnings
from collections.abc import Iterator, Mapping
from datetime import time, timedelta
from functools import partial
from typing import IO, Any, NamedTuple

import numpy as np
import polars as pl
import pyarrow as pa

from pandalus.flows.reading.parsing import limits
from pandalus.flows.reading.parsing.cells import BATCH_ROWS, Cells, UnreadableFileError
from pandalus.flows.reading.parsing.header import ExpectedColumns
from pandalus.flows.reading.parsing.typed_tables import arrow_to_cells, choose_table, import_optional
from pandalus.settings.intake import Limits

_ASCII = (None, "ANSI_X3.4-1968", "US-ASCII", "ASCII")
_EVENING_H, _NEAR_MIDNIGHT_H = 17, 22
_DAY_S = 86_400
_MISSING_INTEGER64 = np.iinfo(np.int64).min


def _to_microseconds(values: Any, unit_s: int) -> pa.Array:
    numbers = np.ma.filled(np.ma.asarray(values).astype(float), np.nan) * unit_s * 1e6
    return pa.array(numbers.round(), from_pandas=True).cast(pa.int64())


def _convert_dates(values: Any, attributes: Mapping[str, Any]) -> pa.Array:
    return _to_microseconds(values, _DAY_S).cast(pa.timestamp("us")).cast(pa.date32(), safe=False)


class _ZonelessTimes(NamedTuple):
    """Times that were saved with no zone, and so meant the clock of the computer that saved them."""

    instants: pa.Array


def _convert_times(values: Any, attributes: Mapping[str, Any]) -> pa.Array | _ZonelessTimes:
    zone = str(next(iter(attributes.get("tzone", ())), ""))
    instants = _to_microseconds(values, 1).cast(pa.timestamp("us", zone or "UTC"))
    return instants if zone else _ZonelessTimes(instants)


def _days_if_midnights(name: str, instants: pa.Array, time_zone: str) -> pa.Array:
    """Convert zoneless times to dates if they are the midnights of a zone east of the region. Others are unchanged."""
    # Such dates all fall at one hour of the region's previous evening, or at two with summer time.
    in_utc = pl.Series(instants)
    local, clocks = in_utc.dt.convert_time_zone(time_zone), in_utc.dt.time().drop_nulls().unique()
    is_one_hour = 0 < len(clocks) <= 2 and (in_utc == in_utc.dt.truncate("30m")).all()
    hours = local.dt.hour()
    if not is_one_hour or clocks.to_list() == [time(0)] or (hours < _EVENING_H).any():
        return instants
    if (hours < _NEAR_MIDNIGHT_H).any():
        raise UnreadableFileError(
            f"column {name}: its times have no zone, and may be the midnights of another. Save it by as.Date()."
        )
    return (local.dt.date() + timedelta(days=1)).to_arrow()


def _size_checked_constructors(file_limits: Limits, constructors: Mapping[bytes, Any]) -> dict[bytes, Any]:
    """Wrap rdata's constructors of compact sequences, so that they check the total size before expanding one."""
    # R saves `1:1e9` in a few bytes.
    size_bytes = 0

    def construct_within_limit(constructor: Any, state: Any) -> Any:
        nonlocal size_bytes
        size_bytes += 8 * int(state.value[0])
        limits.check_in_memory(size_bytes, file_limits)
        return constructor(state)

    return {
        name: partial(construct_within_limit, original) if name.startswith(b"compact_") else original
        for name, original in constructors.items()
    }


def _convert_durations(values: Any, attributes: Mapping[str, Any]) -> pa.Array:
    unit_s = {"secs": 1, "mins": 60, "hours": 3600, "days": _DAY_S, "weeks": 7 * _DAY_S}[attributes["units"][0]]
    return _to_microseconds(values, unit_s).cast(pa.duration("us"))


def _convert_integer64(values: Any, attributes: Mapping[str, Any]) -> pa.Array:
    """Convert the integers of R's package bit64, which stores them in the bits of floats."""
    integers = np.ma.getdata(values).astype(np.float64).view(np.int64)
    return pa.array(integers, mask=integers == _MISSING_INTEGER64)


class _DataFrame(dict[str, Any]):
    """A data frame's columns, by name."""


def _convert_data_frame(columns: Mapping[str, Any], attributes: Mapping[str, Any]) -> _DataFrame:
    if len(columns) < len(attributes.get("names", ())):
        raise UnreadableFileError("has a data frame with two columns of one name. Rename one.")
    return _DataFrame({str(name): values for name, values in columns.items()})


def _to_arrow(name: str, values: Any, zone_of_days: str | None) -> pa.Array:
    if isinstance(values, _ZonelessTimes):
        return _days_if_midnights(name, values.instants, zone_of_days) if zone_of_days else values.instants
    if isinstance(values, pa.Array):
        return values
    if getattr(values, "ndim", None) != 1:
        raise UnreadableFileError(f"column {name}: it holds a list or a matrix. Save it as text, numbers or dates.")
    if np.ma.isMaskedArray(values):
        return pa.array(values.data, mask=np.ma.getmaskarray(values))
    # R's NA is a kind of NaN.
    return pa.array(values, from_pandas=True)


def read_r(file: IO[bytes], expected: ExpectedColumns) -> Iterator[Cells]:
    rdata = import_optional("rdata", "r", "a file of R")
    content = limits.read_into_memory(file, expected.options.limits).getvalue()
    is_workspace, encoding = content.startswith(b"RDX"), expected.options.encoding
    classes = {
        "Date": _convert_dates,
        "POSIXct": _convert_times,
        "difftime": _convert_durations,
        "integer64": _convert_integer64,
    }
    try:
        with warnings.catch_warnings():
            # It warns of each class that it takes for its parent, as a tibble for a data frame.
            warnings.simplefilter("ignore")
            parsed = rdata.parser.parse_data(
                content,
                altrep_constructor_dict=_size_checked_constructors(
                    expected.options.limits, rdata.parser.DEFAULT_ALTREP_MAP
                ),
                extension=".rda" if is_workspace else ".rds",
            )
            # R in the locale C states ASCII, whatever its text is in.
            stated = parsed.extra.encoding if parsed.extra.encoding not in _ASCII else "utf-8"
            content_objects = rdata.conversion.convert(
                parsed,
                {**rdata.conversion.DEFAULT_CLASS_MAP, **classes, "data.frame": _convert_data_frame},
                default_encoding=stated if encoding == "auto" else encoding,
                force_default_encoding=encoding != "auto",
            )
        objects = content_objects if is_workspace or type(content_objects) is dict else {"data frame": content_objects}
        frames = {str(name): frame for name, frame in objects.items() if isinstance(frame, _DataFrame)}
        name, header, flags = choose_table({name: list(frame) for name, frame in frames.items()}, expected)
        time_fields = expected.fields_of_column(expected.source.time_column) if expected.source.time_column else ()
        zones = {
            header.names[position]: None if field in time_fields else expected.options.time_zone
            for field, position in header.positions.items()
        }
        table = pa.table({column: _to_arrow(column, frames[name][column], zone) for column, zone in zones.items()})
        if any(pa.types.is_binary(kind) for kind in table.schema.types):
            raise UnicodeError
        form = f"R's {name if name == 'data frame' else f'data frame {name!r}'}"
        yield from arrow_to_cells(table.to_batches(BATCH_ROWS), header, form=form, expected=expected, flags=flags)
    except (UnreadableFileError, UnicodeError):
        raise
    # A damaged file makes the library raise errors of every kind.
    except Exception as error:
        raise UnreadableFileError(
            f"is a file of R that is damaged, or holds more than data ({error!s:.100}). "
            "Save the table alone, by saveRDS()."
        ) from error
