"""Numbers the notes of a document, and lists them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from pandalus.report.blocks import Block, Span, Table, TableColumn, Text
from pandalus.report.language import capitalize_first
from pandalus.report.notes import Note, State, describe_places, last_year, merge_notes, name_notes
from pandalus.report.results import Report

NOTES_TABLE = "findings"


@dataclass(frozen=True)
class NumberedNotes:
    report: Report
    entries: dict[str, list[Note]]
    """The notes by their text, in the order of their numbers from 1. A finding may have several states."""
    n_in_summary: int
    """The number of entries that the summary prints itself. They come first, and say why a stock has no result."""

    @classmethod
    def of(cls, report: Report, notes: Iterable[Note], in_summary: Sequence[Note] = ()) -> "NumberedNotes":
        order, entries = get_args(State), dict[str, list[Note]]()
        for note in sorted(
            merge_notes(notes),
            key=lambda note: (note not in in_summary, order.index(note.state), -last_year(note) if note.source else 0),
        ):
            entries.setdefault(note.text, []).append(note)
        return cls(report, entries, n_in_summary=len(set(in_summary)))

    def mark(self, notes: Iterable[Note]) -> str:
        """The words that point to these notes."""
        return name_notes([list(self.entries).index(text) + 1 for text in {note.text for note in notes}])

    def marks(self, notes: Sequence[Note]) -> list[Span]:
        """What follows a caption or a summary that has these notes. Those that need review stand out."""
        t, to_review = self.report.t, [note for note in notes if note.state == "to_review"]
        spans = []
        if to_review:
            text = t.labelled(t("Data to review", "Données à examiner"), self.mark(to_review))
            spans.append(Span(f"{text}.", frozenset({"strong"})))
        if others := [note for note in notes if note.text not in {each.text for each in to_review}]:
            spans.append(Span(f"{' ' if spans else ''}{t('See', 'Voir')} {self.mark(others)}."))
        return spans

    def _places(self, note: Note) -> str:
        return describe_places(note.places, self.report.stocks, self.report.t)

    def summary_blocks(self) -> list[Block]:
        return [
            Text(
                self.report.t.labelled(places, note.text) if (places := self._places(note)) else note.text,
                lead=f"Note {number}",
            )
            for number, (note, *_) in enumerate(list(self.entries.values())[: self.n_in_summary], start=1)
        ]

    def table(self) -> Table | None:
        """The table of the notes that the summary does not print."""
        t = self.report.t
        states = {
            "to_review": t("To review", "À examiner"),
            "noted": t("Minor finding", "Constat mineur"),
            "accepted": t("Finding accepted", "Constat accepté"),
            "blocking": t("No estimate", "Sans estimation"),
            "note": t("Caveat", "Mise en garde"),
        }

        def row(number: int, notes: list[Note]) -> dict[str, str]:
            first, sources = notes[0], dict.fromkeys(t.word(note.source, "source") for note in notes if note.source)
            lesser = (replace(note, places=note.places - first.places) for note in notes[1:])
            others = (t.labelled(states[note.state], self._places(note)) for note in lesser if note.places)
            return {
                "number": str(number),
                "state": states[first.state],
                "places": ". ".join([self._places(first), *others]),
                "text": t.labelled(capitalize_first(t.listed(sources)), first.text) if sources else first.text,
            }

        rows = [row(number, notes) for number, notes in enumerate(self.entries.values(), start=1)][self.n_in_summary :]
        columns = [
            TableColumn("number", "Note"),
            TableColumn("state", t("Kind", "Nature")),
            *([TableColumn("places", t("Applies to", "Portée"))] if any(row["places"] for row in rows) else []),
            TableColumn("text", "Description"),
        ]
        caption = t(
            "Notes on the data and the estimates. A caveat whose figures change from year to year is listed for its latest years only.",
            "Notes sur les données et les estimations. Une mise en garde dont les chiffres changent d'une année à l'autre n'est donnée que pour ses dernières années.",
        )
        if any(notes[0].source for notes in self.entries.values()):
            caption += t(
                " A finding is a doubt raised by an automatic check of the data. “To review” marks one that has not yet been examined. It is marked in bold where the check ties it to a result, which may be of another stock or series from the same files, and on any advice that it could change materially. Other results from the same data may be affected without being marked.",
                " Un constat est un doute soulevé par un contrôle automatique des données. La mention « À examiner » désigne un constat qui n'a pas encore été vérifié. Il est signalé en gras là où le contrôle le rattache à un résultat, qui peut être celui d'un autre stock ou d'une autre série des mêmes fichiers, et sur tout avis qu'il pourrait modifier sensiblement. D'autres résultats tirés des mêmes données peuvent être touchés sans être signalés.",
            )
        return Table(NOTES_TABLE, caption, columns=columns, rows=rows) if rows else None


def other_findings(report: Report, notes: Iterable[Note], *, only_on_advice: bool = False) -> list[Note]:
    """A note for each finding that is not among `notes`."""
    t, listed = report.t, {(note.code, *place) for note in notes for place in note.places}
    return [
        report.as_finding(
            Note(f"{capitalize_first(t.word(key[0], 'problem'))}.", places=frozenset({key[1:]}), code=key[0])
        )
        for key, finding in report.findings.items()
        if key not in listed and (not only_on_advice or (finding["needs_review"] and finding["bears_on_advice"]))
    ]
