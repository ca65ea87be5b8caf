"""The workbook of rejected and flagged rows, to send back to whoever supplied the data."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pandalus.common.workbook import Row, add_table, new_workbook
from pandalus.notes.problem_wording import Language, Problem, explain, meaning, typeset_fr


class _Label(NamedTuple):
    en: str
    fr: str
    width: int = 0
    """Of a column, in characters."""

    def text(self, language: Language) -> str:
        return self.en if language == "en" else typeset_fr(self.fr)


_FATE, _FILE = _Label("Fate", "État", 11), _Label("File", "Fichier", 46)
_WRONG = _Label("What is wrong", "Problème", 56)
_SUMMARY_COLUMNS = (_FILE, _FATE, _Label("Rule", "Règle", 30), _Label("Count", "Nombre", 12), _WRONG)
_LIST_COLUMNS = (
    _FATE,
    _Label("Source", "Source", 21),
    _FILE,
    _Label("Line", "Ligne", 10),
    _Label("Key", "Clé", 38),
    _Label("Column", "Colonne", 18),
    _Label("Value as written", "Valeur inscrite", 24),
    _WRONG,
    _Label("What to do", "Mesure à prendre", 60),
)
_DETAILS = _Label("", "Précisions (en anglais)", 60)
_SUMMARY, _LIST = _Label("Summary", "Sommaire"), _Label("Problems", "Problèmes")
_REJECTED, _FLAGGED = _Label("Rejected", "Rejetée"), _Label("Flagged", "Signalée")
_SIMULATED = _Label("SIMULATED data: no row here is real.", "Données SIMULÉES : aucune de ces lignes n'est réelle.")
_CONFIDENTIAL = _Label(
    "CONFIDENTIAL: this workbook quotes raw records. Send it only to whoever supplied them, and do not publish it.",
    "CONFIDENTIEL : ce classeur cite des données brutes. Ne le transmettez qu'à leur fournisseur et ne le publiez pas.",
)
_FATES_NOTE = _Label(
    "A rejected row is not used. A flagged row is loaded, but needs checking. A row can have several problems.",
    "Une ligne rejetée n'est pas utilisée. Une ligne signalée est chargée, mais reste à vérifier. "
    "Une même ligne peut avoir plusieurs problèmes.",
)
_NONE_NOTE = _Label("No row is rejected or flagged.", "Aucune ligne n'est rejetée ni signalée.")
_SHEETS_NOTE = _Label(
    "The list is too long for one sheet, and takes {}.", "Trop longue pour une seule feuille, la liste en occupe {}."
)


def write_problems(
    path: Path,
    rejections: Iterable[Problem],
    warnings: Iterable[Problem],
    language: Language = "en",
    is_simulated: bool = False,
) -> int:
    """Write the problems in the order given, rejections first, and return their number."""
    counts: Counter[tuple[str, bool, str, str]] = Counter()
    fates = {True: _REJECTED.text(language), False: _FLAGGED.text(language)}
    columns = _LIST_COLUMNS if language == "en" else (*_LIST_COLUMNS, _DETAILS)

    def rows() -> Iterator[Row]:
        for is_rejected, problems in ((True, rejections), (False, warnings)):
            for problem in problems:
                counts[problem["file"], is_rejected, problem["rule"], problem["source"]] += 1
                place = (problem[name] for name in ("source", "file", "line", "row_key", "column_name", "value"))
                yield (fates[is_rejected], *place, *explain(problem, is_rejected, language))

    def widths(labels: Iterable[_Label]) -> dict[str, int]:
        return {label.text(language): label.width for label in labels}

    notes = [_SIMULATED.text(language)] if is_simulated else []
    notes.append(_CONFIDENTIAL.text(language))
    with new_workbook(path) as book:
        # The summary comes first, but is known last.
        book.add_worksheet(_SUMMARY.text(language))
        n_sheets = add_table(book, _LIST.text(language), notes, widths(columns), rows())
        notes.append((_FATES_NOTE if counts else _NONE_NOTE).text(language))
        if n_sheets > 1:
            notes.append(_SHEETS_NOTE.text(language).format(n_sheets))
        summary = [
            (file, fates[is_rejected], rule, counts[file, is_rejected, rule, source], meaning(source, rule, language))
            for file, is_rejected, rule, source in sorted(counts, key=lambda key: (key[0], not key[1], key[2]))
        ]
        add_table(book, _SUMMARY.text(language), notes, widths(_SUMMARY_COLUMNS), summary)
    return counts.total()
