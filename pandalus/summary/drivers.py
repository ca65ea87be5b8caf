"""Reads the new values that moved the latest advice most, as notes."""

from typing import Any

from pandalus.notes.data import Notes, note
from pandalus.older_formats import rows_if_present
from pandalus.warehouse import Connection

_MOST_DRIVERS = 3


def _as_note(row: dict[str, Any]) -> Notes:
    change_pct = row["harvest_change_pct"]
    direction = "lower" if change_pct is not None and change_pct < 0 else "raise"
    stock, value, size_pct = row["stock"], float(f"{row['value']:.4g}"), change_pct and abs(change_pct)
    if row["tow_id"] is not None:
        return note(
            "tow_moved_advice", tow=row["tow_id"], stock=stock, value=value, direction=direction, change_pct=size_pct
        )
    series = row["series"] if row["sex"] == "total" else f"{row['sex']} {row['series']}"
    return note(
        "value_moved_advice",
        series=series,
        previous=float(f"{row['previous_value']:.4g}"),
        stock=stock,
        value=value,
        direction=direction,
        change_pct=size_pct,
    )


def read_drivers(db: Connection) -> list[dict[str, Any]]:
    """The few rows of `audit.advice_drivers` that moved a harvest materially, each with its `notes`."""
    rows = rows_if_present(db, "advice_drivers")
    if not rows:
        return []
    [(material_pct,)] = db.execute("select material_pct from settings.checks").fetchall()

    def size_pct(row: dict[str, Any]) -> float:
        return 100 if row["harvest_change_pct"] is None else float(abs(row["harvest_change_pct"]))

    last_year = max(row["year"] for row in rows)
    material = (row for row in rows if row["year"] == last_year and size_pct(row) >= material_pct)
    return [row | {"notes": _as_note(row)} for row in sorted(material, key=size_pct, reverse=True)[:_MOST_DRIVERS]]
