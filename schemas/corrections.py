"""The source of corrections to other sources, which spares anyone from editing a raw file."""

from pandalus.schemas.declaration import Column, Source

CORRECTIONS = Source(
    "corrections",
    "Corrections to individual values in the files of other sources. They are applied before validation, and "
    "each is recorded in `audit.corrections`. A workbook of `pandalus problems` can be saved here with its answers.",
    key=("source", "key", "column", "old_value", "answer_id"),
    columns=(
        Column("source", "code", "The name of the source to correct.", vocabulary="source"),
        Column(
            "key",
            "text",
            "The key of the row to correct, with its parts separated by `|`, as in the column `row_key` of the audit "
            "tables.",
            aliases=("row_key", "cle"),
        ),
        Column(
            "column",
            "text",
            "The column to correct, by its standard name in Pandalus.",
            aliases=("column_name", "colonne"),
        ),
        Column(
            "old_value",
            "text",
            "The value to replace. If it is given, only the rows that have this value are corrected.",
            aliases=("value", "ancienne_valeur"),
            required=False,
        ),
        Column(
            "new_value",
            "text",
            "The corrected value. A number may include its unit, such as `68246 lb`; otherwise it is in the column's "
            "standard unit. A blank empties the cell.",
            aliases=("nouvelle_valeur",),
            required=False,
            strict=True,
        ),
        Column(
            "reason", "text", "The reason for the correction, and on whose authority it was made.", aliases=("raison",)
        ),
        Column(
            "answered_by",
            "text",
            "The name of the person who made the correction.",
            aliases=("repondu_par",),
            required=False,
        ),
        Column(
            "answer_id",
            "text",
            "The identifier of an answer from a workbook. Leave it out of your own files.",
            required=False,
        ),
        Column(
            "answer_json",
            "text",
            "An answer from a workbook, with the row that it is for. Leave it out of your own files.",
            required=False,
        ),
    ),
    one_of=(("new_value",),),
)
