"""The changes to a table of which the sets of invented mistakes are made."""

import gzip
from collections.abc import Callable
from pathlib import Path

import polars as pl
from polars import col

from benchmarks.mistakes.files import FileMistake, FolderEdit, edit_rows
from pandalus.workspace import RAW_FOLDER

Change = Callable[[pl.DataFrame], pl.DataFrame]

LB_PER_KG = 2.20462
KM_PER_NMI = 1.852
FT_PER_M = 3.28084
EVERY_ROW = pl.lit(value=True)
_SET_KEY = ["source", "no_rel", "nbpc", "no_stn"]


def at(year: int, stock: str | None = None, sex: str | None = None) -> pl.Expr:
    labels = [col(name) == value for name, value in (("stock", stock), ("sex", sex)) if value]
    return pl.all_horizontal(col("year") == year, *labels)


def dated(year: int, column: str = "date") -> pl.Expr:
    return col(column).str.starts_with(str(year))


def degrees_and_minutes(column: str) -> pl.Expr:
    size = col(column).abs()
    return col(column).sign() * (size.floor() + size % 1 * 0.6)


def put(where: pl.Expr, **values: pl.Expr) -> Change:
    return lambda rows: rows.with_columns(
        pl.when(where).then(value).otherwise(col(name)).alias(name) for name, value in values.items()
    )


def scale(where: pl.Expr, factor: float | pl.Expr, *names: str) -> Change:
    return put(where, **{name: col(name) * factor for name in names})


def drop(where: pl.Expr) -> Change:
    return lambda rows: rows.filter(~where.fill_null(False))


def edit_catches(change: Change) -> FolderEdit:
    """An edit of the survey's catches that can also read each tow's year, date, stratum and so on."""

    def edit(folder: Path) -> None:
        paths = sorted((folder / RAW_FOLDER / "survey_tows").glob("*.csv"))
        tows = pl.concat(pl.read_csv(path, infer_schema=False) for path in paths)
        tows = tows.with_columns(year=col("date").str.head(4).cast(pl.Int64))
        edit_rows(
            "survey_catches",
            lambda rows: change(rows.join(tows, on="tow_id", how="left", maintain_order="left")).select(rows.columns),
        )(folder)

    return edit


def edit_quebec_catches(change: Change) -> FolderEdit:
    """An edit of DFO's file of catches that can also read each set's year and stratum."""

    def edit(folder: Path) -> None:
        source = folder / RAW_FOLDER / "quebec_survey"
        sets = pl.read_csv(source / "sets.csv", infer_schema_length=None).select(*_SET_KEY, "no_str", year="annee")
        rows = pl.read_csv(source / "catches.csv.gz", infer_schema_length=None)
        changed = change(rows.join(sets, on=_SET_KEY, how="left", maintain_order="left")).select(rows.columns)
        (source / "catches.csv.gz").write_bytes(gzip.compress(changed.write_csv().encode(), 1, mtime=0))

    return edit


def edit_quebec_sets(change: Change) -> FolderEdit:
    return edit_rows("quebec_survey", change, "sets.csv")


def mistake(workspace: str, name: str, *edits: FolderEdit) -> FileMistake:
    return FileMistake(workspace, name, list(edits))
