"""The source of corrections to other sources, which spares anyone from editing a raw file."""

from pandalus.schemas.declaration import Column, Source

CORRECTIONS = Source(
    "corrections",
    "Values that replace those of other sources' files, before they are validated. `audit.corrections` records each.",
    key=("source", "key", "column", "old_value"),
    columns=(
        Column("source", "code", "The source to correct.", vocabulary="source"),
        Column(
            "key",
            "text",
            "The row's key, as `row_key` in the audit tables: its parts, with `|` between.",
            aliases=("row_key", "cle"),
        ),
        Column("column", "text", "The column, by its name here.", aliases=("column_name", "colonne")),
        Column(
            "old_value",
            "text",
            "If given, only rows that have this value are corrected.",
            aliases=("value", "ancienne_valeur"),
            required=False,
        ),
        Column(
            "new_value",
            "text",
            "A number may state its unit, as `68246 lb`. Without one it is in the column's own. Blank empties it.",
            aliases=("nouvelle_valeur",),
            required=False,
            strict=True,
        ),
        Column("reason", "text", "Why, and on whose word.", aliases=("raison",)),
    ),
    one_of=(("new_value",),),
)
