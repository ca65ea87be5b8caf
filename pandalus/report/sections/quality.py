"""The section on data quality: the findings, and the fate of every row."""

from typing import Any

from pandalus.report.blocks import Blocks, Table, TableColumn, Text
from pandalus.report.language import capitalize_first
from pandalus.report.numbered_notes import NumberedNotes, other_findings
from pandalus.report.results import Report


def _fates_table(report: Report) -> Blocks:
    """The table of how many rows of the fishery's records had each fate."""
    # It gives no weights, since the difference between two reports would reveal the trips that came in between them.
    t = report.t
    names = {
        "observation": t(
            "In the landings, and in observations of catch and effort",
            "Dans les débarquements et les observations de prise et d'effort",
        ),
        "landing_only": t("In the landings only", "Dans les débarquements seulement"),
        "no_stock": t("In no stock, and so in no landing", "Sans stock, donc hors des débarquements"),
        "other_species": t("Other species", "Autres espèces"),
        "rejected": t("Rejected", "Rejeté"),
        "duplicate": t("Duplicate, or replaced by a later file", "En double, ou remplacé par un fichier ultérieur"),
    }
    rows = [row | {"fate": names[row["part"]]} for row in report.facts.fates]
    columns = [TableColumn("fate", t("Status", "Traitement")), TableColumn("n_rows", t("Rows", "Lignes"), decimals=0)]
    caption = t(
        "Where the rows of the fishery's records went, over all years.",
        "Traitement des lignes des documents de pêche, toutes années confondues.",
    )
    yield Table("kilogram-ledger", caption, columns=columns, rows=rows) if rows else None


def blocks(report: Report) -> Blocks:
    t, facts = report.t, report.facts
    source = TableColumn("source", "Source")
    n_rows = TableColumn("n_rows", t("Rows", "Lignes"), decimals=0)

    def with_words(row: dict[str, Any], **kinds: str) -> dict[str, Any]:
        return row | {
            key: capitalize_first(t.word(row[key], kind)) for key, kind in {"source": "source", **kinds}.items()
        }

    headings = {
        "files": t("Files", "Fichiers"),
        "read": t("Read", "Lues"),
        "loaded": t("Loaded", "Chargées"),
        "rejected": t("Rejected", "Rejetées"),
        "duplicate": t("Duplicate", "En double"),
        "flagged": t("Flagged", "Signalées"),
        "excluded": t("Excluded", "Exclues"),
    }
    caption = t(
        "Rows of the raw files. Each row that was read is loaded, rejected or a duplicate. Among the loaded rows, a flagged one is unusual, and is used unless it is also excluded. An excluded one is left out of at least one analysis. Flags on a whole file or outline are not counted.",
        "Lignes des fichiers bruts. Chaque ligne lue est chargée, rejetée ou en double. Parmi les lignes chargées, une ligne signalée est inhabituelle, et sert à moins d'être aussi exclue. Une ligne exclue est écartée d'au moins une analyse. Les signalements qui visent un fichier ou un contour entier ne sont pas comptés.",
    )
    if not facts.row_counts:
        yield Text(t("No raw file has been read.", "Aucun fichier brut n'a été lu."))
        return
    # The document adds to this table the notes of its figures and tables.
    yield NumberedNotes.of(report, other_findings(report, [])).table()
    yield Table(
        "row-ledger",
        caption,
        columns=[source, *(TableColumn(key, heading, decimals=0) for key, heading in headings.items())],
        rows=[with_words(row) for row in facts.row_counts],
    )
    yield from _fates_table(report)
    if facts.problems:
        rows = [with_words(row, rule="problem") | {"fate": headings[row["fate"]]} for row in facts.problems]
        columns = [
            TableColumn("fate", t("Status", "Traitement")),
            source,
            TableColumn("rule", t("Problem", "Problème")),
            n_rows,
        ]
        yield Table(
            "problems",
            t(
                "Rejected and flagged rows, by problem. Some problems are flagged only for the target species, or only once for a file.",
                "Lignes rejetées et signalées, par problème. Certains problèmes ne sont signalés que pour l'espèce visée, ou une seule fois par fichier.",
            ),
            columns=columns,
            rows=rows,
            is_folded=True,
        )
    if facts.exclusions:
        rows = [with_words(row, analysis="analysis", rule="exclusion") for row in facts.exclusions]
        columns = [
            TableColumn("analysis", t("Analysis", "Analyse")),
            source,
            TableColumn("rule", t("Reason", "Motif")),
            n_rows,
        ]
        yield Table(
            "exclusions",
            t("Excluded rows, by analysis and reason.", "Lignes exclues, par analyse et par motif."),
            columns=columns,
            rows=rows,
            is_folded=True,
        )
