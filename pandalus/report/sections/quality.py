"""The section on data quality: the findings, and the fate of every row."""

from pathlib import PurePosixPath
from typing import Any

from pandalus.report.blocks import Blocks, Table, TableColumn, Text
from pandalus.report.language import capitalize_first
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


def _findings_table(report: Report) -> Blocks:
    t = report.t

    def state(finding: dict[str, Any]) -> str:
        if not finding["needs_review"]:
            return t("Small", "Mineur") if finding["is_open"] else t("Accepted", "Accepté")
        if finding["bears_on_advice"]:
            return t("To review: bears on the advice", "À examiner : touche l'avis")
        return t("To review", "À examiner")

    rows = [
        {
            "state": state(finding),
            "kind": capitalize_first(t.word(finding["code"], "problem")),
            "source": capitalize_first(t.word(finding["source"], "source")),
            "file": finding["file"] and PurePosixPath(finding["file"]).name,
            "stock": report.stocks.get(finding["stock"], t("All", "Tous")),
            "when": str(finding["year"] or t("All", "Toutes")),
            "n_rows": finding["n_rows"],
        }
        for finding in report.facts.findings
    ]
    columns = [
        TableColumn("state", t("State", "État")),
        TableColumn("kind", t("Finding", "Constat")),
        TableColumn("source", "Source"),
        TableColumn("file", t("File", "Fichier")),
        TableColumn("stock", "Stock"),
        TableColumn("when", t("Year", "Année")),
        TableColumn("n_rows", t("Records", "Nombre de lignes"), decimals=0),
    ]
    caption = t(
        "What the cross-checks found, the worst first. Their figures are confidential.",
        "Constats des contrôles croisés, du plus grave au moins grave. Leurs chiffres sont confidentiels.",
    )
    yield Table("findings", caption, columns=columns, rows=rows) if rows else None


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
        "The row ledger: read = loaded + rejected + duplicate. Flagged rows are odd but count; excluded rows are sound but outside some analysis. Both are among the loaded.",
        "Bilan des lignes : lues = chargées + rejetées + en double. Les lignes signalées sont douteuses mais comptent ; les lignes exclues sont valides mais hors d'une analyse. Toutes deux font partie des chargées.",
    )
    if not facts.row_counts:
        yield Text(t("No raw file has been read.", "Aucun fichier brut n'a été lu."))
        return
    yield from _findings_table(report)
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
            t("Rejected and flagged rows, by problem.", "Lignes rejetées et signalées, par problème."),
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
