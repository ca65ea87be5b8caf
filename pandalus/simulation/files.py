"""Writes the simulated records and true values to files. Columns that start with `_` are never written."""

import json
from pathlib import Path

import polars as pl
import polars.selectors as cs

from pandalus.workspace import RAW_FOLDER

TRUTH_FOLDER = "truth"
RESENT_FILE = "simulated-resent.csv"
"""The file of rows that are sent again. It sorts after the years' files, so that its rows are the duplicates."""
_YEARLY_SOURCES = ("logbooks", "dockside_weights", "vms_positions")
_DECIMALS = {"vms_positions": 5}
_TRUTH_DIGITS = 9
_FAULTS_SCHEMA = pl.Schema(
    {"source": pl.String, "file": pl.String, "line": pl.Int64, "fault": pl.String, "fate": pl.String, "rule": pl.String}
)

_TRUTH_README = """\
# Truth of a simulated fishery

Everything in this workspace is simulated: no vessel, trip, track, sample or tow is real, and its results are not
advice. It was made by `pandalus simulate {options}`.

Each `<mart>.csv` holds the true values that the mart of that name estimates. `faults.csv` lists the faults planted in
`data/raw/`, by file and line, with the fate and rule that each should get. A run never reads this folder.

{basis}
"""


def as_label(text: str | None) -> pl.Expr:
    """A categorical constant, for `_file` and the columns that mark a fault."""
    # As strings, those columns would take more memory than the records do.
    return pl.lit(text, pl.Categorical)


def with_file_names(source: str, rows: pl.DataFrame) -> pl.DataFrame:
    """Add the column `_file`: one file a year or a decade, or a single file if the rows have no `_year`."""
    if "_year" not in rows.columns:
        return rows.with_columns(_file=as_label("simulated.geojson" if "geometry" in rows.columns else "simulated.csv"))
    names = {
        year: f"simulated-{year}.csv" if source in _YEARLY_SOURCES else f"simulated-{year // 10 * 10}s.csv"
        for year in rows["_year"].unique()
    }
    return rows.with_columns(_file=pl.col("_year").replace_strict(names, return_dtype=pl.Categorical))


def list_faults(records: dict[str, pl.DataFrame]) -> pl.DataFrame:
    """The table of planted faults, with the file and line on which each will be written. The header is line 1."""
    found = (
        rows.with_columns(line=pl.int_range(pl.len()).over("_file") + 2)
        .drop_nulls("_fault")
        .cast({cs.categorical(): pl.String})
        .select(
            source=pl.lit(source),
            file=f"{RAW_FOLDER}/{source}/" + pl.col("_file"),
            line="line",
            fault="_fault",
            fate="_fate",
            rule="_rule",
        )
        for source, rows in records.items()
        if "_fault" in rows.columns
    )
    return pl.concat([_FAULTS_SCHEMA.to_frame(), *found]).sort("file", "line")


def _write_geojson(path: Path, rows: pl.DataFrame) -> None:
    features = [
        {
            "type": "Feature",
            "properties": {name: value for name, value in properties.items() if value is not None},
            "geometry": json.loads(geometry),
        }
        for properties, geometry in zip(rows.drop("geometry").to_dicts(), rows["geometry"], strict=True)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}) + "\n", encoding="utf-8")


def write_records(root: Path, records: dict[str, pl.DataFrame]) -> None:
    """Write each source's rows into the raw folder of the workspace at `root`, in the files that `_file` names."""
    for source, rows in records.items():
        folder = root / RAW_FOLDER / source
        folder.mkdir(parents=True, exist_ok=True)
        for name in rows["_file"].unique():
            part = rows.filter(_file=name).drop(cs.starts_with("_"))
            if "geometry" in part.columns:
                _write_geojson(folder / name, part)
            else:
                # Unquoted, so that a planted comma makes an extra cell.
                part.write_csv(folder / name, quote_style="never", float_precision=_DECIMALS.get(source))


def write_truth(root: Path, truth: dict[str, pl.DataFrame], options: str, basis: str) -> None:
    """Write the true tables and their README.

    `options` are the flags that make the workspace again, and `basis` says which published figures it follows.
    """
    folder = root / TRUTH_FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "README.md").write_text(_TRUTH_README.format(options=options, basis=basis), encoding="utf-8")
    for name, table in truth.items():
        table.with_columns(cs.float().round_sig_figs(_TRUTH_DIGITS)).write_csv(folder / f"{name}.csv")
